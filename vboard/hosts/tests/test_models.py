# SPDX-License-Identifier: GPL-2.0-only
"""The register models show a fault when there is one."""

import pytest

from harness import boards
from harness.tree import Panel
from hosts import link
from hosts.catalogue import HOSTS

pytestmark = pytest.mark.slow

NO_FLAGS = ("&auo_port_odd { /delete-property/ dual-lvds-odd-pixels; };"
            "&auo_port_even { /delete-property/ dual-lvds-even-pixels; };")
CROSSED = NO_FLAGS + ("&auo_port_odd { dual-lvds-even-pixels; };"
                      "&auo_port_even { dual-lvds-odd-pixels; };")
PANEL_LVDS = boards.panel_timing(148500000, (1920, 88, 44, 148), (1080, 4, 5, 36)) + """
    &auo_panel {
        compatible = "panel-lvds";
        power-supply = <&auo_vdd>;
        width-mm = <698>;
        height-mm = <393>;
    };"""


def light(b, board, drivers):
    b.load(*board, *drivers)
    b.sleep(3)


@pytest.mark.parametrize("name, dts, expected", [
    ("ek874", CROSSED, (2, "even", "vesa-24")),
    ("sn65dsi84", CROSSED, (2, "even", "vesa-24")),
    ("lt9211", CROSSED, (2, "even", "vesa-24")),
    ("stm32mp25", CROSSED, (2, "even", "vesa-24")),
    ("sn65dsi84", NO_FLAGS, (1, "all", "vesa-24")),
    ("imx6q", '&ldb { /delete-property/ fsl,dual-channel; };', (1, "all", "vesa-24")),
    ("rk3288", "&auo_panel { /delete-property/ data-mapping; };", (2, "odd", "18 bits")),
], ids=["ek874", "sn65dsi84", "lt9211", "stm32mp25", "sn65dsi84-single", "imx6q", "rk3288"])
def test_a_wrong_tree_shows_in_the_registers(on_host, name, dts, expected):
    record = on_host(name, light, dts=dts)
    [lit] = link.when_lit(record.judge(), record.captures[0])
    assert (lit.links, lit.first_link, lit.mapping) == expected


def test_the_bar_needs_its_own_video_pll(on_host):
    record = on_host("imx8mp", light, "P370IVN02.0",
                     dts="&lvds_bridge { assigned-clock-rates = <1039500000>; };")
    assert record.last("pixel_khz") == 1039500 // 12


@pytest.mark.parametrize("name, late", [("imx8mp", False), ("ek874", True)])
def test_a_driver_that_drops_vdd_at_once_breaks_t5(on_host, name, late):
    record = on_host(name, light, "P320HVN04.0", dts=PANEL_LVDS, driver="panel-lvds")
    late = late and "Linux version 6.1." not in record.log  # which stops the link in time
    assert record.verdicts()["t5"].status == ("broken" if late else "ok")


def test_rockchip_is_left_out_only_where_it_powers_no_panel(machine, tmp_path):
    host = HOSTS["rk3288"]
    record = machine.run(light, [Panel("P320HVN04.0", host_dts=host.dts, dts=PANEL_LVDS)], tmp_path,
                         board=host.board, drivers=("panel-lvds", *host.drivers))
    assert record.signal("lvds").rises()
    assert (not record.signal("vdd").rises()) == bool(host.lack(machine.kernel))
