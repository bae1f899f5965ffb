"""A refutation as steps that a student can check, one formula to a line.

The prover leaves a heap of rules, most of them idle. The few that are needed are picked out, and
the proof is made again from them: draw whatever follows, and split into two cases only when stuck.
That is a tableau in the manner of D'Agostino and Mondadori's KE.
"""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.explain.models.question import Claim, question_of
from scopelab.explain.proofs.branch import Tableau
from scopelab.explain.proofs.rules import FALSUM, Refutation, Rule, is_compound
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Term, operator, subterms

_MOST_CASES = 200


class Line:
    """A formula that follows from the lines that it `uses`. With none, it is given or supposed."""

    def __init__(
        self,
        formula: Term,
        reason: str = "",
        uses: Sequence["Line"] = (),
        individual: Term | None = None,
    ) -> None:
        self.individual = individual
        self.formula = formula
        self.reason = reason
        self.uses = list(dict.fromkeys(uses))


class Case(NamedTuple):
    """Lines that end in ⊥, or that go on in two `cases`, each of which begins by supposing."""

    lines: list[Line]
    cases: "tuple[Case, ...]" = ()


def essentials(refutation: Refutation, budget: Budget) -> Refutation:
    """The claims and rules that the refutation cannot do without.

    Each gets a switch in the solver, and as many as possible are turned off.
    The last claims go first, so that a proof rests on what the lexicon knows only if it must.
    """
    tableau = Tableau(question_of(), [], budget)
    switches: dict[int, Claim | Rule] = {}
    given: list[Claim | Rule] = [*refutation.claims, *refutation.rules]
    circuit = tableau.circuit
    for part in given:
        clause = tableau.clause(part) if isinstance(part, Rule) else [tableau.literal(part.proved)]
        switch = circuit.variable()
        circuit.add([switch ^ 1, *clause])
        switches[switch] = part
    inputs, kept = [*switches, *tableau.atoms], set(switches)
    claims = list(switches)[: len(refutation.claims)]
    for dropped in reversed(claims):
        if not circuit.solve(sorted(kept - {dropped}), inputs, budget):
            kept.remove(dropped)
    circuit.solve(sorted(kept), inputs, budget)
    kept &= circuit.blamed()
    for dropped in reversed(switches):
        if dropped in kept and not circuit.solve(sorted(kept - {dropped}), inputs, budget):
            kept &= circuit.blamed()
    parts = [part for switch, part in switches.items() if switch in kept]
    return Refutation(
        [part for part in parts if isinstance(part, Claim)],
        [part for part in parts if isinstance(part, Rule)],
    )


def in_steps(refutation: Refutation, budget: Budget) -> Case:
    """The proof of a refutation that has been cut down to its `essentials`.

    Raises `LimitError` if there are too many cases for anyone to read.
    """
    given = [Line(claim.proved, claim.reason) for claim in refutation.claims]
    return _pruned(_Writer(refutation.rules, budget).close(_Known({}, []), given))[0]


class _Known(NamedTuple):
    """The lines of a case by their formulas; and those that offer a choice, with its options."""

    lines: dict[Term, Line]
    choices: list[tuple[Line, list[Term]]]

    def value(self, formula: Term) -> tuple[bool | None, list[Line]]:
        """What the lines say of `formula`, and which lines say it."""
        if line := self.lines.get(formula):
            return True, [line]
        if line := self.lines.get(op.negated(formula)):
            return False, [line]
        if formula == FALSUM or not isinstance(formula, App):
            return (False if formula == FALSUM else None), []
        if operator(formula) == op.EQUALS and formula.args[0] == formula.args[1]:
            return (None if op.IOTA in formula.key() else True), []
        if operator(formula) == op.NOT:
            value, lines = self.value(formula.args[0])
            return (None if value is None else not value), lines
        if not is_compound(formula):
            return None, []
        reasons: list[Line] = []
        is_open = False
        for options in _choices(formula):
            values = [self.value(option) for option in options]
            if all([value is False for value, _ in values]):
                return False, [line for _, lines in values for line in lines]
            met = [lines for value, lines in values if value]
            reasons += met[0] if met else []
            is_open |= not met
        return (None, []) if is_open else (True, reasons)


class _Writer:
    def __init__(self, rules: Sequence[Rule], budget: Budget) -> None:
        self._rules = sorted(rules, key=lambda rule: rule.witness is None)
        self._budget = budget
        self._cases = 0

    def close(self, earlier: _Known, given: Sequence[Line]) -> Case:
        """A case that starts with the `given` lines, below the `earlier` ones, and ends in ⊥."""
        known = _Known(dict(earlier.lines), list(earlier.choices))
        lines: list[Line] = []
        pending = list(given)
        while line := pending.pop(0) if pending else self._next(known, self._usable(known)):
            self._budget.spend(100)
            lines.append(line)
            value, against = known.value(line.formula)
            if line.formula == FALSUM:
                return Case(lines)
            is_blatant = op.negated(line.formula) in known.lines or not _choices(line.formula)
            if value is False and is_blatant:
                return Case([*lines, Line(FALSUM, "", [*against, line])])
            known.lines.setdefault(line.formula, line)
            known.choices.extend([(line, options) for options in _choices(line.formula)])
        self._cases += 1
        supposed = self._undecided(known, self._usable(known))
        if self._cases > _MOST_CASES or supposed is None:
            raise LimitError("The proof has too many cases to show.")
        both = (supposed, op.negated(supposed))
        return Case(lines, tuple([self.close(known, [Line(supposition)]) for supposition in both]))

    def _usable(self, known: _Known) -> Sequence[Rule]:
        """The rules that use no witness before the line that introduces it.

        A witness that no line in this case can introduce is just a name, and may be used freely.
        """
        unnamed = {
            rule.witness
            for rule in self._rules
            if rule.witness and known.value(rule.premises[0])[0] is not False
            if not known.value(rule.conclusion)[0]
        }

        def is_timely(rule: Rule) -> bool:
            parts = [
                part for formula in (*rule.premises, rule.conclusion) for part in subterms(formula)
            ]
            return (unnamed - {rule.witness}).isdisjoint(parts)

        return list(filter(is_timely, self._rules))

    def _next(self, known: _Known, rules: Sequence[Rule]) -> Line | None:
        """A new line that follows without a split into cases, if there is one."""
        for line, options in known.choices:
            values = [known.value(option) for option in options]
            left = [
                option for option, (value, _) in zip(options, values, strict=True) if value is None
            ]
            if len(left) < 2 and not any([value for value, _ in values]):
                chosen = left[0] if left else options[-1]
                pairs = zip(options, values, strict=True)
                excluding = [
                    used for option, (_, lines) in pairs if option is not chosen for used in lines
                ]
                return Line(chosen, "", [line, *excluding])
        for rule in rules:
            values = [known.value(premise) for premise in rule.premises]
            if all([value for value, _ in values]) and not known.value(rule.conclusion)[0]:
                uses = [line for _, used in values for line in used]
                return Line(rule.conclusion, rule.reason, uses, rule.individual)
        return None

    def _undecided(self, known: _Known, rules: Sequence[Rule]) -> Term | None:
        """A formula to suppose, so that some choice or rule comes nearer to being usable."""
        choices = [options for _, options in known.choices]
        choices += [[*map(op.negated, rule.premises), rule.conclusion] for rule in rules]
        for options in choices:
            values = [known.value(option)[0] for option in options]
            if not any(values) and None in values:
                chosen = options[values.index(None)]
                return op.negated(chosen) if operator(chosen) == op.NOT else chosen
        return None


def _choices(formula: Term) -> list[list[Term]]:
    """What a connective comes to: lists of formulas, with one true formula in each list."""
    is_true = operator(formula) != op.NOT
    core = formula if is_true else op.negated(formula)
    if not (isinstance(core, App) and is_compound(core)):
        return []
    name, left, right = operator(core), core.args[0], core.args[-1]
    if name == op.NOT:
        return [[left]]
    if name == op.IFF:
        partner = right if is_true else op.negated(right)
        return [[op.negated(left), partner], [op.negated(partner), left]]
    if name == op.AND:
        parts = op.conjuncts(core)
        return [[part] for part in parts] if is_true else [[op.negated(part) for part in parts]]
    parts = [op.negated(left) if name == op.IMPLIES else left, right]
    return [parts] if is_true else [[op.negated(part)] for part in parts]


def _pruned(case: Case) -> tuple[Case, set[Line]]:
    """`case` without the lines and cases that nothing rests on, and all the lines that it uses."""
    cases = [_pruned(inner) for inner in case.cases]
    lines = case.lines
    for whole, (inner, used) in zip(case.cases, cases, strict=True):
        if whole.lines[0] not in used:
            lines, wanted, kept = [*lines, *inner.lines], used, inner.cases
            break
    else:
        wanted = set().union(*[used for _, used in cases]) if cases else {lines[-1]}
        kept = tuple([inner for inner, _ in cases])
    for line in reversed(lines):
        if line in wanted:
            wanted.update(line.uses)
    return Case([line for line in lines if line in wanted], kept), wanted
