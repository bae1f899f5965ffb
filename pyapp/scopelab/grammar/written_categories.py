"""Tips for a category that is mere text, as the lexicon shows it.

>>> [(run.text, run.tip.term) for run in WrittenCategories().runs("NP[sg]/N")]
[('NP', 'NP/N'), ('[sg]', '[…]'), ('/N', 'NP/N')]
"""

import re
from collections.abc import Iterable

from scopelab.base.errors import ScopelabError
from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.grammar.categories import Atom, Category
from scopelab.grammar.category_reader import CategoryReader, read_category
from scopelab.grammar.category_tips import CCG, FEATURES, Notation, category_tip
from scopelab.grammar.features import IDENTIFIER
from scopelab.grammar.reader import Declaration

_FEATURES = re.compile(r"(\[[^][]*\])")
_NAME = re.compile(rf"{IDENTIFIER}['′]?")
_SLASHES = (
    Tip("/", "X/Y takes a Y on its right, and gives an X."),
    Tip("\\", "X\\Y takes a Y on its left, and gives an X."),
)


class WrittenCategories:
    """An abbreviation among the `declarations` is explained by what it stands for."""

    def __init__(
        self,
        declarations: Iterable[Declaration] = (),
        notation: Notation = CCG,
        reader: type[CategoryReader] = CategoryReader,
    ) -> None:
        self._notation, self._reader = notation, reader
        self._abbreviations: dict[str, Category] = {}
        for keyword, rest, _ in declarations:
            name, _sign, text = [part.strip() for part in rest.text.partition(":=")]
            if keyword == "category" and name not in notation.names and (read := self._read(text)):
                self._abbreviations[name] = read

    def runs(self, text: str) -> tuple[Run, ...]:
        """If the text cannot be read as a category, only its slashes have tips."""
        if not (category := self._read(text)):
            return (Run(text, tip=_SLASHES),)
        tip = category_tip(category, self._notation)._replace(term=_bare(text))
        parts = filter(None, _FEATURES.split(text))
        return tuple([Run(part, tip=FEATURES if part[0] == "[" else tip) for part in parts])

    def _read(self, text: str) -> Category | None:
        bare = _bare(text)
        known = {name: self._abbreviations.get(name, Atom(name)) for name in _NAME.findall(bare)}
        try:
            return known.get(bare) or read_category(bare, known, {}, self._reader)
        except ScopelabError:
            return None


def _bare(text: str) -> str:
    return " ".join(_FEATURES.sub("", text).split())
