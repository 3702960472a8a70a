# SPDX-License-Identifier: GPL-3.0-or-later
"""Shells made by stock OpenFOAM tools."""

import itertools

import numpy as np


def listed(items):
    return "(" + " ".join(str(item) for item in items) + ")"


def project_blocks(case, layers=1):
    """blockMesh: a cube's faces, projected onto two spheres."""
    corners = list(itertools.product((-1, 1), repeat=3))
    spheres = [("low", 0.95, 0), ("high", 1.05, 8)]
    quads = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    arcs = {tuple(sorted(pair)) for q in quads for pair in zip(q, q[1:] + q[:1], strict=True)}

    def face(quad, offset):
        return listed(i + offset for i in quad)

    geometry = "".join(
        f"{name} {{ type searchableSphere; centre (0 0 0); radius {r}; }}" for name, r, _ in spheres
    )
    vertices = [listed(np.array(c) * r / np.sqrt(3)) for _, r, _ in spheres for c in corners]
    blocks = [
        f"hex {listed(q + tuple(i + 8 for i in q))} (10 10 {layers}) simpleGrading (1 1 1)"
        for q in quads
    ]
    edges = [f"project {a + o} {b + o} ({name})" for name, _, o in spheres for a, b in arcs]
    faces = [f"project {face(q, o)} {name}" for name, _, o in spheres for q in quads]
    patches = [
        f"{name} {{ type wall; faces {listed(face(q, o) for q in quads)}; }}"
        for name, _, o in spheres
    ]
    case.write(
        "system/blockMeshDict",
        f"geometry {{ {geometry} }} vertices {listed(vertices)}; blocks {listed(blocks)};"
        f"edges {listed(edges)}; faces {listed(faces)}; boundary {listed(patches)};",
    ).run("blockMesh")


def extrude_triangles(case):
    """extrudeMesh: an octahedron whose faces are split four times."""
    triangles = []
    for signs in itertools.product((-1.0, 1.0), repeat=3):
        a, b, c = np.diag(signs)
        triangles.append((a, b, c) if np.prod(signs) > 0 else (a, c, b))
    for _ in range(4):
        finer = []
        for a, b, c in triangles:
            ab, bc, ca = (p / np.linalg.norm(p) for p in (a + b, b + c, c + a))
            finer += [(a, ab, ca), (b, bc, ab), (c, ca, bc), (ab, bc, ca)]
        triangles = finer
    points, faces = np.unique(np.array(triangles).reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
    lines = [f"v {x} {y} {z}" for x, y, z in 0.98 * points]
    lines += [f"f {a} {b} {c}" for a, b, c in faces.reshape(-1, 3) + 1]
    (case.path / "ball.obj").write_text("\n".join(lines) + "\n")
    case.write(
        "system/extrudeMeshDict",
        'constructFrom surface; surface "ball.obj"; flipNormals false; mergeFaces false; mergeTol 0;'
        "extrudeModel linearNormal; nLayers 1; expansionRatio 1; linearNormalCoeffs { thickness 0.04; }",
    ).run("extrudeMesh")
