# SPDX-License-Identifier: GPL-3.0-or-later
"""From values to colours."""

from __future__ import annotations

import re
from typing import Any, Iterable

import matplotlib
import numpy as np
from cells import Array
from launching import refuse
from matplotlib import cm, colors, ticker

DECADES = 4


def colour_map(name: str) -> Any:
    registry = getattr(matplotlib, "colormaps", None)
    try:
        return registry[name] if registry else vars(cm)["get_cmap"](name)
    except (KeyError, ValueError):
        refuse(
            f"-colours: there is no colour map {name}. Give one of matplotlib's, such as viridis, magma, Blues or RdBu_r."
        )


def extremes(frames: Iterable[Array]) -> tuple[float, float]:
    """Of the finite values."""
    low, high = np.inf, -np.inf
    for values in frames:
        finite = values[np.isfinite(values)]
        low, high = finite.min(initial=low), finite.max(initial=high)
    return (float(low), float(high)) if low <= high else (0, 0)


class Scale:
    """A diverging one is white at zero, and has the same slope either side."""

    def __init__(
        self,
        kind: str | None,
        limits: list[float] | None,
        data: tuple[float, float],
        name: str | None,
    ) -> None:
        low, high = limits or data
        both_signs = min(-low, high) > 0.1 * max(-low, high)
        self.kind = kind or ("diverging" if both_signs else "linear")
        if self.kind == "log" and not limits:
            if high <= 0:
                refuse(
                    "-scale log needs a field with values above 0. Choose another time, or give -range."
                )
            low = low if 0 < low < high and low > high / 10**DECADES else high / 10**DECADES
        elif self.kind == "diverging" and not limits:
            high = max(-low, high) or 1
            low = -high
        elif not limits:
            low = 0 if abs(low) < 1e-9 * high else low
            if high - low <= 1e-13 * abs(high):
                low, high = low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2

        places = np.linspace(0, 1, 256)
        if self.kind == "diverging":
            places = 0.5 + np.linspace(low, high, 256) / (2 * max(abs(low), abs(high)))
        name = name or {"linear": "viridis", "diverging": "RdBu_r", "log": "YlOrRd"}[self.kind]
        self.map = colors.ListedColormap(colour_map(name)(places))
        self.norm = (colors.LogNorm if self.kind == "log" else colors.Normalize)(low, high)
        self.low, self.high = low, high
        slack = 1e-6 * (high - low)
        below, above = self.kind != "log" and data[0] < low - slack, data[1] > high + slack
        self.exceeded = [["neither", "max"], ["min", "both"]][below][above]

    def colours(self, values: Array) -> Array:
        """RGBA bytes. What is not finite, or is below a logarithmic scale, is clear."""
        shown = np.isfinite(values)
        if self.kind == "log":
            shown[shown] = values[shown] >= self.low
        result = self.map(
            self.norm(np.clip(np.where(shown, values, self.low), self.low, self.high)), bytes=True
        )
        result[~shown, 3] = 0
        return result

    def draw_bar(self, axes: Any, label: str) -> None:
        colours = cm.ScalarMappable(self.norm, self.map)
        bar = axes.figure.colorbar(
            colours, cax=axes, orientation="horizontal", extend=self.exceeded
        )
        if self.kind != "log":
            bar.locator = ticker.MaxNLocator(6, steps=[1, 2, 2.5, 5, 10])
            bar.formatter = ticker.FuncFormatter(lambda value, _: self.spell(value))
            bar.update_ticks()
        bar.set_label(label)

    def spell(self, value: float) -> str:
        span = self.high - self.low
        size = max(abs(self.low), abs(self.high))
        digits = 3 + int(np.log10(max(1, size / span)))
        if abs(value) < 1e-9 * span:
            return "0"
        if 1e-3 <= size < 1e6:
            text = f"{value:.{max(digits, 6)}g}"
        else:
            text = re.sub(r"\.?0*e\+?(-?)0*", r"e\1", f"{value:.{digits}e}")
        return text.replace("-", "\N{MINUS SIGN}")
