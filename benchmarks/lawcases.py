# SPDX-License-Identifier: GPL-3.0-or-later
"""Typed systems of conservation laws on the unit sphere, and their exact solutions."""

from typing import Any

import numpy as np
from foamcase import TILTED, Case, Floats

# Of the latitude about the tilted axis
SINE = TILTED

# The gradient of SINE. A quarter turn clockwise from it is the rotation about the axis.
GRADIENT = (
    "(0.6*cos(lon) - 0.48*sin(lon))",
    "(0.64*cos(lat) - z*(0.48*cos(lon) + 0.6*sin(lon)))",
)
TURNING = (GRADIENT[1], f"(-{GRADIENT[0]})")

SOUND = """fields (p v);
flux { type system; across { p "v_n"; v_n "p"; v_t "0"; } waveSpeeds ("-1" "1"); }"""


def gas(more: str = "", speeds: str = 'waveSpeeds ("v - c" "v + c");') -> str:
    return f"""fields (rho m E);
flux
{{
    type system;
    let {{ v "m_n/rho"; p "0.4*(E - (m_n^2 + m_t^2)/(2*rho))"; c "sqrt(1.4*p/rho)"; }}
    across {{ rho "m_n"; m_n "m_n*v + p"; m_t "m_t*v"; E "(E + p)*v"; }}
    {speeds} positive (rho p); {more}
}}"""


def water(g: float = 1, more: str = "") -> str:
    return f"""fields (h m);
flux
{{
    type system;
    let {{ v "m_n/h"; c "sqrt({g}*h)"; }}
    across {{ h "m_n"; m_n "m_n*v + {g / 2}*h^2"; m_t "m_t*v"; }}
    waveSpeeds ("v - c" "v + c"); positive (h); {more}
}}"""


def coriolis(f: str) -> str:
    return f'sources {{ m_east "{f}*m_north"; m_north "-{f}*m_east"; }}'


def scalar(name: str, expression: str) -> str:
    return f'{name} {{ expression "{expression}"; }} '


def vector(name: str, size: str = "0", along: tuple[str, str] = TURNING) -> str:
    return f'{name} {{ east "({size})*{along[0]}"; north "({size})*{along[1]}"; }} '


def gas_fields(rho: str, p: str, speed: str = "0", along: tuple[str, str] = TURNING) -> str:
    kinetic = f"({rho})*({speed})^2*({along[0]}^2 + {along[1]}^2)/2"
    return (
        scalar("rho", rho)
        + vector("m", f"({rho})*({speed})", along)
        + scalar("E", f"2.5*({p}) + {kinetic}")
    )


def sound_wave() -> dict[str, Any]:
    """The standing wave of degree 2 about the tilted axis."""
    shape = f"(1.5*{SINE}^2 - 0.5)"
    return {
        "flux": SOUND,
        "fields": scalar("p", shape) + vector("v"),
        "exact": f'p {{ type expression; expression "{shape}*cos(sqrt(6)*t)"; }}',
        "end": 1,
    }


def rotating_gas(more: str = "", **options: str) -> dict[str, Any]:
    """Isentropic and steady. Both the gas and the sphere turn about the tilted axis."""
    rho = f"(1 - 0.4*0.375*{SINE}^2/1.4)^2.5"
    return {
        "flux": gas(more, **options) + coriolis(SINE),
        "fields": gas_fields(rho, f"({rho})^1.4", "0.5"),
        "exact": "rho { type initial; }",
        "end": 1,
    }


def polar_angles(case: Case) -> Floats:
    """Of the cells, from the tilted axis."""
    case.write("system/anglesDict", f"fields {{ {scalar('S', SINE)} }}")
    case.run("setSphereFields", "-dict", "system/anglesDict", "-time", "0")
    return np.arccos(case.field("S", "0"))


def gas_along_a_meridian(
    rho: tuple[float, float], p: tuple[float, float], edge: float, end: float, n: int = 4000
) -> tuple[Floats, Floats, Floats]:
    """The angles, densities and pressures, from two states at rest: Rusanov's scheme on a very fine mesh."""
    edges = np.linspace(0, np.pi, n + 1)
    centres = (edges[1:] + edges[:-1]) / 2
    widths, areas = np.sin(edges), -np.diff(np.cos(edges))
    q = np.array([np.where(centres < edge, *rho), 0 * centres, 2.5 * np.where(centres < edge, *p)])
    t = 0.0
    while t < end:
        r, m, e = padded = np.pad(q, ((0, 0), (1, 1)), "edge")
        v = m / r
        pressure = 0.4 * (e - m * v / 2)
        speed = np.abs(v) + np.sqrt(1.4 * pressure / r)
        flux = np.array([m, m * v + pressure, (e + pressure) * v])
        crossing = (
            flux[:, 1:] + flux[:, :-1] - np.maximum(speed[1:], speed[:-1]) * np.diff(padded)
        ) / 2
        dt = min(0.45 * edges[1] / speed.max(), end - t)
        change = -np.diff(widths * crossing)
        change[1] += pressure[1:-1] * np.diff(widths)
        q = q + dt * change / areas
        t += dt
    return centres, q[0], 0.4 * (q[2] - q[1] ** 2 / (2 * q[0]))
