# SPDX-License-Identifier: GPL-2.0-only
"""The atomic save, through both commands that use it."""

import resource
import subprocess

import pytest

from harness.paths import AUO_PANEL


@pytest.fixture(params=["overlay", "watch"])
def save(request, board, tool, tmp_path):
    """Have the command write a file; return what it said."""
    def overlay(path, **options):
        return tool("overlay", board("imx8mp").blob, "--model=P320HVN04.0", "--vdd=/gpio:1",
                    "--pwm=/pwm", "-o", path, **options)[1]

    def watch(path, **options):
        with subprocess.Popen([f"{AUO_PANEL}-asan", "watch", "--panel=none", "--metrics", path,
                               "--state", tmp_path / "state"], stderr=subprocess.PIPE, text=True,
                              **options) as process:
            process.stderr.readline()
            process.terminate()
            said = process.stderr.read()
        assert process.returncode == 0, said
        return said

    return {"overlay": overlay, "watch": watch}[request.param]


def test_links_modes_and_a_failed_write(save, tmp_path):
    (tmp_path / "disk").mkdir()
    link, file = tmp_path / "link.dtb", tmp_path / "disk/file.dtb"
    link.symlink_to("disk/file.dtb")
    save(link, umask=0o027)
    assert file.stat().st_mode & 0o777 == 0o640
    whole = file.read_bytes()

    file.write_text("old")
    file.chmod(0o604)
    said = save(link, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
    assert "File too large" in said and file.read_text() == "old"

    save(link)
    assert file.read_bytes() == whole and file.stat().st_mode & 0o777 == 0o604
    assert link.is_symlink() and list(file.parent.iterdir()) == [file]
