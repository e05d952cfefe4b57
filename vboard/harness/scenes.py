# SPDX-License-Identifier: GPL-2.0-only
"""What signs show, drawn from Debian's photographs and fonts, for "make bench-scenes"."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from random import Random
from typing import Any, Callable

from PIL import Image, ImageDraw, ImageFont, ImageOps

WIDTH, HEIGHT = SIZE = 1920, 1080
SECONDS = 380
APPEARS = 10  # when a word or an outline is put up

Box = tuple[int, int, int, int]  # left, top, right, bottom
Video = Callable[[float], Image.Image]  # a new frame for a time in seconds

_PHOTOS = Path("/usr/share/backgrounds/mate/nature")
_FONTS = [f"/usr/share/fonts/truetype/{name}.ttf" for name in (
    "dejavu/DejaVuSans", "dejavu/DejaVuSans-Bold", "dejavu/DejaVuSerif", "dejavu/DejaVuSansMono",
    "liberation2/LiberationSans-Regular", "liberation2/LiberationSans-Bold",
    "liberation2/LiberationSans-Italic", "liberation2/LiberationSerif-Regular")]
_WORDS = "SALE Open news LIVE Menu Exit Gate Today coffee Welcome Platform offers 24/7".split()
_COLOURS = "white", "yellow", "white", "red", "black", "white", "cyan", "gray"


@dataclass
class Scene:
    kind: str
    detail: str
    video: Video
    still: Box | None = None  # what the watch must find


@lru_cache(maxsize=8)
def _photo(path: Path) -> Image.Image:
    return ImageOps.fit(Image.open(path).convert("RGB"), (2 * WIDTH, 2 * HEIGHT))


class Studio:
    """Odd and even seeds have no photograph in common."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.photos = sorted(_PHOTOS.glob("*.jpg"))[seed % 2::2]

    def font(self, size: int) -> Any:
        return ImageFont.truetype(self.random.choice(_FONTS), size)

    def sentence(self, words: int) -> str:
        return " ".join(self.random.choices(_WORDS, k=words))

    def pan(self, right: float, down: float, seconds: float = SECONDS,
            path: Path | None = None) -> Video:
        """One shot, at so many pixels a second."""
        photo = path or self.random.choice(self.photos)
        x, y = (self.random.uniform(0, room - abs(speed) * seconds) - min(speed, 0) * seconds
                for room, speed in zip(SIZE, (right, down)))

        def video(time: float) -> Image.Image:
            left, top = int(x + right * time), int(y + down * time)
            return _photo(photo).crop((left, top, left + WIDTH, top + HEIGHT))
        return video

    def film(self) -> Video:
        """Shots of 4 to 20 seconds. In one of four, the camera stands."""
        shots: list[tuple[int, Video]] = []
        start = 0
        while start < SECONDS:
            seconds, speed = self.random.randint(4, 20), self.random.choice((0, 10, 30, 50))
            shots.append((start, self.pan(self.random.uniform(-speed, speed),
                                          self.random.uniform(-speed, speed), seconds)))
            start += seconds
        return lambda time: next(shot(time - at) for at, shot in reversed(shots) if at <= time)

    def slides(self, seconds: int) -> Video:
        shots = [self.pan(0, 0, path=path) for path in self.random.sample(self.photos, 6)]
        return lambda time: shots[int(time / seconds) % len(shots)](0)

    def place(self, width: int, height: int) -> Box:
        """Anywhere, and often at an edge."""
        x, y = (self.random.choice((0, room, *self.random.choices(range(room + 1), k=4)))
                for room in (WIDTH - width, HEIGHT - height))
        return x, y, x + width, y + height

    def word(self, kind: str, video: Video, colour: str, size: int = 24, top: int | None = None,
             portrait: bool = False) -> Scene:
        """The size is the font's, so the letters themselves are lower."""
        word, font = self.random.choice(_WORDS), self.font(size)
        shape = Image.new("L", (10 * size, 2 * size))
        ImageDraw.Draw(shape).text((size, 0), word, 255, font)
        shape = shape.crop(shape.getbbox()).rotate(90 * portrait, expand=True)
        box = self.place(*shape.size)
        if top is not None:
            box = box[0], top, box[2], top + shape.height
        return Scene(kind, f"{word}, {colour}, {' '.join(font.getname())}",
                     _stamp(video, colour, box, shape), box)

    def outline(self, colour: str, width: int, height: int) -> Scene:
        shape, box = Image.new("L", (width, height)), self.place(width, height)
        ImageDraw.Draw(shape).rectangle((0, 0, width - 1, height - 1), outline=255, width=4)
        return Scene("outline", f"{width}x{height}, {colour}",
                     _stamp(self.film(), colour, box, shape), box)

    def ticker(self, band: tuple[int, int, int, int], portrait: bool = False) -> Video:
        """Text that scrolls on a band of that colour and opacity, over a film."""
        video, size = self.film(), self.random.randint(24, 56)
        height, speed = int(size * self.random.uniform(1.3, 2)), self.random.randint(60, 200)
        font, text = self.font(size), self.sentence(60) + " "
        strip = Image.new("RGBA", (int(font.getlength(text)) + WIDTH, height), band)
        ImageDraw.Draw(strip).text((0, height // 2), text * 2, "white", font, "lm")
        gap = self.random.choice((0, self.random.randint(10, 90)))

        def draw(time: float) -> Image.Image:
            left = int(time * speed) % (strip.width - WIDTH)
            part = strip.crop((left, 0, left + WIDTH, height)).rotate(90 * portrait, expand=True)
            frame = video(time)
            frame.paste(part, (WIDTH - height - gap, 0) if portrait else (0, HEIGHT - height - gap),
                        part)
            return frame
        return draw

    def captions(self, video: Video, seconds: int, lines: int) -> Video:
        font = self.font(40)
        texts = ["\n".join(self.sentence(8) for _ in range(lines))
                 for _ in range(SECONDS // seconds + 1)]

        def draw(time: float) -> Image.Image:
            frame = video(time)
            ImageDraw.Draw(frame).text((200, HEIGHT - 50 - 50 * lines), texts[int(time / seconds)],
                                       "white", font)
            return frame
        return draw


def _stamp(video: Video, colour: str, box: Box, shape: Image.Image) -> Video:
    def draw(time: float) -> Image.Image:
        frame = video(time)
        if time >= APPEARS:
            frame.paste(colour, box, shape)
        return frame
    return draw


def _bars(video: Video, side: int, top: int) -> Video:
    return lambda time: ImageOps.expand(video(time).crop((side, top, WIDTH - side, HEIGHT - top)),
                                        (side, top))


def scenes(seed: int) -> list[Scene]:
    s = Studio(seed)
    navy, clip, slide = (0, 30, 110, 255), s.pan(50, 30, 20), s.slides(SECONDS)
    bands = {"no band": (0, 0, 0, 0), "black band": (0, 0, 0, 255), "blue band": navy,
             "red band": (200, 0, 0, 255), "see-through band": (0, 0, 0, 160)}
    pans = (1, 0), (-2, 0), (4, 0), (0, 1), (0, -2), (2, 1)
    return [
        *(s.word("word", s.film(), colour) for colour in _COLOURS),
        s.word("word", s.film(), "white", size=72),
        s.word("word", s.film(), "white", portrait=True),
        s.word("word", s.film(), "yellow", portrait=True),
        s.word("word", s.pan(3, 1), "white"),
        s.word("word", _bars(s.film(), 0, 138), "white", top=s.random.randint(0, 110)),
        s.word("word", s.ticker(navy), "white", top=s.random.randint(0, 800)),
        *(s.outline(colour, s.random.randint(40, 1200), s.random.randint(24, 600))
          for colour in _COLOURS[:5]),
        s.outline("white", *SIZE),
        *(Scene("bars", f"{side} and {top} wide", _bars(s.film(), side, top))
          for side, top in ((0, 138), (0, 21), (240, 0), (160, 90))),
        *(Scene("slow pan", f"{right}, {down} pixels a second", s.pan(right, down, path=path))
          for (right, down), path in zip(pans, s.random.sample(s.photos, len(pans)))),
        *(Scene("ticker", name, s.ticker(band)) for name, band in bands.items()),
        Scene("ticker", "blue band, portrait", s.ticker(navy, portrait=True)),
        Scene("other", "subtitles in a bar", s.captions(_bars(s.film(), 0, 138), 4, 1)),
        Scene("other", "a page of text every 2 minutes", s.captions(s.film(), 120, 12)),
        Scene("other", "a slide every 200 s", s.slides(200)),
        Scene("other", "5 minutes still, 10 s of motion",
              lambda time: clip(time - 300) if 300 <= time < 310 else slide(0)),
    ]
