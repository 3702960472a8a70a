# SPDX-License-Identifier: GPL-3.0-or-later
"""Grids that do not follow the parallels, and a judge of any reader by the points that another gives."""

import subprocess

import netCDF4
import numpy as np
from datafiles import EARTH
from regions import PLACES, degrees


def tool(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)  # noqa: PLW1510
    assert done.returncode == 0, done.stderr
    return done.stdout


def points(lon, lat):
    lon, lat = np.radians(lon), np.radians(lat)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def angles(p):
    return np.degrees(np.arctan2(p[..., 1], p[..., 0])), np.degrees(np.arcsin(p[..., 2]))


def box(west, east, south, north, step):
    """A web whose cells are boxes of that many degrees."""
    counts = f"nLongitude {round(360 / step)}; nLatitude {round(180 / step)}; mergeBelow 0;"
    return f"type web; {counts} radius {EARTH}; region {{ lon ({west} {east}); lat ({south} {north}); }}"


def read_round(new_case, entry, lon, lat, reach, n=90):
    """The cells of a box round a place, and a function that finds the cell of each point or else -1."""
    step = 90 / round(45 * n / reach)
    half = np.array([n, n]) * step / 2
    low = np.round((np.array([lon, lat]) - half) / step) * step
    high = low + 2 * half
    fields = f"{PLACES} u {{ {entry} fillValue -777; }}"
    case = new_case(mesh=box(low[0], high[0], low[1], high[1], step), fields=fields).prepare()

    def index(lons, lats):
        i, j = (lons - low[0]) % 360 * n // (2 * half[0]), (lats - low[1]) * n // (2 * half[1])
        return np.where((i < n) & (j >= 0) & (j < n), j * n + i, -1).astype(int)

    values = np.empty(n * n)
    values[index(*degrees(case))] = case.field()
    return values, index


def agreement(new_case, entry, lons, lats, values):
    """The share of the points round the roughest of some places whose cells have just their values."""
    p = points(lons, lats)
    candidates = np.flatnonzero(~np.isnan(values) & (abs(lats) < 65))
    found = []
    for middle in np.random.default_rng(5).choice(candidates, 12):
        nearest = np.argpartition(-(p @ p[middle]), 90)[:91]
        found.append((len(np.unique(values[nearest])), middle, nearest))
    variety, middle, nearest = max(found, key=lambda each: each[0])
    assert variety > 3
    reach = np.degrees(np.arccos((p[nearest] @ p[middle]).min()))
    cells, index = read_round(new_case, entry, lons[middle], lats[middle], reach)
    inside = index(lons, lats) >= 0
    wanted = np.nan_to_num(values[inside], nan=-777)
    assert inside.sum() > 25
    return np.isclose(cells[index(lons, lats)[inside]], wanted, rtol=1e-5, atol=1e-9).mean()


def rotated(x, y):
    """Degrees of a grid whose pole lies at 170 W, 20 N."""
    pole = points(-170.0, 20.0)
    origin = points(10.0, 70.0)
    return points(x, y) @ np.stack([origin, np.cross(pole, origin), pole])


def lambert(x, y):
    """Metres on the cone that touches 60 N, from 20 W, 60 N."""
    n, start = np.sin(np.pi / 3), EARTH / np.tan(np.pi / 3)
    lat = np.pi / 2 - 2 * np.arctan(
        np.tan(np.pi / 12) * (np.hypot(x, start - y) / start) ** (1 / n)
    )
    return points(-20 + np.degrees(np.arctan2(x, start - y)) / n, np.degrees(lat))


def bent(x, y):
    """Conformal, and with no name."""
    z = 0.5 * np.exp(0.3j + (y + 1j * x) / 50) + 0.3 - 0.2j - 0.45
    size = abs(z) ** 2
    return np.stack([2 * z.real, -2 * z.imag, 1 - size], axis=-1) / (1 + size)[..., None]


GRIDS = {
    "rotated": (
        rotated,
        (np.linspace(-45, 45, 91), np.linspace(-45, 40, 86)),
        [
            {"standard_name": f"grid_{name}", "units": "degrees"}
            for name in ("longitude", "latitude")
        ],
        {
            "grid_mapping_name": "rotated_latitude_longitude",
            "grid_north_pole_longitude": -170.0,
            "grid_north_pole_latitude": 20.0,
        },
    ),
    "lambert": (
        lambert,
        (np.linspace(-1e6, 5e6, 81), np.linspace(-3e6, 3.2e6, 83)),
        [{"standard_name": f"projection_{name}_coordinate", "units": "m"} for name in "xy"],
        {
            "grid_mapping_name": "lambert_conformal_conic",
            "standard_parallel": 60.0,
            "longitude_of_central_meridian": -20.0,
            "latitude_of_projection_origin": 60.0,
            "earth_radius": EARTH,
        },
    ),
    "curvilinear": (bent, (np.linspace(-55, 55, 90), np.linspace(-55, 35, 80)), None, None),
}


def along(place, x, y, axis, speed=40):
    """A rigid rotation's components along x and y."""
    p, step = place(x, y), 1e-6 * np.ptp(x)
    wind = speed * np.cross(axis, p)
    ways = place(x + step, y) - place(x - step, y), place(x, y + step) - place(x, y - step)
    return [(wind * way).sum(-1) / np.linalg.norm(way, axis=-1) for way in ways]


def write_curved(path, kind, axis, names=("x_wind", "y_wind"), flip=False):
    """U and V along the grid, and q, which is z + x y."""
    place, (xs, ys), axes, mapping = GRIDS[kind]
    ys = ys[::-1] if flip else ys
    x, y = np.meshgrid(xs, ys)
    p = place(x, y)
    with netCDF4.Dataset(path, "w") as file:

        def add(name, values, dimensions=("y", "x"), **attributes):
            variable = file.createVariable(name, "f8", dimensions)
            variable.setncatts(attributes)
            variable[...] = values

        file.createDimension("x", len(xs))
        file.createDimension("y", len(ys))
        if mapping:
            add("x", xs, ("x",), **axes[0])
            add("y", ys, ("y",), **axes[1])
            add("crs", 0, (), **mapping)
        else:
            add("lon", angles(p)[0], units="degrees_east")
            add("lat", angles(p)[1], units="degrees_north")
        placed = {"grid_mapping": "crs"} if mapping else {"coordinates": "lon lat"}
        for name, values, title in zip("UV", along(place, x, y, axis), names, strict=True):
            add(name, values, units="m/s", **placed, **({"standard_name": title} if title else {}))
        add("q", p[..., 2] + p[..., 0] * p[..., 1], **placed)
