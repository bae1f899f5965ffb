"""Where a binder ends, which is the one thing that notations disagree on.

The Calculator lets it reach as far as it can, so that `Lx[P(x)] (a)` is an ill-typed abstraction.
Its older versions took that for a redex, and textbooks end ∃x[…] at its bracket. Each of those is
a `Bracketing`.
"""

from typing import NamedTuple

from scopelab.base.scanning import END, NAME, Token
from scopelab.calculator import symbols
from scopelab.calculator.scanning import CLOSING, TYPE, plain_name
from scopelab.logic import operators as op

GROUPS = ("(", "[")


class Bracketing(NamedTuple):
    """When a quantifier ends at the bracket that follows it.

    If it `is_older`, it always does where it has no dot, and a λ ends before a spaced argument.
    The `ending` binders do so unless their variable comes again. ¬ stands for any negated one,
    which needs no bracket for that.
    """

    is_older: bool = False
    ending: tuple[str, ...] = ()


NEWER, OLDER = Bracketing(), Bracketing(is_older=True)
# The Calculator prints ¬∃x.[φ] ∧ ψ without the brackets that its own reader would need.
AS_PRINTED = Bracketing(ending=(op.NOT, op.IOTA))
AS_IN_TEXTBOOKS = Bracketing(ending=(op.NOT, op.IOTA, *op.QUANTIFIERS))


class Brackets:
    """Those of one formula. It `is_clear` until some quantifier might end in two places."""

    def __init__(self, tokens: list[Token], bracketing: Bracketing) -> None:
        self.is_clear = True
        self._tokens = tokens
        self._bracketing = bracketing
        self._partners = _partners(tokens)

    def next_of(self, kinds: tuple[str, ...], position: int) -> int:
        """The next token of one of those `kinds`, outside any brackets; or else the closing one."""
        while self._tokens[position].kind not in (*kinds, *CLOSING.values(), END):
            position = self._partners.get(position, position) + 1
        return position

    def ends_early(self, binder: int, body: int) -> bool:
        """Whether the `binder` at that position stops at the first operator after its `body`'s."""
        tokens, (is_older, ending) = self._tokens, self._bracketing
        sign, is_negated = tokens[binder].kind, tokens[binder - 1].kind == op.NOT
        operators = symbols.INFIXES if sign == op.IOTA else op.CONNECTIVES
        first = self._past_prefixes(body)
        infix = self.next_of(operators, first)
        has_a_bracket = tokens[first].kind in GROUPS and self._partners[first] + 1 == infix
        if sign == symbols.LAMBDA or tokens[infix].kind not in operators:
            return False
        if not (has_a_bracket or is_negated):
            return False
        self.is_clear = False
        if is_older and has_a_bracket and tokens[body - 1].kind in (NAME, TYPE):
            return True
        # The Calculator's binders take in only those operators that have a space on each side.
        before, operator, after = tokens[infix - 1 : infix + 2]
        is_tight = before.end == operator.start or operator.end == after.start
        may_end = (is_negated and op.NOT in ending) or (
            has_a_bracket and (is_tight or sign in ending)
        )
        return may_end and not self._comes_again(plain_name(tokens[binder + 1].text), infix)

    def _past_prefixes(self, position: int) -> int:
        """Past the negations and binders that start there, as in ¬∃y.∀z[…]."""
        tokens = self._tokens
        while tokens[position].kind in (op.NOT, TYPE, ".", ":", *symbols.BINDERS):
            is_a_binder = tokens[position].kind in symbols.BINDERS
            position += 2 if is_a_binder and tokens[position + 1].kind == NAME else 1
        return position

    def _comes_again(self, name: str, start: int) -> bool:
        """Whether `name` occurs between there and the closing bracket, and is not bound anew."""
        depth, bound_at_depth = 0, None
        for position in range(start, len(self._tokens)):
            token = self._tokens[position]
            depth += (token.kind in CLOSING) - (token.kind in CLOSING.values())
            if depth < 0:
                break
            if bound_at_depth is not None and depth < bound_at_depth:
                bound_at_depth = None
            if token.kind == NAME and plain_name(token.text) == name and bound_at_depth is None:
                if self._tokens[position - 1].kind not in symbols.BINDERS:
                    return True
                bound_at_depth = depth
        return False


def _partners(tokens: list[Token]) -> dict[int, int]:
    """The position of each bracket's closing one."""
    partners, opened = {}, []
    for position, token in enumerate(tokens):
        if token.kind in CLOSING:
            opened.append(position)
        elif token.kind in CLOSING.values():
            if not opened:
                raise token.error(f"this “{token.text}” closes nothing")
            opening = tokens[opened[-1]]
            if CLOSING[opening.kind] != token.kind:
                raise opening.error(f"this “{opening.text}” is closed by “{token.text}”")
            partners[opened.pop()] = position
    if opened:
        raise tokens[opened[-1]].error(f"this “{tokens[opened[-1]].text}” is never closed")
    return partners
