# SPDX-License-Identifier: GPL-3.0-or-later
"""A dam break on a sphere of unit radius and gravity, as a problem in one dimension."""

import numpy as np


def dam_break(inside, outside, radius, end, n=3000):
    """The angles from the centre, and the depths there: first-order Rusanov on a very fine mesh."""
    edges = np.linspace(0, np.pi / 2, n + 1)
    centres = (edges[1:] + edges[:-1]) / 2
    widths, areas = np.sin(edges), -np.diff(np.cos(edges))
    state = np.array([np.where(centres < radius, inside, outside), 0 * centres])
    t = 0
    while t < end:
        h, m = np.pad(state, ((0, 0), (1, 1)), "edge")
        u = m / np.maximum(h, 1e-12)
        speed = np.abs(u) + np.sqrt(h)
        flux = np.array([m, m * u + h * h / 2])
        crossing = (
            flux[:, 1:] + flux[:, :-1] - np.maximum(speed[1:], speed[:-1]) * np.diff([h, m])
        ) / 2
        dt = min(0.45 * edges[1] / speed.max(), end - t)
        change = -np.diff(widths * crossing)
        change[1] += state[0] ** 2 / 2 * np.diff(widths)
        state = state + dt * change / areas
        t += dt
    return centres, state[0]
