# SPDX-License-Identifier: GPL-3.0-or-later
"""Tracers in shallow water, and gauges of several fields."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, cell_steps, gap, refused
from foamcase import mesh_of
from scalars import closes, fields, order
from seas import FLAT, STILL, X, Y, box, same_on_ranks_and_restarted, sea
from watercases import DAY, RADIUS, SOLVER, on_earth, steady_flow


@pytest.mark.parametrize("kind", MESHES)
@pytest.mark.parametrize("scheme, least", [("Godunov", 0.7), ("GRP", 1.8), ("highOrder", 1.8)])
def test_a_tracer_goes_round_with_a_steady_flow(new_case, scheme, least, kind):
    def error(n):
        turn = 2 * np.pi / 12
        initial = steady_flow(0.6, 0.8)["fields"] + fields(
            dye="y", wanted=f"{np.cos(turn)}*y - {np.sin(turn)}*(0.8*x + 0.6*z)"
        )
        case = on_earth(
            new_case(mesh=mesh_of(kind, n), fields=initial, scheme=scheme, end=DAY, deltaT=99),
            (-0.6, 0, 0.8),
        )
        with (case.path / "constant" / "planetProperties").open("a") as planet:
            planet.write("tracers (dye);")
        return np.abs(case.solve(SOLVER).field("dye") - case.field("wanted", "0")).mean()

    assert order([error(32), error(64)]) > least


def flats(new_case, planet="", seed=0, **settings):
    """A tide over rough mud flats, with a river at their head."""
    a, b, c = np.random.default_rng(seed).uniform(1e-3, 3e-3, 3)
    mesh = (
        box(5e3, 24).replace("}", "walls (south north); }")
        + "refine ({ lon (0 0.01); lat (0 0.01); levels 1; });"
    )
    inflow = "east { type fixedValue; value uniform 1; } west { type inletOutlet; inletValue uniform 0; }"
    initial = fields(h0=f"4e-4*{X} + 0.7*sin({a}*{X})*cos({b}*{Y})", hTotal="0", one="35") + STILL
    initial += f'dye {{ expression "sin({c}*{Y}) > 0"; boundaryField {{ {inflow} }} }}'
    sides = 'boundaries { west { surface "1.5*sin(t/2e3)"; } east { discharge 300; } }'
    return sea(
        new_case,
        mesh,
        f"tracers (one dye); manning 0.02; dryDepth 1e-4; {sides} {planet}",
        initial,
        **settings,
    )


@pytest.mark.parametrize("seed, scheme", list(enumerate([*SCHEMES, "GRP none"])))
def test_tracers_keep_their_range_and_budget_while_a_shore_floods_and_drains(
    new_case, seed, scheme
):
    case = flats(
        new_case,
        "diffusivity { dye 2; one 5; }",
        seed,
        scheme=scheme,
        end=9.1e4,
        writeInterval=3500,
    ).solve(SOLVER)
    wet = [np.mean(case.field("h", time) > 0.01) for time in case.times()[1:]]
    one, dye = case.table("one", SOLVER), case.table("dye", SOLVER)
    assert max(wet) - min(wet) > 0.15 and len(dye["Time"]) > 2000
    assert gap(one["min"], 35) < 1e-11 and gap(one["max"], 35) < 1e-11
    assert dye["min"].min() >= 0 and dye["max"].max() <= 1 + 1e-14
    assert np.ptp(dye["outflow"]) > 0.1 * dye["mass"][0]
    closes(one)
    closes(dye)


def test_a_river_brings_its_load_and_rain_changes_no_tracer(new_case):
    mesh = box(5e3, 16).replace("}", "walls (south north east); }")
    inflow = "boundaryField { west { type fixedValue; value uniform 3; } }"
    initial = FLAT.replace("4000", "5") + f'dye {{ expression "0"; {inflow} }}' + fields(salt="35")
    planet = "tracers (dye salt); boundaries { west { discharge 200; } } sources { h 1e-4; }"
    case = sea(new_case, mesh, planet, initial, end=1e4).solve(SOLVER)
    assert case.table("dye", SOLVER)["outflow"][-1] == pytest.approx(-6e6, rel=1e-12)
    assert gap(case.field("salt"), 35) == 0
    closes(case.table("salt", SOLVER))


def test_sources_releases_and_diffusion_act_on_the_tracers(new_case):
    planet = (
        'tracers (a b c); sources { a "-a*0.4/h"; b "-1e-4*b"; }'
        f"releases ({{ field b; at (10 20); rate 7; }}); diffusivity {{ c {RADIUS**2 / 4e4}; }}"
    )
    initial = FLAT + fields(a="2", b="0", c="z")
    case = sea(new_case, mesh_of("web", 64), planet, initial, end=1e4, deltaT=1e3).solve(SOLVER)
    assert gap(case.field("a"), 2 / np.e) < 1e-4
    assert case.table("b", SOLVER)["mass"][-1] == pytest.approx(7e4 * (1 - 1 / np.e), rel=1e-9)
    assert gap(case.field("c"), np.exp(-0.5) * case.field("c", "0")) < 2e-3
    closes(case.table("b", SOLVER))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_ranks_and_restarts_change_no_bit(new_case, scheme):
    terms = 'sources { dye "-1e-4*dye*abs(Ueast)"; } diffusivity { dye 3; } releases ({ field one; at (0.005 0); rate 9; });'
    whole, parts = same_on_ranks_and_restarted(
        lambda: flats(new_case, terms, scheme=scheme, end=1e4, writeInterval=5e3),
        ["h", "dye", "one"],
    )
    for column in ("added", "outflow"):
        assert parts.table("dye", SOLVER, "5000")[column][-1] == pytest.approx(
            whole.table("dye", SOLVER)[column][-1]
        )


def test_tracers_are_skipped_with_the_water(new_case):
    initial = fields(h=f"9 + ({X}^2 + {Y}^2 < 1e6)", dye=f"sin({X}/900)") + STILL
    skipping, full = (
        sea(new_case, box(2e4, 160), f"tracers (dye); {more}", initial, end=200).solve(SOLVER)
        for more in ("", "skipRest no;")
    )
    assert (
        gap(skipping.field("dye"), full.field("dye"))
        == 0
        < gap(full.field("dye"), full.field("dye", "0"))
    )
    assert cell_steps(skipping) < 0.2 * cell_steps(full)


@pytest.mark.parametrize(
    "planet, words",
    [
        ("tracers (dye);", ["0/dye", "setSphereFields"]),
        ("tracers (h);", ["in use already"]),
        ("diffusivity { h 1; }", ["is for tracers"]),
        ('tracers (a); sources { b "1"; }', ["b", "east north a"]),
    ],
)
def test_a_bad_tracer_is_named(new_case, planet, words):
    refused(
        sea(new_case, mesh_of("web", 16), planet, FLAT + fields(a="1")).prepare(), SOLVER, *words
    )


@pytest.mark.parametrize(
    "rows",
    [
        "name,lon,lat\nPort Vila,168.3,-17.7\nPole,-40,89\n",
        "\ufeffStations of 2020\r\nLatitude;Longitude (E);depth;Station name\r\n-17,7;168,3;9;Port Vila\r\n89;320;;Pole\r\n",
        '# Two gauges\n168.3 -17.7 "Port Vila"\n\n-40 89 Pole',
        "name,lon (W),lat (S)\nPort Vila,191.7,17.7\nPole,40,-89\n",
        "Port_Vila\t168.3\t-17.7\nPole\t-40\t89\n",
    ],
)
def test_gauges_give_several_fields_and_currents_at_places_from_a_file(new_case, rows):
    initial = fields(h="4000", dye="z") + 'U { east "3*sin(lon)"; north "3*z*cos(lon)"; }'
    gauges = 'gauges { fields (hTotal U dye); places "gauges.csv"; }'
    case = sea(new_case, mesh_of("cubed", 128), "tracers (dye);", initial, gauges, end=1)
    (case.path / "gauges.csv").write_bytes(rows.encode())
    case.solve(SOLVER)
    for name, place in {"Port_Vila": (168.3, -17.7), "Pole": (-40, 89)}.items():
        lon, lat = np.radians(place)
        wanted = {
            "hTotal": 4000,
            "dye": np.sin(lat),
            "Ueast": 3 * np.sin(lon),
            "Unorth": 3 * np.sin(lat) * np.cos(lon),
        }
        for field, value in wanted.items():
            assert case.table(f"gauges_{field}", SOLVER)[name][-1] == pytest.approx(value, abs=5e-3)


def test_scalars_have_gauges_of_several_fields(new_case):
    case = new_case(
        mesh=mesh_of("web", 128),
        flux='fields (a b); flux { type potential; h "0"; }',
        fields=fields(a="z", b="x"),
    )
    case.write(
        "system/sphereDiagnosticsDict", "gauges { fields (a b); places { p (60 30); } }"
    ).solve()
    assert [case.table(f"gauges_{name}")["p"][-1] for name in "ab"] == pytest.approx(
        [0.5, 0.433], abs=1e-3
    )
    case.run("spherePlot")
    assert (case.path / "postProcessing" / "spherePlot" / "gauges_b.png").exists()


@pytest.mark.parametrize(
    "rows, words",
    [
        ("a,19.7,205\n", ["line 1", "a latitude"]),
        ("a,1.5W,53N\nb,1,2\n", ["line 1"]),
        ("lon,lat\n", ["no place"]),
        ("a,1,2\na,3,4\n", ["two columns"]),
    ],
)
def test_a_bad_file_of_places_is_named(new_case, rows, words):
    case = new_case().write("system/sphereDiagnosticsDict", 'gauges { field u; places "p.csv"; }')
    (case.path / "p.csv").write_text(rows)
    refused(case.prepare(), "sphereFoam", *words)
