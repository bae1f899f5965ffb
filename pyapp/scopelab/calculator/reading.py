"""Reads a formula under a file's conventions, as its teacher or a student wrote it.

>>> from scopelab.calculator.conventions import DEFAULT
>>> from scopelab.logic.type_notation import show_angled
>>> language = Language(DEFAULT)
>>> show_angled(language.read("LyLx[R(x,y)]").type)
'⟨e,⟨e,t⟩⟩'
>>> show_angled(language.read("Ly.R(a,y) (b)").type)
't'

The second is ill-typed if the binder reaches to the end, so it has the older bracketing.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from scopelab.base.errors import ReadError, ScopelabError
from scopelab.base.rewriting import Rewritten
from scopelab.calculator.brackets import AS_IN_TEXTBOOKS, AS_PRINTED, NEWER, OLDER, Bracketing
from scopelab.calculator.conventions import Conventions
from scopelab.calculator.parsing import parse
from scopelab.calculator.respelling import respelt
from scopelab.calculator.scanning import scan
from scopelab.calculator.vocabulary import Request, Uses, Vocabulary, note_uses
from scopelab.composition.denotations import Denotation
from scopelab.composition.matching import matched
from scopelab.logic.terms import Term
from scopelab.logic.types import T, Type

MAX_CHARACTERS = 5_000
_LONGEST_CITATION = 40


class Language(NamedTuple):
    """The `conventions` at some line of a file, with the `uses` of names in the whole of it."""

    conventions: Conventions
    uses: Uses = {}  # noqa: RUF012 (the default is only read)
    is_older: bool = False

    def knowing(self, term: Term) -> "Language":
        """With the names in `term` too, which a student's own entry may have brought in."""
        uses = dict(self.uses)
        note_uses(term, uses)
        return self._replace(uses=uses)

    def read(self, text: str) -> Denotation:
        """A formula of the file itself."""
        return self._readings(text, Request())[0][0]

    def needs_older_bracketing(self, text: str) -> bool:
        """Whether that alone makes it well-typed."""
        try:
            return self._readings(text, Request())[0][1].is_older
        except ScopelabError:
            return False

    def answers(self, text: str, wanted: Type | None, free: Mapping[str, Type]) -> list[Denotation]:
        """What a student may mean, with the file's own bracketing first."""
        readings = self._readings(text, Request(wanted, free, is_an_answer=True))
        return list(dict.fromkeys([reading for reading, _ in readings]))

    def _readings(self, text: str, request: Request) -> list[tuple[Denotation, Bracketing]]:
        """Those of the type that is wanted, if there are any."""
        if len(text) > MAX_CHARACTERS:
            raise ReadError(f"the formula is over the limit of {MAX_CHARACTERS:,} characters")
        first, second = (OLDER, NEWER) if self.is_older else (NEWER, OLDER)
        faults: dict[str, ReadError] = {}
        of_other_types = []
        for spelling, attempt in self._attempts(text, request):
            readings: list[tuple[Denotation, Bracketing]] = []
            for bracketing in first, AS_PRINTED, second, AS_IN_TEXTBOOKS:
                # The older one may cut a variable off from its binder, so it is a last resort.
                if readings and (bracketing.is_older or request.wanted is None):
                    continue
                try:
                    with spelling.placing_errors():
                        reading, is_the_only = self._reading(spelling.text, attempt, bracketing)
                except ReadError as error:
                    faults.setdefault(spelling.text, error)
                    continue
                if request.wanted is None or matched(reading.type, request.wanted, T):
                    readings.append((reading, bracketing))
                else:
                    of_other_types.append((reading, bracketing))
                if readings and is_the_only:
                    break
            if readings:
                return readings
        if of_other_types:
            return of_other_types[:1]
        raise list(faults.values())[-1]

    def _attempts(self, text: str, request: Request) -> Iterator[tuple[Rewritten, Request]]:
        """The Calculator's own signs and the declared types go first, so nothing overrides them."""
        as_typed, lenient = Rewritten.of(text), request._replace(is_lenient=True)
        yield as_typed, request
        if request.is_an_answer:
            yield as_typed, lenient
            plain = respelt(text, {*self.conventions.kinds, *self.uses})
            if plain.text != text:
                yield plain, request
                yield plain, lenient

    def _reading(
        self, text: str, request: Request, bracketing: Bracketing
    ) -> tuple[Denotation, bool]:
        """With whether each quantifier clearly ends where it does."""
        vocabulary = Vocabulary(self.conventions, self.uses, request)
        parsed = parse(scan(text, self.conventions, self.uses), vocabulary, bracketing)

        def cite(part: Term) -> tuple[str, int, int]:
            start, end, _ = parsed.places.get(id(part), (0, len(text), part))
            cut = min(end, start + _LONGEST_CITATION)
            return text[start:cut] + ("…" if cut < end else ""), start, end

        inference = vocabulary.inference
        term, type_ = inference.infer(parsed.term, cite)
        vocabulary.settle(type_)
        return Denotation(inference.finished(term), inference.settled(type_)), parsed.is_clear
