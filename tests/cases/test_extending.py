# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's examples, built outside the checkout as a user would."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from checks import ROUGH, gap
from foamcase import ROOT, mesh_of, potential
from regions import fixed, given

FIXED = {"adjustTimeStep": "no", "deltaT": 0.02, "fields": ROUGH}


pytestmark = pytest.mark.skipif(
    not os.environ["WM_PROJECT_VERSION"].startswith("v"),
    reason="the examples are written for openfoam.com's line",
)


def build(name, target, directory):
    source = shutil.copytree(ROOT / "docs" / "examples" / name, directory / name)
    places = {
        "FOAM_USER_APPBIN": str(directory / "bin"),
        "FOAM_USER_LIBBIN": str(directory / "lib"),
    }
    subprocess.run(["wmake", *target], cwd=source, env={**os.environ, **places}, check=True)


def test_a_new_flux_model(new_case, tmp_path):
    build("wobbleFlux", ["libso"], tmp_path)
    libs = f'("{tmp_path}/lib/libwobbleFlux.so")'
    case = new_case(flux="flux { type wobble; tilt 0.5; }", libs=libs, **FIXED).solve()
    spelt = new_case(flux=potential("(0.5*cos(t)*x + 0.5*sin(t)*y + z)*u^2/2"), **FIXED).solve()
    assert gap(case.field(), spelt.field()) < 1e-12


def test_a_solver_on_the_public_headers(new_case, tmp_path):
    build("decayFoam", [], tmp_path)
    solver = str(tmp_path / "bin" / "decayFoam")
    flux = potential("cos(t)*x*u^2/2 + y*u^3/3")
    case = new_case(flux=flux, **FIXED).solve(solver)
    assert gap(case.field(), new_case(flux=flux, **FIXED).solve().field()) < 1e-12

    part = {"mesh": mesh_of("web", 32) + "region { lon (-50 60); lat (-20 70); }", "flux": flux}
    part |= FIXED | {"fields": given("z*y", west=fixed(1), east=fixed(-1))}
    assert gap(new_case(**part).solve(solver).field(), new_case(**part).solve().field()) < 1e-12

    gathering = {"flux": 'flux { type velocity; east "cos(lat)*sin(lon)"; north "x*cos(lat)"; }'}
    gathering |= FIXED | {"fields": given("2 + y")}
    ours, theirs = (new_case(**gathering).solve(name).field() for name in ("sphereFoam", solver))
    assert gap(ours, theirs) < 1e-6

    masses = [
        float(line.split()[-1])
        for line in case.run(solver, "-rate", "2").splitlines()
        if "mass" in line
    ]
    assert masses[-1] / masses[0] == pytest.approx(np.exp(-2 * 0.48), rel=1e-12)
