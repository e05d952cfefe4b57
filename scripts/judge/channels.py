# SPDX-License-Identifier: GPL-2.0-only
"""From a capture's channels to the signals that the rules speak of."""

from __future__ import annotations

import re

from .wave import Capture, Signal

# In the order in which a picture shows them
LOGIC = {
    "vdd_en": "the control line of VDD's switch",
    "vdd": "VDD is good",
    "lvds_sel": "LVDS_SEL, if a GPIO drives it",
    "bit_sel": "BITSEL, if a GPIO drives it",
    "lvds": "high or toggling while the link runs",
    "vddb_en": "the control line of VDDB's switch",
    "vddb": "VDDB is good",
    "pdim": "PDIM",
    "vblon": "VBLON, or an open cell's backlight enable",
    "light": "a light sensor; otherwise derived from vddb and vblon",
}
# Only the virtual board records these.
NUMBERS = ("pdim_period_ns", "pdim_high_ns", "pixel_khz", "hactive", "htotal", "vactive", "vtotal")


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _channel(capture: Capture, name: str) -> Signal | None:
    if name in capture.signals:
        return capture.signals[name]
    matches = [channel for channel in capture.signals if _plain(channel) == _plain(name)]
    if len(matches) > 1:
        raise ValueError(f"'{name}' could be channel {' or '.join(matches)}; choose with --map")
    return capture.signals[matches[0]] if matches else None


def select(capture: Capture, mapping: dict[str, str]) -> Capture:
    """Apply {signal: channel}. "!channel" inverts it, and "" leaves the signal out."""
    for name in mapping.keys() - LOGIC.keys():
        raise ValueError(f"--map: there is no signal '{name}'; use {', '.join(LOGIC)}")

    result = Capture(end=capture.end, resolution=capture.resolution)
    for name in (*LOGIC, *NUMBERS):
        channel = mapping.get(name, name)
        signal = _channel(capture, channel.lstrip("!")) if channel else None
        if signal is None:
            if mapping.get(name):
                raise ValueError(f"--map {name}={channel}: no such channel; the capture has "
                                 + ", ".join(capture.signals))
            continue
        if name in LOGIC and not set(signal.values) <= {0, 1}:
            raise ValueError(f"channel {channel} is not a logic level; convert it with a "
                             f"threshold before export, or leave it out with --map {name}=")
        if channel.startswith("!"):
            signal = Signal(signal.times, [1 - value for value in signal.values])
        result.signals[name] = signal
    return result
