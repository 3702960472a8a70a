# SPDX-License-Identifier: GPL-3.0-or-later
"""Entries that vary in place and time: expressions with distance, tables and series of files."""

import netCDF4
import numpy as np
import pytest
from checks import gap, refused
from foamcase import mesh_of
from scalars import STILL as NO_FLUX
from scalars import fields
from seas import FLAT, box, sea
from watercases import RADIUS, SOLVER


def test_distance_is_the_great_circle_in_metres(new_case):
    wanted = f"{RADIUS}*acos(sin(lat)*sin(-0.5) + cos(lat)*cos(-0.5)*cos(lon + 2))"
    typed = f"distance({-2 * 180 / np.pi}, {-0.5 * 180 / np.pi})"
    case = sea(new_case, mesh_of("cubed", 16), fields=fields(a=typed, b=wanted)).prepare()
    assert gap(case.field("a"), case.field("b")) < 1e-3 and case.field("a").max() > 1.8e7
    case.write("system/setSphereFieldsDict", f"fields {{ {fields(a='distance(20, 140)')} }}")
    refused(case, "setSphereFields", "comes second")


def test_a_field_may_still_be_called_distance(new_case):
    flux = NO_FLUX + 'sources { u "distance + 0*distance(0, 0)"; }'
    case = new_case(flux=flux, fields=fields(u="0", distance="3")).solve()
    assert gap(case.field(), 1.5) < 1e-12


def river(new_case, rows, more="", **settings):
    mesh = box(1e4, 8).replace("}", "walls (east south north); }")
    planet = f'boundaries {{ west {{ discharge {{ table "q.txt"; {more} }} }} }}'
    case = sea(new_case, mesh, planet, FLAT.replace("4000", "10"), end=7200, deltaT=50, **settings)
    (case.path / "q.txt").write_bytes(rows.encode())
    return case


def volume(case):
    mass = case.solve(SOLVER).table("h", SOLVER)["mass"]
    return mass[-1] - mass[0]


@pytest.mark.parametrize(
    "rows",
    [
        "0 0\n1800 500.5\n1801 0\n7200 0\n",
        "\ufeffGauge 7 of the river\r\ntime,flow\r\n0,0\r\n\r\n1800,500.5,\r\n1801,0\r\n7200,0",
        '"t";"Q"\n0;0\n1800;500,5\n1801;0\n7200;0\n',
        f"# time (h)\tQ\n0\t0\n0.5\t500.5 # the peak\n{1801 / 3600}\t0\n2\t0\n",
        "2020-02-28 23:00 0\n2020-02-28 23:30 500.5\n2020-02-28 23:30:01 0\n2020-02-29 01:00 0\n",
        "2020-02-28T23:00Z,0\n2020/02/28 23:30,500.5\n2020-02-29T00:30:01+01:00,0\n2020-03-01,0\n",
    ],
)
def test_a_table_is_integrated_exactly_however_it_is_written(new_case, rows):
    case = river(new_case, rows, startDate='"2020-02-28 23:00"')
    assert volume(case) == pytest.approx(500.5 * 1801 / 2, rel=1e-9)
    assert "Warning" not in case.log


def test_a_table_that_ends_early_is_named_and_held(new_case):
    case = river(new_case, "0 0\n200 10\n", "scale 2; offset 1;")
    assert volume(case) == pytest.approx(7200 + 2 * (1000 + 70000), rel=1e-9)
    assert "do not cover the run" in case.log


@pytest.mark.parametrize(
    "heading, middle, more, word",
    [
        ("", "-99", "", "-99 is taken"),
        ("", "9999", "", "9999 is taken"),
        ("", "NA", "", "have no value"),
        ("", "7", "noData 7;", "have no value"),
        ("time (CET), Q", "150", "", "zone cet"),
        ("time, Q (cfs)", "150", "", "unit cfs"),
        ("t h", "150", "", ""),
    ],
)
def test_marks_and_headings_of_a_table_are_understood_or_named(
    new_case, heading, middle, more, word
):
    case = river(new_case, f"{heading}\n0 100\n3600 {middle}\n7200 200\n", more)
    assert volume(case) == pytest.approx(150 * 7200, rel=1e-9)
    assert word in case.log and ("Warning" in case.log) == bool(word)


def test_rows_that_an_even_table_lacks_are_named(new_case):
    rows = "".join(f"{t} 5\n" for t in range(0, 7201, 100) if not 2000 < t < 5000)
    assert "none from t = 2000 to 5000" in river(new_case, rows).solve(SOLVER).log


def test_a_table_may_repeat(new_case):
    case = river(new_case, "-100 0\n0 8\n", "outOfRange repeat; period 300;")
    assert volume(case) == pytest.approx(4 * 7200, rel=1e-9)


@pytest.mark.parametrize(
    "rows, more, words",
    [
        ("0 1\n0 2\n", "", ["q.txt, line 2", "Sort the rows"]),
        ("0 1 2\n", "", ["line 1", "one number"]),
        ("0 1\n01/02/2020 2\n", "", ["line 2", "a date such as"]),
        ("2020-01-01 1\n", "", ["line 1", "startDate"]),
        ("time flow\n", "", ["no row"]),
        ("9000 1\n9900 2\n", "", ["do not cover the run"]),
        ("0 1\n900 2\n", "outOfRange error;", ["reaches t = 7200"]),
        ("0 1\n", "column 2;", ["column"]),
        ('0,"1,500"\n7200,"2,250"\n', "", ["2,250", "thousands"]),
        ("level,time\n1,0\n2,7200\n", "", ["Put the time first"]),
    ],
)
def test_a_bad_table_is_named_before_the_run(new_case, rows, more, words):
    refused(river(new_case, rows, more).prepare(), SOLVER, *words)


def write_series(path, hours, value, units):
    with netCDF4.Dataset(path, "w") as file:
        axes = {
            "time": (np.array(hours), "hours since 2020-01-01"),
            "lat": (np.arange(12, -12.1, -0.5), "degrees_north"),
            "lon": (np.arange(-12, 12.1, 0.5), "degrees_east"),
        }
        for name, (points, unit) in axes.items():
            file.createDimension(name, len(points))
            file.createVariable(name, "f8", name)[:] = points
            file[name].units = unit
        t, lat, lon = np.meshgrid(*(points for points, _ in axes.values()), indexing="ij")
        file.createVariable("v", "f8", tuple(axes))[:] = value(3600 * t, *np.radians([lon, lat]))
        file["v"].units = units


FILES = '{ file "part*.nc"; variable v; }'


def from_files(new_case, planet, value, units, **settings):
    settings = {"end": 7200, "deltaT": 60, "startDate": '"2020-01-01 01:00"', **settings}
    case = sea(new_case, box(5e5, 48), planet, FLAT.replace("4000", "50"), **settings)
    for i, hours in enumerate([[0, 1], [2, 3, 4]]):
        write_series(case.path / f"part{i}.nc", hours, value, units)
    return case


@pytest.mark.parametrize(
    "planet, typed, units, factor",
    [
        ("airPressure @;", "1e5 + (lon - 2*lat)*t", "hPa", 0.01),
        ("wind { east 3; north @; }", "1e-3*t*(1 + 9*lon)", "knots", 3600 / 1852),
        ("wind { east 30; north 0; } manning @;", "1e-5*t*(1 + 9*lat)", "s m^-1/3", 1),
    ],
)
def test_a_series_of_files_gives_what_its_expression_does(new_case, planet, typed, units, factor):
    def value(t, lon, lat):
        return factor * eval(typed, {"t": t, "lon": lon, "lat": lat})

    same = typed.replace("lon", "atan2(y, x)").replace("*t", "*(t + 3600)")
    read, wanted = (
        from_files(new_case, planet.replace("@;", entry), value, units).solve(SOLVER).field("hU")
        for entry in (FILES, f'"{same}";')
    )
    assert gap(read, wanted) < 1e-3 * np.abs(wanted).max()


def test_files_change_no_bit_on_ranks(new_case):
    def make():
        value = lambda t, lon, lat: t * np.sin(40 * lon * lat) / 9  # noqa: E731
        return from_files(new_case, f"airPressure {FILES}", value, "Pa")

    whole, case = make().solve(SOLVER), make().prepare()
    case.run(SOLVER, ranks=case.decompose((1, 3, 1)))
    case.run("reconstructPar", "-latestTime")
    assert gap(case.field("h"), whole.field("h")) == 0 < np.ptp(whole.field("h"))


@pytest.mark.parametrize(
    "units, end, words",
    [
        ("Pa", 2e4, ["airPressure's records", "outOfRange"]),
        ("K", 99, ['"K"', "Pa"]),
        ("", 99, ["hPa"]),
    ],
)
def test_files_that_do_not_suit_are_named_before_the_run(new_case, units, end, words):
    case = from_files(new_case, f"airPressure {FILES}", lambda t, lon, _: 990 + lon, units, end=end)
    refused(case.prepare(), SOLVER, *words)


def test_a_later_file_in_other_units_is_named_and_stops_the_run(new_case):
    case = from_files(new_case, f"airPressure {FILES}", lambda t, lon, _: 1e5 + lon, "Pa")
    write_series(case.path / "part1.nc", [2, 3, 4], lambda t, lon, _: 1e3 + lon, "")
    status, log = case.prepare().attempt(SOLVER)
    assert "part1.nc gives no units" in log
    assert status == 1 and "no air pressure in Pa" in log


def test_a_diffusivity_may_be_a_table(new_case):
    flux = NO_FLUX + 'diffusivity { u { table "k.txt"; } }'
    case = new_case(mesh=mesh_of("web", 64), flux=flux, fields=fields(u="z"), end=1)
    (case.path / "k.txt").write_text("0 0\n0.3 0.4\n1 0\n")
    assert gap(case.solve().field(), np.exp(-2 * 0.2) * case.field("u", "0")) < 3e-3
