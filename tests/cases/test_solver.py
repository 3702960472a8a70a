# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from checks import ROUGH, SCHEMES, gap, keeps_mass_and_bounds
from foamcase import AXIS, mesh_of, potential


def test_the_three_models_spell_the_same_flux(new_case):
    fluxes = [
        'flux { type homogeneous; f1 "u^2/2"; f2 0; f3 "sin(u)"; }',
        'flux { type separable; terms ( { r "x"; f "u^2/2"; } { r "sin(lat)"; f "sin(u)"; } ); }',
        potential("(x*u^2 + 2*z*sin(u))/2"),
        potential("log(exp(x*u^2/2 + z*sin(u)))"),
    ]
    # Steps are fixed, since the bound on the wave speed depends on the form, by up to 1%.
    results = [
        new_case(
            flux=flux, fields='u { expression "y"; }', scheme="Godunov", adjustTimeStep="no"
        ).solve()
        for flux in fluxes
    ]
    assert gap(results[0].field(), results[0].field(time="0")) > 0.1
    for other in results[1:]:
        assert gap(other.field(), results[0].field()) < 1e-10


def test_a_long_step_is_divided_and_the_log_says_so_once(new_case):
    case = new_case(adjustTimeStep="no", deltaT=0.5, end=2, maxCo=0.4).solve()
    assert case.log.count("equal substeps") == 1
    assert list(case.table()["Time"]) == [0, 0.5, 1, 1.5, 2]
    assert 0.3 < case.table()["Co"].max() <= 0.4


@pytest.mark.parametrize("adjust", ["yes", "no"])
@pytest.mark.parametrize("control", ["runTime", "adjustableRunTime"])
def test_write_times_and_the_end_are_hit_exactly(new_case, adjust, control):
    case = new_case(
        adjustTimeStep=adjust, deltaT=0.07, end=0.901, writeControl=control, writeInterval=0.3
    ).solve()
    assert case.times() == ["0", "0.3", "0.6", "0.9", "0.901"]
    assert case.table()["Time"][-1] == 0.901
    assert case.table()["Co"].max() <= 0.9


def test_the_first_step_keeps_to_max_co(new_case):
    courant = new_case(deltaT=1000, maxCo=0.3, end=2).solve().table()["Co"]
    assert 0.28 < courant[1] <= courant.max() <= 0.3


def test_the_log_does_not_flood(new_case):
    case = new_case(adjustTimeStep="no", deltaT=1e-4, mesh=mesh_of("cubed", 8)).solve()
    assert len(case.table()["Time"]) == 5001
    assert 10 < case.log.count("\nTime = ") < 30
    assert "Time left" in case.log and case.log.rstrip().endswith("End")


def test_several_fields_each_get_what_they_would_alone(new_case):
    fields = ROUGH + "".join(f'{s} {{ expression "0.5*x*y"; }}' for s in SCHEMES)
    settings = {"fields": fields, "adjustTimeStep": "no", "deltaT": 0.02}
    flux = potential("(x + t*z)*u^3/3")
    together = new_case(flux=f"fields (u {' '.join(SCHEMES)}); {flux}", **settings)
    entries = "".join(f"div(F,{s}) Gauss {s};" for s in SCHEMES)
    together.write(
        "system/fvSchemes",
        f"divSchemes {{ default Gauss GRP; {entries} }} gradSchemes {{}} laplacianSchemes {{}}",
    )
    together.solve()
    for scheme in SCHEMES:
        alone = new_case(flux=f"fields ({scheme}); {flux}", scheme=scheme, **settings).solve()
        assert gap(alone.field(scheme), together.field(scheme)) < 1e-13


def test_error_norms_have_their_definitions(new_case):
    exact = 'u { type expression; expression "2 + t*z"; write yes; }'
    case = new_case(
        fields='u { expression "2"; }', exact=exact, end=1, mesh=mesh_of("web", 128)
    ).solve()
    assert case.error("sumAbs") == pytest.approx(2 * np.pi)
    assert case.error("meanAbs") == pytest.approx(1 / 2)
    assert case.error("l1") == pytest.approx(1 / 4)
    assert case.error("l2") == pytest.approx(np.sqrt(1 / 13), rel=1e-3)
    assert case.error("linf") == pytest.approx(1 / 3, rel=1e-3)
    assert abs(case.error("latOfMax")) > 87
    assert case.field("uExact").max() == pytest.approx(3, rel=1e-3)


def test_set_fields_makes_tangent_vectors_and_keeps_dimensions(new_case):
    fields = 'U { east "cos(lat)"; north "0"; dimensions [0 1 -1 0 0 0 0]; } V { east "0"; north "cos(lat)"; }'
    scalars = "".join(f'{axis} {{ expression "{axis}"; }}' for axis in "xyz")
    case = new_case(fields=fields + scalars, mesh=mesh_of("cubed", 64)).prepare()
    x, y, z = (case.field(axis) for axis in "xyz")
    assert gap(case.field("U"), np.stack([-y, x, 0 * z], axis=1)) < 1e-9
    assert gap(case.field("V"), np.stack([-x * z, -y * z, 1 - z * z], axis=1)) < 3e-3

    case.write("system/sphereMeshDict", mesh_of("web", 8))
    case.write("system/setSphereFieldsDict", 'fields { U { east "1"; north "0"; } }').prepare()
    assert b"[0 1 -1 0 0 0 0]" in (case.path / "0" / "U").read_bytes()


def test_an_integrand_is_integrated_from_the_south_pole(new_case):
    case = new_case(
        fields='u { expression "x"; integrand "cos(lat)"; } v { expression "x + z + 1"; }'
    ).prepare()
    assert gap(case.field("u"), case.field("v")) < 1e-8


def test_a_solution_that_blows_up_is_not_written(new_case):
    case = new_case(flux=potential("x*u*(t < 0.2 ? 1 : sqrt(-1 - t))")).prepare()
    status, output = case.attempt("sphereFoam")
    assert status == 1 and "Entry h" in output and "not finite at t = 0.2" in output
    assert case.times() == ["0"]


def test_a_flux_that_would_break_its_bounds_gets_shorter_steps(new_case):
    flux, fields = potential("-z*min(max(u, 0), 1)"), 'u { expression "y > 0 ? 1.01 : -0.01"; }'
    case = new_case(flux=flux, fields=fields).solve()
    assert case.log.count("kept below 0.5") == 1 and case.table()["Co"].max() <= 0.5
    keeps_mass_and_bounds(case)


def test_a_fixed_step_does_not_pass_over_a_changing_flux(new_case):
    exact = 'u { type expression; expression "y*cos(t/2) + z*sin(t/2)"; }'
    case = new_case(
        flux=potential("-sin(2*pi*t)^2*x*u"),
        fields='u { expression "y"; }',
        exact=exact,
        end=3,
        deltaT=1,
        adjustTimeStep="no",
    )
    assert case.solve().error("l2") < 0.03


def test_the_axial_solution_starts_at_the_first_time(new_case):
    exact = f"u {{ type axial; axis {AXIS}; }}"
    late = new_case(exact=exact, end=2.5, startTime=2).solve()
    error = late.table("errors_u", start="2")["l1"][-1]
    assert error == pytest.approx(new_case(exact=exact).solve().error("l1"), rel=1e-6)
