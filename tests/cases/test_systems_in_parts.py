# SPDX-License-Identifier: GPL-3.0-or-later
"""Systems on regions, with local steps, on several ranks and restarted."""

import numpy as np
import pytest
from checks import cell_steps, classes, gap
from foamcase import mesh_of
from lawcases import (
    GRADIENT,
    SINE,
    SOUND,
    coriolis,
    gas,
    gas_fields,
    rotating_gas,
    scalar,
    sound_wave,
    vector,
    water,
)
from scalars import closes, order, same_in_pieces

BOX = "region { lon (-30 30); lat (-30 30); }"
STRIP = mesh_of("web", 720) + "region { lon (0 30); lat (-0.5 0.5); walls (north south); }"
NEST = "refine ( { near (20 30); within 0.08; levels 3; } );"
PULSE = scalar("p", "exp(-50*(y^2 + z^2))") + vector("v")


def test_a_wall_is_a_mirror(new_case):
    fields = gas_fields("1", "(1 + 5*exp(-20*((y - 0.2)^2 + z^2)))", "0.2", ("1", "z"))
    whole = new_case(
        mesh=mesh_of("web", 64),
        flux=gas(),
        fields=fields,
        deltaT=0.005,
        adjustTimeStep="no",
        scheme="Godunov",
    )
    half = whole.copy("half").write(
        "system/sphereMeshDict", mesh_of("web", 64) + "region { lat (0 90); walls (south); }"
    )
    north = whole.solve().field("rho")[-len(half.solve().field("rho")) :]
    assert gap(np.sort(north), np.sort(half.field("rho"))) < 1e-7
    assert np.ptp(north) > 0.3 and not half.table("rho")["outflow"].any()


def test_waves_leave_by_an_open_rim_and_not_by_walls(new_case):
    open_box, walled = (
        new_case(
            mesh=mesh_of("web", 192) + BOX.replace("}", walls + "}"),
            flux=SOUND,
            fields=PULSE,
            end=2,
        ).solve()
        for walls in ("", "walls (west east north south);")
    )
    energies = [
        (case.field("p") ** 2).sum() + (case.field("v") ** 2).sum() for case in (open_box, walled)
    ]
    assert energies[0] < 0.02 * energies[1]
    for case in (open_box, walled):
        closes(case.table("p"))


@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_nothing_grows_in_an_open_band_in_thousands_of_steps(new_case, mesh):
    """If the outside followed the inside, p would pass 100."""
    band = mesh_of(mesh, 48) + "region { lat (-60 60); }"
    case = new_case(mesh=band, flux=SOUND, fields=PULSE, end=300).solve()
    assert len(case.table("p")["max"]) > 4000
    assert gap(case.field("p"), 0) < 1e-4 and gap(case.field("v"), 0) < 1e-3


@pytest.mark.parametrize("mesh, thin", [("cubed", 1e-4), ("web", 1e-6), ("icosahedral", 1e-9)])
def test_a_dam_breaks_onto_a_thin_layer_at_the_speed_of_its_front(new_case, mesh, thin):
    fields = scalar("h", f"{SINE} > 0.92 ? 1 : {thin}") + vector("m")
    grp, godunov = (
        new_case(mesh=mesh_of(mesh, 64), flux=water(), fields=fields, scheme=scheme, end=2).solve()
        for scheme in ("GRP", "Godunov")
    )
    assert cell_steps(grp) < 2 * cell_steps(godunov)


def given(name, value, patch="west", kind="fixedValue"):
    key = {"fixedValue": "value", "inletOutlet": "inletValue"}.get(kind)
    entry = f"{key} uniform {value}" if key else f"uniformValue table ((0 {value}) (9 {value}))"
    own = 'east "0"; north "0";' if name == "v" else 'expression "0";'
    return f"{name} {{ {own} boundaryField {{ {patch} {{ type {kind}; {entry}; }} }} }} "


@pytest.mark.parametrize("kind", ["fixedValue", "uniformFixedValue", "inletOutlet"])
def test_fixed_values_send_a_wave_in(new_case, kind):
    """Of p = 1 and an eastward v = 0.5 outside, the part (p + v)/2 runs east."""
    case = new_case(
        mesh=STRIP,
        flux=SOUND,
        fields=given("p", 1, kind=kind) + given("v", "(0 0.5 0)", kind=kind),
        end=0.25,
    ).solve()
    assert case.field("p").max() == pytest.approx(0.75, rel=1e-3)
    assert case.field("p").mean() == pytest.approx(0.75 * 0.25 / np.radians(30), rel=1e-3)
    closes(case.table("p"))


def test_boundaries_give_an_exact_solution(new_case):
    settings = sound_wave()
    size = f"3*{SINE}*sin(sqrt(6)*t)/sqrt(6)"
    values = f'p "(1.5*{SINE}^2 - 0.5)*cos(sqrt(6)*t)"; v_east "-{size}*{GRADIENT[0]}"; v_north "-{size}*{GRADIENT[1]}";'
    settings["flux"] += f'boundaries {{ ".*" {{ {values} }} }}'
    errors = [
        new_case(mesh=mesh_of("web", n) + BOX, scheme="GRP none", **settings)
        .solve()
        .error("l1", "p")
        for n in (96, 192)
    ]
    assert order(errors) > 1.8 and errors[1] < 1e-3


@pytest.mark.parametrize("settings", [sound_wave(), rotating_gas()], ids=["sound", "gas"])
def test_local_steps_keep_the_order_and_the_integrals(new_case, settings):
    field = settings["exact"].split()[0]
    cases = [new_case(mesh=mesh_of("cubed", n) + NEST, **settings).solve() for n in (48, 96)]
    single = new_case(mesh=mesh_of("cubed", 48) + NEST, localSteps="no", **settings).solve()
    even = new_case(mesh=mesh_of("cubed", 48), **settings).solve()
    assert max(classes(cases[0])) >= 4 and cell_steps(single) > 2 * cell_steps(cases[0])
    assert order([case.error("l1", field) for case in cases]) > 1.8
    assert cases[0].error("l1", field) < 1.1 * even.error("l1", field)
    assert cases[0].error("linf", field) < 1.5 * even.error("linf", field)
    assert np.ptp(cases[0].table(field)["mass"]) < 1e-12


def test_local_steps_keep_momentum(new_case):
    """A sharp pulse crosses the classes of a small flat box, in which nothing pushes."""
    mesh = (
        mesh_of("web", 36000)
        + "region { lon (-0.3 0.3); lat (-0.3 0.3); } refine ( { near (0 0); within 4e-4; levels 2; } );"
    )
    hump = "exp(-(y^2 + z^2)/1e-7)"
    case = new_case(
        mesh=mesh,
        flux=SOUND,
        fields=scalar("p", hump) + vector("v", hump, ("1", "0.5")),
        end=1.5e-3,
        deltaT=1e-5,
        localSteps="always",
    ).solve()
    case.run("postProcess", "-func", "writeCellVolumes", "-time", "0")
    before, after = (case.field("V", "0") @ case.field("v", time)[:, 1:] for time in ("0", ""))
    assert len(classes(case)) == 3 and gap(after / before, 1) < 1e-5


BLAST = gas_fields("1", "(distance(20, 30) < 0.15 ? 1e6 : 1)")
PARTING = gas_fields("1", "0.01", f"({SINE} > 0.9 ? 6 : -6)", GRADIENT)


@pytest.mark.parametrize(
    ("mesh", "flux", "fields", "end"),
    [
        (mesh_of("web", 48), gas('contactSpeed "v";') + coriolis("z"), BLAST, 0.01),
        (mesh_of("icosahedral", 32), gas().replace("positive (rho p);", ""), PARTING, 0.2),
        (mesh_of("cubed", 48) + NEST, gas() + 'sources { E "1 + t - 0.1*p"; }', PARTING, 0.2),
        (
            mesh_of("web", 96) + "region { lon (-40 50); lat (-20 50); walls (south); }" + NEST,
            gas() + 'boundaries { west { rho "2 + t"; m_east 1; m_north "z"; E 9; } }',
            BLAST,
            0.01,
        ),
        (
            mesh_of("cubed", 32),
            'fields (rho E); flux { type system; across { rho "E*k*n_east*cos(lat)"; E "rho*n_east*cos(lat)"; } }',
            scalar("rho", "2 + x") + scalar("E", "2 + y") + scalar("k", "2 + y"),
            1,
        ),
    ],
    ids=["contacts", "fallback", "local", "region", "map"],
)
def test_ranks_and_restarts_change_no_bit(new_case, mesh, flux, fields, end):
    def make():
        return new_case(
            mesh=mesh, flux=flux, fields=fields, end=end, writeInterval=end / 2, deltaT=1e-5
        )

    same_in_pieces(make, "rho", "E", cuts=(1, 2, 2))


def test_an_edited_vector_counts_at_a_restart(new_case):
    case = new_case(**rotating_gas() | {"exact": "", "end": 0.01}).solve()
    case.write("system/setSphereFieldsDict", f"fields {{ {vector('m')} }}").run(
        "setSphereFields", "-latestTime"
    )
    log = case.control(startFrom="latestTime", endTime=0.02).run("sphereFoam")
    assert case.table("m", start="0.01")["max"][0] == 0 and "ignored" not in log

    case.write("system/setSphereFieldsDict", f"fields {{ {scalar('m_east', '1')} }}").run(
        "setSphereFields", "-latestTime"
    )
    assert "m_east of time 0.02 is ignored" in case.control(endTime=0.03).run("sphereFoam")
