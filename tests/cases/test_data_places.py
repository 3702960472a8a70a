"""Where a file's values lie, and what its grid covers."""

import netCDF4
import numpy as np
import pytest
from checks import MESHES, gap, refused
from datafiles import BOX_LATS, BOX_LONS, Boxes
from foamcase import mesh_of

EAST, NORTH = {"units": "degrees_east"}, {"units": "degrees_north"}


def bounded(new_case, lons, lats, lon_bounds, lat_bounds):
    boxes = Boxes(new_case, lons, lats, {**EAST, "bounds": "xb"}, {**NORTH, "bounds": "yb"})
    return boxes.add("xb", lon_bounds, "lon", "nv").add("yb", lat_bounds, "lat", "nv")


def round_(middles):
    return np.stack([middles - 15, middles + 15], axis=1)


@pytest.mark.parametrize("shift", [-15, -11, 15])
@pytest.mark.parametrize("form", ["plain", "descending", "swapped", "wrapped", "float"])
def test_bounds_hold_wherever_the_coordinate_lies(new_case, shift, form):
    step = -1 if form == "descending" else 1
    lons, lats = BOX_LONS[::step], BOX_LATS[::step]
    x, y = round_(lons), round_(lats)
    if form in ("descending", "swapped"):
        x, y = x[:, ::-1], y[:, ::-1]
    if form == "wrapped":
        x = (x + 180) % 360 - 180
    if form == "float":
        x, y = np.float32(x + 1e-5), np.float32(y * (1 - 1e-7))
    boxes = bounded(new_case, lons + shift, lats + shift, x, y)
    read = boxes.add("q", boxes.numbered[::step, ::step]).read()
    assert (
        gap(read, boxes.numbered) < (1e-4 if form == "float" else 1e-11)
        and "Warning" not in boxes.log
    )


def test_bounds_decide_what_is_covered(new_case):
    # Each box is half as wide as its spacing, and the first row stops short of the pole.
    x, y = np.stack([BOX_LONS - 15, BOX_LONS], axis=1), round_(BOX_LATS)
    y[0, 0] = -80
    boxes = bounded(new_case, BOX_LONS, BOX_LATS, x, y)
    boxes.add("q", np.ones_like(boxes.numbered))
    refused(boxes.asked(), "setSphereFields", "regional", "fillValue")
    read = boxes.read("fillValue 0;")
    south = np.diff(np.sin(np.radians([-90, -80, -60])))
    assert gap(read[1:], 0.5) < 1e-12 and gap(read[0], 0.5 * south[1] / south.sum()) < 1e-12


def test_one_column_with_bounds_is_a_zonal_mean(new_case):
    boxes = bounded(new_case, np.array([0.0]), BOX_LATS, [[-180.0, 180.0]], round_(BOX_LATS))
    assert gap(boxes.add("q", BOX_LATS[:, None]).read(), BOX_LATS[:, None]) < 1e-12


def test_half_boxes_at_a_repeated_meridian_are_both_used(new_case):
    lons = np.arange(0, 361, 60.0)
    x = np.clip(np.stack([lons - 30, lons + 30], axis=1), 0, 360)
    boxes = bounded(new_case, lons, BOX_LATS, x, round_(BOX_LATS))
    read = boxes.add("q", lons + 0 * BOX_LATS[:, None]).read()
    assert list(read[2]) == pytest.approx(np.repeat(lons, 2)[1:-1])


def test_bounds_that_overlap_are_left_out_with_a_warning(new_case):
    boxes = bounded(new_case, BOX_LONS, BOX_LATS, round_(BOX_LONS) + [-9, 9], round_(BOX_LATS))
    assert gap(boxes.add("q", boxes.numbered).read(), boxes.numbered) < 1e-11
    assert "Warning" in boxes.log and "xb" in boxes.log and "overlap, leave out" in boxes.log


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize(
    "west, east, south, north, step",
    [
        (-12, 9, 30, 50, 0.5),
        (170, 200, -90, -60, 1),
        (0, 360, -78, 90, 2),
        (10, 10.5, 3, 3.25, 1 / 240),
    ],
)
def test_a_regional_file_keeps_its_integral_and_its_place(
    new_case, mesh, west, east, south, north, step
):
    lons, lats = np.arange(west + step / 2, east, step), np.arange(south + step / 2, north, step)
    order = np.argsort(lons % 360)  # A region across longitude 0 then has a hole in its middle.
    boxes = Boxes(new_case, (lons % 360)[order], lats).add("q", np.ones((len(lats), len(lons))))
    case = boxes.asked("fillValue 0;").write("system/sphereMeshDict", mesh_of(mesh, 64))
    with (case.path / "system" / "setSphereFieldsDict").open("a") as fields:
        fields.write('fields { x { expression "x"; } }')
    case.control(endTime=1e-6).solve()
    area = np.radians(east - west) * np.ptp(np.sin(np.radians([south, north])))
    assert case.table()["mass"][0] == pytest.approx(area, rel=1e-9)
    x = np.outer(np.cos(np.radians(lats)), np.cos(np.radians(lons)))
    inside = case.field("x", "0")[case.field("u", "0") > 0]
    assert x.min() - 0.1 < inside.min() <= inside.max() < x.max() + 0.1


@pytest.mark.parametrize(
    "x, y",
    [
        ({}, {}),
        ({"long_name": "x", "actual_range": [0, 360]}, {"long_name": "y"}),
        (
            {"long_name": "Longitude", "units": "degrees"},
            {"long_name": "Latitude", "units": "degrees"},
        ),
    ],
)
def test_grids_of_x_and_y(new_case, x, y):
    boxes = Boxes(new_case, lon=x, lat=y, names=("y", "x"))
    assert gap(boxes.add("q", boxes.numbered).read(), boxes.numbered) < 1e-11


@pytest.mark.parametrize(
    "lons, lats, units, words",
    [
        (1000 * BOX_LONS, 1000 * BOX_LATS, {}, "no longitudes"),
        (BOX_LONS, BOX_LATS, {"units": "km"}, "not a plain longitude and latitude"),
        (np.arange(12.0), np.arange(6.0), {}, "lack units"),
    ],
)
def test_x_and_y_that_are_no_angles_are_refused(new_case, lons, lats, units, words):
    boxes = Boxes(new_case, lons, lats, units, units, names=("y", "x"))
    refused(
        boxes.add("q", boxes.numbered).asked("fillValue 0;"), "setSphereFields", "data.nc", words
    )


POLE = {"grid_mapping_name": "rotated_latitude_longitude"}
PLAIN = {"units": "degrees"}
BENT = BOX_LATS[:, None] + 9 * np.sin(np.radians(BOX_LONS))


@pytest.mark.parametrize(
    "lon, others, attributes",
    [
        ({**PLAIN, "standard_name": "grid_longitude"}, {}, {}),
        ({**EAST, "long_name": "longitude in rotated pole grid"}, {}, {}),
        (EAST, {"crs": POLE}, {"grid_mapping": "crs"}),
        (EAST, {"crs": POLE, "wgs": {}}, {"grid_mapping": "wgs: a b crs: lon lat"}),
        (EAST, {"crs": {"grid_north_pole_latitude": 39.0}}, {"grid_mapping": "crs"}),
        (EAST, {"crs": {"crs_wkt": 'PROJCS["Mercator"]'}}, {"grid_mapping": "crs"}),
        (EAST, {"crs": {"proj4": "+proj=ob_tran +o_lat_p=39"}}, {"grid_mapping": "crs"}),
        (EAST, {}, {"grid_mapping": "rotated_pole"}),
        (PLAIN, {"crs": POLE}, {}),
        (EAST, {"geolat": NORTH}, {"coordinates": "geolon geolat"}),
        (PLAIN, {"geolat": {"standard_name": "latitude"}}, {}),
    ],
)
def test_every_sign_of_a_rotated_or_curvilinear_grid(new_case, lon, others, attributes):
    boxes = Boxes(new_case, lon=lon)
    for name, described in others.items():
        boxes.add(name, BENT if name == "geolat" else 0, **described)
    case = boxes.add("q", boxes.numbered, **attributes).asked()
    refused(case, "setSphereFields", "variable q", "not a plain longitude", "remapcon")


def test_a_grid_that_may_be_curvilinear_draws_a_warning(new_case):
    boxes = Boxes(new_case).add("q", Boxes.numbered, coordinates="geolon geolat")
    assert gap(boxes.read(), boxes.numbered) < 1e-11 and "may be curvilinear" in boxes.log


def test_signs_that_only_repeat_a_plain_grid_are_no_obstacle(new_case):
    boxes = Boxes(new_case, lons=BOX_LONS - 30).add(
        "geolat", BOX_LATS[:, None] + 0 * BOX_LONS, **NORTH
    )
    boxes.add("utm", 0, grid_mapping_name="transverse_mercator")
    boxes.add("crs", 0, grid_mapping_name="latitude_longitude", longitude_of_prime_meridian=30.0)
    boxes.add("q", boxes.numbered, coordinates="geolat", grid_mapping="crs: lat lon")
    assert gap(boxes.read(), boxes.numbered) < 1e-11


@pytest.mark.parametrize("mesh", ["web", "icosahedral"])
@pytest.mark.parametrize("order, chunks", [("yx", None), ("yx", (1100, 2500)), ("xy", (700, 90))])
def test_a_file_of_many_tiles(new_case, mesh, order, chunks):
    lons, lats = (
        (np.arange(2500) + 0.5) * 360 / 2500 - 180,
        90 - (np.arange(1100) + 0.5) * 180 / 1100,
    )
    ring = np.cos(np.radians(lats))[:, None]
    values = np.float32(ring * np.sin(np.radians(lons) + 1) + np.sin(np.radians(lats))[:, None])
    boxes = Boxes(new_case, lons, lats)
    with netCDF4.Dataset(boxes.path, "a") as file:
        dimensions = ("lat", "lon") if order == "yx" else ("lon", "lat")
        file.createVariable("q", "f4", dimensions, chunksizes=chunks)[:] = (
            values if order == "yx" else values.T
        )
    case = boxes.asked().write("system/sphereMeshDict", mesh_of(mesh, 32))
    with (case.path / "system" / "setSphereFieldsDict").open("a") as fields:
        fields.write('fields { v { expression "y*cos(1) + x*sin(1) + z"; } }')
    parallel = case.copy("parallel")
    assert gap(case.prepare().field("u"), case.field("v")) < 3e-5

    parallel.run("sphereMesh")
    parallel.run("setSphereFields", ranks=parallel.decompose((2, 1, 1)))
    parallel.run("reconstructPar", "-withZero")
    assert gap(parallel.field("u"), case.field("u")) == 0
