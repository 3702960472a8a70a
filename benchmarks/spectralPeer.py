# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the spectral model dinosaur on one core: spectralPeer.py CASE TRUNCATION STEP FILE.

It writes the case's field on a grid of a quarter degree, and prints the seconds, without compilation.
"""

import importlib
import os
import sys
import time
from types import SimpleNamespace
from typing import Any

import netCDF4
import numpy as np
from foamcase import Floats
from watercases import DAY, GRAVITY, OMEGA, RADIUS

# Lengths are in radii, and times in these.
SECONDS = 1 / (2 * OMEGA)
SPEED = RADIUS / SECONDS


def mountain(lon: Floats, lat: Floats) -> tuple[Floats, Floats, Floats]:
    """The east wind, the surface and the bottom."""
    bottom = 2000 * np.maximum(0, 1 - np.hypot(lon - 1.5 * np.pi, lat - np.pi / 6) / (np.pi / 9))
    surface = 5960 - (20 * RADIUS * OMEGA + 200) * np.sin(lat) ** 2 / GRAVITY
    return 20 * np.cos(lat), surface, bottom


def jet(lon: Floats, lat: Floats) -> tuple[Floats, Floats, Floats]:
    south, north = np.pi / 7, np.pi / 2 - np.pi / 7

    def wind(at: Floats) -> Floats:
        inside = np.minimum((at - south) * (at - north), -1e-9)
        return np.asarray(80 * np.exp(1 / inside + 4 / (north - south) ** 2))

    ends = np.linspace(south, north, 20001)
    middles = (ends[1:] + ends[:-1]) / 2
    slope = wind(middles) * (2 * OMEGA * RADIUS * np.sin(middles) + wind(middles) * np.tan(middles))
    fall = np.interp(lat, ends, np.append(0, np.cumsum(slope * np.diff(ends)))) / GRAVITY
    east = (lon + np.pi) % (2 * np.pi) - np.pi
    bump = 120 * np.cos(lat) * np.exp(-((3 * east) ** 2) - (15 * (np.pi / 4 - lat)) ** 2)
    return wind(lat), 10158.186 - fall + bump, 0 * lat


def main(name: str, truncation: int, dt: float, path: str) -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    jax = importlib.import_module("jax")
    harmonics, equations, stepping = (
        importlib.import_module(f"dinosaur.{module}")
        for module in ("spherical_harmonic", "shallow_water", "time_integration")
    )

    def grid_of(n_lon: int, spacing: str) -> Any:
        return harmonics.Grid(
            truncation + 1,
            truncation + 2,
            n_lon,
            n_lon // 2,
            spacing,
            radius=1.0,
            spherical_harmonics_impl=harmonics.FastSphericalHarmonics,
        )

    # The start is projected from the fine grid, so that the mountain's peak is not aliased.
    grid, fine = grid_of(4 * ((3 * truncation + 4) // 4), "gauss"), grid_of(1440, "equiangular")
    lon, sine = fine.nodal_mesh
    start, days = {"mountain": (mountain, 15), "jet": (jet, 4)}[name]
    wind, surface, bottom = start(lon, np.arcsin(sine))
    scale = GRAVITY / SPEED**2
    depth = scale * (surface - bottom)
    vorticity, divergence = harmonics.uv_nodal_to_vor_div_modal(
        fine, wind[None] / SPEED, 0 * wind[None]
    )
    ground = fine.clip_wavenumbers(fine.to_modal(scale * bottom))
    excess = fine.clip_wavenumbers(fine.to_modal(depth[None] - depth.mean()))
    state = equations.State(vorticity, divergence, excess)

    setting = SimpleNamespace(horizontal=grid), SimpleNamespace(angular_velocity=0.5)
    mean, tick = np.array([depth.mean()]), dt / SECONDS
    system = equations.ShallowWaterEquations(*setting, ground, mean)
    pair = state, jax.jit(stepping.imex_rk_sil3(system, tick))(state)
    leapfrog = equations.shallow_water_leapfrog_step(setting[0], tick, setting[1], mean, ground)
    step = stepping.step_with_filters(leapfrog, equations.default_filters(grid, tick))
    run = jax.jit(stepping.repeated(step, round(days * DAY / dt) - 1)).lower(pair).compile()
    before = time.perf_counter()
    state = jax.block_until_ready(run(pair))[1]
    print(time.perf_counter() - before)

    if name == "jet":
        values = fine.to_nodal(state.vorticity[0]) / SECONDS
    else:
        values = (fine.to_nodal(state.potential[0] + ground) + depth.mean()) / scale
    with netCDF4.Dataset(path, "w") as file:
        for axis, units, angles in [
            ("lat", "degrees_north", np.arcsin(sine[0])),
            ("lon", "degrees_east", lon[:, 0]),
        ]:
            file.createDimension(axis, len(angles))
            file.createVariable(axis, "f8", (axis,))[:] = np.degrees(angles)
            file[axis].units = units
        file.createVariable("q", "f8", ("lat", "lon"))[:] = np.asarray(values).T


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]), sys.argv[4])
