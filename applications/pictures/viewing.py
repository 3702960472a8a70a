# SPDX-License-Identifier: GPL-3.0-or-later
"""sphereView: chooses the times and the field, and lays out their pictures."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path
from typing import Any

import figures
import labels
import land
import numpy as np
from animation import animate
from arrows import Arrows, usual_size
from cells import Array, Cells
from colouring import Scale, extremes
from contours import Contours
from launching import refuse, stub_of
from times import time_ranges
from views import LAND, Decor, Globe, Map, View, middle

WIDTHS = {"globe": 480, "map": 880}
EARTH = 6.371e6


def choose_times(cells: Cells, text: str | None) -> list[str]:
    """Those that an earlier run left are drawn only if no other is asked for."""
    ranges = time_ranges(":" if text is None else text, cells.root)
    chosen = [
        t
        for t in cells.times
        if any(a - 1e-6 * abs(a) <= float(t) <= b + 1e-6 * abs(b) for a, b in ranges)
    ]
    if not chosen:
        dates = " to ".join(filter(None, (cells.date(cells.times[0]), cells.date(cells.times[-1]))))
        refuse(
            f"-time selects none of the stored times: {' '.join(cells.times)}"
            + (f" ({dates})" if dates else "")
        )
    earlier = [t for t in cells.superseded() if t in chosen]
    current = [t for t in chosen if t not in earlier]
    if earlier:
        fate = ", and are left out" if current else ""
        print(f"These times were left by an earlier run{fate}: {' '.join(earlier)}")
    return (current or chosen)[-1 if text is None else 0 :]


class Scene:
    """One field of a case, at some times."""

    def __init__(self, options: Namespace) -> None:
        self.options = options
        # Images have twice the pixels of the picture, which smooths their lines.
        fineness = min(2, 600 / options.dpi) * options.dpi / 100
        self.cells = cells = Cells(
            Path(options.case), options.parallel, options.region, round(800 * fineness)
        )
        if cells.raster.max() < 0:
            refuse("-region holds no cell of the mesh. Give WEST EAST SOUTH NORTH in degrees.")
        self.water = (cells.case / "constant" / "planetProperties").exists()

        times = choose_times(cells, options.time or (":" if options.animate else None))
        names = cells.names(times[-1])
        wanted = [options.field] if options.field else ["u", "hTotal", *names]
        self.name = next((name for name in wanted if name in names), "")
        if not self.name:
            kept = options.field in land.MAXIMA
            refuse(
                f"there is no field {options.field or ''} at time {times[-1]}. Valid choices: {' '.join(names)}"
                + (
                    ". To get it, put maxima {} in system/sphereDiagnosticsDict, and run again."
                    * kept
                )
            )
        self.times = [time for time in times if self.name in cells.names(time)]
        if lacking := [time for time in times if time not in self.times]:
            print(f"These times have no {self.name}, and are left out: {' '.join(lacking)}")

        last = cells.field(times[-1], self.name)
        unit, self.unit_size = labels.units_of(last.dimensions), 1.0
        if last.dimensions == labels.SECONDS and not options.units:
            spoken, self.unit_size = labels.time_unit((options.range or extremes([last.values]))[1])
            unit = spoken or unit
        self.label = labels.plain(", ".join(filter(None, [self.name, options.units or unit])))

        decor = Decor(self.find_land(), options.mesh)
        self.views: dict[str, View] = {}
        if options.views != "map":
            some = self.times[:: max(1, len(self.times) // 4)]
            centre = options.centre or middle(cells, [self.values(time)[0] for time in some])
            self.views["globe"] = Globe(cells, decor, centre, round(400 * fineness))
        if options.views != "globe":
            self.views["map"] = Map(cells, decor)
        self.span = self.span_of(options.contours) if options.contours else (0.0, 0.0)
        self.arrow_size = 0.0
        if options.arrows:
            sizes = (np.linalg.norm(self.vectors(t)[self.shown()], axis=1) for t in self.times)
            self.arrow_size = (
                max(usual_size(each) if (each > 0).any() else 0 for each in sizes) or 1
            )

    def find_land(self) -> Array | None:
        cells, asked = self.cells, self.options.coasts
        coasts = asked or (
            "relief" if self.water else "earth" if abs(cells.radius / EARTH - 1) < 0.003 else "none"
        )
        if coasts == "earth":
            found = land.earth_land(cells.frame, cells.raster.shape)
            if found is None:
                refuse(land.NO_SHORELINES) if asked else print(land.NO_SHORELINES)
            return found
        dry = land.dry_cells(cells, cells.times[0]) if coasts == "relief" else None
        if dry is None and asked == "relief":
            refuse(
                f"-coasts relief needs a field h or hTotal at time {cells.times[0]}. Try -coasts earth."
            )
        return None if dry is None else dry[cells.raster]

    def values(self, time: str, name: str = "") -> tuple[Array, Array | None]:
        """They are NaN where there is nothing to show. Also which cells are dry."""
        values = self.cells.field(time, name or self.name).values / (1 if name else self.unit_size)
        name = name or self.name
        if name == "arrivalTime":
            values[values < 0] = np.nan
        coasts = self.options.coasts != "none"
        if not self.water or name == "h0" or not (coasts or name in land.SURFACES):
            return values, None
        when = self.cells.times[0] if name == "initialSurface" else time
        dry = land.dry_cells(self.cells, when, name in land.MAXIMA)
        if dry is not None:
            values[dry] = np.nan
        return values, dry if coasts else None

    def span_of(self, name: str) -> tuple[float, float]:
        for time in self.times:
            if name not in self.cells.names(time):
                refuse(
                    f"-contours: there is no field {name} at time {time}. Valid choices: {' '.join(self.cells.names(time))}"
                )
        return extremes(self.values(time, name)[0][self.shown()] for time in self.times)

    def vectors(self, time: str) -> Array:
        vectors = self.cells.vectors(time, self.options.arrows).values
        dry = land.dry_cells(self.cells, time) if self.water else None
        if dry is not None:
            vectors[dry] = np.nan
        return vectors

    def shown(self) -> Array:
        """The cells in the frame."""
        raster = self.cells.raster
        return np.unique(raster[raster >= 0]) if self.options.region else slice(None)

    def scale(self, times: list[str]) -> Scale:
        shown = self.shown()
        limits = self.options.range and [end / self.unit_size for end in self.options.range]
        return Scale(
            self.options.scale,
            limits,
            extremes(self.values(t)[0][shown] for t in times),
            self.options.colours,
        )

    def colours(self, time: str, scale: Scale) -> Array:
        values, dry = self.values(time)
        colours = scale.colours(values)
        if dry is not None:
            colours[dry] = (*LAND, 255)
        return colours

    def draw(self, view: View, axes: Any, time: str, colours: Array) -> None:
        view.draw(axes, colours)
        if self.options.arrows:
            unit = labels.units_of(self.cells.vectors(time, self.options.arrows).dimensions)
            Arrows(self.vectors(time), self.arrow_size, unit).draw(axes, view)
        name = self.options.contours
        if not name:
            return
        is_time = self.cells.field(time, name).dimensions == labels.SECONDS
        lines = Contours(
            self.values(time, name)[0],
            self.options.every,
            is_time,
            name.endswith("Phase"),
            self.span,
        )
        lines.draw(axes, view.cells, view.extent())

    def title(self, time: str) -> str:
        span = max(abs(float(t)) for t in self.times)
        return labels.describe_time(float(time), span, self.cells.date(time))


def place(figure: Any, left: float, bottom: float, width: float, height: float) -> Any:
    """Axes, by their pixels at 100 dpi."""
    across, up = 100 * figure.get_size_inches()
    return figure.add_axes([left / across, bottom / up, width / across, height / up])


def picture(scene: Scene, view: str, time: str, scale: Scale) -> Any:
    width = WIDTHS[view]
    figure = figures.new_figure(width, 540, scene.options.dpi)
    axes = place(figure, 60, 112, 790, 395) if view == "map" else place(figure, 35, 92, 410, 410)
    scene.draw(scene.views[view], axes, time, scene.colours(time, scale))
    figures.set_title(axes, scene.title(time))
    scale.draw_bar(place(figure, width / 2 - 190, 55, 380, 14), scene.label)
    figures.add_heading(figure, scene.options.title)
    return figure


def sheet(scene: Scene) -> Any:
    """A row for each time, and one scale."""
    if len(scene.times) > 12:
        refuse(
            f"-sheet takes at most 12 times, not {len(scene.times)}. Choose some with -time, or use -animate."
        )
    shapes = [view.shape if isinstance(view, Map) else 1 for view in scene.views.values()]
    height = min(260 if len(shapes) > 1 else 380, 780 / sum(shapes))
    width = max(480, height * sum(shapes) + 60 * len(shapes) + 60)
    row = height + 60
    figure = figures.new_figure(width, row * len(scene.times) + 76, scene.options.dpi)
    scale = scene.scale(scene.times)
    for i, time in enumerate(reversed(scene.times)):
        colours = scene.colours(time, scale)
        left = (width - height * sum(shapes) - 65 * (len(shapes) - 1)) / 2 + 15 * (len(shapes) == 1)
        for k, view in enumerate(scene.views.values()):
            axes = place(figure, left, 104 + i * row, height * shapes[k], height)
            scene.draw(view, axes, time, colours)
            left += height * shapes[k] + 65
        figures.set_title(axes, scene.title(time))
    scale.draw_bar(place(figure, width / 2 - 190, 54, 380, 12), scene.label)
    figures.add_heading(figure, scene.options.title)
    return figure


def main(options: Namespace) -> None:
    scene, output = Scene(options), Path(options.output)
    stub_of(scene.cells.case)
    if options.sheet:
        figures.save(sheet(scene), output / options.sheet)
    elif options.animate:
        scale = scene.scale(scene.times)
        for view in scene.views:
            pictures = (picture(scene, view, time, scale) for time in scene.times)
            animate(pictures, scale, output / f"{scene.name}_{view}.gif")
    else:
        for time in scene.times:
            scale = scene.scale([time])
            for view in scene.views:
                figures.save(
                    picture(scene, view, time, scale),
                    output / f"{scene.name}_{float(time):.7g}_{view}.png",
                )
