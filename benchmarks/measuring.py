# SPDX-License-Identifier: GPL-3.0-or-later
"""Timing and memory of runs."""

import itertools
import re
import resource
import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from foamcase import ROOT, Case

SCRATCH = tempfile.TemporaryDirectory(prefix="sphereFoam")
NUMBERS = itertools.count()


def scratch_case(**settings: Any) -> Case:
    return Case(Path(SCRATCH.name) / f"case{next(NUMBERS)}", **settings)


def count_cells(case: Case) -> int:
    header = (case.path / "constant" / "polyMesh" / "owner").read_bytes()[:2000]
    return int(re.findall(rb"nCells: *(\d+)", header)[0])


@dataclass
class Timing:
    """As a solver's log gives it, in seconds. Writing is left out."""

    start_up: float
    steps: int
    stepping: float
    cells: int

    @classmethod
    def of(cls, case: Case, *command: str, **options: Any) -> "Timing":
        log = case.run(*command, **options)
        found = re.findall(r"Start-up took (\S+) s, and (\d+) steps took (\S+) s", log)[0]
        return cls(float(found[0]), int(found[1]), float(found[2]), count_cells(case))

    @property
    def nanoseconds(self) -> float:
        """For a cell and a step."""
        return 1e9 * self.stepping / self.steps / self.cells


def step_ratio(case: Case, other: Case, solver: str, pairs: int = 5) -> float:
    """Of the times for a step, as the median of pairs of runs."""
    return median(
        Timing.of(case, solver).nanoseconds / Timing.of(other, solver).nanoseconds
        for _ in range(pairs)
    )


def cpu_seconds(work: Callable[[], object]) -> float:
    """Of the programs that it runs. Other work on the machine changes that less than the wall time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    work()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def tutorial(name: str) -> Case:
    """A copy, whose files may be replaced."""
    case = scratch_case()
    for part in ("constant", "system"):
        shutil.copytree(
            ROOT / "tutorials" / name / part,
            case.path / part,
            dirs_exist_ok=True,
            ignore=shutil.ignore_patterns("polyMesh"),
        )
    return case


def append(case: Case, name: str, text: str) -> Case:
    """A later entry of a dictionary takes the place of an earlier one."""
    with (case.path / name).open("a") as file:
        file.write(f"{text}\n")
    return case


def cost(case: Case, program: str) -> tuple[float, float]:
    """Seconds, and peak bytes."""
    # A direct child of ours would inherit this process's peak.
    before = time.perf_counter()
    kilobytes = case.run("/usr/bin/time", "-f", "%M", program).split()[-1]
    return time.perf_counter() - before, 1024 * int(kilobytes)


def stock_case(psi: str, initial: str, steps: int, end: float, **settings: Any) -> Case:
    """For stockTransport; `psi` is its stream function."""
    fields = f'u {{ expression "{initial}"; }} phi {{ streamFunction "{psi}"; }}'
    flux = f'flux {{ type potential; h "({psi})*u"; }}'
    return scratch_case(
        fields=fields,
        flux=flux,
        scheme="vanLeer",
        end=end,
        deltaT=end / steps,
        adjustTimeStep="no",
        **settings,
    ).prepare()


def stock_error(case: Case, norm: str) -> float:
    """Against the exact solution that the case names."""
    case.control(functions='{ errors { type sphereDiagnostics; libs ("libsphereFoam.so"); } }')
    case.run("postProcess", "-latestTime")
    return float(case.table("errors_u", "errors", case.times()[-1])[norm][-1])
