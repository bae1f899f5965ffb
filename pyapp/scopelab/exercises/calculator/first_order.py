"""The Calculator's formulas as first-order ones, for the reasoner.

A set is spelt out where it is used as one, so P ⊆ Q becomes ∀x[P(x) → Q(x)]. A function or a clause
that is itself an argument is given a name, with a place for each variable that it depends on:

    ∀x[max(λd. height(x) ≥ d) > 2]        ∀x[2 < max(f(x))]

Two such names are equal if their definitions agree on every argument, and a law says so. A
description is named in the same way, and stands for the one thing that fits it, if there is one.

So what is proved of the translation is true of the formula. A situation for the translation is one
for the formula too if the translation `is_exact`. It is not if, say, it speaks of a product.
"""

from collections.abc import Callable
from itertools import count

from scopelab.base.errors import ScopelabError
from scopelab.base.limits import Budget
from scopelab.calculator import symbols
from scopelab.calculator.symbols import Name, member_types
from scopelab.exercises.calculator import laws
from scopelab.exercises.calculator.laws import FALSE, TRUE, Named, joined, negation
from scopelab.exercises.calculator.spelling_out import spelt_out, takes
from scopelab.explain.models.finder import find
from scopelab.explain.models.laws import of_numerals
from scopelab.explain.models.question import Claim, Question, question_of
from scopelab.logic import operators as op
from scopelab.logic.reduction import apply
from scopelab.logic.signature import TIME, Parameter, Signature, abstracted, ranging
from scopelab.logic.terms import App, Const, Free, Lam, Term, Typed, call, operator, subterms
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import Basic, E, Function, Product, T, Type, split

# The reasoner calls degrees d, and letters the members of a type after its name.
_SORTS = {"e": "e", "v": "v", "n": "d", "i": TIME, "s": "w"}
TWIN = "°"  # tells a symbol from another that is spelt alike
_APPLIED = "{applied}"  # P(x) becomes this of P and x, if P is a bound variable
# Its own sums are of atoms, and a file's may be of anything, so they get other names.
_SPELLINGS = {op.SUM: "sum", op.PART: "part-of"}


class BeyondError(ScopelabError):
    """A formula has no translation."""


class Translation:
    """One for all the formulas that are compared, so that they share their names."""

    def __init__(self, spell: Callable[[Term], str], budget: Budget) -> None:
        """`spell` writes an argument, which becomes its name."""
        self.is_exact = True
        self.groups: dict[str, list[int]] = {}  # how many arguments a symbol has in each bracket
        self._spell = spell
        self._budget = budget
        self._numbers = count()
        self._variables: dict[str, Parameter] = {}
        self._spellings: dict[object, str] = {}
        self._named: dict[object, Named] = {}
        self._sets: dict[Type, list[Term]] = {}
        self._orders: dict[str, dict[str, Const]] = {}  # for each type, its sum and its parthood

    @property
    def hides_nothing(self) -> bool:
        """Whether every name in it would make sense to a student."""
        is_spelt = [named.is_a_description or not named.outer for named in self._named.values()]
        return all(is_spelt) and not any([_APPLIED in name for name in self._spellings.values()])

    def question(self, *formulas: Term) -> Question:
        """Whether the translated `formulas` can all be true, given the laws of their symbols."""
        known = [law for some in self._sets.values() for law in some]
        known += [law for pair in self._orders.items() for law in laws.of_parts(*pair)]
        known += laws.of_names(self._names(), self._budget)
        claims = [*question_of(*formulas).claims]
        claims += [Claim(law, law, is_background=True) for law in known]
        return Question(claims + of_numerals(Signature([claim.formula for claim in claims])))

    def wishes(self) -> list[Term]:
        """A situation is easier to follow if each description fits just one thing."""
        return [
            laws.alone_fits(named, [], named.name, self._budget)
            for named in self._names()
            if named.is_a_description and not named.outer
        ]

    def formula(self, term: Term) -> Term:
        """`term` is normal and of type t, and every name in it has its type."""
        self._budget.spend(10)
        if (plainer := spelt_out(term, self._budget)) is not None:
            return self.formula(plainer)
        head, args = (term.head, term.args) if isinstance(term, App) else (term, ())
        assert isinstance(head, Const)
        sign = head.name
        if sign in (symbols.TRUE, symbols.FALSE):
            return TRUE if sign == symbols.TRUE else FALSE
        if sign == op.NOT:
            return negation(self.formula(args[0]))
        if sign in op.CONNECTIVES:
            return joined(sign, self.formula(args[0]), self.formula(args[1]))
        if sign in op.QUANTIFIERS:
            letter = args[0].hint if isinstance(args[0], Lam) else "x"
            over = split(takes(head)[0])[0][0]
            return self._quantified(sign, over, letter, lambda value: self._said(args[0], value))
        if sign in (op.EQUALS, op.AT_MOST, op.LESS):
            return self._counting(sign, args[0], args[1]) or self._relation(head, args)
        return self._applied(head, args, "")

    def _said(self, predicate: Term, value: Term) -> Term:
        return self.formula(apply(predicate, [value], self._budget))

    def _quantified(self, sign: str, over: Type, letter: str, body: Callable[[Term], Term]) -> Term:
        if over == T:
            cases = [body(Const(Name(value, T))) for value in (symbols.TRUE, symbols.FALSE)]
            return joined(op.AND if sign == op.ALL else op.OR, *cases)
        for type_ in member_types(over):
            self._range_over(type_)
        value, parameters = self._opened(over)
        formula = body(value)
        for parameter in reversed(parameters) if formula not in (TRUE, FALSE) else ():
            formula = ranging(sign, parameter.basic, abstracted(parameter, formula, letter.lower()))
        return formula

    def _range_over(self, type_: Type) -> None:
        """Laws can give a finite situation every set of things, but not every set of sets."""
        arguments, result = split(type_)
        parts = [part for argument in arguments for part in member_types(argument)]
        if arguments and result == T and all(map(_is_a_sort, parts)):
            applied = Const(self._spelling(_APPLIED, (_APPLIED, type_, True)))
            self._sets[type_] = laws.of_sets(applied, _sort(type_), list(map(_sort, parts)))
        elif not _is_a_sort(type_):
            self.is_exact = False

    def _opened(self, type_: Type) -> tuple[Term, list[Parameter]]:
        """A new variable, or a tuple of them, and what stands for each in the translation."""
        if isinstance(type_, Product):
            (first, some), (second, more) = self._opened(type_.first), self._opened(type_.second)
            return op.build(op.PAIR, first, second), some + more
        name = f"{{x{next(self._numbers)}}}"
        self._variables[name] = Parameter(name, None, _sort(type_))
        return Free(Name(name, type_)), [self._variables[name]]

    def _spelling(self, name: str, identity: object) -> str:
        """`name`, with a mark if it is an operator's, or is in use at another type."""
        if identity not in self._spellings:
            while name in op.ARITY or name in self._spellings.values():
                name += TWIN
            self._spellings[identity] = name
        return self._spellings[identity]

    def _counting(self, sign: str, left: Term, right: Term) -> Term | None:
        """|P| = 2 or |P| < |Q| and their like, for sets of individuals."""
        if _is_a_count(left) and _is_a_count(right):
            first, second = self._members(left), self._members(right)
            more, fewer = op.build(op.MORE, first, second), op.build(op.MORE, second, first)
            if sign == op.EQUALS:
                return joined(op.AND, negation(more), negation(fewer))
            return fewer if sign == op.LESS else negation(more)
        size, numeral = (left, right) if _is_a_count(left) else (right, left)
        digits = numeral.name if isinstance(numeral, Const) else ""
        if not (_is_a_count(size) and digits.isdecimal()) or digits[3:]:
            return None
        members = self._members(size)

        def at_least(number: int) -> Term:
            return op.build("at_least", Const(str(number)), members, members) if number else TRUE

        enough, too_many = at_least(int(digits)), at_least(int(digits) + 1)
        if sign == op.EQUALS:
            return joined(op.AND, enough, negation(too_many))
        if size is left:
            return negation(enough if sign == op.LESS else too_many)
        return too_many if sign == op.LESS else enough

    def _members(self, size: Term) -> Term:
        assert isinstance(size, App)
        value, (parameter,) = self._opened(E)
        return abstracted(parameter, self._said(size.args[0], value))

    def _relation(self, head: Const, args: tuple[Term, ...]) -> Term:
        type_ = takes(head)[0]
        is_ordered = isinstance(type_, Basic) and type_ not in (E, T)
        if head.name != op.EQUALS and not is_ordered:
            return self._applied(head, args, "")
        return op.build(head.name, *[self._individual(arg, type_) for arg in args])

    def _applied(self, head: Const, args: tuple[Term, ...], sort: str) -> Term:
        """An atom; or, with a `sort`, a term for something of that sort."""
        assert isinstance(head.name, Name)
        pairs = zip(args, takes(head), strict=True)
        parts = [part for arg, type_ in pairs for part in self._arguments(arg, type_)]
        name = str(head.name)
        if name in self._variables:
            parts, name = [self._variables[name], *parts], _APPLIED
        identity = name, head.name.type, isinstance(head, Free)
        symbol = Typed(self._spelling(_SPELLINGS.get(name, name), identity), None, sort)
        self.groups[symbol.name] = [len(member_types(type_)) for type_ in takes(head)]
        is_of_two_things = len(args) == 2 and _is_a_sort(takes(head)[0])
        if name in _SPELLINGS and is_of_two_things:
            self._orders.setdefault(_sort(takes(head)[0]), {})[name] = symbol
        elif name in symbols.SIGNS:
            self.is_exact = False
        if name in (op.SUM, symbols.TIMES) and is_of_two_things:
            return laws.in_order(symbol, parts)
        return call(symbol, *parts)

    def _arguments(self, term: Term, type_: Type) -> list[Term]:
        if isinstance(type_, Product):
            if not (isinstance(term, App) and operator(term) == op.PAIR):
                raise BeyondError("a tuple is not written out")
            first, second = term.args
            return self._arguments(first, type_.first) + self._arguments(second, type_.second)
        if type_ == T or isinstance(type_, Function):
            return [self._name_for(term, type_, is_a_description=False)]
        return [self._individual(term, type_)]

    def _individual(self, term: Term, type_: Type) -> Term:
        self._budget.spend(10)
        head, args = (term.head, term.args) if isinstance(term, App) else (term, ())
        if not isinstance(head, Const) or not isinstance(type_, Basic):
            raise BeyondError("a tuple is not written out")
        if head.name in self._variables and not args:
            return self._variables[head.name]
        if head.name == op.IOTA and len(args) == 1:
            return self._name_for(args[0], Function(type_, T), is_a_description=True)
        return self._applied(head, args, _sort(type_))

    def _name_for(self, term: Term, type_: Type, is_a_description: bool) -> Term:
        """The name of a function or a clause; or of the one thing that a predicate fits."""
        arguments, result = split(type_)
        opened = [self._opened(argument) for argument in arguments]
        inner = [parameter for _, parameters in opened for parameter in parameters]
        value = apply(term, [variable for variable, _ in opened], self._budget)
        body = self.formula(value) if result == T else self._individual(value, result)
        present = {part for part in subterms(body) if isinstance(part, Parameter)} - set(inner)
        outer = [parameter for parameter in self._variables.values() if parameter in present]
        definition = body
        for parameter in reversed(outer + inner):
            definition = abstracted(parameter, definition)
        outer_sorts, inner_sorts = [[each.basic for each in part] for part in (outer, inner)]
        identity = is_a_description, type_, *outer_sorts, laws.sorted_key(definition, self._budget)
        if identity not in self._named:
            if outer:
                noun = next(
                    (name for name in map(operator, subterms(body)) if name.isalpha()), "one"
                )
                spelling = f"the-{noun}" if is_a_description else "{f}"
            else:
                spelling = self._spell(op.build(op.IOTA, term) if is_a_description else term)
            name = Typed(
                self._spelling(spelling, identity),
                None,
                _sort(arguments[0] if is_a_description else type_),
            )
            named = Named(name, type_, is_a_description, definition, outer_sorts, inner_sorts)
            self._named[identity] = self._earlier_twin(named) or named
        return call(self._named[identity].name, *outer)

    def _earlier_twin(self, named: Named) -> Named | None:
        """One name for both makes one hard proof into two easy ones."""
        for other in self._names():
            if laws.are_alike(named, other) and named.outer == other.outer:
                difference = op.negated(laws.agreement(named, other, self._budget))
                if find(self.question(difference), self._budget.portion(0.05)).refutation:
                    return other
        return None

    def _names(self) -> list[Named]:
        return list({named.name: named for named in self._named.values()}.values())


def _sort(type_: Type) -> str:
    if isinstance(type_, Basic) and type_.name in _SORTS:
        return _SORTS[type_.name]
    return f"{show_angled(type_)}-"


def _is_a_sort(type_: Type) -> bool:
    return isinstance(type_, Basic) and type_ != T


def _is_a_count(term: Term) -> bool:
    if not isinstance(term, App) or operator(term) != symbols.SIZE:
        return False
    return takes(term.head) == [Function(E, T)]
