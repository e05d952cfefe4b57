# SPDX-License-Identifier: GPL-2.0-only
"""The samples of a CSV file, in any of the layouts."""

from __future__ import annotations

import csv
import re
from array import array
from itertools import chain, compress, repeat, zip_longest
from math import copysign, inf, isfinite, isnan
from operator import eq, gt, mul, ne, sub
from statistics import median_low
from typing import Callable, Iterator, Sequence

from .. import units
from ..wave import Note, Signal, Trace, duration, moment
from . import clock
from .layouts import Row, recognise
from .source import FormatError, Reader, Source

_HEAD_ROWS = 300
# Keysight writes 9.9E+37 for a sample that is over the range.
_OVER_RANGE = 1e30
# Times with no unit are seconds only up to this span. As ms it could not hold a power-up.
_UNITLESS_SPAN = 200
# Samples in volts span fewer divisions than this. Read as volts, even the noise in mV spans more.
_SCREEN = 12


def _delimiter(lines: list[str]) -> str:
    last = [line for line in lines if line.strip()][-20:]
    return next((mark for mark in "\t;|, " if 2 * sum(mark in line.strip(" ") for line in last) >
                 len(last)), ",")


class _Column:
    """A channel. It keeps only its edges for as long as it has been nothing but 0 and 1."""

    def __init__(self, index: int, name: str, unit: str) -> None:
        self.index, self.name = index, name
        self.scale = units.volts(unit) or 1
        self.unit = "V" if units.volts(unit) else unit
        self.signal: Signal | None = None
        # The times are in pieces, which the channels share.
        self.pieces: list[Sequence[float]] = []
        self.times = array("d")
        self.values = array("f")
        # How many of the first values stand for edges, and not each for a row
        self.held = 0
        self.last: float | None = None
        # The time of the first unknown cell after a known one
        self.end: float | None = None

    def known(self, times: Sequence[float],
              values: list[float]) -> tuple[Sequence[float], list[float]]:
        """Less the cells that are unknown, which only the first and the last may be."""
        if self.end is None and abs(sum(values)) < _OVER_RANGE:
            return times, values
        keep = [not isnan(value) for value in values]
        started = self.last is not None
        for time, has_value in zip(times, keep):
            if has_value and self.end is not None:
                raise FormatError(f"{self.name} is empty or unknown at {moment(self.end)}; "
                                  "capture again, or leave it out of --map")
            if started and not has_value and self.end is None:
                self.end = time
            started |= has_value
        return (times if all(keep) else array("d", compress(times, keep)),
                [value if abs(value) < _OVER_RANGE else copysign(inf, value)
                 for value in compress(values, keep)])

    def add(self, times: Sequence[float], values: list[float], period: float,
            every_row: bool) -> None:
        if not values:
            return
        if not (self.values or every_row) and set(values) <= {0, 1}:
            self.signal = self.signal or Signal.logic(times[0], values[0])
            self.signal.toggle(compress(times, map(ne, values, [self.signal.values[-1], *values])))
        else:
            if self.signal and self.last is not None:
                so_far = Trace.held(self.signal, period, self.last)
                self.signal, self.pieces = None, [so_far.times]
                self.values.extend(list(so_far.values))
                self.held = len(self.values)
            self.pieces.append(times)
            self.values.extend(values)
        self.last = times[-1]


class CsvReader(Reader):
    def __init__(self, source: Source, time_unit: str | None) -> None:
        lines = source.head.split("\n")[:_HEAD_ROWS]
        self.delimiter = _delimiter(lines)
        head = self._split(lines)
        self.layout = layout = recognise(head)
        super().__init__(source, f"CSV ({layout.kind})")
        self.head = head[layout.first:]

        self.step = layout.step or units.seconds(time_unit or "")
        self.columns: dict[str, _Column] = {}
        twice = [name for _, name, _ in layout.channels]
        for index, name, unit in layout.channels:
            name += f" #{index + 1}" * (twice.count(name) > 1)
            self.columns[name] = _Column(index, name, unit)
        self.names = list(self.columns)
        # The block that is being read, and the number of its first line
        self.rows: list[Row] = []
        self.line = 1
        self.unitless = False

    def _split(self, lines: list[str]) -> list[Row]:
        try:
            rows = list(csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise FormatError(f"it cannot be read as CSV ({error}); export it again") from None
        if len(rows) != len(lines):
            raise FormatError("it has a quotation mark that is not closed on its line; remove it")
        return rows

    def _error(self, row: Row, text: str) -> FormatError:
        index = next(i for i, other in enumerate(self.rows) if other is row)
        return FormatError(f"line {self.line + index}: {text}")

    def _check_decimal_mark(self, indices: list[int]) -> None:
        cells = [row[i] for row in self.head for i in indices if i < len(row)]
        comma, point = (next((cell for cell in cells if re.search(mark, cell)), None)
                        for mark in (r"\d,\d", r"\d\.\d"))
        if comma and point:
            raise FormatError(f"it has both '{comma}' and '{point}', so its decimal mark is "
                              "ambiguous; export it without thousands separators")

    def _blocks(self) -> Iterator[list[Row]]:
        """The rows of samples."""
        skip = self.layout.first
        for text in self.source.blocks():
            if self.delimiter != ",":
                text = text.replace(",", ".")
            self.line += len(self.rows)
            self.rows = self._split(text.removesuffix("\n").split("\n")) if text else []
            rows, skip = list(filter(any, self.rows[skip:])), max(skip - len(self.rows), 0)
            if rows:
                yield rows

    def _numbers(self, rows: list[Row], cells: Sequence[str], scale: float,
                 unit_scale: Callable[[str], float | None]) -> list[float]:
        """A cell's own unit overrides the column's."""
        try:
            values = list(map(float, cells))
            return values if scale == 1 else list(map(mul, values, repeat(scale)))
        except ValueError:
            values = []
        for row, cell in zip(rows, cells):
            number, unit = units.quantity(cell) or (0, "?")
            factor = unit_scale(unit) if unit else scale
            if not factor:
                raise self._error(row, f"'{cell[:40]}' is not a number; remove the row, or export "
                                  "the capture again")
            values.append(number * factor)
        return values

    def _seconds(self, rows: list[Row], cells: list[Sequence[str]], count: int) -> list[float]:
        layout, step = self.layout, self.step or 1
        if layout.time is None:
            return [layout.start + i * step for i in range(count, count + len(rows))]
        times = self._numbers(rows, cells[layout.time], step, units.seconds)
        if not isfinite(sum(times) * 1e9):
            row = next((row for row, time in zip(rows, times) if not isfinite(time)), rows[0])
            raise self._error(row, "it has no time; remove the row, or export the capture again")
        if not self.step and not re.search(r"s\s*$", cells[layout.time][-1]):
            self.unitless = True
        return [layout.start + time for time in times] if layout.start else times

    def _period(self, rows: list[Row], times: list[float], wanted: list[_Column]) -> float:
        """The time between samples, in ns, by the first block; 0 if a row is a change."""
        steps: list[float] = [step for step in map(sub, times[1:], times) if step > 0]
        step = median_low(steps) if steps else 0
        if any(map(eq, times[2:], times)):
            # Rounded times. What they hide is known only at the end.
            step = step or 1e-9
        elif self.layout.time is not None and not self.layout.period:
            cells = [[row[column.index:column.index + 1] for column in self.columns.values()]
                     for row in rows[:-1]]
            logic = {cell.strip().lower() for row in rows for column in wanted
                     for cell in row[column.index:column.index + 1]} <= {"0", "1", "x", "z", ""}
            if logic and (all(map(ne, cells, cells[1:])) or max(steps, default=0) > 2.5 * step):
                return 0
        # An export may leave out samples, or make some up.
        return round(max(step, self.layout.period) * 1e9, 3)

    def read(self, wanted: set[str]) -> Iterator[None]:
        layout, capture = self.layout, self.capture
        columns = [self.columns[name] for name in self.names if name in wanted]
        self._check_decimal_mark([column.index for column in columns] + [layout.time or 0])
        count, period, first, last, hole = 0, 0.0, 0.0, -inf, 0.0
        least = inf
        for rows in self._blocks():
            cells: list[Sequence[str]] = list(zip_longest(*rows, fillvalue=""))
            if any(map(any, cells[layout.width:])):
                raise self._error(next(row for row in rows if any(row[layout.width:])),
                                  "it has more cells than the header has names. If its commas are "
                                  "also decimal marks, export it with semicolons")
            cells += [[""] * len(rows)] * (layout.width - len(cells))

            seconds = self._seconds(rows, cells, count)
            times = array("d", map(round, map(mul, seconds, repeat(1e9))))
            for row in compress(rows, map(gt, chain([last], times), times)):
                raise self._error(row, "time goes back; export one acquisition, in order")
            if not count:
                period, first = self._period(rows, seconds, columns), times[0]
            if period:
                steps = list(map(sub, times, chain([last], times)))[not count:] or [period]
                least, hole = min(least, min(steps)), max(hole, max(steps))
            count, last = count + len(rows), times[-1]

            for column in columns:
                values = self._numbers(rows, cells[column.index], column.scale, units.volts)
                column.add(*column.known(times, values), period or 1, every_row=not least)
            capture.signals = {c.name: c.signal for c in columns if c.signal}
            yield

        self._join(columns)
        if least < 0.99 * hole - 2:
            period, hole = self._retime(columns, period, hole, not least)
        self._finish(columns, period, last)
        self._remark(count, period, hole, (last - first) / 1e9)

    @staticmethod
    def _join(columns: list[_Column]) -> None:
        """Make one piece of each channel's times."""
        joined: dict[tuple[int, ...], array[float]] = {}
        for column in columns:
            key = tuple(map(id, column.pieces))
            if key not in joined:
                joined[key] = array("d", chain.from_iterable(column.pieces))
            column.times = joined[key]
        for column in columns:
            column.pieces = []

    def _retime(self, columns: list[_Column], period: float, hole: float,
                repeats: bool) -> tuple[float, float]:
        """The time between samples and the longest hole, where the written times are uneven."""
        axes = {id(column.times): column for column in columns if column.values}
        steps = [clock.restore(column.times, column.held) for column in axes.values()]
        if steps and all(steps):
            if repeats:
                self.capture.notes.append(Note(
                    f"{self.source.name}: its times are rounded, and are restored to a sample "
                    f"every {duration(max(steps))}"))
            return max(*steps, self.layout.period * 1e9), 0
        # Two rows at one time may be a step. More are not.
        if repeats and any(any(map(eq, column.times[2:], column.times))
                           for column in axes.values()):
            self.capture.notes.append(Note(
                f"{self.source.name}: its times are rounded by up to {duration(hole)}, and cannot "
                "be restored; export them with more digits", warning=True))
            return max(hole, period), 0
        return period, hole

    def _finish(self, columns: list[_Column], period: float, last: float) -> None:
        capture, division = self.capture, self.layout.division
        for column in columns:
            name, times, values = column.name, column.times, column.values
            last = max([last, *times[-1:]])
            if period:
                capture.periods[name] = period
            if column.end is not None:
                capture.ends[name] = column.end
            if not values:
                continue
            if division and max(max(values) - min(values), max(values) / 3) > _SCREEN * division:
                values = array("f", (value / 1000 for value in values))
            if all(map((0, 1).__contains__, values)):
                capture.signals[name] = Signal.logic(times[0], values[0], compress(
                    times[1:], map(ne, values[1:], values)))
            else:
                capture.traces[name] = Trace(times, values, column.unit, self.layout.peaks)
        capture.end = last + period

    def _remark(self, count: int, period: float, hole: float, span: float) -> None:
        name, notes = self.source.name, self.capture.notes
        if self.unitless:
            if span > _UNITLESS_SPAN or period >= 1e8:
                raise FormatError("its times have no unit, and seconds is unlikely; give "
                                  "--time-unit, or head the column such as 'Time (ms)'")
            notes.append(Note(f"{name}: its times have no unit, and are read as seconds; "
                              "--time-unit overrides that"))
        if count < self.layout.length:
            notes.append(Note(f"{name} has {count} of the {self.layout.length:.0f} samples that "
                              "it states", warning=True))
        if hole > 2.5 * max(period, 1):
            notes.append(Note(f"{name} has a sample every {duration(period)}, but none for "
                              f"{duration(hole)} in one place", warning=True))
