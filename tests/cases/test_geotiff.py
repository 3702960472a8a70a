# SPDX-License-Identifier: GPL-3.0-or-later
"""GeoTIFFs in the layouts that GDAL writes, against the netCDF file that they were made from."""

import os
import shutil
from pathlib import Path

import netCDF4
import numpy as np
import pytest
from checks import gap, refused
from curved import box, tool
from datafiles import write_file

LONS, LATS = np.arange(-75 + 1 / 120, -72, 1 / 60), np.arange(-38 + 1 / 120, -35, 1 / 60)
MESH = box(-74.4, -72.6, -37.4, -35.6, 0.05)


def relief(lon, lat, t):
    return np.round(1000 * np.sin(300 * lon) * np.cos(200 * lat) + 30000 * (lon + 1.283))


@pytest.fixture
def source(tmp_path):
    write_file(tmp_path / "z.nc", {"z": relief}, LONS, LATS, units="m")
    tool("gdal_translate", "-a_srs", "EPSG:4326", "z.nc", "z.tif", cwd=tmp_path)
    return tmp_path / "z.tif"


def asking(new_case, file, more="", mesh=MESH):
    return new_case(mesh=mesh, fields=f'h0 {{ file "{file}"; {more} }}')


def cells(new_case, file, more="", mesh=MESH):
    return asking(new_case, file, more, mesh).prepare().field("h0")


def converted(source, command):
    tool(*command.split(), source, source.with_name("other.tif"))
    return source.with_name("other.tif")


@pytest.mark.parametrize(
    "options",
    [
        "",
        "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=48 -co COMPRESS=DEFLATE -co PREDICTOR=3 -ot Float32",
        "-co COMPRESS=LZW -co BLOCKYSIZE=7 -ot Int16",
        "-co COMPRESS=ZSTD -co BIGTIFF=YES -co ENDIANNESS=BIG -ot Int32",
        "-of COG",
        "-mo AREA_OR_POINT=Point",
        "-ot UInt16 -scale -5000 5000 0 20000 -a_scale 0.5 -a_offset -5000",
    ],
)
def test_every_layout_gives_the_cells_of_the_netcdf_file(new_case, source, options):
    ours = cells(new_case, converted(source, f"gdal_translate {options}"))
    assert gap(ours, cells(new_case, source.with_suffix(".nc"), "variable z;")) < 1e-6


@pytest.mark.parametrize(
    "system",
    [
        "EPSG:32718",
        "EPSG:3857",
        "EPSG:3031",
        "ESRI:54009",
        "+proj=laea +lat_0=-30 +lon_0=-60 +units=us-ft +datum=WGS84",
    ],
)
def test_a_projection_gives_them_to_the_error_of_resampling(new_case, source, system):
    """A shift by one pixel would change the cells by 90 m."""
    other = source.with_name("other.tif")
    tool("gdalwarp", "-t_srs", system, "-r", "cubic", "-et", 0, "-dstnodata", -32768, source, other)
    assert gap(cells(new_case, other), cells(new_case, source)) < 9


def test_a_grid_may_cross_the_date_line(new_case, source):
    mesh = box(179.1, -179.1, -37.4, -35.6, 0.05)
    east = converted(source, "gdal_translate -a_ullr 178.5 -35 181.5 -38")
    tool(
        "gdalwarp",
        "-t_srs",
        "EPSG:32760",
        "-r",
        "cubic",
        "-et",
        0,
        east,
        source.with_name("utm.tif"),
    )
    assert gap(cells(new_case, east, mesh=mesh), cells(new_case, source)) < 1e-6
    assert gap(cells(new_case, source.with_name("utm.tif"), mesh=mesh), cells(new_case, source)) < 9


def test_no_data_is_a_hole_that_a_lower_layer_fills(new_case, source):
    with netCDF4.Dataset(source.with_suffix(".nc"), "a") as file:
        file["z"][:, :90] = -32768
    holed = converted(source.with_suffix(".nc"), "gdal_translate -a_srs EPSG:4326 -a_nodata -32768")
    case = asking(new_case, holed)
    case.run("sphereMesh")
    refused(case, "setSphereFields", "other.tif", "missing", "fillValue")
    layers = f'h0 {{ layers ( {{ file "{source}"; }} {{ file "{holed}"; offset 1; }} ); }}'
    rise = new_case(mesh=MESH, fields=layers).prepare().field("h0") - cells(new_case, source)
    assert gap(np.sort(rise), np.repeat([0, 1], 648)) < 1e-6


def test_a_mark_that_the_file_does_not_name_is_asked_about(new_case, source):
    def beside_marks(value):
        with netCDF4.Dataset(source.with_suffix(".nc"), "a") as file:
            file["z"][:, 90:] = value
            file["z"][:, :90] = -9999
        return converted(
            source.with_suffix(".nc"), "gdal_translate -a_srs EPSG:4326 -a_nodata none"
        )

    assert gap(np.sort(cells(new_case, beside_marks(-9990))), np.repeat([-9999, -9990], 648)) < 1e-6
    cliff = beside_marks(-20)
    case = asking(new_case, cliff)
    case.run("sphereMesh")
    refused(case, "setSphereFields", "other.tif", "noData -9999;", "noData 1e30;")
    assert gap(cells(new_case, cliff, "noData -9999; fillValue -20;"), -20) < 1e-6
    assert cells(new_case, cliff, "noData 1e30;").min() == pytest.approx(-9999)


@pytest.mark.parametrize("interleave", ["PIXEL", "BAND"])
def test_one_of_several_bands_must_be_chosen(new_case, source, interleave):
    both = converted(
        source, f"gdal_translate -b 1 -b 1 -scale_2 0 1 0 2 -co INTERLEAVE={interleave}"
    )
    assert gap(cells(new_case, both, "select { band 2; }"), 2 * cells(new_case, source)) < 1e-6
    case = asking(new_case, both)
    case.run("sphereMesh")
    refused(case, "setSphereFields", "other.tif", "band 1", "Valid choices: 1, 2")


def test_a_file_that_is_cut_short_or_has_no_place_is_refused(new_case, source):
    plain = converted(source, "gdal_translate -co PROFILE=BASELINE")
    os.truncate(source, source.stat().st_size // 2)
    for file, words in (plain, ["cannot be placed", "-a_srs"]), (source, ["damaged"]):
        case = asking(new_case, file)
        case.run("sphereMesh")
        refused(case, "setSphereFields", file.name, *words)


@pytest.mark.parametrize(
    "place",
    ["-a_srs EPSG:4326 -a_ullr -75 -35 -72 -38", "-a_srs EPSG:32718 -a_ullr 5e5 6.1e6 8e5 5.8e6"],
)
def test_memory_follows_the_mesh(new_case, tmp_path, place):
    """64 million points would take 512 MB."""
    options = f"-outsize 8000 8000 -ot Int16 -burn -7 -co TILED=YES -co COMPRESS=ZSTD {place}"
    tool("gdal_create", *options.split(), tmp_path / "large.tif")
    case = asking(new_case, tmp_path / "large.tif")
    case.run("sphereMesh")
    case.run("prlimit", "--data=200000000", "setSphereFields")
    assert gap(case.field("h0"), -7) < 1e-9


def test_without_its_library_a_format_is_refused_by_the_package_and_text_is_read(new_case, source):
    built, bare = Path(os.environ["SPHEREFOAM_PLATFORM"]), source.with_name("bare")
    shutil.copytree(
        built / "lib", bare / "lib", ignore=shutil.ignore_patterns("libsphere[G]*", "*NetCDF*")
    )
    # Empty files, lest an installed copy be found in their place
    for name in "Geo", "Grib", "NetCDF":
        (bare / f"lib/libsphere{name}.so").touch()
    (bare / "bin").mkdir()
    program = shutil.copy(built / "bin/setSphereFields", bare / "bin")
    libraries = os.environ["LD_LIBRARY_PATH"].replace(str(built), str(bare))
    grib = Path("/usr/share/doc/python-grib-doc/examples/flux.grb")
    for file, package in (
        (source, "libgeotiff-dev"),
        (source.with_suffix(".nc"), "libnetcdf-dev"),
        (grib, "libeccodes-dev"),
    ):
        case = asking(new_case, file, "variable z;")
        case.run("sphereMesh")
        refused(case, program, file.name, package, LD_LIBRARY_PATH=libraries)
    case = asking(new_case, converted(source, "gdal_translate -of AAIGrid"))
    case.run("sphereMesh")
    case.run(program, LD_LIBRARY_PATH=libraries)
    assert gap(case.field("h0"), cells(new_case, source)) < 1e-3


@pytest.mark.parametrize(
    "options, words",
    [
        ("-a_srs EPSG:4326+6360", "scale 0.30480060"),
        ("-a_srs EPSG:4326+5715", "scale -1;"),
        ("-co PROFILE=GeoTIFF -a_scale 0.1", "other.tif.aux.xml"),
        ("-a_srs EPSG:4326+5773", None),
    ],
)
def test_feet_depths_and_a_scale_beside_the_file_draw_a_warning(new_case, source, options, words):
    case = asking(new_case, converted(source, f"gdal_translate {options}"))
    case.run("sphereMesh")
    log = case.run("setSphereFields")
    assert words in log if words else "Warning" not in log
