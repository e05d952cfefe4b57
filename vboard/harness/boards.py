# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree source for variations of the virtual board, for Panel.dts."""

from __future__ import annotations

from judge import datasheet

EXPANDER = "&connector { vboard,expander; };"
IN_BACKGROUND = "&auo_panel { auo,light-in-background; };"
KEEP_PICTURE = "&auo_panel { auo,keep-boot-picture; };"
UNREADABLE_PWM = "&connector { vboard,pwm-unreadable; };"
CONSOLE = "&host { vboard,console; };"
LATE_STOP = "&host { vboard,late-stop; };"
LINK_FIRST = "&host { vboard,link-first; };"
NEEDS_PRIMARY = "&host { vboard,needs-primary; };"
# As the overlays set one up, on a host that goes dark when a player ends
SIGN = CONSOLE + NEEDS_PRIMARY + IN_BACKGROUND
# An open cell's backlight on mainline's lp855x, which lights itself at probe
LP8556 = """
    &i2c { #address-cells = <1>; #size-cells = <0>;
           lp8556: backlight@2c { compatible = "ti,lp8556"; reg = <0x2c>;
                                  dev-ctrl = /bits/ 8 <0x85>; init-brt = /bits/ 8 <0x80>; }; };
    &auo_panel { backlight = <&lp8556>; };
    /delete-node/ &auo_backlight;"""
# A second consumer of a rail, switched through its "on" file
LOAD = 'VB_SLOT_NODE {{ load {{ compatible = "vboard,load"; vin-supply = <&auo_{rail}>; }}; }};'


def _rails(model: str) -> tuple[str, ...]:
    return ("vdd", "vddb") if datasheet.find(model).is_module else ("vdd",)


def _high_at_boot(lines: list[str]) -> str:
    return "&connector { vboard,high-at-boot = " + ", ".join(f'"{n}"' for n in lines) + "; };"


def mapping(name: str) -> str:
    return f'&auo_panel {{ data-mapping = "{name}"; }};'


def volts(rail: str, microvolts: int) -> str:
    return (f"&auo_{rail} {{ regulator-min-microvolt = <{microvolts}>; "
            f"regulator-max-microvolt = <{microvolts}>; }};")


def backlight(text: str) -> str:
    return f"&auo_backlight {{ {text} }};"


def shutdown_hook(when: str) -> str:
    """The host's hook runs "first", "late" or, for "none", never."""
    return "" if when == "first" else f'&host {{ vboard,shutdown = "{when}"; }};'


def reset_at(when: str) -> str:
    """The host stops a bootloader's link at "probe", or at the first "modeset"."""
    return f'&host {{ vboard,reset-at = "{when}"; }};'


def link_delay(ms: int) -> str:
    return f"&host {{ vboard,link-delay-us = <{ms * 1000}>; }};"


def no_off_on_delay(model: str) -> str:
    return "".join(f"&auo_{rail} {{ /delete-property/ off-on-delay-us; }};"
                   for rail in _rails(model))


def fallible_rails(model: str) -> str:
    """Regulators that report a failure to switch."""
    return "".join(f'&auo_{rail} {{ compatible = "vboard,regulator"; }};' for rail in _rails(model))


def always_on(model: str) -> str:
    return _high_at_boot([f"{rail}_en" for rail in _rails(model)]) + "".join(
        f"&auo_{rail} {{ regulator-always-on; regulator-boot-on; }};" for rail in _rails(model))


def lit_at_boot(model: str, pins: bool = False, vblon: bool = True) -> str:
    """The bootloader shows a picture."""
    lines = [f"{rail}_en" for rail in _rails(model)] + ["lvds"]
    lines += ["lvds_sel"] * pins + ["vblon"] * vblon
    return (_high_at_boot(lines) +
            "&connector { vboard,pwm-at-boot = <AUO_PWM_PERIOD_NS (AUO_PWM_PERIOD_NS / 2)>; };" +
            "".join(f"&auo_{rail} {{ regulator-boot-on; }};" for rail in _rails(model)))


def panel_timing(clock: int, horizontal: tuple[int, ...], vertical: tuple[int, ...],
                 more: str = "") -> str:
    """Each direction is (active, front porch, sync, back porch)."""
    names = ("active", "front-porch", "sync-len", "back-porch")
    lines = [f"{axis}{name} = <{value}>;" for axis, values in (("h", horizontal), ("v", vertical))
             for name, value in zip(names, values)]
    return (f"&auo_panel {{ panel-timing {{ clock-frequency = <{clock}>; "
            f"{' '.join(lines)} {more} }}; }};")


def one_input(*rails: str) -> str:
    """These regulators are fed from one parent, labelled mains."""
    return ('VB_SLOT_NODE { mains: mains { compatible = "regulator-fixed"; '
            'regulator-name = "mains"; }; };' +
            "".join(f"&auo_{rail} {{ vin-supply = <&mains>; }};" for rail in rails))


def switched_by_parent(more: str = "") -> str:
    """VDD's own node has no switch. Its parent, labelled auo_up, has."""
    return f"""
        VB_SLOT_NODE {{ auo_up: up {{ compatible = "regulator-fixed"; regulator-name = "up";
                                      gpio = <AUO_VDD_GPIO>; enable-active-high;
                                      startup-delay-us = <1000>; {more} }}; }};
        &auo_vdd {{ /delete-property/ gpio; /delete-property/ startup-delay-us;
                    /delete-property/ off-on-delay-us; vin-supply = <&auo_up>; }};"""
