r"""Reads a formula as a student writes it. Grammar files are read more strictly, by `logic.reader`.

>>> from scopelab.logic.printer import show
>>> from scopelab.logic.reader import read_term
>>> glossary = Glossary().about([read_term("∃x[cat(x) ∧ feed(john, x)]")])
>>> show(read_formula(r"(\forall x)(Cat'(x) \supset feeds(x)(j))", glossary, Budget()))
'∀x[cat(x) → feed(john, x)]'

The text goes through `tokens`, then `reader`, then `checking`, which has `sets` spelt out.
"""

from collections.abc import Mapping

from scopelab.base.errors import ReadError
from scopelab.base.limits import Budget
from scopelab.logic.reduction import normalise
from scopelab.logic.student.checking import Checker
from scopelab.logic.student.glossary import Glossary
from scopelab.logic.student.reader import StudentReader
from scopelab.logic.student.tokens import tidied
from scopelab.logic.terms import Term
from scopelab.logic.types import T, Type, Unknown

_MAX_CHARACTERS = 5_000


def read_formula(text: str, glossary: Glossary, budget: Budget) -> Term:
    """A closed term of type t, reduced. `ReadError` says why `text` is none."""
    return normalise(_checked(text, glossary, [T], {}, budget)[0], budget)


def read_meaning(
    text: str, glossary: Glossary, wanted: Type | None, free: Mapping[str, Type], budget: Budget
) -> tuple[Term, Type]:
    """The term, not reduced, with its type. That is the `wanted` one if the text allows it."""
    return _checked(text, glossary, [wanted, Unknown()] if wanted else [Unknown()], free, budget)


def _checked(
    text: str, glossary: Glossary, types: list[Type], free: Mapping[str, Type], budget: Budget
) -> tuple[Term, Type]:
    """The term at the first of the `types` that fits."""
    if len(text) > _MAX_CHARACTERS:
        raise ReadError(f"the formula is over the limit of {_MAX_CHARACTERS:,} characters")
    tidy = tidied(text, glossary)
    with tidy.placing_errors():
        reader = StudentReader(tidy.text, glossary, free)
        term = reader.read()

        def at(type_: Type) -> tuple[Term, Type]:
            checker = Checker(glossary, budget, free, reader.places, reader.stated, tidy)
            return checker.whole(term, type_)

        for type_ in types[:-1]:
            try:
                return at(type_)
            except ReadError:
                continue
        return at(types[-1])
