# SPDX-License-Identifier: GPL-2.0-only
"""Analog rails, and logic as voltages. The figures are the datasheets'."""

from math import exp, sin

import pytest

from judge.tests.board import judge, logic, rail, scope, sequence

EDGES, END = sequence(cycles=1)
VDD, VDDB = rail(EDGES["vdd"], 12, 2), rail(EDGES["vddb"], 24, 25)


def run(tmp_path, *options, start=400, end=END, step=0.2, noise=0.03, model="P320HVN03.0",
        **probes):
    rows = scope(probes.values(), start, end, step, noise)
    text = "".join(f"{time:.7f}," + ",".join(f"{v:.3f}" for v in volts) + "\n"
                   for time, *volts in rows)
    return judge(tmp_path, f"Time (s),{','.join(probes)}\n{text}", *options, model=model)


def dipped(volts, start, ms, to):
    return lambda time: to if start <= time < start + ms else volts(time)


def test_four_channels(tmp_path):
    result = run(tmp_path, vdd=VDD, vddb=VDDB, lvds=logic(EDGES["lvds"], 1.8),
                 vblon=logic(EDGES["vblon"], 5))
    assert result.status == 0 and not result.warnings
    for rule, value in dict(t1=2, T1=25, t2=45, t3=470, t4=20, t5=20.5, VDD=12, VDDB=24).items():
        assert result.least(rule) == pytest.approx(value, abs=0.2), rule
    assert "lvds goes from" in result.notes and "switches at 0.90 V" in result.notes


@pytest.mark.parametrize("name, volts, rise, broken", [
    ("vdd", 12, 0.3, {"t1"}), ("vdd", 12, 0.45, set()), ("vdd", 13, 29, set()),
    ("vdd", 12, 31, {"t1"}), ("vddb", 24, 19, {"T1"}), ("vddb", 25, 20.3, set()),
    ("vdd", 10.7, 2, {"VDD"}), ("vdd", 10.9, 2, set()), ("vdd", 13.3, 2, {"VDD"}),
    ("vddb", 22.6, 25, {"VDDB"}), ("vddb", 25.4, 25, {"VDDB"}), ("vddb", 12, 25, {"VDDB"})])
def test_rise_and_voltage(tmp_path, name, volts, rise, broken):
    result = run(tmp_path, start=-60, end=120, step=0.04, noise=0.1,
                 **{name: rail([0], volts, rise)})
    assert result.having("broken") == broken
    assert result.least("t1" if name == "vdd" else "T1") == pytest.approx(rise, rel=0.03)


@pytest.mark.parametrize("end", [3, 8, 15, 25, 30, 40, 60, 300])
def test_a_curved_rise_that_is_cut_anywhere(tmp_path, end):
    result = run(tmp_path, start=-20, end=end, vddb=lambda t: 24 * max(1 - exp(-t / 10), 0))
    assert not result.having("broken")
    assert end < 60 or result.least("T1") == pytest.approx(21.97, abs=0.5)


def test_a_rise_within_a_sample_is_not_checked(tmp_path):
    result = run(tmp_path, step=2, vdd=rail(EDGES["vdd"], 12, 0.01))
    assert "sampled too slowly" in result.rules["t1"]["reason"] and not result.having("broken")
    assert "t1" in result.having("not checked")


@pytest.mark.parametrize("ms, to, broken", [(1, 14.5, {"VDD"}), (5, 10.4, {"VDD"}),
                                            (5, 8, {"VDD"}), (5, 3, {"t7"}), (0.05, 14.5, set())])
def test_vdd_leaves_its_range(tmp_path, ms, to, broken):
    result = run(tmp_path, start=450, end=700, step=0.05, vdd=dipped(VDD, 600, ms, to))
    assert result.having("broken") == broken


@pytest.mark.parametrize("model, ms, to, broken", [
    ("P370IVN02.0", 9, 15, set()), ("P370IVN02.0", 12, 15, {"dip"}),
    ("P370IVN02.0", 12, 22, {"dip"}), ("T320HVN06.0", 900, 15, set()),
    ("T320HVN06.0", 1100, 15, {"dip"}), ("P320HVN03.0", 5, 1, {"dip", "T1", "T5"})])
def test_vddb_dips(tmp_path, model, ms, to, broken):
    edges, end = sequence(model, cycles=1, lit=2500, duty=1)
    result = run(tmp_path, model=model, start=100, end=end, step=0.5,
                 vddb=dipped(rail(edges["vddb"], 24, 25), 1500, ms, to), pdim=logic(edges["pdim"]))
    assert result.having("broken") == broken
    assert to == 1 or result.least("dip") == pytest.approx(ms, abs=0.5)


@pytest.mark.parametrize("start, end", [(1120, END), (400, 1120)])
def test_a_dip_that_is_cut_off(tmp_path, start, end):
    edges, _ = sequence(cycles=1, duty=1)
    assert run(tmp_path, start=start, end=end, vddb=dipped(VDDB, 1100, 50, 15),
               pdim=logic(edges["pdim"])).having("broken") == set()


def test_vddb_that_sags_under_the_backlight(tmp_path):
    result = run(tmp_path, vddb=dipped(VDDB, 1000, 300, 22.2), vblon=logic(EDGES["vblon"]))
    assert result.having("broken") == {"VDDB"}


@pytest.mark.parametrize("t7, decay, status", [(520, 5, 0), (480, 5, 1), (560, 300, 0)])
def test_off_time(tmp_path, t7, decay, status):
    result = run(tmp_path, start=0, end=900, vdd=rail([50, 200, 202 + t7], 12, 2, decay))
    assert result.status == status and ("before it has drained" in result.warnings) == (decay > 5)
    assert result.least("t7") == pytest.approx(t7, abs=1 + decay / 100)


def test_a_divider_is_never_guessed(tmp_path):
    probes = dict(vdd=logic(EDGES["vdd"]), lvds=logic(EDGES["lvds"]))
    assert "--threshold vdd=" in run(tmp_path, **probes).rules["VDD"]["breaches"][0]["text"]
    result = run(tmp_path, "--threshold", "vdd=2V", **probes)
    assert result.status == 0 and "VDD" in result.having("not checked")


@pytest.mark.parametrize("volts, offset", [(1.2, 0), (3.3, -0.2), (5, 0.4)])
def test_thresholds_come_from_the_data(tmp_path, volts, offset):
    pdim = logic(sequence(cycles=1, duty=0.06)[0]["pdim"], volts)
    result = run(tmp_path, start=700, end=900, step=0.02, noise=volts / 20,
                 pdim=dipped(lambda time: pdim(time) + offset, 720, 0.02, 4 * volts))
    assert result.having("broken") == ({"PDIM"} if volts < 2 else set())
    assert result.least("duty") == pytest.approx(6, abs=0.3)


def test_hysteresis_makes_one_edge_of_a_slow_one(tmp_path):
    def slow(time):
        return 3.3 * min(max((time - 500) / 60, 0), 1) + 0.3 * sin(time)
    result = run(tmp_path, vdd=VDD, lvds=slow, end=1000)
    assert result.status == 0 and result.rules["t2"]["measured"]["max"] == pytest.approx(45, abs=3)


@pytest.mark.parametrize("volts, word", [(0, "low"), (3.3, "high")])
def test_noise_is_no_signal(tmp_path, volts, word):
    result = run(tmp_path, noise=0.25, step=1, vddb=VDDB, vblon=lambda time: volts)
    assert f"vblon never changes: it is {word}" in result.warnings


def test_a_given_threshold_overrides(tmp_path):
    def link(time):
        return 1.2 + logic(EDGES["lvds"], 0.4)(time)
    assert "give --threshold" in run(tmp_path, noise=0, vdd=VDD, lvds=link).notes
    assert run(tmp_path, "--threshold", "1.4", noise=0, vdd=VDD, lvds=link).least(
        "t2") == pytest.approx(45, abs=0.2)
