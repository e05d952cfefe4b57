# SPDX-License-Identifier: GPL-2.0-only
"""What is on a board's pins, and what an oscilloscope writes down of it. Times are in ms."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from math import exp, inf, log, pi, sin


class Supply:
    """A rail that passes 90 % at each rise in `edges`, and is switched off at each fall."""

    def __init__(self, edges, volts, rise, decay, curved=False):
        self.volts, self.decay, self.curved = volts, decay, curved
        self.pace = rise / (log(9) if curved else 0.8)
        lead = self.pace * (log(10) if curved else 0.9)
        self.turns = [time - lead * (n % 2 == 0) for n, time in enumerate(edges)]
        # (start, end, volts added, their ripple, and its frequency in Hz)
        self.loads = []
        self.offs = {}

    def _on(self, n, time):
        part = (time - self.turns[n]) / self.pace
        volts = self.volts * (1 - exp(-part) if self.curved else min(part, 1))
        for start, end, step, ripple, hertz in self.loads:
            if start <= time < end:
                volts += step + ripple * sin(2 * pi * hertz * (time - start) / 1000)
        return volts

    def _off(self, n, time):
        if n not in self.offs:
            self.offs[n] = self._on(n - 1, self.turns[n] - 1e-6)
        return self.offs[n] * exp((self.turns[n] - time) / self.decay)

    def at(self, time):
        n = bisect_right(self.turns, time) - 1
        if n <= 0:
            return 0 if n else self._on(0, time)
        return self._off(n, time) if n % 2 else max(self._on(n, time), self._off(n - 1, time))

    def over(self, start, end):
        """(least, mean, most)"""
        values = [self.at(start + (end - start) * part) for part in (0.1, 0.47, 0.9)]
        return min(values), sum(values) / 3, max(values)


class Line:
    """Logic that runs between `edges`. Each (period, high) in `beats` chops the one before it."""

    def __init__(self, edges, high=3.3, low=0, beats=()):
        self.edges, self.high, self.low, self.beats = edges, high, low, beats
        self.totals = [0, *accumulate(self._high_in(b - a, beats)
                                      for a, b in zip(edges[::2], edges[1::2]))]

    def _high_in(self, time, beats):
        if not beats:
            return time
        (period, high), *rest = beats
        count, time = divmod(time, period)
        return count * self._high_in(high, rest) + self._high_in(min(time, high), rest)

    def _total(self, time):
        n = bisect_right(self.edges, time)
        return self.totals[n // 2] + (n % 2 and self._high_in(time - self.edges[n - 1], self.beats))

    def at(self, time):
        n = bisect_right(self.edges, time)
        if not n % 2:
            return self.low
        time -= self.edges[n - 1]
        for period, high in self.beats:
            time %= period
            if time >= high:
                return self.low
        return self.high

    def over(self, start, end):
        part = (self._total(end) - self._total(start)) / (end - start)
        return (self.high if part > 1 - 1e-6 else self.low,
                self.low + part * (self.high - self.low), self.high if part > 1e-6 else self.low)


def data_enable(edges, volts, line_khz, lines, total_lines, active):
    """DE, which is high for the `active` part of each line."""
    line = 1 / line_khz
    return Line(edges, volts, beats=[(total_lines * line, lines * line), (line, active * line)])


class Pair:
    """A probe on the LVDS clock, which is far too fast for any sample to follow the last."""

    def __init__(self, edges, rest, common, swing, rng):
        self.line, self.swing, self.rng = Line(edges, 1), swing, rng
        self.rest, self.common = rest, common

    def at(self, time):
        if not self.line.at(time):
            return self.rest
        return self.common + self.swing * max(min(1.5 * sin(self.rng.uniform(0, 2 * pi)), 1), -1)

    def over(self, start, end):
        always, part, ever = self.line.over(start, end)
        volts = [self.rest] * (not always) + [self.common - self.swing,
                                              self.common + self.swing] * ever
        return min(volts), self.rest + part * (self.common - self.rest), max(volts)


@dataclass
class Channel:
    """The screen has 25 of an 8-bit converter's codes to a division."""

    probe: object
    division: float
    bits: int = 8
    # In codes of such a converter
    noise: float = 0.8
    floor: float = -inf
    ceiling: float = inf

    def errors(self, mode):
        """In volts, its noise and its step."""
        fine = mode == "high resolution"
        return (self.division / 25 * self.noise / (4 if fine else 1),
                self.division / 25 / 2 ** (max(self.bits, 11 * fine) - 8))

    def acquire(self, times, step, mode, rng):
        noise, code = self.errors(mode)
        if mode == "normal":
            volts = map(self.probe.at, times)
        elif mode == "high resolution":
            volts = (self.probe.over(time - step / 2, time + step / 2)[1] for time in times)
        else:
            spans = (self.probe.over(time - step / 2, time + 1.5 * step) for time in times[::2])
            volts = [each for least, _, most in spans
                     for each in (least - 2 * noise, most + 2 * noise)]
            noise /= 2
        hiss = rng.choices([rng.gauss(0, noise) for _ in range(min(len(times) // 4, 20000))],
                           k=len(times))
        low, high = (code * round(end / code) if abs(end) < inf else end
                     for end in (self.floor, self.ceiling))
        volts = [code * round((each + error) / code) for each, error in zip(volts, hiss)]
        if mode == "peak detect":
            volts = [each for pair in zip(volts[::2], volts[1::2]) for each in sorted(pair)]
        return [low if each < low else high if each > high else each for each in volts]


LAYOUTS = ("plain", "Keysight", "Rigol", "Rigol, rounded", "Tektronix", "Owon", "Hantek")


def export(folder, layout, channels, start, step, count, mode, rng):
    """Acquire, and save. Returns auo-judge's arguments."""
    times = [start + n * step for n in range(count // 2 * 2)]
    columns = [channel.acquire(times, step, mode, rng) for channel in channels.values()]
    names = [f"CH{n + 1}" for n in range(len(columns))]
    seconds, every = [time / 1000 for time in times], ",".join(names)
    volts, point = ",Volt" * len(names), "ENV" if mode == "peak detect" else "Y"

    def save(name, head, first, form, columns, scale=1):
        form += ",%.6g" * len(columns) + "\n"
        if scale != 1:
            columns = [[each * scale for each in column] for column in columns]
        (folder / name).write_text(head + "".join(map(form.__mod__, zip(first, *columns))))
        return folder / name

    if layout == "Hantek":
        return [save(f"{name}.csv", f"#timebase={200 * step * 1e9:.0f}(ps),#voltbase="
                     f"{channel.division * 1e6:.0f}(uV)\n\n", seconds, "%.5E", [column], 1000)
                for (name, channel), column in zip(channels.items(), columns)] + [
                    "--map", ",".join(f"{name}={name if len(names) > 1 else 'CH1'}"
                                      for name in channels)]
    head, first, form, scale = {
        "plain": (f"Time (ms),{every}\n", times, "%.6f", 1),
        "Keysight": (f"x-axis,{every}\nsecond{volts}\n", seconds, "%+.8E", 1),
        "Rigol": (f"X,{every},Start,Increment\nSequence{volts},{seconds[0]},{step / 1000}\n",
                  range(count), "%d", 1),
        "Rigol, rounded": (f"X,{every}\nSecond{volts}\n", [time - seconds[count // 10]
                                                           for time in seconds], "%.2e", 1),
        "Tektronix": (f"Point Format,{point}\nSample Interval,{step / 1000}\nTIME,{every}\n",
                      seconds, "%.8e", 1),
        "Owon": (f"Time interval  :,{step * 1000:.5f}uS\n\nindex," +
                 ",".join(f"{name}_Voltage(mV)" for name in names) + "\n",
                 range(count), "%d", 1000),
    }[layout]
    return [save("scope.csv", head, first, form, columns, scale),
            "--map", ",".join(map("=".join, zip(channels, names)))]
