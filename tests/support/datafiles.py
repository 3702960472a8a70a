# SPDX-License-Identifier: GPL-3.0-or-later
"""netCDF files in the layouts that users have."""

import netCDF4
import numpy as np

EARTH = 6.37122e6
LONS = np.arange(0, 360, 5.0)
LATS = np.arange(-90, 91, 5.0)


def lopsided(lon, lat, t=0):
    x, y, z = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)
    return np.sin(3 * x + y) + y * z + 0.5 * z + 1


def turning(axis, rate=lambda t: 40):
    """East and north components of a rotation about an axis, at `rate` m/s on its equator."""
    a, b, c = axis
    return {
        "U": lambda lon, lat, t: (
            rate(t) * (c * np.cos(lat) - np.sin(lat) * (a * np.cos(lon) + b * np.sin(lon)))
        ),
        "V": lambda lon, lat, t: rate(t) * (a * np.sin(lon) - b * np.cos(lon)) + 0 * lat,
    }


def write_file(
    path,
    variables,
    lons=LONS,
    lats=LATS,
    times=None,
    levels=None,
    names=("time", "lev", "lat", "lon"),
    order=(0, 1, 2, 3),
    axes=({"units": "degrees_north"}, {"units": "degrees_east"}),
    time=None,
    units="m/s",
    form="NETCDF3_CLASSIC",
    strings=False,
    packed=False,
    coordinates="f8",
    **attributes,
):
    """Each variable is a function of longitude, latitude and the time coordinate. Only level 300 has it right."""
    values = [times, levels, lats, lons]
    described = [time or {"units": "hours since 2001-02-03 00:00"}, {"units": "hPa"}, *axes]
    kept = [i for i in order if values[i] is not None]
    t, level, lat, lon = np.meshgrid(
        [0] if times is None else times, levels or [300], lats, lons, indexing="ij"
    )
    with netCDF4.Dataset(path, "w", format=form) as file:

        def describe(variable, entries):
            for key, value in entries.items():
                (
                    variable.setncattr_string
                    if strings and isinstance(value, str)
                    else variable.setncattr
                )(key, value)

        for i in kept:
            file.createDimension(names[i], None if i == kept[0] == 0 else len(values[i]))
            coordinate = file.createVariable(names[i], coordinates if i else "f8", (names[i],))
            coordinate[:] = values[i]
            describe(coordinate, described[i])
        for name, function in variables.items():
            data = function(np.radians(lon), np.radians(lat), t) * level / 300
            data = data.transpose(order).reshape([len(values[i]) for i in kept])
            fill = -32767 if packed else attributes.get("fill")
            variable = file.createVariable(
                name, "i2" if packed else "f8", [names[i] for i in kept], fill_value=fill
            )
            describe(
                variable, {"units": units, **{k: v for k, v in attributes.items() if k != "fill"}}
            )
            if packed:
                variable.scale_factor, variable.add_offset = (
                    np.ptp(data) / 60000,
                    (data.max() + data.min()) / 2,
                )
            else:
                variable.set_auto_mask(False)
            variable[:] = data


ERA5_LATS = LATS[::-1]
LAYOUTS = {
    "from -180": {"lons": LONS - 180},
    "from 20, repeated": {"lons": np.arange(20, 381, 5.0)},
    "wrapped": {"lons": np.roll(LONS, 11)},
    "westward": {"lons": LONS[::-1]},
    "southward": {"lats": LATS[::-1]},
    "transposed": {"levels": [500, 300], "times": [0], "order": (3, 1, 2, 0)},
    "strings": {"form": "NETCDF4", "strings": True},
    "64-bit data": {"form": "NETCDF3_64BIT_DATA", "times": [7]},
    "standard names": {
        "names": ("t", "k", "j", "i"),
        "axes": ({"standard_name": "latitude"}, {"standard_name": "longitude"}),
    },
    "axis, misleading names": {
        "names": ("t", "k", "lon", "lat"),
        "axes": ({"axis": "Y", "units": "degrees"}, {"axis": "X", "units": "degrees"}),
    },
    "old ERA5": {
        "names": ("time", "level", "latitude", "longitude"),
        "lats": ERA5_LATS,
        "times": [1051896],
        "levels": [300],
        "time": {"units": "hours since 1900-01-01 00:00:00.0", "calendar": "gregorian"},
        "form": "NETCDF3_64BIT_OFFSET",
        "coordinates": "f4",
        "units": "m s**-1",
        "packed": True,
    },
    "new ERA5": {
        "names": ("valid_time", "pressure_level", "latitude", "longitude"),
        "lats": ERA5_LATS,
        "times": [1577836800],
        "levels": [300],
        "time": {"units": "seconds since 1970-01-01", "calendar": "proleptic_gregorian"},
        "form": "NETCDF4",
        "units": "m s**-1",
        "fill": np.nan,
    },
}


def wind(more="", east="data.nc", north="data.nc"):
    return f'flux {{ type wind; east {{ file "{east}"; variable U; }} north {{ file "{north}"; variable V; }} {more} }}'


BOX_LONS = np.arange(15, 360, 30.0)
BOX_LATS = np.arange(-75, 90, 30.0)


class Boxes:
    """A file that is built a variable at a time, and a case whose cells are boxes of 30 degrees."""

    numbered = np.arange(72.0).reshape(6, 12)

    def __init__(
        self, new_case, lons=BOX_LONS, lats=BOX_LATS, lon=None, lat=None, names=("lat", "lon")
    ):
        self.case = new_case(mesh="type web; nLongitude 12; nLatitude 6; mergeBelow 0;")
        self.case.run("sphereMesh")
        self.path, self.names = self.case.path / "data.nc", names
        netCDF4.Dataset(self.path, "w").close()
        self.add(names[0], lats, **({"units": "degrees_north"} if lat is None else lat))
        self.add(names[1], lons, **({"units": "degrees_east"} if lon is None else lon))

    def add(self, name, values, *first, **attributes):
        """Stored as they are. Dimensions that are not named are the grid's, or the variable's own."""
        values = np.asarray(values)
        dimensions = {0: first, 1: (name,), 2: (*first, *self.names)}[values.ndim - len(first)]
        with netCDF4.Dataset(self.path, "a") as file:
            for dimension, size in zip(dimensions, values.shape, strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            fill = attributes.pop("_FillValue", None)
            variable = file.createVariable(name, values.dtype, dimensions, fill_value=fill)
            variable.set_auto_maskandscale(False)
            variable[...] = values
            variable.setncatts(attributes)
        return self

    def asked(self, more="", field="u"):
        entry = f'fields {{ {field} {{ file "data.nc"; variable q; {more} }} }}'
        return self.case.write("system/setSphereFieldsDict", entry)

    def read(self, more="", field="u"):
        self.log = self.asked(more, field).run("setSphereFields")
        return np.resize(self.case.field(field), (6, 12))
