# SPDX-License-Identifier: GPL-3.0-or-later
import shutil

import pytest
from checks import ROUGH, SCHEMES, gap, refused
from foamcase import mesh_of, potential

FLUXES = ["cos(2*t + x)*y*sin(3*u)", "sin((1 + 3*t)*x*u + z)"]


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize(
    "h, files",
    [
        (FLUXES[0], {"writeFormat": "ascii", "writePrecision": 6}),
        (FLUXES[1], {"writeFormat": "ascii", "writeCompression": "on"}),
        (FLUXES[1], {"adjustTimeStep": "no", "deltaT": 0.1}),
    ],
)
def test_a_restart_equals_the_unbroken_run(new_case, h, files, scheme):
    whole = new_case(
        flux=potential(h), fields=ROUGH, scheme=scheme, end=1, writeInterval=1 / 3, **files
    ).solve()
    resumed = whole.copy("resumed").control(startFrom="latestTime")
    for name in whole.times()[2:]:
        shutil.rmtree(resumed.path / name)
    resumed.run("sphereFoam")
    assert resumed.times() == whole.times()
    assert gap(resumed.field(), whole.field()) == 0


def test_purge_write_keeps_the_last_times(new_case):
    assert new_case(writeInterval=0.1, purgeWrite=2).solve().times() == ["0", "0.4", "0.5"]


def test_a_kill_in_mid_write_is_named_by_the_restart(new_case):
    whole = new_case(mesh=mesh_of("web", 128), startFrom="latestTime", writeInterval=0.25).solve()
    case = whole.copy("killed")
    shutil.rmtree(case.path / "0.5")

    # Past this file size the kernel kills the solver, part of the way through u.
    status, _ = case.attempt("prlimit", "--fsize=20000", "--core=0", "sphereFoam")
    assert status < 0 and (case.path / "0.5" / "u").stat().st_size == 20000
    refused(case, "sphereFoam", "Time directory 0.5", "incomplete")

    shutil.rmtree(case.path / "0.5")
    case.run("sphereFoam")
    assert gap(case.field(), whole.field()) == 0


def test_a_full_disk_is_an_error(new_case, tmp_path):
    case = new_case(mesh=mesh_of("web", 128), writeInterval=0.01, end=1).prepare()
    disk = tmp_path / "disk"
    disk.mkdir()
    script = 'mount -t tmpfs -o size=2m none "$1" && cp -r . "$1" && echo mounted && sphereFoam -case "$1"'
    status, output = case.attempt("unshare", "-rm", "sh", "-c", script, "sh", str(disk))
    if "mounted" not in output:
        pytest.skip("cannot mount a small disk here")
    assert status == 1 and "disk is full" in output and "\nEnd" not in output


def test_a_restart_on_a_mesh_that_has_moved_is_refused(new_case):
    case = new_case(mesh=mesh_of("web", 36) + "region { lon (0 90); }").solve()
    case.write("system/sphereMeshDict", mesh_of("web", 36) + "region { lon (-90 0); }").run(
        "sphereMesh"
    )
    refused(
        case.control(startFrom="latestTime", endTime=1), "sphereFoam", "written on another mesh"
    )


def test_fields_that_are_set_over_results_are_named_and_kept(new_case):
    case = new_case().solve().control(startFrom="latestTime")
    result = case.field()
    assert "holds the results of a run" in case.run("setSphereFields")
    assert gap(case.field("u.bak"), result) == 0 < gap(case.field(), result)
