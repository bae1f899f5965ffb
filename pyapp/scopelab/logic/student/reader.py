"""The productions that a student's formula has beyond those of a grammar's."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.scanning import NAME, Token
from scopelab.base.text import listed
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.reader import CLOSER, PRECEDENCE, joined, read_term
from scopelab.logic.student import sets
from scopelab.logic.student.glossary import Glossary
from scopelab.logic.student.set_reader import SETS, StudentSetReader, name_of
from scopelab.logic.student.tokens import FALSE, IF, POSSIBLY, TRUE, VARIABLE, scan
from scopelab.logic.terms import App, Const, Free, Lam, Term, Var, call, operator
from scopelab.logic.types import Type, split

_RELATION = PRECEDENCE[op.EQUALS]
_PRECEDENCE = PRECEDENCE | {sets.HORSESHOE: PRECEDENCE[op.IMPLIES]}
_PRECEDENCE |= dict.fromkeys((*sets.INCLUSIONS, sets.NOT_AMONG), _RELATION)
_PRECEDENCE |= dict.fromkeys(sets.OPERATIONS, SETS)
# What these mean where only a connective can stand.
_BETWEEN_TERMS = {"v": op.OR, "V": op.OR, "in": op.AMONG, "\\": sets.MINUS}
_BETWEEN_TERMS |= dict.fromkeys("-−–", sets.MINUS)
_BINDERS = ("λ", op.ALL, op.EXISTS, sets.UNIQUE, op.IOTA, sugar.SUM_OF)
_DETERMINERS = ("no", *op.PROPORTIONAL)
_STARTS_A_FORMULA = (NAME, IF, "(", "[", op.NOT, op.ALL, op.EXISTS)
_MAX_DIGITS = 9
_TRUTH = "∀x[x = x]"
# Unless the grammar or the exercise has its own use for them.
_READY_MADE = {
    **dict.fromkeys((TRUE, "true"), _TRUTH),
    **dict.fromkeys((FALSE, "false"), f"¬{_TRUTH}"),
    "every": "λP Q. ∀x[P(x) → Q(x)]",
    "some": "λP Q. ∃x[P(x) ∧ Q(x)]",
    "no": "λP Q. ¬∃x[P(x) ∧ Q(x)]",
    "the": "λP. ιx[P(x)]",
}


class _Prefix(NamedTuple):
    """A binder with its variables. In `∀x ∈ cat`, the `restriction` is that x is a cat."""

    binder: str
    variables: list[Token]
    restriction: Term | None = None


class StudentReader(StudentSetReader):
    """`stated` has the types written on variables, by the `id` of the variable or its binder."""

    def __init__(self, text: str, glossary: Glossary, free: Mapping[str, Type]) -> None:
        self._glossary = glossary
        self._free = free
        self._types_at: dict[int, Type] = {}
        self._binders: dict[str, str] = {}  # the last binder of each letter so far
        self.stated: dict[int, Type] = {}
        super().__init__(text, {})

    def _scan(self, text: str) -> list[Token]:
        tokens, self._types_at = scan(text, self._glossary.basic)
        if self._glossary.is_intensional or op.UP in [token.kind for token in tokens]:
            return tokens
        return [token._replace(kind=op.NOT) if token.text == "!" else token for token in tokens]

    def _formula(self, loosest: int) -> Term:
        """formula := unary (connective unary)*     A ∖ B ∖ C groups to the left."""
        first = self.next
        term = self._unary()
        while True:
            sign = _BETWEEN_TERMS.get(self.next.text, self.next.kind)
            precedence = _PRECEDENCE.get(sign, 0)
            if precedence < loosest:
                return term
            self.position += 1
            self.descend()
            right = self._formula(precedence + 1 if sign in sets.OPERATIONS else precedence)
            self.ascend()
            term = self._place(_joined(sign, term, right), first)

    def _unary(self) -> Term:
        """unary := prefix ('.' | ':' | ',') sequence | prefix unary | '(' prefix ')' unary | …"""
        first, start = self.next, self.position
        if self.accept(op.NOT):  # ¬x = y and ¬x ∈ A deny the whole relation
            self.descend()
            denied = self._formula(_RELATION)
            self.ascend()
            return self._place(op.build(op.NOT, denied), first)
        if sign := self.accept(op.NECESSARILY, POSSIBLY):
            return self._place(self._modal(sign.kind), first)
        if self.accept(IF):
            return self._place(self._conditional(), first)
        if prefix := self._bracketed_prefix():
            scope = self._sequence() if self.accept(".") else self._tight_scope()
            return self._place(self._bound_by(prefix, scope), first)
        self.position = start
        if first.kind not in _BINDERS:
            return super()._unary()
        self.position += 1
        prefix = self._prefix(first.kind)
        is_wide = bool(self.accept(".", ":", ","))
        if first.kind in op.QUANTIFIERS and not prefix.restriction and self._is_bracket_before("["):
            prefix = prefix._replace(restriction=self._group(1)[0])  # ∀x[cat(x)][purr(x)]
        if first.kind != "λ" or is_wide or not self._is_bracket_before("("):
            scope = self._sequence() if is_wide or first.kind == "λ" else self._tight_scope()
            return self._place(self._bound_by(prefix, scope), first)
        function = self._place(self._bound_by(prefix, self._group(1)[0]), first)  # λx[φ](a)
        while self.next.kind == "(":
            function = self._place(call(function, *self._group()), first)
        return function

    def _modal(self, sign: str) -> Term:
        """□ and ◇ stand for the sentence's own modals, such as *must* and *may*."""
        clause = self._abstraction([], tight=True)
        if word := self._glossary.modal("some" if sign == POSSIBLY else "all"):
            return call(word, clause)
        if sign == POSSIBLY:
            return op.negated(op.build(op.NECESSARILY, op.negated(clause)))
        return op.build(sign, clause)

    def _conditional(self) -> Term:
        """conditional := 'if' sequence 'then' sequence"""
        self.descend()
        condition = self._sequence()
        if self.next.text != "then":  # it is no keyword, since then(e) is an adverb
            raise self.unexpected("“then”")
        self.position += 1
        whole = op.build(op.IMPLIES, condition, self._sequence())
        self.ascend()
        return whole

    def _prefix(self, binder: str) -> _Prefix:
        """prefix := binder name (','? name)* ('∈' set)?     The variables stay bound."""
        variables = [self.expect(NAME, "a variable")]
        while (count := self._further_variable()) > 0:
            self.position += count
            variables.append(self.tokens[self.position - 1])
        self._bound += [name_of(variable) for variable in variables]
        self._binders |= {name_of(variable): binder for variable in variables}
        self.descend(len(variables))
        if binder == "λ" or not (self.next.kind == op.AMONG or self.next.text == "in"):
            return _Prefix(binder, variables)
        self.position += 1
        whole = self._range_of_a_variable()
        among: list[Term] = [
            op.build(op.AMONG, Var(index), whole) for index in range(len(variables))
        ]
        return _Prefix(binder, variables, op.conjoin(among[::-1]))

    def _further_variable(self) -> int:
        """How many tokens the next variable of a prefix takes, with its comma; or else 0."""
        at = self.position + (self.next.kind == ",")
        rest = at
        while self.tokens[rest].kind == NAME:
            rest += 1
        name = self.tokens[at]
        if rest == at or name.text == "in":
            return 0
        is_dotted = self.tokens[rest].kind == "." and at == self.position
        is_new = re.fullmatch(VARIABLE, name.text) and name_of(name) not in self._bound
        is_new = is_new and name.text != self.tokens[self.position - 1].text
        after = self.tokens[at + 1]
        if after.kind == "(":  # ∀x y (…), but not ∀x P(x)
            is_new = (
                is_new and name.text.islower() and (at > self.position or after.start > name.end)
            )
        elif after.kind in (op.EQUALS, sugar.UNEQUAL):
            is_new = False
        return at + 1 - self.position if is_dotted or is_new else 0

    def _bracketed_prefix(self) -> _Prefix | None:
        """`(∀x)`, `[most x : cat(x)]`, or Quine's `(x)`. The caller goes back if there is none."""
        opener = self.accept("(", "[")
        if not opener:
            return None
        word, end = self.next, self._closing(self.position - 1)
        if end is None or self.tokens[end + 1].kind not in (*_STARTS_A_FORMULA, "."):
            return None
        if self.tokens[end + 1].text in _BETWEEN_TERMS and self.tokens[end + 1].kind == NAME:
            return None
        is_unbound = name_of(word) not in (*self._bound, *self._free)
        if end == self.position + 1 and re.fullmatch(r"[u-z]\d*", word.text) and is_unbound:
            prefix = self._prefix(op.ALL)
        elif word.kind in (op.ALL, op.EXISTS, sets.UNIQUE) or word.text in _DETERMINERS:
            if self.tokens[self.position + 1].kind != NAME:
                return None
            self.position += 1
            prefix = self._prefix(word.text if word.kind == NAME else word.kind)
            if self.accept(":", ".", op.OR):
                prefix = prefix._replace(restriction=self._sequence())
        else:
            return None
        self.expect(CLOSER[opener.kind])
        return prefix

    def _bound_by(self, prefix: _Prefix, term: Term) -> Term:
        """`term` under the `prefix`, whose variables then go out of scope."""
        binder, restriction = prefix.binder, prefix.restriction
        self.ascend(len(prefix.variables))
        if binder in op.PROPORTIONAL:
            if restriction is None or len(prefix.variables) > 1:
                raise prefix.variables[0].error(f"write “{binder} x[…][…]”, with its two parts")
            name = self._bound.pop()
            return op.build(binder, Lam(restriction, name), Lam(term, name))
        if restriction:
            term = op.build(op.IMPLIES if binder == op.ALL else op.AND, restriction, term)
        for variable in reversed(prefix.variables):
            term = abstraction = self._abstracted(term, variable)
            if binder == sugar.SUM_OF:
                term = sugar.sum_of_all(abstraction)
            elif binder != "λ":
                term = op.build(op.EXISTS if binder == "no" else binder, abstraction)
        return op.negated(term) if binder == "no" else term

    def _tight_scope(self) -> Term:
        # In ιx[king(x)] = john the bracket ends the scope, but in ∃x x = john there is none.
        return self._formula(_RELATION) if self.next.kind == NAME else self._unary()

    def _abstracted(self, body: Term, variable: Token) -> Lam:
        abstraction = Lam(body, self._bound.pop())
        self._note_type(abstraction, variable)
        return abstraction

    def _note_type(self, term: Term, variable: Token) -> None:
        if variable.start in self._types_at:
            self.stated[id(term)] = self._types_at[variable.start]
            self._placed.append(term)

    def _is_bracket_before(self, kind: str) -> bool:
        end = self._closing(self.position) if self.next.kind == "[" else None
        return end is not None and self.tokens[end + 1].kind == kind

    def _applied(self) -> Term:
        """applied := atom group*     read(y)(x) is read(x, y), as in Montague"""
        first, start = self.next, self.position
        term = super()._applied()
        name = operator(term)
        if not (isinstance(term, App) and first.kind == NAME and name not in ("", *op.ARITY)):
            return term
        end = self._closing(start + 1)
        is_curried = end is not None and end + 1 < self.position
        is_curried = is_curried and not self._has_a_comma(start + 1)
        if is_curried and self._glossary.takes_objects_first(name):
            return self._place(self._turned(term), first)
        return term

    def _turned(self, curried: App) -> Term:
        """If it is still short of arguments, the checker turns them round as it adds the rest."""
        arities = [len(split(type_)[0]) for type_ in self._glossary.types_of(operator(curried))]
        return App(curried.head, curried.args[::-1]) if len(curried.args) in arities else curried

    def _atom(self) -> Term:
        if mark := self.accept(TRUE, FALSE):
            return read_term(_READY_MADE[mark.kind])
        if self.next.kind == NAME and self.next.text.lower() in op.PROPORTIONAL:
            self.tokens[self.position] = self.next._replace(text=self.next.text.lower())
        return super()._atom()

    def _determiner(self, name: str) -> Term:
        """Also most(A)(B)."""
        end = self._closing(self.position) if self.next.kind == "(" else None
        if end is not None and self.tokens[end + 1].kind == "(":
            self.tokens[end : end + 2] = [self.tokens[end]._replace(kind=",")]
        return super()._determiner(name)

    def _name(self, token: Token, name: str) -> Term:
        name, glossary = name_of(token), self._glossary
        term: Term
        if name in self._bound or token.text in self._bound or self.next.kind == op.BIND:
            term = super()._name(token, name if name in self._bound else token.text)
        elif name in self._free:
            term = Free(name)
        elif name.isdecimal():
            if len(name) > _MAX_DIGITS:
                raise token.error(f"a number has at most {_MAX_DIGITS} digits")
            term = Const(name)
        elif op.VARIABLE_NAME.fullmatch(name.rstrip("′")):
            term = self._initial(token)
        elif glossary.is_at_hand(name):
            term = glossary.constant(name)
        elif (word := name.rstrip("′")) in glossary.abbreviations:
            term = glossary.abbreviations[word]
        elif word.lower() in _READY_MADE:
            term = read_term(_READY_MADE[word.lower()])
        else:
            term = glossary.constant(name)
        self._note_type(term, token)
        return term

    def _initial(self, letter: Token) -> Term:
        """`j` for *john*, or `L` for *love*. Any other letter is a variable that nothing binds."""
        name = name_of(letter)
        if binder := self._binders.get(name):
            raise letter.error(
                f"this “{name}” is not bound: it is outside the scope of {binder}{name}. "
                f"Put brackets round all that {binder}{name} should cover"
            )
        is_applied = self.next.kind == "("
        meant = self._glossary.with_initial(name.rstrip("′"), is_applied)
        if len(meant) == 1:
            return meant[0]
        if meant:
            words = listed([f"“{word.name}”" for word in meant])
            raise letter.error(f"“{name}” might be {words}; write it out")
        raise letter.error(f"the variable “{name}” is not bound: it needs a ∀, ∃ or λ before it")


def _joined(sign: str, left: Term, right: Term) -> Term:
    if sign == sets.NOT_AMONG:
        return op.negated(_joined(op.AMONG, left, right))
    if sign == op.AMONG and isinstance(left, App) and operator(left) == op.PAIR:
        return call(right, *left.args)
    return joined(sign, left, right)
