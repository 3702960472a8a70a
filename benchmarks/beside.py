# SPDX-License-Identifier: GPL-3.0-or-later
"""This checkout beside another that is built: do the tutorials, and cases of every scheme, term and
mesh, give the same bits, and what do the steps cost? SPHEREFOAM_OTHER names the other. Nothing is written to the manual."""

import os
import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from foamcase import ROOT, Case, mesh_of, potential
from measuring import SCRATCH, Timing, scratch_case
from watercases import SOLVER, on_earth, steady_flow

OTHER = Path(os.environ.get("SPHEREFOAM_OTHER", "")).resolve()
ROUNDS = int(os.environ.get("SPHEREFOAM_ROUNDS", "9"))


def within(checkout: Path) -> tuple[str, ...]:
    """The start of a command that runs with a checkout's programs."""
    return ("bash", "-c", '. "$0/etc/bashrc" && exec "$@"', str(checkout))


def files_in(case: Path) -> dict[Path, bytes]:
    files = (f for f in case.rglob("*") if f.is_file() and not f.name.startswith("log."))
    return {f.relative_to(case): f.read_bytes() for f in files if f.suffix != ".nc"}


def tutorial_output(checkout: Path, tutorial: Path, copy: Path) -> dict[Path, bytes]:
    """The meshes, fields and tables of a run that is cut to a twentieth."""
    shutil.copytree(tutorial, copy)
    controls = copy / "system" / "controlDict"
    times = re.compile(r"^((?:endTime|writeInterval) +)([\d.e]+);", re.MULTILINE)
    controls.write_text(times.sub(lambda m: f"{m[1]}{float(m[2]) / 20};", controls.read_text()))
    script = copy / "Allrun"
    script.write_text(re.sub(r"(?m)^( *)expect ", r"\1: ", script.read_text()))
    environment = {**os.environ, "SPHEREFOAM_PICTURES": "no"}
    subprocess.run([*within(checkout), script], env=environment, capture_output=True, check=False)
    output = files_in(copy)
    shutil.rmtree(copy)
    return output


def compare_tutorials() -> bool:
    """Those of the other checkout, which is taken to be the older."""
    same = True
    for script in sorted((OTHER / "tutorials").glob("*/*/Allrun")):
        copy = Path(SCRATCH.name) / script.parent.name
        ours, theirs = (tutorial_output(c, script.parent, copy) for c in (ROOT, OTHER))
        differing = sorted(str(f) for f in {*ours, *theirs} if ours.get(f) != theirs.get(f))
        if not any(f.name == "time" for f in theirs):
            differing.append("as it wrote no time")
        verdict = f"differs: {' '.join(differing[:6])}" if differing else "the same bits"
        print(f"{script.parent.name:20} {len(theirs):3} files  {verdict}", flush=True)
        same = same and not differing
    return same


def term_cases(mesh: str, scheme: str) -> Iterator[tuple[str, Case, str]]:
    """Between them, they have every term of each solver."""
    region = mesh + "region { lon (-60 70); lat (-40 75); }"
    if "icosahedral" not in mesh:
        region += "refine ({ lon (0 20); lat (10 30); levels 1; });"
    inflow = 'boundaryField { "(west|south)" { type fixedValue; value uniform 0.7; } }'
    fields = f'a {{ expression "z > 0.4"; {inflow} }} b {{ expression "y^2"; }} r {{ expression "2 + x"; }}'
    wind = 'flux { type velocity; east "cos(lat)*(1 + sin(2*lon - t))"; north "x*cos(lat)"; }'
    terms = (
        'fields (a b); sources { a "-9*a*b"; b "9*a*b"; } diffusivity { a 1e-3; b "1e-3*(1 + z)"; }'
        "releases ({ field a; at (10 20); rate 0.01; });"
    )
    option = "type scalarSemiImplicitSource; selectionMode all; volumeMode specific;"
    for name, flux in {
        "shocks": "fields (a b);" + potential("(x + z)*sin(3*u) + t*y*u"),
        "terms": terms + potential("(x + z)*u"),
        "divergence": terms + wind,
        "density": terms + wind + "density r;",
    }.items():
        case = scratch_case(mesh=region, fields=fields, flux=flux, scheme=scheme, end=0.1)
        if name == "divergence":
            case.write("system/fvOptions", f"o {{ {option} injectionRateSuSp {{ b (1 -2); }} }}")
        if name != "density" or "none" not in scheme:
            yield name, case, "sphereFoam"

    fault = "at (10 20); depth 5e4; strike 30; dip 20; rake 80; length 9e5; width 4e5; slip 30;"
    sea = (
        'h0 { expression "3000*sin(9*y + 1)*cos(7*z) - 2000"; } hTotal { expression "0"; }'
        'U { east "0"; north "0"; }'
    )
    for name, planet in {
        "earthquake": f"manning 0.03; earthquake {{ faults ({{ {fault} riseTime 900; }}); }}",
        "sources": 'sources { h "1e-3*x"; east "1e-4*z"; }',
    }.items():
        walled = region.replace("75);", "75); walls (north east);")
        case = on_earth(scratch_case(mesh=walled, fields=sea, scheme=scheme, end=1e4))
        case.write("constant/planetProperties", f"g 9.81; Omega (0 0 7e-5); {planet}")
        watched = "maxima {} gauges { field hTotal; places { a (20 5); } }"
        yield name, case.write("system/sphereDiagnosticsDict", watched), SOLVER


def compare_terms() -> bool:
    """The meshes are large enough for a sweep's windows to wrap round."""
    same = True
    for kind in ("web", "cubed", "icosahedral"):
        for scheme in ("Godunov", "GRP", "GRP minmod", "GRP none", "highOrder", "highOrder 3 none"):
            names, differing = [], []
            for name, case, solver in term_cases(mesh_of(kind, 128), scheme):
                other = case.prepare().copy("other")
                case.run(*within(ROOT), solver)
                other.run(*within(OTHER), solver)
                names.append(name)
                if files_in(case.path) != files_in(other.path):
                    differing.append(name)
            verdict = f"differs: {' '.join(differing)}" if differing else "the same bits"
            print(f"{kind + ', ' + scheme:30} {len(names)} cases  {verdict}", flush=True)
            same = same and not differing
    return same


def step_cases() -> Iterator[tuple[str, Case, str]]:
    for kind, n in (("web", 512), ("cubed", 256), ("icosahedral", 256)):
        for scheme in ("Godunov", "GRP", "highOrder 5"):
            # A highOrder step costs ten times as much, and its start far more.
            mesh, end = (mesh_of(kind, n // 2), 0.4) if " " in scheme else (mesh_of(kind, n), 1)
            yield f"Burgers, {kind}, {scheme}", scratch_case(mesh=mesh, scheme=scheme, end=end), ""
            water = scratch_case(mesh=mesh, scheme=scheme, end=6000 * end, **steady_flow(0, 1))
            (water.path / "system" / "sphereDiagnosticsDict").unlink()
            yield f"Shallow water, {kind}, {scheme}", on_earth(water), SOLVER
    for scheme, n, h in (
        ("highOrder", 256, "(x + z)*u"),
        ("GRP", 512, "(x + z)*u"),
        ("GRP minmod", 512, "(x + z)*sin(3*u)/3"),
        ("GRP", 256, "x*sin(u) + y*u^2"),
        ("GRP", 256, "sin(z*u)"),
    ):
        case = scratch_case(mesh=mesh_of("web", n), flux=potential(h), scheme=scheme)
        yield f"{h}, web, {scheme}", case, ""


def compare_steps() -> None:
    """Runs are taken in turns. The ratios are of the least times, and the median of the pairs'."""
    print(f"{'ns a cell and step':45}  this   other  least median")
    for name, case, solver in step_cases():
        case.control(writeControl="none").prepare()
        rounds = [
            [Timing.of(case, *within(c), solver or "sphereFoam").nanoseconds for c in (ROOT, OTHER)]
            for _ in range(ROUNDS)
        ]
        ours, theirs = (min(times) for times in zip(*rounds, strict=True))
        ratio = statistics.median(a / b for a, b in rounds)
        print(f"{name:45} {ours:6.1f} {theirs:6.1f} {ours / theirs:6.3f} {ratio:6.3f}", flush=True)
        shutil.rmtree(case.path)


if __name__ == "__main__":
    if "SPHEREFOAM_OTHER" not in os.environ or not (OTHER / "platforms").is_dir():
        sys.exit("Set SPHEREFOAM_OTHER to another checkout, in which Allwmake has been run.")
    agree = compare_terms() & compare_tutorials()
    compare_steps()
    sys.exit(not agree)
