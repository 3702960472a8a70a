# SPDX-License-Identifier: GPL-3.0-or-later
"""Times, units and angles as a reader would say them."""

from __future__ import annotations

BASE_UNITS = ["kg", "m", "s", "K", "mol", "A", "cd"]
SECONDS = [0, 0, 1, 0, 0, 0, 0]


def time_unit(seconds: float) -> tuple[str, float]:
    """The unit that suits a span, and its size. A short one is left as it is: the case may have no units."""
    for name, size, least in (("days", 86400, 2), ("hours", 3600, 2), ("minutes", 60, 10)):
        if abs(seconds) >= least * size:
            return name, size
    return "", 1


def describe_time(time: float, span: float, date: str) -> str:
    unit, size = time_unit(span)
    elapsed = (
        f"after {time / size:.4g} {unit[:-1] if time == size else unit}"
        if unit
        else f"t = {time:.7g}"
    )
    elapsed = "at the start" if unit and time == 0 else elapsed
    return f"{date} UTC, {elapsed}" if date else elapsed


def units_of(dimensions: list[float]) -> str:
    def product(sign: int) -> list[str]:
        powers = ((unit, sign * dimensions[i]) for i, unit in enumerate(BASE_UNITS))
        return [
            unit + {1.0: "", 2.0: "²", 3.0: "³"}.get(p, f"^{p:g}") for unit, p in powers if p > 0
        ]

    above, below = " ".join(product(1)), " ".join(product(-1))
    return f"{above or 1}/{f'({below})' if ' ' in below else below}" if below else above


def longitude(degrees: float, _position: int = 0) -> str:
    east = round((degrees + 180) % 360 - 180, 8)
    return f"{abs(east):g}°" + ("" if abs(east) in (0, 180) else "E" if east > 0 else "W")


def latitude(degrees: float, _position: int = 0) -> str:
    north = round(degrees, 8)
    return f"{abs(north):g}°" + ("" if north == 0 else "N" if north > 0 else "S")


def plain(text: str) -> str:
    """matplotlib would read a formula between two dollars."""
    return text.replace("$", r"\$")
