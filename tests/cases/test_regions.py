# SPDX-License-Identifier: GPL-3.0-or-later
import re

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap, refused
from foamcase import TILTED, mesh_of, potential
from measuring import cost, count_cells
from regions import PLACES, among, degrees, near, passes_check_mesh
from watercases import SOLVER

BOXES = {
    "across 0": ("lon (290 70); lat (-55 60);", (0, 3), ["west", "east", "south", "north"]),
    "a cap": ("lat (15 90);", (40, 87), ["south"]),
}


def patches(case):
    text = (case.path / "constant" / "polyMesh" / "boundary").read_text()
    return dict(re.findall(r"(\w+)\s*\{\s*type\s+(\w+);", text))


def pair(new_case, mesh, box, **settings):
    steps = {"deltaT": 0.004, "adjustTimeStep": "no", "end": 0.02}
    return [
        new_case(mesh=mesh_of(mesh, 128) + region, **steps, **settings)
        for region in (f"region {{ {box} }}", "")
    ]


@pytest.mark.parametrize("box", BOXES)
@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_a_regional_scalar_is_the_global_one(new_case, mesh, scheme, box):
    entries, place, sides = BOXES[box]
    fields = f'u {{ expression "0.5 + {near(*place, 14)}"; }} {PLACES}'
    part, whole = (c.solve() for c in pair(new_case, mesh, entries, fields=fields, scheme=scheme))
    assert gap(part.field(), part.field(time="0")) > 0.01
    assert gap(part.field(), whole.field()[among(part, whole)]) < 1e-10
    assert sorted(patches(part)) == sorted([*sides, "inner", "outer"])


@pytest.mark.parametrize("box", BOXES)
@pytest.mark.parametrize(
    "mesh, scheme", [*((m, "GRP") for m in MESHES), ("web", "Godunov"), ("cubed", "highOrder")]
)
def test_regional_water_is_the_global_one(new_case, mesh, scheme, box):
    entries, place, _ = BOXES[box]
    fields = f"""hTotal {{ expression "0.1*{near(*place, 14)}"; }} h0 {{ expression "0.2*x*y - 1"; }}
        U {{ east "0"; north "0"; }} {PLACES}"""
    part, whole = (
        case.write("constant/planetProperties", "g 1; Omega (0 1 2);").solve(SOLVER)
        for case in pair(new_case, mesh, entries, fields=fields, scheme=scheme)
    )
    assert np.abs(part.field("U")).max() > 0.005
    for name in ("h", "U"):
        assert gap(part.field(name), whole.field(name)[among(part, whole)]) < 1e-10


@pytest.mark.parametrize("mesh", MESHES)
def test_a_region_is_the_cells_whose_centres_are_in_its_box(new_case, mesh):
    whole = new_case(mesh=mesh_of(mesh, 64), fields=PLACES).prepare()
    lon, lat = degrees(whole)
    random = np.random.default_rng(13)
    for _ in range(4):
        west, width = random.uniform(-360, 360), random.uniform(40, 300)
        south, north = random.uniform(-80, -10), random.uniform(10, 80)
        box = f"region {{ lon ({west} {west + width}); lat ({south} {north}); walls (east); }}"
        part = new_case(mesh=mesh_of(mesh, 64) + box, fields=PLACES).prepare()
        beyond = np.maximum.reduce(
            [abs((lon - west - width / 2 + 180) % 360 - 180) - width / 2, south - lat, lat - north]
        )
        kept = np.isin(np.arange(len(lon)), among(part, whole))
        assert kept.sum() == count_cells(part)
        assert kept[beyond < -0.3].all() and not kept[beyond > 0.3].any()
        assert (patches(part)["east"], patches(part)["west"]) == ("wall", "patch")
        passes_check_mesh(part)


@pytest.mark.parametrize(
    "mesh, cells",
    [
        ("type web; nLongitude 86400; nLatitude 43200;", 480 * 480),
        ("type cubed; n 10000;", 49_000),
        ("type icosahedral; level 13;", 65_000),
    ],
)
def test_a_small_box_of_a_huge_mesh_is_small(new_case, mesh, cells):
    case = new_case(mesh=f"{mesh} radius 6371220; region {{ lon (-1 1); lat (9 11); }}")
    assert cost(case, "sphereMesh")[1] < 300e6
    assert count_cells(case) == pytest.approx(cells, rel=0.3)
    case.control(endTime=1e9, deltaT=1e9, writeInterval=1e9)
    case.write("constant/fluxProperties", potential(f"{TILTED}*u"))
    case.run("setSphereFields")
    case.run("sphereFoam")
    assert gap(case.field(), np.sin(np.radians(10))) < 0.02


@pytest.mark.parametrize(
    "entries, words",
    [
        ("region { lon (10 10); }", ["Entry lon", "the box is empty"]),
        ("region { lat (20 -20); }", ["Entry lat", "the box is empty"]),
        ("region { lon (1 1.1); lat (1 1.1); }", ["region", "no cell"]),
        ("region { lat (0 95); }", ["Entry lat", "beyond a pole"]),
        ("region { lon (0 90); walls (eats); }", ["eats", "west east"]),
        (
            "region { lat (0 90); walls (north); }",
            ["'north', which is no side", "Valid choices: south"],
        ),
        ("region { long (0 90); }", ["Unknown keyword 'long'", "Valid keywords: lon"]),
        ("refine ( { lon (0 9); lat (0 9); levels 40; } );", ["Entry levels 40", "from 0 to 12"]),
        ("refine ( { levels 12; } );", ["The mesh would have", "the levels of refine"]),
        ("refine ( { lat (5 5); levels 1; } );", ["Entry lat", "the box is empty"]),
    ],
)
def test_a_bad_box_is_refused(new_case, entries, words):
    case = new_case(mesh=mesh_of("web", 32) + entries)
    refused(case, "sphereMesh", "sphereMeshDict", *words)
    assert not (case.path / "constant" / "polyMesh").exists()
