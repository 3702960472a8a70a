"""Whatever the user gave is used, or is named."""

import numpy as np
import pytest
from checks import gap, refused
from datafiles import turning, wind, write_file
from foamcase import AXIS, mesh_of
from watercases import SOLVER, on_earth

OCEAN = 'h0 { expression "x > 0.8 ? 900 : -4321.5 + 700*y"; } hTotal { expression "0"; } U { east "0"; north "0"; }'
HUMP = "0.003*exp(-9*(1 - z))"


def changed(new_case, fields, **settings):
    """An ocean at rest for an hour, some of whose fields are then set anew."""
    case = on_earth(new_case(fields=OCEAN, end=3600, startFrom="latestTime", **settings)).solve(
        SOLVER
    )
    case.write("system/setSphereFieldsDict", f"fields {{ {fields} }}").control(endTime=7200)
    case.run("setSphereFields")
    return case


def started(case, column, table="integrals"):
    return case.table(table, SOLVER, "3600")[column][0]


@pytest.mark.parametrize("ranks", [0, 2])
def test_a_surface_that_is_set_beside_an_old_depth_is_used(new_case, ranks):
    case = changed(new_case, f'hTotal {{ expression "{HUMP}"; }}')
    if ranks:
        case.decompose((1, 1, ranks), "-latestTime")
    case.run(SOLVER, ranks=ranks)
    assert started(case, "maxSurface") == pytest.approx(
        case.field("hTotal", "3600").max(), rel=1e-8
    )


def test_so_are_a_depth_and_a_velocity(new_case):
    case = changed(new_case, 'h { expression "77"; }')
    case.run(SOLVER)
    assert started(case, "max", "h") == 77
    case = changed(new_case, 'U { east "0.001*cos(lat)"; north "0"; }')
    case.run(SOLVER)
    assert started(case, "maxSpeed", "h") == pytest.approx(0.001, rel=0.02)


def test_a_small_disagreement_that_no_edit_explains_is_refused(new_case):
    case = changed(new_case, 'h0 { expression "x > 0.8 ? 900 : -4321.49 + 700*y"; }')
    refused(case, SOLVER, "h and hTotal", "disagree")
    fields = (
        f'h0 {{ expression "-5000"; }} h {{ expression "5000"; }} hTotal {{ expression "{HUMP}"; }}'
    )
    case = on_earth(new_case(fields=fields + 'U { east "0"; north "0"; }')).prepare()
    refused(case, SOLVER, "h and hTotal", "disagree")


def test_the_rounding_of_a_stock_tool_is_no_disagreement(new_case):
    case = changed(new_case, 'tag { expression "1"; }', writeFormat="ascii", writePrecision=6)
    case.run(SOLVER, ranks=case.decompose((2, 1, 1), "-latestTime"))
    assert abs(started(case, "maxSurface")) < 0.02


@pytest.mark.parametrize(
    "integrand, whole",
    [("3*cos(3*lat)", "sin(3*lat) - 1"), ("lat > 0.3 ? 1 : 0", "max(lat - 0.3, 0)")],
)
def test_the_axial_solution_has_the_integrand(new_case, integrand, whole):
    errors = [
        new_case(
            fields=f"u {{ {u} }}",
            exact=f"u {{ type axial; axis {AXIS}; }}",
            end=0.2,
            mesh=mesh_of("web", 16),
        )
        .solve()
        .error()
        for u in (f'expression "0.2*x"; integrand "{integrand}";', f'expression "0.2*x + {whole}";')
    ]
    assert errors[0] == pytest.approx(errors[1], rel=0.01)


def test_the_axial_solution_must_start_from_the_stored_field(new_case):
    case = new_case(exact=f"u {{ type axial; axis {AXIS}; }}").prepare()
    case.write("system/setSphereFieldsDict", 'fields { u { expression "y"; } }')
    refused(case, "sphereFoam", "axial", "setSphereFieldsDict", "differs")


def test_entries_that_have_no_effect_are_named(new_case):
    def log(divergences="", **settings):
        case = new_case(**settings)
        schemes = f"divSchemes {{ default Gauss GRP; {divergences} }} gradSchemes {{}} laplacianSchemes {{}}"
        return case.write("system/fvSchemes", schemes).solve().log

    assert "Warning" not in log("div(F,u) Gauss Godunov; div(phi,u) Gauss upwind;")
    assert "div(phi,u) is ignored" in log("div(phi,u) Gauss Godunov;")
    assert "div(F,v) is ignored" in log("div(F,v) Gauss Godunov;")
    assert "0.3, which is no write time" in log(exact="u { type initial; times (0.3 0.5); }")
    stepping = '{ f { type setTimeStep; libs ("libutilityFunctionObjects.so"); deltaT 0.001; } }'
    assert "setTimeStep is ignored" in log(functions=stepping)
    refused(new_case(scheme="highOrder 3 5").prepare(), "sphereFoam", "'5'")

    case = new_case(flux=wind("outOfRange hold; period 9e4;"))
    write_file(case.path / "data.nc", turning((0, 0, 1)), times=np.array([0, 6]))
    refused(case.prepare(), "sphereFoam", "period", "repeat")

    fields = OCEAN + 'hU { east "1"; north "0"; }'
    case = on_earth(new_case(fields=fields, end=60)).solve(SOLVER)
    assert "hU of time 0 is ignored" in case.log and gap(case.field("U"), 0) < 1e-9


def test_a_macro_may_be_divided_by_a_number(new_case):
    case = new_case().write(
        "system/setSphereFieldsDict", 'a 3; fields { u { expression "$a/1e1"; } }'
    )
    assert gap(case.prepare().field(), 0.3) < 1e-15
