"""Extensional formulas in TPTP's first-order syntax, which theorem provers read.

*The* and the numerals are spelt out with identity, keeping to one copy of what they are said of:

    sing(ιx.man(x))              ∃x[∀y[man(y) ↔ y = x] ∧ sing(x)]
    at_least 3 x[man(x)][ψ(x)]   ∀y∀z∃x[x ≠ y ∧ x ≠ z ∧ man(x) ∧ ψ(x)]

The second says that whichever two are set aside, a third is left. Where there are sums, any
variable but one such as X is restricted to atoms, by `atom_of(Y,Y)`.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from scopelab.base.errors import UsageError
from scopelab.logic import operators as op
from scopelab.logic.export import SPELT_OUT, bind
from scopelab.logic.laws import laws_of
from scopelab.logic.signature import (
    INDIVIDUAL,
    SUMS,
    TRUTH_VALUE,
    Signature,
    is_sum,
    range_of,
    variable_type,
)
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator

_CONNECTIVES = {op.AND: "&", op.OR: "|", op.IMPLIES: "=>", op.IFF: "<=>"}
_QUANTIFIERS = {op.ALL: "!", op.EXISTS: "?"}
_BEYOND = {op.MORE: "“more”"} | dict.fromkeys(op.QUESTIONS, "a question")
_LARGEST_NUMERAL = 1_000


class Symbols:
    """Spells constants for a prover, which allows each spelling only one arity and role.

    The first use keeps the plain one: *eat* is `eat`, and then *eat* with two arguments is `eat_2`.
    """

    def __init__(self) -> None:
        self._given: dict[tuple[str, int, bool], str] = {}

    def declare(self, formula: Term) -> None:
        """Give names to the constants of `formula`, without writing it."""
        for symbol in Signature([formula]).uses:
            self.of(symbol.name, len(symbol.arguments), symbol.is_predicate)

    def of(self, name: str, arity: int, is_predicate: bool = True) -> str:
        use = name, arity, is_predicate
        if use not in self._given:
            spelt = SPELT_OUT.get(name, name).encode("unicode_escape").decode().replace("\\", "_")
            suffix = f"_{arity}" if is_predicate else "_function" if arity else "_name"
            while spelt in self._given.values():
                spelt += suffix
            self._given[use] = spelt
        spelt = self._given[use]
        is_word = re.fullmatch(r"[a-z]\w*", spelt)
        return spelt if is_word else "'" + spelt.replace("'", "\\'") + "'"


def to_tptp(formula: Term, symbols: Symbols | None = None) -> str:
    """The body of a `fof`. Formulas that go in one problem must share their `symbols`."""
    return _Writer(symbols or Symbols(), Signature([formula])).formula(formula, ())


def problem_to_tptp(axioms: Sequence[tuple[str, Term]], conjecture: Term) -> list[str]:
    """A line for each named formula, after those that say what the logic takes for granted."""
    formulas = [*[formula for _, formula in axioms], conjecture]
    signature, symbols = Signature(formulas), Symbols()
    for formula in formulas:
        symbols.declare(formula)
    writer = _Writer(symbols, signature)
    named = [("type", body) for body in writer.typing(signature)]
    named += [(name, writer.formula(axiom, ())) for name, axiom in (*laws_of(signature), *axioms)]
    numbers: dict[str, int] = {}
    lines = []
    for name, body in named:
        numbers[name] = numbers.get(name, 0) + 1
        lines.append(f"fof({name}_{numbers[name]}, axiom, {body}).")
    return [*lines, f"fof(conclusion, conjecture, {writer.formula(conjecture, ())})."]


class _Writer:
    """In each method, `names` are those of the variables in scope, innermost first.

    With several types, each becomes a predicate that restricts the quantifiers: `type_world`.
    """

    def __init__(self, symbols: Symbols, signature: Signature) -> None:
        self._symbols = symbols
        self._has_types = len(signature.types) > 1
        self._has_sums = signature.has_sums
        self._numbers = count(1)

    def typing(self, signature: Signature) -> Iterator[str]:
        """Axioms that no type is empty, and that each name and function gives its own type."""
        for basic in signature.types if self._has_types else ():
            yield f"? [X] : {self._of_type(basic, 'X')[0]}"
        for name, arguments, result in signature.symbols if self._has_types else ():
            if result != TRUTH_VALUE:
                variables = [f"X{place}" for place in range(len(arguments))]
                [said] = self._of_type(result, self._applied(name, variables))
                yield f"! [{','.join(variables)}] : {said}" if variables else said
        if self._has_types and signature.has_sums:
            yield f"! [X,Y] : {self._of_type(INDIVIDUAL, self._applied(op.SUM, ['X', 'Y']))[0]}"

    def formula(self, term: Term, names: tuple[str, ...]) -> str:
        if isinstance(term, Const):
            return self._symbols.of(term.name, 0)
        name = operator(term)
        if name in _BEYOND:
            raise UsageError(f"TPTP is first-order logic, which cannot express {_BEYOND[name]}")
        if not isinstance(term, App) or name in (*op.PROPORTIONAL, op.GENERIC):
            raise UsageError(f"TPTP is first-order logic, which cannot express “{name or 'λ'}”")
        if name in _QUANTIFIERS:
            variable, body = self._opened(term.args[0], names)
            for guard in self._in_range(variable_type(term), variable):
                body = f"({guard} {'=>' if name == op.ALL else '&'} {body})"
            return f"{_QUANTIFIERS[name]} [{variable}] : {body}"
        if name in op.COUNTING:
            number = int(term.args[0].key())
            enough = self._at_least(number, term, names)
            if name == "exactly":
                return f"({enough} & ~ {self._at_least(number + 1, term, names)})"
            return enough
        if name == op.NOT:
            return f"~ {self.formula(term.args[0], names)}"
        if name == op.PRESUPPOSED:  # with two truth values, a failure is false
            return self.formula(term.args[0], names)
        if name in _CONNECTIVES:
            left, right = [self.formula(arg, names) for arg in term.args]
            return f"({left} {_CONNECTIVES[name]} {right})"
        return self._atom(term, names)

    def _opened(self, binder: Term, names: tuple[str, ...]) -> tuple[str, str]:
        assert isinstance(binder, Lam)
        names = bind(binder, names)
        return names[0].upper(), self.formula(binder.body, names)

    def _new_variable(self, stem: str) -> str:
        """A variable that cannot clash with the formula's, which are a letter and digits."""
        return f"{stem}{next(self._numbers)}"

    def _of_type(self, basic: str, individual: str) -> list[str]:
        return [f"{self._symbols.of(f'type_{basic}', 1)}({individual})"] if self._has_types else []

    def _in_range(self, basic: str, variable: str) -> list[str]:
        guards = self._of_type(INDIVIDUAL if basic == SUMS else basic, variable)
        if self._has_sums and basic == INDIVIDUAL:
            guards.append(f"{self._symbols.of(op.AMONG, 2)}({variable},{variable})")
        return guards

    def _applied(self, function: str, args: Sequence[str]) -> str:
        spelt = self._symbols.of(function, len(args), is_predicate=False)
        return f"{spelt}({','.join(args)})" if args else spelt

    def _atom(self, term: App, names: tuple[str, ...]) -> str:
        """An atomic formula, which is false if a description in it picks out no single thing."""
        described: list[str] = []
        conditions: list[str] = []

        def individual(arg: Term) -> str:
            if isinstance(arg, Var):
                return names[arg.index].upper()
            if not isinstance(arg, App):
                return self._applied(arg.key(), ())
            if operator(arg) != op.IOTA:
                return self._applied(operator(arg), [individual(inner) for inner in arg.args])
            referent = self._new_variable("The")
            variable, body = self._opened(arg.args[0], names)
            for guard in self._in_range(SUMS if is_sum(arg) else INDIVIDUAL, variable):
                body = f"({guard} & {body})"
            conditions.append(f"! [{variable}] : ({body} <=> ({variable} = {referent}))")
            described.append(referent)
            return referent

        name = operator(term)
        predicate = "" if name == op.EQUALS else self._symbols.of(name, len(term.args))
        args = [individual(arg) for arg in term.args]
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
        set_aside = [self._new_variable("Other") for _ in range(number - 1)]
        parts = [f"({variable} != {excluded})" for excluded in set_aside]
        parts += self._in_range(range_of(term), variable)
        parts += [self.formula(restrictor.body, names), self.formula(scope.body, names)]
        one_more = f"? [{variable}] : ({' & '.join(parts)})"
        return f"! [{','.join(set_aside)}] : {one_more}" if set_aside else one_more
