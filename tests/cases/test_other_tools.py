# SPDX-License-Identifier: GPL-3.0-or-later
"""Our output in other programs' hands, none of which loads our library unless it says so."""

import json
import os
import re

import numpy as np
import pytest
from checks import ROUGH, gap
from foamcase import mesh_of
from foamlib import FoamCase
from stocksolvers import scalar_transport

LIBS = '("libsphereFoam.so")'

PARAVIEW = """
import json
from paraview.simple import *
found = {}
for kind in ("Reconstructed Case", "Decomposed Case"):
    reader = OpenFOAMReader(FileName="case.foam", CaseType=kind)
    if "Decomposepolyhedra" in reader.ListProperties():  # Later versions never decompose them.
        reader.Decomposepolyhedra = 0
    reader.UpdatePipeline(0.5)
    found[kind] = [reader.GetDataInformation().GetNumberOfCells(), *reader.CellData["u"].GetRange()]
json.dump(found, open("found.json", "w"))
"""


def test_foam_to_vtk(new_case):
    case = new_case().solve()
    case.run("foamToVTK", "-latestTime", "-ascii")
    text = next(case.path.glob("VTK/*/internal.vtu")).read_text()
    values = re.search(r"<CellData>.*?Name='u'.*?>(.*?)<", text, re.DOTALL)[1]
    assert gap(np.array(values.split(), dtype=float), case.field()) < 1e-6


@pytest.mark.parametrize("form", ["ascii", "binary"])
def test_foamlib(new_case, form):
    case = new_case(writeFormat=form).solve()
    last = FoamCase(case.path)[-1]
    assert last.time == 0.5
    assert gap(last["u"].internal_field, case.field()) == 0
    assert last["u"].boundary_field["outer"].type == "zeroGradient"


def test_paraview_reads_whole_and_decomposed_cases(new_case):
    case = new_case().solve()
    case.decompose((2, 1, 1), "-time", "0:")
    (case.path / "case.foam").touch()
    (case.path / "read.py").write_text(PARAVIEW)
    case.run("xvfb-run", "-a", "pvbatch", "read.py", PATH=f"/usr/bin:{os.environ['PATH']}")
    u = case.field()
    for found in json.loads((case.path / "found.json").read_text()).values():
        assert found == pytest.approx([len(u), u.min(), u.max()], rel=1e-6)


def test_stock_function_objects_see_every_step(new_case):
    functions = """{
        extremes { type fieldMinMax; libs ("libfieldFunctionObjects.so"); fields (u); location no; }
        points { type probes; libs ("libsampling.so"); fields (u); probeLocations ((0.6 0.01 0.8)); }
        mean { type fieldAverage; libs ("libfieldFunctionObjects.so"); writeControl writeTime;
               fields ( u { mean on; prime2Mean off; base time; } ); }
        skin { type surfaces; libs ("libsampling.so"); writeControl writeTime; fields (u);
               surfaceFormat raw; interpolationScheme cell;
               surfaces ( outer { type patch; patches (outer); } ); } }"""
    case = new_case(
        functions=functions, writeControl="timeStep", writeInterval=1, timePrecision=12
    ).solve()
    output = case.path / "postProcessing"
    steps = np.array([case.field(time=t) for t in case.times()[1:]])
    assert len(steps) > 2

    assert gap(np.loadtxt(output / "extremes/0/fieldMinMax.dat")[:, 2], steps.max(axis=1)) < 1e-14
    probed = np.loadtxt(output / "points/0/u")[:, 1]
    assert np.abs(steps - probed[:, None]).max(axis=0).min() < 1e-14
    assert (
        gap(case.field("uMean"), np.average(steps, axis=0, weights=np.diff(case.table()["Time"])))
        < 1e-13
    )
    assert gap(np.loadtxt(next(output.glob("skin/0.5/*")))[:, 3], steps[-1]) < 1e-14


def test_our_diagnostics_as_a_function_object(new_case):
    case = new_case(exact="u { type initial; }", writeInterval=0.25).solve()
    case.control(functions=f"{{ later {{ type sphereDiagnostics; libs {LIBS}; }} }}").run(
        "postProcess"
    )
    assert list(case.table(owner="later")["Time"]) == [0, 0.25, 0.5]
    assert case.table(owner="later")["max"][-1] == case.table()["max"][-1]
    assert case.error(owner="later") == case.error()


def stock_transport(new_case, scheme, ddt, n, field, steps, correctors=0):
    """A quarter of a turn about x, in scalarTransportFoam."""
    fields = (
        field.replace("u {", "T {") + 'phi { streamFunction "-pi/2*x"; } U { east "0"; north "0"; }'
    )
    case = new_case(
        mesh=mesh_of("cubed", n),
        fields=fields,
        end=1,
        deltaT=1 / steps,
        adjustTimeStep="no",
    )
    return scalar_transport(case, scheme, ddt, correctors)


def test_godunov_in_a_stock_solver_is_upwind(new_case):
    ours, stock = (
        stock_transport(new_case, s, "Euler", 32, ROUGH, 20) for s in ("Godunov", "upwind")
    )
    assert gap(ours.field("T"), stock.field("T")) == 0
    assert gap(ours.field("T"), ours.field("T", "0")) > 0.5


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
def test_our_schemes_keep_their_bounds_in_a_stock_euler_step(new_case, scheme):
    case = stock_transport(new_case, scheme, "Euler", 32, ROUGH, 20)
    assert (
        case.field("T", "0").min() - 1e-12
        <= case.field("T").min()
        < case.field("T").max()
        <= 1 + 1e-12
    )
    upwind = stock_transport(new_case, "upwind", "Euler", 32, ROUGH, 20)
    assert upwind.field("T").var() < case.field("T").var() < 0.9 * case.field("T", "0").var()


@pytest.mark.parametrize(
    "ddt, correctors, low, high", [("Euler", 0, 0.8, 1.3), ("backward", 1, 1.8, 2.5)]
)
def test_the_order_of_grp_in_a_stock_solver(new_case, ddt, correctors, low, high):
    errors = []
    for n in (32, 64):
        case = stock_transport(
            new_case, "GRP", ddt, n, 'u { expression "y"; } z { expression "z"; }', n, correctors
        )
        errors.append(np.abs(case.field("T") - case.field("z", "0")).mean())
    assert low < np.log2(errors[0] / errors[1]) < high


COURANT = """{
    co { type CourantNo; libs ("libfieldFunctionObjects.so"); writeControl writeTime; }
    kept { type writeObjects; libs ("libutilityFunctionObjects.so"); objects (phi); writeControl writeTime; }
}"""


@pytest.mark.parametrize("h", ["z*u", "z*u^2/2"])
def test_function_objects_get_the_flux_of_the_waves(new_case, h):
    case = new_case(flux=f'flux {{ type potential; h "{h}"; }}', functions=COURANT)
    case.write("system/setSphereFieldsDict", 'fields { u { expression "3"; } }').solve()
    assert case.field("Co").max() == pytest.approx(case.table()["Co"][-1], rel=0.02)
    assert (case.path / "0.5" / "phi").exists()


def test_function_objects_get_the_flux_of_water(new_case):
    flow = 'h { expression "1"; } U { east "0.1*cos(lat)"; north "0"; }'
    case = new_case(fields=flow, functions=COURANT, end=0.01)
    case.write("constant/planetProperties", "g 1; Omega (0 0 0);").solve("sphereShallowWaterFoam")
    assert case.field("Co").max() == pytest.approx(0.1 * 0.01 * 32 / (2 * np.pi), rel=0.03)
