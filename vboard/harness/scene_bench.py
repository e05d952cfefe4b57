# SPDX-License-Identifier: GPL-2.0-only
"""make bench-scenes: what the watch finds, and its false alarms, in scenes that H.264 has coded."""

from __future__ import annotations

import argparse
import hashlib
import subprocess
from collections import Counter
from pathlib import Path

from . import scenes
from .paths import BUILD
from .replay import Event, replay
from .scenes import APPEARS, HEIGHT, SECONDS, WIDTH, Scene

LIMIT, GRACE = 300, 60
# Only one frame in so many seconds is drawn and coded: the watch looks no more often, as a rule.
STEP = 2
# By fourcc: ffmpeg's name, the bytes of a frame, and those of its first plane
_FORMATS = {"XR24": ("bgr0", WIDTH * HEIGHT * 4, WIDTH * HEIGHT * 4),
            "NV12": ("nv12", WIDTH * HEIGHT * 3 // 2, WIDTH * HEIGHT)}
_FFMPEG = ["ffmpeg", "-v", "error", "-y", "-threads", "1"]


def encode(scene: Scene, crf: int, clip: Path) -> None:
    draft = clip.with_suffix(".part")
    with subprocess.Popen([*_FFMPEG, "-f", "rawvideo", "-pix_fmt", "rgb24",
                           "-s", f"{WIDTH}x{HEIGHT}", "-i", "-", "-pix_fmt", "yuv420p",
                           "-c:v", "libx264", "-threads", "1", "-preset", "superfast", "-g", "25",
                           "-crf", str(crf), "-f", "mp4", draft], stdin=subprocess.PIPE) as coder:
        assert coder.stdin
        for time in range(0, SECONDS, STEP):
            coder.stdin.write(scene.video(time).tobytes())
    if coder.returncode:
        raise SystemExit(f"ffmpeg could not write {draft}")
    draft.rename(clip)


def play(clip: Path, fourcc: str, seed: int) -> list[Event]:
    name, size, plane = _FORMATS[fourcc]
    frame, until = b"", 0

    def frame_at(time: float) -> bytes:
        nonlocal frame, until
        assert decoder.stdout
        while until <= time:
            frame, until = decoder.stdout.read(size), until + STEP
        if len(frame) < size:
            raise SystemExit(f"{clip} is too short; delete it")
        return frame[:plane]

    with subprocess.Popen([*_FFMPEG, "-i", clip, "-f", "rawvideo", "-pix_fmt", name, "-"],
                          stdout=subprocess.PIPE) as decoder:
        events = replay(frame_at, SECONDS, fourcc, seed=seed)
        decoder.kill()
    return events


def judge(scene: Scene, events: list[Event]) -> str:
    if not events:
        return "missed" if scene.still else "quiet"
    stood = events[0].time - APPEARS
    if not scene.still or not events[0].touches(scene.still) or stood < LIMIT:
        return "false alarm"
    if len(events) > 1:
        return "lost again"
    return "found" if stood <= LIMIT + GRACE else "late"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    seed = parser.parse_args().seed

    recipe = hashlib.sha256(Path(scenes.__file__).read_bytes()).hexdigest()[:8]
    clips = BUILD / f"scenes/{seed}-{recipe}"
    clips.mkdir(parents=True, exist_ok=True)
    print(f"The first run takes about 10 minutes, and keeps its clips in {clips}.")

    counts: dict[str, Counter[str]] = {}
    for number, scene in enumerate(scenes.scenes(seed)):
        clip, crf = clips / f"{number}.mp4", (23, 28)[number // 2 % 2]
        fourcc = list(_FORMATS)[number % 2]
        if not clip.exists():
            encode(scene, crf, clip)
        events = play(clip, fourcc, seed)
        outcome = judge(scene, events)
        counts.setdefault(scene.kind, Counter())[outcome] += 1
        print(f"{number:2} {fourcc} CRF {crf}  {scene.kind:8}  {scene.detail:44} {outcome}"
              + "".join(f", {event.name} at {event.time - APPEARS:.0f} s" for event in events),
              flush=True)

    for kind, outcomes in counts.items():
        print(f"{kind}: " + ", ".join(f"{count} {name}" for name, count in outcomes.most_common()))


if __name__ == "__main__":
    main()
