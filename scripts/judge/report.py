# SPDX-License-Identifier: GPL-2.0-only
"""Verdicts as text."""

from __future__ import annotations

from .rules import Verdict
from .wave import MS


def number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def limit(verdict: Verdict) -> str:
    low, high = verdict.limit
    text = f">= {low:g}" if high is None else f"{low:g}" if low == high else f"{low:g} to {high:g}"
    return f"{text} {verdict.unit}".rstrip()


def _measured(verdict: Verdict) -> str:
    if not verdict.values:
        return "-"
    low, high = number(min(verdict.values)), number(max(verdict.values))
    return low if low == high else f"{low} to {high}"


def _status(verdict: Verdict) -> str:
    if verdict.missing:
        missing = "the mode" if "pixel_khz" in verdict.missing else ", ".join(verdict.missing)
        return f"not checked: {missing} not captured"
    if not verdict.breaches:
        return verdict.status
    first = verdict.breaches[0]
    what = first.note or f"{number(first.value or 0)} {verdict.unit}".rstrip()
    more = f" (and {len(verdict.breaches) - 1} more)" if len(verdict.breaches) > 1 else ""
    return f"BROKEN at {number(first.end / MS)} ms: {what}{more}"


def table(verdicts: list[Verdict]) -> str:
    rows = [("rule", "", "measured", "limit", "")]
    rows += [(v.rule, v.text, _measured(v), limit(v), _status(v)) for v in verdicts]
    widths = [max(len(row[i]) for row in rows) for i in range(5)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    statuses = [verdict.status for verdict in verdicts]
    counts = (f"{statuses.count(s)} {s}" for s in ("ok", "broken", "not seen", "not checked"))
    return "\n".join(lines + ["Rules: " + ", ".join(counts)])
