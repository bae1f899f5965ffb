"""The formula that an exercise gives, and what the kinds that start from one have in common."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from scopelab.base.errors import LimitError, ReadError
from scopelab.base.text import Run, plain, subscripted
from scopelab.composition.denotations import Denotation
from scopelab.exercises.contract import Feedback, Notation
from scopelab.exercises.conversions import bound_names
from scopelab.logic.terms import Term
from scopelab.logic.types import Type


class Given:
    """A formula as the teacher wrote it. The variables in `free` may stand unbound in it.

    If it could have several types, as λx. x could, it has the `wanted` one.
    """

    def __init__(
        self,
        notation: Notation,
        text: str,
        free: Mapping[str, Type] | None,
        wanted: Type | None = None,
    ) -> None:
        self.notation = notation
        self.text = text
        self._wanted = wanted
        self.free = dict(free or {})

    @cached_property
    def denotation(self) -> Denotation:
        return self.notation.read(self.text, self._wanted, self.free)

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        """Typeset, with the teacher's own letters: a clash of names may be the exercise."""
        term = self.denotation.term
        typeset = self.notation.show(term)
        with suppress(ReadError):
            shown, written = bound_names(self._read_back(typeset)), bound_names(term)
            letters = dict(zip(map(subscripted, shown), map(subscripted, written), strict=False))
            runs = tuple([run._replace(text=letters.get(run.text, run.text)) for run in typeset])
            restored = self._read_back(runs)
            if restored == term and bound_names(restored) == written:
                return runs
        return (Run(self.text),)

    def _read_back(self, runs: tuple[Run, ...]) -> Term:
        return self.notation.read(plain(runs), self.denotation.type, self.free).term


def refusal(error: ReadError | LimitError) -> Feedback:
    """The verdict on a text that cannot be read, or that is too large to work with."""
    message = str(error)
    sentence = message[:1].upper() if message[:1].isascii() else message[:1]
    sentence += message[1:] if message.endswith((".", "?")) else message[1:] + "."
    if isinstance(error, ReadError) and error.end > error.start:
        return Feedback(False, sentence, place=(error.start, error.end))
    return Feedback(False, sentence)
