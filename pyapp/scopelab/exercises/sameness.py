"""Whether two meanings of any one type are the same, and a reason that teaches if they are not."""

from collections.abc import Iterator

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.composition.denotations import Denotation
from scopelab.exercises.contract import Feedback
from scopelab.explain.answers import strange_words
from scopelab.explain.contrast import Contrast, first_mistake
from scopelab.explain.entailment import Entailment
from scopelab.explain.mistakes import diagnose
from scopelab.explain.pictures import draw_scene
from scopelab.explain.saturation import (
    Saturated,
    in_one_world,
    is_of_a_higher_order,
    saturated,
    shortened,
    type_in_one_world,
)
from scopelab.explain.vocabulary import Vocabulary
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.canonical import meaning_key
from scopelab.logic.contexts import is_clause
from scopelab.logic.printer import show
from scopelab.logic.signature import instance, is_over_sums, range_of, ranging
from scopelab.logic.terms import App, Const, Lam, Term, Var, basic_of, call, operator, subterms
from scopelab.logic.types import Type

_SECONDS = 4.0
_SECONDS_TO_DIAGNOSE = 0.5


def compare_meanings(
    answer: Denotation, wanted: Denotation, postulates: Postulates, lexicon: Lexicon
) -> Feedback:
    """Both are in normal form. A verdict rests on a proof, or else on a situation."""
    try:
        return _compared(answer.term, wanted.term, wanted.type, postulates, lexicon)
    except LimitError as error:
        return Feedback(None, f"Whether this is right is undecided. {error}")


def _compared(
    answer: Term, wanted: Term, type_: Type, postulates: Postulates, lexicon: Lexicon
) -> Feedback:
    budget = Budget(_SECONDS)
    if shortened(answer) == shortened(wanted):
        return Feedback(True)
    general = saturated([answer, wanted], type_, budget)
    ours, theirs = general.formulas
    if _are_proved_alike(ours, theirs, Entailment(postulates), budget.portion(0.6)):
        return Feedback(True)
    doubt = "no proof was found"
    for case in _cases(answer, wanted, type_, general, budget):
        vocabulary = _vocabulary(case, lexicon, postulates)
        first, second = case.formulas
        contrast = Contrast(first, second, Entailment(postulates, vocabulary), budget.portion(0.5))
        if contrast.is_same is False:
            return _wrong(contrast, case, vocabulary, strange_words(answer, [wanted]))
        if contrast.is_same is None and case is general:
            doubt = contrast.doubt()
    reason = f"Whether this means what is wanted is undecided: {doubt}."
    if mistake := diagnose(ours, theirs, Budget(_SECONDS_TO_DIAGNOSE)):
        reason += f" It seems to have this mistake. {mistake}"
    return Feedback(None, reason)


def _are_proved_alike(ours: Term, theirs: Term, entailment: Entailment, budget: Budget) -> bool:
    """Two formulas may also be alike part by part, as Q(λx. φ) and Q(λx. ψ) are if φ and ψ are."""
    for first, second in ((ours, theirs), (shortened(ours), shortened(theirs))):
        if meaning_key(first, budget) == meaning_key(second, budget):
            return True
    if isinstance(ours, Lam) and isinstance(theirs, Lam):
        anything = Const(f"{{any {ours.depth} {theirs.depth}}}")
        return _are_proved_alike(
            instance(ours, anything), instance(theirs, anything), entailment, budget
        )
    if (
        not (is_clause(ours) and is_clause(theirs))
        or isinstance(ours, Lam)
        or isinstance(theirs, Lam)
    ):
        return False
    is_same = Contrast(ours, theirs, entailment, budget.portion(0.7)).is_same
    if is_same is not None or not (isinstance(ours, App) and isinstance(theirs, App)):
        return bool(is_same)
    # An anonymous constant is an atom of type e, so it cannot stand for the variable of ∃X or ∃e.
    if ours.head != theirs.head or len(ours.args) != len(theirs.args) or basic_of(ours):
        return False
    pairs = zip(ours.args, theirs.args, strict=True)
    return not is_over_sums(ours) and all(
        [_are_proved_alike(*pair, entailment, budget) for pair in pairs]
    )


def _cases(
    answer: Term, wanted: Term, type_: Type, general: Saturated, budget: Budget
) -> Iterator[Saturated]:
    """Where the two might be seen to differ: in general, in one world, or for one quantifier."""
    terms = [answer, wanted]
    if type_in_one_world(type_) != type_:
        terms, type_ = [in_one_world(term, budget) for term in terms], type_in_one_world(type_)
        general = saturated(terms, type_, budget)
    if not is_of_a_higher_order(type_):
        yield general
        return
    for force in op.QUANTIFIERS:
        yield saturated(terms, type_, budget, force)


def _vocabulary(case: Saturated, lexicon: Lexicon, postulates: Postulates) -> Vocabulary:
    """A predicate that only has a letter is said as a noun is: *i₁ is a P*."""
    atoms = [part for formula in case.formulas for part in subterms(formula)]
    letters = [
        call(atom.head, Var(0))
        for atom in atoms
        if isinstance(atom, App) and len(atom.args) == 1 and _is_a_letter(operator(atom))
    ]
    restricted = [op.build(op.ALL, Lam(op.build(op.IMPLIES, atom, atom))) for atom in letters]
    said = [(formula, Sentence("", ())) for formula in (*case.formulas, *restricted)]
    return Vocabulary(said, lexicon, (), postulates)


def _is_a_letter(name: str) -> bool:
    return op.VARIABLE_NAME.fullmatch(name) is not None and name not in op.ARITY


def _wrong(
    contrast: Contrast, case: Saturated, vocabulary: Vocabulary, strange: list[str]
) -> Feedback:
    sentences = []
    if strange:
        sentences.append(f"The meaning that is wanted does not use {listed(strange)}.")
    elif found := first_mistake([contrast]):
        sentences.append(found[1])
    if case.arguments:
        arguments = listed([show(argument) for argument in case.arguments], "and then")
        sentences.append(f"Applied to {arguments}, yours gives {show(case.values[0])}.")
    if case.values == case.formulas:
        example = contrast.counterexample(vocabulary)
        sentences += [example.verdict("the right answer"), example.reason] if example else []
    else:
        example = _where_they_part(case.values, contrast.entailment).counterexample(vocabulary)
        sentences.append("It does not always pick out what the right answer does.")
    figure = draw_scene(example.scene, vocabulary) if example else None
    return Feedback(False, " ".join(filter(None, sentences)), figure=figure)


def _where_they_part(values: list[Term], entailment: Entailment) -> Contrast:
    """For a picture of two terms that pick out different things, with no third name in it."""
    basic = range_of(values[0])
    both = [op.build(op.EQUALS, Var(0), value) for value in values]
    same, truth = [
        ranging(op.ALL, basic, Lam(op.build(op.IFF, both[0], other))) for other in reversed(both)
    ]
    return Contrast(same, truth, entailment, Budget(_SECONDS_TO_DIAGNOSE))
