# SPDX-License-Identifier: GPL-3.0-or-later
"""Holland's storm, and the tracks that give it."""

import netCDF4
import numpy as np
import pytest
from checks import SCHEMES, cell_steps, gap, refused
from foamcase import mesh_of
from scalars import closes, fields
from seas import FLAT, STILL, same_on_ranks_and_restarted, sea
from watercases import DAY, ETOPO5, OMEGA, RADIUS, SOLVER

DATE = {"startDate": '"2019-12-31 18:00"'}

# Date and time, latitude, longitude, knots, hPa, and the two radii in nautical miles
TRACK = [
    ("201912311200", 20.0, 179.0, 100, 950, 30, 200),
    ("201912311800", 20.5, 180.0, 110, 940, 35, 220),
    ("202001010000", 21.0, -179.0, 120, 930, 40, 240),
    ("202001010630", 22.0, -178.0, 90, 960, 20, 260),
]


def atcf(track, name="ALMA", number="07"):
    rows = []
    for date, lat, lon, knots, hpa, inner, outer in track:
        place = f"{abs(lat) * 10:.0f}{'NS'[lat < 0]}, {abs(lon) * 10:.0f}{'EW'[lon < 0]}"
        start = f"WP, {number}, {date[:10]}, {date[10:]}, BEST, 0, {place}, {knots}, {hpa}, TY"
        rows.append(f"{start}, 34, NEQ, 90, 90, 90, 90, ")
        rows.append(
            f"{start}, 50, NEQ, 9, 9, 9, 9, 1008, {outer}, {inner}, 0, 0, W, 0, , 0, 0, {name},"
        )
    return "\n".join(rows) + "\n"


def hurdat(track, name="ALMA", number="07"):
    rows = [f"CP{number}{track[0][0][:4]}, {name:>18}, {len(track)},"]
    for date, lat, lon, knots, hpa, inner, _ in track:
        place = f"{abs(lat)}{'NS'[lat < 0]}, {abs(lon)}{'EW'[lon < 0]}"
        rows.append(
            f"{date[:8]}, {date[8:]},  , HU, {place}, {knots}, {hpa or -999}, {'-999, ' * 12}{inner or -999}"
        )
    return "\r\n".join(rows) + "\r\n"


def ibtracs(track):
    rows = [
        "SID,SEASON,NAME,ISO_TIME,LAT,LON,WMO_WIND,USA_WIND,USA_PRES,USA_ROCI,USA_RMW",
        " ,Year, , ,degrees_north,degrees_east,kts,kts,mb,nmile,nmile",
    ]
    for d, lat, lon, knots, hpa, inner, outer in track:
        time = f"{d[:4]}-{d[4:6]}-{d[6:8]} {d[8:10]}:{d[10:]}:00"
        rows.append(
            f"2019365N20179,2019,ALMA,{time},{lat},{lon % 360},5,{knots},{hpa or ' '},{outer},{inner or ' '}"
        )
    return "\n".join(rows)


def ibtracs_netcdf(path, track):
    with netCDF4.Dataset(path, "w") as file:
        for name, size in {"storm": 2, "date_time": 6, "text": 13}.items():
            file.createDimension(name, size)
        for name, texts in {
            "sid": ["2019001N10100", "2019365N20179"],
            "name": ["BEA", "ALMA"],
        }.items():
            letters = np.array(texts, "S13").view("S1").reshape(2, 13)
            file.createVariable(name, "S1", ("storm", "text"))[:] = letters
        columns = list(zip(*track, strict=True))
        columns[0] = [0.5, 0.75, 1, 1 + 6.5 / 24]
        for name, values in zip(
            ["time", "lat", "lon", "usa_wind", "usa_pres", "usa_rmw", "usa_roci"],
            columns,
            strict=True,
        ):
            variable = file.createVariable(name, "f8", ("storm", "date_time"), fill_value=-9999)
            variable[1, :4] = variable[0, :4] = values
        file["time"].units = "days since 2019-12-31"


def stormy(new_case, text, more="", lat=20, around=720, initial=FLAT, planet="", **settings):
    mesh = mesh_of("web", around) + f"region {{ lon (165 195); lat ({lat - 14} {lat + 14}); }}"
    settings = {"end": 4e4, "deltaT": 100, **DATE, **settings}
    case = sea(new_case, mesh, "", initial, **settings)
    (case.path / "track").write_text(text, newline="")
    planet = f'g 9.81; Omega (0 0 {OMEGA}); storm {{ track "track"; {more} }} {planet}'
    return case.write("constant/planetProperties", planet)


def holland(sign):
    """The storm of TRACK's second row, as expressions: the pressure, and the wind's components."""
    north = sign * RADIUS * np.radians(1) / 43200
    east = RADIUS * np.cos(np.radians(20.5)) * np.radians(2) / 43200
    vg, dp, lat = (110 * 1852 / 3600 - np.hypot(east, north)) / 0.9, 7300, np.radians(sign * 20.5)
    r = f"distance(180, {sign * 20.5})"
    s = f"({35 * 1852}/{r})^{np.clip(1.15 * np.e * vg**2 / dp, 1, 2.5)}"
    rf = f"({r}*abs({OMEGA}*z))"
    w = f"(sqrt({s}*exp(1 - {s})*{vg**2} + {rf}^2) - {rf})"
    m = f"(1 - tanh(({r} - {220 * 1852})/1e5))/2"
    to_east = f"({np.cos(lat)}*sin(lon))"
    to_north = f"({np.sin(lat)}*cos(lat) + {np.cos(lat)}*z*cos(lon))"
    turn = f"{sign * 0.9 * 0.88}/sin({r}/{RADIUS})"
    return (
        f'airPressure "{m}*{dp}*(exp(-{s}) - 1) + 1e-30*t";'
        f'wind {{ east "{m}*{w}*({turn}*{to_north} + {east / vg})";'
        f'north "{m}*{w}*({north / vg} - {turn}*{to_east})"; }}'
    )


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("depth", ["4000", "1"])
def test_a_storm_has_hollands_pressure_and_wind(new_case, sign, depth):
    """The pressure's force outweighs the wind's in deep water, and the wind's in shallow."""
    track = [(date, sign * lat, *rest) for date, lat, *rest in TRACK]
    case = stormy(
        new_case, atcf(track), lat=sign * 20, initial=FLAT.replace("4000", depth), end=0.1
    )
    typed = case.copy("typed").write(
        "constant/planetProperties", f"g 9.81; Omega (0 0 {OMEGA}); {holland(sign)}"
    )
    found, wanted = (c.solve(SOLVER).field("hU") for c in (case, typed))
    assert gap(found, wanted) < 2e-4 * np.abs(wanted).max()


def test_the_formats_of_a_track_give_the_same_storm(new_case):
    def result(text, more=""):
        case = stormy(new_case, text, more, around=180)
        if not text:
            ibtracs_netcdf(case.path / "track", TRACK)
        return case.solve(SOLVER).field("h")

    wanted = result(atcf(TRACK))
    assert np.ptp(wanted) > 0.1
    gaps = [TRACK[0], (*TRACK[1][:4], 0, 0, 220), *TRACK[2:]]
    for text in (ibtracs(TRACK), ibtracs(gaps), atcf(gaps)):
        assert gap(result(text), wanted) < 1e-9
    assert gap(result("", "name alma;"), wanted) < 1e-9
    assert gap(result(atcf(TRACK[:2], "BEA", "06") + atcf(TRACK), "name WP072019;"), wanted) < 1e-9

    # HURDAT2 has no outer radius, and names come round again.
    older = [("2013" + date[4:], *rest) for date, *rest in TRACK[:2]]
    wide = result(atcf([(*row[:6], 0) for row in TRACK]))
    assert gap(result(hurdat(older) + hurdat(gaps), "name Alma;"), wide) < 1e-9 < gap(wide, wanted)


def test_what_an_old_track_lacks_is_estimated_and_named(new_case):
    old = stormy(new_case, hurdat([(*row[:4], 0, 0, 0) for row in TRACK]), around=180, end=6e4)
    assert 0.2 < old.solve(SOLVER).table("h", SOLVER)["max"].max() - 4000 < 1
    for phrase in ("no pressure", "no radius of greatest wind", "does not cover the run"):
        assert phrase in old.log


@pytest.mark.parametrize(
    "text, more, settings, words",
    [
        (
            atcf(TRACK),
            "",
            {"startDate": '"2018-12-31"'},
            ["does not cover the run", "2019-12-31 12:00"],
        ),
        (atcf(TRACK), "name Ike;", {}, ["no storm Ike", "ALMA (WP072019"]),
        (hurdat(TRACK, "BEA") + hurdat(TRACK), "", {}, ["2 storms", "BEA", "ALMA"]),
        (atcf(TRACK).replace("205N", "20.5"), "", {}, ["line 3", "column 7"]),
        (atcf(TRACK).replace("BEST", "AVNO"), "", {}, ["4 forecasts"]),
        (atcf(TRACK).replace("940", "94"), "", {}, ["94 hPa"]),
        ("<html>", "", {}, ["is no track of ATCF"]),
    ],
    ids=range(7),
)
def test_a_bad_track_is_named_before_the_run(new_case, text, more, settings, words):
    refused(stormy(new_case, text, more, around=90, **settings).prepare(), SOLVER, *words)


def test_a_storm_needs_a_date(new_case):
    case = stormy(new_case, atcf(TRACK), around=90)
    del case.settings["startDate"]
    refused(case.control().prepare(), SOLVER, "needs the date", "startDate")


@pytest.mark.parametrize("scheme", SCHEMES)
def test_ranks_and_restarts_change_no_bit(new_case, scheme):
    def make():
        return stormy(
            new_case,
            atcf(TRACK),
            around=180,
            planet="rampTime 3e4;",
            scheme=scheme,
            writeInterval=2e4,
        )

    same_on_ranks_and_restarted(make, ["h", "hU"])


def test_water_that_the_storm_does_not_reach_is_skipped(new_case):
    def run(more):
        case = stormy(
            new_case, atcf(TRACK), initial=FLAT.replace("4000", "9"), planet=more, end=3e3
        )
        return case.write("system/sphereMeshDict", mesh_of("web", 360) + f"radius {RADIUS};").solve(
            SOLVER
        )

    skipping, full = run(""), run("skipRest no;")
    assert gap(skipping.field("hU"), full.field("hU")) == 0 < np.ptp(full.field("h"))
    assert cell_steps(skipping) < 0.1 * cell_steps(full)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_the_sea_calms_after_a_storm_has_crossed_real_islands(new_case, scheme):
    track = [(date, -lat + 4, *rest) for date, lat, *rest in TRACK]
    relief = f'h0 {{ file "{ETOPO5}"; variable ROSE; }}' + fields(hTotal="0") + STILL
    case = stormy(
        new_case,
        atcf(track),
        lat=-17,
        initial=relief,
        planet="manning 0.025;",
        scheme=scheme,
        end=5 * DAY,
    )
    table = case.solve(SOLVER).table("h", SOLVER)
    closes(table)
    energy = table["waveEnergy"][table["Time"] > DAY]
    assert len(energy) > 2000 and energy[-1] < energy[0] == energy.max() < table["waveEnergy"].max()
