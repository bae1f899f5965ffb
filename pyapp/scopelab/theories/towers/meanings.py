"""One derivation of a sentence, as the rest of the program sees it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, Self

from scopelab.base.limits import Budget
from scopelab.figures.shapes import Figure
from scopelab.grammar.categories import Atom, bottom, filled
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic import operators as op
from scopelab.logic.names import with_distinct_letters
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Term, operator, subterms
from scopelab.theories.contract import Meaning
from scopelab.theories.towers import combinators, entries
from scopelab.theories.towers.combination import awaits_restrictor
from scopelab.theories.towers.drawing import draw_derivation
from scopelab.theories.towers.lowering import NP, is_atom
from scopelab.theories.towers.pronouns import Marker, Word, unmarked
from scopelab.theories.towers.reference import NounPhrase, Reference
from scopelab.theories.towers.registers import by_letter, registers, resolved
from scopelab.theories.towers.signs import TowerDerivation
from scopelab.theories.towers.translation import outline, translate


class Context(NamedTuple):
    """What all the meanings of one sentence share."""

    sentence: Sentence
    hidden: frozenset[str]
    words: list[Word]
    marker: Marker
    is_coargument: Callable[[int, int], bool | None]
    lexicon: Lexicon


class TowersMeaning(Meaning):
    def __init__(self, root: TowerDerivation, context: Context) -> None:
        self._root = root
        self._context = context
        self._computation = with_distinct_letters(root.meaning)
        self.formula = translate(self._computation)
        if context.marker.pronouns:
            self.formula = resolved(self.formula, self._constants)

    def outline(self) -> Term:
        found = outline(self._computation, Budget())
        return by_letter(found, self._constants) if self._context.marker.pronouns else found

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        """A determiner's phrase is the constituent in which it meets its restrictor."""
        found = {}
        for leaf, above in self._leaves():
            start, category = leaf.item.start, leaf.item.label.category
            is_description = any(operator(part) == op.IOTA for part in subterms(leaf.meaning))
            if (
                entries.takes_scope(category)
                and not is_description
                and self._context.sentence.words[start].key != STOP
            ):
                phrase = next(
                    one for one in (leaf, *above) if not awaits_restrictor(one.item.label.category)
                )
                found[start] = phrase.item.start, phrase.item.end
        return dict(sorted(found.items()))

    def has_pronouns(self) -> bool:
        return bool(self._context.marker.pronouns)

    def free(self) -> list[str]:
        return self.reference.free() if self._context.marker.pronouns else []

    def labels(self) -> list[str]:
        return self._labels if self._context.marker.pronouns else []

    def guesses(self) -> list[Guess]:
        sentence, found = self._context.sentence, []
        guessed = [word for word in self._context.words if word.guess]
        for leaf, _ in self._leaves() if guessed else ():
            own = leaf.item.start, leaf.item.label.category, leaf.meaning
            for word in [w for w in guessed if (w.start, unmarked(w.category), w.meaning) == own][
                :1
            ]:
                key, start, end = sentence.words[word.start]
                near = tuple(self._context.lexicon.near(key))
                found.append(
                    Guess(sentence.text[start:end], *(word.guess or ("", "")), near, start)
                )
        return sorted(found, key=lambda guess: guess.start)

    def derivation(self, number: int, meanings: bool) -> Figure:
        sentence, hidden = self._context[:2]
        return draw_derivation(self._root, self.formula, sentence, hidden, meanings)

    def unreduced(self, number: int) -> list[Unreduced]:
        def parts(step: TowerDerivation) -> list[Unreduced]:
            if isinstance(step.step, Term):
                return []
            earlier = [part for premise in step.premises for part in parts(premise)]
            term = combinators.unreduced(step.step, [one.meaning for one in step.premises])
            words = self._context.sentence.runs(step.item.start, step.item.end)
            own = Unreduced(words, term, step.meaning, "sequence reduction")
            return earlier + [own] * (step.step != (combinators.REDUCE,))

        return parts(self._root)

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        return (
            self.reference.arcs() if name == "bindings" and self._context.marker.pronouns else None
        )

    @cached_property
    def _labels(self) -> list[str]:
        return self.reference.labels()

    @cached_property
    def _constants(self) -> dict[int, Term]:
        """Names and free pronouns, by their positions."""
        return {
            leaf.item.start: leaf.meaning
            for leaf, _ in self._leaves()
            if is_atom(leaf.item.label.category, NP)
        }

    @cached_property
    def reference(self) -> Reference:
        context, phrases, pronouns = self._context, {}, []
        makers = {word.start for word in context.marker.candidates}
        for leaf, above in sorted(self._leaves(), key=lambda pair: pair[0].item.start):
            pronouns += registers(leaf.meaning)[:1]
            for item in [one.item for one in (leaf, *above)] if leaf.item.start in makers else ():
                made = bottom(item.label.category)
                if isinstance(made, Atom) and made.name == NP:
                    phrases[leaf.item.start] = NounPhrase(
                        item.start, item.end, filled(made, {}).features
                    )
                    break
        return Reference(
            context.sentence,
            pronouns,
            phrases,
            frozenset(self._constants),
            context.marker.indexing.free,
            context.marker.fits,
            context.is_coargument,
        )

    def _leaves(self) -> Iterator[tuple[TowerDerivation, tuple[TowerDerivation, ...]]]:
        """Each word, with the steps that it is under, innermost first."""
        pending: list[tuple[TowerDerivation, tuple[TowerDerivation, ...]]] = [(self._root, ())]
        while pending:
            step, above = pending.pop()
            pending += [(premise, (step, *above)) for premise in step.premises]
            if not step.premises:
                yield step, above
