# SPDX-License-Identifier: GPL-2.0-only
"""make bench: how long a user waits for light, beside mainline's generic drivers."""

from __future__ import annotations

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from judge.datasheet import DATASHEETS

from . import boards
from .machine import Machine
from .paths import BUILD
from .record import Record
from .tree import Panel

OURS = "panel-auo-signage"
PINS = f"{OURS}, driven pins"
# The first two over the floor, and the last over t3
TARGETS = {"insmod": 1.06, "first rail": 1.05, "mode change": 1.05}
# Linux 6.1's msleep() adds a tick, both to the regulator's delay and to pwm-backlight's.
TICKS_ON_6_1 = {"insmod": 2, "first rail": 2, "mode change": 0}
TICK_MS = 10
CYCLES = 25

# As the shipped overlays have it, and then in other ways
_OURS = {"": boards.IN_BACKGROUND, "driven pins": boards.IN_BACKGROUND, "waiting for light": "",
         "t7 undeclared": boards.IN_BACKGROUND + boards.no_off_on_delay("P320HVN03.0"),
         "driven pins, one input": boards.IN_BACKGROUND + boards.one_input("vdd", "vddb")}

# The generic drivers know one rail, and leave the other to the backlight.
_GENERIC = """
&auo_panel { power-supply = <&auo_vdd>; };
#ifndef AUO_OPEN_CELL
&auo_backlight { power-supply = <&auo_vddb>; };
#endif
"""
_PANEL_SIMPLE = _GENERIC + '&auo_panel { compatible = "auo,p320hvn03"; };'


def _panel_lvds(model: str, chained: bool) -> str:
    """panel-lvds has no delays, so they go into its neighbours: t2 into VDD's, t3 into VBLON's.

    pwm-backlight starts the PWM before its supply, which breaks T2. The way round is
    `chained`: VDDB is declared as VDD's parent, with T2 in its start-up delay.
    """
    limits = DATASHEETS[model].limits
    timing = (boards.panel_timing(90000000, (1920, 214, 214, 216), (540, 20, 5, 20))
              if model == "P370IVN02.0" else
              boards.panel_timing(148500000, (1920, 88, 44, 148), (1080, 4, 5, 36)))
    dts = _GENERIC + timing + f"""
        &auo_panel {{ compatible = "panel-lvds"; width-mm = <1>; height-mm = <1>; }};
        &auo_vdd {{ startup-delay-us = <{1000 + limits["t2"][0] * 1000:.0f}>;
                    off-on-delay-us = <{limits["t7"][0] * 1000:.0f}>; }};
        &auo_backlight {{ post-pwm-on-delay-ms = <{limits["t3"][0]:.0f}>; }};"""
    if chained and "T2" in limits:
        dts += f"""
            &auo_backlight {{ /delete-property/ power-supply; }};
            &auo_vddb {{ startup-delay-us = <{(20 + limits["T2"][0]) * 1000:.0f}>; }};
            &auo_vdd {{ vin-supply = <&auo_vddb>; }};"""
    return dts


def _scenario(b: Any, module: str, cycles: int) -> dict[str, list[float]]:
    """When each wait began, in ns; and how long each first modeset blocked, in ms."""
    times: dict[str, list[float]] = {"insmod": [], "mode change": [], "off and on": [],
                                     "blocks": []}

    def pause(cycle: int) -> None:
        """To every point within a timer tick, and within the coarser ticks of long sleeps"""
        b.sleep(3 - b.now() % 80e6 / 1e9 + 0.081 * cycle / cycles)

    b.load("auo-vboard", "pwm_bl")
    for cycle in range(cycles):
        pause(cycle)
        times["insmod"].append(b.now())
        b.insmod(module)
        b.write("/sys/bus/platform/drivers_probe", "slot0:host")
        display = b.display()
        times["blocks"].append(b.timed(display.set_mode))

        pause(cycle)
        times["mode change"].append(b.now())
        # The generic drivers have one mode, so move the sync within the same line.
        display.set_mode(hsync_start=display.modes[0]["hsync_start"] - 2)

        pause(cycle)
        times["off and on"].append(b.now())
        display.dpms(False)
        b.settle()
        display.dpms(True)

        pause(cycle)
        display.close()
        b.unbind("host")
        b.sleep(2)
        b.rmmod(module)

    # Last, as each insmod stands for one at boot, before any suspend.
    b.load(module)
    b.bind("host")
    b.light()
    for cycle in range(cycles):
        pause(cycle)
        b.suspend()
    pause(0)
    return times


def measure(machine: Machine, model: str, driver: str, work: Path, cycles: int = CYCLES) -> Record:
    module, _, variant = driver.partition(", ")
    dts = {OURS: _OURS.get(variant, ""), "panel-simple": _PANEL_SIMPLE,
           "panel-lvds": _panel_lvds(model, chained=bool(variant))}[module]
    return machine.run(_scenario, [Panel(model, pins="pins" in variant, dts=dts)], work,
                       timeout=600, module=module, cycles=cycles)


def worst(record: Record) -> dict[str, float]:
    """The longest of each wait, in ms"""
    lights = record.judge().signals["light"].rises()
    starts = {name: record.result[name] for name in ("insmod", "mode change", "off and on")}
    starts["resume"] = record.signal("wakes").times[1:]
    rails = sorted(record.signal("vdd_en").rises() + record.signal("vddb_en").rises())
    starts["first rail"] = [min(rail for rail in rails if rail >= start)
                            for start in starts["insmod"]]
    waits = {name: max(min(light for light in lights if light > start) - start
                       for start in times) / 1e6 for name, times in starts.items()}
    return {**waits, "blocks": max(record.result["blocks"])}


def _drivers(model: str) -> list[str]:
    drivers = [OURS, PINS, "panel-lvds"] + ["panel-lvds, chained"] * DATASHEETS[model].is_module
    if model == "P320HVN03.0":
        drivers += ["panel-simple", *(f"{OURS}, {variant}" for variant in list(_OURS)[2:])]
    return drivers


def main() -> int:
    machine = Machine.build()
    runs = [(model, driver) for model in DATASHEETS for driver in _drivers(model)]

    def run(index: int) -> Record:
        return measure(machine, *runs[index], BUILD / "bench" / str(index))

    print(f"To light, in simulated ms at HZ=100: the worst of {CYCLES} times\n")
    print(f"{'model':12} {'driver':42} floor  insmod ratio  first rail ratio  resume    t3  "
          "mode change ratio  off and on  blocks  rules broken")
    missed = []
    old = b"Linux version 6.1." in (machine.kernel / "linux").read_bytes()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for (model, driver), record in zip(runs, pool.map(run, range(len(runs)))):
            sheet, ms = DATASHEETS[model], worst(record)
            floor, t3 = sheet.floor_ms(), sheet.limits["t3"][0]
            least = {"insmod": floor, "first rail": floor, "mode change": t3}
            cell = {name: f"{ms[name]:.0f} {ms[name] / least[name]:5.3f}" for name in least}
            print(f"{model:12} {driver:42} {floor:5.0f} {cell['insmod']:>13} "
                  f"{cell['first rail']:>17} {ms['resume']:7.0f} {t3:5.0f} "
                  f"{cell['mode change']:>18} {ms['off and on']:11.0f} {ms['blocks']:7.0f} ",
                  " ".join(verdict.rule for verdict in record.broken()) or "none", flush=True)
            if driver in (OURS, PINS):
                missed += [f"{model}, {driver}: {problem}" for problem in record.problems() + [
                    name for name, target in TARGETS.items()
                    if ms[name] > target * least[name] + old * TICKS_ON_6_1[name] * TICK_MS]]

    print("\ninsmod is followed at once by a modeset. \"Off and on\" stays off for 150 ms, just "
          "too long for a restart.\nThe kernel's own work takes no simulated time. panel-simple "
          "knows only the P320HVN03.")
    print("Targets, with no rule broken:", ", ".join(
        f"{name} {target}" + f" and {TICKS_ON_6_1[name]} ticks" * bool(old * TICKS_ON_6_1[name])
        for name, target in TARGETS.items()))
    print(*(f"Missed by {miss}" for miss in missed) if missed else ["Met"], sep="\n")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
