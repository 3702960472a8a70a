# SPDX-License-Identifier: GPL-3.0-or-later
import re
import warnings

import numpy as np
import pytest
import xarray
from checks import MESHES, ROUGH, gap, refused
from foamcase import mesh_of
from seas import FLAT, sea
from watercases import SOLVER

FIELDS = ROUGH + 'U { east "sin(lat)*cos(lon)"; north "-sin(lon)"; dimensions [0 1 -1 0 0 0 0]; }'


def opened(path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return xarray.load_dataset(path)


@pytest.mark.parametrize(
    "options", [[], ["-grid", "(50 31)"], ["-native"]], ids=["default", "grid", "native"]
)
@pytest.mark.parametrize("mesh", MESHES)
def test_cdo_and_xarray_read_it_and_find_the_solvers_mean(new_case, mesh, options):
    case = new_case(
        mesh=mesh_of(mesh, 32) + "radius 2;", fields=ROUGH, end=2, writeInterval=1
    ).solve()
    case.run("sphereToNetCDF", "-output", "out.nc", *options)
    mean = case.table()["mass"][-1] / (16 * np.pi)

    means = case.run("cdo", "-s", "outputf,%.15g", "-fldmean", "out.nc").split()
    assert [float(value) for value in means] == pytest.approx([mean] * 3, rel=1e-11)
    assert "warning" not in case.run("cdo", "sinfo", "out.nc").lower()

    data = opened(case.path / "out.nc")
    assert str(data.time[-1].values).startswith("2000-01-01T00:00:02")
    assert float(data.cell_area.sum()) == pytest.approx(16 * np.pi)
    assert (
        case.field().min() - 1e-13
        <= data.u[-1].min()
        < data.u[-1].max()
        <= case.field().max() + 1e-13
    )
    if "-native" in options:
        assert gap(data.u[-1].values, case.field()) == 0


@pytest.mark.parametrize("options", [["-grid", "(36 18)"], ["-native"]])
def test_vectors_become_east_and_north(new_case, options):
    case = new_case(mesh=mesh_of("cubed", 100), fields=FIELDS).solve()
    case.run("sphereToNetCDF", "-fields", "(U u)", "-epoch", "2020-05-06 12:00:00", *options)
    data = opened(case.path / f"{case.path.name}.nc")
    lon, lat = np.radians(data.lon), np.radians(data.lat)
    assert abs(data.U_east[0] - np.sin(lat) * np.cos(lon)).max() < 0.01
    assert abs(data.U_north[0] + np.sin(lon)).max() < 0.01
    assert data.U_east.units == "m s-1" and data.U_east[1].isnull().all()
    assert str(data.time[0].values).startswith("2020-05-06T12")


def test_native_bounds_are_good_enough_for_cdo_to_remap(new_case):
    case = new_case(mesh=mesh_of("icosahedral", 64), fields='u { expression "x + z"; }').prepare()
    case.run("sphereToNetCDF", "-native", "-output", "native.nc")
    case.run("cdo", "-s", "remapcon,r36x18", "native.nc", "grid.nc")
    data = xarray.load_dataset(case.path / "grid.nc")
    lon, lat = np.radians(data.lon), np.radians(data.lat)
    assert abs(data.u[0] - np.cos(lat) * np.cos(lon) - np.sin(lat)).max() < 0.05


def test_a_file_is_replaced_only_by_a_whole_one(new_case):
    case = new_case(writeInterval=0.25).solve()
    case.run("sphereToNetCDF", "-output", "out.nc")
    before = (case.path / "out.nc").read_bytes()
    refused(
        case, "sphereToNetCDF -output out.nc -fields (v)", "no cell field v", "Valid choices: u"
    )
    for date in ("soon", "2020-13-01", "2021-02-29", "20200131"):
        refused(
            case,
            f"sphereToNetCDF -output out.nc -epoch {date}",
            f"Option -epoch '{date}' is no date",
        )
    refused(case, "sphereToNetCDF -output nowhere/out.nc", "Cannot write nowhere/out.nc")

    file = case.path / "0.25" / "u"
    file.write_bytes(file.read_bytes()[:2000])
    refused(case, "sphereToNetCDF -output out.nc", "0.25/u")
    assert (case.path / "out.nc").read_bytes() == before
    assert not list(case.path.glob("*.partial"))


def test_the_file_has_its_history_and_no_unit_that_would_be_misread(new_case):
    powers = {"a": "0 0.5 0 0 0", "b": "1 -3 -1.5 0 0", "c": "1 -3 0 1 0"}
    fields = "".join(
        f'{name} {{ expression "1"; dimensions [{p}]; }}' for name, p in powers.items()
    )
    case = new_case(fields=fields).prepare()
    assert "Field a is written without units" in case.run("sphereToNetCDF", "-output", "out.nc")
    data = opened(case.path / "out.nc")
    assert [data[name].attrs.get("units") for name in powers] == [None, None, "kg m-3 K"]
    assert re.fullmatch(
        r"20\d\d-\d\d-\d\d [\d:]{8} UTC: sphereToNetCDF -output out.nc", data.history
    )


@pytest.mark.parametrize("files", [{}, {"writeFormat": "ascii", "writeCompression": "on"}])
def test_times_that_an_earlier_run_left_are_named(new_case, files):
    case = new_case(writeInterval=0.25, end=1, **files).solve()
    assert "Warning" not in case.log + case.run("sphereFoam") + case.run("sphereToNetCDF")

    log = case.control(startTime=0.25, endTime=0.6, writeInterval=0.3).run("sphereFoam")
    for output in (log, case.copy("moved").run("sphereToNetCDF")):
        assert "earlier run" in output and ": 0.5 0.75 1." in output
    assert "Warning" not in case.run("sphereToNetCDF", "-time", "0:0.3,0.6")
    assert "time 1, which was left by an earlier run" in case.control(
        startFrom="latestTime", endTime=1.1
    ).run("sphereFoam")


@pytest.mark.parametrize("handler", ["uncollated", "collated"])
def test_a_decomposed_case_is_named(new_case, handler):
    options = ("-fileHandler", handler)
    case = new_case(writeInterval=0.25).prepare()
    ranks = case.decompose((2, 1, 1), *options)
    case.run("sphereFoam", *options, ranks=ranks)
    refused(case, "sphereToNetCDF", "decomposed", "0.25 0.5", "reconstructPar")
    case.run("reconstructPar", "-latestTime", *options)
    assert "times: 0.25. Run reconstructPar" in case.run("sphereToNetCDF")
    case.run("reconstructPar", *options)
    assert "Warning" not in case.run("sphereToNetCDF")

    # What was reconstructed is now of the run before.
    case.control(endTime=0.25).run("sphereFoam", *options, ranks=ranks)
    assert "times: 0.25. Run reconstructPar" in case.run("sphereToNetCDF")
    case.run("reconstructPar", *options)
    log = case.run("sphereToNetCDF")
    assert "reconstructPar" not in log and "before them: 0.5." in log


COAST = (
    'h0 { expression "lon + 0.3*lat > 0.2 ? 500 : -1000"; }'
    'hTotal { expression "lon < 0.1 ? 3 : 2"; } U { east "0.5"; north "0"; }'
)


@pytest.mark.parametrize("options", [["-grid", "(7 5)"], ["-native"]])
def test_dry_ground_and_never_enter_no_mean(new_case, options):
    mesh = mesh_of("cubed", 480) + "region { lon (1 17); lat (-5 5); }"
    case = sea(new_case, mesh, fields=COAST, diagnostics="maxima { arrival 0.2; }", end=3000)
    case.solve(SOLVER).run("sphereToNetCDF", "-output", "out.nc", *options)
    data = xarray.load_dataset(case.path / "out.nc", decode_timedelta=False)
    wet = case.field("maxDepth") > 1
    land = data.h[-1].values < 1
    assert land.any() and ("-native" in options or ((data.h[-1] > 1) & (data.h[-1] < 900)).any())
    for name in ("maxSurface", "maxDepth", "maxSpeed", "hTotal", "initialSurface", "vorticity"):
        cells, boxes = case.field(name)[wet], data[name][-1]
        assert cells.min() <= boxes.min() and boxes.max() <= cells.max(), name
        assert boxes.isnull().values[land].all() and boxes.notnull().values[data.h[-1] > 1].all()
    arrivals = case.field("arrivalTime")
    assert (arrivals[wet] == -1).any() and data.arrivalTime.min() >= arrivals[arrivals > 0].min()
    assert data.hTotal[0].max() < 3.001 and abs(data.U_east[0] - 0.5).max() < 1e-3
    volumes = (data.h[-1] * data.cell_area).sum()
    assert float(volumes) == pytest.approx(case.table("h", SOLVER)["mass"][-1], rel=1e-10)

    case.run("sphereToNetCDF", "-output", "out.nc", "-keepDry", *options)
    assert xarray.load_dataset(case.path / "out.nc").maxSurface.max() == pytest.approx(500)


def test_waters_fields_have_units_before_a_run_but_a_tracer_h_has_none(new_case):
    water = sea(new_case, mesh_of("web", 8), fields=FLAT + 'h { expression "4000"; }').prepare()
    water.run("sphereToNetCDF", "-output", "out.nc")
    data = opened(water.path / "out.nc")
    assert [data[n].units for n in ("h0", "h", "hTotal", "U_east")] == ["m", "m", "m", "m s-1"]
    tracer = new_case(fields='h { expression "-1"; } U { east "1"; north "0"; }').prepare()
    tracer.run("sphereToNetCDF", "-output", "out.nc")
    data = opened(tracer.path / "out.nc")
    assert data.h.units == "1" and data.U_east.notnull().all()


@pytest.mark.parametrize("options, dimension", [([], "bnds"), (["-native"], "cell")])
def test_fields_whose_names_are_taken_get_others(new_case, options, dimension):
    names = ["time", "lat", "lat_2", "lon_bnds", "cell_area", dimension, "U_east"]
    fields = "".join(f'{name} {{ expression "{i}"; }}' for i, name in enumerate(names))
    case = new_case(fields=fields + 'U { east "0"; north "0"; }').prepare()
    log = case.run("sphereToNetCDF", "-output", "out.nc", *options)
    data = opened(case.path / "out.nc")
    given = ["time_2", "lat_3", "lat_2", "lon_bnds_2", "cell_area_2", f"{dimension}_2", "U_east"]
    assert [float(data[name].mean()) for name in given] == pytest.approx(range(7))
    assert "Field U is written as U_east_2" in log and data.lat.units == "degrees_north"
    case.run("sphereToNetCDF", "-output", "out.nc", "-fields", "(U U)")
    assert {name for name in opened(case.path / "out.nc") if "U" in name} == {"U_east", "U_north"}
