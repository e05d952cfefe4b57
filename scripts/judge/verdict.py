# SPDX-License-Identifier: GPL-2.0-only
"""Measurements, and what they add up to for one rule."""

from __future__ import annotations

from dataclasses import dataclass, field

from .datasheet import Limit
from .wave import MS


@dataclass(frozen=True)
class Sample:
    """One measurement. With no value, the edges came in the wrong order, as `note` says."""

    start: float
    end: float
    value: float | None
    broken: bool
    note: str = ""
    # Why the capture cannot settle it, if it cannot
    doubt: str = ""
    # The value is outside the limit, by less than its uncertainty.
    marginal: bool = False
    # How far outside the limit the truth may be
    reach: float = 0


def measure(start: float, end: float, value: float, limit: Limit,
            least: float | None = None, most: float | None = None) -> Sample:
    """It is broken only if all of `least` to `most`, the value's uncertainty, is outside."""
    low, high = limit
    least, most = value if least is None else least, value if most is None else most
    too_low = round(most, 9) < low
    too_high = high is not None and round(least, 9) > high
    inside = low <= round(value, 3) and (high is None or round(value, 3) <= high)
    broken = too_low or too_high
    return Sample(start, end, value, broken, marginal=not (inside or broken),
                  reach=max(low - least, 0 if high is None else most - high, 0))


def interval(start: float, end: float, limit: Limit, slack: float = 0) -> Sample:
    time = end - start
    return measure(start, end, time / MS, limit, (time - slack) / MS, (time + slack) / MS)


def disorder(time: float, note: str) -> Sample:
    return Sample(time, time, None, True, note)


@dataclass
class Verdict:
    rule: str
    text: str
    unit: str
    limit: Limit
    samples: list[Sample] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    # Why it may be broken, though no sample proves it
    unknown: str = ""
    # Why some of it could not be measured, with nothing to suggest that it is broken
    unchecked: str = ""
    # What keeps the rule as we read it, yet deserves a look. It changes no status.
    warnings: list[str] = field(default_factory=list)
    # It is not "ok" while any of it is unchecked.
    strict: bool = False
    # For t7, its values as counted from the end of t6
    drained: list[float] = field(default_factory=list)

    def add(self, sample: Sample) -> None:
        if not sample.doubt:
            self.samples.append(sample)
        elif sample.broken:
            self.unknown = sample.doubt
        else:
            self.unchecked = sample.doubt

    @property
    def breaches(self) -> list[Sample]:
        return [sample for sample in self.samples if sample.broken]

    @property
    def values(self) -> list[float]:
        return [sample.value for sample in self.samples if sample.value is not None]

    @property
    def status(self) -> str:
        if self.breaches:
            return "broken"
        if self.unknown:
            return "unknown"
        if self.samples and not (self.strict and self.unchecked):
            return "ok"
        return "not checked" if self.missing or self.unchecked else "not seen"
