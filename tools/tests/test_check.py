# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check. The hosts' rules are in test_check_boards.py."""

import random
import re
import subprocess

import pytest

from harness import boards, tree
from harness.boards import backlight, volts
from harness.tree import Panel
from judge.datasheet import DATASHEETS

V1080 = (1080, 4, 5, 36)
PANEL, LIGHT, VDD, VDDB = (f"/slot0/{name}" for name in (
    "panel-auo", "backlight-auo", "regulator-auo-vdd", "regulator-auo-vddb"))
TIMING, PORT0, PORT1 = (f"{PANEL}/{name}" for name in ("panel-timing", "ports/port@0",
                                                       "ports/port@1"))
ONE_PORT = "/delete-node/ &auo_port_even; /delete-node/ &auo_host_even;"
NO_VBLON = backlight("/delete-property/ enable-gpios;")


def panel(text):
    return f"&auo_panel {{ {text} }};"


def host(compatible, more="", outputs=()):
    ports = "".join(f"port@{old} {{ reg = <{new}>; }};" for old, new in enumerate(outputs))
    return f'&host {{ compatible = "{compatible}"; {more} ports {{ {ports} }}; }};'


# name: (model, mistake, node, rule, in what was found, in what is allowed)
MISTAKES = {
    "PWM copied": ("P320HVN03.0", backlight("pwms = <&connector 0 50000 0>;"),
                   LIGHT, "pwm-frequency", "20000 Hz", "90 to 240 Hz"),
    "PWM slow": ("P370IVN02.0", backlight("pwms = <&connector 0 166668 0>;"),
                 LIGHT, "pwm-frequency", "5999.95 Hz", "6000 to 7000 Hz"),
    "PWM zero": ("P320HVN04.5", backlight("pwms = <&connector 0 0 0>;"),
                 LIGHT, "pwm-frequency", "0 ns", "120 to 960 Hz"),
    "duty": ("P370IVN02.0",
             backlight("brightness-levels = <0 19 100>; num-interpolated-steps = <1>;"),
             LIGHT, "pwm-duty", "19 %", "20 to 100 %"),
    "no levels": ("P320HVN03.0", backlight("/delete-property/ brightness-levels;"),
                  LIGHT, "pwm-duty", "no brightness-levels", "5 to 100 %"),
    "T3": ("T320HVN06.0", backlight("post-pwm-on-delay-ms = <249>;"),
           LIGHT, "backlight-delay", "<249>", "at least 250"),
    "no T3": ("P320HVN03.0", backlight("/delete-property/ post-pwm-on-delay-ms;"),
              LIGHT, "backlight-delay", "no post-pwm", "at least 200"),
    "untied": ("P320HVN04.0", panel("/delete-property/ backlight;"),
               PANEL, "backlight-untied", "no backlight", "pwm-backlight"),
    "VDD": ("P320HVN04.0", volts("vdd", 3300000), VDD, "rail-voltage", "3.3 V", "10.8 to 13.2 V"),
    "VDDB": ("P320HVN03.0", volts("vddb", 25300000), VDDB, "rail-voltage", "25.3 V",
             "22.8 to 25.2"),
    "swapped": ("P320HVN03.0", panel("vdd-supply = <&auo_vddb>; vddb-supply = <&auo_vdd>;"),
                PANEL, "rails-swapped", "vdd-supply is 24 V", "12 V for VDD"),
    "power-supply": ("P320HVN03.0",
                     panel("/delete-property/ vdd-supply; power-supply = <&auo_vdd>;"),
                     PANEL, "rail-missing", "no vdd-supply", "12 V"),
    "t1 short": ("P320HVN03.0", "&auo_vdd { startup-delay-us = <399>; };",
                 VDD, "rail-rise", "<399>", "400 to 30000"),
    "t1 long": ("P320HVN03.0", "&auo_vdd { startup-delay-us = <30001>; };",
                VDD, "rail-rise", "<30001>", "400 to 30000"),
    "no t1": ("P320HVN04.0", "&auo_vdd { /delete-property/ startup-delay-us; };",
              VDD, "rail-rise", "no startup-delay-us", "t1"),
    "T1": ("P320HVN03.0", "&auo_vddb { startup-delay-us = <19999>; };",
           VDDB, "rail-rise", "<19999>", "at least 20000"),
    "always on": ("T320HVN06.0", "&auo_vdd { regulator-always-on; };",
                  VDD, "vdd-always-on", "always on", "50 ms"),
    "supply cycle": ("P320HVN03.0", "&auo_vdd { vin-supply = <&auo_vdd>; };",
                     VDD, "phandle", "circle", "ends"),
    **{f"{label} disabled": ("P320HVN03.0", f'&{label} {{ status = "disabled"; }};',
                             node, "disabled", '"disabled"', '"okay"')
       for label, node in (("auo_panel", PANEL), ("auo_vdd", VDD), ("auo_backlight", LIGHT),
                           ("host", "/slot0/host"))},
    "no flag": ("P320HVN03.0", "&auo_port_even { /delete-property/ dual-lvds-even-pixels; };",
                PORT1, "link-flags", "no odd or even flag", "dual-lvds-even-pixels"),
    "flag on the endpoint": ("P320HVN03.0", """&auo_panel_odd { dual-lvds-odd-pixels; };
                             &auo_port_odd { /delete-property/ dual-lvds-odd-pixels; };""",
                             PORT0, "link-flags", "on the endpoint", "on the port"),
    "both flags": ("P320HVN03.0", "&auo_port_odd { dual-lvds-even-pixels; };",
                   PORT0, "link-flags", "both", "odd-pixels alone"),
    "odd twice": ("P320HVN03.0", """&auo_port_even { /delete-property/ dual-lvds-even-pixels;
                                                     dual-lvds-odd-pixels; };""",
                  PORT1, "link-flags", "dual-lvds-odd-pixels", "even-pixels alone"),
    "one way": ("P320HVN03.0", "&auo_host_odd { /delete-property/ remote-endpoint; };",
                "/slot0/host/ports/port@0/endpoint", "graph", "point back", "each other"),
    "mapping": ("P320HVN04.5", boards.mapping("jeida-30"), PANEL, "data-mapping", "jeida-30",
                "jeida-24"),
    "10 bits": ("P320HVN03.0", boards.mapping("vesa-30") + host("st,stm32mp25-lvds", "", (1, 2)),
                PANEL, "host-10-bits", "vesa-30", "8 bits"),
    "RK3288's 18 bits": ("P320HVN03.0", ONE_PORT + panel("/delete-property/ data-mapping;") +
                         host("rockchip,rk3288-lvds", 'rockchip,output = "duallvds";', [1]),
                         PANEL, "host-mapping", "no data-mapping", "18 bits"),
    "RK3288's one link": ("P320HVN03.0", ONE_PORT + host("rockchip,rk3288-lvds", "", [1]),
                          "/slot0/host", "single-link", "no rockchip,output", "duallvds"),
    "host too slow": ("P320HVN03.0", host("fsl,imx8mp-ldb", "", (1, 2)) +
                      boards.panel_timing(162000000, (1920, 188, 44, 148), V1080),
                      TIMING, "host-clock", "162 MHz", "160 MHz"),
    "per link": ("P320HVN03.0", boards.panel_timing(74250000, (960, 44, 22, 74), V1080),
                 TIMING, "timing-per-link", "hactive is 960", "double"),
    "clock per link": ("P320HVN03.0", boards.panel_timing(74250000, (1920, 88, 44, 148), V1080),
                       TIMING, "timing-per-link", "74250000", "106000000 to 164000000"),
    "blanking per link": ("P320HVN03.0", boards.panel_timing(148500000, (1920, 50, 40, 50), V1080),
                          TIMING, "timing-per-link", "64.078 Hz", "47 to 63"),
    "1080p50": ("P320HVN03.0", boards.panel_timing(148500000, (1920, 528, 44, 148), V1080),
                TIMING, "timing", "56250 Hz", "60000 to 73000"),
    "half a timing": ("P370IVN02.0", boards.panel_timing(90000000, (1920,), V1080),
                      TIMING, "timing", "hback-porch", "all nine"),
    "rotation": ("P320HVN03.0", panel("rotation = <(-90)>;"), PANEL, "rotation", "4294967206",
                 "270"),
    "BITSEL": ("T320HVN06.0", panel("bit-sel-gpios = <&connector 4 0>;"),
               PANEL, "no-such-pin", "bit-sel-gpios", "no such pin"),
    "VCOM address": ("P320HVN04.0", "&auo_vcom { reg = <0xe8>; };",
                     "/slot0/i2c/vcom@74", "vcom", "0xe8", "0x74"),
    "VCOM mistyped": ("P320HVN04.0", '&auo_vcom { compatible = "auo,p320hvn04-vcom"; };',
                      "/slot0/i2c/vcom@74", "compatible", "04-vcom", "04.0-vcom"),
    **{wrong: (model, panel(f'compatible = "{wrong}";'), PANEL, rule, wrong.split('"')[-1],
               f"auo,{model.lower()}")
       for wrong, model, rule in (
           ("auo,p320hvn03", "P320HVN03.0", "panel-simple"),
           ('auo,p320hvn03.0", "auo,p320hvn03', "P320HVN03.0", "panel-simple"),
           ('auo,p370ivn02.0", "panel-lvds', "P370IVN02.0", "compatible"),
           ("auo,P320HVN04.5", "P320HVN04.5", "compatible"),
           ("auo,p320hvn04", "P320HVN04.0", "compatible"),
           ("auo,p320hvn04.", "P320HVN04.5", "compatible"),
           ("auo,p370lvn02.0", "P370IVN02.0", "compatible"),
           ("auo,t320hnv06.0", "T320HVN06.0", "compatible"),
           ("aou,p320hvn03-0", "P320HVN03.0", "compatible"),
           ("auo-t320hvn06,0", "T320HVN06.0", "compatible"),
           ("p370ivn02.0", "P370IVN02.0", "compatible"))},
}


@pytest.fixture
def check(tool, tmp_path):
    def run(*panels):
        status, result = tool("check", "--json", tree.build(list(panels), tmp_path))
        assert status == bool(result["findings"] or not result["panels"])
        return result["findings"]
    return run


@pytest.mark.parametrize("name", MISTAKES)
def test_finding_and_its_fix(check, tool, tmp_path, name):
    model, mistake, node, rule, found, allowed = MISTAKES[name]
    [finding] = check(Panel(model, dts=mistake))
    assert (finding["node"], finding["rule"]) == (node, rule)
    assert found in finding["found"] and allowed in finding["allowed"] and finding["symptom"]

    # Writing the line that it suggests, into the node that it names, mends the board.
    source = subprocess.check_output(["dtc", "-q", tmp_path / "board.dtb"], text=True)
    labels = dict(re.findall(r'(\w+) = "(/.*)";', source))
    fix = re.sub(r"&(\w+)", lambda match: f"&{{{labels[match[1]]}}}", finding["fix"])
    mended = tree.compile_source(f"{source} &{{{node}}} {{ {fix} }};", tmp_path / "mended.dtb")
    assert tool("check", mended)[0] == 0


@pytest.mark.parametrize("board", [
    *(Panel(model, pins=True) for model in DATASHEETS),
    Panel(vblon=False), Panel(ldb=True), Panel(dts=ONE_PORT),
    Panel(dts=boards.mapping("jeida-30") + host("acme,lvds")),
    Panel("P320HVN04.5", dts=boards.always_on("P320HVN04.5")),
    Panel("P320HVN04.0", dts=backlight("pwms = <&connector 0 50000 0>;")),
    Panel(dts="&auo_vdd { startup-delay-us = <30000>; };" + volts("vdd", 13200000)),
    Panel(dts=boards.fallible_rails("P320HVN03.0") +
          "&auo_vdd { /delete-property/ startup-delay-us; };"),
    Panel(dts=boards.panel_timing(148500000, (1920, 88, 44, 148), V1080, "vsync-len = <1 5 9>;")
          .replace("vsync-len = <5>;", "")),
])
def test_clean(check, board):
    assert check(board) == []


@pytest.mark.parametrize("dts, rules", [
    (NO_VBLON + "&auo_vddb { regulator-always-on; };", ["no-light-switch"]),
    (panel("vdd-supply = <0x999>;"), ["phandle"]),
    (panel("/delete-node/ ports;") + "&host { /delete-node/ ports; };", ["graph"]),
    (ONE_PORT + host("ti,sn65dsi84"), ["single-link"]),
    (host("ti,sn65dsi83"), ["single-link"]),
    ('&connector { status = "disabled"; };', ["disabled"]),
    ("""&auo_port_odd { /delete-property/ dual-lvds-odd-pixels; dual-lvds-even-pixels; };
        &auo_port_even { /delete-property/ dual-lvds-even-pixels; dual-lvds-odd-pixels; };""",
     ["link-flags"] * 2),
    (panel("backlight = <&auo_panel>; vdd-supply = <&auo_panel>; vin-supply = <&auo_panel>;") +
     "&auo_panel_odd { remote-endpoint = <&auo_panel_odd>; };", ["no-such-pin", "phandle"]),
])
def test_findings_that_need_a_decision(check, dts, rules):
    assert [finding["rule"] for finding in check(Panel(dts=dts))] == rules


@pytest.mark.parametrize("transmitter, rules", [("fsl,imx8mp-ldb", ["links-crossed"]),
                                                ("st,stm32mp25-lvds", [])])
def test_crossed_links(check, transmitter, rules):
    dts = f'&ldb {{ compatible = "{transmitter}"; }};' + "".join(
        f"&auo_{a} {{ remote-endpoint = <&auo_{b}>; }};"
        f"&auo_{b} {{ remote-endpoint = <&auo_{a}>; }};"
        for a, b in (("panel_odd", "host_even"), ("panel_even", "host_odd")))
    assert [finding["rule"] for finding in check(Panel(ldb=True, dts=dts))] == rules


def test_each_panel_by_its_own_datasheet(check):
    copied = backlight("pwms = <&connector 0 153846 0>;")
    [finding] = check(Panel("P370IVN02.0", dts=copied), Panel("T320HVN06.0", dts=copied))
    assert finding["node"] == "/slot1/backlight-auo"
    assert check(Panel(), Panel(dts=panel('status = "disabled"; rotation = <1>;'))) == []


@pytest.mark.parametrize("other", ["auo,t215hvn01", "auo,p238han01", "auo,g185han01", "panel-lvds"])
def test_no_auo_panel(tool, tmp_path, other):
    status, output = tool("check",
                          tree.build([Panel(dts=panel(f'compatible = "{other}";'))], tmp_path))
    assert status == 1 and "has no AUO signage panel" in output


def test_text_has_all_five_parts(tool, tmp_path):
    blob = tree.build([Panel(dts=MISTAKES["PWM copied"][1])], tmp_path)
    assert tool("check", blob) == (1, f"""\
{LIGHT} [pwm-frequency]
  found:   20000 Hz (a period of 50000 ns)
  allowed: 90 to 240 Hz
  symptom: flicker, or uneven dimming
  write:   pwms = <&connector 0 5555556 0>; /* 180 Hz */

note: /slot0/host [unknown-host]
  found:   a transmitter "vboard,host", whose links, format and clock are not checked
  allowed: any that runs two links, with the odd pixels on the first
  symptom: if it runs one link at double the clock: no picture, or half of one
  write:   /* read its binding for how it selects two links */

{PANEL}: P320HVN03.0
1 note
1 finding
""")


SOURCE = '// A board\n/dts-v1/;\n/ { model = "µ"; };\n'


@pytest.mark.parametrize("spoil, cause", [
    (lambda blob: SOURCE.encode(), "source text"),
    (lambda blob: SOURCE.encode("utf-16"), "source text"),
    (lambda blob: b"", "empty"),
    (lambda blob: blob[:3], "truncated"),
    (lambda blob: blob[:-1], "truncated"),
    (lambda blob: b"\x7fELF\2\1\1" + blob[4:], "not a device tree blob"),
    (lambda blob: blob[:56] + b"\xff" * 8 + blob[64:], "corrupt"),
    (lambda blob: blob[:8] + b"\x7f" + blob[9:], "corrupt"),
    (lambda blob: blob.ljust((16 << 20) + 1), "over 16 MiB"),
])
def test_unreadable(tool, tmp_path, spoil, cause):
    blob = tree.build([Panel()], tmp_path)
    blob.write_bytes(spoil(blob.read_bytes()))
    status, output = tool("check", blob)
    assert status == 2 and cause in output and str(blob) in output
    assert cause in tool("check", "--json", blob)[1]["error"]


def test_other_unreadable_things(tool, tmp_path):
    deep = tree.compile_source("/dts-v1/; / {" + "a {" * 100 + "};" * 101, tmp_path / "deep.dtb")
    for path, cause in ((tree.overlay(Panel(), 0, tmp_path / "o.dtbo"), "not been applied"),
                        (tmp_path / "absent", "No such file"), (tmp_path, "directory"),
                        ("/dev/zero", "over 16 MiB"), (deep, "too deep")):
        status, output = tool("check", path)
        assert status == 2 and cause in output


@pytest.mark.slow
def test_damaged_blobs_never_crash(tool, tmp_path):
    blob = tree.build([Panel("P320HVN04.0", ldb=True)], tmp_path)
    good, rng, statuses = blob.read_bytes(), random.Random(1), set()
    for _ in range(100):
        data = bytearray(good)
        data[rng.randrange(len(data))] = rng.choice((0, 1, 2, 3, 255, rng.randrange(256)))
        blob.write_bytes(data)
        statuses.add(tool("check", "--json", blob)[0])
    assert statuses == {0, 1, 2}
