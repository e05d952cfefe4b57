# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel watch: the hours, and the file that keeps them."""

import subprocess

import pytest

from harness.paths import AUO_PANEL, TOP
from harness.tree import Panel

HOUR = 3600
# From the datasheets: hours a day, the same with a moving picture, and the LEDs' life
LIMITS = {"P320HVN03.0": (20, 24, 50000), "P320HVN04.0": (24, 24, None),
          "P320HVN04.5": (24, 24, 50000), "P370IVN02.0": (20, 24, 50000),
          "T320HVN06.0": (12, 12, 30000)}


def record(panel, model, total, slots=0, moving=False, wall=9_000_000_000):
    """A line from an earlier boot, after `slots` times five lit minutes."""
    day = [f"300 {0 if moving else 300}"] * slots + ["0 0"] * (288 - slots)
    return f"{panel}:panel-auo {model} {total} earlier-boot 86400 {wall} {' '.join(day)}\n"


def state(*records):
    return "auo-panel-watch 1\n" + "".join(records) + "end\n"


def test_list_has_the_limits(tool):
    for model in tool("list", "--json")[1]["models"]:
        limits = model["limits"]
        assert (limits["still_s"]["max"], limits["motion_s"]["min"]) == (300, 10)
        assert (limits["day_h"]["max"], limits["moving_day_h"]["max"],
                limits.get("led_life_h", {}).get("min")) == LIMITS[model["model"]]


def test_limits_and_clocks(boot):
    def scenario(b, stored):
        import time

        from player import Player, Watch

        def after(seconds):
            b.sleep(seconds)
            return [[event[key] for key in ("model", "event", "kind", "limit")]
                    for event in watch.events()]

        def status():
            return b.run("status", "--state", "/run/state", "--json")[1]["panels"]

        def step(seconds):
            time.clock_settime(time.CLOCK_REALTIME, time.time() + seconds)

        b.load()
        assert status()[0]["total_lit_hours"] is None
        with open("/run/state", "w") as file:
            file.write(stored)
        players = Player(b.card), Player(b.second.card)
        watch = Watch(b.tool)
        assert after(40) == [["T320HVN06.0", "hours", "led-life", 30000]]

        b.suspend(1800)
        step(5 * 3600)
        b.sleep(5)
        step(-9 * 3600)
        b.second.backlight("brightness", 0)
        assert after(300) == []
        b.second.backlight("brightness", 50)
        assert after(30) == [["T320HVN06.0", "hours", "day", 12]]
        assert after(300) == [["P320HVN03.0", "hours", "day", 20]]
        assert b.read("/run/state") == stored.strip(), "written within the hour"
        assert not watch.stop() and players
        return status(), b.run("status", "--state", "/run/state")[1], b.read("/run/state")

    gone = record("slot7", "P370IVN02.0", 1234, 3)
    stored = state(record("slot0", "T320HVN06.0", 30000 * HOUR - 20, 143), gone,
                   record("slot1", "P320HVN03.0", 100 * HOUR, 239))
    panels, text, saved = boot(scenario, Panel("T320HVN06.0"), Panel(), stored=stored).result
    assert [[panel[key] for key in ("day_lit_hours", "day_limit_hours", "total_lit_hours",
                                    "led_life_hours")] for panel in panels] == [
        [12.1, 12, 30000.18, 30000], [20.02, 20, 100.1, 50000]]
    assert "20.02 of the last 24 (allowed: 20); 100.10 in all (LED life: 50000)" in text
    assert gone in saved


def test_moving_days_and_nights_without_power(boot):
    def scenario(b, moving, still):
        import time

        from player import Player, Watch

        def start(stored):
            with open("/run/state", "w") as file:
                file.write(stored)
            return Watch(b.tool)

        b.load()
        player = Player(b.card)
        shown = player.flip(player.buffer())
        watch = start(moving)
        for i in range(30):
            shown.fill(0x404040 + i % 11 * 0x101010)
            b.sleep(1)
        assert not watch.stop() and watch.events() == []
        assert watch.metric("day_limit_seconds") == [24 * 3600]
        added = b.read("/run/state").split()[8:10]

        # A board with no RTC learns only from the network that it was off for 18 hours.
        time.clock_settime(time.CLOCK_REALTIME, 1_000_000_000)
        watch = start(still)
        b.sleep(65)
        before = watch.metric("day_lit_seconds")
        time.clock_settime(time.CLOCK_REALTIME, 1_000_000_000 + 18 * 3600 + 200)
        b.sleep(5)
        watch.stop()
        return added, before + watch.metric("day_lit_seconds")

    bar = "slot0", "P370IVN02.0", 1000 * HOUR
    added, day = boot(scenario, Panel(bar[1]), moving=state(record(*bar, 280, moving=True)),
                      still=state(record(*bar, 120, wall=1_000_000_000))).result
    assert int(added[0]) == pytest.approx(29, abs=1) and int(added[1]) <= 5
    assert day == [pytest.approx(10 * HOUR, abs=300), pytest.approx(6 * HOUR, abs=300)]


def test_a_bad_disk_does_not_stop_it(boot):
    def scenario(b, stored, newer):
        import os

        import system
        from player import Player, Watch

        def run(path):
            watch = Watch(b.tool, state=path)
            for dead in 1, 0:
                b.knob("backlight_dead", dead)
                b.sleep(4)
            said = watch.stop()
            assert watch.names() == ["backlight"] * 2
            return said, watch.metric("state_trouble")

        b.load()
        player = Player(b.card)
        os.mkdir("/run/small")
        system.mount("tmpfs", "/run/small", "size=4k")
        for path, text in ("/run/small/state", stored), ("/run/newer", newer):
            with open(path, "w") as file:
                file.write(text)
        os.symlink("made/state", "/run/link")
        answers = [run(path) for path in ("/run/small/state", "/usr/state", "/run/newer",
                                          "/run/link")]
        assert os.listdir("/run/small") == ["state"] and player
        assert (b.read("/run/small/state"), b.read("/run/newer")) == (stored.strip(), newer)
        return answers, b.read("/run/made/state")

    answers, linked = boot(scenario, noisy=True, stored=state(record("slot0", "P320HVN03.0", 9)),
                           newer="auo-panel-watch 2\nwho knows").result
    for (said, trouble), words in zip(answers, ("No space left", "Read-only", "newer auo-panel")):
        assert words in said and trouble == [1]
    assert answers[3] == ["", [0]]
    assert linked.startswith("auo-panel-watch 1\nslot0:panel-auo P320HVN03.0 8 ")


GOOD = state(record("slot0", "P320HVN03.0", 77, 3))
DAMAGED = ["", "\0" * 4096, GOOD[:900], GOOD[:-4], GOOD + "x", GOOD.replace(" 77 ", " -77 "),
           GOOD.replace(" 300 300", " 300 301"), GOOD.replace(" 0 0\n", "\n"),
           GOOD.replace("slot0", "x" * 9000), GOOD.replace("watch 1", "watch 0")]


def test_damaged_files_are_all_kept(tmp_path):
    def start_up(text):
        path.write_text(text)
        with subprocess.Popen([f"{AUO_PANEL}-asan", "watch", "--state", path, "--panel", "none"],
                              stderr=subprocess.PIPE, text=True) as watch:
            first = watch.stderr.readline()
            watch.terminate()
            watch.stderr.read()
        assert watch.returncode == 0
        return first

    path = tmp_path / "state"
    assert all("is damaged; it is kept as" in start_up(text) for text in DAMAGED)
    assert sorted(file.read_text() for file in tmp_path.iterdir()) == sorted(DAMAGED)
    assert "damaged" not in start_up(GOOD) and path.read_text() == GOOD


def test_a_released_file_opens_whole(boot):
    """auo-panel 1.1 wrote it. One of its panels is here, and one is not."""
    def scenario(b, stored):
        import time

        from player import Watch

        with open("/run/state", "w") as file:
            file.write(stored)
        time.clock_settime(time.CLOCK_REALTIME, int(stored.split()[7]))
        b.load()
        watch = Watch(b.tool)
        b.sleep(1)
        assert not watch.stop()
        return watch.metric("lit_seconds_total"), b.read("/run/state").splitlines()

    stored = (TOP / "tools/tests/states/version-1").read_text()
    total, (head, here, absent, end) = boot(scenario, Panel("P370IVN02.0"), stored=stored).result
    assert total == [899] and [head, absent, end] == [stored.splitlines()[i] for i in (0, 2, 3)]
    assert here.startswith("slot0:panel-auo P370IVN02.0 899 ")
    assert " 5 5 298 298 301 168 295 0 " in here


def test_unusable_files_are_refused(tool, tmp_path):
    path = str(tmp_path / "state")
    for options, words in ((("--state", str(tmp_path)), "regular file"),
                           (("--state", path, "--metrics", ""), "--metrics is ''"),
                           (("--state", path, "--metrics", path), "the same file")):
        status, said = tool("watch", *options)
        assert status == 2 and words in said


@pytest.mark.slow
def test_a_day_and_a_night(boot):
    def scenario(b, stored):
        import os

        from player import Player, Watch

        def hours(count):
            for _ in range(2 * count):
                b.sleep(1800)
                saves.add(os.stat("/run/state").st_mtime)
            return [event["hours"] for event in watch.events()]

        b.load()
        with open("/run/state", "w") as file:
            file.write(stored)
        saves, player, watch = set(), Player(b.card), Watch(b.tool)
        b.sleep(5)
        assert hours(1) == [12.02]
        memory = b.read(f"/proc/{watch.process.pid}/statm").split()[5]
        player.dpms(False)
        assert hours(17) == []
        assert abs(watch.metric("day_lit_seconds")[0] - 7 * 3600) < 700
        player.dpms(True)
        b.sleep(600)
        assert b.read(f"/proc/{watch.process.pid}/statm").split()[5] == memory
        watch.process.kill()  # as a power cut would
        times = sorted(saves)[1:]
        return ([later - earlier for earlier, later in zip(times, times[1:])],
                b.run("status", "--state", "/run/state", "--json")[1]["panels"][0])

    gaps, status = boot(scenario, Panel("T320HVN06.0"), timeout=900,
                        stored=state(record("slot0", "T320HVN06.0", 100 * HOUR, 138))).result
    assert gaps == [pytest.approx(HOUR, abs=0.2)] * 17
    assert status["total_lit_hours"] == 101
