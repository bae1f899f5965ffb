"""Extensional formulas in TPTP's first-order syntax, which theorem provers read.

*The* and the numerals are spelt out with identity, keeping to one copy of what they are said of:

    sing(ιx.man(x))              ∃x[∀y[man(y) ↔ y = x] ∧ sing(x)]
    at_least 3 x[man(x)][ψ(x)]   ∀y∀z∃x[x ≠ y ∧ x ≠ z ∧ man(x) ∧ ψ(x)]

The second says that whichever two are set aside, a third is left.
"""

import re
from itertools import count

from scopelab.errors import UsageError
from scopelab.logic import operators as op
from scopelab.logic.export import bind
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator

_CONNECTIVES = {op.AND: "&", op.OR: "|", op.IMPLIES: "=>", op.IFF: "<=>"}
_QUANTIFIERS = {op.ALL: "!", op.EXISTS: "?"}
_LARGEST_NUMERAL = 1_000
_INDIVIDUAL = None  # in place of an arity


class Symbols:
    """A prover allows a name one use. The first keeps it: *eat* is `eat`, and then `eat_2`."""

    def __init__(self) -> None:
        self._given: dict[tuple[str, int | None], str] = {}

    def declare(self, formula: Term) -> None:
        """Give names to the constants of `formula`, without writing it."""
        if isinstance(formula, Lam):
            self.declare(formula.body)
        elif isinstance(formula, Const):
            self.of(formula.name, 0)
        elif isinstance(formula, App):
            name = operator(formula)
            if name not in op.ARITY:
                self.of(name, len(formula.args))
            is_atom = name not in op.ARITY or name == op.EQUALS
            for arg in formula.args[1:] if name in op.COUNTING else formula.args:
                if is_atom and isinstance(arg, Const):
                    self.of(arg.name, _INDIVIDUAL)
                else:
                    self.declare(arg)

    def of(self, name: str, arity: int | None) -> str:
        if (name, arity) not in self._given:
            spelt = name.encode("unicode_escape").decode().replace("\\", "_")
            suffix = "_name" if arity is _INDIVIDUAL else f"_{arity}"
            while spelt in self._given.values():
                spelt += suffix
            self._given[name, arity] = spelt
        spelt = self._given[name, arity]
        is_word = re.fullmatch(r"[a-z]\w*", spelt)
        return spelt if is_word else "'" + spelt.replace("'", "\\'") + "'"


def to_tptp(formula: Term, symbols: Symbols | None = None) -> str:
    """The body of a `fof`. Formulas that go in one problem must share their `symbols`."""
    return _Writer(symbols or Symbols()).formula(formula, ())


class _Writer:
    """`names` are those of the variables in scope, innermost first."""

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._numbers = count(1)

    def formula(self, term: Term, names: tuple[str, ...]) -> str:
        if isinstance(term, Const):
            return self._symbols.of(term.name, 0)
        name = operator(term)
        if not isinstance(term, App) or name in op.PROPORTIONAL:
            raise UsageError(f"TPTP is first-order logic, which cannot express “{name or 'λ'}”")
        if name in _QUANTIFIERS:
            variable, body = self._opened(term.args[0], names)
            return f"{_QUANTIFIERS[name]} [{variable}] : {body}"
        if name in op.COUNTING:
            number = int(term.args[0].key())
            enough = self._at_least(number, term, names)
            if name == "exactly":
                return f"({enough} & ~ {self._at_least(number + 1, term, names)})"
            return enough
        if name == op.NOT:
            return f"~ {self.formula(term.args[0], names)}"
        if name in _CONNECTIVES:
            left, right = [self.formula(arg, names) for arg in term.args]
            return f"({left} {_CONNECTIVES[name]} {right})"
        return self._atom(term, names)

    def _opened(self, binder: Term, names: tuple[str, ...]) -> tuple[str, str]:
        assert isinstance(binder, Lam)
        names = bind(binder, names)
        return names[0].upper(), self.formula(binder.body, names)

    def _new_variable(self, stem: str) -> str:
        """`bind` gives a letter and digits, so a longer stem cannot clash."""
        return f"{stem}{next(self._numbers)}"

    def _atom(self, term: App, names: tuple[str, ...]) -> str:
        """It is false if a description in it picks out no single thing."""
        name = operator(term)
        predicate = "" if name == op.EQUALS else self._symbols.of(name, len(term.args))
        args, described, conditions = [], [], []
        for arg in term.args:
            if isinstance(arg, Var):
                args.append(names[arg.index].upper())
            elif isinstance(arg, App):
                one = self._new_variable("The")
                variable, body = self._opened(arg.args[0], names)
                conditions.append(f"! [{variable}] : ({body} <=> ({variable} = {one}))")
                described.append(one)
                args.append(one)
            else:
                args.append(self._symbols.of(arg.key(), _INDIVIDUAL))
        atom = f"{predicate}({','.join(args)})" if predicate else f"({args[0]} = {args[1]})"
        if not described:
            return atom
        return f"? [{','.join(described)}] : ({' & '.join([*conditions, atom])})"

    def _at_least(self, number: int, term: App, names: tuple[str, ...]) -> str:
        if int(term.args[0].key()) > _LARGEST_NUMERAL:
            raise UsageError(f"TPTP counts with variables, so its limit is {_LARGEST_NUMERAL:,}")
        if not number:
            return "$true"
        _, restrictor, scope = term.args
        assert isinstance(restrictor, Lam)
        assert isinstance(scope, Lam)
        names = bind(scope, names)
        variable = names[0].upper()
        others = [self._new_variable("Other") for _ in range(number - 1)]
        parts = [f"({variable} != {other})" for other in others]
        parts += [self.formula(restrictor.body, names), self.formula(scope.body, names)]
        one_more = f"? [{variable}] : ({' & '.join(parts)})"
        return f"! [{','.join(others)}] : {one_more}" if others else one_more
