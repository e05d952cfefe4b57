# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay, applied to its board as built from the kernel's source."""

import json
import re
import shutil
import subprocess

import pytest

from harness.paths import TOP
from judge.datasheet import DATASHEETS

HOSTS = sorted(path.stem for path in TOP.glob("dt-bindings/overlays/hosts/*.dtso"))
# vc4 finds its bridge only through a port, which mainline's binding for it leaves out.
UNAVOIDABLE = {"cm4-sn65dsi84": {
    ": dsi@7e700000: Unevaluated properties are not allowed ('port' was unexpected)"}}


def get(blob, node, name, kind="u"):
    return subprocess.check_output(["fdtget", "-t", kind, blob, node, name], text=True).split()


@pytest.mark.parametrize("host", HOSTS)
def test_no_new_complaint(boards, validate, host, tmp_path):
    blobs = [boards / f"{host}-{model.lower()}.dtb" for model in DATASHEETS]
    spoilt = shutil.copy(blobs[0], tmp_path / "spoilt.dtb")
    subprocess.run(["fdtput", "-t", "s", spoilt, "/panel-auo", "data-mapping", "jeida-18"],
                   check=True)

    before, wrong, *after = validate(boards / f"{host}.dtb", spoilt, *blobs)
    for complaints in after:
        assert complaints - before == UNAVOIDABLE.get(host, set())
    assert "jeida-18" in "".join(wrong - before)


@pytest.mark.parametrize("model", DATASHEETS)
@pytest.mark.parametrize("host", HOSTS)
def test_within_the_datasheet(boards, check, host, model):
    blob, limits = boards / f"{host}-{model.lower()}.dtb", DATASHEETS[model].limits
    status, result = check(blob)
    assert (status, result["findings"]) == (0, [])
    assert result["panels"] == [{"node": "/panel-auo", "model": model}]
    assert get(blob, "/panel-auo", "data-mapping", "s") == ["vesa-24"]
    assert get(blob, "/panel-auo", "auo,light-in-background") == []
    for rail, name, fall in (("vdd", "t7", 100), ("vddb", "T7", 0)):
        if name in limits:
            assert get(blob, f"/regulator-auo-{rail}", "off-on-delay-us") == [
                str(1000 * (limits[name][0] + fall))]

    if "PWM" in limits:
        period, (low, high), [steps], [t3] = (
            list(map(int, get(blob, "/backlight-auo", name))) for name in
            ("pwms", "brightness-levels", "num-interpolated-steps", "post-pwm-on-delay-ms"))
        assert limits["PWM"][0] <= 1e9 / period[2] <= limits["PWM"][1]
        # No datasheet promises uniform light under 5 %. The margin is for a PWM of 512 steps.
        lowest = 100 * (low + (high - low) // steps) / high
        assert lowest - max(limits["duty"][0], 5) == pytest.approx(0.2, abs=0.02)
        assert t3 == limits["T3"][0]


@pytest.mark.parametrize("model, megahertz", [("p320hvn03.0", 148.5), ("p370ivn02.0", 90)])
def test_imx8mp_pll(boards, model, megahertz):
    blob = boards / f"imx8mp-evk-{model}.dtb"
    [bridge] = get(blob, "/__symbols__", "lvds_bridge", "s")
    assert get(blob, bridge, "assigned-clock-rates") == ["0", str(int(7e6 * megahertz))]


def test_hdmi_keeps_off_the_imx6s_video_pll(boards, kernel):
    blob = boards / "imx6q-sabresd-p320hvn03.0.dtb"
    [ccm] = get(blob, "/__symbols__", "clks", "s")
    header = kernel / "include/dt-bindings/clock/imx6qdl-clock.h"
    names = {number: name for name, number in re.findall(r"_CLK_(\w+)\s+(\d+)", header.read_text())}
    parents = dict(zip(*([names[number] for number in get(blob, ccm, name)[1::2]]
                         for name in ("assigned-clocks", "assigned-clock-parents"))))
    assert parents == {
        **{f"LDB_DI{di}_SEL": "PLL5_VIDEO_DIV" for di in (0, 1)},
        **{f"IPU{ipu}_DI{di}_PRE_SEL": "PLL2_PFD0_352M" for ipu in (1, 2) for di in (0, 1)}}


# Edits are fdtput's arguments, with a label in place of the node, and SELF for its phandle.
@pytest.mark.parametrize("board, edits, rule, mention", [
    ("imx8mp-evk-p370ivn02.0", ["-d lvds_bridge assigned-clock-rates"], "host-pll", "630000000"),
    ("imx8mp-evk-p320hvn03.0", ["-ts lcdif2 status disabled"], "disabled", "32e90000"),
    ("imx8mp-evk-p320hvn03.0", ["-ts pwm2 status disabled"], "disabled", "pwm@"),
    ("imx8mp-evk-p320hvn03.0", ["-ts auo_panel data-mapping vesa-30"], "host-10-bits", "i.MX8MP"),
    ("ek874-p320hvn03.0", ["-ts lvds1 status disabled"], "disabled", "feb90100"),
    ("ek874-p370ivn02.0", ["-ts auo_panel data-mapping jeida-30"], "host-10-bits", "jeida-24"),
    ("sk-am62-p320hvn03.0", ["-ts dss status disabled"], "disabled", "dss@"),
    ("sk-am62-p320hvn03.0", ["-tu oldi0 reg 1", "-tu oldi1 reg 0"], "links-crossed", "AM62"),
    ("imx6q-sabresd-p320hvn03.0", ["-d ldb fsl,dual-channel"], "single-link", "fsl,dual-channel"),
    ("imx6q-sabresd-p320hvn03.0", ["-ts ldb/lvds-channel@0 fsl,data-mapping jeida",
                                   "-tu ldb/lvds-channel@0 fsl,data-width 24"],
     "host-mapping", "overrides"),
    ("imx6q-sabresd-p320hvn03.0", ["-ts ldb/lvds-channel@0 fsl,data-mapping spwg",
                                   "-tu ldb/lvds-channel@0 fsl,data-width 18"],
     "host-mapping", "<18>"),
    ("imx6q-sabresd-p370ivn02.0", ["-tu clks assigned-clock-parents SELF 172 SELF 172"],
     "host-pll", "PLL5"),
    ("cm4-sn65dsi84-p320hvn03.0", ["-r auo_panel/panel-timing"], "host-pll", "<125000000>"),
    ("cm4-sn65dsi84-p370ivn02.0", ["-r auo_panel/panel-timing"], "host-pll", "<93750000>"),
    ("cm4-sn65dsi84-p370ivn02.0", ["-tu auo_panel/panel-timing hfront-porch 256"],
     "host-porch", "255"),
    ("cm4-sn65dsi84-p320hvn03.0", ["-ts dsi1 status disabled"], "disabled", "dsi@"),
])
def test_check_knows_the_hosts(boards, check, tmp_path, board, edits, rule, mention):
    blob = shutil.copy(boards / f"{board}.dtb", tmp_path)
    for edit in edits:
        option, node, *rest = edit.split()
        label, slash, below = node.partition("/")
        [path] = get(blob, "/__symbols__", label, "s")
        rest = [get(blob, path, "phandle")[0] if word == "SELF" else word for word in rest]
        subprocess.run(["fdtput", option, blob, path + slash + below, *rest], check=True)

    status, result = check(blob)
    [finding] = result["findings"]
    assert (status, finding["rule"]) == (1, rule) and mention in json.dumps(finding)


@pytest.mark.parametrize("host", HOSTS)
def test_check_finds_no_panel_on_the_bare_board(boards, check, host):
    status, result = check(boards / f"{host}.dtb")
    assert (status, result["panels"], result["findings"]) == (1, [], [])
