# SPDX-License-Identifier: GPL-3.0-or-later
"""Local time steps for shallow water."""

import re

import numpy as np
import pytest
from checks import cell_steps, classes, gap
from foamcase import mesh_of
from scalars import closes, order
from seas import STILL, X, Y, box, fault, quake, same_on_ranks_and_restarted, sea
from watercases import (
    DAY,
    ETOPO5,
    FALSE_ENERGY,
    HARBOUR_GAUGES,
    SOLVER,
    harbour,
    hump_on_relief,
    on_earth,
    unsteady_flow,
    walled_box,
)

# Islands, whose shores cross every change of level
ISLANDS = f"60*sin({X}/9e3)*cos({Y}/7e3) + 20*sin({X}/2e3 + {Y}/3e3) - 30"
NEST = box(5e4, 20) + "refine ( { near (0.03 0.02); within 9e3; levels 3; } );"
HUMP = f"8*exp(-(({X} + 1e4)^2 + {Y}^2)/1e4^2)"
WATCHED = "gauges { fields (hTotal U); places { fine (-0.03 0.01); coarse (-0.3 -0.02); } } maxima { arrival 0.05; }"

FORCES = {
    "nothing": "",
    "friction": "manning 0.03;",
    "weather": f'airPressure "1e5 + 900*sin({X}/2e4 - t/300)"; wind {{ east "20*sin(t/500)"; north 9; }}',
    "viscosity": "viscosity 2e3;",
    "rain": f'sources {{ h "1e-3*exp(-({Y}/1e4)^2) + 0.1*exp(-({X}^2 + {Y}^2)/1e3^2)"; east "-1e-3*Ueast"; }}',
    "rim": 'boundaries { west { incoming "2*sin(t/200)"; } south { discharge "1e6*t/2000"; } }',
    "earthquake": quake(fault(length=4e4, width=2e4, depth=5e3, time=600, riseTime=200)),
}


def islands(new_case, planet="", surface=HUMP, mesh=NEST, **settings):
    fields = f'h0 {{ expression "{ISLANDS}"; }} hTotal {{ expression "{surface}"; }}{STILL}'
    settings = {"end": 2000, "deltaT": 5, "localSteps": "always", **settings}
    return sea(new_case, mesh, planet, fields, WATCHED, **settings)


def misfit(local, single, gauge):
    """The greatest difference of two records, as a share of the peak."""
    ours, theirs = (case.table("gauges", SOLVER) for case in (local, single))
    difference = np.interp(theirs["Time"], ours["Time"], ours[gauge]) - theirs[gauge]
    return np.abs(difference).max() / np.abs(theirs[gauge]).max()


def test_a_harbour_takes_far_fewer_cell_steps_and_its_gauges_see_each(new_case):
    local, single = (
        on_earth(new_case(end=3600, deltaT=50, **harbour(degrees=12), **more))
        .write("system/sphereDiagnosticsDict", HARBOUR_GAUGES + "maxima { arrival 0.05; }")
        .solve(SOLVER)
        for more in ({}, {"localSteps": "no"})
    )
    assert cell_steps(local) < cell_steps(single) / 3
    for gauge in ("bay", "mouth", "shelf"):
        assert misfit(local, single, gauge) < 0.03, gauge
    rows = [len(local.table(name, SOLVER)["Time"]) for name in ("h", "gauges")]
    assert rows[1] > 8 * rows[0]

    # The longest step is minutes long, and would blur these.
    fine = local.field("nSubsteps") == max(classes(local))
    reached = fine & (single.field("arrivalTime") > 0) & (single.field("h0") < -5)
    assert reached.sum() > 100
    assert gap(*(case.field("arrivalTime")[reached] for case in (local, single))) < 15
    assert gap(*(case.field("maxSurface")[reached] for case in (local, single))) < 0.1


def test_the_order_is_2_across_classes_in_every_norm(new_case):
    refine = "refine ( { lon (-22.5 22.5); lat (0 33.75); levels 2; } );"
    cases = [
        on_earth(
            new_case(
                mesh=mesh_of("cubed", n) + refine,
                scheme="GRP none",
                end=DAY / 4,
                deltaT=1e3,
                localSteps="always",
                **unsteady_flow(),
            )
        ).solve(SOLVER)
        for n in (64, 128)
    ]
    assert all(len(classes(case)) > 2 for case in cases)
    for norm in ("l1", "l2", "linf"):
        assert order([case.error(norm, "h", SOLVER) for case in cases]) > 1.8, norm


@pytest.mark.parametrize("scheme", ["Godunov", "GRP"])
def test_a_lake_stays_at_rest_to_the_bit_among_islands(new_case, scheme):
    case = islands(new_case, "skipRest no;", "0", scheme=scheme).solve(SOLVER)
    assert len(classes(case)) > 2 and cell_steps(case) > 1e5
    assert gap(case.field("h"), np.maximum(-case.field("h0"), 0)) == 0 and not case.field("U").any()


@pytest.mark.parametrize("scheme", ["Godunov", "GRP"])
def test_shores_that_flood_across_classes_keep_mass_and_lose_energy(new_case, scheme):
    walled = NEST.replace("); }", "); walls (west east south north); }", 1)
    case = islands(new_case, "", "3*" + HUMP, walled, scheme=scheme, end=DAY / 2).solve(SOLVER)
    table = case.table("h", SOLVER)
    closes(table)
    assert len(classes(case)) > 2 and table["min"].min() >= 0
    land = case.field("hTotal", "0") < case.field("h0")
    assert (case.field("maxSurface") > case.field("h0") + 1)[land].sum() > 30
    energy = table["waveEnergy"]
    assert energy.max() == energy[0] and energy[-1] < 0.05 * energy[0]
    assert FALSE_ENERGY not in case.log


@pytest.mark.parametrize("force", FORCES)
def test_each_force_acts_as_with_one_step_and_on_ranks_and_after_a_restart(new_case, force):
    local, _ = same_on_ranks_and_restarted(
        lambda: islands(new_case, FORCES[force], writeInterval=1000),
        ("h", "U", "maxSurface", "arrivalTime"),
    )
    closes(local.table("h", SOLVER))
    single = islands(new_case, FORCES[force], localSteps="no").solve(SOLVER)
    assert len(classes(local)) > 2
    difference = np.abs(local.field("h") - single.field("h")).mean()
    assert difference < 0.03
    if force != "nothing":
        plain = islands(new_case).solve(SOLVER)
        assert difference < 0.3 * np.abs(local.field("h") - plain.field("h")).mean()


@pytest.mark.parametrize("force", ["friction", "rim", "earthquake"])
def test_skipping_changes_no_bit(new_case, force):
    mesh = box(2e5, 80) + "refine ( { near (0.03 0.02); within 9e3; levels 3; } );"
    skipping, full = (
        islands(new_case, f"{FORCES[force]} skipRest {choice};", f"{HUMP} > 1 ? 2 : 0", mesh).solve(
            SOLVER
        )
        for choice in ("yes", "no")
    )
    assert classes(skipping) and cell_steps(skipping) < 0.95 * cell_steps(full)
    for name in ("h", "U", "maxSurface"):
        assert gap(skipping.field(name), full.field(name)) == 0, name


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_hump_dies_away_in_a_real_sea_with_refined_coasts(new_case, mesh):
    coasts = f'refine ( {{ relief {{ file "{ETOPO5}"; variable ROSE; }} between (-50 10); levels 2; }} );'
    cells = mesh_of(mesh, 512) + walled_box(17, 29, 33, 41) + coasts
    case = new_case(
        mesh=cells, fields=hump_on_relief(20, 36, 0.7), end=4 * DAY, localSteps="always"
    )
    energy = on_earth(case).solve(SOLVER).table("h", SOLVER)["waveEnergy"]
    assert len(classes(case)) > 2 and energy.max() == energy[0] and energy[-1] < 0.02 * energy[0]
    assert np.linalg.norm(case.field("U"), axis=1)[case.field("h") > 200].max() < 0.02
    assert FALSE_ENERGY not in case.log


def test_balanced_ranks_share_each_class(new_case):
    case = on_earth(new_case(end=600, deltaT=50, **harbour(degrees=8))).prepare()
    case.write(
        "system/decomposeParDict",
        'numberOfSubdomains 3; method manual; manualCoeffs { dataFile "cellRanks"; }',
    )
    case.run(SOLVER, "-balance")
    assert case.times() == ["0"] and not (case.path / "postProcessing").exists()
    case.run("decomposePar")
    case.run(SOLVER, ranks=3)
    work = [case.field("nSubsteps", f"processor{rank}/600").sum() for rank in range(3)]
    assert max(work) < 1.1 * min(work)


def test_a_restart_may_switch_local_steps_off_and_on(new_case):
    case = islands(new_case, writeInterval=500, startFrom="latestTime").prepare()
    for end, choice in ((500, "always"), (1000, "no"), (1500, "always")):
        case.log = case.control(endTime=end, localSteps=choice).run(SOLVER)
        assert bool(classes(case)) == (choice != "no")
    single = islands(new_case, end=1500, localSteps="no").solve(SOLVER)
    assert np.abs(case.field("h") - single.field("h")).mean() < 0.02


def test_the_log_says_that_high_order_keeps_one_step(new_case):
    case = islands(new_case, scheme="highOrder", end=20).solve(SOLVER)
    assert not classes(case) and re.search("With highOrder.* no local steps", case.log)


def test_a_long_fixed_step_takes_up_local_steps_after_an_earthquake(new_case):
    fixed, adjusted = (
        on_earth(new_case(end=1800, **harbour(degrees=8), **more))
        .write("constant/planetProperties", "g 9.81; Omega (0 0 0);" + quake(fault((-3, 0))))
        .solve(SOLVER)
        for more in ({"adjustTimeStep": "no", "deltaT": 1800}, {"deltaT": 50})
    )
    assert classes(fixed) and cell_steps(fixed) < 1.3 * cell_steps(adjusted)
