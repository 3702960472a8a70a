# SPDX-License-Identifier: GPL-3.0-or-later
"""The tutorials' tsunamis beside GeoClaw's, and what skipping and gauges cost; for docs/tsunamis.md."""

import csv
import re
import shutil
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import geoclaw
import numpy as np
from foamcase import ROOT, Case, Floats, mesh_of
from measuring import SCRATCH, Timing, cpu_seconds, scratch_case
from reporting import processor, publish, replace_section
from watercases import ETOPO5, RADIUS, SOLVER

TUTORIALS = ROOT / "tutorials" / "shallowWater"


@dataclass
class Event:
    tutorial: str
    box: geoclaw.Box
    source: geoclaw.Box
    end: float
    gauges: dict[str, tuple[float, float]]
    faults: list[dict[str, Any]]


def tohoku_faults() -> list[dict[str, Any]]:
    lines = (TUTORIALS / "tohoku2011/constant/subfaults.csv").read_text().splitlines()[1:]
    return [
        {"coordinate_specification": "noaa sift"}
        | {
            key.split()[0]: float(value) * (1e3 if "km" in key else 1)
            for key, value in row.items()
            if key != "name"
        }
        for row in csv.DictReader(lines)
    ]


MAULE = {
    "longitude": -72.668,
    "latitude": -35.826,
    "depth": 35e3,
    "strike": 16,
    "dip": 14,
    "rake": 104,
}
MAULE |= {"length": 450e3, "width": 100e3, "slip": 15}
CHILE = Event(
    "chile2010",
    (-120, -60, -60, 0),
    (-77, -67, -40, -30),
    13500,
    {"DART32412": (-86.392, -17.975)},
    [{**MAULE, "coordinate_specification": "top center"}],
)
TOHOKU = Event(
    "tohoku2011",
    (136, 160, 24, 46),
    (140, 146, 35, 42),
    6000,
    {"DART21418": (148.694, 38.711), "DART21413": (152.1167, 30.5153)},
    tohoku_faults(),
)


# From Chile's source to its buoy. GeoClaw's example too is told where those lie, and is coarse elsewhere.
PATH = "refine ( { lon (-88 -70); lat (-40 -16); levels 3; } );"


def ours(
    event: Event, minutes: float, scheme: str = "GRP", whole: bool = False, refine: str = ""
) -> Case:
    """Without the Coriolis force, as GeoClaw's example is."""
    region = "" if whole else "region {{ lon ({} {}); lat ({} {}); }}".format(*event.box)
    mesh = f"{mesh_of('web', round(21600 / minutes))} radius {RADIUS}; {region} {refine}"
    case = scratch_case(mesh=mesh, scheme=scheme, end=event.end, deltaT=20)
    shutil.copytree(
        TUTORIALS / event.tutorial / "constant", case.path / "constant", dirs_exist_ok=True
    )
    for name in ("setSphereFieldsDict", "sphereDiagnosticsDict"):
        shutil.copy(TUTORIALS / event.tutorial / "system" / name, case.path / "system")
    planet = case.path / "constant" / "planetProperties"
    planet.write_text(re.sub(r"Omega .*", "Omega (0 0 0);", planet.read_text()))
    return case


def first_wave(times: Floats, heights: Floats) -> tuple[float, int, int]:
    """Its height, when it has risen to half of that, and when to all."""
    half = int(np.argmax(heights > heights.max() / 2))
    rising = np.interp(heights.max() / 2, heights[half - 1 : half + 1], times[half - 1 : half + 1])
    return float(heights.max()), round(float(rising)), round(times[heights.argmax()])


def run_ours(
    event: Event, minutes: float, scheme: str, refine: str = ""
) -> tuple[float, list[tuple[Floats, Floats]]]:
    case = ours(event, minutes, scheme, refine=refine)
    before = time.perf_counter()
    case.solve(SOLVER)
    seconds = time.perf_counter() - before
    table = case.table("gauges", SOLVER)
    return seconds, [(table["Time"], table[name]) for name in event.gauges]


def compare(event: Event) -> list[list[object]]:
    observed = [
        np.loadtxt(TUTORIALS / event.tutorial / "constant" / f"{name}.observed").T
        for name in event.gauges
    ]
    runs: list[tuple[str, object, tuple[object, Any]]] = [("Observed", "", ("", observed))]
    for minutes in (10, 5):
        work = Path(SCRATCH.name) / f"{event.tutorial}_{minutes}"
        places = list(event.gauges.values())
        runs.append(
            (
                "GeoClaw",
                minutes,
                geoclaw.run(
                    work, event.box, event.source, event.faults, places, event.end, minutes
                ),
            )
        )
        runs.append(("`GRP`", minutes, run_ours(event, minutes, "GRP")))
        if event is CHILE:
            finest = {10: 7.5, 5: 4}[minutes]
            runs.append(("`GRP`, refined", finest, run_ours(event, 8 * finest, "GRP", PATH)))
    runs.append(("`highOrder 5`", 10, run_ours(event, 10, "highOrder 5")))
    return [
        [name, code, minutes, *first_wave(*records[i]), seconds]
        for i, name in enumerate(event.gauges)
        for code, minutes, (seconds, records) in runs
    ]


def crests(records: list[tuple[Floats, Floats]]) -> list[float]:
    """Each one's height and time, after the water that the uplift raised has drained."""
    return [x for t, h in records for x in first_wave(t[t > 5000], h[t > 5000])[::2]]


def talcahuano() -> None:
    """GeoClaw's harbour is the square round our circle."""
    centre, half = (-73.15, -36.55), (0.11, 0.09)
    gauges = {"DART32412": CHILE.gauges["DART32412"], "harbour": centre}
    box = (centre[0] - half[0], centre[0] + half[0], centre[1] - half[1], centre[1] + half[1])
    seconds, records = geoclaw.run(
        Path(SCRATCH.name) / "harbour",
        CHILE.box,
        CHILE.source,
        CHILE.faults,
        list(gauges.values()),
        CHILE.end,
        10,
        box,
    )
    rows = [["GeoClaw", *crests(records), seconds]]
    refine = f"""refine (
        {{ near (-79 -28); within 1500e3; levels 2; }}
        {{ near (-73 -36); within 300e3; relief {{ file "{ETOPO5}"; variable ROSE; }} between (-200 0); levels 3; }}
        {{ near ({centre[0]} {centre[1]}); within 10e3; levels 8; }} );"""
    case = ours(CHILE, 40, refine=refine)
    places = " ".join(f"{name} ({lon} {lat});" for name, (lon, lat) in gauges.items())
    case.write("system/sphereDiagnosticsDict", f"gauges {{ field hTotal; places {{ {places} }} }}")
    seconds = median(cpu_seconds(lambda: case.solve(SOLVER)) for _ in range(3))
    table = case.table("gauges", SOLVER)
    rows.append(
        [
            "`GRP`",
            *crests([(table["Time"], table[name]) for name in gauges]),
            seconds,
        ]
    )
    header = ["Code", "Buoy, m", "Its crest at, s", "Harbour, m", "Its crest at, s", "CPU seconds"]
    publish("tsunamis.md", "harbour", header, rows)


def ratio(case: Case, other: Case, pairs: int) -> float:
    return median(
        Timing.of(case, SOLVER).stepping / Timing.of(other, SOLVER).stepping for _ in range(pairs)
    )


def savings() -> list[list[object]]:
    skipping = ours(CHILE, 20, whole=True).control(endTime=10800, writeControl="none").prepare()
    full = skipping.copy("full")
    with (full.path / "constant" / "planetProperties").open("a") as planet:
        planet.write("skipRest no;\n")
    watched = ours(CHILE, 10).control(writeControl="none").prepare()
    plain = watched.copy("plain")
    (plain.path / "system" / "sphereDiagnosticsDict").unlink()
    return [
        [
            "Skipping water at rest, for three hours on the whole globe at 20 minutes of arc",
            ratio(skipping, full, 1),
        ],
        ["A gauge and maxima, in the tutorial", ratio(watched, plain, 5)],
    ]


if __name__ == "__main__":
    geoclaw.build()
    header = [
        "Buoy",
        "Code",
        "Minutes of arc",
        "First wave, m",
        "Half of it at, s",
        "Crest at, s",
        "Seconds to run",
    ]
    publish("tsunamis.md", "buoys", header, compare(CHILE) + compare(TOHOKU))
    publish("tsunamis.md", "savings", ["Chile", "Times as long as without"], savings())
    talcahuano()
    replace_section("tsunamis.md", "processor", f"Measured on: {processor()}.")
