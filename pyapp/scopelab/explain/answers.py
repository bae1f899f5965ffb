"""Which reading a student's formula is, judged by meaning; or where it parts from the nearest."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import counted, listed
from scopelab.explain.entailment import REFUTED, Verdict
from scopelab.explain.models.situation import Situation
from scopelab.explain.plain_form import plain_form
from scopelab.explain.relations import Relations
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import is_extensional
from scopelab.logic.inference import check
from scopelab.logic.reader import TermReader
from scopelab.logic.reduction import normalise
from scopelab.logic.signature import Signature
from scopelab.logic.terms import Const, Term, map_constants, subterms
from scopelab.logic.types import T

_SECONDS = 3.0
_FEW = 4  # for so many readings, what tells them apart also measures how near an answer is


class Judgement(NamedTuple):
    """The answer `matches` the `reading`, or is nearest to it. With None, nothing is known.

    `to` says whether the answer entails that reading, and `back` whether the reading entails it.
    """

    formula: Term
    reading: int | None = None
    matches: bool = False
    to: Verdict | None = None
    back: Verdict | None = None
    hint: str = ""


def judge(
    text: str, formulas: Sequence[Term], relations: Relations, sentence: Sentence
) -> Judgement:
    """Raises `ReadError` if `text` is no formula."""
    budget = Budget(_SECONDS)
    answer = _read(text, formulas, sentence, budget)
    plain = [plain_form(formula) for formula in formulas]
    keys = [meaning_key(formula, budget) for formula in plain]
    if (key := meaning_key(plain_form(answer), budget)) in keys:
        return Judgement(answer, keys.index(key), True)
    known = {
        part.name for formula in plain for part in subterms(formula) if isinstance(part, Const)
    }
    strange = [
        part.name
        for part in subterms(answer)
        if isinstance(part, Const)
        and part.name not in (*known, *op.ARITY)
        and not part.name.isdigit()
    ]
    hint = (
        f"No reading uses {listed([f'“{name}”' for name in dict.fromkeys(strange)])}."
        if strange
        else ""
    )
    own = Signature(filter(is_extensional, plain)).predicates
    arities = dict(own)
    wrong = [
        name
        for name, arity in Signature(filter(is_extensional, [answer])).predicates
        if name in arities and (name, arity) not in own
    ]
    hint = hint or (
        f"“{wrong[0]}” takes {counted(arities[wrong[0]], 'argument')}." if wrong else ""
    )
    found = []
    for number, formula in enumerate(plain):
        to = relations.entailment.verdict(answer, formula, budget.at_most(0.5))
        back = relations.entailment.verdict(formula, answer, budget.at_most(0.5))
        if to.follows and back.follows:
            return Judgement(answer, number, True, to, back)
        if REFUTED in (to.kind, back.kind):
            found.append(Judgement(answer, number, False, to, back, hint))
    situations = [
        one.situation for each in found for one in (each.to, each.back) if one and one.situation
    ]
    for pair in permutations(range(len(formulas)), 2) if len(formulas) <= _FEW else ():
        situations += filter(None, [relations.verdict(*pair).situation])
    if found and len(found) < len(formulas):
        hint = f"{hint} It could not be told from every reading within the work limit.".strip()

    def distance(one: Judgement) -> tuple[bool, int]:
        is_unrelated = all([v and v.kind == REFUTED for v in (one.to, one.back)])
        return is_unrelated, _disagreements(answer, plain[one.reading or 0], situations)

    return min(found, key=distance, default=Judgement(answer))._replace(hint=hint)


def _disagreements(first: Term, second: Term, situations: Sequence[Situation]) -> int:
    if not (is_extensional(first) and is_extensional(second)):
        return 0
    budget = Budget()
    return sum([one.is_true(first, budget) != one.is_true(second, budget) for one in situations])


def _read(text: str, formulas: Sequence[Term], sentence: Sentence, budget: Budget) -> Term:
    """A word may be written as in the sentence, and in any letter case."""
    stems = {
        sentence.words[part.word].key: part.name.removesuffix(op.PRIME)
        for formula in formulas
        for part in subterms(formula)
        if isinstance(part, Const)
        and part.name not in op.ARITY
        and part.word is not None
        and part.word < len(sentence.words)
    }
    stems |= {stem: stem for stem in stems.values()}

    def stem(constant: Const) -> Term:
        name = constant.name.removesuffix(op.PRIME).lower()
        return constant if constant.name in op.ARITY else Const(stems.get(name, name))

    if len(text) > 5_000:
        raise ReadError("the formula is over the limit of 5,000 characters")
    reader = TermReader(text, {})
    term = normalise(check(reader.read(), T, (), reader.places, budget), budget)
    return map_constants(term, stem)
