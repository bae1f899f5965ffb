"""The combinators (3.4). Each runs its semantics at once, and is dropped if that fails."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.errors import BudgetError, LimitError
from scopelab.base.limits import Budget
from scopelab.chart.forest import Item, Rules
from scopelab.grammar.categories import BACKWARD, FORWARD, Category, Slash
from scopelab.grammar.lexicon import holds
from scopelab.grammar.source import Report, Span
from scopelab.theories.sepia.items import LexicalItem
from scopelab.theories.sepia.lexicon import TYPE_RAISE, SepiaLexicon
from scopelab.theories.sepia.scheme.machine import Machine, Primitive, TailCall
from scopelab.theories.sepia.scheme.values import (
    FailedParseError,
    Procedure,
    SchemeError,
    Symbol,
    Value,
    identity,
)
from scopelab.theories.sepia.signatures import ADJACENT, Signature, as_datum, from_datum

RAISED = "T"
_BYTES_PER_SIGN = 500


class Sign:
    """A signature and its semantics: what the report calls a category. Signs are interned.

    `kind` numbers its signature. `last` is the direction in which it was composed, or says that
    it was raised. `place` is an entry to blame if its semantics goes wrong.
    """

    __slots__ = ("is_spaced", "kind", "last", "place", "signature", "value")

    def __init__(
        self, kind: int, signature: Signature, value: Value, is_spaced: bool, last: str, place: Span
    ) -> None:
        self.kind = kind
        self.signature = signature
        self.value = value
        self.is_spaced = is_spaced
        self.last = last
        self.place = place


class Step(NamedTuple):
    """A combinator's name, or an `item` and the `text` that it matched, or a type change."""

    name: str
    item: LexicalItem | None = None
    text: str = ""


Edge: TypeAlias = Item[Sign, Step]
Consequence: TypeAlias = tuple[Sign, Step, int]


class Combinators(Rules[Sign, Step]):
    """The rules for one input. Errors in programs go to `report`, as warnings."""

    def __init__(
        self,
        lexicon: SepiaLexicon,
        machine: Machine,
        switches: Mapping[str, str],
        report: Report,
        budget: Budget,
    ) -> None:
        self.machine = machine
        self._lexicon = lexicon
        self._switches = switches
        self._report = report
        self._budget = budget
        self._signs: dict[object, Sign] = {}
        self._known: dict[tuple[Sign, ...], list[Consequence]] = {}
        self._kinds: dict[Signature, int] = {}
        self._plans: dict[tuple[int, ...], dict[int, list[int]]] = {}
        self._programs: dict[object, Value] = {}

    def pairs(self, lefts: Iterable[Sign], rights: Iterable[Sign]) -> Iterable[tuple[Sign, Sign]]:
        """A cell has many values but few signatures, and few of those combine."""
        groups: dict[int, list[Sign]] = {}
        for right in rights:
            groups.setdefault(right.kind, []).append(right)
        kinds = tuple(groups)
        plan = self._plans.setdefault(kinds, {})
        found = []
        for left in lefts:
            if left.kind not in plan:
                plan[left.kind] = [
                    kind for kind in kinds if self._fit(left.signature, groups[kind][0].signature)
                ]
            for kind in plan[left.kind]:
                found += [(left, right) for right in groups[kind]]
        return found

    def _fit(self, left: Signature, right: Signature) -> bool:
        for functor, argument, direction in ((left, right, FORWARD), (right, left, BACKWARD)):
            is_facing = isinstance(functor, Slash) and functor.direction == direction
            if isinstance(functor, Procedure) or (
                is_facing
                and isinstance(functor, Slash)
                and any(self._compositions(functor, argument))
            ):
                return True
        return False

    def derive(self, labels: tuple[Sign, ...]) -> list[Consequence]:
        found = self._known.get(labels)
        if found is None:
            self._budget.spend(3)
            self._budget.keep(150)
            new = self._changes(*labels) if len(labels) == 1 else self._combinations(*labels)
            found = self._known[labels] = list(new)
        return found

    def recognised(
        self, item: LexicalItem, args: Sequence[Value], is_spaced: bool, last: str = ""
    ) -> Sign | None:
        """An item's category. Its semantics is applied to any match structure, or changed value."""
        for program in (item.semantics(), item.signature):
            if callable(program) and program not in self._programs:
                self._programs[program] = self.attempt(item.place, self.machine.run, program)
        signature = self._programs[item.signature] if callable(item.signature) else item.signature
        value = self._programs[item.semantics()]
        if value is not None and args:
            value = self.attempt(item.place, self.machine.start, value, args)
        if callable(item.signature) and not isinstance(signature, Procedure | None):
            self._report.add("warning", item.place, "a λ-signature must be a procedure")
        elif value is not None and signature is not None:
            return self._sign(signature, value, is_spaced, last, item.place)
        return None

    def attempt(self, place: Span, run: Callable[..., Value], *args: Value) -> Value:
        """Section 3.5. The result, or None if the parse is to be dropped."""
        self.machine.origin = place
        try:
            return run(*args)
        except FailedParseError:
            pass
        except SchemeError as error:
            self._report.add("warning", self._culprit(place), f"a parse was dropped: {error}")
        except BudgetError:
            raise
        except LimitError as error:
            raise LimitError(f"At {self._culprit(place).location()}, {error}.") from None
        return None

    def _culprit(self, place: Span) -> Span:
        return self.machine.origin if isinstance(self.machine.origin, Span) else place

    def _sign(
        self, signature: Signature, value: Value, is_spaced: bool, last: str, place: Span
    ) -> Sign:
        kind = self._kinds.setdefault(signature, len(self._kinds))
        key = kind, identity(value), is_spaced, last
        if key not in self._signs:
            self._budget.keep(_BYTES_PER_SIGN + 100 * getattr(value, "size", 0))
            self._signs[key] = Sign(kind, signature, value, is_spaced, last, place)
        return self._signs[key]

    def _changes(self, sign: Sign) -> Iterator[Consequence]:
        """(9) and (14): ↑ and T."""
        signature = sign.signature
        for item in (
            () if isinstance(signature, Procedure) else self._lexicon.changes.get(signature, ())
        ):
            is_raising = item.source == TYPE_RAISE
            if holds(item.conditions, self._switches) and (
                new := self.recognised(item, [sign.value], sign.is_spaced, RAISED * is_raising)
            ):
                is_backward = (
                    isinstance(item.signature, Slash) and item.signature.direction == BACKWARD
                )
                yield new, Step("><"[is_backward] + RAISED if is_raising else "↑", item), 0

    def _combinations(self, left: Sign, right: Sign) -> Iterator[Consequence]:
        for functor, argument, direction, arrow in (
            (left, right, FORWARD, ">"),
            (right, left, BACKWARD, "<"),
        ):
            signature = functor.signature
            results: list[tuple[str, Signature, int]] = []
            if isinstance(signature, Procedure):
                given = signature, [as_datum(argument.signature), Symbol(direction)]
                if result := self.attempt(functor.place, self._lambda_application, *given):
                    results = [("λ", result, 0)]
            # Eisner: what was composed this way is not the functor of another rule this way.
            elif isinstance(signature, Slash) and functor.last != direction == signature.direction:
                is_apart = ADJACENT in signature.restrictions and right.is_spaced
                results = (
                    [] if is_apart else list(self._compositions(signature, argument.signature))
                )
            for name, result, degree in results:
                if degree:
                    value = _composed(functor.value, argument.value, degree)
                elif functor.last == RAISED:  # its argument could have taken it without raising
                    continue
                else:
                    value = self.attempt(
                        functor.place, self.machine.start, functor.value, [argument.value]
                    )
                if value is not None:
                    last = direction if degree else ""
                    yield (
                        self._sign(result, value, left.is_spaced, last, functor.place),
                        Step(arrow + name),
                        0,
                    )

    def _lambda_application(self, signature: Procedure, args: list[Value]) -> Signature | None:
        """(19): the procedure gives a signature, another procedure, or #f."""
        result = self.machine.start(signature, args)
        return (
            None
            if result is False
            else result
            if isinstance(result, Procedure)
            else from_datum(result)
        )

    def _compositions(
        self, functor: Slash, argument: Signature
    ) -> Iterator[tuple[str, Category, int]]:
        """(3), (16) and (18): X/Y and Y|Zₙ…|Z₁ give X|Zₙ…|Z₁. Application is the case n = 0."""
        passed: list[Slash] = []
        while len(passed) <= self._lexicon.degree:
            if argument == functor.argument:
                result = functor.result
                for slash in reversed(passed):
                    result = slash._replace(result=result)
                is_crossed = any([slash.direction != functor.direction for slash in passed])
                name = "B" * bool(passed) + str(len(passed)) * (len(passed) > 1) + "×" * is_crossed
                yield name + "−" * (ADJACENT in functor.restrictions), result, len(passed)
            if not isinstance(argument, Slash):
                return
            passed.append(argument)
            argument = argument.result


def _composed(outer: Value, inner: Value, degree: int) -> Primitive:
    def run(machine: Machine, argument: Value) -> Value:
        result = machine.call(inner, [argument])
        return TailCall(outer, [result]) if degree == 1 else _composed(outer, result, degree - 1)

    return Primitive("compose" + str(degree) * (degree > 1), run, 1, 1, (outer, inner))
