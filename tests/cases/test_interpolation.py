# SPDX-License-Identifier: GPL-3.0-or-later
"""The entry `interpolation`: what cells that are finer than a file's boxes get."""

import numpy as np
import pytest
from checks import MESHES, gap, refused
from datafiles import write_file
from foamcase import mesh_of
from regions import PLACES, centres, degrees
from watercases import SOLVER

WEB = mesh_of("web", 720) + "region { lon (10 18); lat (2 8); }"


def text_grid(west, south, step, rows):
    header = f"ncols {len(rows[0])}\nnrows {len(rows)}\nxllcorner {west}\nyllcorner {south}\n"
    lines = "".join(" ".join(map(str, row)) + "\n" for row in rows[::-1])
    return f"{header}cellsize {step}\n{lines}"


def both(new_case, mesh, source):
    """h0 is interpolated by default, and u is not."""
    return new_case(mesh=mesh, fields=f"h0 {{ {source} }} u {{ {source} }} {PLACES}")


@pytest.mark.parametrize("kind", MESHES)
def test_a_plane_from_an_uneven_grid_stays_one_across_the_date_line(new_case, kind):
    mesh = mesh_of(kind, 512) + "region { lon (172 188); lat (-6 9); }"
    case = both(new_case, mesh, 'file "data.nc"; variable q;')
    plane = {"q": lambda lon, lat, t: np.degrees(3 * (lon % (2 * np.pi)) - 2 * lat)}
    lats = np.array([-14, -9, -6.5, -3, 1, 3.5, 8, 11, 16])
    write_file(case.path / "data.nc", plane, np.arange(-178.5, 180, 3), lats, units="m")
    lon, lat = degrees(case.prepare())
    assert gap(case.field("h0"), 3 * lon - 2 * lat) < 1e-3
    assert gap(case.field("u"), 3 * lon - 2 * lat) > 3


@pytest.mark.parametrize("kind", MESHES)
@pytest.mark.parametrize("lats", [np.arange(-82.5, 90, 15), np.arange(-90, 91, 15)])
def test_a_smooth_field_is_right_at_the_poles_and_where_the_file_wraps(new_case, kind, lats):
    case = both(new_case, mesh_of(kind, 128), 'file "data.nc"; variable q;')
    tilted = {"q": lambda lon, lat, t: np.cos(lat) * np.sin(lon + 0.5)}
    write_file(case.path / "data.nc", tilted, np.arange(0, 360, 15), lats, units="m")
    x, y, _ = centres(case.prepare()).T
    wanted = y * np.cos(0.5) + x * np.sin(0.5)
    assert gap(case.field("h0"), wanted) < 0.02 and gap(case.field("u"), wanted) > 0.1


def test_the_tiles_of_a_large_file_leave_no_seam(new_case):
    mesh = "type web; nLongitude 14400; nLatitude 360; region { lon (203 207); lat (0 1); }"
    case = both(new_case, mesh, 'file "data.nc"; variable q;')
    slope = {"q": lambda lon, lat, t: np.degrees(lon) + 0 * lat}
    write_file(case.path / "data.nc", slope, np.arange(3600) / 10, np.arange(-2.0, 3), units="m")
    assert gap(case.prepare().field("h0"), degrees(case)[0]) < 1e-9


@pytest.mark.parametrize("step", [0.5, 0.2])
def test_cells_that_are_no_finer_keep_the_exact_means(new_case, step):
    case = both(new_case, WEB, 'file "a.asc";')
    rough = np.random.default_rng(1).normal(size=(50, 50))
    (case.path / "a.asc").write_text(text_grid(9.1, 1.1, step, rough))
    assert gap(case.prepare().field("h0"), case.field("u")) == 0


def test_holes_and_edges_make_no_new_extremum_and_show_the_layer_below(new_case):
    source = 'layers ( { file "low.asc"; } { file "a.asc"; } );'
    case = both(new_case, WEB, source)
    (case.path / "low.asc").write_text(text_grid(0, 0, 30, [[-500]]))
    (case.path / "a.asc").write_text(text_grid(10, 2, 2, [[0, 8, 16], [0, -9999, 16], [0, 8, 16]]))
    lon, lat = degrees(case.prepare())
    h0 = case.field("h0")
    below = (lon > 16) | ((abs(lon - 13) < 1) & (abs(lat - 5) < 1))
    assert (h0[below] == -500).all() and h0[~below].min() == 0 and h0.max() == 16
    south = (lat < 3) & ~below
    assert gap(h0[south], np.clip(4 * (lon[south] - 11), 0, 16)) < 1e-9


def test_the_entry_overrules_the_default_and_a_layer_overrules_its_field(new_case):
    fields = {
        "h0": 'file "a.asc"; interpolation constant;',
        "a": 'layers ( { file "a.asc"; } ); interpolation linear;',
        "b": 'layers ( { file "a.asc"; interpolation constant; } ); interpolation linear;',
    }
    case = new_case(mesh=WEB, fields="".join(f"{k} {{ {v} }}" for k, v in fields.items()))
    (case.path / "a.asc").write_text(text_grid(10, 0, 4, [[0, 8], [0, 8]]))
    case.prepare()
    assert [len(np.unique(case.field(name).round(9))) for name in fields] == [2, 10, 2]
    case.write("system/setSphereFieldsDict", 'fields { a { file "a.asc"; interpolation cubic; } }')
    refused(case, "setSphereFields", "interpolation", "linear")


def test_ranks_give_the_same_bits(new_case):
    case = both(new_case, mesh_of("cubed", 64), 'file "a.asc";')
    rough = np.random.default_rng(2).normal(size=(9, 18))
    (case.path / "a.asc").write_text(text_grid(-180, -90, 20, rough))
    serial = case.prepare().field("h0")
    ranks = case.decompose((1, 1, 2))
    for file in case.path.glob("**/0/h0"):
        file.unlink()
    case.run("setSphereFields", ranks=ranks)
    case.run("reconstructPar", "-withZero")
    assert gap(case.field("h0"), serial) == 0


def run_up(new_case, cell, more=""):
    """NTHMP's solitary wave on a plane beach. The depth is 1, and so is a tenth of a degree."""
    n, height = round(3600 / cell), 0.019
    k = np.sqrt(0.75 * height)
    wave = f"{height}/cosh({k}*(lon*1800/pi - 10 - {19.85 + np.arccosh(np.sqrt(20)) / k}))^2"
    case = new_case(
        mesh=f"type web; nLongitude {n}; nLatitude 3600; radius {1800 / np.pi};"
        "region { lon (0.6 8.6); lat (-0.05 0.05); walls (south north); }",
        fields=f'h0 {{ file "beach.asc"; {more} }} hTotal {{ expression "{wave}"; }}'
        f'U {{ east "-{wave}"; north "0"; }}',
        end=62,
    )
    ground = np.maximum(-1, (10 - (np.arange(450) + 0.5) * 0.2) / 19.85)
    (case.path / "beach.asc").write_text(text_grid(0, -0.06, 0.02, [ground] * 6))
    case.write("constant/planetProperties", "g 1; Omega (0 0 0);")
    case.write("system/sphereDiagnosticsDict", "maxima {}").solve(SOLVER)
    return case.field("maxSurface")[case.field("maxDepth") > 1e-4].max()


def test_the_run_up_on_a_beach_from_a_coarse_file_converges_to_the_exact_one(new_case):
    for cell in (0.05, 0.025):
        assert run_up(new_case, cell) == pytest.approx(0.091, rel=0.03)
    assert run_up(new_case, 0.05, "interpolation constant;") < 0.085
