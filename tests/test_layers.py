"""Includes point one way: each folder of src may use only the folders that stand before it."""

import re

from foamcase import ROOT

# Folders in one string stand side by side, and do not know each other.
LAYERS = [
    "numerics/core",
    "numerics/mesh",
    "numerics/generators numerics/expressions numerics/grids numerics/sweep numerics/time",
    "numerics/flux numerics/reconstruction numerics/exact numerics/sources",
    "numerics/localSteps",
    "numerics/systems/laws",
    "numerics/scalar/plumbing numerics/shallowWater/plumbing numerics/systems/plumbing",
    "numerics/shallowWater/forces numerics/shallowWater/earthquake numerics/shallowWater/diagnostics",
    "numerics/scalar numerics/shallowWater numerics/systems",
    "numerics/tracers",
    "sphereFoam",
    "sphereFoam/messages sphereFoam/parallel",
    "sphereFoam/input",
    "sphereFoam/output sphereFoam/program",
    "sphereFoam/calendar",
    "sphereFoam/geometry",
    "sphereFoam/rasters",
    "sphereFoam/series",
    "sphereFoam/meshGenerators sphereFoam/fields sphereFoam/earthquake",
    "sphereFoam/storm sphereFoam/laws",
    "sphereFoam/flux sphereFoam/schemes sphereFoam/terms",
    "sphereFoam/diagnostics sphereFoam/wind",
    "sphereFoam/run",
    "sphereNetCDF/cf",
    "sphereNetCDF sphereNetCDF/export sphereGrib sphereGeo",
]
RANK = {folder: rank for rank, layer in enumerate(LAYERS) for folder in layer.split()}


def includes():
    for file in sorted((ROOT / "src").rglob("*.[CH]")):
        path = file.relative_to(ROOT / "src")
        if not {"lnInclude", "Make"} & set(path.parts):
            for name in re.findall(r'#include "([^"]+)"', file.read_text()):
                yield str(path.parent), path.name, name


def test_no_include_runs_against_the_layers():
    ours = [(f, name, header) for f, name, header in includes() if "/" in header]
    assert len(ours) > 200
    for folder, name, header in ours:
        used = header.rsplit("/", 1)[0]
        assert used == folder or RANK[used] < RANK[folder], f"{folder}/{name} includes {header}"


def test_only_the_compatibility_files_ask_which_openfoam_it_is():
    sources = [f for top in ("src", "applications") for f in (ROOT / top).rglob("*.[CH]")]
    asking = {f.name for f in sources if re.search(r"#\s*(el)?if.*OPENFOAM", f.read_text())}
    assert asking == {"sphereCompatibility.H", "compatibility.C"}


def test_the_numerics_know_no_openfoam_and_shallow_water_no_scalar_flux():
    for folder, name, header in includes():
        if folder.startswith("numerics"):
            assert header.startswith("numerics/"), f"{folder}/{name} includes {header}"
        if folder.startswith("numerics/shallowWater"):
            assert not header.startswith(("numerics/flux", "numerics/scalar")), name
        if folder.startswith("numerics/scalar"):
            assert not header.startswith("numerics/shallowWater"), name
