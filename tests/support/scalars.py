# SPDX-License-Identifier: GPL-3.0-or-later
"""Cases with sources, diffusion and divergent flows."""

import shutil

import numpy as np
from checks import gap
from foamcase import TILTED, potential

STILL = potential("0")

# One radian in a unit of time, about the tilted axis; and a direction that turns with it
TURNING = potential(f"-{TILTED}*u")
TURNED = "((0.8*x - 0.6*z)*cos(t) + (-0.36*x + 0.8*y - 0.48*z)*sin(t))"


def fields(**expressions):
    return " ".join(f'{name} {{ expression "{e}"; }}' for name, e in expressions.items())


def exact(**expressions):
    return " ".join(
        f'{name} {{ type expression; expression "{e}"; }}' for name, e in expressions.items()
    )


def at_start(expression):
    return expression.replace("(t)", "(0)").replace("*t", "*0")


def order(errors):
    return np.log2(errors[0] / errors[1])


def closes(table):
    total = table["mass"] + table.get("outflow", 0) - table.get("added", 0)
    assert np.abs(total - total[0]).max() <= 1e-12 * np.abs(table["mass"]).max()


def same_in_pieces(make, *names, cuts=(2, 1, 2)):
    """A case that writes halfway gives the same bits on several ranks, restarted there."""
    whole = make().solve()
    case = make().prepare()
    for file in whole.path.glob("*.nc"):
        shutil.copy(file, case.path)
    end = case.settings["endTime"]
    ranks = case.decompose(cuts)
    for stop in (end / 2, end):
        case.control(startFrom="latestTime", endTime=stop).run("sphereFoam", ranks=ranks)
    case.run("reconstructPar", "-latestTime")
    for name in names:
        assert gap(case.field(name), whole.field(name)) == 0
        assert gap(whole.field(name), whole.field(name, "0")) > 0
        resumed, unbroken = case.table(name, start=whole.times()[1]), whole.table(name)
        for column in {"mass", "added", "outflow"} & set(unbroken):
            size = np.abs(unbroken["mass"]).max()
            assert abs(resumed[column][-1] - unbroken[column][-1]) <= 1e-12 * size
    return whole
