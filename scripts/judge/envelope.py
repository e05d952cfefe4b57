# SPDX-License-Identifier: GPL-2.0-only
"""When a line that may toggle, such as DE or PDIM, counts as running."""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from heapq import nlargest
from math import inf
from typing import Callable

from .wave import MS, Signal, Span

# A line that toggles runs across gaps shorter than this. Vertical blanking may take 12 ms.
GAP = 20 * MS


@dataclass
class Envelope:
    signal: Signal
    # It stops short of a capture that ends in what may be only another gap.
    end: float
    # The longest gap that recurs. For so long, a line that runs looks like one that has stopped.
    pause: float
    # The longest gap that was bridged
    widest: Span


def envelope(line: Signal, end: float, always: float, gap: float = GAP, dense: bool = False,
             slow: Callable[[int], bool] = lambda index: False) -> Envelope:
    """High while the line is high or toggling.

    A low is bridged if it is at most `always`; or under `gap` on a line that toggles, as a
    `dense` one is known to; or if `slow` says so of the index of its first edge.
    """
    times, last = line.times, len(line.times) - 1
    falls = range(1 if line.values[0] else 2, last, 2)
    toggles = dense or sum(times[i + 1] - times[i] < gap for i in falls) >= 8

    def brief(i: int) -> bool:
        return 0 <= i < last and times[i + 1] - times[i] < gap

    edges = [times[1]] if last and not line.values[0] else []
    lows, widest = array("d"), (times[0], times[0])
    for i in falls:
        low = times[i + 1] - times[i]
        if low <= always or low < gap and (toggles or brief(i - 1) or brief(i + 1)) or slow(i):
            lows.append(low)
            if low > widest[1] - widest[0]:
                widest = times[i], times[i + 1]
        else:
            edges += times[i:i + 2]
    if last and not line.values[last]:
        edges.append(times[last])

    # A gap that the capture cuts off is no edge, if it is like those that the line runs across.
    longest = nlargest(3, lows)
    pause = longest[-1] if longest else 0
    if len(longest) == 3 and times[last] - times[1] > 4 * gap:
        cut = max(always, 1.5 * longest[0])
    elif dense or lows or all(stop - start < gap for start, stop in line.spans(1, end)):
        cut = max(gap, 1.5 * pause)
    else:
        cut = always
    start, level = times[0], line.values[0]
    if not last and not level and end - start <= cut:
        end = -inf
    if edges and not level and edges[0] - start <= cut:
        start, level = edges.pop(0), 1
    if edges and not line.values[last] and end - edges[-1] <= cut:
        end = edges.pop()
    return Envelope(Signal.logic(start, level, edges), end, pause, widest)


def in_step(line: Signal, running: Signal, unless_disproved: bool) -> bool:
    """Whether the long gaps in a line that toggles may be short ones, stretched by sampling."""
    falls = line.falls()
    # More gaps than frames are line blanking, seen as it is.
    if any(b - a < GAP for a, b in zip(falls, falls[3:])):
        return False
    gaps = [span for span in running.spans(0, inf) if span[0] > running.times[0]]
    return unless_disproved or any(abs((d - c) - (b - a)) < (b - a) / 4 < (c - b) / 8
                                   for (a, b), (c, d) in zip(gaps, gaps[1:]))
