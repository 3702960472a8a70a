# SPDX-License-Identifier: GPL-3.0-or-later
"""Days and weeks of shallow water over relief, for docs/stability.md."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import product
from os import cpu_count

import numpy as np
from foamcase import mesh_of
from measuring import count_cells, scratch_case
from reporting import publish
from watercases import (
    DAY,
    FALSE_ENERGY,
    SOLVER,
    hump_on_relief,
    on_earth,
    seamount_current,
    walled_box,
)

PAGE = "stability.md"
SCHEMES = ("Godunov", "GRP", "highOrder")


@dataclass(frozen=True)
class Sea:
    name: str
    box: tuple[float, float, float, float]
    hump: tuple[float, float]


BLACK = Sea("Black Sea", (27, 42, 40, 47), (34, 43))
IONIAN = Sea("Ionian and Aegean", (12, 30, 30, 41), (19, 36))
JAPAN = Sea("Sea of Japan", (127, 143, 33, 48), (135, 40))
BANDA = Sea("Banda Sea", (117, 135, -10, 3), (127, -6))
CARIBBEAN = Sea("Caribbean", (-89, -60, 8, 23), (-75, 15))

# The sea, the mesh and its cells round the equator, the levels of refinement, and the days
RUNS = [
    (BLACK, "web", 2160, 0, 30),
    (IONIAN, "web", 2160, 0, 4),
    (JAPAN, "cubed", 2160, 0, 4),
    (BANDA, "icosahedral", 1024, 0, 4),
    (CARIBBEAN, "web", 720, 2, 4),
    (IONIAN, "cubed", 720, 2, 4),
]


def leftover(scheme: str, sea: Sea, kind: str, n: int, levels: int, days: int) -> list[float]:
    """The cells, the greatest speed in water over 200 m deep, and the share of the energy left."""
    lon, lat = sea.hump
    mesh = mesh_of(kind, n) + walled_box(*sea.box)
    if levels:
        mesh += f"refine ({{ lon ({lon} {lon + 4}); lat ({lat} {lat + 4}); levels {levels}; }});"
    fields = hump_on_relief(lon, lat, 0.7)
    case = on_earth(
        scratch_case(mesh=mesh, fields=fields, scheme=scheme, end=days * DAY, deltaT=10)
    )
    if FALSE_ENERGY in case.solve(SOLVER).log:
        raise RuntimeError(f"{sea.name}, {kind}, {scheme}: the energy grew")
    speeds = np.linalg.norm(case.field("U"), axis=1)[case.field("h") > 200]
    energy = case.table("h", SOLVER)["waveEnergy"]
    return [count_cells(case), speeds.max(), energy[-1] / energy[0]]


def seas() -> None:
    with ThreadPoolExecutor(cpu_count()) as pool:
        found = pool.map(lambda job: leftover(job[1], *job[0]), product(RUNS, SCHEMES))
        rows = []
        for sea, kind, _, levels, days in RUNS:
            results = [next(found) for _ in SCHEMES]
            rows.append(
                [sea.name, kind + (", refined" if levels else ""), results[0][0], days]
                + [f"{speed:.1e} ({100 * left:.2g}%)" for _, speed, left in results]
            )
    publish(PAGE, "seas", ["Sea", "Mesh", "Cells", "Days", *(f"`{s}`" for s in SCHEMES)], rows)


def lost_speed(scheme: str, cells: int) -> float:
    """Of the seamount's current in ten days: the l2 norm of its change, over that of the current."""
    case = scratch_case(scheme=scheme, end=10 * DAY, deltaT=10, **seamount_current(cells))
    on_earth(case, (1, 0, 0)).solve(SOLVER)
    start = case.field("U", "0")
    return float(np.linalg.norm(case.field("U") - start) / np.linalg.norm(start))


def currents() -> None:
    counts = (4, 8, 16)
    with ThreadPoolExecutor(cpu_count()) as pool:
        found = pool.map(lambda job: lost_speed(*job), product(SCHEMES[1:], counts))
        rows = [[f"`{s}`", *(f"{100 * next(found):.2g}%" for _ in counts)] for s in SCHEMES[1:]]
    publish(PAGE, "seamount", ["Scheme", *(f"{100 / n:g} km" for n in counts)], rows)


if __name__ == "__main__":
    seas()
    currents()
