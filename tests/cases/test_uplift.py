# SPDX-License-Identifier: GPL-3.0-or-later
"""What the cells get of an earthquake, what that costs, and what a restart makes of it."""

import re
import shutil

import numpy as np
import pytest
from checks import gap, refused
from foamcase import mesh_of
from seas import FLAT, box, fault, quake, same_on_ranks_and_restarted, sea, uplift
from slipmodels import SEA, centres, okada, plane, point, uplift_error, write_table
from watercases import SOLVER


def web(per_degree, lon=(-2, 2), lat=(-2, 2)):
    region = f"region {{ lon ({lon[0]} {lon[1]}); lat ({lat[0]} {lat[1]}); }}"
    return mesh_of("web", 360 * per_degree) + "mergeBelow 0.1;" + region


def planet(case, text):
    return case.write("constant/planetProperties", f"g 9.81; Omega (0 0 0); {text}")


def evaluations(log):
    return int(re.search(r"(\d+) evaluations of Okada", log)[1])


def logged(log):
    return [float(x) for x in re.search(r"uplift from (\S+) to (\S+) m", log).groups()]


def write_grid(case, name, lon, lat, frames, start=0, dt=0):
    """Each frame has its rows from the south."""
    header = [len(lon), len(lat), len(frames), lon[0], lat[0], start]
    header += [lon[1] - lon[0], lat[1] - lat[0], dt]
    rows = np.vstack([frame[::-1] for frame in frames])
    np.savetxt(case.path / name, rows, header="\n".join(map(str, header)), comments="")
    return case


@pytest.mark.parametrize(
    "per_degree, at, top",
    [(2, (0, 0), 5e3), (12, (0, 0), 2e3), (30, (45, 35), 1e3), (8, (179.8, -70), 8e3)],
    ids=["coarse", "plain", "corner of the cube", "date line"],
)
def test_many_subfaults_give_the_means_of_okadas_sum(new_case, per_degree, at, top):
    faults = plane(at, (8, 5), (12e3, 9e3), top)
    west, east = (round(at[0] + side + 180) % 360 - 180 for side in (-2, 2))
    mesh = web(per_degree, (west, east), (at[1] - 2, at[1] + 2))
    case = write_table(sea(new_case, mesh, fields=SEA, end=60), faults).solve(SOLVER)
    assert uplift_error(case, faults, 1 / per_degree, 15, 48 if per_degree < 5 else 16) < 1e-3
    assert logged(case.log) == pytest.approx([uplift(case).min(), uplift(case).max()], rel=1e-5)


def test_the_cost_of_subfaults_hardly_grows_with_the_cells(new_case):
    faults = plane((0, 0), (8, 5), (12e3, 9e3), 8e3)
    coarse, fine = (
        write_table(sea(new_case, web(n, (-1, 1), (-1, 1)), end=1e-3), faults).solve(SOLVER)
        for n in (40, 120)
    )
    assert 0 < evaluations(fine.log) < 1.5 * evaluations(coarse.log)
    assert evaluations(fine.log) < 0.1 * len(faults) * 240**2


@pytest.mark.parametrize(
    "mesh, at",
    [
        (mesh_of("cubed", 1024) + "region { lon (41 49); lat (31 39); }", (45, 35)),
        (mesh_of("icosahedral", 256) + "region { lon (-9 9); lat (-9 9); }", (0, 0)),
        (web(2, (-4, 4), (-4, 4)) + "refine ( { lon (0 1); lat (0 1); levels 2; } );", (0, 0)),
    ],
)
def test_faults_and_a_dtopo_of_them_agree_on_any_mesh(new_case, mesh, at):
    faults = plane(at, (4, 4), (30e3, 20e3), 2e4)
    lon, lat = (middle + np.linspace(-2.5, 2.5, 301) + 1e-4 for middle in at)
    case = write_table(sea(new_case, mesh, fields=SEA, end=60), faults).solve(SOLVER)
    wanted = uplift(case)
    write_grid(case, "d", lon, lat, [okada(faults, point(lon, lat[:, None]))])
    planet(case, "earthquake { dtopo d; }").run(SOLVER)
    inside = np.hypot(*(np.array(centres(case)).T - at).T) < 1.5
    assert gap(uplift(case)[inside], wanted[inside]) < 2e-3 * wanted.max()


def test_a_dtopo_has_its_exact_mean_in_each_cell(new_case):
    # A ridge between two cells' centres, and a plateau with its cliffs inside a single cell
    case = sea(new_case, web(1, (0, 4), (58, 62)), "earthquake { dtopo (a b); }", SEA, end=1)
    write_grid(case, "a", [0.5, 0.9, 1.3], [50, 70], [np.array([[0, 6.0, 0]] * 2)])
    write_grid(case, "b", [3.1, 3.3], [60.6, 60.9], [np.full((2, 2), -5.0)])
    lon, lat = centres(case.solve(SOLVER))
    share = np.diff(np.sin(np.radians([60.6, 60.9]))) / np.diff(np.sin(np.radians([60, 61])))
    wanted = np.array([1.725, 0.675, 0, 0])[lon.astype(int)]
    wanted[(lon > 3) & (lat.astype(int) == 60)] = -share[0]
    assert gap(uplift(case), wanted) < 1e-9
    assert logged(case.log) == pytest.approx([-share[0], 1.725], rel=1e-5)


def slipping(new_case, mesh=None, **settings):
    case = sea(new_case, mesh or web(8), **{"end": 40, "writeInterval": 20, **settings})
    return write_table(case, plane((0, 0), (6, 4), (12e3, 9e3), 3e3))


@pytest.mark.parametrize(
    "mesh", [web(8), mesh_of("cubed", 2048) + "region { lon (-2 2); lat (-2 2); }"]
)
def test_ranks_and_a_restart_in_mid_slip_change_no_bit(new_case, mesh):
    whole, _ = same_on_ranks_and_restarted(lambda: slipping(new_case, mesh), ["h0", "h", "hU"])
    assert gap(uplift(whole, "20"), uplift(whole)) > 0.5


def test_a_restart_computes_only_what_is_still_to_slip(new_case):
    case = slipping(new_case).solve(SOLVER)
    middle, after = (case.control(startTime=t, endTime=60).run(SOLVER) for t in (20, 40))
    assert evaluations(after) == 0 < evaluations(middle) < 0.7 * evaluations(case.log)
    assert gap(case.field("h0", "60"), case.field("h0", "40")) == 0 and "Warning" not in after


def halfway(new_case, text):
    case = sea(new_case, box(4e5, 12), text, FLAT, end=50, deltaT=10).solve(SOLVER)
    return case.control(startTime=50, endTime=100)


def test_an_earthquake_added_at_a_restart_needs_a_later_time(new_case):
    case = planet(halfway(new_case, ""), quake(fault()))
    refused(case, SOLVER, "planetProperties", "never act", "delay, of 50")
    planet(case, f"earthquake {{ faults ( {fault()} ); delay 50; }}").run(SOLVER)
    assert gap(uplift(case), uplift(halfway(new_case, quake(fault())))) < 1e-9 < uplift(case).max()


@pytest.mark.parametrize(
    "edit", [{"slip": 11}, {"riseTime": 90}, {"rake": 81}, {"depth": 2.1e4}, {"time": 60}, None]
)
def test_an_earthquake_edited_in_mid_slip_is_refused(new_case, edit):
    case = halfway(new_case, quake(fault(riseTime=80)))
    planet(case, quake(fault(**{"riseTime": 80, **edit})) if edit else "")
    refused(case, SOLVER, "not the one that had moved h0 by time 50")


def test_a_dtopo_edited_in_mid_slip_is_refused(new_case):
    case = sea(new_case, box(4e5, 12), "earthquake { dtopo d; }", end=50)
    frame = np.array([[0, 1.0], [2, 3]])
    write_grid(case, "d", [0, 1], [0, 1], [0 * frame, frame], dt=80).solve(SOLVER)
    write_grid(case, "d", [0, 1], [0, 1], [0 * frame, frame.T], dt=80)
    refused(case.control(startTime=50, endTime=100), SOLVER, "not the one")


@pytest.mark.parametrize("before", [[fault()], []], ids=["kept", "removed"])
def test_an_aftershock_may_follow_at_a_restart(new_case, before):
    case = halfway(new_case, quake(fault()))
    assert "Warning" not in planet(case, quake(*before, fault(time=70))).run(SOLVER)
    assert gap(uplift(case), 2 * uplift(case, "50")) < 1e-6


@pytest.mark.parametrize("lost", [["h0"], ["h0", "hTotal"], ["h0", "hTotal", "uniform/sphereFoam"]])
def test_a_start_time_without_its_moved_bottom_is_refused(new_case, lost):
    case = halfway(new_case, quake(fault()))
    for name in lost:
        (case.path / "50" / name).unlink()
    refused(case, SOLVER, "h0", "is missing")


def test_the_bottom_from_before_the_earthquake_is_refused(new_case):
    case = planet(halfway(new_case, quake(fault())), "")
    shutil.copy(case.path / "0" / "h0", case.path / "50")
    refused(case, SOLVER, "h0", "from before it")


@pytest.mark.parametrize(
    "text, words",
    [
        (quake(fault(time=50)), "does not act before endTime, 50"),
        (quake(fault(), fault(time=70)), "Part of the earthquake comes after endTime"),
        (quake(fault(), fault((40, 0), slip=1)), "Fault 2, at"),
        (quake(fault(slip=0)), "moves no cell"),
        (f"earthquake {{ faults ( {fault()} ); delay -5; }}", "starts before the run"),
    ],
)
def test_what_will_never_act_is_named(new_case, text, words):
    assert words in halfway(new_case, text).log


def test_a_dtopo_off_the_mesh_is_named(new_case):
    case = sea(new_case, box(4e5, 12), 'earthquake { dtopo ("on.tt3" "off.tt3"); }', end=1)
    for name, west in (("on.tt3", 0), ("off.tt3", 50)):
        write_grid(case, name, [west, west + 1], [0, 1], [np.ones((2, 2))])
    log = case.solve(SOLVER).log
    assert "off.tt3 moves no cell" in log and "on.tt3 moves" not in log
