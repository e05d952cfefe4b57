# SPDX-License-Identifier: GPL-2.0-only
"""A sign under the real systemd and udev, with the shipped service and the manual's units."""

import re

import pytest

from harness import manual, players
from harness.paths import TOP

HOOK = "/usr/local/bin/call-home"
CALL_HOME = """#!/bin/bash -e
[ "$AUO_EVENT" = still ] || exit 0
echo "$AUO_EVENT" >>/var/log/sign.log
echo "$AUO_MODEL" >/dev/tcp/127.0.0.1/7000
systemctl is-active player >>/var/log/sign.log
echo 40 | tee /sys/class/backlight/*/brightness
"""


def test_a_day(boot_sign, tmp_path):
    def scenario(b, setup, dim):
        import json
        import os
        import socket
        import time

        import sign
        from sign import sh

        def note(name, value):
            with open("notes", "a") as file:
                print(json.dumps([name, value]), file=file)

        def status():
            return json.loads(sh("auo-panel status --json"))["panels"][0]

        def until(hour, minute):
            b.sleep((hour * 3600 + minute * 60 - time.time()) % 86400)

        def look(name):
            b.sleep(5)
            b.save_frame(name)
            note(name, b.now())

        rebooted = os.path.exists("notes")
        sign.boot()
        if rebooted:
            look("after the reboot")
            note("status after", status())
            return dict(map(json.loads, b.read("notes").splitlines()))

        b.wait_for(lambda: b.has_card() and b.wires()["lit"])
        home = socket.create_server(("127.0.0.1", 7000))
        sh("ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s 'tomorrow 22:50'")
        sh(setup)
        look("started")
        sh("systemctl kill --signal=KILL player")
        look("killed")
        note("restarts", sh("systemctl show player -p NRestarts --value"))

        until(22, 58)
        home.settimeout(1)
        note("called", [home.accept()[0].recv(99).decode(), b.read("/var/log/sign.log"),
                        status()["brightness"], b.read("/run/auo.prom")])
        until(23, 5)
        look("wash")
        look("more wash")
        until(23, 11)
        note("night", [b.wires()["vdd"], b.wires()["vddb"], b.now()])
        until(6, 11)
        look("morning")

        until(6, 20)
        sh(dim)
        note("journal", sh("journalctl -u auo-panel-watch -o cat"))
        note("failed", sh("systemctl --failed --plain --no-legend"))
        sign.reboot()

    setup = [manual.command(*where) for where in (
        ("service.md", "enable --now"), ("everyday.md", "enable --now player"),
        ("everyday.md", "enable --now sign-night"))]
    record = boot_sign(scenario, {HOOK: CALL_HOME}, "P320HVN03.0", setup="\n".join(setup),
                       dim=manual.command("everyday.md", "/brightness"))
    notes = record.result

    for name in ("started", "killed", "morning", "after the reboot"):
        assert players.quarters(players.load_frame(tmp_path / name)) == players.UPRIGHT, name
    assert notes["restarts"] == "1" and notes["failed"] == ""
    assert (tmp_path / "wash").read_bytes() != (tmp_path / "more wash").read_bytes()

    model, log, brightness, metrics = notes["called"]
    assert (model, log, brightness) == ("P320HVN03.0\n", "still\nactive", 40)
    assert re.search(r"^auo_panel_picture_still\S* 1$", metrics, re.M)
    assert re.findall(r"Z \S+: (\w+):", notes["journal"]) == ["still", "moving", "still"]

    # The rails drop for the night and for the reboot, and at no other time.
    assert notes["night"][:2] == [0, 0] and len(record.signal("vdd").rises()) == 3
    assert max(players.dark_spells(record)) == pytest.approx(7 * 3600e3, abs=2000)

    # Lit from 22:50 to 23:10, and from 6:10 to 6:20
    assert notes["status after"]["total_lit_hours"] == pytest.approx(0.5, abs=0.02)
    assert notes["status after"]["brightness"] == 60


def test_the_service_is_confined(boot_sign):
    """Each thing that service.md lists is refused, and then allowed by the lines beside it."""
    def scenario(b, tries):
        import os

        import sign
        from sign import sh

        def succeeds(command, lines):
            """Run it as the service would run --on-event's."""
            with open("/run/systemd/system/auo-panel-watch.service.d/z.conf", "w") as file:
                print("[Service]", "Type=oneshot", "Restart=no", "ExecStart=",
                      f"ExecStart=sh -c '{command}'", *lines, sep="\n", file=file)
            return sh("systemctl daemon-reload; systemctl start auo-panel-watch 2>/dev/null && "
                      "echo yes || echo no") == "yes"

        sign.boot()
        rating = sh("systemd-analyze security auo-panel-watch | tail -n 1")

        # A read-only disk neither stops it, nor stays so for it after a remount.
        sh("mount -o remount,ro /var/lib; systemctl start auo-panel-watch; sleep 10;"
           "systemctl is-active auo-panel-watch; mount -o remount,rw /var/lib;"
           "mkdir -p /var/lib/auo-signage; systemctl stop auo-panel-watch")
        said = sh("journalctl -u auo-panel-watch -o cat")

        os.mkdir("/run/systemd/system/auo-panel-watch.service.d")
        return rating, said, b.read("/var/lib/auo-signage/watch.state"), [
            (succeeds(refused, []), succeeds(allowed, lines)) for refused, allowed, lines in tries]

    commands = {"mount": "mount -t tmpfs none /media", "set the clock": "date -s tomorrow",
                "become": "runuser -u nobody true", "load": "modprobe -r auo-vcom",
                "set up": "ip link set lo mtu 9000", "anything": "unshare --mount true"}
    table = (TOP / "Documentation/service.md").read_text().partition("| to | add |\n|---|---|\n")[2]
    tries = []
    for what, lines in re.findall(r"^\| (.*?) \| (.*) \|$", table, re.M):
        [command] = [command for words, command in commands.items() if what.startswith(words)]
        tries.append((command, f"systemd-run --wait {command}" if "systemd-run" in lines
                      else command, re.findall(r"`(\w+=.*?)`", lines)))

    rating, said, state, outcomes = boot_sign(scenario, {}, "P320HVN04.0", tries=tries).result
    assert float(re.search(r": (\d+\.\d) ", rating)[1]) <= 5
    assert "Read-only file system" in said and "P320HVN04.0" in state
    assert outcomes == [[False, True]] * len(commands)
