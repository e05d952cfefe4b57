# SPDX-License-Identifier: GPL-2.0-only
"""VDD or VDDB as an oscilloscope sees it: when it is on, and where it leaves its range."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import inf, sqrt

from .analog import compare
from .datasheet import Limit
from .debounce import settle
from .excursion import Excursion, excursions
from .ramp import BRIEF, Ramp, ramp
from .wave import Signal, Span, Trace


@dataclass
class Spell:
    """A time for which the rail is on. The capture may cut off either ramp."""

    rise: Ramp | None
    fall: Ramp | None
    # The time between the ramps
    start: float
    end: float
    sags: list[Excursion] = field(default_factory=list)
    # Those that may as well be a switch-off
    unclear: list[Excursion] = field(default_factory=list)


class Rail:
    def __init__(self, name: str, trace: Trace, limit: Limit, sample: float, gap: float) -> None:
        self.name, self.trace, self.sample = name, trace, sample
        self.lowest, self.highest = float(limit[0]), float(limit[1] or inf)
        # Its range starts here, unless the screen ends first.
        self.under = min(self.lowest, trace.ceiling - 3 * trace.noise - trace.code)
        self.clipped = (f"{name} is clipped at {trace.ceiling:.2f} V; give it more volts a "
                        "division, or move it down the screen")
        self.whole = self.known = trace.times[0], trace.times[-1]

        some = sorted(trace.values[i] for i in trace.spread(*self.whole, 600))
        nominal = (self.lowest + self.highest) / 2
        self.full = min(some[-3], nominal) if some[-3] > max(1, 16 * trace.noise) else nominal
        # High while it is over half. That is all that can be told without the other signals.
        self.up = settle(compare(trace, *(self.full * part for part in (0.45, 0.5, 0.55))),
                         self.whole[1], gap)
        self.good = self.up.signal
        self.spells: list[Spell] = []
        # When it gave way altogether under its load
        self.collapses: list[float] = []
        self.users: Signal | None = None
        self.leader: Signal | None = None

    def read(self, users: Signal | None, leader: Signal | None, may_dip: bool) -> None:
        """`users` is high while the rail is needed. Failing that, it is not if `leader` is low."""
        self.users, self.leader = users, leader
        self.known = self.up.signal.times[0], self.up.end
        offs = [off for off in self.up.signal.spans(0, self.up.end)
                if not (may_dip and self._rides_out(*off))]
        if more := self._divide(offs):
            offs = sorted(offs + more)
            for i in reversed(range(1, len(offs))):
                if offs[i][0] <= offs[i - 1][1]:
                    offs[i - 1:i + 1] = [(offs[i - 1][0], offs[i][1])]
            self._divide(offs)

        start = self.known[0]
        edges = [edge.time for spell in self.spells for edge in (spell.rise, spell.fall) if edge]
        self.good = Signal.logic(start, bool(self.spells) and not self.spells[0].rise,
                                 sorted(max(time, start) for time in edges))

    def _rides_out(self, start: float, end: float) -> bool:
        """Whether a time under half is a dip."""
        first, last = start == self.known[0], end == self.known[1]
        drained = self.trace.least(start, end) < self.full / 10
        users = self.users
        # The users are not known up to the capture's very end.
        late = (start + end) / 2 if last else end
        if users and users.at(start) and users.at(late) and not drained:
            return True
        if users and users.at(start) and not first:
            until = users.until(start)
            if min(end, inf if until is None else until) > start + BRIEF or (
                    users.at(end) and not last):
                self.collapses.append(start)
        # With no users to go by, its shape will tell.
        return not (drained or first or last) and (not users or self._is_brief(start, end))

    def _is_brief(self, start: float, end: float) -> bool:
        """Too short for a power cycle, unless its users have just stopped, as they do for one."""
        stopped = self.users.since(start) if self.users and not self.users.at(start) else None
        return end - start < BRIEF and (stopped is None or start - stopped > 3 * BRIEF)

    def _divide(self, offs: list[Span]) -> list[Span]:
        """Find the spells between the times off. Returns those in which it stayed over half."""
        first, last = self.up.signal.times[0], self.up.end
        bounds = [first, first, *(time for off in offs for time in off), last, last]
        self.spells, self.known, more = [], (first, last), []
        limit = self.under, self.highest
        for before, start, end, after in zip(*(bounds[i::2] for i in range(4))):
            rose, fell = start > first, end < last
            if start == end:
                continue
            rise = ramp(self.trace, self.sample, limit, before, start, end, fell) if rose else None
            fall = ramp(self.trace, self.sample, limit, after, end, start, rose) if fell else None
            if rose and not rise:
                self.known = self.known[0], start
            elif fell and not fall:
                self.known = end, self.known[1]
            else:
                spell = Spell(rise, fall, rise.steady if rise else start,
                              fall.steady if fall else end)
                self.spells.append(spell)
                more += self._sort(spell, start, end)
        return more

    def _sort(self, spell: Spell, start: float, end: float) -> list[Span]:
        """Tell a spell's sags from times off, which it returns, and from cut-off ramps."""
        offs, near = [], 2 * self.sample + (spell.end - spell.start) / 100
        for low in excursions(self.trace, (spell.start, spell.end), self.under, -1):
            first, last = low.start < spell.start + near, low.end > spell.end - near
            cut = first and not spell.rise, last and not spell.fall
            # It cannot go off without having been on.
            off = not (first and (spell.rise or last and spell.fall)) and self._is_off(low, *cut)
            if off is None:
                spell.unclear.append(low)
            elif not off:
                spell.sags.append(low)
            elif any(cut) and (all(cut) or self.trace.least(low.start, low.end) > 0.75 * self.full):
                self.known = (low.end if cut[0] else self.known[0],
                              low.start if cut[1] else self.known[1])
            else:
                offs.append((start if first else low.start, end if last else low.end))
        return offs

    def _is_off(self, low: Excursion, cut_before: bool, cut_after: bool) -> bool | None:
        """By whether anything needs it, and by its shape: a rail that is off keeps falling."""
        length = low.end - low.start
        a, b, c, d = (low.start + length * part for part in (0.2, 0.4, 0.6, 0.8))
        early, late = self.trace.level(a, b), self.trace.level(c, d)
        drop, flat = early - late, self.full / 100
        if self.users and self.users.ever_high(a, c):
            return False
        if cut_before and (length < BRIEF or drop < -flat):
            return True
        if length < BRIEF and cut_after or self._is_brief(low.start, low.end):
            return cut_after

        falls = (drop > 15 * self.trace.noise * sqrt(self.sample / min(length, 500 * self.sample))
                 and drop > (self.under - early) / 2)
        deep = late < 0.9 * self.under
        if self.users or self.leader and not (self.leader.at(a) and self.leader.at(c)):
            return falls or deep or drop > flat
        if falls and (deep or cut_after) or cut_before and drop > flat:
            return True
        return None if falls or drop > flat or late < self.full / 2 else False

    def cycles(self) -> list[tuple[Ramp, Ramp]]:
        """Each fall, and the rise after it."""
        return [(a.fall, b.rise) for a, b in zip(self.spells, self.spells[1:]) if a.fall and b.rise]

    def ramps(self, rising: int) -> list[Ramp]:
        return [edge for spell in self.spells if (edge := spell.rise if rising else spell.fall)]
