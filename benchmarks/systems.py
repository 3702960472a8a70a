# SPDX-License-Identifier: GPL-3.0-or-later
"""The accuracy and the cost of typed systems, for docs/systems.md."""

import os
import shutil
import subprocess
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from foamcase import ROOT, Case, mesh_of
from lawcases import (
    SINE,
    coriolis,
    gas,
    gas_fields,
    rotating_gas,
    scalar,
    sound_wave,
    vector,
    water,
)
from measuring import SCRATCH, Timing, scratch_case
from reporting import processor, publish, replace_section
from watercases import SOLVER

PAGE = "systems.md"
CONTACT = 'contactSpeed "v";'


def orders() -> None:
    rows = []
    for name, field, settings in [
        ("Sound", "p", sound_wave()),
        ("A rotating gas", "rho", rotating_gas()),
    ]:
        for kind in ("web", "cubed", "icosahedral"):
            coarse, fine = (
                scratch_case(mesh=mesh_of(kind, n), **settings).solve() for n in (128, 256)
            )
            found = [
                float(np.log2(coarse.error(norm, field) / fine.error(norm, field)))
                for norm in ("l1", "l2", "linf")
            ]
            rows.append([name, kind, fine.error("l2", field), *found])
    publish(PAGE, "orders", ["Case", "Mesh", "l2 error", "Order in l1", "In l2", "In linf"], rows)


def contacts() -> None:
    """A jump in density at rest, and a shear layer in balance, each about the tilted axis."""
    layer = f"({SINE} > 0 ? 0.1 : -0.1)"
    problems = {
        "A density that jumps from 1 to 2, at rest": (
            "rho",
            gas_fields(f"({SINE} > 0.3 ? 2 : 1)", "1"),
        ),
        "A flow of 0.1 that reverses": ("m_east", gas_fields("1", f"1 - 0.005*{SINE}^2", layer)),
    }
    rows = []
    for name, (field, fields) in problems.items():
        settings: dict[str, Any] = {
            "mesh": mesh_of("cubed", 128),
            "fields": fields,
            "end": 5,
            "exact": f"{field} {{ type initial; }}",
        }
        errors = [
            scratch_case(flux=gas(more), **settings).solve().error("l1", field)
            for more in ("", CONTACT)
        ]
        rows.append([name, *errors])
    publish(PAGE, "contacts", ["Case", "l1 change, with HLL", "With `contactSpeed`"], rows)


def build_example() -> Path:
    source = shutil.copytree(ROOT / "docs/examples/waterLaw", Path(SCRATCH.name) / "waterLaw")
    subprocess.run(
        ["wmake", "libso"],
        cwd=source,
        env={**os.environ, "FOAM_USER_LIBBIN": str(source)},
        check=True,
    )
    return source / "libwaterLaw.so"


def cost() -> None:
    depth = "(1 + 0.1*sin(5*y))"
    settings: dict[str, Any] = {
        "mesh": mesh_of("web", 512),
        "end": 0.3,
        "deltaT": 1e-3,
        "maxDeltaT": 1e-3,
        "writeControl": "none",
    }

    def typed(
        flux: str, fields: str = scalar("h", depth) + vector("m", f"0.1*{depth}"), **more: str
    ) -> Case:
        return scratch_case(flux=flux, fields=fields, **settings, **more).prepare()

    built_in = scratch_case(fields=scalar("h", depth) + vector("U", "0.1"), **settings)
    built_in.write("constant/planetProperties", "g 1; Omega (0 0 0.5);").prepare()
    compiled, library = "flux { type water; g 1; }", f'("{build_example()}")'
    cases = {
        "Shallow water, typed": typed(water()),
        "The same, with the Coriolis force as a source": typed(water() + coriolis("z")),
        "The same, with `contactSpeed`": typed(water(more=CONTACT)),
        "Shallow water as a C++ class": typed(compiled, libs=library),
        "The same, with that source": typed(compiled + coriolis("z"), libs=library),
        "A gas, typed": typed(gas(), gas_fields(depth, "1", "0.1")),
        "The same, without `waveSpeeds`": typed(gas(speeds=""), gas_fields(depth, "1", "0.1")),
    }
    rows = []
    for name, case in cases.items():
        pairs = [
            (Timing.of(case, "sphereFoam").nanoseconds, Timing.of(built_in, SOLVER).nanoseconds)
            for _ in range(5)
        ]
        rows.append(
            [name, median(own for own, _ in pairs), median(own / other for own, other in pairs)]
        )
    publish(
        PAGE, "cost", ["Law", "ns a cell and step", "Times as long as the built-in water"], rows
    )


if __name__ == "__main__":
    orders()
    contacts()
    cost()
    replace_section(PAGE, "processor", f"Measured on: {processor()}.")
