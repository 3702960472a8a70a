# SPDX-License-Identifier: GPL-3.0-or-later
"""Ike's surge beside GeoClaw's, and what the forces add to a step; for docs/forces.md."""

from pathlib import Path

import geoclaw
from foamcase import Case, Floats, mesh_of
from measuring import SCRATCH, append, cpu_seconds, step_ratio, tutorial
from reporting import processor, publish, replace_section
from watercases import RADIUS, SOLVER

PLANET = "constant/planetProperties"


def peaks(
    code: str, minutes: float, seconds: float, records: list[tuple[Floats, Floats]]
) -> list[object]:
    return [
        code,
        minutes,
        *(f"{h.max():.2f} ({t[h.argmax()] / 3600:.1f})" for t, h in records),
        seconds,
    ]


def ike() -> list[list[object]]:
    rows = [
        peaks(
            "GeoClaw", 30 / 2**levels, *geoclaw.run_ike(Path(SCRATCH.name) / f"ike{levels}", levels)
        )
        for levels in (2, 3)
    ]
    case = tutorial("shallowWater/ike2008")
    seconds = cpu_seconds(lambda: case.solve(SOLVER))
    table = case.table("gauges", SOLVER)
    return [
        *rows,
        peaks(
            "The tutorial",
            3.75,
            seconds,
            [(table["Time"], table[f"gauge{i}"]) for i in range(1, 5)],
        ),
    ]


def plain(name: str, mesh: str, scheme: str, end: float) -> Case:
    """A tutorial's sea, in motion everywhere, with friction alone."""
    case = (
        tutorial(f"shallowWater/{name}")
        .scheme(scheme)
        .write("system/sphereMeshDict", f"{mesh} radius {RADIUS};")
    )
    case.control(endTime=end, deltaT=1e3, writeControl="none", startDate='"2008-09-12"')
    (case.path / "system" / "sphereDiagnosticsDict").unlink()
    append(
        case,
        "system/setSphereFieldsDict",
        'fields { hTotal { expression "0.3*sin(30*x)"; } dye { expression "sin(90*y)"; } }',
    )
    return case.write(
        PLANET, "g 9.81; Omega (0 0 7.292e-5); manning 0.025; dryDepth 0.01; skipRest no;"
    ).prepare()


def costs() -> list[list[object]]:
    gulf = mesh_of("web", 2880) + "region { lon (-99 -70); lat (8 32); }"
    rows: list[list[object]] = []
    for label, name, mesh, end, entry in (
        ("Ike, in the Gulf of Mexico", "ike2008", gulf, 1e4, 'storm { track "bal092008.dat"; }'),
        (
            "Eight tides, on the globe",
            "globalTide",
            mesh_of("web", 360),
            4e4,
            "tides { constituents (M2 S2 N2 K2 K1 O1 P1 Q1); }",
        ),
        ("Viscosity", "ike2008", gulf, 1e4, "viscosity 1e3;"),
        ("A tracer", "ike2008", gulf, 1e4, "tracers (dye);"),
    ):
        rows.append([label])
        for scheme, share in (("GRP", 1), ("highOrder", 0.2)):
            without = plain(name, mesh, scheme, share * end)
            rows[-1].append(
                step_ratio(append(without.copy("forced"), PLANET, entry), without, SOLVER)
            )
    return rows


if __name__ == "__main__":
    geoclaw.build()
    publish("forces.md", "costs", ["A step with", "`GRP`", "`highOrder`"], costs())
    publish(
        "forces.md",
        "ike",
        [
            "Code",
            "Finest cells, minutes of arc",
            *(f"Gauge {i}" for i in range(1, 5)),
            "CPU seconds",
        ],
        ike(),
    )
    replace_section("forces.md", "processor", f"Measured on: {processor()}.")
