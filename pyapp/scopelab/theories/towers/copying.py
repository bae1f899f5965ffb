"""Gives the site of an ellipsis the meaning of its antecedent, and derives the sentence from there.

The site is a tower, so the antecedent's quantifiers take scope a second time (Charlow 2014). A
pronoun that goes back to the antecedent's subject may keep that referent, which is the *strict*
reading, or go with the new subject, which is the *sloppy* one.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.chart.derivations import Derivation
from scopelab.grammar.categories import Atom, Slash, bottom, levels
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply, normalise
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    call,
    map_constants,
    respelt,
    shift,
    subterms,
)
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers.effects import SHUTS
from scopelab.theories.towers.elision import Antecedent, Finder
from scopelab.theories.towers.fragment import Fragment
from scopelab.theories.towers.late_modifiers import with_a_modifier
from scopelab.theories.towers.lowering import gaps, is_monadic, saturated
from scopelab.theories.towers.paths import Path, acts_as, leaves, maker_of, span_of, subject_of
from scopelab.theories.towers.pronouns import pronouns_in
from scopelab.theories.towers.registers import NAME, STRIDE, Register, registers
from scopelab.theories.towers.signs import TowerDerivation
from scopelab.theories.towers.words import Leaf, Word

STRICT, SLOPPY = "strict", "sloppy"
_TENSE = "clause-tense"  # the feature by which a verb such as *manage* hands its tense on
_PROPERTY = Const("{property}")


class Copy(NamedTuple):
    """What the site after an `auxiliary` was given. Its words are `offset` past the original's.

    `subjects` are the spans of the antecedent's and of the site's. `identity` is strict or sloppy,
    if that is a question. The likelier antecedent has the lesser `depth`.
    """

    auxiliary: int
    antecedent: Antecedent
    offset: int
    subjects: tuple[range, range]
    depth: int
    identity: str


class Copier:
    def __init__(self, fragment: Fragment, budget: Budget) -> None:
        self._fragment = fragment
        self._budget = budget

    def filled(
        self, root: TowerDerivation, copies: tuple[Copy, ...] = ()
    ) -> Iterator[tuple[TowerDerivation, tuple[Copy, ...]]]:
        """Each way to fill the sites, from the left. The first have been given the `copies`."""
        sites = [(leaf.word, path) for leaf, path in leaves(root) if leaf.word.is_elided][::-1]
        if len(sites) == len(copies):
            yield root, copies
            return
        word, site = sites[len(copies)]
        for meaning, copy in self._copies(word, site, STRIDE << len(copies)):
            yield from self.filled(self._derived(site, meaning), (*copies, copy))

    def _copies(self, word: Word, site: Path, offset: int) -> Iterator[tuple[Term, Copy]]:
        fragment, auxiliary = self._fragment, site[1].item.start
        for pronoun in pronouns_in(word, fragment.pronouns)[:1]:
            for antecedent in Finder(site, pronoun, fragment.clauses, self._budget).antecedents():
                tower = self._in_tense(antecedent, word.template.declared.tense)
                if tower is None:
                    continue
                if gaps(bottom(antecedent.category)) < gaps(acts_as(site[0])):
                    tower = with_a_modifier(tower, antecedent.head.start)
                subjects = subject_of(antecedent.path), subject_of(site)
                old, new = map(span_of, subjects)
                depth = _depth(antecedent, *subjects)
                for identity, meaning in _identities(tower, gaps(acts_as(site[0])), *subjects):
                    meaning = self._at_the_site(word, _moved(meaning, antecedent, offset))
                    yield meaning, Copy(auxiliary, antecedent, offset, (old, new), depth, identity)

    def _in_tense(self, antecedent: Antecedent, tense: str) -> Term | None:
        """Its meaning as one level, in the site's `tense`. None if just one has a tense."""
        verbs = {antecedent.head.start, *_verbs_of_one_tense(antecedent.path[0])}

        def is_its_tense(part: Term) -> bool:
            return (
                isinstance(part, Const)
                and part.word in verbs
                and part.name in self._fragment.tenses
            )

        if any(map(is_its_tense, subterms(antecedent.meaning))) != bool(tense):
            return None
        meaning = map_constants(
            antecedent.meaning,
            lambda part: respelt(part, tense, part.word) if is_its_tense(part) else part,
        )
        phrase, height = bottom(antecedent.category), len(levels(antecedent.category))
        value = rule.truth_value(gaps(phrase)) if is_monadic(phrase) else rule.IDENTITY
        chain = (*(rule.FILL_HOLE_UNDER_CONTINUATION,) * height, rule.PURE_LIFT, value)
        return rule.interpret(chain, [meaning], self._budget)

    def _at_the_site(self, word: Word, tower: Term) -> Term:
        """λk. tower(λP. site(k)), with P for the site's pronoun."""
        declared = self._fragment.pronouns
        site = map_constants(
            word.meaning, lambda part: _PROPERTY if part.name in declared else part
        )
        continued = Lam(call(_with_variable(site, _PROPERTY, 0), Var(1)), "P")
        return normalise(Lam(call(tower, continued), "k"), self._budget)

    def _derived(self, site: Path, meaning: Term) -> TowerDerivation:
        """The root again, with each step above the site taken anew."""
        new = Derivation(site[0].item, site[0].step, [], site[0].cost, meaning)
        for old, node in pairwise(site):
            assert not isinstance(node.step, Leaf)
            premises = [new if premise is old else premise for premise in node.premises]
            meaning = rule.interpret(node.step, [part.meaning for part in premises], self._budget)
            new = Derivation(node.item, node.step, premises, node.cost, meaning)
        return new


def unfilled(word: Word) -> Term:
    """A site's meaning, with a stand-in for the scope and tense to come, lest any be merged."""
    site, scope = word.meaning, Const(f"{{scope {word.template.declared.tense}}}")
    assert isinstance(site, Lam)
    return Lam(op.build(op.UNIT, call(scope, site.body)), site.hint)


def as_said(term: Term) -> Term:
    """With each copied constant back at the word of its original."""

    def restored(constant: Const) -> Const:
        if constant.word is None or constant.word < STRIDE:
            return constant
        return _at(constant, constant.word % STRIDE, {})

    return map_constants(term, restored)


def _depth(antecedent: Antecedent, old: TowerDerivation | None, new: TowerDerivation | None) -> int:
    """*Ada wanted to sing, and Bruno did* is about wanting. With *she did*, it is about singing."""
    is_said_already = _referent(old) and _referent(old) == _referent(new)
    embeds = SHUTS in antecedent.head.profile.effects
    return antecedent.path[-1].item.end if is_said_already and embeds else antecedent.head.start


def _identities(
    tower: Term, arguments: int, old: TowerDerivation | None, new: TowerDerivation | None
) -> Iterator[tuple[str, Term]]:
    """The ways to take the pronouns that go back to the `old` subject."""
    referent = _referent(old)
    pronouns = [part for part in registers(tower) if referent and part.antecedent == referent[0]]
    if not pronouns:
        yield "", tower
        return
    assert isinstance(tower, Lam)
    sloppy = Lam(_bound_by_the_subject(tower.body, 0, arguments, pronouns[0].antecedent), "k")
    # One in the top, as in *loves every friend of his*, cannot see the subject's place.
    on_top = [part for part in registers(sloppy) if part.antecedent == pronouns[0].antecedent]
    if not on_top:
        yield SLOPPY, sloppy
    elif target := _referent(new):
        yield SLOPPY, map_constants(sloppy, lambda part: _rebound(part, on_top, *target))
    yield STRICT, tower


def _referent(phrase: TowerDerivation | None) -> tuple[int, str] | None:
    """The word that a pronoun for the `phrase` would go back to, and what it would read there."""
    maker = phrase and maker_of(phrase)
    if not maker:
        return None
    if not isinstance(maker.word.category, Atom):
        return maker.word.start, ""
    pronoun = maker.meaning
    if isinstance(pronoun, Register) and pronoun.antecedent >= 0:
        return pronoun.antecedent, pronoun.reads
    return maker.word.start, NAME


def _rebound(part: Const, pronouns: list[Register], antecedent: int, reads: str) -> Const:
    if not (isinstance(part, Register) and part in pronouns):
        return part
    reads = reads if part.reads in ("", NAME) else part.reads
    return Register(part.spelling, part.word or 0, antecedent, part.type, reads)


def _bound_by_the_subject(top: Term, depth: int, arguments: int, antecedent: int) -> Term:
    """In the property that the continuation, the variable `depth`, is given."""
    if isinstance(top, Lam):
        return Lam(_bound_by_the_subject(top.body, depth + 1, arguments, antecedent), top.hint)
    if not isinstance(top, App):
        return top
    if top.head != Var(depth):
        args = [_bound_by_the_subject(arg, depth, arguments, antecedent) for arg in top.args]
        return App(top.head, tuple(args))
    variables = [Var(index) for index in reversed(range(arguments))]
    clause = apply(shift(top.args[0], arguments), variables, Budget())
    for pronoun in registers(clause):
        if pronoun.antecedent == antecedent and pronoun.reads in ("", NAME):
            clause = _with_variable(clause, pronoun, 0)
    for _ in variables:
        clause = Lam(clause)
    return App(top.head, (clause,))


def _with_variable(term: Term, constant: Const, index: int) -> Term:
    if isinstance(term, Lam):
        return Lam(_with_variable(term.body, constant, index + 1), term.hint)
    if isinstance(term, App):
        return call(*[_with_variable(part, constant, index) for part in (term.head, *term.args)])
    return Var(index) if term == constant else term


def _moved(meaning: Term, antecedent: Antecedent, offset: int) -> Term:
    """With words of its own, so that a pronoun in the copy is bound by the copy's quantifier."""
    words = range(antecedent.start, antecedent.end + 1)
    said = {part.word for part in subterms(antecedent.meaning) if isinstance(part, Const)}
    moves = {word: word + offset for word in said if word is not None and word % STRIDE in words}
    return map_constants(
        meaning, lambda part: _at(part, moves[part.word], moves) if part.word in moves else part
    )


def _at(constant: Const, word: int, moves: Mapping[int, int]) -> Const:
    if isinstance(constant, Register):
        antecedent = moves.get(constant.antecedent, constant.antecedent)
        return Register(constant.spelling, word, antecedent, constant.type, constant.reads)
    return respelt(constant, constant.name, word)


def _verbs_of_one_tense(node: TowerDerivation) -> list[int]:
    """Both in *sang and swam* and in *managed to sing*, but only the first in *wanted to sing*."""
    if isinstance(node.step, Leaf):
        return [node.item.start]
    premises = node.premises
    if len(premises) == 2:
        functor = premises[0] if node.step[-1].side == rule.RIGHT else premises[1]
        slash = acts_as(functor)
        wanted = saturated(slash.argument) if isinstance(slash, Slash) else None
        if not (isinstance(wanted, Atom) and _TENSE in dict(wanted.features)):
            premises = [functor]
    return [verb for premise in premises for verb in _verbs_of_one_tense(premise)]
