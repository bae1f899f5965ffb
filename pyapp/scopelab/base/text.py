"""Styled text, which formulas, categories and figures are all written in, and wording helpers."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scopelab.base.tips import Glossary, Tip

SUBSCRIPT, BASELINE, SUPERSCRIPT = -1, 0, 1
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_RAISED_ANYWAY = ("•", "∘")
_SCRIPT_MARKS = {SUBSCRIPT: "_", BASELINE: "", SUPERSCRIPT: "^"}


class Run(NamedTuple):
    """A stretch of text in one style. `word` is the position of the word that it stems from.

    `tip` says what it means. Words of a sentence have the tag of their `language`, if it is named.
    """

    text: str
    italic: bool = False
    script: int = BASELINE
    word: int | None = None
    marked: bool = False
    tip: Tip | Glossary | None = None
    language: str = ""


def plain(runs: Iterable[Run]) -> str:
    """The runs as one string, with `^` and `_` before scripts, and marks in ⟦ ⟧."""
    parts = []
    script, marked = BASELINE, False
    for run in runs:
        if run.marked != marked:
            marked = run.marked
            parts.append("⟦" if marked else "⟧")
        if run.script != script and run.text not in _RAISED_ANYWAY:
            script = run.script
            parts.append(_SCRIPT_MARKS[script])
        parts.append(run.text)
    if marked:
        parts.append("⟧")
    return "".join(parts)


def is_right_to_left(text: str) -> bool:
    """Whether it has letters of a script such as Hebrew or Arabic."""
    return not text.isascii() and any(
        [unicodedata.bidirectional(char) in ("R", "AL") for char in text]
    )


def kept_in_order(runs: Sequence[Run]) -> Sequence[Run]:
    """A browser turns round all that is between two Hebrew words, so love(A, B) would be shown as
    love(B, A). An unseen left-to-right mark after each prevents that, but not inside a phrase.
    """
    if not is_right_to_left("".join([run.text for run in runs])):
        return runs
    kept = []
    for run, following in zip(runs, [*runs[1:], Run("")], strict=True):
        goes_on = run.italic and following.italic and is_right_to_left(following.text)
        if is_right_to_left(run.text) and not goes_on:
            run = run._replace(text=run.text + "\N{LEFT-TO-RIGHT MARK}")
        kept.append(run)
    return kept


def subscripted(text: str) -> str:
    """`x0` as `x₀`."""
    return text.translate(_SUBSCRIPT_DIGITS)


def columns(text: str) -> int:
    """How many cells `text` takes in a terminal."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
        if unicodedata.category(char) not in ("Mn", "Me", "Cf")
    )


def counted(number: int, noun: str) -> str:
    """`1 reading`, `1,200 readings`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def signed(number: float) -> str:
    """To two places at most, with a true minus sign."""
    return f"{round(number, 2) + 0:g}".replace("-", "−")


def listed(items: Sequence[str], last: str = "or") -> str:
    """`a, b or c`."""
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def near_spellings(word: str, known: Iterable[str]) -> list[str]:
    """Up to three known words that `word` may be a slip for."""
    from difflib import get_close_matches  # slow to import, and only errors need it

    word, names = word[:50], list(known)
    slips = sorted([name for name in names if is_one_slip(word, name)], key=lambda name: -len(name))
    similar = get_close_matches(word, names, n=3, cutoff=0.8 if slips else 0.72)
    return list(dict.fromkeys([*slips, *similar]))[:3]


def is_one_slip(first: str, second: str) -> bool:
    """Whether one letter is added, dropped or changed, or two are swapped.

    Words of one or two letters never count, since each is one slip from so many.
    """
    if abs(len(first) - len(second)) > 1 or min(len(first), len(second)) < 3:
        return False
    at = next((n for n, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), None)
    if at is None:
        return True
    first, second = first[at:], second[at:]
    is_swap = first[:2] == second[1::-1] and first[2:] == second[2:]
    return is_swap or first[1:] in (second, second[1:]) or first == second[1:]


def did_you_mean(near: Sequence[str]) -> str:
    """A sentence to add to another, or nothing."""
    return f" Did you mean {listed([f'“{word}”' for word in near])}?" if near else ""


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """A message for a name that is not among `known`, saying what was expected."""
    names = list(known)
    expected = near_spellings(name, names) or names[:12]
    hint = f"; expected {listed(expected)}" if expected else ""
    return f"unknown {kind} “{name}”{hint}"
