# SPDX-License-Identifier: GPL-3.0-or-later
"""The tidal potential, and the harmonic analysis."""

import netCDF4
import numpy as np
import pytest
from checks import SCHEMES, gap, refused
from foamcase import mesh_of
from scalars import fields
from seas import FLAT, STILL, box, same_on_ranks_and_restarted, sea
from watercases import DAY, ETOPO5, RADIUS, SOLVER

# The equilibrium amplitude in metres, and the period in hours
WAVES = {
    "M2": (0.693 * 0.242334, 12.4206012),
    "S2": (0.693 * 0.112841, 12),
    "N2": (0.693 * 0.046398, 12.6583475),
    "K2": (0.693 * 0.030704, 11.9672361),
    "K1": (0.736 * 0.141565, 23.9344697),
    "O1": (0.695 * 0.100514, 25.8193417),
    "P1": (0.706 * 0.046843, 24.0658902),
    "Q1": (0.695 * 0.019256, 26.8683567),
}
M2 = 3600 * WAVES["M2"][1]

# V + u in degrees, and f, as the library pyTMD 3.1.0 computes them for the FES tide models
ARGUMENTS = {
    "1987-10-15 03:30": {
        "M2": (283.7, 0.963),
        "S2": (105.0, 1.0),
        "N2": (116.3, 0.963),
        "K2": (150.9, 1.316),
        "K1": (345.5, 1.113),
        "O1": (298.3, 1.183),
        "P1": (119.4, 1.0),
        "Q1": (130.9, 1.183),
    },
    "2008-09-10 07:00": {
        "M2": (329.6, 0.973),
        "S2": (210.0, 1.0),
        "N2": (116.0, 0.973),
        "K2": (200.8, 1.234),
        "K1": (10.1, 1.089),
        "O1": (317.3, 1.144),
        "P1": (205.3, 1.0),
        "Q1": (103.7, 1.144),
    },
    "2029-03-01 18:45": {
        "M2": (170.3, 0.993),
        "S2": (202.5, 1.0),
        "N2": (183.4, 0.993),
        "K2": (179.4, 1.071),
        "K1": (359.5, 1.036),
        "O1": (167.2, 1.057),
        "P1": (211.4, 1.0),
        "Q1": (180.2, 1.057),
    },
}


def first_push(new_case, names, **settings):
    """The equilibrium tide as a complex number for each species, from its force on still water."""
    shapes = {"c1": "2*x*z", "s1": "-2*y*z", "c2": "x^2 - y^2", "s2": "-2*x*y"}

    def push(planet):
        case = sea(
            new_case, mesh_of("cubed", 16), planet, FLAT, end=1e-3, scheme="GRP none", **settings
        )
        return case.solve(SOLVER).field("hU").ravel()

    basis = [push(f'airPressure "-1025*9.81*({shape}) + 1e-30*t";') for shape in shapes.values()]

    def species(name):
        fit = np.linalg.lstsq(np.transpose(basis), push(f"tides {{ constituents ({name}); }}"))[0]
        return fit[::2] + 1j * fit[1::2]

    return {name: species(name) for name in names}


def test_without_a_date_each_argument_starts_at_zero(new_case):
    for name, found in first_push(new_case, WAVES).items():
        assert gap(found, WAVES[name][0] * np.eye(2)[int(name[1]) - 1]) < 1e-3 * WAVES[name][0]


@pytest.mark.parametrize("date", ARGUMENTS)
def test_phases_and_nodal_factors_are_those_of_the_date(new_case, date):
    for name, found in first_push(new_case, WAVES, startDate=f'"{date}"').items():
        phase, factor = ARGUMENTS[date][name]
        ratio = found[int(name[1]) - 1] / (WAVES[name][0] * factor * np.exp(1j * np.radians(phase)))
        assert abs(np.angle(ratio, deg=True)) < 1 and abs(abs(ratio) - 1) < 0.005, name


def constants(case, name):
    return case.field(f"{name}Amplitude") * np.exp(1j * np.radians(case.field(f"{name}Phase")))


@pytest.mark.parametrize(
    "scheme, kind, loading, date",
    [("GRP", "web", 0, {}), ("highOrder", "cubed", 0.2, {"startDate": '"2006-06-01 05:00"'})],
)
def test_an_even_ocean_has_the_tide_that_theory_gives(new_case, scheme, kind, loading, date):
    """Without rotation, a tide of degree 2 is e/(1 - loading - (w^2 + i r w) a^2/(6 g H))."""
    planet = f"tides {{ constituents (M2 O1); loading {loading}; }} linearDrag 1e-4;"
    initial = FLAT + fields(c1="2*x*z", s1="-2*y*z", c2="x^2 - y^2", s2="-2*x*y")
    analysis = "harmonics { constituents (O1 M2); from 2.5e5; }"
    case = sea(
        new_case,
        mesh_of(kind, 64),
        planet,
        initial,
        analysis,
        scheme=scheme,
        end=4e5,
        deltaT=100,
        **date,
    ).solve(SOLVER)
    for name in ("M2", "O1"):
        height, hours = WAVES[name]
        w = 2 * np.pi / (3600 * hours)
        gain = 1 / (1 - loading - (w**2 + 1e-4j * w) * RADIUS**2 / (6 * 9.81 * 4000))
        wanted = (
            height * gain * (case.field(f"c{name[1]}", "0") + 1j * case.field(f"s{name[1]}", "0"))
        )
        assert gap(constants(case, name), wanted) < 0.01 * np.abs(wanted).max()


def real_tide(new_case, analysis, around=48, **settings):
    relief = f'h0 {{ file "{ETOPO5}"; variable ROSE; }}' + fields(hTotal="0") + STILL
    planet = "Omega (0 0 7.292e-5); tides { constituents (M2); loading 0.09; } linearDrag 6e-6;"
    return sea(
        new_case,
        mesh_of("web", around),
        planet + "rampTime 5e4;",
        relief,
        analysis,
        deltaT=100,
        **settings,
    )


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_tide_over_real_relief_does_not_drift(new_case, scheme):
    case = real_tide(new_case, "", scheme=scheme, end=120 * M2, writeInterval=40 * M2)
    early, late = (case.field("hTotal", time) for time in case.solve(SOLVER).times()[2:])
    assert len(case.table("h", SOLVER)["Time"]) > 2000
    assert gap(early, late) < 0.005 < 0.1 < gap(late, case.field("hTotal", "0"))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_ranks_and_restarts_change_no_bit(new_case, scheme):
    def make():
        analysis = "harmonics { constituents (M2); from 4e4; to 1e5; }"
        return real_tide(
            new_case, analysis, scheme=scheme, end=1e5, writeInterval=5e4, startDate='"2011-03-11"'
        )

    whole, _ = same_on_ranks_and_restarted(make, ["h", "hU", "M2Amplitude", "M2Phase"])
    assert not (whole.path / "50000" / "M2Amplitude").exists()
    assert whole.field("M2Amplitude")[whole.field("h") == 0].max() == 0


def held_tide(new_case, analysis, **settings):
    level = f"0.2 + 0.7*cos(2*pi*t/{M2} - 0.02*z/1e-3) + 0.3*cos(2*pi*t/43200 - 2)"
    planet = f'boundaries {{ ".*" {{ surface "{level}"; }} }} linearDrag 1e-3;'
    return sea(new_case, box(4e3, 2), planet, FLAT.replace("4000", "30"), analysis, **settings)


def test_close_constituents_are_separated_and_exported(new_case):
    case = held_tide(new_case, "harmonics { constituents (M2 S2); from 9e3; }", end=14 * DAY).solve(
        SOLVER
    )
    assert gap(constants(case, "S2"), 0.3 * np.exp(2j)) < 1e-3
    assert gap(case.field("M2Amplitude"), 0.7) < 1e-3 and np.ptp(case.field("M2Phase")) > 359
    case.run("sphereToNetCDF", "-latestTime", "-grid", "(3 3)", "-output", "out.nc")
    with netCDF4.Dataset(case.path / "out.nc") as file:
        assert np.cos(np.radians(file["M2Phase"][0, 1, 1])) > 0.9999


@pytest.mark.parametrize(
    "analysis, words",
    [
        ("constituents (M2 S2);", ["to separate", "M2 from S2"]),
        ("constituents (K1); from 4e5;", ["K1 from the mean"]),
        ("constituents (M4);", ["M4", "Q1"]),
        ("constituents (M2 M2);", ["twice"]),
    ],
)
def test_an_analysis_that_cannot_be_made_is_refused(new_case, analysis, words):
    refused(
        held_tide(new_case, f"harmonics {{ {analysis} }}", end=5 * DAY).prepare(), SOLVER, *words
    )


def test_a_restart_cannot_make_up_for_sums_that_were_not_kept(new_case):
    case = (
        held_tide(new_case, "", end=1e4).solve(SOLVER).control(startFrom="latestTime", endTime=1e5)
    )
    case.write("system/sphereDiagnosticsDict", "harmonics { constituents (M2); from 0; }")
    refused(case, SOLVER, "has no sums", "from 10000")
