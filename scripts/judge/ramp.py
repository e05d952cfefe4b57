# SPDX-License-Identifier: GPL-2.0-only
"""One rise or fall of a rail, measured against the level beside it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import compress
from math import ceil, inf, sqrt
from typing import Callable

from .analog import crossing
from .debounce import GLITCH
from .wave import MS, Trace

# A shelf in a ramp, or a time under the range, that is shorter than this is only passing.
BRIEF = 100 * MS


@dataclass(frozen=True)
class Ramp:
    # What 100 % is
    level: float
    # When it passes 90 %, or in a fall leaves its range if that is later
    time: float
    # By how much more than a sample that may be out
    blur: float
    # When it starts to rise, or is switched off
    start: float
    # When it passes 10 %, if it is ever that low
    foot: float | None
    # Where the ramp gives way to the level
    steady: float
    # By how much more a fall's start may be out, as its load changed just before
    slip: float = 0


def _find(trace: Trace, first: int, last: int, test: Callable[[float], bool]) -> int:
    """The first sample on the way that passes, or else the last."""
    way = range(first, last, 1 if last > first else -1)
    return next(compress(way, map(test, map(trace.values.__getitem__, way))), last)


def _plateau(trace: Trace, start: float, stop: float, window: float, needed: int,
             enough: float, noise: float) -> tuple[float, float, bool]:
    """Climb until so many windows are no higher: the level, where, and whether it was reached."""
    # A rise may creep up to its level. A fall starts with a corner.
    sign, flat = (1, 1.001) if stop > start else (-1, 1.01)
    time, since, best, base, gain, flats = start, start, -inf, -inf, inf, 0
    while flats < needed or best < enough and abs(time - since) < BRIEF:
        ahead = time + sign * max(window, min((time - start) / 3, stop - time))
        if abs(stop - time) < window:
            return best, since, flats > needed or best >= enough and sign > 0 and gain < best / 100
        volts = trace.level(*sorted((time, ahead)))
        flats += 1
        if volts > max(base * (1.02 if flats > needed else flat), base + noise):
            flats, base = 0, volts
        gain, best = volts - best, max(best, volts)
        time, since = ahead, ahead if flats <= needed else since
    return best, since, True


def ramp(trace: Trace, sample: float, limit: tuple[float, float], off: float, time: float,
         on: float, whole: bool) -> Ramp | None:
    """The rail is low from `off` to `time`, and high from there to `on`, in either order.

    If the capture cuts that off, so that it is not `whole`, it may show no level.
    """
    times, rising = trace.times, on > off
    at, i_on, i_off = (min(trace.indices(t, t)[0], len(times) - 1) for t in (time, on, off))
    mark = min(max(*trace.values[max(at - 1, 0):at + 1], 0.5), limit[0])
    bottom = trace.least(min(off, time), max(off, time))

    def cross(volts: float, band: float) -> float:
        high = _find(trace, at, i_on, (volts + band).__le__)
        low = _find(trace, high, i_off, (volts - band).__ge__)
        high = _find(trace, low, high, (volts + band).__le__)
        return crossing(trace, min(low, high), max(low, high), volts, rising)

    # The time in which it moves by a fifth sets the steps in which to look for the level.
    drop = max(min(mark / 5, (mark - bottom) / 2), mark / 200)
    pace = abs(cross(mark - drop, min(3 * trace.noise, drop)) - time) * mark / 5 / drop
    if drop < mark / 10 and mark < 0.6 * limit[0]:
        pace = max(pace, abs(cross(1.2 * mark, 3 * trace.noise) - time))
    pace = min(pace, abs(on - time) / 3 if whole else inf)
    window = max(pace / (2 if rising else 12), GLITCH,
                 sample * max(6, (100 * trace.noise / mark) ** 2))
    needed, enough = (2, limit[0]) if rising else (ceil(pace / 3 / window) or 1, 0.9 * limit[0])
    level, steady, found = _plateau(trace, time, on, window, needed, enough,
                                    trace.noise * sqrt(sample / window))
    if not found:
        if not whole:
            return None
        level = max(level, trace.level(min(time, on), max(time, on)), mark)

    tenth = max(min(level / 10, (level - bottom) / 2), level / 200)
    band = min(3 * trace.noise, tenth / 4)
    upper, good, lower = (cross(level - tenth * part, band) for part in (0.5, 1, 1.5))
    lasts = abs(upper - lower)
    doubt = (max(trace.code - 2 * trace.noise, 0) +
             min(4 * trace.noise, sqrt(trace.noise * level * sample / max(lasts, sample))))
    if level > trace.ceiling - trace.code - trace.noise:
        doubt += 1.2 * max(limit[1], level) - level
    blur = 1.5 * lasts * doubt / tenth

    foot = cross(level / 10, min(band, level / 10 - bottom)) if bottom < level / 10 else None
    if rising:
        # The search for its level may have run on, over a sag.
        if level > limit[0] + 2 * band:
            steady = min(steady, cross((level + limit[0]) / 2, band))
        return Ramp(level, good, blur, cross(bottom + tenth, band) if foot is None else foot, foot,
                    max(steady, upper))
    # A decay only slows down, so what is much slower above 90 % is no part of it.
    start = good - 2 * min(good - upper, 1.5 * (lower - good))
    span = good - start
    near = trace.spread(start - span / 2, upper, 32) if span > 2 * sample else []
    misfit = max((abs(trace.values[i] - level + tenth * max(times[i] - start, 0) / span)
                  for i in near), default=0)
    slip = span * min(2 * max(misfit - 3 * trace.noise - trace.code, 0) / tenth, 1)
    if level - tenth > limit[0] > bottom:
        # It may rest at a lower level, still in range, before it is switched off.
        left = cross(limit[0], band)
        slip += max(left - good - 1.5 * span * (level - tenth - limit[0]) / tenth - sample, 0)
        good = left
    return Ramp(level, good, blur, start, foot, start - 2 * blur - sample, slip)
