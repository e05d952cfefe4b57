# SPDX-License-Identifier: GPL-2.0-only
"""Hosts that stop late, start slowly, or drive two panels in one commit."""

import re

import pytest

from harness import boards
from harness.tree import Panel

FED = "&host { vcc-supply = <&mains>; vboard,link-delay-us = <1000>; };"
SLOW_VDDB = """&connector { vboard,vddb-rise-us = <100000>; };
               &auo_vddb { startup-delay-us = <100000>; };"""


@pytest.mark.parametrize("hook, reboot", [("first", False), ("late", False), ("late", True)])
def test_link_that_stops_after_unprepare(boot, hook, reboot):
    def scenario(b, reboot):
        b.load()
        display = b.light()
        display.set_mode(3)  # the longest frame
        display.dpms(False)
        b.sleep(2)
        display.dpms(True)
        b.suspend()
        display.close()
        b.rmmod("panel-auo-signage")
        assert not b.wires()["vdd"]
        b.load("panel-auo-signage")
        b.light()
        if reboot:
            b.reboot_once()

    dts = boards.LATE_STOP + boards.shutdown_hook(hook)
    record = boot(scenario, Panel("T320HVN06.0", pins=True, dts=dts), reboot=reboot)
    assert len(record.verdicts()["t5"].values) == 4 * (1 + reboot) and not record.last("vdd")
    # The link did outlast the light, by the two frames.
    assert min(record.verdicts()["t4"].values) > 16


def test_vdd_is_off_while_the_board_sleeps(boot):
    def scenario(b):
        b.load()
        b.light()
        b.suspend()

    record = boot(scenario, Panel(dts=boards.LATE_STOP))
    assert record.signal("wakes").times[1] - record.signal("vdd").falls()[0] > 20e9


@pytest.mark.parametrize("model, delay, said", [
    ("P320HVN03.0", 220, True), ("P320HVN03.0", 45, False), ("P320HVN04.5", 220, False)])
def test_missed_t2_is_logged_once(boot, model, delay, said):
    def scenario(b):
        b.load()
        display = b.light()
        display.set_mode(1)  # a restart, which t2 does not bind
        display.dpms(False)
        b.settle()
        display.dpms(True)

    record = boot(scenario, Panel(model, dts=boards.link_delay(delay)), waive=("t2",), noisy=True)
    t2 = record.verdicts()["t2"]
    assert (len(t2.breaches), len(record.complaints)) == (2 * said, said)
    if said:
        ms = re.search(r"running (\d+) ms after VDD .* allows 50 \(t2\)", record.complaints[0])[1]
        assert t2.values[0] - 20 <= int(ms) <= t2.values[0] + 1


@pytest.mark.parametrize("background", [False, True])
def test_two_panels_in_one_commit(boot, background):
    def scenario(b):
        b.load()
        b.sleep(2)
        lit = [b.wires()["lit"], b.second.wires()["lit"]]
        for blank in (4, 0):
            b.settle()
            b.write("/sys/class/graphics/fb0/blank", blank)
        lit += [b.wires()["lit"]]
        b.sleep(2)
        b.suspend()
        return lit + [b.wires()["lit"], b.second.wires()["lit"]]

    # The second has the longer t7, which must not come out of the first one's t2 either.
    both = "&host { vboard,both-slots; vboard,console; };"
    second = '&host { compatible = "vboard,output"; };' + boards.IN_BACKGROUND * background
    record = boot(scenario, Panel("T320HVN06.0", dts=both + boards.no_off_on_delay("T320HVN06.0")),
                  Panel("P320HVN04.5", dts=second + boards.no_off_on_delay("P320HVN04.5")))
    assert record.result == [1, 1, 1, 1, not background]
    for slot in (0, 1):
        t2 = record.verdicts(slot)["t2"].values
        assert len(t2) == 3 and max(t2) < 50


@pytest.mark.parametrize("vblon", [True, False])
@pytest.mark.parametrize("model", ["P320HVN04.0", "T320HVN06.0"])
def test_light_in_background(boot, model, vblon):
    def scenario(b):
        b.load()
        b.sleep(2)
        display = b.light()
        assert b.wires()["lvds"] and not b.wires()["lit"]
        b.wait_for(lambda: b.wires()["lit"])

        # Switch off at every stage of the way to light.
        for ms in range(0, 900, 60):
            display.dpms(False)
            b.sleep(2)
            assert not any(b.wires()[name] for name in ("vdd", "vddb", "pdim", "vblon"))
            display.dpms(True)
            b.sleep(ms / 1000)

        for leave in (b.suspend, lambda: b.rmmod("panel-auo-signage")):
            display.set_mode(1)
            leave()
            display.modes[1]["hsync_start"] += 2
        assert b.rail_users() == 0
        b.load("panel-auo-signage")
        b.light()

    record = boot(scenario, Panel(model, True, vblon, dts=boards.IN_BACKGROUND))
    links, lights = record.signal("lvds").rises(), record.judge().signals["light"].rises()
    assert 1 < len(lights) < len(links) - 6
    # A switch-off gives up the wait for t3, and does not sit it out.
    assert record.signal("lvds").falls()[1] - links[1] < 100e6
    assert not record.last("vdd") and not record.last("vddb")


def test_transmitter_that_binds_without_the_panel(boot):
    def scenario(b):
        b.load("auo-vboard", "pwm_bl")
        bound = [b.is_bound("tx")]
        for _ in range(2):
            b.load("panel-auo-signage")
            bound.append(b.is_bound("tx"))
            b.rmmod("panel-auo-signage")
            bound.append(b.is_bound("tx"))
        return bound

    dts = """VB_SLOT_NODE { tx { compatible = "vboard,load"; vin-supply = <&auo_vdd>;
                 channel { port { other: endpoint { remote-endpoint = <&auo_panel_even>; }; }; }; };
             }; &auo_panel_even { remote-endpoint = <&other>; };"""
    assert boot(scenario, Panel(dts=dts)).result == [True, True, False, True, False]


def test_transmitter_on_i2c(boot):
    def scenario(b):
        import os
        b.load()
        b.load("lp855x_bl")
        b.rmmod("panel-auo-signage")
        files = os.listdir("/sys/bus/i2c/devices/0-002c")
        return "name" in files, "driver" in files

    # Any driver will do.
    dts = """&i2c { #address-cells = <1>; #size-cells = <0>;
                    tx@2c { compatible = "ti,lp8556"; reg = <0x2c>;
                            port { other: endpoint { remote-endpoint = <&auo_panel_even>; }; }; };
             };
             &auo_panel_even { remote-endpoint = <&other>; };"""
    assert boot(scenario, Panel(dts=dts)).result == [True, False]


@pytest.mark.parametrize("model, pins, fed", [
    ("P320HVN03.0", True, ("vddb",)), ("T320HVN06.0", False, ("vdd", "vddb"))])
def test_transmitter_fed_from_vddbs_input(boot, model, pins, fed):
    def scenario(b):
        b.load()
        b.sleep(2)
        display = b.light()
        display.dpms(False)
        b.settle()
        display.dpms(True)

    record = boot(scenario, Panel(model, pins, dts=boards.one_input(*fed) + FED + SLOW_VDDB))
    assert len(record.verdicts()["t2"].values) == 2


def test_transmitter_fed_from_the_other_panels_input(boot):
    def scenario(b):
        b.load()
        b.sleep(3)
        return b.wires()["lit"], b.second.wires()["lit"]

    # The first panel's VDDB is due once its link runs, just when the second's is starting.
    first = "&host { vboard,both-slots; vboard,console; };" + boards.one_input("vddb") + FED
    second = '&host { compatible = "vboard,output"; };' + boards.link_delay(2)
    assert boot(scenario, Panel("P320HVN04.5", dts=first + SLOW_VDDB),
                Panel(dts=second)).result == [1, 1]
