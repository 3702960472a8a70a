# SPDX-License-Identifier: GPL-3.0-or-later
"""Where the land is: from a case's own water, or from the GSHHG shorelines of Wessel and Smith."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np
from cells import Array, Cells
from stored import state_of

MAXIMA = ("maxSurface", "maxDepth", "maxSpeed", "arrivalTime")
SURFACES = ("hTotal", "maxSurface", "initialSurface")
NO_SHORELINES = "Earth's coasts need the packages gmt-gshhg-low and python3-netcdf4, or the files of GSHHG in the directory DIR_GSHHG."


def dry_cells(cells: Cells, time: str, ever: bool = False) -> Array | None:
    """At a time, or with `ever` at all times until then. None if it has no water."""
    names = cells.names(time)
    stored = next((n for n in ["maxDepth"][:ever] + ["h", "hTotal"] if n in names), None)
    if not stored:
        return None
    depth = cells.field(time, stored).values
    if stored == "hTotal":
        found = [t for t in (time, cells.times[0], "constant") if "h0" in cells.names(t)]
        depth = depth - (cells.field(found[0], "h0").values if found else 0)
    return depth <= float(state_of(cells.root, time).get("dryDepth", 1e-6 * depth.max()))


def shorelines(degrees: float, least_area: float) -> Array | None:
    """Rows of lon, lat, next lon, next lat, fine enough for a map so wide, of islands and lakes above so many km²."""
    detail = "c" if degrees > 200 else "l" if degrees > 30 else "i"
    path = Path(os.environ.get("DIR_GSHHG", "/usr/share/gmt-gshhg")) / f"binned_GSHHS_{detail}.nc"
    try:
        import netCDF4

        with netCDF4.Dataset(path) as file:
            file.set_auto_mask(False)
            data = {name: variable[:] for name, variable in file.variables.items()}
    except (ImportError, OSError):
        return None

    # Shores are cut into segments by square bins, which are numbered from the north-west.
    size = float(data["Bin_size_in_minutes"][0]) / 60
    packed = data["Embedded_npts_levels_exit_entry_for_a_segment"]
    counts = data["N_segments_in_a_bin"]
    segments = np.repeat(np.arange(len(packed)), packed >> 9)
    rows, columns = np.divmod(
        np.repeat(np.arange(len(counts)), counts)[segments], round(360 / size)
    )
    lon = (
        columns + data["Relative_longitude_from_SW_corner_of_bin"].view(np.uint16) / 65535
    ) * size
    lat = (
        90
        - (rows + 1 - data["Relative_latitude_from_SW_corner_of_bin"].view(np.uint16) / 65535)
        * size
    )

    # Antarctica is there twice; its grounding line is flagged.
    area = data["The_km_squared_area_of_polygons"][data["Id_of_GSHHS_ID"]]
    wanted = (data["Embedded_ANT_flag"] == 0) & (area > least_area)
    joined = (segments[1:] == segments[:-1]) & wanted[segments[1:]]
    return np.stack([lon[:-1], lat[:-1], lon[1:], lat[1:]], axis=1)[joined]


def earth_land(frame: list[float], shape: tuple[int, int]) -> Array | None:
    """A pixel is land if an odd number of shores lie between it and the north pole."""
    west, east, south, north = frame
    rows, columns = shape
    step = (east - west) / columns
    shores = shorelines(east - west, (6 * 111 * step) ** 2)
    if shores is None:
        return None
    lon, lat, next_lon, next_lat = shores.T
    crossings = np.zeros((rows + 1, columns), dtype=int)
    for turn in 360 * (np.floor(west / 360) + np.arange(2)):
        a, b = ((x + turn - west) / step - 0.5 for x in (lon, next_lon))
        first, end = (
            np.clip(np.ceil(x), 0, columns).astype(int)
            for x in (np.minimum(a, b), np.maximum(a, b))
        )
        shore = np.repeat(np.arange(len(a)), end - first)
        column = end[shore] - (np.cumsum(end - first)[shore] - np.arange(len(shore)))
        at = lat[shore] + (next_lat - lat)[shore] * (column - a[shore]) / (b - a)[shore]
        below = np.clip(np.rint((at - south) / (north - south) * rows), 0, rows).astype(int)
        np.add.at(crossings, (below, column), 1)
    return np.cumsum(crossings[::-1], axis=0)[::-1][1:] % 2 == 1
