# SPDX-License-Identifier: GPL-2.0-only
"""Write device trees for the fuzzer to start from: each host, bare and with a panel."""

from __future__ import annotations

import subprocess
import sys
from itertools import cycle
from pathlib import Path

from judge.datasheet import DATASHEETS

from . import tree
from .paths import AUO_PANEL, TOP

_OPTIONS = {"vdd": "reg_12v", "pwm": "pwm:0:inverted", "vblon": "/gpio:3", "lvds-sel": "gpio:4",
            "mapping": "jeida-24", "rotation": "90", "pinctrl": "pins", "host": "tx"}
_MODULE = {"vddb": "gpio:2:low", "det": "gpio:5"}
_OPEN_CELL = {"vcom": "i2c", "wp": "gpio:6", "clock": "125MHz"}


def main(out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    for board, model in zip(sorted(TOP.glob("tools/tests/trees/*.dts")), cycle(DATASHEETS)):
        options = {"model": model, **_OPTIONS,
                   **(_MODULE if DATASHEETS[model].is_module else _OPEN_CELL)}
        # tools/fuzz.c takes the options of "overlay" from /chosen.
        chosen = "".join(f'{name} = "{value}";' for name, value in options.items())
        bare = tree.compile_source(f'#include "{board}"\n/ {{ chosen {{ {chosen} }}; }};',
                                   out / f"{board.stem}.dtb", "-@")
        subprocess.run([AUO_PANEL, "overlay", bare, "--model=P320HVN03.0", "--vdd=gpio:1",
                        "--vddb=gpio:2", "--pwm=pwm", "--vblon=gpio:3", "--det=gpio:5",
                        "--host=tx", "-o", out / f"{board.stem}-panel.dtb"],
                       capture_output=True, check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
