# SPDX-License-Identifier: GPL-3.0-or-later
import re

import numpy as np
import pytest
from checks import ROUGH, SCHEMES, keeps_mass_and_bounds, refused
from foamcase import AXIS, TILTED, mesh_of, potential
from measuring import count_cells
from regions import passes_check_mesh
from watercases import ETOPO5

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


def levels_of(case):
    """The cells of each level, as sphereMesh reports them."""
    table = case.run("sphereMesh").split("Mean width")[1]
    return {int(level): int(n) for level, n in re.findall(r"(?m)^ +(\d+) +(\d+) +\S+$", table)}


def finest_cells(case):
    """Whether each cell is of the finest level."""
    case.prepare().run("postProcess", "-func", "writeCellVolumes", "-time", "0")
    volumes = case.field("V", "0")
    return volumes < 2.2 * volumes.min()


@pytest.mark.parametrize("mesh", ["web", "cubed"])
@pytest.mark.parametrize("place", [(179, 10), (-44, 33)])
def test_near_refines_a_circle(new_case, mesh, place):
    refine = f"radius 6e6; refine ( {{ near ({place[0]} {place[1]}); within 1.2e6; levels 3; }} );"
    case = new_case(
        mesh=mesh_of(mesh, 64) + refine,
        fields=f'd {{ expression "6e6*acos({cosine_to(*place)})"; }}',
    )
    levels = levels_of(case)
    distances = case.prepare().field("d")
    assert sum(levels.values()) == count_cells(case) and sorted(levels) == [0, 1, 2, 3]
    assert (distances < 1.2e6).sum() < levels[3] < (distances < 1.42e6).sum()
    assert levels[3] > 0.95 * np.pi * 0.2**2 / (2 * np.pi / 512) ** 2


def cosine_to(lon, lat):
    return f"sin(lat)*{np.sin(np.radians(lat))} + cos(lat)*{np.cos(np.radians(lat))}*cos(lon - {np.radians(lon)})"


def write_slope(case, name, west, step, count):
    """A text grid whose ground rises by 100 m in a degree of longitude, through 0 at longitude 0."""
    row = " ".join(str(100 * (west + step * i)) for i in range(count))
    header = f"ncols {count}\nnrows {count}\nxllcenter {west}\nyllcenter {west}\ncellsize {step}\n"
    (case.path / name).write_text(header + f"{row}\n" * count)


@pytest.mark.parametrize("step", [0.05, 4])
def test_relief_refines_a_band_of_heights_whether_the_file_is_fine_or_coarse(new_case, step):
    refine = 'refine ( { lat (-5 5); relief { file "slope.asc"; } between (-140 60); levels 3; } );'
    case = new_case(mesh=mesh_of("web", 360) + "region { lon (-10 10); lat (-10 10); }" + refine)
    write_slope(case, "slope.asc", -12, step, round(24 / step) + 1)
    # The cells of a quarter degree from 1.5 W to 0.75 E are halved.
    assert levels_of(case)[3] == 18 * 80


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_relief_refines_every_coast_and_no_deep_sea(new_case, mesh):
    relief = f'file "{ETOPO5}"; variable ROSE;'
    refine = f"refine ( {{ relief {{ {relief} }} between (-100 10); levels 3; }} );"
    case = new_case(
        mesh=mesh_of(mesh, 360) + "region { lon (-15 10); lat (30 45); }" + refine,
        fields=f"h0 {{ {relief} }}",
    )
    finest, ground = finest_cells(case), case.field("h0")
    assert finest[(ground > -100) & (ground < 10)].all() and (ground < -4000).sum() > 20
    assert not finest[ground < -4000].any() and finest.sum() < 0.3 * 25 * 15 * 64


def test_a_later_layer_of_relief_hides_an_earlier_one(new_case):
    layers = '( { file "a.asc"; } { file "b.asc"; offset 1000; } )'
    refine = f"refine ( {{ relief {{ layers {layers}; }} between (-10 10); levels 1; }} );"
    case = new_case(mesh=mesh_of("web", 360) + "region { lon (-10 10); lat (-10 10); }" + refine)
    write_slope(case, "a.asc", -12, 1, 25)
    write_slope(case, "b.asc", -3, 1, 7)
    assert levels_of(case)[1] == 4 * 2 * (20 - 6)


@pytest.mark.parametrize(
    "entry, words",
    [
        ("near (0 0);", ["within"]),
        ("within 1;", ["near"]),
        ("near (0 100); within 1;", ["latitude"]),
        ('relief { file "slope.asc"; }', ["between"]),
        ("between (0 1);", ["relief"]),
        ('relief { file "slope.asc"; } between (20 -200);', ["lower height first"]),
        ('relief { file "none.nc"; variable z; } between (0 1);', ["none.nc"]),
        ('relief { file "slope.asc"; fil 0; } between (0 1);', ["fil"]),
    ],
)
def test_a_bad_entry_of_refine_is_refused(new_case, entry, words):
    case = new_case(mesh=mesh_of("web", 32) + f"refine ( {{ {entry} levels 1; }} );")
    write_slope(case, "slope.asc", -12, 1, 25)
    refused(case, "sphereMesh", *words)


def test_a_relief_that_refines_nothing_draws_a_warning(new_case):
    refine = 'refine ( { relief { file "slope.asc"; } between (2000 3000); levels 1; } );'
    case = new_case(mesh=mesh_of("web", 32) + refine)
    write_slope(case, "slope.asc", -12, 1, 25)
    assert "no ground between those heights" in case.run("sphereMesh")
