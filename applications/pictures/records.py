# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the tables of a run and its restarts, and observed records."""

from __future__ import annotations

import csv
import re
from pathlib import Path
from typing import Dict

import numpy as np
from cells import Array
from launching import refuse
from stored import is_time

Table = Dict[str, Array]
TIME = "# Time"  # With a space, which no other column's name can have


def read_rows(file: Path, width: int) -> Array:
    """A last row that a running solver has only begun is left out."""
    lines = file.read_text(errors="replace").split("\n")[:-1]
    rows = [words for words in (line.split("#")[0].split() for line in lines) if words]
    try:
        return np.array(rows, dtype=float).reshape(len(rows), width)
    except ValueError:
        refuse(f"{file}: each row needs {width} numbers. Start any other line with #.")


def cells_of(line: str) -> list[str]:
    """Between semicolons, tabs or quotes, a comma is a decimal one."""
    line = line.split("#")[0].strip()
    delimiter = ";" if ";" in line else "\t" if "\t" in line else "," if '"' in line else ""
    cells = next(csv.reader([line], delimiter=delimiter)) if delimiter else re.split("[, ]", line)
    return [word for cell in cells for word in cell.strip(", ").split()]


def read_observed(file: Path) -> Array:
    """Rows of a time and a value, typed or saved by a spreadsheet. A time alone is a gap."""
    data = file.read_bytes()
    wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    lines = data.decode("utf-16" if wide else "utf-8-sig", errors="replace").splitlines()
    numbered = [(n, cells) for n, cells in enumerate(map(cells_of, lines), 1) if cells]
    while numbered and not re.match(r"[-+]?[.,]?\d", numbered[0][1][0]):
        print(f"{file}: '{' '.join(numbered.pop(0)[1])}' is a heading. Times are in seconds.")
    points = any("." in cell for _, cells in numbered for cell in cells)
    rows = []
    for n, cells in numbered:
        try:
            time, value = cells if len(cells) > 1 else (cells[0], "nan")
            rows.append([float(x if points else x.replace(",", ".")) for x in (time, value)])
        except ValueError:
            refuse(
                f"{file}, line {n}: each row needs 2 numbers, the seconds since t = 0 and a value. "
                "Start any other line with #."
            )
    if all(np.isnan(value) for _, value in rows):
        refuse(f"{file} has no row of 2 numbers. Give the seconds since t = 0, and a value.")
    return np.array(rows)


def heading(file: Path) -> list[str]:
    with file.open(errors="replace") as lines:
        first = lines.readline()
    return [TIME, *first.split()[2:]] if first.startswith("# Time\t") else []


def find_tables(case: Path) -> dict[tuple[str, str], list[Path]]:
    """By their writer and name, in the order of their start times."""
    found: dict[tuple[str, str], list[Path]] = {}
    files = (f for f in case.glob("postProcessing/*/*/*.dat") if is_time(f.parent) and heading(f))
    for file in sorted(files, key=lambda f: float(f.parent.name)):
        found.setdefault((file.parents[1].name, file.stem), []).append(file)
    return found


def join(files: list[Path]) -> Table:
    """A restart takes over from its start time. A column that a part lacks has a gap there."""
    table: Table = {TIME: np.empty(0)}
    current = [file for file in files if not file.with_suffix(".dat.superseded").exists()] or files
    for file in files:
        if file not in current:
            print(f"{file} was left by an earlier run, and is left out.")
            continue
        names = heading(file)
        later = dict(zip(names, read_rows(file, len(names)).T))
        kept = table[TIME] < later[TIME].min(initial=np.inf)
        before, after = np.full(len(kept), np.nan), np.full(len(later[TIME]), np.nan)
        table = {
            name: np.concatenate([table.get(name, before)[kept], later.get(name, after)])
            for name in {**table, **later}
        }
    return table
