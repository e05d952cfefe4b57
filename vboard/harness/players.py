# SPDX-License-Identifier: GPL-2.0-only
"""What the real players of guest/programs.py play, and what the panel then showed."""

from __future__ import annotations

import subprocess
from pathlib import Path

from PIL import Image

from .record import Record

NAMES = ("weston", "cage", "sway", "xorg", "mpv", "kmssink")
# The clip's quarters, clockwise from the top left
UPRIGHT = ("red", "green", "white", "blue")
_COLOURS = {(1, 0, 0): "red", (0, 1, 0): "green", (1, 1, 1): "white", (0, 0, 1): "blue"}


def make_clip(path: Path, portrait: bool = False) -> str:
    """Ten minutes of H.264. A frame every two seconds spares the board's CPU."""
    size = "108x192" if portrait else "192x108"
    boxes = "".join(f",drawbox={x}*iw/2:{y}*ih/2:iw/2:ih/2:{colour}:fill"
                    for x, y, colour in ((1, 0, "lime"), (1, 1, "white"), (0, 1, "blue")))
    path.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i",
                    f"color=red:{size}:rate=0.5:duration=600{boxes}", "-profile:v", "baseline",
                    path], stdin=subprocess.DEVNULL, check=True)
    return str(path)


def load_frame(path: Path) -> Image.Image:
    """A frame that the board saved. Every model is 1920 pixels wide."""
    data = path.read_bytes()
    return Image.frombytes("RGB", (1920, len(data) // (4 * 1920)), data, "raw", "BGRX")


def quarters(frame: Image.Image) -> tuple[str, ...]:
    """The colours around the frame's middle, in the order of UPRIGHT"""
    pixels = [frame.getpixel((frame.width * x // 8, frame.height * y // 8))
              for x, y in ((3, 3), (5, 3), (5, 5), (3, 5))]
    return tuple(_COLOURS.get((r // 160, g // 160, b // 160), "other") for r, g, b in pixels)


def dark_spells(record: Record, start: float = 0, end: float = float("inf")) -> list[float]:
    """The length in ms of each that began between these two times, and ended"""
    light = record.judge().signals["light"]
    rises = light.rises()
    return [(min(rise for rise in rises if rise > fall) - fall) / 1e6
            for fall in light.falls() if start <= fall < min(end, rises[-1])]
