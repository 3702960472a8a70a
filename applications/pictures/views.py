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
        self.gauges, self.releases, self.frame = cells.gauges, cells.releases, cells.frame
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

    def mark(self, axes: Any) -> None:
        """Each name goes on the side of its gauge where it covers least. A crowd has no names."""
        axes.apply_aspect()
        for place in filter(None, (self.place(*release) for release in self.releases)):
            axes.plot(
                *place,
                "*",
                color="white",
                markeredgecolor="black",
                markeredgewidth=0.8,
                markersize=11,
            )
        places = {name: at for name, gauge in self.gauges.items() if (at := self.place(*gauge))}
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

    def place(self, lon: float, lat: float) -> tuple[float, float] | None:
        """Nothing if it is out of sight."""
        raise NotImplementedError

    def project(self, x: Array, y: Array, vectors: Array) -> tuple[Array, Array]:
        """Their parts to the right and upward, at those places of the view."""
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

    def place(self, lon: float, lat: float) -> tuple[float, float] | None:
        west, east, south, north = self.frame
        lon = west + (lon - west) % 360
        return (lon, lat) if lon <= east and south <= lat <= north else None

    def project(self, x: Array, y: Array, vectors: Array) -> tuple[Array, Array]:
        return (vectors * direction(x + 90, 0 * y)).sum(-1), (vectors * direction(x, y + 90)).sum(
            -1
        )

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
        self.mark(axes)


def middle(cells: Cells, frames: list[Array]) -> list[float]:
    """For the globe: that of a region; or else where the values stand out most from their median."""
    west, east, south, north = cells.frame
    if east - west < 359.999:
        return [(west + east) / 2, (south + north) / 2]
    if north - south <= 150 and north * south > 0:
        return [30, float(np.copysign(90, north))]
    rows, columns = cells.raster.shape
    step = max(1, columns // 400)
    lon, lat = np.meshgrid(
        np.linspace(west, east, columns)[::step], np.linspace(south, north, rows)[::step]
    )
    raster, weights = cells.raster[::step, ::step], np.zeros(lon.shape)
    for values in frames:
        image = np.where(raster < 0, np.nan, values[raster])
        if np.isfinite(image).any():
            apart = np.nan_to_num(abs(image - np.nanmedian(image))) * np.cos(np.radians(lat)) ** 0.5
            weights += apart**2 / ((apart**2).sum() or 1)
    if not weights.any():
        return [30, 30]
    points, masses = direction(lon, lat).reshape(-1, 3), weights.ravel()
    tries = [(x, y) for y in range(-75, 90, 30) for x in range(0, 360, 30)]
    best = max((direction(*at) for at in tries), key=lambda p: masses @ np.maximum(points @ p, 0))
    for _ in range(4):
        best = (masses * (points @ best > 0.2)) @ points
        best /= np.linalg.norm(best) or 1
    return [float(np.degrees(np.arctan2(best[1], best[0]))), float(np.degrees(np.arcsin(best[2])))]


class Globe(View):
    """Orthographic, and as close as shows the whole frame."""

    def __init__(self, cells: Cells, decor: Decor, centre: list[float], pixels: int) -> None:
        west, east, south, north = cells.frame
        lon, lat = centre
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

    def extent(self) -> list[float]:
        return [-self.size, self.size] * 2

    def place(self, lon: float, lat: float) -> tuple[float, float] | None:
        x, y, depth = self.axes @ direction(lon, lat)
        return (x, y) if depth > 0 and max(abs(x), abs(y)) < self.size else None

    def project(self, x: Array, y: Array, vectors: Array) -> tuple[Array, Array]:  # noqa: ARG002
        return vectors @ self.axes[0], vectors @ self.axes[1]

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
        self.mark(axes)
        axes.set_axis_off()
