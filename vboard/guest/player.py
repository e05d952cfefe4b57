# SPDX-License-Identifier: GPL-2.0-only
"""A signage player, and "auo-panel watch" beside it."""

from __future__ import annotations

import ctypes
import json
import mmap
import signal
import subprocess
import time
from dataclasses import dataclass
from typing import Any

from kms import Display

_SET_CLIENT_CAP, _DROP_MASTER, _PAGE_FLIP, _CREATE_DUMB, _MAP_DUMB = 0x0D, 0x1F, 0xB0, 0xB2, 0xB3
_GETPLANERESOURCES, _SETPLANE, _ADDFB2, _GETPROPERTIES, _SETPROPERTY = 0xB5, 0xB7, 0xB8, 0xB9, 0xBA
_UNIVERSAL_PLANES, _FB_MODIFIERS = 2, 2
_BITS = {"XR24": 32, "AR24": 32, "C8  ": 8, "NV12": 8, "NV15": 10, "NV20": 10, "NV30": 10}
_CHROMA_PITCH = {"NV12": 1, "NV15": 1, "NV20": 1, "NV30": 2}  # in the first plane's pitches

Box = tuple[int, int, int, int]  # x, y, width, height


@dataclass
class Buffer:
    fb: int
    width: int
    height: int
    pitch: int
    bits: int
    pixels: mmap.mmap

    def fill(self, colour: int, box: Box | None = None) -> Buffer:
        """With 10 bits, x and the width must be multiples of 4."""
        x, y, width, height = box or (0, 0, self.width, self.height)
        four = sum(colour << i * self.bits for i in range(4)).to_bytes(self.bits // 2, "little")
        row = (four * width)[:width * self.bits // 8]
        for start in range(y * self.pitch + x * self.bits // 8, (y + height) * self.pitch,
                           self.pitch):
            self.pixels[start:start + len(row)] = row
        return self


class Player(Display):
    """It lights the panel, with a black picture."""

    def __init__(self, path: str) -> None:
        super().__init__(path)
        self.set_mode()
        self.size = self.modes[0]["hdisplay"], self.modes[0]["vdisplay"]
        self._buffers: list[Buffer] = []
        self._ioctl(_SET_CLIENT_CAP, "2Q", _UNIVERSAL_PLANES, 1)
        self._planes = (ctypes.c_uint32 * 8)()
        self._ioctl(_GETPLANERESOURCES, "Q2I", ctypes.addressof(self._planes), 8, 0)

    def buffer(self, fourcc: str = "XR24", size: tuple[int, int] | None = None,
               modifier: int = 0) -> Buffer:
        width, height = size or self.size
        bits, chroma = _BITS[fourcc], _CHROMA_PITCH.get(fourcc, 0)
        handle, pitch, length = self._ioctl(_CREATE_DUMB, "6IQ", height * (1 + chroma),
                                            width * bits // 8, 8, 0, 0, 0, 0)[4:]
        fb = self._ioctl(_ADDFB2, "3I4s13I4Q", 0, width, height, fourcc.encode(),
                         _FB_MODIFIERS * bool(modifier), handle, handle * bool(chroma), 0, 0,
                         pitch, pitch * chroma, 0, 0, 0, pitch * height * bool(chroma), 0, 0,
                         modifier, 0, 0, 0)[0]
        offset = self._ioctl(_MAP_DUMB, "2IQ", handle, 0, 0)[2]
        self._buffers.append(Buffer(fb, width, height, pitch, bits,
                                    mmap.mmap(self.fd, length, offset=offset)))
        return self._buffers[-1]

    def flip(self, buffer: Buffer) -> Buffer:
        self._ioctl(_PAGE_FLIP, "4IQ", self._crtc, buffer.fb, 0, 0, 0)
        time.sleep(0.02)
        return buffer

    def overlay(self, buffer: Buffer | None, box: Box = (0, 0, 0, 0), crop: int = 0) -> None:
        """Show it on the second plane, less `crop` pixels at its left; or take that away."""
        fb, width, height = (buffer.fb, buffer.width, buffer.height) if buffer else (0, 0, 0)
        self._ioctl(_SETPLANE, "4I2i6I", self._planes[1], self._crtc, fb, 0, *box,
                    crop << 16, 0, height << 16, (width - crop) << 16)

    def overlay_property(self, name: str, value: int) -> None:
        ids, values = (ctypes.c_uint32 * 32)(), (ctypes.c_uint64 * 32)()
        count = self._ioctl(_GETPROPERTIES, "2Q4I", ctypes.addressof(ids),
                            ctypes.addressof(values), 32, self._planes[1], 0, 0)[2]
        id = next(id for id in ids[:count] if self._property_name(id) == name)
        self._ioctl(_SETPROPERTY, "Q4I", value, id, self._planes[1], 0, 0)

    def drop_master(self) -> None:
        self._ioctl(_DROP_MASTER, "I", 0)

    def close(self) -> None:
        for buffer in self._buffers:
            buffer.pixels.close()
        super().close()


class Watch:
    """The running service. Its files are in /run."""

    def __init__(self, tool: str, *args: str, state: str = "/run/state", **options: Any) -> None:
        self._out = open("/run/events", "w+")
        self._read = 0
        self.process = subprocess.Popen(
            [tool, "watch", "--json", "--state", state, "--metrics", "/run/auo.prom", *args],
            stdout=self._out, stderr=subprocess.PIPE, text=True, **options)

    def events(self) -> list[dict[str, Any]]:
        """Those since the last call."""
        with open(self._out.name) as file:
            lines = file.readlines()[self._read:]
        self._read += len(lines)
        return [json.loads(line) for line in lines]

    def names(self) -> list[str]:
        return [event["event"] for event in self.events()]

    @staticmethod
    def metric(name: str) -> list[float]:
        """A value for each panel that has one."""
        with open("/run/auo.prom") as file:
            return [float(line.split()[1]) for line in file
                    if line.split()[0].partition("{")[0] == "auo_panel_" + name]

    def stop(self) -> str:
        """What it said on standard error."""
        assert self.process.poll() is None, "it had ended"
        self.process.send_signal(signal.SIGTERM)
        said: str = self.process.communicate()[1]
        self._out.close()
        assert self.process.returncode == 0, said
        return said
