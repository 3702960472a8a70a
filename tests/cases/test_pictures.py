# SPDX-License-Identifier: GPL-3.0-or-later
"""sphereView, spherePlot and the macro for ParaView. Pictures are read back, and their pixels checked."""

import json
import os
import shutil
import sys

import labels
import land
import numpy as np
import pytest
import stored
from checks import MESHES, refused
from foamcase import ROOT, mesh_of, potential
from PIL import Image, ImageSequence

GREY = (205, 200, 190)
YELLOW, PURPLE = (253, 231, 36), (68, 1, 84)
SPOT = 'u { expression "x*cos(2)*cos(0.5) + y*sin(2)*cos(0.5) + z*sin(0.5) > 0.95 ? 1 : 0"; }'


def picture(case, name, program="sphereView"):
    return np.array(
        Image.open(case.path / "postProcessing" / program / name).convert("RGB"), dtype=int
    )


def at(image, lon, lat, frame=(0, 360, -90, 90)):
    """On a map that is twice as wide as it is high"""
    west, east, south, north = frame
    return image[
        round(428 - 395 * (lat - south) / (north - south)),
        round(60 + 790 * (lon - west) / (east - west)),
    ]


def near(colour, other):
    return np.abs(np.array(colour) - other).max() < 14


@pytest.mark.parametrize("mesh", MESHES)
def test_a_spot_is_drawn_where_it_is(new_case, mesh):
    case = new_case(mesh=mesh_of(mesh, 64), fields=SPOT).prepare()
    case.run("sphereView", "-range", "-0e0", "1", "-centre", "115", "29")
    chart, globe = picture(case, "u_0_map.png"), picture(case, "u_0_globe.png")
    assert chart.shape == (540, 880, 3) and globe.shape == (540, 480, 3)
    assert near(at(chart, 115, 29), YELLOW) and near(globe[243, 240], YELLOW)
    assert all(
        near(at(chart, *place), PURPLE) for place in [(115, -29), (245, 29), (1, 88), (359, -88)]
    )
    assert not (chart[36:425, 63:847].min(axis=2) > 250).any(), "no pixel is left out"


def test_a_decomposed_case_looks_the_same(new_case):
    case = new_case(mesh=mesh_of("web", 48), writeFormat="ascii", writeCompression="on").solve()
    case.decompose((2, 1, 2), "-time", "0:")
    case.run("sphereView", "-views", "map")
    whole = picture(case, "u_0.5_map.png")
    shutil.rmtree(case.path / "0.5")
    case.run("sphereView", "-views", "map", "-parallel", "-output", "postProcessing/parts")
    assert (picture(case, "u_0.5_map.png", "parts") != whole).any(axis=2).mean() < 0.01


def test_a_small_region_fills_the_picture_and_shows_its_cells(new_case):
    mesh = mesh_of("web", 1440) + "region { lon (-1 1); lat (-0.5 0.5); }"
    case = new_case(mesh=mesh, fields='u { expression "y > 0 ? 1 : 0"; }').prepare()
    case.run("sphereView", "-mesh")
    chart, frame = picture(case, "u_0_map.png"), (-1, 1, -0.5, 0.5)
    assert near(at(chart, 0.6, 0.4, frame), YELLOW) and near(at(chart, -0.9, -0.4, frame), PURPLE)
    row = chart[100, 470:840, 0] < 235
    assert np.count_nonzero(row[1:] & ~row[:-1]) == 3
    assert near(picture(case, "u_0_globe.png")[230, 400], YELLOW)


def test_the_scales(new_case):
    case = new_case(
        mesh=mesh_of("web", 72),
        fields='u { expression "z > 0.5 ? 3 : z < -0.5 ? -1 : 0"; } v { expression "z > 0.5 ? 1 : z < -0.5 ? 0.01 : 0"; }',
    ).prepare()
    case.run(
        "sphereView", "-views", "map", "-region", "-60", "60", "-30", "30", "-range", "-1", "3"
    )
    assert near(at(picture(case, "u_0_map.png"), 180, 0), (247, 247, 247))
    case.run("sphereView", "-views", "map", "-field", "v", "-scale", "log")
    chart = picture(case, "v_0_map.png")
    assert near(at(chart, 90, -60), (253, 141, 60)), "a hundredth is halfway up four decades"
    assert near(at(chart, 90, 0), (240, 246, 250))


def test_contours_lie_at_the_multiples_of_their_interval(new_case):
    fields = 'u { expression "0"; } v { expression "lat*180/pi + 5"; }'
    case = new_case(mesh=mesh_of("web", 180), fields=fields).prepare()
    case.run("sphereView", "-views", "map", "-field", "u")
    plain = picture(case, "u_0_map.png")
    case.run("sphereView", "-views", "map", "-field", "u", "-contours", "v", "-every", "40")
    drawn = np.abs(picture(case, "u_0_map.png") - plain).sum(2, keepdims=True)
    line = [
        max(at(drawn, 100, lat + d)[0] for d in np.arange(-2, 2, 0.4)) > 20
        for lat in (-45, -25, -5, 15, 35)
    ]
    assert line == [True, False, True, False, True]


def test_an_animation_has_one_scale(new_case):
    flux = potential("0") + 'sources { u "-log(2)*u"; }'
    case = new_case(mesh=mesh_of("web", 64), flux=flux, fields=SPOT, end=2, writeInterval=1).solve()
    case.run("sphereView", "-animate", "-views", "map")
    with Image.open(case.path / "postProcessing/sphereView/u_map.gif") as film:
        spots = [
            at(np.array(f.convert("RGB"), dtype=int), 115, 29) for f in ImageSequence.Iterator(film)
        ]
    assert len(spots) == 3 and all(map(near, spots, [YELLOW, (33, 144, 140), (58, 82, 139)]))


def test_times_of_an_earlier_run_are_drawn_only_on_request(new_case):
    case = new_case(end=1, writeInterval=0.5).solve()
    case.control(endTime=0.5).run("sphereFoam")
    log = case.run("sphereView", "-views", "map")
    assert "are left out: 1" in log and "u_0.5_map.png" in log
    log = case.run("sphereView", "-views", "map", "-time", "1")
    assert "by an earlier run: 1" in log and "u_1_map.png" in log


def test_a_long_title_fits_and_the_names_of_near_gauges_part(new_case):
    mesh = mesh_of("web", 72) + "region { lon (0 30); lat (-30 30); }"
    case = new_case(
        mesh=mesh, flux=potential("0"), startDate='"2001-02-03 04:05:06"', end=3600
    ).solve()
    case.run("sphereView", "-sheet", "a.png")
    ink = picture(case, "a.png").min(axis=2) < 200
    assert ink[:25, -20:].any() and not ink[:, -2:].any()

    case = new_case(fields='u { expression "1"; }').prepare()
    places = "Harbour (180 0); Headland (183 0);"
    case.write("system/sphereDiagnosticsDict", f"gauges {{ field u; places {{ {places} }} }}")
    case.run("sphereView", "-views", "map", "-range", "0", "1")
    ink = picture(case, "u_0_map.png")[:, 420:500].max(axis=2) < 120
    assert ink[208:221].sum() > 30 and ink[238:252].sum() > 30, "one above, and one below"


def test_plots_have_units_and_a_date(new_case):
    fields = 'u { expression "1"; dimensions [1 -2 0 0 0 0 0]; }'
    control = {"startDate": '"2001-02-03 04:05:06"', "writeFormat": "ascii"}
    case = new_case(fields=fields, writeCompression="on", **control).solve()
    assert [stored.units_of(case.path, "u", summed) for summed in (True, False)] == ["kg", "kg/m²"]
    assert "u.png" in case.run("spherePlot")
    assert stored.start_date(case.path) == "2001-02-03 04:05:06"


def test_dry_land_is_grey_and_gauges_are_marked_and_plotted(new_case):
    fields = 'h0 { expression "x > 0.8 ? 1 : -1"; } hTotal { expression "0.01*z"; } U { east "0"; north "0"; }'
    case = new_case(mesh=mesh_of("web", 72), fields=fields, end=0.05)
    case.write("constant/planetProperties", "g 1; Omega (0 0 0);")
    case.write(
        "system/sphereDiagnosticsDict", "gauges { field hTotal; places { A (-160 0); } } maxima {}"
    )
    case.solve("sphereShallowWaterFoam")
    for field in ("hTotal", "maxSurface"):
        case.run("sphereView", "-field", field, "-views", "map")
        chart = picture(case, f"{field}_0.05_map.png")
        assert near(at(chart, 10, 0), GREY) and not near(at(chart, 90, 40), GREY)
        assert near(at(chart, 200, 0), (0, 0, 0))
    case.run("sphereView", "-field", "maxSurface", "-views", "map", "-coasts", "none")
    bare = picture(case, "maxSurface_0.05_map.png")
    assert near(at(bare, 90, 40), at(chart, 90, 40)), "the ground's height does not set the scale"

    def black(image):
        return (image[60:220, 120:600].max(axis=2) < 90).sum()

    case.run("spherePlot")
    before = black(picture(case, "gauges.png", "spherePlot"))
    assert picture(case, "h.png", "spherePlot").size
    (case.path / "constant/A.observed").write_text(
        "# A record\n" + "".join(f"{t / 400} {t % 2}\n" for t in range(20))
    )
    case.run("spherePlot", "gauges")
    assert black(picture(case, "gauges.png", "spherePlot")) > before + 300
    (case.path / "constant/A.observed").write_text("0 1\ntime height\n")
    refused(case, "spherePlot", "A.observed", "2 numbers")


@pytest.mark.parametrize(
    "frame", [(0, 360, -90, 90), (-180, 180, -90, 90), (-100, 40, -60, 60), (330, 355, 55, 70)]
)
def test_earths_land(frame):
    west, east, south, north = frame
    found = land.earth_land(list(frame), (400, 800))
    ashore = [
        (10, 20),
        (-60, -10),
        (135, -25),
        (100, 60),
        (-42, 75),
        (0, -85),
        (-18, 65),
        (0.1, 15),
    ]
    afloat = [(-30, 30), (180, 0), (75, -30), (0, 89), (18, 35), (-25, 60), (-90, 25), (0.1, -30)]
    shown = [
        p for p in ashore + afloat if (p[0] - west) % 360 < east - west and south < p[1] < north
    ]
    assert len(shown) >= 2
    for lon, lat in shown:
        pixel = (
            int(400 * (lat - south) / (north - south)),
            int(800 * ((lon - west) % 360) / (east - west)),
        )
        assert found[pixel] == ((lon, lat) in ashore), (lon, lat)


def test_a_plume_on_earth_has_a_map_beneath(new_case):
    case = new_case(mesh=mesh_of("web", 64) + "radius 6371220;", fields=SPOT).prepare()
    case.run("sphereView", "-scale", "log", "-views", "map")
    assert near(at(picture(case, "u_0_map.png"), 300, -10), GREY)
    case.run("sphereView", "-scale", "log", "-views", "map", "-coasts", "none")
    assert not near(at(picture(case, "u_0_map.png"), 300, -10), GREY)


def test_labels():
    assert labels.describe_time(2.5, 5, "") == "t = 2.5"
    assert labels.describe_time(3600, 13500, "") == "after 1 hour"
    assert (
        labels.describe_time(259200, 259200, "1991-03-14 00:00:00")
        == "1991-03-14 00:00:00 UTC, after 3 days"
    )
    spelt = [
        labels.units_of([*powers, 0, 0, 0, 0])
        for powers in [(0, 1, -1), (0, 0, -1), (1, -2, -1), (0, 0, 0)]
    ]
    assert spelt == ["m/s", "1/s", "kg/(m² s)", ""]


@pytest.mark.parametrize(
    "command, words",
    [
        ("sphereView -field v", "Valid choices: u"),
        ("sphereView -field maxSurface", "maxima {}"),
        ("sphereView -time 7", "stored times: 0 0.5"),
        ("sphereView -time soon", "give numbers"),
        ("sphereView -range 1 0", "LOW below HIGH"),
        ("sphereView -range 0 inf", "finite"),
        ("sphereView -scale log -range 0 1", "above 0"),
        ("sphereView -region 0 10 50 40", "latitudes that rise"),
        ("sphereView -coasts relief", "-coasts earth"),
        ("sphereView -parallel", "no time directory"),
        ("sphereView -sheet a.doc", ".png, .pdf or .svg"),
        ("sphereView -output system/controlDict/x", "another -output"),
        ("spherePlot mass", "Valid choices: u"),
    ],
)
def test_bad_requests(new_case, command, words):
    refused(new_case(mesh=mesh_of("web", 8)).solve(), command, words)


def test_a_damaged_field_is_named(new_case):
    case = new_case().solve()
    file = case.path / "0.5" / "u"
    file.write_bytes(file.read_bytes()[:1500])
    refused(case, "sphereView", "0.5/u")


def test_the_macro_makes_a_map_in_paraview(new_case):
    case = new_case(mesh=mesh_of("web", 36) + "region { lon (-40 60); lat (-30 50); }").solve()
    (case.path / "case.foam").touch()
    report = """
flat = pv.FindSource("Map")
json.dump([flat.GetDataInformation().GetBounds(), flat.CellData["u"].GetRange()], open("found.json", "w"))
"""
    (case.path / "macro.py").write_text(
        (ROOT / "applications/pictures/sphereMap.py").read_text() + report
    )
    request = json.dumps({"stub": "case.foam", "decomposed": False})
    # Without -noreset, the server restarts between two windows, and may refuse the second.
    display = ["xvfb-run", "-a", "-s", "-screen 0 1280x1024x24 -noreset"]
    case.run(
        *display,
        "pvbatch",
        "macro.py",
        PATH=f"/usr/bin:{os.environ['PATH']}",
        SPHEREMAP_REQUEST=request,
    )
    bounds, extremes = json.loads((case.path / "found.json").read_text())
    assert bounds == pytest.approx([-40, 60, -30, 50, 0, 0], abs=1e-3)
    assert extremes == pytest.approx([case.field().min(), case.field().max()], rel=1e-6)


def test_the_globe_turns_to_what_stands_out(new_case):
    case = new_case(
        mesh=mesh_of("cubed", 64),
        fields=SPOT.replace("cos(2)", "cos(4)").replace("sin(2)", "sin(4)"),
    ).prepare()
    case.run("sphereView", "-views", "globe")
    rows, columns = np.nonzero(
        np.abs(picture(case, "u_0_globe.png")[:450] - YELLOW).max(axis=2) < 14
    )
    assert abs(rows.mean() - 243) < 6 and abs(columns.mean() - 240) < 6


def test_a_title_a_colour_map_a_release_and_a_box_in_brackets(new_case):
    flux = potential("0") + "releases ( { at (100 -10); rate 0; } );"
    case = new_case(mesh=mesh_of("web", 64), flux=flux, fields=SPOT).prepare()
    case.run(
        "sphereView",
        "-views",
        "map",
        "-colours",
        "autumn",
        "-title",
        "A $pot",
        "-region",
        "(60 180 -30 30)",
    )
    chart, frame = picture(case, "u_0_map.png"), (60, 180, -30, 30)
    assert chart.shape[0] == 572 and chart[10:32].min() < 50
    assert near(at(chart[32:], 115, 25, frame), (255, 255, 0)) and near(
        at(chart[32:], 170, -25, frame), (255, 0, 0)
    )
    assert near(at(chart[32:], 100, -10, frame), (255, 255, 255))
    refused(case, "sphereView -colours automn", "automn", "viridis")


@pytest.mark.parametrize("east, north", [(1, 0), (0, 1), (-1, -1)])
def test_arrows_point_along_the_vector(new_case, east, north):
    mesh = mesh_of("web", 360) + "region { lon (100 140); lat (-10 10); }"
    case = new_case(
        mesh=mesh, fields=f'u {{ expression "1"; }} v {{ east "{east}"; north "{north}"; }}'
    ).prepare()
    case.run("sphereView", "-views", "map", "-arrows", "v", "-colours", "autumn")
    # One arrow, whose head is its heavier end
    rows, columns = np.nonzero(picture(case, "u_0_map.png")[231:253, 455:477, 0] < 120)
    ink = np.stack([columns, -rows]) - np.array([[10.5], [-10.5]])
    way = np.array([east, north]) / np.hypot(east, north)
    assert abs(np.linalg.eigh(np.cov(ink))[1][:, 1] @ way) > 0.98 and (way @ ink).mean() > 0.3
    refused(case, "sphereView -arrows u", "no vector field u", "Valid choices: v")


def test_the_bar_of_an_animation_has_no_bands(new_case):
    """The field has only two colours, which would leave few for the bar."""
    case = new_case(mesh=mesh_of("web", 64), flux=potential("0"), fields=SPOT).solve()
    case.run("sphereView", "-views", "map", "-animate")
    case.run("sphereView", "-views", "map")
    still, moving = (picture(case, name)[478, 255:625] for name in ("u_0.5_map.png", "u_map.gif"))
    assert np.abs(still - moving).max() < 6 and len(np.unique(moving, axis=0)) > 170


@pytest.mark.parametrize(
    "text, wanted",
    [
        ("2004-02-29T06:00", ["43200"]),
        ("2004-02-29 06:00:00", ["43200"]),
        ("2004-02-29:2004-02-29T18,0", ["0", "43200", "86400"]),
        ("2004-02-29T18:00:2004-03-02", ["86400", "129600"]),
        ("2004-03-01:", ["129600"]),
    ],
)
def test_times_may_be_dates(new_case, text, wanted):
    case = new_case(
        flux=potential("0"), startDate='"2004-02-28 18:00"', end=129600, writeInterval=43200
    ).solve()
    case.run("sphereView", "-views", "map", "-time", text)
    drawn = {file.name for file in (case.path / "postProcessing/sphereView").iterdir()}
    assert drawn == {f"u_{time}_map.png" for time in wanted}


def test_a_date_needs_a_run_that_has_dates(new_case):
    refused(new_case().solve(), "sphereView -time 2004-02-29", "no dates", "startDate")


def test_a_python_without_matplotlib_hands_over_to_the_systems(new_case):
    case = new_case(fields=SPOT + 'v { east "1"; north "x"; }').solve()
    case.run(sys.executable, "-m", "venv", "--without-pip", "bare")
    options = ["-animate", "-arrows", "v", "-time", "0", "-title", "Spot", "-colours", "magma"]
    case.run("sphereView", *options, PATH=f"{case.path}/bare/bin:{os.environ['PATH']}")
    assert picture(case, "u_map.gif").shape == (572, 880, 3)
