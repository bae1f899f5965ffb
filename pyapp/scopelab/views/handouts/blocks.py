"""What a handout is made of. Nothing here knows whether it will be HTML or LaTeX.

A handout is a title and some entries, and an entry is a list of blocks. That for *Ada sings* is a
`Question` with the sentence, an `Answer` with its one reading, and a `Picture` of its derivation.
Without answers, it is the `Question` and some `Room`.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from scopelab.base.text import Run
from scopelab.figures.parts import in_parts
from scopelab.figures.shapes import Colours, Figure

# The most that a figure may take, on A4 and on Letter. It leaves room for the lines above it.
WIDTH, HEIGHT = 170, 185  # millimetres
# At this size a figure's type is 8 points. One that would have to be smaller is cut into parts.
_UNITS_PER_MILLIMETRE = 6
DRAWN_IN_A_LESSON = 2  # readings of each example, unless more are asked for

Line: TypeAlias = tuple[Run, ...]


class Heading(NamedTuple):
    text: str


class Prose(NamedTuple):
    """A paragraph. One that `is_aside` is set smaller."""

    runs: Line
    is_aside: bool = False


class Shortfall(Prose):
    """Says that a limit has kept something off the handout."""


class Question(NamedTuple):
    """A sentence or an exercise. Its `tag` goes in the right margin."""

    number: int
    runs: Line
    tag: str = ""


class Answer(NamedTuple):
    """A reading or a solution, in `lines`, with a `label` such as its number."""

    label: str
    lines: tuple[Line, ...]
    colours: Colours


class Picture(NamedTuple):
    figure: Figure
    colours: Colours
    caption: str


class Room(NamedTuple):
    """Space to work in."""

    millimetres: int


Block: TypeAlias = Heading | Prose | Question | Answer | Picture | Room
# An entry may take seconds, so it is worked out block by block, when it is wanted.
Entry: TypeAlias = Callable[[], Iterator[Block]]


class Handout(NamedTuple):
    """`credit` goes at its foot."""

    title: str
    entries: tuple[Entry, ...]
    credit: str = ""


class Wishes(NamedTuple):
    """`views` are the figures to draw, for each of the first `drawn` readings of a sentence."""

    has_answers: bool = True
    views: tuple[str, ...] = ("derivation",)
    drawn: int | None = None


def said(text: str, is_aside: bool = False) -> Prose:
    return Prose((Run(text),), is_aside)


def settings_of(switches: Mapping[str, str]) -> list[Block]:
    """They are a part of the question, so they stay when the answers go."""
    settings = ", ".join([f"{name}={value}" for name, value in switches.items()])
    return [said(f"With {settings}.", is_aside=True)] if settings else []


def pictures(figure: Figure, colours: Colours, caption: str = "") -> Iterator[Picture]:
    """The figure, in as many parts as it takes to be legible on a page."""
    width, height = WIDTH * _UNITS_PER_MILLIMETRE, HEIGHT * _UNITS_PER_MILLIMETRE
    parts = in_parts(figure, width, height)
    for part in parts:
        text = f"{part.legend} {caption}" if part is parts[-1] else part.legend
        yield Picture(part, colours, text.strip())
