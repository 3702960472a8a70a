# SPDX-License-Identifier: GPL-3.0-or-later
"""The step's speed beside its peers', for docs/performance.md."""

import re
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median
from typing import Any

import peers
from foamcase import TILTED, Case, mesh_of, potential
from measuring import Timing, cost, count_cells, scratch_case, stock_case, stock_error
from reporting import Curves, plot, processor, publish, replace_section
from watercases import SOLVER, on_earth

PAGE = "performance.md"
WEB = mesh_of("web", 1024)
BURGERS = f"{TILTED}*u^2/2"
SWIRL = "2*sin(lon - {t})^2*cos(lat)^2*cos({t}) - sin(lat)"

# A step must read and write u, and read one coefficient for each of a cell's two edges.
LEAST_BYTES = 32

Measurement = Callable[[], float]


def best(measurements: dict[str, Measurement], rounds: int = 4) -> dict[str, float]:
    """The least of each, taking turns so that all meet the same noise."""
    results = [{name: measure() for name, measure in measurements.items()} for _ in range(rounds)]
    return {name: min(result[name] for result in results) for name in measurements}


def ours(
    mesh: str, h: str = BURGERS, initial: str = "z", steps: int = 200, dt: float = 1e-4
) -> Case:
    fields = f'u {{ expression "{initial}"; }}'
    settings: dict[str, Any] = {
        "end": steps * dt,
        "deltaT": dt,
        "maxDeltaT": dt,
        "writeControl": "none",
    }
    return scratch_case(mesh=mesh, flux=potential(h), fields=fields, **settings).prepare()


def stock(mesh: str) -> Case:
    return stock_case(TILTED, "z", 12, 12e-4, mesh=mesh, writeControl="none")


def step(case: Case, program: str = "sphereFoam", **options: Any) -> Measurement:
    return lambda: Timing.of(case, program, **options).nanoseconds


def start_up(case: Case, program: str) -> float:
    return Timing.of(case, program).start_up


def targets(case: Case) -> list[str]:
    """The widest instruction set here, and AVX2 if that is another."""
    choices = (
        case.attempt("sphereFoam", SPHEREFOAM_VECTORS="?")[1]
        .split("choices:")[1]
        .split("\n")[0]
        .split()
    )
    return [name for name in choices if name in (choices[0], "AVX2")]


def against_peers(burgers: Case, baseline: Case, sets: list[str]) -> None:
    times = best(
        {f"Ours, with {s}": step(burgers, SPHEREFOAM_VECTORS=s) for s in sets}
        | {
            "Stock OpenFOAM": step(baseline, "stockTransport"),
            "Clawpack": partial(peers.clawpack_burgers, count_cells(burgers)),
            "Memory limit": partial(peers.copying, LEAST_BYTES),
        }
    )
    rows = [
        [name, time, *(time / times[f"Ours, with {s}"] for s in sets)]
        for name, time in times.items()
    ]
    publish(
        PAGE,
        "peers",
        ["Code", "ns a cell and step", *(f"Times as long as ours with {s}" for s in sets)],
        rows,
    )


def other_meshes(sets: list[str]) -> None:
    rows = []
    for name, mesh, renumber in [
        ("cubed, n 256", mesh_of("cubed", 1024), False),
        ("icosahedral, level 7", mesh_of("icosahedral", 512), False),
        ("web, renumbered", WEB, True),
        ("cubed, renumbered", mesh_of("cubed", 1024), True),
    ]:
        case, baseline = ours(mesh), stock(mesh)
        for each in (case, baseline) if renumber else ():
            each.run("renumberMesh", "-overwrite")
        times = best(
            {s: step(case, SPHEREFOAM_VECTORS=s) for s in sets}
            | {"": step(baseline, "stockTransport")},
            2,
        )
        rows.append([name, *(times[""] / times[s] for s in sets)])
    publish(PAGE, "meshes", ["Mesh", *(f"Times as fast as stock, with {s}" for s in sets)], rows)


def other_fluxes(burgers: Case, sets: list[str]) -> None:
    cases = {
        "Burgers": burgers,
        "x u + y u²/2 + z u³/3": ours(WEB, "x*u + y*u^2/2 + z*u^3/3"),
        "Buckley-Leverett": ours(WEB, f"{TILTED}*u^2/(u^2 + (1 - u)^2/2)", "(1 + z)/2"),
        "sin(3 u)": ours(WEB, f"{TILTED}*sin(3*u)"),
        "x sin(u) + y u²": ours(WEB, "x*sin(u) + y*u^2", steps=60),
        "sin(z u), inseparable": ours(WEB, "sin(z*u)", steps=30),
        "A steady stream function": ours(WEB, f"({SWIRL.format(t=0)})*u"),
        "The same, changing with time": ours(WEB, f"({SWIRL.format(t='t')})*u"),
        "The steady one, on data near 1e-305": ours(
            WEB, f"({SWIRL.format(t=0)})*u", "x > 0.99 ? 1 : 1e-305*exp(-9*z^2)"
        ),
    }
    times = {
        s: best({name: step(c, SPHEREFOAM_VECTORS=s) for name, c in cases.items()}, 2) for s in sets
    }
    rows = [
        [name, *(times[s][name] / times[s]["Burgers"] for s in sets)] for name in list(cases)[1:]
    ]
    publish(PAGE, "fluxes", ["Flux", *(f"Times as long as Burgers, with {s}" for s in sets)], rows)


def high_order() -> None:
    """On about 100,000 cells, or the icosahedron's next size."""
    rows = []
    for kind, n in [("web", 512), ("cubed", 524), ("icosahedral", 512)]:
        plain = ours(mesh_of(kind, n), steps=200)
        high = plain.copy("high").scheme("highOrder").control(endTime=4e-3)
        rounds = [
            [Timing.of(case, "sphereFoam") for case in (plain, high)]
            for _ in range(1 if kind == "icosahedral" else 7)
        ]
        steps = [median(pair[i].nanoseconds for pair in rounds) for i in (0, 1)]
        starts = [median(pair[i].start_up for pair in rounds) for i in (0, 1)]
        memory = cost(high, "sphereFoam")[1] / count_cells(high) / 1e3
        rows.append(
            [
                kind,
                count_cells(high),
                steps[1],
                steps[1] / steps[0],
                starts[1],
                starts[1] / starts[0],
                memory,
            ]
        )
    header = [
        "Mesh",
        "Cells",
        "Step, ns",
        "Times GRP's",
        "Start-up, s",
        "Times GRP's",
        "Peak kB a cell",
    ]
    publish(PAGE, "highOrder", header, rows)


def other_steps(baseline: Case, sets: list[str]) -> None:
    """On the same web as the stock step. The sea has relief, and waves everywhere."""
    fields = 'h0 { expression "900*sin(9*x)*y - 4000"; } hTotal { expression "sin(5*y)"; } U { east "0"; north "0"; }'

    def sea(scheme: str, steps: int) -> tuple[Case, str]:
        times: dict[str, Any] = {"end": 20 * steps, "deltaT": 20, "maxDeltaT": 20}
        case = scratch_case(mesh=WEB, fields=fields, scheme=scheme, writeControl="none", **times)
        return on_earth(case).prepare(), SOLVER

    rows = []
    for name, (case, solver) in {
        "`highOrder`": (ours(WEB, steps=40).scheme("highOrder"), "sphereFoam"),
        "Shallow water, `GRP`": sea("GRP", 120),
        "Shallow water, `highOrder`": sea("highOrder", 15),
    }.items():
        times = best(
            {s: step(case, solver, SPHEREFOAM_VECTORS=s) for s in sets}
            | {"": step(baseline, "stockTransport")},
            2,
        )
        rows.append([name, *(times[""] / times[s] for s in sets)])
    publish(PAGE, "steps", ["Step", *(f"Times as fast as stock, with {s}" for s in sets)], rows)


def side_by_side(case: Case) -> float:
    """The time for a cell and a step that two unconnected serial runs reach together."""
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(lambda _: step(case)(), range(2))) / 2


def ranks_round(case: Case, ranks: int) -> tuple[float, float, float, float]:
    """Speed-ups over one run: of the ranks, of unconnected runs, and of the ranks had they not
    waited. Then the share of their time that they waited."""
    one = Timing.of(case, "sphereFoam")
    log = case.run("sphereFoam", ranks=ranks)
    found = re.findall(r"waited (\S+) s.*? steps took (\S+) s", log, re.DOTALL)[0]
    waited, stepping = map(float, found)
    apart = one.nanoseconds / side_by_side(case)
    return one.stepping / stepping, apart, one.stepping / (stepping - waited), waited / stepping


def two_ranks() -> None:
    rows = []
    for name, cuts in [("the equator", (1, 1, 2)), ("both poles", (2, 1, 1))]:
        case = ours(WEB, steps=300)
        ranks = case.decompose(cuts)
        together, apart, working, waiting = zip(
            *(ranks_round(case, ranks) for _ in range(9)), strict=True
        )
        rows.append(
            [
                name,
                median(together),
                f"{min(together):.2f} to {max(together):.2f}",
                median(apart),
                f"{100 * median(waiting):.0f} %",
                median(working),
            ]
        )
    header = [
        "Cut through",
        "Speed-up",
        "Its range",
        "Of two unconnected runs",
        "Time spent waiting",
        "Speed-up without the waits",
    ]
    publish(PAGE, "ranks", header, rows)


def sizes(burgers: Case, baseline: Case) -> None:
    large = ours(mesh_of("web", 3200), steps=15)
    small = ours(mesh_of("web", 320))
    cases = [small, burgers, large]
    steps = best({str(i): step(case) for i, case in enumerate(cases)}, 2)
    rows = []
    for i, case in enumerate(cases):
        meshing, meshing_bytes = min(cost(case, "sphereMesh") for _ in range(2))
        starting = min(start_up(case, "sphereFoam") for _ in range(2))
        solver_bytes = cost(case, "sphereFoam")[1]
        rows.append(
            [
                count_cells(case),
                meshing,
                meshing_bytes / 1e6,
                starting,
                solver_bytes / 1e6,
                steps[str(i)],
            ]
        )
    publish(
        PAGE,
        "sizes",
        ["Cells", "sphereMesh, s", "MB", "Start-up, s", "Solver, MB", "Step, ns"],
        rows,
    )
    shutil.rmtree(large.path)

    pairs = {"sphereFoam": burgers, "stockTransport": baseline}
    starts = best({program: partial(start_up, case, program) for program, case in pairs.items()})
    memory = [cost(case, program)[1] / count_cells(case) for program, case in pairs.items()]
    figures = {"Start-up, s": list(starts.values()), "Peak memory, bytes a cell": memory}
    ratios = [[name, a, b, a / b] for name, (a, b) in figures.items()]
    publish(PAGE, "start", ["", "Ours", "Stock", "Ratio"], ratios)


def error_against_time() -> None:
    """A hill goes once round the tilted axis."""
    psi, hill, exact = f"6.283185307179586*{TILTED}", "exp(-10*(1 - x))", "u { type initial; }"
    curves: Curves = {"Stock": [], "Godunov": [], "GRP": [], "highOrder": []}
    for n in (64, 128, 256, 512):
        mesh, fields = mesh_of("web", n), f'u {{ expression "{hill}"; }}'
        for scheme in ("highOrder", "Godunov", "GRP")[n > 256 :]:
            case = scratch_case(
                mesh=mesh,
                flux=potential(f"{psi}*u"),
                fields=fields,
                scheme=scheme,
                exact=exact,
                end=1,
            )
            timing = Timing.of(case.prepare(), "sphereFoam")
            curves[scheme].append((timing.stepping, case.error("l2")))
        if n <= 256:
            case = stock_case(psi, hill, timing.steps, 1, mesh=mesh, exact=exact)
            curves["Stock"].append(
                (Timing.of(case, "stockTransport").stepping, stock_error(case, "l2"))
            )
    plot("errorAgainstTime", "seconds of stepping", "relative l2 error", curves)


def main() -> None:
    replace_section(PAGE, "processor", f"Measured on: {processor()}.")
    burgers, baseline = ours(WEB), stock(WEB)
    sets = targets(burgers)
    against_peers(burgers, baseline, sets)
    other_meshes(sets)
    other_fluxes(burgers, sets)
    other_steps(baseline, sets)
    high_order()
    two_ranks()
    sizes(burgers, baseline)
    error_against_time()


if __name__ == "__main__":
    main()
