# SPDX-License-Identifier: GPL-3.0-or-later
"""Text grids as ESRI, GDAL, GRASS and GeoClaw spell them."""

import numpy as np
import pytest
from checks import gap, refused
from foamcase import mesh_of

CORNER = "ncols 3\nnrows 2\nxllcorner 178\nyllcorner 10\ncellsize 1\n"
ROWS = "{} -2.5 -3\n-4 -5 -6\n"
WANTED = np.array([-4, -5, -6, 7, -2.5, -3])
POINTS = [(178.5 + i % 3, 10.5 + i // 3, z) for i, z in enumerate(WANTED)]


def grids(new_case, texts, more=""):
    """A field for each text, on cells that are its boxes. A hole is filled with 7."""
    fields = "".join(f'u{i} {{ file "{i}.txt"; fillValue 7; {more} }}' for i in range(len(texts)))
    mesh = mesh_of("web", 360) + "region { lon (178 181); lat (10 12); }"
    case = new_case(mesh=mesh, fields=fields + 'order { expression "100*z - y"; }')
    for i, text in enumerate(texts):
        (case.path / f"{i}.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
    case.run("sphereMesh")
    return case


def values(case, i=0):
    return case.field(f"u{i}")[case.field("order").argsort()]


def all_read(new_case, texts):
    case = grids(new_case, texts)
    log = case.run("setSphereFields")
    for i, text in enumerate(texts):
        assert gap(values(case, i), WANTED) < 1e-9, text
    assert "Warning" not in log
    return case


def xyz(form="{x} {y} {z}\n", hole=None):
    rows = [(x, y, hole if z == 7 else z) for x, y, z in POINTS if z != 7 or hole is not None]
    return "".join(form.format(x=x, y=y, z=z, west=(x + 180) % 360 - 180) for x, y, z in rows)


def test_every_spelling_of_the_header(new_case):
    headers = [
        "3 mx\n2 my\n178.5 xll\n10.5 yll\n1 1 dx, dy\n-1 nodata_value\n",
        "3\n2\n178.5\n10.5\n1.0d0\n-1\n",
        "3 ncols in all\n2 nrows\n178 XLLCORNER\n10.5 ylower\n1 dx ! 1 degree\n-1 nodata\n",
        "# A bay\nNROWS = 2\nNCOLS=3\nDX 1\nDY 1\nXLLCENTRE -181.5\nYLLCENTRE 10.5\nnoDataValue -1\n",
        "ncols 3 nrows 2 xllcorner 178 yllcorner 10 cellsize 1 NODATA_value -1\n",
        "north: 12\nsouth: 10\neast: 181\nwest: 178\nrows: 2\ncols:3\nnull: -1\n",
    ]
    texts = [header + ROWS.format(-1) for header in headers]
    commas = (texts[0].replace("1 1 dx, dy", "1.0 cellsize")).replace(".", ",")
    pairs = CORNER + "-9999,-2.5\n-3,-4\n-5,-6\n"
    all_read(new_case, [*texts, commas, pairs, headers[1] + ROWS.format(-1).replace(" ", "\n")])


def test_every_spelling_of_no_value(new_case):
    marks = [
        ("-3.40282e+38", "-3.4028234663852886e+38"),
        ("-1.7976931348623157e+308", "-1.79769313486232e+308"),
        ("-2.14748e+09", "-2147483648"),
        ("-9999.9", "-9999.900390625"),
        ("0", "0.0"),
        *((word, word) for word in ("nan", "-nan(ind)", "null", "-1.#IND", "1.#QNAN", "-inf", "*")),
    ]
    declared = [f"{CORNER}NODATA_value {mark}\n{ROWS.format(hole)}" for mark, hole in marks]
    customary = [CORNER + ROWS.format(hole) for hole in (-9999, -32768, 99999, "NaN", 1.70141e38)]
    all_read(new_case, declared + customary)


def test_a_customary_mark_may_be_a_value(new_case):
    trench = xyz(hole=-9999).replace("-6.0", "-10500")
    case = grids(new_case, [trench, f"{CORNER}NODATA_value -1\n{ROWS.format(-9999)}"])
    case.run("setSphereFields")
    assert values(case, 0)[3] == values(case, 1)[3] == -9999

    assert "add: noData 1e30;" in grids(new_case, [xyz(hole=-9999)]).run("setSphereFields")
    for entry, wanted in (("noData 1e30;", [-6, -9999]), ("noData -6;", [7, -9999])):
        case = grids(new_case, [xyz(hole=-9999)], entry)
        case.run("setSphereFields")
        assert values(case)[2:4] == pytest.approx(wanted)


def test_rows_of_x_y_z(new_case):
    texts = [
        xyz(),
        "".join(sorted(xyz(hole=-99999).splitlines(True), reverse=True)),
        "\ufeffX,Y,Z\r\n" + xyz("{west},{y},{z}\r\n", ""),
        "latitude,longitude,altitude\ndegrees_north,degrees_east,m\n" + xyz("{y},{x},{z}\n", "NaN"),
        '"id";"Lat (deg)";"Lon (deg)";"Elevation"\n' + xyz("1;{y};{x};{z}\n").replace(".", ","),
        "Survey 12\n# The columns are lat, lon and height in metres\n" + xyz("{y}\t{x}\t{z}\n"),
    ]
    all_read(new_case, texts)


def test_a_column_that_is_left_out_is_a_hole(new_case):
    rows = [f"{x} {y} -1\n" for x in (176.5, 177.5, 178.5, 180.5, 181.5) for y in (10.5, 11.5)]
    case = grids(new_case, ["".join(rows)])
    case.run("setSphereFields")
    assert values(case) == pytest.approx([-1, 7, -1] * 2)


def test_what_gdal_writes(new_case):
    source = grids(new_case, [f"{CORNER}NODATA_value -32768\n{ROWS.format(-32768)}"])
    formats = ["AAIGrid", "XYZ", "XYZ -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=,"]
    for i, options in enumerate(formats):
        source.run("gdal_translate", "-of", *options.split(), "0.txt", f"out{i}")
    all_read(new_case, [(source.path / f"out{i}").read_text() for i in range(len(formats))])


def test_what_is_assumed_is_said(new_case):
    texts = [CORNER.replace("xllcorner 178", "x0 178.5"), CORNER + "byteorder LSBFIRST\n"]
    case = grids(new_case, [text + ROWS.format(7) for text in texts])
    log = case.run("setSphereFields")
    assert "x0. By its place it is taken for xllcenter" in log and "byteorder, which is ign" in log
    assert gap(values(case, 0), WANTED) < 1e-9 and gap(values(case, 1), WANTED) < 1e-9

    (case.path / "0.txt").write_text("lon lat depth\n" + xyz(hole=7))
    case.write("system/setSphereFieldsDict", 'fields { h0 { file "0.txt"; } }')
    assert "add: scale -1;" in case.run("setSphereFields")


@pytest.mark.parametrize(
    "text, words",
    [
        (xyz("{y} {x} {z}\n"), ["line 1", "lat lon z"]),
        (xyz("0 {x} {y} {z}\n"), ["line 1", "not 4"]),
        (xyz() + "178.5 10.5 3\n", ["both -4 and 3", "layers"]),
        (
            "".join(f"{178 + i / 9} {10 + i * i % 7 + i / 99} 1\n" for i in range(9)),
            ["gmt triangulate"],
        ),
        (CORNER + "ncols 4\n" + ROWS.format(1), ["ncols twice"]),
        (CORNER.replace("ncols 3", "ncols 3.5") + ROWS.format(1), ["ncols is 3.5"]),
        (xyz().encode("utf-16"), ["UTF-16"]),
        (b"II*\0" + bytes(99), ["GeoTIFF", "damaged"]),
    ],
)
def test_a_bad_file_is_refused_without_asking_for_a_variable(new_case, text, words):
    refused(grids(new_case, [text]), "setSphereFields", "0.txt", *words)
