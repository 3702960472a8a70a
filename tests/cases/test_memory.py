"""Memory follows the mesh, and what cannot be had is refused."""

import netCDF4
import numpy as np
import pytest
from checks import error_in, gap, refused
from datafiles import Boxes
from foamcase import mesh_of
from watercases import SOLVER, on_earth

MB = 10**6


def within(megabytes, command):
    """Limits what the program may ask for, but not the libraries that it maps."""
    return f"prlimit --data={megabytes * MB} {command}"


def relief(new_case, n, chunks):
    """n by n/2 points, of which only a corner takes room on the disk."""
    lons, lats = (np.arange(n) + 0.5) * 360 / n, (np.arange(n // 2) + 0.5) * 360 / n - 90
    boxes = Boxes(new_case, lons, lats)
    with netCDF4.Dataset(boxes.path, "a") as file:
        q = file.createVariable(
            "q", "i2", ("lat", "lon"), chunksizes=chunks, zlib=True, complevel=1
        )
        q[: n // 12, : n // 12] = -4000
    return boxes.asked("fillValue 7;")


def test_a_relief_far_larger_than_the_memory(new_case):
    case = relief(new_case, 12000, (500, 500))
    case.run(*within(150, "setSphereFields").split())
    assert gap(case.field(), np.append(-4000, np.full(71, 7))) < 1e-6


def test_a_chunk_that_does_not_fit_is_refused_with_its_file(new_case):
    case = relief(new_case, 12000, (6000, 12000))
    refused(case, within(150, "setSphereFields"), "not enough memory", "data.nc")


def test_an_export_that_does_not_fit_is_refused_and_leaves_nothing(new_case):
    case = new_case().prepare()
    status, output = case.attempt(*within(200, "sphereToNetCDF").split(), "-grid", "(6000 4000)")
    assert status == 1 and "not enough memory" in output and "-grid" in error_in(output)
    assert not list(case.path.glob("*.nc*"))


@pytest.mark.parametrize(
    "program", ["sphereMesh", "setSphereFields", "sphereFoam", SOLVER, "sphereToNetCDF"]
)
def test_a_mesh_that_does_not_fit_is_refused_at_every_stage(new_case, program):
    fields = 'u { expression "z"; } h { expression "9"; } U { east "0"; north "0"; }'
    case = on_earth(new_case(mesh=mesh_of("web", 512), fields=fields, end=1e-3)).prepare()
    statuses = set()
    for megabytes in range(25, 250, 15):
        status, output = case.attempt(*within(megabytes, program).split())
        assert status == 0 or (status == 1 and "memory" in output and "Abort" not in output), (
            output[-900:]
        )
        statuses.add(status)
        if status == 0:
            break
    assert statuses == {0, 1}
