"""What a theory makes of each definition. A large lexicon is checked without compiling it all."""

import re
from collections.abc import Callable, Collection, Container
from typing import TypeVar

from scopelab.base.limits import Budget
from scopelab.grammar.lexicon import Definition
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report
from scopelab.logic.operators import is_plain_constant

_Result = TypeVar("_Result")
_NAME = re.compile(r"(?<!\w)[^\W\d_\u0370-\u03ff]\w+")


class Compiled(dict[Definition, _Result]):
    """Definitions that differ only in their constants stand or fall together, so one is checked.

    The others are compiled when they are first wanted. `special` names are no mere constants.
    """

    def __init__(
        self,
        file: GrammarFile,
        compile_: Callable[[Definition, Budget], _Result],
        special: Collection[str],
        report: Report,
    ) -> None:
        self._compile = compile_
        budget, sound = Budget(), set()
        special = {*special, *file.postulates.constants}
        for definition in () if file.is_sound else file.definitions:
            category, meaning = definition
            shape = category.text, meaning and _shape(meaning.text, special)
            if shape not in sound:
                with report.reading(category):
                    self[definition] = compile_(definition, budget)
                    sound.add(shape)

    def __missing__(self, definition: Definition) -> _Result:
        self[definition] = self._compile(definition, Budget())
        return self[definition]


def _shape(meaning: str, special: Container[str]) -> str:
    numbers: dict[str, int] = {}

    def numbered(match: re.Match[str]) -> str:
        is_constant = match[0] not in special and is_plain_constant(match[0])
        return f"\n{numbers.setdefault(match[0], len(numbers))}\n" if is_constant else match[0]

    shape = _NAME.sub(numbered, meaning)
    # A name that is also joined to a binder, as in λthing, is a variable.
    return meaning if any([name in shape for name in numbers]) else shape
