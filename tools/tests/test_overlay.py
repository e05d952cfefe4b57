# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel overlay, on the small boards of trees/. The kernel's own boards are in mainline/."""

import resource
import subprocess

import pytest

from harness.paths import AUO_PANEL
from judge.datasheet import DATASHEETS

PANEL, LIGHT = "/panel-auo", "/backlight-auo"
VDD, VDDB = "/regulator-auo-vdd", "/regulator-auo-vddb"
BAR = "P370IVN02.0"
CELL = {"model": "P320HVN04.0", "vddb": None}
ON, OFF = {"status": "okay"}, {"status": "disabled"}
OLDI = "/dss/oldi-transmitters/oldi"
BRIDGE = "/i2c/bridge@2c"
BRIDGED = ([f"{BRIDGE}/ports/port@2", f"{BRIDGE}/ports/port@3"], {
    BRIDGE: ON, "/i2c": ON, "/lcdif": ON, "/phy": ON, "/hdmi": OFF,
    "/dsi": {"samsung,burst-clock-frequency": "891000000",
             "samsung,esc-clock-frequency": "10000000"},
    "/dsi/ports/port@1/endpoint": {"remote-endpoint": f"{BRIDGE}/ports/port@0/endpoint"},
    f"{BRIDGE}/ports/port@0/endpoint": {"data-lanes": "1 2 3 4"}})
CLK = "/clock-controller"

# host: (the ports of link 1 and link 2, what its driver needs of other nodes)
HOSTS = {
    "imx8mp": (["/bridge/ports/port@1", "/bridge/ports/port@2"], {
        "/lcdif": ON, "/bridge": {**ON, "assigned-clocks": f"{CLK} 174 {CLK} 20",
                                  "assigned-clock-rates": "0 1039500000"}}),
    "imx8mp-nxp": (["/ldb/lvds-channel@0/port@1"], {
        "/lcdif": ON, "/phy": ON, "/hdmi": OFF, "/ldb": {"fsl,dual-channel": ""},
        "/ldb/lvds-channel@0": {"fsl,data-mapping": "spwg", "fsl,data-width": "24"}}),
    "imx6": (["/ldb/lvds-channel@0/port@4"], {
        "/panel": OFF, "/backlight": OFF, "/ldb/lvds-channel@0": ON, "/ldb/lvds-channel@1": OFF,
        "/ldb": {"fsl,dual-channel": ""},
        CLK: {"assigned-clocks": " ".join(f"{CLK} {n}" for n in (33, 34, 35, 36, 37, 38, 99)),
              "assigned-clock-parents": f"{CLK} 195 " * 2 + f"{CLK} 4 " * 4 + "/extal"}}),
    "am62": ([f"{OLDI}@0/ports/port@1", f"{OLDI}@1/ports/port@1"], {
        "/dss": ON, f"{OLDI}@0": {**ON, "ti,companion-oldi": f"{OLDI}@1"},
        f"{OLDI}@1": {**ON, "ti,companion-oldi": f"{OLDI}@0", "ti,secondary-oldi": ""},
        "/dss/ports/port@0/endpoint@1": {"remote-endpoint": f"{OLDI}@1/ports/port@0/endpoint"}}),
    "am62-ti": (["/dss/ports/port@0", "/dss/ports/port@2"], {"/dss": ON}),
    "rcar": (["/lvds0/ports/port@1", "/lvds1/ports/port@1"], {
        "/du": ON, "/vsp": ON, "/lvds0": {**ON, "renesas,companion": "/lvds1"},
        "/lvds1": {**ON, "clocks": f"{CLK} 727 /extal"}}),
    "stm32mp25": (["/lvds/ports/port@1", "/lvds/ports/port@2"], {
        "/ltdc": ON, "/lvds": ON,
        "/ltdc/port/endpoint": {"remote-endpoint": "/lvds/ports/port@0/endpoint"}}),
    "rk3288": (["/lvds/ports/port@1"], {
        "/vop": ON, "/iommu": ON, "/display-subsystem": ON,
        "/lvds": {**ON, "rockchip,output": "duallvds"}}),
    "rk3288-vendor": (["/lvds/ports/port@1"], {
        "/phy": ON, "/lvds": {**ON, "dual-channel": ""},
        "/display-subsystem/route/route-lvds": OFF}),
    "rk3568": (["/lvds/ports/port@1", "/lvds1/ports/port@1"], {
        "/phy": ON, "/phy1": ON, "/lvds": {**ON, "dual-channel": ""}, "/lvds1": ON, "/dsi": OFF,
        "/lvds/ports/port@0/endpoint": ON, "/display-subsystem/route/route-lvds": OFF}),
    "am62p": ([f"{OLDI}@0/ports/port@1", f"{OLDI}@1/ports/port@1"], {
        "/dss": ON, "/panel": OFF, "/dss1/oldi-transmitters/oldi@1": OFF}),
    "imx95": (["/ldb/channel@0/port@1", "/ldb/channel@1/port@1"], {
        **dict.fromkeys(("/dpu", "/irqsteer", "/link", "/phy0", "/phy1", "/ldb/channel@1",
                         "/interleaver/channel@0"), ON), "/interleaver/channel@1": OFF,
        "/ldb": {"assigned-clocks": f"{CLK} 37 {CLK} 38",
                 "assigned-clock-rates": "4158000000 1039500000"}}),
    "imx8qm": (["/ldb/channel@0/port@1", "/ldb/channel@1/port@1"], {"/ldb/channel@1": ON}),
    "imx8qm-nxp": (["/ldb/lvds-channel@0/port@1"], {
        **dict.fromkeys(("/dpu", "/dpr", "/prg", "/phy0", "/phy1"), ON),
        "/ldb": {**ON, "fsl,dual-channel": ""}}),
    "imx8qxp": (["/ldb0/channel@0/port@1", "/ldb1/channel@1/port@1"], {
        "/ldb0": {**ON, "fsl,companion-ldb": "/ldb1"}, "/pxl2dpi1": ON,
        "/pxl2dpi0": {**ON, "fsl,companion-pxl2dpi": "/pxl2dpi1"},
        **dict.fromkeys(("/ldb0/channel@1", "/ldb1/channel@0", "/pxl2dpi0/ports/port@1/endpoint@1",
                         "/pxl2dpi1/ports/port@1/endpoint@0"), OFF)}),
    "sn65dsi84": BRIDGED,
    "lt9211": BRIDGED,
    "cm4": (BRIDGED[0], {"/dsi": ON, "/gpu": ON, "/hvs": ON, "/pixelvalve": ON,
                         f"{PANEL}/panel-timing": {"clock-frequency": "125000000"}}),
}


def assert_has(nodes, wanted):
    assert {path: {name: nodes[path].get(name) for name in properties}
            for path, properties in wanted.items()} == wanted


@pytest.mark.parametrize("host", HOSTS)
def test_host(board, tool, host):
    outputs, wanted = HOSTS[host]
    bare = board(host)
    status, said = bare.overlay()
    assert status == 0 and "Pad muxing" in said and "DRM_" in said
    assert tool("check", bare.work / "out.dtb")[0] == 0

    nodes = bare.read(bare.work / "out.dtb")
    assert_has(nodes, {**wanted, "/pwm": ON})
    inputs = ["ports/port@0", "ports/port@1"] if len(outputs) == 2 else ["port"]
    for own, other in zip(inputs, outputs):
        assert nodes[f"{PANEL}/{own}/endpoint"]["remote-endpoint"] == f"{other}/endpoint"
        assert nodes[f"{other}/endpoint"]["remote-endpoint"] == f"{PANEL}/{own}/endpoint"


@pytest.mark.parametrize("host, symbols", [("imx8mp", True), ("imx8mp", False), ("imx6", False),
                                           ("am62", True), ("rcar", False), ("sn65dsi84", False)])
def test_every_form_gives_the_same_tree(board, tool, tmp_path, host, symbols):
    bare = board(host, symbols=symbols)
    for name in ("out.dtb", "out.dtbo", "out.dtso", "out.dtsi"):
        status, said = bare.overlay(name, det="/gpio:4", pinctrl="/pinctrl/panel-pins")
        assert status == 0
        assert ("only this very build" in said) == (not symbols and name[-1] == "o")
    wanted = bare.read(tmp_path / "out.dtb")

    subprocess.run(["dtc", "-q", "-@", "-o", "source.dtbo", "out.dtso"], cwd=tmp_path, check=True)
    for name in ("out.dtbo", "source.dtbo"):
        subprocess.run(["fdtoverlay", "-i", "base.dtb", "-o", "merged.dtb", name], cwd=tmp_path,
                       check=True)
        assert bare.read(tmp_path / "merged.dtb") == wanted
    assert bare.read(bare.compile("whole.dtb", f'#include "{tmp_path}/out.dtsi"')) == wanted


@pytest.mark.parametrize("model", DATASHEETS)
def test_figures_are_the_datasheets(board, model):
    limits, module = DATASHEETS[model].limits, DATASHEETS[model].is_module
    bare = board("imx8mp")
    nodes = bare.read(bare.result(model=model, **{} if module else {"vddb": None}))

    assert_has(nodes, {PANEL: {"compatible": f"auo,{model.lower()}", "vdd-supply": VDD},
                       VDD: {"regulator-max-microvolt": "12000000",
                             "off-on-delay-us": str(1000 * (limits["t7"][0] + 100))},
                       "/bridge": {"assigned-clock-rates":
                                   "0 630000000" if model == BAR else "0 1039500000"}})
    assert f"{PANEL}/panel-timing" not in nodes and (VDDB in nodes) == module
    if module:
        low, high = map(int, nodes[LIGHT]["brightness-levels"].split())
        lowest = 100 * (low + (high - low) // int(nodes[LIGHT]["num-interpolated-steps"])) / high
        assert 0 < lowest - max(limits["duty"][0], 5) < 0.3
        assert limits["PWM"][0] <= 1e9 / int(nodes[LIGHT]["pwms"].split()[2]) <= limits["PWM"][1]
        assert int(nodes[LIGHT]["post-pwm-on-delay-ms"]) == limits["T3"][0]
        assert int(nodes[VDDB]["startup-delay-us"]) >= 20000
        assert int(nodes[VDDB].get("off-on-delay-us", 0)) == 1000 * limits.get("T7", [0])[0]


@pytest.mark.parametrize("host, options, wanted", [
    ("imx8mp", {"vdd": "&gpio:010:low", "det": "&{/gpio}:0x4", "lvds_sel": "gpio:5",
                "bit_sel": "gpio:6:low", "mapping": "jeida-24", "rotation": "270",
                "pinctrl": "pins"},
     {VDD: {"gpio": "/gpio 10 1", "enable-active-high": None, "pinctrl-0": "/pinctrl/panel-pins"},
      VDDB: {"gpio": "/gpio 2 0", "enable-active-high": ""},
      PANEL: {"det-gpios": "/gpio 4 0", "lvds-sel-gpios": "/gpio 5 0", "rotation": "270",
              "bit-sel-gpios": "/gpio 6 1", "data-mapping": "jeida-24"}}),
    ("imx8mp", {"vdd": "reg_12v"},
     {PANEL: {"vdd-supply": "/regulator-12v"},
      "/regulator-12v": {"startup-delay-us": "1000", "off-on-delay-us": "600000"}}),
    ("imx8mp", {"vdd_fall": "0"}, {VDD: {"off-on-delay-us": "500000"}}),
    ("imx8mp", {"vdd_fall": "250"}, {VDD: {"off-on-delay-us": "750000"}}),
    ("imx8mp", {"pwm": "pwm:2:inverted"}, {LIGHT: {"pwms": "/pwm 2 5555556 1"}}),
    ("imx8mp", {"pwm": "pwm:inverted"}, {LIGHT: {"pwms": "/pwm 0 5555556 1"}}),
    ("imx8mp", {"pwm": None}, {LIGHT: {"compatible": "gpio-backlight", "gpios": "/gpio 3 0"}}),
    ("imx8mp", {"vblon": None}, {LIGHT: {"power-supply": "/regulator-auo-pdim"}}),
    ("imx8mp", {**CELL, "pwm": None, "vblon": None}, {PANEL: {"backlight": None}}),
    *(("imx8mp", {**CELL, "vcom": "i2c", "wp": f"gpio:7{suffix}"},
       {"/i2c": ON, "/i2c/vcom@74": {"reg": "116", "panel": PANEL, "wp-gpios": f"/gpio 7 {flag}"}})
      for suffix, flag in (("", 1), (":low", 1), (":high", 0))),
    ("imx8mp", {"clock": "141.2MHz"}, {f"{PANEL}/panel-timing": {"clock-frequency": "141200000"},
                                       "/bridge": {"assigned-clock-rates": "0 988400000"}}),
    ("imx8mp-nxp", {"mapping": "jeida-24"}, {"/ldb/lvds-channel@0": {"fsl,data-mapping": "jeida"}}),
    ("cm4", {"model": BAR}, {f"{PANEL}/panel-timing": {"clock-frequency": "93750000"},
                             f"{BRIDGE}/ports/port@0/endpoint": {"data-lanes": "1 2 3"}}),
    ("rcar", {"host": "twin"}, {"/lvds0": {"renesas,companion": "/lvds1"}}),
    ("imx8qxp-nxp", {"host": "tx"}, {"/ldb": {"fsl,dual-channel": ""}, "/aux-phy": ON,
                                     "/ldb2": OFF, "/panel": OFF, "/dsi": OFF}),
    ("imx95", {"model": BAR}, {"/ldb": {"assigned-clock-rates": "3780000000 630000000"}}),
    ("rk3288-soc", {"model": BAR}, {f"{PANEL}/panel-timing": {"clock-frequency": "84858000"}}),
    ("imx6", {"host": "channel0"}, {"/ldb": {"fsl,dual-channel": ""}}),
])
def test_options(board, host, options, wanted):
    bare = board(host)
    assert_has(bare.read(bare.result(**options)), wanted)


@pytest.mark.parametrize("host, model, hz", [
    ("imx8mp", "P320HVN03.0", 50), ("imx8mp", BAR, 59.94), ("imx8mp-nxp", "T320HVN06.0", 48),
    ("sn65dsi84", "P320HVN03.0", 50), ("cm4", "P320HVN03.0", 48)])
def test_refresh(board, host, model, hz):
    bare = board(host)
    timing = bare.read(bare.result(model=model, refresh=hz))[f"{PANEL}/panel-timing"]
    width, height = (sum(int(timing[name]) for name in timing if name[0] == axis) for axis in "hv")
    assert int(timing["clock-frequency"]) / width / height == pytest.approx(hz, abs=0.01)


SECOND_HOST = '&i2c { second: bridge@2c { compatible = "ti,sn65dsi84"; reg = <0x2c>; }; };'
OTHER_PANEL = '/ { lcd { compatible = "acme,lcd"; backlight = <&old_light>; }; };'


@pytest.mark.parametrize("host, dts, options, status, said", [
    ("imx8mp", '&tx { compatible = "fsl,imx93-ldb"; };', {}, 1, ["one LVDS link", "SN65DSI84"]),
    ("rk3568", '/ { compatible = "rockchip,rk3566"; };', {}, 1, ["one LVDS link"]),
    ("imx8mp", '&tx { compatible = "acme,soc-lvds"; };', {}, 1, ["acme,soc-lvds", "i.MX8MP"]),
    ("imx8mp", '&tx { compatible = "acme,tx"; };', {}, 1, ["no LVDS transmitter", "acme,board"]),
    ("rk3568", '/ { compatible = "rockchip,rk3568"; }; /delete-node/ &twin;', {}, 1, ["'s 6.1"]),
    ("am62p", "", {"host": "other"}, 1, ["one LVDS link", "for --host there is tx"]),
    ("imx6", '/ { fb { compatible = "fsl,mxc_sdc_fb"; }; };', {}, 1, ["/fb shows", "mainline's"]),
    ("imx8mp", SECOND_HOST, {}, 2, ["--host", 'tx ("fsl', 'second ("ti']),
    ("imx8mp", SECOND_HOST, {"host": "second"}, 1, ["nothing feeds its port@0"]),
    ("imx8mp", "", {"host": "crtc"}, 1, ["fsl,imx8mp-lcdif", "for --host there is tx"]),
    ("am62-ti", "&tx { /delete-property/ ti,am65x-oldi-io-ctrl; };", {}, 1, ["no oldi nodes"]),
    ("imx8mp-nxp", "", {"model": BAR}, 1, ["[host-clock]", "74.25"]),
    ("cm4", "", {"refresh": "60"}, 1, ["125 MHz", "leave out --refresh"]),
    ("cm4", "", {"clock": "148.5MHz"}, 1, ["[host-pll]"]),
    ("imx8mp", "", {"clock": "74.25MHz"}, 1, ["106 to 164 MHz"]),
    ("imx8mp", "", {"mapping": "vesa-30"}, 1, ["[host-10-bits]"]),
    ("imx8mp", "", {"vdd": "gpio:15"}, 1, ["in use by /leds/led", "claims 0, 1, 4, 5"]),
    ("imx8mp", "", {"vdd": "gpio:14"}, 1, ["in use by /regulator-12v"]),
    ("imx8mp", "", {"vdd": "gpio:2"}, 1, ["[pin-conflict]", "switch together"]),
    ("imx8mp", "", {"vdd": "gpio:16"}, 1, ["0 to 15"]),
    ("imx6", OTHER_PANEL, {}, 1, ["channel 0 of &pwm", "in use by /backlight "]),
    ("imx6", OTHER_PANEL + "/ { spare: pwm2 { #pwm-cells = <2>; }; };", {}, 1, ["uses &spare"]),
    ("imx8mp", "", {"pinctrl": "led_pins"}, 1, ["in use by /leds"]),
    ("imx8mp", '&gpio { status = "reserved"; };', {}, 1, ['"reserved"']),
    ("imx8mp", "&reg_12v { regulator-always-on; };", {"vdd": "reg_12v"}, 1, ["[vdd-always-on]"]),
    ("imx8mp", "&i2c { io@74 { reg = <0x74>; }; };", {**CELL, "vcom": "i2c"}, 1, ["same address"]),
    ("imx8mp", "&pwm { #pwm-cells = <2>; };", {"pwm": "pwm:inverted"}, 2, ["cannot invert"]),
    *(("imx8mp", "", options, 2, said) for options, *said in (
        ({"vdd": "gpio9:1"}, "no label 'gpio9'", "among gpio"),
        ({"vdd": "/soc/gpio:1"}, "no node /soc/gpio"),
        ({"vdd": "gpio"}, "add :LINE", "among reg_12v"),
        ({"det": "gpio"}, "NODE:LINE"), ({"det": "gpio:-1"}, "NODE:LINE"),
        ({"det": "gpio:4:inverted"}, "NODE:LINE"), ({"det": "gpio:4294967300"}, "NODE:LINE"),
        ({"pwm": "gpio"}, "is no PWM controller", "among pwm"), ({"pwm": "pwm:1:2"}, "CHANNEL"),
        ({"pinctrl": "/"}, "no pin group"), ({**CELL, "vcom": "pins"}, "no I2C bus"),
        ({"model": None}, "--model"), ({"vdd": None}, "--vdd"), ({"vddb": None}, "--vddb"),
        ({"pwm": None, "vblon": None}, "--pwm"), ({"model": "P320HVN04"}, "several models"),
        ({"model": "P320HVN04.0"}, "--vddb", "no such pin"), ({"vcom": "i2c"}, "no such pin"),
        ({"model": "T320HVN06.0", "bit_sel": "gpio:5"}, "no such pin"),
        ({**CELL, "wp": "gpio:5"}, "--vcom"), ({"rotation": "45"}, "270"),
        ({"mapping": "spwg"}, "vesa-24"), ({"clock": "fast"}, "141.2MHz"),
        ({"vdd_fall": "0.1s"}, "milliseconds"), ({"vdd_fall": "100000"}, "0 to 10000"),
        ({"refresh": "30"}, "47 to 63 Hz"), ({"refresh": "pal"}, "59.94"),
        ({"patched": "clock"}, "no such limit"), ({"vdd": "reg_12v", "vddb": "reg_12v"}, "its own"),
        ({"output": "out.dts"}, ".dtsi"))),
    ("imx8mp", "", {"output": "absent/out.dtb"}, 1, ["No such file"]),
])
def test_refusal(board, tmp_path, host, dts, options, status, said):
    found, output = board(host, dts).overlay(**options)
    assert found == status and [words for words in said if words not in output] == [], output
    assert [path.name for path in tmp_path.iterdir()] == ["base.dtb"]


def test_am62_with_tis_oldi_nodes(board):
    bare = board("am62-ti", """&tx { oldi-txes { oldi@0 { reg = <0>; OFF; ports { }; };
                                     oldi@1 { reg = <1>; OFF; ti,secondary-oldi; }; }; };""")
    status, said = bare.overlay()
    assert status == 0 and "[single-link]" not in said and "[link-first]" in said
    assert_has(bare.read(bare.work / "out.dtb"), {
        "/dss/oldi-txes/oldi@0": {**ON, "ti,companion-oldi": "/dss/oldi-txes/oldi@1"},
        "/dss/oldi-txes/oldi@1": {**ON, "ti,companion-oldi": None}})


def test_a_label_needs_symbols(board):
    status, said = board("imx8mp", symbols=False).overlay(vdd="gpio:1")
    assert status == 2 and "dtc -@" in said and "among /gpio" in said


def test_a_backlight_of_no_panel_is_replaced_only_for_its_pins(board):
    bare = board("imx6", "&old { /delete-property/ backlight; };")
    assert bare.read(bare.result())["/backlight"]["status"] == "disabled"
    assert "status" not in bare.read(bare.result(pwm="pwm:1"))["/backlight"]


def test_it_replaces_its_own_panel(board, tool, tmp_path):
    bare = board("imx8mp")
    bare.result(**CELL, vcom="i2c").replace(bare.blob)
    nodes = bare.read(bare.result(**CELL, vcom="i2c", vdd="gpio:3", vblon="gpio:1"))
    assert_has(nodes, {PANEL: OFF, VDD: OFF, LIGHT: OFF, f"{VDD}-2": {"gpio": "/gpio 3 0"},
                       "/i2c/vcom@74": {"panel": f"{PANEL}-2"}})


def test_it_never_overwrites_its_input(board, tmp_path):
    bare = board("imx8mp")
    before = bare.blob.read_bytes()
    (tmp_path / "soft.dtb").symlink_to(bare.blob)
    (tmp_path / "hard.dtb").hardlink_to(bare.blob)
    for name in ("base.dtb", "soft.dtb", "hard.dtb"):
        status, said = bare.overlay(name)
        assert status == 2 and "overwrite the input" in said
    assert bare.blob.read_bytes() == before


WORDS = ["--model", "P320HVN04.0", "--vdd", "/gpio:1", "--pwm", "/pwm"]


def test_a_failed_write_leaves_the_old_file(board, tool, tmp_path):
    blob, out = board("imx8mp").blob, tmp_path / "out.dtb"
    out.write_text("old")
    status, said = tool("overlay", blob, *WORDS, "-o", out,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
    assert status == 1 and "File too large" in said and out.read_text() == "old"
    assert sorted(tmp_path.iterdir()) == [blob, out]


def test_a_running_tree_to_standard_output_with_no_other_program(board, tmp_path):
    bare = board("imx8mp", '/ { model = "A */ board /*"; };')
    for path in [*bare.read(bare.blob), "/__symbols__"]:
        folder = tmp_path / f"live{path}"
        folder.mkdir()
        (folder / "name").write_text(f"{folder.name}\0")
        for name in subprocess.check_output(["fdtget", "-p", bare.blob, path], text=True).split():
            value = subprocess.check_output(["fdtget", "-t", "bu", bare.blob, path, name])
            (folder / name).write_bytes(bytes(map(int, value.split())))

    source = subprocess.run([AUO_PANEL, "overlay", tmp_path / "live", *WORDS], env={"PATH": ""},
                            capture_output=True, check=True).stdout
    subprocess.run(["dtc", "-q", "-@", "-o", "o.dtbo", "-"], input=source, cwd=tmp_path, check=True)
    subprocess.run(["fdtoverlay", "-i", "base.dtb", "-o", "merged.dtb", "o.dtbo"], cwd=tmp_path,
                   check=True)
    assert bare.read(tmp_path / "merged.dtb") == bare.read(bare.result(**CELL, vblon=None))
