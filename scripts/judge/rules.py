# SPDX-License-Identifier: GPL-2.0-only
"""The rules. Which edges each time joins is inferred: see Documentation/panels.md."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Callable, Iterator

from .datasheet import Datasheet, Limit
from .wave import MS, Capture, combine

# A line that toggles counts as running across gaps shorter than these.
LVDS_GAP = 20 * MS
PDIM_GAP = 100 * MS


@dataclass(frozen=True)
class Sample:
    """One measurement. With no value, the edges came in the wrong order, as `note` says."""

    start: float
    end: float
    value: float | None
    broken: bool
    note: str = ""


Measure = Callable[[Limit], Iterator[Sample]]


@dataclass
class Verdict:
    rule: str
    text: str
    unit: str
    limit: Limit
    samples: list[Sample] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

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
        if self.missing:
            return "not checked"
        return "ok" if self.samples else "not seen"


def _measure(start: float, end: float, value: float, limit: Limit,
             least: float | None = None, most: float | None = None) -> Sample:
    """It is broken only if all of `least` to `most`, the value's uncertainty, is outside."""
    low, high = limit
    too_low = round(value if most is None else most, 9) < low
    too_high = high is not None and round(value if least is None else least, 9) > high
    return Sample(start, end, value, too_low or too_high)


def _interval(start: float, end: float, limit: Limit) -> Sample:
    return _measure(start, end, (end - start) / MS, limit)


def _disorder(time: float, note: str) -> Sample:
    return Sample(time, time, None, True, note)


class Judge:
    """Holds one panel's signals, and measures them."""

    def __init__(self, capture: Capture, sheet: Datasheet, vblon_open: bool = False) -> None:
        self.capture, self.sheet = capture, sheet
        self.signals = signals = dict(capture.signals)
        self.light_from = ["vblon"]
        if sheet.is_module:
            self.light_from = ["vddb"] if vblon_open else ["vddb", "vblon"]
        elif vblon_open:
            self.light_from = ["pdim"]
        if vblon_open:
            signals.pop("vblon", None)

        if "lvds" in signals and "pixel_khz" not in signals:
            signals["lvds"] = signals["lvds"].envelope(LVDS_GAP)
        self.pulses: list[tuple[float, float, float]] = []
        if "pdim" in signals and "pdim_period_ns" not in signals:
            self.pulses = [pulse for pulse in signals["pdim"].pulses() if pulse[2] < PDIM_GAP]
            signals["pdim"] = signals["pdim"].envelope(PDIM_GAP)
        # PDIM is left out, as a line that is not driven means full brightness.
        if "light" not in signals and all(name in signals for name in self.light_from):
            signals["light"] = combine(all, [signals[name] for name in self.light_from])

    def _rise(self, first: str, then: str, limit: Limit) -> Iterator[Sample]:
        """`then` rises only while `first` is high. A maximum binds the first rise alone."""
        a, b = self.signals[first], self.signals[then]
        measured = None
        for time in b.rises():
            start = a.since(time)
            if not a.at(time):
                yield _disorder(time, f"{then} rose while {first} was low")
            elif start is not None:
                yield _interval(start, time, (limit[0], None) if start == measured else limit)
                measured = start

    def _from_start(self, first: str, then: str) -> Iterator[Sample]:
        a, b = self.signals[first], self.signals[then]
        if b.values[0] and not a.at(b.times[0]):
            yield _disorder(b.times[0], f"{then} was high from the start, with {first} low")

    def _fall(self, first: str, then: str, limit: Limit, grace: float = 0) -> Iterator[Sample]:
        """`then` falls only once `first` is low, or will be within `grace`."""
        a, b = self.signals[first], self.signals[then]
        for time in b.falls():
            start, end = a.since(time), a.until(time)
            if not a.at(time):
                if start is not None and start >= (b.since(time - 1e-3) or 0):
                    yield _interval(start, time, limit)
            elif end is not None and end - time <= grace:
                yield _interval(time, time, limit)
            else:
                yield _disorder(time, f"{then} fell while {first} was high")

    def _off_time(self, rail: str, limit: Limit) -> Iterator[Sample]:
        signal = self.signals[rail]
        for time in self.signals.get(rail + "_en", signal).rises():
            start = signal.since(time - 1e-3)
            if start is not None and not signal.at(start):
                yield _interval(start, time, limit)

    def _t2(self, limit: Limit) -> Iterator[Sample]:
        yield from self._from_start("vdd", "lvds")
        yield from self._rise("vdd", "lvds", limit)
        vdd, lvds = self.signals["vdd"], self.signals["lvds"]
        for time in vdd.rises():
            end, link = vdd.until(time) or self.capture.end, lvds.until(time)
            idle = not lvds.at(time) and (link is None or link > end)
            if idle and limit[1] is not None and end - time > limit[1] * MS:
                yield replace(_interval(time, end, limit), note="lvds never started")

    def _t3(self, limit: Limit) -> Iterator[Sample]:
        yield from self._from_start("lvds", "light")
        yield from self._rise("lvds", "light", limit)

    def _pins(self) -> list[str]:
        return [pin for pin in ("lvds_sel", "bit_sel") if pin in self.signals]

    def _t8(self, limit: Limit) -> Iterator[Sample]:
        lvds = self.signals.get("lvds")
        for pin in self._pins():
            yield from self._rise("vdd", pin, limit)
            for time in self.signals[pin].rises():
                if lvds and lvds.at(time) and lvds.since(time) != time:
                    yield _disorder(time, f"{pin} rose while lvds was running")

    def _t9(self, limit: Limit) -> Iterator[Sample]:
        for pin in self._pins():
            yield from self._from_start("vdd", pin)
            yield from self._fall(pin, "vdd", limit)

    def _backlight_t3(self, limit: Limit) -> Iterator[Sample]:
        yield from self._rise("pdim", "vblon", limit)
        vblon = self.signals["vblon"]
        for time in self.signals["pdim"].rises():
            if vblon.at(time) and vblon.since(time) != time:
                yield _disorder(time, "pdim started while vblon was high")

    def _backlight_t4(self, limit: Limit) -> Iterator[Sample]:
        # Between two pulses, a PWM that is running looks like one that has stopped.
        periods = [period for _, _, period in self._steady_pulses()]
        yield from self._fall("vblon", "pdim", limit, grace=max(periods, default=0))

    def _steady_pulses(self) -> Iterator[tuple[float, float, float]]:
        """(time, high, period), less the odd pulses at a start or a change of duty."""
        if "pdim_period_ns" in self.signals:
            pdim, high, period = (self.signals[name] for name in
                                  ("pdim", "pdim_high_ns", "pdim_period_ns"))
            for time in sorted({*pdim.times, *high.times, *period.times}):
                if pdim.at(time):
                    yield time, high.at(time), period.at(time)
        slack = 2 * self.capture.resolution
        for pulse, following in zip(self.pulses, self.pulses[1:]):
            if all(abs(pulse[i] - following[i]) <= slack + pulse[i] / 50 for i in (1, 2)):
                yield pulse

    def _pwm(self, limit: Limit) -> Iterator[Sample]:
        error = self.capture.resolution
        for time, _, period in self._steady_pulses():
            yield _measure(time, time, 1e9 / period, limit,
                           1e9 / (period + error), 1e9 / max(period - error, 1e-9))

    def _duty(self, limit: Limit) -> Iterator[Sample]:
        for time, high, period in self._steady_pulses():
            yield _measure(time, time, 100 * high / period, limit,
                           most=100 * (high + self.capture.resolution) / period)

    def _video(self, figure: Callable[[dict[str, float]], float], limit: Limit) -> Iterator[Sample]:
        for time in self.signals["lvds"].rises():
            mode = {name: signal.at(time) for name, signal in self.signals.items()}
            yield _measure(time, time, figure(mode), limit)

    def _rules(self) -> Iterator[tuple[str, str, str, list[str], Measure]]:
        """(name, meaning, unit, signals needed, measurement)"""
        light = ["light"] if "light" in self.signals else self.light_from
        pins = self._pins() or ["lvds_sel or bit_sel"]
        times: tuple[tuple[str, str, list[str], Measure], ...] = (
            ("t1", "VDD starts to rise -> VDD good", ["vdd_en", "vdd"],
             partial(self._rise, "vdd_en", "vdd")),
            ("t8", "VDD good -> format pins high", ["vdd", *pins], self._t8),
            ("t2", "VDD good -> LVDS running", ["vdd", "lvds"], self._t2),
            ("t3", "LVDS running -> light", ["lvds", *light], self._t3),
            ("t4", "dark -> LVDS stops", ["lvds", *light], partial(self._fall, "light", "lvds")),
            ("t5", "LVDS stops -> VDD off", ["lvds", "vdd"], partial(self._fall, "lvds", "vdd")),
            ("t9", "format pins low -> VDD off", ["vdd", *pins], self._t9),
            ("t7", "VDD off -> VDD on again", ["vdd"], partial(self._off_time, "vdd")),
            ("T1", "VDDB starts to rise -> VDDB good", ["vddb_en", "vddb"],
             partial(self._rise, "vddb_en", "vddb")),
            ("T2", "VDDB good -> PDIM running", ["vddb", "pdim"],
             partial(self._rise, "vddb", "pdim")),
            ("T3", "PDIM running -> VBLON high", ["pdim", "vblon"], self._backlight_t3),
            ("T4", "VBLON low -> PDIM stops", ["pdim", "vblon"], self._backlight_t4),
            ("T5", "PDIM stops -> VDDB off", ["vddb", "pdim"], partial(self._fall, "pdim", "vddb")),
            ("T7", "VDDB off -> VDDB on again", ["vddb"], partial(self._off_time, "vddb")),
        )
        for name, text, needs, measure in times:
            yield name, text, "ms", needs, measure
        yield "PWM", "PDIM frequency", "Hz", ["pdim"], self._pwm
        yield "duty", "PDIM duty", "%", ["pdim"], self._duty

        mode = ["lvds", "pixel_khz", "hactive", "htotal", "vactive", "vtotal"]
        for name, text, unit, figure in (
            ("Tdisp(h)", "active clocks per link", "", lambda m: m["hactive"] / 2),
            ("Tdisp(v)", "active lines", "", lambda m: m["vactive"]),
            ("Th", "clocks per line and link", "", lambda m: m["htotal"] / 2),
            ("Tv", "lines per frame", "", lambda m: m["vtotal"]),
            ("Fclk", "link clock", "MHz", lambda m: m["pixel_khz"] / 2000),
            ("Fh", "line rate", "kHz", lambda m: m["pixel_khz"] / m["htotal"]),
            ("Fv", "frame rate", "Hz", lambda m: m["pixel_khz"] * 1e3 / m["htotal"] / m["vtotal"]),
        ):
            yield name, text, unit, mode, partial(self._video, figure)

    def verdicts(self) -> list[Verdict]:
        """One for each rule that the model's datasheet has."""
        result = []
        for name, text, unit, needs, measure in self._rules():
            if name in self.sheet.limits:
                verdict = Verdict(name, text, unit, self.sheet.limits[name])
                verdict.missing = [signal for signal in needs if signal not in self.signals]
                if not verdict.missing:
                    verdict.samples = sorted(measure(verdict.limit), key=lambda s: s.end)
                result.append(verdict)
        return result

    def ms_to_light(self) -> list[float]:
        """For each power-up, the time from the first rail's switch to light."""
        switches = [self.signals[name] for name in ("vdd_en", "vddb_en") if name in self.signals]
        powered = combine(any, switches)
        starts = {powered.since(time): time for time in reversed(self.signals["light"].rises())}
        return [(end - start) / MS for start, end in reversed(starts.items()) if start is not None]
