"""Standard output and error, on consoles that are not UTF-8 too."""

import codecs
import errno
import io
import json
import sys
from contextlib import suppress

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
    **{"≤": "<=", "≥": ">=", "⊕": "+", "⊥": "false", "⇔": "<=>", "⊑": "part of", "∈": "among"},
    **dict(zip("┘┤", "++", strict=True)),
    **dict(zip("′•∘·–┌┐╔╗║█−", "'*o.-++++|#-", strict=True)),
    **dict(zip("⟨⟩“”‘’↑↓×Φ─═┄│├└₀₁₂₃₄₅₆₇₈₉", "<>\"\"''^vx&-=.|+`0123456789", strict=True)),
}


def _spell_in_ascii(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    chars = error.object[error.start : error.end]
    return "".join([_SPELLINGS.get(char, ascii(char)[1:-1]) for char in chars]), error.end


codecs.register_error(ASCII_SPELLING, _spell_in_ascii)


class ClosedStream(io.StringIO):
    encoding = "utf-8"

    def write(self, text: str) -> int:
        raise OSError(errno.EBADF, "it is closed")


def warn(message: object) -> None:
    """A message that cannot be shown is no reason to lose the results."""
    with suppress(OSError):
        print(message, file=sys.stderr, flush=True)


def is_utf8() -> bool:
    return codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"


def json_line(value: object, is_for_a_file: bool = False) -> str:
    return json.dumps(value, ensure_ascii=not (is_for_a_file or is_utf8()))


def use_utf8() -> None:
    """For an export. A program reads it, and must not get the console's ASCII spellings."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
