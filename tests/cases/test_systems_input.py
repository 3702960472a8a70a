# SPDX-License-Identifier: GPL-3.0-or-later
"""The usual slips in a typed system are refused by name, before anything is written."""

import pytest
from checks import error_in, refused
from foamcase import mesh_of
from lawcases import SOUND, gas, gas_fields, scalar, vector

RESTING = gas_fields("1", "(2 + x)")
REGION = mesh_of("web", 32) + "region { lon (0 90); lat (0 45); walls (south); }"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('m_t "m_t*v";', "", ["lacks the component m_t"]),
        ('m_n "', 'm "', ["names m,", "rho m_n m_t E"]),
        ('m_t "m_t*v"', 'm_t "m_t"', ["flux of m_t", "reversed"]),
        ('rho "m_n"', 'rho "abs(m_n)"', ["flux of rho", "reversed"]),
        ('"(E + p)*v"', '"E*v + p"', ["flux of E", "reversed"]),
        ('"v - c" "v + c"', '"v - c/2" "v + c/2"', ["does not enclose", "longitude"]),
        ('"v - c" "v + c"', '"v + c" "v - c"', ["does not enclose", "least speed"]),
        ('"v - c" "v + c"', '"-c" "abs(v) + c"', ["waveSpeeds changes", "reversed"]),
        ('"v - c" "v + c"', '"v + c"', ["waveSpeeds", "the least and the greatest"]),
        ("v + p", "v - p", ["complex eigenvalues", "hyperbolic"]),
        ("sqrt(1.4*p/rho)", "sqrt(-p)", ["waveSpeeds is not finite", "rho = 1"]),
        ('v "m_n/rho"', 'v "m_n/rho + 0*c"', ["uses c", "not defined before"]),
        ('v "m_n/rho"', 'v "m_east/rho"', ["m_east", "Valid names", "m_n"]),
        ("let {", 'let { z "1";', ["name z"]),
        ("let {", 'let { rho "1";', ["name rho"]),
        ("(rho p)", "(rho v)", ["positive", "Valid choices: rho E p c"]),
        ("positive", "postive", ["postive", "positive"]),
        ("fields (rho m E);", "", ["fields is missing"]),
        ("(rho m E)", "(rho m E rho)", ["name rho"]),
        ("(rho m E);", '(rho m E); sources { m "1"; }', ["names m,", "m_east m_north"]),
        ("(rho m E);", '(rho m E); sources { E "v"; }', ["uses v", "normal"]),
        ("(rho m E);", "(rho m E); diffusivity { rho 1; }", ["diffusivity", "system"]),
        ("(rho m E);", "(rho m E); density rho;", ["density", "system"]),
        ("(rho m E);", "(rho m E); boundaries { west { m_east 1; } }", ["lacks m_north"]),
        ("(rho m E);", "(rho m E); boundaries { south { rho 1; } }", ["south", "no open patch"]),
        ("(rho m E);", "(rho m E); boundaries { west { p 1; } }", ["'p'", "m_east"]),
        (
            "(rho m E);",
            "(rho m E); boundaries { west { rho 1; m_east 9; m_north 0; E 1; } }",
            ["not finite", "E = 1"],
        ),
        ("positive", 'contactSpeed "c"; positive', ["contactSpeed changes", "reversed"]),
        ("(rho m E)", "(rho m_n m_t E)", ["only their vector, m"]),
        ("(rho m E);", "(rho m E); positive (p);", ["positive", "Move it inside"]),
        ("positive", 'sources { E "1"; } positive', ["sources", "Move it out"]),
        ("type system", "type systems", ["Valid choices", "system"]),
    ],
)
def test_a_slip_in_the_law(new_case, old, new, words):
    assert old in gas()
    case = new_case(mesh=REGION, flux=gas().replace(old, new), fields=RESTING).prepare()
    refused(case, "sphereFoam", "fluxProperties", *words)
    assert not (case.path / "postProcessing").exists()


def test_a_slip_is_named_on_several_ranks(new_case):
    flux = gas().replace("sqrt(1.4*p/rho)", "sqrt(1.4*p/rho)*(z > 0.5 ? 0.5 : 1)")
    case = new_case(flux=flux, fields=RESTING).prepare()
    refused(case, "sphereFoam", "does not enclose", ranks=case.decompose((1, 1, 2)))


def test_a_contact_that_is_no_wave_draws_a_warning(new_case):
    for speed, warned in ("v", False), ("m_t/rho", True):
        log = new_case(flux=gas(f'contactSpeed "{speed}";'), fields=RESTING, end=0.01).solve().log
        assert ("no wave has that speed" in log) == warned


@pytest.mark.parametrize("medium, warned", [("(z > 0.3 ? 2 : 1)", True), ("(2 + z)", False)])
@pytest.mark.parametrize("name", ["K", None])
def test_a_medium_that_jumps_draws_a_warning(new_case, medium, warned, name):
    flux = SOUND.replace('p "v_n"; v_n "p"', f'p "v_n/{name or medium}"; v_n "p*{name or medium}"')
    case = new_case(
        flux=flux, fields=scalar("p", "x") + vector("v") + scalar("K", medium), end=0.01
    )
    assert ("The medium jumps" in case.solve().log) == warned


def test_the_tables_keep_their_rows_when_a_run_stops(new_case):
    case = new_case(flux=gas() + 'sources { E "-20"; }', fields=RESTING, end=1).prepare()
    refused(case, "sphereFoam", "not positive")
    assert len(case.table("E")["min"]) > 3


def test_schemes(new_case):
    case = new_case(flux=gas(), fields=RESTING, scheme="highOrder").prepare()
    refused(case, "sphereFoam", "highOrder does not work with a system")
    refused(case.scheme("GRP; div(F,E) Gauss Godunov"), "sphereFoam", "rho and E have different")


def test_fields_that_do_not_suit(new_case):
    case = new_case(flux=gas(), fields=gas_fields("1", "(x + 0.5)")).prepare()
    refused(case, "sphereFoam", "p is -", "not positive", "t = 0, longitude")
    refused(
        new_case(flux=SOUND, fields=scalar("p", "1")).prepare(),
        "sphereFoam",
        "volVectorField",
        "0/v",
    )
    walled = 'p { expression "1"; boundaryField { south { type fixedValue; value uniform 2; } } }'
    refused(
        new_case(mesh=REGION, flux=SOUND, fields=walled + vector("v")).prepare(),
        "sphereFoam",
        "fixedValue on patch south",
    )


@pytest.mark.parametrize(
    ("flux", "words"),
    [
        (gas() + 'sources { E "-5*(z > 0.9)"; }', ["sources have done that"]),
        (
            gas().replace('rho "m_n"', 'rho "m_n + (t > 0.2)*50*n_north"'),
            ["rho is -", "even with order 1"],
        ),
        (gas().replace('rho "m_n"', 'rho "m_n*sqrt(1 - 4*t)"'), ["rho is not finite", "t = 0.2"]),
    ],
)
def test_a_state_that_fails_is_named_with_its_time_and_place(new_case, flux, words):
    status, output = (
        new_case(flux=flux, fields=gas_fields("1", "0.5"), end=2)
        .prepare()
        .attempt("sphereFoam", timeout=60)
    )
    assert status == 1
    for word in ["unsound", "at t = 0.", "longitude", "latitude", *words]:
        assert word in error_in(output), output[-1500:]


def test_slips_that_only_draw_a_warning(new_case):
    fields = gas_fields("1", "(z > 0 ? 100 : 1)")
    assert "Warning" not in new_case(flux=gas(), fields=fields, end=0.02).solve().log
    forgetful = gas().replace('"m_t*v"', '"0"')
    assert "not that of one flow" in new_case(flux=forgetful, fields=RESTING, end=0.02).solve().log
    slow = gas(speeds='waveSpeeds ("-c" "c");')
    assert "does not enclose" in new_case(flux=slow, fields=RESTING, end=0.3).solve().log
