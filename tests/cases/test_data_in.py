# SPDX-License-Identifier: GPL-3.0-or-later
import bz2
import fcntl
import gzip
import lzma
from pathlib import Path

import netCDF4
import numpy as np
import pytest
from checks import MESHES, gap, refused
from datafiles import LATS, LAYOUTS, LONS, lopsided, turning, wind, write_file
from foamcase import mesh_of

NCAR = Path("/usr/share/ncarg/data")
FERRET = Path("/usr/share/ferret-vis/data")


def source(more="", file="data.nc", variable="q"):
    return f'u {{ file "{file}"; variable {variable}; {more} }}'


def from_file(new_case, more="", mesh=mesh_of("cubed", 24), function=lopsided, **layout):  # noqa: B008
    case = new_case(mesh=mesh, fields=source(more))
    write_file(case.path / "data.nc", {"q": function}, **layout)
    case.run("sphereMesh")
    return case


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_cells(new_case, name):
    select = "select { lev 300; }" if name == "transposed" else ""
    cells = []
    for layout, more in (({}, ""), (LAYOUTS[name], select)):
        case = from_file(new_case, more, **layout)
        write_file(case.path / "uv.nc", turning((0.48, 0.6, 0.64), lambda t: 1), **layout)
        case.write("constant/fluxProperties", wind(more, "uv.nc", "uv.nc")).solve()
        cells.append(np.array([case.field(time="0"), case.field()]))
    assert gap(*cells) < (2e-4 if "packed" in LAYOUTS[name] else 1e-11)


@pytest.mark.parametrize(
    "mesh", [*(mesh_of(kind, 32) for kind in MESHES), "type cubed; n 7;", mesh_of("cubed", 200)]
)
@pytest.mark.parametrize(
    "lats", [LATS, np.degrees(np.arcsin(np.polynomial.legendre.leggauss(32)[0]))]
)
def test_the_integral_is_kept_and_the_field_is_in_its_place(new_case, mesh, lats):
    case = from_file(new_case, mesh=mesh, lats=lats)
    exact = 'v { expression "sin(3*x + y) + y*z + 0.5*z + 1"; }'
    case.write("system/setSphereFieldsDict", f"fields {{ {source()} {exact} }}").control(
        endTime=1e-3
    ).solve()

    heights = np.diff(np.sin(np.radians([-90, *(lats[1:] + lats[:-1]) / 2, 90])))
    integral = (
        heights
        @ lopsided(*np.meshgrid(np.radians(LONS), np.radians(lats))).sum(axis=1)
        * np.radians(5)
    )
    assert case.table()["mass"][0] == pytest.approx(integral, rel=1e-12)
    assert np.abs(case.field("u", "0") - case.field("v", "0")).mean() < 0.03


def test_a_level_is_selected_by_its_rounded_value(new_case):
    case = from_file(new_case, "select { lev 300; }", levels=[500, 300.0001]).prepare()
    assert gap(case.field(), from_file(new_case).prepare().field()) < 1e-5


def test_longitudes_may_count_westward(new_case):
    axes = ({"units": "degrees_north"}, {"units": "degrees_west", "standard_name": "longitude"})
    case = from_file(new_case, function=lambda lon, lat, t: lopsided(-lon, lat), axes=axes)
    assert gap(case.prepare().field(), from_file(new_case).prepare().field()) < 1e-12


def holed(value):
    return lambda lon, lat, t: np.where(
        np.isclose(lon, np.pi / 2) & np.isclose(lat, -np.pi / 6), value, 1.0
    )


@pytest.mark.parametrize(
    "value, marks",
    [
        (-999, {"fill": -999}),
        (1e20, {"missing_value": 1e20}),
        (1e20, {"missing_value": np.float32(1e20)}),
        (np.nan, {}),
    ],
)
def test_missing_values_are_placed_or_filled(new_case, value, marks):
    case = from_file(new_case, function=holed(value), **marks)
    refused(
        case, "setSphereFields", "variable q", "data.nc", "longitude 90, latitude -30", "fillValue"
    )
    assert (
        gap(
            from_file(new_case, "fillValue 1;", function=holed(value), **marks).prepare().field(), 1
        )
        == 0
    )


@pytest.mark.parametrize(
    "more, layout, words",
    [
        ("", {"lons": LONS[:40]}, ["is regional", "lon leaves out the longitudes"]),
        (
            "",
            {"lons": np.delete(LONS, range(20, 50))},
            ["is regional", "lon leaves out the longitudes"],
        ),
        ("", {"lons": np.append(LONS[:13], 200)}, ["is regional", "lon leaves out the longitudes"]),
        ("", {"lats": LATS[abs(LATS) >= 60]}, ["is regional", "lat leaves out the latitudes"]),
        ("", {"lats": LATS[10:]}, ["is regional", "lat leaves out the latitudes"]),
        ("", {"levels": [500, 300]}, ["Dimension lev", "select { lev 500; }", "500 300"]),
        ("", {"times": [0, 6]}, ["Dimension time", "select"]),
        ("select { lev 200; }", {"levels": [500, 300]}, ["no value 200", "500 300"]),
        ("select { level 300; }", {"levels": [500, 300]}, ["level", "Valid choices: lev"]),
        ("variable p;", {}, ["no variable p", "lat lon q"]),
        ('file "other.nc";', {}, ["no file", "other.nc"]),
        ('file "system/fvSchemes";', {}, ["not a netCDF file"]),
    ],
)
def test_what_cannot_be_used_is_refused_by_name(new_case, more, layout, words):
    refused(from_file(new_case, more, **layout), "setSphereFields", "setSphereFieldsDict", *words)


@pytest.mark.parametrize(
    "layout", [{}, {"times": [0, 1]}, {"form": "NETCDF3_64BIT_DATA"}, {"form": "NETCDF4"}]
)
@pytest.mark.parametrize("kept", [-8, 100])
def test_a_truncated_file_is_refused(new_case, layout, kept):
    case = from_file(new_case, "select { time 0; }" if "times" in layout else "", **layout)
    file = case.path / "data.nc"
    file.write_bytes(file.read_bytes()[:kept])
    refused(case, "setSphereFields", "data.nc", "truncated")


def test_a_curvilinear_grid_is_refused(new_case):
    case = from_file(new_case)
    with netCDF4.Dataset(case.path / "data.nc", "w") as file:
        for name in "yx":
            file.createDimension(name, 8)
        for name, units in (("lon", "degrees_east"), ("lat", "degrees_north"), ("q", "1")):
            file.createVariable(name, "f4", ("y", "x")).units = units
    refused(case, "setSphereFields", "variable q", "curvilinear")


def test_real_files(new_case):
    relief = new_case(
        fields=source(file=FERRET / "etopo20.cdf", variable="ROSE"), mesh=mesh_of("web", 72)
    ).prepare()
    assert 4000 < relief.field().max() < 5500 and -6500 < relief.field().min() < -5500

    for file, variable, more, words in [
        (
            FERRET / "coads_climatology.cdf",
            "SST",
            "select { TIME 366; }",
            ["variable SST", "is missing at longitude"],
        ),
        (
            NCAR / "nug/tas_rotated_grid_EUR11.nc",
            "tas",
            "",
            ["variable tas", "its grid has ended", "fillValue"],
        ),
    ]:
        case = new_case(fields=source(more, file, variable))
        case.run("sphereMesh")
        refused(case, "setSphereFields", *words)


@pytest.mark.parametrize(
    "pack, words",
    [
        (lambda data: b"PK\3\4" + data, ["zip archive", "unzip 'data.nc'"]),
        (gzip.compress, ["gzip -dc"]),
        (bz2.compress, ["bzip2 -dc"]),
        (lzma.compress, ["xz -dc"]),
        (lambda data: b"GRIB\0\0\0\1" + data, ["GRIB file", "damaged"]),
        (lambda data: b"\1\r\r\n417\r\r\nHTXA85 ECMF 110000\r\r\nGRIB" + data, ["GRIB file"]),
        (lambda data: b"II*\0" + data, ["GeoTIFF", "damaged"]),
        (lambda data: b"MM\0+" + data, ["GeoTIFF"]),
        (lambda data: b"\n<!DOCTYPE html>", ["web page"]),
        (lambda data: b"", ["empty"]),
    ],
)
def test_another_format_is_named_with_its_remedy(new_case, pack, words):
    case = from_file(new_case)
    file = case.path / "data.nc"
    file.write_bytes(pack(file.read_bytes()))
    refused(case, "setSphereFields", "data.nc", *words)


@pytest.mark.parametrize("name", ["data.nc", "constant/it's.nc.gz"])
def test_the_remedy_for_a_compressed_file_works_and_replaces_nothing(new_case, name):
    case = from_file(new_case)
    expected = case.prepare().field()
    packed = gzip.compress((case.path / "data.nc").read_bytes())
    (case.path / name).write_bytes(packed)
    case.write("system/setSphereFieldsDict", f"fields {{ {source(file=name)} }}")
    command = case.attempt("setSphereFields")[1].split("by: ")[1].splitlines()[0]
    case.run("sh", "-c", command)
    case.write("system/setSphereFieldsDict", f"fields {{ {source(file=command.split()[-1])} }}")
    assert (case.prepare().field() == expected).all() and (case.path / name).read_bytes() == packed


def test_a_file_that_is_being_written_is_named(new_case):
    case = from_file(new_case, form="NETCDF4")
    with (case.path / "data.nc").open("rb") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        refused(case, "setSphereFields", "data.nc", "locked", HDF5_USE_FILE_LOCKING="TRUE")
    case.run("setSphereFields")
