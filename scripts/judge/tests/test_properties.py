# SPDX-License-Identifier: GPL-2.0-only
"""No cut, sample rate or bounce makes a legal sequence fail, or hides a planted breach."""

import random

import pytest

from judge import channels
from judge.tests.board import LEGAL, bounce, flip, logic, rail, sample, scope, sequence, statuses
from judge.tests.trials import Trial
from judge.wave import MS, Capture, Trace

RATES = (50e3, 200e3, 1e6, 12e6, 24e6)

# For a T320HVN06.0, which has every rule; but for duty, which it does not limit
BREACHES = [
    ("t1", dict(t1=33)), ("t8", dict(t8=7)), ("t2", dict(t2=53)), ("t3", dict(t3=447)),
    ("t4", dict(t4=-4, t5=30)), ("t5", dict(t5=-4)), ("t9", dict(t9=-3)),
    ("t7", dict(t7=497, T7=0, t3=700)), ("T1", dict(T1=17)), ("T2", dict(T2=247)),
    ("T3", dict(T3=247)), ("T4", dict(T4=-20, T5=40)), ("T5", dict(T5=-15, T4=30)),
    ("T7", dict(T7=497, t7=0, T2=500)), ("PWM", dict(PWM=244)), ("PWM", dict(PWM=88)),
    ("PWM", dict(PWM=25)), ("PWM", dict(PWM=5, lit=900)), ("PWM", dict(PWM=2000)),
    ("duty", dict(duty=0.03)), ("duty", dict(duty=0.01, PWM=100)),
]


def seeds(quick):
    """So many in every run, and ten times as many with the slow tests."""
    return pytest.mark.parametrize("seed", [
        pytest.param(seed, marks=[pytest.mark.slow] * (seed >= quick))
        for seed in range(10 * quick)])


def rough(edges, end, rng, fast):
    """Bounce on every edge, chatter on the rails, and a few glitches on each line."""
    result = {}
    for name, times in edges.items():
        fine = name == "pdim" and fast
        times = bounce(times, rng, 0.002 if fine else 0.5 if name in ("vdd", "vddb") else 0.02)
        for time in (rng.uniform(0, end) for _ in range(rng.randrange(8))):
            times = flip(times, time, time + rng.uniform(0, 0.002 if fine else 0.02))
        result[name] = times
    return result


def near_an_edge(edges, rng):
    """Most mistakes are made by a cut just beside an edge, or inside its bounce."""
    times = rng.choice(list(edges.values()))
    return rng.choice(times) + rng.choice((0.02, 0.5, 30)) * rng.uniform(-1, 1)


@seeds(15)
def test_legal_stays_legal(seed):
    rng = random.Random(seed)
    model = rng.choice(list(LEGAL))
    fast = model == "P370IVN02.0"
    hertz = {"P370IVN02.0": (6000, 7000), "P320HVN04.5": (120, 960)}.get(model, (90, 240))
    # A bounce between two samples delays an edge unseen, so no margin at all needs clean edges.
    clean = rng.random() < 0.3
    margins = {rule: rng.choice((0 if clean else 0.05, 15)) for rule in ("t4", "T4", "t9")}
    edges, end = sequence(model, rng.choice(("level", "frames")), cycles=2 - fast,
                          PWM=rng.choice((*hertz, rng.uniform(*hertz))),
                          duty=rng.choice((0.2 if fast else 0.05, 1, rng.uniform(0.2, 1))),
                          **margins)
    if not clean:
        edges = rough(edges, end, rng, fast)
    for cut in range(4):
        start, stop = sorted(near_an_edge(edges, rng) for _ in range(2)) if cut else (0, end)
        rate = rng.choice(RATES[2:] if fast else RATES if clean else RATES[1:])
        result = statuses(sample(edges, start, stop + 0.1, rate), model)
        assert not {rule for rule in result if result[rule] in ("broken", "unknown")}, (start, stop)
        assert cut or {result[rule] for rule in ("t1", "t2", "t3", "t4", "t5")} == {"ok"}


@seeds(10)
def test_a_slow_instrument_breaks_no_rule(seed):
    rng = random.Random(seed)
    model = rng.choice(list(LEGAL))
    edges, end = sequence(model, "frames", cycles=1, duty=rng.uniform(0.2, 1))
    rate, hertz = 10 ** rng.uniform(2.5, 4.5), LEGAL[model]["PWM"]
    # In step with the PWM, an instrument sees a steady level, and nothing can tell otherwise.
    while abs(hertz - rate * round(hertz / rate)) < 20:
        rate *= 1.01
    capture = sample(edges, rng.uniform(0, 50), end, rate)
    assert "broken" not in statuses(capture, model).values()


@seeds(len(BREACHES))
def test_a_planted_breach_fails_by_its_rule(seed):
    rng = random.Random(seed)
    rule, changes = BREACHES[seed % len(BREACHES)]
    model = "P320HVN03.0" if rule == "duty" else "T320HVN06.0"
    edges, end = sequence(model, rng.choice(("level", "frames")), **changes)
    # The cuts spare the first power-down and the second power-up.
    start, stop = rng.uniform(0, 1200), rng.uniform(edges["vblon"][2] + 30, end)
    if rng.random() < 0.7:
        edges = rough(edges, end, rng, changes.get("PWM", 0) > 1000)
    result = statuses(sample(edges, start, stop, rng.choice(RATES)), model)
    assert result[rule] == "broken"
    # A PWM that is far too slow starts and stops at times that cannot be known.
    assert changes.get("PWM", 90) < 50 or list(result.values()).count("broken") == 1


@seeds(3)
def test_legal_stays_legal_on_a_scope(seed):
    rng = random.Random(seed)
    edges, end = sequence(link="frames", t7=560)
    probes = dict(vdd=rail(edges["vdd"], rng.uniform(11, 13), rng.uniform(0.5, 28),
                           rng.uniform(1, 300)),
                  vddb=rail(edges["vddb"], rng.uniform(23, 25), rng.uniform(21, 60),
                            rng.uniform(1, 150)),
                  lvds=logic(edges["lvds"], 1.8), vblon=logic(edges["vblon"], 5))
    del edges["pdim"]
    step = rng.uniform(0.2, 1)
    seconds, *columns = zip(*scope(probes.values(), 0, end, step, rng.uniform(0, 0.1), seed))
    times = [time * 1e9 for time in seconds]
    for cut in range(6):
        first, stop = sorted(round(near_an_edge(edges, rng) / step) for _ in range(2))
        part = slice(first, stop + 2) if cut else slice(None)
        capture = Capture(end=times[part][-1], periods=dict.fromkeys(probes, step * MS),
                          traces={name: Trace(times[part], column[part])
                                  for name, column in zip(probes, columns)})
        result = statuses(channels.select(capture, {}))
        assert not {rule for rule in result if result[rule] in ("broken", "unknown")}, part
        assert cut or {result[rule] for rule in ("t3", "t7", "T1", "VDD", "VDDB")} == {"ok"}


@seeds(40)
def test_any_board_on_any_scope(tmp_path, seed):
    board, said, right = Trial(seed).outcome(tmp_path)
    assert right, f"{board}: {said}"


@pytest.mark.parametrize("seed", [1154, 5048, 5546, 5747, 6782, 7114, 7220, 7644, 8114, 8620, 9125,
                                  9270, 9689, 9834, 10366, 11322, 11703, 12571, 13381, 15786,
                                  18834, 19184, 20680, 23539, 30170, 34398, 36846])
def test_the_hardest_of_a_long_run(tmp_path, seed):
    test_any_board_on_any_scope(tmp_path, seed)
