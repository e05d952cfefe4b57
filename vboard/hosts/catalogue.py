# SPDX-License-Identifier: GPL-2.0-only
"""The real hosts, and what each needs of the kernel."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from judge.datasheet import Datasheet

DTS = Path(__file__).resolve().parent / "dts"
# The hardware, and the drivers that a board has whatever its panel
BOARD_MODULES = ("auo-vboard", "auo-vboard-soc", "pwm_bl")
# As in the shipped overlays
LIGHT_IN_BACKGROUND = "&auo_panel { auo,light-in-background; };"


@dataclass(frozen=True)
class Host:
    name: str
    title: str
    card: str  # the DRM driver's name, for modetest -M
    drivers: tuple[str, ...]
    pwm: tuple[str, ...] = ()  # the driver of its own PWM, if that drives PDIM
    lack: Callable[[Path], str] = lambda kernel: ""  # why a built kernel cannot run it
    slow_start: bool = False  # it takes more than t2's 50 ms to start its link
    link_first: bool = False  # it starts its link before it calls prepare()
    own_error: str = ""  # what its driver logs on some kernels, with any panel
    dsi: bool = False  # its format pins are strapped, as Documentation/hosts.md advises

    @property
    def dts(self) -> str:
        return str(DTS / f"{self.name}.dtsi")

    @property
    def board(self) -> tuple[str, ...]:
        """The modules to load before the panel's driver and the host's."""
        return BOARD_MODULES + self.pwm

    def impossible(self, sheet: Datasheet) -> tuple[str, ...]:
        """The rules that no panel driver can keep behind this host, even from a cold boot."""
        if self.link_first:
            return ("t2", "t8")
        return ("t2",) if self.slow_start and sheet.limits["t2"][1] else ()

    def is_to_blame(self, problem: str) -> bool:
        return bool(self.own_error) and self.own_error in problem


def _no_oldi(kernel: Path) -> str:
    if (kernel / "drivers/gpu/drm/tidss/tidss_oldi.o").exists():
        return ""
    return "this kernel's tidss has no driver for the AM62's LVDS; use KERNEL=7.x"


def _drops_its_panel(kernel: Path) -> str:
    """Linux 7.3's puts the panel, and clears the pointer through which it makes every call."""
    if b"drm_panel_put" not in (kernel / "drivers/gpu/drm/rockchip/rockchip_lvds.o").read_bytes():
        return ""
    return "this kernel's rockchip_lvds never calls any panel's driver; use KERNEL=6.12"


def _no_stm_lvds(kernel: Path) -> str:
    if (kernel / "drivers/gpu/drm/stm/lvds.o").exists():
        return ""
    return "this kernel has no driver for the STM32MP25's LVDS; use KERNEL=7.x"


HOSTS = {host.name: host for host in (
    Host("imx8mp", "i.MX8MP", "imx-lcdif", ("fsl-ldb", "imx-lcdif")),
    Host("am62", "AM62", "tidss", ("tidss",), lack=_no_oldi),
    Host("ek874", "RZ/G2E", "rcar-du", ("rcar_lvds", "rcar-du-drm"), pwm=("pwm-rcar",)),
    Host("imx6q", "i.MX6Q", "imx-drm", ("imx-ipu-v3", "imxdrm", "imx-ldb")),
    Host("sn65dsi84", "SN65DSI84", "imx-lcdif", ("ti-sn65dsi83", "imx-lcdif"), dsi=True),
    Host("lt9211", "LT9211", "imx-lcdif", ("lontium-lt9211", "imx-lcdif"), dsi=True,
         slow_start=True),
    Host("rk3288", "RK3288", "rockchip", ("rockchipdrm",), lack=_drops_its_panel),
    Host("stm32mp25", "STM32MP25", "stm", ("lvds", "stm-drm"), lack=_no_stm_lvds, link_first=True,
         own_error="Disabling all crtc's during unload failed"),
)}


def find(name: str) -> Host:
    if name.lower() not in HOSTS:
        raise ValueError(f"unknown host '{name}'; use one of {', '.join(HOSTS)}")
    return HOSTS[name.lower()]
