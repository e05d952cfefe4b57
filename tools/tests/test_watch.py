# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel watch: pictures, backlight faults, and living beside other programs.

All five datasheets ask for 10 seconds of motion after 5 minutes of still picture.
"""

import pytest

from harness.tree import Panel
from hosts.catalogue import HOSTS

BAR = Panel("P370IVN02.0")


def test_still_and_moving(boot):
    def scenario(b):
        from player import Player, Watch

        def play(seconds, draw=lambda i: None, step=0.5):
            for i in range(int(seconds / step)):
                draw(i)
                b.sleep(step)
            return watch.names()

        def film(i):
            shown.fill(0x303030 + (i + 1) * 0x132507 % 0xC0C0C0)

        def logo(level=0xF0):
            shown.fill(0).fill(0x010101 * level, (400, 210, 80, 30))

        b.load()
        watch = Watch(b.tool, "--on-event",
                      'echo "$AUO_EVENT $AUO_PANEL $AUO_MODEL $AUO_AREA" | tee -a /run/told')
        player = Player(b.card)
        shown = player.flip(player.buffer())
        assert play(320, step=320) == [], "black"

        logo()
        assert play(298, lambda i: shown.fill(0x404040 + 99 * i, (1600, 0, 200, 100)), 1) == []
        assert play(11) == ["still"], "a logo beside a ticking clock"
        assert watch.metric("picture_still") == [1]
        assert play(5, film) + play(20, lambda i: logo(), 20) == [], "too little motion"
        assert play(7, film) == [] and play(5, film) == ["moving"], "drawn without a flip"
        assert watch.metric("picture_still") == [0]

        for _ in range(2):
            assert play(300, lambda i: logo(), 300) + play(10, film) == [], "AUO's own cycle"

        twins = [player.buffer().fill(0x808080) for _ in range(2)]
        assert play(310, lambda i: player.flip(twins[i % 2]), 1) == ["still"], "identical flips"
        player.flip(shown)
        assert play(30, film, 30) == [], "another slide is no motion"
        assert play(300, lambda i: film(i + 1), 30) == ["moving"], "a slide show is not still"

        def noise_and_blinks(i):
            shown.fill(0xFFFFFF if i % 100 == 50 else 0x808080 + 0x020202 * (i % 3),
                       (400, 210, 80, 30))

        shown.fill(0x101010)
        assert play(330, noise_and_blinks, 1) == ["still"]
        player.dpms(False)
        assert play(12) == ["moving"], "a rest does as well"
        return watch.stop(), b.read("/run/told").splitlines()

    record = boot(scenario, BAR)
    said, told = record.result
    assert [line.split()[0] for line in told] == ["still", "moving"] * 3
    assert told[0] == "still slot0:panel-auo P370IVN02.0 80x30+400+210" and told[0] in said
    assert told[2].endswith(" 1920x540+0+0")
    assert len(record.signal("vdd").rises()) == 1


@pytest.mark.slow
def test_planes_and_unreadable_buffers(boot):
    def scenario(b):
        import ctypes

        from player import Player, Watch

        def after(seconds):
            b.sleep(seconds)
            return [(event["event"], event.get("area"), event["message"])
                    for event in watch.events()]

        def clear():
            player.overlay(None)
            assert [event[0] for event in after(14)] == ["moving"]

        b.load()
        player = Player(b.card)
        watch = Watch(b.tool)
        found = []
        for fourcc, modifier in ("XR24", 6 << 56 | 1), ("C8  ", 0):
            player.overlay(player.buffer(fourcc, (160, 90), modifier), (80, 30, 160, 90))
            found += after(9)
            assert (watch.metric("picture_unknown"), watch.metric("picture_still")) == ([1], [])
            clear()

        # Video whose black is 16, with a mark in one corner, turned anticlockwise
        video = player.buffer("NV12", (210, 400)).fill(16).fill(200, (0, 0, 30, 80))
        player.overlay_property("rotation", 2)
        player.overlay(video, (800, 90, 400, 210))
        found += after(310)
        clear()

        # An opaque logo on a clear plane, over a film
        player.overlay_property("rotation", 1)
        player.overlay(player.buffer("AR24").fill(0xFF8080FF, (40, 30, 40, 15)), (0, 0, 1920, 540))
        film = player.flip(player.buffer())
        for i in range(310):
            film.fill(0x404040 + i % 11 * 0x101010, (0, 0, 400, 100))
            b.sleep(1)
        found += after(0)
        assert not watch.stop()

        # PR_CAPBSET_DROP of CAP_SYS_ADMIN
        watch = Watch(b.tool, preexec_fn=lambda: ctypes.CDLL(None).prctl(24, 21))
        return found + after(9)

    found = boot(scenario, Panel(BAR.model, dts="&host { vboard,video-planes; };")).result
    assert [event[:2] for event in found] == [
        ["unknown", "160x90+80+30"], ["unknown", "160x90+80+30"], ["still", "80x30+800+270"],
        ["still", "40x15+40+30"], ["unknown", "1920x540+0+0"]]
    assert "tiled" in found[0][2] and "'C8  '" in found[1][2] and "as root" in found[4][2]


@pytest.mark.slow
@pytest.mark.parametrize("fourcc", ["NV15", "NV20", "NV30"])
def test_a_thin_line_in_packed_video(boot, fourcc):
    def scenario(b, fourcc):
        from player import Player, Watch

        b.load()
        player = Player(b.card)
        if b.error(player.buffer, fourcc, (16, 16)):
            return None

        # Cropped so that its lines begin within a byte
        video = player.buffer(fourcc, (400, 90))
        player.overlay(video, (800, 90, 397, 90), crop=3)
        watch = Watch(b.tool)
        for i in range(160):
            video.fill(200 + i * 197 % 500).fill(940, (204, 30, 4, 30))
            b.sleep(2)
        return [[event["event"], event["area"]] for event in watch.events()]

    found = boot(scenario, Panel(BAR.model, dts="&host { vboard,video-planes; };"),
                 fourcc=fourcc).result
    if found is None and fourcc != "NV15":
        pytest.skip(f"this kernel has no {fourcc}")
    assert found == [["still", "40x30+1000+120"]]


@pytest.mark.slow
def test_two_panels_through_faults_and_rmmod(boot):
    def scenario(b):
        from player import Player, Watch

        def after(seconds):
            b.sleep(seconds)
            return [[event["panel"][:5], event["event"], event.get("status")]
                    for event in watch.events()]

        watch = Watch(b.tool, "--on-event", "exec sleep 9999")
        b.sleep(3)
        b.load()
        first, second = Player(b.card), Player(b.second.card)
        assert after(20) == [] and watch.metric("bound") == [1, 1]

        # More events than commands may run at once
        for _ in range(5):
            b.second.knob("backlight_dead", 1)
            assert after(4) == [["slot1", "backlight", "fault"]]
            assert watch.metric("backlight_fault") == [0, 1]
            b.second.knob("backlight_dead", 0)
            assert after(4) == [["slot1", "backlight", "ok"]]

        first.close()
        second.close()
        b.rmmod("panel-auo-signage")
        assert after(100) == [] and watch.metric("bound") == [0, 0]
        before = watch.metric("lit_seconds_total")
        b.load("panel-auo-signage")

        first = Player(b.card)
        first.flip(first.buffer().fill(0x808080))
        first.drop_master()
        assert after(310) == [["slot0", "still", None]]
        b.light()  # a compositor that starts after it
        return watch.stop(), before, watch.metric("lit_seconds_total")

    said, before, after = boot(scenario, Panel(), BAR, noisy=True).result
    assert "waiting for the panel" in said and said.count("killing the oldest") == 3
    assert before == [pytest.approx(60, abs=4)] * 2
    assert after == [pytest.approx(before[0] + 310, abs=4), before[1]]


@pytest.mark.slow
def test_the_console_is_not_disturbed(boot):
    def scenario(b):
        import os
        import subprocess

        import system
        from player import Player, Watch

        def opens_card(seconds):
            notify = system._libc.inotify_init1(os.O_NONBLOCK)
            system._libc.inotify_add_watch(notify, b.card.encode(), 0x20)  # IN_OPEN
            b.sleep(seconds)
            return not b.error(os.read, notify, 4096)

        def blank(level):
            b.write("/sys/class/graphics/fb0/blank", level)

        b.load()
        b.wait_for(lambda: b.wires()["lit"])
        watch = Watch(b.tool)
        with open("/dev/fb0", "wb") as screen:
            screen.write(b"\x80" * 4 * 1920 * 540)
        assert not opens_card(310) and watch.names() == ["still"]

        # The console returns when a player ends.
        player = Player(b.card)
        assert opens_card(20) and watch.names() == ["moving"]
        player.close()
        b.sleep(3)
        assert b.wires()["lit"]

        # A blanked console stays so, also where debugfs cannot tell that the card is unused.
        system.mount("tmpfs", "/sys/kernel/debug/dri")
        assert opens_card(5)
        blank(4)
        assert not opens_card(20)
        assert b.run("status")[0] == 0 and not watch.stop() and not b.wires()["vdd"]

        # But any other program that closes the card lights it. Not so during a rest.
        b.display().close()
        assert b.wires()["lit"]
        watch = Watch(b.tool)
        rest = subprocess.Popen([b.tool, "rest", "--seconds", "60"], stdout=subprocess.DEVNULL)
        b.sleep(2)
        b.display().close()
        blank(0)
        b.write("/dev/tty1", "\033[13]a message\n")
        b.sleep(55)
        assert not b.wires()["vdd"] and rest.wait() == 0 and b.wires()["lit"]
        assert not watch.stop()

    boot(scenario, Panel(BAR.model, dts="&host { vboard,console; };"))


@pytest.mark.slow
@pytest.mark.parametrize("host", HOSTS.values(), ids=HOSTS)
def test_on_a_real_host(machine, tmp_path, host):
    def scenario(b, modules):
        import subprocess

        from player import Watch

        def show(*args):
            subprocess.run([b.tool, *args], stdout=subprocess.DEVNULL, check=True)
            return watch.names()

        watch = Watch(b.tool)
        b.load(*modules, "panel-auo-signage")
        b.sleep(10)
        b.rmmod("panel-auo-signage")
        b.load("panel-auo-signage")
        b.sleep(10)
        names = show("pattern", "bars", "--seconds", "310")
        names += show("pattern", "wash", "--seconds", "11") + show("rest", "--seconds", "100")
        return names, watch.stop().count("\n"), watch.metric("lit_seconds_total")

    if host.lack(machine.kernel):
        pytest.skip(host.lack(machine.kernel))
    record = machine.run(scenario, [Panel(BAR.model, host_dts=host.dts)], tmp_path,
                         modules=host.board + host.drivers)
    # The driver takes the backlight for on a second after DET has gone low.
    det, end = record.signal("det"), record.captures[0].end
    lit = sum((stop - start) / 1e9 - 1 for start, stop in zip(det.times, [*det.times[1:], end])
              if not det.at(start))
    assert record.result == [["still", "moving"], 2, [pytest.approx(lit, abs=4)]]
    assert "Comm: auo-panel" not in record.log  # some hosts warn of their own unbinding


def test_wash_moves_and_exercises_every_subpixel(boot):
    def scenario(b):
        import subprocess

        from player import Watch

        def first_row():
            with open(b.debugfs + "/frame", "rb") as file:
                frame = file.read()
            assert frame == frame[:4 * 1920] * 540
            return [level for i, level in enumerate(frame[:4 * 1920]) if i % 4 < 3]

        b.load()
        watch = Watch(b.tool)
        still = subprocess.Popen([b.tool, "pattern", "ramps", "--seconds", "310"],
                                 stdout=subprocess.DEVNULL)
        assert still.wait() == 0 and watch.names() == ["still"]
        wash = subprocess.Popen([b.tool, "pattern", "wash", "--seconds", "11"],
                                stdout=subprocess.DEVNULL)
        b.wait_for(lambda: b.wires()["lit"])
        rows = [b.sleep(1) or first_row() for _ in range(10)]
        assert wash.wait() == 0 and watch.names() == ["moving"] and not b.wires()["lit"]
        return sorted({(min(levels), max(levels)) for levels in zip(*rows)})

    assert boot(scenario, BAR).result == [[0, 255]]
