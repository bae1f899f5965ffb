"""One derivation of a sentence, as the rest of the program sees it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, Self

from scopelab.base.limits import Budget
from scopelab.chart.derivations import nodes
from scopelab.figures.shapes import Figure
from scopelab.grammar.categories import Atom, bottom, filled
from scopelab.grammar.lexicon import Entry, Lexicon
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic.names import with_distinct_letters
from scopelab.logic.reduction import apply
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Const, Lam, Term, Var, subterms, word_of
from scopelab.theories.contract import Meaning
from scopelab.theories.towers import combinators
from scopelab.theories.towers.binding import Binding
from scopelab.theories.towers.compounds import Compound
from scopelab.theories.towers.drawing import draw_derivation
from scopelab.theories.towers.effects import FOR_PRONOUNS, LISTS
from scopelab.theories.towers.lowering import NP, N, is_atom
from scopelab.theories.towers.pronouns import phrase_made_by
from scopelab.theories.towers.reference import NounPhrase, Reference
from scopelab.theories.towers.registers import by_letter, registers, resolved
from scopelab.theories.towers.signs import TowerDerivation
from scopelab.theories.towers.translation import outline, translate
from scopelab.theories.towers.words import Leaf, takes_scope


class Context(NamedTuple):
    """What all the meanings of one sentence share."""

    sentence: Sentence
    hidden: frozenset[str]
    binding: Binding
    lexicon: Lexicon


def is_coherent(derivation: TowerDerivation) -> bool:
    """Whether pronouns and antecedents match up, where the marks cannot show it.

    A name needs no binder, so a longer entry may have swallowed it. And an entry that is there
    only for pronouns must have one that goes back to it.
    """
    words = [node.step.word for node in nodes(derivation) if isinstance(node.step, Leaf)]
    antecedents = {pronoun.antecedent for pronoun in registers(derivation.meaning)}
    idle = [
        word for word in words if FOR_PRONOUNS in word.conditions and word.start not in antecedents
    ]
    return not idle and antecedents <= {-1, *[word.start for word in words]}


class TowersMeaning(Meaning):
    """Raises `OutOfReachError` if a pronoun has lost its referent."""

    def __init__(self, root: TowerDerivation, context: Context) -> None:
        self._root = root
        self._context = context
        self._computation = with_distinct_letters(root.meaning)
        self.formula = translate(self._computation)
        if self.has_pronouns():
            self.formula = resolved(self.formula, self._constants)

    def outline(self) -> Term:
        term = outline(self._computation, Budget())
        return by_letter(term, self._constants) if self.has_pronouns() else term

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        """A determiner or a possessive goes by the whole noun phrase that it makes."""
        phrases = {}
        for leaf, path in self._leaves():
            word = leaf.word
            is_mark = word.entry.words == (STOP,) or (word.is_silent and LISTS in word.conditions)
            if takes_scope(word.category) and not (is_mark or word.profile.is_description):
                item = (_phrase_of(leaf, path) or path[0]).item
                if item.start < item.end:
                    phrases[word.start] = item.start, item.end
        return dict(sorted(phrases.items()))

    def has_pronouns(self) -> bool:
        return bool(self._context.binding.marker.pronouns)

    def free(self) -> list[str]:
        return self.reference.free() if self.has_pronouns() else []

    def labels(self) -> list[str]:
        return self._labels if self.has_pronouns() else []

    def entries_used(self) -> list[Entry]:
        return [leaf.word.entry for leaf in self._used]

    def guesses(self) -> list[Guess]:
        sentence, guesses = self._context.sentence, []
        for word in [leaf.word for leaf in self._used if leaf.word.entry.guess]:
            first = word.end - 1 if isinstance(word, Compound) else word.start
            start, end = sentence.offsets(first, word.end)
            is_one_word = word.end == first + 1
            near = tuple(
                self._context.lexicon.near(sentence.words[first].key) if is_one_word else ()
            )
            typed = sentence.text[start:end]
            guesses.append(Guess(typed, word.entry.guess, word.entry.lemma, near, start))
        return guesses

    def derivation(self, number: int, meanings: bool) -> Figure:
        sentence, hidden, binding, _ = self._context
        shows_effects = meanings and binding.marker.shows_effects
        return draw_derivation(self._root, self.formula, sentence, hidden, meanings, shows_effects)

    def unreduced(self, number: int) -> list[Unreduced]:
        def parts(node: TowerDerivation) -> list[Unreduced]:
            if isinstance(node.step, Leaf):
                return []
            steps = [part for premise in node.premises for part in parts(premise)]
            if node.step != (combinators.REDUCE,):
                term = combinators.unreduced(
                    node.step, [premise.meaning for premise in node.premises]
                )
                words = self._context.sentence.runs(node.item.start, node.item.end)
                steps.append(Unreduced(words, term, node.meaning, "sequence reduction"))
            return steps

        return parts(self._root)

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        return self.reference.arcs() if name == "bindings" and self.has_pronouns() else None

    @cached_property
    def reference(self) -> Reference:
        binding, phrases = self._context.binding, {}
        spoken_of = set(map(word_of, subterms(self._computation)))  # which *there* is not
        for leaf, path in sorted(self._leaves(), key=lambda pair: pair[0].word.start):
            is_apart = binding.marker.is_pronoun(leaf.word) or leaf.word.start not in spoken_of
            is_apart |= leaf.word.only_adds_to_a_phrase
            node = None if is_apart else _phrase_of(leaf, path)
            made = node and bottom(node.item.label.category)
            if (
                node
                and isinstance(made, Atom)
                and (made.name == NP or leaf.word.profile.referent == "e")
            ):
                features = filled(made, {}).features
                phrases[leaf.word.start] = NounPhrase(node.item.start, node.item.end, features)
        coordinations = [
            NounPhrase(node.item.start, node.item.end, filled(made, {}).features)
            for node in nodes(self._root)
            if len(node.premises) == 3
            and isinstance(made := bottom(node.item.label.category), Atom)
            if made.name == NP
        ]
        pronouns = [pronoun for leaf in self._used for pronoun in registers(leaf.meaning)[:1]]
        names = frozenset(self._constants)
        return Reference(self._context.sentence, pronouns, phrases, names, coordinations, binding)

    @cached_property
    def _labels(self) -> list[str]:
        return self.reference.labels()

    @cached_property
    def _used(self) -> list[Leaf]:
        return [node.step for node in nodes(self._root) if isinstance(node.step, Leaf)]

    @cached_property
    def _constants(self) -> dict[int, Term]:
        """Names and free pronouns, by their positions. A name may have been lifted to a tower."""
        constants = {}
        for word, meaning, _ in self._used:
            if is_atom(word.category, N):  # a silent determiner may have the same position
                continue
            if isinstance(word.category, Atom):
                constants[word.start] = meaning
            elif is_atom(bottom(word.category), NP):
                value = apply(meaning, [Lam(Var(0))], Budget())
                if isinstance(value, Const):
                    constants[word.start] = value
        return constants

    def _leaves(self) -> Iterator[tuple[Leaf, tuple[TowerDerivation, ...]]]:
        """Each word, with the path from its own node up to the root."""
        pending: list[tuple[TowerDerivation, ...]] = [(self._root,)]
        while pending:
            path = pending.pop()
            pending += [(premise, *path) for premise in path[0].premises]
            if isinstance(path[0].step, Leaf):
                yield path[0].step, path


def _phrase_of(leaf: Leaf, path: tuple[TowerDerivation, ...]) -> TowerDerivation | None:
    """The first step at which a name, a determiner or a possessive has made its phrase."""
    phrase = phrase_made_by(leaf.word.category)
    for node in path if phrase else ():
        if phrase and is_atom(bottom(node.item.label.category), phrase.name):
            return node
    return None
