# SPDX-License-Identifier: GPL-2.0-only
"""Signals over time. Times are in nanoseconds."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, field
from typing import Callable, Iterator

MS = 1_000_000


@dataclass
class Signal:
    """A value and its changes. The first entry is a starting level, not an edge."""

    times: list[float] = field(default_factory=list)
    values: list[float] = field(default_factory=list)

    def set(self, time: float, value: float) -> None:
        """Append a change. Of several at one time, the last stands."""
        if self.times and self.times[-1] == time:
            self.times.pop()
            self.values.pop()
        if not self.values or self.values[-1] != value:
            self.times.append(time)
            self.values.append(value)

    def _index(self, time: float) -> int:
        return max(bisect_right(self.times, time) - 1, 0)

    def at(self, time: float) -> float:
        """The value once every change at `time` has happened."""
        return self.values[self._index(time)]

    def since(self, time: float) -> float | None:
        """The edge that began that value, or None if it is the starting level."""
        index = self._index(time)
        return self.times[index] if index else None

    def until(self, time: float) -> float | None:
        """The edge that ends that value, if there is one."""
        index = self._index(time) + 1
        return self.times[index] if index < len(self.times) else None

    def rises(self) -> list[float]:
        return [t for t, v in zip(self.times[1:], self.values[1:]) if v]

    def falls(self) -> list[float]:
        return [t for t, v in zip(self.times[1:], self.values[1:]) if not v]

    def pulses(self) -> Iterator[tuple[float, float, float]]:
        """(rise, high time, period) from each rising edge to the next."""
        for i in range(1, len(self.times) - 2):
            if self.values[i]:
                rise = self.times[i]
                yield rise, self.times[i + 1] - rise, self.times[i + 2] - rise

    def envelope(self, gap: float) -> Signal:
        """High while this is high or toggling: a short low beside a short high is bridged."""
        times, last = self.times, len(self.times) - 1

        def short(i: int) -> bool:
            return 0 <= i < last and times[i + 1] - times[i] < gap

        result = Signal()
        for i, (time, value) in enumerate(zip(times, self.values)):
            bridged = i > 0 and short(i) and (short(i - 1) or short(i + 1))
            result.set(time, bool(value or bridged))
        return result


def combine(function: Callable[[list[float]], float], signals: list[Signal]) -> Signal:
    result = Signal()
    for time in sorted({t for signal in signals for t in signal.times}):
        result.set(time, function([signal.at(time) for signal in signals]))
    return result


@dataclass
class Capture:
    signals: dict[str, Signal] = field(default_factory=dict)
    end: float = 0
    # The time between samples: a pulse's width is known only this well.
    resolution: float = 1
