# SPDX-License-Identifier: GPL-3.0-or-later
"""Small problems on which a step is most likely to be unstable: rough beds and irregular meshes."""

from collections.abc import Callable

import numpy as np
from bare import Layout, Mesh, Sea, Tracer
from foamcase import Floats
from growth import Problem, eigenvalue_excess

# Each makes a bottom from random numbers between 0 and 1.
BEDS: dict[str, Callable[[Floats], Floats]] = {
    "flat": lambda r: 0 * r - 4000,
    "hills": lambda r: 800 * r - 4000,
    "peaks": lambda r: 3900 * r - 4000,
    "shoals": lambda r: -4000 * 10 ** (-2.5 * r),
    "cliffs": lambda r: np.where(r > 0.5, -4000.0, -100.0),
    "islands": lambda r: np.where(r > 0.15, -4000 * 10 ** (-2 * r), 50.0),
}

PATCHES = {
    "web": Layout("web", 2160, (10, 12, 40, 42)),
    "web at a merge": Layout("web", 360, (0, 16, 54, 66)),
    "cube's corner": Layout("cubed", 720, (41, 49, 32, 38.5)),
    "icosahedron": Layout("icosahedral", 512, (-4, 4, 23, 30)),
}

LEVEL_CHANGES = {
    "web, one level": Layout("web", 120, (0, 36, 10, 40), [((12, 24, 19, 31), 1)]),
    "web, two levels": Layout("web", 120, (0, 33, 10, 37), [((15, 18, 22, 25), 2)]),
    "web, three levels": Layout("web", 120, (0, 33, 10, 37), [((16, 17, 23, 24), 3)]),
    "web at a merge": Layout("web", 120, (0, 48, 45, 75), [((18, 30, 57, 63), 1)]),
    "cube, two levels": Layout("cubed", 120, (-15, 18, -12, 15), [((0, 3, 0, 3), 2)]),
    "cube's corner": Layout("cubed", 120, (27, 63, 21, 49), [((44, 46, 34, 36), 2)]),
}


def problem_on(mesh: Mesh, scheme: str, bed: str = "flat", seed: int = 0, **sea: bool) -> Problem:
    """The scheme "tracer 5" is the scalar highOrder 5 none, in a wind across the grid."""
    if scheme.startswith("tracer"):
        return Tracer(mesh, int(scheme.split()[1]), (0.48, 0.6, 0.64))
    return Sea(mesh, scheme, BEDS[bed](np.random.default_rng(seed).random(mesh.size)), **sea)


def patch_excess(patch: str, bed: str, seed: int, scheme: str) -> float:
    return eigenvalue_excess(problem_on(Mesh(PATCHES[patch]), scheme, bed, seed))


def level_excess(name: str, scheme: str) -> float:
    return eigenvalue_excess(problem_on(Mesh(LEVEL_CHANGES[name]), scheme, walls=False))


def polar_excess(n: int, in_pairs: bool, scheme: str) -> float:
    """Of the cap of a web that has all its merges, with an open rim."""
    cap = Mesh(Layout("web", n, (0, 360, 48, 90), in_pairs=in_pairs))
    problem = problem_on(cap, scheme, walls=False)
    return eigenvalue_excess(problem, symmetric=isinstance(problem, Sea))
