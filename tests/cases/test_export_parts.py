# SPDX-License-Identifier: GPL-3.0-or-later
"""Exports of a region and of gauges, as GDAL, xarray and a CF checker see them."""

import json
import re

import numpy as np
import pytest
import xarray
from checks import MESHES, gap, refused
from curved import box, tool
from datafiles import EARTH
from foamcase import mesh_of
from lawcases import scalar, vector
from watercases import SOLVER

SMOOTH = scalar("u", "x + 2*y*z")
HARBOUR = f"radius {EARTH}; refine ( {{ near (-73.1 -36.7); within 3000; levels 9; }} );"
GAUGES = "gauges { fields (hTotal U); places { Hilo (205 19.7); Apia (-171.8 -13.8); } }"


def export(case, *options):
    case.log = case.run("sphereToNetCDF", "-output", "out.nc", *options)
    return xarray.load_dataset(case.path / "out.nc")


def passes_cf(case):
    """With the criteria 'normal', a warning fails too."""
    status, report = case.attempt("compliance-checker", "--test=cf:1.8", "out.nc")
    assert status == 0, report


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize(
    "sides", [(-74, -50, -37, -16), (170, -160, -10, 25), (-20, 30, 60, 90), (-180, 180, -90, 90)]
)
def test_gdal_places_a_region(new_case, mesh, sides):
    case = new_case(mesh=mesh_of(mesh, 256) + f"radius {EARTH};", fields=SMOOTH).prepare()
    export(case, "-region", "({} {} {} {})".format(*sides))
    west, east, south, north = sides
    variable = f"NETCDF:{case.path / 'out.nc'}:u"
    info = json.loads(tool("gdalinfo", "-json", variable))
    assert 'ID["EPSG",4326]' in info["coordinateSystem"]["wkt"]
    assert info["cornerCoordinates"]["lowerLeft"] == pytest.approx([west, south])
    assert info["cornerCoordinates"]["upperRight"] == pytest.approx(
        [east + 360 * (east < west), north]
    )
    lon, lat = np.radians([west + 15.1, south + 9.1])
    value = float(tool("gdallocationinfo", "-valonly", "-wgs84", variable, *np.degrees([lon, lat])))
    assert value == pytest.approx(
        np.cos(lat) * (np.cos(lon) + 2 * np.sin(lon) * np.sin(lat)), abs=0.03
    )


def test_another_planet_has_a_system_of_its_own(new_case):
    case = new_case(mesh=mesh_of("web", 32) + "radius 3389500;").prepare()
    export(case)
    assert 'ELLIPSOID["Sphere",3389500,0' in tool("gdalinfo", f"NETCDF:{case.path / 'out.nc'}:u")


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_default_export_says_how_to_get_the_harbour_that_it_loses(new_case, mesh):
    peak = scalar("u", "exp(-(distance(-73.1, -36.7)/1500)^2)")
    case = new_case(mesh=mesh_of(mesh, 360) + HARBOUR, fields=peak).prepare()
    assert export(case).u.max() < 0.1
    assert (case.path / "out.nc").stat().st_size < 8e6
    advised = re.search(r"times as coarse as the finest cells.*-region '(.*)'", case.log)[1]
    harbour = export(case, "-region", advised)
    assert "Warning" not in case.log and harbour.u.size < 20000
    assert harbour.u.max() == pytest.approx(case.field().max(), rel=1e-6 if mesh == "web" else 0.02)
    cells = export(case, "-region", advised, "-native")
    assert cells.u.max() == case.field().max() and cells.u.size < 3000


@pytest.mark.parametrize(
    "options, words",
    [
        ("-region (10,20,30)", ["-region", "west, east"]),
        ("-region (10,20,40,30)", ["-region", "no box"]),
        ("-region (100,120,30,40)", ["-region", "no cell"]),
        ("-gauges", ["sphereDiagnosticsDict", "no entry gauges"]),
        ("-gauges -native", ["-native", "-gauges"]),
    ],
)
def test_a_bad_option_is_refused(new_case, options, words):
    case = new_case(mesh=box(0, 40, 0, 50, 5)).prepare()
    refused(case, f"sphereToNetCDF {options}", *words)
    assert not list(case.path.glob("*.nc*"))


def tsunami(new_case):
    fields = scalar("h0", "z > 0.8 ? 9 : -4000") + scalar("hTotal", "x*y") + vector("U")
    case = new_case(
        mesh=mesh_of("cubed", 32) + f"radius {EARTH};",
        fields=fields,
        end=40000,
        deltaT=100,
        writeInterval=10000,
        startDate='"2010-02-27 06:00"',
    )
    case.write("constant/planetProperties", "g 9.81; Omega (0 0 0);")
    return case.write("system/sphereDiagnosticsDict", GAUGES).solve(SOLVER)


@pytest.mark.parametrize(
    "options",
    [[], ["-region", "(170 -170 -20 20)"], ["-grid", "(600 300)"], ["-native"], ["-gauges"]],
)
def test_a_cf_checker_passes_it(new_case, options):
    case = tsunami(new_case)
    export(case, *options)
    passes_cf(case)


def test_gauges_are_time_series_that_a_restart_takes_over(new_case):
    case = tsunami(new_case)
    case.control(startTime=20000, endTime=30000, maxCo=0.4).run(SOLVER)
    data = export(case, "-gauges").swap_dims(station="station_name")
    assert data.featureType == "timeSeries" and data.U_east.units == "m s-1"
    assert (list(data.lon.values), list(data.lat.values)) == ([-155, -171.8], [19.7, -13.8])
    assert str(data.time.values[-1]).startswith("2010-02-27T14:20")
    for name, table in ("hTotal", "gauges_hTotal"), ("U_north", "gauges_Unorth"):
        first, second = (case.table(table, SOLVER, start) for start in ("0", "20000"))
        joined = np.append(first["Apia"][first["Time"] < 20000], second["Apia"])
        assert gap(data[name].sel(station_name="Apia").values, joined) == 0 < np.ptp(joined)
    assert "hTotal" in case.run("cdo", "-s", "showname", "out.nc")
