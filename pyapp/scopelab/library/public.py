"""The public classes, as docs/interface.md describes them.

Each is a thin face on an internal object, and shows only what is promised to stay. The rest of the
program works with the internal objects, and never with these.
"""

from collections.abc import Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from scopelab.base.errors import Diagnostic
from scopelab.base.limits import DEFAULT_SECONDS
from scopelab.grammar.problems import Guess, Problem
from scopelab.library.loading import DEFAULT_LIMIT, LoadedGrammar, load_grammar, load_text
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.results.wording import headline

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import JudgedArgument, JudgedReading

_Internal = TypeVar("_Internal")


class _Face(Generic[_Internal]):
    def __init__(self, internal: _Internal) -> None:
        self._internal = internal


def behind(face: _Face[_Internal]) -> _Internal:
    """The internal object behind a public one, as in `behind(reading).meaning`. It may change."""
    return face._internal


class Reading(_Face[SentenceReading]):
    """One meaning of a sentence. Each field is worked out when it is first asked for."""

    @property
    def formula(self) -> str | None:
        """In NLTK's logic syntax; None if the meaning is not extensional."""
        return self._internal.formula

    @property
    def display(self) -> str:
        """The meaning as a textbook prints it."""
        return self._internal.display

    @property
    def scope(self) -> list[str]:
        """The phrases that take scope, widest first."""
        return list(self._internal.scope)

    @property
    def free(self) -> list[str]:
        """The pronouns that this reading leaves unbound."""
        return self._internal.free

    @property
    def labels(self) -> list[str]:
        """What each pronoun goes back to, and which phrases are *de dicto* or *de re*."""
        return self._internal.labels

    @property
    def presupposes(self) -> list[str]:
        """The formulas that a word such as *only* takes for granted."""
        return self._internal.presupposes

    @property
    def asserts(self) -> str:
        """The `display` without them."""
        return self._internal.asserts

    @property
    def assumes(self) -> list[str]:
        """The simplifications behind it, in words."""
        return self._internal.assumes

    @property
    def score(self) -> float | None:
        """Higher is better. None if the readings are not ranked."""
        return self._internal.score

    @property
    def penalties(self) -> dict[str, float] | None:
        """By constraint, unweighted."""
        return self._internal.penalties

    @property
    def value(self) -> Any:
        """What a program gave, as JSON. None in a theory of formulas."""
        return self._internal.value

    @property
    def span(self) -> list[int] | None:
        """Where a search found it: the offsets of its first character and of the one after."""
        return self._internal.span

    @property
    def paraphrase(self) -> str | None:
        """The reading in plain English, if there is a way to say it."""
        return self._internal.paraphrase

    @property
    def entails(self) -> list[int]:
        """The indexes of the other readings that follow from it."""
        return self._internal.relations()["entails"]

    @property
    def against(self) -> list[dict[str, Any]]:
        """For each reading that does not follow, a situation in which only this one is true."""
        return self._internal.relations()["against"]

    def as_json(self) -> dict[str, Any]:
        return self._internal.as_json()

    def draw(self, view: str = "derivation", format: str = "text", derivation: int = 1) -> str:
        """A view of one of its derivations, counting from 1; as text, svg or latex."""
        return self._internal.draw(view, format, derivation)

    def _repr_svg_(self) -> str:
        return self.draw(format="svg")

    def __repr__(self) -> str:
        return f"<Reading {self.display}>"


class Analysis(_Face[SentenceAnalysis]):
    """What a grammar makes of one input. The fields are those of the JSON output."""

    def __init__(self, internal: SentenceAnalysis) -> None:
        super().__init__(internal)
        self.input: str = internal.input
        self.grammar: str = internal.grammar
        self.derivations: int = internal.derivations
        self.readings: tuple[Reading, ...] = tuple(map(Reading, internal.readings))
        self.complete: bool = internal.complete
        self.problem: Problem | None = internal.problem
        self.warnings: tuple[Diagnostic, ...] = internal.warnings

    @property
    def guesses(self) -> tuple[Guess, ...]:
        """What the readings assume about unknown words."""
        return self._internal.guesses

    def as_json(self, explain: bool = False) -> dict[str, Any]:
        """With `explain`, each reading also has its paraphrase and its relations to the others."""
        return self._internal.as_json(explain)

    def _repr_html_(self) -> str:
        from scopelab.library.notebook import analysis_html

        return analysis_html(self._internal)

    def __repr__(self) -> str:
        return f"<Analysis of {self.input!r}: {headline(self._internal)}>"


class ArgumentReading(_Face["JudgedReading"]):
    """One reading of the premises with one of the conclusion. The fields are those of the JSON."""

    def __init__(self, internal: "JudgedReading") -> None:
        super().__init__(internal)
        self.premises: str = internal.premises.display
        self.conclusion: str = internal.conclusion.display
        self.verdict: str = internal.verdict
        self.reason: str | None = internal.reason
        self.assumes: list[str] = internal.assumes

    @property
    def against(self) -> dict[str, Any] | None:
        """A situation in which the premises are true and the conclusion is false."""
        return self._internal.against()

    def as_json(self) -> dict[str, Any]:
        return self._internal.as_json()

    def draw(self, view: str | None = None, format: str = "text") -> str:
        """`proof`, `against` or `support`, or else what shows the verdict.

        The format is text, svg or latex; or tptp, for the argument as a problem for a prover.
        """
        return self._internal.draw(view, format)

    def __repr__(self) -> str:
        return f"<ArgumentReading {self.premises} ∴ {self.conclusion}: {self.verdict}>"


class Argument(_Face["JudgedArgument"]):
    """What a grammar makes of an argument. The fields are those of the JSON output."""

    def __init__(self, internal: "JudgedArgument") -> None:
        super().__init__(internal)
        self.input: str = internal.input
        self.grammar: str = internal.grammar
        self.complete: bool = internal.complete
        self.problem: Problem | None = internal.problem
        self.readings: tuple[ArgumentReading, ...] = tuple(map(ArgumentReading, internal.readings))
        self.guesses: tuple[Guess, ...] = internal.guesses
        self.verdict: str | None = internal.verdict

    def as_json(self) -> dict[str, Any]:
        return self._internal.as_json()

    def _repr_html_(self) -> str:
        from scopelab.library.notebook import argument_html

        return argument_html(self._internal)

    def __repr__(self) -> str:
        return f"<Argument {self.input!r}: {self.problem.kind if self.problem else self.verdict}>"


class Grammar(_Face[LoadedGrammar]):
    """A checked grammar. Parsing never changes it."""

    def __init__(self, internal: LoadedGrammar) -> None:
        super().__init__(internal)
        self.name: str = internal.name
        self.title: str = internal.title
        self.theory: str = internal.theory_name
        self.source: str = internal.source
        self.warnings: tuple[Diagnostic, ...] = internal.warnings

    def parse(
        self,
        text: str,
        switches: Mapping[str, str] | None = None,
        *,
        limit: int = DEFAULT_LIMIT,
        seconds: float = DEFAULT_SECONDS,
    ) -> Analysis:
        """The first `limit` readings of `text` (0 for all) that are found within `seconds`."""
        return Analysis(self._internal.parse(text, switches or {}, limit, seconds))

    def follows(
        self,
        text: str,
        switches: Mapping[str, str] | None = None,
        *,
        limit: int = DEFAULT_LIMIT,
        seconds: float = DEFAULT_SECONDS,
    ) -> Argument:
        """Whether the sentence after *Therefore* follows from those before it, on each reading."""
        return Argument(self._internal.follows(text, switches or {}, limit, seconds))

    def __repr__(self) -> str:
        return f"<Grammar {self.name}>"


def load(grammar: str | PathLike[str]) -> Grammar:
    """A bundled grammar by its name, or a grammar file by its path."""
    return Grammar(load_grammar(grammar))


def loads(text: str, name: str = "grammar") -> Grammar:
    """A grammar from its text. It can include bundled grammars only."""
    return Grammar(load_text(text, name))
