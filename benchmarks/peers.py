# SPDX-License-Identifier: GPL-3.0-or-later
"""Other programs' time for a cell and a step, in nanoseconds, and the memory's."""

import contextlib
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from measuring import SCRATCH


def clawpack_step(riemann_solver: str, cells: int, initial: Callable[[Any], list[Any]]) -> float:
    """Second order and limited, with transverse terms, on a periodic square."""
    with contextlib.chdir(SCRATCH.name):  # It writes a log where it is imported.
        from clawpack import pyclaw, riemann

    n, steps = round(cells**0.5), 10
    solver = pyclaw.ClawSolver2D(getattr(riemann, riemann_solver))
    solver.kernel_language, solver.dimensional_split, solver.transverse_waves = "Fortran", False, 2
    solver.limiters = pyclaw.limiters.tvd.MC
    solver.all_bcs = pyclaw.BC.periodic
    solver.dt_variable, solver.dt_initial = False, 0.4 / n
    domain = pyclaw.Domain([0.0, 0.0], [1.0, 1.0], [n, n])
    solution = pyclaw.Solution(solver.num_eqn, domain)
    x, y = domain.grid.p_centers
    solution.state.q[:] = initial(np.sin(2 * np.pi * x) * np.cos(2 * np.pi * y))
    if solver.num_eqn > 1:
        solution.state.problem_data["grav"] = 1.0

    solver.setup(solution)
    solver.dt = solver.dt_initial
    solver.evolve_to_time(solution)
    before = time.perf_counter()
    for _ in range(steps):
        solver.evolve_to_time(solution)
    return float(1e9 * (time.perf_counter() - before) / steps / n**2)


def clawpack_burgers(cells: int) -> float:
    return clawpack_step("burgers_2D", cells, lambda wave: [wave])


def clawpack_shallow_water(cells: int) -> float:
    return clawpack_step(
        "shallow_roe_with_efix_2D", cells, lambda wave: [1 + wave / 9, wave / 9, wave / 5]
    )


def copying(n_bytes: int) -> float:
    """To move so many bytes, counting what is read and what is written, when none is in cache."""
    source = np.ones(50_000_000)
    target = source.copy()
    before = time.perf_counter()
    np.copyto(target, source)
    return 1e9 * (time.perf_counter() - before) * n_bytes / (2 * source.nbytes)
