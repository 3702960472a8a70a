# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from checks import gap, refused
from foamcase import mesh_of
from scalars import STILL, TURNING, closes, exact, fields, same_in_pieces


def source(su, sp, more="selectionMode all;", field="u", mode="specific"):
    rates = f"injectionRateSuSp {{ {field} ({su} {sp}); }}"
    return f"feed {{ type scalarSemiImplicitSource; volumeMode {mode}; {rates} {more} }}"


def hold(name, value):
    cells = f"selectionMode cellSet; cellSet {name};"
    return f"{name} {{ type scalarFixedValueConstraint; {cells} fieldValues {{ u {value}; }} }}"


def select(case, **heights):
    actions = (
        f"{{ name {name}; type cellSet; action new; source boxToCell; box (-2 -2 {low}) (2 2 {high}); }}"
        for name, (low, high) in heights.items()
    )
    case.write("system/topoSetDict", f"actions ( {' '.join(actions)} );").run("topoSet")
    return case


@pytest.mark.parametrize("directory", ["constant", "system"])
@pytest.mark.parametrize("sp", [-3, 0, 2, -1e9])
def test_a_semi_implicit_source_is_exact(new_case, directory, sp):
    case = new_case(flux=STILL, end=1).write(f"{directory}/fvOptions", source(5, sp)).solve()
    start = case.field(time="0")
    wanted = start * np.exp(sp) + 5 * (np.expm1(sp) / sp if sp else 1)
    assert gap(case.field(), wanted) < 1e-12 and "Warning" not in case.log
    closes(case.table())


def test_a_source_acts_in_its_cells_and_for_its_time(new_case):
    case = select(new_case(flux=STILL, fields=fields(u="0", s="z")).prepare(), north=(0, 2))
    when = "selectionMode cellSet; cellSet north; timeStart 0.123; duration 0.2;"
    case.write("system/fvOptions", source(5, 0, when)).run("sphereFoam")
    assert gap(case.field(), case.field("s", "0") > 0) < 1e-13


def test_an_absolute_source_adds_what_it_does_in_a_stock_solver(new_case):
    case = new_case(flux=STILL, fields=fields(u="0"))
    case.write("system/fvOptions", source(5, 0, mode="absolute")).solve()
    case.run("postProcess", "-func", "writeCellVolumes", "-latestTime")
    assert np.sum(case.field() * case.field("V")) == pytest.approx(2.5, rel=1e-12)
    assert "depends on the shell's thickness" in case.log


def test_a_constraint_holds_against_transport_and_feeds_diffusion(new_case):
    case = new_case(
        mesh=mesh_of("web", 96),
        flux=TURNING + "diffusivity { u 1e4; }",
        fields=fields(u="0", s="z"),
        exact=exact(u="max(-1, min(1, log(tan(pi/4 + 0.9999*lat/2))/log(tan(pi/4 + 17*pi/192))))"),
        end=0.05,
    ).prepare()
    select(case, north=(0.5, 2), south=(-2, -0.5))
    case.write("constant/fvOptions", hold("north", 1) + hold("south", -1)).run("sphereFoam")
    s = case.field("s", "0")
    assert gap(case.field()[abs(s) > 0.5], np.sign(s[abs(s) > 0.5])) == 0
    assert case.error("meanAbs") < 0.002


def test_ranks_and_restarts(new_case):
    when = "selectionMode all; timeStart 0.1; duration 0.3;"
    case = same_in_pieces(
        lambda: new_case(flux=TURNING, writeInterval=0.25).write(
            "system/fvOptions", source(4, -2, when)
        ),
        "u",
    )
    assert case.table()["added"][-1] == pytest.approx(8 * np.pi * (1 - np.exp(-0.6)))


@pytest.mark.parametrize(
    "options, words",
    [
        ("drag { type explicitPorositySource; }", ["drag", "explicitPorositySource", "honour"]),
        ("push { type vectorSemiImplicitSource; }", ["push", "Valid choices"]),
        (source(1, 0, field="T"), ["feed", "is for T", "Valid choices: u"]),
        (source(1, 1e9), ["infinite", "t = ", "latitude"]),
        ("feed { selectionMode all; }", ["Entry type is missing"]),
    ],
)
def test_what_cannot_be_honoured_is_refused(new_case, options, words):
    case = new_case().write("system/fvOptions", options).prepare()
    refused(case, "sphereFoam", "fvOptions", *words)
