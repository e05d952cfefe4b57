# SPDX-License-Identifier: GPL-2.0-only
"""A probe on the LVDS pair itself, where the link shows as a small swing and not as a level."""

from __future__ import annotations

from bisect import bisect_right
from operator import sub
from statistics import median

from .analog import compare
from .wave import Signal, Trace

# The swing is measured over so many samples.
BLOCK = 16
# In volts, around AUO's common mode of 1.1 to 1.4
_COMMON = (0.8, 1.8)


def at_common_mode(trace: Trace) -> bool:
    """Whether a line with one level may be a pair that is running, or resting."""
    return (_COMMON[0] < trace.level(trace.times[0], trace.times[-1]) < _COMMON[1] or
            trace.noise > 0.1)


def swinging(trace: Trace) -> Signal | None:
    """High while it swings; or None if it is logic, or if its level says as much."""
    values = trace.values
    if sorted(values[i] for i in trace.spread(trace.times[0], trace.times[-1], 200))[-10] > 2:
        return None
    # An edge of logic must not pass for a swing.
    steps = (abs(step) if -0.4 < step < 0.4 else 0.4 for step in map(sub, values[1:], values))
    swings = [total / BLOCK for total in map(sum, zip(*[steps] * BLOCK))]
    ranked = sorted(swings)
    if len(ranked) < 8 or ranked[-3] < max(0.08, 2 * trace.code, 5 * ranked[len(ranked) // 50]):
        return None
    level = 0.75 * ranked[len(ranked) // 50] + 0.3 * ranked[-3]
    quiet = bisect_right(ranked, level)
    if median(ranked[quiet:]) < 2.5 * median(ranked[:quiet]):
        return None

    # It swings about the common mode, or between the legs about 0 V, and must also rest there. A
    # leg that swings whenever it is up is timed more finely by its level.
    loud = [n * BLOCK for n, swing in enumerate(swings) if swing > level]
    some = [values[i:i + BLOCK] for i in loud[::len(loud) // 50 + 1]]
    low, high = median(min(each) for each in some), median(max(each) for each in some)
    middle = (low + high) / 2
    rests = any(max(swings[n:n + 2]) < level and
                abs(values[n * BLOCK] - middle) < 0.4 > abs(values[(n + 2) * BLOCK - 1] - middle)
                for n in range(len(swings) - 1))
    if not rests or not (_COMMON[0] - 0.2 < low or abs(middle) < (high - low) / 4):
        return None
    return compare(Trace(trace.times[BLOCK // 2::BLOCK][:len(swings)], swings),
                   0.8 * level, level, 1.2 * level)
