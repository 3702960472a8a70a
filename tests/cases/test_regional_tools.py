# SPDX-License-Identifier: GPL-3.0-or-later
"""Files, pictures and stock solvers, on a part of the sphere."""

import numpy as np
import pytest
import xarray
from checks import MESHES, ROUGH, gap, refused
from datafiles import EARTH, lopsided, turning, wind, write_file
from foamcase import AXIS, TILTED, mesh_of, potential
from regions import PLACES, among, closes_its_budget, fixed, given, near
from stocksolvers import scalar_transport

BOX = "region { lon (-40 30); lat (10 60); }"
GRID = {"lons": np.arange(-50, 41, 2.0), "lats": np.arange(0, 71, 2.0)}


@pytest.mark.parametrize("mesh", MESHES)
def test_a_regional_file_gives_the_field_that_a_global_one_does(new_case, mesh):
    fields = 'u { file "data.nc"; variable q; }' + PLACES
    part, whole = (new_case(mesh=mesh_of(mesh, 64) + box, fields=fields) for box in (BOX, ""))
    write_file(part.path / "data.nc", {"q": lopsided}, **GRID)
    write_file(
        whole.path / "data.nc", {"q": lopsided}, np.arange(0, 360, 2.0), np.arange(-90, 91, 2.0)
    )
    assert gap(part.prepare().field(), whole.prepare().field()[among(part, whole)]) < 1e-12


@pytest.mark.parametrize("source", ["file", "field"])
@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_regional_wind_carries_a_tracer_as_its_formula_does(new_case, mesh, source):
    east = "40*(0.64*cos(lat) - sin(lat)*(0.48*cos(lon) + 0.6*sin(lon)))"
    fields = f'u {{ expression "{near(0, 35, 15)}"; }} U {{ east "{east}"; north "40*(0.48*sin(lon) - 0.6*cos(lon))"; }}'
    read, spelt = (
        new_case(
            mesh=f"{mesh_of(mesh, 128)} radius {EARTH}; {BOX}",
            flux=flux,
            fields=fields,
            end=40000,
            deltaT=1000,
            maxDeltaT=1000,
        )
        for flux in (
            wind() if source == "file" else "flux { type wind; field U; }",
            potential(f"-40*{EARTH}*{TILTED}*u"),
        )
    )
    write_file(read.path / "data.nc", turning([float(c) for c in AXIS[1:-1].split()]), **GRID)
    assert gap(read.solve().field(), spelt.solve().field()) < 0.01
    assert gap(read.field(), read.field(time="0")) > 0.5
    closes_its_budget(read.table())


def test_a_wind_that_does_not_cover_the_mesh_is_refused(new_case):
    case = new_case(mesh=mesh_of("web", 64) + "region { lon (-40 90); lat (10 60); }", flux=wind())
    write_file(case.path / "data.nc", turning((0, 0, 1)), **GRID)
    refused(case.prepare(), "sphereFoam", "data.nc", "cover")


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_an_export_frames_the_region_and_resolves_its_finest_cells(new_case, mesh):
    refine = "refine ( { lon (-5 5); lat (20 30); levels 2; } );"
    case = new_case(mesh=mesh_of(mesh, 72) + BOX + refine, fields=ROUGH).solve()
    for options in ([], ["-native"]):
        case.run("sphereToNetCDF", "-output", "out.nc", *options)
        data = xarray.load_dataset(case.path / "out.nc")
        mass = float((data.u[-1] * data.cell_area).sum())
        assert mass == pytest.approx(case.table()["mass"][-1], rel=1e-11)
        if not options:
            assert 65 < np.ptp(data.lon.values) < 85 and 45 < np.ptp(data.lat.values) < 60
            assert np.diff(data.lat).max() < 1.3
            assert bool(data.u.isnull().any()) == (mesh == "cubed")


@pytest.mark.parametrize("scheme", ["Godunov", "GRP", "highOrder"])
def test_a_stock_solver_takes_our_schemes_up_to_the_rim(new_case, scheme):
    def front(scheme):
        fields = (
            given("0", west=fixed(1)).replace("u {", "T {")
            + 'phi { streamFunction "-z"; } U { east "0"; north "0"; }'
        )
        case = new_case(
            mesh=mesh_of("web", 72) + BOX, fields=fields, deltaT=0.02, adjustTimeStep="no"
        )
        return scalar_transport(case, scheme, "Euler").field("T")

    ours, upwind = front(scheme), front("upwind")
    assert -1e-12 < ours.min() < 0.01 and 0.99 < ours.max() < 1 + 1e-12
    assert ours.sum() == pytest.approx(upwind.sum(), rel=1e-3)
    assert gap(ours, upwind) == 0 if scheme == "Godunov" else ours.var() > 1.1 * upwind.var()
