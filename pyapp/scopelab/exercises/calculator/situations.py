"""A situation that shows an answer to be wrong, told in the file's own words.

The facts cat(a) and see(a, b), where b is called tom, become: there are just two individuals, tom
and i₁; cat(i₁) and see(i₁,tom) are true, and nothing else is.
"""

from itertools import count
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import listed, subscripted
from scopelab.explain.models.question import Question
from scopelab.explain.models.scene import scene_of
from scopelab.explain.models.situation import Situation, rank_of
from scopelab.explain.reasons import why
from scopelab.logic import operators as op
from scopelab.logic.signature import INDIVIDUAL, TIME, Signature
from scopelab.logic.terms import Term

_SECONDS = 0.5
_NOUNS = {INDIVIDUAL: "individual", "v": "event", "d": "number", TIME: "time", "w": "world"}


class Account(NamedTuple):
    """Clauses with no full stop: the `facts`, and the `reason` for the answer's truth value."""

    facts: str
    reason: str


def told(situation: Situation, question: Question, answer: Term) -> Account:
    signature = Signature(question.stated)
    idle = scene_of(situation, question).idle
    called = _names(situation, signature)
    is_ordered = bool(signature.operators.intersection(op.COMPARISONS))
    clauses = [_domain(situation, sort, called, is_ordered) for sort in signature.types]
    clauses += [
        f"{name} is {called[bearer]}"
        for name, bearer in situation.names.items()
        if called[bearer] != name
    ]
    facts = [
        (name, [called[arg] for arg in args])
        for name, args in situation.facts
        if (name, args) not in idle
    ]
    clauses += [
        f"{name}({','.join(args[:-1])}) is {args[-1]}"
        for name, args in facts
        if name in signature.functions
    ]
    atoms = [
        f"{name}({','.join(args)})" if args else name
        for name, args in facts
        if name in dict(signature.predicates)
    ]
    if atoms:
        clauses.append(f"only {listed(atoms, 'and')} {'are' if atoms[1:] else 'is'} true")
    elif signature.predicates:
        clauses.append("no predicate is true of anything")
    # An order goes by the things' own names, so a situation that has one cannot be renamed.
    reason = "" if is_ordered else why(answer, situation.renamed(called), None, Budget(_SECONDS))
    return Account("; ".join(clauses).replace("°", ""), reason.replace("°", ""))


def _names(situation: Situation, signature: Signature) -> dict[str, str]:
    """Each thing goes by its first name, or else by a letter with a number."""
    called = {bearer: name for name, bearer in reversed(list(situation.names.items()))}
    taken = set(map(subscripted, signature.constants()))
    for thing in [thing for thing in situation.individuals if thing not in called]:
        letter = thing[0] if thing in situation.types and thing[0].isalpha() else "i"
        names = (subscripted(f"{letter}{number}") for number in count(1))
        called[thing] = next(name for name in names if name not in taken)
        taken.add(called[thing])
    return called


def _domain(situation: Situation, sort: str, called: dict[str, str], is_ordered: bool) -> str:
    things = sorted(situation.domain(sort), key=lambda thing: rank_of(thing) or 0)
    names = [
        f"{situation.copies[thing]} like {called[thing]}"
        if thing in situation.copies
        else called[thing]
        for thing in things
    ]
    noun, of_type = (_NOUNS[sort], "") if sort in _NOUNS else ("thing", f" of type {sort[:-1]}")
    if situation.size(things) == 1:
        return f"the only {noun}{of_type} is {names[0]}"
    has_an_order = is_ordered and sort in ("d", TIME)
    return f"the {noun}s{of_type} are {' < '.join(names) if has_an_order else listed(names, 'and')}"
