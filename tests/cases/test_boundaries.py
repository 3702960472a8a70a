# SPDX-License-Identifier: GPL-3.0-or-later
"""The rim of a scalar. With EASTWARD, u_t + u u_lon = 0 on every parallel."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap, refused
from foamcase import TILTED, mesh_of, potential
from regions import PLACES, closes_its_budget, cut_out, degrees, fixed, following, given, retype

EASTWARD = potential("-z*u^2/2")
BOX = "region { lon (0 90); lat (-45 45); walls (south north); }"
OPEN = "region { lon (300 60); lat (-30 70); }"
ROUGH = "sin(9*x*y) > 0.2 ? 1 : z*cos(5*x)"
SIDES = ("west", "east", "south", "north")


@pytest.mark.parametrize("scheme", SCHEMES[1:])
@pytest.mark.parametrize(
    "mesh, region", [("web", BOX), ("cubed", "region { lon (0 90); lat (-30 30); }")]
)
def test_smooth_inflow_converges(new_case, mesh, region, scheme):
    wave = "(sqrt(t^2 + 4*(atan2(y, x) + 0.3)) - t)/2"
    times = np.linspace(0, 1, 4001)
    inflow = following(times, (np.sqrt(times**2 + 1.2) - times) / 2)
    errors = []
    for n in (96, 192):
        case = new_case(
            mesh=mesh_of(mesh, n) + region,
            flux=EASTWARD,
            fields=given(wave, west=inflow) + PLACES,
            scheme=scheme,
            exact=f'u {{ type expression; expression "{wave}"; write yes; }}',
            end=1,
        ).solve()
        smooth = abs(degrees(case)[1]) < 15  # Away from a cube's staircases
        errors.append(abs(case.field() - case.field("uExact"))[smooth].mean())
    assert np.log2(errors[0] / errors[1]) > (1.8 if scheme == "GRP" else 3)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize(
    "condition", [fixed(1), "type inletOutlet; inletValue uniform 1;", following([0, 9], [1, 1])]
)
def test_a_shock_enters_at_its_speed(new_case, scheme, condition):
    fields = given("0", west=condition) + PLACES
    case = new_case(
        mesh=mesh_of("web", 128) + BOX, flux=EASTWARD, fields=fields, scheme=scheme, end=1
    )
    table = case.solve().table()
    assert table["mass"][-1] == pytest.approx(np.sqrt(2) / 2, abs=1e-12)
    closes_its_budget(table)
    ahead = degrees(case)[0] - np.degrees(0.5)
    assert gap(case.field()[abs(ahead) > 9], ahead[abs(ahead) > 9] < 0) < 0.01


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_value_has_no_effect_where_waves_leave(new_case, scheme):
    def result(east):
        fields = given("1 + 0.3*sin(5*lon + lat)", west=fixed(1), east=east)
        return (
            new_case(mesh=mesh_of("web", 64) + BOX, flux=EASTWARD, fields=fields, scheme=scheme)
            .solve()
            .field()
        )

    free = result("type zeroGradient;")
    assert gap(result(fixed(7)), free) == 0 and gap(result(fixed(-0.2)), free) == 0
    assert gap(result(fixed(-3)), free) > 1, "a shock that is strong enough runs upstream"


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_constants_bounds_and_the_budget_hold(new_case, mesh, scheme):
    def solved(fields):
        flux = potential(f"({TILTED} + 0.3*sin(t + 3*x))*u^2/2 + y*u")
        return new_case(
            mesh=mesh_of(mesh, 64) + OPEN, flux=flux, fields=fields, scheme=scheme
        ).solve()

    assert gap(solved(given("0.7", west=fixed(0.7), north=fixed(0.7))).field(), 0.7) < 1e-12
    high, low = following([0, 0.2, 1], [0, 1.5, 1]), fixed(-1.25)
    table = solved(given(ROUGH, west=high, east=high, south=low, north=low)).table()
    closes_its_budget(table)
    assert -1.25 - 1e-12 <= table["min"].min() < table["min"][0]
    assert 1 < table["max"].max() <= 1.5 + 1e-12


def test_a_flux_through_a_wall_is_refused_with_the_place(new_case):
    case = new_case(
        mesh=mesh_of("web", 32) + "region { lon (0 90); lat (0 45); walls (east); }", flux=EASTWARD
    )
    refused(case.prepare(), "sphereFoam", "crosses a wall at", "90")


def test_other_conditions_are_refused_by_name(new_case):
    fields = given("z", west="type fixedGradient; gradient uniform 1;")
    case = new_case(mesh=mesh_of("web", 32) + OPEN, fields=fields).prepare()
    refused(case, "sphereFoam", "fixedGradient", "west", "inletOutlet")
    case.write("system/setSphereFieldsDict", f"fields {{ {given('z', wets=fixed(1))} }}")
    refused(case, "setSphereFields", "wets", "west")


def test_a_field_keeps_its_conditions_when_it_is_set_again(new_case):
    case = new_case(
        mesh=mesh_of("web", 32) + BOX, flux=EASTWARD, fields=given("5", west=fixed(1))
    ).prepare()
    case.write("system/setSphereFieldsDict", 'fields { u { expression "0"; } }')
    assert case.solve().table()["mass"][-1] == pytest.approx(np.sqrt(2) / 4)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_an_ocean_without_its_land(new_case, mesh, scheme):
    fields = f'u {{ expression "{ROUGH}"; }} land {{ expression "sin(7*x + 1)*cos(9*y*z) + 0.4*sin(41*x*y)"; }}'
    case = new_case(mesh=mesh_of(mesh, 64), fields=fields, scheme=scheme).prepare()
    cut_out(case, "land", -9, 0.3)
    refused(case, "sphereFoam", "crosses a wall")
    retype(case, "shore", "patch")
    case.write("system/setSphereFieldsDict", f"fields {{ {given(ROUGH, shore=fixed(0.5))} }}")
    case.run("setSphereFields")
    case.run("sphereFoam")
    table = case.table()
    closes_its_budget(table)
    assert abs(table["outflow"][-1]) > 0.01
    assert table["min"].min() >= table["min"][0] - 1e-12 and table["max"].max() <= 1 + 1e-12


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_ranks_and_restarts_give_the_serial_bits(new_case, mesh, scheme):
    inflow = dict.fromkeys(SIDES[:3], following([0, 0.3, 1], [0, 1.5, -1]))
    refine = "" if mesh == "icosahedral" else "refine ( { lon (20 70); lat (0 20); levels 1; } );"
    serial = new_case(
        mesh=mesh_of(mesh, 64) + OPEN + refine,
        fields=given(ROUGH, **inflow) + PLACES,
        scheme=scheme,
        writeInterval=0.25,
    ).prepare()
    case = serial.copy("parallel")
    serial.run("sphereFoam")
    lon, lat = degrees(case)
    inland = (abs((lon + 180) % 360 - 180) < 20) & (abs(lat - 20) < 15)
    ranks = case.hand_out(np.where(inland, 2, lon < 180))
    case.control(endTime=0.25).run("sphereFoam", ranks=ranks)
    case.control(endTime=0.5, startFrom="latestTime").run("sphereFoam", ranks=ranks)
    case.run("reconstructPar")
    assert gap(case.field(), serial.field()) == 0
    assert gap(case.table(start="0.25")["outflow"][-1], serial.table()["outflow"][-1]) < 1e-12


@pytest.mark.parametrize("scheme", ["GRP none", "highOrder none"])
@pytest.mark.parametrize("mesh", MESHES)
def test_an_unbounded_scheme_is_stable_where_waves_enter_by_zero_gradient(new_case, mesh, scheme):
    flux = potential(f"{TILTED}*u")
    case = new_case(
        mesh=mesh_of(mesh, 48) + OPEN, flux=flux, fields=given("z*y"), scheme=scheme, end=30
    )
    assert np.abs(case.solve().field()).max() < 0.5
