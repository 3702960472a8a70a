"""Every way to stop or write a run, beside scalarTransportFoam in the same case."""

import os
import shutil
import signal
import subprocess
import time

import numpy as np
import pytest
from checks import ROUGH, SCHEMES, gap, refused
from foamcase import mesh_of, potential
from watercases import SOLVER, on_earth

STOCK = "scalarTransportFoam"
UTILITIES = 'libs ("libutilityFunctionObjects.so");'
FIELDS = """T { expression "z + 0.3*x"; } phi { streamFunction "0.1*x"; }
    U { east "0"; north "0"; dimensions [0 1 -1 0 0 0 0]; }"""
SCHEMES_OF_BOTH = """ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
    divSchemes { div(F,T) Gauss GRP; div(phi,T) Gauss upwind; }
    laplacianSchemes { default Gauss linear uncorrected; }"""


def shared_case(new_case, **controls):
    settings = {"adjustTimeStep": "no", "deltaT": 0.05, "writeFormat": "ascii", "writePrecision": 4}
    case = new_case(
        mesh=mesh_of("cubed", 12),
        fields=FIELDS,
        flux="fields (T);" + potential("0.1*x*u"),
        exact="T { type initial; }",
        **{"end": 0.6, **settings, **controls},
    )
    case.write("system/fvSchemes", SCHEMES_OF_BOTH)
    case.write(
        "system/fvSolution",
        "solvers { T { solver smoothSolver; smoother GaussSeidel; } } SIMPLE {}",
    )
    return case.write("constant/transportProperties", "DT 0;").prepare()


def assert_whole(case, start="0"):
    """Each time has every digit, a state to restart from, and one row of the diagnostics."""
    table, written = case.table("T", start=start), case.times()[1:]
    for name in written:
        row = np.argmin(np.abs(table["Time"] - float(name)))
        assert case.field("T", name).max() == table["max"][row]
        assert (case.path / name / "uniform" / "sphereFoam").exists()
    if written:
        rows = case.table("errors_T", start=start)["Time"][-len(written) :]
        assert list(rows) == pytest.approx([float(name) for name in written], rel=1e-5)


def assert_as_stock(case, start="0"):
    stock = case.copy("stock")
    stock.run(STOCK)
    case.run("sphereFoam")
    assert case.times() == stock.times()
    assert_whole(case, start)


@pytest.mark.parametrize("stop", ["endTime", "writeNow", "noWriteNow", "nextWrite"])
@pytest.mark.parametrize(
    "control, interval",
    [
        ("timeStep", 4),
        ("runTime", 0.15),
        ("adjustableRunTime", 0.2),
        ("clockTime", 1e-9),
        ("none", 1),
    ],
)
def test_each_stop_with_each_write_control(new_case, stop, control, interval):
    case = shared_case(new_case, stopAt=stop, writeControl=control, writeInterval=interval)
    if (stop, control) == ("nextWrite", "none"):
        # A stock solver never ends.
        assert "no next write" in case.run("sphereFoam") and case.times() == ["0", "0.05"]
    elif control != "clockTime":
        assert_as_stock(case)

    # The step is ours to choose, and the clock is not to be foreseen.
    free = shared_case(new_case, stopAt=stop, writeControl=control, writeInterval=interval)
    free.control(adjustTimeStep="yes", maxDeltaT=0.04)
    if control == "clockTime":
        free.control(writeControl="cpuTime", writeInterval=0.001)
    free.run("sphereFoam")
    assert_whole(free)
    if stop in ("writeNow", "nextWrite"):
        assert len(free.times()) == 2
    elif stop == "endTime" and control != "none":
        assert len(free.times()) > 1


@pytest.mark.parametrize("stop", ["writeNow", "nextWrite"])
@pytest.mark.parametrize("h", ["1e6*x*u", "0*x*u"])
def test_a_run_without_an_end_takes_sensible_steps(new_case, stop, h):
    case = new_case(
        flux=potential(h), stopAt=stop, writeControl="timeStep", writeInterval=3
    ).solve()
    assert len(case.times()) == 2 and 0 < float(case.times()[1]) < 0.031


@pytest.mark.parametrize(
    "controls",
    [
        {"startTime": -0.3, "end": 0.3, "writeInterval": 0.1},
        {"startTime": -0.25, "end": 0, "writeInterval": 0.25},
        {
            "startTime": -0.5,
            "deltaT": 0.125,
            "end": 0.25,
            "writeControl": "timeStep",
            "writeInterval": 2,
        },
        {"startTime": 1e6, "end": 1e6 + 0.5, "deltaT": 0.125, "writeInterval": 0.25},
        {"writeInterval": 0.2, "timeFormat": "fixed", "timePrecision": 2},
        {"writeInterval": 0.2, "timeFormat": "scientific", "timePrecision": 3},
        {"writeInterval": 0.1, "purgeWrite": 2},
    ],
)
def test_times_are_named_as_a_stock_solver_names_them(new_case, controls):
    case = shared_case(new_case, **controls)
    assert_as_stock(case, case.times()[0])


def until(steps, more=""):
    condition = (
        f"type minMax; functionObject range; fields (max(T)); mode maximum; value -9; {more}"
    )
    watch = 'range { type fieldMinMax; libs ("libfieldFunctionObjects.so"); fields (T); mode component; }'
    return f"{watch} stop {{ type runTimeControl; {UTILITIES} timeStart 0.12; nWriteStep {steps}; conditions {{ c {{ {condition} }} }} }}"


def aborting(action):
    return (
        f'stop {{ type abort; {UTILITIES} file "<case>/stop"; action {action}; timeStart 0.12; }}'
    )


@pytest.mark.parametrize(
    "function",
    [
        until(0),
        until(3),
        f"some {{ type writeObjects; {UTILITIES} objects (T); writeControl timeStep; writeInterval 3; }}",
        *(aborting(action) for action in ("writeNow", "nextWrite", "noWriteNow")),
    ],
    ids=["writeAndEnd", "writeNow", "writeObjects", "abort", "abort later", "abort unwritten"],
)
def test_function_objects_stop_and_write(new_case, function):
    # The abort function removes a file that is there when it starts, so another makes it.
    touch = f'touch {{ type timeActivatedFileUpdate; {UTILITIES} fileToUpdate "<case>/stop"; timeVsFile ((0.07 "<case>/system/fvSolution")); }}'
    case = shared_case(new_case, writeControl="timeStep", writeInterval=6)
    assert_as_stock(case.control(functions=f"{{ {touch} {function} }}"))
    assert ("0.6" in case.times()) == ("writeObjects" in function)


def test_a_function_that_asks_for_exact_times_gets_them(new_case):
    function = f"type writeObjects; {UTILITIES} objects (T); writeControl adjustableRunTime; writeInterval 0.25;"
    case = shared_case(
        new_case, adjustTimeStep="yes", maxDeltaT=0.07, functions=f"{{ f {{ {function} }} }}"
    )
    case.run("sphereFoam")
    assert case.times() == ["0", "0.25", "0.5", "0.6"]
    assert_whole(case)
    case.control(startFrom="latestTime", endTime=1.1).run("sphereFoam")
    assert {0.75, 1} <= set(case.table("T", start="0.6")["Time"].round(12))


def endless(new_case, **controls):
    controls = {"writeControl": "timeStep", "writeInterval": 10**9, **controls}
    return shared_case(new_case, end=1e9, runTimeModifiable="yes", **controls)


def interrupted(case, interrupt):
    """Runs until some steps are done, calls interrupt(process), and gives the status and the log."""
    table = case.path / "postProcessing" / "sphereFoam" / "0" / "T.dat"
    command = ["sphereFoam", "-case", case.path]
    with (
        (case.path / "log").open("w") as log,
        subprocess.Popen(command, stdout=log, stderr=log) as solver,
    ):
        try:
            wait_for(lambda: table.exists() and table.stat().st_size > 1000)
            interrupt(solver)
            return solver.wait(120), (case.path / "log").read_text()
        finally:
            solver.kill()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize(
    "edit, words",
    [
        ({"stopAt": "writeNow", "deltaT": 0.02}, ""),
        ({"stopAt": "nextWrite", "writeInterval": 7}, ""),
        ({"stopAt": "nextWrite", "writeControl": "runTime", "writeInterval": 0.7}, ""),
        ({"endTime": 0.1}, ""),
        ({"maxCo": 7}, "maxCo"),
        ({"writeControl": "runTime", "writeInterval": 0}, "writeInterval"),
        ({"stopAt": "tomorrow"}, "tomorrow"),
    ],
)
def test_an_edit_that_ends_the_run_loses_none_of_it(new_case, edit, words):
    case = endless(new_case)

    def replace(_):
        edited = case.copy("edited").control(**edit).path / "system" / "controlDict"
        os.utime(edited, (time.time() + 60,) * 2)  # Beyond any fileModificationSkew
        edited.replace(case.path / "system" / "controlDict")

    status, log = interrupted(case, replace)
    assert status == (1 if words else 0) and words in log.split("FATAL")[-1], log[-1500:]
    steps = case.table("T")["Time"]
    assert len(case.times()) == 2 and float(case.times()[1]) == pytest.approx(steps[-1], rel=1e-5)
    assert steps[-1] - steps[-2] == pytest.approx(edit.get("deltaT", 0.05))
    assert_whole(case)


@pytest.mark.parametrize("adjust", ["yes", "no"])
def test_signals_write_and_stop(new_case, adjust):
    switches = (
        f"{{ writeNowSignal {int(signal.SIGUSR1)}; stopAtWriteNowSignal {int(signal.SIGUSR2)}; }}"
    )
    case = endless(new_case, adjustTimeStep=adjust, maxDeltaT=0.05, OptimisationSwitches=switches)

    def send(solver):
        solver.send_signal(signal.SIGUSR1)
        wait_for(lambda: len(case.times()) == 2)
        solver.send_signal(signal.SIGUSR2)

    status, log = interrupted(case, send)
    assert status == 0 and len(case.times()) == 3, log[-1500:]
    assert_whole(case)


@pytest.mark.parametrize("scheme", [*SCHEMES, "highOrder 3 none"])
@pytest.mark.parametrize("solver", ["sphereFoam", SOLVER])
def test_a_run_that_is_stopped_anywhere_goes_on_to_the_same_bits(new_case, solver, scheme):
    shores = 'h0 { expression "2000*sin(5*x)*y"; } hTotal { expression "x > 0.7 ? 900 : 500"; }'
    fields = ROUGH + shores + 'U { east "20*cos(lat)"; north "0"; }'
    whole = new_case(fields=fields, flux=potential("3e9*(x + 0.4*z)*u"), scheme=scheme, end=40000)
    on_earth(whole.control(writeFormat="ascii", writePrecision=5)).prepare()
    broken = whole.copy("broken").control(startFrom="latestTime")
    whole.run(solver)
    broken.control(endTime=40000, stopAt="endTime", writeControl="timeStep", writeInterval=3).run(
        solver
    )
    for name in broken.times()[2:]:
        shutil.rmtree(broken.path / name)
    for stop in ("writeNow", "nextWrite", "endTime"):
        assert float(broken.times()[-1]) < 40000, "there is something left to run"
        broken.control(stopAt=stop, writeInterval=5).run(solver)
    for name in ("u",) if solver == "sphereFoam" else ("h", "U"):
        assert gap(broken.field(name), whole.field(name)) == 0


def test_a_zero_interval_is_refused_however_it_is_written(new_case):
    for control in ("runTime", "cpuTime", "timeStep"):
        case = new_case().prepare()
        case.settings = {"none": 0, **case.settings}
        case.control(writeControl=control, writeInterval=" \n  $none")
        refused(case, "sphereFoam", "controlDict", "writeInterval")


def test_a_users_macro_is_no_misspelling(new_case):
    case = new_case(myDeltaT=0.02, maxCo2=0.5, maxDeltaT="$myDeltaT", maxCo="$maxCo2").solve()
    assert np.diff(case.table()["Time"]).max() == pytest.approx(0.02)
