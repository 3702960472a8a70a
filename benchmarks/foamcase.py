# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes, runs and reads cases, for the benchmarks and the tests."""

import functools
import gzip
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[1]
Floats = NDArray[np.float64]

# An axis that no mesh favours
AXIS = "(0.48 0.6 0.64)"
TILTED = "(0.48*x + 0.6*y + 0.64*z)"

CONTROL: dict[str, Any] = {
    "startFrom": "startTime",
    "startTime": 0,
    "stopAt": "endTime",
    "deltaT": 0.01,
    "adjustTimeStep": "yes",
    "writeControl": "runTime",
    "writeFormat": "binary",
    "writePrecision": 17,
}


def mesh_of(kind: str, n: int) -> str:
    """The entries for a mesh with about n cells round the equator."""
    return {
        "web": f"type web; nLongitude {n}; nLatitude {n // 2};",
        "cubed": f"type cubed; n {n // 4};",
        "icosahedral": f"type icosahedral; level {round(np.log2(n / 4))};",
    }[kind]


def potential(h: str) -> str:
    return f'flux {{ type potential; h "{h}"; }}'


@functools.cache
def mpirun() -> tuple[str, ...]:
    """Open MPI needs leave to run as root or on few cores. MPICH refuses those options."""
    about = subprocess.run(["mpirun", "--version"], capture_output=True, text=True, check=False)
    if "HYDRA" in about.stdout:
        return ("mpirun",)
    return ("mpirun", "--oversubscribe", "--allow-run-as-root")


class Case:
    def __init__(
        self,
        path: Path,
        mesh: str = mesh_of("web", 32),
        flux: str = potential(f"{TILTED}*u^2/2"),
        fields: str = 'u { expression "z"; }',
        scheme: str = "GRP",
        exact: str = "",
        end: float = 0.5,
        **control: Any,
    ) -> None:
        self.path = path
        self.settings = {**CONTROL, "endTime": end, "writeInterval": end}
        self.control(**control)
        self.scheme(scheme)
        self.write("system/fvSolution", "")
        self.write("system/sphereMeshDict", mesh)
        self.write("system/setSphereFieldsDict", f"fields {{ {fields} }}")
        self.write("constant/fluxProperties", flux)
        if exact:
            self.write("system/sphereDiagnosticsDict", f"exact {{ {exact} }}")

    def write(self, name: str, text: str) -> "Case":
        file = self.path / name
        file.parent.mkdir(parents=True, exist_ok=True)
        header = f"FoamFile {{ version 2.0; format ascii; class dictionary; object {file.name}; }}"
        file.write_text(f"{header}\n{text}\n")
        return self

    def control(self, **entries: Any) -> "Case":
        self.settings.update(entries)
        lines = [
            f"{key} {value}{'' if str(value).endswith('}') else ';'}"
            for key, value in self.settings.items()
        ]
        return self.write("system/controlDict", "\n".join(lines))

    def scheme(self, scheme: str) -> "Case":
        schemes = f"divSchemes {{ default Gauss {scheme}; }}"
        return self.write(
            "system/fvSchemes",
            f"{schemes} gradSchemes {{ default Gauss linear; }} laplacianSchemes {{}}",
        )

    def copy(self, suffix: str) -> "Case":
        other: Case = object.__new__(type(self))
        other.path = shutil.copytree(self.path, self.path.with_name(self.path.name + suffix))
        other.settings = dict(self.settings)
        return other

    def attempt(
        self, *command: str, ranks: int = 0, timeout: float = 3000, **environment: str
    ) -> tuple[int, str]:
        """The exit status and the output."""
        if ranks:
            command = (*mpirun(), "-np", str(ranks), *command, "-parallel")
            environment = {"OMPI_MCA_btl": "self,vader", "OMPI_MCA_pml": "ob1", **environment}
        done = subprocess.run(
            command,
            cwd=self.path,
            env={**os.environ, "PWD": str(self.path), **environment},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=timeout,
            check=False,
        )
        return done.returncode, done.stdout.decode(errors="replace")

    def run(self, *command: str, **options: Any) -> str:
        status, output = self.attempt(*command, **options)
        if status:
            raise RuntimeError(
                f"{' '.join(command)} ended with {status} in {self.path}:\n{output[-3000:]}"
            )
        return output

    def prepare(self) -> "Case":
        self.run("sphereMesh")
        self.run("setSphereFields")
        return self

    def solve(self, solver: str = "sphereFoam") -> "Case":
        self.log = self.prepare().run(solver)
        return self

    def decompose(self, cuts: tuple[int, int, int], *options: str) -> int:
        """Cut by planes; returns the number of ranks."""
        x, y, z = cuts
        method = f"method hierarchical; hierarchicalCoeffs {{ n ({x} {y} {z}); order xyz; delta 0.001; }}"
        self.write("system/decomposeParDict", f"numberOfSubdomains {x * y * z}; {method}")
        self.run("decomposePar", "-force", *options)
        return x * y * z

    def hand_out(self, ranks: Sequence[int]) -> int:
        """Give each cell to its rank; returns the number of ranks."""
        header = "FoamFile { version 2.0; format ascii; class labelList; object ranks; }"
        cells = f"{len(ranks)} ({' '.join(map(str, ranks))})"
        (self.path / "constant" / "ranks").write_text(f"{header}\n{cells}\n")
        method = 'method manual; manualCoeffs { dataFile "ranks"; }'
        self.write("system/decomposeParDict", f"numberOfSubdomains {max(ranks) + 1}; {method}")
        self.run("decomposePar")
        return max(ranks) + 1

    def times(self) -> list[str]:
        names = (d.name for d in self.path.iterdir() if d.is_dir())
        return sorted((name for name in names if re.match(r"-?\d", name)), key=float)

    def field(self, name: str = "u", time: str = "") -> Floats:
        """The internal values, at the last time by default. A uniform field has one."""
        file = self.path / (time or self.times()[-1]) / name
        data = (
            file.read_bytes() if file.exists() else gzip.decompress(Path(f"{file}.gz").read_bytes())
        )
        start = re.search(rb"internalField\s+nonuniform List<(\w+)>\s*(\d+)\s*\(", data)
        if not start:
            value = data.split(b"internalField")[1].split(b";")[0].replace(b"uniform", b"")
            return np.array(value.translate(None, b"()").split(), dtype=float)
        count, width = int(start[2]), 3 if start[1] == b"vector" else 1
        if re.search(rb"format\s+binary", data[: start.start()]):
            values = np.frombuffer(data, np.float64, count * width, start.end())
        else:
            text = data[start.end() :].split(b";")[0]
            values = np.array(text.translate(None, b"()").split(), dtype=float)
        return values.reshape(count, 3) if width == 3 else values

    def table(
        self, name: str = "u", owner: str = "sphereFoam", start: str = "0"
    ) -> dict[str, Floats]:
        lines = (
            (self.path / "postProcessing" / owner / start / f"{name}.dat").read_text().splitlines()
        )
        rows = np.array([line.split() for line in lines[1:]], dtype=float)
        return dict(zip(lines[0][1:].split(), rows.T, strict=True))

    def error(self, norm: str = "meanAbs", field: str = "u", owner: str = "sphereFoam") -> float:
        return float(self.table(f"errors_{field}", owner)[norm][-1])
