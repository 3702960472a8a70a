# SPDX-License-Identifier: GPL-3.0-or-later
"""Other programs' time for a cell and a step, in nanoseconds, and the memory's."""

import contextlib
import inspect
import time
from typing import Any

import numpy as np
from measuring import SCRATCH


def per_cell_and_step(solver: Any, solution: Any, steps: int) -> float:
    solver.setup(solution)
    solver.dt = solver.dt_initial
    solver.evolve_to_time(solution)
    before = time.perf_counter()
    for _ in range(steps):
        solver.evolve_to_time(solution)
    return float(1e9 * (time.perf_counter() - before) / steps / solution.state.q[0].size)


def clawpack_burgers(cells: int) -> float:
    """Second order and limited, with transverse terms, on a periodic square."""
    with contextlib.chdir(SCRATCH.name):  # It writes a log where it is imported.
        from clawpack import pyclaw, riemann

    n = round(cells**0.5)
    solver = pyclaw.ClawSolver2D(riemann.burgers_2D)
    solver.kernel_language, solver.dimensional_split, solver.transverse_waves = "Fortran", False, 2
    solver.limiters = pyclaw.limiters.tvd.MC
    solver.all_bcs = pyclaw.BC.periodic
    solver.dt_variable, solver.dt_initial = False, 0.4 / n
    domain = pyclaw.Domain([0.0, 0.0], [1.0, 1.0], [n, n])
    solution = pyclaw.Solution(1, domain)
    x, y = domain.grid.p_centers
    solution.state.q[0] = np.sin(2 * np.pi * x) * np.cos(2 * np.pi * y)
    return per_cell_and_step(solver, solution, 10)


def clawpack_sphere(cells: int) -> float:
    """PyClaw's Rossby-Haurwitz example, which has its mesh size in its source."""
    with contextlib.chdir(SCRATCH.name):
        from clawpack.pyclaw.examples.shallow_sphere import Rossby_wave as example

    rows = 2 * round((cells / 8) ** 0.5)
    source = (
        inspect.getsource(example.setup)
        .replace("mx = 40", f"mx = {2 * rows}")
        .replace("my = 20", f"my = {rows}")
    )
    scope = dict(vars(example))
    exec(source, scope)
    controller = scope["setup"](disable_output=True)
    assert controller.solution.state.q[0].shape == (2 * rows, rows)
    controller.solver.dt_variable, controller.solver.dt_initial = False, 0.01 / rows
    return per_cell_and_step(controller.solver, controller.solution, 10)


def copying(n_bytes: int) -> float:
    """To move so many bytes, counting what is read and what is written, when none is in cache."""
    source = np.ones(50_000_000)
    target = source.copy()
    before = time.perf_counter()
    np.copyto(target, source)
    return 1e9 * (time.perf_counter() - before) * n_bytes / (2 * source.nbytes)
