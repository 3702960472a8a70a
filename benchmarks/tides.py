# SPDX-License-Identifier: GPL-3.0-or-later
"""The tutorial's M2 tide for 60 days, beside the islands' observations; for docs/forces.md."""

import numpy as np
from measuring import append, tutorial
from reporting import publish
from watercases import DAY, SOLVER

SPEED = 1.405189e-4


def main() -> None:
    case = tutorial("shallowWater/globalTide")
    append(case, "system/controlDict", f"endTime {60 * DAY}; writeControl none;")
    table = case.solve(SOLVER).table("gauges", SOLVER)
    times = table.pop("Time")
    heights = np.transpose(list(table.values()))
    amplitude, phase = np.loadtxt(case.path / "constant/islands.txt", skiprows=3, usecols=(3, 4)).T
    rows = []
    for day in (7, 15, 30, 45, 60):
        within = (times > day * DAY - 4 * np.pi / SPEED) & (times <= day * DAY)
        angles = SPEED * times[within]
        terms = np.transpose([np.cos(angles), np.sin(angles), np.ones_like(angles)])
        cosine, sine, _ = np.linalg.lstsq(terms, heights[within], rcond=None)[0]
        squares = np.abs(cosine + 1j * sine - amplitude * np.exp(1j * np.radians(phase))) ** 2 / 2
        errors = (100 * float(np.sqrt(squares[first::2].mean())) for first in (0, 1))
        rows.append([day, *errors, f"{100 * np.hypot(cosine, sine).mean():.3f}"])
    header = [
        "Day",
        "Error at the islands of the tuning, cm",
        "At the others, cm",
        "Mean amplitude, cm",
    ]
    publish("forces.md", "tide", header, rows)


if __name__ == "__main__":
    main()
