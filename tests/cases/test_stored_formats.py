"""tests/data keeps cases as format versions and releases wrote them. Each has two times; a restart from
the first must arrive at the second, within the difference that a better scheme may make."""

import re
import shutil

import numpy as np
import pytest
from checks import gap
from foamcase import CONTROL, ROOT, Case
from watercases import SOLVER

FORMATS = sorted(d.name for d in (ROOT / "tests" / "data").glob("format*"))

# Regions with open rims, a wall and a refined box, and the tables of their unbroken runs
RELEASES = sorted(d.name for d in (ROOT / "tests" / "data").glob("release*"))


def stored(tmp_path, version, name):
    case = object.__new__(Case)
    case.path = shutil.copytree(ROOT / "tests" / "data" / version / name, tmp_path / name)
    case.settings = dict(CONTROL)
    return case


def entry(case, time, name):
    text = (case.path / time / "uniform" / "sphereFoam").read_text()
    return [float(word) for word in re.search(rf"\b{name}\s+\(?([^;)]*)", text)[1].split()]


def restarted(case, solver):
    again = case.copy("again")
    shutil.rmtree(again.path / case.times()[-1])
    again.run(solver)
    assert again.times() == case.times()
    return again


@pytest.mark.parametrize("version", FORMATS)
def test_a_stored_scalar_restarts_with_its_time_and_bounds(tmp_path, version):
    case = stored(tmp_path, version, "scalar")
    first, last = case.times()
    assert entry(case, first, "bounds")[1] > 1.02 * case.field("u", first).max()
    again = restarted(case, "sphereFoam")
    assert again.table(start=first)["Time"][0] == 1 / 3
    for name in ("bounds", "fluxRange", "writeOrigin"):
        assert entry(again, last, name) == pytest.approx(entry(case, first, name), abs=1e-15)
    assert gap(again.field(), case.field()) < 0.1 * gap(case.field("u", first), case.field())


@pytest.mark.parametrize("version", FORMATS)
def test_stored_water_restarts_with_its_dry_depth(tmp_path, version):
    case = stored(tmp_path, version, "water")
    first, last = case.times()
    again = restarted(case, SOLVER)
    assert entry(again, last, "dryDepth") == entry(case, first, "dryDepth")
    assert gap(again.field("h"), case.field("h")) < 0.1 * gap(
        case.field("h", first), case.field("h")
    )


def assert_arrives(again, case, name, share):
    """Within a share of what changed between the stored times"""
    first, last = (case.field(name, time) for time in case.times())
    assert gap(again.field(name), last) < share * gap(first, last), name


def assert_budget_goes_on(again, case, name, solver, share):
    first = case.times()[0]
    resumed, unbroken = again.table(name, solver, first), case.table(name, solver)
    for column in ("outflow", "added"):
        (so_far,) = entry(case, first, column)
        assert resumed[column][0] == so_far != 0, column
        assert abs(resumed[column][-1] - unbroken[column][-1]) < share * abs(so_far), column
    total = resumed["mass"] + resumed["outflow"] - resumed["added"]
    assert gap(total, unbroken["mass"][0]) < 1e-12 * unbroken["mass"][0]


@pytest.mark.parametrize("version", RELEASES)
def test_a_regional_scalar_goes_on_with_its_terms_and_its_budget(tmp_path, version):
    case = stored(tmp_path, version, "scalar")
    again = restarted(case, "sphereFoam")
    # The release is no longer split from the decay, which moved u by 1.1e-4 of its change.
    assert_arrives(again, case, "u", 2e-4)
    assert_budget_goes_on(again, case, "u", "sphereFoam", 1e-4)


@pytest.mark.parametrize("version", RELEASES)
def test_a_tsunami_goes_on_with_its_earthquake_budget_maxima_and_gauges(tmp_path, version):
    # The scheme is Godunov, which the correction of water over relief after 0.2.0 moved by 6e-5 of
    # the change. GRP and highOrder were corrected outright, so their old results are no reference.
    # The uplift is now averaged by another quadrature, which moved h0 by 1.3e-4 of its change.
    case = stored(tmp_path, version, "water")
    first, last = case.times()
    with (case.path / "constant" / "planetProperties").open("a") as planet:
        planet.write("obliqueOutflow no;")
    again = restarted(case, SOLVER)
    assert gap(case.field("h0", first), case.field("h0")) > 1, "the second fault is still rising"
    for name in ("h0", "h", "hU", "maxDepth", "maxSpeed", "arrivalTime"):
        assert_arrives(again, case, name, 2e-4 if name == "h0" else 1e-3)
    reached = case.field("maxDepth") > 0.01  # Elsewhere it now follows the ground down.
    assert gap(again.field("maxSurface")[reached], case.field("maxSurface")[reached]) < 1e-3
    assert_budget_goes_on(again, case, "h", SOLVER, 1e-4)
    assert entry(again, last, "dryDepth") == entry(case, first, "dryDepth")
    assert gap(again.field("initialSurface"), case.field("initialSurface")) == 0

    # Some cells had their records before the restart, so only the stored fields can give them.
    for name, now in (("maxSurface", "hTotal"), ("maxDepth", "h")):
        kept = again.field(name) == case.field(name, first)
        assert (again.field(name) - case.field(now, first))[kept].max() > 0.1, name
    assert np.any(again.field("maxSpeed") == case.field("maxSpeed", first))
    assert np.any((again.field("arrivalTime") > 0) & (again.field("arrivalTime") < float(first)))

    resumed, unbroken = again.table("gauges", SOLVER, first), case.table("gauges", SOLVER)
    for gauge in ("deep", "shelf"):
        wanted = np.interp(resumed["Time"], unbroken["Time"], unbroken[gauge])
        assert gap(resumed[gauge], wanted) < 1e-3 * np.ptp(wanted), gauge


@pytest.mark.parametrize(
    "version, name",
    [*((v, "scalar") for v in FORMATS + RELEASES), *((v, "water") for v in RELEASES)],
)
def test_a_stored_dictionary_still_describes_its_mesh(tmp_path, version, name):
    case = stored(tmp_path, version, name)
    again = case.copy("again")
    shutil.rmtree(again.path / "constant" / "polyMesh")
    again.run("sphereMesh")
    for file in (case.path / "constant" / "polyMesh").iterdir():
        then, now = (
            f.read_text().split("}", 1)[1] for f in (file, again.path / file.relative_to(case.path))
        )
        assert then.split() == now.split()
