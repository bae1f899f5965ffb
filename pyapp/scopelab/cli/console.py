"""Standard input and output, on consoles that are not UTF-8 too."""

import codecs
import io
import json
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from scopelab.errors import UsageError
from scopelab.grammar.source import decode

ASCII_SPELLING = "scopelab-ascii"
_SPELLINGS = {
    **{"∀": "all ", "∃": "exists ", "λ": "\\", "ι": "iota ", "η": "eta", "⊸": ">>=", "ε": ""},
    **{"¬": "-", "∧": "&", "∨": "|", "→": "->", "↔": "<->", "⇝": "~>", "⊳": "|>", "…": "..."},
    **{
        "⟦": "[[",
        "⟧": "]]",
        "˄": "^",
        "˅": "!",
        "□": "nec ",
        "π": "pi",
        "⊗": "(x)",
        "⅋": "(par)",
        "⇒": "=>",
        "𝒫": "PP",
    },
    **dict(zip("′•∘·–┌┐╔╗║█−", "'*o.-++++|#-", strict=True)),
    **dict(zip("⟨⟩“”‘’↑↓×Φ─═┄│├└₀₁₂₃₄₅₆₇₈₉", "<>\"\"''^vx&-=.|+`0123456789", strict=True)),
}


def _spell_in_ascii(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    chars = error.object[error.start : error.end]
    return "".join([_SPELLINGS.get(char, ascii(char)[1:-1]) for char in chars]), error.end


codecs.register_error(ASCII_SPELLING, _spell_in_ascii)


def json_line(value: object, is_for_a_file: bool = False) -> str:
    is_utf8 = is_for_a_file or sys.stdout.encoding.lower().startswith("utf")
    return json.dumps(value, ensure_ascii=not is_utf8)


def write_file(path: str, text: str) -> None:
    try:
        Path(path).write_text(text, "utf-8", errors="backslashreplace")
    except OSError as error:
        raise UsageError(f"cannot write “{path}”: {error.strerror}") from None


def input_lines() -> Iterator[str]:
    """Each line as it arrives. UTF-16, which Windows shells write, is read whole."""
    stream = sys.stdin.buffer
    first = stream.readline()
    if 0 in first[:4] or first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        lines: Iterator[str] = io.StringIO(decode(first + stream.read())[0], newline=None)
    else:
        lines = (decode(line)[0] for line in chain([first] if first else [], stream))
    return (line.rstrip("\r\n") for line in lines)
