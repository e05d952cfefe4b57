# SPDX-License-Identifier: GPL-2.0-only
"""Just enough KMS for a scenario. The layouts are those of the kernel's drm_mode.h."""

from __future__ import annotations

import ctypes
import fcntl
import os
import struct

_MODE = struct.Struct("I10H3I32s")
_MODE_FIELDS = ("clock hdisplay hsync_start hsync_end htotal hskew vdisplay vsync_start "
                "vsync_end vtotal vscan vrefresh flags type").split()
_GETRESOURCES, _SETCRTC, _GETCONNECTOR, _GETPROPERTY = 0xA0, 0xA2, 0xA7, 0xAA
_SETPROPERTY, _ADDFB, _CREATE_DUMB = 0xAB, 0xAE, 0xB2
_DPMS_ON, _DPMS_OFF = 0, 3


class Display:
    """A card's first CRTC and connector. Only dpms() knows of a second."""

    def __init__(self, path: str) -> None:
        self.fd = os.open(path, os.O_RDWR | os.O_CLOEXEC)
        self._fb = 0
        try:
            self._probe()
        except OSError:
            self.close()
            raise

    def _ioctl(self, number: int, layout: str, *values: int | bytes) -> tuple[int, ...]:
        data = bytearray(struct.pack(layout, *values))
        fcntl.ioctl(self.fd, 0xC0006400 | len(data) << 16 | number, data)
        return struct.unpack(layout, data)

    def _probe(self) -> None:
        crtc, self._connectors = ctypes.c_uint32(), (ctypes.c_uint32 * 2)()
        self._ioctl(_GETRESOURCES, "4Q8I", 0, ctypes.addressof(crtc),
                    ctypes.addressof(self._connectors), 0, 0, 1, 2, 0, 0, 0, 0, 0)
        self._crtc, connector = crtc.value, self._connectors[0]

        # Asking for no modes makes the kernel probe for them.
        self._ioctl(_GETCONNECTOR, "4Q12I", *[0] * 8, connector, *[0] * 7)
        modes = ctypes.create_string_buffer(16 * _MODE.size)
        ids, values = (ctypes.c_uint32 * 32)(), (ctypes.c_uint64 * 32)()
        answer = self._ioctl(_GETCONNECTOR, "4Q12I", 0, ctypes.addressof(modes),
                             ctypes.addressof(ids), ctypes.addressof(values),
                             16, 32, 0, 0, connector, *[0] * 7)
        self.modes = [dict(zip(_MODE_FIELDS, _MODE.unpack_from(modes, i * _MODE.size)))
                      for i in range(answer[4])]
        self.size_mm = answer[12:14]
        self.subpixel = answer[14]
        self._ids = {self._property_name(id): id for id in ids[:answer[5]]}
        self.properties = dict(zip(self._ids, values))

    def _property_name(self, id: int) -> str:
        answer = self._ioctl(_GETPROPERTY, "2Q2I32B2I", 0, 0, id, *[0] * 35)
        return bytes(answer[4:36]).rstrip(b"\0").decode()

    def set_mode(self, index: int = 0, **changes: int) -> None:
        """Returns once the panel is lit, unless it lights in the background."""
        mode = _MODE.pack(*{**self.modes[index], **changes}.values(), b"")
        if not self._fb:
            width, height = self.modes[0]["hdisplay"], self.modes[0]["vdisplay"]
            handle, pitch = self._ioctl(_CREATE_DUMB, "6IQ", height, width, 32, 0, 0, 0, 0)[4:6]
            self._fb = self._ioctl(_ADDFB, "7I", 0, width, height, pitch, 32, 24, handle)[0]
        self._ioctl(_SETCRTC, "Q7I68s", ctypes.addressof(self._connectors), 1, self._crtc,
                    self._fb, 0, 0, 0, 1, mode)

    def dpms(self, on: bool, output: int = 0) -> None:
        self._ioctl(_SETPROPERTY, "Q2I", _DPMS_ON if on else _DPMS_OFF, self._ids["DPMS"],
                    self._connectors[output])

    def close(self) -> None:
        """The panel stays as it is."""
        os.close(self.fd)
