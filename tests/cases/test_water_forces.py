# SPDX-License-Identifier: GPL-3.0-or-later
"""Friction, sources, run-up and a shelf, against exact solutions."""

import numpy as np
import pytest
from checks import SCHEMES, gap, refused
from foamcase import mesh_of
from scalars import exact, fields, order
from seas import STILL, X, Y, box, same_on_ranks_and_restarted, sea
from watercases import SOLVER


def down_a_slope(new_case, scheme, n, depth, slope, end):
    """The error of the speed, far from the rim, over that at which friction balances the slope"""
    initial = fields(
        h0=f"-{slope}*(0.6*{X} + 0.8*{Y})", h=depth, far=f"max(abs({X}), abs({Y})) < 1000"
    )
    case = sea(
        new_case, box(4000, n), "manning 0.03;", initial + STILL, scheme=scheme, end=end, deltaT=100
    )
    steady = depth ** (2 / 3) * np.sqrt(slope) / 0.03
    wanted = steady * np.tanh(9.81 * slope * end / steady) * np.array([0.6, 0.8])
    return gap(case.solve(SOLVER).field("U")[case.field("far", "0") > 0.5, 1:], wanted) / steady


@pytest.mark.parametrize("scheme, least", [("Godunov", 0.8), ("GRP", 1.6), ("highOrder", 1.6)])
def test_friction_brings_a_flow_down_a_slope_to_its_speed(new_case, scheme, least):
    errors = [down_a_slope(new_case, scheme, n, 3, 1e-3, 250) for n in (64, 128)]
    assert order(errors) > least and errors[1] < (0.03 if least < 1 else 1e-3)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_friction_is_stable_in_a_film(new_case, scheme):
    initial = fields(h="1e-3") + 'U { east "cos(lat)"; north "0"; }'
    case = sea(
        new_case,
        mesh_of("web", 16),
        "manning 0.03;",
        initial,
        scheme=scheme,
        end=1e3,
    )
    speeds = case.solve(SOLVER).table("h", SOLVER)["maxSpeed"]
    assert len(speeds) == 2 and speeds[-1] < 0.005  # An explicit step would give -88,000.
    U = case.field("U")
    assert np.sum(U * case.field("U", "0"), axis=1).min() > 0


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
def test_water_runs_up_thackers_bowl(new_case, scheme):
    turn = np.sqrt(2 * 9.81 * 10) / 1e4
    centred = f"(({X} - 2500*cos({turn}*t))^2 + ({Y} - 2500*sin({turn}*t))^2)"
    initial = fields(h0=f"1e-7*({X}^2 + {Y}^2) - 10", hTotal=f"2.5e-4*(2*{X} - 2500)")
    initial += f'U {{ east "0"; north "{2500 * turn}"; }}'
    wanted = exact(h=f"max(0, 10 - 1e-7*{centred})")
    errors = [
        sea(
            new_case,
            box(15000, n),
            "",
            initial,
            scheme=scheme,
            exact=wanted,
            end=4 / turn,
            deltaT=1,
        )
        .solve(SOLVER)
        .error("l1", "h", SOLVER)
        for n in (40, 80)
    ]
    assert order(errors) > 1 and errors[1] < 0.05


@pytest.mark.parametrize("scheme", SCHEMES)
def test_sources_deepen_the_water_and_turn_it(new_case, scheme):
    sources = 'sources { h "(h0 + 7 - h)/50"; east "Unorth/100"; north "-Ueast/100 + 0*t"; }'
    initial = fields(h0="3", h="4", near=f"{X}^2 + {Y}^2 < 1e9") + 'U { east "2"; north "0"; }'
    case = sea(new_case, box(1e5, 8), sources, initial, scheme=scheme, end=100, deltaT=10).solve(
        SOLVER
    )
    middle = case.field("near", "0") > 0.5
    assert gap(case.field("h")[middle], 10 - 6 / np.e**2) < 1e-3
    assert gap(case.field("U")[middle, 1:], 2 * np.array([np.cos(1), -np.sin(1)])) < 1e-3
    table = case.table("h", SOLVER)
    assert np.ptp(table["mass"] + table["outflow"] - table["added"]) < 1e-12 * table["mass"][-1]


def test_rain_wets_land_and_a_sink_takes_only_what_there_is(new_case):
    initial = fields(h0="100*x", hTotal="0", s="z") + STILL
    case = sea(
        new_case, mesh_of("web", 32), 'sources { h "z > 0 ? 1 : -200"; }', initial, end=1
    ).solve(SOLVER)
    north = case.field("s", "0") > 0
    wanted = np.where(north, np.maximum(-case.field("h0"), 0) + 1, 0)
    assert gap(case.field("h"), wanted) < 0.01 and case.field("h").min() == 0


def test_ranks_and_restarts_change_no_bit(new_case):
    planet = 'manning "0.1*(1 + x)"; sources { h "(900 + 200*x - h)/1e4"; east "-Ueast*h/1e7"; }'
    settings = {"end": 2e4, "writeInterval": 1e4, "deltaT": 500}
    whole, cut = same_on_ranks_and_restarted(
        lambda: sea(new_case, mesh_of("cubed", 32), planet, fields(h="1000") + STILL, **settings),
        ["h", "hU"],
    )
    added = whole.table("h", SOLVER)["added"][-1]
    assert cut.table("h", SOLVER, "10000")["added"][-1] == pytest.approx(added, rel=1e-12)
    assert added < 0 and np.abs(whole.field("U")).max() > 0.1


@pytest.mark.parametrize(
    "planet, words",
    [
        ("manning -0.02;", ["manning", "negative"]),
        ('sources { U "1"; }', ["'U'", "h east north"]),
        ('sources { h "u"; }', ["Entry h", "Ueast"]),
        ('sources { east "log(h0)"; }', ["Entry east", "t = 0", "latitude"]),
    ],
)
def test_a_bad_force_is_refused(new_case, planet, words):
    refused(sea(new_case, mesh_of("web", 16), planet).prepare(), SOLVER, "planetProperties", *words)


@pytest.mark.parametrize("scheme", ["GRP", "highOrder 5"])
def test_a_long_wave_leaves_a_shelf_with_the_height_that_theory_gives(new_case, scheme):
    # From 100 m to 4900 m the speed grows sevenfold, so 2/(1 + 7) of the height goes on. The wave
    # spans about 30 cells of the shelf.
    wave = f"0.1*exp(-(({X} + 5e4)/1.6e4)^2)"
    initial = fields(h0=f"{X} < 0 ? -100 : -4900", hTotal=wave, at=X)
    initial += f'U {{ east "{wave}*sqrt(9.81/100)"; north "0"; }}'
    mesh = "type web; nLongitude 20000; nLatitude 10000;"
    mesh += "region { lon (-1 5); lat (-0.036 0.036); walls (south north); }"
    case = sea(new_case, mesh, "", initial, scheme=scheme, end=3000).solve(SOLVER)
    deep = case.field("at", "0") > 0
    assert case.field("hTotal")[deep].max() == pytest.approx(0.025, rel=0.05)
    assert case.field("hTotal")[~deep].min() == pytest.approx(-0.075, rel=0.1)
