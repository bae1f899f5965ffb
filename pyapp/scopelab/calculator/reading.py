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
from typing import NamedTuple, TypeAlias

from scopelab.base.errors import ReadError
from scopelab.base.rewriting import Rewritten
from scopelab.base.scanning import Token
from scopelab.base.text import did_you_mean, near_spellings
from scopelab.calculator.conventions import Conventions, Kind
from scopelab.calculator.inference import Inference
from scopelab.calculator.parsing import Bracketing, parse
from scopelab.calculator.respelling import respelt
from scopelab.calculator.scanning import plain_name, scan
from scopelab.calculator.symbols import PRIME, SIGNS, TRACE_NAME, Name
from scopelab.composition.denotations import Denotation
from scopelab.composition.matching import matched
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Free, Lam, Term, subterms
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import NUMBER, Function, T, Type, Unknown, resolve

MAX_CHARACTERS = 5_000
_LONGEST_CITATION = 40
_NEWER, OLDER = Bracketing(), Bracketing(is_older=True)
# The Calculator prints ¬∃x.[φ] ∧ ψ and ιx.[φ] = a without the brackets that its own reader needs.
_AS_PRINTED = Bracketing(ending=(op.NOT, op.IOTA))
_AS_IN_TEXTBOOKS = Bracketing(ending=(*op.QUANTIFIERS, op.IOTA))

# What each name is in the formulas of a file, which may have typed it on the spot or not at all.
Uses: TypeAlias = dict[str, dict[Kind, None]]


class _Request(NamedTuple):
    wanted: Type | None = None
    free: Mapping[str, Type] = {}
    is_an_answer: bool = False


class Language(NamedTuple):
    """The `conventions` at some line of a file, with the `uses` of names in the whole of it."""

    conventions: Conventions
    uses: Uses = {}  # noqa: RUF012 (it is only read)
    is_older: bool = False

    def read(self, text: str) -> Denotation:
        """A formula of the file itself."""
        return self._readings(text, _Request(), self._bracketings()[:3])[0]

    def needs_older_bracketing(self, text: str) -> bool:
        """Whether that alone makes it well-typed."""
        for bracketing in (_NEWER, OLDER):
            try:
                self._readings(text, _Request(), [bracketing])
            except ReadError:
                continue
            return bracketing.is_older
        return False

    def answers(self, text: str, wanted: Type | None, free: Mapping[str, Type]) -> list[Denotation]:
        """What a student may mean, with the file's own bracketing first."""
        return self._readings(text, _Request(wanted, free, True), self._bracketings())

    def _bracketings(self) -> list[Bracketing]:
        first, second = (OLDER, _NEWER) if self.is_older else (_NEWER, OLDER)
        return [first, _AS_PRINTED, second, _AS_IN_TEXTBOOKS]

    def _readings(
        self, text: str, request: _Request, bracketings: list[Bracketing]
    ) -> list[Denotation]:
        if len(text) > MAX_CHARACTERS:
            raise ReadError(f"the formula is over the limit of {MAX_CHARACTERS:,} characters")
        faults: dict[str, ReadError] = {}
        of_other_types = []
        for spelling, is_lenient in self._attempts(text, request):
            readings: dict[Denotation, None] = {}
            for bracketing in bracketings:
                if readings and bracketing.is_older:  # it could cut a variable off from its binder
                    continue
                try:
                    with spelling.placing_errors():
                        attempt = _Attempt(self, request, is_lenient)
                        reading = attempt.read(spelling.text, bracketing)
                except ReadError as error:
                    faults.setdefault(spelling.text, error)
                    continue
                if request.wanted is None or matched(reading.type, request.wanted, T):
                    readings[reading] = None
                else:
                    of_other_types.append(reading)
            if readings:
                return list(readings)
        if of_other_types:
            return of_other_types[:1]
        raise list(faults.values())[-1]

    def _attempts(self, text: str, request: _Request) -> Iterator[tuple[Rewritten, bool]]:
        """The Calculator's own signs and the declared types go first, so nothing overrides them."""
        as_typed = Rewritten.of(text)
        yield as_typed, False
        if request.is_an_answer:
            yield as_typed, True
            plain = respelt(text, {*self.conventions.kinds, *self.uses})
            if plain.text != text:
                yield plain, False
                yield plain, True


def note_uses(term: Term, uses: Uses) -> None:
    for part in subterms(term):
        name = part.hint if isinstance(part, Lam) else getattr(part, "name", None)
        if isinstance(name, Name) and name not in SIGNS:
            uses.setdefault(str(name), {})[Kind(name.type, isinstance(part, Lam | Free))] = None


class _Attempt:
    """One way to read a text, and the `Vocabulary` for it.

    The Calculator prints `f_<et>` as plain `f`. So if the attempt `is_lenient`, a name may have any
    type that the file gives it somewhere. It is left open, and `_choices` says what it may be.
    """

    def __init__(self, language: Language, request: _Request, is_lenient: bool) -> None:
        self._conventions, self._uses, _ = language
        self._request = request
        self._is_lenient = is_lenient
        self._inference = Inference()
        self._type_variables: dict[Type, Type] = {}
        self._choices: list[tuple[Token, Type, list[Type], bool]] = []
        self._traces: list[Name] = []

    def read(self, text: str, bracketing: Bracketing) -> Denotation:
        term, places = parse(scan(text, self._conventions, self._uses), self, bracketing)

        def cite(part: Term) -> tuple[str, int, int]:
            start, end, _ = places.get(id(part), (0, len(text), part))
            is_short = end - start <= _LONGEST_CITATION
            return (
                text[start:end] if is_short else text[start:][:_LONGEST_CITATION] + "…",
                start,
                end,
            )

        inference = self._inference
        term, type_ = inference.infer(term, cite)
        if self._request.wanted is not None:
            inference.unify(type_, self._request.wanted)
        self._choose()
        for trace in self._traces:
            inference.unify(trace.type, self._request.free.get(trace, trace.type))
        return Denotation(inference.finished(term), inference.settled(type_))

    def _choose(self) -> None:
        for token, type_, choices, is_variable in self._choices:
            if any(self._inference.unify(type_, self._opened(choice, {})) for choice in choices):
                continue
            # A variable may be of a type for which the file has no letter at all.
            if not is_variable or (choices and self._has_a_letter_for(type_)):
                raise token.error(f"“{token.text}” cannot be of type {show_angled(type_)}")

    def _has_a_letter_for(self, type_: Type) -> bool:
        kind = Kind(self._inference.settled(type_), True)
        is_used = any([kind in kinds for kinds in self._uses.values()])
        return (
            is_used
            or not isinstance(kind.type, Function)
            or kind in self._conventions.kinds.values()
        )

    def _opened(self, type_: Type, values: dict[Type, Type] | None = None) -> Type:
        return self._inference.opened(type_, self._type_variables if values is None else values)

    def _kinds(self, name: str) -> list[Kind]:
        """What the conventions say of it, and then, if that may count, what the file does."""
        declared = self._conventions.kind(name)
        kinds = [declared] if declared else []
        if self._is_lenient:
            kinds += list(self._uses.get(name) or self._uses.get(name.rstrip(PRIME), {}))
        return kinds

    def _any_of(self, token: Token, types: list[Type], is_variable: bool) -> Name:
        name = Name(plain_name(token.text), Unknown())
        self._choices.append((token, name.type, types, is_variable))
        return name

    def bound(self, token: Token, given: Type | None) -> Name:
        name = plain_name(token.text)
        kinds = self._kinds(name)
        types = [kind.type for kind in kinds if kind.is_variable]
        if given is not None:
            return Name(name, self._opened(given))
        if TRACE_NAME.fullmatch(name) and not types:
            self._traces.append(Name(name, Unknown()))
            return self._traces[-1]
        if kinds and not types:
            raise token.error(f"“{name}” is a constant here, so it cannot be bound")
        if self._is_lenient:
            return self._any_of(token, types, True)
        if not types:
            raise token.error(f"“{name}” is not declared as a variable")
        return Name(name, self._opened(types[0]))

    def unbound(self, token: Token, given: Type | None, is_applied: bool) -> Const:
        name = plain_name(token.text)
        kinds = self._kinds(name)
        if given is not None:
            is_free = self.is_variable(name) or name == self._conventions.world()
            return (Free if is_free else Const)(Name(name, self._opened(given)))
        if TRACE_NAME.fullmatch(name) and (name in self._request.free or not kinds):
            self._traces.append(Name(name, Unknown()))
            return Free(self._traces[-1])
        if (
            self._request.is_an_answer
            and not self._conventions.kind(name)
            and name not in self._uses
        ):
            # Many textbooks write a word's meaning with a prime, as in student′(x).
            bare = name.rstrip(PRIME)
            if (
                len(bare) > 1
                and bare != name
                and (bare in self._uses or self._conventions.kind(bare))
            ):
                return self.unbound(token._replace(text=bare), None, is_applied)
        if not kinds:
            return self._undeclared(token, is_applied)
        is_variable = kinds[0].is_variable
        if self._is_lenient:
            types = [kind.type for kind in kinds if kind.is_variable == is_variable]
            typed = self._any_of(token, types, False)
        else:
            typed = Name(name, self._opened(kinds[0].type, None if is_variable else {}))
        return Free(typed) if is_variable else Const(typed)

    def _undeclared(self, token: Token, is_applied: bool) -> Const:
        name = plain_name(token.text)
        uses = list(self._uses.get(name, ())) if self._request.is_an_answer else []
        if uses:  # so it is what the file makes of it, or else ill-typed
            types = [kind.type for kind in uses if kind.is_variable == uses[0].is_variable]
            typed = (
                self._any_of(token, types, False)
                if types[1:]
                else Name(name, self._opened(types[0], {}))
            )
            return Free(typed) if uses[0].is_variable else Const(typed)
        if is_applied:
            return Const(Name(name, Function(Unknown(), T)))
        near = did_you_mean(near_spellings(name, [*self._conventions.kinds, *self._uses]))
        raise token.error(f"“{name}” is not declared, so it has no type{'.' if near else ''}{near}")

    def is_variable(self, name: str) -> bool:
        kinds = self._kinds(name)
        return kinds[0].is_variable if kinds else TRACE_NAME.fullmatch(name) is not None

    def takes_numbers(self, name: str) -> bool:
        types = [resolve(kind.type) for kind in self._kinds(name)]
        return any([isinstance(type_, Function) and type_.argument == NUMBER for type_ in types])
