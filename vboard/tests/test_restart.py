# SPDX-License-Identifier: GPL-2.0-only
"""A link that restarts under a live VDD, and the window in which it may."""

import pytest

from harness import boards
from harness.tree import Panel
from judge.datasheet import DATASHEETS

WINDOW_MS = 5 * 1000 / 47  # five frames at the lowest rate, as Documentation/operation.md says
TICK_MS = 10


def rises(record, *names):
    return [len(record.signal(name).rises()) for name in names]


@pytest.mark.parametrize("model", DATASHEETS)
def test_mode_change_switches_no_rail(boot, model):
    def scenario(b):
        b.load()
        display = b.light()
        for index in (1, 2, 3, 0):
            b.sleep(1.003)
            display.set_mode(index)
        display.dpms(False)
        b.sleep(2)
        return b.rail_users()

    sheet = DATASHEETS[model]
    record = boot(scenario, Panel(model, pins=True))
    assert rises(record, "lvds", "vdd", "lvds_sel", "vddb") == [5, 1, 1, sheet.is_module]

    # An output that stays off drops both rails, at the window's end.
    assert record.result == 0 and not record.verdicts()["t5"].warnings
    for rail in ["vdd"] + ["vddb"] * sheet.is_module:
        after = (record.signal(rail).falls()[0] - record.signal("lvds").falls()[-1]) / 1e6
        assert WINDOW_MS <= after <= WINDOW_MS + 2 * TICK_MS


@pytest.mark.parametrize("vblon", [True, False])
def test_both_edges_of_the_window(boot, vblon):
    def scenario(b, pauses):
        b.load()
        display = b.light()
        for ms in pauses:
            display.dpms(False)
            b.sleep(ms / 1000)
            display.dpms(True)
            assert b.wires()["lit"]

    pauses = [0, 1, 50, 105, 130, 105, *range(106, 124, 2)]
    record = boot(scenario, Panel("T320HVN06.0", True, vblon), pauses=pauses)
    stops, starts = record.signal("lvds").falls(), record.signal("lvds").rises()[1:]
    cycled = [any(stop < time < start for time in record.signal("vdd").falls())
              for stop, start in zip(stops, starts)]
    assert cycled[:6] == [False] * 4 + [True, False] and cycled[-1]
    # Without VBLON, VDDB is the light switch.
    assert rises(record, "vddb") == [1 + (sum(cycled) if vblon else len(pauses))]


@pytest.mark.parametrize("how", ["suspend", "rmmod", "reboot", "power off"])
def test_leaving_inside_the_window(boot, how):
    def scenario(b, how):
        b.load()
        display = b.light()
        display.dpms(False)
        display.close()
        b.sleep(0.02)
        assert b.wires()["vdd"] and b.wires()["vddb"]
        {"suspend": b.suspend, "rmmod": lambda: b.rmmod("panel-auo-signage"),
         "reboot": b.reboot_once, "power off": lambda: None}[how]()
        assert how in ("reboot", "power off") or not (b.wires()["vdd"] or b.wires()["vddb"])

    record = boot(scenario, Panel("T320HVN06.0", pins=True, dts=boards.LATE_STOP), how=how)
    assert not any(record.last(name) for name in ("vdd", "vddb", "lvds_sel"))


@pytest.mark.parametrize("late", ["", boards.LATE_STOP], ids=["STM32MP25", "TI's tidss"])
def test_host_that_starts_its_link_first(boot, late):
    def scenario(b):
        b.load()
        display = b.light()
        for index in (1, 2, 3):
            display.set_mode(index)
        return b.wires()["lit"]

    record = boot(scenario, Panel(dts=boards.LINK_FIRST + late), waive=("t2",))
    # No panel's driver can keep the first power-on.
    [breach] = record.verdicts()["t2"].breaches
    assert breach.end == record.signal("lvds").rises()[0]
    assert record.result and rises(record, "lvds", "vdd") == [4, 1]


def test_long_gap_in_the_link_is_warned_of(boot):
    def scenario(b):
        b.load()
        b.light().set_mode(1)

    record = boot(scenario, Panel("P320HVN04.5", dts=boards.link_delay(900)))
    assert rises(record, "vdd") == [1] and len(record.verdicts()["t5"].warnings) == 1
