# SPDX-License-Identifier: GPL-3.0-or-later
"""What a slip model of many subfaults costs at the start, and how far its uplift errs.
SPHEREFOAM_OTHER may name another checkout that is built, whose starts are then timed too."""

import os
import resource

from beside import OTHER, within
from foamcase import Case, Floats
from measuring import count_cells, scratch_case
from reporting import processor, publish, replace_section
from slipmodels import SEA, plane, uplift_error, write_table
from watercases import RADIUS, SOLVER

# The cells to a degree, the region, and the subfaults
MODELS = [
    (12, "lon (130 155); lat (25 50);", plane((141, 38), (19, 10), (25e3, 20e3), 7.5e3)),
    (30, "lon (-75 -68); lat (-34 -28);", plane((-72.6, -31), (23, 9), (18e3, 15e3), 1e3)),
    (120, "lon (-73 -71.25); lat (-31.75 -30.25);", plane((-72.3, -31), (23, 9), (4e3, 3e3), 500)),
]


def start(case: Case, *before: str) -> float:
    """The least CPU time of three runs of one step, which write nothing."""
    case.control(endTime=case.settings["startTime"] + 1e-3, writeControl="none")
    seconds = []
    for _ in range(3):
        used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        case.run(*before, SOLVER)
        seconds.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used)
    return min(seconds)


def measure(per_degree: int, region: str, faults: Floats) -> list[object]:
    mesh = (
        f"type web; nLongitude {360 * per_degree}; nLatitude {180 * per_degree}; mergeBelow 0.1;"
        f"radius {RADIUS}; region {{ {region} }}"
    )
    case = scratch_case(mesh=mesh, fields=SEA, end=200).prepare()
    calm = start(case.write("constant/planetProperties", "g 9.81; Omega (0 0 0);"))
    first = start(write_table(case, faults))
    other = [first / start(case, *within(OTHER))] if "SPHEREFOAM_OTHER" in os.environ else []
    case.control(endTime=200, writeControl="runTime").run(SOLVER)
    error = 100 * uplift_error(case, faults, 1 / per_degree)
    again = start(case.control(startTime=200))
    name = f"{len(faults)} of {faults[0, 6] / 1e3:g} by {faults[0, 7] / 1e3:g} km"
    return [name, count_cells(case), error, first / calm, again / calm, *other]


if __name__ == "__main__":
    header = [
        "Subfaults",
        "Cells",
        "Error, % of the peak",
        "Start, over none",
        "Restart, over none",
    ]
    if "SPHEREFOAM_OTHER" in os.environ:
        header.append(f"Start, over release {(OTHER / 'VERSION').read_text().strip()}'s")
    publish("tsunamis.md", "subfaults", header, [measure(*model) for model in MODELS])
    replace_section("tsunamis.md", "subfaultsProcessor", f"Measured on: {processor()}.")
