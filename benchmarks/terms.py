# SPDX-License-Identifier: GPL-3.0-or-later
"""What the terms beside the transport cost, for docs/sources.md."""

from statistics import median

from foamcase import TILTED, Case, mesh_of, potential
from measuring import Timing, append, scratch_case, step_ratio
from reporting import processor, publish, replace_section
from watercases import SOLVER, on_earth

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


def tracers(count: int) -> Case:
    names = [f"u{i}" for i in range(count)]
    case = prepared(TURNING + f"fields ({' '.join(names)});", 100)
    fields = " ".join(f'{name} {{ expression "2 + x"; }}' for name in names)
    return case.write("system/setSphereFieldsDict", f"fields {{ {fields} }}").prepare()


FORCES = 'sources { east "1e-6*(cos(lat)*sin(t/1e4) - Ueast)"; north "-1e-6*Unorth"; h "1e-7*z"; }'


def water(more: str) -> Case:
    fields = 'h0 { expression "900*sin(9*x)*y - 4000"; } hTotal { expression "sin(5*y)"; } U { east "0"; north "0"; }'
    case = scratch_case(
        mesh=mesh_of("web", 512), fields=fields, end=2e4, deltaT=300, writeControl="none"
    )
    return append(on_earth(case), "constant/planetProperties", more).prepare()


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
    rows.append(["20 tracers in all", ratio(tracers(20), plain)])
    rows.append(
        ["Typed forces and rain, in shallow water", step_ratio(water(FORCES), water(""), SOLVER)]
    )
    rows.append(
        [
            "Skipping, while a release drifts up to 46 degrees",
            ratio(plume(""), plume("skipRest no;")),
        ]
    )
    publish("sources.md", "cost", ["With", "Times as long as a plain step"], rows)
    replace_section("sources.md", "processor", f"Measured on: {processor()}.")
