# SPDX-License-Identifier: GPL-2.0-only
"""make bench-watch: what "auo-panel watch" costs at 1080p, on the real clock."""

from __future__ import annotations

import resource
from typing import Any

from .machine import Machine
from .paths import BUILD
from .tree import Panel

# Until "still", and the time after it in which the watch looks most often
SECONDS = 310, 110


def _scenario(b: Any, seconds: list[int]) -> list[float]:
    import random
    import time

    from player import Player, Watch

    def cpu_during(length: int) -> float:
        clock = ~watch.process.pid << 3 | 2  # the kernel's name for a process's CPU clock
        used = time.clock_gettime(clock)
        b.sleep(length)
        return time.clock_gettime(clock) - used

    b.load()
    player = Player(b.card)
    # Noise costs the most, as every point is an edge.
    shown = player.flip(player.buffer())
    shown.pixels.write(random.Random(1).randbytes(shown.pitch * shown.height))
    watch = Watch(b.tool)
    usual, closely = map(cpu_during, seconds)
    assert watch.names() == ["still"] * (sum(seconds) > 300)

    lines = b.read(f"/proc/{watch.process.pid}/status").splitlines()
    memory = {name: value for name, value, *_ in (line.split() + [""] for line in lines)}
    assert not watch.stop()
    return [usual, closely, int(memory["RssAnon:"]) / 1024, int(memory["VmHWM:"]) / 1024]


def _host_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    def run(*seconds: int) -> tuple[list[float], float]:
        before = _host_seconds()
        record = machine.run(_scenario, [Panel()], BUILD / "bench-watch", timeout=900,
                             real_clock=True, seconds=seconds)
        return record.result, _host_seconds() - before

    machine = Machine.build()
    print("auo-panel watch, over a still of 1920x1080 noise. This takes 7 minutes.", flush=True)
    boot = run(1, 0)[1]
    (usual, closely, own, peak), host = run(*SECONDS)
    print(f"  CPU, by the host: {100 * (host - boot) / sum(SECONDS):.2f} % of a core,"
          " for the whole virtual board\n"
          f"  CPU, by the board: {100 * usual / SECONDS[0]:.2f} %, and"
          f" {100 * closely / SECONDS[1]:.2f} % just after \"still\"; a busy host inflates these\n"
          f"  memory: {own:.1f} MB of its own; at most {peak:.1f} MB with its libraries")


if __name__ == "__main__":
    main()
