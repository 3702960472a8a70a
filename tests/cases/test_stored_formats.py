"""tests/data keeps cases as each format version wrote them. Each has two times; a restart from the
first must arrive at the second, within the difference that a better scheme may make."""

import re
import shutil

import pytest
from checks import gap
from foamcase import CONTROL, ROOT, Case
from watercases import SOLVER

FORMATS = sorted(d.name for d in (ROOT / "tests" / "data").glob("format*"))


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


@pytest.mark.parametrize("version", FORMATS)
def test_a_stored_dictionary_still_describes_its_mesh(tmp_path, version):
    case = stored(tmp_path, version, "scalar")
    again = case.copy("again")
    again.run("sphereMesh")
    for file in (case.path / "constant" / "polyMesh").iterdir():
        then, now = (
            f.read_text().split("}", 1)[1] for f in (file, again.path / file.relative_to(case.path))
        )
        assert then.split() == now.split()
