# SPDX-License-Identifier: GPL-2.0-only
"""auo-vcom. The chip starts with 64 stored, and any abuse of it fails the test."""

import pytest

from harness.tree import Panel

CELL = Panel("P320HVN04.0")
NO_WP_GPIO = "&auo_vcom { /delete-property/ wp-gpios; };"


def test_fails_at_once_while_the_panel_is_off(boot):
    def scenario(b):
        def check():
            before = b.now(), b.operations()
            assert b.error(b.vcom) == "EHOSTDOWN"
            for name in ("vcom", "vcom_store", "vcom_reload"):
                assert b.error(b.set_vcom, 1, name) == "EHOSTDOWN"
            assert b.now() - before[0] < 1e6 and b.operations() == before[1]

        b.load()
        check()
        b.light().dpms(False)
        check()
        regmap = b.vcom_file().split("/")[-2]
        assert b.read(f"/sys/kernel/debug/regmap/{regmap}/name") == "auo-vcom"
        assert b.error(b.read, f"/sys/kernel/debug/regmap/{regmap}/registers") == "ENOENT"

    record = boot(scenario, CELL, noisy=True)
    assert len(record.signal("vdd").rises()) == 1
    assert "the panel is off" in record.complaints[0]


def test_every_value_and_no_other(boot):
    def scenario(b):
        b.load()
        b.light()
        assert b.vcom() == b.vcom() == b.vcom() == 64
        for value in range(128):
            b.set_vcom(f"{value}\n")
            assert b.wires()["vcom_dac"] == b.vcom() == value
        for text in (128, 255, 256, -1, "0x10", "1.5", "x", " ", 1 << 40):
            assert b.error(b.set_vcom, text) == "EINVAL"
        for name in ("vcom_store", "vcom_reload"):
            for text in (0, 10, 127, "yes"):
                assert b.error(b.set_vcom, text, name) == "EINVAL"
        return b.vcom()

    record = boot(scenario, CELL, noisy=True)
    assert record.result == 127 and record.last("vcom_writes") == 0
    assert not record.signal("wp").rises()


@pytest.mark.parametrize("guards_all", [0, 1])
def test_trim_is_back_before_there_is_light(boot, guards_all):
    def scenario(b, guards_all):
        b.load()
        b.knob("vcom_wp_guards_all", guards_all)
        display = b.light()
        b.set_vcom(90)
        display.dpms(False)
        b.settle()
        display.dpms(True)
        display.set_mode(2)
        b.suspend()

    record = boot(scenario, CELL, guards_all=guards_all)
    lights = record.signal("vblon").rises()
    assert [record.signal("vcom_dac").at(time) for time in lights] == [64, 90, 90, 90]
    assert not any(record.signal("wp").at(time) for time in lights)
    assert len(record.signal("wp").rises()) == 3 * guards_all
    assert (record.last("vcom_stored"), record.last("vcom_writes")) == (64, 0)


@pytest.mark.parametrize("knob, value, dts", [
    ("vcom_write_ms", 5, ""), ("vcom_write_ms", 900, ""), ("vcom_wp_guards_all", 1, ""),
    ("vcom_write_ms", 100, NO_WP_GPIO + "&connector { vboard,wp-strapped-high; };"),
], ids=["fast chip", "slow chip", "WP guards all", "WP strapped"])
def test_store_writes_once_and_lasts(boot, knob, value, dts):
    def scenario(b, knob, value):
        b.load()
        b.knob(knob, value)
        display = b.light()
        b.set_vcom(1, "vcom_store")
        assert b.wires()["vcom_writes"] == 0
        for _ in range(2):
            b.set_vcom(33)
            b.set_vcom(1, "vcom_store")
            assert b.wires()["wp"] == 0
        b.rmmod("auo-vcom")
        display.dpms(False)
        display.dpms(True)
        b.load("auo-vcom")
        return b.vcom()

    record = boot(scenario, Panel(CELL.model, dts=dts), knob=knob, value=value)
    assert (record.result, record.last("vcom_stored"), record.last("vcom_writes")) == (33, 33, 1)


def test_store_pauses_between_all_its_steps(boot):
    def scenario(b):
        b.load()
        b.light()
        b.set_vcom(33)
        b.knob("vcom_shortest_pause_us", 1000000)
        b.set_vcom(1, "vcom_store")
        return int(b.read(b.debugfs + "/vcom_shortest_pause_us"))

    # The length is the project's choice, as the manual gives it.
    record = boot(scenario, CELL)
    assert 20000 <= record.result < 1000000 and record.last("vcom_writes") == 1


@pytest.mark.parametrize("dts, worn, writes", [("", 1, 1), (NO_WP_GPIO, 0, 0)],
                         ids=["worn out", "WP left open"])
def test_failed_store_says_so_and_keeps_the_trim(boot, dts, worn, writes):
    def scenario(b, worn):
        b.load()
        b.knob("vcom_worn", worn)
        display = b.light()
        b.set_vcom(20)
        assert b.error(b.set_vcom, 1, "vcom_store") == "EROFS"
        assert (b.wires()["vcom_dac"], b.wires()["wp"]) == (20, 0)
        display.set_mode(1)
        return b.wires()["vcom_dac"]

    record = boot(scenario, Panel(CELL.model, dts=dts), noisy=True, worn=worn)
    assert (record.result, record.last("vcom_stored"), record.last("vcom_writes")) == (20, 64,
                                                                                       writes)
    [complaint] = record.complaints
    assert "cannot store VCOM" in complaint and "WP" in complaint


@pytest.mark.parametrize("guards_all", [0, 1])
def test_reload_ends_the_trim(boot, guards_all):
    def scenario(b, guards_all):
        b.load()
        b.knob("vcom_wp_guards_all", guards_all)
        display = b.light()
        b.set_vcom(5)
        b.set_vcom(1, "vcom_reload")
        assert b.vcom() == 64
        display.set_mode(1)
        return b.vcom()

    assert boot(scenario, CELL, guards_all=guards_all).result == 64


@pytest.mark.parametrize("how", ["dpms", "unbind", "suspend", "power off"])
def test_panel_cannot_power_off_during_a_store(boot, how):
    def scenario(b, how):
        b.load()
        b.knob("vcom_write_ms", 700)
        display = b.light()
        b.set_vcom(99)
        stored = b.background(b.set_vcom, 1, "vcom_store")
        b.wait_for(lambda: b.wires()["vcom_writes"])
        if how != "power off":
            {"dpms": lambda: display.dpms(False), "unbind": b.unbind, "suspend": b.suspend}[how]()
            assert stored() is None

    record = boot(scenario, CELL, how=how)
    assert (record.last("vcom_stored"), record.last("vcom_writes")) == (99, 1)
    assert record.signal("vdd").falls()[0] > record.signal("vcom_writes").times[1] + 700e6


def test_dead_chip_never_keeps_the_panel_dark(boot):
    def scenario(b):
        b.load()
        display = b.light()
        b.set_vcom(70)
        b.knob("vcom_dead", 1)
        display.dpms(False)
        b.settle()
        display.dpms(True)
        assert b.wires()["lit"] and b.wires()["vcom_dac"] == 64
        assert b.error(b.vcom) == b.error(b.set_vcom, 3) == "ENXIO"
        assert b.error(b.set_vcom, 1, "vcom_store") == "ENXIO"
        b.knob("vcom_dead", 0)
        return b.vcom()

    record = boot(scenario, CELL, noisy=True)
    assert record.result == 70 and "cannot restore VCOM" in record.complaints[0]


def test_missing_chip_never_keeps_the_panel_dark(boot):
    def scenario(b):
        b.load("auo-vboard")
        b.knob("vcom_dead", 1)
        b.load("auo-vcom", "pwm_bl", "panel-auo-signage")
        b.light()
        return b.wires()["lit"], b.error(b.set_vcom, 1, "vcom_store")

    assert boot(scenario, CELL, noisy=True).result == [1, "ENXIO"]


def test_node_without_a_panel(boot):
    def scenario(b):
        b.load()
        b.light()
        return b.wires()["lit"], b.error(b.vcom)

    record = boot(scenario, Panel(CELL.model, dts="&auo_vcom { /delete-property/ panel; };"),
                  noisy=True)
    assert record.result == [1, "ENOENT"] and "panel is not available" in record.complaints[0]
