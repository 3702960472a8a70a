# SPDX-License-Identifier: GPL-3.0-or-later
"""The time to a given error, beside that of a spectral model; for docs/shallowWater.md."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from foamcase import ROOT, Case, Floats, mesh_of
from measuring import SCRATCH, Timing, scratch_case
from reporting import publish
from transport import at_goal
from watercases import DAY, SOLVER, on_earth


@dataclass
class Problem:
    name: str
    tutorial: str
    field: str
    days: int
    goal: float

    # Truncations and steps
    reference: tuple[int, int]
    peer: tuple[int, int]

    sizes: tuple[int, ...]


PROBLEMS = [
    Problem("mountain", "mountain", "hTotal", 15, 8e-4, (127, 200), (42, 1200), (64, 80, 96)),
    Problem("jet", "unstableJet", "vorticity", 4, 0.075, (170, 75), (63, 600), (128, 160)),
]


def run_peer(problem: Problem, truncation: int, step: int, path: Path) -> float:
    script = ROOT / "benchmarks" / "spectralPeer.py"
    command = [sys.executable, str(script), problem.name, str(truncation), str(step), str(path)]
    return float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def reference_of(problem: Problem) -> Path:
    """It takes minutes, and so is kept."""
    path = Path(os.environ["SPHEREFOAM_CACHE"]) / f"{problem.name}-T{problem.reference[0]}.nc"
    if not path.exists():
        run_peer(problem, *problem.reference, path.with_suffix(".part"))
        path.with_suffix(".part").rename(path)
    return path


def ours(
    problem: Problem, n: int, more: str = "mergeBelow 0.6;", scheme: str = "highOrder"
) -> Case:
    mesh = f"{mesh_of('web', n)} mergeInPairs yes; {more}"
    case = scratch_case(mesh=mesh, scheme=scheme, end=problem.days * DAY, deltaT=100)
    fields = ROOT / "tutorials" / "shallowWater" / problem.tutorial / "system/setSphereFieldsDict"
    shutil.copy(fields, case.path / "system")
    return on_earth(case).prepare()


def on_cells(case: Case, path: Path) -> Floats:
    case.write("system/setSphereFieldsDict", f'fields {{ q {{ file "{path}"; variable q; }} }}')
    case.run("setSphereFields")
    return case.field("q", "0")


def error(case: Case, values: Floats, reference: Floats) -> float:
    case.run("postProcess", "-func", "writeCellVolumes", "-time", "0")
    area = case.field("V", "0")
    return float(np.sqrt((area * (values - reference) ** 2).sum() / (area * reference**2).sum()))


def compare(problem: Problem) -> list[list[object]]:
    reference, result = reference_of(problem), Path(SCRATCH.name) / f"{problem.name}.nc"
    cases = [ours(problem, n) for n in problem.sizes]
    rounds = []
    for _ in range(3):
        timings = [Timing.of(case, SOLVER) for case in cases]
        peer = run_peer(problem, *problem.peer, result)
        rounds.append([peer, *(timing.start_up + timing.stepping for timing in timings)])
    peer, *seconds = map(min, zip(*rounds, strict=True))

    errors = [error(case, case.field(problem.field), on_cells(case, reference)) for case in cases]
    theirs = error(cases[-1], on_cells(cases[-1], result), on_cells(cases[-1], reference))
    needed = at_goal(errors, seconds, problem.goal)
    size = round(at_goal(errors, list(map(float, problem.sizes)), problem.goal))
    return [
        [problem.name, f"`dinosaur`, T{problem.peer[0]}", theirs, peer, 1],
        [
            problem.name,
            f"`highOrder`, {size} cells round the equator",
            problem.goal,
            needed,
            needed / peer,
        ],
    ]


if __name__ == "__main__":
    rows = [row for problem in PROBLEMS for row in compare(problem)]
    publish(
        "shallowWater.md",
        "spectral",
        ["Case", "Code", "l2", "Seconds", "Times as long as dinosaur"],
        rows,
    )
