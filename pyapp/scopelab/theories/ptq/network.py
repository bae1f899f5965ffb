"""The transition network for the context-free rules: Net-4, with features as its augmentations.

Paths that begin alike share their states. The chart remembers each traversal of a subnet, so the
arcs that begin with their own subnet, as in *t and t*, do no harm.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.text import SUBSCRIPT, Run
from scopelab.chart.forest import Item, Rules
from scopelab.figures import shapes
from scopelab.grammar.categories import Atom, filled, unify
from scopelab.grammar.category_tips import named_category
from scopelab.grammar.features import Bindings
from scopelab.grammar.lexicon import Entry
from scopelab.grammar.tokenizer import keys
from scopelab.theories.ptq.rules import Arc, Literal, Rule
from scopelab.theories.ptq.tips import BASIC, NOTATION, rule_names


class State:
    """`accepts` are the rules whose paths end here."""

    def __init__(self) -> None:
        self.arcs: dict[str | Literal, State] = {}
        self.accepts: list[Rule] = []


class Word(NamedTuple):
    """Words that some arc names, by their keys."""

    spelling: str


class Position(NamedTuple):
    """Part of the way through a subnet, with what each arc so far has taken."""

    state: State
    taken: "tuple[Atom | Word, ...]"


Label: TypeAlias = Atom | Word | Position
# A basic expression, a rule whose path is complete, or nothing yet.
Step: TypeAlias = Entry | Rule | None
Phrase: TypeAlias = Item[Label, Step]


def spelling_key(words: Sequence[str]) -> str:
    return "-".join(words)


class Network(Rules[Label, Step]):
    """With a feature to `ignore`, the tests on that feature always pass."""

    def __init__(self, rules: Sequence[Rule], ignore: str = "") -> None:
        self.subnets: dict[str, State] = {}
        self._ignore = ignore
        self._known: dict[tuple[Label, ...], list[tuple[Label, Step, int]]] = {}
        for rule in rules:
            state = self.subnets.setdefault(rule.result.name, State())
            for arc in rule.arcs:
                state = state.arcs.setdefault(arc.name if isinstance(arc, Atom) else arc, State())
            state.accepts.append(rule)

    def derive(self, labels: tuple[Label, ...]) -> list[tuple[Label, Step, int]]:
        if labels not in self._known:
            first, *rest = labels
            if isinstance(first, Position):
                positions = [first] if rest else []
            else:
                starts = [Position(state, ()) for state in self.subnets.values()]
                positions = [new for start in starts for new in _traverse(start, first)]
            consequences: list[tuple[Label, Step, int]] = []
            if rest:
                positions = [new for position in positions for new in _traverse(position, rest[0])]
                consequences += [
                    (position, None, 0) for position in positions if position.state.arcs
                ]
            for position in positions:
                for rule in position.state.accepts:
                    if (bindings := self._test(rule, position.taken)) is not None:
                        consequences.append((filled(rule.result, bindings), rule, 0))
            self._known[labels] = consequences
        return self._known[labels]

    def _test(self, rule: Rule, taken: Sequence[Atom | Word]) -> Bindings | None:
        """The values of the rule's variables, if the phrases taken pass its tests on features."""
        bindings: Bindings | None = {}
        for arc, phrase in zip(rule.arcs, taken, strict=True):
            if isinstance(arc, Atom) and isinstance(phrase, Atom) and bindings is not None:
                bindings = unify(arc, _without(self._ignore, phrase), bindings)
        return bindings

    def picture(self, basic: set[str]) -> shapes.Figure:
        """`basic` are the categories that have words of their own."""

        def draw(state: State) -> shapes.State:
            names = ", ".join(dict.fromkeys(rule.name for rule in state.accepts))
            arcs = [((_label(arc),), draw(following)) for arc, following in state.arcs.items()]
            return shapes.State(tuple(arcs), (rule_names(names),) if names else ())

        subnets = []
        for name, start in self.subnets.items():
            label = Run("B", True, tip=BASIC), Run(name, script=SUBSCRIPT, tip=BASIC)
            word = (label, shapes.State((), (rule_names("S1"),)))
            arcs = draw(start).arcs
            title = named_category(name, NOTATION)
            subnets.append((title, shapes.State((word, *arcs) if name in basic else arcs)))
        paths = [
            f"{rule.name}: {rule.result.name} from "
            + " ".join(_label(arc).text for arc in rule.arcs)
            for rule in _rules(self.subnets.values())
        ]
        legend = (
            "An arc takes a phrase by way of its subnet, or takes the words in italics. "
            "A double circle ends a phrase, which the rule beside it builds."
        )
        return shapes.Figure(
            shapes.Network(tuple(subnets)), f"Network. {'; '.join(paths)}.", legend
        )


def _without(feature: str, atom: Atom) -> Atom:
    return atom._replace(features=tuple(pair for pair in atom.features if pair[0] != feature))


def paths(phrase: Phrase) -> Iterator[tuple[Entry | Rule, tuple[Phrase, ...]]]:
    """Each way to a phrase: a basic expression, or a rule with what each of its arcs took."""
    for step, _, premises in phrase.edges:
        assert step is not None
        yield from ((step, taken) for taken in _unfolded(premises))


def _unfolded(premises: tuple[Phrase, ...]) -> list[tuple[Phrase, ...]]:
    """The chart builds a path two parts at a time. This gives each path as one flat row."""
    if not premises or not isinstance(premises[0].label, Position):
        return [premises]
    return [
        (*way, premises[1]) for _, _, earlier in premises[0].edges for way in _unfolded(earlier)
    ]


def _traverse(position: Position, label: Label) -> Iterator[Position]:
    if not isinstance(label, Position):
        for arc, following in position.state.arcs.items():
            if _takes(arc, label):
                yield Position(following, (*position.taken, label))


def _takes(arc: str | Literal, label: Atom | Word) -> bool:
    if isinstance(label, Atom):
        return arc == label.name
    spellings = arc.spellings if isinstance(arc, Literal) else ()
    return label.spelling in [spelling_key(keys(spelling)) for spelling in spellings]


def _label(arc: str | Arc) -> Run:
    if isinstance(arc, Literal):
        return Run(arc.spellings[0], italic=True)
    return named_category(arc if isinstance(arc, str) else arc.name, NOTATION)


def _rules(states: Iterable[State]) -> list[Rule]:
    return [rule for state in states for rule in (*state.accepts, *_rules(state.arcs.values()))]
