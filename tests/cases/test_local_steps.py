# SPDX-License-Identifier: GPL-3.0-or-later
"""Local time steps for scalars: that they are taken, and keep all that one step for all keeps."""

import re

import numpy as np
import pytest
from checks import ROUGH, cell_steps, classes, gap, keeps_mass_and_bounds, refused
from foamcase import TILTED, mesh_of, potential
from measuring import count_cells
from regions import closes_its_budget, following, given
from scalars import closes, exact, fields, order, same_in_pieces

NEST = "refine ( { near (20 10); within 0.15; levels 3; } );"
FLUXES = {
    "linear": potential(f"{TILTED}*u"),
    "Burgers": potential(f"{TILTED}*u^2/2"),
    "not convex": potential("x*u^3 + y*z*sin(3*u)"),
    "changing": potential(f"(cos(3*t)*{TILTED} + sin(2*t)*x*z)*u"),
    "changing Burgers": potential(f"(cos(3*t)*{TILTED} + sin(2*t)*x*z)*u^2/2"),
}


def test_a_nest_takes_far_fewer_cell_steps_by_default(new_case):
    mesh = mesh_of("web", 256) + "refine ( { near (20 10); within 0.01; levels 5; } );"
    local, single = (
        new_case(mesh=mesh, fields='u { expression "2 + y"; }', end=0.1, **more).solve()
        for more in ({}, {"localSteps": "no"})
    )
    assert not classes(single) and max(classes(local)) >= 16
    assert cell_steps(single) >= count_cells(single) * (len(single.table()["Time"]) - 1)
    assert cell_steps(local) < cell_steps(single) / 5
    assert gap(local.field(), single.field()) < 5e-4


@pytest.mark.parametrize("mesh", ["web", "cubed", "icosahedral"])
def test_an_even_mesh_keeps_one_step_and_every_bit(new_case, mesh):
    local, single = (
        new_case(mesh=mesh_of(mesh, 64), flux=potential("(x + y + z)*u"), localSteps=choice).solve()
        for choice in ("yes", "no")
    )
    assert not classes(local) and gap(local.field(), single.field()) == 0


def test_a_wind_that_is_fast_in_one_place_gains_on_an_even_mesh(new_case):
    vortex = potential("(0.02*y + 0.1*exp(300*(x - 1)))*u")
    local, single = (
        new_case(mesh=mesh_of("cubed", 256), flux=vortex, localSteps=choice).solve()
        for choice in ("yes", "no")
    )
    assert cell_steps(local) < cell_steps(single) / 3
    assert gap(local.field(), single.field()) < 5e-3


@pytest.mark.parametrize("mesh", ["web", "cubed"])
@pytest.mark.parametrize("power", ["u", "u^2/2"])
def test_the_order_is_2_across_classes_in_every_norm(new_case, mesh, power):
    """The data are level at the poles, where a web's own order is 1."""
    cases = [
        new_case(
            mesh=mesh_of(mesh, n) + "refine ( { lon (-5.625 5.625); lat (0 11.25); levels 3; } );",
            flux=potential(f"(0.3*y + z)*{power}"),
            fields='u { expression "1 + 0.3*(1 - z^2)^4*(y + z*x)"; }',
            scheme="GRP none",
            exact="u { type axial; axis (0 0.3 1); }",
        ).solve()
        for n in (128, 256)
    ]
    assert all(max(classes(case)) >= 4 for case in cases)
    for norm in ("l1", "l2", "linf"):
        assert order([case.error(norm) for case in cases]) > 1.8, norm


def test_the_order_is_2_with_a_changing_wind_and_a_source(new_case):
    turn = "(t + sin(4*t)/4)"
    moved = f"exp(-t)*(x*cos{turn} - y*sin{turn} + z^2)"
    cases = [
        new_case(
            mesh=mesh_of("cubed", n) + "refine ( { lon (-22.5 22.5); lat (0 33.75); levels 2; } );",
            flux=potential("(1 + cos(4*t))*z*u") + 'sources { u "-u"; }',
            fields=fields(u="x + z^2"),
            scheme="GRP none",
            exact=exact(u=moved),
            localSteps="always",
            deltaT=0.5 / n,
        ).solve()
        for n in (64, 128)
    ]
    assert all(classes(case) for case in cases)
    for norm in ("l1", "linf"):
        assert order([case.error(norm) for case in cases]) > 1.75, norm


@pytest.mark.parametrize("scheme", ["Godunov", "GRP"])
@pytest.mark.parametrize("flux", FLUXES)
def test_rough_data_keep_mass_and_bounds_for_thousands_of_steps(new_case, flux, scheme):
    for mesh in (
        mesh_of("web", 32) + NEST,
        mesh_of("cubed", 32) + NEST,
        mesh_of("icosahedral", 32),
    ):
        case = new_case(
            mesh=mesh,
            flux=FLUXES[flux] + "fields (u one);",
            fields=ROUGH + fields(one=0.7),
            scheme=scheme,
            end=20,
            localSteps="always",
        ).solve()
        assert classes(case) and cell_steps(case) > 100 * count_cells(case)
        keeps_mass_and_bounds(case)
        assert gap(case.field("one"), 0.7) < 1e-13


@pytest.mark.parametrize("flux", FLUXES)
def test_ranks_and_restarts_change_no_bit(new_case, flux):
    def make():
        return new_case(
            mesh=mesh_of("web", 48) + NEST,
            flux=FLUXES[flux] + 'sources { u "-0.3*u^3"; }',
            fields=ROUGH,
            end=2,
            writeInterval=1,
            localSteps="always",
        )

    assert len(classes(same_in_pieces(make, "u", cuts=(1, 2, 2)))) > 1


@pytest.mark.parametrize("flux", ["linear", "changing"])
def test_skipping_changes_no_bit(new_case, flux):
    skipping, full = (
        new_case(
            mesh=mesh_of("web", 96) + NEST,
            flux=FLUXES[flux] + f"skipRest {choice};",
            fields=fields(u="x > 0.97 ? 1 : 0"),
            localSteps="always",
        ).solve()
        for choice in ("yes", "no")
    )
    assert classes(skipping) and cell_steps(skipping) < 0.8 * cell_steps(full)
    assert gap(skipping.field(), full.field()) == 0


def test_what_enters_by_a_refined_rim_arrives_as_with_one_step(new_case):
    region = "region { lon (0 40); lat (-20 20); } refine ( { lon (0 5); lat (-3 3); levels 3; } );"
    local, single = (
        new_case(
            mesh=mesh_of("web", 180) + region,
            flux=potential("-z*u"),
            fields=given("0", west=following((0, 0.2, 0.4), (0, 1, 0.3))),
            localSteps=choice,
        ).solve()
        for choice in ("always", "no")
    )
    closes_its_budget(local.table())
    assert classes(local) and 0.9 < local.field().max() <= 1 and local.field().min() > -1e-14
    assert np.abs(local.field() - single.field()).mean() < 0.01


@pytest.mark.parametrize("more", ["", "diffusivity { u 1e-4; }", 'sources { u "-u - 1e-2*u^2"; }'])
def test_a_release_in_fine_cells_is_no_string_of_beads(new_case, more):
    terms = more + "releases ( { field u; at (20 10); rate 1; from 0.1; to 0.3; } );"
    local, single = (
        new_case(
            mesh=mesh_of("web", 96) + NEST,
            flux=FLUXES["linear"] + terms,
            fields=fields(u=0),
            localSteps=choice,
        ).solve()
        for choice in ("yes", "no")
    )
    closes(local.table())
    assert max(classes(local)) >= 4
    assert local.table()["mass"][-1] == pytest.approx(single.table()["mass"][-1], rel=0.01)
    assert gap(local.field(), single.field()) < 0.03 * single.field().max()


@pytest.mark.parametrize(
    "settings, reason",
    [
        ({"scheme": "highOrder"}, "highOrder"),
        (
            {"flux": 'flux { type velocity; east "1"; north "0.3*cos(lat)"; }'},
            "a flow that diverges",
        ),
        (
            {
                "flux": FLUXES["linear"] + 'fields (a b); sources { a "-a*b"; b "a*b"; }',
                "fields": fields(a="1", b="x^2"),
            },
            "sources that turn",
        ),
    ],
)
def test_the_log_names_what_keeps_one_step(new_case, settings, reason):
    case = new_case(mesh=mesh_of("web", 32) + NEST, end=0.05, **settings).solve()
    assert not classes(case) and re.search(f"With {reason}.* no local steps", case.log)


def test_a_source_may_take_a_field_beyond_the_range_of_its_flux(new_case):
    local, single = (
        new_case(
            mesh=mesh_of("web", 48) + NEST,
            flux=potential("sin(u/3 + x)*z + y*u") + 'sources { u "20*x^2"; }',
            localSteps=choice,
            deltaT=1,
        ).solve()
        for choice in ("always", "no")
    )
    closes(local.table())
    assert classes(local) and local.field().max() > 8
    assert np.abs(local.field() - single.field()).mean() < 0.02


def test_a_bad_choice_is_refused(new_case):
    refused(new_case(localSteps="maybe").prepare(), "sphereFoam", "localSteps", "always")


def test_a_misspelt_entry_is_refused(new_case):
    refused(new_case(localTimeSteps="no").prepare(), "sphereFoam", "Its name is localSteps")


def test_a_release_under_strong_diffusion_is_no_worse_than_with_one_step(new_case):
    terms = "diffusivity { u 0.02; } releases ( { field u; at (20 10); rate 1; from 0; to 1; } );"
    local, single = (
        new_case(
            mesh=mesh_of("web", 96) + NEST,
            flux=FLUXES["linear"] + terms,
            fields=fields(u=0),
            localSteps=choice,
        ).solve()
        for choice in ("yes", "no")
    )
    assert gap(local.field(), single.field()) < 0.03 * single.field().max()
