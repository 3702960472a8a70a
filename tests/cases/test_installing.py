# SPDX-License-Identifier: GPL-3.0-or-later
"""The product outside this checkout, in the hands of a user who is not root."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from foamcase import ROOT, Case, potential

TUTORIAL = "paper/steadyState"
debian_only = pytest.mark.skipif(
    "SPHEREFOAM_DEBIAN" not in os.environ, reason="for Debian's OpenFOAM"
)


@pytest.fixture
def home():
    with tempfile.TemporaryDirectory() as directory:
        os.chmod(directory, 0o777)
        yield Path(directory)


def as_user(home, script, *arguments, path=""):
    """In a bare environment, and as nobody if the tests run as root."""
    environment = {"HOME": str(home), "PATH": f"{path}/usr/bin:/bin", "SPHEREFOAM_PICTURES": "no"}
    environment |= {
        name: value for name, value in os.environ.items() if name.lower().endswith("_proxy")
    }
    user = {"user": 65534, "group": 65534, "extra_groups": []} if os.getuid() == 0 else {}
    command = ["bash", "-ec", script, "bash", *map(str, arguments)]
    done = subprocess.run(
        command, cwd=home, env=environment, capture_output=True, text=True, **user
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def passed(output):
    return "paper: 0.0093" in output and " ok " in output


@debian_only
def test_a_prefix_with_spaces(home):
    prefix = home / "my programs"
    subprocess.run([ROOT / "etc/scripts/install", prefix], check=True)
    script = (
        '. "$1/bashrc"; cp -r "$1/tutorials/$2" case; case/Allrun; ldd "$(command -v sphereFoam)"'
    )
    output = as_user(home, script, prefix / "share/sphereFoam", TUTORIAL)
    assert passed(output) and str(ROOT) not in output


@debian_only
def test_the_users_openfoam_directories(home):
    subprocess.run(
        [ROOT / "etc/scripts/install", "user"], env={**os.environ, "HOME": str(home)}, check=True
    )
    platform = next(home.glob("OpenFOAM/*/platforms/*"))
    assert (platform / "bin/sphereFoam").exists() and (platform / "lib/libsphereFoam.so").exists()


@debian_only
def test_the_debian_package(home):
    quickly = {**os.environ, "DPKG_DEB_COMPRESSOR_TYPE": "none"}
    subprocess.run([ROOT / "etc/makePackage", home], env=quickly, check=True)
    package = next(home.glob("spherefoam_*.deb"))
    depends = subprocess.check_output(["dpkg-deb", "-f", package, "Depends"], text=True)
    assert "openfoam (=" in depends and "libmuparser" in depends
    assert "g++" not in depends and "-dev" not in depends

    subprocess.run(["dpkg-deb", "-x", package, home / "root"], check=True)
    script = 'cp -r "root/usr/share/sphereFoam/tutorials/$1" case; case/Allrun'
    assert passed(as_user(home, script, TUTORIAL, path=f"{home}/root/usr/bin:"))

    # A typed gas calls no compiler.
    for name in ("g++", "gcc", "c++", "cc", "wmake"):
        (home / "root/usr/bin" / name).symlink_to("/bin/false")
    script = 'cp -r "root/usr/share/sphereFoam/tutorials/$1" gas; gas/Allrun -coarse'
    assert " ok " in as_user(home, script, "systems/blastWave", path=f"{home}/root/usr/bin:")


@debian_only
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_fresh_clone(home):
    """It fetches OpenFOAM's headers into a new cache and builds a solver. The libraries are copied,
    since the run of these tests has just built them."""
    if subprocess.check_output(["git", "status", "--porcelain", "src"], cwd=ROOT):
        pytest.skip("a clone would lack the changes in src that the libraries have")
    subprocess.run(
        ["git", "clone", "-q", "--bare", "--no-hardlinks", ROOT, home / "origin.git"], check=True
    )
    shutil.copytree(Path(os.environ["SPHEREFOAM_PLATFORM"]), home / "built")
    script = """
        git config --global safe.directory '*'
        git clone -q "file://$PWD/origin.git" clone
        clone/etc/scripts/setup
        (
            . clone/etc/scripts/wmake.sh
            mkdir platforms && cp -r ../built "$SPHEREFOAM_PLATFORM"
            rm "$FOAM_USER_APPBIN/sphereFoam"
            buildDirectory applications/solvers/sphereFoam
        )
        "clone/tutorials/$1/Allrun" """
    output = as_user(home, script, TUTORIAL)
    assert passed(output) and "Fetching the headers" in output

    # OpenFOAM compiles a coded source for any user but root. It is du/dt = -u^2 here.
    case = Case(home / "coded", flux=potential("0"), fields='u { expression "2"; }', maxDeltaT=0.01)
    code = "eqn.source() += mesh_.V()*sqr(eqn.psi().primitiveField());"
    others = " ".join(f"code{name} #{{ #}};" for name in ("Correct", "SetValue", "Constrain"))
    option = "type scalarCodedSource; name decay; selectionMode all; fields (u);"
    case.write("constant/fvOptions", f"decay {{ {option} {others} codeAddSup #{{ {code} #}}; }}")
    case.path.chmod(0o777)
    (case.path / "constant").chmod(0o777)
    as_user(home, ". clone/etc/bashrc; cd coded; sphereMesh; setSphereFields; sphereFoam")
    assert case.field() == pytest.approx(1, rel=1e-4)


def test_a_checkout_with_spaces_is_refused_with_the_reason(tmp_path):
    shutil.copytree(ROOT / "etc", tmp_path / "my code" / "etc")
    done = subprocess.run([tmp_path / "my code/etc/scripts/build"], capture_output=True, text=True)
    assert done.returncode == 1 and "cannot handle spaces" in done.stderr


def test_headers_are_precompiled_with_linker_options_among_the_compilers(tmp_path):
    shutil.copytree(ROOT / "etc", tmp_path / "etc")
    foam = tmp_path / "foam"
    rules, headers = foam / "wmake/rules/General", foam / "src/OpenFOAM/lnInclude"
    rules.mkdir(parents=True)
    headers.mkdir(parents=True)
    (rules / "general").write_text("CC = g++\nc++FLAGS = -Wl,--as-needed\n")
    for name in ("Time.H", "volFields.H", "surfaceFields.H"):
        (headers / name).write_text(f"struct {name[:-2]};\n")
    environment = os.environ | {"WM_PROJECT_DIR": str(foam), "WM_COMPILER": "Gcc"}
    script = ". etc/scripts/wmake.sh; precompileHeaders"
    subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=environment, check=True)
    assert next(tmp_path.glob("build/*/OpenFOAM.H.gch")).read_bytes().startswith(b"gpch")


def test_a_second_checkout_displaces_the_first(tmp_path):
    shutil.copytree(ROOT / "etc", tmp_path / "other" / "etc")
    script = '. "$1/etc/bashrc"; . "$2/etc/bashrc"; echo "$PATH:$LD_LIBRARY_PATH"'
    paths = subprocess.check_output(
        ["bash", "-c", script, "bash", ROOT, tmp_path / "other"], text=True
    )
    assert f"{tmp_path}/other/platforms" in paths and f"{ROOT}/platforms" not in paths
