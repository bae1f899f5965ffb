"""Runs a command, and turns each way in which it can fail into a message and an exit status."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import TextIO

from scopelab.base.errors import GrammarError, ScopelabError
from scopelab.cli import console
from scopelab.cli.arguments import argument_parser


def run(argv: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=console.ASCII_SPELLING)
    # Python has None for a closed stream, and `print` would drop or misdirect what is sent there.
    sys.stdout = sys.stdout or console.ClosedStream()
    sys.stderr = sys.stderr or console.ClosedStream()
    try:
        try:
            arguments = argument_parser().parse_args(argv)
            status: int = arguments.run(arguments)
        finally:
            sys.stdout.flush()
    except ScopelabError as error:
        console.warn(error if isinstance(error, GrammarError) else f"scopelab: {error}")
        return 2
    except MemoryError:
        console.warn("scopelab: the computer has run out of memory")
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has all that it wanted
        return 0
    except OSError as error:
        failed = f"use “{error.filename}”" if error.filename else "write to standard output"
        console.warn(f"scopelab: cannot {failed}: {error.strerror}")
        return 2
    finally:
        _flush_or_discard(sys.stdout)
        _flush_or_discard(sys.stderr)
    return status


def _flush_or_discard(stream: TextIO) -> None:
    """Python flushes once more on the way out, and would complain of what is still unwritten."""
    try:
        stream.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
