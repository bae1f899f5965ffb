"""Predicates that have taken a tense or a noun into their names, as in an interlinear gloss.

`sing-PAST(ada)` says that Ada sang, and `skilful-surgeon(ada)` that she is skilful as a surgeon.
No constant of a grammar has a hyphen, so such a name can always be taken apart again.

>>> gloss_of("skilful-surgeon-PAST")
Gloss(stem='skilful', noun=('surgeon',), tense='-PAST')
>>> split_name("skilful-surgeon-PAST")
('skilful', '-surgeon-PAST')
"""

from typing import NamedTuple

from scopelab.grammar.postulates import EARLIER, LATER, NOW, Postulates
from scopelab.logic.terms import Const, Term, Typed, operator, respelt

PRESENT, PAST, FUTURE = "", "-PAST", "-FUTURE"
ENDINGS = {NOW: PRESENT, EARLIER: PAST, LATER: FUTURE}
# say-EVENT(e, ada) is that e is a saying by Ada. What she says in it is given by worlds.
OCCURRENCE = "-EVENT"
ADJECTIVE_MARK = "-ADJ"  # keeps being clean apart from cleaning, where an argument has both
_OF_AN_EVENT = "said-of-an-event"


class Gloss(NamedTuple):
    """`noun` has the words that an adjective is relative to. A `tense` may be two endings."""

    stem: str
    noun: tuple[str, ...]
    tense: str


def split_name(name: str) -> tuple[str, str]:
    """The grammar's own constant, and all that has been added to it."""
    stem, hyphen, rest = name.partition("-")
    return stem, hyphen + rest


def stem_of(term: Term) -> str:
    """The grammar's own constant at the head of an atom."""
    return split_name(operator(term))[0]


def gloss_of(name: str) -> Gloss:
    stem, *parts = name.removesuffix(OCCURRENCE).replace(ADJECTIVE_MARK, "").split("-")
    tenses = [part for part in parts if f"-{part}" in (PAST, FUTURE)]
    noun = [part for part in parts if part not in tenses and not part.isdecimal()]
    return Gloss(stem, tuple(noun), "".join([f"-{tense}" for tense in tenses]))


def without_tense(name: str) -> tuple[str, str]:
    """`name` without its last tense, and that tense."""
    tense = next((ending for ending in (PAST, FUTURE) if name.endswith(ending)), PRESENT)
    return name.removesuffix(tense), tense


def with_capital_endings(name: str) -> str:
    """`sing-PAST` for `sing-past`."""
    stem, *parts = name.split("-")
    endings = (PAST, FUTURE, ADJECTIVE_MARK)
    return "-".join([stem, *[p.upper() if f"-{p.upper()}" in endings else p for p in parts]])


def with_ending(head: Const, ending: str) -> Const:
    return respelt(head, head.name + ending, head.word) if ending else head


def tense_endings(postulates: Postulates) -> dict[str, str]:
    """The ending for each of the grammar's tenses: `-PAST` for the `past` of past(e)."""
    return {name: ENDINGS[tense.time] for name, tense in postulates.tenses.items()}


def as_verb(head: Const, tense: str) -> Const:
    """`head`, marked as the word that says what kind of event there is, in that `tense`.

    In sing(e, ada) ∧ in(e, paris) that is *sing*, though both are said of the event.
    """
    features = [feature for feature in head.features if feature[0] != _OF_AN_EVENT]
    return Typed(head.name, head.word, "", (*features, (_OF_AN_EVENT, tense)))


def tense_as_verb(head: Term) -> str | None:
    """The tense that `as_verb` gave to `head`. None if it gave none."""
    return dict(head.features).get(_OF_AN_EVENT) if isinstance(head, Const) else None
