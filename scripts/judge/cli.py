# SPDX-License-Identifier: GPL-2.0-only
"""The command line of auo-judge."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from . import channels, datasheet, report, svg, vcd
from .rules import Judge


def _parser() -> argparse.ArgumentParser:
    signals = "\n".join(f"  {name:9} {text}" for name, text in channels.LOGIC.items())
    parser = argparse.ArgumentParser(
        prog="auo-judge", formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Judge a capture of a panel's power sequence against its datasheet.",
        epilog=f"signals (a channel of the same name needs no --map):\n{signals}\n\n"
               "exit status: 0 no rule is broken, 1 a rule is broken, 2 unusable input")
    parser.add_argument("capture", type=Path, help="a VCD file")
    parser.add_argument("--model", required=True, help=", ".join(datasheet.DATASHEETS))
    parser.add_argument("--map", action="append", default=[], metavar="SIGNAL=CHANNEL,...",
                        help="name a signal's channel; !CHANNEL inverts it, and nothing drops it")
    parser.add_argument("--vblon-open", action="store_true",
                        help="VBLON is not wired, so VDDB is the light switch")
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


def _run(args: argparse.Namespace) -> int:
    sheet = datasheet.find(args.model)
    capture = vcd.read(args.capture)
    judge = Judge(channels.select(capture, _mapping(args.map)), sheet, args.vblon_open)
    verdicts = judge.verdicts()
    if all(verdict.missing for verdict in verdicts):
        raise ValueError(f"no rule can be checked with the channels {', '.join(capture.signals)}; "
                         "say what they are, such as --map vdd=D0,lvds=D1")

    print(report.table(verdicts))
    if not any(verdict.samples for verdict in verdicts):
        raise ValueError("nothing could be measured; capture while the panel switches on and off")
    if args.svg:
        args.svg.write_text(svg.draw(judge, verdicts, f"{sheet.name}: {args.capture.name}"))
    return int(any(verdict.breaches for verdict in verdicts))


def main(argv: list[str]) -> int:
    args = _parser().parse_args(argv)
    try:
        return _run(args)
    except vcd.VcdError as error:
        print(f"auo-judge: {args.capture}: {error}", file=sys.stderr)
    except (OSError, ValueError) as error:
        print(f"auo-judge: {error}", file=sys.stderr)
    return 2
