# SPDX-License-Identifier: GPL-3.0-or-later
"""netCDF files on rotated, projected and curvilinear grids."""

from pathlib import Path

import netCDF4
import numpy as np
import pytest
from checks import gap, keeps_mass_and_bounds, refused
from curved import GRIDS, agreement, box, points, tool, write_curved
from datafiles import EARTH, turning, wind, write_file
from foamcase import mesh_of
from regions import PLACES, centres, near
from watercases import SOLVER

NCAR = Path("/usr/share/ncarg/data")
AXIS = (0.48, 0.6, 0.64)
MESH = box(5, 55, 52, 72, 0.5)


def puff(new_case, more="", **settings):
    fields = f'u {{ expression "{near(25, 62, 6)}"; }}'
    return new_case(mesh=MESH, flux=wind(more), fields=fields, end=30000, **settings)


def plain_puff(new_case, more=""):
    case = puff(new_case, more)
    write_file(case.path / "data.nc", turning(AXIS), np.arange(360.0), np.arange(-90, 91.0))
    return case.solve()


@pytest.mark.parametrize("more", ["", "divergence keep;"])
@pytest.mark.parametrize("kind", GRIDS)
def test_a_rotation_along_the_grid_carries_a_puff_as_a_plain_one_does(new_case, kind, more):
    case, plain = puff(new_case, more), plain_puff(new_case, more)
    write_curved(case.path / "data.nc", kind, AXIS)
    assert gap(plain.field(), plain.field(time="0")) > 0.5
    assert gap(case.solve().field(), plain.field()) < 0.002


def test_a_projection_whose_rows_run_southward_keeps_its_y(new_case):
    case = puff(new_case)
    write_curved(case.path / "data.nc", "lambert", AXIS, flip=True)
    assert gap(case.solve().field(), plain_puff(new_case).field()) < 0.002


def test_components_that_the_file_does_not_explain_are_asked_for(new_case):
    case = puff(new_case)
    write_curved(case.path / "data.nc", "curvilinear", AXIS, names=("", ""))
    refused(
        case.prepare(), "sphereFoam", "data.nc", "components alongGrid;", "components eastNorth;"
    )
    plain = plain_puff(new_case).field()
    for choice, low, high in ("alongGrid", 0, 0.002), ("eastNorth", 0.2, 1):
        case.write("constant/fluxProperties", wind(f"components {choice};"))
        assert low < gap(case.copy(choice).solve().field(), plain) < high


def test_turned_winds_give_the_same_bits_on_two_ranks(new_case):
    case = puff(new_case)
    write_curved(case.path / "data.nc", "rotated", AXIS)
    other = case.copy("ranks").prepare()
    other.run("sphereFoam", ranks=other.decompose((2, 1, 1)))
    other.run("reconstructPar")
    assert gap(case.solve().field(), other.field()) == 0


def test_the_wind_over_water_is_turned_too(new_case):
    def blown(write):
        fields = 'h { expression "50"; } h0 { expression "-50"; } U { east "0"; north "0"; }'
        case = new_case(mesh=MESH, fields=fields, end=2000, deltaT=100)
        parts = 'east { file "data.nc"; variable U; } north { file "data.nc"; variable V; }'
        case.write("constant/planetProperties", f"g 9.81; Omega (0 0 0); wind {{ {parts} }}")
        write(case.path / "data.nc")
        return case.solve(SOLVER).field("U")

    plain = blown(
        lambda path: write_file(path, turning(AXIS), np.arange(360.0), np.arange(-90, 91.0))
    )
    assert (
        gap(blown(lambda path: write_curved(path, "rotated", AXIS)), plain)
        < 0.003 * abs(plain).max()
    )


@pytest.mark.parametrize("kind", GRIDS)
def test_a_field_lies_in_its_place(new_case, kind):
    fields = 'u { file "data.nc"; variable q; interpolation linear; } q { expression "z + x*y"; }'
    case = new_case(mesh=MESH, fields=fields)
    write_curved(case.path / "data.nc", kind, AXIS)
    assert gap(case.prepare().field(), case.field("q")) < 2e-4


@pytest.mark.parametrize(
    "file, variable",
    [
        ("nug/tas_rotated_grid_EUR11.nc", "tas"),
        ("nug/tos_ocean_bipolar_grid.nc", "tos"),
        ("cdf/pop.nc", "t"),
    ],
)
def test_a_sample_has_its_values_in_their_places(new_case, file, variable):
    with netCDF4.Dataset(NCAR / file) as data:
        values = data[variable][:].astype(float).filled(np.nan).ravel()
        if variable == "t":
            lons, lats = (data[name][:].astype(float).ravel() for name in ("lon2d", "lat2d"))
    if variable != "t":
        table = tool(
            "cdo", "-s", "outputtab,nohead,lon:14,lat:14", "-setgridtype,curvilinear", NCAR / file
        )
        lons, lats = np.array(table.split(), dtype=float).reshape(-1, 2).T
    assert (
        agreement(new_case, f'file "{NCAR / file}"; variable {variable};', lons, lats, values) == 1
    )


def test_an_ocean_has_no_crack_at_its_seam_or_its_pole(new_case, tmp_path):
    """With land made 1 too, every cell north of Antarctica's coast must be 1."""
    file = NCAR / "nug/tos_ocean_bipolar_grid.nc"
    tool("cdo", "-s", "setmisstoc,1", "-setrtoc,0,999,1", file, tmp_path / "ones.nc")
    fields = f'{PLACES} u {{ file "{tmp_path / "ones.nc"}"; variable tos; fillValue 0; }}'
    case = new_case(mesh=mesh_of("cubed", 400), fields=fields).prepare()
    p = centres(case)
    greenland = p @ points(-40.0, 72.0) > np.cos(np.radians(6))
    assert gap(case.field()[(p[:, 2] > -0.94) & ~greenland], 1) < 1e-12


def test_a_tripolar_fold_is_closed(new_case):
    """The last row runs out and back along a line across the pole, half a step of 0.032 short of it."""
    i, j = np.meshgrid(np.arange(90) + 0.5, np.arange(20)[::-1] + 0.5)
    z = 0.2 * np.cosh(j * 0.08 + 2j * np.pi * i / 90)
    case = new_case(
        mesh="type cubed; n 100; region { lat (60 90); }",
        fields='u { file "data.nc"; variable q; interpolation linear; } q { expression "y"; }',
    )
    lon, lat = np.angle(z), np.pi / 2 - 2 * np.arctan(abs(z))
    with netCDF4.Dataset(case.path / "data.nc", "w") as file:
        file.createDimension("j", 20)
        file.createDimension("i", 90)
        for name, values, attributes in (
            ("nav_lon", np.degrees(lon), {"units": "degrees_east"}),
            ("nav_lat", np.degrees(lat), {"units": "degrees_north"}),
            ("q", np.cos(lat) * np.sin(lon), {"coordinates": "nav_lon nav_lat"}),
        ):
            file.createVariable(name, "f8", ("j", "i")).setncatts(attributes)
            file[name][:] = values
    assert gap(case.prepare().field(), case.field("q")) < 0.03


def test_a_dye_runs_on_the_currents_of_an_ocean_model_and_stays_off_the_land(new_case):
    file = NCAR / "cdf/pop.nc"
    flux = (
        wind("missing land; components eastNorth;", file, file)
        .replace(" U;", " urot;")
        .replace(" V;", " vrot;")
    )
    sea = f'file "{file}"; variable t; scale 0; offset 1; fillValue 0;'
    case = new_case(
        mesh=f"{mesh_of('cubed', 192)} radius {EARTH};",
        flux=flux,
        fields=f'u {{ expression "{near(-70, 32, 6)}"; }} sea {{ {sea} }}',
        end=3e8,
    ).solve()
    land = case.field("sea", "0") == 0
    assert 0.2 < land.mean() < 0.4
    assert gap(case.field()[land], case.field(time="0")[land]) == 0
    assert (case.field() > 1e-4).sum() > 10 * (case.field(time="0") > 1e-4).sum()
    keeps_mass_and_bounds(case, area=4 * np.pi * EARTH**2)


def test_a_grid_that_moves_is_refused(new_case):
    case = new_case(mesh=MESH, fields='u { file "data.nc"; variable q; select { Time 1; } }')
    t, lat, lon = np.meshgrid([0, 1], np.arange(40, 80.0), np.arange(70.0), indexing="ij")
    with netCDF4.Dataset(case.path / "data.nc", "w") as file:
        for name, size in zip(("Time", "j", "i"), t.shape, strict=True):
            file.createDimension(name, size)
        for name, values, units in (
            ("XLONG", lon + 4 * t + lat / 50, "degree_east"),
            ("XLAT", lat, "degree_north"),
            ("q", lon, "1"),
        ):
            file.createVariable(name, "f8", ("Time", "j", "i")).units = units
            file[name][:] = values
    case.run("sphereMesh")
    refused(case, "setSphereFields", "data.nc", "XLONG changes from record to record")
