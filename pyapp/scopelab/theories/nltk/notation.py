"""Reads NLTK's logic. A binder takes the narrowest scope, and connectives group to the left."""

from scopelab.base.scanning import END, NAME, Cursor, Scanner
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Lam, Term, Var, call

_LETTER = r"[^\s\\().,=&^|!<>\-λ∀∃¬∧∨→↔]"
_END = f"(?!{_LETTER})"
_SCANNER = Scanner(
    {
        "λ": r"\\|λ",
        op.ALL: f"∀|(?:all|forall){_END}",
        op.EXISTS: f"∃|(?:exists|exist|some){_END}",
        op.IOTA: f"iota{_END}",
        op.IFF: f"↔|<[-=]>|iff{_END}",
        op.IMPLIES: f"→|[-=]>|implies{_END}",
        "≠": "!=",
        op.EQUALS: "==?",
        op.NOT: f"[-!¬]|not{_END}",
        op.AND: f"[&^∧]|and{_END}",
        op.OR: f"[|∨]|or{_END}",
        NAME: f"{_LETTER}+",
        **{mark: "\\" + mark for mark in "().,"},
    }
)
# How far each reaches: an operator is inside whatever has a larger number.
_REACH = {
    **{"λ": 1, op.NOT: 2, "(": 3, op.EQUALS: 4, "≠": 4, op.ALL: 5, op.EXISTS: 5, op.IOTA: 5},
    **{op.AND: 6, op.OR: 7, op.IMPLIES: 8, op.IFF: 9},
}
_INFIXES = (op.EQUALS, "≠", *op.CONNECTIVES)
_WHOLE = 10


class LogicReader(Cursor):
    def __init__(self, text: str) -> None:
        super().__init__(_SCANNER.scan(text))
        self._bound: list[str] = []

    def read(self) -> Term:
        term = self._expression(_WHOLE)
        self.expect(END, "a connective or the end of the meaning")
        return term

    def _expression(self, reach: int) -> Term:
        """expression := primary (arguments | infix expression)*"""
        self.descend()
        term = self._primary()
        while (kind := self.next.kind) in ("(", *_INFIXES) and _REACH[kind] < reach:
            if kind == "(":
                term = self._applied(term)
                continue
            self.expect(kind)
            term = op.build(
                op.EQUALS if kind == "≠" else kind, term, self._expression(_REACH[kind])
            )
            term = op.build(op.NOT, term) if kind == "≠" else term
        self.ascend()
        return term

    def _primary(self) -> Term:
        """primary := name arguments? | '(' expression ')' | ('-' | binder name+ '.') …"""
        if self.accept("("):
            term = self._expression(_WHOLE)
            self.expect(")", "a connective or “)”")
            return term
        if self.accept(op.NOT):
            return op.build(op.NOT, self._expression(_REACH[op.NOT]))
        for binder in ("λ", *op.QUANTIFIERS, op.IOTA):
            if self.accept(binder):
                return self._abstraction(binder)
        name = self.expect(NAME, "a name, a binder or “(”").text
        if name in self._bound:
            term = Var(self._bound[::-1].index(name))
        else:
            term = Const(f"{name}_" if name in op.ARITY else name)
        return self._applied(term) if self.next.kind == "(" else term

    def _abstraction(self, binder: str) -> Term:
        names = [self.expect(NAME, "a variable").text]
        while name := self.accept(NAME):
            names.append(name.text)
        self.expect(".", "“.” after the variables")
        self.descend(len(names))
        self._bound += names
        term = self._expression(_REACH[binder])
        self.ascend(len(names))
        for _ in names:
            hint = self._bound.pop()
            term = Lam(term, hint if op.VARIABLE_NAME.fullmatch(hint) else "x")
            term = term if binder == "λ" else op.build(binder, term)
        return term

    def _applied(self, function: Term) -> Term:
        """arguments := '(' expression, … ')'"""
        self.expect("(")
        args = [self._expression(_WHOLE)]
        while self.accept(","):
            args.append(self._expression(_WHOLE))
        self.expect(")", "“,” or “)”")
        return call(function, *args)
