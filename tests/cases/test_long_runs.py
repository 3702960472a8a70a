# SPDX-License-Identifier: GPL-3.0-or-later
"""Days of shallow water over relief, and the watch on its energy."""

import re

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap
from foamcase import mesh_of
from seas import STILL, X, Y, box, fault, quake, same_on_ranks_and_restarted, sea
from watercases import (
    DAY,
    FALSE_ENERGY,
    RADIUS,
    SOLVER,
    hump_on_relief,
    on_earth,
    seamount_current,
    walled_box,
)

HUMP = f"exp(-({X}^2 + {Y}^2)/2e5^2)"


def wave_energy(case, start="0"):
    return case.table("h", SOLVER, start)["waveEnergy"]


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_a_hump_dies_away_in_a_real_sea(new_case, mesh, scheme):
    cells = mesh_of(mesh, 1024) + walled_box(17, 29, 33, 41)
    case = new_case(mesh=cells, fields=hump_on_relief(20, 36, 0.7), scheme=scheme, end=4 * DAY)
    energy = wave_energy(on_earth(case).solve(SOLVER))
    assert len(energy) > 3000 and energy.max() == energy[0] and energy[-1] < 0.02 * energy[0]
    assert np.linalg.norm(case.field("U"), axis=1)[case.field("h") > 200].max() < 0.02
    assert FALSE_ENERGY not in case.log


@pytest.mark.parametrize("scheme", SCHEMES[1:])
def test_a_current_round_a_seamount_keeps_more_of_its_speed_on_a_finer_mesh(new_case, scheme):
    changes = []
    for cells in (3, 6):
        case = new_case(scheme=scheme, end=2 * DAY, **seamount_current(cells))
        start = on_earth(case, (1, 0, 0)).solve(SOLVER).field("U", "0")
        changes.append(np.linalg.norm(case.field("U") - start) / np.linalg.norm(start))
        assert wave_energy(case)[-1] < wave_energy(case)[0]
    assert changes[1] < 0.5 * changes[0]


@pytest.mark.parametrize("scheme", SCHEMES[1:])
def test_a_river_goes_critical_over_a_crest(new_case, scheme):
    """Bernoulli's head is 1.5 critical depths above the crest, all along the stream."""
    crest, inner = 4.0, f"exp(-({X}/2e3)^2)"
    fields = (
        f'h0 {{ expression "{crest}*{inner}"; }} hTotal {{ expression "{X} < 0 ? 7 : 1"; }}{STILL}'
    )
    cells = "type web; nLongitude 200000; nLatitude 100000;"
    region = "region { lon (-0.09 0.09); lat (0 0.0054); walls (south north); }"
    case = sea(new_case, cells + region, fields=fields, scheme=scheme, end=3e4).solve(SOLVER)
    depth, speed = case.field("h"), np.linalg.norm(case.field("U"), axis=1)
    reach = case.field("h0") > 0.5
    head = (case.field("hTotal") + speed**2 / (2 * 9.81))[reach]
    discharge = (depth * speed)[reach]
    critical = (discharge.mean() ** 2 / 9.81) ** (1 / 3)
    assert (speed / np.sqrt(9.81 * depth))[reach].max() > 2
    assert gap(discharge / discharge.mean(), 1) < 0.03
    assert gap((head - crest) / (1.5 * critical), 1) < 0.04


@pytest.mark.parametrize("level", [0, 250])
def test_the_wave_energy_is_that_of_the_hump(new_case, level):
    fields = f'h0 {{ expression "-4000"; }} hTotal {{ expression "{level} + 1e-3*{HUMP}"; }}{STILL}'
    case = sea(new_case, box(1e6, 100), fields=fields, end=100).solve(SOLVER)
    assert wave_energy(case)[0] == pytest.approx(9.81 / 2 * 1e-6 * np.pi * 2e5**2 / 2, rel=0.01)


@pytest.mark.parametrize(
    "planet, flow",
    [
        (quake(fault(time=600, riseTime=600)), STILL),
        (f'sources {{ h "1e-4*{HUMP}"; east "1e-5"; }}', STILL),
        ("", f'U {{ east "{X} < -9e5 ? 1 : 0"; north "0"; }}'),
    ],
    ids=["earthquake", "sources", "inflow"],
)
def test_energy_that_is_put_in_raises_no_alarm(new_case, planet, flow):
    fields = 'h0 { expression "-4000"; } hTotal { expression "0"; }' + flow
    case = sea(new_case, box(1e6, 40), planet, fields, end=8000).solve(SOLVER)
    energy = wave_energy(case)
    assert energy.max() > 3 * energy[0] and FALSE_ENERGY not in case.log


def test_the_watch_goes_on_across_ranks_and_restarts(new_case):
    fields = f'h0 {{ expression "1000*{HUMP} - 4000"; }} hTotal {{ expression "{HUMP}"; }}{STILL}'
    whole, parts = same_on_ranks_and_restarted(
        lambda: sea(new_case, box(1e6, 24), fields=fields, end=2000, writeInterval=1000), ["h"]
    )
    assert wave_energy(parts, "1000")[-1] == pytest.approx(wave_energy(whole)[-1], rel=1e-9)


def test_a_gain_of_energy_is_told_with_its_time_and_place(new_case):
    jet = f"exp(-(({X} - {RADIUS}*0.05)^2 + ({Y} + {RADIUS}*0.1)^2)/2e5^2)"
    fields = f'h {{ expression "4000"; }} U {{ east "{jet}"; north "0"; }}'
    case = sea(new_case, box(1e6, 40), fields=fields, end=20, writeInterval=10).solve(SOLVER)
    assert FALSE_ENERGY not in case.log

    state = case.path / "10" / "uniform" / "sphereFoam"
    gain = f"energyGain {wave_energy(case)[-1] * 0.6};"
    state.write_text(re.sub(r"energyGain[^;]*;", gain, state.read_text()))
    log = " ".join(case.control(startTime=10).run(SOLVER).split())
    found = re.search(
        FALSE_ENERGY + r"\. At t = (\d+), 60% .* longitude (\S+), latitude (\S+)\. ", log
    )
    assert found[1] == "10" and gap(np.array(found.groups()[1:], float), [2.86, -5.73]) < 0.3
