"""Regular inflection. The endings come from the grammar file."""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.grammar.features import Features


class Form(NamedTuple):
    """One cell of a paradigm, spelt by `endings`, or as the form that it is `like`."""

    name: str
    features: Features = ()
    endings: tuple[tuple[str, str], ...] = ()
    like: str = ""


def inflect(listed: Sequence[str], paradigm: Sequence[Form]) -> list[tuple[str, Form]]:
    """Each form of a word, given its stem and then any irregular forms, in paradigm order."""
    if not paradigm:
        return [(spelling, Form("")) for spelling in listed if spelling]
    spellings: dict[str, str] = {}
    for index, form in enumerate(paradigm):
        irregular = listed[index] if index < len(listed) else ""
        spellings[form.name] = irregular or spellings.get(form.like) or _regular(listed[0], form)
    return [(spellings[form.name], form) for form in paradigm]


def _regular(stem: str, form: Form) -> str:
    """The longest ending that fits is replaced, on the first word of the stem."""
    word, space, rest = stem.partition(" ")
    fitting = [(old, new) for old, new in form.endings if word.endswith(old)]
    old, new = max(fitting, key=lambda ending: len(ending[0]), default=("", ""))
    return word.removesuffix(old) + new + space + rest


def stems(word: str, form: Form) -> list[str]:
    """The stems of which `word` would be this regular form."""
    undone = [
        word.removesuffix(new) + old for old, new in form.endings if new and word.endswith(new)
    ]
    return [stem for stem in dict.fromkeys(undone) if _regular(stem, form) == word]
