# SPDX-License-Identifier: GPL-3.0-or-later
"""Allwmake's options, and what is refused before a build. Each works on a copy of the scripts."""

import os
import shutil
import subprocess

import pytest
from foamcase import ROOT

VERSION = (ROOT / "VERSION").read_text().strip()


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(ROOT / "etc", tmp_path / "etc")
    for name in ("Allwmake", "VERSION"):
        shutil.copy(ROOT / name, tmp_path)
    return tmp_path


def attempt(copy, *command, **environment):
    done = subprocess.run(
        command, cwd=copy, env={**os.environ, **environment}, capture_output=True, text=True
    )
    return done.returncode, done.stdout + done.stderr


def recording(copy):
    (copy / "etc/scripts/build").write_text(
        '#!/bin/bash\necho "built: $WM_NCOMPPROCS, $WM_CONTINUE_ON_ERROR, $SPHEREFOAM_DEBUG"\n'
    )
    return copy


def fake_openfoam(copy, api):
    """What our scripts look at before they compile."""
    project = copy / "OpenFOAM"
    for directory in ("wmake/rules/General", "src/OpenFOAM", "bin", "lib", "site/bin", "site/lib"):
        (project / directory).mkdir(parents=True)
    (project / "wmake/wmake").touch(0o755)
    (project / "wmake/rules/General/general").write_text(
        f"WM_VERSION = OPENFOAM={api}\n" if api else ""
    )
    return {"WM_PROJECT_DIR": str(project), "WM_PROJECT_VERSION": f"v{api}" if api else "9"}


@pytest.mark.parametrize(
    "options, built",
    [
        ("-j -s -q", "built: , , \n"),
        ("-j 3 -k", "built: 3, true, \n"),
        ("-j5 -debug-O0", "built: 5, , -g -DFULLDEBUG -O0\n"),
    ],
)
def test_the_options_of_openfoams_allwmake(copy, options, built):
    status, output = attempt(
        recording(copy), "./Allwmake", "-prefix=none", "-l", *options.split(), WM_NCOMPPROCS=""
    )
    assert status == 0 and built in output
    assert next(copy.glob("log.linux*")).read_text() == output


def test_a_failed_build_fails_with_a_log_too(copy):
    (copy / "etc/scripts/build").write_text("#!/bin/bash\nexit 1\n")
    status, output = attempt(copy, "./Allwmake", "-log=mine")
    assert status == 1 and "Built" not in output and (copy / "mine").exists()


@pytest.mark.parametrize(
    "option, place",
    [
        ("-prefix=o", "own"),
        ("-module-prefix=openfoam", "own"),
        ("-prefix=g", "site"),
        ("-prefix=u", "user"),
        ("-s", "user"),
        ("--prefix=else", "else"),
    ],
)
def test_prefixes(copy, option, place):
    environment = fake_openfoam(recording(copy), 2506)
    for name, directory in (("FOAM", "own"), ("FOAM_SITE", "site"), ("FOAM_USER", "user")):
        environment |= {
            f"{name}_APPBIN": f"{copy}/{directory}/bin",
            f"{name}_LIBBIN": f"{copy}/{directory}/lib",
        }
    for name in (
        "src",
        "tutorials",
        "docs",
        "README.md",
        "CONTRIBUTING.md",
        "LICENSE",
        "CITATION.cff",
    ):
        (copy / name).symlink_to(ROOT / name)
    (copy / "platforms").mkdir()
    (copy / "platforms" / f"{os.environ['WM_OPTIONS']}-v2506").symlink_to(
        os.environ["SPHEREFOAM_PLATFORM"]
    )
    status, output = attempt(copy, "./Allwmake", option, **environment)
    assert status == 0, output
    assert [f.parents[1].name for f in copy.glob("*/bin/sphereMesh")] == [place]


def test_a_sourced_openfoam_without_wmake_is_not_swapped(copy):
    environment = fake_openfoam(copy, 2506)
    (copy / "OpenFOAM/wmake/wmake").unlink()
    status, output = attempt(copy, "./Allwmake", **environment)
    assert status == 1 and "lacks wmake" in output and "development package" in output
    _, kept = attempt(copy, "bash", "-c", '. etc/bashrc; echo "$WM_PROJECT_DIR"', **environment)
    assert kept.strip() == environment["WM_PROJECT_DIR"]


@pytest.mark.parametrize("api", [1812, None])
def test_an_old_openfoam_is_refused(copy, api):
    status, output = attempt(copy, "./Allwmake", **fake_openfoam(copy, api))
    assert status == 1 and "too old" in output and "v1912" in output


def test_an_old_library_is_refused(copy):
    (copy / "old/hwy").mkdir(parents=True)
    (copy / "old/hwy/highway.h").write_text("#define HWY_MAJOR 0\n#define HWY_MINOR 11\n")
    status, output = attempt(copy, "./Allwmake", CPLUS_INCLUDE_PATH=str(copy / "old"))
    assert (
        status == 1
        and "Highway 0.16 or later" in output
        and "older" in output
        and "cmake" in output
    )
    assert not (copy / "platforms").exists()


@pytest.mark.parametrize(
    "program",
    [
        "sphereMesh",
        "setSphereFields",
        "sphereFoam",
        "sphereShallowWaterFoam",
        "sphereToNetCDF",
        "sphereView",
        "spherePlot",
    ],
)
def test_every_program_gives_the_version(tmp_path, program):
    assert attempt(tmp_path, program, "-version") == (0, f"sphereFoam {VERSION}\n")


def test_logs_and_the_citation_give_the_version(new_case):
    assert f"sphereFoam {VERSION}\n" in new_case().solve().log
    assert f"\nversion: {VERSION}\n" in (ROOT / "CITATION.cff").read_text()
