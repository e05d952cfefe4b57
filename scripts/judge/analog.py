# SPDX-License-Identifier: GPL-2.0-only
"""From voltages to logic levels."""

from __future__ import annotations

from bisect import bisect_right
from itertools import repeat
from math import inf
from statistics import median

from .wave import Signal, Trace

# In volts. Less than this between two levels is noise, or crosstalk.
_SWING = 0.5
# A line that stays at one level is high from here on. AUO's inputs are low up to 0.8 V.
_HIGH = 1.0


def crossing(trace: Trace, first: int, last: int, level: float, rising: bool) -> float:
    """When it passes a level between two samples. Noise cancels: only the time short counts."""
    times, values = trace.times, trace.values
    time = times[first]
    for i in range(first, last):
        a, b = values[i], values[i + 1]
        if (a < level) == (b < level):
            below = float(a < level)
        else:
            below = 0.5 if abs(a - b) == inf else (level - min(a, b)) / abs(a - b)
        time += (times[i + 1] - times[i]) * (below if rising else 1 - below)
    return time


def compare(trace: Trace, low: float, level: float, high: float) -> Signal:
    """With hysteresis: an edge must get from `low` to `high`, and is timed at `level`."""
    zones = bytearray(map(bisect_right, repeat((low, high)), trace.values))
    for i in (0, -1):
        zones[i] = 2 * (trace.values[i] >= level)
    zone, i = zones[0], 0
    signal = Signal.logic(trace.times[0], zone // 2)
    while (i := zones.find(2 - zone, i)) > 0:
        signal.times.append(crossing(trace, zones.rfind(zone, 0, i), i, level, not zone))
        zone = 2 - zone
    signal.toggle(())
    return signal


def _levels(trace: Trace) -> tuple[float, float]:
    """The low and the high level, which are the same if there are not two."""
    some = sorted(trace.values[i] for i in trace.spread(trace.times[0], trace.times[-1]))
    # The extremes count only if nothing else stands out, so that one spike sets no level.
    for values, low, high in ((some, some[len(some) // 100], some[-len(some) // 100]),
                              (trace.values, min(trace.values), max(trace.values))):
        # An instrument writes infinity for what is over its range.
        if high == inf:
            high = max(_HIGH, max(filter(inf.__gt__, values), default=0))
        middle = (max(low, -high) + high) / 2
        if high - low >= _SWING and high >= _SWING:
            low = median([value for value in values if value < middle] or [low])
            high = min(high, median(value for value in values if value >= middle))
            if (high - low >= max(_SWING, 6 * trace.noise) or
                    high - low >= 2 * _HIGH) and high >= max(_SWING, 2 * low):
                return max(low, -high), high
    return median(some), median(some)


def digitise(trace: Trace, threshold: float | None) -> tuple[Signal, str]:
    """A logic channel, and a few words on how it was read."""
    if threshold is not None:
        band = abs(threshold) / 10
        return (compare(trace, threshold - band, threshold, threshold + band),
                f"switches at {threshold:g} V, as given")
    low, high = _levels(trace)
    if low == high:
        return (Signal.logic(trace.times[0], high >= _HIGH),
                f"stays near {high:.2f} V; if it has two levels, give --threshold")
    middle, band = (low + high) / 2, (high - low) * 0.15
    return (compare(trace, middle - band, middle, middle + band),
            f"goes from {low:.2f} V to {high:.2f} V, and switches at {middle:.2f} V")
