# SPDX-License-Identifier: GPL-3.0-or-later
"""Gauges, maxima and open boundaries where the sea meets the land."""

import shutil

import numpy as np
import pytest
from checks import SCHEMES, gap, refused
from seas import STILL, X, Y, box, fault, quake, same_on_ranks_and_restarted, sea
from watercases import RADIUS, SOLVER

METRES = 180 / np.pi / RADIUS


def ground(expression, surface="0"):
    return f'h0 {{ expression "{expression}"; }} hTotal {{ expression "{surface}"; }} {STILL}'


@pytest.mark.parametrize("field, wanted", [("hTotal", 0), ("h", 30)])
def test_a_gauge_ignores_a_puddle_on_the_land_beside_it(new_case, field, wanted):
    fields = ground(f"{X} < 0 ? -30 : 4", f"{X} < 0 ? 0 : 4.002")
    gauges = f"gauges {{ field {field}; places {{ pier ({-20 * METRES} {130 * METRES}); }} }}"
    case = sea(new_case, box(2e3, 10), fields=fields, diagnostics=gauges, end=5).solve(SOLVER)
    assert gap(case.table("gauges", SOLVER)["pier"], wanted) < 1e-4


def test_many_gauges_find_their_own_places(new_case):
    places = np.random.default_rng(0).uniform(-8, 8, (300, 2))
    listed = " ".join(f"g{i} ({lon} {lat});" for i, (lon, lat) in enumerate(places))
    gauges = f"gauges {{ field hTotal; places {{ {listed} far (40 0); }} }}"
    case = sea(new_case, box(1e6, 60), "", ground("-4000", "y + 2*z"), gauges, end=1).solve(SOLVER)
    found = [values[0] for values in case.table("gauges", SOLVER).values()][1:]
    lon, lat = np.radians(places.T)
    assert gap(found[:-1], np.cos(lat) * np.sin(lon) + 2 * np.sin(lat)) < 1e-4
    assert abs(found[-1] - 0.154) < 0.01 and "Gauge far is off the mesh" in case.log


def test_names_that_collide_are_told(new_case):
    def watching(places):
        gauges = f"gauges {{ field h; places {{ {places} }} }}"
        return sea(new_case, box(1e6, 8), diagnostics=gauges, end=1).prepare()

    assert "the name Hilo is given twice" in watching("Hilo (0 0); Hilo (1 1);").run(SOLVER)
    refused(watching("Time (0 0);"), SOLVER, "two columns called Time")
    refused(watching('"Hawke\'sBay" (0 0);'), SOLVER, "Hawke'sBay", "apostrophe")

    case = new_case(fields='gauges { expression "z"; }')
    case.write("constant/fluxProperties", 'fields (gauges); flux { type potential; h "z*u"; }')
    case.write("system/sphereDiagnosticsDict", "gauges { field gauges; places { a (0 0); } }")
    refused(case.prepare(), "sphereFoam", "Two tables", "gauges.dat")


def sinking_coast(new_case, scheme="GRP", **settings):
    """The whole patch sinks by about 2 m, with its coastal plain, which was 0.5 m high."""
    down = fault((-0.2, 0), strike=0, dip=1, rake=-90, depth=500, length=2e5, width=1e5, slip=115)
    fields = ground(f"{X} < 1e3 ? -10 : 0.5")
    settings = {"scheme": scheme, "end": 2e4, "writeInterval": 1e4, **settings}
    return sea(
        new_case, box(2e3, 10), quake(down) + "manning 0.025;", fields, "maxima {}", **settings
    )


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_coast_that_sinks_at_an_open_boundary_fills_to_sea_level(new_case, scheme):
    case = sinking_coast(new_case, scheme).solve(SOLVER)
    assert case.field("h0").max() < -0.5
    assert gap(case.field("hTotal"), 0) < 0.01 and np.abs(case.field("U")).max() < 0.02
    plain = case.field("h0", "0") > 0
    assert (
        gap(case.field("maxSurface")[plain], (case.field("h0") + case.field("maxDepth"))[plain])
        < 0.01
    )


def test_a_sunk_coast_has_the_same_bits_on_ranks_and_restarted(new_case):
    same_on_ranks_and_restarted(
        lambda: sinking_coast(new_case, end=400, writeInterval=200), ["h", "maxSurface"]
    )


def test_maxima_that_a_restart_lacks_or_contradicts_are_told(new_case):
    case = sinking_coast(new_case, end=20, writeInterval=10).solve(SOLVER).control(startTime=10)
    shutil.rmtree(case.path / "20")
    refused(
        case.copy("other").write("system/sphereDiagnosticsDict", "maxima { arrival 0.5; }"),
        SOLVER,
        "for a height of 0.01",
    )
    (case.path / "10" / "maxDepth").unlink()
    refused(case, SOLVER, "lacks the maxima maxDepth")

    late = sea(new_case, box(1e6, 8), end=20, writeInterval=10).solve(SOLVER).control(startTime=10)
    log = late.write("system/sphereDiagnosticsDict", "maxima {}").run(SOLVER)
    assert "count only from time 10" in log


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_pool_of_one_cell_comes_to_rest(new_case, scheme):
    pit = f"abs({X} - 200) < 200 && abs({Y} - 200) < 200 ? -5 : 10"
    fields = ground(pit).replace('east "0"', 'east "1"')
    case = sea(new_case, box(2e3, 10), fields=fields, scheme=scheme, end=100).solve(SOLVER)
    speeds = case.table("h", SOLVER)["maxSpeed"]
    assert (case.field("h") > 0).sum() == 1 and speeds[0] > 0.99 and speeds[-1] == 0


@pytest.mark.parametrize("height, n", [(1, 0.06), (-2, 0.025)])
def test_friction_may_depend_on_the_height_of_the_ground(new_case, height, n):
    fields = f'h0 {{ expression "{height}"; }} h {{ expression "2"; }} U {{ east "cos(lat)"; north "0"; }}'
    band = "type web; nLongitude 72; nLatitude 180; region { lat (-1 1); walls (south north); }"
    case = sea(new_case, band, 'manning "h0 > 0 ? 0.06 : 0.025";', fields, end=600, maxDeltaT=5)
    planet = case.path / "constant" / "planetProperties"
    planet.write_text(planet.read_text().split("\n", 1)[1])  # Without its header
    speed = case.solve(SOLVER).table("h", SOLVER)["maxSpeed"][-1]
    assert "Warning" not in case.log
    assert speed == pytest.approx(1 / (1 + 600 * 9.81 * n**2 / 2 ** (4 / 3)), rel=1e-3)


@pytest.mark.parametrize("scheme", SCHEMES[1:])
def test_a_wave_leaves_by_a_corner(new_case, scheme):
    """Against a sea so wide that nothing comes back in the time."""

    def record(cells, planet=""):
        hump = ground("-4000", f"0.1*exp(-({X}^2 + {Y}^2)/5e4^2)")
        gauges = "gauges { field hTotal; places { corner (3.2 3.2); side (3.2 0); } }"
        settings = {"scheme": scheme, "end": 3800, "deltaT": 20, "adjustTimeStep": "no"}
        case = sea(new_case, box(cells * 1e4 / 2, cells), planet, hump, gauges, **settings)
        rows = case.solve(SOLVER).table("gauges", SOLVER)
        return np.array([rows["corner"], rows["side"]])

    far = record(140)
    now, plain = (abs(record(80, p) - far).max(1) / far.max(1) for p in ("", "obliqueOutflow no;"))
    assert now[0] < 0.13 and plain[0] > 0.18 and now[1] < 0.05
