# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from checks import MESHES, ROUGH, SCHEMES, gap, keeps_mass_and_bounds, refused
from foamcase import AXIS, TILTED, mesh_of, potential
from stockmeshes import extrude_triangles, project_blocks

EARTH = 6.37122e6


@pytest.mark.parametrize(
    "mesh",
    [
        "type web; nLongitude 256; nLatitude 60;",
        "type web; nLongitude 16; nLatitude 12;",
        "type web; nLongitude 360; nLatitude 45;",
        "type web; nLongitude 50; nLatitude 25;",
        "type web; nLongitude 8; nLatitude 4;",
        "type cubed; n 2;",
        "type cubed; n 25;",
        "type icosahedral; level 0;",
        "type icosahedral; level 4;",
    ],
)
def test_check_mesh_passes_and_areas_are_exact_at_six_digits(new_case, mesh):
    case = new_case(
        mesh=f"{mesh} radius {EARTH};",
        fields='u { expression "1"; }',
        writeFormat="ascii",
        writePrecision=6,
    ).solve()
    assert "Mesh OK" in case.run("checkMesh")
    assert case.table()["mass"][0] == pytest.approx(4 * np.pi * EARTH**2, rel=1e-14)


def test_the_rings_are_printed_and_a_better_count_is_suggested(new_case):
    log = new_case(mesh="type web; nLongitude 256; nLatitude 60;").run("sphereMesh")
    assert ["-60.00", "to", "60.00", "40", "256"] in [line.split() for line in log.splitlines()]
    assert "Warning" not in log
    assert "Try nLongitude 100" in new_case(mesh="type web; nLongitude 101; nLatitude 50;").run(
        "sphereMesh"
    )


def test_the_radius_scales_time_by_its_square(new_case):
    small = new_case(end=0.5).solve()
    large = new_case(mesh=mesh_of("web", 32) + "radius 10;", end=50).solve()
    assert gap(small.field(), large.field()) < 1e-12


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", [*MESHES, project_blocks, extrude_triangles])
def test_constants_mass_and_bounds_hold(new_case, mesh, scheme):
    flux = "fields (u c);" + potential("sin(2*x*u + t) + y*z*u^2")
    case = new_case(flux=flux, fields=ROUGH + 'c { expression "0.3"; }', scheme=scheme)
    if callable(mesh):
        mesh(case)
    else:
        case.write("system/sphereMeshDict", mesh_of(mesh, 32)).run("sphereMesh")
    case.run("setSphereFields")
    case.run("sphereFoam")
    keeps_mass_and_bounds(case)
    assert gap(case.field("c"), 0.3) < 1e-12
    assert gap(case.field(), case.field(time="0")) > 0.5


@pytest.mark.parametrize("make", [project_blocks, extrude_triangles])
def test_a_stock_mesh_gives_the_right_answer(new_case, make):
    case = new_case(flux=potential(f"{TILTED}*u^2/2"), exact=f"u {{ type axial; axis {AXIS}; }}")
    make(case)
    case.run("setSphereFields")
    case.run("sphereFoam")
    assert case.error() < 2e-3


def test_other_meshes_are_refused_with_the_reason(new_case):
    layered = new_case()
    project_blocks(layered, layers=2)
    refused(layered, "setSphereFields", "several layers")

    for option, value, reason in [
        ("-translate", "(0.01 0 0)", "off centre, round (0.01"),
        ("-translate", "(0 3 0)", "off centre"),
        ("-scale", "(1 1 0.99)", "not a sphere"),
    ]:
        case = new_case().prepare()
        case.run("transformPoints", option, value)
        refused(case, "sphereFoam", reason)


def test_a_turned_web_runs_on_great_circles(new_case):
    case = new_case(fields=ROUGH)
    case.run("sphereMesh")
    case.run("transformPoints", "-rollPitchYaw", "(20 30 0)")
    case.run("setSphereFields")
    case.run("sphereFoam")
    keeps_mass_and_bounds(case)
    assert gap(case.field(), case.field(time="0")) > 0.1


def test_only_the_old_mesh_is_replaced(new_case):
    case, other = new_case(), new_case(mesh=mesh_of("cubed", 16))
    mesh, shared = (each.path / "constant" / "polyMesh" for each in (case, other))
    other.run("sphereMesh")
    before = (shared / "points").read_bytes()
    mesh.symlink_to(shared)
    case.run("sphereMesh")
    assert (shared / "points").read_bytes() == before != (mesh / "points").read_bytes()

    case.write("constant/polyMesh/myDict", mesh_of("cubed", 16)).write(
        "constant/polyMesh/cellZones", ""
    )
    other.run("sphereMesh", "-case", str(case.path), "-dict", "constant/polyMesh/myDict")
    assert (mesh / "points").read_bytes().endswith(before[-1000:])
    assert (mesh / "myDict").exists() and not (mesh / "cellZones").exists()
    assert sorted(entry.name for entry in mesh.parent.iterdir()) == ["fluxProperties", "polyMesh"]
