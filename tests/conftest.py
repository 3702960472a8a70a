# SPDX-License-Identifier: GPL-3.0-or-later
import itertools
import os
import re
from pathlib import Path

import pytest
from foamcase import Case

os.environ["FOAM_SIGFPE"] = "true"
os.environ["SPHEREFOAM_PICTURES"] = "no"


STOCK_PROGRAMS = """blockMesh checkMesh decomposePar extrudeMesh foamDictionary foamToVTK postProcess
    reconstructPar renumberMesh scalarTransportFoam subsetMesh topoSet transformPoints""".split()  # noqa: SIM905


ORG_LINE = not os.environ["WM_PROJECT_VERSION"].startswith("v")

# What openfoam.org's line cannot do, by the text in a case's controlDict that asks for it
ORG_LACKS = {
    r"writeControl\s+none": "writeControl none",
    r"stopAt\s+(?!endTime)": "stopAt but endTime",
    r"lib\w+FunctionObjects|libsampling": "function objects of these names",
    r"OptimisationSwitches": "switches in a case's controlDict",
}


def skip_on_the_org_line(case, program):
    if program == "wmake":
        pytest.skip("this C++ is written for openfoam.com's line")
    if list(case.path.glob("*/fvOptions")):
        pytest.skip("openfoam.org's line has no fvOptions")
    for controls in case.path.glob("system/controlDict"):
        for pattern, feature in ORG_LACKS.items():
            if re.search(pattern, controls.read_text(errors="replace")):
                pytest.skip(f"openfoam.org's line has no {feature}")


@pytest.fixture(autouse=True)
def skip_what_this_openfoam_cannot_do(monkeypatch):
    attempt = Case.attempt

    def attempt_or_skip(case, program, *arguments, **options):
        if ORG_LINE:
            skip_on_the_org_line(case, program)
        stock = program in STOCK_PROGRAMS
        if stock and not (Path(os.environ["FOAM_APPBIN"]) / program).exists():
            pytest.skip(f"this OpenFOAM has no {program}")
        status, output = attempt(case, program, *arguments, **options)
        if stock and status and 'IOstream "sha1"' in output:
            pytest.skip(
                f"this OpenFOAM's {program} cannot run any function object (the sha1 fault)"
            )
        return status, output

    monkeypatch.setattr(Case, "attempt", attempt_or_skip)


@pytest.fixture(autouse=True, scope="session")
def keep_mpi_runs_apart(tmp_path_factory):
    """An mpirun of Open MPI 4 that ends removes the directory that another has just begun to use."""
    os.environ["OMPI_MCA_orte_tmpdir_base"] = str(tmp_path_factory.mktemp("mpi"))  # noqa: SIM112


@pytest.fixture
def tmp_path(tmp_path_factory):
    """Unlike pytest's own, it lacks the test's name, whose words every log would then hold."""
    return tmp_path_factory.mktemp("t")


@pytest.fixture
def new_case(tmp_path):
    numbers = itertools.count()
    return lambda **settings: Case(tmp_path / f"case{next(numbers)}", **settings)


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        count = {
            kind: len(reporter.stats.get(kind, []))
            for kind in ("passed", "failed", "error", "skipped")
        }
        skipped = f", {count['skipped']} skipped" if count["skipped"] else ""
        print(f"{count['passed']} passed, {count['failed'] + count['error']} failed{skipped}")
