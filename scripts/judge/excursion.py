# SPDX-License-Identifier: GPL-2.0-only
"""Where a voltage is beyond a limit, by more than its noise explains."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt
from typing import Iterator

from .wave import Span, Trace

# Volts are kept as single floats, in which 25.2 is over 25.2.
_ROUNDING = 1e-4


@dataclass(frozen=True)
class Excursion:
    start: float
    end: float
    # Its mean, or its extreme if that stands out of the noise
    volts: float
    # Whether it is beyond the limit by more than the instrument's error, and not only likely so
    sure: bool


def excursions(trace: Trace, span: Span, limit: float, sign: int) -> Iterator[Excursion]:
    """Over a limit, or with a sign of -1 under it.

    Each is the stretch in which the excess adds up to most. So noise neither makes nor splits
    one, and the longer it lasts, the shallower it may be.
    """
    first, stop = trace.indices(*span)
    values, times, noise = trace.values[first:stop], trace.times, trace.noise
    limit += sign * _ROUNDING
    beyond = bytes(map(limit.__lt__ if sign > 0 else limit.__gt__, values))
    last = -1
    while (begin := beyond.find(1, last + 1)) >= 0:
        total = best = 0.0
        for i in range(begin, len(values)):
            total += sign * (values[i] - limit)
            if total > best:
                best, last = total, i
            elif total <= 0 or total < best - 10 * noise:
                break

        count = last + 1 - begin
        mean = best / count
        peak = sign * ((max if sign > 0 else min)(values[begin:last + 1]) - limit)
        excess = max(mean - 6 * noise / sqrt(count), peak - 6 * noise)
        if excess > -min(1.5, 3 / sqrt(count)) * noise:
            a, b = first + begin, first + last
            depth = (peak if peak > mean + 6 * noise else mean) - _ROUNDING
            yield Excursion((times[max(a - 1, 0)] + times[a]) / 2,
                            (times[b] + times[min(b + 1, len(times) - 1)]) / 2,
                            limit + sign * depth, excess > trace.code / 2)
