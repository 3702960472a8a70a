# SPDX-License-Identifier: GPL-3.0-or-later
import re

import numpy as np

ROUGH = 'u { expression "sin(9*x*y) > 0.2 ? 1 : z*cos(5*x)"; }'
SCHEMES = ["Godunov", "GRP", "highOrder"]
MESHES = ["web", "cubed", "icosahedral"]


def error_in(output):
    """Without what comes before the error: the banner, the command, the progress and warnings."""
    return output.split("FOAM FATAL", 1)[-1]


def refused(case, command, *words, **options):
    """The command stops with an error, not a crash, that has these words, and writes no time."""
    before = case.times()
    status, output = case.attempt(*command.split(), timeout=60, **options)
    assert status == 1, output[-2000:]
    assert "sigFpe::" not in output and "sigSegv" not in output, output[-2000:]
    for word in words:
        assert word in error_in(output), output[-2000:]
    assert case.times() == before


def keeps_mass_and_bounds(case, field="u", area=4 * np.pi):
    table = case.table(field)
    size = max(abs(table["min"][0]), abs(table["max"][0]))
    assert np.abs(table["mass"] - table["mass"][0]).max() <= 1e-12 * size * area
    assert table["min"].min() >= table["min"][0] - 1e-12 * size
    assert table["max"].max() <= table["max"][0] + 1e-12 * size
    assert case.field(field).min() == table["min"][-1]


def cell_steps(case):
    """The updates of cells that the last run made."""
    return int(re.search(r"Cell steps: (\d+)", case.log)[1])


def classes(case):
    """The first classes of local steps in the last run's log: the cells that take each count of steps."""
    line = re.search(r"Local steps at .*", case.log)
    return {
        int(n): int(cells)
        for cells, n in re.findall(r"(\d+) cells take (\d+)", line[0] if line else "")
    }


def gap(a, b):
    return np.abs(a - b).max()
