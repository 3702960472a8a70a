# SPDX-License-Identifier: GPL-3.0-or-later
import itertools

import numpy as np
import pytest
from axisymmetric import dam_break
from checks import MESHES, SCHEMES, gap, refused
from foamcase import mesh_of
from watercases import DAY, GRAVITY, OMEGA, RADIUS, SOLVER, on_earth, steady_flow, unsteady_flow

STILL = 'U { east "0"; north "0"; }'
ISLANDS = 'h0 { expression "3000*sin(5*x + 1)*cos(4*y*z) - 1500 + 900*(sin(23*x*y) > 0.5)"; }'
SURGE = (
    ISLANDS
    + 'hTotal { expression "x + 0.3*z > 0.8 ? 600 : 0"; } U { east "20*cos(lat)"; north "0"; }'
)


def steady(new_case, mesh, scheme, days, sine=0.6, cosine=0.8):
    case = new_case(mesh=mesh, scheme=scheme, end=days * DAY, **steady_flow(sine, cosine))
    return on_earth(case, (-sine, 0, cosine)).solve(SOLVER)


def steady_error(new_case, mesh, scheme):
    return steady(new_case, mesh, scheme, 1).error("l2", "h", SOLVER)


def table(case, name="h"):
    return case.table(name, SOLVER)


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize(
    "scheme, n, order", [("Godunov", 64, 0.7), ("GRP", 64, 1.8), ("highOrder", 32, 3.2)]
)
def test_the_steady_flow_converges(new_case, mesh, scheme, n, order):
    errors = [steady_error(new_case, mesh_of(mesh, size), scheme) for size in (n, 2 * n)]
    assert np.log2(errors[0] / errors[1]) > order
    if scheme == "highOrder":
        assert errors[1] < steady_error(new_case, mesh_of(mesh, 2 * n), "GRP") / 20


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_high_order_keeps_its_order_over_a_bottom_and_in_what_it_writes(new_case, mesh):
    def errors(n):
        end = DAY / 4
        case = on_earth(
            new_case(mesh=mesh_of(mesh, n), scheme="highOrder", end=end, **unsteady_flow())
        ).solve(SOLVER)
        u0, turned = 2 * np.pi * RADIUS / (12 * DAY) * np.sqrt(0.5), f"(lon + {OMEGA * end})"
        wind = f'V {{ east "{u0}*(z*cos{turned} + cos(lat))"; north "-{u0}*sin{turned}"; }}'
        curl = f'curl {{ expression "{2 * u0 / RADIUS}*(z - cos(lat)*cos{turned})"; }}'
        case.write("system/setSphereFieldsDict", f"fields {{ {wind} {curl} }}").run(
            "setSphereFields"
        )
        misses = [
            case.field(a) - case.field(b, "0") for a, b in [("U", "V"), ("vorticity", "curl")]
        ]
        return np.array([case.error("l2", "h", SOLVER), *(np.abs(miss).mean() for miss in misses)])

    fine = errors(192)
    assert (np.log2(errors(96) / fine) > [3.5, 3.5, 2.5]).all() and fine[2] < 4e-11


def test_each_limiter_converges_and_takes_its_own_share_of_the_slope(new_case):
    finest = []
    for limiter in ("none", "BarthJespersen", "Venkatakrishnan", "minmod"):
        errors = [steady_error(new_case, mesh_of("cubed", n), f"GRP {limiter}") for n in (48, 96)]
        assert np.log2(errors[0] / errors[1]) > 1.5, limiter
        finest.append(errors[1])
    assert all(sharper < blunter for sharper, blunter in itertools.pairwise(finest))


@pytest.mark.parametrize("limiter", ["BarthJespersen", "Venkatakrishnan", "minmod", "none"])
def test_only_an_unlimited_bore_rings(new_case, limiter):
    fields = f'h {{ expression "z > 0.5 ? 1 : 0.5"; }} {STILL}'
    case = new_case(mesh=mesh_of("web", 96), fields=fields, scheme=f"GRP {limiter}", end=0.3)
    rows = table(case.write("constant/planetProperties", "g 1; Omega (0 0 0);").solve(SOLVER))
    assert (max(rows["max"].max() - 1, 0.5 - rows["min"].min()) > 0.003) == (limiter == "none")


def test_the_integrals_and_the_vorticity_of_the_steady_flow(new_case):
    case = steady(new_case, mesh_of("web", 128), "GRP", 0.001, 0, 1)
    z, weights = np.polynomial.legendre.leggauss(20)
    weights, u0 = weights * 2 * np.pi * RADIUS**2, 2 * np.pi * RADIUS / (12 * DAY)
    h = (2.94e4 - (RADIUS * OMEGA * u0 + u0**2 / 2) * z**2) / GRAVITY
    integrals = table(case, "integrals")
    assert integrals["mass"][0] == pytest.approx(weights @ h, rel=1e-10)
    assert integrals["energy"][0] == pytest.approx(
        weights @ (h * u0**2 * (1 - z**2) + GRAVITY * h**2) / 2, rel=1e-4
    )
    enstrophy = weights @ ((2 * (OMEGA + u0 / RADIUS) * z) ** 2 / (2 * h))
    assert integrals["potentialEnstrophy"][0] == pytest.approx(enstrophy, rel=2e-3)
    assert case.field("vorticity")[-1] == pytest.approx(2 * u0 / RADIUS, rel=0.02)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_a_lake_with_islands_stays_at_rest(new_case, mesh, scheme):
    bottom = (
        'h0 { expression "5000*max(0, sin(4*x + 1)*cos(3*y))^2 - 4000 + 300*(sin(23*x*y) > 0.5)"; }'
    )
    fields = bottom + 'hTotal { expression "12.3"; }' + STILL
    case = on_earth(new_case(mesh=mesh_of(mesh, 64), fields=fields, scheme=scheme, end=DAY)).solve(
        SOLVER
    )
    assert 0.005 < (case.field("h") == 0).mean() < 0.5
    assert table(case)["maxSpeed"].max() < 1e-9 and np.abs(case.field("U")).max() < 1e-9


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_flooding_keeps_mass_and_a_depth_that_is_not_negative(new_case, mesh, scheme):
    case = on_earth(new_case(mesh=mesh_of(mesh, 48), fields=SURGE, scheme=scheme, end=DAY)).solve(
        SOLVER
    )
    rows = table(case)
    dry = case.field("hTotal", "0") <= case.field("h0", "0")
    assert (case.field("h")[dry] > 1).any()
    assert rows["min"].min() >= 0 and gap(rows["mass"] / rows["mass"][0], 1) < 1e-12
    assert rows["maxSpeed"].max() < 200 and rows["energy"][-1] < rows["energy"][0]


@pytest.mark.parametrize("mesh", MESHES)
def test_a_lake_that_is_given_by_its_depth_stays_at_rest(new_case, mesh):
    cone = "max(0, 2000 - 6000*sqrt((lon - 4.7)^2 + (lat - 0.5)^2)) + 900*exp(-40*(1 - x))"
    fields = f'h0 {{ expression "{cone}"; }} h {{ expression "5000 - ({cone})"; }} {STILL}'
    case = on_earth(new_case(mesh=mesh_of(mesh, 32), fields=fields, end=DAY)).solve(SOLVER)
    assert table(case)["maxSpeed"].max() < 1e-9


@pytest.mark.parametrize("scheme", SCHEMES[1:])
@pytest.mark.parametrize("depth", [10, 100])
def test_a_film_on_a_rough_bottom_gains_no_energy(new_case, scheme, depth):
    bottom = 'h0 { expression "3000*sin(19*x + 1)*sin(17*y)*sin(23*z)"; }'
    fields = f'{bottom} h {{ expression "{depth}"; }} {STILL}'
    case = on_earth(new_case(mesh=mesh_of("cubed", 48), fields=fields, scheme=scheme, end=2 * DAY))
    rows = table(case.solve(SOLVER))
    assert rows["energy"].max() == rows["energy"][0]
    assert rows["maxSpeed"].max() < np.sqrt(2 * GRAVITY * 6000)


def test_the_film_ahead_of_a_flood_has_a_sensible_velocity(new_case):
    fields = 'h { expression "0.6*x + 0.8*z > 0.9 ? 1000 : 0"; }' + STILL
    case = new_case(
        mesh=mesh_of("cubed", 64),
        fields=fields,
        scheme="highOrder",
        end=DAY / 3,
        writeInterval=7200,
    )
    for time in on_earth(case).solve(SOLVER).times():
        assert np.abs(case.field("U", time)).max() < 1000


def test_constants_may_have_dimensions_and_fields_get_theirs(new_case):
    plain = on_earth(new_case(fields=SURGE, end=3600)).solve(SOLVER)
    case = plain.copy("dimensioned")
    spin = f"Omega Omega [0 0 -1 0 0] (0 0 {OMEGA});"
    case.write("constant/planetProperties", f"g [0 1 -2 0 0 0 0] {GRAVITY}; {spin}").run(SOLVER)
    assert gap(case.field("U"), plain.field("U")) == 0
    assert b"[0 1 -1 0 0 0 0]" in (case.path / "3600" / "U").read_bytes()
    case.write("constant/planetProperties", f"g [0 1 -1 0 0 0 0] {GRAVITY}; {spin}")
    refused(case, SOLVER, "planetProperties", "Entry g", "dimensions")


@pytest.mark.parametrize("outside", [0.25, 0])
@pytest.mark.parametrize(
    "mesh, scheme, centre",
    [
        ("web", "GRP", "z"),
        ("web", "highOrder", "0.6*x + 0.8*z"),
        ("cubed", "GRP", "(x + y + z)/sqrt(3)"),
        ("icosahedral", "Godunov", "y"),
    ],
)
def test_a_dam_break_agrees_with_one_dimension(new_case, mesh, scheme, centre, outside):
    fields = f'h {{ expression "{centre} > cos(0.5) ? 1 : {outside}"; }} s {{ expression "{centre}"; }} {STILL}'
    angles, depths = dam_break(1, outside, 0.5, 0.4)
    errors = []
    for n in (128, 256):
        case = new_case(mesh=mesh_of(mesh, n), fields=fields, scheme=scheme, end=0.4)
        case.write("constant/planetProperties", "g 1; Omega (0 0 0);").solve(SOLVER)
        angle = np.arccos(case.field("s", "0"))
        errors.append(
            np.abs(case.field("h") - np.interp(angle, angles, depths))[angle < 1.3].mean()
        )
        assert case.field("h").max() < 1.01 and case.field("h").min() >= outside - 0.01
    assert errors[1] < 0.75 * errors[0] and errors[1] < (0.013 if scheme == "Godunov" else 0.007)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh, cuts", [("web", (2, 1, 1)), ("cubed", (1, 1, 3))])
def test_parallel_runs_and_restarts_agree_with_the_serial_run(new_case, mesh, cuts, scheme):
    serial = on_earth(
        new_case(
            mesh=mesh_of(mesh, 32), fields=SURGE, scheme=scheme, end=DAY, writeInterval=DAY / 2
        )
    )
    case = serial.prepare().copy("parallel")
    serial.run(SOLVER)
    ranks = case.decompose(cuts)
    case.control(endTime=DAY / 2).run(SOLVER, ranks=ranks)
    case.control(endTime=DAY, startFrom="latestTime").run(SOLVER, ranks=ranks)
    case.run("reconstructPar")
    for name in ("h", "U"):
        assert gap(case.field(name), serial.field(name)) == 0


def test_water_whose_energy_overflows_is_refused(new_case):
    fields = 'h { expression "1e99"; } U { east "1e74*cos(lat)"; north "0"; }'
    case = new_case(fields=fields, mesh="type cubed; n 4; radius 1e20;", writeFormat="ascii")
    case.write("constant/planetProperties", "g 1; Omega (0 0 0);").prepare()
    velocity = case.path / "0" / "U"
    velocity.write_text(velocity.read_text().replace("e+7", "e+9"))
    refused(case, SOLVER, "not finite at t = 0")


def test_bad_initial_data_are_refused_by_name(new_case):
    refused(
        on_earth(new_case(fields='h { expression "z"; }' + STILL)).prepare(),
        SOLVER,
        "0/h",
        "negative",
    )
    both = 'h { expression "5"; } hTotal { expression "6"; }'
    refused(on_earth(new_case(fields=both + STILL)).prepare(), SOLVER, "h and hTotal", "disagree")
    refused(new_case(fields='h { expression "5"; }' + STILL).prepare(), SOLVER, "planetProperties")

    case = on_earth(new_case(fields='h { expression "5"; }' + STILL, writeFormat="ascii")).prepare()
    velocity, depth = case.path / "0" / "U", case.path / "0" / "h"
    velocity.write_text(
        velocity.read_text().split("internalField")[0]
        + 'internalField uniform (10 0 0); boundaryField { ".*" { type zeroGradient; } }'
    )
    refused(case, SOLVER, "0/U", "tangent")
    depth.write_text(depth.read_text().replace("uniform 5", "uniform 1e200"))
    refused(case, SOLVER, "0/h", "infinite")
