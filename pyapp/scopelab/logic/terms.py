"""Lambda terms, with de Bruijn indices so that substitution cannot capture a variable.

Terms are immutable. Two are equal when they differ at most in the names suggested for their
variables, in the words that their constants stem from, and in the bracketing of ∧ or of ∨.
"""

from collections.abc import Callable, Iterator
from operator import is_

from scopelab.base.errors import LimitError
from scopelab.base.limits import MAX_TERM_DEPTH, MAX_TERM_SIZE

_RANGING = ("∀", "∃", "most", "many", "few", "Gen", "at_least", "exactly", "?", "|>|")


class Term:
    """`loose` is how many enclosing binders the term reaches; a closed term has 0."""

    __slots__ = ("_key", "depth", "loose", "size")
    _key: str
    depth: int
    loose: int
    size: int

    def key(self) -> str:
        """A flat spelling. Comparing strings keeps equality from recursing through C."""
        return self._key

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and self.key() == other.key()

    def __hash__(self) -> int:
        return hash(self.key())

    def __repr__(self) -> str:
        return f"<term {self.key()}>"


class Var(Term):
    """The variable of the binder `index` binders out."""

    __slots__ = ("index",)

    def __init__(self, index: int) -> None:
        self.index = index
        self.loose = index + 1
        self.size = self.depth = 1
        self._key = f"#{index}"


class Const(Term):
    """A constant or logical operator. `word` is the position of the word that it stems from."""

    __slots__ = ("name", "word")
    basic: str = ""
    features: tuple[tuple[str, str], ...] = ()

    def __init__(self, name: str, word: int | None = None) -> None:
        self.name = name
        self.word = word
        self.loose = 0
        self.size = self.depth = 1
        self._key = name


class Typed(Const):
    """A constant with what its entry tells of it, which its spelling cannot.

    `basic` is the basic type that it has or gives: `e` for the function in *mother(ada)*, which is
    spelt like a clause. For a quantifier it is the type that it ranges over, if that is not `e`.
    `features` are those of the listed word that it is the stem of.
    """

    __slots__ = ("basic", "features")

    def __init__(
        self,
        name: str,
        word: int | None = None,
        basic: str = "",
        features: tuple[tuple[str, str], ...] = (),
    ) -> None:
        super().__init__(name, word)
        self.basic = basic
        self.features = features
        if basic and name in _RANGING:
            self._key = f"{name}:{basic}"


class Free(Const):
    """A variable that goes by its name, because its binder is not part of the term."""

    __slots__ = ()


class Lam(Term):
    """An abstraction. `hint` is the name that its variable would like to be printed with."""

    __slots__ = ("body", "hint")

    def __init__(self, body: Term, hint: str = "x") -> None:
        self.body = body
        self.hint = hint
        self.loose = body.loose - 1 if body.loose else 0
        self.size = body.size + 1
        self.depth = body.depth + 1
        self._key = ""
        if self.depth > MAX_TERM_DEPTH:
            raise _too_large()

    def key(self) -> str:
        if not self._key:
            self._key = "\\" + self.body.key()
        return self._key


class App(Term):
    """A head with all its arguments. Build it with `call`, so that the head is never an `App`."""

    __slots__ = ("args", "head")

    def __init__(self, head: Term, args: tuple[Term, ...]) -> None:
        loose, size, depth = head.loose, head.size, head.depth
        for arg in args:
            size += arg.size
            if arg.loose > loose:
                loose = arg.loose
            if arg.depth > depth:
                depth = arg.depth
        if size > MAX_TERM_SIZE or depth >= MAX_TERM_DEPTH:
            raise _too_large()
        self.head = head
        self.args = args
        self.loose = loose
        self.size = size
        self.depth = depth + 1
        self._key = ""

    def key(self) -> str:
        if not self._key:
            head, args = self.head.key(), [arg.key() for arg in self.args]
            if head in ("∧", "∨") and len(args) == 2:
                args = [arg[2:-1] if arg.startswith("[" + head) else arg for arg in args]
                self._key = f"[{head}{' '.join(args)}]"
            else:
                self._key = f"({head} {' '.join(args)})"
        return self._key


def _too_large() -> LimitError:
    return LimitError(
        f"A meaning grew past the limit of {MAX_TERM_SIZE:,} symbols or {MAX_TERM_DEPTH} levels."
    )


def call(head: Term, *args: Term) -> Term:
    """`head` applied to `args`, without reducing."""
    if not args:
        return head
    if isinstance(head, App):
        return App(head.head, head.args + args)
    return App(head, args)


def operator(term: Term) -> str:
    """The name of the constant that heads an application, or else the empty string."""
    if isinstance(term, App) and isinstance(term.head, Const):
        return term.head.name
    return ""


def word_of(term: Term) -> int | None:
    """The position of the word that the head of `term` stems from."""
    head = term.head if isinstance(term, App) else term
    return head.word if isinstance(head, Const) else None


def basic_of(term: Term) -> str:
    """The `basic` type of the head of `term`; the empty string if its entry gave none."""
    head = term.head if isinstance(term, App) else term
    return head.basic if isinstance(head, Const) else ""


def respelt(constant: Const, name: str, word: int | None) -> Const:
    """A constant of the same type and features."""
    if isinstance(constant, Typed):
        return Typed(name, word, constant.basic, constant.features)
    return Const(name, word)


def subterms(term: Term) -> Iterator[Term]:
    """Every subterm, outermost and leftmost first."""
    pending = [term]
    while pending:
        term = pending.pop()
        yield term
        if isinstance(term, App):
            pending.extend(reversed(term.args))
            pending.append(term.head)
        elif isinstance(term, Lam):
            pending.append(term.body)


def map_constants(term: Term, change: Callable[[Const], Term]) -> Term:
    """`term` with each constant replaced by a closed term."""
    if isinstance(term, App):
        args = [map_constants(arg, change) for arg in term.args]
        return call(map_constants(term.head, change), *args)
    if isinstance(term, Lam):
        return Lam(map_constants(term.body, change), term.hint)
    return change(term) if isinstance(term, Const) else term


def shift(term: Term, by: int, cutoff: int = 0) -> Term:
    """`term` moved under `by` more binders. Its innermost `cutoff` binders move with it."""
    if term.loose <= cutoff or not by:
        return term
    if isinstance(term, App):
        args = tuple([shift(arg, by, cutoff) for arg in term.args])
        return App(shift(term.head, by, cutoff), args)
    if isinstance(term, Lam):
        return Lam(shift(term.body, by, cutoff + 1), term.hint)
    return Var(term.loose - 1 + by)


def substitute(body: Term, value: Term, depth: int = 0) -> Term:
    """The `body` of an abstraction with `value` for its variable, and nothing reduced."""
    if body.loose <= depth:
        return body
    if isinstance(body, App):
        return call(*[substitute(part, value, depth) for part in (body.head, *body.args)])
    if isinstance(body, Lam):
        return Lam(substitute(body.body, value, depth + 1), body.hint)
    return shift(value, depth) if body.loose == depth + 1 else Var(body.loose - 2)


def words_in(term: Term) -> list[int]:
    """The positions of the words that its constants stem from."""
    constants = [part for part in subterms(term) if isinstance(part, Const)]
    return [constant.word for constant in constants if constant.word is not None]


def bound_at(term: Term, variable: Free, depth: int) -> Term:
    """`term` with `variable` bound by the binder that is `depth` binders out."""
    if isinstance(term, Lam):
        return Lam(bound_at(term.body, variable, depth + 1), term.hint)
    if isinstance(term, App):
        return call(*[bound_at(part, variable, depth) for part in (term.head, *term.args)])
    return Var(depth) if isinstance(term, Free) and term.name == variable.name else term


def map_subterms(term: Term, change: Callable[[Term], Term]) -> Term:
    """`term` with `change` applied to its immediate parts. If none changes, it is `term` itself."""
    if isinstance(term, Lam):
        body = change(term.body)
        return term if body is term.body else Lam(body, term.hint)
    if isinstance(term, App):
        old = (term.head, *term.args)
        new = [change(part) for part in old]
        return term if all(map(is_, old, new)) else call(*new)
    return term


def occurrences(term: Term, index: int) -> int:
    """How often the variable `index` occurs in `term`."""
    if term.loose <= index:
        return 0
    if isinstance(term, App):
        return sum([occurrences(part, index) for part in (term.head, *term.args)])
    if isinstance(term, Lam):
        return occurrences(term.body, index + 1)
    return int(term.loose == index + 1)
