# SPDX-License-Identifier: GPL-3.0-or-later
"""Earthquakes in the layouts in which they are published. The numbers are made up."""

import re

import numpy as np
import pytest
from checks import gap, refused
from seas import box, sea, uplift
from watercases import SOLVER


def reading(new_case, text, more="", kind="table"):
    case = sea(new_case, box(1e5, 12), f"earthquake {{ {kind} model; {more} }}", end=40, deltaT=10)
    (case.path / "model").write_text(text)
    return case.control(writeInterval=10)


def same_motion(case, other):
    for time in ("10", "20", "40"):
        assert gap(uplift(case, time), uplift(other, time)) < 1e-6
    assert np.abs(uplift(case)).max() > 0.05


def moment(case):
    return float(re.search(r"moment (\S+) N m", case.log)[1])


PLAIN = """lat lon depth(km) slip rake strike dip length(km) width(km) time riseTime
0.1 0.0 8 2.0 80 10 20 30 16 0 14
0.3 0.1 8 3.5 95 10 20 30 16 6 20
-0.2 0.2 15 1.5 60 40 35 20 12 12 16
"""
POTENCIES = np.array([30 * 16 * 2, 30 * 16 * 3.5, 20 * 12 * 1.5]) * 1e6

BOUNDARY = "#Boundary of Fault_segment 1. EQ in cell 1,1. Lon: 0 Lat: 0.1\n#Lon. Lat. Depth\n"
BOUNDARY += " 0.1 0.2 5.0\n" * 5 + " #Lat. Lon. depth slip rake strike dip t_rup t_ris t_fal mo"
PARAM = f"""#Total number of fault_segments= 2
#Fault_segment = 1 nx(Along-strike)= 2 Dx= 30.00km ny(downdip)= 1 Dy= 16.00km
{BOUNDARY}
 0.1 0.0 8 200 80 10 20 0 4 10 3e26
 0.3 0.1 8 350 95 10 20 6 12 8 0.5E+27
#Fault_segment= 2 nx(Along-strike)= 1 Dx = 20.00 km ny(downdip)= 1 Dy = 12.00 km
{BOUNDARY}
 -0.2 0.2 15 150 60 40 35 12 8 8 1e26
"""
UCSB = re.sub(r" (3e26|0.5E\+27|1e26)", " 0.3E+12", PARAM).replace(
    "t_rup t_ris t_fal mo",
    "rupture_initial_time(s) rise_time_starting(s) rise_time_ending(s) rigidity(dyne/cm2)",
)
FSP = """% ---- FINITE-SOURCE RUPTURE MODEL ----
% Loc : LAT = 0.1 LON = 0 DEP = 8
% Size : LEN = 80 km WID = 16 km Mw = 7.25 Mo = 9e+019 Nm
% Mech : STRK = 15 DIP = 25 RAKE = 85 Htop = 5 km
% Invs : Dx = 30 km Dz = 16 km
% Invs : Ntw = 1 Nsg = 2 (# of time-windows,# of fault segments)
% Invs : LEN = 3 s SHF = 1.5 s
% VELOCITY-DENSITY STRUCTURE
% DEPTH P-VEL S-VEL DENS
% 0.0 5.0 3.0 2.5
% 10.0 7.0 4.0 3.0
% SOURCE MODEL PARAMETERS
% if applicable: RAKE in deg, RISE in s, TRUP in s, slip in each TW in m
% Coordinates are given for center of each subfault or segment: |'|
% SEGMENT # 1: STRIKE = 10 deg DIP = 20 deg
% LEN = 60 km WID = 16 km
% hypocenter on SEG # 1 : along-strike (X) = 15, down-dip (Z) = 8
% Nsbfs = 2 subfaults
% LAT LON X==EW Y==NS Z SLIP RAKE TRUP RISE TW1 rakeTW1
% ------
0.1 0.0 0 0 8 2.0 80 0 14 2.0 80
0.3 0.1 11 22 8 3.5 95 6 20 3.5 95
% SEGMENT # 2: STRIKE = 40 deg DIP = 35 deg
% LEN = 20 km WID = 12 km
% Nsbfs = 1 subfaults
% LAT LON X==EW Y==NS Z SLIP RAKE TRUP RISE TW1 rakeTW1
-0.2 0.2 22 -33 15 1.5 60 12 16 1.5 60
"""
BARE = PLAIN.replace("(km)", "")
GEOCLAW = (
    "Subfaults file with coordinate_specification:  noaa sift, \n"
    "Units: {'depth': 'km', 'length': 'km', 'width': 'km', 'slip': 'm'}, \n"
) + BARE.replace("time riseTime", "rupture_time rise_time")
NAMED = "".join(
    f"{name}, {line.replace(' ', ', ')}\n"
    for name, line in zip(["Name", "a1", "b1", "a2"], PLAIN.splitlines(), strict=True)
)


@pytest.mark.parametrize(
    "text, more, reference, rigidities",
    [
        (PARAM, "", "centroid", np.array([3e19, 5e19, 1e19]) / POTENCIES),
        (PARAM, "rigidity 2e10;", "centroid", 2e10),
        (UCSB, "", "centroid", 3e10),
        (FSP, "", "centroid", [2.25e10, 2.25e10, 4.8e10]),
        (FSP.replace("for center", "for top-center"), "", "topCentre", 4.8e10),
        (re.sub(r"% 0.0 5.*\n.*", "% [10**10 N/m^2]\n% 3.30", FSP), "", "centroid", 3.3e10),
        (GEOCLAW, "", "sift", 4e10),
        (BARE, "units { depth km; length km; width km; }", "topCentre", 4e10),
        (NAMED.replace("Name", "UnitSrc").replace("(km)", ""), "", "sift", 4e10),
    ],
    ids=["param", "own", "UCSB", "USGS", "SRCMOD", "half-space", "GeoClaw", "units", "NOAA"],
)
def test_a_published_layout_gives_its_uplift_and_moment(
    new_case, text, more, reference, rigidities
):
    case = reading(new_case, text, more).solve(SOLVER)
    same_motion(case, reading(new_case, PLAIN, f"reference {reference};").solve(SOLVER))
    assert moment(case) == pytest.approx((POTENCIES * rigidities).sum(), rel=1e-5)
    assert "Warning" not in case.log


def test_one_plane_takes_what_its_rows_lack_from_the_top_of_the_file(new_case):
    text = FSP.split("% SEGMENT")[0].replace("Nsg = 2", "Nsg = 1")
    text += "% LAT LON X==NS Y==EW Z SLIP\n0.1 0 0 0 8 2\n"
    plain = PLAIN.splitlines()[0] + "\n0.1 0 8 2 85 15 25 30 16 0 0"
    same_motion(
        reading(new_case, text).solve(SOLVER),
        reading(new_case, plain, "reference centroid;").solve(SOLVER),
    )


def test_unit_sources_are_chosen_by_name(new_case):
    text = "# Propagation database metadata file\n# " + NAMED
    assert "All 3 unit sources" in reading(new_case, text).solve(SOLVER).log
    plain = re.sub(r"0.3 .*\n", "", PLAIN).replace(" 2.0 ", " 5 ").replace(" 1.5 ", " 3 ")
    same_motion(
        reading(new_case, text, "unitSources { a1 2.5; a2 2; }").solve(SOLVER),
        reading(new_case, plain, "reference sift;").solve(SOLVER),
    )


def test_a_published_plane_is_cut_off_at_the_ground(new_case):
    # A vertical subfault from 4 km above the ground to 8 km below it
    case = reading(new_case, PARAM.replace("15 150 60 40 35", "2 150 60 40 90")).solve(SOLVER)
    plain = PLAIN.replace("15 1.5 60 40 35 20 12", "4 1.5 60 40 90 20 8")
    same_motion(case, reading(new_case, plain, "reference centroid;").solve(SOLVER))
    assert "1 subfaults of" in case.log


def test_angles_may_pass_a_whole_turn(new_case):
    turned = PLAIN.replace(" 80 10 ", " -280 370 ")
    same_motion(reading(new_case, turned).solve(SOLVER), reading(new_case, PLAIN).solve(SOLVER))


@pytest.mark.parametrize(
    "text, more, words",
    [
        (PLAIN.replace("time riseTime", "onset riseTime"), "", "column 'onset'"),
        (PLAIN.replace("riseTime", "duration(s)"), "", "column 'duration(s)'"),
        (PLAIN.replace("riseTime", "quality"), "", "not read: quality"),
        (PLAIN.replace("riseTime", "mu"), "", "magnitude is doubtful"),
        (PLAIN.replace("3.5", "350"), "", "units { slip cm; }"),
        (PLAIN.replace("depth(km)", "depth").replace(" 15 ", " 150 "), "", "units { depth km; }"),
        (GEOCLAW.replace(" 30 16 ", " 30000 16 "), "", "units { length m; }"),
        (FSP, "reference topCentre;", "is centroid, but topCentre is used"),
    ],
)
def test_a_doubtful_table_is_named(new_case, text, more, words):
    assert words in reading(new_case, text, more).solve(SOLVER).log


@pytest.mark.parametrize(
    "text, more, words",
    [
        (FSP.split("% SEGMENT # 2")[0], "", ["1 of its 2 segments"]),
        (re.sub(r" 0.3 0.1 .*\n", "", PARAM), "", ["Segment 1 has 1 subfaults", "has 2"]),
        (FSP.replace(" Z SLIP", " Z MOVE"), "", ["no column slip"]),
        (PLAIN, "units { depth m; }", ["'depth(km)' contradicts"]),
        (PLAIN, "units { moment Nm; }", ["moment, which is no column"]),
        (BARE, "units { depth ft; }", ["'ft' of the depth", "km"]),
        (BARE, "units { dept km; }", ["Did you mean 'depth'?"]),
        (NAMED, "unitSources { c1 2; }", ["0 rows called c1"]),
    ],
)
def test_a_bad_model_is_refused(new_case, text, more, words):
    refused(reading(new_case, text, more).prepare(), SOLVER, *words)


NAMES = ["mx", "my", "mt", "xlower", "ylower", "t0", "dx", "dy", "dt"]
HEADER = dict(zip(NAMES, [3, 2, 2, -0.5, -0.25, 5, 0.5, 0.75, 20], strict=True))
VALUES = "1 0 0\n2 3 0.5\n4 0 1\n2 5 -1\n"
ROWS = [
    f"{t} {lon} {lat} {value}\n"
    for (t, lat, lon), value in zip(
        ((t, lat, lon) for t in (5, 25) for lat in (0.5, -0.25) for lon in (-0.5, 0, 0.5)),
        VALUES.split(),
        strict=True,
    )
]


def header(form="{1} {0}", names=NAMES):
    return "".join(form.format(name, HEADER[name]) + "\n" for name in names)


@pytest.mark.parametrize(
    "text, warns",
    [
        (header("{1}") + VALUES.replace(" ", "\n"), False),
        (header("{0}={1}", NAMES[::-1]).upper() + VALUES.replace("1 0 0", "1D0, 2*0.0"), False),
        ("# Made up\n" + header("{1} {0} (1 of 9) ! 7") + VALUES, False),
        (header() + "NODATA_value -88\n" + VALUES.replace(" 0 ", " -88 "), False),
        *((header() + VALUES.replace(" 0 ", f" {mark} "), True) for mark in ("NaN", "-9999", "*")),
        (header() + VALUES.replace(" 0 ", " -3.4028235e+38 "), True),
        ("".join(ROWS), False),
        ("t,lon,lat,dz\n" + "".join(ROWS[::-1]).replace(" ", ","), False),
    ],
)
def test_each_spelling_of_a_dtopo_gives_the_same_uplift(new_case, text, warns):
    case = reading(new_case, text, kind="dtopo").solve(SOLVER)
    same_motion(case, reading(new_case, header() + VALUES, kind="dtopo").solve(SOLVER))
    assert ("at 2 of its 12 points" in case.log) == warns == ("Warning" in case.log)


def test_type_1_may_have_uneven_times(new_case):
    frames = ((0, 0), (10, 1), (40, 7))
    text = "".join(f"{t} {x} {y} {z}\n" for t, z in frames for y in (2, -2) for x in (-2, 2))
    case = reading(new_case, text, kind="dtopo").solve(SOLVER)
    for time, height in (("10", 1), ("20", 3), ("40", 7)):
        assert gap(uplift(case, time), height) < 1e-9


@pytest.mark.parametrize(
    "text, words",
    [
        ("".join(ROWS[:-1]), ["11 rows", "every point"]),
        ("".join(ROWS[:-1] + ROWS[-2:-1]), ["12 rows", "every point"]),
        (header(names=NAMES[:-1]) + VALUES, ["line 9", "Expected dt"]),
        (header().replace("3 mx", "2.5 mx") + VALUES, ["mx = 2.5", "whole number"]),
        (header() + VALUES.replace("0.5", "half"), ["line 11", "'half'"]),
    ],
)
def test_a_bad_dtopo_is_refused(new_case, text, words):
    refused(reading(new_case, text, kind="dtopo").prepare(), SOLVER, "model", *words)
