# SPDX-License-Identifier: GPL-3.0-or-later
"""Fields from another case, on another mesh."""

import itertools

import numpy as np
import pytest
from checks import ROUGH, gap, refused
from foamcase import mesh_of, potential
from lawcases import gas, gas_fields, scalar, vector
from scalars import TURNING, order
from watercases import SOLVER

NEST = "refine ( { lon (-40 30); lat (20 90); levels 2; } );"
KINDS = {
    "web": mesh_of("web", 36),
    "refined web": mesh_of("web", 32) + NEST,
    "cubed": mesh_of("cubed", 28),
    "refined cube": mesh_of("cubed", 20) + NEST,
    "icosahedral": mesh_of("icosahedral", 32),
}


def taken(source, *names, more=""):
    return " ".join(f'{name} {{ case "../{source.path.name}"; {more} }}' for name in names)


def mass(case, field="u"):
    """The integral, as the solver finds it."""
    case.control(endTime=1e-6, writeInterval=1).run("sphereFoam")
    return case.table(field)["mass"][0]


@pytest.mark.parametrize("old, new", list(itertools.product(KINDS, KINDS)))
def test_the_integral_and_the_range_are_kept(new_case, old, new):
    source = new_case(mesh=KINDS[old], fields=ROUGH).prepare()
    case = new_case(mesh=KINDS[new], fields=taken(source, "u")).prepare()
    before, after = source.field(), case.field()
    assert before.min() <= after.min() and after.max() <= before.max()
    assert old != new or gap(before, after) < 1e-12
    assert mass(case) == pytest.approx(mass(source), rel=1e-13)


@pytest.mark.parametrize(
    "old, new", [("web", "icosahedral"), ("cubed", "web"), ("icosahedral", "cubed")]
)
@pytest.mark.parametrize("more, least, most", [("", 1.8, 3), ("interpolation constant;", 0.8, 1.2)])
def test_a_smooth_field_and_a_vector_converge(new_case, old, new, more, least, most):
    errors = []
    for n in (32, 64):
        source = new_case(
            mesh=mesh_of(old, n), fields=scalar("u", "x*y + z") + vector("v", "x")
        ).prepare()
        fields = taken(source, "u", "v", more=more) + scalar("U", "x*y + z") + vector("V", "x")
        case = new_case(mesh=mesh_of(new, 4 * n), fields=fields).prepare()
        errors.append([abs(case.field(name) - case.field(name.upper())).mean() for name in "uv"])
    for each in np.transpose(errors):
        assert least < order(each) < most


def test_a_coarse_run_goes_on_on_a_finer_mesh(new_case):
    start = scalar("u", "exp(3*x)")
    whole = new_case(mesh=mesh_of("cubed", 128), flux=TURNING, fields=start, end=1).solve()
    coarse = new_case(
        mesh=mesh_of("web", 64), flux=TURNING, fields=start, end=1, writeInterval=0.25
    ).solve()
    fields = taken(coarse, "u", more="time 0.25;")
    fine = new_case(
        mesh=mesh_of("cubed", 128),
        flux=TURNING,
        fields=fields,
        end=1,
        startTime=0.25,
        writeInterval=0.75,
    ).solve()
    assert fine.times() == ["0.25", "1"]
    assert gap(fine.field(), whole.field()) < 0.01 * np.exp(3)
    assert fine.table(start="0.25")["mass"][-1] == pytest.approx(
        coarse.table()["mass"][0], rel=1e-13
    )


def test_a_mixing_ratio_keeps_its_mass(new_case):
    flux = TURNING + "density rho; fields (u);"
    source = new_case(
        flux=flux, fields=ROUGH + scalar("rho", "sin(7*z + 3*x) > 0 ? 50 : 1")
    ).prepare()
    case = new_case(mesh=KINDS["cubed"], flux=flux, fields=taken(source, "u", "rho")).prepare()
    assert mass(case) == pytest.approx(mass(source), rel=1e-13)


GROUND = scalar("h0", "0.3*sin(9*x)*cos(7*y + z) + 0.05*sin(40*z) - 0.1")


def sea(new_case, mesh, fields, **settings):
    case = new_case(mesh=mesh, fields=fields, **settings)
    return case.write("constant/planetProperties", "g 1; Omega (0 0 1); tracers (dye);")


@pytest.mark.parametrize("name", ["h", "hTotal"])
@pytest.mark.parametrize("ground", ["its own", "mapped"])
def test_a_lake_stays_at_rest_on_other_ground(new_case, name, ground):
    rest = GROUND + scalar("hTotal", "0.02") + vector("U") + scalar("dye", "1")
    coarse = sea(new_case, KINDS["web"], rest).solve(SOLVER)
    fields = taken(coarse, name, "U", "dye") + (
        GROUND if ground == "its own" else taken(coarse, "h0")
    )
    fine = sea(new_case, mesh_of("cubed", 96), fields).solve(SOLVER)
    assert 0.1 < (fine.field("h") == 0).mean() < 0.5
    assert gap(fine.field("h"), np.maximum(0.02 - fine.field("h0"), 0)) < 1e-13
    assert gap(fine.field("U"), 0) < 1e-11


def test_a_dry_basin_stays_dry_with_its_rough_rim(new_case):
    ground = scalar("h0", "(z > 0.3 ? 1 - 3*(z - 0.3) + 0.1*sin(30*x) : -1)")
    rest = ground + scalar("hTotal", "z < 0.45 ? 0 : -9") + vector("U") + scalar("dye", "1")
    coarse = sea(new_case, KINDS["web"], rest).prepare()
    fields = ground + taken(coarse, "h", "U", "dye") + scalar("Z", "z")
    fine = sea(new_case, mesh_of("cubed", 192), fields).solve(SOLVER)
    assert not fine.field("h")[fine.field("Z", "0") > 0.35].any()
    assert (
        gap(fine.field("h")[fine.field("Z", "0") < 0.25], 1) < 1e-13
        and gap(fine.field("U"), 0) < 1e-11
    )


def test_a_fast_cold_gas_keeps_its_pressure_positive(new_case):
    fields = gas_fields("(sin(9*x*y) > 0 ? 1 : 0.1)", "1e-4", "3*sin(5*z)")
    coarse = new_case(flux=gas(), fields=fields, end=0.05).solve()
    fine = new_case(
        mesh=mesh_of("cubed", 96), flux=gas(), fields=taken(coarse, "rho", "m", "E"), end=0.01
    ).solve()
    assert fine.field("p").min() > 0


@pytest.mark.parametrize(
    "settings, warned",
    [
        ({}, True),
        ({"startTime": 60}, False),
        ({"startDate": '"2020-01-01 00:01"'}, False),
        ({"startTime": 60, "startDate": '"2021-01-01"'}, True),
    ],
)
def test_a_field_of_another_time_draws_a_warning(new_case, settings, warned):
    coarse = new_case(flux=potential("0"), startDate='"2020-01-01"', end=60).solve()
    case = new_case(fields=taken(coarse, "u"), end=100, **settings)
    case.run("sphereMesh")
    assert ("go by the new clock" in case.run("setSphereFields")) == warned


def test_a_wave_keeps_its_volume_and_its_dye(new_case):
    start = (
        scalar("h0", "0.3*x*y - 1")
        + scalar("hTotal", "0.1*exp(20*(x - 1))")
        + vector("U")
        + scalar("dye", "z > 0.2")
    )
    coarse = sea(new_case, mesh_of("icosahedral", 64), start).solve(SOLVER)
    fine = sea(new_case, mesh_of("web", 128), taken(coarse, "h", "U", "dye", "h0")).solve(SOLVER)
    for table, within in ("h", 1e-13), ("dye", 1e-4):
        masses = [case.table(table, SOLVER)["mass"][0] for case in (coarse, fine)]
        assert masses[1] == pytest.approx(masses[0], rel=within)


def test_what_the_other_mesh_does_not_reach_needs_a_value(new_case):
    source = new_case(
        mesh=KINDS["cubed"] + "region { lon (150 -130); lat (-20 50); }", fields=ROUGH
    ).prepare()
    case = new_case(fields=taken(source, "u"))
    case.run("sphereMesh")
    refused(case, "setSphereFields", source.path.name, "does not reach", "fillValue")
    filled = new_case(fields=taken(source, "u", more="fillValue 0;")).prepare()
    assert mass(filled) == pytest.approx(mass(source), rel=1e-13)


@pytest.mark.parametrize(
    "entry, words",
    [
        ('u { case "../none"; }', ["none", "no case with a mesh"]),
        ('u { case "../case0"; time 0.3; }', ["time 0.3", "0 0.5"]),
        ('w { case "../case0"; }', ["no field w", "Valid choices: u"]),
        ('u { case "../case0"; tme 0; }', ["tme"]),
    ],
)
def test_a_slip_is_refused_by_name(new_case, entry, words):
    new_case().solve()
    case = new_case(fields=entry)
    case.run("sphereMesh")
    refused(case, "setSphereFields", "setSphereFieldsDict", *words)
