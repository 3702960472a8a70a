# SPDX-License-Identifier: GPL-3.0-or-later
"""The air's pressure and the wind's stress on water, against exact solutions."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, cell_steps, gap, refused
from foamcase import mesh_of
from scalars import closes, fields, order
from seas import FLAT, STILL, X, Y, box, same_on_ranks_and_restarted, sea
from watercases import DAY, ETOPO5, RADIUS, SOLVER, walled_box

RHO_G = 1025 * 9.81
RELIEF = f'h0 {{ file "{ETOPO5}"; variable ROSE; }}'
NORTH_SEA = "region { lon (-12 12); lat (48 64); }"
ROTATING = "Omega (0 0 7.292e-5);"

# It lies over land, shelf, deep water and the open rim.
LOW = "5000*exp(-((y + 0.06)^2 + (z - 0.85)^2)/0.003)"
MOVING_LOW = "5000*exp(-((y + 0.2 - 4e-6*t)^2 + (z - 0.83)^2)/0.002)"
WEATHER = (
    f'airPressure "101000 - {MOVING_LOW}"; wind {{ east "20*sin(40*z + t/9000)"; north 12; }}'
    'rampTime 20000; manning "0.025 + 1e-7*t"; linearDrag 1e-6; viscosity "2000*(1 + y)";'
)


def speeds(case):
    return np.linalg.norm(case.field("U"), axis=1)


def north_sea(new_case, planet, kind="web", surface="0", around=512, **settings):
    initial = RELIEF + fields(hTotal=surface) + STILL
    planet = f"{ROTATING} dryDepth 0.01; {planet}"
    return sea(new_case, mesh_of(kind, around) + NORTH_SEA, planet, initial, **settings)


@pytest.mark.parametrize("kind", MESHES)
@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_sea_that_has_yielded_to_a_low_stays_at_rest(new_case, scheme, kind):
    low = f'airPressure "101325 - {LOW}";'
    case = north_sea(new_case, low, kind, f"{LOW}/{RHO_G}", scheme=scheme, end=DAY).solve(SOLVER)
    assert np.ptp(case.field("hTotal")[case.field("h") > 0]) > 0.45
    assert case.table("h", SOLVER)["maxSpeed"].max() < 1e-7


def test_an_open_sea_rises_under_a_low_by_the_inverse_barometer(new_case):
    low = f"3000*exp(-({X}^2 + ({Y} - 4e5)^2)/2e5^2)"
    planet = f'airPressure "9e4 - {low}"; rampTime 1e5; waterDensity 1000;'
    case = sea(new_case, box(5e5, 32), planet, FLAT + fields(low=low), end=1.5e5, deltaT=100)
    case.solve(SOLVER)
    assert gap(case.field("hTotal"), case.field("low", "0") / 9810) < 1e-3


def test_only_differences_of_pressure_act(new_case):
    a, b = (
        north_sea(new_case, f'airPressure "{p} - {MOVING_LOW}"; rampTime 9e3;', end=5e4, deltaT=50)
        .solve(SOLVER)
        .field("h")
        for p in (0, 97000)
    )
    assert gap(a, b) < 1e-6
    assert gap(a, north_sea(new_case, "", end=5e4).solve(SOLVER).field("h")) > 0.2


@pytest.mark.parametrize(
    "scheme, n, least", [("Godunov", 4096, 0.9), ("GRP", 256, 1.7), ("highOrder", 256, 1.7)]
)
def test_a_moving_pressure_carries_the_wave_that_is_locked_to_it(new_case, scheme, n, least):
    speed, depth = 310, 4000
    height = -200 / RHO_G / (1 - speed**2 / (9.81 * depth))
    end = 2e4

    def error(around):
        band = f"region {{ lat ({-360 / around} {360 / around}); walls (south north); }}"
        initial = fields(
            h=f"{depth} + {height}*cos(3*lon)",
            wanted=f"{depth} + {height}*cos(3*(lon - {speed * end / RADIUS}))",
        )
        initial += f'U {{ east "{height * speed / depth}*cos(3*lon)"; north "0"; }}'
        pressure = f'airPressure "200*cos(3*(lon - {speed / RADIUS}*t))";'
        case = sea(
            new_case,
            mesh_of("web", around) + band,
            pressure,
            initial,
            scheme=scheme,
            end=end,
            deltaT=1e3,
        )
        return gap(case.solve(SOLVER).field("h"), case.field("wanted", "0")) / height

    errors = [error(n // 2), error(n)]
    assert errors[1] < 0.01 and order(errors) > least


@pytest.mark.parametrize(
    "scheme, drag, coefficient",
    [
        ("Godunov", "", (0.75 + 0.067 * 30) * 1e-3),
        ("GRP", "drag Garratt;", (0.75 + 0.067 * 30) * 1e-3),
        ("GRP minmod", "drag 0.002; airDensity 2.3;", 0.004),
        ("highOrder", "drag 0.001;", 0.001),
    ],
)
@pytest.mark.parametrize("axis", ["east", "north"])
def test_a_wind_sets_up_the_water_in_a_channel(new_case, scheme, drag, coefficient, axis):
    """At rest, g h dh/dx is the stress, so the square of the depth is linear."""
    slope = 2 * 1.15 / 1025 * coefficient * 30**2 / 9.81

    def error(n):
        half, side = 0.25, 0.5 / n
        region = (-half, half, -side, side) if axis == "east" else (-side, side, -half, half)
        mesh = mesh_of("web", 720 * n) + walled_box(*region)
        wind = "east 30; north 0;" if axis == "east" else "east 0; north 30;"
        planet = f"wind {{ {wind} {drag} }} rampTime 2e4; linearDrag 5e-4;"
        initial = fields(h="5", along=X if axis == "east" else Y) + STILL
        case = sea(new_case, mesh, planet, initial, scheme=scheme, end=1e5, deltaT=10).solve(SOLVER)
        h, x = case.field("h"), case.field("along", "0")
        squared = 25
        for _ in range(20):
            squared += 10 * (5 - np.sqrt(squared + slope * x).mean())
        return gap(h, np.sqrt(squared + slope * x)) / np.ptp(h)

    errors = [error(n) for n in ((80, 160) if scheme == "Godunov" else (16, 32))]
    assert errors[1] < 0.01 and errors[1] < 0.6 * errors[0] + 1e-5


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_stress_grows_as_the_ramp_does(new_case, scheme):
    """The drag of a wind of 60 m/s is held at 3.5e-3, and half of the ramp gives 1/4 - 1/(2 pi)."""
    planet = "wind { east 36; north -48; } rampTime 200;"
    initial = fields(h="50", inner=f"max(abs({X}), abs({Y})) < 2e3") + STILL
    case = sea(new_case, box(1e4, 64), planet, initial, scheme=scheme, end=100, maxDeltaT=2)
    U = case.solve(SOLVER).field("U")[case.field("inner", "0") > 0.5, 1:]
    wanted = 1.15 / 1025 * 3.5e-3 * 60 * np.array([36, -48]) / 50 * 200 * (0.25 - 0.5 / np.pi)
    assert gap(U / wanted, 1) < 1e-3


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_hurricane_leaves_a_film_slower_than_its_waves(new_case, scheme):
    initial = fields(h="1e-3") + STILL
    wind = 'wind { east "70*cos(lat)"; north 0; }'
    case = sea(new_case, mesh_of("web", 16), wind, initial, scheme=scheme, end=1e4, deltaT=100)
    assert speeds(case.solve(SOLVER)) == pytest.approx(np.sqrt(9.81e-3), rel=0.02)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_weeks_of_gales_over_real_relief_leave_the_sea_bounded(new_case, scheme):
    gales = 'wind { east "25*sin(t/4e4 + 30*z)"; north "25*cos(t/4e4)"; } manning 0.025;'
    gales += 'airPressure "3000*sin(30*y - t/3e4)"; rampTime 86400;'
    case = north_sea(new_case, gales, around=256, scheme=scheme, end=30 * DAY, deltaT=100)
    table = case.solve(SOLVER).table("h", SOLVER)
    closes(table)
    early, late = np.array_split(table["waveEnergy"], 2)
    assert len(late) > 1500 and late.max() < 1.1 * early.max()
    assert 0.3 < table["maxSpeed"].max() < 3


@pytest.mark.parametrize("scheme", SCHEMES)
def test_ranks_and_restarts_change_no_bit(new_case, scheme):
    def make():
        return north_sea(new_case, WEATHER, scheme=scheme, end=3e4, writeInterval=1.5e4, deltaT=50)

    whole, _ = same_on_ranks_and_restarted(make, ["h", "hU"])
    assert speeds(whole).max() > 0.05


@pytest.mark.parametrize("scheme", ["Godunov", "GRP", "GRP none"])
@pytest.mark.parametrize(
    "force",
    [
        'airPressure "-3e5*max(x*cos(t/5e4) + y*sin(t/5e4) - 0.995, 0)";',
        'wind { east "x + 1e-6*t > 1 ? 30 : 0"; north 0; } viscosity 1e6;',
    ],
)
def test_water_on_which_nothing_acts_is_skipped(new_case, scheme, force):
    initial = fields(h0="z > 0.05 ? 10 : -400", hTotal="0") + STILL
    skipping, full = (
        sea(
            new_case, mesh_of("web", 256), force + more, initial, scheme=scheme, end=2e4, deltaT=1e3
        ).solve(SOLVER)
        for more in ("", "skipRest no;")
    )
    assert gap(skipping.field("hU"), full.field("hU")) == 0 < speeds(full).max()
    assert gap(skipping.field("h"), full.field("h")) == 0
    assert 0 < cell_steps(skipping) < 0.4 * cell_steps(full)


@pytest.mark.parametrize(
    "planet, words",
    [
        ('airPressure "1013 - 50*z";', ["airPressure", "hPa"]),
        ('airPressure "sqrt(z)";', ["airPressure", "not finite"]),
        ("wind { east 3; }", ["north"]),
        ("wind { east 3; north 0; drag Garrat; }", ["drag", "Garratt"]),
        ("wind { east 3; north 0; drag 2.5; }", ["drag", "0.1"]),
        ("wind { east 3; north 0; densityOfAir 1; }", ["densityOfAir"]),
        ("wind { east 3; north 0; } rampTime -1;", ["rampTime"]),
        ('viscosity "z";', ["viscosity", "negative"]),
        ("linearDrag -1;", ["linearDrag", "negative"]),
    ],
)
def test_a_bad_force_is_named_before_the_run(new_case, planet, words):
    refused(sea(new_case, mesh_of("web", 16), planet).prepare(), SOLVER, "planetProperties", *words)


@pytest.mark.parametrize("entry", ["rampTime", "waterDensity"])
def test_an_entry_that_has_nothing_to_act_on_is_named(new_case, entry):
    case = sea(new_case, mesh_of("web", 16), f"{entry} 1000;").solve(SOLVER)
    assert f"Entry {entry} has no effect" in case.log


@pytest.mark.parametrize(
    "planet, bottom, phrase",
    [
        ("manning 40;", 4000, "Strickler's"),
        ("g 981;", 4000, "cm/s^2"),
        ("", 32768, "no sea is so deep"),
    ],
)
def test_a_value_that_the_earth_cannot_have_is_named(new_case, planet, bottom, phrase):
    case = sea(new_case, mesh_of("web", 16), planet, FLAT.replace("4000", str(bottom)))
    assert phrase in case.solve(SOLVER).log
