# SPDX-License-Identifier: GPL-2.0-only
"""Each regulator, GPIO, PWM and I2C operation fails in turn."""

import re
from dataclasses import replace

import pytest

from harness import boards
from harness.tree import Panel

# What the driver must say when an operation fails. Reads of a rail's state are
# reported by the regulator core, or only make the driver wait longer.
REPORTS = {"set:vdd_en": "vdd-supply", "set:vddb_en": "vddb-supply",
           "set:lvds_sel": "lvds-sel-gpios", "set:bit_sel": "bit-sel-gpios", "get:det": "det-gpios"}
# pwm-backlight drops these errors, so the panel's driver never learns of them.
DROPPED = ("set:pdim", "set:vblon")


def fallible(model, more=""):
    return Panel(model, pins=True, dts=boards.fallible_rails(model) + more)


def attempts(record):
    """(failed operation, what the drivers said, start, end) for each attempt."""
    chunks = re.split(r"vboard: failing (\S+)", record.log)[1:]
    for name, log, (start, end) in zip(chunks[::2], chunks[1::2], record.result, strict=True):
        yield name, "\n".join(replace(record, log=log).complaints), start, end


@pytest.mark.parametrize("model, mapping", [("P370IVN02.0", "vesa-30"), ("T320HVN06.0", "vesa-24"),
                                            ("P320HVN04.0", "vesa-24")])
def test_power_cycle(boot, model, mapping):
    def scenario(b):
        b.load()
        display = b.light()
        display.dpms(False)
        b.settle()
        windows = []
        while True:
            start = b.now()
            b.fail_in(len(windows) + 1)
            display.dpms(True)
            wires = b.wires()
            assert wires["vdd"] or not (wires["lit"] or wires["vddb"] or wires["lvds_sel"])
            b.sleep(0.05)
            display.dpms(False)
            b.settle()
            if b.fail_in(0):
                return windows
            wires = b.wires()
            assert not (wires["lit"] or wires["vdd"] or wires["vddb"] or b.rail_users())

            # A level that pwm-backlight failed to write stays until it next writes one.
            if wires["pdim"] or wires["vblon"]:
                display.dpms(True)
                assert b.wires()["lit"]
                display.dpms(False)
            windows.append((start, b.now()))

            display.dpms(True)
            assert b.wires()["lit"] and b.wires()["lvds_sel"]
            display.dpms(False)
            b.settle()

    excusable = ("t2", "t3", "t4", "t5", "T2", "T3", "T4", "T5")
    record = boot(scenario, fallible(model, boards.mapping(mapping)), noisy=True, waive=excusable)
    breaches = [(v.rule, sample) for v in record.broken() for sample in v.breaches]

    failed = set()
    for name, said, start, end in attempts(record):
        failed.add(name)
        assert REPORTS.get(name, "") in said, name
        # This host starts its link even if the panel has no power; that alone is excused.
        breaches = [(rule, sample) for rule, sample in breaches if not (
            start <= sample.end <= end and
            (name in DROPPED or sample.note == "lvds rose while vdd was low"))]
    assert breaches == []
    assert failed >= {"set:vdd_en", "get:vdd_en", "set:lvds_sel", *DROPPED}
    assert failed >= {"set:vddb_en", "get:det"} or model == "P320HVN04.0"


@pytest.mark.parametrize("lit", [False, True], ids=["dark", "lit by the bootloader"])
@pytest.mark.parametrize("model, module", [("P320HVN03.0", "panel-auo-signage"),
                                           ("P320HVN04.0", "auo-vcom")])
def test_probe(boot, model, module, lit):
    def scenario(b, module, lit, count):
        b.load(*[name for name in ("auo-vboard", "pwm_bl", "panel-auo-signage") if name != module])
        b.sleep(1)
        b.fail_in(count)
        b.load(module)
        b.sleep(0.05)
        if b.fail_in(0):
            b.light()
            return "no such operation"
        assert b.is_bound() or not b.rail_users()
        assert lit or not b.wires()["vdd"]
        if module == "auo-vcom" or not b.is_bound():
            b.rmmod(module)
            b.load(module)
        b.light()
        assert b.wires()["lit"] and (module != "auo-vcom" or b.vcom() == 64)

    # A take-over that fails cannot stop the bootloader's link before it lets go of VDD.
    waive = ("t2", "t5", "t8") if lit else ()
    panel = fallible(model, (boards.lit_at_boot(model, pins=True) + boards.KEEP_PICTURE) * lit)
    for count in range(1, 40):
        record = boot(scenario, panel, noisy=True, waive=waive, module=module, lit=lit, count=count)
        if record.result:
            break
        [name] = re.findall(r"vboard: failing (\S+)", record.log)
        assert {**REPORTS, "set:wp": "wp-gpios"}.get(name, "") in "".join(record.complaints)
    assert record.result and count > 1


@pytest.mark.parametrize("guards_all", [0, 1])
@pytest.mark.parametrize("name", ["vcom", "vcom_store", "vcom_reload"])
def test_vcom(boot, name, guards_all):
    def scenario(b, name, guards_all):
        b.load()
        b.knob("vcom_wp_guards_all", guards_all)
        b.light()
        errors = 0
        for count in range(1, 60):
            trim, before = count, b.wires()
            b.set_vcom(trim)
            b.fail_in(count)
            error = b.error(b.set_vcom, 100 if name == "vcom" else 1, name)
            if b.fail_in(0):
                return errors
            errors += bool(error)
            assert not b.wires()["wp"]
            wanted = {"vcom": 100, "vcom_store": trim, "vcom_reload": before["vcom_stored"]}[name]
            assert b.vcom() == (trim if error else wanted)

            b.set_vcom(100 if name == "vcom" else 1, name)
            assert b.vcom() == wanted
            assert b.wires()["vcom_writes"] - before["vcom_writes"] == (name == "vcom_store")

    record = boot(scenario, Panel("P320HVN04.0"), noisy=True, name=name, guards_all=guards_all)
    assert "vboard: failing i2c:vcom" in record.log and record.complaints
    assert sum(" VCOM: " in line for line in record.complaints) == record.result


@pytest.mark.parametrize("operation, when, left_on", [
    ("set:vdd_en", "on", []), ("set:vddb_en", "on", []), ("set:vddb_en", "off", ["vddb"]),
    ("set:vdd_en", "off", ["vdd"]), ("set:lvds_sel", "off", ["vdd"]),
])
def test_lasting_failure(boot, operation, when, left_on):
    def scenario(b, operation, when):
        b.load()
        b.stuck(operation if when == "on" else "nothing")
        display = b.light()
        assert b.wires()["lit"] == (when == "off")
        b.stuck(operation)
        display.dpms(False)
        b.settle()
        wires = b.wires()
        b.stuck()
        display.dpms(True)
        assert b.wires()["lit"]
        display.dpms(False)
        b.settle()
        assert b.rail_users() == 0
        return [name for name in ("vdd", "vddb", "lit") if wires[name]]

    record = boot(scenario, fallible("P320HVN04.5"), noisy=True, operation=operation, when=when,
                  waive=("t2",) if when == "on" else ())
    assert record.result == left_on and REPORTS[operation] in record.complaints[0]


def test_regulator_on_a_gpio_reports_no_failure(boot):
    """A limit that Documentation/operation.md states"""
    def scenario(b):
        b.load()
        b.stuck("set:vddb_en")
        b.light()
        b.sleep(2)
        return b.wires()["vddb"], b.status()

    record = boot(scenario, noisy=True, waive=("T2", "T5"))
    # A kernel that reports the failed write has the driver stay dark. On the others, DET shows it.
    said = any("vddb-supply" in line for line in record.complaints)
    assert record.result == [0, "off" if said else "fault"]
    assert not (said and "Linux version 6." in record.log)


def test_backlight_that_reports_its_failures(boot):
    def scenario(b):
        b.load()
        b.stuck("set:vblon", 1)
        display = b.light()
        assert not b.wires()["vblon"]
        display.set_mode(1)
        assert b.wires()["vblon"]
        b.stuck("set:vblon", 2)
        display.dpms(False)
        b.settle()
        return b.wires()["vblon"], b.rail_users()

    dts = boards.backlight('compatible = "vboard,backlight";')
    record = boot(scenario, Panel("P320HVN04.0", dts=dts), noisy=True)
    assert record.result == [0, 0]
    assert re.findall(r"switch the backlight (\w+)", record.log) == ["on", "off", "off"]


def test_forced_onto_a_node_that_names_no_model(boot):
    def scenario(b):
        b.load()
        b.write(b.panel + "/driver_override", "panel-auo-signage")
        b.bind()
        return b.is_bound()

    assert not boot(scenario, Panel(dts='&auo_panel { compatible = "acme,panel"; };')).result
