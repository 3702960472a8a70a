# SPDX-License-Identifier: GPL-3.0-or-later
"""What a case's files say in plain text: its times, dates and units."""

from __future__ import annotations

import gzip
import re
from pathlib import Path

import labels


def is_time(directory: Path) -> bool:
    return directory.is_dir() and bool(
        re.fullmatch(r"-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", directory.name)
    )


def times_in(root: Path) -> list[str]:
    return sorted((d.name for d in root.glob("*") if is_time(d)), key=float)


def head_of(file: Path) -> str:
    """The start of a file that may be compressed, or missing."""
    packed = file.with_name(f"{file.name}.gz")
    if not file.is_file() and not packed.is_file():
        return ""
    with file.open("rb") if file.is_file() else gzip.open(packed) as stream:
        return stream.read(1 << 20).decode(errors="replace")


def state_of(root: Path, time: str) -> dict[str, str]:
    """What a solver stored beside the fields."""
    text = head_of(root / time / "uniform" / "sphereFoam")
    return dict(re.findall(r'^\s*(\w+) +"?([^";\n]*)"?;', text, re.MULTILINE))


def dated_state(root: Path) -> dict[str, str]:
    """The first time has no state, but later ones date t = 0."""
    states = (state_of(root, time) for time in times_in(root))
    return next((s for s in states if "startDate" in s and "superseded" not in s), {})


def start_date(root: Path) -> str:
    return dated_state(root).get("startDate", "")


def dimensions_of(root: Path, field: str) -> list[float] | None:
    """At the last time that has the field."""
    for time in reversed(times_in(root)):
        found = re.search(r"\bdimensions\s*\[([-\d. ]+)\]", head_of(root / time / field))
        if found:
            return [*map(float, found[1].split()), 0, 0][:7]
    return None


def results_of(case: Path) -> Path:
    """The case, or a processor directory if that has more times."""
    return max(case, case / "processor0", key=lambda root: len(times_in(root)))


def units_of(case: Path, field: str, times_area: bool = False) -> str:
    """Nothing for a field without dimensions, whose case may have no units at all."""
    dimensions = dimensions_of(results_of(case), field)
    if not dimensions or not any(dimensions):
        return ""
    dimensions[1] += 2 * times_area
    return labels.units_of(dimensions)
