# SPDX-License-Identifier: GPL-3.0-or-later
"""No small disturbance may grow: a sample of benchmarks/stability.py, and long runs from noise."""

import numpy as np
import pytest
from bare import Layout, Mesh, Sea
from growth import eigenvalue_excess, energies, noise
from roughcases import (
    BEDS,
    LEVEL_CHANGES,
    PATCHES,
    level_excess,
    patch_excess,
    polar_excess,
    problem_on,
)

# The differences that linearise a step are good to about a tenth of this.
ROUNDING = 1e-7

ORDERS = ["highOrder 3", "highOrder 5", "highOrder 7"]
TRACERS = ["tracer 3", "tracer 5", "tracer 7"]


def test_the_measure_sees_a_step_that_is_too_long():
    mesh = Mesh(Layout("web", 16))
    sea = Sea(mesh, "Godunov", np.full(mesh.size, -4000.0))
    sea.dt *= 2
    excess = eigenvalue_excess(sea)
    assert excess > 0.1 and eigenvalue_excess(sea, symmetric=True) == pytest.approx(excess)
    assert energies(sea, noise(sea, 1e-6), 20)[-1] > 1


@pytest.mark.parametrize("scheme", ["Godunov", "GRP none", *ORDERS])
@pytest.mark.parametrize("patch", PATCHES)
def test_no_mode_grows_over_a_rough_bed(patch, scheme):
    for seed, bed in enumerate(BEDS):
        assert patch_excess(patch, bed, seed, scheme) < ROUNDING, bed


@pytest.mark.parametrize("scheme", ["GRP none", *ORDERS])
@pytest.mark.parametrize("name", LEVEL_CHANGES)
def test_no_mode_grows_at_a_change_of_level(name, scheme):
    assert level_excess(name, scheme) < ROUNDING


@pytest.mark.parametrize("scheme", ["GRP none", *ORDERS])
def test_no_mode_grows_round_the_pole_of_a_web(scheme):
    for n, in_pairs in [(n, False) for n in (32, 54, 72, 90, 128, 144, 158)] + [(70, True)]:
        assert polar_excess(n, in_pairs, scheme) < ROUNDING, n


@pytest.mark.parametrize("scheme", TRACERS)
def test_no_mode_of_an_unlimited_tracer_grows(scheme):
    assert max(level_excess(name, scheme) for name in LEVEL_CHANGES) < ROUNDING
    assert max(polar_excess(n, n == 70, scheme) for n in (32, 70, 72, 90)) < ROUNDING


@pytest.mark.parametrize("scheme", ["GRP", "GRP Venkatakrishnan", "GRP minmod", "highOrder"])
@pytest.mark.parametrize("patch", PATCHES)
def test_noise_over_a_rough_bed_only_loses_energy(patch, scheme):
    mesh = Mesh(PATCHES[patch])
    for seed, bed in enumerate(["peaks", "shoals", "cliffs", "islands"]):
        sea = problem_on(mesh, scheme, bed, seed)
        shares = energies(sea, noise(sea, 0.01, seed), 4000)
        assert np.diff(shares).max() < ROUNDING and shares[-1] < 0.2, bed


@pytest.mark.parametrize("scheme", ["GRP", "highOrder", "tracer 7"])
@pytest.mark.parametrize(
    "layout",
    [
        Layout("web", 72),
        Layout("cubed", 32, refine=[((30, 60, 20, 50), 2)]),
        Layout("icosahedral", 32),
    ],
    ids=lambda layout: layout.kind,
)
def test_noise_on_a_whole_globe_only_loses_energy(layout, scheme):
    problem = problem_on(Mesh(layout), scheme, "hills")
    shares = energies(problem, noise(problem, 1e-3), 2000)
    assert (np.diff(shares) < 0).all() and shares[-1] < 0.2


@pytest.mark.parametrize("scheme", ["Godunov local", "GRP none local"])
@pytest.mark.parametrize("name", LEVEL_CHANGES)
def test_no_mode_grows_with_local_steps(name, scheme):
    for seed, bed in enumerate(["flat", "shoals", "islands"]):
        sea = problem_on(Mesh(LEVEL_CHANGES[name]), scheme, bed, seed, walls=bed != "flat")
        assert sea.substeps.max() > 1 and eigenvalue_excess(sea) < ROUNDING, bed


@pytest.mark.parametrize("scheme", ["GRP local", "GRP none local"])
@pytest.mark.parametrize("kind", ["web", "cubed"])
def test_noise_only_loses_energy_with_local_steps(kind, scheme):
    mesh = Mesh(Layout(kind, 32, refine=[((30, 45, 20, 35), 3)]))
    for seed, bed in enumerate(BEDS):
        sea = problem_on(mesh, scheme, bed, seed)
        shares = energies(sea, noise(sea, 0.01, seed), 600)
        assert sea.substeps.max() >= 4 and np.diff(shares).max() < ROUNDING and shares[-1] < 0.2, (
            bed
        )


def test_local_steps_keep_momentum_across_classes():
    """Of a sharp hump beside a nest in a small flat sea, before it reaches a wall."""
    nest = [((0.0101, 0.0119, 0.0001, 0.0019), 3)]
    mesh = Mesh(Layout("web", 180000, (-0.06, 0.06, -0.06, 0.06), nest))
    sea = Sea(mesh, "GRP local", np.full(mesh.size, -100.0), spin=0)
    state = np.zeros((3, mesh.size))
    state[0] = 0.01 * sea.unit * (np.hypot(mesh.lon - 1e-4, mesh.lat) < 8e-5)
    flow = sea.advance(state, 8)[1] * sea.unit
    assert sea.substeps.max() >= 4
    assert abs(flow.sum()) < 1e-7 * abs(flow).sum()
