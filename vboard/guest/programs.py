# SPDX-License-Identifier: GPL-2.0-only
"""Debian's players and compositors, each playing one clip over the whole screen."""

from __future__ import annotations

import os
import signal
import subprocess
from contextlib import suppress

# Each gets a /run and a /tmp of its own, so that a killed one leaves no socket or lock behind.
_SET_UP = """
    mount -t tmpfs -o mode=700 none /run
    cp "$CLIP" /run/clip
    mount -t tmpfs none /tmp
    cd /run
    export XDG_RUNTIME_DIR=/run XDG_CACHE_HOME=/run
"""
# wlroots refuses to run as root.
_WLROOTS = """
    export WLR_RENDERER=pixman WLR_DRM_DEVICES=/dev/dri/card0 WLR_LIBINPUT_NO_DEVICES=1
    export WLR_XWAYLAND=/bin/false
    SEATD_VTBOUND=0 seatd -g nogroup &
    until [ -e seatd.sock ]; do sleep 0.1; done
    chown -R nobody /run
    setpriv --reuid=nobody --regid=nogroup --clear-groups"""
_MPV = "mpv --no-config --quiet --profile=sw-fast --loop --fs /run/clip"

# The board has no virtual terminal, input device or GPU; most options here are for that.
# Weston's client starts again when it is killed, and /dev/client has its process ID.
# SETTING is a line of the player's configuration, an option, or a command, as it takes them.
_COMMANDS = {
    "weston": f"""
        printf '%s\\n' [shell] startup-animation=none [output] name=LVDS-1 "$SETTING" >weston.ini
        weston --backend=drm-backend.so --use-pixman --seat=seat1 --drm-device=card0 \\
            --continue-without-input --config=/run/weston.ini --socket=socket &
        until [ -e socket ]; do sleep 0.1; done
        while :; do
            WAYLAND_DISPLAY=socket {_MPV} --vo=wlshm &
            echo $! >/dev/client
            wait $! || sleep 1
        done""",
    "cage": f"{_WLROOTS} cage $SETTING -- {_MPV} --vo=wlshm",
    "sway": f"""
        printf '%s\\n' "$SETTING" 'exec {_MPV} --vo=wlshm' >config
        {_WLROOTS} sway -c config""",
    "xorg": f"""
        Xorg :0 -seat seat1 -noreset -nocursor -logfile /run/log &
        export DISPLAY=:0
        until xset q >/dev/null; do sleep 0.5; done
        $SETTING
        {_MPV} --vo=x11 --geometry=100%x100% --no-stop-screensaver""",
    "mpv": f"{_MPV} --vo=drm $SETTING",
    "kmssink": """
        gst-launch-1.0 filesrc location=clip ! decodebin ! ${SETTING:-identity} ! videoconvert ! \\
            videoscale method=nearest-neighbour ! video/x-raw,width=1920 ! \\
            kmssink driver-name="$DRIVER" force-modesetting=true""",
}


class Program:
    """It has been started, and takes up to two seconds to show its picture."""

    def __init__(self, name: str, clip: str, setting: str = "", driver: str = "vboard") -> None:
        with open(f"{name}.log", "a") as log:
            self._group = subprocess.Popen(
                ["unshare", "--mount", "sh", "-fc", _SET_UP + _COMMANDS[name]],
                env={**os.environ, "CLIP": clip, "SETTING": setting, "DRIVER": driver},
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True).pid

    def end(self, how: int = signal.SIGTERM) -> None:
        os.killpg(self._group, how)
        # This is process 1, so the orphans are its children too.
        with suppress(ChildProcessError):
            while True:
                os.waitpid(-self._group, 0)

    def __enter__(self) -> Program:
        return self

    def __exit__(self, *error: object) -> None:
        self.end()
