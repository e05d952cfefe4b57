# SPDX-License-Identifier: GPL-2.0-only
"""Read and write Value Change Dump files (IEEE 1364), as sigrok exports them."""

from __future__ import annotations

import codecs
import re
from math import gcd
from pathlib import Path
from typing import Iterator

from .wave import Capture, Signal

_UNIT_NS = {"s": 1e9, "ms": 1e6, "us": 1e3, "ns": 1, "ps": 1e-3, "fs": 1e-6}


class VcdError(ValueError):
    pass


def _decode(data: bytes) -> str:
    if not data:
        raise VcdError("it is empty; export the capture again")
    if data.startswith(b"PK"):
        raise VcdError("this is a sigrok session; export it: sigrok-cli -i FILE -O vcd -o FILE.vcd")
    # A Windows shell redirects into UTF-16. Only channel names can be other than ASCII.
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if utf16 else "utf-8-sig", errors="replace")


class _Reader:
    def __init__(self, text: str) -> None:
        self.line = 0
        self.words = self._words(text)
        self.capture = Capture()
        self.by_code: dict[str, Signal] = {}
        self.tick_ns = 0.0

    def _words(self, text: str) -> Iterator[str]:
        for self.line, line in enumerate(text.splitlines(), 1):
            yield from line.split()

    def error(self, text: str) -> VcdError:
        return VcdError(f"line {self.line}: {text}")

    def section(self, keyword: str) -> list[str]:
        body: list[str] = []
        for word in self.words:
            if word == "$end":
                return body
            body.append(word)
        raise self.error(f"{keyword} has no $end; the file is cut short, so export it again")

    def declare(self, body: list[str], scope: list[str]) -> None:
        if len(body) < 4:
            raise self.error("$var needs a type, a width, a code and a name")
        name = re.sub(r" ?\[\d+:\d+\]$", "", " ".join(body[3:]))
        signal = self.by_code.setdefault(body[2], Signal())
        if self.capture.signals.get(name, signal) is not signal:
            name = ".".join(scope + [name])
        if self.capture.signals.setdefault(name, signal) is not signal:
            raise self.error(f"two channels are called '{name}'; rename one")

    def header(self) -> None:
        scope: list[str] = []
        # sigrok-cli may put a line of its own ahead of the first keyword.
        for word in filter(lambda w: w.startswith("$"), self.words):
            body = self.section(word)
            if word == "$enddefinitions":
                break
            if word == "$timescale":
                match = re.fullmatch(r"([1-9]\d*)([munpf]?s)", "".join(body))
                if not match:
                    raise self.error(f"$timescale is '{' '.join(body)}'; expected such as '10 ns'")
                self.tick_ns = int(match[1]) * _UNIT_NS[match[2]]
            elif word == "$scope":
                scope += body[-1:]
            elif word == "$upscope":
                del scope[-1:]
            elif word == "$var":
                self.declare(body, scope)
        else:
            raise VcdError("not a VCD file (no $enddefinitions); export the capture as VCD")
        if not self.tick_ns:
            raise VcdError("no $timescale, so its times have no unit; add such as "
                           "'$timescale 1 us $end'")

    def change(self, word: str, time: float) -> None:
        kind = word[0].lower()
        value, code = (word[1:], next(self.words, "")) if kind in "br" else (kind, word[1:])
        if code not in self.by_code:
            raise self.error(f"'{word}' changes no declared channel; the file is damaged")
        signal = self.by_code[code]
        if kind != "r" and set(value.lower()) & set("xz"):
            if signal.values:
                raise self.error(f"'{word}' is an unknown level; only 0 and 1 can be judged")
            return
        signal.set(time, float(value) if kind == "r" else int(value, 2))

    def changes(self) -> None:
        tick, first, step = 0, None, 0
        for word in self.words:
            try:
                if word == "$comment":
                    self.section(word)
                elif word.startswith("#"):
                    if int(word[1:]) < tick:
                        raise self.error(f"time goes back from #{tick} to {word}")
                    tick = int(word[1:])
                    first = tick if first is None else first
                    step = gcd(step, tick - first)
                elif not word.startswith("$"):
                    self.change(word, tick * self.tick_ns)
            except VcdError:
                raise
            except ValueError:
                raise self.error(f"'{word}' is neither a time nor a value") from None
        self.capture.end = tick * self.tick_ns
        self.capture.resolution = max(step, 1) * self.tick_ns


def read(path: Path) -> Capture:
    reader = _Reader(_decode(path.read_bytes()))
    reader.header()
    reader.changes()
    capture = reader.capture
    capture.signals = {name: s for name, s in capture.signals.items() if s.values}
    if not capture.signals:
        raise VcdError("it holds no samples; export the capture again")
    return capture


def write(capture: Capture, path: Path) -> None:
    lines = ["$timescale 1 ns $end", "$scope module panel $end"]
    changes = []
    for index, (name, signal) in enumerate(capture.signals.items()):
        code, wide = chr(ord("A") + index), max(signal.values) > 1
        lines.append(f"$var wire {32 if wide else 1} {code} {name} $end")
        changes += [(round(time), f"b{int(value):b} {code}" if wide else f"{int(value)}{code}")
                    for time, value in zip(signal.times, signal.values)]
    lines += ["$upscope $end", "$enddefinitions $end"]

    now = None
    for time, change in sorted(changes):
        lines += [change] if time == now else [f"#{time}", change]
        now = time
    lines.append(f"#{round(capture.end)}\n")
    path.write_text("\n".join(lines))
