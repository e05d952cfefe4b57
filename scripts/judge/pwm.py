# SPDX-License-Identifier: GPL-2.0-only
"""PDIM as an instrument sees it: when it runs, and at what frequency and duty."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from math import inf
from statistics import median
from typing import Iterator

from .datasheet import Datasheet, Limit
from .debounce import settle
from .envelope import GAP, envelope
from .verdict import Sample, measure
from .wave import MS, Signal, duration

# The most periods in one measurement, and the fewest if they are not steady
_BLOCK, _IRREGULAR = 32, 8


@dataclass(frozen=True)
class _Block:
    """Some periods in a row."""

    time: float
    count: int
    period: float
    high: float
    jitter: float
    longest_high: float
    longest_low: float

    @staticmethod
    def of(pulses: list[tuple[float, float, float]]) -> _Block:
        times, highs, periods = zip(*pulses)
        count = len(pulses)
        return _Block(times[0], count, sum(periods) / count, sum(highs) / count,
                      max(periods) - min(periods), max(highs),
                      max(period - high for _, high, period in pulses))


def _dither(line: Signal, tick: float) -> float:
    """The sample period that a PWM gives away: its own period varies by one sample."""
    rises = line.times[2 if line.values[0] else 1:4000:2]
    periods = [b - a for a, b in zip(rises, rises[1:])]
    steps = sorted(abs(b - a) for a, b in zip(periods, periods[1:])
                   if 2.5 * tick < abs(b - a) < a / 3)
    alike = [step for step in steps if step <= steps[0] + 2.5 * tick]
    return max(alike) if len(alike) >= max(2, len(steps) / 2, len(periods) / 50) else tick


class Pwm:
    def __init__(self, raw: Signal, end: float, sheet: Datasheet, sample: float, stated: bool,
                 others: list[Signal]) -> None:
        """`others` are the rest of the signals, which tell a slow PWM from power cycles."""
        # An open cell's backlight is the board's own, and has no limits.
        lowest, highest = sheet.limits.get("PWM", (90, 240))
        self.longest, self.shortest = 1e9 / lowest, 1e9 / (highest or lowest)
        self.narrowest = self.shortest * sheet.limits.get("duty", (0, 100))[0] / 100
        self.brief = sheet.limits.get("T3", (0, None))[0] * MS
        self.switch_offs = sorted(time for signal in others for time in signal.falls())

        self.settled = settle(raw, end, self._ringing(raw, sample), train=2 * self.longest)
        self.line = self.settled.signal
        self.sample = sample if stated else _dither(self.line, sample)
        # Ringing blurs every edge; a glitch beside one or two of them does not.
        self.error = self.sample + min(max(self.settled.blur),
                                       4 * self.settled.total_blur / len(self.line.times))
        self.running = envelope(self.line, self.settled.end, self.longest + self.sample,
                                max(GAP, 3 * self.longest), slow=self._slow)
        self.blocks = [block for start, stop in self.running.signal.spans(1, end)
                       for block in self._blocks(start, stop)]
        self.too_coarse = (f"pdim is sampled too slowly, every {duration(self.sample)}; take a "
                           f"sample every {duration(self.shortest / 20)}")

    def _ringing(self, raw: Signal, sample: float) -> float:
        """How close edges must be to be one: well inside a legal period, and inside this one's."""
        gap = max(self.shortest / 20, min(1.5 * sample, self.shortest / 8))
        times, levels = raw.times, []
        for step in range(1, 200):
            i = bisect_right(times, times[0] + (times[-1] - times[0]) * step / 200)
            if i < len(times) and times[i] - times[i - 1] < GAP:
                levels.append(times[i] - times[i - 1])
        return min(gap, median(levels) / 4) if len(levels) > 4 else gap

    def _slow(self, fall: int) -> bool:
        """Whether a long low is in one of two equal periods, with nothing else switching off."""
        times = self.line.times
        for i in (fall - 3, fall - 1):
            if i >= 1 and i + 4 < len(times):
                a, b, c = times[i:i + 5:2]
                if (abs((c - b) - (b - a)) <= (c - a) / 20 + 2 * self.sample and
                        bisect_left(self.switch_offs, a) == bisect_left(self.switch_offs, c)):
                    return True
        return False

    def _blocks(self, start: float, end: float) -> Iterator[_Block]:
        """Leaves out the odd period at a start or at a change of duty, but not many in a row."""
        times, slack = self.line.times, 2 * self.error
        first = max(bisect_left(times, start), 1)
        first += first < len(times) and not self.line.values[first]
        steady: list[tuple[float, float, float]] = []
        odd: list[tuple[float, float, float]] = []
        for i in range(first, bisect_right(times, end) - 2, 2):
            rise = times[i]
            high, period = times[i + 1] - rise, times[i + 2] - rise
            if steady and (len(steady) == _BLOCK or
                           abs(high - steady[0][1]) > slack + high / 50 or
                           abs(period - steady[0][2]) > slack + period / 50):
                odd = odd + steady if len(steady) == 1 else []
                if len(steady) > 1 or len(odd) == _IRREGULAR:
                    yield _Block.of(odd or steady)
                    odd = []
                steady = []
            steady.append((rise, high, period))
        if len(steady) > 1:
            yield _Block.of(steady)

    @property
    def aliased(self) -> bool:
        return 2 * self.sample > self.shortest

    @property
    def coarse(self) -> bool:
        """A pulse may be over before a sample has settled on it."""
        return 4 * self.sample > self.shortest

    def _misses_pulses(self, block: _Block) -> bool:
        """Pulses that never span two samples may as well fall between two."""
        return (self.aliased or
                block.longest_high < 1.5 * self.sample and self.sample > self.narrowest)

    @property
    def doubt(self) -> str:
        """Why its first and last pulses may not be the true ones."""
        missed = sum(block.count for block in self.blocks if self._misses_pulses(block))
        seen = sum(block.count for block in self.blocks)
        stray = self.settled.glitches
        scattered = (stray.count > max(50, seen) and self.sample > self.narrowest and
                     stray.longest < 1.5 * self.sample > self.shortest / 200)
        unseen = not any(self.line.values) and self.sample > max(self.narrowest, self.shortest / 20)
        return self.too_coarse if 2 * missed > seen or scattered or self.aliased or unseen else ""

    @property
    def grace(self) -> float:
        """For so long, a PWM that is running looks like one that has stopped."""
        if self.doubt:
            return self.longest
        if self.blocks:
            return max(block.period for block in self.blocks)
        # The capture may start too late to show a whole period.
        return self.longest * any(end - start < self.longest
                                  for start, end in self.line.spans(1, inf))

    def frequency(self, limit: Limit) -> Iterator[Sample]:
        for block in self.blocks:
            error = (self.error + block.jitter) / block.count
            sample = measure(block.time, block.time, 1e9 / block.period, limit,
                             1e9 / (block.period + error), 1e9 / max(block.period - error, 1e-9))
            faint = min(block.longest_high, block.longest_low) < 1.5 * self.sample
            # Pulses that are missed can only make it seem slower.
            coarse = self.aliased or not sample.broken and self.coarse
            if (faint or coarse) and not (sample.broken and block.period < self.shortest):
                slow = sample.broken and not faint and block.period > 8 * self.sample
                sample = replace(sample, broken=slow, doubt=self.too_coarse)
            yield sample

        # No legal sequence has PDIM on for less than T3.
        signal = self.running.signal
        lone = [start for start, stop in signal.spans(1, inf)
                if start > signal.times[0] and stop - start < self.brief and
                self.line.until(start) == stop]
        if len(lone) > 1 and not self.doubt:
            yield Sample(lone[0], lone[0], None, True,
                         doubt=f"pdim has {len(lone)} lone pulses, with no steady period")

    def duty(self, limit: Limit) -> Iterator[Sample]:
        for block in self.blocks:
            most = max(block.high + self.error, block.longest_high)
            least_period = block.period - (self.error + block.jitter) / block.count
            sample = measure(block.time, block.time, 100 * block.high / block.period, limit,
                             100 * (block.high - self.error) / block.period,
                             min(100 * most / max(least_period, 1e-9), 100))
            missed = self._misses_pulses(block)
            yield replace(sample, broken=False, doubt=self.too_coarse) if missed else sample
