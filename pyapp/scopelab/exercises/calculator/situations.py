"""A situation that shows an answer to be wrong, told in the file's own words.

The facts cat(a) and see(a, b), where b is called tom, become: the individuals are i₁ and tom; only
cat(i₁) and see(tom)(i₁) are true.
"""

from collections.abc import Mapping
from itertools import count, islice, product
from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import listed, subscripted
from scopelab.exercises.calculator.first_order import TWIN
from scopelab.explain.models.question import Question
from scopelab.explain.models.scene import scene_of
from scopelab.explain.models.situation import Situation, rank_of
from scopelab.explain.reasons import why
from scopelab.logic import operators as op
from scopelab.logic.signature import INDIVIDUAL, TIME, Signature
from scopelab.logic.terms import App, Term, basic_of, operator, subterms

_SECONDS = 0.5
_NOUNS = {INDIVIDUAL: "individual", "v": "event", "d": "number", TIME: "time", "w": "world"}


class Account(NamedTuple):
    """Clauses with no full stop: the `facts`, and the `reason` for the answer's truth value."""

    facts: str
    reason: str


def told(
    situation: Situation, question: Question, answer: Term, groups: Mapping[str, list[int]]
) -> Account:
    """`groups` says how many arguments each predicate takes in each of its brackets."""
    signature = Signature(question.stated)
    is_ordered = bool(signature.operators.intersection(op.COMPARISONS))
    sorts = [sort for sort in signature.types if not _is_of_functions(sort)]
    called = _names(situation, signature)
    clauses = [_domain(situation, sort, called, is_ordered) for sort in sorts]
    clauses += [
        f"{name} is {called[bearer]}"
        for name, bearer in situation.names.items()
        if called.get(bearer, name) != name
    ]
    clauses += _facts(situation, question, called, groups)
    # An order goes by the things' own names, and `why` writes all arguments in one bracket.
    is_curried = any([len(brackets) > 1 for brackets in groups.values()])
    reason = ""
    if sorts == signature.types and not (is_ordered or is_curried):
        reason = why(answer, situation.renamed(called), None, Budget(_SECONDS))
    return Account("; ".join(clauses).replace(TWIN, ""), reason.replace(TWIN, ""))


def _is_of_functions(sort: str) -> bool:
    """Or of clauses. Such things are only ever spoken of as they were written."""
    return sort.startswith(("⟨", "t-"))


def _names(situation: Situation, signature: Signature) -> dict[str, str]:
    """Each thing goes by its first name, or else by a letter with a number."""
    words = {bearer: name for name, bearer in reversed(list(situation.names.items()))}
    called, taken = {}, set(map(subscripted, signature.constants()))
    for thing in situation.individuals:
        if not _is_of_functions(situation.types.get(thing, INDIVIDUAL)):
            letter = thing[0] if thing in situation.types else "i"
            names = (subscripted(f"{letter}{number}") for number in count(1))
            is_named = thing in words and not words[thing].startswith(op.IOTA)
            called[thing] = words[thing] if is_named else next(n for n in names if n not in taken)
            taken.add(called[thing])
    return called


def _domain(situation: Situation, sort: str, called: dict[str, str], is_ordered: bool) -> str:
    things = sorted(situation.domain(sort), key=lambda thing: rank_of(thing) or 0)
    copies = {thing: f"{number} like " for thing, number in situation.copies.items()}
    names = [copies.get(thing, "") + called[thing] for thing in things]
    noun, of_type = (_NOUNS[sort], "") if sort in _NOUNS else ("thing", f" of type {sort[:-1]}")
    if situation.size(things) == 1:
        return f"the only {noun}{of_type} is {names[0]}"
    has_an_order = is_ordered and sort in ("d", TIME)
    return f"the {noun}s{of_type} are {' < '.join(names) if has_an_order else listed(names, 'and')}"


def _facts(
    situation: Situation,
    question: Question,
    called: dict[str, str],
    groups: Mapping[str, list[int]],
) -> list[str]:
    """The values of functions, where they matter, and then the atoms that are true."""
    signature, idle = Signature(question.stated), scene_of(situation, question).idle
    parts = [part for formula in question.stated for part in subterms(formula)]
    uses = {
        (operator(part), *map(_as_written, part.args)) for part in parts if isinstance(part, App)
    }
    values, atoms = [], []
    for (name, things), (used, *written) in product(situation.facts, sorted(uses)):
        pairs = list(zip(things, written, strict=False))
        is_of_this_use = all([thing == situation.names[text] for thing, text in pairs if text])
        if used == name and is_of_this_use and (name, things) not in idle:
            args = iter([text or called[thing] for thing, text in pairs])
            sizes = groups.get(name, [len(pairs)])
            atom = name + "".join([f"({','.join(islice(args, size))})" for size in sizes])
            if name in signature.functions:
                values.append(f"{atom} is {called[things[-1]]}")
            else:
                atoms.append(atom)
    atoms += [name for name, things in situation.facts if not things]
    if atoms:
        return [*values, f"only {listed(atoms, 'and')} {'are' if atoms[1:] else 'is'} true"]
    return [*values, "no predicate is true of anything"] if signature.predicates else values


def _as_written(argument: Term) -> str:
    """Nothing, unless it is a function or a clause."""
    return argument.key() if _is_of_functions(basic_of(argument)) else ""
