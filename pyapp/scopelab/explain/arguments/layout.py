"""Where an argument's premises and its conclusion are, in the text that was typed."""

import re
from typing import NamedTuple

from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.pasted import sentence_ends
from scopelab.grammar.problems import NoReadingError, Problem, Suspect

_AUXILIARY = (
    "(?:do|does|did|is|are|am|was|were|has|have|had"
    "|will|would|can|could|must|may|might|shall|should)"
)
# *So does Bruno* is ellipsis, and *so* has other uses inside a sentence.
_MARK = re.compile(
    r"(?:\band\s)?(?:∴|\btherefore\b|\bconclusion:|\bit follows that\b)"
    rf"|(?:^|(?<=[.!?;,:)\n]))\s{{0,9}}(?:and\s)?(?:so(?!\s+{_AUXILIARY}\b)|hence|thus|consequently)\b(?!-)",
    re.IGNORECASE,
)
_ONLY_A_LABEL = re.compile(
    r"\W*(?:[A-Za-z]?\d+[a-z]?|[A-Za-z]|premises?|conclusion)?\W*", re.IGNORECASE
)
_EXAMPLE = "as in “Every man dies. Socrates is a man. Therefore Socrates dies.”"

Stretch = tuple[int, int]


class Layout(NamedTuple):
    """Stretches of the `text`, by character offsets."""

    text: str
    premises: list[Stretch]
    conclusion: Stretch

    def only(self, stretch: Stretch) -> str:
        """The text of `stretch`, after as many spaces as keep a fault's offsets right."""
        start, end = stretch
        return " " * start + self.text[start:end]

    def discourse(self, has_conclusion: bool) -> str:
        """The sentences with nothing between them but full stops."""
        whole = ""
        for start, end in [*self.premises, self.conclusion] if has_conclusion else self.premises:
            if whole and not whole.rstrip().endswith((".", "!", "?")):
                whole = whole[: start - 1] + "."
            whole = whole.ljust(start) + self.text[start:end]
        return whole


def mark_of(text: str) -> str:
    """The word that would make `text` an argument, in lower case; or the empty string."""
    marks = _MARK.findall(text)
    return marks[-1].strip().lower().removeprefix("and ") if marks else ""


def lay_out(text: str, lexicon: Lexicon) -> Layout:
    """Raises `NoReadingError` if `text` is no argument."""
    marks = [_trimmed(text, *match.span()) for match in _MARK.finditer(text)]
    if not marks:
        raise _fault(f"An argument ends in a conclusion that begins with “Therefore”, {_EXAMPLE}")
    mark = marks[-1]
    word = text[slice(*mark)]
    for earlier in marks[:-1]:
        said = text[slice(*earlier)]
        # An entry for *so* is for *so does Bruno*, which is no mark, or for use inside a sentence.
        if said == "So" or not lexicon.has_entry(said.lower()):
            raise _fault("An argument has one conclusion, and this would begin a second.", earlier)
    if re.search(rf"\b{_AUXILIARY}[\s,]+$", text[max(mark[0] - 20, 0) : mark[0]], re.IGNORECASE):
        raise _fault(f"The conclusion must begin with “{word}”, {_EXAMPLE}", mark)
    after = _sentences(text, mark[1], len(text), lexicon)
    if not after:
        raise _fault(f"No conclusion follows “{word}”.", mark)
    if len(after) > 1:
        raise _fault("The conclusion must be the last sentence, and this one follows it.", after[1])
    return Layout(text, _sentences(text, 0, mark[0], lexicon), after[0])


def _sentences(text: str, start: int, end: int, lexicon: Lexicon) -> list[Stretch]:
    """The sentences between two offsets. A label such as *2.*, or a lone comma, is skipped."""
    stretch = text[start:end]
    ends = {*sentence_ends(stretch, lexicon), *[match.end() for match in re.finditer(";", stretch)]}
    sentences = []
    offset = start
    for stop in [*sorted([start + length for length in ends]), end]:
        if _is_an_initial(text[offset:stop], text[stop:end], lexicon):
            message = "This may be an initial, which is not covered. A label is written “(A)”."
            raise _fault(message, _trimmed(text, offset, stop))
        if not _ONLY_A_LABEL.fullmatch(text, offset, stop):
            comma = re.compile(r"[\s,:]*").match(text, offset, stop)
            sentences.append(_trimmed(text, comma.end() if comma else offset, stop))
        offset = stop
    return sentences


def _is_an_initial(piece: str, rest: str, lexicon: Lexicon) -> bool:
    """To drop the *J.* of *J. Smith* as a label would make him the same as *K. Smith*."""
    following = re.match(r"\s*([^\W\d]+)", rest)
    if not (re.fullmatch(r"[\s,]*[A-Z]\.", piece) and following and following[1][0].isupper()):
        return False
    entries = lexicon.starting_with(following[1].casefold())
    return all([entry.lemma[0].isupper() for entry in entries])


def _trimmed(text: str, start: int, end: int) -> Stretch:
    part = text[start:end]
    return end - len(part.lstrip()), start + len(part.rstrip())


def _fault(message: str, place: Stretch | None = None) -> NoReadingError:
    return NoReadingError(Problem("syntax", message, (Suspect(*place),) if place else ()))
