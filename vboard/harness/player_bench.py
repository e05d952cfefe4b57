# SPDX-License-Identifier: GPL-2.0-only
"""make bench, second part: how long a real player's restart leaves the sign dark."""

from __future__ import annotations

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from judge.datasheet import DATASHEETS

from . import boards, players
from .machine import Machine
from .paths import BUILD
from .record import Record
from .tree import Panel

TARGET = 1.05  # times t3
ENDS = [(name, how) for name in ("weston", "mpv") for how in ("SIGTERM", "SIGKILL")]


def _scenario(b: Any, ends: list[tuple[str, str]], clip: str) -> list[tuple[int, int]]:
    """From each signal to when the next player has had time to start, in ns"""
    import signal

    from programs import Program

    b.load()
    b.sleep(3)
    times = []
    for name, how in ends:
        program = Program(name, clip)
        b.sleep(3)
        times.append(b.now())
        program.end(signal.Signals[how])
        b.sleep(0.1)  # systemd's RestartSec=
    with Program(name, clip):
        b.sleep(3)
        return list(zip(times, times[1:] + [b.now()]))


def main() -> int:
    machine, work = Machine.build(), BUILD / "bench/players"
    clip = players.make_clip(work / "clip.mp4")

    def run(model: str) -> Record:
        return machine.run(_scenario, [Panel(model, dts=boards.SIGN)], work / model, timeout=900,
                           ends=ENDS, clip=clip)

    print("\nDark at a player's restart, with the console behind it, in simulated ms\n")
    print(f"{'model':12}    t3", *(f"{name + ' ' + how:>15}" for name, how in ENDS), " worst ratio")
    missed = []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for model, record in zip(DATASHEETS, pool.map(run, DATASHEETS)):
            t3 = DATASHEETS[model].limits["t3"][0]
            ms = [sum(players.dark_spells(record, *span)) for span in record.result]
            print(f"{model:12} {t3:5.0f}", *(f"{each:15.0f}" for each in ms),
                  f"{max(ms) / t3:12.3f}", flush=True)
            missed += [f"{model}: {problem}" for problem in record.problems()]
            missed += [f"{model}: over {TARGET} times t3"] * (max(ms) > TARGET * t3)
            missed += [f"{model}: never dark, so no player ran; see {work}"] * (not any(ms))

    print(*(f"Missed by {miss}" for miss in missed) if missed else [f"Met {TARGET}"], sep="\n")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
