# SPDX-License-Identifier: GPL-3.0-or-later
import shutil

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap, refused
from foamcase import TILTED, mesh_of, potential

SHOCK = 'u { expression "x + 0.3*y > 0.1 ? 1 : 0.5*z"; }'

# Planes through the poles and across the merged rings
CUTS = {"Godunov": (1, 1, 3), "GRP": (2, 1, 3), "highOrder": (2, 1, 1)}


def shocked(new_case, mesh="web", scheme="GRP", **settings):
    flux = potential(f"({TILTED} + 0.3*sin(t + 3*x))*u^2/2")
    return new_case(
        mesh=mesh_of(mesh, 32), flux=flux, fields=SHOCK, scheme=scheme, end=1, **settings
    )


def assert_parallel_agrees(serial, case, ranks, *options):
    case.run("sphereFoam", *options, ranks=ranks)
    case.run("reconstructPar", *options)
    assert case.times() == serial.times()
    assert gap(case.field(), serial.field()) == 0
    assert gap(case.table()["mass"], serial.table()["mass"]) < 1e-12


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_ranks_agree_with_the_serial_run(new_case, mesh, scheme):
    serial = shocked(new_case, mesh, scheme).solve()
    case = shocked(new_case, mesh, scheme).prepare()
    assert_parallel_agrees(serial, case, case.decompose(CUTS[scheme]))


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
def test_cuts_through_cube_corners_and_scattered_cells(new_case, scheme):
    serial = shocked(new_case, "cubed", scheme).solve()
    n = len(serial.field())
    for ranks in (np.arange(n) * 6 // n, np.random.default_rng(1).integers(3, size=n)):
        case = shocked(new_case, "cubed", scheme).prepare()
        assert_parallel_agrees(serial, case, case.hand_out(ranks))


def test_one_rank_has_every_cell(new_case):
    # OpenFOAM refuses -parallel on a single rank, so the other is there but has nothing to do.
    serial = shocked(new_case).solve()
    case = shocked(new_case).prepare()
    assert_parallel_agrees(serial, case, case.hand_out([1] * len(serial.field())))


def test_set_fields_in_parallel_with_collated_files(new_case):
    exact = "u { type initial; }"
    serial = shocked(new_case, exact=exact, writeInterval=0.5).solve()
    case = shocked(new_case, exact=exact, writeInterval=0.5, startFrom="latestTime", endTime=0.5)
    collated = ("-fileHandler", "collated")
    case.run("sphereMesh")
    ranks = case.decompose((1, 2, 1), *collated)
    case.run("setSphereFields", *collated, ranks=ranks)
    case.run("sphereFoam", *collated, ranks=ranks)
    case.control(endTime=1).run("sphereFoam", *collated, ranks=ranks)
    case.run("reconstructPar", *collated)
    assert (case.path / "processors2" / "1" / "u").exists()
    assert gap(case.field(), serial.field()) == 0
    assert case.table("errors_u", start="0.5")["l2"][-1] == pytest.approx(
        serial.error("l2"), rel=1e-12
    )


@pytest.mark.parametrize("mesh", MESHES)
def test_a_renumbered_mesh_gives_the_same_cells(new_case, mesh):
    cases = [shocked(new_case, mesh, "highOrder") for _ in range(2)]
    for case in cases:
        case.write(
            "system/setSphereFieldsDict",
            f'fields {{ {SHOCK} tag {{ expression "x + pi*y + exp(2)*z"; }} }}',
        )
        case.prepare()
    cases[1].run("renumberMesh", "-overwrite")
    assert gap(cases[0].field("tag"), cases[1].field("tag")) > 1
    for case in cases:
        case.run("sphereFoam")
    a, b = (case.field()[np.argsort(case.field("tag", "0"))] for case in cases)
    assert gap(a, b) == 0


def test_an_error_on_one_rank_ends_all(new_case):
    case = new_case(flux=potential("(z > 0.9 && t > 0.1 ? sqrt(-z) : x)*u")).prepare()
    ranks = case.decompose((1, 1, 3))
    refused(case, "sphereFoam", "not finite", ranks=ranks)

    shutil.rmtree(case.path / "processor1" / "0")
    (case.path / "processor1" / "0").mkdir()
    refused(case, "sphereFoam", "processor1/0/u", ranks=ranks)
