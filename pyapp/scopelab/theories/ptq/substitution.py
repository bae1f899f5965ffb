"""Scope and reference: S3 and S14 to S16, by the paper's FVB-sets and SA-sets.

The context-free forest is traversed from left to right. Analyses of a phrase that leave the same
FVB-set are packed into one item, so trees are counted without being listed.

An FVB-set goes up the tree. It has the terms below that were replaced by variables, and that wait
to be quantified in. An SA-set goes down, and has the variables that a pronoun there could be. In
*a man walks and he talks*, the first clause may be *he₀ walks*, with *a man* in its FVB-set. That
puts he₀ in the SA-set of the second clause, and S14 binds it in both.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.limits import Budget
from scopelab.chart.forest import Item
from scopelab.grammar.categories import Atom
from scopelab.grammar.features import Features
from scopelab.grammar.lexicon import Entry
from scopelab.logic import operators as op
from scopelab.logic.terms import Lam, operator
from scopelab.theories.ptq.fragment import Fragment
from scopelab.theories.ptq.network import Phrase, Word, paths
from scopelab.theories.ptq.rules import Rule

# A variable goes by the span of its term. That of a relative clause has an empty span.
Variable: TypeAlias = tuple[int, int]
_BYTES_PER_EDGE = 700


class Leaf(NamedTuple):
    """A basic expression."""

    entry: Entry
    position: int


class Placeholder(NamedTuple):
    """heₙ: in the place of its term, or as a pronoun."""

    variable: Variable
    is_pronoun: bool


class Application(NamedTuple):
    """A rule, with where each of its arcs starts and ends, and any variable that it binds."""

    rule: Rule
    spans: tuple[tuple[int, int], ...]
    variable: Variable | None


Node: TypeAlias = Leaf | Placeholder | Application
Analyses: TypeAlias = Item[Atom, Node]


class Antecedent(NamedTuple):
    variable: Variable
    features: Features


class Binding:
    """A variable and its term, waiting for a rule of quantification. `free` occur in the term."""

    __slots__ = ("antecedent", "free", "term")

    def __init__(self, term: Analyses, below: "Below") -> None:
        self.term = term
        self.antecedent = Antecedent((term.start, term.end), term.label.features)
        self.free = {binding.antecedent.variable for binding in below.fvb}
        self.free.update([pronoun.variable for pronoun in below.pronouns])


class Below(NamedTuple):
    """The FVB-set, in the order of the sentence, and the pronouns that are not yet bound."""

    fvb: tuple[Binding, ...] = ()
    pronouns: frozenset[Antecedent] = frozenset()


def agreement(fragment: Fragment, pronoun: Atom) -> Features:
    """The features by which `pronoun` chooses its antecedent."""
    return tuple([pair for pair in pronoun.features if pair in fragment.antecedents])


def clash(fragment: Fragment, wanted: Features, antecedent: Features) -> str:
    """The first feature, if any, in which an antecedent will not do."""
    values = dict(antecedent)
    for pair in wanted:
        if pair[0] in values and values[pair[0]] not in fragment.antecedents[pair]:
            return pair[0]
    return ""


class Substitution:
    """Adds quantifying in and antecedents to context-free parses.

    `pronouns` has, by position, the features by which each pronoun may choose its antecedent.
    A pronoun with a typed index is `allowed` only some variables. No FVB-set gets more than `room`
    bindings.
    """

    def __init__(
        self,
        fragment: Fragment,
        quantifications: Sequence[Rule],
        pronouns: Mapping[int, list[Features]],
        allowed: Mapping[int, set[Variable]],
        room: int,
        budget: Budget,
    ) -> None:
        self._fragment = fragment
        self._quantifications = quantifications
        self._pronouns = pronouns
        self._allowed = allowed
        self._room = room
        self._budget = budget
        self._known: dict[tuple[Phrase, tuple[Antecedent, ...]], dict[Below, Analyses]] = {}

    def closed(self, phrase: Phrase) -> Analyses | None:
        """The trees of `phrase` that have no free variable."""
        return self._analyses(phrase, ()).get(Below())

    def _analyses(self, phrase: Phrase, above: tuple[Antecedent, ...]) -> dict[Below, Analyses]:
        """The packed analyses of `phrase`, by what each leaves unbound. `above` is the SA-set.

        That set is first cut down to what a pronoun in the phrase could take, so that more calls
        share one result.
        """
        wanted = [
            features
            for position, choices in self._pronouns.items()
            if phrase.start <= position < phrase.end
            for features in choices
        ]
        above = tuple(
            [
                antecedent
                for antecedent in above
                if not all(
                    [clash(self._fragment, features, antecedent.features) for features in wanted]
                )
            ]
        )
        if (phrase, above) in self._known:
            return self._known[phrase, above]
        packed = self._known[phrase, above] = {}
        assert isinstance(phrase.label, Atom)
        pronouns = []
        for step, taken in paths(phrase):
            if isinstance(step, Rule):
                self._apply(step, taken, above, phrase, packed)
            elif self._fragment.basics[step.definition].translation is None:
                pronouns.append(agreement(self._fragment, phrase.label))
            else:
                self._add(packed, Below(), phrase, Leaf(step, phrase.start), 0, ())
        if phrase.label.name == self._fragment.term:
            self._replace_by_variable(phrase, packed)
        for features in pronouns:
            for variable, offered in above:
                is_allowed = variable in self._allowed.get(phrase.start, (variable,))
                if is_allowed and not clash(self._fragment, features, offered):
                    below = Below((), frozenset([Antecedent(variable, features)]))
                    self._add(packed, below, phrase, Placeholder(variable, True), 0, ())
        self._quantify(phrase, packed)
        return packed

    def _apply(
        self,
        rule: Rule,
        taken: tuple[Phrase, ...],
        above: tuple[Antecedent, ...],
        phrase: Phrase,
        packed: dict[Below, Analyses],
    ) -> None:
        """Add the analyses by a context-free rule. Each daughter sees the terms on its left."""
        daughters = [part for part in taken if not isinstance(part.label, Word)]
        variable = (daughters[-1].start,) * 2 if rule.binds else None
        partial: list[tuple[Below, tuple[Analyses, ...]]] = [(Below(), ())]
        for daughter in daughters:
            longer = []
            for left, premises in partial:
                seen = (*above, *[binding.antecedent for binding in left.fvb])
                if variable and daughter is daughters[-1]:
                    seen += (Antecedent(variable, premises[0].label.features),)
                for right, item in self._analyses(daughter, seen).items():
                    self._budget.spend(5)
                    if both := self._joined(left, right):
                        self._budget.keep(_BYTES_PER_EDGE // 2)
                        longer.append((both, (*premises, item)))
            partial = longer
        node = Application(rule, tuple([(part.start, part.end) for part in taken]), variable)
        for below, premises in partial:
            if after := _bound(variable, below) if variable else below:
                self._add(packed, after, phrase, node, _cost(rule, premises), premises)

    def _joined(self, left: Below, right: Below) -> Below | None:
        """What two sisters leave unbound; None if one variable would be both *he* and *she*."""
        pronouns = left.pronouns | right.pronouns
        is_mixed = len({pronoun.variable for pronoun in pronouns}) < len(pronouns)
        fvb = left.fvb + right.fvb
        return None if is_mixed or len(fvb) > self._room else Below(fvb, pronouns)

    def _replace_by_variable(self, phrase: Phrase, packed: dict[Below, Analyses]) -> None:
        """For each analysis of a term, add one in which it waits and a variable stands for it.

        This runs before pronouns are added, so no variable is ever substituted for a variable.
        """
        for below, term in list(packed.items()):
            if len(below.fvb) < self._room:
                binding = Binding(term, below)
                node = Placeholder(binding.antecedent.variable, False)
                self._add(packed, below._replace(fvb=(*below.fvb, binding)), phrase, node, 0, ())

    def _quantify(self, phrase: Phrase, packed: dict[Below, Analyses]) -> None:
        """Add the analyses that quantify a waiting term into `phrase`.

        Large FVB-sets go first, so that what one substitution leaves can undergo the next. A term
        waits only if its variable occurs, so no substitution is vacuous.
        """
        assert isinstance(phrase.label, Atom)
        rules = [rule for rule in self._quantifications if rule.result.name == phrase.label.name]
        if not rules:
            return
        largest = max([len(below.fvb) for below in packed], default=0)
        for size in range(largest, 0, -1):
            for below, scope in [pair for pair in packed.items() if len(pair[0].fvb) == size]:
                for place, binding in enumerate(below.fvb):
                    variable = binding.antecedent.variable
                    rest = below._replace(fvb=below.fvb[:place] + below.fvb[place + 1 :])
                    if after := _bound(variable, rest):
                        for rule in rules:
                            node = Application(rule, (), variable)
                            self._add(packed, after, phrase, node, 1, (binding.term, scope))

    def _add(
        self,
        packed: dict[Below, Analyses],
        below: Below,
        phrase: Phrase,
        node: Node,
        cost: int,
        premises: tuple[Analyses, ...],
    ) -> None:
        self._budget.spend(8)
        self._budget.keep(_BYTES_PER_EDGE)
        if below not in packed:
            assert isinstance(phrase.label, Atom)
            packed[below] = Item(phrase.label, phrase.start, phrase.end)
        packed[below].add(node, cost, premises)


def _bound(variable: Variable, below: Below) -> Below | None:
    """What is left once `variable` is bound; None while a waiting term holds it (Figure 15)."""
    if any([variable in binding.free for binding in below.fvb]):
        return None
    if not below.pronouns:
        return below
    return Below(
        below.fvb,
        frozenset([pronoun for pronoun in below.pronouns if pronoun.variable != variable]),
    )


def _cost(rule: Rule, premises: tuple[Analyses, ...]) -> int:
    """A cost that puts surface scope first.

    Quantifying in costs 1. But a rule of tense or negation takes scope over its subject, so there
    it costs 2 to leave a subject of several words in its place.
    """
    body = rule.translation
    while isinstance(body, Lam):
        body = body.body
    if operator(body) not in (op.NOT, *op.MODALS) or len(premises) < 2:
        return 0
    subject = premises[0]
    is_in_place = isinstance(subject.edges[0][0], Application)
    return 2 if is_in_place and subject.end - subject.start > 1 else 0
