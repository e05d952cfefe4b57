# SPDX-License-Identifier: GPL-2.0-only
"""What the driver finds at probe: a bootloader's picture, and rails that may just have dropped."""

import pytest

from harness import boards
from harness.tree import Panel
from judge.datasheet import DATASHEETS

WIRINGS = [(model, True) for model in DATASHEETS] + [("P320HVN03.0", False)]


def first_modeset_after_a_minute(b):
    b.load()
    b.sleep(60)  # the regulator core switches unused rails off after 30 s
    before = b.wires()
    display = b.display()
    waited = b.timed(display.set_mode)
    lit_at = b.now()
    assert b.wires()["lit"]
    display.dpms(False)
    b.settle()
    assert b.rail_users() == 0 and not b.wires()["vdd"]
    display.dpms(True)
    return before, waited, lit_at


@pytest.mark.parametrize("model, vblon, habit", [
    *((*wiring, boards.reset_at("probe")) for wiring in WIRINGS),
    ("P320HVN03.0", True, boards.reset_at("modeset")),
    ("P320HVN04.0", False, boards.reset_at("modeset") + boards.UNREADABLE_PWM),
    ("T320HVN06.0", True, boards.reset_at("modeset") + boards.UNREADABLE_PWM),
    ("T320HVN06.0", True, boards.UNREADABLE_PWM + boards.KEEP_PICTURE + boards.reset_at("modeset")),
])
def test_bootloaders_picture_goes_dark(boot, model, vblon, habit):
    record = boot(first_modeset_after_a_minute,
                  Panel(model, True, vblon, dts=boards.lit_at_boot(model, True, vblon) + habit))
    before, waited, lit_at = record.result
    assert not before["lit"] and waited >= DATASHEETS[model].limits["t3"][0]
    assert len(record.verdicts()["t3"].values) == 2
    # The link may be running, so VDD and the pins stay as they are.
    assert min(record.signal(name).falls()[0] for name in ("vdd", "lvds_sel")) > lit_at


@pytest.mark.parametrize("model, vblon", WIRINGS)
def test_bootloaders_picture_is_kept_on_request(boot, model, vblon):
    dts = boards.lit_at_boot(model, True, vblon) + boards.KEEP_PICTURE
    record = boot(first_modeset_after_a_minute, Panel(model, True, vblon, dts=dts))
    _, waited, taken_over = record.result
    assert waited < 20  # one frame
    for name, signal in record.judge().signals.items():
        if name in ("vdd", "vddb", "lvds_sel", "lvds", "pdim", "light"):
            assert signal.values[0] and signal.times[1] > taken_over, name


@pytest.mark.parametrize("keep", ["", boards.KEEP_PICTURE], ids=["dark", "kept"])
def test_bootloaders_link_keeps_its_vdd_at_shutdown(boot, keep):
    def scenario(b):
        b.load()

    record = boot(scenario, Panel(dts=boards.lit_at_boot("P320HVN03.0") + keep))
    assert [record.last(name) for name in ("vblon", "vddb", "vdd")] == [0, 0, 1]


def test_light_with_no_picture_is_switched_off(boot):
    def scenario(b):
        b.load()
        b.wait_for(b.has_card)
        assert not b.wires()["vddb"]
        b.light()
        return b.wires()["lit"]

    dts = '&connector { vboard,high-at-boot = "vddb_en"; }; &auo_vddb { regulator-boot-on; };'
    record = boot(scenario, Panel("T320HVN06.0", vblon=False, dts=dts), waive=("t3",))
    # The one breach is the bootloader's.
    assert record.result and [s.end for s in record.verdicts()["t3"].breaches] == [0]


def test_backlight_that_lights_itself_is_no_picture(boot):
    def scenario(b):
        b.load("auo-vboard", "lp855x_bl")
        assert b.wires()["lit"]
        loaded = b.now()
        b.load("panel-auo-signage")
        b.wait_for(b.has_card)
        assert not b.wires()["lit"]
        b.light()
        assert b.wires()["lit"]
        return loaded

    dts = boards.always_on("P320HVN04.0") + boards.LP8556
    record = boot(scenario, Panel("P320HVN04.0", dts=dts), waive=("t3",))
    t3 = record.verdicts()["t3"]
    # The one breach is lp855x's, before the driver was there.
    assert [sample.end < record.result for sample in t3.breaches] == [True] and t3.values


def test_t7_after_the_core_switched_an_unused_rail_off(boot):
    def scenario(b):
        b.load()
        b.sleep(29 - b.now() / 1e9)  # the core does it 30 s after boot
        assert b.wires()["vddb"]
        b.wait_for(lambda: not b.wires()["vddb"], 30)
        b.light()

    dts = '&connector { vboard,high-at-boot = "vddb_en"; }; &auo_vddb { regulator-boot-on; };'
    assert boot(scenario, Panel("T320HVN06.0", dts=dts)).verdicts()["T7"].status == "ok"


@pytest.mark.parametrize("dts, spared", [
    ("", True), (boards.no_off_on_delay("T320HVN06.0"), False),
    ("&auo_vdd { off-on-delay-us = <499000>; };", False),
    ("&auo_vddb { /delete-property/ startup-delay-us; };", True),
    (boards.fallible_rails("T320HVN06.0"), False),
    (boards.switched_by_parent(), False),
    (boards.switched_by_parent("off-on-delay-us = <500000>;"), True),
], ids=["declared", "undeclared", "too short", "no rise time", "ignored by its regulator",
        "parent", "parent, declared"])
def test_off_times_across_a_probe(boot, dts, spared):
    def scenario(b):
        b.load("auo-vboard")
        if b.wires()["vdd"]:
            b.drive(vdd_en=0, vddb_en=0)  # as regulator-fixed does at its probe
        for pause in (0, 0, 2):
            b.sleep(pause)
            loaded = b.now()
            b.load(*["pwm_bl"] * (not b.is_bound("backlight-auo")), "panel-auo-signage")
            b.light().close()
            b.rmmod("panel-auo-signage")
        return loaded

    # The bootloader left the rails on, and the tree does not say so.
    dts += '&connector { vboard,high-at-boot = "vdd_en", "vddb_en"; };'
    record = boot(scenario, Panel("T320HVN06.0", dts=dts))
    assert [len(record.verdicts()[rule].values) for rule in ("t7", "T7")] == [3, 3]
    assert (record.signal("vdd_en").rises()[-1] - record.result < 100e6) == spared


@pytest.mark.parametrize("model", DATASHEETS)
def test_always_on_rails(boot, model):
    def scenario(b):
        b.load()
        b.wait_for(b.has_card)
        assert not b.wires()["lit"]
        b.sleep(2)
        display = b.light()
        display.dpms(False)
        assert not b.wires()["lit"]
        asked = b.now()
        display.dpms(True)
        return asked, b.wires()["lit"]

    record = boot(scenario, Panel(model, pins=True, dts=boards.always_on(model)), noisy=True)
    asked, lit = record.result
    assert lit and record.signal("vdd").values == [1] and record.verdicts()["t3"].status == "ok"
    assert record.signal("lvds").rises()[1] - asked < 1e6  # no t7 or t2 to wait for
    missed = ["t8"] + ["t2"] * bool(DATASHEETS[model].limits["t2"][1])
    assert len(record.complaints) == len(missed)
    for rule, line in zip(missed, record.complaints):
        assert f"({rule}). Give VDD a switch" in line and "at least 20" in line
