"""What a theory must provide. Everything above the theories relies on this alone."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Self

from scopelab.base.errors import Diagnostic, UsageError
from scopelab.base.limits import Budget
from scopelab.composition.denotations import Denotation
from scopelab.figures.shapes import Figure
from scopelab.grammar.indices import refuse_coindexing
from scopelab.grammar.lexicon import Entry, Lexicon
from scopelab.grammar.pasted import attempts
from scopelab.grammar.preferences import Ranking
from scopelab.grammar.problems import Guess, NoReadingError
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span, within
from scopelab.grammar.switches import Switch
from scopelab.grammar.tables import Table
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.canonical import meaning_key
from scopelab.logic.export import is_extensional
from scopelab.logic.inference import check
from scopelab.logic.reader import read_term
from scopelab.logic.reduction import normalise
from scopelab.logic.stepping import Unreduced
from scopelab.logic.terms import Term
from scopelab.logic.types import T

# Among the switches, this says that the sentence is part of an argument.
IN_AN_ARGUMENT = "in an argument"


class Contrast(NamedTuple):
    """How a reading takes the `phrase` at some `word`: `lifted`, as `collective`.

    A reading that says nothing of that word is called `otherwise`, if that is not empty.
    """

    word: int
    phrase: str
    label: str
    otherwise: str = ""


class Meaning(ABC):
    """One interpretation of a sentence.

    Every meaning is asked for its `formula` and `key`. The rest is asked only of those that are
    listed as readings, so it should be worked out on demand.

    `formula` is closed, and its constants and operators carry the positions of their words.
    Its derivations are numbered from 0.
    """

    formula: Term
    ranking: Ranking | None = None
    span: tuple[int, int] | None = None  # where a search found it, by character offsets

    def value(self) -> Any:
        """What it evaluates to, as JSON; None if it is not a program."""
        return None

    def is_spelt(self, written: Span) -> bool:
        """Whether an example's `reading` line means this."""
        budget = Budget()
        with within(written):
            term = check(read_term(written.text), T, (), {}, budget)
        return meaning_key(normalise(term, budget), budget) == self.key(budget)

    def key(self, budget: Budget) -> str:
        """Meanings with one key are one reading."""
        return meaning_key(self.formula, budget)

    def is_extensional(self) -> bool:
        return is_extensional(self.formula)

    def outline(self) -> Term:
        """The formula with each operator where its phrase takes scope, if that differs."""
        return self.formula

    def as_attached(self) -> Term:
        """The formula with each modifier beside what it goes with, if that differs."""
        return self.formula

    @abstractmethod
    def phrases(self) -> Mapping[int, tuple[int, int]]:
        """For each scope-taking word, the positions where its phrase starts and ends."""

    def has_pronouns(self) -> bool:
        """Whether an earlier sentence could change it."""
        return False

    def free(self) -> list[str]:
        """The pronouns that are left unbound."""
        return []

    def labels(self) -> list[str]:
        """What tells this reading from others, apart from scope."""
        return []

    def contrasts(self) -> list[Contrast]:
        """Further labels, each of which is given only if some other reading lacks it."""
        return []

    def guesses(self) -> list[Guess]:
        return []

    def entries_used(self) -> list[Entry] | None:
        """The lexical entry behind each word. None if the theory does not keep track."""
        return None

    def count(self) -> int:
        """How many derivations it has. 0 if they are not counted, and only one can be drawn."""
        return 0

    @abstractmethod
    def derivation(self, number: int, meanings: bool) -> Figure:
        """A derivation as its paper draws it, with or without the meaning of each step."""

    def unreduced(self, number: int) -> list[Unreduced]:
        """How a derivation's meaning is put together: at once, or for each of its steps."""
        return []

    def view(self, name: str, number: int, alike: Sequence[Self]) -> Figure | None:
        """One of the theory's own `views`, of the derivation with that `number`.

        `alike` are all the meanings of the reading. None if there is nothing to draw.
        """
        return None


class Parse(NamedTuple):
    """`meanings` come best first and on demand. They may repeat, and may raise `LimitError`.

    `cut` says why, if some derivations were not even counted. A bare proof term is no statement,
    so it has no paraphrase and no truth value. If the meanings do not tell which entries they
    used, `entries` are those that they could have.
    """

    sentence: Sentence
    derivations: int
    meanings: Iterator[Meaning]
    cut: str = ""
    warnings: tuple[Diagnostic, ...] = ()
    is_statement: bool = True
    entries: tuple[Entry, ...] = ()


class Training(NamedTuple):
    """How far training has got: its `statements` for the grammar file, and a `report` in words.

    `curve` has the accuracy after each round: on the examples learnt from, and on any held out.
    It `is_futile` if there was something to learn, and nothing came of it.
    """

    statements: tuple[str, ...]
    report: tuple[str, ...]
    curve: tuple[tuple[float, ...], ...] = ()
    heaviest: tuple[tuple[str, float], ...] = ()
    is_done: bool = True
    is_futile: bool = False


class Parser(ABC):
    """`lexicon` has every word that the parser knows."""

    lexicon: Lexicon
    reads_discourse = False

    @abstractmethod
    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        """Raises `NoReadingError` if there is no parse."""

    def picture(self, switches: Mapping[str, str]) -> Figure | None:
        """The grammar itself, if it can be drawn."""
        return None

    def denotation(self, entry: Entry) -> Denotation | None:
        """What an entry means, with `$` for its stem. None if it has no formula of its own."""
        return None

    def train(self, table: Table, switches: Mapping[str, str]) -> Iterator[Training]:
        """The result after each round. The grammar itself does not change."""
        raise UsageError("this theory has nothing to train; sepia and autolexical do")


class SentenceParser(Parser):
    """Takes a sentence as it is pasted. One that `binds` pronouns must obey its indices."""

    binds = False

    @abstractmethod
    def parse_sentence(
        self, sentence: Sentence, switches: Mapping[str, str], budget: Budget
    ) -> Parse: ...

    def parse(self, text: str, switches: Mapping[str, str], budget: Budget) -> Parse:
        problems = []
        for sentence, is_blamed in attempts(text, self.lexicon, self.reads_discourse):
            try:
                parse = self.parse_sentence(sentence, switches, budget)
            except NoReadingError as error:
                problems.append((is_blamed, error.problem))
                continue
            if not self.binds:
                refuse_coindexing(sentence)
            return parse
        raise NoReadingError(max(problems, key=lambda pair: pair[0])[1])


ON_REQUEST, AS_ARCS, UNDER_THE_DERIVATION = "on request", "as arcs", "under the derivation"


class View(NamedTuple):
    """A figure that only this theory has, which `Meaning.view` draws when given its `name`.

    `shown` says where the page puts it. One that is `AS_ARCS` over the sentence is a table whose
    one cell holds the arcs. A view named `steps` is what the page's Steps button shows.
    """

    name: str
    shown: str = ON_REQUEST


class Theory(NamedTuple):
    """`keywords` begin the statements that the theory reads itself. `compile` reports faults.

    `unit` is what its paper calls a derivation, and `source` cites the paper. Unless it
    `ranks` its own readings, it gets the switch `rank`. `training` describes its examples.
    If it `groups`, its readings are put in order of attachment, and otherwise keep their numbers.
    """

    keywords: tuple[str, ...]
    switches: tuple[Switch, ...]
    compile: Callable[[GrammarFile, Report], Parser]
    unit: str
    source: str
    ranks: bool = False
    has_scope: bool = True
    training: str = ""
    views: tuple[View, ...] = ()
    groups: bool = False
