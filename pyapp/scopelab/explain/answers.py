"""Which reading a student's formula is, judged by meaning; or where it parts from the nearest.

For *no cat purrs*, `∀x[cat(x) → ¬purr(x)]` matches the reading `¬∃x[cat(x) ∧ purr(x)]`, since each
entails the other. `¬∀x[cat(x) → purr(x)]` does not, and its judgement has a situation that shows
why: one cat purrs and another does not.
"""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import counted, listed
from scopelab.explain.contrast import Contrast, first_mistake
from scopelab.explain.entailment import PROVED
from scopelab.explain.mistakes import nearest_by_mending
from scopelab.explain.models.events import atoms_in
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.typed_truth import first_order
from scopelab.explain.plain_form import plain_form
from scopelab.explain.relations import Relations
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import is_extensional
from scopelab.logic.signature import (
    EVENT,
    Parameter,
    Signature,
    instance,
    is_over_events,
    range_of,
    ranging,
    sets_of,
)
from scopelab.logic.student import read_formula
from scopelab.logic.student.glossary import Glossary
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    map_subterms,
    operator,
    subterms,
)
from scopelab.logic.types import T

_SECONDS = 6.0
_SECONDS_PER_READING = 2.0
# Up to this many readings, the situations that tell them apart also measure how near an answer is.
_FEW = 4


class Judgement(NamedTuple):
    """The student's `formula` either `matches` the `reading` of that number, or is nearest to it.

    If `reading` is None, no reading is known to be near. `contrast` is with that reading. If it
    `is_undecided`, the formula may yet mean the same as some reading, and the `hint` says so.
    """

    formula: Term
    reading: int | None = None
    matches: bool = False
    contrast: Contrast | None = None
    hint: str = ""
    is_undecided: bool = False


def judge(
    text: str,
    formulas: Sequence[Term],
    relations: Relations,
    sentence: Sentence,
    glossary: Glossary | None = None,
) -> Judgement:
    """Raises `ReadError` if `text` is no formula. A grammar's `glossary` lets more be read."""
    budget = Budget(_SECONDS)
    answer = _read(text, formulas, sentence, glossary or Glossary(), budget)
    keys = [meaning_key(plain_form(formula), budget) for formula in formulas]
    if (key := meaning_key(plain_form(answer), budget)) in keys:
        return Judgement(answer, keys.index(key), True)
    if any(map(is_question, (answer, *formulas))):
        return _judge_question(answer, formulas, relations, budget)
    # A relative adjective's noun must not be made into a clause, as a verb's infinitive is.
    examiner = Examiner([answer, *formulas], relations.entailment.postulates)
    said, *plain = [
        plain_form(formula) if short is None else formula
        for formula, short in zip([answer, *formulas], examiner.formulas, strict=True)
    ]
    misses, doubts = [], []
    for number, formula in enumerate(plain):
        contrast = Contrast(
            said, formula, relations.entailment, budget.at_most(_SECONDS_PER_READING)
        )
        if contrast.is_same:
            return Judgement(answer, number, True, contrast)
        if contrast.is_same is None:
            doubts.append(contrast.doubt())
        else:
            misses.append(Judgement(answer, number, False, contrast))
    hint = _about_words(said, plain)
    if doubts:
        hint = f"{hint} Whether it means the same as a reading is undecided: {doubts[0]}."
        return Judgement(answer, hint=hint.strip(), is_undecided=True)
    nearest, mistake = _nearest(misses, examiner, relations, is_diagnosed=not hint)
    return nearest._replace(hint=hint or mistake)


def _nearest(
    misses: Sequence[Judgement], examiner: Examiner, relations: Relations, is_diagnosed: bool
) -> tuple[Judgement, str]:
    """The reading that a small change would give, with the mistake; or else the most alike."""
    contrasts = [miss.contrast for miss in misses if miss.contrast]
    situations = [
        verdict.situation
        for contrast in contrasts
        for verdict in (contrast.to, contrast.back)
        if verdict.situation
    ]
    for pair in permutations(range(len(misses)), 2) if len(misses) <= _FEW else ():
        situations += filter(None, [relations.verdict(*pair).situation])

    def distance(number: int) -> tuple[bool, int]:
        is_unrelated = contrasts[number].to.kind == contrasts[number].back.kind
        return is_unrelated, _disagreements(examiner, number + 1, situations)

    numbers = sorted(range(len(misses)), key=distance)
    if is_diagnosed and (found := first_mistake([contrasts[number] for number in numbers])):
        return misses[numbers[found[0]]], found[1]
    return misses[numbers[0]], ""


def _judge_question(
    answer: Term, formulas: Sequence[Term], relations: Relations, budget: Budget
) -> Judgement:
    """Questions entail nothing. But two are the same if they ask the same of the same things."""

    def are_alike(ours: Term, theirs: Term) -> bool:
        if not (is_question(ours) or is_question(theirs)):
            pairs = (ours, theirs), (theirs, ours)
            verdicts = (relations.entailment.verdict(*pair, budget.at_most(0.5)) for pair in pairs)
            return all(verdict.kind == PROVED for verdict in verdicts)
        if not (isinstance(ours, App) and isinstance(theirs, App) and ours.head == theirs.head):
            return False
        variable = Parameter(f"{{q{ours.depth}}}", None, range_of(theirs))
        return all(
            are_alike(*[instance(arg, variable) if isinstance(arg, Lam) else arg for arg in pair])
            for pair in zip(ours.args, theirs.args, strict=True)
        )

    if is_question(answer) != is_question(formulas[0]):
        kind = "a statement" if is_question(answer) else "a question"
        return Judgement(answer, hint=f"The sentence is {kind}, and this is not.")
    for number, formula in enumerate(formulas):
        if are_alike(answer, formula):
            return Judgement(answer, number, True)
    if hint := _about_words(answer, formulas):
        return Judgement(answer, hint=hint)
    if found := nearest_by_mending(answer, formulas, budget.at_most(0.5)):
        hint = f"It seems to have this mistake. {found[1]}"
    doubt = "Whether it asks the same as a reading is undecided."
    return Judgement(answer, hint=f"{doubt} {hint}".strip(), is_undecided=True)


def strange_words(answer: Term, wanted: Sequence[Term]) -> list[str]:
    """The constants of `answer` that nothing `wanted` has, in quotation marks."""
    known = {part.name for term in wanted for part in subterms(term) if isinstance(part, Const)}
    strange = [
        f"“{part.name}”"
        for part in subterms(answer)
        if isinstance(part, Const)
        and part.name not in (*known, *op.ARITY)
        and not part.name.isdigit()
    ]
    return list(dict.fromkeys(strange))


def _about_words(answer: Term, readings: Sequence[Term]) -> str:
    if strange := strange_words(answer, readings):
        return f"No reading uses {listed(strange)}."
    return _wrong_arity(first_order(answer), list(map(first_order, readings)))


def _wrong_arity(answer: Term, readings: Sequence[Term]) -> str:
    """A hint about the first predicate to which `answer` gives the wrong number of arguments."""
    signature = Signature(filter(is_extensional, readings))
    predicates, arities = signature.predicates, dict(signature.predicates)
    predicates += [  # a verb may leave out its event
        (symbol.name, len(symbol.arguments) - 1)
        for symbol in signature.symbols
        if symbol.arguments[:1] == (EVENT,)
    ]
    for name, arity in Signature(filter(is_extensional, [answer])).predicates:
        if name in arities and (name, arity) not in predicates:
            return f"“{name}” takes {counted(arities[name], 'argument')}."
    return ""


def _disagreements(examiner: Examiner, number: int, situations: Sequence[Situation]) -> int:
    """In how many `situations` the answer, which is formula 0, differs from that `number`."""
    values = [
        {examiner.truth(formula, situation)[0] for formula in (0, number)}
        for situation in situations
    ]
    return values.count({True, False})


def _read(
    text: str, formulas: Sequence[Term], sentence: Sentence, glossary: Glossary, budget: Budget
) -> Term:
    words = [word.key for word in sentence.words]
    glossary = glossary.about([*map(plain_form, formulas), *formulas], T, words)
    term = read_formula(text, glossary.for_any_theory(), budget)
    # In a grammar whose own events have no type, an answer's must have none either.
    binders = [part for formula in formulas for part in subterms(formula) if _binds_an_e(part)]
    return _with_events(term, formulas) if all(map(is_over_events, binders)) else term


def _binds_an_e(term: Term) -> bool:
    sets = sets_of(term) if isinstance(term, App) and operator(term) in op.BINDERS else []
    return any([op.EVENT_NAME.fullmatch(binder.hint) for binder in sets])


def _with_events(answer: Term, readings: Sequence[Term]) -> Term:
    """`answer` with its events typed: those lettered e, and those where the readings have one."""
    places: dict[bool, set[tuple[str, int]]] = {True: set(), False: set()}
    for atom, is_of_an_event in [pair for reading in readings for pair in atoms_in(reading)]:
        places[is_of_an_event].add((operator(atom), len(atom.args)))
    probe = Free("{event}")

    def typed(term: Term) -> Term:
        term = map_subterms(term, typed)
        if isinstance(term, App) and operator(term) in op.QUANTIFIERS and sets_of(term):
            said = {
                (operator(part), len(part.args))
                for part in subterms(instance(term.args[0], probe))
                if isinstance(part, App) and part.args[0] == probe
            }
            may_be_one = not said & (places[False] - places[True])
            if may_be_one and (_binds_an_e(term) or said & (places[True] - places[False])):
                return ranging(operator(term), EVENT, *term.args)
        return term

    return typed(answer)
