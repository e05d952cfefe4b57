# SPDX-License-Identifier: GPL-2.0-only
"""The true times of samples whose times were written with too few digits."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from statistics import fmean


def restore(times: array[float], first: int) -> float:
    """In place, from an index on. Returns the time between samples, or 0 if it is not even.

    However a time is rounded, the written one changes when the true one is halfway.
    """
    count = len(times)
    rows = sorted({bisect_right(times, times[row], row)
                   for row in range(first, count, (count - first) // 2000 + 1)} - {count})
    if len(rows) < 3:
        return 0
    halfway = [(times[row - 1] + times[row]) / 2 for row in rows]
    mid_row, mid_time = fmean(rows), fmean(halfway)
    step = (sum((row - mid_row) * (time - mid_time) for row, time in zip(rows, halfway)) /
            sum((row - mid_row) ** 2 for row in rows))
    if any(abs(time - mid_time - (row - mid_row) * step) > 1.1 * step
           for row, time in zip(rows, halfway)):
        return 0
    for row in range(first, count):
        times[row] = mid_time + (row + 0.5 - mid_row) * step
    return step
