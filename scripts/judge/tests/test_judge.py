# SPDX-License-Identifier: GPL-2.0-only
"""The judge passes a trace that sits on every limit, and fails one step past each."""

import contextlib
import io
import subprocess
from xml.etree import ElementTree

import pytest

from judge import cli, datasheet, vcd
from judge.load import load
from judge.rules import Judge
from judge.wave import MS, Capture, Signal

# T320HVN06.0 has every rule. These are its limits, from the datasheet, in ms.
ON_THE_LIMITS = dict(t1=0.4, t8=10, t2=50, t3=450, t4=0, t5=0, t9=0, t7=500,
                     T1=20, T2=250, T3=250, T4=0, T5=1, T7=500)
MODE = dict(pixel_khz=148500, hactive=1920, htotal=2200, vactive=1080, vtotal=1125,
            pdim_period_ns=5555556, pdim_high_ns=2000000)


def trace(**changes):
    """On, off, and both rails on again."""
    t = {**ON_THE_LIMITS, **MODE, **changes}
    vdd = 1000
    lvds = vdd + t["t2"]
    light = lvds + t["t3"]
    pdim = light - t["T3"]
    vddb = pdim - t["T2"]
    dark = 3000
    vddb_off = dark + t["T4"] + t["T5"]
    vdd_off = dark + t["t4"] + t["t5"]
    edges = {
        "vdd_en": [vdd - t["t1"], vdd_off, vdd_off + t["t7"]], "vdd": [vdd, vdd_off],
        "lvds_sel": [vdd + t["t8"], vdd_off - t["t9"]], "lvds": [lvds, dark + t["t4"]],
        "vddb_en": [vddb - t["T1"], vddb_off, vddb_off + t["T7"]], "vddb": [vddb, vddb_off],
        "pdim": [pdim, dark + t["T4"]], "vblon": [light, dark],
    }
    signals = {name: Signal([0] + [round(ms * MS) for ms in times], [0, 1, 0, 1][:len(times) + 1])
               for name, times in edges.items()}
    return Capture({**signals, **{name: Signal([0], [t[name]]) for name in MODE}}, 4000 * MS)


def statuses(capture, model="T320HVN06.0", **options):
    return {v.rule: v.status for v in Judge(capture, datasheet.find(model), **options).verdicts()}


def broken(*args, **options):
    return {rule for rule, status in statuses(*args, **options).items() if status == "broken"}


def test_on_the_limits():
    result = statuses(trace())
    assert set(result.values()) == {"ok"} and len(result) == 23


@pytest.mark.parametrize("rule, value", [
    *((rule, limit - 0.001) for rule, limit in ON_THE_LIMITS.items() if rule not in ("t2", "T4")),
    ("t1", 30.001), ("t2", 50.001), ("t8", 50.001), ("t8", -1), ("T2", -1), ("T3", -1), ("t3", -1),
    ("T4", -6),  # PDIM may seem to stop up to a period early
])
def test_each_time(rule, value):
    assert broken(trace(**{rule: value})) == {rule}


def test_t2_minimum_and_a_link_that_never_starts():
    capture = trace(t2=0.099)
    del capture.signals["lvds_sel"]
    assert broken(capture) == {"t2"}
    capture.signals.update(lvds=Signal([0], [0]), vblon=Signal([0], [0]))
    assert broken(capture) == {"t2"}


def test_pin_that_rises_under_a_running_link():
    assert broken(trace(t2=20, t8=30)) == {"t8"}


@pytest.mark.parametrize("rule, changes", [
    ("PWM", dict(pdim_period_ns=4166000)), ("PWM", dict(pdim_period_ns=11112000)),
    ("Tdisp(h)", dict(hactive=1918)), ("Tdisp(v)", dict(vactive=1079)),
    ("Th", dict(htotal=2078, pixel_khz=140000)), ("Th", dict(htotal=2658, pixel_khz=160000)),
    ("Tv", dict(vtotal=1099)), ("Tv", dict(vtotal=1481, pixel_khz=160000)),
    ("Fclk", dict(pixel_khz=164001, htotal=2400)),
    ("Fh", dict(htotal=2640)), ("Fh", dict(pixel_khz=160601, vtotal=1200)),
    ("Fv", dict(pixel_khz=155926)), ("Fv", dict(pixel_khz=144759, vtotal=1400)),
])
def test_each_other_rule(rule, changes):
    assert broken(trace(**changes)) == {rule}


@pytest.mark.parametrize("signal, rules", [
    ("vdd", {"t5", "t9"}), ("lvds", {"t4"}), ("pdim", {"T3"}), ("vddb", {"T5"})])
def test_the_virtual_board_gets_no_filter(signal, rules):
    capture = trace()
    capture.signals[signal].times[2:2] = [2000 * MS, 2000 * MS + 1]
    capture.signals[signal].values[2:2] = [0, 1]
    assert rules <= broken(capture)


@pytest.mark.parametrize("rule", ["t3", "t4", "t5", "t7"])
def test_the_virtual_board_gets_no_nanosecond(rule):
    assert broken(trace(**{rule: ON_THE_LIMITS[rule] - 1e-6})) == {rule}


def restarted(gap=17, t3=450, t4=0, pin=None):
    """As trace(), with a link that stops at 2000 ms and is back after `gap`."""
    capture = trace()
    pauses = {"lvds": (2000, 2000 + gap), "vblon": (2000 - t4, 2000 + gap + t3), "lvds_sel": pin}
    for name, pause in pauses.items():
        if pause:
            capture.signals[name].times[2:2] = [round(ms * MS) for ms in pause]
            capture.signals[name].values[2:2] = [0, 1]
    return capture


def verdicts(capture):
    return {v.rule: v for v in Judge(capture, datasheet.find("T320HVN06.0")).verdicts()}


@pytest.mark.parametrize("pin", [None, (2001, 2010)])
def test_t2_and_t8_bind_only_the_first_link(pin):
    result = verdicts(restarted(pin=pin))
    assert {(v.status, *v.warnings) for v in result.values()} == {("ok",)}
    assert [result[rule].values for rule in ("t2", "t8", "t3", "t4")] == [
        [50], [10], [450, 450], [0, 0]]


def test_a_pin_may_first_rise_between_two_links():
    capture = restarted()
    capture.signals["lvds_sel"].times[1] = 2010 * MS
    assert broken(capture) == set()


@pytest.mark.parametrize("rule, changes", [
    ("t3", dict(t3=449.999)), ("t4", dict(t4=-0.001)), ("t8", dict(pin=(2001, 2018)))])
def test_what_binds_every_link(rule, changes):
    assert broken(restarted(**changes)) == {rule}


def test_a_long_gap_in_the_link_is_a_warning(tmp_path):
    assert not verdicts(restarted(gap=500))["t5"].warnings
    assert not verdicts(trace(t5=500, t7=1))["t5"].warnings
    assert "stops at 3000 ms" in verdicts(trace(t5=501, t7=1))["t5"].warnings[0]
    vcd.write(restarted(gap=501), tmp_path / "c.vcd")
    status, output = run(tmp_path / "c.vcd")
    assert status == 0
    assert "warning: t5: lvds stops at 2000 ms, and vdd stays on without it for 501 ms" in output


def test_duty():
    assert broken(trace(t8=20, pdim_high_ns=277778), "P320HVN03.0") == set()
    assert broken(trace(t8=20, pdim_high_ns=277000), "P320HVN03.0") == {"duty"}


@pytest.mark.parametrize("signal, rule", [("lvds", "t2"), ("lvds_sel", "t9")])
def test_high_from_the_start_with_no_vdd(signal, rule):
    capture = trace()
    capture.signals[signal] = Signal([0, 10 * MS, *capture.signals[signal].times[1:]], [1, 0, 1, 0])
    assert rule in broken(capture)


def test_vddb_is_the_light_switch_without_vblon():
    assert "t3" in broken(trace(), vblon_open=True)
    assert broken(trace(t3=1000, T5=1, t4=1, T3=200), vblon_open=True) == set()


@pytest.mark.parametrize("model, floor", zip(datasheet.DATASHEETS, (470, 681, 681, 770, 520)))
def test_floor(model, floor):
    assert datasheet.find(model).floor_ms() == floor


def run(*args):
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
        status = cli.main(["--model", "auo,t320hvn06.0", *map(str, args)])
    assert "Traceback" not in output.getvalue()
    return status, output.getvalue()


CHANNELS = ("vdd", "lvds", "vddb", "pdim", "vblon", "lvds_sel")
MAP = ",".join(f"{signal}={bit}" for bit, signal in enumerate(CHANNELS))


def analyser(tmp_path, rate, pwm_hz=180, duty=0.3, **changes):
    """A logic analyser's samples, with PDIM and DE as pulses, exported by sigrok."""
    signals = trace(**{"t2": 30, "t8": 15, "t3": 460, "t4": 5, "t5": 5, "T2": 260, "T3": 260,
                       "T5": 5, **changes}).signals
    samples = bytearray()
    for index in range(int(3.2 * rate)):
        seconds = index / rate
        pulse = {"pdim": (seconds - signals["pdim"].times[1] / 1e9) * pwm_hz % 1 < duty,
                 "lvds": (seconds - signals["lvds"].times[1] / 1e9) * 60 % 1 < 0.96}
        samples.append(sum((signals[name].at(seconds * 1e9) and pulse.get(name, True)) << bit
                           for bit, name in enumerate(CHANNELS)))
    (tmp_path / "samples").write_bytes(samples)
    subprocess.run(["sigrok-cli", "-I", f"binary:samplerate={rate}", "-i", tmp_path / "samples",
                    "-O", "vcd", "-o", tmp_path / "capture.vcd"], check=True)
    return tmp_path / "capture.vcd"


@pytest.mark.parametrize("rate", [10000, pytest.param(24000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("changes, rule", [
    ({}, None), (dict(pwm_hz=240), None), (dict(duty=1), None), (dict(pwm_hz=50), "PWM"),
    (dict(pwm_hz=1000), "PWM"), (dict(t3=440), "t3"), (dict(T4=-20, T5=30), "T4"),
])
def test_sigrok_capture(tmp_path, rate, changes, rule):
    status, output = run(analyser(tmp_path, rate, **changes), "--map", MAP)
    assert [line.split()[0] for line in output.splitlines() if "BROKEN" in line] == [rule] * status
    assert status == bool(rule)
    assert "not checked: vdd_en not captured" in output and "the mode not captured" in output


def small(timescale, per_ms, t2=20):
    return (f"$timescale {timescale} $end\n$scope module a $end\n$var wire 1 ! VDD good $end\n"
            f'$var wire 1 " nLINK $end\n$upscope $end\n$enddefinitions $end\n#0 0! 1"\n'
            f'#{round(100 * per_ms)} 1!\n#{round((100 + t2) * per_ms)} 0"\n'
            f"#{round(900 * per_ms)}\n")


def run_small(tmp_path, content, *options):
    (tmp_path / "c.vcd").write_bytes(content if isinstance(content, bytes) else content.encode())
    return run(tmp_path / "c.vcd", *(options or ["--map", "vdd=VDD good,lvds=!nLINK"]))


@pytest.mark.parametrize("timescale, per_ms", [("10 ms", 0.1), ("1ms", 1), ("100 us", 10),
                                               ("\n1 ns\n", 1e6), ("10 ps", 1e8), ("1 fs", 1e12)])
def test_any_timescale(tmp_path, timescale, per_ms):
    assert run_small(tmp_path, small(timescale, per_ms, 50))[0] == 0
    status, output = run_small(tmp_path, small(timescale, per_ms, 60))
    assert status == 1 and "BROKEN at 160 ms: 60 ms" in output


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_saved_on_windows(tmp_path, encoding):
    text = small("1 us", 1000)
    assert run_small(tmp_path, text.replace("\n", "\r\n").encode(encoding)) == run_small(tmp_path,
                                                                                         text)


GOOD = small("1 us", 1000)


@pytest.mark.parametrize("content, options, cause", [
    ("", [], "is empty"), ("Dear Sir\n", [], "not VCD or a sigrok session"),
    (b"PK\3\4", [], "sigrok session"), (GOOD[:60], [], "cut short"),
    (GOOD.split("\n", 1)[1], [], "no $timescale"), (GOOD.replace("1 us", "1 day"), [], "'1 day'"),
    (GOOD + "#5\n", [], "line 11: time goes back"), (GOOD + "1?\n", [], "no declared channel"),
    (GOOD + "x!\n", [], "unknown level"), (GOOD + "#1e9\n", [], "neither a time nor a value"),
    (GOOD + "b101 !\n", [], "not a logic level"), (GOOD.split("#0")[0], [], "no samples"),
    (GOOD.split("#100000")[0], [], "nothing could be measured"),
    (GOOD, ["--vblon-open"], "channels VDD good, nLINK"), (GOOD, ["--map", "vcc=D0"], "no signal"),
    (GOOD, ["--map", "vdd=D9"], "no such channel"), (GOOD, ["--map", "vdd"], "SIGNAL=CHANNEL"),
    (GOOD, ["--model", "P320HVN03"], "use one of P320HVN03.0"),
])
def test_unusable_input(tmp_path, content, options, cause):
    status, output = run_small(tmp_path, content, *options)
    assert status == 2 and cause in output


def test_own_vcd_and_picture(tmp_path):
    vcd.write(trace(t3=449), tmp_path / "c.vcd")
    assert {name: Signal(list(signal.times), list(signal.values)) for name, signal in
            load([str(tmp_path / "c.vcd")], {}).signals.items()} == trace(t3=449).signals
    assert run(tmp_path / "c.vcd", "--svg", tmp_path / "c.svg")[0] == 1

    labels = {text.text: text.get("fill") for text in
              ElementTree.parse(tmp_path / "c.svg").findall("{*}text")}
    assert {"VDD", "LVDS", "PDIM", "LIGHT"} <= labels.keys()
    assert labels["t3 = 449 ms (limit >= 450 ms)"] != labels["t7 = 500 ms (limit >= 500 ms)"]
