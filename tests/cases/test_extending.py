# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's examples, built outside the checkout as a user would."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from checks import ROUGH, gap, refused
from foamcase import ROOT, mesh_of, potential
from lawcases import coriolis, scalar, vector, water
from regions import fixed, given
from scalars import same_in_pieces
from watercases import SOLVER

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


def test_a_compiled_law_and_a_limiter(new_case, tmp_path):
    build("waterLaw", ["libso"], tmp_path)
    libs = f'("{tmp_path}/lib/libwaterLaw.so")'
    dam = {
        "fields": scalar("h", "y > 0.3 ? 1 : 0.1") + vector("m", "0.1"),
        "libs": libs,
        "end": 0.5,
    }
    compiled = "flux { type water; g 2; }"
    cases = [new_case(flux=flux + coriolis("z"), **dam).solve() for flux in (compiled, water(2))]
    for name in ("h", "m"):
        assert gap(cases[0].field(name), cases[1].field(name)) < 1e-10
    same_in_pieces(lambda: new_case(flux=compiled, writeInterval=0.25, **dam), "h")
    refused(new_case(flux="fields (h U);" + compiled, **dam).prepare(), "sphereFoam", "Give (h m)")
    refused(
        new_case(flux="flux { type water; g -1; }", **dam).prepare(), "sphereFoam", "not finite"
    )

    # Van Albada's limiter lies between two of ours, for each set of equations.
    water_case = dam | {"fields": scalar("h", "y > 0.3 ? 1 : 0.1") + vector("U")}
    for solver, field, settings in [
        ("sphereFoam", "u", {"fields": ROUGH, "libs": libs}),
        ("sphereFoam", "h", dam | {"flux": compiled}),
        (SOLVER, "h", water_case),
    ]:
        variances = []
        for limiter in ("minmod", "vanAlbada", "BarthJespersen"):
            case = new_case(scheme=f"GRP {limiter}", **settings)
            case.write("constant/planetProperties", "g 2; Omega (0 0 0);").solve(solver)
            variances.append(case.field(field).var())
            assert f"GRP {limiter}" in case.log
        assert variances[0] < variances[1] < variances[2]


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
