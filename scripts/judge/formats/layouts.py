# SPDX-License-Identifier: GPL-2.0-only
"""What the first rows of a CSV file say. A function for each layout knows it, or returns None."""

from __future__ import annotations

import re
from dataclasses import dataclass
from math import inf, isnan
from typing import Callable

from .. import units
from .source import FormatError

Row = list[str]

_TIME = re.compile(r"t|time|times|time ?stamp|zeit|temps|tiempo|tempo|tijd|czas", re.I)


@dataclass
class Layout:
    kind: str
    # The index of the first row of samples, and how many cells such a row may have
    first: int
    width: int
    # (column, name, unit) of each channel
    channels: list[tuple[int, str, str]]
    # A row's time is `start` + `step` * its cell in this column, or * its number if there is none.
    time: int | None = 0
    # In seconds, or None if the file does not say
    step: float | None = 1
    start: float = 0
    # The stated time between samples, in seconds, and the stated number of them
    period: float = 0
    length: float = 0
    # It says that it was taken in peak-detect mode.
    peaks: bool = False
    # Where the samples may be in V or in mV, the volts a division that tell which
    division: float = 0


def _is_time(heading: str) -> bool:
    name, unit = units.split(heading)
    return bool(_TIME.fullmatch(name) or units.seconds(unit) or
                len(name) > 2 and units.seconds(name))


def _number(cell: str, what: str) -> float:
    quantity = units.quantity(cell)
    if not quantity or not -inf < quantity[0] < inf:
        raise FormatError(f"its {what} is '{cell}', which is not a number; export it again")
    return quantity[0] * (units.seconds(quantity[1]) or 1)


def _trim(row: Row) -> Row:
    return row[:max((i + 1 for i, cell in enumerate(row) if cell), default=0)]


class Head:
    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows = [_trim([" ".join(cell.split()) for cell in row]) for row in rows]
        # Where the samples start, in all layouts but one, and the rows of text above them
        self.first = next((i for i, row in enumerate(rows) if self._is_data(row)), len(rows))
        self.above = [row for row in rows[:self.first] if row]
        # The last of those, and the one before, which has the names if the last has units
        self.last = self.above[-1] if self.above else [""]
        self.names = self.above[-2] if len(self.above) > 1 else []

    @staticmethod
    def _is_data(row: Row) -> bool:
        cells = [units.quantity(cell) for cell in row]
        return (bool(cells and cells[0]) and any(cell and not isnan(cell[0]) for cell in cells) and
                not any(_is_time(text) for text, cell in zip(row, cells) if not cell))

    def setting(self, name: str) -> Row:
        """The cells after a setting's name."""
        return next((row[1:] for row in self.rows[:max(self.first, 20)]
                     if row and row[0].lower().rstrip(" :") == name.lower()), [])

    def figure(self, name: str) -> float:
        """Siglent puts such as "CH1:" before it."""
        cells = self.setting(name)
        quantity = units.quantity(re.sub(r"^\w+: *|\s.*", "", cells[0])) if cells else None
        return quantity[0] if quantity and 0 < quantity[0] < inf else 0

    def layout(self, kind: str, names: Row, unit_row: Row | None = None, time: int = 0) -> Layout:
        """The usual table: a column of times, and one for each channel."""
        given = (unit_row or []) + [""] * len(names)
        columns = [(i, name, given[i].strip("()[]-") or units.split(name)[1])
                   for i, name in enumerate(names)]
        unit = columns[time][2] or names[time]
        if columns[time][2] and not units.seconds(unit):
            raise FormatError(f"its column '{names[time]}' is in '{unit}', which is not a unit of "
                              "time that is known; export a waveform, in s, ms, us or ns")
        for i, name, _ in columns:
            if i != time and units.split(name)[0].lower() == "time" and any(
                    row[i:i + 1] != row[time:time + 1] for row in self.rows[self.first:]):
                raise FormatError(f"columns {time + 1} and {i + 1} hold different times; export "
                                  "one file for each channel")
        channels = [column for column in columns if column[0] != time and column[1]]
        return Layout(kind, self.first, len(names), channels, time, units.seconds(unit))


def keysight(head: Head) -> Layout | None:
    """x-axis,1,2 / second,Volt,Volt"""
    for row in head.above[-2:]:
        if row[0].lower() == "x-axis":
            return head.layout("Keysight", row, ["second"] if row is head.last else head.last)
    return None


def rigol_indexed(head: Head) -> Layout | None:
    """X,CH1,Start,Increment / Sequence,Volt,-3e-07,5e-10. The first column is an index."""
    names, second = head.names, head.last
    lower = [name.lower() for name in names]
    if "start" not in lower or "increment" not in lower:
        return None
    start, step = lower.index("start"), lower.index("increment")
    if len(second) <= max(start, step):
        raise FormatError("its second row lacks the Start or the Increment; export it again")
    layout = head.layout("Rigol", ["" if i in (start, step) else name
                                   for i, name in enumerate(names)], ["second"] + second[1:])
    layout.start, layout.step = _number(second[start], "Start"), _number(second[step], "Increment")
    layout.period = layout.step
    return layout


def rigol_untimed(head: Head) -> Layout | None:
    """CH1V,CH2V,t0 =-1e-3, tInc = 1e-6, from the MSO5000 and the DHO. No column holds times."""
    figures = [re.fullmatch(rf"{key} *=(.*)", cell, re.I)
               for key, cell in zip(("t0", "tInc"), head.last[-2:])]
    if len(head.last) < 3 or not figures[0] or not figures[1]:
        return None
    channels = [(i, name, units.split(name)[1]) for i, name in enumerate(head.last[:-2]) if name]
    step = _number(figures[1][1], "tInc")
    return Layout("Rigol", head.first, len(head.last) - 2, channels, None, step,
                  _number(figures[0][1], "t0"), step)


def rigol_timed(head: Head) -> Layout | None:
    """The DS1000B, D and E: X,CH1 / Second,Volt, or X,CH 1 (V), or names among the settings."""
    if names := head.setting("Channel Data"):
        return head.layout("Rigol", ["", *names], [units.split(cell)[1] for cell in head.last])
    for row in head.above[-2:]:
        if row[0].upper() in ("X", "") and len(row) > 1 and re.match(r"CH ?\d", row[1], re.I):
            return head.layout("Rigol", row, ["second"] if row is head.last else head.last)
    return None


def tektronix_side_by_side(head: Head) -> Layout | None:
    """The TBS and TDS: for each channel, settings in columns 1 and 2, and samples in 4 and 5."""
    first = next((i for i, row in enumerate(head.rows) if row[:1] == ["Record Length"]), None)
    if first is None or len(head.rows[first]) < 5 or not units.quantity(head.rows[first][3]):
        return None
    rows, channels = head.rows[first:], []
    for left in (i for i, cell in enumerate(rows[0][:-4]) if cell == "Record Length"):
        settings = {row[left]: row[left + 1] for row in rows if len(row) > left + 1}
        if not units.seconds(settings.get("Horizontal Units", "s")):
            raise FormatError("its Horizontal Units are not of time; export a waveform")
        if _number(rows[0][left + 3], "first time") != _number(rows[0][3], "first time"):
            raise FormatError("its channels have different times; export one file for each")
        channels.append((left + 4, settings.get("Source", f"column {left + 5}"),
                         settings.get("Vertical Units", "")))
    return Layout("Tektronix", first, len(rows[0]), channels, 3,
                  period=head.figure("Sample Interval"), length=head.figure("Record Length"),
                  peaks=head.setting("Pt Fmt")[:1] == ["ENV"])


def tektronix(head: Head) -> Layout | None:
    """The MDO, MSO and DPO: rows of settings, then TIME,CH1,CH2"""
    if head.last[0].upper() != "TIME" or not head.setting("Sample Interval"):
        return None
    unit_row = (head.setting("Horizontal Units") or ["s"])[:1] + head.setting("Vertical Units")
    # Channels whose settings stand side by side have the setting's name again among the units.
    layout = head.layout("Tektronix", head.last,
                         ["" if cell.endswith("Units") else cell for cell in unit_row])
    layout.period, layout.length = head.figure("Sample Interval"), head.figure("Record Length")
    layout.peaks = "ENV" in head.setting("Point Format")
    return layout


def siglent(head: Head) -> Layout | None:
    """Rows of settings, then Second,Volt. Its Horizontal Units are the screen's, not the file's."""
    if head.last[0].lower() != "second" or not (head.setting("Source") or
                                                head.setting("Record Length")):
        return None
    names = head.setting("Source") or [cell.partition(":")[0]
                                       for cell in head.setting("Vertical Scale")]
    if len(names) != len(head.last) - 1:
        raise FormatError("its Source row does not name each column; export it again")
    given = {cell.partition(":")[0]: cell.partition(":")[2].strip()
             for cell in head.setting("Vertical Units")}
    layout = head.layout("Siglent", ["", *names], ["second"] + [
        unit if units.volts(unit) and given.get(name, "V") != "A" else given.get(name, "")
        for name, unit in zip(names, head.last[1:])])
    layout.length = head.figure("Record Length")
    return layout


def owon(head: Head) -> Layout | None:
    """Rows of settings, then index,CH1_Voltage(mV)"""
    if head.last[0].lower() != "index" or not (intervals := head.setting("Time interval")):
        return None
    steps = {round(_number(cell, "Time interval"), 15) for cell in intervals}
    if len(steps) > 1:
        raise FormatError("its channels have different times; export one file for each")
    layout = head.layout("Owon", ["", *(re.split(r"[_(]", name)[0] for name in head.last[1:])],
                         ["second", *(units.split(name)[1] for name in head.last[1:])])
    layout.step = layout.period = steps.pop()
    return layout


def hantek(head: Head) -> Layout | None:
    """#timebase=…,#voltbase=…, on one row or more. The latter is in uV, whatever its label."""
    settings = dict(re.findall(r"#(\w+) *= *(\d+)", " ".join(map(" ".join, head.above))))
    if "timebase" not in settings or not int(settings.get("voltbase", 0)):
        return None
    layout = head.layout("Hantek", ["", "CH1"], ["second", "V"])
    layout.division, layout.length = int(settings["voltbase"]) / 1e6, int(settings.get("size", 0))
    return layout


def sigrok(head: Head) -> Layout | None:
    """; Channels (2/8): D0, D1 / ; Samplerate: 1 MHz / logic,logic"""
    text = "\n".join(",".join(row) for row in head.above)
    names = re.search(r"^; Channels \(.*?\): (.*)", text, re.M)
    if not names:
        return None
    rate = re.search(r"^(?:; S|META s)amplerate: (.*)", text, re.M)
    channels = [(i, name, "") for i, name in enumerate(names[1].split(","))]
    if not rate or len(head.last) != len(channels):
        raise FormatError("sigrok's CSV is read only with a sample rate and no column of times; "
                          "give the .sr file")
    step = 1 / units.hertz(rate[1])
    return Layout("sigrok", head.first, len(channels), channels, None, step, period=step)


def picoscope(head: Head) -> Layout | None:
    """Names, in any language, and under them their units: (ms),(V),(mV)"""
    known = [cell for cell in head.last
             if units.seconds(cell) or units.volts(cell) or re.fullmatch(r"[(\[].*[)\]]|-?", cell)]
    if len(head.names) < len(head.last) or 2 * len(known) <= len(head.last):
        return None
    time = next((i for i, cell in enumerate(head.last) if units.seconds(cell)), 0)
    return head.layout("PicoScope, or names over units", head.names, head.last, time)


def plain(head: Head) -> Layout | None:
    """One row of names, as Saleae's Time [s],Channel 0. A row may stand for a change."""
    names = [head.last[0].lstrip("#%; "), *head.last[1:]]
    times = [i for i, name in enumerate(names) if _is_time(name)]
    if not times:
        return None
    return head.layout("Saleae, or time and columns", names, time=times[0])


_LAYOUTS: tuple[Callable[[Head], Layout | None], ...] = (
    tektronix_side_by_side, keysight, rigol_indexed, rigol_untimed, rigol_timed, tektronix,
    siglent, owon, hantek, sigrok, picoscope, plain)


def recognise(rows: list[Row]) -> Layout:
    head = Head(rows)
    for function in _LAYOUTS:
        layout = function(head)
        if layout and layout.first < len(rows):
            if layout.step is not None and layout.step <= 0:
                raise FormatError("its time between samples is not positive; export it again")
            if not layout.channels:
                raise FormatError("it has times, but no channel; export it again")
            return layout

    if any(re.match(r"\d{4}-\d\d-\d\d|\d\d?:\d\d:\d\d", row[0]) for row in head.rows[-2:] if row):
        cause = "its times are dates or times of day; export them in seconds"
    elif head.first == len(rows):
        cause = "it is not VCD or a sigrok session, and has no samples in rows as CSV does"
    elif not head.above:
        cause = "no row names its columns; add one at the top, such as 'Time (s),vdd,lvds'"
    elif head.names and all(map(units.quantity, head.last[1:] or ["?"])):
        cause = (f"line {head.rows.index(head.last) + 1}: '{head.last[0][:40]}' is neither a "
                 "time nor the name of a column of times; mend the row, or export it again")
    else:
        cause = (f"its layout is unknown: none of the columns '{','.join(head.last)[:80]}' is "
                 "named as a time; head that one such as 'Time (s)'")
    raise FormatError(cause)
