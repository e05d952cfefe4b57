# SPDX-License-Identifier: GPL-2.0-only
"""A capture as the rules want it: one edge for each event, and how well each is known."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import inf, nextafter

from .datasheet import Datasheet
from .debounce import GLITCH, Settled, fill, settle
from .envelope import Envelope, envelope, in_step
from .pwm import Pwm
from .rail import Rail
from .wave import MS, Capture, Note, Signal, Span, combine, duration, moment

# On a line that does not toggle, edges that are this close are one edge that chatters.
_CHATTER = 1 * MS
# More edges than any power sequence has
_TOO_MANY = 100_000
# DE is high for longer than this in every line of every legal mode.
_ACTIVE = 0.011 * MS


@dataclass
class _Quality:
    """How well a signal is known. The defaults are for one that is exact."""

    # Where its edges can be trusted
    known: Span = (-inf, inf)
    # Where the others were captured, and it was not
    blind: list[Span] = field(default_factory=list)
    sample: float = 0
    # The doubt beyond a sample about a falling edge, and a rising one
    blur: tuple[float, ...] = (0, 0)
    # Why it may be running where it seems low
    sparse: str = ""


class View:
    """The virtual board's record passes through untouched."""

    def __init__(self, capture: Capture, sheet: Datasheet) -> None:
        self.capture, self.sheet = capture, sheet
        self.signals = dict(capture.signals)
        self.notes = list(capture.notes)
        self.quality = {name: _Quality() for name in self.signals}
        self.doubts = dict(capture.doubts)
        self.rails: dict[str, Rail] = {}
        self.pwm: Pwm | None = None
        # For so long after its last edge, the link may still have been running.
        self.lvds_pause = 0.0
        if not capture.exact:
            self._clean()

    def _clean(self) -> None:
        capture = self.capture
        for name in self.signals.keys() - {"lvds", "pdim"}:
            self._take(name, settle(self.signals[name], self._end(name), self._chatter(name)))
        for name in ("vdd", "vddb"):
            limit = self.sheet.limits.get(name.upper())
            if limit and name in capture.traces and name not in self.signals:
                self.rails[name] = Rail(name, capture.traces[name], limit, capture.period(name),
                                        self._chatter(name))
                self._take(name, self.rails[name].up)
        for name, signal in self.signals.items():
            if name not in ("lvds", "pdim") and len(signal.times) > _TOO_MANY:
                raise ValueError(f"{capture.label(name)} changes {len(signal.times) - 1} times, "
                                 "which only lvds and pdim may; check --map")
        if "lvds" in self.signals:
            self._lvds()
        if "pdim" in self.signals:
            self._pdim()
        for name, rail in self.rails.items():
            self._rail(name, rail)
        self.notes.sort(key=lambda note: (note.warning, note.text))

    def _end(self, name: str) -> float:
        return self.capture.ends.get(name, self.capture.end)

    def _chatter(self, name: str) -> float:
        return max(_CHATTER, 1.5 * self.capture.period(name))

    def _note(self, name: str, text: str, warning: bool = False) -> None:
        self.notes.append(Note(f"{self.capture.label(name)} {text}", warning))

    def _take(self, name: str, settled: Settled, toggles: bool = False) -> None:
        capture, signal = self.capture, settled.signal
        sample = capture.period(name)
        start = (capture.signals.get(name) or capture.traces[name]).times[0]
        # Instruments leave a few cells empty at either end.
        blind = [(a, b) for a, b in ((capture.start, start), (self._end(name), capture.end))
                 if b - a > max(_CHATTER, 5 * sample)]
        self.signals[name] = signal
        self.quality[name] = _Quality((signal.times[0], settled.end), blind, sample,
                                      tuple(settled.blur))
        for text in settled.dropped():
            self.notes.append(Note(f"{capture.label(name)}: dropped {text}"))
        for a, b in blind:
            self._note(name, f"is unknown from {moment(a)} to {moment(b)}", warning=True)
        if len(signal.times) == 1 and not toggles:
            but = ", but for what was dropped" * any(settled.dropped())
            self._note(name, f"never changes{but}: it is {'high' if signal.values[0] else 'low'}. "
                       "If it should change, check its probe and --map", warning=True)

    def _surely(self, name: str) -> Signal:
        """Low from where the signal is no longer known."""
        signal, (start, end) = self.signals[name], self.quality[name].known
        end = min(end, self._end(name) - self.quality[name].sample)
        return combine(all, [signal, Signal([start, max(nextafter(end, inf), start)], [1, 0])])

    def _rail(self, name: str, rail: Rail) -> None:
        signals, trace = self.signals, rail.trace
        users = [self._surely(user) for user in (("lvds",) if name == "vdd" else ("pdim", "vblon"))
                 if user in signals and not (user in self.doubts or self.quality[user].sparse)]
        rail.read(signals.get(name + "_en") or (combine(any, users) if users else None),
                  signals.get("vdd") if name == "vddb" else None, may_dip=name == "vddb")
        signals[name], quality = rail.good, self.quality[name]
        quality.known = rail.known
        # A step between two samples is timed near one of them, not halfway.
        quality.blur = tuple(blur + quality.sample / 2 +
                             max((ramp.blur for ramp in rail.ramps(level)), default=0)
                             for level, blur in enumerate(quality.blur))
        self._note(name, f"is taken in steps of {trace.code:.2f} V, with {trace.noise:.2f} V of "
                   "noise")
        if trace.floor > rail.full / 10:
            self.doubts[name] = f"{name} is clipped at {trace.floor:.2f} V; put 0 V on the screen"
        elif trace.ceiling < rail.lowest:
            self.doubts[name] = rail.clipped
        for fall in [fall for fall, _ in rail.cycles() if fall.foot is None][:1]:
            self._note(name, f"goes off at {moment(fall.start)}, and is on again before it has "
                       "drained to 10 %", warning=True)

    def _run(self, name: str, running: Envelope) -> None:
        self.signals[name] = running.signal
        self.quality[name].known = running.signal.times[0], running.end
        start, end = running.widest
        if end - start > max(2 * MS, 3 * running.pause):
            self._note(name, f"pauses for {duration(end - start)} at {moment(start)}, which is "
                       "taken as running", warning=True)

    def _lvds(self) -> None:
        raw = self.signals["lvds"]
        filled = Signal(raw.times[:], raw.values[:])
        fill(filled)
        dense = len(filled.times) < len(raw.times)
        settled = settle(filled, self._end("lvds"), GLITCH, train=25 * MS)
        self._take("lvds", settled, dense)
        running = envelope(settled.signal, settled.end,
                           max(GLITCH, 1.5 * self.capture.period("lvds")), dense=dense)
        self._run("lvds", running)
        quality, (slowest, fastest) = self.quality["lvds"], self.sheet.limits["Fh"]
        if running.pause:
            # What seems to be chatter as DE stops is its last lines, which the link outlasts.
            self.lvds_pause = running.pause + quality.blur[0]
            quality.blur = 0, quality.blur[1]

        # Samples that fall in with DE's lines stretch its blanking, at the link's ends too.
        if quality.sample > _ACTIVE and running.pause:
            quality.blur = tuple(blur + running.pause for blur in quality.blur)
            lines = quality.sample / MS
            if (int(lines * (fastest or inf)) >= lines * slowest and
                    in_step(raw, running.signal, "lvds" in self.capture.traces)):
                quality.sparse = (f"a sample every {duration(quality.sample)} may be in step with "
                                  "DE's lines; take one every 10 us, or probe the transmitter's "
                                  "enable")

    def _pdim(self) -> None:
        capture = self.capture
        others = [signal for name, signal in self.signals.items() if name != "pdim"]
        self.pwm = pwm = Pwm(self.signals["pdim"], self._end("pdim"), self.sheet,
                             capture.period("pdim"), "pdim" in capture.periods, others)
        self._take("pdim", pwm.settled)
        self._run("pdim", pwm.running)
        self.quality["pdim"].sparse = pwm.doubt
        if pwm.sample > capture.period("pdim"):
            self.notes.append(Note("no sample rate is stated; by the edges of pdim, a sample "
                                   f"takes {duration(pwm.sample)}. --rate overrides that"))
            for name in self.quality.keys() - capture.periods.keys():
                self.quality[name].sample = pwm.sample

    def derive(self, name: str, sources: list[str]) -> None:
        """Add a signal that is high while all of the sources are."""
        self.signals[name] = both = combine(all, [self.signals[source] for source in sources])
        sample = max(self.quality[source].sample for source in sources)

        def blur(source: str, level: int, time: float) -> float:
            """A source blurs only an edge that may be its own."""
            its = self.quality[source].blur[level]
            near = self.signals[source].until(time - its - sample)
            return its if near is not None and near <= time + its + sample else 0

        self.quality[name] = _Quality(self.known(sources), [], sample, tuple(
            max((blur(source, level, time) for source in sources for time in edges), default=0)
            for level, edges in enumerate((both.falls(), both.rises()))))

    def known(self, names: list[str]) -> Span:
        starts, ends = zip(*(self.quality[name].known for name in names))
        return max(starts), min(ends)

    def slack(self, first: str, then: str, *levels: int) -> float:
        """How far out the time between two signals' edges, to these levels, may be."""
        a, b = self.quality[first], self.quality[then]
        # Sampling puts it out by less than one sample, never by a whole one.
        return max(a.sample, b.sample) * 0.9999 + a.blur[levels[0]] + b.blur[levels[-1]]

    def hidden(self, names: list[str]) -> str:
        """Whether one of these is unknown while any is high, so that a breach could hide."""
        for name in names:
            for start, end in self.quality[name].blind:
                if any(self.signals[other].ever_high(start, end) for other in names):
                    return f"{name} has no level from {moment(start)} to {moment(end)}"
        return ""
