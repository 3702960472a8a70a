# SPDX-License-Identifier: GPL-3.0-or-later
"""Standard shallow-water cases, as settings for a Case."""

from math import cos, pi, radians, sin, sqrt
from typing import Any

from foamcase import Case, mesh_of

SOLVER = "sphereShallowWaterFoam"
DAY = 86400
RADIUS, OMEGA, GRAVITY = 6.37122e6, 7.292e-5, 9.80616
FALSE_ENERGY = "The energy grows by itself"
ETOPO5 = "/usr/share/ferret-vis/data/etopo5.cdf"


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


def seamount_current(cells: int) -> dict[str, Any]:
    """A current of 0.1 m/s round a seamount, in exact balance if the planet turns about x.

    The seamount rises from 4000 m to 1000 m, over a radius of 100 km, which has this many cells.
    """
    around = 4 * round(cells * 2 * pi * RADIUS / 1e5 / 4)
    width = 1e5**2 / (2 * RADIUS**2)
    bell = f"exp((x - 1)/{width})"
    turning = f"(sqrt({OMEGA}^2 - {0.17 * GRAVITY / width / RADIUS**2}*{bell}/x) - {OMEGA})"
    east, north = f"-{RADIUS}*{turning}*z*cos(lon)", f"{RADIUS}*{turning}*sin(lon)"
    return {
        "mesh": mesh_of("web", around) + walled_box(-3, 3, -3, 3),
        "fields": f'h0 {{ expression "3000*{bell} - 4000"; }} hTotal {{ expression "0.17*{bell}"; }}'
        f'U {{ east "{east}"; north "{north}"; }}',
    }


def walled_box(west: float, east: float, south: float, north: float) -> str:
    return (
        f"region {{ lon ({west} {east}); lat ({south} {north}); walls (west east south north); }}"
    )


def hump_on_relief(lon: float, lat: float, degrees: float) -> str:
    """The fields of a sea on ETOPO5, with a hump of 1 m that has this radius."""
    x, y, z = (
        cos(radians(lat)) * cos(radians(lon)),
        cos(radians(lat)) * sin(radians(lon)),
        sin(radians(lat)),
    )
    hump = f"exp(({x}*x + {y}*y + {z}*z - 1)*{2 / radians(degrees) ** 2})"
    return (
        f'h0 {{ file "{ETOPO5}"; variable ROSE; }} hTotal {{ expression "{hump}"; }}'
        'U { east "0"; north "0"; }'
    )


def harbour(levels: int = 6, degrees: float = 30) -> dict[str, Any]:
    """An ocean of 20 minutes of arc with a hump, and a bay in its steep eastern coast."""
    x, y = f"({RADIUS}*y)", f"({RADIUS}*z)"
    inland = f"({x} - 6e3*exp(-({y}/4e3)^2))"
    bottom = f"{inland} > 0 ? {inland}/50 : 4000*tanh({inland}/3e4)"
    hump = f"2*exp(-(({x} + 4e5)^2 + ({y} - 1e5)^2)/2e5^2) + 0.001*x"
    return {
        "mesh": mesh_of("web", 1080)
        + f"region {{ lon ({-2 * degrees} 1); lat ({-degrees} {degrees}); }}"
        + f"refine ({{ near (0 0); within 15e3; levels {levels}; }});",
        "fields": f'h0 {{ expression "{bottom}"; }} hTotal {{ expression "{hump}"; }}'
        'U { east "0"; north "0"; }',
    }


HARBOUR_GAUGES = "gauges { field hTotal; places { bay (0.03 0); mouth (-0.05 0.01); shelf (-0.5 0.2); ocean (-6 -3); } }"
