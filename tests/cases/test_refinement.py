# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from checks import ROUGH, SCHEMES, keeps_mass_and_bounds, refused
from foamcase import AXIS, TILTED, mesh_of, potential
from measuring import count_cells
from regions import passes_check_mesh

BOXES = {
    "across 0": "refine ( { lon (-20 25); lat (-10 35); levels 2; } );",
    "a pole": "refine ( { lat (60 90); levels 1; } );",
}


@pytest.mark.parametrize("box", BOXES)
@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_refined_box_keeps_the_order_and_adds_no_error(new_case, mesh, box):
    def solved(n, refine):
        return new_case(
            mesh=mesh_of(mesh, n) + refine,
            flux=potential(f"{TILTED}*u^2/2"),
            fields='u { expression "1 + 0.3*(x + z*y)"; }',
            exact=f"u {{ type axial; axis {AXIS}; }}",
        ).solve()

    coarse, fine, plain = solved(64, BOXES[box]), solved(128, BOXES[box]), solved(128, "")
    assert count_cells(fine) > 1.1 * count_cells(plain)
    assert np.log2(coarse.error() / fine.error()) > 1.8
    for norm in ("l1", "l2", "linf"):
        assert fine.error(norm) < 1.2 * plain.error(norm), norm


def levels_across_faces(case):
    """From the cells' volumes; a ring that merges is left to the caller."""
    case.run("postProcess", "-func", "writeCellVolumes", "-time", "0")
    volumes = case.field("V", "0")
    owner, neighbour = (
        np.array(
            (case.path / "constant" / "polyMesh" / name)
            .read_text()
            .split("(")[-1]
            .split(")")[0]
            .split(),
            dtype=int,
        )
        for name in ("owner", "neighbour")
    )
    return np.abs(np.log(volumes[owner[: len(neighbour)]] / volumes[neighbour])) / np.log(4)


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_any_boxes_are_graded_and_keep_mass_and_bounds(new_case, mesh):
    random = np.random.default_rng(4)
    unrefined = count_cells(new_case(mesh=mesh_of(mesh, 32)).prepare())
    for scheme in SCHEMES:
        boxes = " ".join(
            f"{{ lon ({lon} {lon + 9}); lat ({lat} {lat + 7}); levels {levels}; }}"
            for lon, lat, levels in zip(
                random.uniform(-180, 180, 3), random.uniform(-90, 83, 3), (1, 2, 3), strict=True
            )
        )
        case = new_case(
            mesh=f"{mesh_of(mesh, 32)} refine ({boxes});",
            fields=ROUGH,
            scheme=scheme,
            end=0.2,
            writeFormat="ascii",
        )
        keeps_mass_and_bounds(case.solve())
        passes_check_mesh(case)
        assert count_cells(case) > unrefined + 63
        assert mesh == "web" or 0.8 < levels_across_faces(case).max() < 1.3


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
@pytest.mark.parametrize("part", ["", "refine ( { lon (-40 20); lat (55 90); levels 2; } );"])
def test_a_prime_count_that_is_merged_in_pairs_is_as_good_as_the_next(new_case, part, scheme):
    def solved(n):
        return new_case(
            mesh=f"type web; nLongitude {n}; nLatitude 32; mergeInPairs yes; {part}",
            flux=potential("x*u"),
            fields='u { expression "y"; }',
            exact="u { type axial; axis (1 0 0); }",
            scheme=scheme,
        ).solve()

    prime, even = solved(61), solved(64)
    keeps_mass_and_bounds(prime)
    passes_check_mesh(prime)
    assert prime.error() < 1.5 * even.error()
    assert len(prime.table()["Time"]) < 1.3 * len(even.table()["Time"])


def test_each_level_halves_the_cells(new_case):
    box = "lon (0 45); lat (0 22.5);"
    case = new_case(
        mesh=f"{mesh_of('web', 32)} region {{ {box} }} refine ( {{ {box} levels 3; }} );"
    )
    assert count_cells(case.prepare()) == 4 * 2 * 64


def test_an_icosahedral_mesh_is_not_refined(new_case):
    refused(
        new_case(mesh=mesh_of("icosahedral", 32) + BOXES["a pole"]),
        "sphereMesh",
        "Entry refine is for webs and cubes",
    )
