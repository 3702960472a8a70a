# SPDX-License-Identifier: GPL-3.0-or-later
"""Flows that diverge, with amounts per area and with mixing ratios."""

import numpy as np
import pytest
from checks import MESHES, ROUGH, SCHEMES, gap, keeps_mass_and_bounds, refused
from foamcase import TILTED, mesh_of, potential
from regions import fixed, given
from scalars import TURNING, at_start, closes, exact, fields, order, same_in_pieces


def velocity(east, north):
    return f'flux {{ type velocity; east "{east}"; north "{north}"; }}'


# Along the gradient of the height s on the tilted axis: ds/dt = 1 - s^2
EAST, NORTH = "(0.6*cos(lon) - 0.48*sin(lon))", "(0.64*cos(lat) - z*(0.48*cos(lon) + 0.6*sin(lon)))"
GATHERING = velocity(EAST, NORTH)
GROWTH = f"1/(cosh(t) - {TILTED}*sinh(t))^2"
ORIGIN = f"(({TILTED}*cosh(t) - sinh(t))/(cosh(t) - {TILTED}*sinh(t)))"

UNSTEADY = velocity("cos(lat)*(1 + sin(2*lon - t))", "cos(3*t)*cos(lat)^2*sin(lon + z)")


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("scheme, least", [("Godunov", 0.8), ("GRP", 1.8), ("highOrder", 2.5)])
def test_an_amount_and_a_mixing_ratio_converge(new_case, mesh, scheme, least):
    solutions = {"u": f"sin(2*{ORIGIN})*{GROWTH}"}, {"rho": GROWTH, "q": f"sin(2*{ORIGIN})"}
    for more, wanted in zip(("", "density rho; fields (q);"), solutions, strict=True):
        cases = [
            new_case(
                mesh=mesh_of(mesh, n),
                flux=GATHERING + more,
                fields=fields(**{name: at_start(e) for name, e in wanted.items()}),
                exact=exact(**wanted),
                scheme=scheme,
            ).solve()
            for n in (32, 64)
        ]
        for name in wanted:
            # A mixing ratio is a mean by mass, which differs from that by area at order 2.
            bound = min(least, 1.8) if name == "q" else least
            assert order([case.error("l1", name) for case in cases]) > bound, name


@pytest.mark.parametrize("scheme", [*SCHEMES, "GRP minmod"])
@pytest.mark.parametrize("mesh", MESHES)
def test_ratios_keep_constants_bounds_mass_and_lines_on_a_rough_density(new_case, mesh, scheme):
    rough = "(sin(9*x*y) > 0.2 ? 1 : z*cos(5*x))"
    case = new_case(
        mesh=mesh_of(mesh, 32),
        flux=UNSTEADY + "density rho; fields (one u line);",
        fields=fields(
            rho="sin(7*z + 3*x) > 0 ? 1000 : 1", one="0.3", u=rough, line=f"2 - 3*{rough}"
        ),
        scheme=scheme,
        end=1.5,
    ).solve()
    assert gap(case.field("one"), 0.3) == 0 and case.table("rho")["min"].min() > 0
    assert gap(case.field("line"), 2 - 3 * case.field("u")) < 1e-9
    for name in ("one", "u", "line"):
        keeps_mass_and_bounds(case, name, area=case.table("rho")["mass"][0])
    closes(case.table("rho"))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_an_amount_piles_up_but_stays_positive(new_case, scheme):
    initial = 'u { expression "sin(9*x*y) > 0.2"; }'
    table = new_case(flux=UNSTEADY, fields=initial, scheme=scheme, end=2).solve().table()
    assert table["min"].min() >= 0 and table["max"].max() > 1.5
    closes(table)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_velocity_without_divergence_is_its_stream_function(new_case, scheme):
    flux = velocity(NORTH, f"-{EAST}")
    typed, plain = (
        new_case(flux=f, fields=ROUGH, scheme=scheme, adjustTimeStep="no", deltaT=0.05).solve()
        for f in (flux, TURNING)
    )
    assert gap(typed.field(), plain.field()) < (1e-3 if scheme == "highOrder" else 1e-11)
    keeps_mass_and_bounds(typed)


@pytest.mark.parametrize("mesh", MESHES)
def test_rounding_does_not_grow_where_the_air_thins_for_thousands_of_steps(new_case, mesh):
    """No air crosses the equator, so the south keeps its ratio; and a + c is constant."""
    flux = velocity(
        "cos(lat)*(1 + 1.5*sin(6*lon)*cos(5*lat))", "-0.6*sin(6*lat)*cos(lat)*(1 + cos(5*lon))"
    )
    case = new_case(
        mesh=mesh_of(mesh, 64),
        flux=flux + 'density rho; fields (q a c); sources { a "-a/50"; c "a/50"; }',
        fields=fields(
            rho="1",
            q="400 + (z > 0.95 ? 100*sign(x) : 0)",
            a="(1 + x)/2",
            c="(1 - x)/2",
            south="z < -0.6",
        ),
        scheme="highOrder",
        end=50,
    ).solve()
    assert len(case.table("q")["min"]) > 1500 and case.field("rho").min() < 1e-8
    assert gap(case.field("a") + case.field("c"), 1) < 1e-9
    assert mesh != "web" or gap(case.field("q")[case.field("south", "0") == 1], 400) < 1e-4


def test_a_density_that_falls_for_ever_stays_positive_and_restarts(new_case):
    case = new_case(
        flux=GATHERING + "density rho; fields (q);", fields=fields(rho="1", q="2 + x"), end=600
    ).solve()
    assert 0 < case.field("rho").min() < 1e-140
    case.control(startFrom="latestTime", endTime=1200).run("sphereFoam")


def test_the_density_may_have_another_scheme_than_its_ratios(new_case):
    flux = GATHERING + "density rho; fields (q);"
    solution = f"5 + sin(2*{ORIGIN})"
    errors = []
    for density in ("Godunov", "highOrder"):
        case = new_case(
            flux=flux, fields=fields(rho="1", q=at_start(solution)), exact=exact(q=solution)
        )
        errors.append(
            case.scheme(f"highOrder; div(F,rho) Gauss {density}").solve().error("l1", "q")
        )
    assert errors[1] < errors[0] < 3e-3


def test_terms_weigh_a_ratio_by_its_density(new_case):
    terms = "diffusivity { u 2; } releases ( { field u; at (30 40); to 0.2; rate 3; } );"
    case = new_case(
        flux=UNSTEADY + "density rho; fields (rho u);" + terms,
        fields=fields(rho="2 + x", u="0"),
    ).solve()
    assert case.table()["mass"][-1] == pytest.approx(0.6, rel=1e-12)
    assert 0 < case.field().min() < 0.6 / (8 * np.pi) < case.field().max()


@pytest.mark.parametrize(
    "mesh, scheme", list(zip(MESHES, ["GRP", "highOrder", "GRP"], strict=True))
)
def test_ranks_restarts_and_a_rim(new_case, mesh, scheme):
    def make():
        density = given("1 + x^2", west=fixed(3)).replace("u {", "rho {", 1)
        return new_case(
            mesh=mesh_of(mesh, 48) + "region { lon (0 180); lat (-50 60); }",
            flux=UNSTEADY + "density rho; diffusivity { u 0.01; }",
            fields=density + given("z > 0", west=fixed(2)),
            scheme=scheme,
            writeInterval=0.25,
        )

    case = same_in_pieces(make, "rho", "u")
    for name in ("rho", "u"):
        closes(case.table(name))
    assert case.table()["min"].min() >= 0 and 1.5 < case.table()["max"].max() <= 2


@pytest.mark.parametrize(
    "flux, rho, scheme, words",
    [
        (GATHERING, "z", "GRP", ["0/rho", "positive"]),
        (GATHERING, "1", "GRP none", ["div(F,rho)", "bounded"]),
        (potential("z*u^2"), "1", "GRP", ["density", "linear"]),
        (GATHERING + "diffusivity { rho 1; }", "1", "GRP", ["cannot diffuse"]),
        (GATHERING + 'sources { rho "-9"; }', "1", "GRP", ["negative", "latitude"]),
        (velocity("sqrt(z)", "0"), "1", "GRP", ["Entry east", "not finite", "latitude"]),
    ],
)
def test_what_is_no_density_or_no_velocity_is_refused(new_case, flux, rho, scheme, words):
    case = new_case(flux=flux + "density rho;", fields=fields(rho=rho, u="z"), scheme=scheme)
    refused(case.prepare(), "sphereFoam", *words)
