# SPDX-License-Identifier: GPL-3.0-or-later
import struct

import numpy as np
import pytest
from checks import gap, refused
from foamcase import potential

MESH, FIELDS = "system/sphereMeshDict", "system/setSphereFieldsDict"
FLUX, DIAGNOSTICS = "constant/fluxProperties", "system/sphereDiagnosticsDict"


@pytest.mark.parametrize(
    "text, words",
    [
        ("type webb;", ["type", "cubed icosahedral web"]),
        ("nLongitude 8;", ["Entry type is missing"]),
        ("type web; nLongitude 0; nLatitude 8;", ["nLongitude", "from 4"]),
        ("type web; nLongitude 16; nLatitude 7.5;", ["nLatitude", "whole number"]),
        ("type web; nLongitude 16;", ["Entry nLatitude is missing"]),
        ("type web; nLongitude 16; nLattitude 8;", ["nLattitude", "'nLatitude'"]),
        ("type web; nLongitude 900000; nLatitude 900000;", ["nLongitude", "labels"]),
        ("type cubed; n 99999999999;", ["Entry n"]),
        ("type cubed; n 4; radius -1;", ["Entry radius -1"]),
        ("type cubed; n 4; radius 1,5;", ["radius", "comma"]),
        ("type cubed; n 4; raduis 2;", ["raduis", "'radius'"]),
        ("type icosahedral; level 40;", ["level", "0 to 11"]),
    ],
)
def test_a_senseless_mesh_is_refused_and_the_old_one_stays(new_case, text, words):
    case = new_case().prepare()
    points = (case.path / "constant/polyMesh/points").read_bytes()
    refused(case.write(MESH, text), "sphereMesh", MESH, *words)
    assert (case.path / "constant/polyMesh/points").read_bytes() == points


def test_a_mesh_beyond_the_memory_is_refused(new_case):
    refused(
        new_case(mesh="type cubed; n 1000;"),
        "prlimit --as=2000000000 sphereMesh",
        "GB of memory",
        "Lower n",
    )


@pytest.mark.parametrize(
    "text, words",
    [
        ("flux { type homogenous; }", ["homogenous", "homogeneous potential separable"]),
        ('flux { type homogeneous; f1 "u^"; f2 "0"; f3 "0"; }', ["f1", "Valid names"]),
        ('flux { type homogeneous; f1 "0"; f2 "x*u"; f3 "0"; }', ["f2", "Valid names here: u pi"]),
        ('flux { type homogeneous; f1 "0"; f2 "0"; f3 "log(u)"; }', ["f3", "not finite"]),
        ('flux { type separable; terms ( { r "x"; g "u"; } ); }', ["'g'", "r f"]),
        ('flux { type separable; terms { r "x"; f "u"; } }', ["Entry terms must be a list"]),
        ('flux { type separable; terms ( { r "1/z"; f "u"; } ); }', ['r "1/z"', "not finite"]),
        (potential("0,5*u*x"), ["Entry h", "comma"]),
        (potential("abs(u - x)"), ["Entry h", "cannot be resolved", "tolerance"]),
        (potential("${nothing}*u"), ["${nothing}", "not defined"]),
        ('a "${a}";' + potential("${a}*u"), ["${a}", "itself"]),
        (potential("u+" * 600 + "u"), ["line 2", "1023", "macros"]),
        (f'a "{"u+" * 400}u";' + potential("${a}+" * 13 + "u"), ["Entry h", "10000"]),
        (potential("(" * 200 + "u" + ")" * 200), ["Entry h", "nested"]),
        (potential("1e100*x*u"), ["the waves are so fast"]),
        ("flux { type potential; h “x*u”; }", ["line 2", "curly"]),
        ("feilds (u);" + potential("x*u"), ["feilds", "'fields'"]),
        ("fields (u u);" + potential("x*u"), ["name each field once"]),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "",
)
def test_a_bad_flux_is_refused(new_case, text, words):
    refused(new_case(flux=text).prepare(), "sphereFoam", FLUX, *words)


@pytest.mark.parametrize(
    "scheme, words",
    [
        ("vanLeer", ["GRP Godunov highOrder"]),
        ("GRP superbee", ["superbee", "BarthJespersen", "none"]),
        ("Godunov none", ["no options"]),
        ("highOrder 4", ["3, 5 or 7"]),
    ],
)
def test_an_unknown_scheme_is_refused(new_case, scheme, words):
    refused(new_case(scheme=scheme).prepare(), "sphereFoam", "fvSchemes", *words)


@pytest.mark.parametrize(
    "control, words",
    [
        ({"maxCo": 3}, ["maxCo", "to 1"]),
        ({"maxCO": 0.5}, ["'maxCo'"]),
        ({"deltaT": 0}, ["Entry deltaT 0"]),
    ],
)
def test_bad_controls_are_refused(new_case, control, words):
    refused(new_case().prepare().control(**control), "sphereFoam", "controlDict", *words)


@pytest.mark.parametrize(
    "fields, words",
    [
        ('v { expression "sqrt(z)"; }', ["sqrt(z)", "not finite at longitude"]),
        ('v { expresion "z"; }', ["'expression'"]),
        ('v { east "1"; }', ["Entry north is missing"]),
        ('v { expression "u"; }', ["Valid names here: x y z lon lat t pi"]),
        ('"v w" { expression "z"; }', ["v w", "cannot name a file"]),
    ],
)
def test_one_bad_field_leaves_all_as_they_were(new_case, fields, words):
    case = new_case().prepare()
    before = case.field()
    case.write(FIELDS, f'fields {{ u {{ expression "x"; }} {fields} }}')
    refused(case, "setSphereFields", FIELDS, *words)
    assert gap(case.field(), before) == 0


def test_a_bad_reference_is_refused_before_the_run(new_case):
    refused(
        new_case(exact="u { type axial; axis (1 0 0); }").prepare(),
        "sphereFoam",
        DIAGNOSTICS,
        "not symmetric about this axis",
    )
    refused(new_case(exact="v { type initial; }").prepare(), "sphereFoam", "0/v")


def test_a_field_that_is_missing_nan_or_of_the_wrong_size_is_refused(new_case):
    case = new_case()
    refused(case, "sphereFoam", "Run sphereMesh")
    case.run("sphereMesh")
    refused(case, "sphereFoam", "0/u", "setSphereFields")

    file = case.prepare().path / "0" / "u"
    whole = file.read_bytes()
    file.write_bytes(whole.replace(case.field()[:1].tobytes(), struct.pack("d", np.nan), 1))
    refused(case, "sphereFoam", "0/u", "NaN", "cell 0")

    file.write_bytes(whole)
    case.write(MESH, "type cubed; n 3;").run("sphereMesh")
    refused(case, "sphereFoam", "0/u", "is not equal")


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace(" ", "\t").encode(),
        lambda text: f"// “größer”\n{text.split('}', 1)[1].strip()}".encode(),
    ],
    ids=["crlf", "bom", "tabs", "comment and no header"],
)
def test_our_dictionaries_read_the_same_however_they_are_saved(new_case, resave):
    plain, case = (new_case(exact="u { type initial; }") for _ in range(2))
    for name in (MESH, FIELDS, FLUX, DIAGNOSTICS):
        (case.path / name).write_bytes(resave((case.path / name).read_text()))
    assert case.solve().error() == plain.solve().error()


def test_encodings_that_cannot_be_read_are_named(new_case):
    case = new_case()
    (case.path / MESH).write_bytes((case.path / MESH).read_text().encode("utf-16"))
    refused(case, "sphereMesh", MESH, "UTF-16")
    control = case.path / "system" / "controlDict"
    control.write_bytes(control.read_text().encode("utf-8-sig"))
    refused(case, "sphereMesh", "controlDict", "byte-order mark")


def test_macros_and_includes_lose_no_digit_or_sign(new_case):
    plain = new_case(flux=potential("(-0.123456789012345)^2*(x + y)*u"), writePrecision=6).solve()
    case = new_case(
        mesh="n 32; half 16; type web; nLongitude $n; nLatitude $half;",
        flux='#include "numbers"\nflux { type separable; terms ( { r "${a}^2*$s"; f u; } ); }',
        writePrecision=6,
    )
    (case.path / "constant" / "numbers").write_text('a -0.123456789012345;\ns "x + y";\n')
    assert gap(case.solve().field(), plain.field()) < 1e-15
    assert "Warning" not in case.log


def test_what_is_ignored_draws_a_warning(new_case):
    log = (
        new_case(flux="viscosity 1;" + potential("x*u")).write("constant/fvModels", "").solve().log
    )
    assert "fvModels is ignored" in log
    assert "Unknown keyword 'viscosity'" in log


def test_fields_are_set_at_the_time_that_is_named(new_case):
    case = new_case()
    case.run("sphereMesh")
    case.run("setSphereFields", "-latestTime")
    case.run("sphereFoam")
    result = case.field()
    case.run("setSphereFields", "-time", "3")
    assert case.times() == ["0", "0.5", "3"] and gap(case.field(time="0.5"), result) == 0
    assert gap(case.field(), case.field(time="0")) == 0
    refused(case, "setSphereFields -time 1:2", "Option -time 1:2 selects no time")


def test_a_decimal_comma_in_a_field_is_refused(new_case):
    case = new_case(fields='u { expression "0.5"; }', writeFormat="ascii").prepare()
    file = case.path / "0" / "u"
    file.write_text(file.read_text().replace("uniform 0.5", "uniform 0,5"))
    refused(case, "sphereFoam", "0/u", "comma")


def test_a_byte_order_mark_in_an_included_file_is_refused(new_case):
    case = new_case(flux='a 1;\n#include "more"\n' + potential("${a}*x*u")).prepare()
    (case.path / "constant" / "more").write_text("a 2;", encoding="utf-8-sig")
    refused(case, "sphereFoam", "fluxProperties", "byte-order mark")


def test_other_solvers_controls_pass_but_a_zero_interval_does_not(new_case):
    case = new_case(minDeltaT=1e-6, maxFo=1).solve()
    refused(case.control(writeInterval=0), "sphereFoam", "controlDict", "writeInterval")
