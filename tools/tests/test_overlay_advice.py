# SPDX-License-Identifier: GPL-2.0-only
"""No refusal of auo-panel overlay is a dead end: a user who does as it says gets a tree."""

import itertools
import re

import pytest

BAR = {"model": "P370IVN02.0"}
CELL = {"model": "P320HVN04.0", "vddb": None}
OKAY = 'status = "okay";'
VDD, VDDB = {"vdd": "reg_12v"}, {"vddb": "reg_12v"}
FINDING = re.compile(r"^(/\S*) \[([\w-]+)\]\n(?:.*\n){3}  (write|instead): +(.*)", re.M)


def on(label, text):
    return f"&{label} {{ {text} }};"


def volts(value):
    return f"regulator-min-microvolt = <{value}000000>; regulator-max-microvolt = <{value}000000>;"


def follow(said, options, lines):
    """Change the options as the first advice says, or return the source that it asks for."""
    node, _, kind, advice = finding.groups() if (finding := FINDING.search(said)) else [said] * 4
    if kind == "write":
        return on(f"{{{node}}}", advice.replace("&GPIO LINE GPIO_ACTIVE_HIGH",
                                                f"&gpio {next(lines)} 0"))

    def name(match):
        return match[1].replace("-", "_")

    if match := re.search(r"--host(?::| there is) (\S+)", advice):
        options["host"] = match[1]
    elif match := re.search(r"(?:give|add) --(patched|mapping) ([\w-]+)", advice):
        options[match[1]] = match[2]
    elif match := re.search(r"leave out --([\w-]+)", advice):
        options[name(match)] = None
    elif match := re.search(r"(?:give|add) --([\w-]+)(?: another line|$)", advice):
        options[name(match)] = f"gpio:{next(lines)}"
    elif "give --pwm another PWM" in advice:
        options["pwm"] = "pwm:1"
    elif "swap --vdd and --vddb" in advice:
        options["vdd"], options["vddb"] = options["vddb"], options["vdd"]
    elif match := re.search(r"give no option a pin or rail of (\S+)", advice):
        options.update({key: f"gpio:{next(lines)}" for key, value in options.items()
                        if value and match[1] in value})
    else:
        pytest.fail(f"no advice in: {said}")
    return ""


# (host, what the board has, options, a word of the first refusal)
REFUSALS = [
    *(("imx8mp", "", {pin: "gpio:15"}, "[pin-conflict]")
      for pin in ("vdd", "vddb", "vblon", "det", "lvds_sel", "bit_sel")),
    ("imx8mp", "", {"vblon": "gpio:15", "pwm": None}, "[pin-conflict]"),
    ("imx8mp", "", {**CELL, "vcom": "i2c", "wp": "gpio:15"}, "[pin-conflict]"),
    ("imx8mp", "", {"vddb": "gpio:1"}, "[pin-conflict]"),
    ("imx8mp", "/ { fan { pwms = <&pwm 0 1 0>; }; };", {}, "[pin-conflict]"),
    ("imx8mp", "/ { bt { BT,reset_gpio = <&gpio 1 0>; }; };", {}, "[pin-conflict]"),
    ("imx8mp", "", {"det": "gpio:16"}, "[specifier]"),
    *(("imx8mp", on("reg_12v", text), rail, f"[{rule}]") for text, rail, rule in (
        ("regulator-boot-on;", VDD, "rail-boot-on"), ("regulator-boot-on;", VDDB, "rail-boot-on"),
        ("regulator-always-on; /delete-property/ gpio;", VDD, "vdd-always-on"),
        ("regulator-always-on;", {**VDDB, "vblon": None}, "no-light-switch"),
        (volts(5), VDD, "rail-voltage"), ("startup-delay-us = <70000>;", VDD, "rail-rise"),
        ("/delete-property/ enable-active-high;", VDD, "rail-polarity"),
        ("vin-supply = <&reg_12v>;", VDD, "phandle"))),
    ("imx8mp", on("reg_12v", volts(12)) + f"/ {{ high: high {{ {volts(24)} }}; }};",
     {"vdd": "high", **VDDB}, "[rails-swapped]"),
    ("imx8mp", on("pwm", 'compatible = "renesas,pwm-rcar";'),
     {"pwm": "pwm:inverted", "vblon": None}, "[pwm-off]"),
    ("imx8mp", on("i2c", "io@74 { reg = <0x74>; };"), {**CELL, "vcom": "i2c"}, "[vcom]"),
    ("imx8mp", on("gpio", 'status = "reserved";'), {}, "[disabled]"),
    ("imx8mp-nxp", on("lvds_bridge", "gpio-controller; #gpio-cells = <2>;"), {"det": "/hdmi:0"},
     "[disabled]"),
    ("imx8mp", "", {"pinctrl": "led_pins"}, "in use by /leds"),
    ("imx8mp", "", {"mapping": "jeida-30"}, "[host-10-bits]"),
    ("imx8mp", "", {"patched": "clock"}, "no such limit"),
    ("imx8mp-nxp", "", {**BAR, "patched": "yes"}, "no such limit"),
    ("imx8mp-nxp", "", BAR, "[host-clock]"),
    ("imx8mp-nxp", "", {**BAR, "clock": "90MHz"}, "[host-clock]"),
    ("rcar", "", {"clock": "160MHz"}, "[host-clock]"),
    ("cm4", "", {"clock": "148.5MHz"}, "[host-pll]"),
    ("cm4", "", {"refresh": "60"}, "cannot run that"),
    ("rk3288-soc", "", {"clock": "141.2MHz"}, "[host-pll]"),
    ("rk3288-vendor", on("phy", 'compatible = "rockchip,rk3288-video-phy";'), {}, "[host-driver]"),
    ("rk3568-vop", on("edp", OKAY) + on("rgb", OKAY), {}, "[host-shared]"),
    ("rk3568-vop", on("edp", OKAY), {**BAR, "clock": "90MHz"}, "[host-pll]"),
    ("rk3568-vop", on("edp", OKAY), {"clock": "160MHz"}, "[host-shared]"),
    ("imx8qxp-nxp", "", {}, "choose with --host"),
    ("imx8qm-nxp", on("subsystem", "ports = <&pins>;"), {}, "[graph]"),
    ("am62", on("oldi0", "ti,secondary-oldi;"), {}, "[single-link]"),
    ("am62p", "", {"host": "other"}, "one LVDS link"),
]


@pytest.mark.parametrize("host, dts, options, first", REFUSALS)
def test_the_advice_gives_a_tree(board, tool, host, dts, options, first):
    options, lines, bare = dict(options), itertools.count(7), board(host, dts)
    status, said = bare.overlay(**options)
    assert status and first in said, said

    # A line for a node that is not the board's own does not compile.
    for _ in range(4):
        if source := follow(said, options, lines):
            dts += source
            bare = board(host, dts)
        status, said = bare.overlay(**options)
        if not status:
            break
    assert status == 0, said
    assert tool("check", bare.work / "out.dtb")[0] == 0
