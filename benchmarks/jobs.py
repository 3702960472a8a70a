# SPDX-License-Identifier: GPL-3.0-or-later
"""What the input of real jobs costs beside their steps; for docs/performance.md."""

from statistics import median

import netCDF4
import numpy as np
from foamcase import Case, mesh_of
from measuring import Timing, scratch_case
from reporting import processor, publish, replace_section
from watercases import RADIUS

PAGE = "performance.md"


def write_winds(case: Case, hours: int, compressed: bool, land: bool) -> None:
    """Hourly, at a quarter of a degree: a jet with waves, eddies and noise, and islands if asked."""
    lats, lons = np.linspace(90, -90, 721), np.arange(1440) / 4
    lon, lat = np.meshgrid(np.radians(lons), np.radians(lats))
    random = np.random.default_rng(0)
    with netCDF4.Dataset(case.path / "wind.nc", "w") as file:
        axes = {
            "time": (np.arange(hours + 1.0), "hours since 2020-01-01"),
            "lat": (lats, "degrees_north"),
            "lon": (lons, "degrees_east"),
        }
        for name, (points, units) in axes.items():
            file.createDimension(name, len(points))
            file.createVariable(name, "f8", (name,))[:] = points
            file[name].units = units
        for name, jet in (("u", 50), ("v", 0)):
            chunks = (1, 721, 1440) if compressed else None
            wind = file.createVariable(
                name, "f4", tuple(axes), zlib=compressed, chunksizes=chunks, fill_value=-999
            )
            wind.units = "m/s"
            for hour in range(hours + 1):
                waves = 15 * np.sin(6 * lon + jet + hour / 9) * np.cos(5 * lat) + random.normal(
                    0, 0.3, lon.shape
                )
                values = np.round(np.cos(lat) * (jet * np.sin(2 * lat) ** 2 + waves), 2)
                wind[hour] = np.where(
                    land & (np.sin(9 * lon) * np.cos(11 * lat) > 0.6), -999, values
                )


def on_winds(region: str, more: str, compressed: bool) -> float:
    """The time of the steps, over that on the first record alone."""

    def case(select: str) -> Case:
        components = " ".join(
            f'{key} {{ file "wind.nc"; variable {name}; }}'
            for key, name in (("east", "u"), ("north", "v"))
        )
        made = scratch_case(
            mesh=f"{mesh_of('web', 1440)} radius {RADIUS}; {region}",
            flux=f"flux {{ type wind; {components} {more} {select} }}",
            fields='u { expression "2 + sin(5*x)*y"; }',
            end=12 * 3600,
            deltaT=300,
            maxDeltaT=300,
            writeControl="none",
        )
        write_winds(made, 12, compressed, "land" in more)
        return made.prepare()

    hourly, steady = case(""), case("select { time 0; }")
    return median(
        Timing.of(hourly, "sphereFoam").stepping / Timing.of(steady, "sphereFoam").stepping
        for _ in range(3)
    )


def winds() -> None:
    box = "region { lon (-80 10); lat (0 60); }"
    rows = [
        [title, on_winds(region, more, compressed)]
        for title, region, more, compressed in (
            ("The globe", "", "", False),
            ("The globe, from a compressed file", "", "", True),
            ("The globe, with `divergence keep`", "", "divergence keep;", False),
            ("A region of 90 by 60 degrees", box, "", False),
            ("That region, with coasts", box, "missing land;", False),
        )
    ]
    publish(PAGE, "winds", ["Mesh and wind", "Times a steady wind's"], rows)


if __name__ == "__main__":
    winds()
    replace_section(PAGE, "jobsProcessor", f"Measured on: {processor()}.")
