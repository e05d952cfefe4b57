# SPDX-License-Identifier: GPL-2.0-only
"""What real boards and real oscilloscopes do. The model is a P320HVN03.0 unless one is named."""

import random
import re
from math import log
from xml.etree import ElementTree

import pytest

from judge import cli
from judge.tests.board import Result, sequence
from judge.tests.oscilloscope import Channel, Line, Pair, Supply, data_enable, export

# Lit from 1000 to 2500 ms
EDGES, END = sequence(cycles=1, lit=1500, duty=1)
LVDS, VBLON = Line(EDGES["lvds"]), Line(EDGES["vblon"])


def save(tmp_path, step=1, start=400, end=END, mode="normal", layout="plain", **probes):
    channels = {name: probe if isinstance(probe, Channel) else
                Channel(probe, dict(vdd=2, vddb=5).get(name, 1)) for name, probe in probes.items()}
    return export(tmp_path, layout, channels, start, step, int((end - start) / step), mode,
                  random.Random(1))


def run(tmp_path, *options, model="P320HVN03.0", **settings):
    return Result(*save(tmp_path, **settings), *options, model=model)


def supply(name, volts, *loads):
    """Each load is (start, end, volts) and, if it has one, a ripple and its frequency."""
    rail = Supply(EDGES[name], volts, 3 if name == "vdd" else 30, 10)
    rail.loads = [(start, end, to - volts, *(more or (0, 0))) for start, end, to, *more in loads]
    return rail


@pytest.mark.parametrize("mode", ["normal", "high resolution", "peak detect"])
@pytest.mark.parametrize("volts, load, broken", [
    (13, (1000, 3000, 11.05), False), (11.05, (1000, 3000, 13), False),
    (11.5, (1200, 1280, 10.95), False), (11.5, (1200, 1280, 10.55), True),
    (12, (1000, 2500, 12.6, 1, 180), True), (12, (1000, 2500, 11.3, 0.9, 100), True),
    (12, (1000, 3000, 9), True), (12, (1200, 1400, 13.4), True)])
def test_vdd_is_held_to_its_range(tmp_path, mode, volts, load, broken):
    result = run(tmp_path, mode=mode, vdd=supply("vdd", volts, load), lvds=LVDS)
    assert result.status == broken and result.having("broken") == ({"VDD"} if broken else set())


def test_a_rail_on_its_limit_is_no_pass(tmp_path):
    result = run(tmp_path, vdd=supply("vdd", 13.22))
    assert result.status == 2 and "too near its limit" in result.rules["VDD"]["reason"]


@pytest.mark.parametrize("ripple, warned", [(0.2, False), (0.5, True)])
def test_ripple_inside_the_range_is_a_warning(tmp_path, ripple, warned):
    result = run(tmp_path, vdd=supply("vdd", 12, (1000, 2500, 12, ripple, 180)))
    assert result.status == 0 and ("AUO allows 5 %" in result.warnings) == warned


@pytest.mark.parametrize("model, load, broken", [
    ("P320HVN03.0", (1000, 3000, 15), {"VDDB", "dip"}), ("P320HVN03.0", (1000, 3000, 5), {"dip"}),
    ("P320HVN03.0", (1050, 2000, 15), set()), ("P320HVN03.0", (1050, 2000, 5), set()),
    ("P320HVN03.0", (1000, 2500, 23.2, 1.5, 180), {"VDDB"}),
    ("P370IVN02.0", (1200, 1280, 22.1), {"dip"}), ("P370IVN02.0", (1200, 1280, 23.4), set())])
def test_vddb_may_dip_but_not_sag(tmp_path, model, load, broken):
    result = run(tmp_path, model=model, vddb=supply("vddb", 24, load), vblon=VBLON)
    assert (result.status, result.having("broken")) == (bool(broken), broken)


@pytest.mark.parametrize("decay", [900, 5000, 15000])
@pytest.mark.parametrize("other", ["vdd", "vblon", None])
def test_a_power_cycle_that_does_not_drain_is_no_dip(tmp_path, decay, other):
    edges, end = sequence(t7=1300, duty=1)
    probes = dict(vdd=Supply(edges["vdd"], 12, 4, 10), vblon=Line(edges["vblon"]))
    result = run(tmp_path, step=2, end=end, vddb=Supply(edges["vddb"], 24, 30, decay),
                 **{name: probes[name] for name in [other] if name})
    # So shallow a fall may as well be a sag, unless another probe tells.
    assert result.status == (2 if decay > 5000 and not other else 0)
    assert result.status or "before it has drained" in result.warnings


def test_vddb_as_the_light_switch_is_no_dip(tmp_path):
    result = run(tmp_path, "--vblon-open", model="P370IVN02.0", step=0.05, start=-40, end=220,
                 vddb=Supply([-900, 20, 90], 24, 25, 200), pdim=Line([-300, 10]))
    assert result.status == 0 and result.rules["dip"]["measured"]["max"] == 0


@pytest.mark.parametrize("model, name, high, low, broken", [
    ("P320HVN03.0", "vblon", 1.8, 0, True), ("P320HVN03.0", "vblon", 2.5, 0, False),
    ("P320HVN03.0", "vblon", 3.3, 1, True), ("P320HVN03.0", "pdim", 5, 0, False),
    ("P370IVN02.0", "pdim", 5, 0, True), ("P370IVN02.0", "pdim", 3.33, 0, False),
    ("P320HVN03.0", "lvds_sel", 2.5, 0, True), ("P320HVN03.0", "bit_sel", 3.6, 0, True),
    ("P320HVN04.5", "lvds_sel", 3.6, 0.5, False)])
def test_logic_levels(tmp_path, model, name, high, low, broken):
    rule = "SEL" if name.endswith("_sel") else name.upper()
    pin = {name: Line([1000, 2000], high, low)}
    assert run(tmp_path, model=model, **pin).rules[rule]["status"] == ("ok", "broken")[broken]
    # Through a divider, it is not the pin's own level.
    assert rule in run(tmp_path, "--threshold", f"{name}=1.4", model=model, **pin).having(
        "not checked")


@pytest.mark.parametrize("volts, screen, status", [
    (15, dict(ceiling=12.64), "unknown"), (12, dict(ceiling=8), "unknown"),
    (12, dict(floor=8), "not checked"), (15, dict(ceiling=14), "broken"),
    (12, dict(floor=0, ceiling=14), "ok")])
def test_a_clipped_rail(tmp_path, volts, screen, status):
    result = run(tmp_path, vdd=Channel(supply("vdd", volts), 2, **screen), lvds=LVDS)
    assert result.rules["VDD"]["status"] == status and result.having("broken") <= {"VDD"}
    assert (result.rules["t1"]["status"] == "ok") == (status == "ok")
    assert status in ("ok", "broken") or "is clipped at" in result.rules["VDD"]["reason"]


@pytest.mark.parametrize("step, t3, status", [(0.4, 470, "unknown"), (0.41, 470, "ok"),
                                              (0.41, 430, "broken")])
def test_de_in_step_with_the_samples(tmp_path, step, t3, status):
    edges, end = sequence(cycles=1, t3=t3, lit=600, duty=1)
    result = run(tmp_path, step=step, end=end, light=Line(edges["vblon"]),
                 lvds=data_enable(edges["lvds"], 3.3, 67.5 * 1.00005, 1080, 1125, 960 / 1100))
    assert result.rules["t3"]["status"] == status
    assert status != "unknown" or "take one every 10 us" in result.rules["t3"]["reason"]


def test_pdim_in_step_with_the_samples(tmp_path):
    pdim = Line(EDGES["pdim"], beats=[(1 / 6.5013, 0.5 / 6.5013)])
    result = run(tmp_path, model="P370IVN02.0", step=2, pdim=pdim, vblon=VBLON,
                 vddb=Supply([100, 2600], 24, 30, 10), start=0)
    assert not result.having("broken") and not {"T2", "T3", "T4", "T5"} & result.having("ok")


@pytest.mark.parametrize("layout", ["Tektronix", "plain"])
@pytest.mark.parametrize("hertz", [180, 300])
def test_peak_detect(tmp_path, layout, hertz):
    result = run(tmp_path, mode="peak detect", layout=layout, step=0.2, start=700, end=1100,
                 pdim=Line(EDGES["pdim"], beats=[(1000 / hertz, 500 / hertz)]))
    assert result.status == (hertz > 240) and "peak detect" in result.notes
    assert result.least("PWM") == pytest.approx(hertz, rel=0.03)


@pytest.mark.parametrize("rest, common", [(0, 1.2), (1.2, 1.2), (0, 0)],
                         ids=["a leg", "a leg that idles", "between the legs"])
@pytest.mark.parametrize("t2", [30, 70])
def test_a_probe_on_the_lvds_pair(tmp_path, rest, common, t2):
    result = run(tmp_path, step=0.1, start=-50, end=350, vdd=Supply([0, 300], 12, 2, 10),
                 lvds=Pair([t2, 280], rest, common, 0.25, random.Random(1)))
    assert result.status == (t2 > 50) and result.least("t2") == pytest.approx(t2, abs=2)


def test_a_pair_whose_swing_is_averaged_away(tmp_path):
    result = run(tmp_path, mode="high resolution", vdd=supply("vdd", 12),
                 lvds=Pair(EDGES["lvds"], 1.2, 1.2, 0.2, random.Random(1)))
    assert result.status == 2 and "probe the transmitter's enable" in result.rules["t2"]["reason"]


@pytest.mark.parametrize("t3, status", [(447, "unknown"), (452, "not checked"), (470, "ok"),
                                        (430, "broken")])
def test_a_time_within_a_sample_of_its_limit_is_no_pass(tmp_path, t3, status):
    result = run(tmp_path, step=4, lvds=Line([603]), light=Line([603 + t3]))
    assert result.rules["t3"]["status"] == status


def power_cycle(tmp_path, off, decay):
    return run(tmp_path, start=0, end=off + 700, vdd=Supply([50, 400, 404 + off], 12, 4, decay))


@pytest.mark.parametrize("off, decay", [(560, 20), (560, 60), (560, 400)])
def test_t7_both_ways(tmp_path, off, decay):
    t6, result = decay * log(10), power_cycle(tmp_path, off, decay)
    assert result.status == 0 and result.least("t7") == pytest.approx(off, abs=decay / 30 + 2)
    assert result.rules["t7"]["measured_from_10_percent"]["min"] == pytest.approx(
        max(off - t6, 0), abs=4)
    assert t6 > off or result.least("t6") == pytest.approx(t6, rel=0.04)

    advice = re.search(r"off-on-delay-us = <(\d+)>", result.warnings)
    assert bool(advice) == (off - t6 < 500)
    if advice:
        assert 500 + t6 <= int(advice[1]) / 1000 <= 520 + 1.2 * t6
        assert not power_cycle(tmp_path, int(advice[1]) / 1000, decay).warnings


@pytest.mark.parametrize("t4, status", [(0.03, "ok"), (-0.3, "broken")])
def test_a_slow_vddb_does_not_blur_the_edge_that_vblon_makes(tmp_path, t4, status):
    result = run(tmp_path, step=0.02, start=2400, end=3000, vblon=VBLON,
                 lvds=Line([EDGES["lvds"][0], 2500 + t4]), vddb=Supply(EDGES["vddb"], 24, 30, 100))
    assert result.rules["t4"]["status"] == status


@pytest.mark.parametrize("phase", [8, 16.1, 16.4, 16.6])
def test_de_at_the_recipes_rate_shows_t4_wherever_in_a_frame_it_stops(tmp_path, phase):
    """The last three are in the vertical blanking."""
    link = data_enable([2500 - 100 * 1125 / 67.5034 - phase, 2500], 3.3, 67.5034, 1080, 1125,
                       960 / 1100)
    result = run(tmp_path, step=0.01, start=2350, end=2560, model="P320HVN04.0", vblon=VBLON,
                 lvds=link)
    assert result.rules["t4"]["status"] == "ok"


def test_the_summary_says_what_was_seen(tmp_path, capsys):
    cli.main(["--model", "P320HVN04.0",
              *map(str, save(tmp_path, end=1500, vdd=supply("vdd", 12), lvds=LVDS))])
    assert capsys.readouterr().out.endswith("; 3 of 17 seen. The capture misses t5, t6, t7\n")


def test_the_picture_has_the_limits_and_the_breach(tmp_path):
    run(tmp_path, "--svg", tmp_path / "c.svg", vdd=supply("vdd", 12, (1600, 2000, 10)))
    picture = ElementTree.parse(tmp_path / "c.svg")
    ticks = {text.text: float(text.get("x")) for text in picture.findall("{*}text")}
    _, stripe, band = ({key: float(rect.get(key, "0").rstrip("%"))
                        for key in ("x", "y", "width", "height")}
                       for rect in picture.findall("{*}rect"))
    assert [stripe["x"], stripe["x"] + stripe["width"]] == pytest.approx(
        [ticks["1600"], ticks["2000"]], abs=2)
    # The ring is at 10 V, a third of the band's height under it.
    assert {"10.8", "13.2"} <= ticks.keys()
    assert float(picture.find("{*}circle").get("cy")) == pytest.approx(
        band["y"] + band["height"] * 4 / 3, abs=0.5)
