# SPDX-License-Identifier: GPL-2.0-only
"""Builds against Debian's stock ARM kernels, and a boot of the arm64 ones."""

import shutil
import subprocess
from pathlib import Path

import pytest

from harness import qemu
from harness.paths import TOP, script
from harness.tree import Panel

TARGETS = {"arm64": ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"),
           "armhf": ("ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")}


def make(directory, *args):
    done = subprocess.run(["make", "-C", directory, *args], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(TOP, tmp_path / "copy", ignore=shutil.ignore_patterns(
        "build", ".*", "*.o", "*.ko"))


@pytest.mark.parametrize("series", ["5.10", "6.1", "6.12"])
@pytest.mark.parametrize("arch, machine", [("arm64", "AArch64"), ("armhf", "ARM")])
def test_make(copy, arch, machine, series):
    kdir = script("helpers/debian-unpack", "headers", arch, series)
    arguments = [f"KDIR={kdir}", *TARGETS[arch], "W=1"]
    assert "warning" not in make(copy, *arguments).replace("warning: the compiler differs",
                                                           "").lower()

    modules = sorted(copy.rglob("*.ko"))
    assert [module.name for module in modules] == ["auo-vcom.ko", "panel-auo-signage.ko"]
    assert machine in subprocess.check_output(["readelf", "-h", modules[1]], text=True)

    # A 64-bit division needs a symbol that 32-bit ARM lacks; that must stop the build.
    with (copy / "drivers/auo_timing.c").open("a") as source:
        source.write("u64 planted(u64 a, u64 b);\nu64 planted(u64 a, u64 b) { return a / b; }\n")
    if arch == "armhf":
        with pytest.raises(AssertionError, match="__aeabi_uldivmod.*undefined"):
            make(copy, *arguments)


def test_clang(copy):
    kdir = script("helpers/debian-unpack", "headers", "arm64", "6.1")
    # Debian configured these headers for gcc.
    for_clang = ["CONFIG_CC_IS_GCC=", "CONFIG_CC_IS_CLANG=y", "CONFIG_INIT_STACK_ALL_ZERO="]
    make(copy, f"KDIR={kdir}", *TARGETS["arm64"], "CC=clang", *for_clang, "W=1",
         "KCFLAGS=-Werror -Wno-unknown-warning-option")
    for module in ("auo-vcom.ko", "panel-auo-signage.ko"):
        assert b"clang version" in (copy / "drivers" / module).read_bytes()


@pytest.mark.parametrize("version, patchlevel", [(4, 19), (5, 4), (5, 9)])
def test_an_older_kernel_gets_one_error(copy, version, patchlevel):
    """Debian serves none, so 6.1's headers are told that they are one."""
    kdir = script("helpers/debian-unpack", "headers", "arm64", "6.1")
    with pytest.raises(AssertionError) as failure:
        make(copy, f"KDIR={kdir}", *TARGETS["arm64"], f"VERSION={version}",
             f"PATCHLEVEL={patchlevel}")
    [error] = [line for line in str(failure.value).splitlines() if "Stop." in line]
    assert f"need Linux 5.10 or later, and this is {version}.{patchlevel}." in error
    assert list(copy.rglob("*.o")) == []


@pytest.mark.parametrize("series, model, expected", [
    ("5.10", "P320HVN04.0", "VCOM: 42"),
    ("6.1", "P370IVN02.0", "backlight health: ok"), ("6.12", "P320HVN04.0", "VCOM: 42")])
def test_stock_arm64_kernel_lights_a_panel(copy, tmp_path, series, model, expected):
    userland = Path(script("helpers/debian-unpack", "userland", "arm64"))
    make(copy, "tools", TARGETS["arm64"][1], "STATIC=1",
         f"LDFLAGS=-L{userland}/usr/lib/aarch64-linux-gnu",
         f"CPPFLAGS=-isystem {userland}/usr/include -isystem {userland}/usr/include/libdrm")
    script("helpers/build-modules", script("helpers/debian-unpack", "headers", "arm64", series),
           tmp_path / "modules", *TARGETS["arm64"])

    record = qemu.run(series, tmp_path / "modules", copy / "build/tools/auo-panel",
                      Panel(model, pins=True), tmp_path)
    output = "\n".join(line for line in record.log.splitlines() if line.startswith("output: "))
    for text in (f"output: {series}.", "aarch64", "0 findings", "4 passed, 0 failed", "MHz, legal",
                 expected, "unloaded"):
        assert text in output
    assert record.problems() == record.complaints == []
    assert len(record.verdicts()["t3"].values) == 4  # one power-up for each mode
