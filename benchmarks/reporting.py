# SPDX-License-Identifier: GPL-3.0-or-later
"""Puts results in the manual."""

import re
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from foamcase import ROOT

Curves = dict[str, list[tuple[float, float]]]


def replace_section(page: str, name: str, text: str) -> None:
    """Between the page's marks <!-- name --> and <!-- /name -->."""
    print(f"\n{name}\n{text}", flush=True)
    file = ROOT / "docs" / page
    before, rest = file.read_text().split(f"<!-- {name} -->")
    after = rest.split(f"<!-- /{name} -->")[1]
    file.write_text(f"{before}<!-- {name} -->\n{text}\n<!-- /{name} -->{after}")


def publish(page: str, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    def line(cells: Sequence[object]) -> str:
        texts = (
            f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell) for cell in cells
        )
        return "| " + " | ".join(texts) + " |"

    replace_section(
        page, name, "\n".join([line(header), "|" + "---|" * len(header), *map(line, rows)])
    )


def processor() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{names[0]}, {len(names)} cores" if names else "an unnamed processor"


def plot(name: str, x: str, y: str, curves: Curves) -> None:
    """On logarithmic axes, into docs/pictures."""
    script = [
        'set terminal pngcairo size 760, 460 font ",11"',
        f'set output "{name}.png"',
        f'set xlabel "{x}"; set ylabel "{y}"; set logscale xy; set format y "%.0e"',
        "set key outside right top; set grid; set autoscale xfix; set offsets graph 0.05, graph 0.05",
        "plot "
        + ", ".join(f'"-" title "{title}" with linespoints linewidth 2' for title in curves),
    ]
    for points in curves.values():
        script += [f"{a} {b}" for a, b in points] + ["e"]
    subprocess.run(
        ["gnuplot"], input="\n".join(script), text=True, cwd=ROOT / "docs" / "pictures", check=True
    )
