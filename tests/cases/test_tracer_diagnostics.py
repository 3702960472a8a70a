# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from foamcase import mesh_of, potential


def test_filaments_compare_areas_with_the_start(new_case):
    case = new_case(
        mesh=mesh_of("web", 240),
        fields='u { expression "z > 0 ? 0.8 : 0.1"; }',
        flux=potential("z*u"),
    )
    case.write("system/sphereDiagnosticsDict", "filaments { field u; }").prepare()
    case.write("system/setSphereFieldsDict", 'fields { u { expression "z > 0.5 ? 0.6 : 0.1"; } }')
    case.control(startTime=1, endTime=1.01).solve()
    table = case.table("filaments", start="1")
    assert [table[tau][-1] for tau in ("0.1", "0.15", "0.6", "0.65", "1")] == pytest.approx(
        [100, 50, 50, 0, 0]
    )


@pytest.mark.parametrize(
    "a, b, kind",
    [(0.5, 0.6, "real"), (0.5, 0.8, "unmixing"), (0.5, 0.3, "unmixing"), (1.1, 0.1, "overshoot")],
)
def test_mixing_is_the_distance_from_the_parabola(new_case, a, b, kind):
    case = new_case(
        fields=f'u {{ expression "{a}"; }} v {{ expression "{b}"; }}',
        flux="fields (u v);" + potential("z*u"),
    )
    table = (
        case.write("system/sphereDiagnosticsDict", "mixing { first u; second v; }")
        .solve()
        .table("mixing")
    )
    s = np.linspace(0.1, 1, 100001)
    distance = np.hypot((a - s) / 0.9, (b - 0.9 + 0.8 * s**2) / 0.792).min()
    for name in ("real", "unmixing", "overshoot"):
        assert table[name][-1] == pytest.approx(distance if name == kind else 0, abs=1e-8)
