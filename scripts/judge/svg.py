# SPDX-License-Identifier: GPL-2.0-only
"""A labelled picture of a power sequence."""

from __future__ import annotations

import re
from bisect import bisect_left
from html import escape
from math import ceil, floor, inf, log10
from typing import Callable, Iterator

from . import report
from .channels import LOGIC
from .datasheet import LOW
from .rules import Judge, Sample, Verdict
from .wave import MS, Signal, Trace

LEFT, WIDTH, RIGHT, TOP, ROW, RULE_ROW = 90, 860, 30, 62, 28, 19
ANALOG_ROW = 104
MAX_EDGES = 48
GOOD, BAD, GREY = "#1a7f37", "#cf222e", "#57606a"
_NOT_XML = re.compile("[\\x00-\\x1f\\x7f-\\x9f\\ud800-\\udfff\\ufffe\\uffff]")


class _EdgeAxis:
    """The first edges. Gaps grow with the logarithm, so that 1 ms shows beside 1 s."""

    def __init__(self, signals: list[Signal]) -> None:
        edges = sorted({time for signal in signals for time in signal.times[1:]})
        times = edges[:MAX_EDGES]
        gaps = [0.12 + log10(1 + (b - a) / MS) for a, b in zip(times, times[1:])]
        scale = WIDTH / (sum(gaps) + 2)
        xs = {time: LEFT + scale * (1 + sum(gaps[:i])) for i, time in enumerate(times)}
        self.x: Callable[[float], float | None] = xs.get
        self.ticks = [(x, f"{(time - edges[0]) / MS:.0f}") for time, x in xs.items()]
        cut = f"; the first {MAX_EDGES} of {len(edges)} edges" if len(edges) > MAX_EDGES else ""
        self.caption = f"Milliseconds from the first edge, not to scale{cut}"


class _TimeAxis:
    """The whole capture, to scale."""

    caption = "Milliseconds, as the instrument counted them; volts at the right; limits in green"

    def __init__(self, start: float, end: float) -> None:
        self.start, self.span = start, max(end - start, 1)
        power = 10.0 ** floor(log10(self.span / 12))
        step = next(power * n for n in (1, 2, 5, 10) if self.span / (power * n) <= 12)
        self.ticks = [(self.x(n * step), f"{n * step / MS:.10g}")
                      for n in range(ceil(start / step), floor(end / step) + 1)]

    def x(self, time: float) -> float:
        return LEFT + WIDTH * (time - self.start) / self.span

    def pixels(self, trace: Trace) -> Iterator[tuple[float, float]]:
        """(x, value) of the extremes under each pixel, so that no spike is lost."""
        for pixel in range(WIDTH):
            start, end = (self.start + self.span * n / WIDTH for n in (pixel, pixel + 1))
            first, stop = bisect_left(trace.times, start), bisect_left(trace.times, end)
            if values := trace.values[first:stop + (pixel == WIDTH - 1)]:
                for i in sorted({values.index(min(values)), values.index(max(values))}):
                    yield self.x(trace.times[first + i]), values[i]


def _text(x: float, y: float, text: str, colour: str = "#000", more: str = "") -> str:
    text = escape(_NOT_XML.sub("\ufffd", text)).encode("ascii", "xmlcharrefreplace").decode()
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" {more}>{text}</text>'


def _name(name: str, channel: str, y: float) -> str:
    text = _text(LEFT - 8, y - 3, name.upper(), more='text-anchor="end"')
    if channel != name:
        text += _text(LEFT - 8, y + 8, channel, GREY, 'text-anchor="end" font-size="9"')
    return text


def _logic(name: str, signal: Signal, axis: _EdgeAxis | _TimeAxis, y: float) -> str:
    path = f"M{LEFT} {y - 16 * signal.values[0]:g}"
    for time, value in zip(signal.times[1:], signal.values[1:]):
        if (x := axis.x(time)) is not None:
            path += f"H{x:.1f}V{y - 16 * value:g}"
    colour = "#bf8700" if name == "light" else "#0550ae"
    return f'<path d="{path}H{LEFT + WIDTH}" fill="none" stroke="{colour}" stroke-width="2"/>'


def _analog(trace: Trace, axis: _TimeAxis, y: float, limits: list[float],
            breaches: list[Sample]) -> str:
    """With a band for each pair of `limits`, and a ring for each place that breaks one."""
    points = list(axis.pixels(trace))
    finite = [value for _, value in points if abs(value) < inf]
    low, high = min([0, *finite]), max([1, *finite, *limits])

    def at(volts: float) -> float:
        return y - (ANALOG_ROW - 14) * (min(max(volts, low), high) - low) / (high - low)

    parts = [f'<rect x="{LEFT}" y="{at(top):.1f}" width="{WIDTH}" '
             f'height="{at(bottom) - at(top):.1f}" fill="{GOOD}" fill-opacity="0.1" '
             f'stroke="{GOOD}" stroke-width="0.5" stroke-dasharray="4 3"/>'
             for bottom, top in zip(limits[::2], limits[1::2])]
    line = " ".join(f"{x:.1f},{at(value):.1f}" for x, value in points)
    parts.append(f'<polyline points="{line}" fill="none" stroke="#0550ae" '
                 'stroke-linejoin="round"/>')
    right = 0.0
    for sample in breaches:
        if sample.value is not None and (x := axis.x((sample.start + sample.end) / 2)) > right:
            right = x + 12
            parts.append(f'<circle cx="{x:.1f}" cy="{at(sample.value):.1f}" r="5" fill="none" '
                         f'stroke="{BAD}" stroke-width="1.5"/>')

    below = inf
    for volts in sorted({0, *(limits or [round(high, 1)])}):
        below = min(at(volts) + 3, below - 9)
        parts.append(_text(LEFT + WIDTH + 4, below, f"{volts:.1f}",
                           GOOD if volts in limits else GREY, 'font-size="10"'))
    return "".join(parts)


def _marks(verdicts: list[Verdict], axis: _EdgeAxis | _TimeAxis, bottom: float) -> Iterator[str]:
    """A red stripe behind the signals, wherever a rule is broken."""
    spans = sorted(sorted((start, end)) for verdict in verdicts for sample in verdict.breaches
                   if (start := axis.x(sample.start)) and (end := axis.x(sample.end)))
    right = 0.0
    for start, end in spans:
        if end > right:
            left, right = max(start - 1, right), end + 1
            yield (f'<rect x="{left:.1f}" y="{TOP}" width="{right - left:.1f}" '
                   f'height="{bottom - TOP}" fill="{BAD}" fill-opacity="0.15"/>')


def _span(verdict: Verdict, sample: Sample, start: float, end: float, y: float) -> str:
    colour = BAD if sample.broken else GOOD if verdict.status == "ok" else GREY
    label = f"{verdict.rule} = {report.breach(verdict, sample)} (limit {report.limit(verdict)})"
    start, end = sorted((start, end))
    if end + 7 * len(label) < LEFT + WIDTH + RIGHT:
        text = _text(end + 6, y + 4, label, colour)
    elif start > 7 * len(label):
        text = _text(start - 6, y + 4, label, colour, 'text-anchor="end"')
    else:
        text = _text(start + 6, y - 3, label, colour)
    return (f'<path d="M{start:.1f} {y - 4}v8m0 -4H{end:.1f}m0 -4v8" fill="none" '
            f'stroke="{colour}" stroke-width="1.5"/>' + text)


def _measurement(verdict: Verdict, axis: _EdgeAxis | _TimeAxis, y: float) -> str:
    """One of a rule's, and a breach for choice. A breach that is off the axis is still told."""
    breaches = verdict.breaches
    # A voltage that is in range shows by its band.
    shown = verdict.unit == "ms" or isinstance(axis, _TimeAxis) and verdict.unit != "V"
    for sample in breaches or verdict.samples * (shown and not verdict.unknown):
        start, end = axis.x(sample.start), axis.x(sample.end)
        if start is not None and end is not None:
            return _span(verdict, sample, start, end, y)
    if breaches or verdict.unknown:
        return _text(LEFT, y + 4, f"{verdict.rule}: {report.status(verdict)}",
                     BAD if breaches else GREY)
    return ""


def draw(judge: Judge, verdicts: list[Verdict], title: str) -> str:
    """The signals, with one measurement of each rule. Analog ones are drawn as they are."""
    capture = judge.capture
    signals = {name: judge.signals[name] for name in LOGIC if name in judge.signals}
    axis: _EdgeAxis | _TimeAxis = (_TimeAxis(capture.start, capture.end) if capture.traces else
                                   _EdgeAxis(list(signals.values())))

    parts, y = [], TOP
    for name, signal in signals.items():
        if name in capture.traces and isinstance(axis, _TimeAxis):
            y += ANALOG_ROW
            rule = "SEL" if name.endswith("_sel") else name.upper()
            own = [v for v in verdicts if v.rule == rule and name in capture.direct]
            limits = [volts for v in own for volts in (*(0, LOW.get(rule, 0)) * (rule in LOW),
                                                       v.limit[0], v.limit[1] or 0)]
            parts.append(_name(name, capture.labels.get(name, name), y - ANALOG_ROW / 2) +
                         _analog(capture.traces[name], axis, y - 8, limits,
                                 [sample for v in own for sample in v.breaches]))
        else:
            y += ROW
            parts.append(_name(name, capture.labels.get(name, name), y - 8) +
                         _logic(name, signal, axis, y - 8))
    parts[:0] = _marks(verdicts, axis, y)
    for verdict in verdicts:
        if part := _measurement(verdict, axis, y + RULE_ROW):
            y += RULE_ROW
            parts.append(part)
    y += RULE_ROW

    grid, labelled = [], 0.0
    for x, label in axis.ticks:
        grid.append(f'<path d="M{x:.1f} {TOP}V{y}" stroke="#d8dee4"/>')
        if x - labelled > 36:
            grid.append(_text(x, y + 14, label, GREY, 'text-anchor="middle" font-size="11"'))
            labelled = x

    width, height = LEFT + WIDTH + RIGHT, y + 28
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        _text(LEFT, 26, title, more='font-size="16" font-weight="bold"'),
        _text(LEFT, 45, axis.caption, GREY),
        *grid, *parts, "</svg>\n"])
