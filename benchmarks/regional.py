# SPDX-License-Identifier: GPL-3.0-or-later
"""The step's cost on regional and refined webs, for docs/regions.md."""

from statistics import median

from foamcase import TILTED, Case, mesh_of, potential
from measuring import Timing, count_cells, scratch_case
from reporting import processor, publish, replace_section
from watercases import SOLVER

PARTS = {
    "A box of 120 by 90 degrees": "region { lon (-60 60); lat (-30 60); }",
    "A box of 40 by 40 degrees": "region { lon (-20 20); lat (0 40); }",
    "A cap": "region { lat (30 90); }",
    "A box refined twice": "refine ( { lon (-20 20); lat (0 30); levels 2; } );",
    "A region with a refined box": "region { lon (-60 0); lat (-60 0); }"
    "refine ( { lon (-17 -7); lat (-40 -30); levels 2; } );",
}
FIELDS = 'u { expression "z"; } h { expression "2 + x*y"; } U { east "cos(lat)"; north "0"; }'


def prepared(entries: str) -> Case:
    case = scratch_case(
        mesh=mesh_of("web", 1024) + entries, flux=potential(f"{TILTED}*u^2/2"), fields=FIELDS
    )
    case.write("constant/planetProperties", "g 1; Omega (0 0 1);").prepare()
    steps = 12_000_000 // count_cells(case)
    return case.control(deltaT=1e-5, maxDeltaT=1e-5, endTime=1e-5 * steps, writeControl="none")


def ratio(part: Case, whole: Case, solver: str) -> float:
    return median(
        Timing.of(part, solver).nanoseconds / Timing.of(whole, solver).nanoseconds for _ in range(7)
    )


if __name__ == "__main__":
    whole = prepared("")
    rows = []
    for title, entries in PARTS.items():
        part = prepared(entries)
        rows.append(
            [title, count_cells(part), *(ratio(part, whole, s) for s in ("sphereFoam", SOLVER))]
        )
    publish("regions.md", "cost", ["Mesh", "Cells", "Burgers", "Shallow water"], rows)
    replace_section("regions.md", "processor", f"Measured on: {processor()}.")
