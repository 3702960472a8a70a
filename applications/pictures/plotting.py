# SPDX-License-Identifier: GPL-3.0-or-later
"""spherePlot: the tables of a run, and of its restarts, against time."""

from __future__ import annotations

import re
from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import figures
import labels
import numpy as np
from cells import Array
from launching import refuse
from records import TIME, Table, find_tables, heading, join, read_observed
from stored import results_of, start_date, units_of
from times import time_ranges

STYLES = [("#d55e00", "-"), ("#0072b2", "--"), ("#009e73", ":")]


@dataclass
class Panel:
    title: str
    curves: Table
    label: str = ""
    observed: Array | None = None


def gauged_field(case: Path, table_name: str) -> str:
    settings = case / "system" / "sphereDiagnosticsDict"
    text = settings.read_text(errors="replace") if settings.exists() else ""
    named = re.search(r"gauges\s*{(?:[^{}]|{[^{}]*})*?\bfield\s+(\w+)", text)
    return table_name.partition("_")[2] or (named[1] if named else "")


def gauge_panels(case: Path, table_name: str, table: Table) -> list[Panel]:
    """<gauge>.observed goes with the table gauges or gauges_hTotal; <gauge>_<field>.observed with others."""
    field = gauged_field(case, table_name)
    units = (
        units_of(case, field) or units_of(case, re.sub("(east|north)$", "", field)) if field else ""
    )
    label = ", ".join(filter(None, [field, units]))
    suffix = "" if table_name in ("gauges", "gauges_hTotal") else f"_{field}"
    panels = []
    for name in list(table)[1:]:
        record = case / "constant" / f"{name}{suffix}.observed"
        panels.append(
            Panel(
                name,
                {"computed": table[name]},
                label,
                read_observed(record) if record.exists() else None,
            )
        )
    return panels


def budget_panels(case: Path, name: str, table: Table) -> list[Panel]:
    terms: Table = {
        term: np.nan_to_num(table[term]) for term in ("mass", "outflow", "added") if term in table
    }
    total = terms["mass"] + terms.get("outflow", 0) - terms.get("added", 0)
    size = max(np.abs(values).max() for values in terms.values()) or 1
    panels = [
        Panel(f"Mass of {name}", terms, units_of(case, name, times_area=True)),
        Panel("Relative error of the budget", {"error": (total - total[0]) / size}),
    ]
    if "min" in table:
        ends = {"max": table["max"], "min": table["min"]}
        panels.append(Panel(f"Range of {name}", ends, units_of(case, name)))
    return panels


def plot(
    panels: list[Panel], times: Array, window: tuple[float, float], date: str, options: Namespace
) -> Any:
    columns = min(3, len(panels))
    rows = -(-len(panels) // columns)
    figure = figures.new_figure(max(760, 340 * columns), 290 * rows, options.dpi)
    unit, size = labels.time_unit(np.abs(times).max())
    gap = "\n" if columns > 2 else " "
    elapsed = f"{unit or 'seconds'} from{gap}{date} UTC" if date else unit or "t"
    for i, panel in enumerate(panels):
        axes = figure.add_subplot(rows, columns, i + 1)
        first, last = max(window[0], times[0]), min(window[1], times[-1])
        if panel.observed is not None:
            seen = panel.observed[(panel.observed[:, 0] >= first) & (panel.observed[:, 0] <= last)]
            axes.plot(
                seen[:, 0] / size, seen[:, 1], ".-", color="black", linewidth=0.7, label="observed"
            )
        for (name, values), (colour, line) in zip(panel.curves.items(), STYLES):
            dots = "" if len(times) > 12 else "."
            axes.plot(times / size, values, dots + line, color=colour, label=name)
        axes.update_datalim([(times[0] / size, 0), (times[-1] / size, 0)], updatey=False)
        if "mass" in panel.curves:
            axes.axhline(0, color="grey", linewidth=0.6)
        if len(panel.curves) > 1 or panel.observed is not None:
            axes.legend(fontsize=9)
        axes.set(xlabel=elapsed, ylabel=labels.plain(panel.label))
        axes.set_title(labels.plain(panel.title), pad=14)
        axes.grid(alpha=0.3)
    figure.tight_layout()
    figures.add_heading(figure, options.title)
    return figure


def main(options: Namespace) -> None:
    case = Path(options.case)
    found = find_tables(case)
    names = sorted({name for _, name in found})
    if not found:
        refuse(f"{case / 'postProcessing'} has no table of ours. Run the solver first.")
    for name in set(options.tables) - set(names):
        refuse(f"there is no table {name}. Valid choices: {' '.join(names)}")
    window = (time_ranges(options.time or ":", results_of(case)) or [(0, 0)])[0]

    for (writer, name), files in found.items():
        gauged = name.partition("_")[0] == "gauges" and "mass" not in heading(files[-1])
        usual = gauged or "min" in heading(files[-1])
        if not (name in options.tables if options.tables else usual):
            continue
        table = join(files)
        chosen = (table[TIME] >= window[0]) & (table[TIME] <= window[1])
        if not chosen.any():
            refuse(
                f"{files[-1]} has no row at the times asked for. Give another -time, or run for longer."
            )
        table = {column: values[chosen] for column, values in table.items()}
        if gauged:
            panels = gauge_panels(case, name, table)
        elif {"mass", "min", "max"} <= set(table):
            panels = budget_panels(case, name, table)
        else:
            panels = [Panel(column, {column: table[column]}) for column in list(table)[1:]]
        shared = sum(other == name for _, other in found) > 1
        figures.save(
            plot(panels, table[TIME], window, start_date(results_of(case)), options),
            Path(options.output) / f"{writer + '_' if shared else ''}{name}.png",
        )
