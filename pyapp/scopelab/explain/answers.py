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
from scopelab.explain.entailment import PROVED, REFUTED, Verdict
from scopelab.explain.models.events import atoms_in
from scopelab.explain.models.measures import MEASURE
from scopelab.explain.models.situation import Situation
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.typed_truth import first_order
from scopelab.explain.plain_form import plain_form
from scopelab.explain.relations import Relations
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import is_extensional
from scopelab.logic.inference import check
from scopelab.logic.reader import TermReader
from scopelab.logic.reduction import normalise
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
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import (
    App,
    Const,
    Free,
    Lam,
    Term,
    Typed,
    map_constants,
    map_subterms,
    operator,
    respelt,
    subterms,
)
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
    keys = [meaning_key(plain_form(formula), budget) for formula in formulas]
    if (key := meaning_key(plain_form(answer), budget)) in keys:
        return Judgement(answer, keys.index(key), True)
    if any(map(is_question, (answer, *formulas))):
        return _judge_question(answer, formulas, relations, budget)
    # A relative adjective's noun must not be made into a clause, as a verb's infinitive is.
    examiner = Examiner([answer, *formulas], relations.entailment.postulates)
    plain = [
        plain_form(formula) if short is None else formula
        for formula, short in zip(formulas, examiner.formulas[1:], strict=True)
    ]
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
        return is_unrelated, _disagreements(examiner, (miss.reading or 0) + 1, situations)

    return min(misses, key=distance, default=Judgement(answer))._replace(hint=hint)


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
    worded, *readings = map(first_order, (answer, *formulas))
    return Judgement(
        answer, hint=_strange_words(answer, formulas) or _wrong_arity(worded, readings)
    )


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
    constants = [
        part for formula in formulas for part in subterms(formula) if isinstance(part, Const)
    ]
    measures = {word.name: word for word in constants if word.name.startswith(MEASURE)}
    # A word may give a tense as well as its stem, and the stem is the one with features.
    listed_words = {word.name: word for word in constants if word.features}
    stems |= {
        sentence.words[word.word].key: word.name.removesuffix(op.PRIME)
        for word in listed_words.values()
        if word.word is not None and word.word < len(sentence.words)
    }
    stems |= {word.name: word.name for word in constants if op.PRIME not in word.name}
    stems |= {stem: stem for stem in stems.values()}

    def stem(constant: Const) -> Term:
        name = constant.name.removesuffix(op.PRIME).lower()
        if constant.name in op.ARITY:
            return constant
        name = stems.get(name, name)
        if name in measures:
            return respelt(measures[name], name, None)
        return (
            Typed(name, None, "", listed_words[name].features)
            if name in listed_words
            else Const(name)
        )

    if len(text) > 5_000:
        raise ReadError("the formula is over the limit of 5,000 characters")
    reader = TermReader(text, {})
    term = normalise(check(reader.read(), T, (), reader.places, budget), budget)
    term = map_constants(term, stem)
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
