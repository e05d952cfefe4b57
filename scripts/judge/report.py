# SPDX-License-Identifier: GPL-2.0-only
"""Verdicts as text, and as JSON."""

from __future__ import annotations

from typing import Sequence

from .verdict import Sample, Verdict
from .wave import MS, Note, moment

# JSON lists so many breaches of one rule.
_LISTED = 100


def number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def limit(verdict: Verdict) -> str:
    low, high = verdict.limit
    text = f">= {low:g}" if high is None else f"{low:g}" if low == high else f"{low:g} to {high:g}"
    return f"{text} {verdict.unit}".rstrip()


def _measured(values: list[float]) -> str:
    if not values:
        return "-"
    low, high = number(min(values)), number(max(values))
    return low if low == high else f"{low} to {high}"


def breach(verdict: Verdict, sample: Sample) -> str:
    return sample.note or f"{number(sample.value or 0)} {verdict.unit}".rstrip()


def _reason(verdict: Verdict) -> str:
    """What qualifies a status other than "broken"."""
    if verdict.missing:
        missing = "the mode" if "pixel_khz" in verdict.missing else ", ".join(verdict.missing)
        return f"{missing} not captured"
    if verdict.status != "ok":
        return verdict.unknown or verdict.unchecked
    reasons = ["within one sample"] * any(sample.marginal for sample in verdict.samples)
    reasons += [f"but in part not checked: {verdict.unchecked}"] * bool(verdict.unchecked)
    return ", ".join(reasons)


def _more(items: Sequence[object]) -> str:
    return f" (and {len(items) - 1} more)" if len(items) > 1 else ""


def status(verdict: Verdict) -> str:
    breaches = verdict.breaches
    if breaches:
        first = breaches[0]
        return f"BROKEN at {moment(first.end)}: {breach(verdict, first)}{_more(breaches)}"
    word, reason = verdict.status, _reason(verdict)
    return f"{word}{',' if word == 'ok' else ':'} {reason}" if reason else word


def _with_warnings(notes: Sequence[Note], verdicts: list[Verdict]) -> list[Note]:
    """The capture's notes, t7's other reading, and each rule's first warning."""
    return [*(Note(f"{v.rule} counts from the switch-off; from the fall to 10 % it is "
                   f"{_measured(v.drained)} ms") for v in verdicts if v.drained), *notes,
            *(Note(f"{v.rule}: {v.warnings[0]}{_more(v.warnings)}", warning=True)
              for v in verdicts if v.warnings)]


def _summary(verdicts: list[Verdict]) -> str:
    statuses = [verdict.status for verdict in verdicts]
    kinds = ["ok", "broken", "not seen", "not checked"] + ["unknown"] * ("unknown" in statuses)
    missed = ", ".join(verdict.rule for verdict in verdicts if verdict.status == "not seen")
    return ("Rules: " + ", ".join(f"{statuses.count(kind)} {kind}" for kind in kinds) +
            f"; {statuses.count('ok') + statuses.count('broken')} of {len(statuses)} seen" +
            f". The capture misses {missed}" * bool(missed))


def table(verdicts: list[Verdict], notes: Sequence[Note] = ()) -> str:
    rows = [("rule", "", "measured", "limit", "")]
    rows += [(v.rule, v.text, _measured(v.values), limit(v), status(v)) for v in verdicts]
    widths = [max(len(row[i]) for row in rows) for i in range(5)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    lines += [f"{'warning' if note.warning else 'note'}: {note.text}"
              for note in _with_warnings(notes, verdicts)]
    return "\n".join([*lines, _summary(verdicts)])


def _range(values: list[float]) -> dict[str, float] | None:
    return {"min": round(min(values), 6), "max": round(max(values), 6)} if values else None


def _rule(verdict: Verdict) -> dict[str, object]:
    breaches = verdict.breaches
    return {
        "rule": verdict.rule, "text": verdict.text, "status": verdict.status,
        "reason": None if breaches else _reason(verdict) or None,
        "unit": verdict.unit, "limit": dict(zip(("min", "max"), verdict.limit)),
        "measured": _range(verdict.values),
        **({"measured_from_10_percent": _range(verdict.drained)} if verdict.rule == "t7" else {}),
        "breach_count": len(breaches),
        "breaches": [{"at_ms": round(sample.end / MS, 6), "text": breach(verdict, sample),
                      "value": None if sample.value is None else round(sample.value, 6)}
                     for sample in breaches[:_LISTED]],
    }


def data(verdicts: list[Verdict], notes: Sequence[Note]) -> dict[str, object]:
    notes = _with_warnings(notes, verdicts)
    return {"rules": [_rule(verdict) for verdict in verdicts],
            "notes": [note.text for note in notes if not note.warning],
            "warnings": [note.text for note in notes if note.warning]}
