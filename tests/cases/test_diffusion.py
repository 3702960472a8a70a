# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from checks import MESHES, ROUGH, gap, keeps_mass_and_bounds
from foamcase import TILTED, mesh_of
from regions import fixed, given
from scalars import STILL, TURNED, TURNING, at_start, closes, exact, fields, order

REFINED = "refine ( { lon (20 100); lat (-10 50); levels 2; } );"


def errors(new_case, mesh, solution, flux, sizes=(32, 64), more="", norm="l2", **settings):
    return [
        new_case(
            mesh=mesh(n) if callable(mesh) else mesh_of(mesh, n) + more,
            flux=flux,
            fields=fields(u=at_start(solution)),
            exact=exact(u=solution),
            **settings,
        )
        .solve()
        .error(norm)
        for n in sizes
    ]


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("k", [0.01, 0.3])
def test_transport_with_diffusion_and_a_source_is_of_order_two(new_case, mesh, scheme, k):
    # Harmonics of degree 2 and 1: one decays as it turns, and the source keeps the other swinging.
    solution = f"exp(-{1 + 6 * k}*t)*{TILTED}*{TURNED} + sin(t)*{TURNED}"
    source = f"(cos(t) + {1 + 2 * k}*sin(t))*{TURNED} - u"
    flux = f'{TURNING} diffusivity {{ u {k}; }} sources {{ u "{source}"; }}'
    found = errors(new_case, mesh, solution, flux, scheme=scheme, end=1, deltaT=1)
    assert order(found) > 1.8 and found[1] < 5e-3


@pytest.mark.parametrize(
    "mesh, more",
    [
        ("web", ""),
        ("web", REFINED),
        ("cubed", ""),
        ("cubed", REFINED),
        ("icosahedral", ""),
        (lambda n: f"type web; nLongitude {n * 45 // 32}; nLatitude {n // 2};", ""),
    ],
)
def test_the_laplacian_converges_in_every_cell(new_case, mesh, more):
    solution = f"exp(-6*t)*{TILTED}*(0.8*x - 0.6*z)"
    flux = STILL + "diffusivity { u 1; }"
    found = errors(new_case, mesh, solution, flux, (64, 128), more, "linf", end=0.1, deltaT=1)
    assert order(found) > 1.6 and found[1] < 2e-3


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("k", [1e-3, 1, 1e4, 1e15])
def test_any_strength_keeps_mass_and_bounds(new_case, mesh, k):
    more = "" if mesh == "icosahedral" else REFINED.replace("levels 2", "levels 1")
    flux = f"{TURNING} diffusivity {{ u {k}; }}"
    case = new_case(mesh=mesh_of(mesh, 32) + more, flux=flux, fields=ROUGH, end=0.2, deltaT=1)
    keeps_mass_and_bounds(case.solve())
    table = case.table()
    assert len(table["max"]) < 12 and np.diff(table["max"]).max() < 1e-14
    assert (np.ptp(case.field()) < 1e-12) == (k > 1)


def test_a_diffusivity_may_vary_with_place_and_time(new_case):
    # With s the height along the axis, div(k grad s) = d/ds (k (1 - s^2)).
    k, loss = f"(1 + t)*(2 + {TILTED})", f"(1 + t)*(3*{TILTED}^2 + 4*{TILTED} - 1)"
    flux = f'{STILL} diffusivity {{ u "0.1*{k}"; }} sources {{ u "0.1*{loss}"; }}'
    assert order(errors(new_case, "cubed", TILTED, flux, end=1, maxDeltaT=0.01)) > 1.8


def test_a_wall_insulates(new_case):
    # cos(2 lon) cos(lat)^2 has no slope across the sides of this quarter of a hemisphere.
    region = "region { lon (0 90); lat (0 90); walls (west east south); }"
    flux = STILL + "diffusivity { u 1; }"
    found = errors(new_case, "web", "exp(-6*t)*(x^2 - y^2)", flux, more=region, end=0.1)
    assert order(found) > 1.8


@pytest.mark.parametrize("k", [1, 1e5])
def test_fixed_values_conduct_and_the_budget_closes(new_case, k):
    # At rest between two parallels, u is linear in Mercator's y.
    case = new_case(
        mesh=mesh_of("web", 96) + "region { lat (0 45); }",
        flux=f"{STILL} diffusivity {{ u {k}; }}",
        fields=given("0", south=fixed(1), north=fixed(3)),
        exact=exact(u="1 + 2*log(tan(pi/4 + lat/2))/log(tan(3*pi/8))"),
        end=2,
    ).solve()
    assert case.error("linf") < 1e-3 and case.table()["outflow"][-1] < -8
    closes(case.table())


def test_the_radius_scales_it(new_case):
    small, large = (
        new_case(
            mesh=mesh_of("web", 32) + f"radius {radius};",
            flux=f"{STILL} diffusivity {{ u {0.1 * radius**2}; }}",
            fields=ROUGH,
        ).solve()
        for radius in (1, 6.4e6)
    )
    assert gap(small.field(), large.field()) < 1e-12
    assert gap(small.field(), small.field(time="0")) > 0.1
