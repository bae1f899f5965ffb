"""C-command among the noun phrases of a Surface Structure, and which of them are in one clause.

A phrase *c-commands* its sister and all that is inside it. Only what comes later counts here.
"""

from scopelab.composition.repairs import QUANTIFIER
from scopelab.logic.types import E, T
from scopelab.theories.lf.fragment import (
    COORDINATION,
    ISLAND,
    RESUMPTIVE,
    SUBJECT_CONTROL,
    Fragment,
    fits,
)
from scopelab.theories.lf.surface import Phrase


class Command:
    """A noun phrase is one whose category some pronoun may go back to."""

    def __init__(self, fragment: Fragment) -> None:
        kinds = fragment.pronouns.values()
        self._names = {category.name for kind in kinds for category in kind.antecedents}
        self._tensed = fragment.categories[ISLAND]
        self._pronouns = fragment.pronouns

    def is_nominal(self, phrase: Phrase) -> bool:
        return phrase.category.name in self._names and phrase.type in (E, QUANTIFIER, None)

    def commanders(self, phrase: Phrase) -> list[Phrase]:
        """The nearest first. A trace stands for what left it, and PRO for what controls it."""
        return [self._head(each) for each in self._places_above(phrase).values()]

    def clausemates(self, pronoun: Phrase, is_reflexive: bool) -> list[Phrase]:
        """Its commanders up to the nearest subject or possessor, within a tensed clause.

        Any noun phrase is a limit too, but not for a reflexive: *Ada likes a picture of her(self)*.
        """
        places = self._places_above(pronoun)
        local: list[Phrase] = []
        for node in pronoun.ancestors():
            if self.is_nominal(node) and COORDINATION not in node.marks:
                if possessor := self._possessor(node, pronoun):
                    return [*local, possessor]
                if not is_reflexive:
                    break
            if node in places:
                local.append(self._head(places[node]))
            is_tensed = any([fits(category, self._tensed) for category in node.categories])
            if is_tensed or (node in places and node.type == T):
                break
        return local

    def conjuncts(self, phrase: Phrase) -> list[Phrase]:
        """The noun phrase; and if it is *Ada and Bruno*, each of them too."""
        if COORDINATION not in phrase.marks:
            return [phrase]
        first, rest = phrase.children
        parts = [first, *rest.children[-1:]]
        return [phrase, *[each for part in parts for each in self.conjuncts(part)]]

    def _possessor(self, noun_phrase: Phrase, pronoun: Phrase) -> Phrase | None:
        first = noun_phrase.children[0]
        if first.dominates(pronoun):
            return None
        if first.word:
            return first if first.word.match.entry.stem in self._pronouns else None
        owners = [each for each in first.children if self.is_nominal(each) or each.mover]
        return self._head(owners[0]) if owners else None

    def _places_above(self, phrase: Phrase) -> dict[Phrase, Phrase]:
        """For each node above it, any noun phrase, trace or *such* there that c-commands it.

        A bar-level node does not count, so the first object of *send* c-commands the second.
        """
        places = {}
        for node in (phrase, *phrase.ancestors()):
            if node.mother and (earlier := node.mother.children[0]) is not node:
                while earlier.category.name.endswith("′") and earlier.children:
                    earlier = earlier.children[-1]
                is_argument = self.is_nominal(earlier) and (earlier.type or earlier.traces)
                if is_argument or earlier.mover or RESUMPTIVE in node.mother.marks:
                    places[node.mother] = earlier
        return places

    def _head(self, phrase: Phrase) -> Phrase:
        if phrase.mover:
            return self._head(phrase.mover)
        if phrase.type is not None or not self.is_nominal(phrase):
            return phrase
        skips_the_object = any([SUBJECT_CONTROL in node.marks for node in phrase.ancestors()[:2]])
        controllers = self.commanders(phrase)[1 if skips_the_object else 0 :]
        return controllers[0] if controllers else phrase
