# SPDX-License-Identifier: GPL-3.0-or-later
"""Williamson's case 2 and the step's speed, for docs/shallowWater.md."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from math import cos, log2, radians, sin
from os import cpu_count

import peers
from foamcase import Case, mesh_of
from measuring import Timing, count_cells, scratch_case
from reporting import publish
from speed import best, step
from watercases import DAY, SOLVER, on_earth, steady_flow

PAGE = "shallowWater.md"


def steady(mesh: str, scheme: str, degrees: float, end: float = 5 * DAY) -> Case:
    sine, cosine = round(sin(radians(degrees)), 16), round(cos(radians(degrees)), 16)
    case = scratch_case(mesh=mesh, scheme=scheme, end=end, deltaT=100, **steady_flow(sine, cosine))
    return on_earth(case, (-sine, 0, cosine)).prepare()


def errors(cases: list[Case]) -> list[tuple[float, float]]:
    with ThreadPoolExecutor(cpu_count()) as pool:
        list(pool.map(lambda case: case.run(SOLVER), cases))
    return [(case.error("l2", "h", SOLVER), case.error("linf", "h", SOLVER)) for case in cases]


def accuracy() -> None:
    runs = [("cubed", 192, 0), ("cubed", 192, 70), ("web", 192, 45), ("web", 192, 90)]
    cases = [steady(mesh_of(kind, n), "highOrder", degrees) for kind, n, degrees in runs]
    rows = [
        [run[0], count_cells(case), run[2], *found]
        for run, case, found in zip(runs, cases, errors(cases), strict=True)
    ]
    publish(PAGE, "steady", ["Mesh", "Cells", "Angle", "l2 of h", "linf of h"], rows)

    rows = []
    for kind in ("web", "cubed"):
        fine, middle, coarse = (
            l2 for l2, _ in errors([steady(mesh_of(kind, n), "GRP", 45) for n in (256, 128, 64)])
        )
        rows.append(
            [kind, coarse, middle, fine, f"{log2(coarse / middle):.2f}, {log2(middle / fine):.2f}"]
        )
    publish(PAGE, "order", ["Mesh", "64", "128", "256", "Orders in l2"], rows)


def speed() -> None:
    cases = {
        kind: steady(mesh_of(kind, n), "GRP", 45, 6000)
        for kind, n in (("web", 360), ("cubed", 368))
    }
    cells = Timing.of(cases["web"], SOLVER).cells
    times = best(
        {f"Ours, {kind}": step(case, SOLVER) for kind, case in cases.items()}
        | {"PyClaw": partial(peers.clawpack_shallow_water, cells)},
        3,
    )
    publish(
        PAGE,
        "speed",
        ["Code", "ns a cell and step", "PyClaw's over that"],
        [[name, t, times["PyClaw"] / t] for name, t in times.items()],
    )


if __name__ == "__main__":
    accuracy()
    speed()
