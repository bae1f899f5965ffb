"""Writes out a Logical Form, with its indices and traces, and interprets it.

Raising *every poem* in *Ada reviews every poem* leaves a trace, and puts an index below it:

    [S [DP every poem] [1 [S Ada [VP reviews t₁]]]]
"""

from collections.abc import Hashable
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.composition import rules
from scopelab.composition.composing import Composed, compose
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import BINDER, PHRASE, TRACE, TRACE_LETTER, WORD, Node
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Const, Term, map_constants
from scopelab.logic.types import T
from scopelab.theories.lf.binding import Indexing, referent
from scopelab.theories.lf.raising import Scoping
from scopelab.theories.lf.surface import Phrase
from scopelab.theories.lf.syntax import Word

PRO = "PRO"


class Analysis(NamedTuple):
    """All that settles a Logical Form."""

    sentence: Sentence
    root: Phrase
    indexing: Indexing
    scoping: Scoping


def interpreted(analysis: Analysis, budget: Budget) -> Composed:
    return LogicalForm(analysis, budget).composed(analysis.root)


def leaf_for(phrase: Phrase, sentence: Sentence) -> Node:
    """A silent word is shown by its stem."""
    assert phrase.word
    start, end, entry = phrase.word.match
    if start == end:
        return Node(WORD, phrase.category.name, word=entry.stem)
    return Node(WORD, phrase.category.name, word=sentence.phrase(start, end), position=start)


def with_referent(pronoun: Word, value: Term) -> Denotation:
    """The meaning of a pronoun's entry, with `value` for the pronoun's own constant."""
    assert pronoun.meaning
    (term, type_), stem = pronoun.meaning, pronoun.match.entry.stem
    return Denotation(map_constants(term, lambda part: value if part.name == stem else part), type_)


def told_apart(stems: list[str]) -> list[str]:
    """Constants for free pronouns that need not corefer: *it admires it* is `admire(it, it2)`."""
    counts = [stems[: at + 1].count(stem) for at, stem in enumerate(stems)]
    return [
        f"{stem}{count}" if count > 1 else stem for stem, count in zip(stems, counts, strict=True)
    ]


class LogicalForm:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self._sentence, _, self._indexing, self._scoping = analysis
        self._budget = budget
        self._sites = {each: site for site, landed in self._scoping.items() for each in landed}
        self._indices: dict[Hashable, int] = {}
        self._words: list[Phrase] = []
        free = sorted(self._indexing.free, key=lambda pronoun: pronoun.start)
        stems = [pronoun.word.match.entry.stem for pronoun in free if pronoun.word]
        self._free_names = dict(zip(free, told_apart(stems), strict=True))
        self._antecedents = {
            referent(antecedent)
            for pronoun, antecedent in self._indexing.antecedents.items()
            if antecedent and pronoun not in self._indexing.bound
        }

    def composed(self, phrase: Phrase) -> Composed:
        tree = self._whole(phrase)
        return compose(tree, self._entries, rules.TEXTBOOK, self._budget)[0]

    def meaning_of(self, word: Phrase) -> Denotation | None:
        """A pronoun that corefers means what its antecedent does."""
        assert word.word
        antecedent = self._indexing.antecedents.get(word)
        if word in self._indexing.bound:
            return with_referent(word.word, rules.variable(self._index(antecedent)))
        if (antecedent or word) in self._free_names:
            name = self._free_names[antecedent or word]
            return with_referent(word.word, Const(name, word.start))
        if antecedent and (meaning := self.composed(antecedent).meaning):
            return with_referent(word.word, meaning.term)
        return word.word.meaning

    def _entries(self, leaf: Node) -> list[Denotation | None]:
        return [self.meaning_of(self._words[leaf.place[0]])]

    def _index(self, bearer: Hashable) -> int:
        """Indices are given out as they are met, so they rise from the top of the tree."""
        return self._indices.setdefault(bearer, len(self._indices) + 1)

    def _whole(self, phrase: Phrase) -> Node:
        """The phrase with the quantifiers that have landed on it."""
        label, landed = phrase.category.name, self._scoping.get(phrase, [])
        raised = [each for each in landed if not self._stays(each)]
        if not raised or phrase.type == T:
            return self._adjoined(raised, phrase, None)
        subject = Node(BINDER, word=PRO, index=self._index((PRO, phrase)))
        return Node(PHRASE, label, (subject, self._adjoined(raised, phrase, (PRO, phrase))))

    def _adjoined(self, raised: list[Phrase], site: Phrase, pro: Hashable | None) -> Node:
        label = site.category.name
        if raised:
            binder = self._binder(raised[0])
            moved, rest = self._whole(raised[0]), self._adjoined(raised[1:], site, pro)
            return Node(PHRASE, label, (moved, Node(PHRASE, children=(binder, rest))))
        core = self._core(site)
        return Node(PHRASE, label, (self._trace(pro), core)) if pro else core

    def _stays(self, quantifier: Phrase) -> bool:
        """A subject can be interpreted where it stands, if nothing has landed below it there."""
        site = self._sites[quantifier]
        if self._scoping[site][-1] is not quantifier or site.type != T:
            return False
        if quantifier.traces and quantifier.mother is site:
            return True
        place, *others = quantifier.traces or [quantifier]
        return (
            place.mother is site and not others and quantifier not in self._indexing.bound.values()
        )

    def _core(self, phrase: Phrase) -> Node:
        label, mover = phrase.category.name, phrase.moved_daughter
        if phrase.mover:
            is_put_back = self._is_reconstructed(phrase.mover) and self._stays(phrase.mover)
            return self._whole(phrase.mover) if is_put_back else self._trace(phrase.mover, label)
        if phrase.word:
            self._words.append(phrase)
            number = len(self._words) - 1
            leaf = leaf_for(phrase, self._sentence)
            return leaf._replace(index=self._shown_index(phrase), place=(number, number))
        if mover is None:
            children = tuple([self._in_its_place(child) for child in phrase.children])
            return Node(PHRASE, label, children, index=self._shown_index(phrase))
        if self._is_reconstructed(mover):
            return self._whole(phrase.children[1])._replace(label=label)
        binder = self._binder(mover)
        if mover.type is None:  # a relative pronoun, or PRO, is its own binder
            spoken = self._sentence.phrase(mover.start, mover.end)
            word = spoken or leaf_for(mover, self._sentence).word
            binder = binder._replace(word=word, label=mover.category.name)
            return Node(PHRASE, label, (binder, self._whole(phrase.children[1])))
        first = self._in_its_place(mover)
        rest = Node(PHRASE, children=(binder, self._whole(phrase.children[1])))
        return Node(PHRASE, label, (first, rest), index=self._shown_index(phrase))

    def _in_its_place(self, phrase: Phrase) -> Node:
        if phrase in self._sites and not self._stays(phrase):
            return self._trace(phrase)
        return self._whole(phrase)

    def _is_reconstructed(self, mover: Phrase) -> bool:
        return mover in self._sites and not self._sites[mover].dominates(mover)

    def _shown_index(self, phrase: Phrase) -> int | None:
        if phrase in self._indexing.bound:
            return self._index(self._indexing.bound[phrase])
        if phrase in self._indexing.antecedents or referent(phrase) in self._antecedents:
            return self._index(
                ("refers", referent(self._indexing.antecedents.get(phrase) or phrase))
            )
        return None

    def _binder(self, phrase: Phrase) -> Node:
        return Node(BINDER, index=self._index(phrase), position=_colour_of(phrase))

    def _trace(self, bearer: Hashable, label: str = "") -> Node:
        position = _colour_of(bearer) if isinstance(bearer, Phrase) else None
        return Node(TRACE, label, word=TRACE_LETTER, index=self._index(bearer), position=position)


def _colour_of(phrase: Phrase) -> int | None:
    """An index and a trace take the colour of their quantifier's first word."""
    return phrase.start if phrase.is_quantifier else None
