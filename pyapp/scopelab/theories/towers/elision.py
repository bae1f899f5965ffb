"""Where a verb phrase may be missing, and which verb phrases of a derivation it may go back to.

The *site* of an ellipsis is a silent pronoun of the category of a verb phrase. Unlike other silent
words it follows something, an auxiliary. Its antecedent is the latest verb phrase before it, or one
inside that. A site that is inside its own antecedent, as in *read every book that Bruno did*, has
a gap. It goes back to the verb alone, or to the verbs above that composed (Jacobson 1992).
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar.categories import (
    BACKWARD,
    Atom,
    Category,
    Conj,
    apart,
    bottom,
    filled,
    settled,
    unify,
)
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Term
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers import commas
from scopelab.theories.towers.combination import combinations
from scopelab.theories.towers.effects import HEAD, LICENSES, SHUTS
from scopelab.theories.towers.lowering import NP, S, is_atom, saturated, slashes_of
from scopelab.theories.towers.paths import Path, acts_as, leaves_under, paths, span_of, subject_of
from scopelab.theories.towers.pronouns import Pronoun
from scopelab.theories.towers.signs import Clauses, TowerDerivation
from scopelab.theories.towers.skeleton import shape
from scopelab.theories.towers.words import Word


class Antecedent(NamedTuple):
    """The words from `start` to `end`, of which `head` is the main one.

    `path` leads up from its verb phrase. If that `holds_the_site`, the antecedent is only a part.
    """

    category: Category
    meaning: Term
    start: int
    end: int
    head: Word
    path: Path
    holds_the_site: bool = False


def places(said: Sequence[Word], sentence: Sentence, clauses: Clauses) -> list[int]:
    """After each auxiliary that follows a verb; and wherever a clause such as *so did Ada* ends."""
    verbs = [word.end for word in said if _gives_a_verb_phrase(word.category)]
    ends = {
        word.end
        for word in said
        if clauses.is_auxiliary(bottom(word.category)) and word.start >= min(verbs, default=0)
    }
    if not (verbs and ends):
        return []
    pauses = {word.start for word in said if isinstance(word.category, Conj)}
    pauses |= commas.places(sentence)[0].pauses
    return sorted(ends | {pause for pause in pauses if pause > min(ends)})


class Finder:
    """Finds the antecedents of the site at the start of a path. `pronoun` says what they may be."""

    def __init__(self, site: Path, pronoun: Pronoun, clauses: Clauses, budget: Budget) -> None:
        self._site = site
        self._wanted = acts_as(site[0])
        self._pronoun = pronoun
        self._clauses = clauses
        self._budget = budget
        self._subject = span_of(subject_of(site))
        between = [
            leaf.word
            for leaf in leaves_under(site[-1])
            if self._subject and self._subject.stop <= leaf.word.start < site[0].item.start
        ]
        # *Ada wants to sing, but Bruno doesn't want to* is not about wanting to want.
        self._governors = {word.entry.stem for word in between if SHUTS in word.profile.effects}
        # In *Ada always sings but Bruno never does*, the one adverb takes the other's place.
        self._has_an_adverb = any(map(self._is_an_adverb, between))

    def antecedents(self) -> list[Antecedent]:
        """The largest first."""
        antecedents = list(self._containing())[::-1] or self._preceding(self._wanted)
        lacked = slashes_of(self._wanted)[0]
        if not antecedents and self._clauses.is_adjunct(lacked.argument):
            return self._preceding(lacked.result)
        return antecedents

    def _preceding(self, wanted: Category) -> list[Antecedent]:
        before = [
            path
            for path in paths(self._site[-1])
            if path[0].item.start < path[0].item.end <= self._site[0].item.start
            if path[0] not in self._site
            if shape(acts_as(path[0])) == shape(wanted) and self._is_bare(path[0])
        ]
        # *Ada sings, and everyone who swims does too* is about singing.
        before = [path for path in before if path[0].item.start not in self._subject] or before
        if not before:
            return []
        latest = max(before, key=lambda path: (path[0].item.end, -path[0].item.start))[0]
        largest: dict[Word, Antecedent] = {}
        for path in [path for path in before if latest in path]:
            node, head = path[0], self._head(path[0])
            is_open = all(map(_is_open, path[1 : path.index(latest) + 1]))
            if (
                head
                and head.entry.stem not in self._governors
                and is_open
                and self._fits(acts_as(node))
            ):
                span = node.item.start, node.item.end
                antecedent = Antecedent(node.item.label.category, node.meaning, *span, head, path)
                largest.setdefault(head, antecedent)
        return list(largest.values())

    def _containing(self) -> Iterator[Antecedent]:
        """Each verb phrase that ends in the noun phrase around the site, less that noun phrase."""
        site = self._site
        host = next((at for at, node in enumerate(site) if is_atom(acts_as(node), NP)), len(site))
        verbs: tuple[Category, Term] | None = None
        for at in range(host + 1, len(site)):
            node, functor = site[at], site[at].premises[0]
            is_applied = node.step[-1] == rule.FORWARD_APPLICATION and functor is not site[at - 1]
            if not is_applied or self._clauses.is_auxiliary(acts_as(functor)):
                return
            verbs = self._composed(functor, verbs)
            if verbs is None:
                return
            category, head = bottom(verbs[0]), self._head(functor)
            if head and shape(category) == shape(self._wanted) and self._fits(category):
                span = node.item.start, site[host].item.start
                yield Antecedent(*verbs, *span, head, site[at:], holds_the_site=True)

    def _composed(
        self, functor: TowerDerivation, lower: tuple[Category, Term] | None
    ) -> tuple[Category, Term] | None:
        upper = functor.item.label.category
        if lower is None:
            return upper, functor.meaning
        for chain, category, bindings in combinations(upper, apart(lower[0]), self._budget):
            if chain[-1].composes:
                meaning = rule.interpret(chain, [functor.meaning, lower[1]], self._budget)
                return settled(category, bindings), meaning
        return None

    def _fits(self, category: Category) -> bool:
        """Its form is one that the pronoun takes, and its subject is of the same kind."""
        clause = saturated(category)
        subjects = [slashes_of(phrase)[-1].argument for phrase in (category, self._wanted)]
        return (
            isinstance(clause, Atom)
            and self._pronoun.agrees_with(filled(clause, {}).features)
            and unify(subjects[0], apart(subjects[1]), {}) is not None
        )

    def _is_bare(self, node: TowerDerivation) -> bool:
        """Whether no auxiliary or negation comes before its head."""
        head = self._head(node)
        for word in [leaf.word for leaf in leaves_under(node)]:
            if HEAD in word.conditions and LICENSES in word.profile.effects:
                return False
            if word is head:
                return True
            if self._clauses.is_auxiliary(bottom(word.category)):
                return False
            if self._has_an_adverb and self._is_an_adverb(word):
                return False
        return False

    def _is_an_adverb(self, word: Word) -> bool:
        return HEAD in word.conditions and not self._clauses.is_auxiliary(bottom(word.category))

    def _head(self, node: TowerDerivation) -> Word | None:
        """Its first word that makes a verb phrase, and neither helps nor modifies another.

        So *be* is a head in *is the king*, and not in *is tall*.
        """
        for word in [leaf.word for leaf in leaves_under(node)]:
            category = bottom(word.category)
            if _gives_a_verb_phrase(category) and not word.is_elided:
                takes_a_verb = _gives_a_verb_phrase(slashes_of(category)[0].argument)
                embeds = SHUTS in word.profile.effects and HEAD not in word.conditions
                if embeds or not takes_a_verb:
                    return word
        return None


def _gives_a_verb_phrase(category: Category) -> bool:
    return any(
        [
            slash.direction == BACKWARD and is_atom(slash.result, S) and is_atom(slash.argument, NP)
            for slash in slashes_of(bottom(category))
        ]
    )


def _is_open(node: TowerDerivation) -> bool:
    """A verb phrase inside a noun, a modifier or a conjunct is no antecedent of its own."""
    return is_atom(saturated(acts_as(node)), S) and len(node.premises) < 3
