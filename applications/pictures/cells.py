# SPDX-License-Identifier: GPL-3.0-or-later
"""A case's times, cells and fields. The program sphereCells reads them, and describes the answers."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from launching import HERE, refuse
from stored import start_date, state_of, times_in

Array = Any  # Of numpy, which has no types for them before 1.21


@dataclass
class Field:
    values: Array
    dimensions: list[float]


class Cells:
    """`raster` has the cell at each pixel of `frame`, by rows from the south, or -1."""

    def __init__(
        self, case: Path, decomposed: bool, frame: list[float] | None, pixels: int
    ) -> None:
        self.case = case
        self.root = case / "processor0" if decomposed else case
        self.times = times_in(self.root)
        if not self.times:
            refuse(
                f"{self.root} has no time directory. Run the case first; add -parallel if it is decomposed."
            )

        beside = f"{HERE.parents[2] / 'bin'}{os.pathsep}{os.environ['PATH']}"
        reader = shutil.which("sphereCells", path=beside)
        if not reader:
            refuse("there is no sphereCells on PATH. Build sphereFoam, and source its etc/bashrc.")
        incoming, outgoing = os.pipe()
        command = [reader, "-answers", f"/dev/fd/{outgoing}", "-pixels", str(pixels)]
        command += ["-frame", f"({' '.join(map(repr, frame))})"] if frame else []
        command += ["-decomposed"] if decomposed else []
        self.errors = tempfile.TemporaryFile("w+", errors="replace")  # noqa: SIM115
        self.reader = subprocess.Popen(
            command,
            cwd=case,
            env={**os.environ, "PWD": str(case)},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=self.errors,
            pass_fds=[outgoing],
        )
        os.close(outgoing)
        self.answers = os.fdopen(incoming, "rb")

        lines, raster = self.answer(np.int32)
        self.radius = float(lines["radius"][0][0])
        self.frame = [float(side) for side in lines["frame"][0]]
        self.raster = raster.reshape(-1, int(lines["columns"][0][0]))
        self.gauges = {name: (float(x), float(y)) for name, x, y in lines.get("gauge", [])}
        self.releases = [(float(x), float(y)) for x, y in lines.get("release", [])]

    def answer(self, kind: type) -> tuple[dict[str, list[list[str]]], Array]:
        lines: dict[str, list[list[str]]] = {}
        while words := self.answers.readline().decode(errors="replace").split():
            lines.setdefault(words[0], []).append(words[1:])
        if "size" not in lines:
            self.reader.wait()
            self.errors.seek(0)
            sys.stderr.write(self.errors.read())
            refuse(f"cannot read {self.case}; see above.")
        size = int(lines["size"][0][0]) * np.dtype(kind).itemsize
        return lines, np.frombuffer(self.answers.read(size), kind)

    def ask(self, time: str, name: str) -> tuple[dict[str, list[list[str]]], Array]:
        assert self.reader.stdin
        self.reader.stdin.write(f"{time} {name}\n".encode())
        self.reader.stdin.flush()
        return self.answer(np.float64)

    def names(self, time: str) -> list[str]:
        return list(dict.fromkeys(name for (name,) in self.ask(time, "-")[0].get("field", [])))

    def field(self, time: str, name: str) -> Field:
        lines, values = self.ask(time, name)
        if len(values) <= self.raster.max():
            refuse(
                f"field {name} is missing from time {time}, or from a part of it. Choose others with -time."
            )
        return Field(values, [float(power) for power in lines["dimensions"][0]])

    def vectors(self, time: str, name: str) -> Field:
        """With a row of x, y and z for each cell."""
        lines, values = self.ask(time, f"{name}/")
        if len(values) <= 3 * self.raster.max():
            known = " ".join(dict.fromkeys(each for (each,) in lines.get("field", [])))
            refuse(
                f"there is no vector field {name} at time {time}. Valid choices: {known or 'none'}"
            )
        return Field(
            values.reshape(-1, 3).copy(), [float(power) for power in lines["dimensions"][0]]
        )

    def superseded(self) -> list[str]:
        return [time for time in self.times if "superseded" in state_of(self.root, time)]

    def date(self, time: str) -> str:
        if float(time) == 0:
            return start_date(self.root)
        return state_of(self.root, time).get("date", "")
