"""The sentences that a command is given: as an argument, or one per line of standard input."""

import codecs
import io
import os
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from itertools import chain
from typing import cast

from scopelab.base.errors import UsageError
from scopelab.base.limits import MAX_TEXT_CHARACTERS
from scopelab.base.memory import freeing_afterwards
from scopelab.cli.console import warn
from scopelab.grammar.encodings import decode, refuse_documents, wide_encoding

STANDARD_INPUT = "-"
_CHUNK = 65_536
# A line is cut here. It is still over the limit, even if each character takes four bytes.
_LONGEST = 4 * (MAX_TEXT_CHARACTERS + 1)
_LINE_END = re.compile("\r\n?|\n")
_BLANK = re.compile("[\\s\ufeff\u200b\x1a]*")


def each_answered(
    arguments: Namespace, answer: Callable[[str, bool], Iterator[str]]
) -> Iterator[str]:
    """`answer` takes an input and whether it is blank. Only JSON has a line for a blank one."""
    for text, is_blank in sentences(arguments.text):
        if arguments.json or not is_blank:
            with freeing_afterwards():
                yield from answer(text, is_blank)


def sentences(argument: str) -> Iterator[tuple[str, bool]]:
    """Each text as it arrives, and whether it is a blank line, which is no failure."""
    if argument == STANDARD_INPUT:
        yield from ((line, bool(_BLANK.fullmatch(line))) for line in _decoded_lines())
    elif os.name == "posix" and re.search("[\udc80-\udcff]", argument):  # undecoded bytes
        text, is_guessed = decode(os.fsencode(argument))
        if is_guessed:
            _warn_of_guess("the sentence")
        yield text, False
    else:
        yield argument, False


def _decoded_lines() -> Iterator[str]:
    chunks = _chunks()
    first = next(chunks, b"")
    while len(first) < 4 and not first.endswith((b"\n", b"\r")) and (more := next(chunks, b"")):
        first += more
    refuse_documents(first, "standard input")
    chunks = chain([first], chunks)
    if encoding := wide_encoding(first):  # as Windows shells write
        yield from _lines(codecs.iterdecode(chunks, encoding, "replace"))
        return
    # Latin-1 keeps each byte as it is, so one line in a code page does not spoil the others.
    has_warned = False
    for number, line in enumerate(_lines(codecs.iterdecode(chunks, "latin-1")), 1):
        text, is_guessed = decode(line.encode("latin-1"))
        if is_guessed and not has_warned:
            _warn_of_guess(f"line {number} of standard input")
            has_warned = True
        yield text


def _chunks() -> Iterator[bytes]:
    if sys.stdin is None:
        raise UsageError("cannot read standard input: it is closed")
    try:
        while chunk := cast(io.BufferedIOBase, sys.stdin.buffer).read1(_CHUNK):
            yield chunk
    except OSError as error:
        raise UsageError(f"cannot read standard input: {error.strerror}") from None


def _lines(chunks: Iterator[str]) -> Iterator[str]:
    """A line ends in LF, CR or both, and the two may arrive apart."""
    line, ended_in_cr = "", False
    for chunk in chunks:
        rest, *later_lines = _LINE_END.split(chunk.removeprefix("\n") if ended_in_cr else chunk)
        line, ended_in_cr = (line + rest)[:_LONGEST], chunk.endswith("\r")
        for following in later_lines:
            yield line
            line = following
    if line:
        yield line


def _warn_of_guess(place: str) -> None:
    warn(f"scopelab: warning: {place} is not UTF-8, so it was read as Windows-1252")
