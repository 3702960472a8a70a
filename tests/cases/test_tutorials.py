# SPDX-License-Identifier: GPL-3.0-or-later
"""Each tutorial checks its own figures; here they run in a copy, and the long ones coarsely."""

import shutil
import subprocess

import pytest
from foamcase import ROOT
from watercases import FALSE_ENERGY

TUTORIALS = ROOT / "tutorials"
OUTPUT = shutil.ignore_patterns(*(ROOT / "etc" / "tutorialOutput").read_text().split())


@pytest.mark.parametrize(
    "name", [str(s.parent.relative_to(TUTORIALS)) for s in sorted(TUTORIALS.glob("*/*/Allrun"))]
)
def test_tutorial(name, tmp_path):
    copy = shutil.copytree(TUTORIALS / name, tmp_path / name, ignore=OUTPUT)
    done = subprocess.run([copy / "Allrun", "-coarse"], capture_output=True, text=True)
    assert done.returncode == 0 and " ok " in done.stdout and not done.stderr, (
        done.stdout + done.stderr
    )
    assert list(copy.rglob("*.foam"))
    logs = list(copy.rglob("log.*"))
    assert logs and not any(FALSE_ENERGY in log.read_text() for log in logs)


def test_a_missed_figure_fails_the_tutorial(tmp_path):
    copy = shutil.copytree(TUTORIALS / "paper" / "steadyState", tmp_path / "case", ignore=OUTPUT)
    schemes = copy / "system" / "fvSchemes"
    schemes.write_text(schemes.read_text().replace("GRP", "Godunov"))
    done = subprocess.run([copy / "Allrun"], capture_output=True, text=True)
    assert done.returncode == 1 and "FAILED" in done.stdout


def test_an_unknown_tutorial_is_refused_with_the_list():
    done = subprocess.run([TUTORIALS / "Allrun", "nothing"], capture_output=True, text=True)
    assert done.returncode == 1 and "paper/steadyCap" in done.stderr
