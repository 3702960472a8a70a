# SPDX-License-Identifier: GPL-3.0-or-later
"""Viscosity and linear drag in water, against exact solutions."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap
from foamcase import TILTED, mesh_of
from scalars import fields, order
from seas import sea
from watercases import RADIUS, SOLVER, hump_on_relief, walled_box

REFINED = "refine ( { lon (0 60); lat (0 40); levels 2; } );"


def round_the_tilted_axis(speed):
    east = "(0.64*cos(lat) - z*(0.48*cos(lon) + 0.6*sin(lon)))"
    return f'U {{ east "{speed}*{east}"; north "{speed}*(0.48*sin(lon) - 0.6*cos(lon))"; }}'


def share_left(case):
    first = case.field("U", "0")
    return np.sum(case.field("U") * first) / np.sum(first * first)


@pytest.mark.parametrize("kind", MESHES)
@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_sheared_flow_decays_at_its_exact_rate(new_case, scheme, kind):
    """A flow of degree l decays at the rate nu (l (l + 1) - 2)/a^2. The waves here are slow."""
    initial = fields(h="0.01") + round_the_tilted_axis(f"1e-5*{TILTED}")
    planet = f"viscosity {RADIUS**2 / 4e3};"

    def error(n):
        case = sea(new_case, mesh_of(kind, n), planet, initial, scheme=scheme, end=500)
        miss = (case.solve(SOLVER).field("U") - np.exp(-0.5) * case.field("U", "0")) / 5e-6
        return np.abs(miss).max(), np.sqrt(np.mean(miss**2))

    greatest, typical = zip(error(32), error(64), strict=True)
    assert greatest[1] < min(0.01, greatest[0]) and order(typical) > 1


def test_viscosity_damps_a_wave_as_the_laplacian_does(new_case):
    initial = fields(h="0.01") + 'U { east "0"; north "1e-5*cos(lat)*z"; }'
    case = sea(new_case, mesh_of("web", 64), f"viscosity {RADIUS**2 / 4e3};", initial, end=500)
    assert share_left(case.solve(SOLVER)) == pytest.approx(np.exp(-0.5), rel=0.01)


@pytest.mark.parametrize(
    "mesh",
    [mesh_of(kind, 32) for kind in MESHES]
    + [mesh_of("cubed", 32) + REFINED, mesh_of("web", 32) + walled_box(-60, 70, -20, 50)],
)
def test_a_rigid_rotation_feels_no_viscosity_that_varies(new_case, mesh):
    initial = fields(h0="0.005*sin(5*x)*y - 0.01", hTotal="0") + round_the_tilted_axis(1e-5)
    with_it, without = (
        sea(new_case, mesh, planet, initial, end=200, maxDeltaT=0.05).solve(SOLVER).field("U")
        for planet in (f'viscosity "{RADIUS**2 / 4e3}*(1 + 0.9*sin(7*z))";', "")
    )
    assert gap(with_it, without) < 1e-4 * 1e-5


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("viscosity", ["3e4", '"h0 > -500 ? 1e7 : 0"'])
def test_viscosity_only_takes_energy_from_a_real_sea(new_case, scheme, viscosity):
    mesh = mesh_of("web", 720) + walled_box(10, 24, 31, 42)
    mesh += "refine ( { lon (15 17); lat (37 39); levels 1; } );"
    viscous, plain = (
        sea(new_case, mesh, planet, hump_on_relief(18, 36, 1), scheme=scheme, end=end)
        .solve(SOLVER)
        .table("h", SOLVER)
        for end in [1.5e5 if viscosity == "3e4" else 2e4]
        for planet in (f"viscosity {viscosity};", "")
    )
    energy = viscous["waveEnergy"]
    assert len(energy) > 1000
    assert np.diff(energy).max() < 1e-3 * energy[0]
    assert energy[-1] < plain["waveEnergy"][-1]


@pytest.mark.parametrize("scheme", SCHEMES)
def test_linear_drag_that_changes_with_time_gives_its_exact_decay(new_case, scheme):
    initial = fields(h="0.01") + round_the_tilted_axis(1e-5)

    def error(step):
        case = sea(
            new_case,
            mesh_of("web", 16),
            'linearDrag "2e-4*t";',
            initial,
            scheme=scheme,
            end=100,
            maxDeltaT=step,
        )
        return abs(share_left(case.solve(SOLVER)) * np.e - 1)

    errors = [error(10), error(5)]
    assert errors[1] < 1e-3 and order(errors) > 1.8


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_strong_drag_turns_no_flow_round(new_case, scheme):
    initial = fields(h="0.01") + round_the_tilted_axis(1e-5)
    case = sea(new_case, mesh_of("web", 16), "linearDrag 1;", initial, scheme=scheme, end=100)
    assert 0 < share_left(case.solve(SOLVER)) < 1e-3
