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
from scopelab.explain.models.event_roles import EventRoles
from scopelab.explain.models.finder import pared
from scopelab.explain.models.grounding import Frame, Grounding
from scopelab.explain.models.happenings import event_words, told_apart
from scopelab.explain.models.naming import called_by_role, in_crowds, proper_names
from scopelab.explain.models.question import Question
from scopelab.explain.models.situation import Fact, Situation, atoms_of, sum_of
from scopelab.explain.models.usage import Usage
from scopelab.explain.models.wishes import inhabited, not_vacuous, stable
from scopelab.explain.models.worlds import ACTUAL
from scopelab.explain.vocabulary import Roles
from scopelab.logic.signature import (
    EVENT,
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
    """`refused` says of each wish, the dearest first, whether it could not be granted."""

    situation: Situation
    refused: tuple[bool, ...]


def clearest(question: Question, smallest: Situation, roles: Roles, budget: Budget) -> Situation:
    """A situation that answers the `question` as `smallest` does, and makes more sense.

    If none is found, it is `smallest` itself, with its individuals renamed.
    """
    signature, best = Signature(question.formulas), None
    singles = len(smallest.domain()) - len(smallest.copies)
    largest = (
        singles if smallest.copies else max([number + 1 for number in signature.numerals] + [3])
    )
    sizes = sorted({1, 2, 3, min(max(largest, 1), _MOST_OF_A_NOUN)})
    if signature.has_sums:  # these count from what the smallest has
        sizes = [1, 2, 3]
    if budget.is_spent():
        return called_by_role(_with_events_apart(smallest, question), signature, roles)
    director = _Director(question, signature, smallest, roles, budget)
    with suppress(LimitError):
        for may_overlap, size in product((False, True), sizes):
            if best and (not any(best.refused) or (may_overlap and size == 1)):
                break
            cast = director.cast(size, may_overlap)
            if cast and (best is None or cast.refused < best.refused):
                best = cast
    situation = in_crowds(best.situation if best else director.unfolded())
    return called_by_role(_with_events_apart(situation, question), signature, roles)


def _with_events_apart(situation: Situation, question: Question) -> Situation:
    """No restrictor that has a member loses it on the way."""
    words = event_words(Signature(question.stated), question.verbs.tenses)
    if not words.verbs:
        return situation
    wishes = [wish for formula in question.stated for wish in not_vacuous(formula)]
    granted = [wish for wish in wishes if situation.is_true(wish, Budget())]
    return told_apart(situation, words, [*question.formulas, *granted])


class _Director:
    """Tries casts of different sizes. `_roles` has the noun or name that each individual plays."""

    def __init__(
        self,
        question: Question,
        signature: Signature,
        smallest: Situation,
        roles: Roles,
        budget: Budget,
    ) -> None:
        self._question = question
        self._signature = signature
        self._smallest = smallest
        self._sorts = roles.sorts
        self._budget = budget
        stated = Signature(question.stated)
        self._nouns = [noun for noun in roles.nouns if noun in stated.constants()]
        self._of_nouns = inhabited(stated, self._nouns) + stable(stated, self._nouns)
        self._restrictors = [wish for formula in question.stated for wish in not_vacuous(formula)]
        usage = Usage(question.stated, {*self._nouns, *signature.names})
        self._together, self._fillers = usage.together(), usage.fillers
        self._functions = signature.functions
        self._events = EventRoles(question)
        self._roles: dict[str, str] = {}
        self._may_overlap = False

    def cast(self, size: int, may_overlap: bool) -> _Cast | None:
        """The best cast with up to `size` individuals for each noun, if there is any.

        With `may_overlap`, an individual may belong to other nouns besides that of its role.
        """
        self._may_overlap, budget, wanted = may_overlap, self._budget, self._question.formulas
        frame = self._frame(size)
        grounding = Grounding(frame, self._signature)
        needed = [grounding.literal(formula, budget) for formula in wanted]
        wishes = self._wishes(grounding)
        grants = _Grants(grounding, budget)
        if not grants.grant(*needed, *self._in_role(grounding, frame), patience=_PATIENCE * size):
            return None
        refused = [not grants.grant(literal) for literal, _ in wishes]
        for individual in sorted(frame.optional, key=self._dispensability):
            grants.grant(grounding.present(individual) ^ 1)
        situation = grants.situation
        pairs = zip(wishes, refused, strict=True)
        kept = [formula for (_, formula), is_refused in pairs if formula and not is_refused]
        fixed = {fact for fact in situation.facts if self._is_in_role(fact)}
        return _Cast(pared(situation, [*wanted, *kept], fixed), tuple(refused))

    def unfolded(self) -> Situation:
        """The smallest situation, with a guide who is also a map split into a guide and a map.

        This needs no search, so it serves when time has run out. If splitting makes a formula
        false, the situation is returned as it was.
        """
        smallest, wanted, parts = self._smallest, self._question.formulas, {}
        if self._functions:
            return smallest
        for individual in smallest.domain():
            roles = [name for name, bearer in smallest.names.items() if bearer == individual]
            roles += [
                name
                for name, args in smallest.facts
                if name in self._nouns and args[:1] == (individual,)
            ]
            kinds = {min(self._together.get(role, [role])): role for role in roles or [_ANYTHING]}
            parts[individual] = {f"{role}#{individual}": role for role in kinds.values()}
        self._may_overlap = False
        self._events.cast(0)
        self._roles = {part: role for pieces in parts.values() for part, role in pieces.items()}
        parts |= {whole: _sums_by_role(whole, parts) for whole in smallest.sums()}
        facts = [
            (name, row)
            for name, args in smallest.facts
            for row in product(*[parts.get(individual, [individual]) for individual in args])
            if self._known((name, row)) is not False and not self._is_miscast((name, row))
        ]
        names = {
            name: self._bearer(name, parts[individual]) if individual in parts else individual
            for name, individual in smallest.names.items()
        }
        copies = {
            part: size for individual, size in smallest.copies.items() for part in parts[individual]
        }
        sums = [part for whole in smallest.sums() for part in parts[whole]]
        whole = Situation(
            (*self._roles, *sums, *smallest.types),
            names,
            dict.fromkeys(facts),
            smallest.types,
            copies,
        )
        with suppress(LimitError):
            budget = Budget(_SECONDS_TO_CHECK)
            if all([whole.is_true(formula, budget) for formula in wanted]):
                return pared(whole, wanted, set(filter(self._is_in_role, facts)))
        return smallest

    def _bearer(self, name: str, parts: dict[str, str]) -> str:
        """Which of the `parts` of an individual keeps its `name`."""
        fitting = [part for part, role in parts.items() if name in self._together.get(role, [role])]
        return (fitting or list(parts))[0]

    def _wishes(self, grounding: Grounding) -> list[tuple[int, Term | None]]:
        """The literal of each wish, the dearest first.

        A wish that could be undone by leaving out a fact also has its formula, so that it is kept.
        """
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
        """A frame with `size` individuals for each noun, and a bearer for each name.

        If the question says which names are distinct, or roles may overlap, then only the distinct
        names get bearers of their own.
        """
        names = proper_names(self._signature)
        apart = [name for name in names if name in self._question.distinct]
        if not self._may_overlap and not self._question.distinct:
            apart = names
        self._roles = {name: name for name in apart}
        copies: dict[str, int] = {}
        for role in (*self._nouns, _ANYTHING):
            extra = len(names) - len(apart) if role == _ANYTHING else 0
            if self._signature.has_sums and role != _ANYTHING:
                extra = self._members_beyond_one(role)
            crowds = self._smallest.copies.values() if role != _ANYTHING or not self._nouns else ()
            for number, crowd in enumerate([*crowds, *[1] * (size + extra)]):
                self._roles[f"{role}#{number}"] = role
                if crowd > 1:
                    copies[f"{role}#{number}"] = crowd
        domains = {INDIVIDUAL: list(self._roles)}
        for basic in self._signature.types[1:]:
            domains[basic] = frames.members(basic, len(self._smallest.domain(basic)) + size)
        if events := self._events.cast(size):
            domains[EVENT] = events
        named = {name: name for name in apart}
        if WORLD in domains:
            named[ACTUAL.name] = domains[WORLD][0]
        optional = [
            member
            for domain in domains.values()
            for member in domain
            if member not in named.values()
        ]
        return Frame(domains, named, copies, optional, self._known)

    def _members_beyond_one(self, noun: str) -> int:
        """Sums multiply so fast that each noun gets little more than the smallest gives it."""
        smallest = self._smallest
        members = {arg for name, args in smallest.facts if name == noun for arg in args[:2]}
        return max(len(members.intersection(smallest.domain()) - set(smallest.copies)) - 1, 0)

    def _subject(self, args: tuple[str, ...]) -> str:
        """The first argument that is an individual, as *ada* is in senator(e1, ada)."""
        return next((arg for arg in args[:2] if arg in self._roles), "")

    def _known(self, fact: Fact) -> bool | None:
        """The truth of `fact`, if its subject's role settles it: no student is a poem."""
        name, role = fact[0], self._roles.get(self._subject(fact[1]))
        if self._events.excludes(fact):
            return False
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
        """Whether `fact` must be kept: it gives a sort or, with only one world, a role's noun."""
        states_role = len(fact[1]) == 1 and self._roles.get(fact[1][0]) == fact[0]
        return states_role or bool(self._known(fact))

    def _in_role(self, grounding: Grounding, frame: Frame) -> list[int]:
        """Literals saying that whoever is present belongs to the noun of its role.

        Also, the second student is present only if the first is, which spares the search.
        """
        circuit, literals = grounding.circuit, []
        for individual, role in self._roles.items():
            if role in self._nouns:
                memberships = [
                    circuit.every([literal, *[grounding.present(arg) for arg in args]])
                    for (name, args), literal in list(grounding.facts.items())
                    if name == role and self._subject(args) == individual
                ]
                literals.append(circuit.some([grounding.present(individual) ^ 1, *memberships]))
        for domain in frame.domains.values():
            for earlier, later in pairwise(domain):
                is_alike = self._roles.get(earlier) == self._roles.get(later)
                if (
                    is_alike
                    and self._events.are_alike(earlier, later)
                    and earlier not in frame.copies
                ):
                    literals.append(
                        circuit.some([grounding.present(later) ^ 1, grounding.present(earlier)])
                    )
        return literals

    def _intruding(self, relation: str, facts: Iterable[Fact]) -> list[Fact]:
        """The `facts` by which an attitude leads to the actual world, where it need not.

        What someone thinks is clearest as a world of its own.
        """
        is_reflexive = self._question.access[relation].is_reflexive
        return [fact for fact in facts if fact[1][-1] == ACTUAL.name and not is_reflexive]

    def _apart(self, grounding: Grounding, *relations: str) -> int:
        """The literal that no world is reached by both: what Ada thinks, and what Bruno seeks."""
        reached: dict[str, dict[str, list[int]]] = {}
        for (name, args), literal in grounding.facts.items():
            if name in relations:
                reached.setdefault(args[-1], {}).setdefault(name, []).append(literal)
        circuit = grounding.circuit
        shared = [circuit.every(map(circuit.some, ways.values())) for ways in reached.values()]
        return circuit.some(shared) ^ 1

    def _is_miscast(self, fact: Fact) -> bool:
        """Whether an individual is in a place that the formulas do not suggest for its role.

        In *a poem was reviewed*, no poem should be the reviewer. Nor is Bruno *mother(ada)*.
        """
        relation, args = fact
        if relation in self._functions:
            return args[-1] in self._signature.names
        for place, individual in enumerate(args):
            role = self._roles.get(individual)
            fillers = self._fillers.get((relation, len(args), place), [])
            if (
                role is not None
                and fillers
                and not any([self._fits(role, words) for words in fillers])
            ):
                return True
        return False

    def _fits(self, role: str, words: set[str]) -> bool:
        """Whether one who plays `role` can be a thing of which the formulas say `words`."""
        if role == _ANYTHING:
            return not words or not words.issubset(self._roles.values())
        if not words:  # nouns are not said of the x in x ∈ X, though X may be some boys
            return role not in self._nouns or self._signature.has_sums
        return self._sorts.get(role) in words or any(
            [role in self._together[word] for word in words]
        )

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
        """Add the `literals` if they fit with what is granted, and say whether they did.

        To show that they cannot may take very long, so the search gives up with its `patience`.
        """
        if not (self._values and all([self._values[literal] for literal in literals])):
            wanted = [*self._granted, *literals]
            if not self._grounding.is_possible(wanted, self._budget, patience):
                return False
            self.situation = self._grounding.last_found()
            self._values = list(self._grounding.circuit.values)
        self._granted += literals
        return True


def _sums_by_role(whole: str, parts: dict[str, dict[str, str]]) -> dict[str, str]:
    """What a sum is split into: one of boys and one of girls, if each of its atoms was both."""
    pieces = [{role: part for part, role in parts[atom].items()} for atom in atoms_of(whole)]
    shared = [role for role in pieces[0] if all([role in piece for piece in pieces])]
    sums = {sum_of([piece[role] for piece in pieces]): role for role in shared}
    return sums or {sum_of([next(iter(piece.values())) for piece in pieces]): _ANYTHING}


def _is_a_loop(fact: Fact) -> bool:
    return len(set(fact[1])) < len(fact[1])
