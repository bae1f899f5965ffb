"""One derivation of a sentence, as the rest of the program sees it."""

from collections.abc import Mapping, Sequence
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
from scopelab.logic.operators import BINDERS
from scopelab.logic.reduction import apply
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Const, Lam, Term, Var, operator, subterms, word_of
from scopelab.theories.contract import Contrast, Meaning
from scopelab.theories.towers import combinators
from scopelab.theories.towers.binding import Binding
from scopelab.theories.towers.cases import CASE, with_cases_counted
from scopelab.theories.towers.compounds import Compound
from scopelab.theories.towers.contrasts import contrasts
from scopelab.theories.towers.copying import Copy, as_said
from scopelab.theories.towers.drawing import draw_derivation
from scopelab.theories.towers.effects import HEAD, LISTS, RESTRICTS
from scopelab.theories.towers.lowering import NP, N, is_atom, saturated
from scopelab.theories.towers.parallelism import is_parallel
from scopelab.theories.towers.paths import Path, acts_as, leaves, leaves_under, phrase_of
from scopelab.theories.towers.reference import NounPhrase, Reference, uses_in
from scopelab.theories.towers.registers import OutOfReachError, by_letter, resolved
from scopelab.theories.towers.signs import TowerDerivation
from scopelab.theories.towers.sum_laws import has_sums, simplified
from scopelab.theories.towers.translation import outline, translate
from scopelab.theories.towers.words import Leaf, takes_scope


class Context(NamedTuple):
    """What all the meanings of one sentence share. `quantifiers` are the atoms of their type."""

    sentence: Sentence
    hidden: frozenset[str]
    binding: Binding
    lexicon: Lexicon
    has_contrasts: bool
    quantifiers: frozenset[str]


class TowersMeaning(Meaning):
    """Raises `OutOfReachError` if a pronoun has lost its referent, or a copy is not parallel."""

    def __init__(
        self, root: TowerDerivation, context: Context, copies: Sequence[Copy] = ()
    ) -> None:
        self._copies = copies
        self.depth_of_ellipsis = sum([copy.depth for copy in copies])
        self._root = root
        self._context = context
        self._computation = with_distinct_letters(root.meaning)
        if copies:
            heads = [leaf.word.start for leaf in self._used if HEAD in leaf.word.conditions]
            if not all([is_parallel(self._computation, copy, heads) for copy in copies]):
                raise OutOfReachError
        formula = translate(self._computation)
        if self.has_pronouns():
            formula = resolved(formula, self._constants)
        formula = simplified(as_said(formula) if copies else formula)
        self.formula = self._uncounted = formula
        self._counts_cases = CASE in formula.key()
        if self._counts_cases:
            conditionals = [
                leaf.word.start for leaf in self._used if RESTRICTS in leaf.word.conditions
            ]
            self.formula = with_cases_counted(formula, conditionals)

    def outline(self) -> Term:
        if self._copies or self._counts_cases or has_sums(self._computation):
            return self.formula
        term = outline(self._computation, Budget())
        return by_letter(term, self._constants) if self.has_pronouns() else term

    def as_attached(self) -> Term:
        """An *if*-clause is no modifier of a noun, even once they share a restrictor."""
        return self._uncounted

    def phrases(self) -> Mapping[int, tuple[int, int]]:
        """A determiner or a possessive goes by the whole noun phrase that it makes."""
        phrases = {}
        for leaf, path in leaves(self._root):
            word = leaf.word
            is_mark = word.entry.words == (STOP,) or (word.is_silent and LISTS in word.conditions)
            if takes_scope(word.category) and not (is_mark or word.profile.is_description):
                item = (phrase_of(leaf, path) or path[0]).item
                if item.start < item.end:
                    phrases[word.start] = item.start, item.end
            elif self._context.quantifiers and (phrase := self._plain_quantifier(leaf, path)):
                phrases[word.start] = phrase.item.start, phrase.item.end
        return dict(sorted(phrases.items()))

    def _plain_quantifier(self, leaf: Leaf, path: Path) -> TowerDerivation | None:
        """The phrase that a determiner makes, in a grammar whose quantifiers are no towers."""
        made = saturated(leaf.word.category)
        if not (isinstance(made, Atom) and made.name in self._context.quantifiers):
            return None
        if not any([operator(part) in BINDERS for part in subterms(leaf.meaning)]):
            return None
        return next((node for node in path if is_atom(acts_as(node), made.name)), path[0])

    def has_pronouns(self) -> bool:
        return bool(self._context.binding.marker.pronouns or self._copies)

    def free(self) -> list[str]:
        return self.reference.free() if self.has_pronouns() else []

    def labels(self) -> list[str]:
        return self._labels if self.has_pronouns() else []

    def contrasts(self) -> list[Contrast]:
        if not (self._context.has_contrasts or self.has_pronouns()):
            return []
        sentence = self._context.sentence
        return list(contrasts(self.formula, self._used, self._copies, self.phrases(), sentence))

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
        sentence, hidden, binding, *_ = self._context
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
        for leaf, path in sorted(leaves(self._root), key=lambda pair: pair[0].word.start):
            is_apart = binding.marker.is_pronoun(leaf.word) or leaf.word.start not in spoken_of
            is_apart |= leaf.word.only_adds_to_a_phrase
            node = None if is_apart else phrase_of(leaf, path)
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
        pronouns = [use for leaf in self._used for use in uses_in(leaf)]
        names = frozenset(self._constants)
        return Reference(
            self._context.sentence, pronouns, phrases, names, coordinations, binding, self._copies
        )

    @cached_property
    def _labels(self) -> list[str]:
        return self.reference.labels()

    @cached_property
    def _used(self) -> list[Leaf]:
        return leaves_under(self._root)

    @cached_property
    def _constants(self) -> dict[int, Term]:
        """Names and free pronouns, by their positions. A name may have been lifted to a tower."""
        constants = {}
        for word, meaning, *_ in self._used:
            if is_atom(word.category, N):  # a silent determiner may have the same position
                continue
            if isinstance(word.category, Atom):
                constants[word.start] = meaning
            elif is_atom(bottom(word.category), NP):
                value = apply(meaning, [Lam(Var(0))], Budget())
                if isinstance(value, Const):
                    constants[word.start] = value
        return constants
