# SPDX-License-Identifier: GPL-3.0-or-later
"""Shallow-water cases on the Earth."""

import numpy as np
from checks import gap
from watercases import RADIUS, SOLVER

STILL = 'U { east "0"; north "0"; }'
FLAT = 'h0 { expression "-4000"; } hTotal { expression "0"; }' + STILL

# Metres east and north of longitude 0 on the equator
X, Y = f"({RADIUS}*y)", f"({RADIUS}*z)"


def box(half_width, n):
    """n by n cells round longitude 0 on the equator; the width is in metres."""
    around = 2 * round(n * np.pi * RADIUS / half_width / 2)
    degrees = 180 * n / around
    region = f"region {{ lon ({-degrees} {degrees}); lat ({-degrees} {degrees}); }}"
    return f"type web; nLongitude {around}; nLatitude {2 * round(around / 4)}; {region}"


def sea(new_case, mesh, planet="", fields=FLAT, diagnostics="", **settings):
    case = new_case(mesh=f"radius {RADIUS}; {mesh}", fields=fields, **settings)
    if diagnostics:
        case.write("system/sphereDiagnosticsDict", diagnostics)
    return case.write("constant/planetProperties", f"g 9.81; Omega (0 0 0); {planet}")


def fault(at=(0, 0), **entries):
    entries = {
        "depth": 2e4,
        "strike": 30,
        "dip": 20,
        "rake": 80,
        "length": 3e5,
        "width": 1e5,
        "slip": 10,
        **entries,
    }
    return f"{{ at ({at[0]} {at[1]}); {' '.join(f'{k} {v};' for k, v in entries.items())} }}"


def quake(*faults):
    return f"earthquake {{ faults ( {' '.join(faults)} ); }}"


def uplift(case, time=""):
    return case.field("h0", time) - case.field("h0", "0")


def same_on_ranks_and_restarted(make, names, cuts=(1, 2, 2)):
    whole = make().solve(SOLVER)
    case = make().prepare()
    end, ranks = case.settings["endTime"], case.decompose(cuts)
    for stop in (end / 2, end):
        case.control(startFrom="latestTime", endTime=stop).run(SOLVER, ranks=ranks)
    case.run("reconstructPar", "-latestTime")
    for name in names:
        assert gap(case.field(name), whole.field(name)) == 0, name
    return whole, case
