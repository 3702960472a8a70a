# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from checks import gap, refused
from datafiles import Boxes

GLOBAL = '{ file "data.nc"; variable q; }'
CORNER = "ncols 4\nnrows 2\nxllcorner -30\nyllcorner 0\ncellsize 15\nNODATA_value -9999\n"
VALUES = "100 200 -9999 -9999\n100 200 400 -9999\n"


def layered(new_case, text, entry=f'layers ( {GLOBAL} {{ file "bay.asc"; }} );'):
    case = Boxes(new_case).add("q", Boxes.numbered).case
    (case.path / "bay.asc").write_bytes(text.encode())
    return case.write("system/setSphereFieldsDict", f"fields {{ u {{ {entry} }} }}")


def read(case):
    case.run("setSphereFields")
    return np.resize(case.field(), (6, 12))


def over(under, scale=1):
    wanted = under + np.zeros((6, 12))
    share = np.sin(np.radians(15)) / 0.5 / 2
    wanted[3, 11] = 150 * scale
    wanted[3, 0] += share * (400 * scale - wanted[3, 0])
    return wanted


@pytest.mark.parametrize(
    "text",
    [
        CORNER + VALUES,
        "\ufeff" + (CORNER.upper() + "\n" + VALUES.replace(" ", "\t")).replace("\n", "\r\n"),
        CORNER.replace("xllcorner -30", "xllcenter 337.5").replace("yllcorner 0", "yllcenter 7.5")
        + VALUES,
        "4 ncols\n2 nrows\n-22.5 xlower\n7.5 ylower\n15 15 cellsize\n-9999 nodata_value\n"
        + VALUES.replace("400", "4.0D+02").replace(" ", "\n"),
    ],
)
def test_a_later_layer_wins_where_it_has_values(new_case, text):
    assert gap(read(layered(new_case, text)), over(Boxes.numbered)) < 1e-10


def test_order_scale_and_fill(new_case):
    under = f'layers ( {{ file "bay.asc"; }} {GLOBAL} );'
    assert gap(read(layered(new_case, CORNER + VALUES, under)), Boxes.numbered) == 0
    alone = 'file "bay.asc"; scale -2; fillValue 7;'
    assert gap(read(layered(new_case, CORNER + VALUES, alone)), over(7, -2)) < 1e-10


def test_tiles_that_meet_within_a_cell_cover_it(new_case):
    case = layered(new_case, "", 'layers ( { file "a.asc"; } { file "b.asc"; } );')
    for name, west, value in (("a", 15, 1), ("b", 195, 3)):
        header = f"ncols 1\nnrows 1\nxllcorner {west}\nyllcorner -90\ncellsize 180\n"
        (case.path / f"{name}.asc").write_text(f"{header}{value}\n")
    assert gap(read(case), np.array([2, *[1] * 5, 2, *[3] * 5])) < 1e-12


@pytest.mark.parametrize(
    "text, words",
    [
        (CORNER + VALUES[:-7], ["7 values", "make 8"]),
        (CORNER + VALUES.replace("400", "4oo"), ["line 8", "4oo"]),
        (CORNER.replace("-30", "512000") + VALUES, ["xllcorner", "degrees"]),
        (CORNER.replace("nrows 2\n", "") + VALUES, ["lacks nrows"]),
    ],
)
def test_a_bad_grid_is_refused(new_case, text, words):
    refused(layered(new_case, text), "setSphereFields", "bay.asc", *words)


def test_a_place_without_any_layer_is_refused(new_case):
    case = layered(new_case, CORNER + VALUES, 'layers ( { file "bay.asc"; } );')
    refused(case, "setSphereFields", "latitude", "fillValue")
