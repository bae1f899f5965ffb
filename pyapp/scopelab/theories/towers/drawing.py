"""Describes derivations in the shapes of `figures`, as in Figures 1, 5, 9 and 10."""

import re
from collections.abc import Container
from itertools import groupby

from scopelab.base.symbols import sign_run
from scopelab.base.text import SUBSCRIPT, SUPERSCRIPT, Run, subscripted
from scopelab.base.tips import Tip, rule_tip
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
from scopelab.grammar.category_tips import category_tip, tip_in_a_tower, with_tip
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
_AND_THEN = Tip(
    ",", "One step has several rules: each does its part, and leaves the rest to the next."
)
_SILENT = Tip("∅", "A silent word: it has a category and a meaning, but is not pronounced.")
_EFFECTS = (
    Tip(
        "introduces",
        "The word leaves a referent of this type for later pronouns.",
        "introduces[^,]*",
    ),
    Tip("shuts", "The word shuts in the referents of its scope, so no later pronoun gets them."),
    Tip("passes", "The word passes the referents of its first part on to its second."),
    Tip("licenses", "The word lets a word such as “any” stand in its scope."),
    Tip(",", "The word does each of these things with referents."),
    Tip("pure", "The word does nothing with referents."),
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
                words = (Run(commas.spelling(chain.word, sentence), tip=_SILENT),)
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
        result = Text((sign_run(f"{_LEADS_TO} "), *typeset(formula)))
        proof = Proof(proof.words, (result,), (proof,), (), (_TRANSLATION,), lined=False)
    return derivation_figure(proof)


def _effects(leaf: Leaf) -> Text:
    """As the entry declares them. A referent has the number that a pronoun's mark calls it by."""
    number = subscripted(str(leaf.word.start + 1))
    effects = [
        effect + number if effect.startswith(INTRODUCES) else effect
        for effect in in_order(leaf.word.profile.effects)
    ]
    return Text((Run(", ".join(effects), tip=_EFFECTS),))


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


def draw_category(category: Category, hidden: Container[str], role: str = "") -> Box:
    """`role` says what a part of a tower is for."""
    if isinstance(category, Tower):
        tops, stacked = [], levels(category)
        for number, level in enumerate(stacked, 1):
            where = f"On level {number} from the top," if stacked[1:] else "On top of the tower,"
            result = draw_category(level.result, hidden, f"{where} taking scope gives")
            scope = draw_category(level.scope, hidden, f"{where} the phrase takes scope over")
            tops.append(Row((result, scope), True))
        foot = draw_category(
            bottom(category), hidden, "At the foot of the tower, the phrase acts as"
        )
        return Stack((*tops, foot), ruled=True)
    tip = tip_in_a_tower(category, role) if role else category_tip(category)
    parts: list[Box] = []
    for _, group in groupby(layout(category, hidden), type):
        pieces = list(group)
        if runs := [piece for piece in pieces if isinstance(piece, Run)]:
            parts.append(Text(with_tip(runs, tip)))
        parts += [draw_category(piece, hidden) for piece in pieces if isinstance(piece, Tower)]
    return Row(tuple(parts))


def _name(chain: Chain) -> tuple[Run, ...]:
    """`DR, ↑L, >^η`: a coercion is written as a superscript on the rule that follows it."""
    names = [step.name for step in chain if step.name and step.role != rule.COERCES]
    name, crossed, _ = ", ".join(names).partition("×")
    tips = {step.name: rule_tip(step.name, step.note) for step in chain if step.name}
    # The longer of two names is sought first, so that `>B` is not taken for `>`.
    glossary = [
        tips[name]._replace(pattern=re.escape(name.removesuffix("×")))
        for name in sorted(names, key=len, reverse=True)
    ]
    runs = [Run(name, tip=(*glossary, _AND_THEN))]
    if crossed:
        runs.append(
            Run(crossed, script=SUBSCRIPT, tip=next(tip for tip in glossary if crossed in tip.term))
        )
    runs += [
        Run(step.name, True, SUPERSCRIPT, tip=tips[step.name])
        for step in chain
        if step.role == rule.COERCES
    ]
    return tuple(runs)
