# SPDX-License-Identifier: GPL-2.0-only
"""The voltages at which a logic input rests."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import replace
from itertools import groupby
from typing import Iterator

from .datasheet import Limit
from .verdict import Sample, measure
from .wave import Signal, Trace

# A scope's gain may be out by this much, and 3.3 V is both the usual level and some pins' limit.
_GAIN = 0.03


def _rests(trace: Trace, line: Signal) -> Iterator[tuple[float, float, float, float]]:
    """(start, end, level, volts) for each dozen samples of a level that are clear of the edges."""
    times, values = trace.times, trace.values
    parts: dict[float, list[int]] = {0: [], 1: []}
    for i in sorted(set(trace.spread(times[0], times[-1])) - {0, len(times) - 1}):
        edge = bisect_right(line.times, times[i - 1])
        if edge == bisect_right(line.times, times[i + 1]):
            parts[line.values[edge - 1]].append(i)
    for level, clear in parts.items():
        for part in (clear[first:first + 12] for first in range(0, len(clear) - 7, 12)):
            volts = sorted(min(values[i], trace.ceiling) for i in part)[1:-1]
            if volts[-1] - volts[0] <= 5 * trace.noise + trace.code + 0.05:
                yield times[part[0]], times[part[-1]], level, sum(volts) / len(volts)


def levels(name: str, trace: Trace, line: Signal, high: Limit, low: float,
           doubt: str) -> Iterator[Sample]:
    """`doubt` is why the levels may be blends of both, if they may."""
    samples = _samples(name, trace, line, high, low, doubt)
    # One level that is wrong for a while is one breach.
    for (broken, *_), run in groupby(samples, lambda each: (
            each.broken, each.doubt, bool(each.note), (each.value or 0) < high[0])):
        alike = list(run)
        yield from [replace(alike[0], end=alike[-1].end)] if broken else alike


def _samples(name: str, trace: Trace, line: Signal, high: Limit, low: float,
             doubt: str) -> Iterator[Sample]:
    error = trace.code / 2 + 1.8 * trace.noise
    noisy = f"{name} is too near its limit to tell; use high-resolution mode"
    for start, end, level, volts in _rests(trace, line):
        sample = measure(start, end, round(volts, 2), high, volts * (1 - _GAIN) - error,
                         volts + error)
        if not level:
            if volts > low:
                yield replace(sample, broken=True, doubt=doubt if volts - error > low else noisy,
                              note=f"its low level is {volts:.2f} V, and may be {low:g} V at most")
        elif volts > trace.ceiling - error and not (sample.broken and volts > high[0]):
            yield replace(sample, broken=volts < high[0], doubt=(
                f"{name} is clipped at {trace.ceiling:.2f} V; give it more volts a division"))
        elif volts < high[0]:
            yield replace(sample, broken=True, doubt=doubt if sample.broken else noisy)
        else:
            yield replace(sample, marginal=False)
