# SPDX-License-Identifier: GPL-2.0-only
"""A host's file as a user edits and builds it."""

import re

import pytest

END = "/* ---- end of the example pins ---- */"
NO_VDD, NO_VDDB = ((f"#define AUO_{rail}_GPIO", "//") for rail in ("VDD", "VDDB"))


def added(text):
    return END, f"{text}\n{END}"


@pytest.mark.parametrize("host, edit, mention", [
    ("imx8mp-evk", NO_VDD, "AUO_VDD_GPIO (the 12 V switch) or AUO_VDD_SUPPLY"),
    ("imx8mp-evk", NO_VDDB, "AUO_VDDB_GPIO (the 24 V switch) or AUO_VDDB_SUPPLY"),
    ("imx8mp-evk", ("#define AUO_PWM", "//"), "define AUO_PWM(period)"),
    ("imx8mp-evk", added("#define AUO_VDD_SUPPLY &reg_per_12v"), "remove AUO_VDD_GPIO"),
    ("imx8mp-evk", added("#define AUO_VDDB_SUPPLY &reg_24v"), "remove AUO_VDDB_GPIO"),
    ("imx8mp-evk", ("#include AUO_MODEL", '#include "panels/common.dtsi"'), "AUO_COMPATIBLE"),
    ("imx8mp-evk", added("&auo_vdd { pinctrl-0 = <&pinctrl_lvds_en>; };"), "define AUO_PINCTRL"),
    ("cm4-sn65dsi84", ("#define AUO_BRIDGE_I2C", "//"), "Define AUO_BRIDGE_I2C"),
])
def test_a_mistake_is_named(compile_overlay, tmp_path, host, edit, mention):
    done = compile_overlay(host, "P320HVN03.0", edit)
    assert done.returncode == 1 and mention in done.stderr and "syntax error" not in done.stderr
    assert not (tmp_path / "mine.dtbo").exists()


def test_an_unknown_model_lists_the_models(compile_overlay):
    done = compile_overlay("ek874", "P320HVN03")
    assert done.returncode == 1 and "P320HVN03.0 P320HVN04.0" in done.stderr


@pytest.mark.parametrize("fall", [0, 250])
def test_vdds_fall_is_added_to_t7(merge, read, fall):
    tree = read(merge("imx8mp-evk", "P320HVN03.0", added(f"#define AUO_VDD_FALL_MS {fall}")))
    assert tree.label("auo_vdd").cells("off-on-delay-us")[0] == 1000 * (500 + fall)


def test_an_open_cell_needs_no_vddb(merge, check):
    assert check(merge("imx8mp-evk", "P320HVN04.0", NO_VDDB))[0] == 0


def test_a_backlight_with_no_vblon_has_a_supply_that_switches_nothing(merge, check, read):
    blob = merge("ek874", "P320HVN03.0", ("#define AUO_VBLON_GPIO", "//"))
    tree = read(blob)
    [(supply, _)] = tree.references(tree.label("auo_backlight"), "power-supply")
    assert "regulator-always-on" in supply and "gpio" not in supply
    assert check(blob)[0] == 0


def test_a_boards_own_regulators(boards, merge, read):
    tree = read(merge("imx8mp-evk", "P320HVN03.0", NO_VDD, NO_VDDB, added("""
        #define AUO_VDD_SUPPLY &reg_per_12v
        #define AUO_VDDB_SUPPLY &reg_audio_pwr
        #define AUO_PINCTRL &pinctrl_lvds_en""")))
    panel = tree.label("auo_panel")
    for name, label in (("vdd-supply", "reg_per_12v"), ("vddb-supply", "reg_audio_pwr"),
                        ("pinctrl-0", "pinctrl_lvds_en")):
        assert panel[name] == tree.label(label)["phandle"]
        assert tree.label(label) == read(boards / "imx8mp-evk.dtb").label(label)
    assert not [path for path in tree if "regulator-auo" in path]


def test_pads_are_muxed_when_vdds_regulator_probes(boards, read):
    tree = read(boards / "sk-am62-p320hvn03.0.dtb")
    assert tree.label("auo_vdd")["pinctrl-0"] == tree.label("auo_pins")["phandle"]
    assert tree.label("auo_vdd").strings("pinctrl-names") == ["default"]


# Each parameter of the Raspberry Pi's, and the properties that it changes.
PARAMETERS = {
    "rotation": "auo_panel rotation:0", "mapping": "auo_panel data-mapping",
    "bridge_addr": "auo_bridge reg:0", "bridge_en_gpio": "auo_bridge enable-gpios:4",
    "pwm_gpio": "auo_pwm_pin pins auo_pwm_pin function auo_backlight pwms:4",
    "vdd_gpio": "auo_vdd gpio:4", "vblon_gpio": "auo_backlight enable-gpios:4",
    "no_vblon": "auo_backlight enable-gpios?=0 auo_backlight post-pwm-on-delay-ms?=0",
}


@pytest.mark.parametrize("model, more", [
    ("p320hvn03.0", {"vddb_gpio": "auo_vddb gpio:4", "det_gpio": "auo_panel det-gpios:4",
                     "no_det": "auo_panel det-gpios?=0"}),
    ("p320hvn04.0", {"wp_gpio": "auo_vcom wp-gpios:4"}),
])
def test_dtoverlay_parameters(boards, read, model, more):
    overlay = read(boards.parent / f"cm4-sn65dsi84-{model}.dtbo")
    labels = {overlay.label(name)["phandle"]: name for name in overlay["/__symbols__"]}

    found = {}
    for name, value in overlay["/__overrides__"].items():
        words = []
        for phandle, target in re.findall(rb"(....)([^\0{]*)[^\0]*\0", value, re.S):
            words += [labels[phandle], target.decode()]
            changed = re.match(r"[\w-]+", words[-1])[0]
            assert changed in overlay.label(words[-2]) or changed == "rotation"
        found[name] = " ".join(words)
    assert found == PARAMETERS | more
