# SPDX-License-Identifier: GPL-3.0-or-later
"""Figures that need no display, and files that are replaced only by whole ones."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

import matplotlib
from labels import plain
from launching import refuse
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure


def new_figure(width: float, height: float, dpi: int) -> Any:
    """Its size is in pixels at 100 dpi."""
    matplotlib.rcParams.update({"font.size": 10, "axes.linewidth": 0.6, "axes.titlesize": 11})
    figure = Figure(figsize=(width / 100, height / 100), dpi=dpi, facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def extent(artist: Any) -> Any:
    """In pixels."""
    return artist.get_window_extent(artist.figure.canvas.get_renderer())


def set_title(axes: Any, text: str) -> None:
    """Over the axes, but not beyond the figure's right side."""
    axes.apply_aspect()
    title = axes.set_title(text)
    beyond = extent(title).x1 - 0.99 * axes.figure.bbox.x1
    title.set_x(0.5 - max(beyond, 0) / axes.bbox.width)


def add_heading(figure: Any, text: str | None) -> None:
    """In a strip that is added above all else, and in letters small enough to fit."""
    if not text:
        return
    width, height = figure.get_size_inches()
    taller = height + 0.32
    for axes in figure.axes:
        left, bottom, across, up = axes.get_position(original=True).bounds
        axes.set_position([left, bottom * height / taller, across, up * height / taller])
    figure.set_size_inches(width, taller)
    heading = figure.text(
        0.5, 1 - 0.22 / taller, plain(text), ha="center", va="center", size=13, weight="bold"
    )
    heading.set_size(13 * min(1, 0.96 * figure.bbox.width / extent(heading).width))


def replace(path: Path, write: Callable[[Path], object]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".partial.{path.name}")
    try:
        write(partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    print(f"Wrote {path}")


def save(figure: Any, path: Path) -> None:
    if path.suffix not in (".png", ".pdf", ".svg"):
        refuse(f"cannot write {path}. End its name in .png, .pdf or .svg.")
    replace(path, lambda file: figure.savefig(file, dpi=figure.dpi))
