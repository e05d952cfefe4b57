# SPDX-License-Identifier: GPL-2.0-only
"""One acquisition, in each instrument's layout, gets one verdict."""

import pytest

from judge.tests.board import Result, judge, logic, rail, scope, sequence

# VDD is good at -10 ms, and the link starts 60 ms later: 10 too late.
STEP = 0.0002
ROWS = scope([rail([-10], 12, 2), logic([49.9])], -40, 120, STEP * 1000)


def rows(form, table=ROWS, scale=1):
    return "".join(form.format(i=i, t=t * scale, a=a, b=b, mv=b * 1000) + "\n"
                   for i, (t, a, b) in enumerate(table))


def tbs(source, form):
    settings = [f"Record Length,{len(ROWS):e}", f"Sample Interval,{STEP:e}", "Trigger Point,200",
                ",", ",", ",", f"Source,{source}", "Vertical Units,V", "Vertical Scale,2.0e+00",
                "Horizontal Units,s", "Model Number,TBS1072B"] + [","] * len(ROWS)
    return "".join(f"{left},,{line},\n" for left, line in zip(settings, rows(form).splitlines()))


def siglent(*names):
    def each(value):
        return ",".join(f"{name}:{value}" for name in names)
    return (f"Record Length,Analog:{len(ROWS)}\nSample Interval,{each(STEP)}\n"
            f"Vertical Units,{each('V')},,\nHorizontal Units,us,,,\nModel Number,SDS1104X-E,,,\n"
            f"Source,{','.join(names)}\nSecond{',Volt' * len(names)}\n")


PLAIN = "Time (s),vdd,lvds\n" + rows("{t:.4f},{a:.3f},{b:.3f}")
PICO = "Time,Channel A,Channel B\n(ms),(V),(mV)\n\n" + rows("{t:.4f},{a:.4f},{mv:.2f}", scale=1000)
CH = "vdd=CH1,lvds=CH2"
LAYOUTS = {
    "Keysight": ("vdd=1,lvds=2", "x-axis,1,2\nsecond,Volt,Volt\n-40.2E-03,,\n" +
                 rows("{t:+.6E},{a:+.6E},{b:+.6E}") + "+120.0E-03,,\n"),
    "Rigol indexed": (CH, f"X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-4e-02,{STEP:e}\n" +
                      rows("{i},{a:.3e},{b:.3e},")),
    "Rigol untimed": (CH, f"CH1V,CH2V,t0 =-4.0e-02, tInc = {STEP:e},\n" + rows("{a:e},{b:e},,")),
    "Rigol with units": (CH, ",CH1,CH2\nSecond,Volt,Volt\n" + rows("{t:e},{a:e},{b:e}, ")),
    "Rigol without": (CH, "X,CH 1 (V),CH 2 (V)\n" + rows("{t:.8f},{a:.3f},{b:.2f}")),
    "Rigol with settings": (CH, '"Time Delay (s) =",0,\n"Channel Data","CH 1","CH 2"\n'
                            '"Time (s)","Voltage (V)","Voltage (V)"\n' +
                            rows("{t},{a},{b}") + ",,"),
    "Tektronix MDO": (CH, "Model,MDO3024\n\nHorizontal Units,s,\nHorizontal Scale,0.02,\n"
                      f"Sample Interval,{STEP},\nVertical Units,V,V\n,,\nLabel,,\nTIME,CH1,CH2\n" +
                      rows("{t:.5e},{a:g},{b:g}")),
    "Tektronix TDS": (CH, "".join(f"{a},{b}\n" for a, b in zip(
        tbs("CH1", "{t:.6f},{a:9.5f}").splitlines(), tbs("CH2", "{t:.6f},{b:9.5f}").splitlines()))),
    "Siglent": (CH, siglent("CH1", "CH2") + rows("{t: .11f},{a:.5f},{b:.5f}")),
    "Owon": (CH, "Channel\t\t\t  :,CH1,CH2\nPeriod \t\t\t  :,T=  ?,?\n"
             "Time interval\t\t  :,200.00uS,0.20mS\n\nindex,CH1_Voltage(mV),CH2_Voltage(mV)\n" +
             "".join(f"{i - 200},{a * 1000:.2f},{b * 1000:.2f}\n"
                     for i, (_, a, b) in enumerate(ROWS))),
    "PicoScope": ("vdd=Channel A,lvds=Channel B", PICO),
    "PicoScope in German": ("vdd=Kanal A,lvds=kanalb", PICO.replace(",", ";").replace(".", ",")
                            .replace("Channel", "Kanal").replace("Time", "Zeit")),
    "PicoScope as text": ("vdd=Channel A,lvds=Channel B", PICO.replace(",", "\t")),
    "Saleae": ("vdd=Channel 0,lvds=Channel 1",
               "Time [s],Channel 0,Channel 1\n" + rows("{t:.9f},{a:.3f},{b:.3f}")),
    "PicoScope with a remark": ("", PICO.replace("Channel A,Channel B", "vdd,lvds,remark")
                                .replace("(mV)", "(mV),none")),
    "time with no unit": ("", PLAIN.replace("Time (s)", "time")),
    "time in microseconds": ("", "# t/µs;vdd_V;lvds_mV\n" +
                             rows("{t:.0f};{a:.3f};{mv:.0f}", scale=1e6)),
    "time not first": ("", "A title\n\nn,lvds,time_ms,vdd,remark\n" +
                       rows("{i},{b},{t:.1f},{a},fine", scale=1000)),
    "time and units in cells": ("", "time,vdd,lvds\n" + rows("{t:.1f} ms,{a:.3f} V,{mv:.0f}mV",
                                                             scale=1000).replace("-", "−")),
    "time in quotes": ("", "Time (s),vdd,lvds\n" +
                       rows('"{t:.4f}","{a:.3f}","{b:.3f}"').replace(".", ",")),
}


def check(result):
    assert result.status == 1 and result.having("broken") == {"t2"}, result.error
    assert result.rules["t2"]["breaches"][0]["at_ms"] == pytest.approx(49.9, abs=0.01)
    assert [result.least(rule) for rule in ("t1", "t2", "VDD")] == pytest.approx(
        [2, 59.9, 12], abs=0.06)
    assert "switches at 1.65 V" in result.notes and not result.warnings


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout(tmp_path, layout):
    mapping, text = LAYOUTS[layout]
    result = judge(tmp_path, text, *["--map", mapping] * bool(mapping))
    check(result)
    assert layout.split()[0] in result.notes.partition("is read as")[2].split("\n")[0]


@pytest.mark.parametrize("encoding, newline", [
    ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r")])
def test_each_encoding(tmp_path, encoding, newline):
    text = LAYOUTS["time in microseconds"][1]
    check(judge(tmp_path, text.replace("\n", newline).encode(encoding)))


def files(tmp_path, **contents):
    for name, content in contents.items():
        (tmp_path / f"{name}.csv").write_text(content)
    return [tmp_path / f"{name}.csv" for name in contents]


def test_a_file_for_each_channel(tmp_path):
    check(Result(*files(tmp_path, a=tbs("CH1", "{t:15.12f},{a:9.5f}"),
                        b=tbs("CH2", "{t:15.12f},{b:9.5f}")), "--map", CH))


@pytest.mark.parametrize("header, scale", [
    ("#timebase=20000000000(ps),#voltbase=2000000(uV)\n\n", 1000),
    ("#timebase=20000000000(ps)\n,#voltbase=2000000(uV)\n#size=800\n", 1000),
    ("#timebase=20000000000(ns)\n,#voltbase=2000000(mv/100)\n#size=800\n", 1)])
def test_hantek_in_volts_or_millivolts(tmp_path, header, scale):
    table = [(t, a * scale, b * scale) for t, a, b in ROWS]
    check(Result(*files(tmp_path, vdd=header + rows("{t:.5E},{a:.3f}", table),
                        lvds=header + rows("{t:.5E},{b:.3f}", table))))


@pytest.mark.parametrize("form, start", [(".2e", 0), (".2e", -2.5), (".3e", 10), (".2f", -1),
                                         (".3f", 0)])
@pytest.mark.parametrize("volts, step", [(3.3, 0.3), (1, 0.3), (3.3, 0.05)])
def test_rounded_times_are_restored(tmp_path, form, start, volts, step):
    edges, end = sequence(cycles=1, T3=195, duty=0.5)
    table = scope([logic(edges["pdim"], volts), logic(edges["vblon"], volts)], 0, end, step)
    result = judge(tmp_path, "Time (s),pdim,vblon\n" + "".join(
        f"{t + start:{form}},{a:g},{b:g}\n" for t, a, b in table))
    assert result.having("broken") == {"T3"} and not result.warnings
    assert [result.least("T3"), result.least("PWM")] == pytest.approx([195, 180], abs=0.4)


def test_rounded_times_with_a_hole_are_no_measure(tmp_path):
    edges, end = sequence(cycles=1, duty=0.5)
    table = scope([logic(edges["pdim"]), logic(edges["vblon"])], 0, end, 0.3)
    result = judge(tmp_path, "Time (s),pdim,vblon\n" + "".join(
        f"{t:.2f},{a},{b}\n" for t, a, b in table[:500] + table[600:]))
    assert "more digits" in result.warnings and not result.having("broken")
    assert "PWM" not in result.having("ok")


def test_namesakes_go_by_their_files(tmp_path):
    vdd, lvds = (siglent("CH1") + rows(form) for form in ("{t},{a}", "{t},{b}"))
    check(Result(*files(tmp_path, vdd=vdd, lvds=lvds)))
    paths = files(tmp_path, a=vdd, b=lvds)
    check(Result(*paths, "--map", "vdd=a:CH1,lvds=b"))
    assert "could be channel a:CH1 or b:CH1" in Result(*paths, "--map", "vdd=CH1").error
    assert "b.csv is not used" in Result(*paths, "--map", "vdd=a").warnings


def test_files_that_cover_different_times_are_no_pass(tmp_path):
    result = Result(*files(tmp_path, a="Time (s),vdd\n" + rows("{t},{a}"),
                           b="Time (s),lvds\n" + rows("{t},{b}", ROWS[600:])))
    assert result.status == 2 and "t2" in result.having("unknown")


@pytest.mark.parametrize("changes, broken", [({}, set()), (dict(PWM=250, duty=0.5), {"PWM"}),
                                             (dict(t3=449.99), {"t3"})])
def test_saleae_has_a_row_for_each_change(tmp_path, changes, broken):
    edges, end = sequence(cycles=1, **changes)
    levels = [logic(times, 1) for times in edges.values()]
    text = "".join(f"{time / 1000:.9f},{','.join(str(level(time)) for level in levels)},X\n"
                   for time in sorted({0}.union(*edges.values())))
    result = judge(tmp_path, f"Time [s],{','.join(edges)},Spare\n{text}{end / 1000}{',X' * 9}\n")
    assert (result.status, result.having("broken")) == (len(broken), broken)


def test_a_rail_that_reads_as_logic_for_a_long_while(tmp_path):
    quiet = [(n * STEP, 0, 0) for n in range(-20000, -200)]
    result = judge(tmp_path, "Time (s),vdd,lvds\n" + rows("{t:.9f},{a:g},{b:g}", quiet + ROWS))
    assert [result.least("t1"), result.least("t2")] == pytest.approx([2, 59.9], abs=0.06)


def test_over_the_range(tmp_path):
    for infinite in ("∞", "Infinity", "9.9E+37"):
        assert judge(tmp_path, PLAIN.replace("3.300", infinite)).having("broken") == {"t2"}
        assert "over the instrument's range" in judge(
            tmp_path, PLAIN.replace("12.000", infinite)).error


def test_times_with_no_unit(tmp_path):
    text = "time,vdd,lvds\n" + rows("{t:.1f},{a},{b}", scale=1000)
    assert "give --time-unit" in judge(tmp_path, text).error
    check(judge(tmp_path, text, "--time-unit", "ms"))
    assert "read as seconds" in judge(tmp_path, LAYOUTS["time with no unit"][1]).notes


def test_missing_samples_are_told(tmp_path):
    text = siglent("vdd", "lvds") + rows("{t},{a},{b}", ROWS[:600] + ROWS[700:])
    warnings = judge(tmp_path, text).warnings
    assert "700 of the 800 samples" in warnings and "none for 20.2 ms" in warnings


@pytest.mark.parametrize("text, cause", [
    (PLAIN.partition("\n")[2], "no row names its columns"),
    (PLAIN.replace("Time (s)", "Sample"), "'Sample,vdd,lvds' is named as a time"),
    (PLAIN.replace("(s)", "(div)"), "is in 'div'"),
    (PICO.replace("(ms)", "(kHz)"), "is in 'kHz'"),
    (PLAIN.replace("vdd", "vdd (A)"), "in A, not in volts"),
    (PLAIN.replace(".", ","), "line 2: it has more cells"),
    (PLAIN.replace(",", ";").replace("12.000", "12,000"), "decimal mark is ambiguous"),
    (PLAIN.replace("-0.0400", "n/a"), "line 2: 'n/a' is neither a time"),
    (PLAIN + PLAIN, "line 802: 'Time (s)' is not a number"),
    (PLAIN + "0,12,0\n", "line 802: time goes back"),
    (PLAIN + ",12,0\n", "line 802: it has no time"),
    (PLAIN.replace("0.0100,12.000", "0.0100,"), "vdd is empty or unknown at 10 ms"),
    (PLAIN.replace("0.0100,12.000", '0.0100,"12'), "quotation mark"),
    (PLAIN.replace("lvds", "vdd"), "could be channel vdd #2 or vdd #3"),
    ("Time[s],vdd,Time[s],lvds\n0,0,0,0\n1,1,2,1\n", "columns 1 and 3 hold different times"),
    ("Time [s],vdd\n2026-01-01T00:00:00Z,1\n", "dates or times of day"),
    ("X,vdd,Start,Increment\nSequence,Volt,0,0\n0,1\n", "not positive"),
    ("Time (s),vdd\n", "no samples"), (b"\x1f\x8b\x08\0\0\0\0\0\0\3\xed", "binary or compressed"),
], ids=lambda value: str(value)[:30])
def test_never_a_guess(tmp_path, text, cause):
    result = judge(tmp_path, text)
    assert result.status == 2 and cause in result.error
