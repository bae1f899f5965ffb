"""Runs the programs that the build needs."""

import os
import subprocess
import sys
from pathlib import Path

from scopelab.base.errors import ScopelabError


class BuildError(ScopelabError):
    """A step of the build failed."""


def say(text: str) -> None:
    if sys.stderr:
        print(text, file=sys.stderr, flush=True)


def run(*command: str | Path, cwd: Path | None = None, **variables: str) -> str:
    """The command's output, which is otherwise shown only if it fails."""
    spelt = " ".join(map(str, command))
    try:
        done = subprocess.run(
            command, cwd=cwd, capture_output=True, check=False, env=os.environ | variables
        )
    except OSError as error:
        raise BuildError(f"“{spelt}” could not be run: {error.strerror}") from None
    output = done.stdout.decode(errors="replace")
    if done.returncode:
        details = (output + done.stderr.decode(errors="replace"))[-3000:]
        raise BuildError(f"“{spelt}” failed:\n{details}")
    return output
