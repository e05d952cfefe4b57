# SPDX-License-Identifier: GPL-2.0-only
"""From a capture's channels to the signals that the rules speak of."""

from __future__ import annotations

import re
from math import inf
from typing import Sequence

from . import pair, units
from .analog import digitise
from .instrument import examine
from .wave import MS, NUMBERS, Capture, Note, Signal, Trace, duration

# In the order in which a picture shows them
LOGIC = {
    "vdd_en": "the control line of VDD's switch",
    "vdd": "VDD, or a line that says it is good",
    "lvds_sel": "LVDS_SEL, if a GPIO drives it",
    "bit_sel": "BITSEL, if a GPIO drives it",
    "lvds": "high or toggling while the link runs",
    "vddb_en": "the control line of VDDB's switch",
    "vddb": "VDDB, or a line that says it is good",
    "pdim": "PDIM",
    "vblon": "VBLON, or an open cell's backlight enable",
    "light": "a light sensor; otherwise derived from vddb and vblon",
}
_RAILS = ("vdd", "vddb")


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _channel(names: Sequence[str], name: str) -> str | None:
    """By its whole name; or loosely; or without its unit, or what tells it from a namesake."""
    if name in names:
        return name
    forms = [(channel, units.split(channel)[0], re.sub(r"^.*:| #\d+$", "", channel),
              channel.rpartition(":")[0]) for channel in names]
    for shortened in zip(*forms):
        matches = [channel for channel, short in zip(names, shortened)
                   if _plain(short) == _plain(name) != ""]
        if len(matches) > 1:
            raise ValueError(f"'{name}' could be channel {' or '.join(matches)}; choose with --map")
        if matches:
            return matches[0]
    return None


def resolve(names: Sequence[str], mapping: dict[str, str]) -> dict[str, str]:
    """Each signal's channel. In both, "!channel" inverts it; in `mapping`, "" leaves it out."""
    for name in mapping.keys() - LOGIC.keys():
        raise ValueError(f"--map: there is no signal '{name}'; use {', '.join(LOGIC)}")

    found = {}
    for name in (*LOGIC, *NUMBERS):
        asked = mapping.get(name, name)
        channel = _channel(names, asked.lstrip("!")) if asked else None
        if channel is not None:
            found[name] = "!" * asked.startswith("!") + channel
        elif mapping.get(name):
            raise ValueError(f"--map {name}={asked}: no such channel; the capture has "
                             + ", ".join(names))
    return found


def _check_rail(name: str, channel: str, trace: Trace, inverted: bool) -> None:
    hint = f"if it is not the rail itself, give --threshold {name}=LEVEL"
    if inverted:
        raise ValueError(f"--map {name}=!{channel}: a rail cannot be inverted; {hint}")
    if trace.unit not in ("", "V"):
        raise ValueError(f"channel {channel} is in {trace.unit}, not in volts; {hint}")
    if max(trace.values) == inf or min(trace.values) == -inf:
        raise ValueError(f"channel {channel} goes over the instrument's range; capture it again "
                         "with a wider one")


def _link(capture: Capture, trace: Trace) -> tuple[Signal, str]:
    """As digitise(), for a probe that may be on the LVDS pair."""
    if signal := pair.swinging(trace):
        capture.periods["lvds"] = 2 * pair.BLOCK * capture.period("lvds")
        how = "is read as an LVDS pair, which runs while it swings"
        unclear = any(end - start < 100 * MS for start, end in signal.spans(1, inf))
    else:
        signal, how = digitise(trace, None)
        unclear = len(signal.times) == 1 and pair.at_common_mode(trace)
    if unclear:
        capture.doubts["lvds"] = ("lvds looks like an LVDS pair, with no clear start or stop; "
                                  "probe the transmitter's enable, or DE")
    return signal, how


def select(capture: Capture, mapping: dict[str, str],
           thresholds: dict[str, float] | None = None) -> Capture:
    """The capture by signals. Analog channels become logic, but for rails with no threshold."""
    result = Capture(end=capture.end, resolution=capture.resolution, notes=list(capture.notes))
    thresholds, traces = thresholds or {}, examine(capture)
    for name, asked in resolve([*capture.signals, *capture.traces], mapping).items():
        channel, inverted = asked.removeprefix("!"), asked.startswith("!")
        result.labels[name] = asked
        if channel in capture.periods:
            result.periods[name] = capture.periods[channel]
        if channel in capture.ends:
            result.ends[name] = capture.ends[channel]

        if channel in capture.traces:
            result.traces[name] = trace = traces[channel]
            if trace.peaks:
                result.periods[name] = 2 * result.period(name)
                result.notes.append(Note(f"{result.label(name)} was taken with peak detect, so a "
                                         f"sample is two rows, {duration(result.periods[name])}"))
            if not inverted and name not in thresholds and trace.unit in ("", "V"):
                result.direct.add(name)
            if name in _RAILS and name not in thresholds:
                _check_rail(name, channel, trace, inverted)
                continue
            threshold = thresholds.get(name, thresholds.get(""))
            signal, how = (_link(result, trace) if name == "lvds" and threshold is None else
                           digitise(trace, threshold))
            result.notes.append(Note(f"{result.label(name)} {how}"))
        else:
            signal = capture.signals[channel]
            if name in LOGIC and not set(signal.values) <= {0, 1}:
                raise ValueError(f"channel {channel} is not a logic level; export one bit of it, "
                                 f"or leave it out with --map {name}=")
        result.signals[name] = signal.inverse() if inverted else signal

    for name in thresholds.keys() - result.traces.keys() - {""}:
        raise ValueError(f"--threshold: '{name}' is not a signal on an analog channel; those are: "
                         + (", ".join(result.traces) or "none"))
    return result
