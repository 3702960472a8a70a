# SPDX-License-Identifier: GPL-3.0-or-later
"""GIFs. A frame has only 256 colours, and most are kept for the scale, so that its bar has no bands."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Iterable

import figures
import numpy as np
from cells import Array
from colouring import Scale
from launching import refuse

OF_SCALE = 216


def nearest(colours: Array, palette: Array) -> tuple[Array, Array]:
    """For each colour, its place in the palette and the square of the distance."""
    squares = (palette**2).sum(axis=1) - 2 * colours @ palette.T
    return squares.argmin(axis=1), squares.min(axis=1) + (colours**2).sum(axis=1)


def indexed(pixels: Array, scale: Scale, images: Any) -> Any:
    """The other colours, of letters, land and lines, share what is left of the palette."""
    packed = pixels[..., :3].astype(np.int32) @ np.array([1 << 16, 1 << 8, 1], dtype=np.int32)
    codes, places, counts = np.unique(packed, return_inverse=True, return_counts=True)
    colours = np.stack([codes >> 16, codes >> 8 & 255, codes & 255], axis=1).astype(np.float32)
    palette = scale.map(np.linspace(0, 1, OF_SCALE), bytes=True)[:, :3].astype(np.float32)
    misses = nearest(colours, palette)[1]
    while len(palette) < 256:
        palette = np.vstack([palette, colours[(misses * counts).argmax()]])
        misses = np.minimum(misses, nearest(colours, palette[-1:])[1])
    chosen = nearest(colours, palette)[0].astype(np.uint8)
    frame = images.fromarray(chosen[places].reshape(packed.shape))
    frame.putpalette(palette.astype(np.uint8).tobytes())
    return frame


def animate(pictures: Iterable[Any], scale: Scale, path: Path) -> None:
    try:
        from PIL import Image
    except ImportError:
        refuse("-animate needs Python's Pillow. On Debian or Ubuntu: apt-get install python3-pil")
    frames = []
    for figure in pictures:
        figure.canvas.draw()
        frames.append(indexed(np.asarray(figure.canvas.buffer_rgba()), scale, Image))
    pause = int(np.clip(6000 / len(frames), 80, 600))
    figures.replace(
        path,
        lambda file: frames[0].save(
            file, save_all=True, append_images=frames[1:], duration=pause, loop=0
        ),
    )
