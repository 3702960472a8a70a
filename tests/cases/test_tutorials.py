# SPDX-License-Identifier: GPL-3.0-or-later
"""Each tutorial checks its own figures; here they run in a copy."""

import shutil
import subprocess

import pytest
from foamcase import ROOT

TUTORIALS = ROOT / "tutorials"
OUTPUT = shutil.ignore_patterns(*(ROOT / "etc" / "tutorialOutput").read_text().split())


def quick():
    scripts = sorted(TUTORIALS.glob("*/*/Allrun"))
    return [
        str(s.parent.relative_to(TUTORIALS))
        for s in scripts
        if "# Takes minutes" not in s.read_text()
    ]


@pytest.mark.parametrize("name", quick())
def test_tutorial(name, tmp_path):
    copy = shutil.copytree(TUTORIALS / name, tmp_path / name, ignore=OUTPUT)
    done = subprocess.run([copy / "Allrun"], capture_output=True, text=True)
    assert done.returncode == 0 and " ok " in done.stdout and not done.stderr, (
        done.stdout + done.stderr
    )
    assert list(copy.rglob("*.foam"))


def test_a_missed_figure_fails_the_tutorial(tmp_path):
    copy = shutil.copytree(TUTORIALS / "paper" / "steadyState", tmp_path / "case", ignore=OUTPUT)
    schemes = copy / "system" / "fvSchemes"
    schemes.write_text(schemes.read_text().replace("GRP", "Godunov"))
    done = subprocess.run([copy / "Allrun"], capture_output=True, text=True)
    assert done.returncode == 1 and "FAILED" in done.stdout


def test_an_unknown_tutorial_is_refused_with_the_list():
    done = subprocess.run([TUTORIALS / "Allrun", "nothing"], capture_output=True, text=True)
    assert done.returncode == 1 and "paper/steadyCap" in done.stderr
