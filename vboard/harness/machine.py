# SPDX-License-Identifier: GPL-2.0-only
"""Run one function inside User-Mode Linux."""

from __future__ import annotations

import compileall
import inspect
import json
import marshal
import os
import re
import signal
import subprocess
import textwrap
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Callable

from . import tree
from .paths import AUO_PANEL, BUILD, TOP, script
from .record import Record

_OPTIONS = ["mem=512M", "rootfstype=hostfs", "root=/dev/root", "ro",
            "con=null", "ssl=null", "ssl0=null,fd:1", "console=ttyS0", "PYTHONHASHSEED=0",
            "loglevel=8", "no_console_suspend", "kunit.enable=1",
            "kunit.autorun=1"]


class BootError(RuntimeError):
    pass


def _plain(value: Any) -> Any:
    """Arguments and results are what JSON can hold: a tuple arrives as a list."""
    return json.loads(json.dumps(value))


def _source(scenario: Callable[..., Any]) -> dict[str, str]:
    """The function's text, padded so that a traceback has the right line numbers."""
    lines, first = inspect.getsourcelines(scenario)
    return {"name": scenario.__name__, "file": inspect.getfile(scenario),
            "text": "\n" * (first - 1) + textwrap.dedent("".join(lines))}


@dataclass(frozen=True)
class Machine:
    """A built kernel, and our modules built for it."""

    kernel: Path
    modules: Path

    @classmethod
    def build(cls, flavour: str = "") -> Machine:
        """For $KERNEL or $KERNEL_SRC. The debug flavour's drivers count lines for gcov."""
        kernel = Path(script("helpers/build-kernel", flavour))
        modules = BUILD / "modules" / kernel.name
        script("helpers/build-modules", kernel, modules, "ARCH=um", "CROSS_COMPILE=",
               *(["GCOV_PROFILE=y"] if flavour == "debug" else []))
        compileall.compile_dir(TOP / "vboard/guest", quiet=1)
        return cls(kernel, modules)

    @cached_property
    def module_files(self) -> dict[str, str]:
        return {Path(line).stem: str((top / line).with_suffix(".ko"))
                for top in (self.kernel, self.modules)
                for line in (top / "modules.order").read_text().split()}

    @cached_property
    def _module_needs(self) -> dict[str, list[str]]:
        return {name: re.findall(r"[\w-]+", Path(file).read_bytes().partition(b"\0depends=")[2]
                                 .partition(b"\0")[0].decode())
                for name, file in self.module_files.items()}

    def run(self, scenario: Callable[..., Any], panels: list[tree.Panel], work: Path,
            options: tuple[str, ...] = (), timeout: float = 120, busy: bool = False,
            real_clock: bool = False, **args: Any) -> Record:
        """Boot, call scenario(board, **args) there, and power off.

        Only the function's text reaches the board, so it can use no outer names.
        The board sees the host's files read-only, except for `work`.
        Its clock moves only while it sleeps, unless a `busy` program must see time pass,
        or a benchmark asks for the `real_clock`.
        """
        work.mkdir(parents=True, exist_ok=True)
        outcome = work / "outcome"
        outcome.unlink(missing_ok=True)
        (work / "job").write_bytes(marshal.dumps({
            "scenario": _source(scenario), "args": _plain(args), "modules": self.module_files,
            "needs": self._module_needs, "tool": str(AUO_PANEL), "top": str(TOP)}))

        console = work / "console.log"
        clock = [] if real_clock else ["time-travel" if busy else "time-travel=inf-cpu"]
        finished = _boot([str(self.kernel / "linux"), *_OPTIONS, *options, f"uml_dir={work}",
                          *clock, f"dtb={tree.build(panels, work)}", "init=/usr/bin/python3", "--",
                          "-S", "-B", str(TOP / "vboard/guest/init.py"), str(work)],
                         console, timeout)
        record = Record(panels, console.read_text(errors="replace"))
        answer = _plain(marshal.loads(outcome.read_bytes())) if outcome.exists() else {}
        if not finished or "result" not in answer:
            why = answer.get("error") or (
                ("The board stopped early" if finished else f"Timed out after {timeout} s")
                + ":\n" + "\n".join(record.log.splitlines()[-40:]))
            raise BootError(f"{why}\nThe whole log: {console}")
        record.result = answer["result"]
        return record


def _boot(command: list[str], console: Path, timeout: float) -> bool:
    """Return False on a time-out. Through a pipe, UML would drop output when it is full."""
    # UML keeps its memory in /dev/shm, which a container may make small or noexec.
    shm = os.statvfs("/dev/shm")
    roomy = shm.f_bavail * shm.f_frsize > 1 << 30 and not shm.f_flag & os.ST_NOEXEC
    env = {**os.environ, "TMPDIR": "/dev/shm" if roomy else str(console.parent)}

    with console.open("w") as log:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                   cwd=console.parent, env=env, start_new_session=True)
        try:
            process.wait(timeout)
            return True
        except subprocess.TimeoutExpired:
            return False
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
