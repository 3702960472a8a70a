# SPDX-License-Identifier: GPL-3.0-or-later
"""Cases on a part of the sphere."""

import numpy as np

PLACES = 'cx { expression "x"; } cy { expression "y"; } cz { expression "z"; }'


def centres(case):
    """Of a case whose fields include PLACES."""
    mean = np.stack([case.field(name, "0") for name in ("cx", "cy", "cz")], axis=1)
    return mean / np.linalg.norm(mean, axis=1, keepdims=True)


def degrees(case):
    x, y, z = centres(case).T
    return np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arcsin(z))


def among(part, whole):
    """Where each cell of one case is in the other."""
    return (centres(part) @ centres(whole).T).argmax(axis=1)


def near(lon, lat, width):
    """An expression that is 1 at a place, and 0 beyond that many degrees from it."""
    lon, lat = np.radians([lon, lat])
    x, y, z = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)
    edge = np.cos(np.radians(width))
    return f"(max(0, ({x})*x + ({y})*y + ({z})*z - {edge})/{1 - edge})^3"


def given(expression, **conditions):
    entries = " ".join(f"{patch} {{ {condition} }}" for patch, condition in conditions.items())
    return f'u {{ expression "{expression}"; boundaryField {{ {entries} }} }}'


def fixed(value):
    return f"type fixedValue; value uniform {value};"


def following(times, values):
    rows = " ".join(f"({t} {value})" for t, value in zip(times, values, strict=True))
    return f"type uniformFixedValue; uniformValue table ({rows});"


def closes_its_budget(table):
    total = table["mass"] + table["outflow"]
    assert np.abs(total - total[0]).max() <= 1e-12 * np.abs(table["mass"]).max()


def passes_check_mesh(case):
    log = case.run("checkMesh")
    assert "Mesh OK" in log, log[-3000:]


def cut_out(case, field, low, high, patch="shore"):
    """Keep the cells where a field is in a range, by topoSet and subsetMesh."""
    source = f"source fieldToCell; field {field}; min {low}; max {high};"
    case.write(
        "system/topoSetDict", f"actions ( {{ name kept; type cellSet; action new; {source} }} );"
    )
    case.run("topoSet")
    case.run("subsetMesh", "kept", "-overwrite", "-patch", patch)


def retype(case, patch, kind):
    case.run(
        "foamDictionary",
        "constant/polyMesh/boundary",
        "-entry",
        f"entry0.{patch}.type",
        "-set",
        kind,
    )
