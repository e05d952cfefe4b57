# SPDX-License-Identifier: GPL-2.0-only
"""make igt: auo-validate on the virtual board, with the judge watching."""

from __future__ import annotations

import argparse
import shutil
import sys
from pathlib import Path
from typing import Any

from judge import datasheet, report

from .machine import Machine
from .paths import BUILD
from .record import Record
from .tree import Panel


def _scenario(b: Any, arguments: list[str]) -> int:
    import os
    import subprocess

    # IGT would put this console into graphics mode, which UML's does not have.
    os.unlink("/dev/tty0")
    b.load()
    with open("validate.txt", "w") as output:
        return subprocess.call([b.top + "/scripts/auo-validate", "-o", os.getcwd() + "/logs",
                                *arguments], stdout=output, stderr=output)


def validate(machine: Machine, panel: Panel, work: Path, options: list[str]) -> tuple[Record, str]:
    """The record, whose result is the script's exit status, and what the script printed."""
    record = machine.run(_scenario, [panel], work, timeout=3600, busy="-i" in options,
                         arguments=options)
    return record, (work / "validate.txt").read_text()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=datasheet.find)
    parser.add_argument("igt", type=Path)
    parser.add_argument("--list", type=Path)
    args = parser.parse_args()

    work = BUILD / "igt"
    shutil.rmtree(work, ignore_errors=True)
    machine = Machine.build()
    print(f"Running; to follow it: tail -f {work}/validate.txt")
    options = ["-i", str(args.igt.resolve())]
    options += ["-l", str(args.list.resolve())] if args.list else []
    record, output = validate(machine, Panel(args.model.name, pins=True), work, options)

    print(report.table(record.judge().verdicts()), *record.problems(), output, sep="\n", end="")
    return record.result or int(bool(record.problems()))


if __name__ == "__main__":
    sys.exit(main())
