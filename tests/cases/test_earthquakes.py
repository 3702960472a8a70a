# SPDX-License-Identifier: GPL-3.0-or-later
import re

import numpy as np
import pytest
from checks import SCHEMES, cell_steps, gap, refused
from foamcase import mesh_of
from seas import FLAT, STILL, X, Y, box, fault, quake, same_on_ranks_and_restarted, sea, uplift
from watercases import RADIUS, SOLVER

PLACES = f'X {{ expression "{X}"; }} Y {{ expression "{Y}"; }}'
DEGREE = np.radians(RADIUS)


def shaken(new_case, planet, mesh=None, **settings):
    return sea(
        new_case, mesh or box(4e5, 24), planet, FLAT + PLACES, **{"end": 1, "deltaT": 1, **settings}
    )


@pytest.mark.parametrize("rake, expected", [(0, -2.747e-3), (90, -3.564e-2)])
@pytest.mark.parametrize("reference", ["topCentre", "centroid", "bottomCentre", "sift"])
def test_okadas_table(new_case, reference, rake, expected):
    # His case 2, in units of 5 km, with the strike to the east. The one small cell is his point (2, 3).
    rise, run = 1e4 * np.sin(np.radians(70)), 1e4 * np.cos(np.radians(70))
    place, depth = {
        "topCentre": (1, 1),
        "centroid": (0.5, 0.5),
        "bottomCentre": (0, 0),
        "sift": (0, 1),
    }[reference]
    at = (-2500 / DEGREE, (place * run - 15e3) / DEGREE)
    entries = {"strike": 90, "dip": 70, "rake": rake, "length": 15e3, "width": 1e4, "slip": 1}
    planet = quake(fault(at, depth=2e4 - depth * rise, reference=reference, **entries))
    case = shaken(new_case, planet, box(100, 4), end=1e-3).solve(SOLVER)
    assert f"{uplift(case).mean():.3e}" == f"{expected:.3e}"


def test_chiles_uplift_and_magnitude(new_case):
    chile = fault(
        (-72.668, -35.826), depth=35e3, strike=16, dip=14, rake=104, length=450e3, slip=15
    )
    mesh = mesh_of("web", 4320) + "region { lon (-77 -67); lat (-40 -30); }"
    case = shaken(new_case, quake(chile), mesh).solve(SOLVER)
    logged = [float(x) for x in re.search(r"uplift from (\S+) to (\S+) m", case.log).groups()]
    for found in (logged, [uplift(case).min(), uplift(case).max()]):
        assert found == pytest.approx([-2.45, 5.23], rel=0.005)
    assert "Mw 8.92" in case.log and "Warning" not in case.log
    assert gap(case.field("hTotal"), uplift(case)) < 0.01


@pytest.mark.parametrize(
    "dip, rake, step", [(90, 90, 10), (89.99999, 90, 10), (30, 90, 5), (90, 0, 0)]
)
def test_a_fault_that_breaks_the_surface_leaves_its_throw(new_case, dip, rake, step):
    planet = quake(fault(depth=0, strike=0, dip=dip, rake=rake))
    case = shaken(new_case, planet, box(200, 4), end=1e-3).solve(SOLVER)
    east = case.field("X", "0") > 0
    assert uplift(case)[east].mean() - uplift(case)[~east].mean() == pytest.approx(step, abs=0.03)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_faults_slip_in_their_own_times_and_lift_the_coast(new_case, scheme):
    first, second = fault(), fault((1, 0), rake=-60, time=30, riseTime=40)
    coast = f'h0 {{ expression "-{X}/100"; }} hTotal {{ expression "0"; }} {STILL}'
    settings = {"scheme": scheme, "end": 80, "writeInterval": 20, "deltaT": 10}
    both, one = (
        sea(new_case, box(4e5, 24), planet, coast, **settings).solve(SOLVER)
        for planet in (quake(first, second), quake(first))
    )
    later = uplift(both) - uplift(one)
    for time, share in (("20", 0), ("40", 0.25), ("60", 0.75)):
        assert gap(uplift(both, time) - uplift(one), share * later) < 0.01
    assert np.abs(later[both.field("h") == 0]).max() > 0.1
    table = both.table("h", SOLVER)
    assert np.ptp(table["mass"] + table["outflow"]) < 1e-12 * table["mass"][0]


ROWS = [[1.5, -0.5, 20, 30, 20, 80, 300, 100, 10], [-1, 0.25, 12.5, 200, 45, -10, 100, 50, 2.5]]
HEADINGS = "longitude,latitude,depth (km),strike,dip,rake,length (km),width (km),slip"
PLAIN = "\n".join([HEADINGS, *(",".join(map(str, row)) for row in ROWS)]) + "\n"


def listed():
    names = ["depth", "strike", "dip", "rake", "length", "width", "slip"]
    scales = [1e3, 1, 1, 1, 1e3, 1e3, 1]
    return quake(
        *(fault(r[:2], **dict(zip(names, np.multiply(r[2:], scales), strict=True))) for r in ROWS)
    )


def from_table(new_case, text, more=""):
    case = shaken(new_case, f'earthquake {{ table "my faults.csv"; {more} }}')
    (case.path / "constant" / "my faults.csv").write_bytes(
        text if isinstance(text, bytes) else text.encode()
    )
    return case


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "\ufeffA model, with slip and depth;;\r\n;;;\r\n"
        + PLAIN.replace(",", ";").replace(".", ",").replace("\n", ";;\r\n"),
        "\n".join(
            ",".join(f'"{c}"' for c in ["name", *line.upper().split(",")[::-1]])
            for line in PLAIN.split("\n")[:-1]
        ),
        PLAIN.replace(",", "\t").replace(" (km)", "_km").replace("\n", "\r\r"),
        "# " + PLAIN.replace(",", "   ").replace("longitude", "Lon[deg]") + "# The end\n",
        PLAIN.replace("slip", "Slip(cm),mu")
        .replace(",10\n", ",1000,4e10\n")
        .replace(",2.5\n", ",250,4e10\n"),
    ],
)
def test_a_table_is_read_as_spreadsheets_save_it(new_case, text):
    wanted = uplift(shaken(new_case, listed()).solve(SOLVER))
    assert gap(uplift(from_table(new_case, text).solve(SOLVER)), wanted) < 1e-9 < wanted.max()


@pytest.mark.parametrize(
    "text, words",
    [
        (PLAIN.replace("rake", "angle"), ["line 1", "no column rake"]),
        (PLAIN.replace("depth (km)", "depth (ft)"), ["depth(ft)", "unit"]),
        (PLAIN.replace("slip", "slip,slip (m)"), ["Two columns"]),
        (PLAIN.replace("12.5", "12,5"), ["line 3", "decimals"]),
        (PLAIN.replace("12.5", ""), ["line 3", "depth", "no number"]),
        (PLAIN.replace(",45,", ",135,"), ["line 3", "dip is 135"]),
        (PLAIN.split("\n", 1)[1], ["headings"]),
        (HEADINGS, ["no fault"]),
        (PLAIN.encode("utf-16"), ["UTF-16"]),
    ],
)
def test_a_bad_table_is_refused(new_case, text, words):
    refused(from_table(new_case, text).prepare(), SOLVER, "my faults.csv", *words)


def write_dtopo(case, cut=0):
    lon, lat = np.meshgrid(np.arange(-5, 5.1, 0.5), np.arange(5, -5.1, -1))
    header = zip(
        [21, 11, 3, 355, -5, 10, 0.5, 1, 20],
        ["mx", "my", "mt", "xlower", "ylower", "t0", "dx", "dy", "dt"],
        strict=True,
    )
    lines = [f"{value} {name}" for value, name in header]
    lines += [" ".join(f"{v:.9e}" for v in row) for k in (1, 3, 2) for row in k * (lon + 0.3 * lat)]
    (case.path / "uplift.tt3").write_text("\n".join(lines[: len(lines) - cut]))
    return case


def test_a_dtopo_file_is_followed_in_time(new_case):
    case = shaken(new_case, 'earthquake { dtopo "uplift.tt3"; }', end=60, writeInterval=5)
    write_dtopo(case).solve(SOLVER)
    shape = (case.field("X", "0") + 0.3 * case.field("Y", "0")) / DEGREE
    for time, factor in (("5", 0), ("20", 2), ("30", 3), ("45", 2.25), ("60", 2)):
        assert gap(uplift(case, time), factor * shape) < 0.04
    refused(write_dtopo(case, cut=1), SOLVER, "uplift.tt3", "672 values", "693")


@pytest.mark.parametrize(
    "planet, words",
    [
        (quake(fault(dip=100)), ["Fault 1", "dip is 100"]),
        (quake(fault(), fault(reference="centroid", depth=5e3)), ["Fault 2", "above the ground"]),
        (quake(fault(reference="top")), ["reference", "bottomCentre"]),
        (quake(fault((35, 140))), ["Entry at", "latitude"]),
        (quake(fault(risetime=3)), ["Did you mean 'riseTime'?"]),
        (quake(), ["Entry faults must be a list"]),
        ("earthquake { }", ["faults table dtopo"]),
        ('earthquake { table "none.csv"; }', ["none.csv"]),
    ],
)
def test_a_bad_earthquake_is_refused(new_case, planet, words):
    refused(shaken(new_case, planet).prepare(), SOLVER, "planetProperties", *words)


@pytest.mark.parametrize(
    "doubtful, words",
    [
        (fault(length=300, width=100), "length of fault 1 looks like kilometres"),
        (fault(depth=20), "depth of fault 1 looks like kilometres"),
        (fault((100, 0)), "off the mesh"),
    ],
)
def test_a_doubtful_fault_draws_a_warning(new_case, doubtful, words):
    assert words in shaken(new_case, quake(doubtful)).solve(SOLVER).log


@pytest.mark.parametrize("scheme", ["GRP", "highOrder 3"])
def test_land_that_sinks_at_an_open_rim_stays_dry(new_case, scheme):
    coast = f'h0 {{ expression "{X} > 0 ? 500 : -3000"; }} hTotal {{ expression "0"; }} {STILL}'
    planet = quake(fault((1, 1), rake=-90, riseTime=300))
    settings = {"scheme": scheme, "end": 400, "writeInterval": 200, "deltaT": 10}
    whole, _ = same_on_ranks_and_restarted(
        lambda: sea(new_case, box(2e5, 16), planet, coast, **settings), ["h", "h0", "hU"]
    )
    ashore = whole.field("h0") > 0
    assert uplift(whole)[ashore].min() < -1 and whole.field("h")[ashore].max() == 0


def test_the_highest_surface_includes_a_sudden_uplift(new_case):
    case = sea(new_case, box(4e5, 24), quake(fault()), FLAT, "maxima {}", end=200, deltaT=50)
    lifted = uplift(case.solve(SOLVER))
    assert (case.field("maxSurface") - lifted).min() > -1e-9
    assert case.field("maxSurface").max() == pytest.approx(lifted.max(), rel=1e-9)


ISLANDS = (
    'h0 { expression "2500*sin(15*y + 1)*cos(11*z) - 2000"; } hTotal { expression "0"; }' + STILL
)
WATCHED = "maxima { arrival 0.02; } gauges { field hTotal; places { a (9 -3); b (0 0); } }"
MAXIMA = ["maxSurface", "maxDepth", "maxSpeed", "arrivalTime"]


def tsunami(new_case, mesh, scheme, more=""):
    planet = quake(fault((-8, 0), length=6e5), fault((-6, 2), time=700, riseTime=600))
    mesh += "region { lon (-30 60); lat (-30 45); walls (south); }"
    settings = {"scheme": scheme, "end": 2000, "writeInterval": 1000, "deltaT": 10}
    return sea(new_case, mesh, f"{planet} manning 0.03; {more}", ISLANDS, WATCHED, **settings)


@pytest.mark.parametrize(
    "mesh, scheme", [("web", "GRP"), ("cubed", "Godunov"), ("web", "highOrder 3")]
)
def test_ranks_and_restarts_change_no_bit(new_case, mesh, scheme):
    whole, cut = same_on_ranks_and_restarted(
        lambda: tsunami(new_case, mesh_of(mesh, 256), scheme), ["h", "h0", "hU", *MAXIMA]
    )
    resumed, unbroken = cut.table("gauges", SOLVER, "1000"), whole.table("gauges", SOLVER)
    for gauge in "ab":
        assert resumed[gauge][-1] == unbroken[gauge][-1]
    assert np.ptp(resumed["b"]) > 1e-3


@pytest.mark.parametrize("scheme", ["Godunov", "GRP"])
@pytest.mark.parametrize(
    "mesh",
    [
        mesh_of("web", 640) + "refine ( { lon (-5 5); lat (0 9); levels 1; } );",
        mesh_of("cubed", 512),
        mesh_of("icosahedral", 256),
    ],
)
def test_skipping_changes_no_bit(new_case, mesh, scheme):
    skipping, full = (
        tsunami(new_case, mesh, scheme, more).solve(SOLVER) for more in ("", "skipRest no;")
    )
    for name in ("h", "hU", *MAXIMA):
        assert gap(skipping.field(name), full.field(name)) == 0
    for name, column in full.table("h", SOLVER).items():
        assert gap(skipping.table("h", SOLVER)[name], column) <= 1e-13 * np.abs(column).max()
    assert 0.4 < np.mean(full.field("maxSpeed") == 0) < 0.95
    assert 0 < cell_steps(skipping) < 0.9 * cell_steps(full)
