"""A word's effects, found by trying its meaning out. This is done once, and never during a parse.

Wherever the meaning takes a clause or a continuation, it is given a *probe*: a clause that says
nothing, and introduces one referent. The result is reduced and translated as any sentence is. For
*if*, with the probes {⟨?₁, x⟩} and {⟨?₂, y⟩}, that gives

    η({⟨?₁, x⟩} → {⟨?₂, y⟩})   ⇝   ∀x[?₁ → ∃y[?₂]]

Neither referent is left in the state, so *if* shuts them in. But ?₂ is in the scope of x, so it
passes the first one on. The marks thus cannot disagree with the formulas.
"""

from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.grammar.categories import Atom, Category, Conj, Slash, Tower, atoms, bottom
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    basic_of,
    call,
    operator,
    shift,
    subterms,
    word_of,
)
from scopelab.theories.towers import effects as declared
from scopelab.theories.towers.association import INSIDE
from scopelab.theories.towers.lowering import (
    LOCAL,
    NEG,
    gaps,
    has_mark,
    is_monadic,
    saturated,
)
from scopelab.theories.towers.marks import NEGATIVE, Effect, Level, Marks, Slot
from scopelab.theories.towers.registers import Register
from scopelab.theories.towers.state_set import is_set, reduce_sequences, unchain
from scopelab.theories.towers.translation import translate

_HOLE = "{hole}"
_ANYTHING = Const("{anything}")
_UPWARD = (op.AND, op.OR, *op.QUANTIFIERS)


class Profile(NamedTuple):
    """A word's `marks`, and its `effects` as an entry would declare them."""

    marks: Marks = Marks()
    effects: frozenset[str] = frozenset()
    referent: str = ""  # the type of one that it introduces
    is_description: bool = False


class _Sight(NamedTuple):
    """Where a probe ended up: the probes whose referents it can see, and whether it is upward."""

    sees: frozenset[int | None]
    is_upward: bool


def profile_of(category: Category, meaning: Term, conditions: frozenset[str]) -> Profile:
    is_plain = not any([atom.monadic or has_mark(NEG, atom) for atom in atoms(category)])
    if is_plain and not conditions and not isinstance(category, Conj):
        return Profile()
    prober = _Prober(conditions)
    if isinstance(category, Conj):
        marks = prober.coordinator(category, meaning)
    else:
        marks = prober.marks(category, meaning)
    return Profile(marks, frozenset(prober.effects), prober.referent, prober.is_description)


def is_intersective(category: Category, meaning: Term) -> bool:
    """Whether the word takes a property last, and says that and something else of an individual."""
    if not gaps(category):
        return False
    noun, arguments = Const("{noun}"), [_ANYTHING] * (gaps(category) - 1)
    result = apply(meaning, [*arguments, noun, Const("{it}")], Budget())
    return call(noun, Const("{it}")) in op.conjuncts(result)


class _Prober:
    def __init__(self, conditions: frozenset[str]) -> None:
        self.effects: set[str] = set()
        self.referent = ""
        self.is_description = False
        self._conditions = conditions
        self._probes = 0
        self._budget = Budget()

    def coordinator(self, category: Conj, meaning: Term) -> Marks:
        """One that takes plain values leaves the sequencing of the conjuncts to the rule."""
        if not category.monadic:
            return Marks(slots=(Slot(passes_on=True, keeps=True),))
        clause = Atom("S", monadic=True)
        return self.marks(Slash(Slash(clause, "/", clause), "/", clause), meaning)

    def marks(self, category: Category, meaning: Term) -> Marks:
        if isinstance(category, Tower):
            return self._tower(category, meaning)
        return self._functor(category, meaning)

    def _tower(self, tower: Tower, meaning: Term) -> Marks:
        number, result = self._continued(tower, meaning)
        whole = self._saturated(tower.result, result)
        value = _value_given_to(number, whole)
        beneath = self.marks(tower.bottom, value)
        effect, level = Effect(licenses=self._licenses(tower.scope, number, whole)), Level()
        if isinstance(tower.result, Tower):  # a determiner, whose first continuation restricts
            scope = _sights(whole).get(number + 1)
            passes = bool(scope and number in scope.sees)
            self.effects.add(declared.PASSES if passes else declared.SHUTS)
            beneath = beneath._replace(gives=self._tower(tower.result, result), hides=not passes)
            effect = effect._replace(is_restrictor=True)
        else:
            # *Whose book* ends in a description too, but takes scope.
            self.is_description |= operator(value) == op.IOTA and self._keeps(number, result)
            is_named = isinstance(value, Var | Const) or operator(value) == op.IOTA
            effect = effect._replace(
                needs=frozenset([NEGATIVE] if has_mark(NEG, tower.result) else []),
                has_referent=is_named if isinstance(tower.bottom, Atom) else False,
                shuts=not self._keeps(number, result),
                is_local=has_mark(LOCAL, tower.result),
            )
            effect = self._with_conditions(effect, not isinstance(tower.bottom, Tower))
            # A tense may introduce a time, which outlives the negation that comes with it.
            if self._introduces(result):
                effect, level = self._with_referent(effect)
        return beneath._replace(levels=((*level, effect), *beneath.levels))

    def _with_referent(self, effect: Effect) -> tuple[Effect, Level]:
        """For a word that introduces one. It may be an effect of its own, above the word's."""
        conditions = self._conditions
        if conditions.isdisjoint((declared.HAS_SUM, declared.LEAVES_SUM)):
            if effect.has_referent:
                return effect._replace(is_indefinite=True), ()
            return effect, (Effect(has_referent=True, is_indefinite=True),)
        whole = Effect(
            has_referent=True,
            is_indefinite=True,
            is_sum=True,
            is_offered=declared.HAS_SUM in conditions,
            escape=INSIDE if declared.ESCAPES in conditions else "",
        )
        return effect, (whole,)

    def _functor(self, category: Category, meaning: Term) -> Marks:
        """Or an atom, which is a functor with no arguments."""
        arguments, probes = [], []
        while isinstance(category, Slash):
            arguments.append((self._probes, category.argument))
            probes.append(self._probe(category.argument))
            category = category.result
        result = self._applied(meaning, probes)
        whole = self._saturated(category, result)
        sights = _sights(whole)
        slots: list[Slot] = []
        for number, argument in arguments:
            slot = Slot(
                licenses=self._licenses(argument, number, whole),
                narrows=declared.NARROWS in self._conditions,
                confines=declared.CONFINES in self._conditions,
                is_aside=declared.WIDEST in self._conditions,
                is_about_the_subject=declared.SUBJECT_CONTROL in self._conditions
                and isinstance(argument, Slash),
                wraps=declared.WRAPS in self._conditions and isinstance(argument, Tower),
                fronts=declared.FRONTS in self._conditions and len(slots) == 1,
                closes=declared.CLOSES in self._conditions,
                asks=declared.ASKS in self._conditions,
                takes_focus=declared.TAKES_FOCUS in self._conditions,
                is_consequent=declared.RESTRICTS in self._conditions and len(slots) == 1,
            )
            if is_monadic(argument):
                passes_on, passes_back = [
                    neighbour in sights and number in sights[neighbour].sees
                    for neighbour in (number + 1, number - 1)
                ]
                if passes_on or passes_back:
                    self.effects.add(declared.PASSES)
                slot = slot._replace(
                    passes_on=passes_on,
                    passes_back=passes_back,
                    keeps=self._keeps(number, result),
                    is_opaque=declared.OPAQUE in self._conditions,
                )
            slots.append(slot)
        return Marks(
            slots=tuple(slots),
            carried=(Effect(has_referent=True),) if self._introduces(result) else (),
            gives=self._tower(category, result) if isinstance(category, Tower) else None,
            intersects=declared.INTERSECTS in self._conditions,
        )

    def _with_conditions(self, effect: Effect, is_lowest: bool) -> Effect:
        is_head = declared.HEAD in self._conditions
        return effect._replace(
            is_head=is_head,
            is_under_no=declared.UNDER_NO in self._conditions,
            is_local=effect.is_local or is_head,
            is_clause_bound=declared.CLAUSE_BOUND in self._conditions,
            intervenes=declared.INTERVENES in self._conditions,
            is_opaque=declared.OPAQUE in self._conditions and is_lowest,
            is_de_re=declared.DE_RE in self._conditions,
            is_narrowest=declared.NARROWEST in self._conditions,
            is_widest=declared.WIDEST in self._conditions,
            is_above_heads=declared.ABOVE_HEADS in self._conditions,
            distributes=declared.DISTRIBUTES in self._conditions,
            is_above_not=declared.ABOVE_NOT in self._conditions,
            is_not=is_head and effect.licenses,
            is_linked=declared.ABOVE_DETERMINER in self._conditions,
            is_floating=declared.FLOATS in self._conditions,
            is_possibility=declared.POSSIBILITY in self._conditions and is_lowest,
            is_free_choice=declared.FREE_CHOICE in self._conditions,
            is_sum=declared.IS_SUM in self._conditions,
            is_above_several=declared.ABOVE_SEVERAL in self._conditions,
            focus=self._which_of(declared.FOCUS_SITE, declared.ASSOCIATE),
            counts=self._which_of(declared.COUNTS_CASES),
            asks=self._which_of(declared.FRONTED, declared.IN_PLACE, declared.ALTERNATIVES),
            gives_pairs=declared.PAIR_LIST in self._conditions,
        )

    def _which_of(self, *conditions: str) -> str:
        return next((name for name in conditions if name in self._conditions), "")

    def _keeps(self, number: int, result: Term) -> bool:
        """Whether the probe's referent is still in the state."""
        is_kept = number in map(word_of, _referents(result))
        if not is_kept:
            self.effects.add(declared.SHUTS)
        return is_kept

    def _introduces(self, result: Term) -> bool:
        """Whether the word leaves a referent of its own in the state."""
        types = [basic_of(link) or "e" for link in _referents(result) if word_of(link) is None]
        self.effects.update([f"{declared.INTRODUCES} {type_}" for type_ in types])
        self.referent = self.referent or next(iter(types), "")
        return bool(types)

    def _licenses(self, place: Category, number: int, whole: Term) -> bool:
        """The category says where. It counts as an effect only if the meaning bears that out."""
        is_marked = has_mark(NEG, place)
        if is_marked and not _sights(whole).get(number, _Sight(frozenset(), True)).is_upward:
            self.effects.add(declared.LICENSES)
        return is_marked

    def _saturated(self, category: Category, meaning: Term) -> Term:
        """`meaning`, with a probe for the continuation that it may still wait for."""
        while isinstance(category, Tower):
            meaning, category = self._continued(category, meaning)[1], category.result
        return meaning

    def _continued(self, tower: Tower, meaning: Term) -> tuple[int, Term]:
        number = self._probes
        return number, self._applied(meaning, [Lam(self._clause(tower.scope, Var(0)))])

    def _probe(self, category: Category) -> Term:
        if isinstance(category, Tower):  # a quantifier that is handed over whole
            self._probes += 1
            value = (
                self._probe(bottom(category)) if isinstance(category.bottom, Slash) else _ANYTHING
            )
            is_simple = not isinstance(category.bottom, Tower) and category.result == category.scope
            return Lam(call(Var(0), value)) if is_simple else _ANYTHING
        probe = self._clause(saturated(category), _ANYTHING)
        for _ in range(gaps(category)):
            probe = Lam(probe)
        return probe

    def _clause(self, category: Category, value: Term) -> Term:
        """It mentions every earlier referent, since a pronoun can change a translation."""
        number, self._probes = self._probes, self._probes + 1
        pronouns = [Register("it", 0, earlier) for earlier in range(number)]
        hole = call(Const(_HOLE, number), value, *pronouns)
        if not (isinstance(category, Atom) and category.monadic):
            return hole
        return op.build(op.REFERENT, Lam(op.build(op.UNIT, shift(hole, 1))), word=number)

    def _applied(self, meaning: Term, probes: list[Term]) -> Term:
        return reduce_sequences(apply(meaning, probes, self._budget), self._budget)


def _referents(computation: Term) -> list[App]:
    links = unchain(computation)[0] if is_set(computation) else []
    return [link for link in links if operator(link) == op.REFERENT]


def _value_given_to(number: int, term: Term) -> Term:
    """What stands beneath a level: the argument of its continuation."""
    for part in subterms(term):
        if isinstance(part, App) and operator(part) == _HOLE and word_of(part) == number:
            return part.args[0]
    return _ANYTHING


def _sights(computation: Term) -> dict[int, _Sight]:
    """A probe that is used twice sees only what it sees in both places."""
    sights: dict[int, _Sight] = {}
    pending = [(translate(computation), _Sight(frozenset(), True))]
    for term, sight in pending:
        name, word = operator(term), word_of(term)
        if isinstance(term, Lam):
            pending.append((term.body, sight))
        elif name == _HOLE and word is not None:
            sees, is_upward = sights.get(word, sight)
            sights[word] = _Sight(sees & sight.sees, is_upward and sight.is_upward)
        elif isinstance(term, App):
            sees = sight.sees | {word} if name in op.QUANTIFIERS else sight.sees
            for place, argument in enumerate(term.args):
                keeps_order = name in _UPWARD or (name == op.IMPLIES and place == 1)
                pending.append((argument, _Sight(sees, sight.is_upward and keeps_order)))
    return sights
