"""Tips for a category that is mere text, as the lexicon shows it.

>>> [(run.text, run.tip.term) for run in written_category("NP[sg]/N")]
[('NP', 'NP/N'), ('[sg]', '[…]'), ('/N', 'NP/N')]
"""

import re

from scopelab.base.errors import ScopelabError
from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.grammar.categories import Atom
from scopelab.grammar.category_reader import CategoryReader, read_category
from scopelab.grammar.category_tips import CCG, FEATURES, Notation, category_tip
from scopelab.grammar.features import IDENTIFIER

_FEATURES = re.compile(r"(\[[^][]*\])")
_NAME = re.compile(rf"{IDENTIFIER}['′]?")
_SLASHES = (
    Tip("/", "X/Y takes a Y on its right, and gives an X."),
    Tip("\\", "X\\Y takes a Y on its left, and gives an X."),
)


def written_category(
    text: str, notation: Notation = CCG, reader: type[CategoryReader] = CategoryReader
) -> tuple[Run, ...]:
    """Every name is taken for an atom. If it still cannot be read, only its slashes have tips."""
    bare = _FEATURES.sub("", text).strip()
    known = {name: Atom(name) for name in _NAME.findall(bare)}
    try:
        category = known.get(bare) or read_category(bare, known, {}, reader)
    except ScopelabError:
        return (Run(text, tip=_SLASHES),)
    tip = category_tip(category, notation)
    parts = filter(None, _FEATURES.split(text))
    return tuple([Run(part, tip=FEATURES if part[0] == "[" else tip) for part in parts])
