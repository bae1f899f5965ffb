"""Type variables, which are matched anew at each node.

An *and* of type ⟨α,⟨α,α⟩⟩ takes a sister of any type, and then wants another of the same:

>>> from scopelab.logic.type_notation import read_any_type, show_angled
>>> conjunction, verb = read_any_type("<'a,<'a,'a>>"), read_any_type("et")
>>> show_angled(matched(conjunction.argument, verb, conjunction.result))
'⟨⟨e,t⟩,⟨e,t⟩⟩'
"""

from scopelab.logic.type_notation import VARIABLE_MARK, is_type_variable
from scopelab.logic.types import Basic, Function, Product, Type, type_parts

_Values = dict[Type, Type]


def matched(wanted: Type, given: Type, result: Type) -> Type | None:
    """`result` with the values that make `wanted` and `given` one type. None if there are none."""
    values: _Values = {}
    return _filled(result, values) if _unify(wanted, given, values) else None


def apart(type_: Type, other: Type) -> Type:
    """`type_` with other letters for any variables that it shares with `other`."""
    theirs = _variables(other)
    if not theirs:
        return type_
    ours = _variables(type_)
    letters = [Basic(VARIABLE_MARK + letter) for letter in "abcdefghijklmnopqrstuvwxyz"]
    unused = [letter for letter in letters if letter not in (*ours, *theirs)]
    shared = [variable for variable in ours if variable in theirs]
    return _filled(type_, dict(zip(shared, unused, strict=False)))


def _variables(type_: Type) -> list[Type]:
    if is_type_variable(type_):
        return [type_]
    return list(dict.fromkeys([each for part in type_parts(type_) for each in _variables(part)]))


def _unify(first: Type, second: Type, values: _Values) -> bool:
    first, second = _filled(first, values), _filled(second, values)
    if first == second:
        return True
    for variable, value in (first, second), (second, first):
        if is_type_variable(variable) and variable not in _variables(value):
            values[variable] = value
            return True
    if isinstance(first, Basic) or type(first) is not type(second):
        return False
    pairs = zip(type_parts(first), type_parts(second), strict=True)
    return all([_unify(*pair, values) for pair in pairs])


def _filled(type_: Type, values: _Values) -> Type:
    if not values:
        return type_
    if isinstance(type_, Function):
        return Function(_filled(type_.argument, values), _filled(type_.result, values))
    if isinstance(type_, Product):
        return Product(_filled(type_.first, values), _filled(type_.second, values))
    return _filled(values[type_], values) if type_ in values else type_
