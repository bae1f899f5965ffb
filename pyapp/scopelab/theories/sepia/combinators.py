"""The combinators (3.4). Each runs its semantics at once, and is dropped if that fails."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.errors import BudgetError, LimitError
from scopelab.base.limits import Budget
from scopelab.chart.forest import Item, Rules
from scopelab.grammar import ccg
from scopelab.grammar.categories import FORWARD, Category, Slash
from scopelab.grammar.ccg import Combinator
from scopelab.grammar.lexicon import holds
from scopelab.grammar.source import Report, Span
from scopelab.theories.sepia import rules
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

_RAISED = "raised"
_BYTES_PER_SIGN = 500


class Sign:
    """A signature and its semantics: what the report calls a category. Signs are interned.

    `kind` numbers its signature, and `is_spaced` says that a space comes before its first token.
    `last` is for the normal form: the direction in which it was just composed, or `_RAISED`, or
    else empty. `place` is the entry to blame if its semantics goes wrong.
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
    """A `rule`, with its `item` if it changes a type. A leaf has an item and the `text` matched."""

    rule: Combinator | None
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
        pairs = []
        for left in lefts:
            if left.kind not in plan:
                plan[left.kind] = [
                    kind for kind in kinds if self._fit(left.signature, groups[kind][0].signature)
                ]
            for kind in plan[left.kind]:
                pairs += [(left, right) for right in groups[kind]]
        return pairs

    def _fit(self, left: Signature, right: Signature) -> bool:
        """Whether the signatures could combine, whatever their programs then say."""
        for direction, functor, argument in ccg.roles(left, right):
            if isinstance(functor, Procedure):
                return True
            if (
                isinstance(functor, Slash)
                and functor.direction == direction
                and any(self._compositions(functor, argument))
            ):
                return True
        return False

    def derive(self, labels: tuple[Sign, ...]) -> list[Consequence]:
        consequences = self._known.get(labels)
        if consequences is None:
            self._budget.spend(3)
            self._budget.keep(150)
            new = self._changes(*labels) if len(labels) == 1 else self._combinations(*labels)
            consequences = self._known[labels] = list(new)
        return consequences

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
        if isinstance(sign.signature, Procedure):
            return
        for item in self._lexicon.changes.get(sign.signature, ()):
            if not holds(item.conditions, self._switches):
                continue
            rule, last = rules.TYPE_CHANGE, ""
            if item.source == TYPE_RAISE:
                direction = (
                    item.signature.direction if isinstance(item.signature, Slash) else FORWARD
                )
                rule, last = rules.RAISING[direction], _RAISED
            if changed := self.recognised(item, [sign.value], sign.is_spaced, last):
                yield changed, Step(rule, item), 0

    def _combinations(self, left: Sign, right: Sign) -> Iterator[Consequence]:
        for direction, functor, argument in ccg.roles(left, right):
            for rule, result in self._results(direction, functor, argument, right.is_spaced):
                if rule.composes:
                    value = _composed(functor.value, argument.value, rule.degree)
                elif functor.last == _RAISED:  # its argument could have taken it without raising
                    continue
                else:
                    value = self.attempt(
                        functor.place, self.machine.start, functor.value, [argument.value]
                    )
                if value is not None:
                    last = direction if rule.composes else ""
                    sign = self._sign(result, value, left.is_spaced, last, functor.place)
                    yield sign, Step(rule), 0

    def _results(
        self, direction: str, functor: Sign, argument: Sign, are_apart: bool
    ) -> Sequence[tuple[Combinator, Signature]]:
        """Each rule that the two signatures allow, with the signature that it gives."""
        signature = functor.signature
        if isinstance(signature, Procedure):
            args = [as_datum(argument.signature), Symbol(direction)]
            result = self.attempt(functor.place, self._lambda_application, signature, args)
            return [(rules.LAMBDA_APPLICATION[direction], result)] if result else []
        if not isinstance(signature, Slash) or signature.direction != direction:
            return []
        # Eisner: what was composed this way is not the functor of another rule this way.
        if functor.last == direction or (are_apart and ADJACENT in signature.restrictions):
            return []
        return list(self._compositions(signature, argument.signature))

    def _lambda_application(self, signature: Procedure, args: list[Value]) -> Signature | None:
        """(19): the procedure gives a signature, another procedure, or #f."""
        result = self.machine.start(signature, args)
        if result is False:
            return None
        return result if isinstance(result, Procedure) else from_datum(result)

    def _compositions(
        self, functor: Slash, argument: Signature
    ) -> Iterator[tuple[Combinator, Category]]:
        """(3), (16) and (18): X/Y and Y|Zₙ…|Z₁ give X|Zₙ…|Z₁. Application is the case n = 0."""
        is_adjacent = ADJACENT in functor.restrictions
        passed: list[Slash] = []
        while len(passed) <= self._lexicon.degree:
            if argument == functor.argument:
                result = functor.result
                for slash in reversed(passed):
                    result = slash._replace(result=result)
                crosses = any([slash.direction != functor.direction for slash in passed])
                yield (
                    rules.combination(functor.direction, len(passed), crosses, is_adjacent),
                    result,
                )
            if not isinstance(argument, Slash):
                return
            passed.append(argument)
            argument = argument.result


def _composed(outer: Value, inner: Value, degree: int) -> Primitive:
    """Bⁿ as a procedure: it takes the `degree` arguments of `inner` one at a time."""

    def run(machine: Machine, argument: Value) -> Value:
        result = machine.call(inner, [argument])
        return TailCall(outer, [result]) if degree == 1 else _composed(outer, result, degree - 1)

    return Primitive("compose" if degree == 1 else f"compose{degree}", run, 1, 1, (outer, inner))
