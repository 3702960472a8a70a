# SPDX-License-Identifier: GPL-3.0-or-later
"""Every build of the kernels that this machine can run gives the same results."""

import re

import pytest
from checks import MESHES, ROUGH, SCHEMES, gap, refused
from foamcase import TILTED, mesh_of, potential
from seas import fault, quake, sea
from watercases import SOLVER

POTENTIALS = [
    f"{TILTED}*u",
    f"{TILTED}*(u^2/2 + 0.2*u)",
    "(x + y*z)*sin(7*u + 0.3)",
    "(x - z)*abs(u - 0.3)",
    "x*u + y*z*u^2 + sin(2*z)*u^3",
    "x*sin(5*u) + y*u^2/(u^2 + (1 - u)^2/2)",
    "sin(2*u*(z + y) + x)",
    "cos(3*t + 2*x)*z*u^2 + sin(t)*y*u",
]


def on_each_set(case, solver, field):
    choices = case.attempt(solver, SPHEREFOAM_VECTORS="?")[1].split("Valid choices:")[1]
    results = {}
    for name in choices.strip().splitlines()[0].split():
        assert f"Vector instructions: {name}\n" in case.run(solver, SPHEREFOAM_VECTORS=name)
        results[name] = case.field(field)
    return results


def test_the_widest_is_the_default_and_others_are_refused(new_case):
    case = new_case().prepare()
    refused(case, "sphereFoam", "No instruction set 'SSE'", SPHEREFOAM_VECTORS="SSE")
    names = list(on_each_set(case, "sphereFoam", "u"))
    assert f"Vector instructions: {names[0]}\n" in case.run("sphereFoam")
    with open("/proc/cpuinfo") as about:
        assert ("AVX2" in names) == bool(re.search(r"\bavx2\b", about.read()))


@pytest.mark.parametrize("scheme", ["Godunov", "GRP", "highOrder 3"])
@pytest.mark.parametrize("index", range(len(POTENTIALS)))
def test_scalars(new_case, index, scheme):
    mesh, flux = mesh_of(MESHES[index % 3], 40), potential(POTENTIALS[index])
    case = new_case(mesh=mesh, flux=flux, fields=ROUGH, scheme=scheme, end=0.03)
    widest, *others = on_each_set(case.prepare(), "sphereFoam", "u").values()
    assert gap(widest, case.field("u", "0")) > 0.01
    assert all(gap(other, widest) < 1e-12 for other in others)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_water(new_case, mesh, scheme):
    fields = (
        'h0 { expression "3000*sin(5*x + 1)*cos(4*y*z) - 1500"; }'
        'hTotal { expression "x > 0.9 ? 600 : 0"; } U { east "20*cos(lat)"; north "0"; }'
    )
    cells = mesh_of(mesh, 64) + "region { lon (-90 90); lat (-50 90); walls (south); }"
    planet = quake(fault()) + "manning 0.03;"
    case = sea(new_case, cells, planet, fields, scheme=scheme, end=7200)
    widest, *others = on_each_set(case.prepare(), SOLVER, "h").values()
    assert gap(case.field("hTotal"), case.field("hTotal", "0")) > 100
    assert all(gap(other, widest) < 1e-8 for other in others)
