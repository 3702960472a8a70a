# SPDX-License-Identifier: GPL-3.0-or-later
"""GeoClaw, built from Clawpack's source archive, and run on a tutorial's relief, earthquake or storm."""

import contextlib
import gzip
import importlib
import os
import runpy
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import Any
from unittest import mock

import netCDF4
import numpy as np
from foamcase import Floats
from measuring import cpu_seconds
from watercases import ETOPO5

VERSION = "clawpack-5.14.0"
CLAW = Path(os.environ["SPHEREFOAM_CACHE"]) / VERSION
EXAMPLE = CLAW / "geoclaw/examples/tsunami/chile2010"

Box = tuple[float, float, float, float]  # West, east, south and north


def build() -> None:
    archive = CLAW.with_name(f"{VERSION}.tar.gz")
    if not archive.exists():
        download = [
            "download",
            "-q",
            "--no-deps",
            "--no-binary",
            "clawpack",
            "-d",
            str(CLAW.parent),
        ]
        subprocess.run(
            [sys.executable, "-m", "pip", *download, VERSION.replace("-", "==")], check=True
        )
    if not CLAW.exists():
        with tarfile.open(archive) as packed:
            packed.extractall(CLAW.parent)
    os.environ.update(
        CLAW=str(CLAW),
        PYTHONPATH=str(CLAW),
        FFLAGS="-O2",
        FC="gfortran",
        CLAW_PYTHON=sys.executable,
    )
    if not (EXAMPLE / "xgeoclaw").exists():
        subprocess.run(["make", ".exe"], cwd=EXAMPLE, check=True, stdout=subprocess.DEVNULL)
    sys.path[:0] = [str(CLAW)]


def write_relief(path: Path, box: Box) -> None:
    west, east, south, north = box
    columns = np.arange(round(12 * west) - 12, round(12 * east) + 13)
    rows = np.arange(round(12 * north) + 12, round(12 * south) - 13, -1)
    with netCDF4.Dataset(ETOPO5) as file:
        heights = file["ROSE"][:][rows + 1080][:, columns % 4320]
    header = [len(columns), len(rows), columns[0] / 12, rows[-1] / 12, 1 / 12, -99999]
    names = ["ncols", "nrows", "xlower", "ylower", "cellsize", "nodata_value"]
    lines = "\n".join(f"{value} {name}" for value, name in zip(header, names, strict=True))
    np.savetxt(path, heights, "%d", header=lines, comments="")


def write_uplift(path: Path, faults: list[dict[str, Any]], box: Box) -> None:
    tools = importlib.import_module("clawpack.geoclaw.dtopotools")
    earthquake = tools.Fault()
    earthquake.subfaults = [tools.SubFault() for _ in faults]
    for subfault, entries in zip(earthquake.subfaults, faults, strict=True):
        for name, value in entries.items():
            setattr(subfault, name, value)
    earthquake.create_dtopography(np.linspace(*box[:2], 241), np.linspace(*box[2:], 241), [1.0])
    earthquake.dtopo.write(str(path), dtopo_type=3)


def run(
    work: Path,
    box: Box,
    source: Box,
    faults: list[dict[str, Any]],
    gauges: list[tuple[float, float]],
    end: float,
    minutes: int,
    harbour: Box | None = None,
) -> tuple[float, list[tuple[Floats, Floats]]]:
    """The example's settings, refined to 10 or 5 minutes. Returns the seconds, and each gauge's record.

    At 10 minutes, a `harbour` has cells 64 times finer whenever the wave is in it.
    """
    work.mkdir()
    write_relief(work / "relief.tt3", box)
    write_uplift(work / "uplift.tt3", faults, source)
    data = runpy.run_path(str(EXAMPLE / "setrun.py"))["setrun"]()
    claw = data.clawdata
    claw.lower, claw.upper = [box[0], box[2]], [box[1], box[3]]
    claw.num_cells = [round((box[1] - box[0]) / 2), round((box[3] - box[2]) / 2)]
    claw.tfinal, claw.num_output_times, claw.output_t0, claw.checkpt_style = end, 1, False, 0
    if minutes == 5:
        amr = data.amrdata
        amr.amr_levels_max = 4
        amr.refinement_ratios_x = amr.refinement_ratios_y = amr.refinement_ratios_t = [2, 6, 2]
        data.refinement_data.wave_tolerance = 0.02
    data.topo_data.topofiles = [[3, str(work / "relief.tt3")]]
    data.dtopo_data.dtopofiles = [[3, str(work / "uplift.tt3")]]
    data.gaugedata.gauges = [[i + 1, lon, lat, 0.0, 1e10] for i, (lon, lat) in enumerate(gauges)]
    levels = data.amrdata.amr_levels_max
    if box[0] > 0:
        data.regiondata.regions = [[levels, levels, 0.0, 1000.0, *source]]
    for region in data.regiondata.regions:
        region[:2] = levels, levels
    if harbour:
        amr = data.amrdata
        amr.amr_levels_max = 6
        amr.refinement_ratios_x = amr.refinement_ratios_y = amr.refinement_ratios_t = [
            2,
            6,
            4,
            4,
            4,
        ]
        data.refinement_data.variable_dt_refinement_ratios = True
        data.regiondata.regions += [[1, 3, 0.0, 1e10, *box], [1, 6, 0.0, 1e10, *harbour]]
    return finish(work, data)


def run_ike(work: Path, levels: int) -> tuple[float, list[tuple[Floats, Floats]]]:
    """The example as it is shipped, but on ETOPO5 and without output. Each level halves 15 minutes."""
    work.mkdir()
    write_relief(work / "relief.tt3", (-99, -70, 8, 32))
    scratch = CLAW / "geoclaw" / "scratch"
    scratch.mkdir(exist_ok=True)
    track = (CLAW / "geoclaw/tests/data/storm/atcf.txt").read_bytes()
    (scratch / "bal092008.dat.gz").write_bytes(gzip.compress(track))
    with mock.patch("clawpack.clawutil.data.get_remote_file"), contextlib.chdir(work):
        data = runpy.run_path(str(CLAW / "geoclaw/examples/storm-surge/ike/setrun.py"))["setrun"]()
    data.topo_data.topofiles = [[3, str(work / "relief.tt3")]]
    data.amrdata.amr_levels_max = levels
    data.clawdata.num_output_times, data.clawdata.output_t0, data.clawdata.steps_max = (
        1,
        False,
        10**6,
    )
    seconds, records = finish(work, data)
    return seconds, [(times - data.clawdata.t0, heights) for times, heights in records]


def finish(work: Path, data: Any) -> tuple[float, list[tuple[Floats, Floats]]]:
    data.write(out_dir=str(work))
    command = [EXAMPLE / "xgeoclaw"]
    seconds = cpu_seconds(
        lambda: subprocess.run(command, cwd=work, check=True, stdout=subprocess.DEVNULL)
    )
    gauges = data.gaugedata.gauges
    records = [np.loadtxt(work / f"gauge{i + 1:05}.txt") for i in range(len(gauges))]
    return seconds, [(record[:, 1], record[:, 5]) for record in records]
