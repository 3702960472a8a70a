# SPDX-License-Identifier: GPL-3.0-or-later
"""Made-up slip models, and their uplift by a plain sum of Okada's formula."""

from typing import Any

import numpy as np
from foamcase import Case, Floats
from watercases import RADIUS

# Of each row of a model, in degrees, metres and seconds. Places are the middles of upper edges.
HEADINGS = "lon lat depth strike dip rake length width slip time riseTime"
SEA = (
    'h0 { expression "-4000"; } hTotal { expression "0"; } U { east "0"; north "0"; }'
    'X { expression "x"; } Y { expression "y"; } Z { expression "z"; }'
)


def plane(
    at: tuple[float, float], counts: tuple[int, int], size: tuple[float, float], top: float
) -> Floats:
    """A thrust that dips to the east, with rough slip that spreads from its corner at 2.5 km/s."""
    along, down = (k.ravel() for k in np.indices(counts))
    dip, random = np.radians(15), np.random.default_rng(1).uniform(size=(3, along.size))
    lat = at[1] + np.degrees((along - (counts[0] - 1) / 2) * size[0] / RADIUS)
    lon = at[0] + np.degrees(down * size[1] * np.cos(dip) / RADIUS) / np.cos(np.radians(lat))
    slip = 10 * np.sin(np.pi * (along + 0.5) / counts[0]) * (0.5 + random[0])
    time = np.hypot(along * size[0], down * size[1]) / 2500
    columns = lon, lat, top + down * size[1] * np.sin(dip), 0, 15, 70 + 40 * random[1], *size, slip
    return np.column_stack(np.broadcast_arrays(*columns, time, 2 + 8 * random[2]))


def write_table(case: Case, faults: Floats) -> Case:
    np.savetxt(case.path / "faults.txt", faults, header=HEADINGS.replace("depth", "depth(m)"))
    planet = 'g 9.81; Omega (0 0 0); earthquake { table "faults.txt"; }'
    return case.write("constant/planetProperties", planet)


def point(lon: Any, lat: Any) -> Floats:
    lon, lat = np.broadcast_arrays(np.radians(lon), np.radians(lat))
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)


def of_corner(xi: Floats, eta: Floats, q: Floats, dip: float, rake: float) -> Floats:
    """Okada (1985), equations 25, 26 and 28, for a dip below 90 degrees."""
    s, c = np.sin(dip), np.cos(dip)
    x, r, d = np.hypot(xi, q), np.sqrt(xi**2 + eta**2 + q**2), eta * s - q * c
    i4 = (np.log(r + d) - s * np.log(r + eta)) / (2 * c)
    i5 = np.arctan((eta * (x + q * c) + x * (r + x) * s) / (xi * (r + x) * c)) / c
    along = d * q / (r * (r + eta)) + q * s / (r + eta) + i4 * s
    down = d * q / (r * (r + xi)) + s * np.arctan(xi * eta / (q * r)) - i5 * s * c
    result: Floats = -(np.cos(rake) * along + np.sin(rake) * down) / (2 * np.pi)
    return result


def okada(faults: Floats, points: Floats) -> Floats:
    """With the solver's fading, far from the earthquake."""
    places = point(faults[:, 0], faults[:, 1])
    middle = (faults[:, 6] * faults[:, 7]) @ places
    middle /= np.linalg.norm(middle)
    total, size = np.zeros(points.shape[:-1]), 0
    for place, (lon, _, top, *angles, length, width, slip, _, _) in zip(
        places, faults, strict=True
    ):
        strike, dip, rake = np.radians(angles)
        east = point(lon + 90, 0)
        along = np.sin(strike) * east + np.cos(strike) * np.cross(place, east)
        stretch = RADIUS / np.sinc(np.arccos(np.minimum(points @ place, 1)) / np.pi)
        x = stretch * (points @ along) + length / 2
        y = stretch * (points @ np.cross(place, along)) + width * np.cos(dip)
        depth = top + width * np.sin(dip)
        p, q = y * np.cos(dip) + depth * np.sin(dip), y * np.sin(dip) - depth * np.cos(dip)
        for i, j in np.ndindex(2, 2):
            total += (-1) ** (i + j) * slip * of_corner(x - i * length, p - j * width, q, dip, rake)
        reach = (np.hypot(length / 2, width) + depth) / RADIUS
        size = max(size, np.arccos(min(middle @ place, 1)) + reach)
    fade = np.clip((5 - np.arccos(np.minimum(points @ middle, 1)) / size) / 2, 0, 1)
    result: Floats = fade**2 * (3 - 2 * fade) * total
    return result


def centres(case: Case) -> tuple[Floats, Floats]:
    x, y, z = (case.field(name, "0") for name in "XYZ")
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))


def uplift_error(case: Case, faults: Floats, spacing: float, count: int = 60, n: int = 16) -> float:
    """Over the peak, on a web with that spacing in degrees. It is the greatest in `count` cells that
    move most, as many that are drawn by how far they move, and as many that are drawn evenly."""
    found = case.field("h0") - case.field("h0", "0")
    size, random = np.abs(found), np.random.default_rng(2)
    drawn = [random.choice(size.size, count, p=p) for p in (size / size.sum(), None)]
    cells = np.concatenate([np.argsort(size)[-count:], *drawn])
    nodes, weights = np.polynomial.legendre.leggauss(n)
    lon, lat = (
        spacing * (np.floor(angle[cells, None] / spacing) + (1 + nodes) / 2)
        for angle in centres(case)
    )
    areas = weights[:, None] * (weights * np.cos(np.radians(lat)))[:, None]
    heights = okada(faults, point(lon[:, :, None], lat[:, None]))
    wanted = (areas * heights).sum((1, 2)) / areas.sum((1, 2))
    return float(np.abs(found[cells] - wanted).max() / size.max())
