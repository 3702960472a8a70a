# SPDX-License-Identifier: GPL-3.0-or-later
"""Galewsky's jet on two meshes, for docs/shallowWater.md. It takes its fields from the tutorial."""

from concurrent.futures import ThreadPoolExecutor

import netCDF4
import numpy as np
from foamcase import ROOT, Case, Floats, mesh_of
from measuring import count_cells, scratch_case
from reporting import publish
from watercases import DAY, SOLVER, on_earth

PAGE = "shallowWater.md"
MESHES = ["web", "cubed"]
FIELDS = ROOT / "tutorials/shallowWater/unstableJet/system/setSphereFieldsDict"


def jet(kind: str, n: int, bump: int, interval: float) -> Case:
    case = scratch_case(
        mesh=mesh_of(kind, n), scheme="highOrder 5", end=6 * DAY, writeInterval=interval, deltaT=100
    )
    fields = FIELDS.read_text().replace("bump  120;", f"bump {bump};")
    (case.path / "system" / "setSphereFieldsDict").write_text(fields)
    on_earth(case).prepare().run(SOLVER, timeout=DAY)
    return case


def northern(case: Case, variable: str) -> Floats:
    """At each write time, on a grid of 1 degree."""
    case.run("sphereToNetCDF", "-grid", "(360 180)", "-output", "jet.nc")
    with netCDF4.Dataset(case.path / "jet.nc") as file:
        return np.array(file[variable][1:, 90:], dtype=float)


def on_both(n: int, bump: int, interval: float) -> list[Case]:
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda kind: jet(kind, n, bump, interval), MESHES))


def zonal(n: int) -> None:
    rows = []
    for kind, case in zip(MESHES, on_both(n, 0, DAY / 4), strict=True):
        greatest = np.abs(northern(case, "U_north")).max(axis=(1, 2))
        days = f"{np.argmax(greatest > 1) / 4}" if greatest.max() > 1 else "over 6"
        rows.append([kind, 360 / n, days, float(greatest[-1])])
    publish(PAGE, "zonal", ["Mesh", "Degrees", "Days zonal", "Northward wind on day 6, m/s"], rows)


def agreement(n: int) -> None:
    cases = on_both(n, 120, 6 * DAY)
    web, cubed = (northern(case, "vorticity")[-1] for case in cases)
    area = np.cos(np.radians(np.arange(90) + 0.5))[:, None]
    difference = float(np.sqrt((area * (web - cubed) ** 2).sum() / (area * web**2).sum()))
    rows = [
        [kind, 360 / n, count_cells(case), float(field.min()), float(field.max()), difference]
        for kind, case, field in zip(MESHES, cases, (web, cubed), strict=True)
    ]
    publish(
        PAGE,
        "jet",
        ["Mesh", "Degrees", "Cells", "Least, 1/s", "Greatest, 1/s", "Relative l2 difference"],
        rows,
    )


if __name__ == "__main__":
    agreement(640)
    zonal(288)
