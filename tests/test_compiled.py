# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs each Catch2 test case as a test of its own."""

import re
import subprocess

import pytest
from foamcase import ROOT, mesh_of


def names(directory):
    sources = sorted((ROOT / "tests" / directory).glob("*.C"))
    return [
        name
        for file in sources
        for name in re.findall(r'TEST_CASE\(\s*"([^"]*)"', file.read_text())
    ]


def selector(name):
    return name.replace(",", r"\,")


@pytest.mark.parametrize("name", names("numerics"))
def test_numerics(name):
    done = subprocess.run(["testNumerics", selector(name)], capture_output=True, text=True)
    assert done.returncode == 0 and "All tests passed" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize("vectors", ["AVX2", "scalar"])
def test_expressions_on_narrower_vectors(vectors):
    command = ["env", f"SPHEREFOAM_VECTORS={vectors}", "testNumerics", "Vector evaluation*"]
    done = subprocess.run(command, capture_output=True, text=True)
    if "No instruction set" in done.stderr:
        pytest.skip(f"this machine has no {vectors}")
    assert done.returncode == 0 and "All tests passed" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize("mesh, ranks", [("web", 0), ("icosahedral", 0), ("cubed", 3)])
def test_plugin(new_case, mesh, ranks):
    case = new_case(mesh=mesh_of(mesh, 32) + "radius 2;").prepare()
    if ranks:
        case.decompose((1, ranks, 1))
    assert "All tests passed" in case.run("testSphereFoam", ranks=ranks)
