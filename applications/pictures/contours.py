# SPDX-License-Identifier: GPL-3.0-or-later
"""Lines of equal values, over a view's image."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import labels
import numpy as np
from cells import Array
from colouring import extremes
from launching import refuse
from matplotlib import patheffects, ticker
from matplotlib.collections import Collection

STYLE = {"colors": "white", "linewidths": 0.7, "linestyles": "solid", "origin": "lower"}
EDGE: list[Any] = [patheffects.withStroke(linewidth=1.5, foreground=(0, 0, 0, 0.5))]


@dataclass
class Contours:
    """`values` has one for each cell, and NaN where no line may go. A phase is in degrees.

    The levels suit `span`, so that they are the same in every view and at every time.
    """

    values: Array
    step: float | None
    is_time: bool
    is_phase: bool
    span: tuple[float, float]

    def draw(self, axes: Any, cells: Array, extent: Any) -> None:
        """`cells` has the cell at each pixel, or -1."""
        image = np.where(cells < 0, np.nan, self.values[cells])
        least, greatest = extremes([image])
        if least == greatest:
            return
        low, high = self.span
        if self.is_phase:
            for level in np.arange(0, 360, self.step or 30):
                past = (image - level + 180) % 360 - 180
                near = np.ma.masked_where(~(np.abs(past) < 90), past)
                axes.contour(
                    near, [0], extent=extent, **{**STYLE, "linewidths": 1.8 if level == 0 else 0.6}
                )
            return
        unit, size = labels.time_unit(high) if self.is_time else ("", 1)
        if self.step and (high - low) / self.step > 200:
            refuse(
                f"-every {self.step:g} gives over 200 lines, from {low:g} to {high:g}. Raise it."
            )
        locator = ticker.MultipleLocator(self.step / size) if self.step else ticker.MaxNLocator(8)
        levels = [
            x for x in locator.tick_values(low / size, high / size) if least < x * size < greatest
        ]
        if not levels:
            return
        lines = axes.contour(np.ma.masked_invalid(image / size), levels, extent=extent, **STYLE)
        for part in [lines] if isinstance(lines, Collection) else lines.collections:
            part.set_path_effects(EDGE)
        short = {"hours": " h", "minutes": " min", "days": " d"}.get(unit, "")
        for label in axes.clabel(lines, fmt=f"%g{short}", fontsize=8):
            label.set_path_effects(EDGE)
