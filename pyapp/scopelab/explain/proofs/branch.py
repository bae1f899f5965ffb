"""One open branch of the tableau, and the rules for the quantifiers on it.

The solver gives every formula a truth value, treating a quantified one as an atom. Few of those
values matter: if A is true, A ∨ B does not rest on B. A branch has the ones that do.

Given ∀x[cat(x) → purr(x)] and ∃x[cat(x)], the first branch has just those two. The existential gets
a witness, by the rule “from ∃x[cat(x)], cat(a1)”. On the next branch cat(a1) is true, so the
universal is said of a1. The atom cat(a1) is a *guard* of that instance: while a guard is not known
to be true, the instance could be met by making it false, and is not worth adding.
"""

from collections.abc import Sequence

from scopelab.base.limits import Budget
from scopelab.explain.models.circuit import Circuit
from scopelab.explain.models.question import Question
from scopelab.explain.models.solver import FALSE, TRUE
from scopelab.explain.models.sum_ranges import demands_of
from scopelab.explain.proofs.identity import Classes
from scopelab.explain.proofs.rules import (
    ANY_ATOMS_HAVE_A_SUM,
    BY_SUMMING,
    CALLING_IT,
    FALSUM,
    Rule,
    equation,
    is_compound,
    named_atoms,
    parts_of,
    signed,
)
from scopelab.logic import operators as op
from scopelab.logic.signature import (
    INDIVIDUAL,
    SUMS,
    TIME,
    WORLD,
    Parameter,
    Signature,
    bodies_of,
    instance,
    is_over_sums,
    is_sum,
    quantified,
    range_of,
    ranging,
    type_of,
    variable_type,
)
from scopelab.logic.sugar import distribution, sum_described
from scopelab.logic.terms import (
    App,
    Const,
    Lam,
    Term,
    Var,
    map_subterms,
    operator,
    substitute,
    subterms,
)

# A witness for a formula about a witness is of the next generation.
_LAST_GENERATION = 5
_DEEPEST_TERM = 3
_LETTERS = {"e": "a", SUMS: "A", WORLD: "w", TIME: "t", "v": "e", "d": "d", "i": "t"}


class Tableau:
    """What all the branches share: the solver's literals, the rules so far, and the witnesses."""

    def __init__(self, question: Question, formulas: Sequence[Term], budget: Budget) -> None:
        self.question = question
        self.formulas = formulas
        self.budget = budget
        self.signature = Signature(formulas)
        self.circuit = Circuit()
        self.literals: dict[Term, int] = {FALSUM: FALSE}
        self.atoms: list[int] = []
        self.rules: dict[Rule, None] = {}
        self.lemmas: list[Rule] = []  # those that no single formula of a branch calls for
        self.instances: dict[tuple[Term, Term], tuple[Term, list[App]]] = {}
        self.consequences: dict[tuple[tuple[App, bool], ...], Rule | None] = {}
        self._witnesses: dict[Term, Parameter] = {}
        self._generations: dict[str, int] = {}
        self._taken = set(self.signature.constants())

    def literal(self, term: Term) -> int:
        if term not in self.literals:
            self.budget.spend(10 + term.size)
            self.literals[term] = self._encoded(term)
        return self.literals[term]

    def clause(self, rule: Rule) -> list[int]:
        return [
            self.literal(rule.conclusion),
            *[self.literal(premise) ^ 1 for premise in rule.premises],
        ]

    def generation(self, term: Term) -> int:
        """How many witnesses, each named for the one before, lie behind those in `term`."""
        if isinstance(term, Lam):
            return self.generation(term.body)
        if isinstance(term, App):
            return max([self.generation(arg) for arg in term.args])
        return self._generations.get(term.key(), 0)

    def witness(self, formula: Term, basic: str) -> Parameter | None:
        """A name for whatever makes `formula` true, if anything does."""
        if formula not in self._witnesses:
            generation = self.generation(formula) + 1
            if generation > _LAST_GENERATION:
                return None
            letter, number = _LETTERS.get(basic, basic[0]), 1
            while f"{letter}{number}" in self._taken:
                number += 1
            witness = self._witnesses[formula] = Parameter(f"{letter}{number}", None, basic)
            self._taken.add(witness.name)
            self._generations[witness.name] = generation
        return self._witnesses[formula]

    def _encoded(self, term: Term) -> int:
        name, args = operator(term), term.args if isinstance(term, App) else ()
        if name == op.NOT:
            return self.literal(args[0]) ^ 1
        if name in op.CONNECTIVES:
            return self.circuit.connected(name, self.literal(args[0]), self.literal(args[1]))
        if name == op.EQUALS and args[0] == args[1] and not _description_in(term):
            return TRUE
        self.atoms.append(self.circuit.variable())
        return self.atoms[-1]


class Branch:
    """The formulas that the solver's present model rests on.

    `atoms`, `determiners` and `generics` have their truth values. `new` are rules that have yet to
    be used. If it `is_unsettled`, it has asked about a formula that the solver has not valued.
    The `general` formulas are said of its `individuals`, and ∀X of its `sums` as well.
    """

    def __init__(self, tableau: Tableau) -> None:
        self.tableau = tableau
        self.atoms: dict[App, bool] = {}
        self.determiners: dict[App, bool] = {}
        self.generics: dict[App, bool] = {}
        self.terms: dict[Term, None] = {}
        self.individuals: dict[str, list[Term]] = {basic: [] for basic in tableau.signature.types}
        self.sums: list[Term] = []
        self.general: list[App] = []
        self.new: dict[Rule, None] = {}
        self.is_unsettled = False
        self.seen: set[Term] = set()
        self.classes = Classes([], [], tableau.budget)
        self._true_keys: set[tuple[str, ...]] = set()
        self._done: set[tuple[Term, Term]] = set()
        for symbol, (constant, *_) in tableau.signature.uses.items():
            if symbol.is_name:
                self.meet(constant)
        for formula in tableau.formulas:
            self.visit(formula)
        for lemma in tableau.lemmas:
            self._follow(lemma)

    def value(self, formula: Term) -> bool | None:
        """The solver's value for `formula`, on which the branch rests from now on."""
        value = self._value(formula)
        self.is_unsettled |= value is None
        if value is not None:
            self.visit(formula)
        return value

    def apply(self, rule: Rule) -> None:
        """Follow `rule` to its conclusion if the solver has it, and otherwise note it as new."""
        if rule in self.tableau.rules:
            self.visit(rule.conclusion)
        else:
            self.new[rule] = None

    def meet(self, term: Term) -> None:
        """Add `term` to the individuals that universal formulas are said of."""
        if term not in self.terms:
            self.terms[term] = None
            for arg in term.args if isinstance(term, App) else ():
                self.meet(arg)
            if self._is_worth_trying(term):
                (self.sums if is_sum(term) else self.individuals[type_of(term)]).append(term)

    def instantiate(self) -> None:
        """Says each universal formula of each individual that its guards are true of."""
        size = -1
        while size != len(self.seen) + len(self.terms):
            size = len(self.seen) + len(self.terms)
            equations = [atom for atom in self.true_atoms() if operator(atom) == op.EQUALS]
            self.classes = Classes(equations, list(self.terms), self.tableau.budget)
            self._true_keys = {self.classes.key(atom) for atom in self.true_atoms()}
            for general in list(self.general):
                for individual in list(self._range(general)):
                    if (general, individual) not in self._done:
                        self._instance(general, individual)

    def true_atoms(self) -> list[App]:
        return [atom for atom, value in self.atoms.items() if value]

    def may_hold(self, guards: Sequence[App]) -> bool:
        """Whether all the `guards` are true here. One that the branch lacks counts as false."""
        return all(map(self._is_known, guards))

    def _is_known(self, guard: App) -> bool:
        if self.classes.key(guard) in self._true_keys:
            return True
        if operator(guard) != op.AMONG:
            return False
        member, whole = guard.args
        if isinstance(whole, App):
            return any([self._is_known(op.build(op.AMONG, member, part)) for part in whole.args])
        return self.classes.are_one(member, whole)

    def visit(self, term: Term) -> None:
        """Finds the atoms and quantified formulas on which the value of `term` rests."""
        if not isinstance(term, App) or term in self.seen:
            return
        self.seen.add(term)
        name, is_true = operator(term), bool(self._value(term))
        if is_compound(term):
            for part in self._deciding(term):
                self.visit(part)
        elif name == op.GENERIC:
            self.generics[term] = is_true
        elif name in op.DETERMINERS:
            self.determiners[term] = is_true
            self._grant_access(term)
        elif (spread := distribution(term)) and (atoms := named_atoms(spread.whole)):
            of_each = op.conjoin([instance(spread.property, atom) for atom in atoms])
            self.apply(Rule((signed(term, is_true),), signed(of_each, is_true), BY_SUMMING))
        elif name in op.QUANTIFIERS and is_true == (name == op.ALL):
            self.general.append(term)
            self._grant_access(term)
        elif name in op.QUANTIFIERS:
            if witness := self.tableau.witness(signed(term, is_true), variable_type(term)):
                self.meet(witness)
                said = signed(instance(term.args[0], witness), is_true)
                self.apply(Rule((signed(term, is_true),), said, CALLING_IT, witness))
        elif description := _description_in(term):
            spelt_out = signed(_as_russell_has_it(term, description), is_true)
            self.apply(Rule((signed(term, is_true),), spelt_out, "by the meaning of “the”"))
            if not is_true and (members := sum_described(description)):
                some, their_sum = [
                    op.build(op.EXISTS, members),
                    ranging(op.EXISTS, SUMS, *description.args),
                ]
                self.apply(Rule((), op.build(op.IMPLIES, some, their_sum), ANY_ATOMS_HAVE_A_SUM))
        else:
            self.atoms[term] = is_true
            for arg in term.args:
                self.meet(arg)

    def _is_worth_trying(self, term: Term) -> bool:
        """Functions make new terms without end, so only small ones are used, and those given."""
        if not isinstance(term, App) or any(
            [term.key() in formula.key() for formula in self.tableau.formulas]
        ):
            return True
        if operator(term) == op.SUM:
            parts = [
                part for part in subterms(term) if isinstance(part, Const) and part != term.head
            ]
            return len(set(parts)) == len(parts) and (
                term.depth == 2 or not any(map(is_sum, parts))
            )
        return term.depth <= _DEEPEST_TERM

    def _value(self, formula: Term) -> bool | None:
        if (literal := self.tableau.literals.get(formula)) is None:
            self.tableau.literal(formula)
            return None
        return self.tableau.circuit.values[literal]

    def _deciding(self, term: App) -> Sequence[Term]:
        name = operator(term)
        if name in (op.NOT, op.IFF):
            return term.args
        # The value with which each side settles the whole, whatever the other side is.
        settling = (name == op.OR, name != op.AND)
        pairs = zip(term.args, settling, strict=True)
        deciding = [arg for arg, value in pairs if self._value(arg) == value]
        return [min(deciding, key=lambda part: part.size)] if deciding else term.args

    def _follow(self, lemma: Rule) -> None:
        """Visit the conclusion of `lemma`, or the identity by which the solver has escaped it."""
        failed = [premise for premise in lemma.premises if not self._value(premise)]
        if not failed:
            self.visit(lemma.conclusion)
        elif all([operator(op.negated(premise)) == op.EQUALS for premise in failed]):
            self.visit(failed[0])

    def _range(self, general: App) -> list[Term]:
        basic = range_of(general)
        if is_over_sums(general) and (demands_of(general).size > 1 or _describes_a_sum(general)):
            return self.sums
        if not (self.individuals[basic] or self.new):  # no type is empty
            anything = self.tableau.witness(Const(f"any {basic}"), basic)
            assert anything
            self.meet(anything)
        return [*self.individuals[basic], *(self.sums if is_over_sums(general) else ())]

    def _instance(self, general: App, individual: Term) -> None:
        is_true, known = operator(general) == op.ALL, self.tableau.instances
        self.tableau.budget.spend(5)
        if (general, individual) not in known:
            self.tableau.budget.spend(general.size)
            said = signed(instance(general.args[0], individual), is_true)
            known[general, individual] = said, guards_of(op.negated(said))
        said, guards = known[general, individual]
        if self.may_hold(guards):
            self._done.add((general, individual))
            self.apply(Rule((signed(general, is_true),), said, "for", individual))

    def _grant_access(self, quantified_formula: App) -> None:
        """If the formula is about the worlds that a relation leads to, add that there is one."""
        first = bodies_of(quantified_formula)[0]
        if isinstance(first, App) and operator(first) in (op.AND, op.IMPLIES):
            first = first.args[0]
        access = self.tableau.question.access.get(operator(first))
        if access and isinstance(first, App) and first.args[-1] == Var(0):
            if access.is_reflexive:
                start = [arg for arg in first.args[:-1] if type_of(arg) == WORLD][-1]
                reason = f"“{access.word}” ranges over this world too"
                self.apply(Rule((), substitute(first, start), reason))
            else:
                world = Parameter("{world}", None, WORLD)
                existence = quantified(op.EXISTS, [world], substitute(first, world))
                self.apply(Rule((), existence, "some world is accessible"))


def guards_of(formula: Term, is_true: bool = True) -> list[App]:
    """Atoms that must be true for `formula` to be, such as *student(a)* in *student(a) ∧ …*."""
    name = operator(formula)
    if not isinstance(formula, App):
        return []
    first, last = formula.args[0], formula.args[-1]
    if name == op.NOT:
        return guards_of(first, not is_true)
    if name == (op.AND if is_true else op.OR) or (name == op.IMPLIES and not is_true):
        return guards_of(first, is_true or name == op.IMPLIES) + guards_of(last, is_true)
    if name == (op.EXISTS if is_true else op.ALL) and op.AMONG in formula.key():
        return guards_of(bodies_of(formula)[0], is_true)
    if name == op.AMONG:
        is_simple = all([isinstance(part, Const) for part in (first, *parts_of(last))])
    else:
        is_simple = name not in op.ARITY and all([isinstance(arg, Const) for arg in formula.args])
    return [formula] if is_true and is_simple else []


def _describes_a_sum(quantifier: App) -> bool:
    """Whether it spells out σ. That sum gets a witness of its own, so no atom need be tried."""
    first = op.conjuncts(bodies_of(quantifier)[0])[0]
    return sum_described(op.build(op.IOTA, Lam(first))) is not None


def _description_in(atom: Term) -> App | None:
    for arg in atom.args if isinstance(atom, App) else ():
        if isinstance(arg, App) and operator(arg) == op.IOTA:
            return arg
        if description := _description_in(arg):
            return description
    return None


def _as_russell_has_it(atom: App, description: App) -> Term:
    """P(ιx[A(x)]) is ∃x[A(x) ∧ ∀y[A(y) → y = x] ∧ P(x)]. A sum of all the As can have no rival."""
    described = Parameter("{one}", None, SUMS if is_sum(description) else INDIVIDUAL)
    rival = Parameter("{other}", None, INDIVIDUAL)

    def about_it(term: Term) -> Term:
        return described if term == description else map_subterms(term, about_it)

    alone = op.build(op.IMPLIES, instance(description.args[0], rival), equation(rival, described))
    parts = [instance(description.args[0], described)]
    if not is_sum(description):
        parts.append(quantified(op.ALL, [rival], alone))
    if about_it(atom) != equation(described, described):
        parts.append(about_it(atom))
    return quantified(op.EXISTS, [described], op.conjoin(parts))
