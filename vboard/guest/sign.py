# SPDX-License-Identifier: GPL-2.0-only
"""Turn the board into a sign: the host's Debian, with systemd as process 1."""

from __future__ import annotations

import os
import subprocess
import time

import system

# They would act on the host's settings, or wait for hardware that the board lacks.
_MASKED = ("systemd-sysctl.service", "systemd-binfmt.service", "systemd-logind.service",
           "getty.target", "systemd-update-utmp.service", "systemd-update-utmp-runlevel.service")


def sh(command: str) -> str:
    """What it prints. It must succeed."""
    done = subprocess.run(["sh", "-ec", command], stdin=subprocess.DEVNULL, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, f"{command}: {done.stdout}"
    return done.stdout.strip()


def _switch_root() -> None:
    work, root = os.getcwd(), "/run/root"
    for name in ("/run/upper", "/run/work", root):
        os.mkdir(name)
    system.mount("overlay", root, "lowerdir=/,upperdir=/run/upper,workdir=/run/work")
    for name in ("/run", "/tmp", "/var/tmp", "/var/log", "/etc/modules-load.d"):
        system.mount("tmpfs", root + name, "mode=755" if name == "/run" else "")
    for name, source in (("/mnt", ""), ("/var/lib", "/var-lib"), ("/etc/systemd/system", "/units")):
        os.makedirs(work + source, exist_ok=True)
        system.mount("hostfs", root + name, work + source)
    for name in ("/proc", "/sys", "/dev"):
        system.move(name, root + name)

    os.chdir(root)
    system.move(root, "/")
    os.chroot(".")
    os.chdir("/mnt")


def boot() -> None:
    """Returns beside systemd, in no unit, once the system has started.

    The work directory becomes /mnt, and its root/ is copied over the host's files. Only it,
    /var/lib and /etc/systemd/system, which start empty, outlast a reboot.
    """
    _switch_root()
    sh("cp -R root/. / && depmod")
    # systemd would take the board for the container that the host may be.
    if os.path.exists("/.dockerenv"):
        os.unlink("/.dockerenv")
    os.makedirs("/run/systemd/system")
    for unit in _MASKED:
        os.symlink("/dev/null", f"/run/systemd/system/{unit}")

    if os.fork():
        os.chdir("/")
        # With no generator, the host's fstab and init scripts are not read.
        os.execve("/lib/systemd/systemd",
                  ["systemd", "--unit=multi-user.target", "--show-status=no"],
                  {"SYSTEMD_GENERATOR_PATH": "/nonexistent"})

    while not os.path.exists("/run/systemd/private"):
        time.sleep(0.1)
    sh("systemctl start multi-user.target")


def reboot() -> None:
    """The scenario is ended with every other process, and then runs again."""
    sh("systemctl reboot")
    time.sleep(1000)
