# SPDX-License-Identifier: GPL-2.0-only
"""System calls that Python lacks. Starting a program for each would slow every boot."""

from __future__ import annotations

import ctypes
import os

_libc = ctypes.CDLL(None, use_errno=True)
_SYS_FINIT_MODULE, _SYS_DELETE_MODULE = 313, 176  # x86-64
_RNDADDTOENTCNT = 0x40045201
_MS_MOVE = 0x2000
_RB_AUTOBOOT, _RB_POWER_OFF = 0x01234567, 0x4321FEDC


def _check(result: int, what: str) -> None:
    if result:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()), what)


def mount(kind: str, target: str, data: str = "") -> None:
    _check(_libc.mount(b"none", target.encode(), kind.encode(), 0, data.encode() or None), target)


def move(source: str, target: str) -> None:
    _check(_libc.mount(source.encode(), target.encode(), None, _MS_MOVE, None), target)


def declare_entropy() -> None:
    """Gathering it would spin on the simulated clock, and nothing here is secret."""
    with open("/dev/random", "wb") as file:
        _check(_libc.ioctl(file.fileno(), _RNDADDTOENTCNT, ctypes.byref(ctypes.c_int(256))),
               file.name)


def insmod(path: str) -> None:
    with open(path, "rb") as file:
        _check(_libc.syscall(_SYS_FINIT_MODULE, file.fileno(), b"", 0), path)


def rmmod(name: str) -> None:
    _check(_libc.syscall(_SYS_DELETE_MODULE, name.replace("-", "_").encode(), os.O_NONBLOCK), name)


def reboot() -> None:
    os.sync()
    _check(_libc.reboot(_RB_AUTOBOOT), "reboot")


def power_off() -> None:
    os.sync()
    _check(_libc.reboot(_RB_POWER_OFF), "power off")


def read(path: str) -> str:
    with open(path) as file:
        return file.read().strip()


def write(path: str, value: object) -> None:
    with open(os.open(path, os.O_WRONLY), "wb", buffering=0) as file:
        file.write(str(value).encode())
