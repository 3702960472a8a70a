# SPDX-License-Identifier: GPL-3.0-or-later
"""Sources as expressions, and releases at points."""

import numpy as np
import pytest
from checks import MESHES, ROUGH, SCHEMES, gap, refused
from foamcase import TILTED, mesh_of, potential
from regions import PLACES, centres
from scalars import STILL, TURNED, TURNING, closes, exact, fields, order, same_in_pieces


def reacting(new_case, sources, flux=STILL, end=1, **initial):
    names = " ".join(initial)
    return new_case(
        mesh=mesh_of("web", 16),
        flux=f"{flux} fields ({names}); sources {{ {sources} }}",
        fields=fields(**initial),
        end=end,
        deltaT=0.125,
        adjustTimeStep="no",
    )


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_decay_only_scales_the_transport(new_case, scheme):
    plain, decayed = (
        new_case(flux=TURNING + more, fields=ROUGH, scheme=scheme, adjustTimeStep="no", deltaT=0.05)
        for more in ("", 'sources { u "3 - 2*u"; }')
    )
    assert gap(decayed.solve().field(), 1.5 + (plain.solve().field() - 1.5) / np.e) < 1e-12
    closes(decayed.table())
    assert "added" not in plain.table()


@pytest.mark.parametrize(
    "source, solution",
    [
        ("u*(1 - u)", lambda u: u / (u + (1 - u) / np.e)),
        ("300*u*(1 - u)", lambda u: 1 + 0 * u),
        ("-1e9*u^2", lambda u: u / (1 + 1e9 * u)),
        ("-4*sqrt(u)", lambda u: 0 * u),
        ("u > 0 ? -5 : 0", lambda u: 0 * u),
        ("-1 + 0*t", lambda u: u - 1),
        ("cos(40*t)*u", lambda u: u * np.exp(np.sin(40) / 40)),
        ("t > 0.3 && t < 0.55", lambda u: u + 0.25),
        ("1e7*(sin(t) - u)", lambda u: np.sin(1) + 0 * u),
    ],
)
def test_each_cell_follows_its_equation(new_case, source, solution):
    case = reacting(new_case, f'u "{source}";', u="0.5 + 0.4*x").solve()
    wanted = solution(case.field(time="0"))
    assert gap(case.field(), wanted) < 5e-6
    assert wanted.min() < 0 or case.table()["min"].min() >= 0


@pytest.mark.parametrize("k", [1, 1e3, 1e7])
def test_a_chain_of_decays_keeps_its_sum_and_its_signs(new_case, k):
    sources = f'a "-{k}*a"; b "{k}*a - 2*b"; c "2*b";'
    case = reacting(new_case, sources, a="1 + 0.5*z", b="0", c="0").solve()
    start = case.field("a", "0")
    assert gap(case.field("b"), start * k / (k - 2) * (np.exp(-2) - np.exp(-k))) < 2e-6
    assert gap(sum(case.field(name) for name in "abc"), start) < 1e-11
    assert all(case.table(name)["min"].min() >= 0 for name in "abc")


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("source", ["-1e8*u", "-1e8*u*(1 + u)", "-1e8*u*(z > 0)"])
def test_a_stiff_decay_stays_positive_and_shortens_no_step(new_case, scheme, source):
    settings = {"fields": 'u { expression "x > 0.2"; }', "scheme": scheme, "maxDeltaT": 0.01}
    case = new_case(flux=TURNING + f'sources {{ u "{source}"; }}', end=0.1, **settings).solve()
    table = case.table()
    assert len(table["min"]) == 11 and table["min"].min() >= 0 and table["max"].max() <= 1
    assert table["mass"][-1] < (0.5 if "z" in source else 1e-9) * table["mass"][0]


def test_a_source_drives_burgers_beyond_its_first_range(new_case):
    # u = exp(t) s is steady in shape, since the flow goes round that axis.
    flux = potential(f"{TILTED}*exp(u/4)") + 'sources { u "u"; }'
    errors = [
        new_case(
            mesh=mesh_of("web", n),
            flux=flux,
            fields=fields(u=TILTED),
            exact=exact(u=f"exp(t)*{TILTED}"),
            end=1.5,
        )
        .solve()
        .error("l1")
        for n in (32, 64)
    ]
    assert order(errors) > 1.7 and errors[1] < 2e-3


def test_a_narrow_source_is_averaged_and_a_stored_field_is_a_map(new_case):
    spot = "exp(-400*((x - 0.6)^2 + y^2 + (z - 0.8)^2))"
    case = new_case(
        flux=f'{STILL} fields (u v w); sources {{ u "{spot}"; v "e - v"; w "e*v"; }}',
        fields=fields(u="0", v="0", w="0", e=spot),
        end=2,
    ).solve()
    e = case.field("e", "0")
    assert case.table()["added"][-1] == pytest.approx(2 * np.pi / 400, rel=1e-5)
    assert gap(case.field("w"), e * e * (1 + np.exp(-2))) < 1e-6


@pytest.mark.parametrize("scheme", ["GRP", "highOrder"])
def test_the_terminators_sum_stays_constant(new_case, scheme):
    sun = "max(0, 0.47*x - 0.814*y + 0.342*z)"
    x = f"(sqrt(({sun}/4)^2 + 2e-6*{sun}) - {sun}/4)"
    flux = potential("-6e-6*z*u + 1e-5*cos(3e-6*t)*y^2*u")
    sources = f'X "2*{sun}*X2 - 2*X^2"; X2 "-{sun}*X2 + X^2";'
    case = new_case(
        flux=f"{flux} fields (X X2); sources {{ {sources} }}",
        fields=fields(X=x, X2=f"(4e-6 - {x})/2"),
        scheme=scheme,
        end=5e5,
        deltaT=5000,
    ).solve()
    assert gap(case.field("X") + 2 * case.field("X2"), 4e-6) < 4e-15
    assert case.field("X").min() >= 0 and gap(case.field("X"), case.field("X", "0")) > 1e-6


@pytest.mark.parametrize(
    "flow", [TURNING, 'flux { type velocity; east "x"; north "z*cos(lat)"; } density rho;']
)
def test_high_order_keeps_a_constant_sum_of_three_on_any_ranks(new_case, flow):
    sources = 'a "-9*a*(z > 0)"; b "9*a*(z > 0) - 5*b*(x > 0)"; c "5*b*(x > 0)";'
    initial = fields(a="0.5*(y > 0)", b="0.3*(x > z)", c="1 - 0.5*(y > 0) - 0.3*(x > z)", rho="1")

    def make():
        flux = f"{flow} fields (a b c); sources {{ {sources} }}"
        return new_case(flux=flux, fields=initial, scheme="highOrder", writeInterval=0.25)

    case = same_in_pieces(make, "a", "c", cuts=(1, 2, 1))
    assert case.table("a")["added"][-1] < -0.1 and case.table("c")["added"][-1] > 0.1
    total = [sum(case.field(name, time) for name in "abc") for time in ("0", "0.5")]
    assert gap(total[1], 1) < 1e-11 + gap(total[0], 1) < 1e-10
    assert all(case.table(name)["min"].min() >= 0 for name in "abc")


@pytest.mark.parametrize("mesh", MESHES)
@pytest.mark.parametrize("at", [(0, 0), (90, 90), (-45, 35.264389682754654), (141.3, -37.4)])
def test_a_release_delivers_its_amount_to_one_cell(new_case, mesh, at):
    release = f"releases ( {{ at ({at[0]} {at[1]}); from 0.013; to 0.377; rate 7; }} );"
    case = new_case(
        mesh=mesh_of(mesh, 32) + "radius 3;", flux=STILL + release, fields=fields(u="0") + PLACES
    ).solve()
    (cell,) = np.flatnonzero(case.field())
    lon, lat = np.radians(at)
    place = [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    assert np.arccos(min(1, centres(case)[cell] @ place)) < 0.17
    for column in ("mass", "added"):
        assert case.table()[column][-1] == pytest.approx(7 * 0.364, rel=1e-13)


@pytest.mark.parametrize(
    "mesh, scheme", list(zip(MESHES, ["highOrder", "GRP", "Godunov"], strict=True))
)
def test_ranks_and_restarts_change_no_bit_of_any_term(new_case, mesh, scheme):
    terms = """
        fields (u v w);
        sources { v "u - 300*v^2*(z > 0) + sin(t)^2"; w "-w*(1 + x)"; }
        diffusivity { u 1e-2; v "3*(1 + t)*(2 + y)"; w 1e-3; }
        releases ( { field u; at (90 0); from 0.11; to 0.43; rate 2; } );"""

    def make():
        initial = fields(u="0", v="x > 0", w=f"1 + {TURNED.replace('(t)', '(1)')}")
        return new_case(
            mesh=mesh_of(mesh, 32),
            flux=TURNING + terms,
            fields=initial,
            scheme=scheme,
            writeInterval=0.25,
        )

    table = same_in_pieces(make, "u", "v", "w").table()
    assert table["mass"][-1] == pytest.approx(0.64, rel=1e-12) and table["min"].min() >= 0


@pytest.mark.parametrize(
    "terms, words",
    [
        ('sources { u "-k*u"; }', ["Entry u", '"k"', "Valid names"]),
        ('sources { w "1"; }', ["sources names w", "Valid choices: u"]),
        ('sources { u "z < 0.5 ? 0 : log(-z)"; }', ["of sources", "t = ", "latitude"]),
        ('sources { u "sqrt(u - 5)"; }', ["sqrt(u - 5)", "not finite at t = 0,", "latitude"]),
        ('sources { u "t > 0.2 ? 1/(u - u) : 0"; }', ["of sources", "t = 0.2,", "latitude"]),
        ('sources { u "10*u^2"; }', ["10*u^2", "infinite", "t = 0.1", "latitude"]),
        ('sources { u "1e9*u"; }', ["1e9*u", "infinite", "latitude"]),
        ('sources { u "1e9*u + 0*t*u^2"; }', ["1e9*u", "latitude"]),
        ("sources 3;", ["sources { ... }"]),
        ("diffusivity { u -1; }", ["diffusivity", "negative"]),
        ('diffusivity { u "z"; }', ["diffusivity", "negative", "latitude"]),
        ("releases ( { at (0 100); rate 1; } );", ["Entry at", "latitude"]),
        ("releases ( { at (0 0); rate 1; from 2; to 1; } );", ["Entry to", "later"]),
        ('releases ( { at (0 0); rate 1; from "2020-01-01"; } );', ["Entry from", "startDate"]),
        ("releases ( { field v; at (0 0); rate 1; } );", ["Entry field", "Valid choices: u"]),
        ("releases ( { at (0 0); } );", ["Entry rate"]),
    ],
)
def test_a_bad_term_is_named(new_case, terms, words):
    refused(new_case(flux=STILL + terms).prepare(), "sphereFoam", "fluxProperties", *words)


def test_a_release_off_the_mesh_is_refused(new_case):
    mesh = mesh_of("cubed", 32) + "region { lat (0 90); }"
    case = new_case(mesh=mesh, flux=STILL + "releases ( { at (10 -20); rate 1; } );")
    refused(case.prepare(), "sphereFoam", "off the mesh")


def test_the_new_keywords_still_serve_as_macros(new_case):
    flux = "density 2; diffusivity 3;" + potential("${density}*${diffusivity}*x*u")
    plain = new_case(flux=potential("6*x*u")).solve()
    assert gap(new_case(flux=flux).solve().field(), plain.field()) < 1e-13


@pytest.mark.parametrize(
    "sources, density",
    [('u "-40*u";', ""), ('u "-40*u"; v "40*u";', ""), ('u "-40*u + 0*t*v";', "density r;")],
)
def test_a_release_that_decays_within_a_step_has_its_mass(new_case, sources, density):
    release = "releases ( { field u; at (10 20); from 0.3; to 1.97; rate 3; } );"
    flux = f"{STILL} fields (u v); {density} sources {{ {sources} }} {release}"
    case = new_case(flux=flux, fields=fields(u="0", v="0", r="2"), end=2, deltaT=1).solve()
    rows = case.table()
    assert len(rows["mass"]) < 5
    assert rows["mass"][-1] == pytest.approx(3 / 40 * np.exp(-40 * 0.03), rel=1e-4)
    if "v " in sources:
        assert rows["mass"][-1] + case.table("v")["mass"][-1] == pytest.approx(3 * 1.67, rel=1e-9)


def test_there_may_be_more_fields_than_open_files(new_case):
    names = [f"q{i}" for i in range(80)]
    case = new_case(
        mesh=mesh_of("web", 8),
        flux=f"{TURNING} fields ({' '.join(names)});",
        fields=fields(**dict.fromkeys(names, "z")),
    )
    case.prepare().run("bash", "-c", "ulimit -n 40 && sphereFoam")
    assert case.table("q79")["Time"][-1] == 0.5
