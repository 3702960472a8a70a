# SPDX-License-Identifier: GPL-3.0-or-later
"""The option -time: seconds or dates, alone or in ranges."""

from __future__ import annotations

import re
from datetime import date
from pathlib import Path

from launching import refuse
from stored import dated_state

DATE = r"(?<![\d.])(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?)(?::(\d\d)(?!\d))?(?::(\d\d(?:\.\d+)?)(?!\d))?(?![-\d]))?Z?"
MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def seconds_of(found: re.Match[str], calendar: str) -> float:
    """From any origin."""
    year, month, day = map(int, found.groups()[:3])
    hour, minute, second = (float(part or 0) for part in found.groups()[3:])
    leap = calendar == "366_day" or (calendar == "julian" and year % 4 == 0)
    lengths = [30] * 12 if calendar == "360_day" else [31, 28 + leap, *MONTHS[2:]]
    try:
        if calendar.endswith("_day") or calendar == "julian":
            before = 365 * year + (year + 3) // 4 if calendar == "julian" else sum(lengths) * year
            days = before + sum(lengths[: month - 1]) + range(lengths[month - 1])[day - 1]
        else:
            days = date(year, month, day).toordinal()
    except (ValueError, IndexError):
        refuse(f"-time: {found[0]} is no date. Write it as 2010-02-27 or 2010-02-27T06:30.")
    return 86400 * days + 3600 * hour + 60 * minute + second


def time_ranges(text: str, root: Path) -> list[tuple[float, float]]:
    """In seconds of the run whose results are in `root`."""

    def elapsed(found: re.Match[str]) -> str:
        state = dated_state(root)
        start = re.match(DATE, state.get("startDate", ""))
        if not start:
            refuse(
                f"-time {text}: this run has no dates. Give seconds, or run it with a startDate."
            )
        calendar = state.get("calendar", "")
        seconds = seconds_of(found, calendar) - seconds_of(start, calendar)
        return repr(-seconds if state.get("direction") == "backward" else seconds)

    ranges = []
    for part in re.sub(DATE, elapsed, text).replace(",", " ").split():
        low, colon, high = part.partition(":")
        try:
            ends = float(low or -1e300), float((high or 1e300) if colon else low)
        except ValueError:
            refuse(
                f"-time {text}: give numbers, dates or ranges, such as 0:2,5 or 2010-02-27T09:00"
            )
        ranges.append((min(ends), max(ends)))
    return ranges
