# SPDX-License-Identifier: GPL-2.0-only
"""Random operations on two panels, from as many threads as a user could have."""

from __future__ import annotations

import os
import random
import threading
import time
from collections import Counter
from typing import Callable, Iterator

from board import Board, Slot
from kms import Display

# pwm-backlight drops the errors of PDIM and VBLON, so no driver could keep T3
# and T4 through those. test_faults.py covers them.
FAULTS = ("set:lvds_sel", "set:bit_sel", "set:wp", "get:det", "i2c:vcom")
RAIL_FAULTS = ("set:vdd_en", "set:vddb_en", "get:vdd_en", "get:vddb_en")
# A device may be gone or off at any moment, and a fault may be pending.
EXPECTED = {None, "ENOENT", "ENODEV", "EHOSTDOWN", "EIO", "ENXIO", "EEXIST", "EBUSY"}

WINDOW_S = 5 / 47  # in which a link may restart; a timer's tick or two later, it has closed

Operation = tuple[str, int, Callable[[random.Random], object]]


class Screen:
    """A client that opens its card again when the card has gone."""

    def __init__(self, slot: Slot) -> None:
        self.slot = slot
        self.display: Display | None = None

    def use(self, action: Callable[[Display], None]) -> None:
        try:
            self.display = self.display or self.slot.display()
            if not self.display.modes:
                raise FileNotFoundError(2, "the card went while it was being probed")
            action(self.display)
        except OSError:
            self.close()
            raise

    def close(self) -> None:
        if self.display:
            self.display.close()
        self.display = None

    def restart(self, display: Display, rng: random.Random) -> None:
        """Off, and on again at either edge of the window."""
        display.dpms(False)
        time.sleep(rng.choice((rng.uniform(0, 0.005), WINDOW_S + rng.uniform(-0.005, 0.02))))
        display.dpms(True)

    def operations(self) -> Iterator[Operation]:
        yield "mode", 3, lambda r: self.use(lambda d: d.set_mode(r.randrange(len(d.modes))))
        yield "dpms", 4, lambda r: self.use(lambda d: d.dpms(r.random() < 0.6))
        yield "restart", 4, lambda r: self.use(lambda d: self.restart(d, r))
        yield "close", 1, lambda r: self.close()


def _sysfs(slot: Slot) -> Iterator[Operation]:
    def backlight(name: str, value: int) -> None:
        # A backlight that no panel driver has claimed yet obeys anyone.
        if slot.is_bound("host"):
            slot.backlight(name, value)

    yield "brightness", 4, lambda r: backlight("brightness", r.choice((0, 1, 50, 100)))
    yield "bl_power", 2, lambda r: backlight("bl_power", r.choice((0, 0, 4)))
    yield "backlight dies or mends", 1, lambda r: slot.knob("backlight_dead", r.randrange(2))
    if os.path.exists(slot.vcom_file()):
        yield "vcom write", 3, lambda r: slot.set_vcom(r.randrange(128))
        yield "vcom read", 2, lambda r: slot.vcom()
        yield "vcom store", 2, lambda r: slot.set_vcom(1, "vcom_store")
        yield "vcom reload", 1, lambda r: slot.set_vcom(1, "vcom_reload")
    else:
        yield "status", 2, lambda r: slot.status()


def _reload(board: Board, rng: random.Random) -> None:
    names = rng.sample(("panel-auo-signage", "auo-vcom", "pwm_bl"), rng.randint(1, 3))
    for name in names:
        board.rmmod(name)
    for name in rng.sample(names, len(names)):
        board.sleep(rng.choice((0, 0, 0.3)))
        board.load(name)


def _rebind(slot: Slot, rng: random.Random) -> None:
    node = rng.choice(("panel-auo", "panel-auo", "host", "backlight-auo"))
    if slot.is_bound(node):
        slot.unbind(node)
    _bind_all(slot)


def _bind_all(slot: Slot) -> None:
    for node in ("backlight-auo", "panel-auo", "host"):
        Board.error(slot.bind, node)


def _borrow_rail(board: Board, rng: random.Random) -> None:
    switch = board.device("load") + "/on"
    board.write(switch, 1)
    board.sleep(rng.random())
    while board.error(board.write, switch, 0):
        pass


def _in_a_window(slots: list[Slot], rng: random.Random, action: Callable[[], object]) -> None:
    """Wait a while for a link to stop under a live VDD, and then act."""
    slot = rng.choice(slots)
    for _ in range(40):
        wires = slot.wires()
        if wires["vdd"] and not wires["lvds"]:
            break
        time.sleep(0.09)
    action()


def _system(board: Board, slots: list[Slot], faults: tuple[str, ...]) -> Iterator[Operation]:
    yield "suspend", 2, lambda r: board.suspend()
    yield "rmmod and insmod", 2, lambda r: _reload(board, r)
    yield "suspend, aimed", 2, lambda r: _in_a_window(slots, r, board.suspend)
    yield "rmmod, aimed", 2, lambda r: _in_a_window(slots, r, lambda: _reload(board, r))
    yield "unbind and bind", 3, lambda r: _rebind(r.choice(slots), r)
    yield "fault", 5, lambda r: board.stuck(r.choice(faults), 1)
    if board.is_bound("load"):
        yield "shared rail", 2, lambda r: _borrow_rail(board, r)


def _check_health(board: Board, slots: list[Slot]) -> None:
    """After all that, each panel still lights, and still lets go of its rails."""
    board.stuck()
    for slot in slots:
        _bind_all(slot)
        slot.backlight("brightness", 50)
        display = slot.light()
        display.dpms(False)
        display.dpms(True)
        board.sleep(2)
        assert slot.wires()["lit"], f"slot {slot.number} stays dark"
        display.dpms(False)
        display.close()
    board.settle()
    assert board.rail_users() == 0, "a regulator is unbalanced"


def run(board: Board, seed: int, count: int, fallible_rails: bool) -> dict[str, int]:
    """Return how often each operation ran."""
    slots = [board, board.second]
    screens = [Screen(slot) for slot in slots]
    # (operations, longest pause between two in seconds)
    actors = [(list(screen.operations()), 1.0) for screen in screens]
    actors += [(list(_sysfs(slot)), 1.0) for slot in slots]
    actors.append((list(_system(board, slots, FAULTS + RAIL_FAULTS * fallible_rails)), 4.0))
    tickets = iter(range(count))
    done: list[str] = []
    surprises: list[str] = []

    def act(rng: random.Random, operations: list[Operation], pause: float) -> None:
        for _ in tickets:
            name, _, action = rng.choices(operations, [op[1] for op in operations])[0]
            error = board.error(action, rng)
            if error not in EXPECTED:
                surprises.append(f"{name}: {error}")
            done.append(name)
            board.sleep(rng.choice((0, pause * rng.random(), pause * rng.random())))

    threads = [threading.Thread(target=act, args=(random.Random(f"{seed}/{i}"), *actor))
               for i, actor in enumerate(actors)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    for screen in screens:
        screen.close()

    assert not surprises, surprises
    assert len(done) == count, "a thread died"
    _check_health(board, slots)
    return Counter(done)
