# SPDX-License-Identifier: GPL-3.0-or-later
"""The start of sphereView and spherePlot: their common options, and a Python that can draw.

ParaView 5.9 has Python 3.8, so this folder keeps to that.
"""

from __future__ import annotations

import argparse
import importlib
import importlib.util
import json
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

HERE = Path(__file__).resolve().parent
PROGRAM = os.environ.get("SPHEREFOAM_PROGRAM") or Path(sys.argv[0]).name


def refuse(message: str) -> NoReturn:
    sys.exit(f"{PROGRAM}: {message}")


def version() -> str:
    file = next(f for f in (HERE.parent / "VERSION", HERE.parents[1] / "VERSION") if f.exists())
    return f"sphereFoam {file.read_text().strip()}"


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(
        description=description, epilog=version(), add_help=False, allow_abbrev=False
    )
    add = made.add_argument
    add("-help", "-h", "--help", action="help", help="show this text")
    add("-version", "--version", action="version", version=version(), help="print the version")
    add("-case", default=".", metavar="DIR", help="default: this directory")
    add("-output", metavar="DIR", help=f"default: postProcessing/{PROGRAM}")
    add(
        "-dpi",
        type=int,
        default=100,
        metavar="N",
        help="from 50 to 600; 100 by default, 300 for print",
    )
    add("-title", metavar="TEXT", help="a heading for each picture")
    return made


def read(made: argparse.ArgumentParser) -> argparse.Namespace:
    # Numbers may come in brackets, as OpenFOAM's programs take them. argparse would take -1e-4 for an option.
    words = [
        part
        for word in sys.argv[1:]
        for part in (
            word[1:-1].split() if re.fullmatch(r"\([-+\d.e ]+\)", word) and " " in word else [word]
        )
    ]
    options = made.parse_args([f" {w}" if re.match(r"-[\d.]", w) else w for w in words])
    case = Path(options.case).resolve()
    if not (case / "system" / "controlDict").exists():
        refuse(f"{case} has no system/controlDict. Name the case with -case.")
    if not 50 <= options.dpi <= 600:
        refuse("-dpi needs a number from 50 to 600.")
    for name, value in vars(options).items():
        if isinstance(value, list) and any(
            isinstance(v, float) and not math.isfinite(v) for v in value
        ):
            refuse(f"-{name} needs finite numbers.")
    options.case = str(case)
    options.output = str(Path(options.output or case / "postProcessing" / PROGRAM).resolve())
    print(version(), flush=True)
    return options


def first_on_path(program: str) -> dict[str, str]:
    """ParaView takes its library from the first Python on PATH, which must be the one beside it."""
    return {**os.environ, "PATH": f"{Path(program).parent}{os.pathsep}{os.environ['PATH']}"}


def stub_of(case: Path) -> Path:
    """The empty file by which ParaView knows a case."""
    stub = next(case.glob("*.foam"), case / f"{case.name}.foam")
    if os.access(case, os.W_OK):
        stub.touch()
    return stub


def open_paraview(options: argparse.Namespace) -> NoReturn:
    paraview = shutil.which("paraview")
    if not paraview:
        refuse("there is no paraview on PATH. On Debian: apt-get install paraview python3-paraview")
    request = {
        "stub": str(stub_of(Path(options.case))),
        "field": options.field,
        "decomposed": options.parallel,
    }
    environment = {**first_on_path(paraview), "SPHEREMAP_REQUEST": json.dumps(request)}
    os.execve(paraview, [paraview, f"--script={HERE / 'sphereMap.py'}"], environment)


def run(module: str, options: argparse.Namespace) -> None:
    try:
        importlib.import_module(module).main(options)
    except OSError as error:
        refuse(
            f"cannot use {error.filename or 'a file'}: {error.strerror}. Check it, or give another -output."
        )


def draw(module: str, options: argparse.Namespace) -> None:
    """Runs a module's main(options) in a Python that has matplotlib: this, the system's or ParaView's."""
    if importlib.util.find_spec("matplotlib"):
        return run(module, options)
    request = json.dumps([module, vars(options)])
    for python in filter(None, map(shutil.which, ("/usr/bin/python3", "pvpython", "pvbatch"))):
        environment = {
            **first_on_path(python),
            "SPHEREFOAM_PROGRAM": PROGRAM,
            "PYTHONDONTWRITEBYTECODE": "1",
        }
        probe = [python, __file__]
        if subprocess.run(probe, env=environment, capture_output=True, check=False).returncode == 0:
            os.execve(python, probe, {**environment, "SPHEREFOAM_REQUEST": request})
    refuse(
        "needs Python's matplotlib. On Debian or Ubuntu: apt-get install python3-matplotlib; elsewhere: pip install matplotlib"
    )


if __name__ == "__main__":
    sys.path.insert(0, str(HERE))
    if "SPHEREFOAM_REQUEST" in os.environ:
        name, given = json.loads(os.environ["SPHEREFOAM_REQUEST"])
        run(name, argparse.Namespace(**given))
    elif not importlib.util.find_spec("matplotlib"):
        sys.exit(1)
