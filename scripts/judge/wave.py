# SPDX-License-Identifier: GPL-2.0-only
"""Signals over time. Times are in nanoseconds."""

from __future__ import annotations

from array import array
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import Callable, Iterable, Iterator, MutableSequence, Sequence

MS = 1_000_000
# Only the virtual board records these.
NUMBERS = ("pdim_period_ns", "pdim_high_ns", "pixel_khz", "hactive", "htotal", "vactive", "vtotal")

Span = tuple[float, float]


def duration(ns: float) -> str:
    unit, size = next((pair for pair in (("s", 1e9), ("ms", 1e6), ("us", 1e3)) if ns >= pair[1]),
                      ("ns", 1))
    return f"{ns / size:.4g} {unit}"


def moment(ns: float) -> str:
    return f"{ns / MS:.3f}".rstrip("0").rstrip(".") + " ms"


@dataclass
class Signal:
    """A value and its changes. The first entry is a starting level, not an edge."""

    times: MutableSequence[float] = field(default_factory=list)
    values: MutableSequence[float] = field(default_factory=list)

    @staticmethod
    def packed() -> Signal:
        """An empty one that can hold millions of changes."""
        return Signal(array("d"), array("d"))

    @staticmethod
    def logic(start: float, level: float, edges: Iterable[float] = ()) -> Signal:
        signal = Signal(array("d", [start]), array("d", [level]))
        signal.toggle(edges)
        return signal

    def toggle(self, edges: Iterable[float]) -> None:
        """Append the edges of a logic level."""
        self.times.extend(edges)
        count, level = len(self.times) - len(self.values), self.values[-1]
        self.values.extend((array("d", [1 - level, level]) * (count // 2 + 1))[:count])

    def inverse(self) -> Signal:
        return Signal.logic(self.times[0], 1 - self.values[0], self.times[1:])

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

    def spans(self, level: float, end: float) -> Iterator[Span]:
        """The stretches at a level. The last one stops at `end`."""
        for i, value in enumerate(self.values):
            if value == level:
                yield self.times[i], self.times[i + 1] if i + 1 < len(self.times) else end

    def ever_high(self, start: float, end: float) -> bool:
        rise = self.until(start)
        return bool(self.at(start)) or (rise is not None and rise <= end)


def combine(function: Callable[[list[float]], float], signals: list[Signal]) -> Signal:
    result = Signal()
    for time in sorted({t for signal in signals for t in signal.times}):
        result.set(time, function([signal.at(time) for signal in signals]))
    return result


@lru_cache(maxsize=None)
def _parts(count: int) -> list[float]:
    """From 0 to 1 in uneven steps, so as not to fall in with a PWM."""
    return [(i + i * 0.618 % 1) / count for i in range(count)]


@dataclass
class Trace:
    """An analog channel's samples."""

    times: Sequence[float]
    values: Sequence[float]
    unit: str = ""
    # They were taken as pairs of a minimum and a maximum.
    peaks: bool = False
    # In volts: the standard deviation of the instrument's noise, its smallest step, and the
    # ends of its range, if the signal meets them
    noise: float = 0
    code: float = 0
    floor: float = -inf
    ceiling: float = inf

    @staticmethod
    def held(signal: Signal, period: float, end: float) -> Trace:
        """From a list of changes, in which each value lasts until a sample before the next."""
        times, values = array("d"), array("d")
        for time, value in zip(signal.times, signal.values):
            if times and time - times[-1] > 1.5 * period:
                times.append(time - period)
                values.append(values[-1])
            times.append(time)
            values.append(value)
        return Trace(times + array("d", [end]), values + values[-1:])

    def indices(self, start: float, end: float) -> tuple[int, int]:
        """The slice of a stretch."""
        return bisect_left(self.times, start), bisect_right(self.times, end)

    def _some(self, start: float, end: float) -> list[float]:
        """The values of a stretch, in order of size; of a long one, only some."""
        first, stop = self.indices(start, end)
        if 6 <= stop - first <= 100:
            return sorted(self.values[first:stop])
        return sorted(self.values[i] for i in self.spread(start, end, min(stop - first + 6, 100)))

    def level(self, start: float, end: float) -> float:
        """The mean of a stretch, less its highest and lowest quarters."""
        values = self._some(start, end)
        middle = values[len(values) // 4:len(values) - len(values) // 4]
        return sum(middle) / len(middle)

    def least(self, start: float, end: float) -> float:
        """The lowest that it gets in a stretch, but for noise."""
        values = self._some(start, end)
        return min(values[len(values) // 50] + 2 * self.noise, values[len(values) // 2])

    def spread(self, start: float, end: float, count: int = 1000) -> list[int]:
        """The indices of samples at times all over a stretch, for statistics."""
        times, length = self.times, end - start
        return [(bisect_right(times, start + length * part) or 1) - 1 for part in _parts(count)]


@dataclass(frozen=True)
class Note:
    """What was done to a capture. A warning says that it may not show what its maker meant."""

    text: str
    warning: bool = False


@dataclass
class Capture:
    signals: dict[str, Signal] = field(default_factory=dict)
    end: float = 0
    # The smallest step of time that the file can express
    resolution: float = 1
    traces: dict[str, Trace] = field(default_factory=dict)
    # Each channel's time between samples, where the file gives it
    periods: dict[str, float] = field(default_factory=dict)
    # The channels that become unknown before `end`, and when
    ends: dict[str, float] = field(default_factory=dict)
    # Why a signal's channel does not show when it is high, if it does not
    doubts: dict[str, str] = field(default_factory=dict)
    # The analog signals that are probed at the panel's own pins, as far as is known
    direct: set[str] = field(default_factory=set)
    # What the file calls each signal
    labels: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)

    @property
    def exact(self) -> bool:
        """Whether it is the virtual board's record, in which every edge is as it happened."""
        return any(name in self.signals for name in NUMBERS)

    @property
    def start(self) -> float:
        return min([signal.times[0] for signal in self.signals.values()] +
                   [trace.times[0] for trace in self.traces.values()], default=0)

    def period(self, name: str) -> float:
        return self.periods.get(name, self.resolution)

    def label(self, name: str) -> str:
        channel = self.labels.get(name, name)
        return name if channel == name else f"{name} ({channel})"
