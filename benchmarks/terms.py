# SPDX-License-Identifier: GPL-3.0-or-later
"""What the terms beside the transport cost, for docs/sources.md."""

from statistics import median

from foamcase import TILTED, Case, mesh_of, potential
from measuring import Timing, scratch_case
from reporting import processor, publish, replace_section

TURNING = potential(f"{TILTED}*u")
ZONAL = 'flux { type velocity; east "cos(lat)"; north "0.1*cos(lat)"; }'

# With the steps below, a diffusivity of 1e-3 is weak, and one of 10 is about 300 times too strong
# for an explicit step.
TERMS = {
    "A linear decay": TURNING + 'sources { u "-u"; }',
    "A linear decay and weak diffusion": TURNING + 'sources { u "-u"; } diffusivity { u 1e-3; }',
    "Strong diffusion": TURNING + "diffusivity { u 10; }",
    "A nonlinear source": TURNING + 'sources { u "u*(1 - u)"; }',
    "A stiff nonlinear source": TURNING + 'sources { u "1e6*(1 + x^2 - u^2)"; }',
    "A divergent flow": ZONAL,
    "The same with a density": ZONAL + "density rho;",
}


def prepared(flux: str, steps: int) -> Case:
    return scratch_case(
        mesh=mesh_of("web", 512),
        flux=flux,
        fields='u { expression "2 + x"; } rho { expression "1"; }',
        end=5e-4 * steps,
        deltaT=5e-4,
        adjustTimeStep="no",
        writeControl="none",
    ).prepare()


def ratio(case: Case, plain: Case) -> float:
    return median(
        Timing.of(case, "sphereFoam").nanoseconds / Timing.of(plain, "sphereFoam").nanoseconds
        for _ in range(5)
    )


def plume(more: str) -> Case:
    release = "releases ( { field u; at (141 37.4); from 0; to 1; rate 1; } );"
    return scratch_case(
        mesh=mesh_of("web", 512),
        flux=TURNING + release + more,
        fields='u { expression "0"; }',
        end=0.8,
        writeControl="none",
    ).prepare()


if __name__ == "__main__":
    plain = prepared(TURNING, 200)
    rows = [
        [title, ratio(prepared(flux, 10 if "St" in title or "stiff" in title else 200), plain)]
        for title, flux in TERMS.items()
    ]
    rows.append(
        [
            "Skipping, while a release drifts up to 46 degrees",
            ratio(plume(""), plume("skipRest no;")),
        ]
    )
    publish("sources.md", "cost", ["With", "Times as long as a plain step"], rows)
    replace_section("sources.md", "processor", f"Measured on: {processor()}.")
