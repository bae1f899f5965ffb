r"""Turns what a student pastes from elsewhere into signs that the Calculator has.

>>> respelt(r"\P. forall x, y (P(x) and not next_to(x, y) => P(y))", {"next-to"}).text
'λP. ∀x∀y (P(x) ∧ ¬ next-to(x, y) → P(y))'

A word such as *all* is left alone if it is a name in the file.
"""

import re
from collections.abc import Container

from scopelab.base.rewriting import Rewritten
from scopelab.logic.spellings import with_plain_signs

_VARIABLE = r"[^\W\d_][0-9₀-₉]*['′]*"
_BINDERS = {
    **dict.fromkeys(("forall", "all"), "∀"),
    **dict.fromkeys(("exists", "exist", "some"), "∃"),
    **{"lambda": "λ", "iota": "ι"},
}
_CONNECTIVES = {"and": "∧", "or": "∨", "not": "¬", "implies": "→", "iff": "↔"}


def respelt(typed: str, names: Container[str]) -> Rewritten:
    def sign(match: re.Match[str]) -> str:
        word = match[0].strip()
        return match[0] if word in names else (_BINDERS | _CONNECTIVES)[word.lower()]

    def hyphenated(match: re.Match[str]) -> str:
        name = match[0].replace("_", "-")
        return name if name in names else match[0]

    text = with_plain_signs(typed)
    text = text.sub(rf"(?i)(?<![\w-])(?:{'|'.join(_BINDERS)}) +(?=[^\W\d])", sign)
    text = text.sub(rf"(?i)(?<![\w-])(?:{'|'.join(_CONNECTIVES)})(?![\w-])", sign)
    text = text.sub(rf"\\(?![LAEIV]\w)(?={_VARIABLE}\s*[._\\\[])", "λ")
    text = text.sub(r"(?<=[)\]]) +v +(?=\S)", " ∨ ").sub(r"!(?!=)|(?<![\w'<-])-(?=[\w(\[∀∃])", "¬")
    text = text.sub(rf"\(\s*([∀∃AE])\s*({_VARIABLE})\s*\)", lambda match: f"{match[1]}{match[2]} ")
    # In ∀x, P(x) the comma only ends the binder.
    further = rf"\s*,\s*{_VARIABLE}(?=[\s.:,\[]|\(\w+\()|\s+{_VARIABLE}(?=\s*\.)"
    text = text.sub(rf"[∀∃λ]\s*{_VARIABLE}(?:{further})+", _stacked)
    text = text.sub(rf"[∀∃λ]{_VARIABLE},", lambda match: match[0][:-1] + ".")
    text = text.sub(r"[^\W_]+(?:_[^\W_]+)+", hyphenated)
    return text.sub(r"\.\s*$", "")


def _stacked(match: re.Match[str]) -> str:
    """∀x, y as ∀x∀y."""
    binder = match[0][0]
    return "".join([binder + variable for variable in re.findall(_VARIABLE, match[0][1:])])
