# SPDX-License-Identifier: GPL-3.0-or-later
"""The solvers' own steps on arrays, without a case, through the library in bareSteps."""

import ctypes
import functools
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from foamcase import Floats
from watercases import GRAVITY, OMEGA, RADIUS

Box = tuple[float, float, float, float]
GLOBE: Box = (0, 360, -90, 90)


@functools.cache
def library() -> ctypes.CDLL:
    loaded = ctypes.CDLL(f"{os.environ['SPHEREFOAM_LIBBIN']}/libbareSteps.so")
    loaded.openMesh.restype = ctypes.c_void_p
    loaded.stepWater.restype = loaded.stepTracer.restype = ctypes.c_double
    loaded.planClasses.restype = ctypes.c_double
    return loaded


def call(name: str, *arguments: Any) -> Any:
    def in_c(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            assert value.dtype == float and value.flags.c_contiguous
            return ctypes.c_void_p(value.ctypes.data)
        if isinstance(value, str):
            return value.encode()
        return ctypes.c_double(value) if isinstance(value, float) else value

    return getattr(library(), name)(*map(in_c, arguments))


@dataclass(frozen=True)
class Layout:
    """A mesh with about n cells round the equator. A box is west, east, south and north, in degrees."""

    kind: str
    n: int
    region: Box = GLOBE
    refine: Sequence[tuple[Box, int]] = ()
    in_pairs: bool = False


class Mesh:
    """On the Earth. It carries one Sea or Tracer, the last that was made."""

    def __init__(self, layout: Layout) -> None:
        boxes = [
            [*np.radians([west, east - west, south, north]), levels]
            for (west, east, south, north), levels in [(layout.region, 0), *layout.refine]
        ]
        self.handle = ctypes.c_void_p(
            call(
                "openMesh",
                *(layout.kind, layout.n, layout.in_pairs, RADIUS, len(boxes), np.array(boxes)),
            )
        )
        self.size: int = call("countCells", self.handle)
        rows = np.empty((self.size, 4))
        call("describeCells", self.handle, rows)
        self.up, self.areas = rows.T[:3], rows.T[3]
        self.lon = np.arctan2(self.up[1], self.up[0])
        self.lat = np.arcsin(np.clip(self.up[2], -1, 1))
        self.east = np.array([-np.sin(self.lon), np.cos(self.lon), 0 * self.lon])
        self.north = np.cross(self.up, self.east, axis=0)
        self.close = library().closeMesh

    def __del__(self) -> None:
        self.close(self.handle)


class Sea:
    """Water that rests at height 0, stepped at its scheme's default Courant number.

    A scheme with the word `local` takes local steps, and a step is then the longest.
    A state has three rows: the surface, and the eastward and northward discharge. They are scaled
    so that half the sum of their squares is a small wave's energy.
    """

    # Of a surface in metres: a wave that is small, yet far above the rounding of a depth
    small = 2e-4

    def __init__(
        self, mesh: Mesh, scheme: str, bottom: Floats, spin: float = OMEGA, walls: bool = True
    ) -> None:
        name, *options = scheme.replace("local", "").split()
        orders = [int(word) for word in options if word.isdigit()]
        order = {"Godunov": 1, "GRP": 2, "highOrder": (orders or [7])[0]}[name]
        limiter = next((word for word in options if not word.isdigit()), "BarthJespersen")
        call("pourWater", mesh.handle, order, limiter, bottom, GRAVITY, float(spin), walls)
        self.mesh, self.bottom = mesh, bottom
        self.rest = np.maximum(-bottom, 0)
        self.wet = np.array([self.rest > 0] * 3)
        self.unit = np.sqrt(GRAVITY * mesh.areas)
        self.celerity = np.sqrt(GRAVITY * np.where(self.rest > 0, self.rest, 1))
        rate = call("stepWater", mesh.handle, self.water(np.zeros(self.wet.shape)), 0.0, 1)
        self.substeps = np.ones(mesh.size)
        if "local" in scheme:
            still = self.water(np.zeros(self.wet.shape))
            rate = call("planClasses", mesh.handle, still, self.substeps) or rate
        self.dt: float = 1 / rate

    def water(self, state: Floats) -> Floats:
        """The depth and the Cartesian momentum."""
        rise, east, north = state / self.unit
        momentum = self.celerity * (east * self.mesh.east + north * self.mesh.north)
        return np.array([self.rest + rise, *momentum])

    def advance(self, state: Floats, steps: int = 1) -> Floats:
        water = self.water(state)
        if self.substeps.max() > 1:
            call("stepClasses", self.mesh.handle, water, self.substeps, self.dt, steps)
        else:
            call("stepWater", self.mesh.handle, water, self.dt, steps)
        axes = (self.mesh.east, self.mesh.north)
        flow = [(water[1:] * axis).sum(0) / self.celerity for axis in axes]
        result: Floats = self.unit * np.array([water[0] - self.rest, *flow])
        return result


class Tracer:
    """Under highOrder without a limiter, in a rigid rotation. A state has one row, scaled as a Sea's."""

    small = 1.0

    def __init__(self, mesh: Mesh, order: int, axis: Sequence[float]) -> None:
        x, y, z = axis
        call("blowWind", mesh.handle, order, f"({x}*x + {y}*y + {z}*z)*u")
        self.mesh = mesh
        self.wet = np.ones((1, mesh.size), bool)
        self.unit = np.sqrt(mesh.areas)
        self.dt: float = 1 / call("stepTracer", mesh.handle, np.zeros(mesh.size), 0.0, 1)

    def advance(self, state: Floats, steps: int = 1) -> Floats:
        values = state / self.unit
        call("stepTracer", self.mesh.handle, values, self.dt, steps)
        result: Floats = self.unit * values
        return result
