# SPDX-License-Identifier: GPL-3.0-or-later
"""What local time steps gain; for docs/localSteps.md."""

import re
from statistics import median

import numpy as np
from foamcase import Case, mesh_of
from measuring import Timing, count_cells, scratch_case, tutorial
from reporting import processor, publish, replace_section
from watercases import HARBOUR_GAUGES, SOLVER, harbour, on_earth

PAGE = "localSteps.md"


def cell_steps(case: Case, solver: str) -> int:
    return int(re.findall(r"Cell steps: (\d+)", case.run(solver))[0])


def misfits(local: Case, single: Case) -> str:
    """For each gauge, the greatest difference at any time, as a share of its peak."""
    a, b = (case.table("gauges", SOLVER) for case in (local, single))
    later = b["Time"] > 60  # An earthquake at the start is a jump.

    def share(name: str) -> float:
        return float(
            np.abs(np.interp(b["Time"], a["Time"], a[name]) - b[name])[later].max()
            / np.abs(b[name]).max()
        )

    return ", ".join(f"{name} {100 * share(name):.1f}%" for name in list(b)[1:])


def gain(title: str, local: Case, solver: str = SOLVER) -> list[object]:
    single = local.prepare().copy("single")
    with (single.path / "system" / "controlDict").open("a") as controls:
        controls.write("localSteps no;\n")
    fewer = cell_steps(single, solver) / cell_steps(local, solver)
    faster = median(
        Timing.of(single, solver).stepping / Timing.of(local, solver).stepping for _ in range(5)
    )
    gauged = solver == SOLVER and fewer != 1
    return [
        title,
        count_cells(local),
        fewer,
        faster,
        misfits(local, single) if gauged else "",
    ]


def six_levels() -> Case:
    case = on_earth(scratch_case(end=7200, deltaT=50, **harbour()))
    return case.write("system/sphereDiagnosticsDict", HARBOUR_GAUGES + "maxima { arrival 0.05; }")


def gains() -> None:
    plume = scratch_case(
        mesh=mesh_of("web", 720) + "refine ( { near (20 10); within 0.01; levels 5; } );",
        fields='u { expression "2 + y"; }',
        end=0.1,
    )
    rows = [
        gain("A harbour of six levels in an ocean", six_levels()),
        gain("The tutorial `floodedBay`", tutorial("shallowWater/floodedBay")),
        gain("Burgers' equation, with a nest of five levels", plume, "sphereFoam"),
        gain("The tutorial `chile2010`, on an even mesh", tutorial("shallowWater/chile2010")),
        gain(
            "Burgers' equation on an even web",
            scratch_case(mesh=mesh_of("web", 720), end=2),
            "sphereFoam",
        ),
    ]
    publish(
        PAGE,
        "gains",
        ["Case", "Cells", "Times fewer cell steps", "Times as fast", "Gauges differ by"],
        rows,
    )


def ranks() -> None:
    case = six_levels().prepare()
    balanced = case.copy("balanced")
    balanced.write(
        "system/decomposeParDict",
        'numberOfSubdomains 2; method manual; manualCoeffs { dataFile "cellRanks"; }',
    )
    balanced.run(SOLVER, "-balance")
    balanced.run("decomposePar")
    uneven = case.copy("uneven")
    uneven.decompose((1, 2, 1))
    rows = [
        [
            title,
            median(
                Timing.of(cut, SOLVER).stepping / Timing.of(cut, SOLVER, ranks=2).stepping
                for _ in range(7)
            ),
        ]
        for title, cut in (
            ("By `-balance`", balanced),
            ("Into equal halves, west and east", uneven),
        )
    ]
    publish(PAGE, "ranks", ["The cut", "Times as fast as one rank"], rows)


if __name__ == "__main__":
    gains()
    ranks()
    replace_section(PAGE, "processor", f"Measured on: {processor()}.")
