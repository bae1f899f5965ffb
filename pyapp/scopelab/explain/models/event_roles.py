"""A part for each event to play in a picture, as each individual plays a noun.

The smallest situation for *Ada sang loudly and Bruno will swim slowly* has one event, which is a
singing and a swimming, past and future. Here each ∃e of the formulas gets events of its own, which
can have only its verbs and its tense.
"""

from collections.abc import Collection
from typing import NamedTuple

from scopelab.explain.models import glosses
from scopelab.explain.models.question import Question
from scopelab.explain.models.situation import Fact
from scopelab.logic.signature import EVENT, Parameter, Signature, instance, is_over_events
from scopelab.logic.terms import App, Term, operator, subterms

_EVENT = Parameter("{event}", None, EVENT)
_MOST_EVENTS = 12


class _Role(NamedTuple):
    """The verbs and tenses that one quantifier says of its event, and its other predicates."""

    kinds: frozenset[str]
    modifiers: frozenset[str]


class EventRoles:
    def __init__(self, question: Question) -> None:
        tenses = question.verbs.tenses
        quantifiers = [
            part
            for formula in question.stated
            for part in subterms(formula)
            if isinstance(part, App) and is_over_events(part)
        ]
        roles = [_role_of(quantifier, tenses) for quantifier in quantifiers] if tenses else []
        self._roles = list(dict.fromkeys(roles))
        # An axiom may make one event of two kinds: to eat a fish is to eat.
        laws = Signature([claim.formula for claim in question.claims if claim.is_background])
        self._settled = {kind for role in self._roles for kind in role.kinds}
        self._settled -= {
            symbol.name
            for symbol, uses in laws.uses.items()
            if symbol.name in tenses or glosses.tense_as_verb(uses[0]) is not None
        }
        self._played: dict[str, _Role] = {}

    def cast(self, size: int) -> list[str]:
        """Up to `size` events for each role. Empty if the formulas give no roles."""
        each = min(size, max(_MOST_EVENTS // max(len(self._roles), 1), 1))
        parts = [role for role in self._roles for _ in range(each)]
        self._played = {f"e{number}": role for number, role in enumerate(parts, 1)}
        return list(self._played)

    def are_alike(self, first: str, second: str) -> bool:
        """Whether neither is an event, or both play the same role."""
        return self._played.get(first) == self._played.get(second)

    def excludes(self, fact: Fact) -> bool:
        """Whether `fact` gives an event a verb or a tense that its role lacks."""
        name, args = fact
        role = self._played.get(args[0]) if args else None
        if role is None or name not in self._settled:
            return False
        return name not in role.kinds and name not in role.modifiers


def _role_of(quantifier: App, tenses: Collection[str]) -> _Role:
    body: Term = instance(quantifier.args[-1], _EVENT)
    atoms = [part for part in subterms(body) if isinstance(part, App) and part.args[0] == _EVENT]
    kinds = {
        operator(atom)
        for atom in atoms
        if operator(atom) in tenses or glosses.tense_as_verb(atom.head) is not None
    }
    return _Role(frozenset(kinds), frozenset(map(operator, atoms)) - kinds)
