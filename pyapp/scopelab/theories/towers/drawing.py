"""Describes derivations in the shapes of `figures`, as in Figures 1, 5, 9 and 10."""

from collections.abc import Container
from itertools import groupby

from scopelab.base.text import SUBSCRIPT, SUPERSCRIPT, Run, subscripted
from scopelab.figures.shapes import (
    Box,
    Figure,
    Note,
    Proof,
    Row,
    Stack,
    Text,
    derivation_figure,
)
from scopelab.grammar.categories import Atom, Category, Dependent, Tower, bottom, layout, levels
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.printer import typeset, typeset_levels
from scopelab.logic.terms import Term
from scopelab.theories.towers import combinators as rule
from scopelab.theories.towers import commas
from scopelab.theories.towers.combinators import Chain
from scopelab.theories.towers.effects import INTRODUCES, in_order
from scopelab.theories.towers.lowering import NEG, NP
from scopelab.theories.towers.marks import NEGATIVE, Needs, needs_of
from scopelab.theories.towers.signs import Sign, TowerDerivation
from scopelab.theories.towers.words import Leaf

_LEADS_TO = "⇝"
_TRANSLATION = Note(
    _LEADS_TO,
    "Translation: a referent becomes ∃, or ∀ if it is in an antecedent or a restrictor of ∀. "
    "A pronoun becomes its referent.",
)


def draw_derivation(
    root: TowerDerivation,
    formula: Term,
    sentence: Sentence,
    hidden: Container[str],
    meanings: bool,
    effects: bool,
) -> Figure:
    def draw(derivation: TowerDerivation) -> Proof:
        item, chain = derivation.item, derivation.step
        tiers = [draw_category(_marked(item.label), hidden)]
        if meanings:
            rows = typeset_levels(derivation.meaning, len(levels(item.label.category)))
            tiers.append(Stack(tuple(map(Text, rows)), ruled=True))
        words = sentence.runs(item.start, item.end)
        if isinstance(chain, Leaf):
            if chain.word.is_silent:
                words = (Run(commas.spelling(chain.word, sentence)),)
            if effects:
                tiers.append(_effects(chain))
            return Proof(words, tuple(tiers))
        premises = tuple([draw(premise) for premise in derivation.premises])
        if chain == (rule.REDUCE,):
            return premises[0]
        notes = dict.fromkeys(Note(step.name, step.note) for step in chain if step.name)
        is_complete = isinstance(bottom(item.label.category), Atom)
        return Proof(
            words, tuple(tiers), premises, _name(chain), tuple(notes), is_complete=is_complete
        )

    proof = draw(root)
    if meanings and root.meaning != formula:
        result = Text((Run(f"{_LEADS_TO} "), *typeset(formula)))
        proof = Proof(proof.words, (result,), (proof,), (), (_TRANSLATION,), lined=False)
    return derivation_figure(proof)


def _effects(leaf: Leaf) -> Text:
    """As the entry declares them. A referent has the number that a pronoun's mark calls it by."""
    number = subscripted(str(leaf.word.start + 1))
    effects = [
        effect + number if effect.startswith(INTRODUCES) else effect
        for effect in in_order(leaf.word.profile.effects)
    ]
    return Text((Run(", ".join(effects)),))


def _marked(sign: Sign) -> Category:
    """NP▷ goes on what holds a pronoun that is not yet bound, and *neg* on a polarity item's S."""

    def shown(part: Category, needs: Needs) -> Category:
        if NEGATIVE in needs and isinstance(part, Atom):
            part = part._replace(features=(*part.features, ("", NEG)))
        for word in sorted({need.antecedent for need in needs - {NEGATIVE}}, reverse=True):
            part = Dependent(Atom(NP, (("", str(word + 1)),)), part)
        return part

    if sign.marks is None:
        return sign.category
    category = shown(bottom(sign.category), sign.marks.needs)
    for level, effects in reversed(
        list(zip(levels(sign.category), sign.marks.levels, strict=True))
    ):
        licenses = any([effect.licenses for effect in effects])
        scope = shown(level.scope, frozenset([NEGATIVE] if licenses else []))
        category = Tower(shown(level.result, needs_of(effects)), scope, category)
    return category


def draw_category(category: Category, hidden: Container[str]) -> Box:
    if isinstance(category, Tower):
        tops = [
            Row((draw_category(level.result, hidden), draw_category(level.scope, hidden)), True)
            for level in levels(category)
        ]
        return Stack((*tops, draw_category(bottom(category), hidden)), ruled=True)
    parts: list[Box] = []
    for _, group in groupby(layout(category, hidden), type):
        pieces = list(group)
        if runs := [piece for piece in pieces if isinstance(piece, Run)]:
            parts.append(Text(tuple(runs)))
        parts += [draw_category(piece, hidden) for piece in pieces if isinstance(piece, Tower)]
    return Row(tuple(parts))


def _name(chain: Chain) -> tuple[Run, ...]:
    """`DR, ↑L, >^η`: a coercion is written as a superscript on the rule that follows it."""
    names = [step.name for step in chain if step.name and step.role != rule.COERCES]
    name, crossed, _ = ", ".join(names).partition("×")
    runs = [Run(name)]
    if crossed:
        runs.append(Run(crossed, script=SUBSCRIPT))
    runs += [Run(step.name, True, SUPERSCRIPT) for step in chain if step.role == rule.COERCES]
    return tuple(runs)
