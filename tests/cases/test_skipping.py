# SPDX-License-Identifier: GPL-3.0-or-later
"""Cells that a tracer has not reached are left out of its steps."""

import numpy as np
import pytest
from checks import cell_steps, gap
from foamcase import TILTED, mesh_of, potential
from scalars import closes, same_in_pieces

# It is fastest far from the tracer, so the empty cells set the step.
WIND = potential(f"({TILTED} + 2*t*max(-x - 0.3, 0)^2)*u")
SPOT = 'expression "max(0.8*x + 0.6*z - 0.99, 0)";'
LATE = "releases ( { field u; at (40 -20); from 0.03; to 0.06; rate 1e-4; } );"
INFLOW = (
    'boundaryField { "(west|south|north)" { type uniformFixedValue;'
    " uniformValue table ((0 0) (0.04 0) (0.1 1)); } }"
)
BOX = "region { lon (-30 150); lat (-60 60); }"


def plume(new_case, mesh, scheme, terms, start=SPOT):
    return new_case(
        mesh=mesh,
        flux=WIND + terms,
        fields=f"u {{ {start} }}",
        scheme=scheme,
        end=0.1,
        writeInterval=0.05,
    )


@pytest.mark.parametrize(
    "mesh, scheme, terms, start",
    [
        (mesh_of("web", 256), "GRP", "", SPOT),
        (mesh_of("web", 256), "GRP none", LATE + 'sources { u "-u"; }', SPOT),
        (mesh_of("cubed", 256), "GRP", LATE + "diffusivity { u 1e-4; }", SPOT),
        (mesh_of("icosahedral", 256), "Godunov", LATE, 'expression "0";'),
        (mesh_of("web", 256) + BOX, "GRP", "", SPOT + INFLOW),
    ],
)
def test_skipping_changes_no_bit(new_case, mesh, scheme, terms, start):
    skipping, full = (
        plume(new_case, mesh, scheme, terms + more, start).solve() for more in ("", "skipRest no;")
    )
    assert gap(skipping.field(), full.field()) == 0
    for name in ("Time", "min", "max", "Co"):
        assert gap(skipping.table()[name], full.table()[name]) == 0
    assert 0 < cell_steps(skipping) < 0.8 * cell_steps(full)
    closes(skipping.table())
    assert 0.3 < np.mean(full.field() == 0) < 0.999


def test_a_plume_crosses_to_an_empty_rank(new_case):
    start = 'expression "max(0.1*x + 0.8*y + 0.59*z - 0.995, 0)";'
    same_in_pieces(lambda: plume(new_case, mesh_of("web", 256), "GRP", LATE, start), "u")
