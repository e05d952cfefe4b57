# SPDX-License-Identifier: GPL-2.0-only
"""make pictures: the manual's test patterns, as scanned out and as each fault would show them."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from .lvds import FAULTS
from .machine import Machine
from .paths import BUILD, TOP
from .players import load_frame
from .tree import Panel

TILE = (320, 180)
LABEL = 22
MISMATCHES = ("NS read as JEIDA", "JEIDA read as NS")
# pattern: (how to view it, the faults to show)
PAGE = {
    "link-order": ("close up", ("links swapped",)),
    "dead-link": ("", ("link 1 dead", "link 2 dead")),
    "mapping": ("", MISMATCHES),
    "depth": ("brightened", ("6 bits, JEIDA panel", "6 bits, NS panel")),
    "bars": ("", ("NS read as JEIDA", "6 bits, NS panel")),
    "ramps": ("", MISMATCHES),
    **{f"flicker-{scheme}": ("close up", ("links swapped", "link 2 dead"))
       for scheme in ("dot", "2dot", "1+2dot", "column", "row")},
    "wash": ("", ()),
}


def _scenario(b: Any, names: list[str]) -> None:
    import subprocess

    b.load()
    for name in names:
        with subprocess.Popen([b.tool, "pattern", name, "--seconds", "1"], stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE) as tool:
            assert tool.stdout and tool.stdout.readline() and b.wires()["lit"]
            b.save_frame(name)
        b.settle()
        assert tool.returncode == 0 and not b.wires()["vdd"]


def scan_out(machine: Machine, model: str, names: list[str], work: Path) -> dict[str, Image.Image]:
    """The frames that the virtual board sends to the panel."""
    record = machine.run(_scenario, [Panel(model)], work, names=names)
    if record.problems():
        raise RuntimeError(record.problems())
    return {name: load_frame(work / name) for name in names}


def _tile(frame: Image.Image, view: str) -> Image.Image:
    if view == "close up":
        middle = frame.height // 2
        return frame.crop((0, middle - 9, 32, middle + 9)).resize(TILE, Image.Resampling.NEAREST)
    if view == "brightened":
        frame = frame.point(lambda level: 8 * level)
    return frame.resize(TILE, Image.Resampling.BOX)


def main() -> None:
    font = ImageFont.truetype("DejaVuSans.ttf", 13)
    frames = scan_out(Machine.build(), "P320HVN03.0", list(PAGE), BUILD / "pictures")
    for name, (view, faults) in PAGE.items():
        shown = {f"right, {view}".rstrip(", "): frames[name],
                 **{fault: FAULTS[fault](frames[name]) for fault in faults}}
        page = Image.new("RGB", (len(shown) * (TILE[0] + 8), TILE[1] + LABEL + 4), "white")
        for index, (label, frame) in enumerate(shown.items()):
            left = index * (TILE[0] + 8) + 4
            ImageDraw.Draw(page).text((left, 4), label, "black", font)
            page.paste(_tile(frame, view), (left, LABEL))
        page.save(TOP / f"Documentation/images/{name}.png", optimize=True)


if __name__ == "__main__":
    main()
