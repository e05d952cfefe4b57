# SPDX-License-Identifier: GPL-2.0-only
"""The command line of auo-judge."""

from __future__ import annotations

import argparse
import io
import json
import os
import sys
import traceback
from contextlib import suppress
from math import isfinite
from pathlib import Path
from time import monotonic

from . import channels, datasheet, report, svg, units
from .formats import Source
from .load import load
from .rules import Judge, Verdict

OK, BROKEN, NO_VERDICT = range(3)


def _parser() -> argparse.ArgumentParser:
    signals = "\n".join(f"  {name:9} {text}" for name, text in channels.LOGIC.items())
    parser = argparse.ArgumentParser(
        prog="auo-judge", formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Judge a capture of a panel's power sequence against its datasheet.",
        epilog=f"signals (a channel of the same name needs no --map):\n{signals}\n\n"
               "exit status: 0 no rule is broken, 1 a rule is broken, 2 no verdict")
    parser.add_argument("captures", nargs="+", metavar="CAPTURE",
                        help="VCD, CSV or sigrok's .sr; - is standard input. Several files are "
                             "the channels of one acquisition")
    parser.add_argument("--model", required=True, help=", ".join(datasheet.DATASHEETS))
    parser.add_argument("--map", action="append", default=[], metavar="SIGNAL=CHANNEL,...",
                        help="name a signal's channel; !CHANNEL inverts it, and nothing drops it")
    parser.add_argument("--vblon-open", action="store_true",
                        help="VBLON is not wired, so VDDB is the light switch")
    parser.add_argument("--threshold", action="append", default=[], metavar="[SIGNAL=]VOLTS,...",
                        help="read an analog channel as logic that switches here; with no "
                             "SIGNAL, all but the rails")
    parser.add_argument("--rate", help="the sample rate, such as 24MHz, where the file states none")
    parser.add_argument("--time-unit", choices=("s", "ms", "us", "ns"),
                        help="the unit of a CSV file's times, where it states none")
    parser.add_argument("--json", action="store_true", help="print JSON in place of the table")
    parser.add_argument("--svg", type=Path, metavar="FILE", help="also draw the waveform")
    return parser


def _mapping(options: list[str]) -> dict[str, str]:
    mapping = {}
    for pair in (pair for option in options for pair in option.split(",")):
        signal, equals, channel = pair.partition("=")
        if not equals:
            raise ValueError(f"--map {pair}: expected SIGNAL=CHANNEL, such as vdd=D0")
        mapping[signal.strip().lower()] = channel.strip()
    return mapping


def _thresholds(options: list[str]) -> dict[str, float]:
    """The one for all logic is under ""."""
    thresholds = {}
    for option in options:
        for pair in option.split(","):
            signal, _, level = pair.rpartition("=")
            number, unit = units.quantity(level) or (0, "?")
            scale = units.volts(unit or "V")
            # A bare number among others is more likely the rest of "1,5".
            if not scale or not isfinite(number) or not signal and pair != option:
                raise ValueError(f"--threshold {option}: expected VOLTS or SIGNAL=VOLTS,..., such "
                                 "as lvds=1.5")
            thresholds[signal.strip().lower()] = number * scale
    return thresholds


def _check_svg(path: Path, captures: list[str]) -> None:
    if not path.is_file():
        return
    for capture in captures:
        if os.path.samestat(path.stat(), os.fstat(0) if capture == "-" else os.stat(capture)):
            raise ValueError(f"--svg {path} would overwrite the capture; choose another name")
    # With the picture's name forgotten, the first of several captures takes its place.
    with path.open("rb") as file:
        start = file.read(4096)
    if start and b"<svg" not in start and path.suffix.lower() != ".svg":
        raise ValueError(f"--svg {path} would overwrite a file that is not a picture; choose "
                         "another name")


class _Progress:
    """A line on a terminal, for as long as a large file takes to read."""

    def __init__(self) -> None:
        self.due, self.shown = monotonic() + 0.3, False

    def show(self, source: Source) -> None:
        if sys.stderr.isatty() and monotonic() >= self.due:
            done = (f"{100 * source.done // source.size} %" if source.size else
                    f"{source.done / 1e6:.0f} MB")
            print(f"\r\033[KReading {Path(source.name).name[-50:]}: {done}", end="",
                  file=sys.stderr, flush=True)
            self.due, self.shown = monotonic() + 0.2, True

    def __enter__(self) -> _Progress:
        return self

    def __exit__(self, *error: object) -> None:
        if self.shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)


def _judge(args: argparse.Namespace) -> Judge:
    sheet = datasheet.find(args.model)
    mapping, thresholds = _mapping(args.map), _thresholds(args.threshold)
    period = 1e9 / units.hertz(args.rate) if args.rate else None
    if args.vblon_open:
        mapping["vblon"] = ""
    with _Progress() as progress:
        capture = channels.select(load(args.captures, mapping, args.time_unit, progress.show),
                                  mapping, thresholds)
        if period:
            capture.periods = {**dict.fromkeys(capture.labels, period), **capture.periods}
        return Judge(capture, sheet, args.vblon_open)


def _status(verdicts: list[Verdict]) -> int:
    if any(verdict.breaches for verdict in verdicts):
        return BROKEN
    if unknown := [verdict for verdict in verdicts if verdict.unknown]:
        raise ValueError(f"no verdict on {', '.join(verdict.rule for verdict in unknown)}: "
                         f"{unknown[0].unknown}; capture again, or leave that signal out with "
                         "--map SIGNAL=")
    if not any(verdict.status == "ok" for verdict in verdicts):
        raise ValueError("nothing could be measured; capture while the panel switches on and off")
    return OK


def _run(args: argparse.Namespace, result: dict[str, object]) -> int:
    if args.svg:
        _check_svg(args.svg, args.captures)
    judge = _judge(args)
    verdicts, labels = judge.verdicts(), judge.capture.labels
    if all(verdict.missing for verdict in verdicts):
        raise ValueError(f"no rule can be checked with only {', '.join(labels)}; say what the "
                         "other channels are, such as --map vdd=D0,lvds=D1")

    result.update(model=judge.sheet.name, channels=labels,
                  **report.data(verdicts, judge.view.notes))
    if not args.json:
        print(report.table(verdicts, judge.view.notes), flush=True)
    if args.svg:
        names = ", ".join("standard input" if name == "-" else Path(name).name
                          for name in args.captures)
        args.svg.write_text(svg.draw(judge, verdicts, f"{judge.sheet.name}: {names}"))
    return _status(verdicts)


def _explain(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return "out of memory; capture a shorter time, or at a lower rate"
    if isinstance(error, KeyboardInterrupt):
        return "interrupted"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, (OSError, ValueError)):
        return str(error)
    traceback.print_exc()
    return "that is a bug; please report it, with the capture"


def main(argv: list[str]) -> int:
    args = _parser().parse_intermixed_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    result: dict[str, object] = {"captures": args.captures}
    try:
        status = _run(args, result)
    except (Exception, KeyboardInterrupt) as error:
        status, result["error"] = NO_VERDICT, _explain(error)
        with suppress(OSError):
            print(f"auo-judge: {result['error']}", file=sys.stderr)
    try:
        if args.json:
            print(json.dumps({"result": ("ok", "broken", "no verdict")[status], **result},
                             indent=2))
        print(end="", flush=True)
    except OSError as error:
        if "error" not in result:
            print(f"auo-judge: {error}", file=sys.stderr)
        # Python would fail on it again as it exits, with a status of its own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return NO_VERDICT
    return status
