"""Whether two meanings in a file's notation are the same: by a proof, or else by a situation.

Functions are compared by what they give for arguments of which nothing is known. So λx. cat(x) and
λy. ¬¬cat(y) are the same, because cat(x) and ¬¬cat(x) entail each other.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.limits import Budget
from scopelab.base.text import listed, plain
from scopelab.calculator import symbols
from scopelab.calculator.conventions import Conventions
from scopelab.calculator.inference import with_types
from scopelab.calculator.printing import typeset
from scopelab.calculator.symbols import PRIME, Name
from scopelab.composition.denotations import Denotation
from scopelab.composition.rules import letter_for
from scopelab.exercises.calculator.first_order import TWIN, BeyondError, Translation
from scopelab.exercises.calculator.laws import sorted_key
from scopelab.exercises.calculator.situations import told
from scopelab.exercises.calculator.spelling_out import TRUTH_VALUES, related
from scopelab.exercises.contract import Feedback
from scopelab.explain.mistakes import diagnose
from scopelab.explain.models.finder import find
from scopelab.explain.models.question import Question
from scopelab.explain.models.situation import Situation
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.terms import Const, Free, Lam, Term, subterms
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import Function, Product, T, Type

_SECONDS = 4.0
_SECONDS_TO_EXPLAIN = 0.3
_UNDECIDED = "This could be neither proved to mean what is wanted, nor shown to differ from it"


class _Case(NamedTuple):
    """Two formulas, which are what two meanings say of the `arguments`.

    If the meanings give no truth values, each formula says that its value is the `other` thing.
    """

    ours: Term
    theirs: Term
    arguments: list[Term]
    other: Term | None


def compare(answer: Denotation, wanted: Denotation, conventions: Conventions) -> Feedback:
    budget = Budget(_SECONDS)
    try:
        terms = [with_types(meaning.term, wanted.type) for meaning in (answer, wanted)]
        case = _saturated(terms, wanted.type, conventions, budget)
        return _Comparison(case, conventions, budget).feedback()
    except (LimitError, ReadError, BeyondError) as error:
        cause = str(error).removesuffix(".")
        return Feedback(None, f"{_UNDECIDED}: {cause[:1].lower()}{cause[1:]}.")


def _saturated(terms: list[Term], type_: Type, conventions: Conventions, budget: Budget) -> _Case:
    taken = {part.name for term in terms for part in subterms(term) if isinstance(part, Const)}

    def unknown(type_: Type, hint: str = "") -> Term:
        if isinstance(type_, Product):
            return op.build(op.PAIR, unknown(type_.first), unknown(type_.second))
        letters = [hint] if hint else conventions.variables(type_)[::-1] or [letter_for(type_)]
        names = (letter + PRIME * primes for primes in count() for letter in letters)
        name = next(name for name in names if name not in taken)
        taken.add(name)
        return Free(Name(name, type_))

    arguments = []
    while isinstance(type_, Function):
        arguments.append(
            unknown(type_.argument, terms[0].hint if isinstance(terms[0], Lam) else "")
        )
        terms, type_ = [apply(term, arguments[-1:], budget) for term in terms], type_.result
    if type_ == T:
        return _Case(terms[0], terms[1], arguments, None)
    other = unknown(type_)
    ours, theirs = [related(op.EQUALS, type_, term, other) for term in terms]
    return _Case(ours, theirs, arguments, other)


class _Comparison:
    def __init__(self, case: _Case, conventions: Conventions, budget: Budget) -> None:
        self._case = case
        self._conventions = conventions
        self._budget = budget
        self._translation = Translation(self._shown, budget)
        self._ours = self._translation.formula(case.ours)
        self._theirs = self._translation.formula(case.theirs)

    def feedback(self) -> Feedback:
        ours, theirs, budget = self._ours, self._theirs, self._budget
        wanted = sorted_key(theirs, budget)
        if sorted_key(ours, budget) == wanted:
            return Feedback(True)
        proofs = 0
        for is_true, claims in (
            (True, (ours, op.negated(theirs))),
            (False, (theirs, op.negated(ours))),
        ):
            question = self._translation.question(*claims)
            finding = find(question, budget.portion(0.5))
            if finding.situation and self._translation.is_exact:
                return self._refuted(question, finding.situation, is_true)
            proofs += finding.refutation is not None
        if proofs == 2:
            return Feedback(True)
        mistake = self._mistake()
        if self._are_opposite(wanted):
            return Feedback(
                False, f"{mistake} Yours is true just where it should be false.".strip()
            )
        return Feedback(
            None, f"{_UNDECIDED}." + (mistake and f" It may have this mistake. {mistake}")
        )

    def _are_opposite(self, wanted: str) -> bool:
        budget = Budget(_SECONDS_TO_EXPLAIN)
        if sorted_key(op.negated(self._ours), budget) == wanted:
            return True
        agreement = self._translation.question(op.build(op.IFF, self._ours, self._theirs))
        return find(agreement, budget).refutation is not None

    def _refuted(self, question: Question, situation: Situation, is_true: bool) -> Feedback:
        """In the `situation`, the answer `is_true` or is not, unlike what is wanted."""
        case = self._case
        sentences = [next(_strange_words(case), "") or self._mistake()]
        if arguments := list(map(self._shown, case.arguments)):
            sentences.append(f"Apply both meanings to {listed(arguments, 'and then')}.")
        ours, theirs = ("is true", "is false") if is_true else ("is false", "is true")
        if case.other:
            values = [
                f"{verb} {self._shown(case.other)}" for verb in ("picks out", "does not pick out")
            ]
            ours, theirs = values if is_true else values[::-1]
        if self._translation.hides_nothing:
            clearer = find(question, Budget(_SECONDS_TO_EXPLAIN), self._translation.wishes())
            groups = self._translation.groups
            account = told(clearer.situation or situation, question, self._ours, groups)
            sentences.append(f"Here is a situation: {account.facts}.")
            sentences.append(f"In it, yours {ours}, and the right answer {theirs}.")
            if account.reason and not case.other:
                sentences.append(f"Yours {ours} because {account.reason}.")
        else:
            sentences.append(f"It can be that yours {ours}, and the right answer {theirs}.")
        return Feedback(False, " ".join(filter(None, sentences)))

    def _shown(self, term: Term) -> str:
        return plain(typeset(term, self._conventions))

    def _mistake(self) -> str:
        """Whole sentences, or nothing."""
        case, budget = self._case, Budget(_SECONDS_TO_EXPLAIN)
        return diagnose(case.ours, case.theirs, budget.portion(0.5)) or diagnose(
            self._ours, self._theirs, budget
        ).replace(TWIN, "")


def _words(term: Term) -> dict[Name, list[Type]]:
    """The constants and free variables, each with its types."""
    words: dict[Name, list[Type]] = {}
    for part in subterms(term):
        name = part.name if isinstance(part, Const) else None
        if isinstance(name, Name) and name not in symbols.SIGNS and name not in TRUTH_VALUES:
            words.setdefault(name, []).append(name.type)
    return words


def _strange_words(case: _Case) -> Iterator[str]:
    written, wanted = _words(case.ours), _words(case.theirs)
    for name, types in written.items():
        if name in wanted and types[0] not in wanted[name]:
            right, wrong = show_angled(wanted[name][0]), show_angled(types[0])
            yield f"“{name}” is of type {right} here, not {wrong}. Look at its arguments."
    free = {part.name for part in subterms(case.ours) if isinstance(part, Free)}
    strange = [name for name in written if name not in wanted]
    if constants := [f"“{name}”" for name in strange if name not in free]:
        yield f"The meaning that is wanted does not use {listed(constants)}."
    given = {name for argument in case.arguments for name in _words(argument)}
    for name in [name for name in strange if name not in given]:
        yield f"Nothing binds {name} in yours."
    for name in [name for name in wanted if name not in written and name not in given]:
        yield f"Yours leaves out “{name}”."
