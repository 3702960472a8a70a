"""Which records make a wind, and what in them is no wind."""

import datetime

import netCDF4
import numpy as np
import pytest
from checks import gap, keeps_mass_and_bounds, refused
from datafiles import EARTH, LATS, LONS, turning, wind, write_file
from foamcase import mesh_of, potential

TURN = turning((0.6, 0, 0.8))


def blown(new_case, flux, hours=12):
    mesh, fields = mesh_of("web", 32) + f"radius {EARTH};", 'u { expression "x + 0.5*y"; }'
    return new_case(
        mesh=mesh, flux=flux, fields=fields, end=hours * 3600, deltaT=1800, adjustTimeStep="no"
    )


def assert_turned(new_case, case, tolerance=1e-6):
    analytic = blown(new_case, potential(f"-40*{EARTH}*(0.6*x + 0.8*z)*u")).solve()
    assert gap(case.solve().field(), analytic.field()) < tolerance


@pytest.mark.parametrize("held", [0, 17.5, np.nan, "first", "reversed"])
def test_a_pole_row_that_is_no_vector_is_left_out(new_case, held):
    case = blown(new_case, wind())
    write_file(case.path / "data.nc", TURN)
    with netCDF4.Dataset(case.path / "data.nc", "a") as file:
        for name in "UV":
            for pole in (0, -1):
                row = file[name][pole]
                file[name][pole] = {"first": row[5], "reversed": -row}.get(held, held)
    assert_turned(new_case, case, 1e-5)


@pytest.mark.parametrize("select", ["", "select { expver 300; }", "select { expver 5; }"])
def test_each_record_of_era5_comes_from_the_expver_that_has_it(new_case, select):
    case = blown(new_case, wind(select))
    names = ("time", "expver", "lat", "lon")
    write_file(
        case.path / "data.nc", TURN, times=[0, 6, 12], levels=[300, 5], names=names, fill=-9e9
    )
    with netCDF4.Dataset(case.path / "data.nc", "a") as file:
        for name in "UV":
            file[name][2, 1] = file[name][2, 0]
            file[name][2, 0] = file[name][0, 1] = file[name][1, 1] = -9e9
    assert_turned(new_case, case)


@pytest.mark.parametrize("more", ["", "fillValue 0;"])
def test_an_empty_record_is_refused_before_the_run_that_needs_it(new_case, more):
    case = blown(new_case, wind(more), hours=30).control(writeInterval=3600)
    write_file(case.path / "data.nc", TURN, times=[0, 12, 24, 36])
    with netCDF4.Dataset(case.path / "data.nc", "a") as file:
        file["V"][3] = np.nan
    refused(
        case.prepare(),
        "sphereFoam",
        "Every value is missing",
        "record 4 (2001-02-04 12:00:00)",
        "variable V",
    )
    assert_turned(new_case, case.control(endTime=12 * 3600))


def test_a_regional_wind_is_filled_beyond_its_grid(new_case):
    # A vortex that has died away at the rim of the region
    def vortex(across):
        return lambda lon, lat, t: (
            40 * across(lon, lat) * np.exp(30 * (np.cos(lat) * np.cos(lon) - 1))
        )

    parts = {
        "U": vortex(lambda lon, lat: -np.sin(lat) * np.cos(lon)),
        "V": vortex(lambda lon, lat: np.sin(lon) + 0 * lat),
    }
    cases = [blown(new_case, wind("fillValue 0; scale 8;")) for _ in range(2)]
    write_file(
        cases[0].path / "data.nc", parts, lons=np.arange(0, 360, 2.0), lats=np.arange(-90, 91, 2.0)
    )
    write_file(
        cases[1].path / "data.nc", parts, lons=np.arange(-60, 61, 2.0), lats=np.arange(-60, 61, 2.0)
    )
    whole, regional = (case.solve().field() for case in cases)
    assert gap(whole, regional) < 1e-4 < 0.02 < gap(whole, cases[0].field(time="0"))
    keeps_mass_and_bounds(cases[1], area=4 * np.pi * EARTH**2)
    refused(
        cases[1].write("constant/fluxProperties", wind()), "sphereFoam", "regional", "fillValue"
    )


def test_one_missing_value_in_a_late_record_is_refused_before_the_run(new_case):
    case = blown(new_case, wind(), hours=30).control(writeInterval=3600)
    write_file(case.path / "data.nc", TURN, times=[0, 12, 24, 36])
    with netCDF4.Dataset(case.path / "data.nc", "a") as file:
        file["V"][3, 10, 20] = np.nan
    refused(case.prepare(), "sphereFoam", "longitude 100, latitude -40", "record 4")


def test_a_run_without_an_end_writes_its_last_step_where_the_wind_ends(new_case):
    case = blown(new_case, wind()).control(
        stopAt="nextWrite", writeControl="timeStep", writeInterval=999
    )
    write_file(case.path / "data.nc", TURN, times=[0, 12])
    status, log = case.prepare().attempt("sphereFoam")
    assert status == 1 and "outOfRange" in log and case.times() == ["0", "43200"]


def test_records_along_a_forecasts_steps(new_case):
    case = blown(new_case, wind())
    write_file(
        case.path / "data.nc",
        TURN,
        times=[0, 1],
        names=("step", "", "lat", "lon"),
        time={"units": "1"},
    )
    with netCDF4.Dataset(case.path / "data.nc", "a") as file:
        file.createVariable("valid_time", "f8", ("step",)).units = "days since 2020-01-01"
        file["valid_time"][:] = [3, 3.5]
    assert_turned(new_case, case)


def components(new_case, east, north):
    """Each is the times, their units and their calendar."""
    case = blown(new_case, wind("outOfRange hold;", "u.nc", "v.nc"), hours=1)
    for name, (times, units, calendar) in (("u.nc", east), ("v.nc", north)):
        write_file(
            case.path / name,
            TURN,
            LONS[::3],
            LATS[::3],
            times,
            time={"units": units, "calendar": calendar},
        )
    return case.prepare()


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize(
    "calendar", ["standard", "proleptic_gregorian", "julian", "noleap", "366_day", "360_day"]
)
def test_dates_are_counted_in_the_files_calendar(new_case, calendar, count):
    first = netCDF4.num2date(59, "days since 2100-01-01", calendar)
    dates = [first + datetime.timedelta(hours=6 * k) for k in range(count)]
    east, north = (
        (netCDF4.date2num(dates, units, calendar), units, calendar)
        for units in ("hours since 0001-01-01 00:00:0.0", "minutes since 1999-12-30T18:30:00")
    )
    components(new_case, east, north).run("sphereFoam")
    for days in (-1, 2, 13):
        late = (north[0] + 1440 * days, *north[1:])
        refused(components(new_case, east, late), "sphereFoam", "different times", str(first))


@pytest.mark.parametrize(
    "east, north, same",
    [
        (
            ([0], "hours since 2020-01-01 09:00 +09:00", "standard"),
            ([0], "days since 2020-1-1 00:00 UTC", ""),
            True,
        ),
        (
            ([0], "hours since 2020-01-01 00:00:00 -6:00", "standard"),
            ([0], "days since 2020-1-1", ""),
            False,
        ),
        (
            ([59], "days since 2020-01-01", "noleap"),
            ([60], "days since 2020-01-01", "standard"),
            True,
        ),
        (
            ([13], "days since 2020-01-01", "standard"),
            ([0], "days since 2020-01-01", "julian"),
            True,
        ),
        (([14], "months since 2019-01-01", ""), ([2], "months since 2020-01-01", ""), True),
        (([1], "month", ""), ([7], "month", ""), False),
        (([1], "days since 31-JAN-1990", ""), ([0], "days since 1990/02/01", ""), True),
        (([0], "days since 31-JAN-1990", ""), ([0], "days since 1990/02/01", ""), False),
        (([19900201.5], "day as %Y%m%d.%f", ""), ([6], "hours since 19900201T060000", ""), True),
        (([19900201.5], "day as %Y%m%d.%f", ""), ([7], "hours since 19900201T060000", ""), False),
        (([0], "days since 2020-01-01", ""), ([0, 1], "days since 2020-01-01", ""), False),
    ],
)
def test_zones_months_and_mixed_calendars(new_case, east, north, same):
    case = components(new_case, east, north)
    case.run("sphereFoam") if same else refused(case, "sphereFoam", "different times")


def test_selected_records_and_scalar_times_are_dates_too(new_case):
    case = blown(
        new_case,
        wind()
        .replace("variable U;", "variable U; select { time 0; }")
        .replace("variable V;", "variable V; select { time 6; }"),
    )
    write_file(case.path / "data.nc", TURN, times=[0, 6])
    refused(case.prepare(), "sphereFoam", "different times", "2001-02-03 06:00:00")

    case = blown(new_case, wind("", "u.nc", "v.nc"))
    for day, name in enumerate(("u.nc", "v.nc")):
        write_file(case.path / name, TURN, coordinates="f8")
        with netCDF4.Dataset(case.path / name, "a") as file:
            file.createVariable("time", "i4").units = "days since 2020-01-01"
            file["time"][...] = day
    refused(case.prepare(), "sphereFoam", "different times", "2020-01-02")
