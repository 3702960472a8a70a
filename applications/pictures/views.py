# SPDX-License-Identifier: GPL-3.0-or-later
"""The globe and the map. Each is an image whose pixels are taken from the raster of a case's cells."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import labels
import numpy as np
from cells import Array, Cells
from figures import extent
from matplotlib import patches, patheffects, ticker

LAND = (205, 200, 190)
EMPTY_SEA = (240, 246, 250)
LABEL_SIDES = [((0, 7), "center"), ((0, -13), "center"), ((7, -3), "left"), ((-7, -3), "right")]


def direction(lon: Any, lat: Any) -> Array:
    lon, lat = np.radians(lon), np.radians(lat)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def borders(image: Array, inside: Array) -> Array:
    """The pixels that differ from the next one up or to the right."""
    found = np.zeros(image.shape, dtype=bool)
    found[:-1] = (image[:-1] != image[1:]) & inside[1:]
    found[:, :-1] |= (image[:, :-1] != image[:, 1:]) & inside[:, 1:]
    return found & inside


@dataclass
class Decor:
    """What is the same at every time. `land` has the raster's pixels, and its outline is the coast."""

    land: Array | None
    mesh: bool


class View:
    """`places` has for each pixel its index in the raster, or -1."""

    def __init__(self, cells: Cells, decor: Decor, places: Array) -> None:
        self.gauges, self.frame = cells.gauges, cells.frame
        self.cells = np.where(places < 0, -1, cells.raster.ravel()[places])
        inside = self.cells >= 0
        self.land = inside & (False if decor.land is None else decor.land.ravel()[places])
        self.lines = np.where(
            borders(self.land, inside), 0.9, 0.45 * borders(self.cells, inside) * decor.mesh
        )

    def image(self, colours: Array) -> Array:
        image = colours[self.cells]
        clear = image[..., 3] == 0
        image[clear, :3] = np.where(self.land[clear, None], LAND, EMPTY_SEA)
        image[self.cells < 0] = 255
        drawn = self.lines > 0
        under = image[drawn, :3].astype(float)
        ink = np.where(under @ [0.3, 0.6, 0.1] < 90, 255, 0)[:, None]
        image[drawn, :3] = under + self.lines[drawn, None] * (ink - under)
        return image[..., :3]

    @staticmethod
    def mark(axes: Any, places: dict[str, tuple[float, float]]) -> None:
        """Each name goes on the side of its gauge where it covers least. A crowd has no names."""
        axes.apply_aspect()
        style = {"color": "black", "markeredgecolor": "white", "markersize": 8}
        taken = [extent(axes.plot(x, y, "^", **style)[0]) for x, y in places.values()]
        halo = [patheffects.withStroke(linewidth=2.5, foreground="white")]
        for name, place in places.items() if len(places) <= 12 else ():
            tries = [
                axes.annotate(
                    labels.plain(name),
                    place,
                    offset,
                    textcoords="offset points",
                    ha=alignment,
                    fontsize=8,
                    path_effects=halo,
                )
                for offset, alignment in LABEL_SIDES
            ]
            covered = [extent(label).count_overlaps(taken) for label in tries]
            taken.append(extent(tries.pop(covered.index(min(covered)))))
            for label in tries:
                label.remove()

    def extent(self) -> list[float]:
        raise NotImplementedError

    def draw(self, axes: Any, colours: Array) -> None:
        raise NotImplementedError


class Map(View):
    """Equirectangular. A region has its true shape at its middle latitude."""

    def __init__(self, cells: Cells, decor: Decor) -> None:
        super().__init__(cells, decor, np.arange(cells.raster.size).reshape(cells.raster.shape))
        west, east, south, north = cells.frame
        narrowing = 1 if east - west > 180 else max(0.3, np.cos(np.radians((south + north) / 2)))
        self.shape = float(np.clip((east - west) * narrowing / (north - south), 0.4, 6))

    def extent(self) -> list[float]:
        return self.frame

    def draw(self, axes: Any, colours: Array) -> None:
        west, east, south, north = self.frame
        aspect = (east - west) / (north - south) / self.shape
        axes.imshow(
            self.image(colours),
            extent=self.frame,
            origin="lower",
            aspect=aspect,
            interpolation="hanning",
        )
        for axis, spell, count in (
            (axes.xaxis, labels.longitude, min(6, 4 * self.shape)),
            (axes.yaxis, labels.latitude, min(6, 12 / self.shape)),
        ):
            axis.set_major_locator(
                ticker.MaxNLocator(max(2, int(count)), steps=[1, 1.5, 2, 3, 6, 10])
            )
            axis.set_major_formatter(ticker.FuncFormatter(spell))
        axes.set(xlim=(west, east), ylim=(south, north))
        places = {}
        for name, (lon, lat) in self.gauges.items():
            if west + (lon - west) % 360 <= east and south <= lat <= north:
                places[name] = (west + (lon - west) % 360, lat)
        self.mark(axes, places)


class Globe(View):
    """Orthographic, and as close as shows the whole frame."""

    def __init__(self, cells: Cells, decor: Decor, centre: list[float] | None, pixels: int) -> None:
        west, east, south, north = cells.frame
        lon, lat = centre or self.middle(cells.frame)
        self.axes = np.array(
            [direction(lon + 90, 0), direction(lon, lat + 90), direction(lon, lat)]
        )
        spread = direction(*np.meshgrid(np.linspace(west, east, 37), np.linspace(south, north, 19)))
        self.size = float(np.sqrt(1 - max(0, (spread @ self.axes[2]).min()) ** 2))

        across = self.size * ((np.arange(pixels) + 0.5) * 2 / pixels - 1)
        x, y = np.meshgrid(across, across)
        depth = 1 - x**2 - y**2
        points = np.stack([x, y, np.sqrt(np.maximum(depth, 0))], axis=-1) @ self.axes
        along = (
            (np.degrees(np.arctan2(points[..., 1], points[..., 0])) - west) % 360 / (east - west)
        )
        up = (np.degrees(np.arcsin(np.clip(points[..., 2], -1, 1))) - south) / (north - south)
        rows, columns = cells.raster.shape
        place = np.clip(up * rows, 0, rows - 1).astype(int) * columns + np.clip(
            along * columns, 0, columns - 1
        ).astype(int)
        super().__init__(
            cells, decor, np.where((depth > 0) & (along <= 1) & (up >= 0) & (up <= 1), place, -1)
        )

    @staticmethod
    def middle(frame: list[float]) -> list[float]:
        west, east, south, north = frame
        if east - west < 359.999:
            return [(west + east) / 2, (south + north) / 2]
        return [
            30,
            30 if north - south > 150 or north * south <= 0 else float(np.copysign(90, north)),
        ]

    def extent(self) -> list[float]:
        return [-self.size, self.size] * 2

    def draw(self, axes: Any, colours: Array) -> None:
        size = self.size
        axes.imshow(
            self.image(colours),
            extent=self.extent(),
            origin="lower",
            interpolation="hanning",
        )
        if size > 0.999:
            axes.add_patch(patches.Circle((0, 0), 1, fill=False, linewidth=0.6, clip_on=False))
        axes.set(xlim=(-size, size), ylim=(-size, size))
        places = {}
        for name, place in self.gauges.items():
            x, y, depth = self.axes @ direction(*place)
            if depth > 0 and max(abs(x), abs(y)) < size:
                places[name] = (x, y)
        self.mark(axes, places)
        axes.set_axis_off()
