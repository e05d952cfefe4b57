# SPDX-License-Identifier: GPL-2.0-only
"""Show frames to the watch's own C code, through tools/replay.c."""

from __future__ import annotations

import subprocess
from typing import Callable, NamedTuple

from .paths import AUO_PANEL


class Event(NamedTuple):
    time: float
    name: str
    box: tuple[int, int, int, int]  # left, top, right, bottom

    def touches(self, box: tuple[int, int, int, int]) -> bool:
        return all(self.box[i] < box[i + 2] and box[i] < self.box[i + 2] for i in (0, 1))


def replay(frame_at: Callable[[float], bytes], seconds: float, fourcc: str,
           model: str = "P320HVN03.0", seed: int = 1, asan: bool = False) -> list[Event]:
    """The watch chooses when it looks, from the seed. A video format is its first plane alone."""
    events, verdict, last = [], "moving", 0.0
    with subprocess.Popen([f"{AUO_PANEL}-replay{'-asan' * asan}", model, fourcc, str(seed)],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as watch:
        assert watch.stdin and watch.stdout
        for line in watch.stdout:
            ms, name, *area = line.decode().split()
            if name != verdict:
                x, y, width, height = map(int, area)
                events.append(Event(last, name, (x, y, x + width, y + height)))
            verdict, last = name, int(ms) / 1000
            if last >= seconds:
                break
            watch.stdin.write(frame_at(last))
            watch.stdin.flush()
    if watch.returncode:
        raise RuntimeError(f"auo-panel-replay ended with status {watch.returncode}")
    return events
