# SPDX-License-Identifier: GPL-3.0-or-later
"""What it costs to put a large relief on a mesh."""

import subprocess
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


def made_up_geotiff(system: str) -> Path:
    """14143 points square, in compressed tiles, just round the mesh."""
    path = Path(SCRATCH.name) / "relief.tif"
    corners = (
        "-74.55 -35.45 -72.45 -37.55" if system == "EPSG:4326" else "539e3 6075e3 732e3 5842e3"
    )
    options = f"-q -outsize 14143 14143 -r bilinear -a_srs {system} -a_ullr {corners} -co TILED=YES -co COMPRESS=DEFLATE -co ZLEVEL=1"
    subprocess.run(
        ["gdal_translate", *options.split(), made_up_relief(2000, None), path], check=True
    )
    return path


def row(title: str, file: Path, variable: str, mesh: str) -> list[object]:
    fields = f'h0 {{ file "{file}"; variable {variable}; }}'
    case = scratch_case(mesh=mesh, fields=fields)
    case.run("sphereMesh")
    seconds, peak = min(cost(case, "setSphereFields") for _ in range(2))
    return [title, f"{mesh.split()[1][:-1]}, {count_cells(case)}", seconds, peak / 1e6]


if __name__ == "__main__":
    rows = [row("ETOPO5, 9 million points", Path(ETOPO5), "ROSE", mesh_of("web", 2160))]
    for title, chunks, kind in (("plain", None, "web"), ("compressed", (1000, 2000), "cubed")):
        rows.append(
            row(
                f"200 million points, {title}",
                made_up_relief(20000, chunks),
                "z",
                mesh_of(kind, 520),
            )
        )
    for title, system in (("in degrees", "EPSG:4326"), ("in UTM", "EPSG:32718")):
        mesh = mesh_of("web", 43200) + "region { lon (-74.5 -72.5); lat (-37.5 -35.5); }"
        rows.append(
            row(f"200 million points, a GeoTIFF {title}", made_up_geotiff(system), "Band1", mesh)
        )
    publish("data.md", "relief", ["File", "Mesh, cells", "Seconds", "Peak MB"], rows)
    replace_section("data.md", "processor", f"Measured on: {processor()}.")
