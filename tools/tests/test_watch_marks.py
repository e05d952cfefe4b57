# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel watch: words and outlines over video, with neither a board nor a codec.

AUO's limit is 5 minutes, and 10 seconds of motion end it. "make bench-scenes" has real pictures.
"""

import functools
from random import Random

import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

from harness.replay import replay

WIDTH, HEIGHT = SIZE = 1920, 1080
FONT = ImageFont.truetype("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", 24)
slow = functools.partial(pytest.param, marks=pytest.mark.slow)


@functools.cache
def landscape(grain=16):
    """Blotches of about that many pixels"""
    size = 2 * WIDTH // grain, 2 * HEIGHT // grain
    noise = Image.frombytes("L", size, Random(grain).randbytes(size[0] * size[1]))
    return noise.resize((2 * WIDTH, 2 * HEIGHT), Image.Resampling.BILINEAR)


def view(x, y, grain=16):
    return landscape(grain).crop((int(x), int(y), int(x) + WIDTH, int(y) + HEIGHT))


def film(time, grain=16):
    return view(time * 37 % WIDTH, time // 10 * 211 % HEIGHT, grain)


def letterbox(time):
    return ImageOps.expand(film(time).crop((0, 138, WIDTH, HEIGHT - 138)), (0, 138), 16)


def word(x, y, level=235, video=film):
    def draw(time):
        frame = video(time)
        ImageDraw.Draw(frame).text((x, y), "news", level, FONT, "lt")
        return frame
    return draw, (x, y, x + 60, y + 14)


def outline(box, level=235):
    def draw(time):
        frame = film(time)
        ImageDraw.Draw(frame).rectangle(box, outline=level, width=4)
        return frame
    return draw, box


def watch(video, seconds=360, **options):
    return replay(lambda time: video(time).tobytes(), seconds, "NV12", **options)


@pytest.mark.parametrize("video, box", [
    word(1858, 1066), slow(*outline((333, 206, 1500, 229))),
    slow(*word(500, 50, video=letterbox)), slow(*word(0, 0, level=16)),
    slow(*word(777, 333, video=lambda time: film(time, grain=2))),
    slow(*outline((0, 0, WIDTH - 1, HEIGHT - 1))), slow(*outline((38, 28, 90, 70), level=16)),
    *(slow(*word(300 + 13 * step, 500 + step)) for step in range(0, 10, 2))])
def test_a_mark_is_found_within_a_minute(video, box):
    still, = watch(video)
    assert still.name == "still" and still.time > 300 and still.touches(box)
    assert all(still.box[i] > box[i] - 40 and still.box[i + 2] < box[i + 2] + 40 for i in (0, 1))


def ticker(time, portrait=False):
    band = Image.new("L", (WIDTH, 70), 60)
    ImageDraw.Draw(band).text((-(time * 130 % 1900), 35), "GATE 12 NOW OPEN FOR HELSINKI " * 11,
                              235, FONT, "lm")
    frame = film(time)
    frame.paste(band.rotate(90 * portrait, expand=True), (1803, 0) if portrait else (0, 963))
    return frame


def sky(time):
    """A slow pan, whose upper third brightens by less than a codec's noise"""
    frame = view(time, 0)
    frame.paste(180 + int(time / 60), (0, 0, WIDTH, 360))
    return frame


HARMLESS = {
    "ticker": ticker,
    "letterbox": letterbox,
    "pillarbox": lambda time: ImageOps.expand(film(time).crop((20, 0, 1900, HEIGHT)), (20, 0), 16),
    "portrait ticker": lambda time: ticker(time, portrait=True),
    "sky": sky,
    "slides": lambda time: view(time // 200 * 500, 0, grain=8),
    "300 s still, 10 s of motion": lambda time: film(time * (300 <= time < 310), grain=8),
    "a word that rests": lambda time: (film if 300 <= time < 310 else word(90, 90)[0])(time),
}


@pytest.mark.parametrize("name", ["ticker", *map(slow, list(HARMLESS)[1:])])
def test_no_false_alarm(name):
    assert watch(HARMLESS[name]) == []


@pytest.mark.slow
def test_a_plain_band_beside_video_is_still():
    def video(time):
        frame = film(time)
        frame.paste(180, (0, 0, WIDTH, 90))
        return frame

    assert [(event.name, event.box) for event in watch(video)] == [("still", (0, 0, WIDTH, 90))]


@pytest.mark.slow
@pytest.mark.parametrize("level, before, after", [
    (235, film, film), (235, letterbox, letterbox),
    (16, film, lambda time: Image.new("L", SIZE, 16))])
def test_a_blink_does_not_end_a_mark_but_its_going_does(level, before, after):
    shown = word(500, 50, level, before)[0]
    still, moving = watch(lambda time: (after if time % 100 > 99 or time > 340 else shown)(time),
                          asan=True)
    assert (still.name, moving.name) == ("still", "moving") and 344 < moving.time <= 354
