# SPDX-License-Identifier: GPL-3.0-or-later
import itertools
import os

import pytest
from foamcase import Case

os.environ["FOAM_SIGFPE"] = "true"
os.environ["SPHEREFOAM_PICTURES"] = "no"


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
