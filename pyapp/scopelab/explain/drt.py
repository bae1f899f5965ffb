"""An extensional formula as a box of Discourse Representation Theory (Kamp and Reyle 1993).

    ∀x∀y[farmer(x) ∧ donkey(y) ∧ own(x, y) → feed(x, y)]

is a box with the referents x and y and three conditions, joined by ⇒ to a box with *feed(x, y)*.
An existential adds a referent to the box that it is in. Names and descriptions stay terms, and
|X| = 3 and *boy(X) are one condition each. A presupposition is a box after ∂.
"""

from scopelab.base.symbols import DIAMOND, REFERENT, sign_run
from scopelab.base.text import Run, plain
from scopelab.explain.referents import is_shown_whole
from scopelab.figures.shapes import Diamond, Drs, Figure, Text
from scopelab.logic import operators as op
from scopelab.logic.names import fresh
from scopelab.logic.printer import typeset, variable_run
from scopelab.logic.signature import instance, sets_of
from scopelab.logic.terms import App, Const, Free, Lam, Term, operator, subterms, word_of

_Condition = tuple[Text | Drs | Diamond, ...]
_PREFIXES = (op.NOT, op.PRESUPPOSED)
_SIGNS = {op.IMPLIES: "⇒", op.IFF: "⇔", op.OR: op.OR}
_LEGEND = (
    "The top of a box has its referents, and below are their conditions. "
    "A referent reaches into the boxes inside its own, and across ⇒ or a diamond to the right."
)


def draw_boxes(formula: Term) -> Figure:
    box = _Boxer(formula).box([formula])
    return Figure(box, f"Boxes: {_linear(box)}", _LEGEND)


class _Boxer:
    def __init__(self, whole: Term) -> None:
        self._taken = {part.name for part in subterms(whole) if isinstance(part, Const)}

    def box(self, formulas: list[Term], given: tuple[Free, ...] = ()) -> Drs:
        """A box for the `formulas`. Its referents are the `given` ones, and their existentials'."""
        referents, conditions, pending = list(given), [], formulas[::-1]
        while pending:
            term = pending.pop()
            if isinstance(term, App) and operator(term) == op.AND:
                pending += reversed(term.args)
            elif isinstance(term, App) and operator(term) == op.EXISTS:
                referents.append(self._referent(term))
                pending.append(instance(term.args[0], referents[-1]))
            else:
                conditions.append(self._condition(term))
        runs = [
            run
            for referent in referents
            for run in (
                Run("  "),
                variable_run(referent.name, referent.word)._replace(tip=REFERENT),
            )
        ]
        return Drs(tuple(runs[1:]), tuple(conditions))

    def _condition(self, term: Term) -> _Condition:
        name = operator(term)
        if not isinstance(term, App) or name not in (*_PREFIXES, *_SIGNS, *op.BINDERS):
            return (Text(typeset(term)),)
        if is_shown_whole(term) or _compares_numbers(term):
            return (Text(typeset(term)),)
        if name in _PREFIXES:
            return _sign(name, term), self.box([term.args[0]])
        if name == op.ALL:
            return self._universal(term)
        if name in _SIGNS:
            left, right = term.args
            return self.box([left]), _sign(_SIGNS[name], term), self.box([right])
        referent = self._referent(term)
        restrictor, scope = [instance(binder, referent) for binder in sets_of(term)]
        words = " ".join([name.replace("_", " "), *[arg.key() for arg in term.args[:-2]]])
        diamond = Diamond((Run(words, word=referent.word, tip=DIAMOND),), typeset(referent))
        return self.box([restrictor], (referent,)), diamond, self.box([scope])

    def _universal(self, term: App) -> _Condition:
        referents: list[Free] = []
        body: Term = term
        while isinstance(body, App) and operator(body) == op.ALL and not is_shown_whole(body):
            referents.append(self._referent(body))
            body = instance(body.args[0], referents[-1])
        is_restricted = isinstance(body, App) and operator(body) == op.IMPLIES
        *restrictor, scope = body.args if isinstance(body, App) and is_restricted else (body,)
        return self.box(restrictor, tuple(referents)), _sign("⇒", term), self.box([scope])

    def _referent(self, quantified: App) -> Free:
        """A referent with a letter that no other has, since their boxes may merge."""
        binder = quantified.args[-1]
        assert isinstance(binder, Lam)
        letter = fresh(binder.hint, self._taken)
        self._taken.add(letter)
        return Free(letter, word_of(quantified))


def _compares_numbers(term: Term) -> bool:
    """A diamond would not do for that, since neither of the two sets restricts the other."""
    return op.MORE in (operator(term), operator(op.negated(term)))


def _sign(text: str, term: Term) -> Text:
    return Text((sign_run(text, word_of(term)),))


def _linear(part: Text | Drs | Diamond) -> str:
    """`[x | farmer(x), ¬ [ | sing(x)]]`."""
    if isinstance(part, Text):
        return plain(part.runs)
    if isinstance(part, Diamond):
        return f"⟨{plain(part.determiner)} {plain(part.variable)}⟩"
    conditions = ", ".join([" ".join(map(_linear, condition)) for condition in part.conditions])
    return f"[{' '.join(plain(part.referents).split())} | {conditions}]"
