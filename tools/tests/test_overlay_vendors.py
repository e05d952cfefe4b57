# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel overlay on a board that is in use: what it chooses, takes over, and tells."""

import pytest

BAR = "P370IVN02.0"
OKAY = 'status = "okay";'
EDP, RGB = f"&edp {{ {OKAY} }};", f"&rgb {{ {OKAY} }};"
GPLL, VPLL = "4", "5"


@pytest.mark.parametrize("dts, model, port, pll, clock", [
    ("", "P320HVN03.0", 1, VPLL, None), (RGB, BAR, 1, VPLL, None),
    (EDP, "P320HVN03.0", 2, GPLL, None),
    (EDP, BAR, 2, GPLL, "91385000"),    # 1188 MHz over 13, as eDP retunes VPLL
    (f"&tx_in_vp2 {{ {OKAY} }};", BAR, 2, VPLL, None),
    (f"&tx_in_vp2 {{ {OKAY} }};" + RGB, BAR, 1, VPLL, None),
    ("&vp0 { rockchip,plane-mask = <0x15>; }; &vp2 { rockchip,plane-mask = <0x2a>; };",
     BAR, 2, VPLL, None),
])
def test_rk3568s_video_port(board, dts, model, port, pll, clock):
    bare = board("rk3568-vop", dts)
    nodes = bare.read(bare.result(model=model))
    for lvds in ("/lvds", "/lvds1"):
        assert [nodes[f"{lvds}/ports/port@0/endpoint@{n}"]["status"] == "okay"
                for n in (0, 1)] == [port == 1, port == 2]
    assert nodes["/vop"]["assigned-clocks"].split()[1] == str(223 + port)
    assert nodes["/vop"]["assigned-clock-parents"].split()[1] == pll
    assert nodes.get("/panel-auo/panel-timing", {}).get("clock-frequency") == clock
    assert nodes["/display-subsystem"]["ports"] == "/vop/ports"


def test_rk3568s_planes_are_shared_out_again(board):
    bare = board("rk3568-vop", RGB + "&vp2 { rockchip,plane-mask = <0x3f>; };")
    status, said = bare.overlay()
    assert status == 0 and "In vp2, this changes rockchip,plane-mask" in said
    assert bare.read(bare.work / "out.dtb")["/vop/ports/port@2"]["rockchip,plane-mask"] == "0"


@pytest.mark.parametrize("compatible", ["rockchip,rkcif-mipi-lvds", "acme,csi-lvds"])
def test_a_camera_is_no_transmitter(board, compatible):
    status, said = board("imx8mp", f"""&tx {{ compatible = "fsl,imx93-ldb"; }};
        / {{ capture: capture {{ compatible = "{compatible}"; }}; }};""").overlay()
    assert status == 1 and "one LVDS link" in said and "capture" not in said


def old_light(text):
    return f"&old_light {{ {text} }};"


GROUP = "pinctrl-0 = <&pins>;"


@pytest.mark.parametrize("host, dts, options, told, untold", [
    ("imx6", old_light("pwms = <&pwm 0 5000 1>;"), {}, "add :inverted", None),
    ("imx6", old_light("brightness-levels = <255 0>;"), {}, "add :inverted", None),
    ("imx6", old_light("pwms = <&pwm 0 5000 1>;"), {"pwm": "pwm:inverted"}, "", "Polarity"),
    ("imx6", "", {"pwm": "pwm:inverted"}, "leave out :inverted", None),
    ("imx6", old_light("enable-gpios = <&gpio 3 1>;"), {}, "--vblon has it the other way", None),
    ("imx6", "&old { enable-gpios = <&gpio 1 1>; };", {}, "add :low", "nothing sets"),
    ("imx6", "&old { enable-gpios = <&gpio 9 0>; };", {}, "nothing sets its enable-gpios", None),
    ("imx6", old_light("power-supply = <&reg_12v>;"), {}, "the supply reg_12v", None),
    ("imx6", old_light("power-supply = <&reg_12v>;"), {"vdd": "reg_12v"}, "", "nothing sets"),
    ("imx6", old_light(GROUP), {"pwm": "pwm:1"}, "pin group pins (see --pinctrl)", "takes over"),
    ("imx6", old_light(GROUP), {}, "takes over the pin group", "nothing sets"),
    ("imx8mp-nxp", "", {}, "this changes fsl,data-mapping, fsl,data-width", "even pixels"),
    ("imx8mp-nxp", "&lvds_bridge { port { dual-lvds-even-pixels; }; };", {}, "even pixels", None),
    ("rk3288-vendor", "&tx { rockchip,data-swap; };", {}, "rockchip,data-swap", None),
    ("imx8mp", '/ { light { compatible = "pwm-backlight"; }; };',
     {"model": "P320HVN04.0", "vddb": None, "pwm": None, "vblon": None}, "&{/light}", None),
])
def test_nothing_is_lost_in_silence(board, host, dts, options, told, untold):
    status, said = board(host, dts).overlay(**options)
    assert status == 0 and told in said and (untold is None or untold not in said), said


def test_a_pin_brings_its_group(board):
    bare = board("imx6", old_light(GROUP) + "&{/pinctrl} { rails: rail-pins { }; };")
    rail = bare.read(bare.result(pinctrl="rails"))["/regulator-auo-vdd"]
    assert rail["pinctrl-0"] == "/pinctrl/rail-pins /pinctrl/panel-pins"


@pytest.mark.parametrize("user, options", [
    ("pwm", {}), ("gpio", {}), ("i2c", {"det": "/i2c/io@20:0"}),
    ("i2c", {"model": "P320HVN04.0", "vddb": None, "vcom": "i2c"})])
def test_a_pins_controller_gets_its_clock(board, user, options):
    bare = board("imx8mp", f"""/ {{ gate: gate {{ #clock-cells = <0>; OFF; }}; }};
        &i2c {{ io@20 {{ compatible = "acme,io"; gpio-controller; #gpio-cells = <2>; }}; }};
        &{user} {{ clocks = <&gate>; }};""")
    assert bare.read(bare.result(**options))["/gate"]["status"] == "okay"


def test_an_am67a_keeps_its_hdmi(board):
    bare = board("am62-ti", """&tx { compatible = "ti,am62p51-dss"; };
        / { hdmi { compatible = "sil,sii9022"; port { END(hdmi_in, dpi_out); }; };
            dss1 { compatible = "ti,am62p52-dss"; CELLS; PORT(0, END(dpi_out, hdmi_in)); }; };""")
    assert "status" not in bare.read(bare.result())["/hdmi"]
