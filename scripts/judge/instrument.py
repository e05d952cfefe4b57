# SPDX-License-Identifier: GPL-2.0-only
"""What the samples give away about the oscilloscope: its noise, its range and its mode."""

from __future__ import annotations

from array import array
from dataclasses import replace
from math import inf, isfinite, sqrt
from operator import gt, lt, sub
from statistics import median_low

from .wave import Capture, Trace


def _noise(trace: Trace, indices: list[int], lag: int, period: float, code: float,
           span: float) -> float:
    """Its standard deviation, from bends too small to be edges. A ramp has none."""
    times, values = trace.times, trace.values
    bends = sorted(filter(isfinite, (
        abs(values[i] - 2 * values[i + lag] + values[i + 2 * lag])
        if times[i + 2 * lag] - times[i] < (2 * lag + 1) * period else 0
        for i in indices if i + 2 * lag < len(values))))
    if len(bends) < 20:
        return 0
    most = min(max(12 * bends[len(bends) // 4], 4.5 * code), max(span / 2, 0.3))
    squares = [bend * bend for bend in bends if bend <= most]
    return sqrt(sum(squares) / max(len(squares), 1) / 6)


def _stays(trace: Trace, volts: float, samples: int) -> bool:
    return b"\1" * samples in bytes(map(volts.__eq__, trace.values))


def _piles_up(trace: Trace, some: list[float], extreme: float, noise: float, code: float,
              peaks: bool) -> bool:
    """Whether samples gather at an extreme, where the noise of the rest would scatter them.

    `some` are sorted towards it.
    """
    count = some.count(extreme)
    beside = some.count(some[-count - 1]) if count < len(some) else 0
    if not noise or noise < 0.45 * code and not peaks:
        return noise > 0.25 * code and count > 30 * (beside + 1)
    return ((not peaks or noise > code) and count > max(2 * beside, 40) or
            (peaks or noise > code or count >= beside) and _stays(trace, extreme, 6))


def _pairs(trace: Trace) -> int | None:
    """If the samples are pairs of a minimum and a maximum, the index of the first pair."""
    values = trace.values
    for first in (0, 1):
        for before, after in ((lt, gt), (gt, lt)):
            a, b = values[first::2], values[first + 1::2]
            if not any(map(after, a, b)) and (trace.peaks or min(
                    sum(map(before, a, b)), sum(map(after, b, a[1:]))) > max(len(a) / 4, 30)):
                return first
    return 0 if trace.peaks else None


def _unfold(trace: Trace, first: int, groups: list[list[int]]) -> array[float]:
    """Each pair in the order that goes on from the last, less what noise alone spreads it by."""
    values = array("f", trace.values)
    spreads = [[abs(values[i] - values[i - 1]) for i in group if i % 2 != first]
               for group in groups]
    quiet = min(filter(None, [median_low(each) for each in spreads if each]), default=0) / 2
    last = values[0]
    for i in range(first, len(values) - 1, 2):
        low, high = sorted(values[i:i + 2])
        shrink = min(quiet, (high - low) / 2) if low < high else 0
        low, high = low + shrink, high - shrink
        values[i], last = (low, high) if 2 * last < low + high else (high, low)
        values[i + 1] = last
    return values


def _examine(trace: Trace, period: float) -> Trace:
    values = trace.values
    indices = sorted(set(trace.spread(trace.times[0], trace.times[-1])))
    some = sorted(filter(isfinite, map(values.__getitem__, indices))) or [0]
    levels = sorted(set(some))
    top, middle = max(abs(some[0]), some[-1], 2.5), (some[0] + some[-1]) / 2
    code = min((step for step in map(sub, levels[1:], levels) if step < top / 12), default=0)
    first = _pairs(trace)

    groups = [[i for i in indices if side(values[i], middle)] for side in (lt, gt)]
    low, high = (_noise(trace, group, lag, period, code, some[-1] - some[0])
                 for group, lag in zip(groups, (2, 1 if first is None else 2)))
    least, most = float(min(values)), float(max(values))
    peaks = first is not None
    floor = least if _piles_up(trace, some[::-1], least, high, code, peaks) else -inf
    ceiling = most if _piles_up(trace, some, most, low, code, peaks) else inf
    if most == inf:
        ceiling = some[-1]

    # What only one level has is the signal's own, unless the other is off the screen.
    if ceiling < inf:
        noise = max(low, high)
    else:
        noise = min(low, high or inf) if low and floor == -inf else min(high, top / 100)
    return replace(trace, values=values if first is None else _unfold(trace, first, groups),
                   peaks=peaks, floor=floor, ceiling=ceiling, noise=noise,
                   code=min(code, 4 * noise) if code > top / 50 else code)


def _is_flat(trace: Trace) -> bool:
    top = max(trace.values)
    return top > 1 and trace.values.count(top) > 0.9 * len(trace.values)


def examine(capture: Capture) -> dict[str, Trace]:
    """Its traces, with what is known of their instrument, and with peak detect undone."""
    traces = {name: _examine(trace, capture.period(name)) for name, trace in capture.traces.items()}
    # Only a simulation, in which no channel has noise, draws a level so straight.
    noisy = any(trace.noise > max(0.002, trace.code / 4) for trace in traces.values())
    only_flat = not capture.signals and all(map(_is_flat, traces.values()))
    for trace in traces.values():
        top = max(trace.values)
        if only_flat or noisy and top > 1 and _stays(trace, top, 40):
            trace.ceiling = min(top, trace.ceiling)
    return traces
