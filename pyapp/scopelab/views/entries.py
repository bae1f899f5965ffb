"""An entry of the lexicon as a row of a table, with a tip for its category and each symbol."""

from scopelab.base.errors import ScopelabError
from scopelab.base.symbols import IN_A_FORMULA
from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.grammar.written_categories import written_category
from scopelab.logic.type_notation import read_any_type
from scopelab.logic.type_tips import type_tip
from scopelab.theories.autolexical.drawing import NOTATION as AUTOLEXICAL
from scopelab.theories.lambek.notation import NOTATION as LAMBEK
from scopelab.theories.lambek.notation import LambekReader
from scopelab.theories.ptq.tips import NOTATION as PTQ
from scopelab.views.markup import Markup, styled, tag

_SEMICOLONS = {
    "lf": Tip(";", "The category comes first, and then the type of the meaning."),
    "autolexical": Tip(";", "The categories for syntax, for function and argument, and for scope."),
}


def entry_row(word: str, category: str, meaning: str, theory: str, language: str) -> Markup:
    runs: list[Run] = []
    for place, part in enumerate(category.split(";") if theory in _SEMICOLONS else [category]):
        if place:
            runs.append(Run(";", tip=_SEMICOLONS[theory]))
        runs += _type(part) if place and theory == "lf" else _category(part, theory)
    return tag(
        "tr",
        tag("td", word, lang=language or None),
        tag("td", styled(runs, {})),
        tag("td", styled([Run(meaning, tip=IN_A_FORMULA)], {})),
    )


def _category(text: str, theory: str) -> tuple[Run, ...]:
    if theory == "lambek":
        return written_category(text, LAMBEK, LambekReader)
    notation = {"ptq": PTQ, "autolexical": AUTOLEXICAL}.get(theory)
    return written_category(text, notation) if notation else written_category(text)


def _type(text: str) -> tuple[Run, ...]:
    try:
        return (Run(text, tip=type_tip(read_any_type(text))),)
    except ScopelabError:  # a type that the grammar has given a name
        return (Run(text),)
