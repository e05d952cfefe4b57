# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipe: auo-validate -s, through a model of an oscilloscope, to the judge."""

import random
import re
from array import array

import pytest

from harness import boards
from harness.paths import TOP
from harness.tree import Panel
from judge import channels
from judge.datasheet import DATASHEETS
from judge.rules import Judge
from judge.tests.oscilloscope import Channel, Line, Supply, data_enable
from judge.wave import MS, Capture, Trace

MANUAL = (TOP / "Documentation/captures.md").read_text()
SECONDS, MILLIONS = map(float, re.search(r"Set (\S+) s a division and a memory of (\S+) million",
                                         MANUAL).groups())
VOLTS = [float(volts) for volts in re.findall(r"^\| \d \|.*\| (\d+) V", MANUAL, re.M)]
PROMISED = {name: set(rules.split(", "))
            for name, rules in re.findall(r"^\| `(lvds|pdim)` \| ((?:\w+, )+\w+) \|", MANUAL, re.M)}
PROMISED["lvds_sel"] = set(re.split(", | and ", re.search(r"^shows (.*?)\. ", MANUAL, re.M)[1]))
# A switch that takes 22 ms from 10 % to 90 %
SOFT_START = ("&connector { vboard,vddb-rise-us = <25000>; };"
              "&auo_vddb { startup-delay-us = <28000>; };")
CONSOLE = "&host { vboard,console; };"


def cycle(boot, panel):
    """The record, and the screen's left and right in ms."""
    def scenario(b):
        from subprocess import PIPE, Popen

        b.load()
        with Popen([b.top + "/scripts/auo-validate", "-s"], stdin=PIPE, stdout=PIPE) as script:
            assert b"press Enter" in script.stdout.readline()
            armed = b.now()
            script.communicate(b"\n")
        assert script.returncode == 0
        return armed

    record = boot(scenario, panel)
    trigger = record.signal("vdd").until(record.result) / MS
    assert not record.signal("vdd").at(record.result)
    return record, trigger - 1000 * SECONDS, trigger + 9000 * SECONDS


def edges(record, name):
    return [time / MS for time in record.signal(name).times[1:]]


@pytest.mark.parametrize("model, dts", [
    ("P320HVN04.5", boards.link_delay(324)), ("P370IVN02.0", CONSOLE + boards.IN_BACKGROUND)],
    ids=["the slowest", "a console"])
def test_the_cycle_fits_the_screen(boot, model, dts):
    record, left, right = cycle(boot, Panel(model, dts=dts))
    shown = {name: [time for time in edges(record, name) if left < time < right]
             for name in ("vdd", "lvds", "vblon")}
    assert [len(times) for times in shown.values()] == [4, 6, 6]
    # The restart is longer than DE's own gaps, and the last fall has time to show.
    assert shown["lvds"][2] - shown["lvds"][1] > 20 and shown["vdd"][-1] < right - 500


def test_another_master_is_an_error(boot):
    def scenario(b):
        import subprocess

        b.load()
        display = b.light()
        done = subprocess.run([b.top + "/scripts/auo-validate", "-s"],
                              input="", capture_output=True, text=True)
        display.close()
        return done.returncode, done.stderr

    status, error = boot(scenario).result
    assert status == 2 and "is a compositor running?" in error


def probes(record, model, link):
    lit = record.signal("vblon").rises()[-1]
    period, high = (record.signal(name).at(lit) / MS for name in ("pdim_period_ns", "pdim_high_ns"))
    mode = {name: record.signal(name).at(lit)
            for name in ("pixel_khz", "hactive", "htotal", "vactive", "vtotal")}
    found = {name: Line(edges(record, name)) for name in ("lvds", "vblon", "lvds_sel")}
    found["vdd"] = Supply(edges(record, "vdd"), 12, 0.8, 30)
    if link == "DE":
        found["lvds"] = data_enable(
            edges(record, "lvds"), 3.3, mode["pixel_khz"] / mode["htotal"] * (1 + 50e-6),
            mode["vactive"], mode["vtotal"], mode["hactive"] / mode["htotal"])
    if DATASHEETS[model].is_module:
        found["vddb"] = Supply(edges(record, "vddb"), 24, 22, 30)
        found["pdim"] = Line(edges(record, "pdim"), beats=[(period, high)])
    return found


@pytest.mark.slow
@pytest.mark.parametrize("model, moved, link, mode", [
    ("T320HVN06.0", "lvds", "DE", "normal"), ("T320HVN06.0", "pdim", "", "normal"),
    ("P370IVN02.0", "pdim", "", "normal"), ("P320HVN04.0", "lvds", "enable", "high resolution"),
    ("P320HVN03.0", "lvds_sel", "enable", "normal")])
def test_the_recipe_shows_what_it_promises(boot, model, moved, link, mode):
    sheet = DATASHEETS[model]
    record, left, right = cycle(boot, Panel(
        model, pins=moved == "lvds_sel", dts=SOFT_START * sheet.is_module + boards.IN_BACKGROUND +
        boards.mapping("vesa-24")))
    names = ["vdd", "pdim" if moved == "pdim" else "lvds",
             "lvds_sel" if moved == "lvds_sel" else "vddb", "vblon"]
    count, rng, wires = int(MILLIONS * 1e6), random.Random(1), probes(record, model, link)
    step = (right - left) / count
    times = [left + n * step for n in range(count)]
    axis = array("d", (time * MS for time in times))
    screen = {name: Channel(wires[name], volts, floor=-volts, ceiling=7 * volts)
              for name, volts in zip(names, VOLTS) if name in wires}
    traces = {name: Trace(axis, array("f", channel.acquire(times, step, mode, rng)))
              for name, channel in screen.items()}
    capture = Capture(end=right * MS, traces=traces, periods=dict.fromkeys(traces, step * MS))
    verdicts = {v.rule: v for v in Judge(channels.select(capture, {}), sheet).verdicts()}

    assert len(PROMISED[moved] & verdicts.keys()) >= 3
    assert {rule: (v.status, v.unknown, v.unchecked, v.warnings) for rule, v in verdicts.items()
            if v.status in ("broken", "unknown") or rule in PROMISED[moved] and
            (v.status != "ok" or v.warnings)} == {}
    if moved == "lvds":
        # Both power-ons and the restart, as the board recorded them
        assert verdicts["t3"].values == pytest.approx(record.verdicts()["t3"].values[1:4], abs=0.7)
