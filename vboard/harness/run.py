# SPDX-License-Identifier: GPL-2.0-only
"""make run: light one panel with the real insmod, and modetest or a player; show what happened."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from hosts import catalogue, link
from judge import datasheet, report, svg, vcd

from . import players
from .machine import Machine
from .paths import BUILD, TOP, script
from .record import Record
from .tree import Panel


def _scenario(b: Any, board: list[str], drivers: list[str], card: str, player: str,
              clip: str) -> str:
    import os
    import subprocess
    import sys

    from kms import Display
    from programs import Program

    b.load(*board)
    b.sleep(2)  # the regulators' off times run from their probe, which a boot leaves well behind
    for module in ("panel-auo-signage", "auo-vcom"):
        subprocess.run(["insmod", b.modules[module]], check=True)
    if drivers:
        b.load(*drivers)
    b.wait_for(lambda: os.path.exists("/dev/dri/card0"))
    listing = subprocess.check_output(["modetest", "-M", card, "-c"], text=True)

    program: Any = Program(player, clip, driver=card) if player else subprocess.Popen(
        ["modetest", "-M", card, "-s", "LVDS-1:#0"], stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL)
    with program:
        b.wait_for(lambda: b.wires()["lit"])
        b.sleep(3 if player else 0.5)
        if drivers:
            sys.path.append(b.top + "/vboard")
            from hosts import scanout
            scanout.save("/dev/dri/card0", "frame.xrgb")
        else:
            b.save_frame("frame.xrgb")

    # The link restarts; then it stays off for just long enough that the off times show.
    display = Display("/dev/dri/card0")
    for pause in (0, 0.15):
        display.dpms(False)
        b.sleep(pause)
        display.set_mode()
        b.wait_for(lambda: b.wires()["lit"])
        b.sleep(0.5)
    return listing


def _boot(model: str, host: catalogue.Host | None, player: str, out: Path) -> Record:
    machine = Machine.build()
    shown: dict[str, Any] = {"player": player,
                             "clip": player and players.make_clip(out / "clip.mp4")}
    if not host:
        return machine.run(_scenario, [Panel(model, pins=True)], out, timeout=600,
                           board=("auo-vboard", "pwm_bl"), drivers=(), card="vboard", **shown)

    if host.lack(machine.kernel):
        sys.exit(f"HOST: {host.lack(machine.kernel)}")
    panel = Panel(model, pins=not host.dsi, host_dts=host.dts, dts=catalogue.LIGHT_IN_BACKGROUND)
    return machine.run(_scenario, [panel], out, timeout=600, board=host.board,
                       drivers=host.drivers, card=host.card, **shown)


def main(model: str, host_name: str = "", player: str = "") -> int:
    try:
        sheet = datasheet.find(model)
    except ValueError as error:
        sys.exit(f"MODEL: {error}")
    try:
        host = catalogue.find(host_name) if host_name else None
    except ValueError as error:
        sys.exit(f"HOST: {error}")
    if player and player not in players.NAMES:
        sys.exit(f"PLAYER: there is no '{player}'; use one of {', '.join(players.NAMES)}")
    if player:
        script("helpers/install-deps", "players")

    out = BUILD / "run" / "-".join(filter(None, (host.name if host else "", player, sheet.name)))
    title = f"{sheet.name} on the virtual board" + (f", with the {host.title}" if host else "")
    record = _boot(sheet.name, host, player, out)
    judge = record.judge()
    verdicts = judge.verdicts()

    vcd.write(record.wired(), out / "waveform.vcd")
    (out / "waveform.svg").write_text(svg.draw(judge, verdicts, f"{title}: on, restart, off, on"))
    frame = players.load_frame(out / "frame.xrgb")
    frame.save(out / "frame.png")

    print(f"{title}\n\nmodetest -c:")
    print(record.result.partition("  props:")[0].removeprefix("Connectors:\n"))
    if host:
        print(f"Mainline's {', '.join(host.drivers + host.pwm)} programmed:",
              link.when_lit(judge, record.captures[0])[-1], end="\n\n")
    impossible = host.impossible(sheet) if host else ()
    problems = record.problems(impossible)
    if player and players.quarters(frame) != players.UPRIGHT:
        problems.append(f"{player} does not show the clip; see {out / player}.log")
    print(report.table(verdicts), *record.complaints, *problems, sep="\n")
    for rule in impossible:
        print(f"No driver can keep {rule} behind this host: see Documentation/real-hosts.md")
    print(f"\nFirst rail to light: {judge.ms_to_light()[0]:.1f} ms")
    for name in ("waveform.vcd", "waveform.svg", "frame.png"):
        print("Wrote", (out / name).relative_to(TOP))
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
