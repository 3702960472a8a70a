# SPDX-License-Identifier: GPL-3.0-or-later
"""GRIB files, against ecCodes' own tools."""

from pathlib import Path

import numpy as np
import pytest
from checks import gap, refused
from curved import agreement, box, read_round, tool
from datafiles import EARTH, lopsided, write_file
from foamcase import mesh_of

SAMPLES = Path("/usr/share/doc/python-grib-doc/examples")
NCAR = Path("/usr/share/ncarg/data/grb")
GFS = SAMPLES / "gfs.t12z.pgrbf120.2p5deg.grib2"


def decoded(file, where):
    """Longitudes, latitudes and values."""
    text = tool("grib_get_data", "-m", "nan", "-L", "%.7f %.7f", "-F", "%.9e", "-w", where, file)
    lats, lons, values = np.array(text.split()[3:], dtype=float).reshape(-1, 3).T
    return lons, lats, values


def entry(file, variable, select=""):
    return f'file "{file}"; variable "{variable}"; select {{ {select} }}'


@pytest.mark.parametrize(
    "file, variable, select, where",
    [
        (GFS, "v", "level 500;", "level=500"),
        (SAMPLES / "regular_latlon_surface.grib1", "2t", "", "count=1"),
        (SAMPLES / "flux.grb", "prate", "", "count=1"),
        (SAMPLES / "eta.grb", "t", "level 850;", "level=850"),
        (SAMPLES / "ngm.grb", "pwat", "", "count=1"),
        (SAMPLES / "safrica.grib2", "pwat", "message 1;", "count=1"),
        (SAMPLES / "CMC_reg_WIND_ISBL_300_ps60km_2010052400_P012.grib", "ws", "", "count=1"),
        (SAMPLES / "rotated_ll.grib1", "2t", "", "count=1"),
        (NCAR / "MET9_IR108_cosmode_0909210000.grb2", "OBSMSG_BT_IR10.8", "", "count=1"),
        (NCAR / "fh.0012_tl.press_gr.awp211.grb2", "mslet", "", "count=1"),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_a_sample_has_its_values_in_their_places(new_case, file, variable, select, where):
    points = decoded(file, f"shortName={variable},{where}")
    assert agreement(new_case, entry(file, variable, select), *points) == 1


@pytest.mark.parametrize(
    "file, variable, select, where",
    [
        (SAMPLES / "ecmwf_tigge.grb", "10u", "", "count=1"),
        (SAMPLES / "reduced_latlon_surface.grib2", "swh", "", "count=1"),
        (NCAR / "wafsgfs_L_t06z_intdsk60.grib2", "gh", "level 1000;", "count=1"),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_a_reduced_grid_is_interpolated_along_its_rows(new_case, file, variable, select, where):
    lons, lats, values = decoded(file, where)
    middle = np.flatnonzero(~np.isnan(values) & (abs(lats - 50) < 1))[::-1][30]
    step = np.diff(np.unique(lats)).max(where=np.diff(np.unique(lats)) < 2, initial=0)
    asked = entry(file, variable, select) + " interpolation linear;"
    cells, index = read_round(new_case, asked, lons[middle], lats[middle], 6 * step, 200)
    inside = np.flatnonzero((index(lons, lats) >= 0) & ~np.isnan(values))
    ours = cells[index(lons, lats)[inside]]
    assert len(inside) > 60
    assert np.median(abs(ours - values[inside])) < 0.2 * np.median(abs(ours - values[inside - 1]))


@pytest.mark.parametrize(
    "file, variable, select, words",
    [
        (GFS, "wind", "", ["no variable wind", " gh ", " v "]),
        (GFS, "t", "", ["typeOfLevel", "isobaricInhPa", "select {"]),
        (GFS, "t", "level 501;", ["level 501", " 500 "]),
        (GFS, "t", "height 500;", ["height", "typeOfLevel"]),
        (SAMPLES / "ds.maxt.bin", "tmax", "", ["4 maps", "validityDate"]),
        (SAMPLES / "spherical_pressure_level.grib1", "t", "", ["ecCodes cannot"]),
        (SAMPLES / "rap.wrfnat.grib2", "pres", "", ["ecCodes cannot"]),
        (NCAR / "ced1.lf00.t00z.eta.grb", "t", "", ["ecCodes cannot"]),
    ],
)
def test_what_is_unknown_ambiguous_or_unreadable_is_named(new_case, file, variable, select, words):
    case = new_case(fields=f"u {{ {entry(file, variable, select)} }}")
    case.run("sphereMesh")
    refused(case, "setSphereFields", file.name, *words)


def test_a_file_that_is_cut_short_is_refused(new_case):
    case = new_case(fields=f"u {{ {entry('cut.grb', 'gh', 'level 10;')} }}")
    (case.path / "cut.grb").write_bytes(GFS.read_bytes()[:100000])
    case.run("sphereMesh")
    refused(case, "setSphereFields", "cut.grb", "damaged")


def moved(new_case, east, north, more="", **settings):
    flux = f"flux {{ type wind; east {{ {east} }} north {{ {north} }} {more} }}"
    settings = {"mesh": f"{mesh_of('cubed', 64)} radius {EARTH};", "end": 43200, **settings}
    return new_case(flux=flux, fields='u { expression "sin(5*x)*cos(4*y) + z"; }', **settings)


@pytest.mark.parametrize("layout", ["one file", "several files"])
def test_a_forecast_is_a_series_by_its_valid_times(new_case, tmp_path, layout):
    """The wind doubles in 12 hours, and the messages come in no order. cdo's copy is the reference."""
    for hours in (12, 0, 6):
        keys = f"step={hours},scaleValuesBy={1 + hours / 12}"
        tool("grib_copy", "-w", "shortName=u/v,level=500", GFS, tmp_path / "level")
        tool("grib_set", "-s", keys, tmp_path / "level", tmp_path / f"f{hours}.grb")
    for name, order in ("mixed", (12, 0, 6)), ("sorted", (0, 6, 12)):
        (tmp_path / name).write_bytes(
            b"".join((tmp_path / f"f{h}.grb").read_bytes() for h in order)
        )
    tool("cdo", "-f", "nc", "-b", "F64", "copy", tmp_path / "sorted", tmp_path / "copy.nc")

    def solved(file):
        return moved(
            new_case, *(f'file "{tmp_path / file}"; variable {name};' for name in "uv")
        ).solve()

    ours = solved("mixed" if layout == "one file" else "f*.grb")
    assert gap(ours.field(), ours.field(time="0")) > 0.5
    assert gap(ours.field(), solved("copy.nc").field()) < 1e-5


@pytest.mark.parametrize(
    "file, meridian, cone", [("eta.grb", 265, np.sin(np.radians(25))), ("safrica.grib2", 28, -1)]
)
def test_winds_along_a_projection_are_turned(new_case, tmp_path, file, meridian, cone):
    """A Lambert and a stereographic grid turn by a multiple of the longitude from their own meridian."""
    lons, lats, _ = decoded(SAMPLES / file, "count=1")
    turn = cone * np.radians((lons - meridian + 180) % 360 - 180)
    speed = 40 * np.cos(np.radians(lats))
    rules = 'set packingType="grid_simple"; set bitsPerValue=16; set typeOfLevel="isobaricInhPa";'
    for name, values in ("u", speed * np.cos(turn)), ("v", speed * np.sin(turn)):
        numbers = ",".join(f"{value:.4f}" for value in values)
        rules += f'set shortName="{name}"; set values={{{numbers}}}; write;'
    (tmp_path / "rules").write_text(f"if (count == 1) {{ {rules} }}")
    tool("grib_filter", "-o", tmp_path / "zonal.grb", tmp_path / "rules", SAMPLES / file)

    mesh = box(-128, -100, 25, 48, 0.5) if cone > 0 else box(36, 52, -33, -15, 0.5)
    parts = [f'file "{tmp_path / "zonal.grb"}"; variable {name};' for name in "uv"]
    turned = moved(new_case, *parts, mesh=mesh, end=10000).solve()
    assert "are turned to east and north" in turned.log
    exact = turned.copy("exact").write(
        "constant/fluxProperties", 'flux { type velocity; east "40*cos(lat)"; north "0"; }'
    )
    exact.solve()
    unturned = moved(new_case, *parts, "components eastNorth;", mesh=mesh, end=10000).solve()
    assert gap(turned.field(), exact.field()) < 0.02 * gap(unturned.field(), exact.field())


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(
    "kind", ["lcc +lat_1={a} +lat_2={b} +lat_0={a}", "stere +lat_0={pole} +lat_ts={b}"]
)
@pytest.mark.parametrize("flags", [0, 64, 128, 192])
def test_a_cone_on_an_ellipsoid_in_either_hemisphere_and_any_order(
    new_case, tmp_path, side, kind, flags
):
    """GDAL projects a field, and its rows and columns are then reversed as the flags say."""
    write_file(
        tmp_path / "q.nc",
        {"q": lambda lon, lat, t: 900 * lopsided(lon, lat)},
        np.arange(100, 180.0),
        np.arange(-80, 81.0),
    )
    system = (
        f"+proj={kind.format(a=30 * side, b=60 * side, pole=90 * side)} +lon_0=140 +datum=WGS84"
    )
    extent = [
        "-te",
        125,
        min(30 * side, 55 * side),
        155,
        max(30 * side, 55 * side),
        "-te_srs",
        "EPSG:4326",
    ]
    tool(
        "gdalwarp",
        "-s_srs",
        "EPSG:4326",
        "-t_srs",
        system,
        *extent,
        "-tr",
        4e4,
        4e4,
        "-r",
        "cubic",
        "-et",
        0,
        "q.nc",
        "q.tif",
        cwd=tmp_path,
    )
    tool(
        "gdal_translate",
        "-of",
        "GRIB",
        "-co",
        "DATA_ENCODING=IEEE_FLOATING_POINT",
        "q.tif",
        "up.grb",
        cwd=tmp_path,
    )
    table = np.loadtxt(
        tool("gdal_translate", "-q", "-of", "XYZ", tmp_path / "q.tif", "/vsistdout/").splitlines()
    )
    table = table.reshape(len(np.unique(table[:, 1])), -1, 3)[
        :: -1 if flags & 64 else 1, :: -1 if flags & 128 else 1
    ]
    lon, lat = map(
        float,
        tool(
            "gdaltransform",
            "-s_srs",
            system,
            "-t_srs",
            "EPSG:4326",
            "-output_xy",
            input="{} {}".format(*table[0, 0]),
        ).split(),
    )
    first = f"set longitudeOfFirstGridPointInDegrees={lon % 360:.6f}; set latitudeOfFirstGridPointInDegrees={lat:.6f};"
    values = ",".join(f"{value:.4f}" for value in table[..., 2].ravel())
    (tmp_path / "rules").write_text(
        f"set scanningMode={flags}; {first} set values={{{values}}}; write;"
    )
    tool("grib_filter", "-o", "q.grb", "rules", "up.grb", cwd=tmp_path)

    name = tool("grib_get", "-p", "shortName", tmp_path / "q.grb").strip()
    fields = f'u {{ {entry(tmp_path / "q.grb", name)} interpolation linear; }} q {{ expression "900*(sin(3*x + y) + y*z + 0.5*z + 1)"; }}'
    case = new_case(mesh=box(135, 145, 42 * side - 4, 42 * side + 4, 0.5), fields=fields).prepare()
    assert gap(case.field(), case.field("q")) < 0.5


def test_files_of_two_levels_are_no_series_and_indices_are_passed_over(new_case, tmp_path):
    for hours, level in (0, 500), (12, 850):
        tool(
            "grib_set",
            "-S",
            "-w",
            f"shortName=u/v,level={level}",
            "-s",
            f"step={hours}",
            GFS,
            tmp_path / f"f{hours}",
        )
    (tmp_path / "f0.idx").write_text("1:0:d=2011011012:UGRD:500 mb")
    case = moved(new_case, *(f'file "{tmp_path}/f*"; variable {name};' for name in "uv")).prepare()
    refused(case, "sphereFoam", "level 500", "level 850", "one level")


def test_components_that_do_not_belong_together_draw_a_warning(new_case):
    case = moved(
        new_case, entry(GFS, "v", "level 500;"), entry(GFS, "u", "level 850;"), end=10
    ).solve()
    assert "Exchange east and north" in case.log and "level 850" in case.log
