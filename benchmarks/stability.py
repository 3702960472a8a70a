# SPDX-License-Identifier: GPL-3.0-or-later
"""The eigenvalues of the solvers' steps, for docs/stability.md."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from reporting import publish
from roughcases import BEDS, LEVEL_CHANGES, PATCHES, level_excess, patch_excess, polar_excess

SCHEMES = ("Godunov", "GRP none", "highOrder 3", "highOrder 5", "highOrder 7")
TRACERS = ("tracer 3", "tracer 5", "tracer 7")
Cases = dict[str, list[Callable[[str], float]]]

ROUGH: Cases = {
    "Rough beds": [
        partial(patch_excess, patch, bed, seed)
        for patch in PATCHES
        for bed in BEDS
        for seed in range(2)
    ],
}
UNEVEN: Cases = {
    "Poles of webs": [
        partial(polar_excess, n, in_pairs)
        for in_pairs, most in ((False, 160), (True, 110))
        for n in range(32, most + 1, 2)
    ],
    "Changes of level": [partial(level_excess, name) for name in LEVEL_CHANGES],
}


def call(case: Callable[[str], float], scheme: str) -> float:
    return case(scheme)


def table(name: str, families: Cases, schemes: tuple[str, ...], titles: list[str]) -> None:
    rows = []
    with ProcessPoolExecutor() as pool:
        for family, cases in families.items():
            worst = [max(pool.map(call, cases, [scheme] * len(cases))) for scheme in schemes]
            rows.append([family, len(cases), *(f"{e:.0e}" if e > 0 else 0 for e in worst)])
    publish("stability.md", name, ["Meshes", "Cases", *titles], rows)


if __name__ == "__main__":
    table("tracers", UNEVEN, TRACERS, [f"Order {tracer[-1]}" for tracer in TRACERS])
    table("eigenvalues", ROUGH | UNEVEN, SCHEMES, [f"`{scheme}`" for scheme in SCHEMES])
