"""The tables of the Situation tab, in which each fact is a box to tick."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import product
from math import prod

from scopelab.base.errors import ScopelabError
from scopelab.explain.captions import Captions, is_sum
from scopelab.explain.models.generics import typical_name
from scopelab.explain.models.glosses import gloss_of
from scopelab.explain.models.measures import RANK, adjective_of, measures_in
from scopelab.explain.models.situation import Fact, Situation
from scopelab.explain.models.typed import Examiner
from scopelab.explain.models.typed_truth import TypedSituation, places_of_sums
from scopelab.explain.models.usage import Usage
from scopelab.explain.pictures import called_in
from scopelab.explain.vocabulary import Vocabulary
from scopelab.logic import operators as op
from scopelab.logic.signature import EVENT, Symbol
from scopelab.logic.terms import App, operator, subterms
from scopelab.views.markup import Markup, button, join, table, tag

MOST_CLICKED = 12
MOST_BOXES = 150


class Builder:
    """Offers the predicates of the `examiner`'s formulas. The `named` cannot be removed."""

    def __init__(
        self, situation: Situation, examiner: Examiner, vocabulary: Vocabulary, named: list[str]
    ) -> None:
        self._situation = TypedSituation(*situation)
        self._words = vocabulary
        self._named = named
        self._formulas = list(filter(None, examiner.formulas))
        self._has_events = examiner.has_events and EVENT in examiner.signature.types
        self._symbols = [symbol for symbol in examiner.signature.symbols if symbol.is_predicate]
        self._events = list(situation.types)
        self._individuals = list(situation.domain())
        self._measures = examiner.measures
        self._places_of_sums = places_of_sums(examiner.formulas)
        self._properties = self._one_place(of_events=False)
        captions = Captions(vocabulary)
        self._nouns = [name for name in self._properties if captions.is_noun(name, 1)]
        self._offered = {
            noun: noun if gloss_of(noun).tense else captions.note(noun) for noun in self._nouns
        }

    def whole(self) -> Markup:
        offers = [
            _change(f"+ {text}", f"add {noun}", f"Add: {noun}")
            for noun, text in self._offered.items()
        ]
        offers.append(_change("+ individual", "add", "Add: individual"))
        if self._has_events:
            offers.append(_change("+ event", "begin", "Add: event"))
        parts = [tag("p", *offers, class_="offers")]
        if len(self._individuals) + len(self._events) > MOST_CLICKED:
            hint = tag("p", "A situation this large is changed as text.", class_="hint")
            return join([*parts, hint])
        tables = [
            self._members("individual", self._individuals, [*self._properties, *self._typical()]),
            self._sums(),
            self._members("event", self._events, self._one_place(of_events=True)),
            self._impersonal(),
            *self._relations(),
            *map(self._degrees, self._measures),
        ]
        return join([*parts, tag("div", *tables, class_="grids")])

    def _one_place(self, of_events: bool) -> list[str]:
        names = [
            symbol.name
            for symbol in self._symbols
            if len(symbol.arguments) == 1 and self._is_event(symbol.arguments[0]) == of_events
        ]
        return list(dict.fromkeys(names))

    def _typical(self) -> list[str]:
        parts = [part for formula in self._formulas for part in subterms(formula)]
        generics = [p for p in parts if isinstance(p, App) and operator(p) == op.GENERIC]
        return list(dict.fromkeys([typical_name(generic).lower() for generic in generics]))

    def _members(self, kind: str, members: Sequence[str], properties: Sequence[str]) -> Markup:
        rows = [
            [
                self._called(member),
                *[self._box((name, (member,))) for name in properties],
                ""
                if member in self._named
                else _change("×", f"remove {member}", f"Remove {member}"),
            ]
            for member in members
        ]
        header = [kind, *properties, "remove"]
        return _table(f"{kind.capitalize()}s", header, rows) if rows else Markup()

    def _sums(self) -> Markup:
        """The properties that sums may have."""
        properties = [name for name in self._properties if self._sums_at(name, 1, 0)]
        sums = [each for name in properties for each in self._sums_at(name, 1, 0)]
        rows = [
            [self._called(each), *[self._box((name, (each,))) for name in properties]]
            for each in dict.fromkeys(sums)
        ]
        return _table("Sums", ["sum", *properties], rows) if rows else Markup()

    def _sums_at(self, name: str, arity: int, place: int) -> list[str]:
        """Those that are in that place of a predicate already, and those that could matter."""
        rows = [row for row in self._situation.extensions().get(name, []) if len(row) == arity]
        present = [row[place] for row in rows if is_sum(row[place])]
        offered: list[str] = []
        for filler in self._places_of_sums.get((name, arity, place), ()):
            with suppress(ScopelabError):  # as for the tallest students, with no degrees yet
                offered += self._situation.sums_for(filler)
        return list(dict.fromkeys([*offered, *present]))

    def _degrees(self, measure: Symbol) -> Markup:
        """Each member's degree, between buttons that lower and raise it."""
        name, adjective = measure.name, adjective_of(measure.name)
        degrees, rows = measures_in(self._situation.facts).get(name, {}), []
        for member in self._events if self._is_event(measure.arguments[0]) else self._individuals:
            degree = degrees.get(member, "").removeprefix(RANK)
            lower, higher = [
                _change(
                    sign,
                    f"measure {name} {member} {Decimal(degree) + step if degree else 1}",
                    f"{word} {adjective}: {member}",
                    f"{word}-{name}-{member}",
                )
                for sign, word, step in (("−", "Less", -1), ("+", "More", 1))
            ]
            rows.append([self._called(member), lower, degree or "?", higher])
        return _table(adjective, [adjective, "less", "degree", "more"], rows) if rows else Markup()

    def _impersonal(self) -> Markup:
        """The facts with no argument, such as that it rains."""
        rows = [[name, self._box((name, ()))] for name, types, _ in self._symbols if not types]
        return _table("Facts", ["fact", "true"], rows) if rows else Markup()

    def _relations(self) -> list[Markup]:
        usage = Usage(self._formulas, [*self._nouns, *self._words.names])
        tables: dict[tuple[str, tuple[tuple[str, ...], ...]], Markup] = {}
        for symbol in self._symbols:
            name, arity = symbol.name, len(symbol.arguments)
            ranges = [tuple(self._range(symbol, place, usage)) for place in range(arity)]
            if arity > 1 and 0 < prod(map(len, ranges)) <= MOST_BOXES:
                rows = [
                    [
                        ", ".join(map(self._called, start)),
                        *[self._box((name, (*start, last))) for last in ranges[-1]],
                    ]
                    for start in product(*ranges[:-1])
                ]
                header = [name, *map(self._called, ranges[-1])]
                tables[name, tuple(ranges)] = _table(name, header, rows)
        return list(tables.values())

    def _range(self, symbol: Symbol, place: int, usage: Usage) -> list[str]:
        """Who is offered for a place of a relation: whoever is there already, or could matter."""
        if self._is_event(symbol.arguments[place]):
            return self._events
        situation = self._situation
        fillers = set().union(*usage.fillers.get((symbol.name, len(symbol.arguments), place), ()))
        filling_nouns = fillers.intersection(self._nouns)
        bearers = {situation.names.get(word, word) for word in fillers} & set(self._individuals)
        present = {
            args[place]
            for name, args in situation.facts
            if (name, len(args)) == (symbol.name, len(symbol.arguments))
        }
        sums = self._sums_at(symbol.name, len(symbol.arguments), place)
        return [
            individual
            for individual in self._individuals
            if not (filling_nouns or bearers)
            or individual in (*present, *bearers)
            or any([(noun, (individual,)) in situation.facts for noun in filling_nouns])
        ] + sums

    def _is_event(self, basic: str) -> bool:
        return self._has_events and basic == EVENT

    def _called(self, individual: str) -> str:
        return called_in(self._words, individual)

    def _box(self, fact: Fact) -> Markup:
        name, args = fact
        change = " ".join(["flip", name, *args])
        return tag(
            "input",
            type="checkbox",
            id=change.replace(" ", "-"),
            checked=fact in self._situation.facts,
            aria_label=f"{name}({', '.join(args)})",
            data_action="change",
            data_change=change,
        )


def _change(text: str, change: str, label: str, id_: str = "") -> Markup:
    """A button keeps the focus by its id, so one whose `change` varies needs an `id_`."""
    return button(
        text,
        id=id_ or change.replace(" ", "-"),
        class_="chip",
        aria_label=label,
        data_action="change",
        data_change=change,
    )


def _table(name: str, header: list[str], rows: list[list[str]]) -> Markup:
    body = [
        tag("tr", tag("th", first, scope="row"), *[tag("td", cell) for cell in rest])
        for first, *rest in rows
    ]
    return table(name, header, body)
