# SPDX-License-Identifier: GPL-2.0-only

import subprocess
from pathlib import Path

import pytest

from boot.paths import script


@pytest.fixture(scope="session")
def schemas():
    return Path(script("build-schema"))


@pytest.fixture(scope="session")
def validate(schemas):
    """dt-validate's complaints about each blob, less its file name. It exits with 0 regardless."""
    def run(*blobs):
        done = subprocess.run(["dt-validate", "-m", "-u", schemas / "bindings", "-s",
                               schemas / "schema.json", *blobs], capture_output=True, text=True)
        assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
        lines = done.stderr.splitlines()
        return [{line.removeprefix(str(blob)) for line in lines if line.startswith(f"{blob}:")}
                for blob in blobs]
    return run
