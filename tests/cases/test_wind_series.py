# SPDX-License-Identifier: GPL-3.0-or-later
"""Winds in many files, at dates, and backward."""

import netCDF4
import numpy as np
import pytest
from checks import gap, refused
from datafiles import EARTH, LATS, LONS, turning, wind, write_file
from foamcase import mesh_of, potential
from scalars import fields, order

HOUR = 3600
GUSTY = turning((0.6, 0, 0.8), lambda hours: 30 + 20 * np.sin(hours / 7))
DAILY = wind(east="day*.nc", north="day*.nc")


def blown(new_case, flux, hours=24, n=32, **settings):
    return new_case(
        mesh=mesh_of("web", n) + f"radius {EARTH};",
        flux=flux,
        fields=fields(u="x + 0.5*y*z"),
        end=hours * HOUR,
        **{"deltaT": 1800, "timePrecision": 8, **settings},
    )


def write_day(case, day, hours=(0, 6, 12, 18), **options):
    """Day 1 is 3 February 2001, and each file counts from its own."""
    parts = {k: lambda lon, lat, t, f=f: f(lon, lat, 24 * (t + day - 1)) for k, f in GUSTY.items()}
    time = {"units": f"days since 2001-02-{day + 2:02}"}
    path = case.path / f"day{day}.nc"
    write_file(path, parts, LONS[::3], LATS[::3], np.array(hours) / 24, time=time, **options)
    return case


def write_joined(case, hours):
    write_file(case.path / "data.nc", GUSTY, LONS[::3], LATS[::3], hours)
    return case


@pytest.mark.parametrize("more", ["", "divergence keep;"])
def test_twelve_files_give_the_bits_of_one(new_case, more):
    joined = write_joined(blown(new_case, wind(more), 280), np.arange(0, 288, 4))
    split = blown(new_case, wind(more, "day*.nc", "day*.nc"), 280)
    with netCDF4.Dataset(joined.path / "data.nc") as whole:
        for day in range(1, 13):
            write_day(split, day, range(0, 24, 4))
            with netCDF4.Dataset(split.path / f"day{day}.nc", "a") as part:
                for name in "UV":
                    part[name][:] = whole[name][6 * day - 6 : 6 * day]
    split.prepare().run("prlimit", "--nofile=20", "sphereFoam")
    assert gap(split.field(), joined.solve().field()) == 0


def test_a_list_in_any_order_whose_files_differ(new_case):
    files = '("day3.nc" "day[12].nc")'
    case = blown(new_case, DAILY.replace('"day*.nc"', files), 60)
    write_day(write_day(write_day(case, 1, packed=True), 2, form="NETCDF4"), 3, packed=True)
    joined = write_joined(blown(new_case, wind(), 60), np.arange(0, 72, 6))
    assert gap(case.solve().field(), joined.solve().field()) < 1e-4


def test_a_gap_is_refused_if_the_run_crosses_it(new_case):
    case = write_day(write_day(blown(new_case, DAILY, 50), 1), 3).prepare()
    said = "There is a gap in the wind between 2001-02-03 18:00:00 in"
    refused(case, "sphereFoam", said, "day1.nc", "day3.nc", "gaps interpolate;")
    assert said in case.control(endTime=12 * HOUR).run("sphereFoam")
    case.write("constant/fluxProperties", wind("gaps interpolate;", "day*.nc", "day*.nc"))
    case.control(endTime=50 * HOUR).run("sphereFoam")


def test_an_overlap_is_refused_unless_it_is_one_shared_record(new_case):
    case = write_day(write_day(blown(new_case, DAILY, 36), 1, (0, 12, 24, 36)), 2).prepare()
    refused(case, "sphereFoam", "The files overlap", "day1.nc", "day2.nc", "Leave one out")
    log = write_day(case, 1, (0, 6, 12, 18, 24)).run("sphereFoam")
    joined = write_joined(blown(new_case, wind(), 36), np.arange(0, 48, 6))
    assert "The files overlap" in log and "That one is used" in log
    assert gap(case.field(), joined.solve().field()) < 1e-12


@pytest.mark.parametrize(
    "files, words",
    [
        ('"night*.nc"', ["night*.nc", "no file matches"]),
        ('("day1.nc" "day9.nc")', ["There is no file", "day9.nc"]),
        ('("day1.nc", "day2.nc")', ["without commas"]),
        ("()", ["Entry file"]),
        ('("day1.nc" "day1.nc")', ["The files overlap"]),
    ],
)
def test_files_that_make_no_series(new_case, files, words):
    case = write_day(blown(new_case, DAILY.replace('"day*.nc"', files)), 1)
    refused(case.prepare(), "sphereFoam", *words)


def exported_dates(case):
    case.run("sphereToNetCDF", "-output", "out.nc")
    with netCDF4.Dataset(case.path / "out.nc") as file:
        time = file["time"]
        return [str(date) for date in netCDF4.num2date(time[:], time.units, time.calendar)]


def test_start_date_picks_the_records_and_dates_the_release_the_log_and_the_export(new_case):
    release = (
        'releases ( { at (0 0); from "2001-02-04 07:00"; to "2001-02-04T09:30:00Z"; rate 1e9; } );'
    )
    case = blown(new_case, wind() + release, startDate='"2001-02-04 06:00:00"')
    write_joined(case, np.arange(0, 72, 6)).solve()
    cut = blown(new_case, wind() + "releases ( { at (0 0); from 3600; to 12600; rate 1e9; } );")
    write_joined(cut, np.arange(30, 72, 6)).solve()
    assert gap(case.field(), cut.field()) < 1e-12
    for run in (case, cut):
        assert "Date = 2001-02-05 06:00:00" in run.log
        assert exported_dates(run) == ["2001-02-04 06:00:00", "2001-02-05 06:00:00"]

    early = case.control(startDate='"2001-02-02"')
    refused(early, "sphereFoam", "startDate", "from 2001-02-03 00:00:00")
    refused(case.control(startDate='"3 February"'), "sphereFoam", "controlDict", "no date")


def test_a_models_calendar_is_kept(new_case):
    case = blown(new_case, wind(), 48, startDate='"2001-02-28"')
    time = {"units": "days since 2001-01-01", "calendar": "360_day"}
    write_file(case.path / "data.nc", GUSTY, times=[57, 60], time=time)
    assert exported_dates(case.solve()) == ["2001-02-28 00:00:00", "2001-02-30 00:00:00"]


def test_a_field_is_read_at_the_runs_date(new_case):
    case = new_case(fields='u { file "data.nc"; variable q; }', startDate='"2001-02-03 09:00"')
    write_file(case.path / "data.nc", {"q": lambda lon, lat, t: t * t}, times=[0, 6, 18])
    assert gap(case.prepare().field(), 108) < 1e-12
    refused(
        case.control(startDate='"2001-02-05"'),
        "setSphereFields",
        "The run's date, 2001-02-05 00:00:00, is not between",
        "Change startDate",
    )


@pytest.mark.parametrize("more", ["", "divergence keep;"])
@pytest.mark.parametrize("scheme, least", [("GRP", 1.8), ("highOrder none", 3.3)])
def test_a_tracer_that_is_sent_back_returns(new_case, scheme, least, more):
    # The axis moves, so the records must come back in the right order.
    parts = {
        name: lambda lon, lat, t, name=name: turning((np.cos(t / 9), 0, np.sin(t / 9)))[name](
            lon, lat, t
        )
        for name in "UV"
    }
    errors = []
    for n in (32, 64):
        settings = {"scheme": scheme, "adjustTimeStep": "no", "deltaT": 32 * 5400 / n}
        case = blown(new_case, wind(more), 36, n, startDate='"2001-02-03 06:00"', **settings)
        write_file(case.path / "data.nc", parts, times=[0, 6, 12, 24, 30, 48])
        start = case.solve().field(time="0")
        assert gap(case.field(), start) > 0.2
        (case.path / case.times()[-1] / "u").rename(case.path / "0" / "u")
        case.write("constant/fluxProperties", wind(more + "direction backward;"))
        log = case.control(startDate='"2001-02-04 18:00"').run("sphereFoam")
        errors.append(np.abs(case.field() - start).mean())
    assert order(errors) > least and "Date = 2001-02-03 06:00:00" in log
    assert exported_dates(case) == ["2001-02-04 18:00:00", "2001-02-03 06:00:00"]


@pytest.mark.parametrize("region", ["", "region { lon (-30 50); lat (20 70); }"])
@pytest.mark.parametrize("more", ["", "divergence keep;"])
def test_detail_that_the_mesh_cannot_use_is_left_out(new_case, more, region):
    parts = turning((0.6, 0, 0.8))
    rippled = {
        **parts,
        "U": lambda lon, lat, t: parts["U"](lon, lat, t) + 9 * np.cos(252 * lat) * np.cos(lat),
        # This ripple diverges, and has a crest on each parallel of the mesh.
        "V": lambda lon, lat, t: parts["V"](lon, lat, t) + 9 * np.cos(256 * lat) * np.cos(lat),
    }
    cases = [
        blown(new_case, flux, adjustTimeStep="no").write(
            "system/sphereMeshDict", f"{mesh_of('web', 32)} radius {EARTH}; {region}"
        )
        for flux in (wind(more), potential(f"-40*{EARTH}*(0.6*x + 0.8*z)*u"))
    ]
    write_file(
        cases[0].path / "data.nc", rippled, np.arange(0, 360, 0.5), np.arange(-89.75, 90, 0.5)
    )
    for case in cases:  # By default only the wind would have clean inflow.
        start = case.path / "system" / "setSphereFieldsDict"
        kept = 'boundaryField { ".*" { type zeroGradient; } } expression'
        start.write_text(start.read_text().replace("expression", kept))
    assert gap(*(case.solve().field() for case in cases)) < 2e-3
    if not more:
        removed = float(cases[0].log.split("part removes ")[1].split()[0])
        assert removed < 0.01, "the ripple, 2 % of the energy, is gone before the analysis"
