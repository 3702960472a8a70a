# SPDX-License-Identifier: GPL-3.0-or-later
"""A newcomer's slips, each of which must be named with its remedy."""

import pytest
from checks import refused
from foamcase import mesh_of, potential
from seas import FLAT, box, fault, quake, sea
from watercases import SOLVER

FLUX, DIAGNOSTICS = "constant/fluxProperties", "system/sphereDiagnosticsDict"
WARNED = "This run gave warnings:"


def last_warnings(case, solver="sphereFoam"):
    return case.run(solver).partition(WARNED)[2]


@pytest.mark.parametrize(
    "text, line, entry",
    [
        (f"fields (u)\n{potential('z*u')}", 2, "fields"),
        ('flux\n{\n type potential // the kind\n h "z*u";\n}', 4, "type"),
        ('flux { type potential; h "z*u" }', 2, "h"),
        (
            potential("z*u") + "/* two\nlines */ releases\n(\n{ at (0 0); rate 1; }\n)\n",
            6,
            "releases",
        ),
        (potential("z*u") + "releases ( { at (0 0)\nrate 1; } );", 2, "at"),
    ],
)
def test_a_missing_semicolon_is_found(new_case, text, line, entry):
    _, log = new_case(flux=text).prepare().attempt("sphereFoam")
    assert f"{FLUX}, line {line}: is a semicolon missing after entry {entry}?" in log
    assert log.count("is a semicolon missing") == 1


def test_entries_on_several_lines_draw_no_warning(new_case):
    flux = """#include "speed"
        fields\n(\nu\n);
        flux\n{\ntype\nseparable; terms\n(\n{ r "${a}*z"; f\n"u"; }\n{ r "x"; f "u"; }\n)\n;\n}"""
    case = new_case(flux=flux)
    (case.path / "constant/speed").write_text("a 2;\n")
    assert "Warning" not in case.solve().log and WARNED not in case.log


@pytest.mark.parametrize("value", ["7*86400", '"1990-04-14"'])
def test_a_time_must_be_a_plain_number(new_case, value):
    refused(new_case().control(endTime=value), "sphereMesh", "controlDict", "endTime", "seconds")


@pytest.mark.parametrize("name, words", [('"Two words"', "one word"), ("46404", "a letter")])
def test_a_gauges_name_is_a_word(new_case, name, words):
    case = new_case().write(DIAGNOSTICS, f"gauges {{ field u; places {{ {name} (1 2); }} }}")
    refused(case.prepare(), "sphereFoam", DIAGNOSTICS, name, words)


@pytest.mark.parametrize("name", ["controlDict", "fvSchemes"])
def test_a_missing_header_is_given(new_case, name):
    case = new_case().prepare()
    file = case.path / "system" / name
    header, rest = file.read_text().split("\n", 1)
    file.write_text(rest)
    refused(case, "sphereFoam", f"system/{name}", header)
    file.unlink()
    refused(case, "sphereFoam", "There is no", f"system/{name}")


def test_a_directory_with_a_space_is_named(new_case):
    refused(new_case().copy(" two"), "sphereMesh", "case0 two", "Rename")


def test_the_other_solver_and_the_other_fields_are_offered(new_case):
    case = new_case(fields='dust { expression "z"; }').prepare()
    refused(case, "sphereFoam", FLUX, "fields (dust);")
    refused(case, SOLVER, "planetProperties", "run sphereFoam")


def test_a_step_that_is_not_repeated_after_an_edit_is_noticed(new_case):
    case = new_case().prepare()
    assert not last_warnings(case)
    case.write("system/sphereMeshDict", mesh_of("web", 32) + "radius 2;")
    assert "run sphereMesh and setSphereFields again" in last_warnings(case)
    case.run("sphereMesh")
    assert "The mesh has changed since the fields were set" in last_warnings(case)
    case.run("setSphereFields")
    assert not last_warnings(case)
    case.write("system/setSphereFieldsDict", 'fields { u { expression "x"; } }')
    assert "setSphereFieldsDict has changed" in last_warnings(case)
    assert not last_warnings(case.control(startFrom="latestTime", endTime=1))
    case.write("system/sphereMeshDict", mesh_of("cubed", 16)).run("sphereMesh")
    refused(case, "sphereFoam", "1/u", "the mesh's 96 cells", "setSphereFields")


@pytest.mark.parametrize("name", ["system/sphereDiagnosticDict", "constant/sphereDiagnosticsDict"])
def test_a_misnamed_file_of_diagnostics_is_noticed(new_case, name):
    assert f"{name} is ignored" in last_warnings(new_case().write(name, "").prepare())


def test_a_release_after_the_end_is_noticed(new_case):
    case = new_case(flux=potential("z*u") + "releases ( { at (0 0); from 7; rate 1; } );")
    assert "releases nothing. Check endTime" in last_warnings(case.prepare())


def test_a_radius_in_kilometres_is_noticed(new_case):
    case = sea(new_case, box(4e5, 8), quake(fault()), FLAT, end=0.01)
    assert not last_warnings(case.prepare(), SOLVER)
    case.write("system/sphereMeshDict", box(4e5, 8) + "radius 6371;")
    assert "radius is only 6371 m" in last_warnings(case.prepare(), SOLVER)
