"""Reads meanings as papers write them, or in ASCII. All that `printer` prints reads back."""

from collections.abc import Mapping

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.scanning import END, LETTER, NAME, Scanner, Token
from scopelab.logic import operators as op
from scopelab.logic import sugar
from scopelab.logic.set_reader import PLAIN_DIGITS, SetReader
from scopelab.logic.terms import Const, Lam, Term, Var, call, shift

_WORD_END = f"(?!{LETTER})"
# A Greek letter binds unless it starts a Greek word.
_BINDS = r"(?:(?![\u0370-\u03ff\u1f00-\u1fff])|(?=[\w\s]+[.\[]))"
SIGNS = {
    "λ": rf"\\|λ{_BINDS}",
    op.ALL: f"∀|all{_WORD_END}",
    op.EXISTS: f"∃|exists{_WORD_END}",
    op.IOTA: f"ι{_BINDS}|iota{_WORD_END}",
    sugar.SUM_OF: r"σ(?=[A-Za-z][\d₀-₉]*\s*[.\[])",
    "^η": r"\^(?:η|eta(?![^\W_]))",
    op.UNIT: f"(?:η|eta){_WORD_END}",
    op.UP: r"[˄ˆ^]",
    op.DOWN: "[˅ˇ!]",
    op.NECESSARILY: f"[□◻]|nec{_WORD_END}",
    op.FIRST: f"(?:π₁|π1|pi1){_WORD_END}",
    op.SECOND: f"(?:π₂|π2|pi2){_WORD_END}",
    op.BIND: "⊸|>>=",
    op.IFF: "↔|<[-–—]>",
    op.IMPLIES: "→|[-–—]>",
    op.AT_MOST: "[≤⩽]|<=",
    op.AT_LEAST: "[≥⩾]",
    op.SUM: r"⊕|\+",
    op.PART: "⊑",
    op.AMONG: "∈",
    sugar.UNEQUAL: "≠",
    op.PRESUPPOSED: "∂",
    op.NOT: "[¬~−–-]",
    op.AND: "[∧&]",
    op.OR: r"[∨|]",
    "over": f"over{_WORD_END}",
    "hole": r"\[\s*\]",
    "⟨": "[⟨〈〈<]",
    "⟩": "[⟩〉〉>]",
    "_": f"_{LETTER}+",
    NAME: rf"(?:[a-z]+_)?\$2?|{LETTER}+[′']*",
    **{mark: "\\" + mark for mark in "=()[]{},.:*?"},
}
_SCANNER = Scanner(SIGNS)
PRECEDENCE = {op.IFF: 1, op.IMPLIES: 2, op.OR: 3, op.AND: 4, op.SUM: 6}
PRECEDENCE |= dict.fromkeys((*op.RELATIONS, sugar.UNEQUAL), 5)
CLOSER = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}


def read_term(text: str, abbreviations: Mapping[str, Term] | None = None) -> Term:
    """The closed term that `text` spells. It is not reduced."""
    return TermReader(text, abbreviations or {}).read()


def _with_comparisons(tokens: list[Token]) -> list[Token]:
    """`<` and `>` also bracket a pair. They compare if they follow a term and close nothing."""
    before: list[Token] = []
    open_pairs = 0
    for token in tokens:
        follows_a_term = bool(before) and before[-1].kind in (NAME, ")", "]")
        if token.kind == "⟨" and token.text == "<" and follows_a_term and not _is_bound(before):
            token = token._replace(kind=op.LESS)
        elif token.kind == "⟩" and token.text == ">" and not open_pairs:
            token = token._replace(kind=op.GREATER)
        elif token.text == "=" and before and before[-1].kind == op.GREATER:
            token = Token(op.AT_LEAST, ">=", before.pop().start)
        if token.kind == "⟨":
            open_pairs += 1
        elif token.kind == "⟩" and open_pairs:
            open_pairs -= 1
        before.append(token)
    return before


def _is_bound(before: list[Token]) -> bool:
    """Whether the last token is the variable of a determiner, whose two sets come next."""
    is_name = before[-1].kind == NAME and len(before) > 1 and before[-2].kind == NAME
    return is_name and any([token.text in op.DETERMINERS for token in before[-3:-1]])


def joined(connective: str, left: Term, right: Term) -> Term:
    if connective == sugar.UNEQUAL:
        return op.build(op.NOT, op.build(op.EQUALS, left, right))
    return op.build(connective, left, right)


class TermReader(SetReader):
    """One method per production. `places` holds the offsets of each subterm, by its `id`."""

    def __init__(self, text: str, abbreviations: Mapping[str, Term]) -> None:
        super().__init__(_with_comparisons(self._scan(text)))
        self.places: dict[int, tuple[int, int]] = {}
        self._placed: list[Term] = []  # keeps each `id` taken
        self._abbreviations = abbreviations
        # For each tower being read: where its bottom starts and ends, and its continuation.
        self._towers: list[list[int]] = []

    def read(self, arguments: int = 0) -> Term:
        """`arguments` is how many a word takes before it gives a tower."""
        try:
            term = self._function(arguments)
        except LimitError as error:
            raise ReadError(str(error), 0, self.next.end) from None
        self.expect(END, "a connective, “(” or the end of the meaning")
        return term

    def _scan(self, text: str) -> list[Token]:
        return _SCANNER.scan(text)

    def _place(self, term: Term, first: Token) -> Term:
        self._placed.append(term)
        self.places.setdefault(id(term), (first.start, self.tokens[self.position - 1].end))
        return term

    def _function(self, arguments: int) -> Term:
        """function := ('λ' name '.')* tower

        In `λp. ∀x[p(x) → [ ]] over x`, the λp is outside the tower if the word takes an argument
        first. A λk is always inside, since k names a continuation.
        """
        first = self.next
        if not arguments or first.kind != "λ" or self._find("over") is None:
            return self._tower()
        name = self.tokens[self.position + 1]
        if name.kind != NAME or name.text == "k":
            return self._tower()
        self.position += 2
        if self.next.kind == NAME:  # λp q. is λp. λq.
            self.position -= 1
            self.tokens[self.position] = first
        elif not self.accept(".") and self.next.kind != "λ":
            raise self.unexpected("“.” after the variables")
        self._bound.append(name.text.translate(PLAIN_DIGITS))
        self.descend()
        body = self._function(arguments - 1)
        self.ascend()
        return self._place(Lam(body, self._bound.pop()), first)

    def _tower(self) -> Term:
        """tower := sequence ('over' tower)?     g[ ] over a is λk.g[k(a)]"""
        first, over = self.next, self._find("over")
        if over is None:
            return self._sequence()
        tower = [over + 1, 0, len(self._bound)]
        self._towers.append(tower)
        self._bound.append("")
        top = self._sequence()
        self._bound.pop()
        self._towers.pop()
        token = self.expect("over")
        if not tower[1]:
            raise token.error("the top of a tower needs a hole, “[ ]”")
        self.position = tower[1]
        return self._place(Lam(top, "k"), first)

    def _hole(self, hole: Token) -> Term:
        """The bottom is read here, where the variables that the top binds are in scope."""
        if not self._towers:
            raise hole.error("a hole belongs in the top of a tower: “… [ ] over …”")
        tower, resume = self._towers.pop(), self.position
        self.position = tower[0]
        self.descend()
        bottom = self._tower()
        self.ascend()
        tower[1], self.position = self.position, resume
        self._towers.append(tower)
        return call(Var(len(self._bound) - 1 - tower[2]), bottom)

    def _find(self, kind: str) -> int | None:
        """Where `kind` comes next, within the brackets and the argument being read."""
        depth = 0
        for index in range(self.position, len(self.tokens)):
            here = self.tokens[index].kind
            if depth == 0 and here in (kind, ",", "⟩"):
                return index if here == kind else None
            if here in "([{":
                depth += 1
            elif here in ")]}":
                depth -= 1
            if depth < 0:
                break
        return None

    def _sequence(self) -> Term:
        """sequence := formula ('_' name)? ('⊸' sequence)?     m_v ⊸ π is m ⊸ λv.π"""
        first = self.next
        term = self._formula(1)
        subscript = self.accept("_")
        if not (self.expect(op.BIND) if subscript else self.accept(op.BIND)):
            return term
        rest = self._abstraction([subscript.text[1:]] if subscript else [])
        return self._place(op.build(op.BIND, term, rest), first)

    def _abstraction(self, names: list[str], binder: str = "", tight: bool = False) -> Term:
        """The next term, with `names` bound in it, each by the operator `binder` if any."""
        names = [name.translate(PLAIN_DIGITS) for name in names]
        self._bound += names
        self.descend(len(names) or 1)
        term = self._unary() if tight else self._sequence()
        self.ascend(len(names) or 1)
        for name in reversed(names):
            self._bound.pop()
            term = Lam(term, name)
            if binder:
                term = sugar.sum_of_all(term) if binder == sugar.SUM_OF else op.build(binder, term)
        return term

    def _formula(self, loosest: int) -> Term:
        """formula := unary (connective unary)*     by precedence, grouping to the right"""
        first = self.next
        term = self._unary()
        while (precedence := PRECEDENCE.get(self.next.kind, 0)) >= loosest:
            connective = self.expect(self.next.kind).kind
            self.descend()
            term = self._place(joined(connective, term, self._formula(precedence)), first)
            self.ascend()
        return term

    def _unary(self) -> Term:
        """unary := prefix unary | binder name+ '.' sequence | quantifier name unary | applied"""
        token = self.next
        is_tense = token.text in op.MODALS and token.text not in self._bound
        if is_tense or token.kind in (op.NOT, op.UP, op.DOWN, op.NECESSARILY, op.PRESUPPOSED):
            prefix = token.text if token.kind == NAME else token.kind
            self.position += 1
            return self._place(op.build(prefix, self._abstraction([], tight=True)), token)
        first = self.accept("λ", op.ALL, op.EXISTS, op.IOTA, sugar.SUM_OF)
        if first is None:
            return self._applied()
        binder = "" if first.kind == "λ" else first.kind
        names = [self.expect(NAME, "a variable").text]
        after_first = self.position
        while name := self.accept(NAME):
            names.append(name.text)
        if self.accept("."):
            return self._place(self._abstraction(names, binder), first)
        if not binder and self.next.kind != "λ":
            raise self.unexpected("“.” after the variables")
        self.position = after_first
        return self._place(self._abstraction(names[:1], binder, tight=True), first)

    def _applied(self) -> Term:
        """applied := atom (group | '^η')*     P{x} is (˅P)(x)"""
        first = self.next
        term = self._place(self._atom(), first)
        while self.next.kind in ("(", "{", "^η"):
            if self.next.kind == "{":
                term = op.build(op.DOWN, term)
            term = op.build(op.UNIT, term) if self.accept("^η") else call(term, *self._group())
            self._place(term, first)
        return term

    def _group(self, count: int = 0) -> list[Term]:
        """group := '(' tower, … ')', or in other brackets     with `count` members, if given"""
        opener = self.accept("[", "{", "⟨") or self.expect("(")
        self.descend()
        terms = [self._tower()]
        while len(terms) != count and (self.expect(",") if count else self.accept(",")):
            terms.append(self._tower())
        self.ascend()
        closer = CLOSER[opener.kind]
        self.expect(closer, f"“{closer}” to close “{opener.text}”")
        return terms

    def _atom(self) -> Term:
        """atom := group | '[ ]' | set | pair | ('η' | 'π₁' | 'π₂') group | determiner | name

        Or a notation for sums and questions: size | answers | '*' atom group | '?' group
        """
        if self.next.kind in ("(", "["):
            return self._group(1)[0]
        if hole := self.accept("hole"):
            return self._hole(hole)
        if self.accept("{"):
            return self._set() if self.next.kind == "⟨" else self._answers()
        if self.next.text == "|":
            return self._size()
        if self.accept("*"):
            predicate = self._nested_atom()
            return sugar.starred(predicate, *self._group(1))
        if self.accept(op.WHICH):
            return op.build(op.WHETHER, *self._group(1))
        if self.next.kind == "⟨":
            return op.build(op.PAIR, *self._group(2))
        if mark := self.accept(op.UNIT, op.FIRST, op.SECOND):
            return op.build(mark.kind, *self._group(1))
        token = self.expect(NAME, "a meaning")
        name = token.text.translate(PLAIN_DIGITS)
        if name not in self._bound:
            if name in op.DETERMINERS:
                return self._determiner(name)
            if name == op.HOLDS:
                return op.build(name, *self._group(1))
        return self._name(token, name)

    def _name(self, token: Token, name: str) -> Term:
        if name not in self._bound and self.next.kind == op.BIND:
            variable, _, subscript = name.rpartition("_")
            if variable and subscript and variable in self._bound:  # p_v ⊸ …
                self.position -= 1
                start = token.start + len(variable)
                self.tokens[self.position] = Token("_", f"_{subscript}", start)
                return Var(self._bound[::-1].index(variable))
        if name in self._bound:
            return Var(self._bound[::-1].index(name))
        if name in self._abbreviations:
            return self._abbreviations[name]
        if op.VARIABLE_NAME.fullmatch(name.rstrip("′'")):
            raise token.error(f"the variable “{name}” is not bound; constants have longer names")
        return Const(name if op.STEM in name else op.constant_name(name))

    def _determiner(self, name: str) -> Term:
        """determiner := word number? name, … (group | group group) | word group"""
        if self.next.kind == "(":
            args = self._group(op.ARITY[name])
            sets = [a if isinstance(a, Lam) else Lam(call(shift(a, 1), Var(0))) for a in args[-2:]]
            return op.build(name, *args[:-2], *sets)
        number = []
        if name in op.COUNTING:
            token = self.expect(NAME, "a number")
            number.append(self._name(token, token.text))
        variables = [self.expect(NAME, "a variable or “(”").text.translate(PLAIN_DIGITS)]
        while name in op.PROPORTIONAL and self.accept(","):
            variables.append(self._variable())
        self._bound += variables
        parts = self._group(1) + self._group(1) if self.next.kind == "[" else self._group(2)
        for variable in reversed(variables):
            parts = [Lam(part, variable) for part in parts]
            self._bound.pop()
        return op.build(name, *number, *parts)

    def _set(self) -> Term:
        """set := '{' '⟨' tower ',' (name+ | 'ε') '⟩' ('|' sequence, …)? '}'"""
        self.expect("⟨")
        self.descend()
        value_start, comma = self.position, self._find(",")
        if comma is None:
            raise self.next.error("expected a value and its referents, as in “⟨x, x⟩”")
        self.position = comma + 1
        names = []
        while name := self.accept(NAME):
            if name.text != "ε":
                names.append(name.text.translate(PLAIN_DIGITS))
        self.expect("⟩")
        self._bound += names
        conditions: list[Term] = []
        while self.accept("," if conditions else op.OR):
            conditions.append(self._sequence())
        self.expect("}", "“|”, “,” or “}”")
        resume, self.position = self.position, value_start
        term = op.build(op.UNIT, self._tower())
        self.expect(",")
        self.position = resume
        self.ascend()
        for condition in reversed(conditions):
            term = op.build(op.GIVEN, condition, term)
        for _ in names:
            term = op.build(op.REFERENT, Lam(term, self._bound.pop()))
        return term
