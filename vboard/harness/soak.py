# SPDX-License-Identifier: GPL-2.0-only
"""make soak: seeded random operations over many lives of random boards."""

from __future__ import annotations

import argparse
import os
import random
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from judge.datasheet import DATASHEETS

from . import boards
from .machine import Machine
from .paths import BUILD
from .record import Record
from .tree import Panel

OPERATIONS_PER_LIFE = 500


def _scenario(b: Any, seed: int, count: int, order: list[str], reboot: bool,
              fallible: bool, off_ms: int | None) -> Any:
    import json
    import os
    import soak

    b.load(*order)
    for slot in (b, b.second):
        b.wait_for(slot.has_card)
        slot.light().close()
    if not os.path.exists("soak.json"):
        done = soak.run(b, seed, count, fallible)
        b.rmmod("auo-vcom")
        b.rmmod("panel-auo-signage")
        with open("soak.json", "w") as file:
            json.dump({"done": done, "leaks": b.leaks()}, file)

        # Go down with both panels lit, or with one of them in its window.
        b.load("panel-auo-signage", "auo-vcom")
        for slot in (b, b.second):
            display = slot.light()
            b.wait_for(lambda: slot.wires()["lit"])
        if off_ms is not None:
            display.dpms(False)
            b.sleep(off_ms / 1000)
        if reboot:
            b.reboot_once()
    return json.loads(b.read("soak.json"))


def _panel(rng: random.Random, model: str, first: bool, reboot: bool, fallible: bool) -> Panel:
    sheet = DATASHEETS[model]
    pins, vblon = rng.random() < 0.5, rng.random() < 0.75
    dts = ["&host { vboard,link-needs-vdd; };",
           boards.shutdown_hook(rng.choice(("first", "late", "none")))]
    # A slow start must leave room for t8 within t2's maximum.
    dts += [habit for habit in (boards.EXPANDER, boards.IN_BACKGROUND, boards.LATE_STOP,
                                boards.UNREADABLE_PWM, boards.link_delay(rng.randint(1, 25)))
            if rng.random() < 0.5]
    # Driven pins would rise under such a host's link, on a rail that was already up.
    if not pins and rng.random() < 0.5:
        dts.append(boards.LINK_FIRST)
    if sheet.is_module and rng.random() < 0.3:
        dts.append(boards.one_input("vdd", "vddb"))
    # regulator-fixed would drop a failure in silence, so only the other kind is made to fail.
    dts.append(boards.fallible_rails(model) if fallible else
               rng.choice(("", boards.no_off_on_delay(model))))

    # A virtual bootloader takes no time to light a panel, which no reboot could survive.
    kind = rng.choice(("plain", "lit", "always on", "shared"))
    if kind == "lit" and not reboot:
        dts.append(boards.lit_at_boot(model, pins, vblon))
        dts.append(rng.choice((boards.KEEP_PICTURE, *map(boards.reset_at, ("probe", "modeset")))))
    elif kind == "always on" and vblon:
        dts.append(boards.always_on(model))
    elif first and vblon and sheet.is_module and "T7" not in sheet.limits:
        dts.append(boards.LOAD.format(rail="vddb"))
    return Panel(model, pins, vblon, dts="".join(dts))


def life(machine: Machine, seed: int, count: int, work: Path) -> Record:
    """One random board, from power-on to a reboot or a power-off."""
    rng = random.Random(seed)
    reboot = rng.random() < 0.5
    models = rng.sample(sorted(DATASHEETS), 2)
    order = rng.sample(["auo-vboard", "pwm_bl", "panel-auo-signage", "auo-vcom"], 4)
    fallible = rng.random() < 0.6
    panels = [_panel(rng, model, model == models[0], reboot, fallible) for model in models]
    return machine.run(_scenario, panels, work, timeout=900,
                       seed=seed, count=count, order=order, reboot=reboot, fallible=fallible,
                       off_ms=rng.choice((None, rng.randrange(106))))


def _prove_checkers(machine: Machine, work: Path) -> None:
    def misbehave(b: Any) -> Any:
        b.load("auo-vboard")
        # A report from KASAN switches lockdep off.
        for how in ("lock order", "leak", "use after free"):
            b.misbehave(how)
        return b.leaks()

    record = machine.run(misbehave, [Panel()], work)
    for checker, caught in (("kmemleak", "vboard" in record.result),
                            ("KASAN", any("KASAN" in line for line in record.splats)),
                            ("lockdep", any("circular" in line for line in record.splats))):
        if not caught:
            sys.exit(f"{checker} missed a planted bug; see {work}/console.log")
    print("lockdep, KASAN and kmemleak each caught a planted bug")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--operations", type=int, default=10000)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if args.operations < 1:
        parser.error("OPS must be at least 1")

    machine, work = Machine.build("debug"), BUILD / "soak"
    shutil.rmtree(work, ignore_errors=True)
    _prove_checkers(machine, work / "checkers")

    def live(start: int) -> Record:
        seed = args.seed * 1000 + start // OPERATIONS_PER_LIFE
        count = min(OPERATIONS_PER_LIFE, args.operations - start)
        record = life(machine, seed, count, work / str(seed))
        print(f"life {seed}: {count} operations on " + " and ".join(p.model for p in record.panels),
              *record.problems(), *filter(None, [record.result["leaks"]]), sep="\n  ")
        return record

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        records = list(pool.map(live, range(0, args.operations, OPERATIONS_PER_LIFE)))

    done = sum((Counter(record.result["done"]) for record in records), Counter[str]())
    lights = sum(len(record.judge(slot).signals["light"].rises())
                 for record in records for slot in record.captures)
    links, powered = (sum(len(record.signal(name, slot).rises()) for record in records
                          for slot in record.captures) for name in ("lvds", "vdd"))
    broken = sum(len(verdict.breaches) for record in records for verdict in record.broken())
    broken += sum(record.last("vcom_abuse", slot) for record in records for slot in record.captures)
    warnings = sum(len(record.splats) for record in records)
    leaks = sum(record.result["leaks"].count("unreferenced object") for record in records)
    print(", ".join(f"{name} {count}" for name, count in done.most_common()))
    print(f"{done.total()} operations in {len(records)} lives, light came on {lights} times, "
          f"a link {links} and VDD {powered}: "
          f"{broken} rules broken, {warnings} warnings, {leaks} leaks")
    return int(bool(broken or warnings or leaks))


if __name__ == "__main__":
    sys.exit(main())
