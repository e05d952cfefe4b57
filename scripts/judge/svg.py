# SPDX-License-Identifier: GPL-2.0-only
"""A labelled picture of a power sequence."""

from __future__ import annotations

from html import escape
from math import log10

from . import report
from .channels import LOGIC
from .rules import Judge, Sample, Verdict
from .wave import MS, Signal

LEFT, WIDTH, RIGHT, TOP, ROW, RULE_ROW = 90, 860, 30, 62, 28, 19
MAX_EDGES = 48
GOOD, BAD, GREY = "#1a7f37", "#cf222e", "#57606a"


def _axis(times: list[float]) -> dict[float, float]:
    """An x for each edge. Gaps grow with the logarithm, so that 1 ms shows beside 1 s."""
    gaps = [0.12 + log10(1 + (b - a) / MS) for a, b in zip(times, times[1:])]
    scale = WIDTH / (sum(gaps) + 2)
    return {time: LEFT + scale * (1 + sum(gaps[:i])) for i, time in enumerate(times)}


def _text(x: float, y: float, text: str, colour: str = "#000", more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" {more}>{escape(text)}</text>'


def _trace(name: str, signal: Signal, xs: dict[float, float], y: float) -> str:
    path = f"M{LEFT} {y - 16 * signal.values[0]}"
    for time, value in zip(signal.times[1:], signal.values[1:]):
        if time in xs:
            path += f"H{xs[time]:.1f}V{y - 16 * value}"
    colour = "#bf8700" if name == "light" else "#0550ae"
    return (_text(LEFT - 8, y - 3, name.upper(), more='text-anchor="end"') +
            f'<path d="{path}H{LEFT + WIDTH}" fill="none" stroke="{colour}" stroke-width="2"/>')


def _span(verdict: Verdict, sample: Sample, xs: dict[float, float], y: float) -> str:
    colour = BAD if sample.broken else GOOD
    start, end = xs[sample.start], xs[sample.end]
    value = sample.note or f"{report.number(sample.value or 0)} ms"
    label = f"{verdict.rule} = {value} (limit {report.limit(verdict)})"
    fits = end + 7 * len(label) < LEFT + WIDTH + RIGHT
    return (f'<path d="M{start:.1f} {y - 4}v8m0 -4H{end:.1f}m0 -4v8" fill="none" '
            f'stroke="{colour}" stroke-width="1.5"/>' +
            _text(end + 6 if fits else start - 6, y + 4, label, colour,
                  "" if fits else 'text-anchor="end"'))


def draw(judge: Judge, verdicts: list[Verdict], title: str) -> str:
    """The first edges of the capture, with one measurement of each time."""
    signals = {name: judge.signals[name] for name in LOGIC if name in judge.signals}
    edges = sorted({time for signal in signals.values() for time in signal.times[1:]})
    xs = _axis(edges[:MAX_EDGES])

    parts = [_trace(name, signal, xs, TOP + ROW * (row + 1) - 8)
             for row, (name, signal) in enumerate(signals.items())]
    y = TOP + ROW * len(signals)
    for verdict in verdicts:
        shown = [sample for sample in verdict.breaches + verdict.samples
                 if verdict.unit == "ms" and sample.start in xs and sample.end in xs]
        if shown:
            y += RULE_ROW
            parts.append(_span(verdict, shown[0], xs, y))
    y += RULE_ROW

    grid, labelled = [], 0.0
    for time, x in xs.items():
        grid.append(f'<path d="M{x:.1f} {TOP}V{y}" stroke="#d8dee4"/>')
        if x - labelled > 36:
            grid.append(_text(x, y + 14, f"{(time - edges[0]) / MS:.0f}", GREY,
                              'text-anchor="middle" font-size="11"'))
            labelled = x

    cut = f"; the first {MAX_EDGES} of {len(edges)} edges" if len(edges) > MAX_EDGES else ""
    width, height = LEFT + WIDTH + RIGHT, y + 28
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        _text(LEFT, 26, title, more='font-size="16" font-weight="bold"'),
        _text(LEFT, 45, f"Milliseconds from the first edge, not to scale{cut}", GREY),
        *grid, *parts, "</svg>\n"])
