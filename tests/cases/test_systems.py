# SPDX-License-Identifier: GPL-3.0-or-later
"""Typed systems of conservation laws, against exact solutions and the two built-in solvers."""

import netCDF4
import numpy as np
import pytest
from checks import MESHES, gap
from foamcase import mesh_of, potential
from lawcases import (
    GRADIENT,
    SINE,
    TURNING,
    coriolis,
    gas,
    gas_along_a_meridian,
    gas_fields,
    polar_angles,
    rotating_gas,
    scalar,
    sound_wave,
    vector,
    water,
)
from scalars import closes, order
from watercases import SOLVER

CONTACT = 'contactSpeed "v";'
NOISE = "sin(997*x + 313*y*z)*cos(771*y + 55*z)"
ROUGH_GAS = gas_fields(f"(1 + 0.01*{NOISE})", "(1 + 0.01*sin(500*z*x))", "0.01*cos(600*x*y)")
REFINED = "refine ( { lon (-30 30); lat (10 60); levels 2; } );"
ALONG = f"({TURNING[0]}*n_east + {TURNING[1]}*n_north)"


@pytest.mark.parametrize("kind", MESHES)
@pytest.mark.parametrize(
    ("settings", "field"),
    [
        (sound_wave(), "p"),
        (rotating_gas(), "rho"),
        (rotating_gas(CONTACT), "rho"),
        (rotating_gas(speeds=""), "rho"),
    ],
    ids=["sound", "gas", "contacts", "no speeds"],
)
def test_order_two(new_case, kind, settings, field):
    cases = [new_case(mesh=mesh_of(kind, n), **settings).solve() for n in (64, 128)]
    for norm in ("l1", "l2"):
        assert order([case.error(norm, field) for case in cases]) > 1.9
    assert cases[1].error("l2", field) < 1e-3


@pytest.mark.parametrize(
    ("scheme", "least", "most"),
    [
        ("Godunov", 0.8, 1.2),
        ("GRP minmod", 1.6, 2.5),
        ("GRP Venkatakrishnan", 1.8, 2.6),
        ("GRP none", 1.9, 2.6),
    ],
)
def test_each_limiter(new_case, scheme, least, most):
    errors = [
        new_case(mesh=mesh_of("cubed", n), scheme=scheme, **sound_wave()).solve().error("l1", "p")
        for n in (64, 128)
    ]
    assert least < order(errors) < most


def test_two_vectors_in_magnetic_water(new_case):
    flux = """fields (h m b psi);
    flux
    {
        type system;
        across
        {
            h "m_n"; m_n "(m_n^2 - b_n^2)/h + h^2/2"; m_t "(m_n*m_t - b_n*b_t)/h";
            b_n "psi"; psi "b_n"; b_t "(m_n*b_t - b_n*m_t)/h";
        }
        positive (h);
    }"""
    h = f"(1 - (0.195 - 0.125)*{SINE}^2)"
    fields = scalar("h", h) + vector("m", f"0.3*{h}") + vector("b", f"0.5*{h}") + scalar("psi", "0")
    settings = {
        "flux": flux + coriolis(SINE),
        "fields": fields,
        "exact": "h { type initial; } b_east { type initial; }",
        "end": 2,
    }
    cases = [new_case(mesh=mesh_of("cubed", n), **settings).solve() for n in (48, 96)]
    for name in ("h", "b_east"):
        assert order([case.error("l1", name) for case in cases]) > 1.8


def test_a_vector_converges_and_stays_tangent(new_case):
    settings = rotating_gas() | {"exact": "m_east { type initial; } m_north { type initial; }"}
    cases = [new_case(mesh=mesh_of("web", n), **settings).solve() for n in (48, 96)]
    for name in ("m_east", "m_north"):
        assert order([case.error("l1", name) for case in cases]) > 1.9
    m = cases[0].field("m")
    assert (
        gap(
            np.linalg.norm(m, axis=1), np.hypot(cases[0].field("m_east"), cases[0].field("m_north"))
        )
        < 1e-15
    )


@pytest.mark.parametrize(
    "mesh",
    [mesh_of(kind, 32) for kind in MESHES]
    + [
        mesh_of("web", 36) + REFINED,
        mesh_of("cubed", 48) + "region { lon (0 90); lat (-20 70); walls (west); }",
    ],
)
@pytest.mark.parametrize("scheme", ["Godunov", "GRP"])
def test_a_gas_at_rest_stays_so(new_case, mesh, scheme):
    case = new_case(
        mesh=mesh + "radius 6371220;",
        flux=gas(CONTACT),
        fields=gas_fields("1.2", "1e5"),
        scheme=scheme,
        end=3e5,
        localSteps="always",
    ).solve()
    assert len(case.table("m")["max"]) > 100
    assert case.table("m")["max"].max() < 1e-12
    assert np.ptp(case.field("E")) < 1e-12 * 2.5e5


def test_a_uniform_magnetic_field_stays_so(new_case):
    """In Maxwell's equations, what is like a pressure acts along the edge."""
    flux = 'fields (H E); flux { type system; across { H "E_t"; E_n "0"; E_t "H"; } }'
    case = new_case(
        mesh=mesh_of("icosahedral", 32), flux=flux, fields=scalar("H", "3") + vector("E"), end=5
    ).solve()
    assert case.table("E")["max"].max() < 1e-13


@pytest.mark.parametrize("kind", MESHES)
@pytest.mark.parametrize("more", ["", CONTACT])
def test_a_shock_tube(new_case, kind, more):
    angles, rho, p = gas_along_a_meridian((1, 0.125), (1, 0.1), 1.2, 0.4)
    inside = f"{SINE} > cos(1.2)"
    fields = gas_fields(f"({inside} ? 1 : 0.125)", f"({inside} ? 1 : 0.1)")
    errors = []
    for n in (64, 128):
        case = new_case(mesh=mesh_of(kind, n), flux=gas(more), fields=fields, end=0.4).solve()
        own = polar_angles(case)
        errors.append(np.abs(case.field("rho") - np.interp(own, angles, rho)).mean())
    assert order(errors) > 0.9 and errors[1] < 0.009

    # Neither the plateau of pressure nor the density behind the shock is overshot.
    assert case.field("p")[own > 1.3].max() < 1.012 * p[angles > 1.3].max()
    assert case.field("rho")[own > 1.7].max() < 1.02 * rho[angles > 1.7].max()
    assert (
        case.table("rho")["min"].min() > 0.125 - 1e-4 and case.table("rho")["max"].max() < 1 + 1e-4
    )
    for name in ("rho", "E"):
        closes(case.table(name))


@pytest.mark.parametrize(
    "mesh", [mesh_of(kind, 64) for kind in MESHES] + [mesh_of("cubed", 48) + REFINED]
)
@pytest.mark.parametrize("more", ["", CONTACT])
@pytest.mark.parametrize(
    ("fields", "end"),
    [
        (gas_fields("1", f"({SINE} > cos(0.2) ? 1e9 : 1)"), 5e-4),
        (gas_fields("1", "0.4", f"({SINE} > 0 ? 8 : -8)", GRADIENT), 0.15),
    ],
    ids=["blast", "vacuum"],
)
def test_extreme_flows_stay_positive(new_case, mesh, more, fields, end):
    case = new_case(
        mesh=mesh,
        flux=gas(more),
        fields=fields,
        end=end,
        writeInterval=end / 5,
        timePrecision=8,
        localSteps="always",
    ).solve()
    assert 0 < case.table("rho")["min"].min() < 0.05
    for time in case.times()[1:]:
        m = case.field("m", time)
        assert (case.field("E", time) > (m * m).sum(axis=1) / (2 * case.field("rho", time))).all()
    for name in ("rho", "E"):
        closes(case.table(name))


def test_cells_fall_back_where_a_step_is_unsound(new_case):
    """Without `positive`, only that keeps the pressure's root finite."""
    fields = gas_fields("1", "0.01", f"({SINE} > 0 ? 3 : -3)", GRADIENT)
    flux = gas().replace("positive (rho p);", "")
    case = new_case(mesh=mesh_of("cubed", 64), flux=flux, fields=fields, end=0.2).solve()
    assert "Sweeps made again" in case.log
    assert 0 < case.table("rho")["min"].min() < 0.05


@pytest.mark.parametrize(
    "mesh",
    [
        mesh_of("web", 36),
        mesh_of("icosahedral", 32),
        mesh_of("cubed", 24) + REFINED,
        mesh_of("web", 48) + "region { lon (0 90); lat (-20 70); walls (west); }",
    ],
)
@pytest.mark.parametrize("scheme", ["GRP", "GRP none"])
@pytest.mark.parametrize("more", ["", CONTACT])
def test_noise_dies_away(new_case, mesh, scheme, more):
    calm = 'boundaries { ".*" { rho 1; m_east 0; m_north 0; E 2.5; } }' if "region" in mesh else ""
    case = new_case(
        mesh=mesh,
        flux=gas(more) + calm,
        fields=ROUGH_GAS,
        scheme=scheme,
        end=200,
        localSteps="always",
    ).solve()
    speeds = case.table("m")["max"]
    quarter = len(speeds) // 4
    assert len(speeds) > 2000
    assert speeds[-quarter:].max() < min(speeds[quarter : 2 * quarter].max(), 0.3 * speeds.max())
    closes(case.table("E"))


def test_contacts_are_kept_sharper(new_case):
    fields = gas_fields(f"({SINE} > 0.3 ? 2 : 1)", "1")
    settings = {
        "mesh": mesh_of("cubed", 64),
        "fields": fields,
        "end": 5,
        "exact": "rho { type initial; }",
    }
    plain, cured = (new_case(flux=gas(more), **settings).solve() for more in ("", CONTACT))
    assert cured.error("l1", "rho") < 0.6 * plain.error("l1", "rho")
    assert np.ptp(cured.field("p")) < 1e-12 and np.ptp(cured.field("rho")) < 1 + 1e-3


def test_typed_water_converges_to_the_built_in(new_case):
    depth = "(1 + 0.3*exp(-8*(1 - x)))"
    gaps = []
    for n in (48, 96):
        mesh = mesh_of("cubed", n)
        typed = new_case(
            mesh=mesh,
            flux=water() + coriolis("2*z"),
            fields=scalar("h", depth) + vector("m"),
            end=1,
        )
        own = new_case(mesh=mesh, fields=scalar("h", depth) + vector("U"), end=1)
        own.write("constant/planetProperties", "g 1; Omega (0 0 1);").solve(SOLVER)
        gaps.append(
            [
                np.abs(typed.solve().field(a) - own.field(b)).mean()
                for a, b in (("h", "h"), ("m", "hU"))
            ]
        )
    assert (order(np.array(gaps)) > 1.7).all() and max(gaps[1]) < 2e-4


@pytest.mark.parametrize(
    ("f", "initial"),
    [
        ("u^2/2", "x + 0.3"),
        ("u^2/(u^2 + (1 - u)^2/2)", "x > 0.2 ? 1 : 0"),
        ("u^3/3", "x > 0.2 ? 1 : -1"),
    ],
    ids=["Burgers", "Buckley-Leverett", "cubic"],
)
def test_a_scalar_law_converges_to_the_scalar_solver(new_case, f, initial):
    flux = f'fields (u); flux {{ type system; across {{ u "-{ALONG}*{f}"; }} }}'
    gaps = []
    for n in (64, 128, 256):
        settings = {"mesh": mesh_of("web", n), "fields": scalar("u", initial), "end": 0.8}
        typed, own = (
            new_case(flux=text, **settings).solve() for text in (flux, potential(f"{SINE}*{f}"))
        )
        gaps.append(np.abs(typed.field() - own.field()).mean())
    assert np.abs(own.field() - own.field("u", "0")).mean() > 0.1
    assert gaps[2] < 0.7 * gaps[1] < 0.49 * gaps[0] and gaps[2] < 4e-3


def test_a_law_may_use_time_position_and_a_map(new_case):
    """A hill turns about the tilted axis, faster near the axis's poles and as time goes on."""
    flux = f'fields (u); flux {{ type system; let {{ rate "2*t*spin"; }} across {{ u "rate*{ALONG}*u"; }} }}'
    turned = f"(1 + {SINE}^2)*t^2"
    hill = "exp(2*({0}*cos({2}) + {1}*sin({2})))"
    axes = ("(0.64*y - 0.6*z)", "(0.7696*x - 0.288*y - 0.3072*z)")
    errors = []
    for n in (48, 96):
        fields = scalar("u", hill.format(*axes, "0")) + scalar("spin", f"1 + {SINE}^2")
        exact = f'u {{ type expression; expression "{hill.format(*axes, f"-{turned}")}"; }}'
        case = new_case(
            mesh=mesh_of("cubed", n), flux=flux, fields=fields, exact=exact, end=1
        ).solve()
        errors.append(case.error("l1"))
    assert order(errors) > 1.8 and errors[1] < 2e-3


def test_sources_may_use_lets_and_maps(new_case):
    flux = gas() + 'sources { E "-cooling*2.5*(p - 1)"; }'
    case = new_case(
        flux=flux, fields=gas_fields("1", "3") + scalar("cooling", "2"), end=0.5
    ).solve()
    assert gap(case.field("p"), 1 + 2 * np.exp(-1)) < 1e-6
    closes(case.table("E"))


def test_output_of_vectors_and_of_what_is_positive(new_case):
    case = new_case(mesh=mesh_of("cubed", 96), **rotating_gas() | {"exact": "", "end": 0.1})
    case.write(
        "system/sphereDiagnosticsDict", "gauges { fields (rho p m); places { A (0 0); } }"
    ).solve()
    rho = (1 - 0.4 * 0.375 * 0.48**2 / 1.4) ** 2.5
    for name, value in {
        "rho": rho,
        "p": rho**1.4,
        "meast": 0.32 * rho,
        "mnorth": -0.3 * rho,
    }.items():
        assert case.table(f"gauges_{name}")["A"][-1] == pytest.approx(value, rel=2e-3)

    assert "Warning" not in case.run("sphereToNetCDF", "-output", "out.nc")
    with netCDF4.Dataset(case.path / "out.nc") as file:
        assert {name for name, values in file.variables.items() if values.ndim == 3} == {
            "rho",
            "E",
            "p",
            "m_east",
            "m_north",
        }


def test_the_bound_from_the_jacobian_is_close(new_case):
    """Without waveSpeeds, the bound is within a factor sqrt(2) of the true speed, whatever the units."""
    steps = [
        len(
            new_case(flux=flux, fields=gas_fields("1e-3", "1e5", "3e3"), end=1e-3, deltaT=1e-5)
            .solve()
            .table("rho")["Co"]
        )
        for flux in (gas(), gas(speeds=""))
    ]
    assert steps[0] > 50 and 1.1 * steps[0] < steps[1] < 1.3 * steps[0]
