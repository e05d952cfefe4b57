# SPDX-License-Identifier: GPL-2.0-only
"""A sign as the manual has a user set it up."""

import shutil

import pytest

from harness import boards, manual, players
from harness.paths import AUO_PANEL, script
from harness.tree import Panel


@pytest.fixture
def boot_sign(boot, machine, tmp_path):
    """As `boot`, for a scenario that calls sign.boot(). `files` are added to the manual's."""
    def run(scenario, files, model, **args):
        root = tmp_path / "root"
        release = (machine.kernel / "include/config/kernel.release").read_text().strip()
        modules = root / "usr/lib/modules" / release
        modules.mkdir(parents=True)
        for name in ("auo-vboard", "pwm_bl", "panel-auo-signage", "auo-vcom"):
            shutil.copy(machine.module_files[name], modules)
        (root / "usr/bin").mkdir()
        shutil.copy(AUO_PANEL, root / "usr/bin")
        script("packaging/install-boot-files", "install", root, "/usr", "systemd")
        players.make_clip(root / "srv/sign/video.mp4")
        for name, text in {**manual.files(), **files}.items():
            path = root / name.lstrip("/")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            path.chmod(0o755 if text.startswith("#!") else 0o644)
        return boot(scenario, Panel(model, dts=boards.SIGN), timeout=900, **args)
    return run
