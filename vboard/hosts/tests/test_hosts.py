# SPDX-License-Identifier: GPL-2.0-only
"""The panel's whole life on each host's real drivers, with the judge watching."""

import re

import pytest

from harness import boards
from hosts import link
from hosts.catalogue import HOSTS, LIGHT_IN_BACKGROUND
from judge.datasheet import DATASHEETS
from judge.wave import MS

slow = pytest.mark.slow

# The SN65DSI84's supply and a slow VDDB have one parent, which the kernel locks while either rises.
SHARED_INPUT = """
    &{/} { input: regulator-input { compatible = "regulator-fixed"; regulator-name = "input"; };
           vcc: regulator-vcc { compatible = "regulator-fixed"; regulator-name = "vcc";
                                vin-supply = <&input>; }; };
    &bridge { vcc-supply = <&vcc>; };
    &auo_vddb { vin-supply = <&input>; startup-delay-us = <100000>; };
    &connector { vboard,vddb-rise-us = <100000>; };"""

# As in mainline's tree, "lcd" does not come from the transmitter's PLL. stm-drm leaves it enabled
# when it is unbound, which would hold that PLL at 148.5 MHz from the next probe on.
OWN_LCD_CLOCK = "&ltdc { clocks = DISPLAY_CLOCK, SPARE_CLOCK, <&lvds>; };"

# Time in a restart that the host takes with its link up, and that no panel's driver can see.
# rcar-du lets the old picture run for another frame, which at 47 Hz is this long.
# ti-sn65dsi83 sleeps for this long, with its PLL locked, before it calls enable().
HOSTS_OWN_MS = {"ek874": 1000 / 47, "sn65dsi84": 4 + 12 + 1.1}


def judged(record, impossible):
    """Exactly the rules that the host makes impossible are broken, and the kernel is quiet."""
    assert record.problems(impossible) == []
    # JEIDA leaves LVDS_SEL low.
    unseen = set() if record.signal("lvds_sel").rises() else {"t8"}
    assert {verdict.rule for verdict in record.broken()} == set(impossible) - unseen

    # The judge's "lvds" is a picture. A transmitter with none to send is a signal too.
    outputs, vdd = record.signal("outputs"), record.signal("vdd")
    resets = set(vdd.times) & set(record.signal("lvds").times)  # no other edges share a time
    assert not any(outputs.at(time) for time in set(vdd.falls()) - resets)
    if "t8" not in impossible:
        assert all(vdd.at(time) for time in set(outputs.rises()) - resets)


def only_power_on_is_broken(record):
    """Behind a host that starts its link first, each rise of VDD breaks t2 and t8 once."""
    vdd, lvds, verdicts = record.signal("vdd"), record.signal("lvds"), record.verdicts()
    assert [breach.end for breach in verdicts["t2"].breaches] == list(map(lvds.since, vdd.rises()))
    assert [vdd.since(breach.end) for breach in verdicts["t8"].breaches] == [
        vdd.since(time) for time in record.signal("lvds_sel").rises()]
    # The picture still has all of t3 to settle in a powered panel.
    t3 = DATASHEETS[record.panels[0].model].limits["t3"][0] * MS
    assert all(time - vdd.since(time) >= t3 for time in record.judge().signals["light"].rises())


def restarted(record, lit_at, hosts_own_ms=0):
    """VDD stayed up before this light. With VBLON, only t3 and the host kept it dark."""
    light, lvds = record.judge().signals["light"], record.signal("lvds")
    dark_at = max(time for time in light.falls() if time < lit_at)
    assert record.signal("vdd").since(lit_at) < dark_at
    [link_down] = [end - start for start, end in lvds.spans(0, lit_at) if dark_at <= start < lit_at]
    t3 = DATASHEETS[record.panels[0].model].limits["t3"][0] * MS
    if record.panels[0].vblon:
        assert lit_at - dark_at <= 1.05 * t3 + link_down + hosts_own_ms * MS


def excuse_rockchips_unbind(record):
    """rockchip_lvds disables its output a second time when it is unbound, with any panel."""
    record.log, count = re.subn(
        r"cut here(.*\n){1,4}.*clock-lvds already disabled(?s:.*?)end trace", "", record.log)
    assert count == 1
    record.log = re.sub(r".*Skipping (disable|unprepare) of already.*", "", record.log)


def excuse_stms_shutdown(record):
    """Before it knew the STM32MP25's LTDC, stm's lvds refused to let go of its CRTC."""
    [error] = filter(HOSTS["stm32mp25"].is_to_blame, record.splats)
    record.log = record.log.replace(error, "")
    assert record.last("lvds") and record.last("vdd")


def knows_the_stm32mp25(kernel):
    driver = kernel / "drivers/gpu/drm/stm/drv.o"
    return driver.exists() and b"st,stm32mp255-ltdc" in driver.read_bytes()


def is_6_1(record):
    return "Linux version 6.1." in record.log


def links(record):
    return link.when_lit(record.judge(), record.captures[0])


def life(b, board, drivers):
    import os
    from kms import Display

    expected = []

    def is_now(step, lit, mode=0):
        b.sleep(3)
        wires = b.wires()
        assert [wires[name] for name in ("lit", "lvds", "pdim", "vdd")] == [lit] * 4, (step, wires)
        expected.extend([(step, mode)] * lit)

    b.load(*board, *drivers)
    is_now("the console's first modeset", 1)
    b.reboot_once()

    b.write("/sys/class/graphics/fb0/blank", 4)
    is_now("console blanked", 0)
    b.write("/sys/class/graphics/fb0/blank", 0)
    is_now("console unblanked", 1)

    display = Display("/dev/dri/card0")
    for index in reversed(range(len(display.modes))):
        display.set_mode(index)
        is_now("mode change", 1, index)
    for brightness in (1, 100):
        b.backlight("brightness", brightness)

    display.dpms(False)
    display.dpms(True)
    is_now("DPMS off and on", 1)
    b.suspend()
    is_now("resume", 1)
    display.dpms(False)
    is_now("DPMS off", 0)
    display.dpms(True)
    b.sleep(0.1)
    expected.extend([("DPMS on", 0)] * b.wires()["lit"])
    display.dpms(False)
    is_now("off again, perhaps before the light came", 0)
    display.close()
    is_now("back to the console", 1)

    b.rmmod("panel-auo-signage")
    is_now("rmmod", 0)
    assert not os.path.exists("/dev/dri/card0") and b.rail_users() == 0
    b.load("panel-auo-signage")
    is_now("insmod", 1)
    return [(step, display.modes[index]) for step, index in expected]


# As shipped; the bar, with the least wiring; and as released, with the longest times.
WIRINGS = [
    ("P320HVN03.0", "vesa-24", True, LIGHT_IN_BACKGROUND, "host"),
    ("P370IVN02.0", "jeida-24", False, LIGHT_IN_BACKGROUND, "panel"),
    ("P320HVN04.0", "vesa-24", True, "", "host"),
]


@pytest.mark.parametrize("name, model, mapping, vblon, dts, first", [
    pytest.param(name, *wiring, id=f"{name}-{wiring[0]}",
                 marks=() if (name, wiring) == ("imx8mp", WIRINGS[0]) else slow)
    for name in HOSTS for wiring in WIRINGS])
def test_life(on_host, machine, name, model, mapping, vblon, dts, first):
    if name == "stm32mp25" and not knows_the_stm32mp25(machine.kernel):
        pytest.skip("this kernel's stm-drm can neither suspend nor shut down with LVDS")
    if name == "sn65dsi84" and DATASHEETS[model].is_module:
        dts += SHARED_INPUT
    if name == "stm32mp25":
        dts += OWN_LCD_CLOCK
    record = on_host(name, life, model, vblon, dts + boards.mapping(mapping), first)
    if name == "rk3288":
        excuse_rockchips_unbind(record)
    impossible = HOSTS[name].impossible(DATASHEETS[model])
    judged(record, impossible)
    if HOSTS[name].link_first:
        only_power_on_is_broken(record)
    # A late link is logged once each time that the driver is loaded, and nothing else is.
    late = HOSTS[name].slow_start and bool(impossible)
    assert ["(t2)" in line for line in record.complaints] == [True] * 3 * late
    assert {record.verdicts()[rule].status for rule in ("t3", "t4", "t5", "t7", "Fv")} == {"ok"}
    # After the power-off. Linux 6.1's imxdrm leaves its link running, so VDD has to stay.
    no_hook = name == "imx6q" and is_6_1(record)
    assert not any(record.last(signal) for signal in ("vblon", "pdim", "vddb"))
    assert record.last("vdd") == bool(record.last("outputs")) == no_hook

    # The light came once before the reboot, and then once for each step that ends lit.
    modes = [tuple(mode[field] for field in ("clock", "hdisplay", "htotal", "vdisplay", "vtotal"))
             for _, mode in record.result]
    assert len(set(modes)) == 4
    assert links(record) == [link.Link(2, "odd", mapping, mode) for mode in modes[:1] + modes]

    for (step, _), lit_at in zip(record.result, record.judge().signals["light"].rises()[1:]):
        if step in ("mode change", "DPMS off and on"):
            restarted(record, lit_at, HOSTS_OWN_MS.get(name, 0))


@slow
@pytest.mark.parametrize("first", ["panel", "host"])
@pytest.mark.parametrize("name", HOSTS)
def test_bootloaders_picture(on_host, machine, name, first):
    def scenario(b, board, drivers):
        b.load(*board)
        ours = drivers.index("panel-auo-signage") + 1
        for modules in drivers[:ours], drivers[ours:]:
            for module in modules:
                b.load(module)
            b.sleep(40)  # the regulator core switches unused rails off after 30 s
        return b.wires()["lit"]

    dts = LIGHT_IN_BACKGROUND + boards.lit_at_boot("P320HVN03.0", pins=not HOSTS[name].dsi)
    record = on_host(name, scenario, dts=dts, first=first)
    if name == "stm32mp25" and not knows_the_stm32mp25(machine.kernel):
        excuse_stms_shutdown(record)
    # These leave the link alone until the panel's driver is there. The others stop it at once.
    in_time = first == "panel" or name in ("imx8mp", "ek874", "stm32mp25")
    judged(record, () if in_time else ("t4",))
    assert len(record.verdicts()["t4"].breaches) == (not in_time)
    assert record.complaints == [] and not record.signal("vdd").rises()
    # No host keeps the link, which is why the driver goes dark.
    assert record.signal("lvds").rises() and record.verdicts()["t3"].status == "ok"
    assert record.result and [(lit.links, lit.first_link) for lit in links(record)] == [(2, "odd")]


@slow
def test_a_link_that_starts_first_restarts_legally(on_host, machine):
    """The part of a life that the STM32MP25 can live on any kernel."""
    def scenario(b, board, drivers):
        from kms import Display

        b.load(*board, *drivers)
        b.sleep(3)
        display = Display("/dev/dri/card0")
        display.set_mode(1)
        display.dpms(False)
        b.sleep(3)
        display.dpms(True)

    record = on_host("stm32mp25", scenario)
    if not knows_the_stm32mp25(machine.kernel):
        excuse_stms_shutdown(record)
    judged(record, ("t2", "t8"))
    only_power_on_is_broken(record)
    assert len(record.signal("vdd").rises()) == 2 and record.complaints == []
    restarted(record, record.judge().signals["light"].rises()[1])
    assert [(lit.links, lit.first_link, lit.mapping, lit.mode[0]) for lit in links(record)
            ] == [(2, "odd", "vesa-24", 148500)] * 3


@slow
def test_the_stm32mp25_has_one_mode_with_mainlines_clocks(on_host, machine):
    def scenario(b, board, drivers):
        from kms import Display

        b.load(*board, *drivers)
        b.sleep(3)
        return Display("/dev/dri/card0").modes

    if not knows_the_stm32mp25(machine.kernel):
        pytest.skip("this kernel's stm-drm does not start the transmitter's PLL")
    record = on_host("stm32mp25", scenario, dts="""
        &lcd_clock { compatible = "fixed-clock"; clock-frequency = <54000000>;
                     /delete-property/ clocks; };""")
    judged(record, ("t2", "t8"))
    assert [mode["vrefresh"] for mode in record.result] == [60]
    assert links(record) == [link.Link(2, "odd", "vesa-24", (148500, 1920, 2200, 1080, 1125))]


@slow
def test_pwm_rcar_cannot_stop_with_neither_vblon_nor_a_supply(on_host):
    def scenario(b, board, drivers):
        b.load(*board, *drivers)
        b.sleep(3)
        b.write("/sys/class/graphics/fb0/blank", 4)
        b.sleep(1)
        return b.wires()

    record = on_host("ek874", scenario, "P370IVN02.0", vblon=False,
                     dts="&auo_backlight { /delete-property/ power-supply; };")
    stops = is_6_1(record)  # whose pwm-backlight never asks for a duty of 0
    judged(record, () if stops else ("T5",))
    assert record.result["pdim"] != stops and not record.result["lit"]
    assert ["power-supply" in line for line in record.complaints] == [True]
