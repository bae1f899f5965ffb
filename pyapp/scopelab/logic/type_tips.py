"""Says what a semantic type is, from its structure.

>>> from scopelab.logic.types import E, function
>>> type_tip(function(T, E)).sentence
'The type of a function from a truth value to an individual.'
"""

from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import Function, Monadic, Product, T, Type, resolve

_NAMES = {
    **{"e": "an individual", "t": "a truth value", "s": "a possible world", "v": "an event"},
    **{"d": "a degree", "i": "a time", "n": "a number"},
    "⟨e,t⟩": "a property",
    "⟨v,t⟩": "a property of events",
    "⟨s,t⟩": "a proposition",
    "⟨s,e⟩": "an individual concept",
    "⟨e,⟨e,t⟩⟩": "a relation",
    "⟨⟨e,t⟩,t⟩": "a quantifier",
    "⟨⟨e,t⟩,⟨⟨e,t⟩,t⟩⟩": "a determiner",
}


def type_run(type_: Type) -> Run:
    return Run(show_angled(type_), tip=type_tip(type_))


def type_tip(type_: Type) -> Tip:
    type_, spelt = resolve(type_), show_angled(type_)
    said = _described(type_)
    if isinstance(type_, Function) and spelt in _NAMES:
        said = f"{_NAMES[spelt]}: {said}"
    elif type_ == T:
        said += ": true or false"
    return Tip(spelt, f"The type of {said}.")


def _described(type_: Type) -> str:
    if isinstance(type_, Function):
        return f"a function from {_called(type_.argument)} to {_called(type_.result)}"
    if isinstance(type_, Product):
        return f"a pair of {_called(type_.first)} and {_called(type_.second)}"
    if isinstance(type_, Monadic):
        return f"a computation of {_called(type_.value)}"
    spelt = show_angled(type_)
    return _NAMES.get(spelt) or f"whatever {spelt} stands for"


def _called(type_: Type) -> str:
    spelt = show_angled(type_)
    if spelt in _NAMES:
        return _NAMES[spelt] if len(spelt) == 1 else f"{_NAMES[spelt]} ({spelt})"
    return f"something of type {spelt}"
