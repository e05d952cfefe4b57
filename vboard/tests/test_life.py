# SPDX-License-Identifier: GPL-2.0-only
"""Shutdown, unbinding, and users who write at any moment."""

from itertools import permutations

import pytest

from harness import boards, soak
from harness.tree import Panel
from judge.datasheet import DATASHEETS

HOOKS = ("first", "late", "none")


@pytest.mark.parametrize("vblon", [True, False])
@pytest.mark.parametrize("model", ["P320HVN04.0", "P370IVN02.0", "T320HVN06.0"])
def test_backlight_writes_at_any_moment(boot, model, vblon):
    def scenario(b):
        writes = [("brightness", 0), ("bl_power", 0), ("brightness", 100), ("bl_power", 4),
                  ("brightness", 1), ("bl_power", 0)]
        b.load()
        for write in writes:
            b.backlight(*write)
            assert not b.wires()["pdim"] and not b.wires()["vblon"]

        def modesets():
            for index in range(12):
                display.set_mode(index % 4)
                display.dpms(False)
                display.dpms(True)
            writes.clear()

        display = b.display()
        finished = b.background(modesets)
        while writes:
            for write in list(writes):
                b.backlight(*write)
                b.sleep(0.037)
        assert finished() is None
        return b.wires()["lit"]

    record = boot(scenario, Panel(model, pins=True, vblon=vblon))
    assert record.result and len(record.signal("lvds").rises()) == 24


@pytest.mark.parametrize("hook", HOOKS)
@pytest.mark.parametrize("model, vblon", [("P320HVN04.0", True), ("T320HVN06.0", True),
                                          ("P370IVN02.0", False)])
def test_power_off(boot, model, vblon, hook):
    def scenario(b):
        b.load()
        b.light()

    record = boot(scenario, Panel(model, True, vblon, dts=boards.shutdown_hook(hook)))
    assert record.signal("pdim").rises()
    assert [record.last(name) for name in ("vblon", "pdim", "vddb")] == [0, 0, 0]
    assert record.last("vdd") == record.last("lvds") == (hook == "none")
    # Nothing follows a power-off, so it does not wait for t7.
    assert record.captures[0].end - record.signal("pdim").falls()[-1] < 150e6


@pytest.mark.parametrize("hook", HOOKS)
@pytest.mark.parametrize("model", ["P320HVN04.5", "T320HVN06.0"])
def test_reboot(boot, model, hook):
    def scenario(b):
        b.load()
        b.light()
        b.reboot_once()

    record = boot(scenario, Panel(model, dts=boards.shutdown_hook(hook)))
    assert record.verdicts()["t7"].status == "ok"
    if hook != "none":
        # Even a bootloader that raises VDD at once keeps t7.
        reset = int(record.log.split(" 0 halt 1")[0].split()[-1])
        assert reset - record.signal("vdd").falls()[0] >= DATASHEETS[model].limits["t7"][0] * 1e6


@pytest.mark.parametrize("dts, modules", [("", ["pwm_bl"]), (boards.LP8556, ["lp855x_bl"])],
                         ids=["pwm-backlight", "lp855x"])
def test_fbdev_cannot_light_a_panel_that_is_off(boot, dts, modules):
    def scenario(b, modules):
        import glob

        def meddle():
            for blank in (4, 0):
                b.write("/sys/class/graphics/fb0/blank", blank)
            b.write(*glob.glob("/sys/class/backlight/*/bl_power"), 0)
            assert not b.wires()["vblon"]

        b.load("auo-vboard", "panel-auo-signage", *modules)
        b.wait_for(lambda: b.wires()["lvds"] and b.wires()["lit"])
        b.sleep(1)
        # As DRM master, it makes the fbdev's own blanking do nothing.
        display = b.light()
        display.dpms(False)
        start = b.now()
        for _ in range(2):
            meddle()
            b.suspend()
        meddle()
        end = b.now()
        display.dpms(True)
        assert b.wires()["lit"]
        return start, end

    record = boot(scenario, Panel("P320HVN04.0", dts=dts + "&host { vboard,console; };"),
                  modules=modules, waive=("t3",) * bool(dts))
    start, end = record.result
    assert not [time for time in record.signal("vblon").rises() if start < time < end]
    # lp855x lights itself at probe.
    assert len(record.verdicts()["t3"].breaches) == bool(dts)


def test_shared_rail(boot):
    def scenario(b):
        b.load()
        other = b.device("load") + "/on"
        display = b.light()
        b.write(other, 1)
        display.dpms(False)
        assert b.wires()["vdd"] and not b.wires()["lit"]
        display.dpms(True)
        display.dpms(False)
        b.sleep(5)
        b.write(other, 0)  # t7 counts from here, not from when the panel let go
        display.dpms(True)
        return b.wires()["lit"]

    record = boot(scenario, Panel("P320HVN04.5", True, dts=boards.LOAD.format(rail="vdd")))
    assert record.result and len(record.verdicts()["t7"].values) == 1


@pytest.mark.parametrize("fw_devlink", ["on", pytest.param("off", marks=pytest.mark.slow)])
@pytest.mark.parametrize("how", ["rmmod panel-auo-signage", "rmmod pwm_bl", "panel-auo", "host"])
@pytest.mark.parametrize("model", ["P320HVN04.0", "T320HVN06.0"])
def test_unbind_while_lit(boot, pytestconfig, model, how, fw_devlink):
    def scenario(b, how):
        module = how.partition("rmmod ")[2]
        b.load()
        for _ in range(3):
            display = b.light()
            assert b.wires()["lit"]
            b.rmmod(module) if module else b.unbind(how)
            if how == "host":
                b.settle()
            assert b.rail_users() == 0 and not b.wires()["vdd"] and not b.wires()["lit"]
            assert b.error(display.dpms, True) == "ENODEV"
            display.close()
            b.load(module) if module else b.bind(how)
        return b.leaks()

    # Poison freed memory, unless KASAN is there to watch it.
    poison = () if pytestconfig.getoption("flavour") else ("slub_debug=FZP",)
    record = boot(scenario, Panel(model, pins=True), how=how,
                  options=(f"fw_devlink={fw_devlink}", *poison))
    assert not record.result and len(record.verdicts()["t7"].values) == 2


@pytest.mark.parametrize("order", [
    pytest.param(order, id=",".join(order), marks=pytest.mark.slow if index % 5 else [])
    for index, order in enumerate(permutations(["auo-vboard", "pwm_bl", "panel-auo-signage",
                                                "auo-vcom"]))])
def test_any_probe_order(boot, order):
    def scenario(b, order):
        b.load(*order)
        b.light()
        return b.wires()["lit"], b.vcom()

    assert boot(scenario, Panel("P320HVN04.0"), order=order).result == [1, 64]


def test_two_panels_are_independent(boot):
    def scenario(b):
        b.load()
        first = b.background(b.light)
        display = b.second.light()
        assert first() is None and b.wires()["lit"] and b.second.wires()["lit"]
        b.second.knob("backlight_dead", 1)
        b.sleep(2)
        assert (b.status(), b.second.status()) == ("ok", "fault")
        display.set_mode(2)
        b.second.unbind()
        return b.wires()["lit"], b.second.wires()["lit"]

    record = boot(scenario, Panel("P320HVN04.5"), Panel("P370IVN02.0", pins=True), noisy=True)
    assert record.result == [1, 0]
    assert (record.last("vactive", 0), record.last("vactive", 1)) == (1080, 540)
    assert len(record.signal("vblon", 0).rises()) == 1
    # The bar panel's shorter t7 lets it start while the other still waits.
    assert record.signal("vdd", 1).rises()[0] < record.signal("vdd", 0).rises()[0]


@pytest.mark.parametrize("seed", range(4))
def test_short_soak(machine, tmp_path, seed):
    record = soak.life(machine, seed, 150, tmp_path)
    assert record.problems() == [] and not record.result["leaks"]
    assert sum(record.result["done"].values()) == 150
