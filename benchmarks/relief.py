# SPDX-License-Identifier: GPL-3.0-or-later
"""What it costs to put a large relief on a mesh."""

from pathlib import Path

import netCDF4
import numpy as np
from foamcase import mesh_of
from measuring import SCRATCH, cost, count_cells, scratch_case
from reporting import processor, publish, replace_section
from watercases import ETOPO5


def made_up_relief(n: int, chunks: tuple[int, int] | None) -> Path:
    """n by n/2 points, as 16-bit numbers; compressed if in chunks."""
    path = Path(SCRATCH.name) / "relief.nc"
    lons, lats = (np.arange(n) + 0.5) * 360 / n - 180, (np.arange(n // 2) + 0.5) * 360 / n - 90
    with netCDF4.Dataset(path, "w") as file:
        for name, values, units in (("lat", lats, "degrees_north"), ("lon", lons, "degrees_east")):
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", (name,))[:] = values
            file[name].units = units
        z = file.createVariable(
            "z", "i2", ("lat", "lon"), chunksizes=chunks, zlib=bool(chunks), complevel=1
        )
        for first in range(0, n // 2, 1000):
            rows = np.radians(lats[first : first + 1000, None])
            z[first : first + 1000] = np.int16(
                4000 * np.sin(9 * rows) * np.cos(np.radians(7 * lons))
            )
    return path


def row(title: str, file: Path, variable: str, kind: str, n: int) -> list[object]:
    fields = f'h0 {{ file "{file}"; variable {variable}; }}'
    case = scratch_case(mesh=mesh_of(kind, n), fields=fields)
    case.run("sphereMesh")
    seconds, peak = min(cost(case, "setSphereFields") for _ in range(2))
    return [title, f"{kind}, {count_cells(case)}", seconds, peak / 1e6]


if __name__ == "__main__":
    rows = [row("ETOPO5, 9 million points", Path(ETOPO5), "ROSE", "web", 2160)]
    for title, chunks, kind in (("plain", None, "web"), ("compressed", (1000, 2000), "cubed")):
        rows.append(
            row(f"200 million points, {title}", made_up_relief(20000, chunks), "z", kind, 520)
        )
    publish("data.md", "relief", ["File", "Mesh, cells", "Seconds", "Peak MB"], rows)
    replace_section("data.md", "processor", f"Measured on: {processor()}.")
