# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's commands are run as they stand, in an empty home directory."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from foamcase import ROOT

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *ROOT.glob("docs/*.md"),
    *ROOT.glob("tutorials/*/*/README.md"),
]


def steps(page):
    """Each block of commands, and the text that follows it"""
    return re.findall(r"```sh\n(.*?)```(.*?)(?=```sh|\Z)", (ROOT / page).read_text(), re.DOTALL)


def run(home, script, directory=None):
    if not (home / "sphereFoam").exists():
        (home / "sphereFoam").symlink_to(ROOT)
    environment = {
        **os.environ,
        "HOME": str(home),
        "XDG_CACHE_HOME": str(Path(os.environ["SPHEREFOAM_CACHE"]).parent),
    }
    done = subprocess.run(
        ["bash", "-ec", script],
        cwd=directory or home,
        env=environment,
        capture_output=True,
        text=True,
    )
    output = done.stdout + done.stderr
    assert done.returncode == 0 and "Warning" not in output, output[-3000:]
    return output


def follow(page, home, figure):
    """Each number in bold is what figure(case) gives after the commands before it, to its digits."""
    case, checked = None, 0
    for script, text in steps(page):
        case = Path(run(home, script + "pwd", case).split()[-1])
        for stated in re.findall(r"\*\*([\d.e-]+)\*\*", text):
            digits = len(re.sub(r"e.*|\.", "", stated).lstrip("0"))
            assert float(f"{figure(case):.{digits}g}") == float(stated), (script, figure(case))
            checked += 1
    assert checked and list(case.glob("postProcessing/sphereView/*.png"))


def table(case, name):
    return np.loadtxt(next(case.glob(f"postProcessing/*/0/{name}.dat")))


def test_getting_started(tmp_path):
    follow("docs/gettingStarted.md", tmp_path, lambda case: table(case, "u")[-1, 3])


def test_a_tracer_on_my_own_winds(tmp_path):
    follow("docs/myWinds.md", tmp_path, lambda case: table(case, "smoke")[-1, 1])


def test_my_own_tsunami(tmp_path):
    follow("docs/myTsunami.md", tmp_path, lambda case: table(case, "gauges")[:, 1].max())


def test_my_own_storm_surge(tmp_path):
    follow("docs/myStorm.md", tmp_path, lambda case: table(case, "gauges")[:, 1].max())


def test_my_own_equations(tmp_path):
    follow("docs/myEquations.md", tmp_path, lambda case: table(case, "errors_rho")[2])


def test_from_python(tmp_path):
    page = (ROOT / "docs/python.md").read_text()
    (tmp_path / "page.py").write_text("\n".join(re.findall(r"(?s)```python\n(.*?)```", page)))
    printed = run(tmp_path, f"{sys.executable} page.py").splitlines()[-1]
    assert f"`{printed}`" in page and (tmp_path / "ensemble.png").exists()


def test_the_readmes_example(tmp_path):
    (example,) = (script for script, _ in steps("README.md") if "sphereView" in script)
    run(tmp_path, example, ROOT)
    assert list(tmp_path.glob("myCase/postProcessing/sphereView/*_map.png"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    links = re.findall(
        r'\]\(([^)\s]+)\)|src="([^"]+)"', re.sub(r"(?s)```.*?```", "", page.read_text())
    )
    for link in (a or b for a, b in links if not a.startswith("http")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text()) if anchor else []
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
        ], link
