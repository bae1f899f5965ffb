"""The file that `-o` names. It is never an input, and is replaced only once it is whole."""

import os
import stat
import sys
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import TextIO

from scopelab.base.errors import UsageError
from scopelab.base.saving import replace_file
from scopelab.cli.console import use_utf8

_Identity = tuple[int, int]


def is_same_file(first: str | Path | TextIO | None, second: str | Path | TextIO | None) -> bool:
    """By what is on the disk, so that a link or another spelling of the path counts too."""
    identity = _identity(first)
    return identity is not None and identity == _identity(second)


def refuse_to_overwrite(output: str, role: str, *inputs: str | Path | TextIO | None) -> None:
    if any(is_same_file(output, source) for source in inputs):
        raise UsageError(f"“{output}” is {role}, so it was not overwritten; give -o another file")


def write_lines(lines: Iterable[str], output: str | None) -> None:
    """To standard output, if there is no file. With no lines, a file stays as it is."""
    if output is not None and is_same_file(output, sys.stdout):  # as with -o /dev/stdout >> log
        use_utf8()
        output = None
    if output is None:
        for line in lines:
            print(line, flush=True)
        return
    parts = (
        f"{line}\n".replace("\n", os.linesep).encode(errors="backslashreplace") for line in lines
    )
    if first := next(parts, None):
        try:
            replace_file(Path(output), chain([first], parts))
        except OSError as error:
            raise UsageError(f"cannot write “{output}”: {error.strerror}") from None


def _identity(file: str | Path | TextIO | None) -> _Identity | None:
    """None unless it is an ordinary file: a terminal may well be both read and written."""
    if file is None:
        return None
    try:
        status = os.stat(
            os.path.realpath(Path(file)) if isinstance(file, str | Path) else file.fileno()
        )
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
