# SPDX-License-Identifier: GPL-3.0-or-later
"""The eigenvalues of the solvers' steps, for docs/stability.md."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from reporting import publish
from roughcases import BEDS, LEVEL_CHANGES, PATCHES, level_excess, patch_excess, polar_excess

SCHEMES = ("Godunov", "GRP none", "highOrder 3", "highOrder 5", "highOrder 7")
TRACERS = ("tracer 3", "tracer 5", "tracer 7")

FAMILIES: dict[str, list[Callable[[str], float]]] = {
    "Rough beds": [
        partial(patch_excess, patch, bed, seed)
        for patch in PATCHES
        for bed in BEDS
        for seed in range(2)
    ],
    "Poles of webs": [
        partial(polar_excess, n, in_pairs) for n in range(32, 162, 2) for in_pairs in (False, True)
    ],
    "Changes of level": [partial(level_excess, name) for name in LEVEL_CHANGES],
}


def call(case: Callable[[str], float], scheme: str) -> float:
    return case(scheme)


if __name__ == "__main__":
    rows = []
    with ProcessPoolExecutor() as pool:
        for name, cases in FAMILIES.items():
            worst = [max(pool.map(call, cases, [scheme] * len(cases))) for scheme in SCHEMES]
            rows.append([name, len(cases), *(f"{max(excess, 0):.0e}" for excess in worst)])
    publish("stability.md", "eigenvalues", ["Meshes", "Cases", *(f"`{s}`" for s in SCHEMES)], rows)
