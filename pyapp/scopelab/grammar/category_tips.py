"""Says what a category is, from its structure.

>>> from scopelab.grammar.categories import BACKWARD
>>> print(category_tip(Slash(Atom("S"), BACKWARD, Atom("NP"))).sentence)
Takes a noun phrase (NP) on its left, and gives a sentence (S).
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from scopelab.base.text import SUBSCRIPT, Run
from scopelab.base.tips import Tip
from scopelab.grammar.categories import (
    FORWARD,
    PRODUCT,
    Atom,
    Category,
    Conj,
    Dependent,
    Slash,
    Tower,
    map_values,
    show_category,
)

# What linguists mean by these names. A theory may have others, or mean something else by them.
USUAL_NAMES: Mapping[str, str] = {
    **{"S": "a sentence", "Q": "a question", "Text": "a text of several sentences"},
    **{"NP": "a noun phrase", "N": "a noun", "CN": "a common noun", "Nominal": "a predicate noun"},
    **{"DP": "a determiner phrase", "D": "a determiner", "Det": "a determiner"},
    **{"VP": "a verb phrase", "V": "a verb", "Aux": "an auxiliary verb", "Neg": "a negation"},
    **{"vP": "a verb phrase with its subject’s trace", "EP": "a verb phrase about an event"},
    **{"PP": "a prepositional phrase", "P": "a preposition", "Loc": "a phrase of place"},
    **{"AP": "an adjective phrase", "A": "an adjective", "Adj": "an adjective", "Adv": "an adverb"},
    **{"CP": "a clause with its complementiser", "C": "a complementiser, such as “that”"},
    **{
        "IP": "a clause",
        "TP": "a clause",
        "I": "an inflection",
        "T": "a tense",
        "Op": "an operator",
    },
    **{"RC": "a relative clause", "Rel": "a relative pronoun", "Wh": "a wh-word"},
    **{"Conj": "a conjunction", "Poss": "a possessive ending", "Stop": "a full stop"},
    **{"V-mod": "a modifier of the verb’s event", "Noun-link": "an “of”-phrase after a noun"},
    **{
        "Mod": "a modifier of a noun",
        "Pred": "a predicate",
        "Obj": "an object",
        "Subj": "a subject",
    },
}
FEATURES = Tip("[…]", "Features: only a phrase that is marked like this fits here.")
_NEGATIVE = Tip("neg", "Negative: a word such as “any” needs this, and one such as “no” gives it.")
_ANTECEDENT = Tip("1, 2 …", "The place in the sentence of the word that the pronoun goes back to.")
_ISLAND = Tip(
    "⟨ ⟩", "A scope island: a quantifier such as “every” cannot get out of this argument."
)


class Notation(NamedTuple):
    """How a theory writes a category, and what it means by the atoms that are not as usual."""

    show: Callable[[Category], str] = show_category
    names: Mapping[str, str] = {}


CCG = Notation()


def category_tip(category: Category, notation: Notation = CCG) -> Tip:
    category = map_values(category, lambda _: None)
    if isinstance(category, Atom):
        said = _name(category.name, notation) or "a category that this grammar names itself"
    else:
        said = _behaviour(category, notation)
    return Tip(notation.show(category), f"{said[0].upper()}{said[1:]}.")


def tip_in_a_tower(category: Category, role: str) -> Tip:
    """`role` is the start of a sentence, such as “The phrase takes scope over”."""
    category = map_values(category, lambda _: None)
    said = _called(category, CCG)
    if isinstance(category, Slash | Dependent):
        said = f"{show_category(category)}, which {_behaviour(category, CCG)}"
    return Tip(show_category(category), f"{role} {said}.")


def with_tip(runs: Iterable[Run], tip: Tip) -> tuple[Run, ...]:
    """The runs of a category. Its features and islands have tips of their own."""
    return tuple([run._replace(tip=_own_tip(run) or tip) for run in runs])


def named_category(name: str, notation: Notation = CCG) -> Run:
    """An atom, by its name."""
    return Run(name, tip=category_tip(Atom(name), notation))


def _own_tip(run: Run) -> Tip | None:
    if run.script != SUBSCRIPT:
        return _ISLAND if run.text in ("⟨", "⟩") else None
    if run.text.isdecimal():
        return _ANTECEDENT
    return _NEGATIVE if run.text == _NEGATIVE.term else FEATURES._replace(term=run.text)


def _name(atom: str, notation: Notation) -> str:
    """Besides the lists, X-bar theory has XP for a phrase that X heads, and X′ for a part of it."""
    if name := notation.names.get(atom) or USUAL_NAMES.get(atom):
        return name
    if projection := re.fullmatch(r"([A-Z]\w*?)(P|['′])", atom):
        head, level = projection.groups()
        whole = "a phrase" if level == "P" else "a part of a phrase"
        return f"{whole} built round {_name(head, notation) or f'a word of category {head}'}"
    return ""


def _called(category: Category, notation: Notation) -> str:
    """`a noun phrase (NP)`. One with parts goes by its spelling alone."""
    if isinstance(category, Tower):
        return f"a tower that acts as {_called(category.bottom, notation)}"
    spelt = notation.show(category)
    name = _name(category.name, notation) if isinstance(category, Atom) else ""
    if spelt in ("S\\NP", "N\\S"):
        name = "a verb phrase"
    return f"{name} ({spelt})" if name else f"a phrase of category {spelt}"


def _behaviour(category: Category, notation: Notation) -> str:
    """What follows “it”, for a category that is no atom."""

    def called(part: Category) -> str:
        return _called(part, notation)

    if isinstance(category, Conj):
        return "joins two phrases of the same category into one"
    if isinstance(category, Dependent):
        return f"is {called(category.result)} with a pronoun in it that is not yet bound"
    if isinstance(category, Tower):
        result, scope, bottom = map(called, category)
        return f"acts as {bottom}, takes scope over {scope}, and gives {result}"
    if isinstance(category, Slash) and category.direction == PRODUCT:
        return f"is {called(category.result)} followed by {called(category.argument)}"
    taken = []
    while isinstance(category, Slash) and category.direction != PRODUCT:
        side = "right" if category.direction == FORWARD else "left"
        taken.append(f"{called(category.argument)} on its {side}")
        category = category.result
    return f"takes {', then '.join(taken)}, and gives {called(category)}"
