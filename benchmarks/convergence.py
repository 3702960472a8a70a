# SPDX-License-Identifier: GPL-3.0-or-later
"""Errors against exact solutions, for docs/verification.md."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from math import log2
from os import cpu_count

from foamcase import AXIS, TILTED, Case, mesh_of, potential
from measuring import count_cells, scratch_case
from reporting import plot, publish

PAGE = "verification.md"
MESHES = ["web", "cubed", "icosahedral"]


@dataclass
class Problem:
    name: str
    h: str
    initial: str
    end: float
    exact: str = f"type axial; axis {AXIS};"

    def solve(self, scheme: str, mesh: str, n: int) -> Case:
        return scratch_case(
            mesh=mesh_of(mesh, n),
            flux=potential(self.h),
            fields=f'u {{ expression "{self.initial}"; }}',
            scheme=scheme,
            exact=f"u {{ {self.exact} }}",
            end=self.end,
        ).solve()


BURGERS = Problem("Burgers", f"{TILTED}*u^2/2", "z", 0.5)
SMOOTH = [
    BURGERS,
    Problem("Inseparable", f"sin({TILTED}*u)", "z", 0.5),
    Problem(
        "Time-dependent",
        "-2*t*x*u",
        "y",
        1,
        'type expression; expression "y*cos(t^2) + z*sin(t^2)";',
    ),
]
ROUGH = [
    Problem("Burgers", f"{TILTED}*u^2/2", "z", 2),
    Problem("Buckley-Leverett", f"{TILTED}*u^2/(u^2 + (1 - u)^2/2)", "x - 0.8*y > 0", 0.8),
    Problem("Three inflections", f"{TILTED}*sin(u)", "x > 0 ? 3.5*pi : pi/4", 1),
]
SIZES = [64, 128, 256]


def study(problem: Problem, scheme: str, mesh: str) -> list[Case]:
    with ThreadPoolExecutor(cpu_count()) as pool:
        return list(pool.map(lambda n: problem.solve(scheme, mesh, n), reversed(SIZES)))[::-1]


def orders(cases: list[Case], norm: str) -> str:
    errors = [case.error(norm) for case in cases]
    return ", ".join(f"{log2(a / b):.2f}" for a, b in zip(errors, errors[1:], strict=False))


def smooth() -> None:
    runs = [(problem, "GRP", mesh) for problem in SMOOTH for mesh in MESHES]
    runs += [(BURGERS, "Godunov", "web")]
    runs += [
        (BURGERS, scheme, mesh) for scheme in ("highOrder", "highOrder none") for mesh in MESHES[:2]
    ]
    rows, curves = [], {}
    for problem, scheme, mesh in runs:
        cases = study(problem, scheme, mesh)
        finest = cases[-1]
        where = f"{finest.error('lonOfMax'):.0f}, {finest.error('latOfMax'):.0f}"
        norms = [
            finest.error(),
            orders(cases, "meanAbs"),
            finest.error("maxAbs"),
            orders(cases, "maxAbs"),
        ]
        rows.append([problem.name, scheme, mesh, *norms, where])
        if problem is BURGERS:
            curves[f"{scheme}, {mesh}"] = [
                (float(count_cells(case)), case.error()) for case in cases
            ]
    header = [
        "Problem",
        "Scheme",
        "Mesh",
        "Mean error",
        "L1 orders",
        "Max error",
        "Max orders",
        "At lon, lat",
    ]
    publish(PAGE, "smooth", header, rows)
    plot("convergence", "cells", "mean error", curves)


def rough() -> None:
    rows = []
    for problem in ROUGH:
        for scheme in ("Godunov", "GRP", "highOrder"):
            cases = study(problem, scheme, "web")
            rows.append(
                [problem.name, scheme, *(case.error() for case in cases), orders(cases, "meanAbs")]
            )
    publish(PAGE, "rough", ["Problem", "Scheme", *map(str, SIZES), "L1 orders"], rows)


def steady() -> None:
    problem = Problem("", "x*u^2/2", "x", 5, "type initial;")
    rows = []
    for scheme in ("Godunov", "highOrder"):
        case = (
            problem.solve("Godunov", "web", 8)
            .scheme(scheme)
            .control(deltaT=0.05, adjustTimeStep="no")
        )
        case.write("system/sphereMeshDict", "type web; nLongitude 256; nLatitude 60;")
        rows.append([scheme, case.solve().error("sumAbs")])
    publish(PAGE, "steady", ["Scheme", "u_diff, as a sum"], rows)


if __name__ == "__main__":
    smooth()
    rough()
    steady()
