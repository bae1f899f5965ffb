"""Why an input has no reading, or not all of its readings."""

from collections.abc import Sequence
from typing import NamedTuple

from scopelab.base.errors import Diagnostic, ScopelabError
from scopelab.base.text import did_you_mean, listed
from scopelab.figures.shapes import Figure
from scopelab.grammar.tokenizer import Sentence


class Suspect(NamedTuple):
    """A stretch of the input that is at fault, by character offsets, and what might replace it."""

    start: int
    end: int
    replacements: tuple[str, ...] = ()


class Guess(NamedTuple):
    """An unknown word, the class and stem that it was taken to have, and known words near it."""

    word: str
    kind: str
    stem: str
    near: tuple[str, ...]
    start: int

    def as_json(self) -> dict[str, object]:
        return {"word": self.word, "class": self.kind, "stem": self.stem, "near": list(self.near)}

    def __str__(self) -> str:
        taken = f"it was taken for the {self.kind} “{self.stem}”"
        return f"The grammar lacks “{self.word}”, so {taken}.{did_you_mean(self.near)}"


class Problem(NamedTuple):
    """`kind` is `no-parse`, `unknown-word`, `syntax` or `limit`.

    A `no-parse` has a `cause`: the theory rules the sentence out, or the grammar does not cover it.
    """

    kind: str
    message: str
    suspects: tuple[Suspect, ...] = ()
    figure: Figure | None = None
    warnings: tuple[Diagnostic, ...] = ()
    is_ruled_out: bool = False

    @property
    def cause(self) -> str | None:
        if self.kind != "no-parse":
            return None
        return "ruled-out" if self.is_ruled_out else "not-covered"

    def as_json(self) -> dict[str, str]:
        fields = {"kind": self.kind, "message": self.message}
        return fields | {"cause": self.cause} if self.cause else fields


def not_covered(sentence: Sentence, uses: Sequence[tuple[str, int, int]]) -> Problem:
    """Each use is a construction that the grammar lacks, and the span of the words that show it."""
    cited = {name: f"{name} (“{sentence.phrase(start, end)}”)" for name, start, end in uses[::-1]}
    message = f"The grammar does not cover {listed(list(cited.values())[::-1], 'or')}."
    suspects = [Suspect(*sentence.offsets(start, end)) for _, start, end in uses]
    return Problem("no-parse", message, tuple(sorted(set(suspects))))


class NoReadingError(ScopelabError):
    """Carries a problem out of a theory. It ends up in the analysis, not with the caller."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.message)
        self.problem = problem
