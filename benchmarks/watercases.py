# SPDX-License-Identifier: GPL-3.0-or-later
"""Standard shallow-water cases, as settings for a Case."""

from math import pi, sqrt
from typing import Any

from foamcase import Case

SOLVER = "sphereShallowWaterFoam"
DAY = 86400
RADIUS, OMEGA, GRAVITY = 6.37122e6, 7.292e-5, 9.80616


def on_earth(case: Case, axis: tuple[float, float, float] = (0, 0, 1)) -> Case:
    with (case.path / "system" / "sphereMeshDict").open("a") as mesh:
        mesh.write(f"radius {RADIUS};\n")
    spin = " ".join(str(OMEGA * component) for component in axis)
    return case.write("constant/planetProperties", f"g {GRAVITY}; Omega ({spin});")


def unsteady_flow() -> dict[str, Any]:
    """The exact solution of Läuter et al. (2005), for `h` and `U`, over a bottom."""
    u0, spin = 2 * pi * RADIUS / (12 * DAY) * sqrt(0.5), RADIUS * OMEGA
    turned = f"(lon + {OMEGA}*t)"
    depth = f"(133681 - ({u0}*(z - cos(lat)*cos{turned}) + {spin}*z)^2/2)/{GRAVITY}"
    wind = f'east "{u0}*(z*cos{turned} + cos(lat))"; north "-{u0}*sin{turned}";'
    fields = f'h0 {{ expression "({spin}*z)^2/2/{GRAVITY}"; }} h {{ expression "{depth}"; }} U {{ {wind} }}'
    return {
        "fields": fields.replace(turned, "(lon)"),
        "exact": f'h {{ type expression; expression "{depth}"; }}',
    }


def steady_flow(sine: float, cosine: float) -> dict[str, Any]:
    """Williamson's case 2, about the axis (-sine, 0, cosine)."""
    u0 = f"(2*pi*{RADIUS}/{12 * DAY})"
    depth = f"(2.94e4 - ({RADIUS}*{OMEGA}*{u0} + {u0}^2/2)*(z*{cosine} - x*{sine})^2)/{GRAVITY}"
    east, north = f"{u0}*(cos(lat)*{cosine} + cos(lon)*sin(lat)*{sine})", f"-{u0}*sin(lon)*{sine}"
    fields = f'h {{ expression "{depth}"; }} U {{ east "{east}"; north "{north}"; }}'
    return {"fields": fields, "exact": "h { type initial; }"}
