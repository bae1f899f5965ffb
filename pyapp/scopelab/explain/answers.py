"""Which reading a student's formula is, judged by meaning; or where it parts from the nearest.

For *no cat purrs*, `∀x[cat(x) → ¬purr(x)]` matches the reading `¬∃x[cat(x) ∧ purr(x)]`, since each
entails the other. `¬∀x[cat(x) → purr(x)]` does not, and its judgement has a situation that shows
why: one cat purrs and another does not.
"""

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
# Up to this many readings, the situations that tell them apart also measure how near an answer is.
_FEW = 4


class Judgement(NamedTuple):
    """The student's `formula` either `matches` the `reading` of that number, or is nearest to it.

    If `reading` is None, nothing is known. `to` says whether the formula entails that reading, and
    `back` whether the reading entails it.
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
    hint = _strange_words(answer, plain) or _wrong_arity(answer, plain)
    misses = []
    for number, formula in enumerate(plain):
        to = relations.entailment.verdict(answer, formula, budget.at_most(0.5))
        back = relations.entailment.verdict(formula, answer, budget.at_most(0.5))
        if to.follows and back.follows:
            return Judgement(answer, number, True, to, back)
        if REFUTED in (to.kind, back.kind):
            misses.append(Judgement(answer, number, False, to, back, hint))
    verdicts = [verdict for miss in misses for verdict in (miss.to, miss.back) if verdict]
    situations = [verdict.situation for verdict in verdicts if verdict.situation]
    for pair in permutations(range(len(formulas)), 2) if len(formulas) <= _FEW else ():
        situations += filter(None, [relations.verdict(*pair).situation])
    if misses and len(misses) < len(formulas):
        hint = f"{hint} It could not be told from every reading within the work limit.".strip()

    def distance(miss: Judgement) -> tuple[bool, int]:
        is_unrelated = all(
            [verdict and verdict.kind == REFUTED for verdict in (miss.to, miss.back)]
        )
        return is_unrelated, _disagreements(answer, plain[miss.reading or 0], situations)

    return min(misses, key=distance, default=Judgement(answer))._replace(hint=hint)


def _strange_words(answer: Term, readings: Sequence[Term]) -> str:
    """A hint that names the constants of `answer` that no reading has, if there are any."""
    known = {
        part.name for formula in readings for part in subterms(formula) if isinstance(part, Const)
    }
    strange = [
        f"“{part.name}”"
        for part in subterms(answer)
        if isinstance(part, Const)
        and part.name not in (*known, *op.ARITY)
        and not part.name.isdigit()
    ]
    return f"No reading uses {listed(list(dict.fromkeys(strange)))}." if strange else ""


def _wrong_arity(answer: Term, readings: Sequence[Term]) -> str:
    """A hint about the first predicate to which `answer` gives the wrong number of arguments."""
    predicates = Signature(filter(is_extensional, readings)).predicates
    arities = dict(predicates)
    for name, arity in Signature(filter(is_extensional, [answer])).predicates:
        if name in arities and (name, arity) not in predicates:
            return f"“{name}” takes {counted(arities[name], 'argument')}."
    return ""


def _disagreements(first: Term, second: Term, situations: Sequence[Situation]) -> int:
    if not (is_extensional(first) and is_extensional(second)):
        return 0
    budget = Budget()
    return sum(
        [
            situation.is_true(first, budget) != situation.is_true(second, budget)
            for situation in situations
        ]
    )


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
