"""An entry of the lexicon as a row of a table, with a tip for its category and each symbol."""

from collections.abc import Iterable, Iterator

from scopelab.base.errors import ScopelabError
from scopelab.base.symbols import IN_AN_ENTRY
from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.grammar.category_reader import CategoryReader
from scopelab.grammar.category_tips import CCG
from scopelab.grammar.written_categories import WrittenCategories
from scopelab.library.loading import LoadedGrammar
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
_NOTATIONS = {"ptq": PTQ, "autolexical": AUTOLEXICAL, "lambek": LAMBEK}


def entry_rows(grammar: LoadedGrammar, entries: Iterable[tuple[str, str, str]]) -> Iterator[Markup]:
    """Each entry is a word, its category and its meaning."""
    theory = grammar.theory_name
    reader = LambekReader if theory == "lambek" else CategoryReader
    categories = WrittenCategories(grammar.file.declarations, _NOTATIONS.get(theory, CCG), reader)
    for word, category, meaning in entries:
        runs: list[Run] = []
        for place, part in enumerate(category.split(";") if theory in _SEMICOLONS else [category]):
            if place:
                runs.append(Run(";", tip=_SEMICOLONS[theory]))
            runs += _type(part) if place and theory == "lf" else categories.runs(part)
        yield tag(
            "tr",
            tag("td", word, lang=grammar.parser.lexicon.language.tag or None),
            tag("td", styled(runs, {})),
            tag("td", styled([Run(meaning, tip=IN_AN_ENTRY)], {})),
        )


def _type(text: str) -> tuple[Run, ...]:
    try:
        return (Run(text, tip=type_tip(read_any_type(text))),)
    except ScopelabError:  # a type that the grammar has given a name
        return (Run(text),)
