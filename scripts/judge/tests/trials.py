# SPDX-License-Identifier: GPL-2.0-only
"""A random board, legal or with one breach, through a random oscilloscope, to the judge.

Usage: python3 -m judge.tests.trials COUNT [FIRST SEED], in scripts/. The figures are the
datasheets'. Times are in ms.
"""

import random
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from itertools import count
from math import log, sqrt
from pathlib import Path

from judge.tests.board import Result, sequence
from judge.tests.oscilloscope import LAYOUTS, Channel, Line, Pair, Supply, data_enable, export

_FULL_HD = dict(t2=(0.1, 50), t3=450, t7=500, T2=250, T3=200, T5=0, PWM=(90, 240), duty=5,
                dip=1000, pdim=5.5, video=(67.5, 1080, 1125, 960 / 1100))
SHEETS = {
    "P320HVN03.0": _FULL_HD,
    "P320HVN04.0": dict(_FULL_HD, t2=(40, None), t3=640, t7=1000),
    "P320HVN04.5": dict(_FULL_HD, t2=(40, None), t3=640, t7=1000, PWM=(120, 960), duty=0),
    "P370IVN02.0": dict(_FULL_HD, T2=500, T3=250, T5=1, PWM=(6000, 7000), duty=20, dip=10,
                        pdim=3.3, video=(45000 / 1282, 540, 585, 960 / 1282)),
    "T320HVN06.0": dict(_FULL_HD, T3=250, T5=1, T7=500, duty=0),
}
RANGE = {"vdd": (10.8, 13.2), "vddb": (22.8, 25.2)}
# The probes that each rule needs
NEEDS = dict(t1="vdd", t2="vdd lvds", t3="lvds vddb vblon", t4="lvds vddb vblon", t5="vdd lvds",
             t7="vdd", T1="vddb", T2="vddb pdim", T3="pdim vblon", T4="pdim vblon", T5="vddb pdim",
             T7="vddb", PWM="pdim", duty="pdim", VDD="vdd", VDDB="vddb vblon", dip="vddb vblon",
             VBLON="vblon", PDIM="pdim")


@dataclass
class Breach:
    rule: str
    start: float = 0
    end: float = 0
    # By how much it is outside the limit, and for a voltage, for how long
    ms: float = 0
    volts: float = 0


class Board:
    def __init__(self, rng, rule):
        self.rng, self.breach = rng, rule and Breach(rule)
        self.model = rng.choice([name for name, sheet in SHEETS.items() if not rule or (
            (name != "P320HVN04.0" or rule in ("t1", "t2", "t5", "t7", "VDD")) and
            (rule not in ("T7", "duty") or sheet.get(rule)))])
        self.sheet = SHEETS[self.model]
        self.decay = {name: self.between(3, 900 if rng.random() < 0.3 else 60) for name in RANGE}
        self.times = self._legal_times()
        if rule in self.times:
            self._break_time(rule)
        self.edges, self.end = sequence(self.model, **{**self.times, "duty": 1})
        self.probes = {name: self._rail(name) for name in RANGE if name in self.edges}
        self.probes["lvds"] = self._link()
        for name in sorted({"vblon", "pdim"} & self.edges.keys()):
            self.probes[name] = self._pin(name)
        if rule in self.times:
            self._place(rule)

    def between(self, low, high):
        return low * (high / low) ** self.rng.random()

    def _legal_times(self):
        sheet, between = self.sheet, self.between
        times = {rule: sheet.get(rule, 200 * (rule == "T7")) + between(0.3, 100)
                 for rule in ("t3", "t4", "t5", "t7", "T2", "T3", "T4", "T5", "T7")}
        low, high = sheet["t2"]
        return dict(times, t1=between(0.45, 29), T1=between(20.5, 60), lit=between(300, 600),
                    t2=self.rng.uniform(low + 0.3, (high or 90) - 0.3), PWM=between(*sheet["PWM"]),
                    duty=self.rng.choice((1, *[between(max(sheet["duty"], 5), 95) / 100] * 3)))

    def _break_time(self, rule):
        sheet, times, rng, breach = self.sheet, self.times, self.rng, self.breach
        size = breach.ms = self.between(1, 150)
        if rule in ("PWM", "duty"):
            times["duty"], factor = rng.uniform(0.3, 0.7), self.between(1.05, 2.5)
            low, high = sheet["PWM"]
            times[rule] = (rng.choice((low / factor, high * factor)) if rule == "PWM" else
                           sheet["duty"] / 100 / (factor + 0.3))
            period = 1000 / times["PWM"]
            breach.ms = period * (1 - 1 / factor if rule == "PWM" else
                                  sheet["duty"] / 100 - times["duty"])
        elif rule in ("t1", "T1"):
            times[rule] = (self.between(3, 19) if rule == "T1" else
                           rng.choice((self.between(0.05, 0.25), self.between(31, 90))))
            breach.ms = min(abs(times[rule] - end) for end in dict(t1=(0.4, 30), T1=[20])[rule])
        elif rule == "t2":
            low, high = sheet["t2"]
            times[rule] = high + size if high else low - size
        else:
            # A rail is good for a while after its switch-off. A PWM that rests may be running.
            rest = 1000 / sheet["PWM"][0]
            more = dict(t5=0.21 * self.decay["vdd"] + 1, T5=0.11 * self.decay["vddb"] + rest,
                        t4=1, T4=rest, T2=0, t7=times["t1"], T7=times["T1"]).get(rule, 0)
            times[rule] = sheet.get(rule, 0) - size - more
            if rule in ("t4", "T4"):
                times["t5"] = times["T5"] = times["T4" if rule == "t4" else "t4"] = size + more + 20
            elif rule in ("t7", "T7"):
                # Neither rail waits for the other.
                times["T7" if rule == "t7" else "t7"] = -2000

    def _place(self, rule):
        first, i, then, j = dict(
            t1=("vdd_en", 0, "vdd", 0), t2=("vdd", 0, "lvds", 0), t3=("lvds", 0, "vblon", 0),
            t4=("vblon", 1, "lvds", 1), t5=("lvds", 1, "vdd", 1), t7=("vdd", 1, "vdd", 2),
            T1=("vddb_en", 0, "vddb", 0), T2=("vddb", 0, "pdim", 0), T3=("pdim", 0, "vblon", 0),
            T4=("vblon", 1, "pdim", 1), T5=("pdim", 1, "vddb", 1), T7=("vddb", 1, "vddb", 2),
        ).get(rule, ("vblon", 0, "vblon", 0))
        self.breach.start, self.breach.end = sorted((self.edges[first][i], self.edges[then][j]))

    def _rail(self, name):
        rng, (low, high), breach = self.rng, RANGE[name], self.breach
        volts = rng.uniform(low + 0.1, high - 0.1)
        rail = Supply(self.edges[name], volts, self.times["t1" if name == "vdd" else "T1"],
                      self.decay[name], curved=rng.random() < 0.4)
        start, end = self.edges["vblon"][:2]
        if breach and breach.rule in ((name.upper(), "dip") if name == "vddb" else ("VDD",)):
            self._break_rail(rail, low, high, start, end)
        elif rng.random() < 0.5:
            loaded = rng.uniform(low + 0.1, high - 0.1)
            ripple = rng.choice((0, min(loaded - low, high - loaded, 0.3) - 0.05))
            for start, end in zip(self.edges["vblon"][::2], self.edges["vblon"][1::2]):
                rail.loads.append((start, end, loaded - volts, ripple, self.times["PWM"]))
        elif name == "vddb" and rng.random() < 0.5:
            start += rng.uniform(10, 60)
            rail.loads.append((start, start + min(0.9 * self.sheet["dip"], self.between(2, 200)),
                               rng.uniform(4, 22.5) - volts, 0, 0))
        return rail

    def _break_rail(self, rail, low, high, start, end):
        """A level under load, ripple, or a passing dip or surge."""
        rng, breach = self.rng, self.breach
        breach.volts = self.between(0.1, 1.5)
        kind = "dip" if breach.rule == "dip" else rng.choice(("level", "ripple", "passing"))
        under = kind == "dip" or rng.random() < 0.6 and (kind, breach.rule) != ("passing", "VDDB")
        if under and kind != "ripple" and rng.random() < 0.3:
            breach.volts = rng.uniform(0.1, 0.35) * low
        volts = low - breach.volts if under else high + breach.volts
        if kind == "dip":
            breach.ms = self.sheet["dip"] * self.between(0.1, 1)
            length = self.sheet["dip"] + breach.ms
            # The light stays on for so much longer.
            for edges in self.edges.values():
                edges[1:] = [time + length for time in edges[1:]]
            rail.turns[1:] = [time + length for time in rail.turns[1:]]
            start, end, self.end = start + 50, start + 50 + length, self.end + length
        elif kind == "passing":
            start, end = start + 50, start + 50 + self.between(2, 200)
        ripple, hertz = 0, self.between(100, 400)
        breach.start, breach.end, breach.ms = start, end, breach.ms or end - start
        if kind == "ripple":
            ripple, breach.volts = 2 * breach.volts, 0.7 * breach.volts
            volts += ripple if under else -ripple
            breach.ms = 170 / hertz
        rail.loads.append((start, end, volts - rail.volts, ripple, hertz))

    def _link(self):
        rng, edges = self.rng, self.edges["lvds"]
        self.link = rng.choice(("enable", "enable", "DE", "DE", "leg", "pair"))
        if self.link == "enable":
            return Line(edges, rng.choice((1.8, 3.3)))
        if self.link == "DE":
            khz, *rest = self.sheet["video"]
            return data_enable(edges, rng.choice((1.8, 3.3)),
                               khz * (1 + rng.choice((-1, 1)) * self.between(50e-6, 5e-3)), *rest)
        common, swing = rng.uniform(1.1, 1.4), rng.uniform(0.1, 0.3)
        if self.link == "leg":
            return Pair(edges, 0, common, swing, rng)
        return Pair(edges, common, common, swing, rng)

    def _pin(self, name):
        rng, breach = self.rng, self.breach
        most = self.sheet["pdim"] if name == "pdim" else 5
        high, low = rng.choice((2.5, 3.3, 3.3, most)), rng.choice((0, 0, 0.4))
        if breach and breach.rule == name.upper():
            breach.start, breach.end = self.edges[name][:2]
            breach.ms, breach.volts = 300, self.between(0.1, 0.6)
            high, low = rng.choice(((2 - breach.volts, 0), (3.3, 0.8 + breach.volts),
                                    (1.04 * max(most, 5.5 * (name == "vblon")) + breach.volts, 0)))
        period = 1000 / self.times["PWM"]
        pulsed = name == "pdim" and self.times["duty"] < 1
        return Line(self.edges[name], high, low, [(period, period * self.times["duty"])] * pulsed)


class Trial:
    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        rule, well_set = rng.choice(list(NEEDS)) if seed % 2 else None, rng.random() < 0.3
        self.needs = NEEDS.get(rule, "").split()
        for attempt in count():
            self.board = Board(rng, rule)
            self.breach = self.board.breach
            self._set_up()
            # No instrument can show a voltage between its samples, or inside its noise.
            if not rule or ((not self.breach.volts or self._stands_out(1, 8)) and
                            (self.clear or not well_set or attempt > 30)):
                break

    def _set_up(self):
        rng, board, breach = self.rng, self.board, self.breach
        self.mode = rng.choice(("normal", "normal", "high resolution", "peak detect"))
        self.layout, bits = rng.choice(LAYOUTS), rng.choice((8, 8, 12))
        noise, names = rng.uniform(0.5, 1.2), sorted(board.probes)
        self.channels = {}
        for name in self.needs + rng.sample(names, rng.randint(not breach, 3 - bool(breach))):
            division = dict(vdd=2, vddb=5).get(name, 1) * rng.choice((1, 1, 1, 2))
            channel = Channel(board.probes[name], division, bits, noise)
            top = getattr(channel.probe, "volts", 0) or getattr(channel.probe, "high", 0)
            if top and rng.random() < 0.08:
                channel.ceiling = top * rng.uniform(0.6, 1.02)
            elif name in RANGE and rng.random() < 0.02:
                channel.floor = top * rng.uniform(0.2, 0.7)
            if len(self.channels) < 4:
                self.channels.setdefault(name, channel)

        if breach:
            first, last = breach.start, breach.end
        else:
            first, last = sorted(rng.choice(rng.choice(list(board.edges.values()))) for _ in "ab")
        self.margin = board.between(max((last - first) / 20, 3), 1500)
        before, after = (self.margin * rng.uniform(bool(breach), 2) for _ in "ab")
        self.start, span = first - before, before + last - first + after
        self.step = span / board.between(500, 3500)
        if rng.random() < 0.5:
            steps = [digit * 10.0 ** power for digit in (1, 2, 4, 5) for power in range(-4, 1)]
            self.step = min(steps, key=lambda step: abs(log(step / self.step)))
        self.count = int(span / self.step) + 2
        self.sample = self.step * (2 if self.mode == "peak detect" else 1)

    def _stands_out(self, codes, deviations):
        breach, name = self.breach, self.needs[0]
        noise, code = self.channels[name].errors(self.mode)
        count = breach.ms / self.sample
        return (count >= 4 and breach.volts > codes * code +
                deviations * noise / sqrt(min(count, 10 if name not in RANGE else 50)))

    @property
    def clear(self):
        """Whether anyone would see the breach in the capture. Its samples play no part."""
        board, breach, needs, sample = self.board, self.breach, self.needs, self.sample
        if any(self.channels[name].ceiling < 99 or self.channels[name].floor > 0 for name in needs):
            return False
        period = 1000 / max(board.times["PWM"], board.sheet["PWM"][1])
        if "pdim" in needs and sample > period * min(board.times["duty"], 0.25) / 5:
            return False
        if "lvds" in needs and board.link != "enable" and (
                board.link == "pair" or board.link == "DE" and (sample > 0.01 or self.margin < 20)):
            return False
        if breach.rule in ("PWM", "duty"):
            return self.margin > 5000 / board.times["PWM"] and breach.ms > 4 * sample

        # A rail must be seen at its level, and a slow ramp is timed less well.
        ramps = [time for name, rule in (("vdd", "t1"), ("vddb", "T1")) if name in needs
                 for time in (board.times[rule], board.decay[name] * (
                     breach.rule in ("t5", "T5", "t7", "T7", "VDD", "VDDB", "dip")))]
        if self.margin < 30 * sample + 6 * max(ramps, default=0) + 40 * ("pdim" in needs):
            return False
        if breach.volts:
            return self._stands_out(2, 24) and breach.ms > 8 * sample
        return breach.ms > 10 * sample + 0.2 * sum(ramps)

    def judge(self, folder):
        return Result(*export(folder, self.layout, self.channels, self.start, self.step,
                              self.count, self.mode, self.rng), model=self.board.model)

    def outcome(self, folder):
        """(what the board is, what the judge said, whether that is allowed)"""
        result = self.result = self.judge(folder)
        assert result.rules or "no rule can be checked" in result.error, result.error
        if not self.breach:
            return "legal", result.data["result"], result.status != 1
        rules = ("VDDB", "dip") if self.breach.rule == "VDDB" else (self.breach.rule,)
        statuses = {result.rules[rule]["status"] for rule in rules}
        said = "broken" if "broken" in statuses else "ok" if statuses == {"ok"} else "no verdict"
        if self.clear:
            return "a clear breach", said, said == "broken"
        return "any other breach", said, said != "ok"


def main(count, first=0):
    counts, wrong = Counter(), []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            *outcome, right = Trial(seed).outcome(Path(folder))
            counts[tuple(outcome)] += 1
            wrong += [seed] * (not right)
    for (board, said), number in sorted(counts.items()):
        print(f"{board:17} {said:11} {number:5}")
    print(f"{len(wrong)} wrong", *wrong)
    return bool(wrong)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
