# SPDX-License-Identifier: GPL-2.0-only
"""Commands, settings and files out of the manual, so that tests run them as they are written."""

from __future__ import annotations

import re

from .paths import TOP

_PAGES = TOP / "Documentation"


def files() -> dict[str, str]:
    """Each block of any page that starts with its own path, in a comment"""
    return {path: text for page in _PAGES.glob("*.md")
            for path, text in re.findall(r"```ini\n# (/\S+)\n(.*?)```", page.read_text(), re.S)}


def command(page: str, words: str) -> str:
    """The one indented command that has these words, for a shell that is root's already"""
    lines: list[str] = re.findall(r"^    (\S.*)", (_PAGES / page).read_text(), re.M)
    [line] = [line for line in lines if words in line]
    return line.replace("sudo ", "")


def settings(page: str, column: str) -> dict[str, str]:
    """The table that has this second column: the code in it, by the first column in lower case"""
    [table] = re.findall(rf"^\|[^|]*\| {column} \|.*?\n(.*?)\n\n", (_PAGES / page).read_text(),
                         re.M | re.S)
    return {name.lower(): code for name, code in re.findall(r"^\| (.+?) \| `(.+?)`", table, re.M)}
