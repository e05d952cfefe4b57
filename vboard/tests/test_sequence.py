# SPDX-License-Identifier: GPL-2.0-only
"""The power sequence, for every model, mapping and wiring."""

import pytest

from harness import boards
from harness.tree import Panel
from judge.datasheet import DATASHEETS

TEN_BITS = ("P320HVN03.0", "P370IVN02.0")
# Media bus format, bits, and the levels of LVDS_SEL and BITSEL in the datasheets' pin tables
MAPPINGS = {"vesa-24": (0x1011, 8, 1, 0), "jeida-24": (0x1012, 8, 0, 0),
            "vesa-30": (0x1026, 10, 1, 1), "jeida-30": (0x1027, 10, 0, 1)}
OUTPUTS = ("vdd_en", "vddb_en", "lvds_sel", "bit_sel", "lvds", "pdim", "vblon")


def cycle(b, modules=()):
    b.load()
    for module in modules:
        b.load(module)
    display = b.light()
    lit = b.wires()
    display.dpms(False)
    off_at = b.now()
    b.settle()
    display.dpms(True)
    display.set_mode(1)
    assert b.wires()["lit"] == lit["lit"]
    display.dpms(False)
    b.settle()
    assert b.rail_users() == 0
    return {"lit": lit, "off_at": off_at, "end": b.wires()}


# "make test" takes every wiring with one mapping, and every mapping with one wiring.
@pytest.mark.parametrize("model, mapping, pins, vblon", [
    pytest.param(model, name, pins, vblon,
                 id=f"{model}-{name}-{'pins' if pins else 'strapped'}-{'no-' * (not vblon)}vblon",
                 marks=[] if name == "vesa-24" or pins and vblon else pytest.mark.slow)
    for model in DATASHEETS for name in MAPPINGS if "24" in name or model in TEN_BITS
    for pins in (False, True) for vblon in (True, False)])
def test_on_and_off(boot, model, mapping, pins, vblon):
    record = boot(cycle, Panel(model, pins, vblon, dts=boards.mapping(mapping)))
    bus_format, bits, lvds_sel, bit_sel = MAPPINGS[mapping]
    lit = record.result["lit"]

    assert lit["lit"] and lit["lvds"] and lit["vdd"]
    assert (lit["bus_format"], lit["bpc"]) == (bus_format, bits)
    assert (lit["lvds_sel"], lit["bit_sel"]) == (lvds_sel * pins, bit_sel * pins)
    assert not any(record.result["end"][name] for name in OUTPUTS)

    # Every rule that this wiring has was measured, not merely left unbroken.
    idle = set() if pins and (lvds_sel or bit_sel) else {"t8", "t9"}
    idle |= set() if vblon else {"T3", "T4"}
    assert {v.rule for v in record.verdicts().values() if v.status != "ok"} == (
        idle & DATASHEETS[model].limits.keys())

    # The off time is left to the next power-on.
    assert record.result["off_at"] - record.signal("vdd").falls()[0] < 1e6


def test_default_mapping_is_ns(boot):
    dts = "&auo_panel { /delete-property/ data-mapping; };"
    lit = boot(cycle, Panel(pins=True, dts=dts)).result["lit"]
    assert (lit["bus_format"], lit["lvds_sel"], lit["bit_sel"]) == (0x1011, 1, 0)


def test_chains_run_side_by_side(boot):
    """On the one board where neither has time to spare"""
    record = boot(cycle, Panel("P320HVN03.0", pins=True))
    assert record.signal("vddb_en").rises()[1] < record.signal("lvds_sel").rises()[1]
    assert record.signal("lvds").rises()[1] - record.signal("vdd").rises()[1] < 21e6


def test_off_time_that_has_passed_is_not_waited_again(boot):
    def scenario(b):
        b.load()
        display = b.light()
        display.dpms(False)
        b.settle()
        b.sleep(1.1)  # t7, and the overlay's margin
        asked = b.now()
        display.dpms(True)
        return asked

    record = boot(scenario, Panel("P320HVN04.5"))
    assert record.signal("vdd_en").rises()[1] - record.result < 1e6


@pytest.mark.parametrize("model", ["P320HVN03.0", "P320HVN04.0", "P320HVN04.5"])
@pytest.mark.parametrize("node", [
    "/delete-property/ post-pwm-on-delay-ms;",
    "post-pwm-on-delay-ms = <10>;",
    "post-pwm-on-delay-ms = <2000>;",
    "power-supply = <&auo_vdd>;",
])
def test_no_light_before_t3_whatever_the_backlight_node_says(boot, model, node):
    record = boot(cycle, Panel(model, dts=f"&auo_backlight {{ {node} }};"), waive=("T3",),
                  noisy=True)
    assert record.result["lit"]["lit"] and record.verdicts()["t3"].status == "ok"


def test_delay_without_an_enable_line_is_not_counted(boot):
    dts = "&auo_backlight { post-pwm-on-delay-ms = <600>; };"
    record = boot(cycle, Panel("P320HVN04.0", vblon=False, dts=dts))
    assert record.verdicts()["t3"].status == "ok"


def test_no_backlight_node(boot):
    dts = "&auo_panel { /delete-property/ backlight; }; /delete-node/ &auo_backlight;"
    record = boot(cycle, Panel(vblon=False, dts=dts))
    assert record.result["lit"]["vddb"] and record.verdicts()["t3"].status == "ok"


def test_another_kind_of_backlight(boot):
    dts = """&auo_backlight { compatible = "gpio-backlight"; gpios = <&connector 2 0>;
                              /delete-property/ enable-gpios; /delete-property/ pwms; };"""
    record = boot(cycle, Panel("P320HVN04.0", dts=dts), modules=["gpio_backlight"])
    assert record.result["lit"]["vblon"] and record.verdicts()["t3"].status == "ok"


@pytest.mark.parametrize("dts", [
    "&host { vboard,link-delay-us = <25000>; };",
    """&connector { vboard,vdd-rise-us = <19000>; vboard,vddb-rise-us = <300000>; };
       &auo_vdd { startup-delay-us = <19000>; }; &auo_vddb { startup-delay-us = <300000>; };""",
    """&connector { vboard,vdd-rise-us = <400>; };
       &auo_vdd { /delete-property/ startup-delay-us; };
       &auo_vddb { /delete-property/ startup-delay-us; };""",
    boards.one_input("vdd", "vddb"),
], ids=["slow host", "slow rails", "fastest rails, undeclared", "one parent rail"])
def test_other_boards(boot, dts):
    record = boot(cycle, Panel(pins=True, dts=dts))
    assert {record.verdicts()[rule].status for rule in ("t2", "t3", "t8", "T2")} == {"ok"}


def test_lit_and_idle_causes_no_wake_ups(boot):
    def scenario(b):
        def switches_in(seconds):
            def count():
                return int(b.read("/proc/stat").split("ctxt")[1].split()[0])
            before = count()
            b.sleep(seconds)
            return count() - before

        b.load("auo-vboard")
        b.sleep(60)
        without = switches_in(600)
        b.load("pwm_bl", "panel-auo-signage")
        b.light()
        b.sleep(60)
        operations = b.operations()
        return without, switches_in(600), b.operations() - operations, b.wires()["lit"]

    without, lit_switches, operations, lit = boot(scenario).result
    assert lit and operations == 0
    # The kernel's own housekeeping varies by a few dozen. A timer every 10 s would add 120.
    assert lit_switches < without + 80
