# SPDX-License-Identifier: GPL-2.0-only
"""Debian's players, with the settings of Documentation/everyday.md."""

import subprocess
from dataclasses import dataclass

import pytest
from PIL import Image

from harness import boards, manual, players
from harness.paths import AUO_PANEL
from harness.tree import Panel

PAGE = "everyday.md"


@dataclass
class Showing:
    hz: int
    frame: Image.Image
    dark_at_start: int  # how often
    dark_at_end: int


@pytest.fixture
def play(boot, tmp_path):
    """Start and kill each (player, setting) in turn, over the console."""
    def scenario(b, plays, clip):
        import signal

        from programs import Program

        b.load()
        b.sleep(3)
        seen = []
        for index, (name, setting) in enumerate(plays):
            start, program = b.now(), Program(name, clip, setting)
            b.sleep(3)
            b.save_frame(f"{index}.xrgb")
            wires, end = b.wires(), b.now()
            program.end(signal.SIGKILL)
            b.sleep(2)
            seen.append((wires["pixel_khz"] * 1000 / wires["htotal"] / wires["vtotal"],
                         start, end, b.now()))
        return seen

    def run(plays, dts="", portrait=False, **args):
        record = boot(scenario, Panel(dts=boards.SIGN + dts), plays=plays, timeout=900,
                      clip=players.make_clip(tmp_path / "clip.mp4", portrait), **args)
        assert len(record.signal("vdd").rises()) == 1
        return {play: Showing(round(hz), players.load_frame(tmp_path / f"{index}.xrgb"),
                              len(players.dark_spells(record, start, end)),
                              len(players.dark_spells(record, end, after)))
                for index, (play, (hz, start, end, after)) in enumerate(zip(plays, record.result))}
    return run


def test_50_hz_in_the_tree_holds_for_every_player(play):
    words = manual.command(PAGE, "auo-panel timing").split()
    node = subprocess.check_output([AUO_PANEL, *words[1:]], text=True)
    seen = play([(name, "") for name in players.NAMES], f"&auo_panel {{ {node} }};")
    assert {name: (each.hz, players.quarters(each.frame), each.dark_at_start)
            for (name, _), each in seen.items()} == dict.fromkeys(players.NAMES,
                                                                  (50, players.UPRIGHT, 0))
    assert all(each.dark_at_end <= 1 for each in seen.values())


def test_50_hz_in_the_console_and_the_player(play):
    settings = manual.settings(PAGE, "50 Hz")
    console = settings.pop("console")
    seen = play([*settings.items(), ("weston", ""), ("mpv", "")], options=(console,))
    # X changes the mode twice, which is one dark spell if xrandr comes within t3.
    assert {play: (each.hz, each.dark_at_start > 0) for play, each in seen.items()} == {
        **{play: (50, play[0] == "xorg") for play in settings.items()},
        ("weston", ""): (60, True), ("mpv", ""): (60, True)}
    assert all(players.quarters(each.frame) == players.UPRIGHT for each in seen.values())


def test_portrait(play):
    settings = manual.settings(PAGE, "portrait")
    assert sorted(settings) == sorted(players.NAMES)
    seen = play([*settings.items(), *((name, "") for name in players.NAMES),
                 ("weston", "transform=rotate-270")], "&auo_panel { rotation = <270>; };", True)

    # What a viewer sees, once the panel has had its quarter turn clockwise
    viewed = {play: players.quarters(each.frame.rotate(-90, expand=True))
              for play, each in seen.items()}
    assert viewed.pop(("weston", "transform=rotate-270")) == ("white", "blue", "red", "green")
    assert viewed == {(name, setting): players.UPRIGHT if setting or name == "weston" else
                      ("blue", "red", "green", "white") for name, setting in viewed}


def test_a_compositor_keeps_the_light_on_when_its_client_restarts(boot, tmp_path):
    def scenario(b, clip):
        import os
        import signal

        from programs import Program

        b.load()
        with Program("weston", clip):
            b.sleep(3)
            os.kill(int(b.read("/dev/client")), signal.SIGKILL)
            b.sleep(0.9)
            b.save_frame("between")
            b.sleep(3)
            b.save_frame("after")

    record = boot(scenario, Panel(dts=boards.NEEDS_PRIMARY), timeout=900,
                  clip=players.make_clip(tmp_path / "clip.mp4"))
    assert [players.quarters(players.load_frame(tmp_path / name)) == players.UPRIGHT
            for name in ("between", "after")] == [False, True]
    assert len(record.signal("vblon").rises()) == 1


def test_xorg_switches_the_panel_off(boot, tmp_path):
    def scenario(b, clip, command):
        from programs import Program

        b.load()
        with Program("xorg", clip, command):
            b.sleep(30)
            return b.wires()

    record = boot(scenario, timeout=900, clip=players.make_clip(tmp_path / "clip.mp4"),
                  command=manual.command(PAGE, "xset"))
    assert record.signal("vblon").rises() and not (record.result["vdd"] or record.result["vddb"])
