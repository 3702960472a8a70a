# SPDX-License-Identifier: GPL-3.0-or-later
import re
import shutil

import netCDF4
import numpy as np
import pytest
from checks import ROUGH, gap, keeps_mass_and_bounds, refused
from datafiles import EARTH, LATS, LONS, turning, wind, write_file
from foamcase import mesh_of, potential

UV300 = "/usr/share/ncarg/data/cdf/uv300.nc"
GLOBE = mesh_of("web", 48) + f"radius {EARTH};"
HILL = 'u { expression "exp(-8*(1 - y))"; }'
HOURS = 3600


def blown(new_case, flux, variables=None, end=12 * HOURS, fields=HILL, settings=None, **layout):
    case = new_case(mesh=GLOBE, flux=flux, fields=fields, end=end, deltaT=600, **(settings or {}))
    if variables:
        write_file(case.path / "data.nc", variables, **layout)
    return case


def removed(log):
    return float(re.search(r"removes (\S+) % of its kinetic", log)[1])


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
@pytest.mark.parametrize(
    "lats", [np.arange(-90, 91, 2.0), np.arange(-89, 90, 2.0)], ids=["poles", "no poles"]
)
def test_a_rotation_over_the_poles_is_as_good_as_the_analytic_flux(new_case, scheme, lats):
    turn = {
        "end": 2 * np.pi * EARTH / 40,
        "settings": {"scheme": scheme, "exact": "u { type initial; }"},
    }
    read = blown(
        new_case, wind(), turning((1, 0, 0)), lons=np.arange(0, 360, 2.0), lats=lats, **turn
    ).solve()
    analytic = blown(new_case, potential(f"-40*{EARTH}*x*u"), **turn).solve()
    assert read.error("l2") == pytest.approx(analytic.error("l2"), rel=1e-6)
    assert removed(read.log) < 1e-8


def test_the_divergent_part_is_removed_and_reported(new_case):
    # n x grad(30 x z) and grad(30 z): their mean squares are 2/5 and 2/3 of 30^2.
    parts = {
        "U": lambda lon, lat, t: -30 * np.cos(2 * lat) * np.cos(lon),
        "V": lambda lon, lat, t: -30 * np.sin(lat) * np.sin(lon) + 30 * np.cos(lat),
    }
    gaussian = np.degrees(np.arcsin(np.polynomial.legendre.leggauss(32)[0]))
    case = blown(new_case, wind(), parts, lats=gaussian).solve()
    assert removed(case.log) == pytest.approx(62.5, rel=1e-5)
    assert gap(case.field(), blown(new_case, potential(f"30*{EARTH}*x*z*u")).solve().field()) < 1e-6


@pytest.mark.parametrize(
    "units, size",
    [
        ("M/S", 1),
        ("meters/second", 1),
        ("m s-1", 1),
        ("ms-1", 1),
        ("knots", 3600 / 1852),
        ("cm/s", 100),
    ],
)
def test_units_of_speed(new_case, units, size):
    case = blown(new_case, wind(), turning((1, 0, 0), lambda t: 40 * size), units=units).solve()
    assert gap(case.field(), blown(new_case, potential(f"-40*{EARTH}*x*u")).solve().field()) < 1e-6


def test_components_in_separate_staggered_files(new_case):
    case = blown(new_case, wind(east="u.nc", north="my v.nc"))
    components = turning((0.6, 0, 0.8))
    write_file(case.path / "u.nc", {"U": components["U"]})
    write_file(case.path / "my v.nc", {"V": components["V"]}, lons=LONS + 2.5, lats=LATS[1:] - 2.5)
    analytic = blown(new_case, potential(f"-40*{EARTH}*(0.6*x + 0.8*z)*u"))
    assert gap(case.solve().field(), analytic.solve().field()) < 1e-6


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_wind_from_a_field(new_case, mesh):
    fields = HILL + 'U { east "-40*sin(lat)*cos(lon)"; north "40*sin(lon)"; }'
    cases = [
        blown(new_case, flux, fields=fields)
        for flux in ("flux { type wind; }", potential(f"-40*{EARTH}*x*u"))
    ]
    for case in cases:
        case.write("system/sphereMeshDict", mesh_of(mesh, 96) + f"radius {EARTH};").solve()
    assert (
        gap(cases[0].field(), cases[1].field())
        < 2e-3
        < 0.1
        < gap(cases[0].field(), cases[0].field(time="0"))
    )


@pytest.mark.parametrize(
    "time, per_hour",
    [
        ({"units": "hours since 1900-01-01 00:00:00.0"}, 1),
        ({"units": "days since 0001-02-30", "calendar": "360_day"}, 1 / 24),
        ({"units": "Seconds since 1970-01-01T00:00:00Z", "calendar": "noleap"}, 3600),
    ],
)
@pytest.mark.parametrize(
    "more, rate",
    [
        ("outOfRange hold;", "t < 21600 ? 10 + t/720 : 40"),
        ("outOfRange repeat; period 43200;", "40 - abs(t - 21600)/720"),
    ],
)
def test_records_are_interpolated_then_held_or_repeated(new_case, time, per_hour, more, rate):
    speeding = turning((1, 0, 0), lambda t: 10 + 5 * (t - 1000) / per_hour)
    case = blown(
        new_case, wind(more), speeding, times=1000 + per_hour * np.array([0, 2, 6]), time=time
    ).solve()
    assert (
        gap(case.field(), blown(new_case, potential(f"-({rate})*{EARTH}*x*u")).solve().field())
        < 1e-6
    )


def test_what_is_wrong_with_a_wind_is_said_before_the_run(new_case):
    turn = turning((1, 0, 0))
    refused(
        blown(new_case, wind(), turn, times=[0, 6]).prepare(), "sphereFoam", "21600", "outOfRange"
    )
    refused(
        blown(new_case, wind(), turn, units="K").prepare(),
        "sphereFoam",
        '"K"',
        "variable U",
        "speed",
    )
    refused(
        blown(new_case, wind("", UV300, UV300)).prepare(),
        "sphereFoam",
        '"month"',
        "select { time 1; }",
    )

    case = blown(new_case, wind(north="v.nc"), turn, times=[0, 24])
    write_file(case.path / "v.nc", turn, times=[0, 24], time={"units": "hours since 2001-02-04"})
    refused(case.prepare(), "sphereFoam", "different times")


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
def test_real_winds_keep_constants_mass_and_bounds_in_parallel_and_across_a_restart(
    new_case, scheme
):
    settings = {"scheme": scheme, "writeInterval": 15 * HOURS}
    fields = ROUGH + 'c { expression "0.7"; }'
    serial = blown(
        new_case, "fields (u c);" + wind("outOfRange repeat;"), None, 45 * HOURS, fields, settings
    )
    shutil.copy(UV300, serial.path / "data.nc")
    with netCDF4.Dataset(serial.path / "data.nc", "a") as file:
        file["time"].units = "hours since 2000-01-01"
    parallel = serial.prepare().copy("parallel")

    assert 0.1 < removed(serial.solve().log) < 5
    keeps_mass_and_bounds(serial, area=4 * np.pi * EARTH**2)
    assert gap(serial.field("c"), 0.7) < 1e-12

    ranks = parallel.decompose((2, 1, 1))
    parallel.control(endTime=15 * HOURS).run("sphereFoam", ranks=ranks)
    parallel.control(endTime=45 * HOURS, startFrom="latestTime").run("sphereFoam", ranks=ranks)
    parallel.run("reconstructPar")
    assert gap(parallel.field(), serial.field()) == 0


@pytest.mark.parametrize("adjust", ["yes", "no"])
def test_steps_do_not_pass_over_records(new_case, adjust):
    gusts = turning((1, 0, 0), lambda t: 40 * (1 - t % 2))
    case = blown(new_case, wind(), gusts, end=24 * HOURS, times=range(25))
    case.control(deltaT=2 * HOURS, adjustTimeStep=adjust).solve()
    mean = blown(new_case, wind(), turning((1, 0, 0), lambda t: 20), end=24 * HOURS).solve()
    assert gap(case.field(), mean.field()) < 0.02 < gap(case.field(), case.field(time="0")) / 10


@pytest.mark.parametrize(
    "calendar, days", [("standard", 425), ("noleap", 424), ("360_day", 420), ("all_leap", 426)]
)
def test_components_must_start_at_the_same_date(new_case, calendar, days):
    case = blown(new_case, wind(north="north.nc"))
    for name, origin, first in [("data.nc", "2000-1-1", days), ("north.nc", "2001-03-01 00:00", 0)]:
        time = {"units": f"days since {origin}", "calendar": calendar}
        write_file(case.path / name, turning((1, 0, 0)), times=[first, first + 1], time=time)
    case.solve()
    write_file(case.path / "north.nc", turning((1, 0, 0)), times=[1, 2], time=time)
    refused(case, "sphereFoam", "different times")
