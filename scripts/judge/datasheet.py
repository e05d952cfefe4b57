# SPDX-License-Identifier: GPL-2.0-only
"""The judge's own copy of AUO's limits. Never derive it from the driver's."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Optional

Limit = tuple[float, Optional[float]]


@dataclass(frozen=True)
class Datasheet:
    """Each limit is (minimum, maximum or None). Times are in ms, and rails in V."""

    name: str
    limits: dict[str, Limit]

    @property
    def is_module(self) -> bool:
        """Whether it has a backlight unit of its own."""
        return "T2" in self.limits

    def floor_ms(self, t1: float = 1, backlight_t1: float = 20) -> float:
        """The shortest legal time from the first rail to light, with strapped pins."""
        lcd = t1 + self.limits["t2"][0] + self.limits["t3"][0]
        if not self.is_module:
            return lcd
        return max(lcd, backlight_t1 + self.limits["T2"][0] + self.limits["T3"][0])


_ALL: dict[str, Limit] = {
    "t1": (0.4, 30), "t4": (0, None), "t5": (0, None), "t6": (0, None), "t9": (0, None),
    "Tdisp(h)": (960, 960), "Fv": (47, 63), "VDD": (10.8, 13.2),
}
_FULL_HD: dict[str, Limit] = {
    **_ALL, "Tdisp(v)": (1080, 1080), "Th": (1030, 1325), "Tv": (1100, 1480),
    "Fclk": (53, 82), "Fh": (60, 73),
}
_BACKLIGHT: dict[str, Limit] = {
    "T1": (20, None), "T4": (0, None), "VDDB": (22.8, 25.2), "dip": (0, 1000),
    "VBLON": (2, 5.5), "PDIM": (2, 5.5),
}
# The inputs' limits are those of the high level. These are the highest low levels.
LOW = {"VBLON": 0.8, "PDIM": 0.8, "SEL": 0.6}

DATASHEETS = {sheet.name: sheet for sheet in (
    Datasheet("P320HVN03.0", {
        **_FULL_HD, "t2": (0.1, 50), "t3": (450, None), "t7": (500, None), "t8": (20, 50),
        **_BACKLIGHT, "T2": (250, None), "T3": (200, None), "T5": (0, None),
        "PWM": (90, 240), "duty": (5, 100), "SEL": (2.7, 3.3),
    }),
    Datasheet("P320HVN04.0", {
        **_FULL_HD, "t2": (40, None), "t3": (640, None), "t7": (1000, None), "t8": (20, 50),
    }),
    Datasheet("P320HVN04.5", {
        **_FULL_HD, "Tv": (1120, 1480),
        "t2": (40, None), "t3": (640, None), "t7": (1000, None), "t8": (20, 50),
        **_BACKLIGHT, "T2": (250, None), "T3": (200, None), "T5": (0, None),
        "PWM": (120, 960), "duty": (0, 100), "SEL": (2.7, 3.6),
    }),
    Datasheet("P370IVN02.0", {
        **_ALL, "Tdisp(v)": (540, 540), "Th": (1030, 1325), "Tv": (560, 940),
        "Fclk": (42, 48), "Fh": (33.6, 36.6),
        "t2": (0.1, 50), "t3": (450, None), "t7": (500, None), "t8": (10, 50),
        **_BACKLIGHT, "T2": (500, None), "T3": (250, None), "T5": (1, None),
        "PWM": (6000, 7000), "duty": (20, 100), "dip": (0, 10),
        "VBLON": (2, 5), "PDIM": (2, 3.3), "SEL": (2.7, 3.3),
    }),
    Datasheet("T320HVN06.0", {
        **_FULL_HD, "Th": (1040, 1328),
        "t2": (0.1, 50), "t3": (450, None), "t7": (500, None), "t8": (10, 50),
        **_BACKLIGHT, "T2": (250, None), "T3": (250, None), "T5": (1, None), "T7": (500, None),
        "PWM": (90, 240), "duty": (0, 100), "SEL": (2.7, 3.3),
    }),
)}


def find(model: str) -> Datasheet:
    """Look up a model in any letter case, with or without "auo,"."""
    name = model.upper().removeprefix("AUO,")
    if name not in DATASHEETS:
        raise ValueError(f"unknown model '{model}'; use one of {', '.join(DATASHEETS)}")
    return DATASHEETS[name]
