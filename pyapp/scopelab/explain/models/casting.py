"""A situation that makes sense, for a picture.

The smallest situation in which *every student reviews a poem* has one individual, a student who
is a poem and reviews itself. Here each noun gets individuals of its own instead, as a play gets
a cast. Then wishes are granted one by one, if the formulas allow: that each noun has a member,
and the same ones in every world; that nothing is related to itself; that no restrictor is empty;
and last that the cast is small.
"""

from collections.abc import Iterable
from contextlib import suppress
from itertools import combinations, pairwise, product
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.explain.models import frames
from scopelab.explain.models.finder import pared
from scopelab.explain.models.grounding import Frame, Grounding
from scopelab.explain.models.naming import called_by_role, in_crowds, proper_names
from scopelab.explain.models.question import Question
from scopelab.explain.models.situation import Fact, Situation
from scopelab.explain.models.usage import Usage
from scopelab.explain.models.wishes import inhabited, not_vacuous, stable
from scopelab.explain.models.worlds import ACTUAL
from scopelab.explain.vocabulary import Roles
from scopelab.logic.signature import (
    INDIVIDUAL,
    WORLD,
    Signature,
)
from scopelab.logic.terms import Term

_ANYTHING = ""  # the role of an individual that no noun or name calls for
_MOST_OF_A_NOUN = 7
_PATIENCE = 60
_SECONDS_TO_CHECK = 0.2


class _Cast(NamedTuple):
    situation: Situation
    refused: tuple[bool, ...]


def clearest(question: Question, found: Situation, roles: Roles, budget: Budget) -> Situation:
    """One that answers the `question` as the `found` one does; at worst, that one."""
    signature, best = Signature(question.formulas), None
    singles = len(found.domain()) - len(found.copies)
    largest = singles if found.copies else max([number + 1 for number in signature.numerals] + [3])
    sizes = sorted({1, 2, 3, min(max(largest, 1), _MOST_OF_A_NOUN)})
    if budget.is_spent():
        return called_by_role(found, signature, roles)
    director = _Director(question, signature, found, roles, budget)
    with suppress(LimitError):
        for may_overlap, size in () if signature.has_sums else product((False, True), sizes):
            if best and (not any(best.refused) or (may_overlap and size == 1)):
                break
            cast = director.cast(size, may_overlap)
            if cast and (best is None or cast.refused < best.refused):
                best = cast
    return called_by_role(
        in_crowds(best.situation if best else director.unfolded()), signature, roles
    )


class _Director:
    def __init__(
        self,
        question: Question,
        signature: Signature,
        found: Situation,
        roles: Roles,
        budget: Budget,
    ) -> None:
        self._question = question
        self._signature = signature
        self._found = found
        self._sorts = roles.sorts
        self._budget = budget
        stated = Signature(question.stated)
        self._nouns = [noun for noun in roles.nouns if noun in stated.constants()]
        self._of_nouns = inhabited(stated, self._nouns) + stable(stated, self._nouns)
        self._restrictors = [wish for one in question.stated for wish in not_vacuous(one)]
        usage = Usage(question.stated, {*self._nouns, *signature.names})
        self._together, self._fillers = usage.together(), usage.fillers
        self._functions = signature.functions
        self._roles: dict[str, str] = {}
        self._may_overlap = False

    def cast(self, size: int, may_overlap: bool) -> _Cast | None:
        """With up to `size` individuals for each noun."""
        self._may_overlap, budget, wanted = may_overlap, self._budget, self._question.formulas
        frame = self._frame(size)
        grounding = Grounding(frame, self._signature)
        needed = [grounding.literal(formula, budget) for formula in wanted]
        wishes = self._wishes(grounding)
        grants = _Grants(grounding, budget)
        if not grants.grant(*needed, *self._in_role(grounding, frame), patience=_PATIENCE * size):
            return None
        refused = [not grants.grant(literal) for literal, _ in wishes]
        for one in sorted(frame.optional, key=self._dispensability):
            grants.grant(grounding.present(one) ^ 1)
        situation = grants.situation
        pairs = zip(wishes, refused, strict=True)
        kept = [formula for (_, formula), is_refused in pairs if formula and not is_refused]
        fixed = {fact for fact in situation.facts if self._is_in_role(fact)}
        return _Cast(pared(situation, [*wanted, *kept], fixed), tuple(refused))

    def unfolded(self) -> Situation:
        """The found situation, with each guide who is also a map made into a guide and a map.

        It needs no search, so it serves when time has run out. It is used only if it will do.
        """
        found, wanted, parts = self._found, self._question.formulas, {}
        if self._signature.has_sums or self._functions:
            return found
        for one in found.domain():
            roles = [name for name, bearer in found.names.items() if bearer == one]
            roles += [name for name, args in found.facts if name in self._nouns and args[0] == one]
            kinds = {min(self._together.get(role, [role])): role for role in roles or [_ANYTHING]}
            parts[one] = {f"{role}#{one}": role for role in kinds.values()}
        self._may_overlap = False
        self._roles = {part: role for own in parts.values() for part, role in own.items()}
        facts = [
            (name, row)
            for name, args in found.facts
            for row in product(*[parts.get(one, [one]) for one in args])
            if self._known((name, row)) is not False and not self._is_miscast((name, row))
        ]
        names = {
            name: next(
                part
                for part, role in parts[one].items()
                if name in self._together.get(role, [role])
            )
            if one in parts
            else one
            for name, one in found.names.items()
        }
        copies = {part: size for one, size in found.copies.items() for part in parts[one]}
        whole = Situation(
            (*self._roles, *found.types), names, dict.fromkeys(facts), found.types, copies
        )
        with suppress(LimitError):
            budget = Budget(_SECONDS_TO_CHECK)
            if all([whole.is_true(formula, budget) for formula in wanted]):
                return pared(whole, wanted, set(filter(self._is_in_role, facts)))
        return found

    def _wishes(self, grounding: Grounding) -> list[tuple[int, Term | None]]:
        """The dearest first. One that leaving out a fact could undo comes with its formula."""
        of_nouns = [(grounding.literal(wish, self._budget), wish) for wish in self._of_nouns]
        restrictors = [(grounding.literal(wish, self._budget), wish) for wish in self._restrictors]
        facts: dict[str, list[Fact]] = {}
        for fact in grounding.facts:
            facts.setdefault(fact[0], []).append(fact)

        def none_of(odd: Iterable[Fact]) -> tuple[int, None]:
            return grounding.circuit.every([grounding.facts[fact] ^ 1 for fact in odd]), None

        names = list(dict.fromkeys(self._signature.constants()))
        access = [name for name in names if name in self._question.access]
        relations = [name for name in names if name not in (*access, *self._sorts.values())]
        return [
            *[none_of(filter(self._is_miscast, facts.get(name, ()))) for name in relations],
            *of_nouns,
            *[none_of(filter(_is_a_loop, facts.get(name, ()))) for name in relations],
            *[none_of(self._intruding(name, facts.get(name, ()))) for name in access],
            *restrictors,
            *[(self._apart(grounding, *pair), None) for pair in combinations(access, 2)],
        ]

    def _frame(self, size: int) -> Frame:
        """Names that the found situation gives one bearer keep it only if they must."""
        names = proper_names(self._signature)
        apart = [name for name in names if name in self._question.distinct]
        if not self._may_overlap and not self._question.distinct:
            apart = names
        self._roles = {name: name for name in apart}
        copies: dict[str, int] = {}
        for role in (*self._nouns, _ANYTHING):
            extra = len(names) - len(apart) if role == _ANYTHING else 0
            crowds = self._found.copies.values() if role != _ANYTHING or not self._nouns else ()
            for number, crowd in enumerate([*crowds, *[1] * (size + extra)]):
                self._roles[f"{role}#{number}"] = role
                copies |= {f"{role}#{number}": crowd} if crowd > 1 else {}
        domains = {INDIVIDUAL: list(self._roles)}
        for basic in self._signature.types[1:]:
            domains[basic] = frames.members(basic, len(self._found.domain(basic)) + size)
        named = {name: name for name in apart}
        if WORLD in domains:
            named[ACTUAL.name] = domains[WORLD][0]
        optional = [one for each in domains.values() for one in each if one not in named.values()]
        return Frame(domains, named, copies, optional, self._known)

    def _known(self, fact: Fact) -> bool | None:
        name, role = fact[0], self._roles.get(fact[1][0]) if fact[1] else None
        if not role:
            return None
        sort = role if role in self._sorts.values() else self._sorts.get(role)
        if name in self._sorts.values() and len(fact[1]) == 1:
            return name == sort if sort else None
        if name not in self._nouns or name == role or role in self._together.get(name, ()):
            return None
        is_of_its_sort = not sort or self._sorts.get(name, sort) == sort
        return None if self._may_overlap and is_of_its_sort else False

    def _is_in_role(self, fact: Fact) -> bool:
        """An individual keeps its sort, and its noun too if there is only one world."""
        is_own = len(fact[1]) == 1 and self._roles.get(fact[1][0]) == fact[0]
        return is_own or bool(self._known(fact))

    def _in_role(self, grounding: Grounding, frame: Frame) -> list[int]:
        """Whoever is present belongs to its noun, and so does everyone cast before it."""
        circuit, found = grounding.circuit, []
        for one, role in self._roles.items():
            if role in self._nouns:
                own = [
                    circuit.every([literal, *[grounding.present(arg) for arg in args]])
                    for (name, args), literal in list(grounding.facts.items())
                    if name == role and args[0] == one
                ]
                found.append(circuit.some([grounding.present(one) ^ 1, *own]))
        for domain in frame.domains.values():
            for earlier, later in pairwise(domain):
                is_alike = self._roles.get(earlier) == self._roles.get(later)
                if is_alike and earlier not in frame.copies:
                    found.append(
                        circuit.some([grounding.present(later) ^ 1, grounding.present(earlier)])
                    )
        return found

    def _intruding(self, relation: str, facts: Iterable[Fact]) -> list[Fact]:
        """What someone thinks is clearest as a world of its own, and not the actual one."""
        is_reflexive = self._question.access[relation].is_reflexive
        return [fact for fact in facts if fact[1][-1] == ACTUAL.name and not is_reflexive]

    def _apart(self, grounding: Grounding, *relations: str) -> int:
        """That no world is both what Ada thinks and what Bruno seeks."""
        reached: dict[str, dict[str, list[int]]] = {}
        for (name, args), literal in grounding.facts.items():
            if name in relations:
                reached.setdefault(args[-1], {}).setdefault(name, []).append(literal)
        circuit = grounding.circuit
        shared = [circuit.every(map(circuit.some, ways.values())) for ways in reached.values()]
        return circuit.some(shared) ^ 1

    def _is_miscast(self, fact: Fact) -> bool:
        """In *a poem was reviewed*, no poem should be the reviewer. Nor is Bruno *mother(ada)*."""
        relation, args = fact
        if relation in self._functions:
            return args[-1] in self._signature.names
        for place, one in enumerate(args):
            role, fillers = self._roles.get(one), self._fillers.get((relation, place), [])
            if role is not None and fillers and not any([self._fits(role, f) for f in fillers]):
                return True
        return False

    def _fits(self, role: str, words: set[str]) -> bool:
        if role == _ANYTHING:
            return not words or not words.issubset(self._roles.values())
        if not words:
            return role not in self._nouns
        return self._sorts.get(role) in words or any([role in self._together[one] for one in words])

    def _dispensability(self, individual: str) -> tuple[int, int]:
        """Extra worlds go first, then individuals with no noun, and the last cast of each noun."""
        role = self._roles.get(individual)
        number = int(individual.rpartition("#")[2]) if role is not None else 0
        return (0 if role is None else 1 if role == _ANYTHING else 2), -number


class _Grants:
    """What has been granted so far, and a `situation` in which all of it holds."""

    def __init__(self, grounding: Grounding, budget: Budget) -> None:
        self.situation = Situation((), {}, ())
        self._grounding = grounding
        self._budget = budget
        self._granted: list[int] = []
        self._values: list[bool | None] = []

    def grant(self, *literals: int, patience: int = _PATIENCE) -> bool:
        """To show that a wish cannot be met may take very long, and is not worth it."""
        if not (self._values and all([self._values[literal] for literal in literals])):
            wanted = [*self._granted, *literals]
            if not self._grounding.is_possible(wanted, self._budget, patience):
                return False
            self.situation = self._grounding.last_found()
            self._values = list(self._grounding.circuit.values)
        self._granted += literals
        return True


def _is_a_loop(fact: Fact) -> bool:
    return len(set(fact[1])) < len(fact[1])
