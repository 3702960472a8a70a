# SPDX-License-Identifier: GPL-3.0-or-later
"""Incoming waves, held levels, rivers, and runs that are nested in others."""

import shutil

import numpy as np
import pytest
from checks import SCHEMES, cell_steps, gap, refused
from foamcase import mesh_of
from scalars import closes, fields
from seas import FLAT, STILL, X, Y, box, same_on_ranks_and_restarted, sea
from watercases import DAY, ETOPO5, FALSE_ENERGY, SOLVER


def channel(length, n, walls="south north"):
    """n cells eastward from longitude 0, and two across."""
    around, side = 360000, 0.001
    region = f"region {{ lon (0 {n * side}); lat ({-side} {side}); walls ({walls}); }}"
    radius = length / n / np.radians(side)
    return f"type web; nLongitude {around}; nLatitude {around // 2}; {region} radius {radius};"


ALONG = "distance(0, lat*180/pi)"


def given(**patches):
    return (
        f"boundaries {{ {' '.join(f'{name} {{ {entry}; }}' for name, entry in patches.items())} }}"
    )


@pytest.mark.parametrize("scheme, n", [("Godunov", 3000), ("GRP", 400), ("highOrder", 200)])
def test_a_wave_enters_with_its_height_and_leaves_after_a_wall(new_case, scheme, n):
    c = np.sqrt(9.81 * 4000)
    planet = given(west='incoming "0.5*exp(-((t - 300)/80)^2)"')
    initial = FLAT + fields(wanted=f"0.5*exp(-((600 - {ALONG}/{c} - 300)/80)^2)")
    case = sea(
        new_case,
        channel(1e5, n, "south north east"),
        planet,
        initial,
        scheme=scheme,
        end=1800,
        writeInterval=600,
    ).solve(SOLVER)
    assert gap(case.field("hTotal", "600"), case.field("wanted", "0")) < 0.005
    assert gap(case.field("hTotal"), 0) < 1e-3 and FALSE_ENERGY not in case.log
    closes(case.table("h", SOLVER))


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
def test_a_solitary_wave_from_outside_runs_up_a_beach_as_theory_says(new_case, scheme):
    """Synolakis' law: a wave of 0.019 d runs 0.089 d up a slope of 1:19.85."""
    k, speed = np.sqrt(0.75 * 0.019), np.sqrt(9.81)
    planet = given(west=f'incoming "0.019/cosh({k * speed}*(t - 12))^2"') + "dryDepth 1e-5;"
    initial = fields(h0=f"max(({ALONG} - 22)/19.85, -1)", hTotal="0") + STILL
    case = sea(
        new_case,
        channel(25, 500, "south north east"),
        planet,
        initial,
        "maxima {}",
        scheme=scheme,
        end=28,
    ).solve(SOLVER)
    assert case.field("maxSurface")[case.field("maxDepth") > 1e-4].max() == pytest.approx(
        0.089, rel=0.04
    )


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_held_tide_stands_in_a_bay_as_theory_says(new_case, scheme):
    w, drag, length = 2 * np.pi / 2e4, 4e-4, 4e4
    k = np.sqrt((w**2 + 1j * drag * w) / (9.81 * 20))
    planet = given(west=f'surface "3 + 0.01*cos({w}*t)"') + f"linearDrag {drag};"
    initial = fields(h0="-17", hTotal="3", along=ALONG) + STILL
    case = sea(
        new_case,
        channel(length, 200 if scheme == "Godunov" else 40, "south north east"),
        planet,
        initial,
        scheme=scheme,
        end=6.5e4,
    ).solve(SOLVER)
    wanted = 0.01 * np.cos(k * (length - case.field("along", "0"))) / np.cos(k * length)
    assert (
        gap(case.field("hTotal") - 3, (wanted * np.exp(-1j * w * 6.5e4)).real)
        < 0.01 * np.abs(wanted).max()
    )
    assert FALSE_ENERGY not in case.log


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_river_reaches_mannings_normal_depth_on_a_dry_bed(new_case, scheme):
    normal = (0.03 * 2 / np.sqrt(2e-4)) ** 0.6
    planet = (
        given(west="discharge 200", east=f"surface {normal - 1}") + "manning 0.03; dryDepth 1e-4;"
    )
    initial = fields(h0=f"-2e-4*{ALONG}", hTotal="-0.9") + STILL
    case = sea(new_case, channel(5000, 100), planet, initial, scheme=scheme, end=6e4).solve(SOLVER)
    assert gap(case.field("h"), normal) < 0.01 * normal and FALSE_ENERGY not in case.log
    closes(case.table("h", SOLVER))


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("kind", ["web", "icosahedral"])
def test_a_river_adds_its_volume_to_rounding_on_rough_dry_ground(new_case, scheme, kind):
    mesh = mesh_of(kind, 256) + "region { lon (0 20); lat (10 30); walls (west east south); }"
    initial = fields(h0="300*z - 70 + 9*sin(200*y)*cos(170*z)", hTotal="0") + STILL
    planet = given(north='discharge "3e6 + t"') + "manning 0.02;"
    case = sea(new_case, mesh, planet, initial, scheme=scheme, end=2e6, deltaT=100).solve(SOLVER)
    table = case.table("h", SOLVER)
    assert table["mass"][-1] - table["mass"][0] == pytest.approx(8e12, rel=1e-12)
    assert table["min"].min() >= 0 and table["maxSpeed"].max() < 20


SIDES = 'boundaries {{ ".*" {{ {} }} }}'
FROM_PARENT = '{{ file "parent.nc"; variable {}; }}'


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
@pytest.mark.parametrize("currents", [False, True])
def test_a_nested_run_gives_its_parents_wave(new_case, scheme, currents):
    """The wave comes at an angle, and an island lies across the nested run's boundary."""
    ground = f"2200*exp(-(({X} - 1e5)^2 + ({Y} - 6e4)^2)/3e4^2) - 2000"
    gauges = "gauges { field hTotal; places { a (0 0); b (0.4 -0.5); } }"
    settings = {"scheme": scheme, "end": 4500, "deltaT": 5}
    hump = f"exp(-(({X} + 3e5)^2 + ({Y} + 1.5e5)^2)/6e4^2)"
    parent = sea(
        new_case,
        box(5e5, 200),
        "",
        fields(h0=ground, hTotal=hump) + STILL,
        gauges,
        writeInterval=45,
        **settings,
    )
    parent.solve(SOLVER).run("sphereToNetCDF", "-fields", "(hTotal U)", "-output", "parent.nc")
    entries = {"surface": "hTotal"} | ({"east": "U_east", "north": "U_north"} if currents else {})
    planet = SIDES.format(
        " ".join(f"{key} {FROM_PARENT.format(name)}" for key, name in entries.items())
    )
    child = sea(
        new_case, box(1e5, 80), planet, fields(h0=ground, hTotal="0") + STILL, gauges, **settings
    )
    shutil.copy(parent.path / "parent.nc", child.path)
    inner, outer = child.solve(SOLVER).table("gauges", SOLVER), parent.table("gauges", SOLVER)
    for name in "ab":
        miss = inner[name] - np.interp(inner["Time"], outer["Time"], outer[name])
        print(np.abs(miss).max() / outer[name].max(), inner[name].max() / outer[name].max())
        assert inner[name].max() == pytest.approx(outer[name].max(), rel=0.03)
        assert not currents or np.abs(miss).max() < 0.03 * outer[name].max()


def estuary(new_case, around=1440, **settings):
    mesh = mesh_of("web", around) + "region { lon (-8 2); lat (48 54); }"
    planet = given(
        west='surface "2*sin(1.405e-4*t)"',
        south='incoming "0.5*sin(t/900)"',
        north='discharge "1e5*(1 + sin(t/2e4))"',
        east='surface 0; east "0.1*sin(t/5e3)"; north 0',
    )
    initial = f'h0 {{ file "{ETOPO5}"; variable ROSE; }}' + fields(hTotal="0") + STILL
    return sea(
        new_case,
        mesh,
        f"Omega (0 0 7.292e-5); manning 0.02; dryDepth 0.01; {planet}",
        initial,
        **settings,
    )


@pytest.mark.parametrize("scheme", [*SCHEMES, "GRP none"])
def test_a_month_of_given_boundaries_over_real_relief_stays_bounded(new_case, scheme):
    case = estuary(new_case, scheme=scheme, end=30 * DAY).solve(SOLVER)
    table = case.table("h", SOLVER)
    closes(table)
    early, late = np.array_split(table["waveEnergy"], 2)
    assert len(late) > 2000 and late.max() < 1.05 * early.max()
    assert table["maxSpeed"].max() < 6 and FALSE_ENERGY not in case.log


@pytest.mark.parametrize("scheme", SCHEMES)
def test_ranks_and_restarts_change_no_bit(new_case, scheme):
    same_on_ranks_and_restarted(
        lambda: estuary(new_case, scheme=scheme, end=6e4, writeInterval=3e4), ["h", "hU"]
    )


@pytest.mark.parametrize("entry", ["incoming", "surface", "discharge"])
def test_water_that_nothing_has_reached_is_skipped(new_case, entry):
    skipping, full = (
        sea(
            new_case,
            box(1e6, 200),
            given(south=f'{entry} "max(t - 300, 0)/99"') + more,
            end=600,
            deltaT=9,
        ).solve(SOLVER)
        for more in ("", "skipRest no;")
    )
    assert gap(skipping.field("hU"), full.field("hU")) == 0 < np.abs(full.field("hU")).max()
    assert cell_steps(skipping) < 0.1 * cell_steps(full)


@pytest.mark.parametrize(
    "patches, words",
    [
        ({"wst": "incoming 1"}, ["wst", "west east"]),
        ({"north": "discharge 1"}, ["north, which is no open patch", "walls"]),
        ({"west": "incoming 1; surface 2"}, ["exactly one"]),
        ({"west": "incoming 1; east 2"}, ["go with surface"]),
        ({"west": "surface 1; east 2"}, ["north is missing"]),
        ({"west": "level 1"}, ["level", "surface"]),
        ({"west": 'incoming "log(t)"'}, ["incoming", "not finite"]),
    ],
)
def test_a_bad_boundary_is_named_before_the_run(new_case, patches, words):
    refused(
        sea(new_case, channel(1e4, 8), given(**patches)).prepare(),
        SOLVER,
        "planetProperties",
        *words,
    )
