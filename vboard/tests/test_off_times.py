# SPDX-License-Identifier: GPL-2.0-only
"""t7 and T7: from when they count, how long they are, and who waits for them."""

import pytest

from harness import boards
from harness.tree import Panel

BOTH = "&host { vboard,both-slots; vboard,console; };"
SECOND = '&host { compatible = "vboard,output"; };'


def off_time(us):
    return f"&auo_vdd {{ off-on-delay-us = <{us}>; }};"


def first_reset(record):
    return int(record.log.split(" 0 halt 1")[0].split()[-1])


def full_cycle(b):
    b.load()
    b.sleep(2)
    display = b.light()
    display.dpms(False)
    b.settle()
    display.dpms(True)


@pytest.mark.parametrize("parent", [False, True], ids=["own inputs", "one input"])
def test_vddb_does_not_wait_for_t7(boot, parent):
    dts = off_time(500000) + boards.one_input("vdd", "vddb") * parent
    record = boot(full_cycle, Panel("P370IVN02.0", dts=dts))
    # Its chain is 770 ms, and the LCD's 451. It leads by the difference, and by no more.
    lead = record.signal("vdd_en").rises()[1] - record.signal("vddb_en").rises()[1]
    assert 315e6 < lead < 325e6 and record.verdicts()["t7"].values[0] < 510


def test_vdd_does_not_wait_for_vddbs_off_time(boot):
    dts = off_time(500000) + "&auo_vddb { off-on-delay-us = <1500000>; };"
    record = boot(full_cycle, Panel("T320HVN06.0", dts=dts))
    assert record.verdicts()["t7"].values[0] < 510 and record.verdicts()["T7"].values[0] >= 1500


@pytest.mark.parametrize("dts", [
    off_time(900000), off_time(900000) + boards.fallible_rails("P320HVN03.0"),
    boards.switched_by_parent() + off_time(900000),
], ids=["regulator-fixed", "ignored by its regulator", "declared below the switch"])
def test_longer_off_time_holds_everywhere(boot, dts):
    def scenario(b):
        b.load()
        display = b.light()
        display.dpms(False)
        b.settle()
        display.dpms(True)
        display.close()
        b.rmmod("panel-auo-signage")
        b.load("panel-auo-signage")
        b.light()
        b.reboot_once()

    record = boot(scenario, Panel(dts=dts))
    assert len(record.verdicts()["t7"].values) == 5 and min(record.verdicts()["t7"].values) >= 900
    # Even a bootloader that raises VDD at once keeps it.
    assert first_reset(record) - record.signal("vdd").falls()[2] >= 900e6


def test_parent_that_another_consumer_holds(boot):
    def scenario(b):
        b.load()
        other = b.device("load") + "/on"
        display = b.light()
        b.write(other, 1)
        display.dpms(False)
        b.settle()
        waited = b.timed(lambda: display.dpms(True))
        display.dpms(False)
        b.sleep(5)
        b.write(other, 0)  # t7 counts from here
        display.dpms(True)
        return waited

    record = boot(scenario, Panel(dts=boards.switched_by_parent() + boards.LOAD.format(rail="up")))
    assert len(record.verdicts()["t7"].values) == 1
    assert record.result < 550  # VDD had not dropped, so there was no t7 to wait for


def test_expander_that_is_restored_late(boot):
    def scenario(b):
        b.load()
        b.light()
        b.hibernate("freeze")
        b.sleep(30)
        b.drive(vdd_en=1, vddb_en=1)  # the kernel that loads the image
        b.sleep(0.03)
        b.hibernate("restore")
        return b.wires()["lit"]

    # That kernel sends no picture here, which is its own breach of t2.
    record = boot(scenario, Panel("T320HVN06.0", dts=boards.EXPANDER), waive=("t2",))
    assert [sample.note for sample in record.verdicts()["t2"].breaches] == ["lvds never started"]
    assert record.result
    assert [len(record.verdicts()[rule].values) for rule in ("t7", "T7")] == [2, 2]


@pytest.mark.parametrize("hook", ["first", "late"])
def test_kexec(boot, hook):
    def scenario(b):
        b.load()
        b.light()
        b.reboot_once()

    dts = "&connector { vboard,kexec; };" + boards.shutdown_hook(hook)
    record = boot(scenario, Panel("T320HVN06.0", dts=dts))
    # The next kernel may raise a rail at once. So each has had its off time, or is still on.
    handed_over = first_reset(record)
    off_for = [handed_over - record.signal(rail).falls()[0] for rail in ("vddb", "vdd")]
    assert off_for[0] >= 500e6 and (off_for[1] >= 500e6 if hook == "first" else off_for[1] == 0)


def test_two_panels_whose_off_times_only_the_core_knows(boot):
    def scenario(b):
        b.load()
        b.sleep(3)
        return b.wires()["lit"], b.second.wires()["lit"]

    assert boot(scenario, Panel(dts=BOTH), Panel("P320HVN04.5", dts=SECOND)).result == [1, 1]


def test_two_panels_of_which_one_is_in_its_window(boot):
    def scenario(b):
        b.load()
        b.sleep(3)
        # The first stays off for long, and the second is switched off at the last moment.
        for ms in (0, 50, *range(90, 125, 5)):
            display = b.display()
            display.dpms(False)
            b.sleep(2)
            display.dpms(False, output=1)
            b.sleep(ms / 1000)
            display.close()  # the console takes both back, in one commit
            b.sleep(3)
            assert b.wires()["lit"] and b.second.wires()["lit"]

    record = boot(scenario, Panel(dts=BOTH),
                  Panel("P320HVN04.5", dts=SECOND + boards.no_off_on_delay("P320HVN04.5")))
    assert len(record.verdicts()["t2"].values) == 10
