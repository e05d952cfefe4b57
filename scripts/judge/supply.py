# SPDX-License-Identifier: GPL-2.0-only
"""The rules that an analog rail is held to by itself."""

from __future__ import annotations

from dataclasses import replace
from math import ceil, inf, log, sqrt
from statistics import fmean
from typing import Iterator

from .datasheet import Limit
from .debounce import GLITCH
from .excursion import Excursion, excursions
from .rail import Rail, Spell
from .ramp import Ramp
from .verdict import Sample, disorder, interval, measure
from .wave import MS, Signal, duration, moment

# So many excursions in a second are ripple, however short each is.
_RIPPLE = 8


def rise_time(rail: Rail, limit: Limit) -> Iterator[Sample]:
    for rise in rail.ramps(1):
        if rise.foot is not None:
            sample = interval(rise.foot, rise.time, limit, rail.sample + rise.blur)
            if rise.level > rail.trace.ceiling * 0.98:
                sample = replace(sample, doubt=rail.clipped)
            elif not sample.broken and rise.time - rise.foot < 2 * rail.sample > limit[0] * MS:
                sample = replace(sample, doubt=(
                    f"{rail.name} is sampled too slowly, every {duration(rail.sample)}"))
            yield sample


def fall_time(rail: Rail, limit: Limit) -> Iterator[Sample]:
    for fall in rail.ramps(0):
        if fall.foot is not None:
            yield interval(fall.start, fall.foot, limit)


def off_time(rail: Rail, limit: Limit) -> Iterator[Sample]:
    for fall, rise in rail.cycles():
        yield interval(fall.start, rise.start, limit,
                       2 * (rail.sample + fall.blur) + fall.slip + rise.blur)


def drained_time(rail: Rail) -> list[float]:
    """In ms, how long it is under 10 % in each power cycle."""
    return [0 if fall.foot is None else max(rise.start - fall.foot, 0) / MS
            for fall, rise in rail.cycles()]


def _time_to_drain(rail: Rail, fall: Ramp, rise: Ramp) -> float:
    """If it was on again before then, as it would be at the rate of its last half."""
    if fall.foot is not None:
        return fall.foot - fall.start
    step = (rise.start - fall.start) / 10
    early, late = (rail.trace.level(fall.start + n * step, fall.start + (n + 1) * step)
                   for n in (4, 8))
    if not 0 < late < early * 0.98:
        return inf
    return step * max(8.5 + 4 * log(late * 10 / fall.level) / log(early / late), 10)


def stricter_off_time(rail: Rail, limit: Limit) -> Iterator[str]:
    """t7 may count only from the end of t6."""
    times, cycles = drained_time(rail), rail.cycles()
    if not times or min(times) >= limit[0]:
        return
    longest = max(_time_to_drain(rail, *cycle) for cycle in cycles)
    text = (f"counted from {rail.name}'s fall to 10 %, it is only {min(times):.0f} ms, and AUO may "
            "mean that. ")
    if longest == inf:
        yield text + "The rail stops falling: find what feeds it, or give it a bleed resistor"
        return
    # A tenth more, as a slow tail is hard to time.
    ms = ceil((1.1 * longest + rail.sample) / MS / 10) * 10
    guess = ", if it goes on falling as it does" * any(fall.foot is None for fall, _ in cycles)
    yield text + (f"To keep it{guess}, give the regulator off-on-delay-us = "
                  f"<{(ms + limit[0]) * 1000:.0f}>, as --vdd-fall {ms} does")


def _recurring(found: list[Excursion]) -> set[Excursion]:
    found = [each for each in found if each.sure]
    return {each for i in range(len(found) - _RIPPLE + 1)
            if found[i + _RIPPLE - 1].start - found[i].start < 1000 * MS
            for each in found[i:i + _RIPPLE]}


def _no_dips(spell: Spell, load: Signal | None) -> set[Excursion]:
    """Ripple, and sags that are its level: they last for most of a spell or a load, to its end."""
    spans = [(spell.start, spell.end, 0.9)]
    if load:
        spans += [(start, min(end, spell.end), 0.5) for start, end in load.spans(1, inf)
                  if start < spell.end and spell.start < end < inf]
    return _recurring(spell.sags) | {
        sag for sag in spell.sags for start, end, part in spans
        if sag.start < end - part * (end - start) and sag.end > end - (end - start) / 20}


def _outside(rail: Rail, found: Excursion) -> Sample:
    volts = round(found.volts, 2)
    note = f"{volts:g} V for {duration(found.end - found.start)}"
    if volts < rail.lowest / 2:
        note += (f"; check the probe's ratio, or for a divider or a power-good line give "
                 f"--threshold {rail.name}=VOLTS")
    return Sample(found.start, found.end, volts, True, note, "" if found.sure else (
        f"{rail.name} is too near its limit to tell, at {moment(found.start)}; use high-resolution "
        "mode, or fewer volts a division"))


def _unclear(rail: Rail) -> Iterator[Sample]:
    for spell in rail.spells:
        for low in spell.unclear:
            yield Sample(low.start, low.end, None, True, doubt=(
                f"{rail.name} sags or is switched off at {moment(low.start)}; to tell which, also "
                f"probe {'lvds' if rail.name == 'vdd' else 'vblon'}"))


def voltage(rail: Rail, load: Signal | None, may_dip: bool, limit: Limit) -> Iterator[Sample]:
    """Its levels while it is on, and each time that it is out of range."""
    trace = rail.trace
    found = list(excursions(trace, rail.whole, rail.highest, 1))
    for spell in rail.spells:
        found += _no_dips(spell, load) if may_dip else spell.sags
        step = (spell.end - spell.start) / 8
        for start in (spell.start + n * step for n in range(8) if step > rail.sample):
            sample = measure(start, start + step, round(trace.level(start, start + step), 2), limit)
            if not sample.broken:
                yield sample
    found.sort(key=lambda each: each.start)
    ripple = _recurring(found)
    yield from (_outside(rail, each) for each in found
                if each.end - each.start > GLITCH or each in ripple)
    if not may_dip:
        yield from _unclear(rail)
    if trace.ceiling <= rail.highest + 6 * trace.noise and rail.spells:
        yield Sample(*rail.whole, None, True, doubt=rail.clipped)


def dip(rail: Rail, load: Signal | None, limit: Limit) -> Iterator[Sample]:
    trace = rail.trace
    for spell in rail.spells:
        no_dips = _no_dips(spell, load)
        sags = [sag for sag in spell.sags if sag.end - sag.start > GLITCH]
        if not sags and spell.start < spell.end:
            yield interval(spell.start, spell.start, (-inf, limit[1]), rail.sample)
        for sag in sags:
            # The nearer it is to the limit, the less plain are its ends.
            blur = 20 * (trace.noise / max(rail.under - sag.volts, trace.noise / 2, 1e-3)) ** 2
            sample = interval(sag.start, sag.end, (-inf, limit[1]), rail.sample * (1 + blur))
            if sample.broken:
                yield replace(sample, doubt=_outside(rail, sag).doubt)
            elif sag in no_dips:
                continue
            elif sag.sure and (sag.start <= rail.whole[0] or sag.end >= rail.whole[1]):
                yield replace(sample, broken=True, doubt=(
                    f"the capture cuts off a dip of {rail.name}; take a longer one"))
            else:
                yield sample
    yield from _unclear(rail)
    if rail.under < rail.lowest:
        yield Sample(*rail.whole, None, False, doubt=rail.clipped)
    for time in rail.collapses:
        yield disorder(time, f"{rail.name} collapsed under the backlight")


def ripple(rail: Rail) -> Iterator[str]:
    """AUO allows VDD 5 %, peak to peak. A probe's ground lead can add that, so it only warns."""
    trace, width = rail.trace, max(20 * MS, 16 * rail.sample)
    for spell in rail.spells:
        count, swings = int(min((spell.end - spell.start) / width, 40)), []
        for n in range(count):
            start = spell.start + (spell.end - spell.start) * n / count
            values = [trace.values[i] for i in trace.spread(start, start + width, 32)]
            mean = fmean(values)
            power = fmean((value - mean) ** 2 for value in values) - 2 * trace.noise ** 2
            swings.append((sqrt(8 * max(power, 0)), mean))
        # A step, or a dip, is in only a few of the windows.
        for swing, mean in sorted(swings)[-5:-4]:
            if swing > mean / 20:
                yield f"its ripple is about {swing:.1f} V peak to peak, and AUO allows 5 %"
