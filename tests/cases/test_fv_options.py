# SPDX-License-Identifier: GPL-3.0-or-later
import re

import numpy as np
import pytest
from checks import gap, refused
from foamcase import mesh_of
from regions import following, given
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


def test_an_option_goes_with_any_condition_and_leaves_it_up_to_date(new_case):
    start = given(
        "0", west="type inletOutlet; inletValue uniform 1;", north=following([0, 1], [0, 8])
    )
    wind = 'flux { type velocity; east "cos(lat)"; north "0"; }'
    part = {"mesh": mesh_of("web", 48) + "region { lon (0 60); lat (-20 20); }", "fields": start}
    typed = new_case(flux=wind + 'sources { u "-3*u"; }', **part).solve()
    case = new_case(flux=wind, writeFormat="ascii", **part)
    case.write("constant/fvOptions", source(0, -3)).solve()
    assert typed.field().max() > 0.5 and gap(case.field(), typed.field()) < 1e-12
    assert re.search(r"value\s+uniform 4;", (case.path / "0.5" / "u").read_text())


def test_a_release_is_not_split_from_an_options_decay(new_case):
    flux = STILL + "releases ( { at (10 20); rate 3; } );"
    case = new_case(flux=flux, fields=fields(u="0"), end=2, deltaT=1)
    rows = case.write("constant/fvOptions", source(0, -40)).solve().table()
    assert len(rows["mass"]) < 5 and rows["mass"][-1] == pytest.approx(3 / 40, rel=1e-12)


OWN_OPTION = """
#include "addToRunTimeSelectionTable.H"
#include "fvMatrices.H"
#include "fvOption.H"
using namespace Foam;
struct Own : fv::option
{
    TypeName("own");
    Own(const word& name, const word& type, const dictionary& dict, const fvMesh& mesh)
        : option(name, type, dict, mesh)
    {
        fieldNames_ = wordList{"floored", "halved", "clock"};
        applied_.resize(3, false);
    }
    void constrain(fvScalarMatrix& equation, const label field) override
    {
        DynamicList<label> low;
        forAll(equation.psi(), i) if (field == 0 && equation.psi()[i] < 0) low.append(i);
        equation.setValues(low, scalarField(low.size(), 0));
    }
    void correct(volScalarField& u) override
    {
        if (u.name() == "halved") u.primitiveFieldRef() /= 2;
        if (u.name() == "clock") u.primitiveFieldRef() += mesh_.time().deltaTValue();
    }
};
defineTypeNameAndDebug(Own, 0);
namespace Foam { namespace fv { addToRunTimeSelectionTable(option, Own, dictionary); } }
"""


def test_an_option_of_the_users_sees_the_true_field_and_step_once_a_step(new_case):
    case = new_case(
        flux=STILL + "fields (floored halved clock);",
        fields=fields(floored="z", halved="1", clock="0"),
    )
    (case.path / "own" / "Make").mkdir(parents=True)
    includes = "-I$(LIB_SRC)/finiteVolume/lnInclude -I$(LIB_SRC)/meshTools/lnInclude"
    (case.path / "own" / "own.C").write_text(OWN_OPTION)
    (case.path / "own" / "Make" / "files").write_text("own.C\nLIB = $(PWD)/libown\n")
    (case.path / "own" / "Make" / "options").write_text(f"EXE_INC = -O0 {includes}\n")
    case.write("constant/fvOptions", 'mine { type own; libs ("$FOAM_CASE/libown.so"); }').prepare()
    case.run("env", f"PWD={case.path}", "wmake", "libso", "own")
    next(case.path.rglob("libown.so")).rename(case.path / "libown.so")
    case.run("sphereFoam")
    steps = len(case.table("clock")["Time"]) - 1
    assert gap(case.field("floored"), np.maximum(case.field("floored", "0"), 0)) == 0
    assert steps > 5 and gap(case.field("halved") * 2**steps, 1) < 1e-12
    assert gap(case.field("clock"), 0.5) < 1e-12
