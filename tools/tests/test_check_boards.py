# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check on each host of trees/: the board that "overlay" writes, and one mistake."""

import gzip
import lzma
import re
import subprocess

import pytest

from harness import boards, tree

BAR = 'compatible = "auo,p370ivn02.0";'
ONE_PORT = """&auo_panel { /delete-node/ ports; port { END(only, ch0); }; };
              &ch0 { remote-endpoint = <&only>; }; /delete-node/ &auo_host_even;"""


def on(label, text):
    return f"&{label} {{ {text} }};"


def off(label):
    return on(label, 'status = "disabled";')


def without(label, name):
    return on(label, f"/delete-property/ {name};")


def compatible(name):
    return on("tx", f'compatible = "{name}";')


def other(text):
    return f"/ {{ other {{ {text} }}; }};"


def timing(clock, horizontal=(1920, 88, 44, 148), vertical=(1080, 4, 5, 36), more=""):
    return boards.panel_timing(clock, horizontal, vertical, more)


def renumbered(path, number):
    return on(f"{{{path}}}", f"reg = <{number}>;")


AS_BAR = on("auo_panel", BAR) + on("auo_backlight", """pwms = <&pwm 0 153846 0>;
    brightness-levels = <20 100>; post-pwm-on-delay-ms = <250>;""")
VIDEO_PHY = on("phy", 'compatible = "rockchip,rk3288-video-phy";')

# (host, mistake, rule, the label of the node that it names, words that it says)
# The line that these suggest mends the board.
MENDED = [
    *((host, without(label, name), "single-link", label, name) for host, label, name in (
        ("imx8mp-nxp", "tx", "fsl,dual-channel"), ("imx6", "tx", "fsl,dual-channel"),
        ("am62", "oldi0", "ti,companion-oldi"), ("am62", "oldi1", "ti,secondary-oldi"),
        ("rcar", "tx", "renesas,companion"), ("rk3288", "tx", "rockchip,output"),
        ("rk3288-vendor", "tx", "dual-channel"), ("rk3568", "tx", "dual-channel"))),
    *(("imx8mp-nxp", compatible(name) + without("tx", "fsl,dual-channel"), "single-link", "tx",
       "fsl,dual-channel") for name in ("fsl,imx8qm-ldb", "fsl,imx8mp-ldb-nxp")),
    *((host, off(label), "disabled", label, "okay") for host, label in (
        ("imx8mp-nxp", "phy"), ("imx8mp-nxp", "channel0"), ("rcar", "vsp"), ("rcar", "twin"),
        ("rk3288", "subsystem"), ("rk3288", "crtc"), ("rk3568", "phy1"), ("rk3568", "tx_in"),
        ("sn65dsi84", "crtc"), ("sn65dsi84", "phy"), ("sn65dsi84", "i2c"), ("imx8mp", "clk"),
        ("stm32mp25", "crtc"), ("am62", "oldi1"))),
    *((host, off(label), "disabled", label, "okay") for host, label in (
        ("cm4", "vc4"), ("cm4", "hvs"), ("cm4", "valve"), ("imx95", "stream0"), ("imx95", "steer"),
        ("imx8qxp", "feed1"), ("imx8qm-nxp", "prg"), ("imx8qm-nxp", "phy1"))),
    *((host, on(label, 'status = "okay";'), "host-shared", label, words) for host, label, words in (
        ("rk3568", "dsi", "PHY"), ("imx95", "stream1", "second connector"),
        ("am62p", "other_oldi", "second link"))),
    ("imx8qxp", without("feed0", "fsl,companion-pxl2dpi"), "single-link", "feed0", "pxl2dpi"),
    ("imx8qm-nxp", on("subsystem", "ports = <&pins>;"), "graph", "subsystem", "<&pins>, <&disp0>"),
    ("rk3568-vop", '/ { aliases: aliases { /delete-property/ lvds1; }; };', "single-link",
     "aliases", "lvds1"),
    ("rk3288-soc", AS_BAR, "host-pll", "auo_panel", "outside the datasheet"),
    *((host, on("route", 'status = "okay";'), "boot-logo", "route", "panel_simple_loader_protect")
      for host in ("rk3568", "rk3288-vendor")),
    ("imx8mp-nxp", on("channel0", 'fsl,data-mapping = "jeida";'), "host-mapping", "channel0",
     "overrides"),
    ("imx8mp-nxp", timing(141200000) + on("auo_panel", "panel-timing { hback-porch = <48>; };"),
     "host-clock", "", "turns into 148.5"),
    ("cm4", on("tx_in", "data-lanes = <4>;"), "host-clock", "tx_in", "3000 Mbit/s"),
    ("cm4", without("tx_in", "data-lanes"), "dsi-lanes", "tx_in", "<1 2 3 4>"),
    *((host, on("auo_bridge_in", "data-lanes = <1 2>;"), "host-clock", "auo_bridge_in", "1782")
      for host in ("sn65dsi84", "lt9211")),
    ("lt9211", on("auo_bridge_in", "data-lanes = <0 1 2 3 4>;"), "dsi-lanes", "auo_bridge_in", "5"),
    *(("sn65dsi84", on("dsi", f"samsung,burst-clock-frequency = <{hz}>;"), "host-pll", "dsi",
       "891000000") for hz in (535000000, 1000000000)),
    *(("imx8mp", mistake, *rest) for mistake, *rest in (
        (without("auo_vddb", "enable-active-high"), "rail-polarity", "auo_vddb", "on when"),
        (on("auo_vdd", "gpio = <&gpio 1 1>;"), "rail-polarity", "auo_vdd", "GPIO_ACTIVE_LOW"),
        (on("auo_vdd", "/delete-property/ gpio; vin-supply = <&reg_12v>;") +
         without("reg_12v", "enable-active-high"), "rail-polarity", "reg_12v", "active low"),
        (on("auo_vdd", "regulator-boot-on;"), "rail-boot-on", "auo_vddb", "blinks"),
        (on("auo_vddb", "regulator-boot-on;"), "rail-boot-on", "auo_vdd", "only on VDDB"),
        (on("auo_backlight", "pwms = <&pwm 0 5555556>;"), "specifier", "auo_backlight", "1 cell"),
        (on("auo_vdd", "gpio = <&gpio 1>;"), "specifier", "auo_vdd", "1 cell short"),
        (on("auo_panel", "det-gpios = <&gpio>;"), "specifier", "auo_panel", "2 cells short"),
        (on("auo_backlight", 'compatible = "gpio-backlight"; default-on;'), "backlight-kind",
         "auo_backlight", "default-on"),
        (timing(148500000, more="de-active = <0>;"), "timing", "", "active high"),
        (timing(54000000, (1024, 140, 20, 160), (600, 12, 3, 20)), "timing", "", "another panel's"),
        (timing(74250000, (1280, 110, 40, 220), (720, 5, 5, 20)), "timing", "", "1280x720"),
        (on("auo_panel", "display-timings { };"), "ignored", "auo_panel", "display-timings"),
        *((on("auo_panel", f"{name} = <{value}>;"), rule, "auo_panel", name)
          for name, value, rule in (("enable-gpios", "&gpio 7 0", "no-such-pin"),
                                    ("reset-gpio", "&gpio 7 0", "no-such-pin"),
                                    ("power-supply", "&reg_12v", "no-such-pin"),
                                    ("width-mm", 154, "ignored"), ("bus-format", 4113, "ignored"),
                                    ("prepare-delay-ms", 20, "ignored"))))),
]

# These leave a decision to the user.
FOUND = [
    *(("imx8mp", compatible(name) + ports, "single-link", "tx", "cannot drive the panel")
      for name, ports in (("fsl,imx93-ldb", ONE_PORT), ("renesas,r8a774a1-lvds", ONE_PORT),
                          ("fsl,imx6sx-ldb", ""), ("rockchip,px30-lvds", ""),
                          ("allwinner,sun7i-a20-tcon0", ONE_PORT), ("rockchip,rk3568-lvds", ""))),
    *(("imx8mp", compatible(name) + ONE_PORT, "single-link", "auo_panel", "one port")
      for name in ("fsl,imx8mp-ldb", "st,stm32mp25-lvds", "ti,am625-dss", "fsl,imx8qm-ldb")),
    ("rcar", on("twin", 'compatible = "acme,lvds";'), "single-link", "auo_panel_even", "unrelated"),
    ("rcar", on("twin", 'clock-names = "fck";'), "host-pll", "twin", "no input clock"),
    ("imx6", on("clk", "assigned-clock-parents = <&clk 4>;"), "host-pll", "clk", "150.857"),
    ("imx6", on("clk", "assigned-clock-parents = <&clk 6>;"), "host-pll", "clk", "PLL5"),
    ("imx8mp-nxp", AS_BAR, "host-clock", "auo_panel", "patch NXP's"),
    ("imx6", '/ { fb: fb { compatible = "fsl,mxc_sdc_fb"; OFF; }; };', "host-driver", "fb",
     "mainline's kernel"),
    ("imx6", on("channel0", 'crtc = "ipu1-di0";'), "host-driver", "channel0", "not DRM"),
    ("imx6", on("tx", 'clock-names = "ldb_di0";'), "host-driver", "tx", "not DRM"),
    ("am62-ti", without("tx", "ti,am65x-oldi-io-ctrl"), "host-driver", "tx", "use TI's"),
    ("rk3568-vop", AS_BAR + on("vop", "assigned-clock-parents = <&cru 4>;"), "host-pll", "vop",
     "turns into 84.858"),
    ("rk3568-vop", on("vp0", "rockchip,plane-mask = <0x3f>;"), "host-shared", "vp1", "no CRTC"),
    ("imx95", on("tx", "assigned-clock-rates = <2982000000>, <497000000>;"), "host-pll", "tx",
     "<4158000000>, <1039500000>"),
    *((host, renumbered(path, number) + more, "host-port", path, f"port@{right}")
      for host, path, number, right, more in (
        ("imx6", "/ldb/lvds-channel@0/port@4", 1, 4, ""),
        ("imx6", "/ldb/lvds-channel@0/port@4", 4, 2, compatible("fsl,imx53-ldb")),
        ("imx8mp-nxp", "/ldb/lvds-channel@0/port@1", 4, 1, ""),
        ("am62-ti", "/dss/ports/port@2", 1, 2, ""), ("imx8mp", "/bridge/ports/port@2", 3, 2, ""),
        ("sn65dsi84", "/i2c/bridge@2c/ports/port@2", 1, 2, ""),
        ("rk3568", "/lvds1/ports/port@1", 2, 1, ""))),
    ("sn65dsi84", without("auo_bridge_in", "remote-endpoint"), "graph", "tx", "DSI host"),
    *(("imx8mp", mistake, *rest) for mistake, *rest in (
        (on("auo_backlight", "enable-gpios = <&gpio 2 0>;"), "pin-conflict", "auo_backlight",
         "/regulator-auo-vddb"),
        (other("cs-gpios = <0>, <&gpio 9 0>, <&gpio 1 1>;"), "pin-conflict", "auo_vdd", "cs-gpios"),
        (on("gpio", "hog { gpio-hog; gpios = <9 0>, <2 0>; };"), "pin-conflict", "auo_vddb", "hog"),
        (on("gpio", "#interrupt-cells = <2>;") +
         other("interrupt-parent = <&gpio>; interrupts = <3 8>;"), "pin-conflict", "auo_backlight",
         "interrupts"),
        *((other(f"{name} = <&gpio 9 0>, <&gpio 1 1>;"), "pin-conflict", "auo_vdd", name)
          for name in ("BT,reset_gpio", "WIFI,host_wake_irq", "hub-vcc-pin")),
        (other("pwms = <&pwm 0 40000 0>;"), "pin-conflict", "auo_backlight", "channel 0"),
        (on("auo_panel", "det-gpios = <&pwm 1 0>;"), "specifier", "auo_panel", "no #gpio-cells"),
        (on("pins", "fsl,pins = <1>;") + on("led_pins", "nested { fsl,pins = <2>; };") +
         on("auo_vdd", "pinctrl-0 = <&pins>;"), "pin-group", "pins", "led-pins/nested"),
        (on("pwm", 'compatible = "renesas,pwm-rcar";') + without("auo_backlight", "enable-gpios"),
         "pwm-off", "auo_backlight", "duty of 0"))),
]

NOTES = [
    ("am62-ti", "", "link-first", "tx", "pre_enable()"),
    ("stm32mp25", timing(148500000), "link-first", "tx", "before CR_LVDSEN"),
    ("lt9211", "", "host-t2", "auo_panel", "220 ms"),
    ("sn65dsi84", on("gpio", 'slow: slow { compatible = "gpio-delay"; #gpio-cells = <3>; };') +
     on("tx", "enable-gpios = <&slow 0 130000 0>;"), "host-t2", "auo_panel", "148 ms"),
    ("imx6", on("hdmi", 'status = "okay";') + on("clk", "assigned-clocks = <&clk 33>;"),
     "host-pll", "clk", "also feeds /hdmi"),
    ("imx6", without("clk", "assigned-clocks"), "host-pll", "clk", "not checked"),
    ("rk3288-vendor", on("tx", "rockchip,data-swap;"), "links-crossed", "tx", "rockchip,data-swap"),
    ("rk3288-vendor", VIDEO_PHY, "host-driver", "tx", "not even HDMI"),
    ("rk3288-vendor", boards.mapping("vesa-30"), "format-pin", "auo_panel", "BITSEL"),
    ("imx8mp", boards.mapping("jeida-24"), "format-pin", "auo_panel", "tied to ground"),
    ("rk3288-soc", timing(150000000), "host-pll", "auo_panel", "turns into 148.5"),
    ("rk3568-vop", on("edp", 'status = "okay";'), "host-shared", "edp", "port@1"),
    ("rk3568-vop", without("vop", "assigned-clocks"), "host-pll", "vop", "not checked"),
    ("rk3568-vop", on("vp0", "assigned-clocks = <&cru 223>; assigned-clock-parents = <&cru 5>;"),
     "host-pll", "vop", "with VP0"),
    ("imx95", without("tx", "assigned-clocks"), "host-pll", "tx", "not checked"),
    ("am62", without("oldi1", "ti,companion-oldi"), "single-link", "oldi1", "mainline"),
    *(("imx8mp", mistake, *rest) for mistake, *rest in (
        (on("auo_backlight", "pwms = <&pwm 0 5555556 1>;"), "inverted", "auo_backlight", "PDIM"),
        (on("auo_backlight", "enable-gpios = <&gpio 3 1>;"), "inverted", "auo_backlight", "VBLON"),
        (on("auo_backlight", "brightness-levels = <100 50>; num-interpolated-steps = <1>;"),
         "inverted", "auo_backlight", "levels"),
        (on("auo_panel", "lvds-sel-gpios = <&gpio 5 1>;"), "inverted", "auo_panel", "LVDS_SEL"),
        (compatible("acme,lvds"), "unknown-host", "tx", "acme,lvds"),
        (on("auo_panel", "rotation = <90>;"), "rotation", "auo_panel", "<270>"),
        (on("auo_panel", "rotation = <180>;"), "rotation", "auo_panel", "<0>"),
        (without("auo_vdd", "off-on-delay-us"), "rail-off-time", "auo_vdd", "<500000>"),
        (on("auo_vdd", "off-on-delay-us = <499999>;"), "rail-off-time", "auo_vdd", "499999"),
        (on("auo_panel", "auo,keep-boot-picture;"), "boot-picture", "auo_panel", "i.MX8MP"),
        (on("auo_backlight", 'compatible = "ti,lp8556";'), "backlight-kind", "auo_backlight", "T3"),
        (on("auo_panel", "width-mm = <698>;"), "ignored", "auo_panel", "width-mm"))),
]

RIGHT = [
    *((host, "") for host in ("imx8mp-nxp", "rk3288-vendor", "rk3568", "am62", "sn65dsi84",
                              "rk3568-vop", "imx95", "imx8qxp")),
    ("imx8mp", boards.mapping("jeida-24") + on("auo_panel", "lvds-sel-gpios = <&gpio 5 0>;")),
    ("imx8mp", other("acme,reset = <&gpio 9 0>; acme,levels = <&gpio 1 5000>; reg = <&gpio 1 0>;"
                     "acme,pair = <&gpio 1>; acme,four = <&gpio 1 0 7>;")),
    ("imx6", on("tx", 'clock-names = "di0_pll";') + other('compatible = "fsl,mxc_sdc_fb"; OFF;')),
    ("imx8mp-nxp", on("tx", 'auo,kernel-patched = "clock"; assigned-clock-rates = <0 988400000>;') +
     timing(141200000)),
    ("rk3288-soc", on("tx", 'auo,kernel-patched = "phy";') + VIDEO_PHY),
    ("rk3568-vop", on("rgb", 'status = "okay";') + on("hdmi_in_vp1", 'status = "okay";')),
    ("rk3568-vop", on("vop", "assigned-clock-parents = <&cru 4>;")),
    ("am62", on("auo_panel", "ports { port@0 { /delete-property/ reg; };"
                             "port@1 { /delete-property/ reg; }; };")),
    ("lt9211", on("auo_panel", 'compatible = "auo,p320hvn04.5";') +
     on("auo_vdd", "off-on-delay-us = <1000000>;") +
     on("dsi", "samsung,burst-clock-frequency = <1000000000>;")),
    ("sn65dsi84", without("dsi", "samsung,burst-clock-frequency")),
    ("rk3288-vendor", boards.mapping("vesa-30") +
     on("auo_panel", "bit-sel-gpios = <&gpio 6 0>;")),
    ("imx8mp", on("auo_vdd", "gpio = <&gpio 1 1>; /delete-property/ enable-active-high;")),
    ("imx8mp", on("auo_vdd", "off-on-delay-us = <500000>;")),
    ("imx8mp", on("auo_vdd", "regulator-boot-on;") + on("auo_vddb", "regulator-boot-on;")),
    ("imx8mp", other('status = "disabled"; gpios = <&gpio 1 0>; pwms = <&pwm 0 1 0>;')),
    ("imx8mp", other("gpios = <&gpio 9 1>; pwms = <&pwm 1 1 0>;")),
    ("imx8mp", on("auo_panel", 'rotation = <270>; label = "hall"; det-gpio = <&gpio 5 0>;')),
]


@pytest.fixture(scope="module")
def written():
    """Each host's .dtsi, made once."""
    return {}


@pytest.fixture
def check(board, tool, tmp_path, written):
    def run(host, dts):
        if host not in written:
            bare = board(host)
            assert bare.overlay("panel.dtsi")[0] == 0
            written[host] = bare.source + (tmp_path / "panel.dtsi").read_text()
        blob = tree.compile_source(written[host] + dts, tmp_path / "board.dtb", "-@")
        status, result = tool("check", "--json", blob)
        assert result["panels"] and status == bool(result["findings"])
        return result
    return run


def assert_is(entries, blob, rule, label, words):
    [entry] = entries
    assert entry["rule"] == rule and words in " ".join(entry.values())
    assert list(entry) == ["rule", "node", "found", "allowed", "symptom", "fix"]
    symbol = subprocess.run(["fdtget", blob, "/__symbols__", label], capture_output=True, text=True)
    assert entry["node"] == (symbol.stdout.strip() or label or "/panel-auo/panel-timing")
    return entry


@pytest.mark.parametrize("host, mistake, rule, label, words", MENDED)
def test_finding_and_its_fix(check, tmp_path, host, mistake, rule, label, words):
    findings = check(host, mistake)["findings"]
    finding = assert_is(findings, tmp_path / "board.dtb", rule, label, words)
    assert check(host, mistake + on(f"{{{finding['node']}}}", finding["fix"]))["findings"] == []


@pytest.mark.parametrize("host, mistake, rule, label, words", FOUND)
def test_finding(check, tmp_path, host, mistake, rule, label, words):
    assert_is(check(host, mistake)["findings"], tmp_path / "board.dtb", rule, label, words)


@pytest.mark.parametrize("host, dts, rule, label, words", NOTES)
def test_note(check, tmp_path, host, dts, rule, label, words):
    result = check(host, dts)
    assert result["findings"] == []
    assert_is(result["notes"], tmp_path / "board.dtb", rule, label, words)


@pytest.mark.parametrize("host, dts", RIGHT)
def test_no_false_alarm(check, host, dts):
    result = check(host, dts)
    assert result["findings"] + result["notes"] == []


def test_a_host_that_ignores_the_mode(check):
    assert [note["rule"] for note in check("stm32mp25", "")["notes"]] == ["link-first", "host-mode"]


def test_a_second_port_does_not_help_a_host_that_reads_one(check):
    [finding] = check("imx8mp-nxp", without("tx", "fsl,dual-channel") + """
        &channel1 { port { END(out1, in1); }; }; &auo_panel { PORT(1, END(in1, out1)); };
        """)["findings"]
    assert finding["fix"] == "fsl,dual-channel;"


@pytest.mark.parametrize("pack, words", [
    (gzip.compress, "gzip; unpack it with \"zcat"), (lzma.compress, "xzcat"),
    (lambda blob: b"ANDROID!" + blob, "Android boot image"),
    (lambda blob: b"ANDROID!" + blob.ljust(17 << 20), "unpack_bootimg"),
    (lambda blob: b"\xd7\xb7\xab\x1e" + blob, "mkdtboimg"),
    (lambda blob: blob * 3, "3 device tree blobs, concatenated"),
])
def test_packed_trees_are_named(board, tool, pack, words):
    blob = board("imx8mp").blob
    blob.write_bytes(pack(blob.read_bytes()))
    status, result = tool("check", "--json", blob)
    assert status == 2 and words in result["error"]


@pytest.mark.parametrize("before", [lambda blob: blob + bytes(5), lambda blob: b"a kernel\0\1"])
def test_the_way_to_cut_a_blob_out_works(board, tool, tmp_path, before):
    first, wanted = board("imx6").blob.read_bytes(), board("imx8mp").blob.read_bytes()
    (tmp_path / "FILE").write_bytes(before(first) + wanted + bytes(3))
    status, said = tool("check", tmp_path / "FILE")
    subprocess.run(re.findall('"(tail.*)"', said)[-1], shell=True, cwd=tmp_path, check=True)
    assert status == 2 and (tmp_path / "board.dtb").read_bytes() == wanted


@pytest.mark.parametrize("size", [4, 17 << 20])
def test_fit_image(tool, tmp_path, size):
    (tmp_path / "data").write_bytes(bytes(size))
    fit = tree.compile_source(f"""/dts-v1/; / {{ configurations {{ }};
        images {{ fdt-1 {{ data = /incbin/("{tmp_path}/data"); }}; }}; }};""", tmp_path / "fit.itb")
    status, said = tool("check", fit)
    assert status == 2 and "FIT image" in said and "dumpimage" in said
