# SPDX-License-Identifier: GPL-3.0-or-later
"""A vector field as evenly spaced arrows, over a view's image."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from cells import Array
from views import View

APART = 22  # Pixels, at 100 dpi
LONGEST = 2  # Times the key


@dataclass
class Arrows:
    """`vectors` has a Cartesian one for each cell, or NaN. One of size `usual` reaches to the next arrow."""

    vectors: Array
    usual: float
    unit: str

    def draw(self, axes: Any, view: View) -> None:
        axes.apply_aspect()
        dots = APART * axes.figure.dpi / 100
        counts = max(2, round(axes.bbox.width / dots)), max(2, round(axes.bbox.height / dots))
        across, up = np.meshgrid(*((np.arange(n) + 0.5) / n for n in counts))
        rows, columns = view.cells.shape
        cells = view.cells[(up * rows).astype(int), (across * columns).astype(int)]
        shown = (cells >= 0) & (np.linalg.norm(self.vectors[cells], axis=-1) > 0.02 * self.usual)
        left, right, bottom, top = view.extent()
        x, y = left + across[shown] * (right - left), bottom + up[shown] * (top - bottom)
        if not shown.any():
            return
        vectors = self.vectors[cells[shown]]
        vectors /= np.maximum(
            1, np.linalg.norm(vectors, axis=1, keepdims=True) / (LONGEST * self.usual)
        )
        drawn = axes.quiver(
            x, y, *view.project(x, y, vectors),
            units="dots", scale_units="dots", scale=self.usual / dots, width=dots / 13, pivot="middle",
            color="black", edgecolor="white", linewidth=0.35, headwidth=3.5, headlength=4, headaxislength=3.6,
        )  # fmt: skip
        below = 1.4 * dots / axes.bbox.height if axes.axison else 0
        key = f"{self.usual:g} {self.unit}".strip()
        axes.quiverkey(
            drawn,
            0.98,
            -below,
            self.usual,
            key,
            labelpos="W",
            labelsep=0.05,
            fontproperties={"size": 9},
        )


def usual_size(sizes: Array) -> float:
    """A round number, which few of those that matter exceed."""
    sizes = sizes[np.isfinite(sizes)]
    if not (sizes > 0).any():
        return 1
    return float(f"{np.percentile(sizes[sizes >= 0.01 * sizes.max()], 92):.1g}")
