"""Give the type of a formula.

A wrong type is told where it first parts from the right one, and never what belongs there:

>>> from scopelab.logic.type_notation import read_any_type
>>> print(difference(read_any_type("<e,t>"), read_any_type("<<e,t>,t>")))
The argument is not of type e: it is a function. Look at how it is used in the formula.
"""

from collections.abc import Mapping
from string import ascii_lowercase

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.text import Run, counted
from scopelab.exercises.contract import ANSWER, Feedback, Field, Item, Notation, Setting, Work
from scopelab.exercises.given import Given, refusal
from scopelab.logic.type_notation import VARIABLE_MARK, is_type_variable, read_any_type, show_angled
from scopelab.logic.types import (
    Basic,
    Function,
    Product,
    Type,
    function,
    resolve,
    split,
    type_parts,
)

_ORDINALS = ("first", "second", "third", "fourth", "fifth")
_SQUARE_AS_ANGLED = str.maketrans("[]", "<>")


class TypeItem(Item):
    """Asks for the type of the formula `text`, in which the variables in `free` may be unbound.

    `wanted` settles the type of a formula that could have several.
    """

    kind = "type"

    def __init__(
        self,
        setting: Setting,
        notation: Notation,
        text: str,
        free: Mapping[str, Type] | None = None,
        wanted: Type | None = None,
    ) -> None:
        self.setting = setting
        self._given = Given(notation, text, free, wanted)

    def subject(self) -> str:
        return self._given.text

    def question(self) -> tuple[Run, ...]:
        return (Run("What is the type of "), *self._given.runs, Run("?"))

    def fields(self, work: Work) -> list[Field]:
        return [Field(ANSWER, "Its type")]

    def solution(self) -> str:
        return show_angled(self._given.denotation.type)

    def judge(self, answer: str, work: Work) -> Feedback:
        if not answer.strip():
            return Feedback(False, "Write a type, such as e or ⟨e,t⟩.")
        try:
            typed = self._read(answer)
        except (ReadError, LimitError) as error:
            return refusal(error)
        reason = difference(typed, self._given.denotation.type)
        return Feedback(not reason, reason, (Run(show_angled(typed)),))

    def _read(self, answer: str) -> Type:
        """Phones add capitals and full stops. A type may be named by a word, as in `kind`."""
        text = answer.rstrip(". \n").translate(_SQUARE_AS_ANGLED)
        names = _basic_names(self._given.denotation.type)
        if all(map(str.islower, names)):
            text = text.lower()
        has_a_word = any([len(name) > 1 for name in names])
        return read_any_type(text, {*names, *ascii_lowercase} if has_a_word else None)


def _basic_names(type_: Type) -> list[str]:
    type_ = resolve(type_)
    if isinstance(type_, Basic):
        return [type_.name.lstrip(VARIABLE_MARK)]
    return [name for part in type_parts(type_) for name in _basic_names(part)]


def same_type(first: Type, second: Type) -> bool:
    """The names of type variables do not matter: ⟨'a,'a⟩ is ⟨'b,'b⟩."""
    return _numbered(first, {}) == _numbered(second, {})


def _numbered(type_: Type, numbers: dict[str, int]) -> Type:
    """`type_` with its variables named in the order in which they occur."""
    type_ = resolve(type_)
    if isinstance(type_, Function):
        return Function(_numbered(type_.argument, numbers), _numbered(type_.result, numbers))
    if isinstance(type_, Product):
        return Product(_numbered(type_.first, numbers), _numbered(type_.second, numbers))
    if isinstance(type_, Basic) and is_type_variable(type_):
        return Basic(f"'{numbers.setdefault(type_.name, len(numbers))}")
    return type_


def difference(typed: Type, wanted: Type) -> str:
    """Which part of `typed` is off. The empty string if none is."""
    if same_type(typed, wanted):
        return ""
    (arguments, result), (wanted_arguments, wanted_result) = split(typed), split(wanted)
    if not wanted_arguments and arguments:
        return "That is the type of a function, but this formula is not waiting for an argument."
    if wanted_arguments and not arguments:
        return "This formula is a function, so its type has two parts: what it takes and gives."
    if slip := _slip(typed, wanted):
        return slip
    for place, (mine, right) in enumerate(zip(arguments, wanted_arguments, strict=False)):
        if not same_type(mine, right):
            return _argument_fault(place, len(arguments), mine, right)
    if len(arguments) != len(wanted_arguments):
        amount = "more" if len(arguments) < len(wanted_arguments) else "fewer"
        taken = counted(len(arguments), "argument")
        return f"Your type takes {taken}, but the formula takes {amount}. Count what it awaits."
    if same_type(result, wanted_result):
        return "Look at the type variables: parts that must be of one type get the same letter."
    if not arguments:
        return f"It is no function, but its type is not {show_angled(result)}. What does it denote?"
    return f"What it takes is right, but what it gives in the end is not {show_angled(result)}."


def _slip(typed: Type, wanted: Type) -> str:
    """The parts are right, and are put together wrongly."""
    if same_type(_curried(typed), _curried(wanted)):
        return "Look at whether the arguments come one at a time, or together as a tuple."
    if _basic_names(typed) == _basic_names(wanted):
        return (
            "The letters are right, but not the brackets. In ⟨σ,τ⟩, σ is all of the first "
            "argument, and τ is all that is left once it is given."
        )
    return ""


def _argument_fault(place: int, count: int, typed: Type, wanted: Type) -> str:
    name = "The argument"
    if count > 1:
        is_early = place < len(_ORDINALS)
        name = f"The {_ORDINALS[place]} argument" if is_early else f"Argument {place + 1}"
    sort = ""
    if bool(split(typed)[0]) != bool(split(wanted)[0]):
        sort = ": it is a function" if split(wanted)[0] else ": it is no function"
    return (
        f"{name} is not of type {show_angled(typed)}{sort}. Look at how it is used in the formula."
    )


def _curried(type_: Type) -> Type:
    arguments, result = split(type_)
    return function(*[part for whole in arguments for part in _members(whole)], result)


def _members(type_: Type) -> list[Type]:
    type_ = resolve(type_)
    if isinstance(type_, Product):
        return [*_members(type_.first), *_members(type_.second)]
    return [_curried(type_)]
