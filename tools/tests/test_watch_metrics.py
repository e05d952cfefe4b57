# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel watch: its metrics, as Prometheus's own checker reads them."""

import shutil
import subprocess

import pytest

from harness.paths import BUILD, TOP
from harness.tree import Panel


@pytest.fixture
def promtool(tmp_path):
    """Debian's package is only unpacked, as to install it would start a server."""
    program = shutil.which("promtool") or BUILD / "promtool"
    if not shutil.which(program):
        arch = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
        subprocess.run([TOP / "scripts/helpers/debian-apt", "bookworm", arch, "apt-get", "-qq",
                        "download", "prometheus"], cwd=tmp_path, check=True)
        subprocess.run(["dpkg-deb", "-x", *tmp_path.glob("*.deb"), tmp_path / "deb"], check=True)
        shutil.move(tmp_path / "deb/usr/bin/promtool", program)

    def check(text):
        done = subprocess.run([program, "check", "metrics"], input=text, capture_output=True,
                              text=True)
        return done.returncode, done.stdout + done.stderr
    return check


@pytest.mark.slow
def test_promtool_takes_the_metrics(boot, promtool):
    def scenario(b):
        from player import Player, Watch

        def metrics():
            b.sleep(5)
            with open("/run/auo.prom") as file:
                return file.read()

        watch = Watch(b.tool)
        without_panels = metrics()
        b.load()
        players = Player(b.card), Player(b.second.card)
        with_two = metrics()
        assert watch.stop() and players
        return without_panels, with_two

    without_panels, text = boot(scenario, Panel(), Panel("P320HVN04.0")).result
    assert promtool(without_panels) == promtool(text) == (0, "")

    samples = {line.split()[0].partition("{")[0] for line in text.splitlines() if line[0] != "#"}
    assert len(samples) == text.count("# TYPE") == 10 and text.count("auo_panel_lit{") == 2

    for good, bad, words in (('model="', "model=", "parsing error"),
                             ("_total", "", '"_total" suffix'), ("# HELP", "#", "no help text")):
        status, said = promtool(text.replace(good, bad))
        assert status and words in said
