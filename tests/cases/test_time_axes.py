# SPDX-License-Identifier: GPL-3.0-or-later
"""When a file's records are for: origins, zones, bounds, forecast periods, order and gaps."""

import re

import netCDF4
import numpy as np
import pytest
from checks import gap, refused
from datafiles import EARTH, LATS, LONS, Boxes, turning, wind, write_file
from foamcase import mesh_of

HOUR = 3600
HOURS = "hours since 2020-01-01"
GUSTY = turning((0.6, 0, 0.8), lambda hours: 30 + 20 * np.sin(hours / 7))


def maps(values):
    return np.multiply.outer(np.array(values, float), np.ones((6, 12)))


def value_at(boxes, date, more=""):
    boxes.case.control(startDate=f'"{date}"')
    return pytest.approx(boxes.read(more).mean(), abs=1e-9)


def series(new_case, times, values, **time):
    return Boxes(new_case).add("time", times, **time).add("q", maps(values), "time")


@pytest.mark.parametrize(
    "units, times, middle",
    [
        (
            "hours since 1992-10-8 15:15:42.5 -6:00",
            [-0.5 / HOUR, 2 - 0.5 / HOUR],
            "1992-10-08 22:15:42",
        ),
        ("hours since 1992-10-08 15:00 -600", [0, 2], "1992-10-08 22:00"),
        ("hours since 1992-10-08 15:00 530", [0, 2], "1992-10-08 10:30"),
        ("hours since 1992-10-08 15:00 +11", [0, 2], "1992-10-08 05:00"),
        ("hours since 1992-10-08 15:00 EST", [0, 2], "1992-10-08 21:00"),
        ("hours since 19921008T1515", [0, 2], "1992-10-08 16:15"),
        ("hours since 19921008T151500+0530", [0, 2], "1992-10-08 10:45"),
        ("hours since 1992-10-08 1515", [0, 2], "1992-10-08 16:15"),
        ("hours after 199210", [0, 2], "1992-10-01 01:00"),
        ("h @ +1992-10-08T00Z", [0, 2], "1992-10-08 01:00"),
        ("days since -4713-01-01 12:00", [2451544, 2451546], "2000-01-01 12:00"),
        ("10 days since 2020-01-01", [0, 2], "2020-01-11"),
        ("fortnights since 2020-01-01", [0, 2], "2020-01-15"),
        ("months since 2020-01-01", [1, 2], "2020-02-15 12:00"),
        ("3 months since 2020-01-01", [1, 0], "2020-02-15 12:00"),
        ("day as %Y%m%d.%f", [20200131.5, 20200201.5], "2020-02-01"),
        ("month as %Y%m.%f", [202002, 202003], "2020-02-15 12:00"),
        ("yyyymmddhh", [2020013118, 2020020106], "2020-02-01"),
    ],
)
def test_units_give_the_date_halfway_between_two_records(new_case, units, times, middle):
    boxes = series(new_case, times, [0, 2], units=units)
    assert value_at(boxes, middle) == 1 and "Warning" not in boxes.log


@pytest.mark.parametrize(
    "units, said",
    [(f"{HOURS} 00:00 IST", "no known zone"), ("hours since 2019-11-62", "calendar lacks")],
)
def test_a_doubtful_origin_is_named(new_case, units, said):
    boxes = series(new_case, [0, 2], [0, 2], units=units)
    assert value_at(boxes, "2020-01-01 01:00") == 1 and said in boxes.log


@pytest.mark.parametrize("times, warned", [([30, 6, 0], False), ([6, 30, 0], True)])
def test_records_are_put_in_order(new_case, times, warned):
    boxes = series(new_case, times, np.square(times), units=HOURS)
    assert value_at(boxes, "2020-01-01 03:00") == 18
    assert ("both rise and fall" in boxes.log) == warned


def test_a_time_that_comes_twice_is_refused(new_case):
    case = series(new_case, [0, 6, 6], [0, 1, 2], units=HOURS).asked()
    refused(case.control(startDate='"2020-01-01"'), "setSphereFields", "Records 2 and 3")


@pytest.mark.parametrize(
    "stamp, methods, more, expected",
    [
        (0, "time: mean", "", 15),
        (24, "area: time: maximum (interval: 1 hour)", "", 15),
        (24, "area: mean time: point", "", 10),
        (24, "time: mean", "timeBounds ignore;", 10),
        (24, "area: mean", "", 10),
    ],
)
def test_a_mean_is_for_the_middle_of_its_bounds(new_case, stamp, methods, more, expected):
    starts = np.array([0, 24, 48.0])
    boxes = Boxes(new_case).add("time", starts + stamp, units=HOURS, bounds="ends")
    boxes.add("q", maps([10, 20, 40]), "time", cell_methods=methods)
    with netCDF4.Dataset(boxes.path, "a") as file:
        file.createDimension("two", 2)
        file.createVariable("ends", "f8", ("time", "two"))[:] = np.c_[starts, starts + 24]
    assert value_at(boxes, "2020-01-02", more) == expected
    assert ("not centred" in boxes.log) == ("time" not in methods)
    if expected == 15:
        assert value_at(boxes, "2020-01-01") == 10 and value_at(boxes, "2020-01-04") == 40


@pytest.mark.parametrize("made", [{"standard_name": "forecast_reference_time"}, {}])
@pytest.mark.parametrize("select", ["step 360", "time 24"])
def test_a_forecast_is_for_its_start_plus_its_period(new_case, made, select):
    boxes = Boxes(new_case).add("time", [0, 24, 48], units=HOURS, **made)
    boxes.add("step", [0, 360, 720], units="minutes")
    boxes.add("q", maps(np.add.outer([0, 24, 48], [0, 6, 12])), "time", "step")
    assert value_at(boxes, "2020-01-02 09:00", f"select {{ {select}; }}") == 33


@pytest.mark.parametrize("name, hour", [("forecast_reference_time", 3), ("time", 9)])
def test_a_scalar_period_is_added_only_to_a_forecasts_start(new_case, name, hour):
    boxes = series(new_case, [0, 24], [0, 24], units=HOURS, standard_name=name)
    boxes.add("ahead", 6, units="hours", standard_name="forecast_period")
    assert value_at(boxes, "2020-01-01 09:00") == hour


def blown(new_case, flux, hours=24, region="", **settings):
    return new_case(
        mesh=mesh_of("web", 32) + f"radius {EARTH}; {region}",
        flux=flux,
        fields='u { expression "x + 0.5*y*z"; }',
        end=hours * HOUR,
        **{"deltaT": 1800, "timePrecision": 8, **settings},
    )


def write_wind(case, name, hours, **options):
    write_file(case.path / name, GUSTY, LONS[::3], LATS[::3], hours, **options)
    return case


def in_files(new_case, hours, more="", **options):
    case = blown(new_case, wind(more, "f*.nc", "f*.nc"), hours[-1], writeInterval=12 * HOUR)
    for hour in hours:
        write_wind(case, f"f{hour}.nc", [hour], **options)
    return case


@pytest.mark.parametrize("hours", [[0, 1, 2, 3, 6, 9, 12, 18, 24], [0, 6, 12, 15, 18, 21, 24]])
def test_a_changing_interval_and_falling_times_give_the_same_wind(new_case, hours):
    falling = write_wind(blown(new_case, wind(), writeInterval=12 * HOUR), "data.nc", hours[::-1])
    files = in_files(new_case, hours).solve()
    assert gap(files.field(), falling.solve().field()) == 0
    assert "gap" not in files.log + falling.log


@pytest.mark.parametrize("hours", [[0, 3, 6, 12, 15], [0, 3, 9, 15, 18], [0, 1, 2, 8, 11, 14, 17]])
def test_a_gap_is_found_between_files_and_within_one(new_case, hours):
    refused(in_files(new_case, hours).prepare(), "sphereFoam", "There is a gap")
    case = write_wind(blown(new_case, wind(), hours[-1]), "data.nc", hours)
    assert "The run interpolates across it" in case.solve().log
    assert (
        "a gap" not in case.write("constant/fluxProperties", wind("gaps interpolate;")).solve().log
    )
    refused(case.write("constant/fluxProperties", wind("gaps error;")), "sphereFoam", "a gap")


@pytest.mark.parametrize("units", ["", "month", "steps"])
def test_several_files_need_units_of_time(new_case, units):
    case = in_files(new_case, [0, 6], time={"units": units})
    refused(case.prepare(), "sphereFoam", "no length in seconds", "ncatted")


@pytest.mark.parametrize("direction, date", [("forward", "02-03"), ("backward", "02-05")])
def test_a_run_may_span_the_bounds_of_its_means(new_case, direction, date):
    settings = {"hours": 48, "startDate": f'"2001-{date}"'}
    held = blown(new_case, wind(f"direction {direction}; outOfRange hold;"), **settings)
    means = blown(new_case, wind(f"direction {direction};"), **settings)
    write_wind(held, "data.nc", [12, 36])
    write_wind(means, "data.nc", [12, 36], cell_methods="time: mean")
    with netCDF4.Dataset(means.path / "data.nc", "a") as file:
        file.createDimension("two", 2)
        file.createVariable("ends", "f8", ("time", "two"))[:] = [[0, 24], [24, 48]]
        file["time"][:], file["time"].bounds = [24, 48], "ends"
    assert gap(held.solve().field(), means.solve().field()) == 0
    refused(means.control(endTime=49 * HOUR), "sphereFoam", "outOfRange")


@pytest.mark.parametrize(
    "time",
    [
        {"units": HOURS},
        {"units": f"{HOURS} 00:00:00.3"},
        {"units": "hours since 2020-02-30", "calendar": "360_day"},
        {"units": "hours since 0000-01-01"},
        {"units": "hours"},
    ],
)
def test_a_restart_keeps_its_place_in_the_wind_without_the_first_file(new_case, time):
    case = in_files(new_case, [0, 6, 12, 18, 24], time=time).solve()
    unbroken = case.field()
    (case.path / "f0.nc").unlink()
    log = case.control(startTime=12 * HOUR).run("sphereFoam")
    assert gap(case.field(), unbroken) == 0
    assert re.findall("Date = .*", log)[-1:] == re.findall("Date = .*", case.log)[-1:]


def test_a_restart_refuses_another_date_direction_or_calendar(new_case):
    case = blown(new_case, wind(), 48, startDate='"2001-02-28"', writeInterval=24 * HOUR)
    write_wind(case, "data.nc", [0, 2000]).solve()
    case.control(startTime=24 * HOUR, startDate='"2001-02-27"')
    refused(case, "sphereFoam", "had t = 0 at 2001-02-28", "86400/uniform/sphereFoam")
    del case.settings["startDate"]
    assert "Date = 2001-03-02 00:00:00" in case.control().run("sphereFoam")
    model = {"units": "hours since 2001-02-03", "calendar": "360_day"}
    write_wind(case, "data.nc", [0, 2000], time=model)
    refused(case, "sphereFoam", "had the calendar proleptic_gregorian")
    case.write("constant/fluxProperties", wind("direction backward;"))
    refused(case, "sphereFoam", "went forward")
    (case.path / "86400/uniform/sphereFoam").unlink()
    assert "goes backward" in case.control(startDate='"2001-02-28"').run("sphereFoam")


def release(start, end):
    return f"releases ( {{ at (0 0); from {start}; to {end}; rate 1; }} );"


def test_a_release_that_a_backward_run_misses_is_named(new_case):
    for day, said in (("05", "from"), ("03", "to"), ("04", "")):
        flux = wind("direction backward;") + release(
            f'"2001-02-{day} 01:00"', f'"2001-02-{day} 02:00"'
        )
        case = blown(new_case, flux, startDate='"2001-02-05"')
        log = write_wind(case, "data.nc", [0, 48]).solve().log
        assert "".join(set(re.findall(r"Entry (\w+).*releases nothing", log))) == said


def test_a_restart_names_a_past_release_only_if_it_is_new(new_case):
    case = blown(new_case, wind() + release(0, 3600), writeInterval=12 * HOUR)
    write_wind(case, "data.nc", [0, 48]).solve().control(startTime=12 * HOUR)
    assert "releases nothing" not in case.run("sphereFoam")
    case.write("constant/fluxProperties", wind() + release(0, 7200))
    assert "starts at 43200 s, so it releases nothing" in case.run("sphereFoam")


@pytest.mark.parametrize("more", ["", "fillValue 0;", "divergence keep;"])
@pytest.mark.parametrize("shape", ["box", "oval"])
def test_a_wind_that_is_missing_beyond_a_region_is_regional(new_case, shape, more):
    region = "region { lon (-45 45); lat (0 45); }"
    whole, masked = (blown(new_case, wind(more), region=region, adjustTimeStep="no") for _ in "ab")
    lons, lats = np.arange(1, 360, 2.0), np.arange(-89, 90, 2.0)
    x, y = np.meshgrid(((lons + 180) % 360 - 180) / 46, (lats - 22.5) / 24)
    outside = np.maximum(abs(x), abs(y)) > 1 if shape == "box" else np.hypot(x, y) > 1.45
    for case in (whole, masked):
        write_file(case.path / "data.nc", GUSTY, lons, lats)
    with netCDF4.Dataset(masked.path / "data.nc", "a") as file:
        for name in "UV":
            file[name][:] = np.where(outside, np.nan, file[name][:])
    moved = gap(whole.solve().field(), whole.field(time="0"))
    assert gap(masked.solve().field(), whole.field()) < 2e-3 * moved
    assert "Warning" not in masked.log

    with netCDF4.Dataset(masked.path / "data.nc", "a") as file:
        file["V"][55, 5] = np.nan
    refused(masked.write("constant/fluxProperties", wind()), "sphereFoam", "is missing at")


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2)])
def test_a_chunk_of_many_records_is_read_once(new_case, order):
    lons, lats, hours = np.arange(360.0), np.arange(-89.5, 90), np.arange(50)
    plain, chunked = (blown(new_case, wind(), 49) for _ in "ab")
    write_file(plain.path / "data.nc", GUSTY, lons, lats, hours)
    path = chunked.path / "data.nc"
    write_file(path, {}, lons, lats, hours, form="NETCDF4")
    with netCDF4.Dataset(plain.path / "data.nc") as source, netCDF4.Dataset(path, "a") as file:
        for name in "UV":
            dimensions, sizes = (
                [row[i] for i in order] for row in (source[name].dimensions, (40, 45, 90))
            )
            variable = file.createVariable(
                name, "f8", dimensions, fletcher32=True, chunksizes=sizes
            )
            variable.units, variable[:] = "m/s", source[name][:].transpose(order)
    log = chunked.prepare().run("sh", "-c", "sphereFoam && cat /proc/$$/io")
    assert int(re.search(r"rchar: (\d+)", log)[1]) < 4 * path.stat().st_size
    assert gap(chunked.field(), plain.solve().field()) == 0
