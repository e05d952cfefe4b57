# SPDX-License-Identifier: GPL-2.0-only
"""The rules. Which edges each time joins is inferred: see Documentation/panels.md."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import replace
from functools import partial
from math import inf, nextafter
from typing import Callable, Iterator

from . import pins, supply
from .datasheet import LOW, Datasheet, Limit
from .verdict import Sample, Verdict, disorder, interval, measure
from .view import View
from .wave import MS, Capture, Signal, combine, duration, moment

__all__ = ["Judge", "Sample", "Verdict"]

Measure = Callable[[Limit], Iterator[Sample]]
# (name, meaning, unit, signals needed, measurement)
Rule = tuple[str, str, str, list[str], Measure]

# What a rule also looks at, if it was captured
_OPTIONAL = {"t8": "lvds", "t7": "vdd_en", "T7": "vddb_en"}
# Our choice. The driver waits 106 ms for a link to return, and an LT9211 takes 324 ms more.
_LONG_GAP = 500 * MS
# Pulses that fall between samples make a line seem to start late, and to stop early. That can
# feign a breach of the first rules, and hide one of the second.
_FEIGNED, _HIDDEN = ("t2", "t3", "t4", "T3", "T4"), ("t2", "t5", "T2", "T5")
# On an oscilloscope, a figure is "ok" only if it cannot be further outside its limit than this.
_TOLERANCE = {"ms": 0.1, "Hz": 1, "%": 1}


def _before(signal: Signal, time: float) -> float | None:
    """The last edge before `time`."""
    return signal.since(nextafter(time, -inf))


def _no_voltage(name: str) -> Sample:
    # It ends before any stretch does, and starts after, so it is inside them all.
    return Sample(inf, -inf, None, False, doubt=f"{name} not captured as a voltage")


class Judge:
    """Holds one panel's signals, and measures them."""

    def __init__(self, capture: Capture, sheet: Datasheet, vblon_open: bool = False) -> None:
        self.light_from = ["vblon"]
        if sheet.is_module:
            self.light_from = ["vddb"] if vblon_open else ["vddb", "vblon"]
        elif vblon_open:
            self.light_from = ["pdim"]
        if vblon_open:
            capture = replace(capture, signals={name: signal for name, signal
                                                in capture.signals.items() if name != "vblon"})

        self.capture, self.sheet = capture, sheet
        self.view = View(capture, sheet)
        self.signals = self.view.signals
        if "light" in self.signals:
            self.light_from = ["light"]
        elif all(name in self.signals for name in self.light_from):
            # PDIM is left out, as a line that is not driven means full brightness.
            self.view.derive("light", self.light_from)

    def _rise(self, first: str, then: str, limit: Limit) -> Iterator[Sample]:
        """`then` rises only while `first` is high."""
        a, b, slack = self.signals[first], self.signals[then], self.view.slack(first, then, 1)
        for time in b.rises():
            start = a.since(time) if a.at(time) else a.until(time)
            if not a.at(time) and (start is None or start - time > slack):
                yield disorder(time, f"{then} rose while {first} was low")
            elif start is not None:
                yield interval(start, time, limit, slack)

    def _power_on(self, then: str, limit: Limit) -> Iterator[Sample]:
        """From VDD's rise to the first of `then`, unless a link has come and gone by then."""
        stops = [self.signals[name].falls() for name in {then, "lvds"} & self.signals.keys()]
        for sample in self._rise("vdd", then, limit):
            if sample.value is None or all(bisect_right(times, sample.start) >=
                                           bisect_right(times, sample.end) for times in stops):
                yield sample

    def _from_start(self, first: str, then: str) -> Iterator[Sample]:
        a, b = self.signals[first], self.signals[then]
        time = max(b.times[0], self.view.known([first, then])[0])
        sure = time + self.view.slack(first, then, 1)
        if b.at(time) and b.since(time) is None and not (a.at(time) or a.at(sure)):
            yield disorder(time, f"{then} was high from the start, with {first} low")

    def _fall(self, first: str, then: str, limit: Limit, grace: float = 0) -> Iterator[Sample]:
        """`then` falls only once `first` is low, or will be within `grace`."""
        a, b, slack = self.signals[first], self.signals[then], self.view.slack(first, then, 0)
        for time in b.falls():
            start, end = a.since(time), a.until(time)
            if not a.at(time):
                rose = _before(b, time)
                if start is not None and (rose is None or start >= rose):
                    yield interval(start, time, limit, slack)
            elif end is not None and end - time <= grace + slack:
                yield interval(time, time, limit, slack)
            elif time + grace + slack <= self.view.known([first])[1]:
                yield disorder(time, f"{then} fell while {first} was high")

    def _rise_time(self, rail: str, limit: Limit) -> Iterator[Sample]:
        if rail in self.view.rails:
            return supply.rise_time(self.view.rails[rail], limit)
        return self._rise(rail + "_en", rail, limit)

    def _off_time(self, rail: str, limit: Limit) -> Iterator[Sample]:
        if rail in self.view.rails:
            yield from supply.off_time(self.view.rails[rail], limit)
            return
        signal, switch = self.signals[rail], rail + "_en" if rail + "_en" in self.signals else rail
        for time in self.signals[switch].rises():
            start = _before(signal, time)
            if start is not None and not signal.at(start):
                yield interval(start, time, limit, self.view.slack(rail, switch, 0, 1))

    def _t2(self, limit: Limit) -> Iterator[Sample]:
        yield from self._from_start("vdd", "lvds")
        yield from self._power_on("lvds", limit)
        vdd, lvds = self.signals["vdd"], self.signals["lvds"]
        last = min(self.capture.end, self.view.known(["vdd", "lvds"])[1])
        for time in vdd.rises():
            end = vdd.until(time)
            end = last if end is None else end
            sample = interval(time, end, (-inf, limit[1]), self.view.slack("vdd", "lvds", 1))
            if sample.broken and not lvds.ever_high(time, end):
                yield replace(sample, note="lvds never started")

    def _t3(self, limit: Limit) -> Iterator[Sample]:
        yield from self._from_start("lvds", "light")
        yield from self._rise("lvds", "light", limit)

    def _t4(self, limit: Limit) -> Iterator[Sample]:
        return self._fall("light", "lvds", limit, grace=self.view.lvds_pause)

    def _link_gaps(self) -> Iterator[str]:
        """No sheet limits how long VDD may outlast a link, but none describes it either."""
        vdd, lvds = self.signals["vdd"], self.signals["lvds"]
        last = min(self.capture.end, self.view.known(["vdd", "lvds"])[1])
        for time in filter(vdd.at, lvds.falls()):
            gap = min(end for end in (lvds.until(time), vdd.until(time), last)
                      if end is not None) - time
            if gap > _LONG_GAP + self.view.slack("lvds", "vdd", 0):
                yield (f"lvds stops at {moment(time)}, and vdd stays on without it for "
                       f"{duration(gap)}. AUO sets no limit; ours is {duration(_LONG_GAP)}")

    def _pins(self) -> list[str]:
        return [pin for pin in ("lvds_sel", "bit_sel") if pin in self.signals]

    def _ahead(self, first: str, then: str, time: float) -> bool:
        """Whether `first`, which is high, surely was so before `then` rose at `time`."""
        start = self.signals[first].since(time)
        return start is None or time - start > self.view.slack(first, then, 1)

    def _t8(self, limit: Limit) -> Iterator[Sample]:
        lvds = self.signals.get("lvds")
        for pin in self._pins():
            yield from self._power_on(pin, limit)
            for time in self.signals[pin].rises():
                if lvds and lvds.at(time) and self._ahead("lvds", pin, time):
                    yield disorder(time, f"{pin} rose while lvds was running")

    def _t9(self, limit: Limit) -> Iterator[Sample]:
        for pin in self._pins():
            yield from self._from_start("vdd", pin)
            yield from self._fall(pin, "vdd", limit)

    def _at_zero_duty(self, sample: Sample) -> Sample:
        """Where 0 % is legal, a PDIM that is low for as long as VBLON is high may be running."""
        end = self.signals["vblon"].until(sample.end)
        if (self.view.pwm and sample.value is None and not self.sheet.limits["duty"][0] and
                not self.signals["pdim"].ever_high(sample.end, inf if end is None else end)):
            return replace(sample, broken=False,
                           doubt="pdim stays low under vblon, which is taken as a duty of 0 %")
        return sample

    def _backlight_t3(self, limit: Limit) -> Iterator[Sample]:
        yield from map(self._at_zero_duty, self._rise("pdim", "vblon", limit))
        for time in self.signals["pdim"].rises():
            if self.signals["vblon"].at(time) and self._ahead("vblon", "pdim", time):
                yield disorder(time, "pdim started while vblon was high")

    def _backlight_t4(self, limit: Limit) -> Iterator[Sample]:
        # Between two pulses, a PWM that is running looks like one that has stopped.
        grace = self.view.pwm.grace if self.view.pwm else max(
            (period for _, _, period in self._settings()), default=0)
        return self._fall("vblon", "pdim", limit, grace)

    def _settings(self) -> Iterator[tuple[float, float, float]]:
        """(time, high, period), as the virtual board's PWM was set."""
        if "pdim_period_ns" in self.signals:
            pdim, high, period = (self.signals[name] for name in
                                  ("pdim", "pdim_high_ns", "pdim_period_ns"))
            for time in sorted({*pdim.times, *high.times, *period.times}):
                if pdim.at(time):
                    yield time, high.at(time), period.at(time)

    def _pwm(self, limit: Limit) -> Iterator[Sample]:
        if self.view.pwm:
            yield from self.view.pwm.frequency(limit)
        # The kernel sets a PWM in whole nanoseconds.
        for time, _, period in self._settings():
            yield measure(time, time, 1e9 / period, limit,
                          1e9 / (period + 1), 1e9 / max(period - 1, 1e-9))

    def _duty(self, limit: Limit) -> Iterator[Sample]:
        if self.view.pwm:
            yield from self.view.pwm.duty(limit)
        for time, high, period in self._settings():
            yield measure(time, time, 100 * high / period, limit, most=100 * (high + 1) / period)

    def _analog(self, rule: str, limit: Limit) -> Iterator[Sample]:
        name = "vdd" if rule in ("VDD", "t6") else "vddb"
        load = next((self.signals[user] for user in ("vblon", "pdim")
                     if user in self.signals and not self.view.quality[user].sparse), None)
        if not (rail := self.view.rails.get(name)):
            yield _no_voltage(name)
        elif rule == "t6":
            yield from supply.fall_time(rail, limit)
        elif rule == "dip":
            yield from supply.dip(rail, load, limit)
        else:
            yield from supply.voltage(rail, load, name == "vddb", limit)

    def _levels(self, names: list[str], low: float, limit: Limit) -> Iterator[Sample]:
        for name in names:
            if name in self.capture.direct:
                pwm = self.view.pwm if name == "pdim" else None
                doubt = pwm.too_coarse if pwm and pwm.coarse else self.view.quality[name].sparse
                yield from pins.levels(name, self.capture.traces[name], self.capture.signals[name],
                                       limit, low, doubt)
            else:
                yield _no_voltage(name)

    def _video(self, figure: Callable[[dict[str, float]], float], limit: Limit) -> Iterator[Sample]:
        for time in self.signals["lvds"].rises():
            mode = {name: signal.at(time) for name, signal in self.signals.items()}
            yield measure(time, time, figure(mode), limit)

    def _rules(self) -> Iterator[Rule]:
        light = ["light"] if "light" in self.signals else self.light_from
        select = self._pins() or ["lvds_sel or bit_sel"]
        ramp = {rail: [rail] if rail in self.view.rails else [rail + "_en", rail]
                for rail in ("vdd", "vddb")}
        times: tuple[tuple[str, str, list[str], Measure], ...] = (
            ("t1", "VDD starts to rise -> VDD good", ramp["vdd"], partial(self._rise_time, "vdd")),
            ("t8", "VDD good -> format pins high", ["vdd", *select], self._t8),
            ("t2", "VDD good -> LVDS running", ["vdd", "lvds"], self._t2),
            ("t3", "LVDS running -> light", ["lvds", *light], self._t3),
            ("t4", "dark -> LVDS stops", ["lvds", *light], self._t4),
            ("t5", "LVDS stops -> VDD off", ["lvds", "vdd"], partial(self._fall, "lvds", "vdd")),
            ("t9", "format pins low -> VDD off", ["vdd", *select], self._t9),
            ("t6", "VDD off -> VDD at 10 %", ["vdd"], partial(self._analog, "t6")),
            ("t7", "VDD off -> VDD on again", ["vdd"], partial(self._off_time, "vdd")),
            ("T1", "VDDB starts to rise -> VDDB good", ramp["vddb"],
             partial(self._rise_time, "vddb")),
            ("T2", "VDDB good -> PDIM running", ["vddb", "pdim"],
             partial(self._rise, "vddb", "pdim")),
            ("T3", "PDIM running -> VBLON high", ["pdim", "vblon"], self._backlight_t3),
            ("T4", "VBLON low -> PDIM stops", ["pdim", "vblon"], self._backlight_t4),
            ("T5", "PDIM stops -> VDDB off", ["vddb", "pdim"], partial(self._fall, "pdim", "vddb")),
            ("T7", "VDDB off -> VDDB on again", ["vddb"], partial(self._off_time, "vddb")),
        )
        for name, text, needs, how in times:
            if name != "t6" or not self.capture.exact:
                yield name, text, "ms", needs, how
        yield "PWM", "PDIM frequency", "Hz", ["pdim"], self._pwm
        yield "duty", "PDIM duty", "%", ["pdim"], self._duty
        if not self.capture.exact:
            yield "VDD", "VDD's voltage", "V", ["vdd"], partial(self._analog, "VDD")
            yield "VDDB", "VDDB's voltage", "V", ["vddb"], partial(self._analog, "VDDB")
            yield "dip", "VDDB dips -> VDDB good", "ms", ["vddb"], partial(self._analog, "dip")
            for name, text, needs in (("VBLON", "VBLON's levels", ["vblon"]),
                                      ("PDIM", "PDIM's levels", ["pdim"]),
                                      ("SEL", "the format pins' levels", select)):
                yield name, text, "V", needs, partial(self._levels, needs, LOW[name])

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

    def _qualify(self, verdict: Verdict, used: list[str], sample: Sample) -> Sample:
        """Add what the instrument leaves in doubt."""
        doubts = [sample.doubt, *(self.view.doubts.get(name) for name in used)]
        if verdict.rule in (_FEIGNED if sample.broken else _HIDDEN if verdict.strict else ()):
            doubts += [self.view.quality[name].sparse for name in used]
        doubt = next(filter(None, doubts), "")
        if (verdict.strict and not (doubt or sample.broken) and
                sample.reach > _TOLERANCE.get(verdict.unit, inf)):
            period = max(self.view.quality[name].sample for name in used)
            return replace(sample, broken=sample.marginal, doubt=(
                f"{sample.value:.4g} {verdict.unit} is too near the limit to tell; sample faster "
                f"than every {duration(period)}, in high-resolution mode"))
        return replace(sample, doubt=doubt) if doubt else sample

    def _remarks(self, verdict: Verdict) -> None:
        vdd = self.view.rails.get("vdd")
        if verdict.rule == "t5":
            verdict.warnings += self._link_gaps()
        elif verdict.rule == "VDD" and vdd:
            verdict.warnings += supply.ripple(vdd)
        elif verdict.rule == "t7" and vdd and "vdd" not in self.view.doubts:
            verdict.drained = supply.drained_time(vdd)
            if not verdict.breaches:
                verdict.warnings += supply.stricter_off_time(vdd, verdict.limit)

    def _verdict(self, name: str, text: str, unit: str, needs: list[str], how: Measure) -> Verdict:
        verdict = Verdict(name, text, unit, self.sheet.limits[name])
        verdict.missing = [signal for signal in needs if signal not in self.signals]
        if verdict.missing:
            return verdict

        used = needs + (self.light_from if "light" in needs else [])
        if _OPTIONAL.get(name) in self.signals:
            used.append(_OPTIONAL[name])
        verdict.strict = any(signal in self.capture.traces for signal in used)
        verdict.unchecked = next(filter(None, map(self.view.doubts.get, used)), "")
        # A voltage holds even where it cannot be told whether its signal is on.
        start, end = (-inf, inf) if unit == "V" or name == "dip" else self.view.known(used)
        for sample in sorted(how(verdict.limit), key=lambda sample: sample.end):
            if start <= sample.start and sample.end <= end:
                verdict.add(self._qualify(verdict, used, sample))
        verdict.unknown = self.view.hidden(used) or verdict.unknown
        self._remarks(verdict)
        return verdict

    def verdicts(self) -> list[Verdict]:
        """One for each rule that the model's datasheet has."""
        return [self._verdict(*rule) for rule in self._rules() if rule[0] in self.sheet.limits]

    def ms_to_light(self) -> list[float]:
        """For each power-up, the time from the first rail's switch to light."""
        switches = [self.signals[name] for name in ("vdd_en", "vddb_en") if name in self.signals]
        powered = combine(any, switches)
        starts = {powered.since(time): time for time in reversed(self.signals["light"].rises())}
        return [(end - start) / MS for start, end in reversed(starts.items()) if start is not None]
