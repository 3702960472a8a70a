# SPDX-License-Identifier: GPL-3.0-or-later
"""How fast a small disturbance can grow under the solvers' steps."""

import numpy as np
from bare import Mesh, Sea, Tracer
from foamcase import Floats
from numpy.typing import NDArray

Problem = Sea | Tracer


def sectors(mesh: Mesh) -> NDArray[np.intp]:
    """The cells, in as many rows as there are turns about the poles that map a web on to itself."""
    rings = np.unique(np.round(mesh.lat, 9), return_inverse=True)[1]
    cells = np.lexsort((np.round(mesh.lon + 1, 9) % (2 * np.pi), rings))
    sizes = np.bincount(rings)
    for count in range(np.gcd.reduce(sizes), 1, -1):
        if (sizes % count).any():
            continue
        rows = np.hstack([ring.reshape(count, -1) for ring in np.split(cells, sizes.cumsum()[:-1])])
        turns = np.exp(1j * (mesh.lon[rows] - mesh.lon[np.roll(rows, 1, 0)]))
        if np.allclose(turns, np.exp(2j * np.pi / count), rtol=0, atol=1e-9):
            return rows
    return cells[None]


def response(problem: Problem, row: int, cell: int) -> Floats:
    """One column of the linearised step. Two sizes of disturbance cancel the quadratic terms."""
    size = problem.small * problem.unit[cell]
    state = np.zeros(problem.wet.shape)
    state[row, cell] = size
    result: Floats = (4 * problem.advance(state) - problem.advance(2 * state)) / (2 * size)
    return result


def eigenvalue_excess(problem: Problem, symmetric: bool = False) -> float:
    """The greatest modulus of an eigenvalue of the step, less 1.

    If the problem is as `symmetric` about the poles as its mesh, each wavenumber has its own matrix.
    """
    cells = sectors(problem.mesh) if symmetric else np.arange(problem.mesh.size)[None]
    cells = cells[:, problem.wet[0, cells[0]]]
    columns = [
        response(problem, row, cell)[:, cells].swapaxes(0, 1).reshape(len(cells), -1)
        for row in range(len(problem.wet))
        for cell in cells[0]
    ]
    matrices = np.fft.rfft(np.stack(columns, -1), axis=0)
    real = [matrix if matrix.imag.any() else matrix.real for matrix in matrices]
    return max(float(abs(np.linalg.eigvals(matrix)).max()) for matrix in real) - 1


def noise(problem: Problem, height: float, seed: int = 0) -> Floats:
    """Random from cell to cell, in the surface and in the flow."""
    random = np.random.default_rng(seed).uniform(-height, height, problem.wet.shape)
    result: Floats = problem.unit * problem.wet * random
    return result


def energies(problem: Problem, state: Floats, steps: int, samples: int = 20) -> Floats:
    """Of a small wave, at even intervals of a run, as shares of that at the start."""
    squares = [(state**2).sum()]
    for _ in range(samples):
        state = problem.advance(state, steps // samples)
        squares.append((state**2).sum())
    shares: Floats = np.array(squares) / squares[0]
    return shares
