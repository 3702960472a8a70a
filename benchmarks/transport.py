# SPDX-License-Identifier: GPL-3.0-or-later
"""The deformational flow of Lauritzen et al. (2012), for docs/verification.md."""

import shutil
from functools import partial
from math import log

from foamcase import Case, mesh_of, potential
from measuring import Timing, scratch_case, stock_case, stock_error
from reporting import Curves, plot, processor, publish, replace_section
from speed import best

PAGE = "verification.md"
GOAL = 0.033
EXACT = "u { type initial; }"

# Written with {y} and {z}, so that the whole problem can be turned over the poles
PSI = "2*({y}*cos(2*pi*t/5) - x*sin(2*pi*t/5))^2*cos(pi*t/5) - 2*pi/5*{z}"
NEAREST = "(abs({y})/2 - sqrt(0.75)*x)"
HILLS = "0.95*(exp(-10*(1 + sqrt(0.75)*x - {y}/2)) + exp(-10*(1 + sqrt(0.75)*x + {y}/2)))"
BELLS = f"{NEAREST} > cos(0.5) ? 0.1 + 0.45*(1 + cos(2*pi*acos({NEAREST}))) : 0.1"


def placed(text: str, turned: bool = False) -> str:
    return text.format(y="z", z="(-y)") if turned else text.format(y="y", z="z")


def flow(tracer: str, scheme: str, mesh: str, turned: bool = False) -> Case:
    fields = f'u {{ expression "{placed(tracer, turned)}"; }}'
    flux = potential(f"({placed(PSI, turned)})*u")
    return scratch_case(
        mesh=mesh, flux=flux, fields=fields, scheme=scheme, exact=EXACT, end=5
    ).prepare()


def hills() -> None:
    rows = []
    for scheme in ("GRP", "highOrder 5", "highOrder"):
        cases = [flow(HILLS, scheme, mesh_of("web", 240), turned) for turned in (False, True)]
        rows.append([scheme, *(case.solve().error("l2") for case in cases)])
    publish(PAGE, "hills", ["Scheme", "l2", "l2, turned over the poles"], rows)


def at_goal(errors: list[float], values: list[float], goal: float = GOAL) -> float:
    """By a power law through the two runs that bracket the goal, or else the last two."""
    last = next((i for i, error in enumerate(errors) if i > 0 and error <= goal), len(errors) - 1)
    (e0, e1), (v0, v1) = errors[last - 1 : last + 1], values[last - 1 : last + 1]
    return float(v1 * (v1 / v0) ** (log(goal / e1) / log(e1 / e0)))


def run_time(case: Case) -> float:
    timing = Timing.of(case, "sphereFoam")
    return timing.start_up + timing.stepping


def bells() -> None:
    runs: dict[str, list[tuple[int, float, float]]] = {"highOrder": [], "GRP": [], "Stock": []}
    sizes = {"highOrder": (224, 256, 320, 384), "GRP": (512, 640, 768)}
    cases = {(s, n): flow(BELLS, s, mesh_of("web", n)) for s in sizes for n in sizes[s]}
    least = best({str(key): partial(run_time, case) for key, case in cases.items()}, 2)
    for (scheme, n), case in cases.items():
        runs[scheme].append((n, least[str((scheme, n))], case.error("l2")))
    for n in (192, 256):
        case = stock_case(placed(PSI), placed(BELLS), 4 * n, 5, mesh=mesh_of("web", n), exact=EXACT)
        timing = Timing.of(case, "stockTransport", "-unsteady")
        runs["Stock"].append((n, timing.start_up + timing.stepping, stock_error(case, "l2")))

    rows = [
        [scheme, 360 / n, seconds, error]
        for scheme, each in runs.items()
        for n, seconds, error in each
    ]
    publish(PAGE, "bells", ["Scheme", "Spacing, degrees", "Seconds", "l2"], rows)
    curves: Curves = {scheme: [run[1:] for run in each] for scheme, each in runs.items()}
    plot("bells", "seconds", "relative l2 error", curves)

    goals = {}
    for scheme in sizes:
        counts, times, errors = map(list, zip(*runs[scheme], strict=True))
        goals[scheme] = at_goal(errors, [360 / n for n in counts]), at_goal(errors, times)
    summary = [
        [s, spacing, time, time / goals["highOrder"][1]] for s, (spacing, time) in goals.items()
    ]
    publish(
        PAGE,
        "goal",
        ["Scheme", "Spacing, degrees", "Seconds", "Times as long as highOrder"],
        summary,
    )


def tracers() -> None:
    one = flow(BELLS, "highOrder", mesh_of("web", 256)).control(endTime=1)
    names = ["u", *(f"u{i}" for i in range(9))]
    ten = one.copy("ten")
    for name in names[1:]:
        shutil.copy(ten.path / "0" / "u", ten.path / "0" / name)
    with (ten.path / "constant" / "fluxProperties").open("a") as properties:
        properties.write(f"fields ({' '.join(names)});\n")
    least = best({"one": partial(run_time, one), "ten": partial(run_time, ten)}, 3)
    replace_section(
        PAGE, "tracers", f"Ten tracers take {least['ten'] / least['one']:.1f} times as long as one."
    )


if __name__ == "__main__":
    replace_section(PAGE, "processor", f"Measured on: {processor()}.")
    hills()
    bells()
    tracers()
