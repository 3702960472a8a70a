# SPDX-License-Identifier: GPL-3.0-or-later
import re

import numpy as np
import pytest
from checks import MESHES, gap, refused
from foamcase import mesh_of
from scalars import TURNED, TURNING, at_start, fields
from seas import STILL, X, Y, box, sea
from watercases import SOLVER


@pytest.mark.parametrize("mesh", MESHES)
def test_gauges_interpolate_anywhere_at_every_step(new_case, mesh):
    random = np.random.default_rng(4)
    places = [
        (0, 90),
        (0, 0),
        *zip(random.uniform(-180, 360, 20), random.uniform(-90, 90, 20), strict=True),
    ]
    listed = " ".join(f"p{i} ({lon} {lat});" for i, (lon, lat) in enumerate(places))
    case = new_case(
        mesh=mesh_of(mesh, 128), flux=TURNING, fields=fields(u=at_start(TURNED)), end=0.1
    )
    case.write(
        "system/sphereDiagnosticsDict", f"gauges {{ field u; places {{ {listed} }} }}"
    ).solve()
    table = case.table("gauges")
    t = table["Time"]
    assert list(t) == list(case.table()["Time"])
    for i, (lon, lat) in enumerate(np.radians(places)):
        x, y, z = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)
        wanted = (0.8 * x - 0.6 * z) * np.cos(t) + (-0.36 * x + 0.8 * y - 0.48 * z) * np.sin(t)
        assert gap(table[f"p{i}"], wanted) < 2e-3  # The nearest cell is ten times as far off.


@pytest.mark.parametrize("field, readings", [("hTotal", [0.5, 0.5, 300]), ("h", [100.5, 0, 0])])
def test_gauges_leave_out_dry_cells_and_say_when_they_are_on_land(new_case, field, readings):
    places = "shore (-0.01 0.1); beach (0.01 0.1); inland (0.675 0.045);"
    initial = fields(h0=f"{X} > 0 ? 300 : -100", hTotal="0.5") + STILL
    case = sea(
        new_case, box(1e5, 20), "", initial, f"gauges {{ field {field}; places {{ {places} }} }}"
    )
    table = case.solve(SOLVER).table("gauges", SOLVER)
    assert [table[name][-1] for name in ("shore", "beach", "inland")] == readings
    assert "Gauge inland is on land. The nearest wet cell's centre is 80.1 km" in case.log
    lon, lat = re.search(r"80.1 km away, at \((\S+) (\S+)\)", case.log).groups()
    assert [float(lon), float(lat)] == pytest.approx([-0.045, 0.045], abs=1e-3)
    assert "Gauge beach is on land" in case.log and "Gauge shore" not in case.log


@pytest.mark.parametrize("scheme", ["GRP", "highOrder 3"])
def test_maxima_are_those_of_every_step(new_case, scheme):
    hump = f"30*max(0, 1 - (({X} + 2e4)^2 + {Y}^2)/4e8)^2"
    initial = fields(h0=f"({X} - 4e4)/1000", hTotal=hump) + STILL
    control = {
        "end": 3000,
        "deltaT": 10,
        "writeControl": "timeStep",
        "writeInterval": 1,
        "timePrecision": 15,
    }
    case = sea(
        new_case, box(1e5, 24), "", initial, "maxima { arrival 0.1; }", scheme=scheme, **control
    )
    times = case.solve(SOLVER).times()[1:]
    bottom = case.field("h0")
    start = np.maximum(case.field("hTotal", "0") - bottom, 0)
    depths = np.array([start, *(case.field("h", t) for t in times)])
    assert gap(case.field("maxDepth"), depths.max(axis=0)) == 0
    assert gap(case.field("maxSurface"), depths.max(axis=0) + bottom) < 1e-12
    momenta = np.array([np.linalg.norm(case.field("hU", t), axis=1) for t in times])
    speeds = np.max(momenta / np.maximum(depths[1:], 1e-9), axis=0)
    assert gap(case.field("maxSpeed")[start > 1], speeds[start > 1]) < 1e-12
    moved = np.abs(depths - start) > 0.1
    arrival = np.where(
        moved.any(axis=0), np.array(["0", *times], dtype=float)[moved.argmax(axis=0)], -1
    )
    assert gap(case.field("arrivalTime"), arrival) < 1e-9 and 0.1 < np.mean(arrival < 0) < 0.9


def test_maxima_are_refused_for_scalars(new_case):
    case = new_case().write("system/sphereDiagnosticsDict", "maxima {}").prepare()
    refused(case, "sphereFoam", "maxima", "sphereShallowWaterFoam")
