# SPDX-License-Identifier: GPL-3.0-or-later
"""Walls and open rims, on a planet of unit radius and gravity."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap, refused
from foamcase import mesh_of
from regions import PLACES, closes_its_budget, cut_out, degrees, near
from watercases import SOLVER

STILL = 'U { east "0"; north "0"; }'
ISLANDS = 'h0 { expression "1.3*sin(5*x + 1)*cos(4*y*z) - 0.25 + 0.2*(sin(23*x*y) > 0.5)"; }'
SURGE = f'{ISLANDS} hTotal {{ expression "0.5*{near(10, 20, 40)}"; }} {STILL}'


def water(new_case, spin="0 0 0", **settings):
    return new_case(**settings).write("constant/planetProperties", f"g 1; Omega ({spin});")


def box(mesh, walls):
    refine = "" if mesh == "icosahedral" else "refine ( { lon (20 70); lat (0 20); levels 2; } );"
    return f"{mesh_of(mesh, 64)} region {{ lon (300 60); lat (-30 70); walls ({walls}); }} {refine}"


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_a_lake_stays_at_rest_at_walls_open_rims_and_levels(new_case, mesh, scheme):
    fields = f'{ISLANDS} hTotal {{ expression "0.01"; }} {STILL}'
    case = water(
        new_case, "0 1 2", mesh=box(mesh, "west north"), fields=fields, scheme=scheme
    ).solve(SOLVER)
    assert 0.005 < (case.field("h") == 0).mean() < 0.5
    assert case.table("h", SOLVER)["maxSpeed"].max() < 1e-11


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_an_ocean_without_its_land_keeps_its_water(new_case, mesh, scheme):
    case = water(
        new_case, "0 1 2", mesh=mesh_of(mesh, 64), fields=SURGE, scheme=scheme, end=2
    ).prepare()
    cut_out(case, "h0", -9, -0.1)
    case.run(SOLVER)
    rows = case.table("h", SOLVER)
    assert gap(rows["mass"] / rows["mass"][0], 1) < 1e-12 and not rows["outflow"].any()
    assert rows["min"].min() >= 0 and rows["energy"][-1] < rows["energy"][0]


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_seiche_has_its_period(new_case, mesh, scheme):
    """cos(lat)^2 cos(2 lon) is a harmonic of degree 2, with no flow through two meridians and the equator."""
    period = 2 * np.pi / np.sqrt(6)
    case = water(
        new_case,
        mesh=mesh_of(mesh, 128) + "region { lon (0 90); lat (0 90); walls (west east south); }",
        fields=f'h {{ expression "1 + 1e-5*(x^2 - y^2)"; }} {STILL}',
        scheme=scheme,
        end=1.5 * period,
    )
    case.write("system/sphereDiagnosticsDict", "gauges { field h; places { a (8 8); } }").solve(
        SOLVER
    )
    gauge = case.table("gauges", SOLVER)
    t, level = gauge["Time"], gauge["a"] - 1
    i = np.flatnonzero(level[1:] * level[:-1] < 0)
    crossings = t[i] - level[i] * np.diff(t)[i] / np.diff(level)[i]
    assert crossings[2] - crossings[0] == pytest.approx(period, rel=0.005)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("walls, low, high", [("", 0, 0.02), ("east", 0.3, 1.01)])
def test_a_wave_leaves_by_an_open_rim_and_comes_back_from_a_wall(
    new_case, scheme, walls, low, high
):
    pulse = "1e-3*exp(-((lon - 0.25)/0.05)^2)"
    case = water(
        new_case,
        mesh=f"{mesh_of('web', 1440)} region {{ lon (0 30); lat (-2 2); walls (south north {walls}); }}",
        fields=f'h {{ expression "1 + {pulse}"; }} U {{ east "{pulse}"; north "0"; }}',
        scheme=scheme,
    ).solve(SOLVER)
    assert low <= gap(case.field("h"), 1) / 1e-3 < high
    closes_its_budget(case.table("h", SOLVER))


def test_a_current_passes_through_open_rims(new_case):
    fields = 'h { expression "1 - 0.105*z^2"; } U { east "0.1*cos(lat)"; north "0"; }'
    case = water(new_case, "0 0 1", mesh=box("web", ""), fields=fields, end=2).solve(SOLVER)
    assert gap(case.field("h"), case.field("h", "0")) < 0.008
    assert gap(case.field("U"), case.field("U", "0")) < 0.015  # Of order 1 at the rim


def test_a_fixed_depth_is_refused_by_name(new_case):
    fields = f'h {{ expression "1"; boundaryField {{ west {{ type fixedValue; value uniform 2; }} }} }} {STILL}'
    case = water(new_case, mesh=box("web", ""), fields=fields).prepare()
    refused(case, SOLVER, "fixedValue", "west", "zeroGradient")


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_ranks_and_restarts_give_the_serial_bits(new_case, mesh, scheme):
    serial = water(
        new_case,
        "0 1 2",
        mesh=box(mesh, "west"),
        fields=SURGE + PLACES,
        scheme=scheme,
        end=1,
        writeInterval=0.5,
    ).prepare()
    case = serial.copy("parallel")
    serial.run(SOLVER)
    rows = serial.table("h", SOLVER)
    closes_its_budget(rows)
    assert rows["outflow"][-1] > 1e-3
    lon, lat = degrees(case)
    inland = (abs((lon + 180) % 360 - 180) < 20) & (abs(lat - 20) < 15)
    ranks = case.hand_out(np.where(inland, 2, lon < 180))
    case.control(endTime=0.5).run(SOLVER, ranks=ranks)
    case.control(endTime=1, startFrom="latestTime").run(SOLVER, ranks=ranks)
    case.run("reconstructPar")
    for name in ("h", "U"):
        assert gap(case.field(name), serial.field(name)) == 0
