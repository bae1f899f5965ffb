"""The same readings with nothing raised: types are shifted instead, after Hendriks (1993).

*Argument raising* lets a verb take a quantifier where it took an individual. The argument that is
raised last takes the widest scope:

    reviews               λy x. review(x, y)             ⟨e,⟨e,t⟩⟩
    by AR₁                λQ x. Q(λy. review(x, y))      ⟨⟨et,t⟩,⟨e,t⟩⟩
    by AR₂, then AR₁      λQ R. Q(λy. R(λx. review(x, y)))

*Value raising* first makes a phrase of type τ into one of type ⟨⟨τ,t⟩,t⟩, so that a quantifier can
take scope further up. With no movement there are no indices. So a trace or bound pronoun is the
identity function, as in Jacobson (1999): G passes its argument up, and Z binds it.

Each thing that a phrase passes up is a `_Layer` of its type. A head is shifted once for each layer
of its arguments, from the narrowest in scope to the widest.
"""

from typing import NamedTuple

from scopelab.base.limits import Budget
from scopelab.base.text import subscripted
from scopelab.composition import rules
from scopelab.composition.composing import Composed, combine
from scopelab.composition.denotations import Denotation
from scopelab.composition.trees import PHRASE, TRACE, TRACE_LETTER, Node
from scopelab.logic import operators as op
from scopelab.logic.reduction import normalise
from scopelab.logic.terms import Free, Lam, Term, Var, bound_at, call
from scopelab.logic.types import INDEX, E, Function, T, Type, function, split
from scopelab.theories.lf.forms import Analysis, LogicalForm, leaf_for, with_referent
from scopelab.theories.lf.raising import path_from
from scopelab.theories.lf.surface import Phrase
from scopelab.theories.lf.syntax import joining

_SCOPE, _VARIABLE, _SUBJECT = "scope", "variable", "subject"
_TITLES = {
    "AR": "Argument Raising",
    "VR": "Value Raising",
    "G": "passing an argument up",
    "Z": "binding",
    "P": "passing a scope up",
    "M": "making a modifier",
}
_IDENTITY = Lam(Var(0))


class _Layer(NamedTuple):
    """The `_SCOPE` of a quantifier, or the `_VARIABLE` that a phrase binds; the outer sort first.

    A quantifier that is read below its place is itself an argument, of this `type`: a `_SUBJECT`.
    """

    rank: tuple[int, int, int]
    kind: str
    phrase: Phrase
    type: Type = E


class _Part(NamedTuple):
    """A `phrase` as it has been composed. Its type is that of its `value`, inside its `layers`."""

    phrase: Phrase
    composed: Composed
    layers: list[_Layer]
    value: Type | None


def shifted(analysis: Analysis, budget: Budget) -> Composed:
    return _Shifter(analysis, budget).part(analysis.root).composed


def _type_of(layers: list[_Layer], value: Type | None) -> Type:
    assert value
    for layer in reversed(layers):
        value = (
            function(function(value, T), T) if layer.kind == _SCOPE else Function(layer.type, value)
        )
    return value


class _Shifter:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self._sentence, _, self._indexing, self._scoping = analysis
        self._budget = budget
        self._form = LogicalForm(analysis, budget)
        self._ranks = {
            each: (len(path_from(site)), place)
            for site, landed in self._scoping.items()
            for place, each in enumerate(landed)
        }

    def part(self, phrase: Phrase) -> _Part:
        part = self._composed(phrase)
        if not phrase.is_quantifier:
            return part
        layers = [*part.layers, _Layer((*self._ranks[phrase], 0), _SCOPE, phrase)]
        return part._replace(phrase=phrase, layers=layers, value=E)

    def _variable(self, binder: Phrase) -> _Layer:
        """Just inside the scope of a quantifier; or inside all that lands where the binder is."""
        rank = self._ranks.get(binder, (len(path_from(binder)) - 1, len(self._ranks)))
        return _Layer((*rank, 1), _VARIABLE, binder)

    def _composed(self, phrase: Phrase) -> _Part:
        if not phrase.children:
            return self._leaf(phrase)
        if mover := phrase.moved_daughter:
            return self._with_a_mover(phrase, self.part(mover), self.part(phrase.children[1]))
        spine = [phrase]
        while self._goes_on(head := _head_of(spine[-1]), spine[-1]):
            spine.append(head)
        others = [_head_of(node).sister for node in reversed(spine)]
        return self._built(
            spine[::-1], self.part(head), [self.part(each) for each in others if each]
        )

    def _goes_on(self, head: Phrase, mother: Phrase) -> bool:
        """A head is shifted for all of its arguments at once, so they are gathered first."""
        if not head.children or head.moved_daughter or head.is_quantifier or head in self._scoping:
            return False
        return not (_modifies(mother) or _modifies(head))

    def _leaf(self, phrase: Phrase) -> _Part:
        binder = phrase.mover or self._indexing.bound.get(phrase)
        meaning: Denotation | None
        if phrase.mover:
            node = Node(TRACE, phrase.category.name, word=TRACE_LETTER)
            meaning = Denotation(_IDENTITY, Function(E, E))
        elif binder and phrase.word:
            node, variable = leaf_for(phrase, self._sentence), Free("{pronoun}")
            term, type_ = with_referent(phrase.word, variable)
            meaning = Denotation(Lam(bound_at(term, variable, 0)), Function(E, type_))
        else:
            node, meaning = leaf_for(phrase, self._sentence), self._form.meaning_of(phrase)
        composed = Composed(node, (), rules.TERMINAL, meaning, is_vacuous=meaning is None)
        return _Part(phrase, composed, [self._variable(binder)] if binder else [], phrase.type)

    def _with_a_mover(self, phrase: Phrase, mover: _Part, rest: _Part) -> _Part:
        mover = mover._replace(phrase=phrase.children[0])
        first, last = rest.layers[0], rest.layers[-1]
        if first.kind == _SUBJECT and first.phrase is mover.phrase:
            return _Part(phrase, self._joined(phrase, mover, rest.composed), rest.layers[1:], T)
        if last != self._variable(mover.phrase):
            return self._built([phrase], rest, [mover], only_binds=True)
        assert rest.value
        predicate = rest._replace(layers=rest.layers[:-1], value=Function(E, rest.value))
        if mover.value is None or mover.value == E:
            return self._built([phrase], predicate, [mover])
        return self._built([phrase], mover, [predicate])

    def _built(
        self, spine: list[Phrase], head: _Part, sisters: list[_Part], only_binds: bool = False
    ) -> _Part:
        """Shifts the `head` if need be, and joins it to its `sisters` up the `spine`."""
        top, arguments = spine[-1], [each for each in sisters if each.value]
        landed = self._scoping.get(top, [])
        lowered = [
            self._lowered(each) for each in landed if each.traces and not top.dominates(each)
        ]
        shift = _Shift(head, arguments, lowered, landed, top, only_binds)
        composed = head.composed
        if shift.is_needed:
            node = Node(PHRASE, composed.node.label, (composed.node,))
            meaning = Denotation(normalise(shift.term(), self._budget), shift.type())
            composed = Composed(node, (composed,), shift.rule(), meaning)
        for mother, sister in zip(spine, sisters, strict=True):
            composed = self._joined(mother, sister, composed)
        if not (arguments or landed):
            return head._replace(composed=composed)
        return _Part(top, composed, shift.passed_up, top.type)

    def _lowered(self, subject: Phrase) -> _Part:
        """A subject that takes scope here, though it stands further up, as an argument to come."""
        part = self.part(subject)
        gap = _Layer((-1, 0, 0), _SUBJECT, subject, _type_of(part.layers, E))
        identity = part.composed._replace(meaning=Denotation(_IDENTITY, gap.type))
        return part._replace(composed=identity, layers=[gap, *part.layers])

    def _joined(self, mother: Phrase, sister: _Part, head: Composed) -> Composed:
        is_first = mother.children[0].dominates(sister.phrase)
        children = (sister.composed, head) if is_first else (head, sister.composed)
        node = Node(PHRASE, mother.category.name, tuple([child.node for child in children]))
        return combine(node, children, rules.TEXTBOOK, self._budget)[0]


def _modifies(phrase: Phrase) -> bool:
    left, right = [child.type for child in phrase.children]
    joined = left and right and joining(left, right)
    return bool(joined and joined[0] is rules.MODIFICATION)


def _head_of(phrase: Phrase) -> Phrase:
    """The daughter that is the function. Of two predicates, it is the first."""
    left, right = phrase.children
    if left.type is None or right.type is None:
        return right if left.type is None else left
    if left.is_quantifier or right.is_quantifier:
        return right if left.is_quantifier else left
    taken = right.type.argument if isinstance(right.type, Function) else None
    return right if taken in (left.type, Function(INDEX, left.type)) else left


class _Shift:
    """The shifts of one `head`, for the quantifiers that have `landed` on the node at its `top`."""

    def __init__(
        self,
        head: _Part,
        arguments: list[_Part],
        lowered: list[_Part],
        landed: list[Phrase],
        top: Phrase,
        only_binds: bool,
    ) -> None:
        self._top, self._landed, self._only_binds = top, landed, only_binds
        every = sorted(
            {layer for part in (head, *arguments, *lowered) for layer in part.layers}, key=_rank
        )
        # The quantifier with the widest scope can simply take the rest as its argument.
        is_widest = bool(arguments and every and arguments[-1].layers == every[:1])
        if is_widest and self._lands(every[0]) and top.type == T:
            arguments, every = [*arguments[:-1], arguments[-1]._replace(layers=[])], every[1:]
        self._head, self._arguments = head, arguments
        self._parts = [head, *arguments, *lowered]
        self._layers = every
        self.passed_up = [
            each for each in every if not self._lands(each) and not self._binder(each)
        ]
        self.is_needed = bool(every and (arguments or landed))

    def type(self) -> Type:
        taken = []
        for place, argument in enumerate(self._arguments):
            is_plain = not argument.layers and self._is_intensional(place)
            taken.append(
                self._wanted(place) if is_plain else _type_of(argument.layers, argument.value)
            )
        return function(*taken, _type_of(self.passed_up, self._top.type))

    def term(self) -> Term:
        parameters = [Free(f"{{argument {place}}}") for place in range(len(self._arguments))]
        known = [part.composed.meaning.term for part in self._parts if part.composed.meaning]
        term = self._opened([known[0], *parameters, *known[1 + len(parameters) :]], 0, None)
        taken, _ = split(self.type())
        letters = [rules.letter_for(type_) for type_ in taken]
        for place in reversed(range(len(parameters))):
            letter = (
                "QRSU"[letters[:place].count("Q") % 4] if letters[place] == "Q" else letters[place]
            )
            term = Lam(bound_at(term, parameters[place], 0), letter)
        return term

    def rule(self) -> rules.Rule:
        names = ["M"] if self._is_modifier() else []
        for layer in reversed(self._layers):
            if layer.kind != _SCOPE:
                names.append("Z" if self._binder(layer) else "G")
                continue
            if layer in self.passed_up:
                names.append("VR")
            place = self._holder(layer)
            number = subscripted(str(place)) if place <= len(self._arguments) else ""
            names.append("AR" + number if place else "P")
        kinds = dict.fromkeys([name.rstrip("₀₁₂₃₄₅₆₇₈₉") for name in names])
        title = ", then ".join([_TITLES[kind] for kind in kinds])
        return rules.Rule(
            ", ".join(names), title, "The type is shifted, so that nothing need move."
        )

    def _lands(self, layer: _Layer) -> bool:
        return layer.kind == _SCOPE and layer.phrase in self._landed

    def _binder(self, layer: _Layer) -> int:
        """The place among the parts of the phrase that binds this variable here, or else 0."""
        phrases = [part.phrase for part in self._parts]
        is_bound = layer.kind == _VARIABLE and layer.phrase in phrases
        return phrases.index(layer.phrase) if is_bound else 0

    def _holder(self, layer: _Layer) -> int:
        return next(place for place, part in enumerate(self._parts) if layer in part.layers)

    def _wanted(self, place: int) -> Type:
        assert self._head.value
        return split(self._head.value)[0][place]

    def _is_modifier(self) -> bool:
        return not self._top.moved_daughter and _modifies(self._top)

    def _is_intensional(self, place: int) -> bool:
        is_applied = not (self._only_binds or self._is_modifier())
        return is_applied and self._wanted(place) != self._arguments[place].value

    def _opened(self, terms: list[Term], depth: int, subject: Free | None) -> Term:
        """`terms` are what is left of each part, once the first `depth` layers are off."""
        if depth == len(self._layers):
            return call(self._value(terms), subject) if subject else self._value(terms)
        layer, variable = self._layers[depth], Free(f"{{layer {depth}}}")
        if self._lands(layer) and self._top.type != T and not subject:
            subject = Free("{subject}")  # a predicate is made a clause, as PRO would make it
            return Lam(bound_at(self._opened(terms, depth, subject), subject, 0))
        if layer.kind != _SCOPE:
            value = terms[self._binder(layer)] if self._binder(layer) else variable
            holders = [layer in part.layers for part in self._parts]
            terms = [
                call(term, value) if holds else term
                for term, holds in zip(terms, holders, strict=True)
            ]
            inner = self._opened(terms, depth + 1, subject)
            if self._binder(layer):
                return inner
            return Lam(bound_at(inner, variable, 0), rules.letter_for(layer.type))
        place = self._holder(layer)
        inner = self._opened([*terms[:place], variable, *terms[place + 1 :]], depth + 1, subject)
        part = self._parts[place]
        letter = rules.letter_for(_type_of(part.layers[part.layers.index(layer) + 1 :], part.value))
        if letter == "x" and 0 < place < len(self._arguments):
            letter = "y"  # the subject, which comes last, is x
        if self._lands(layer):
            return call(terms[place], Lam(bound_at(inner, variable, 0), letter))
        rest = Free(f"{{rest {depth}}}")
        scope = Lam(bound_at(call(rest, inner), variable, 0), letter)
        return Lam(bound_at(call(terms[place], scope), rest, 0), "k")

    def _value(self, terms: list[Term]) -> Term:
        head, *arguments = terms[: 1 + len(self._arguments)]
        if self._only_binds:
            return head
        if self._is_modifier():
            assert self._top.type
            assert rules.MODIFICATION.combine
            sisters = [Denotation(term, self._top.type) for term in (head, *arguments)]
            both = rules.MODIFICATION.combine(*sisters)
            assert both
            return both.term
        for place, part in enumerate(self._arguments):
            if part.layers and self._is_intensional(place):
                arguments[place] = op.build(op.UP, arguments[place])
        return call(head, *arguments)


def _rank(layer: _Layer) -> tuple[int, int, int]:
    return layer.rank
