# SPDX-License-Identifier: GPL-3.0-or-later
"""Williamson's case 2 and the step's speed, for docs/shallowWater.md."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import product
from math import cos, log2, radians, sin
from os import cpu_count

import peers
from foamcase import Case, mesh_of
from measuring import Timing, count_cells, scratch_case
from reporting import processor, publish, replace_section
from speed import best, step
from watercases import DAY, SOLVER, on_earth, steady_flow, unsteady_flow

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


def orders() -> None:
    rows = []
    for scheme, name, kind in product(("GRP", "highOrder"), ("Case 2", "Läuter"), ("web", "cubed")):
        cases = [
            steady(mesh_of(kind, n), scheme, 45, DAY)
            if name == "Case 2"
            else on_earth(
                scratch_case(
                    mesh=mesh_of(kind, n), scheme=scheme, end=DAY, deltaT=100, **unsteady_flow()
                )
            ).prepare()
            for n in (192, 96)
        ]
        (fine, _), (coarse, _) = errors(cases)
        rows.append([f"`{scheme}`", name, kind, coarse, fine, log2(coarse / fine)])
    publish(PAGE, "order", ["Scheme", "Flow", "Mesh", "96", "192", "Order"], rows)


def speed() -> None:
    cases = {
        kind: steady(mesh_of(kind, n), "GRP", 45, 6000)
        for kind, n in (("web", 360), ("cubed", 368))
    }
    cases["web, `highOrder`"] = steady(mesh_of("web", 360), "highOrder", 45, 6000)
    cells = Timing.of(cases["web"], SOLVER).cells
    times = best(
        {f"Ours, {kind}": step(case, SOLVER) for kind, case in cases.items()}
        | {"PyClaw": partial(peers.clawpack_shallow_water, cells)},
        3,
    )
    publish(
        PAGE,
        "speed",
        ["Code", "ns a cell and step", "Times as fast as PyClaw"],
        [[name, t, times["PyClaw"] / t] for name, t in times.items()],
    )


if __name__ == "__main__":
    replace_section(PAGE, "processor", f"Measured on: {processor()}.")
    accuracy()
    orders()
    speed()
