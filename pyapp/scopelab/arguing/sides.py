"""The readings of an argument's premises, and those of its conclusion."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from scopelab.arguing.tenses import in_one_tense
from scopelab.base.limits import Budget
from scopelab.explain.arguments.layout import Layout
from scopelab.explain.arguments.statements import Statement, cut_at
from scopelab.grammar.lexicon import HINT, Entry, Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.problems import Guess, NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import STOP, keys
from scopelab.logic import operators as op
from scopelab.logic.printer import show
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import Const, Term, map_constants, respelt
from scopelab.results.analysis import SentenceAnalysis
from scopelab.results.reading import SentenceReading
from scopelab.theories.contract import IN_AN_ARGUMENT


class Language(NamedTuple):
    """What an argument needs of a grammar. `parse` takes a text and hints for the lexicon."""

    name: str
    parse: Callable[[str, Mapping[str, str], Budget], SentenceAnalysis]
    lexicon: Lexicon
    postulates: Postulates
    reads_discourse: bool


class Side(NamedTuple):
    """One reading of all the premises, or of the conclusion: a statement for each part parsed."""

    statements: tuple[Statement, ...]
    readings: tuple[SentenceReading, ...]

    @property
    def formula(self) -> Term | None:
        return (
            op.conjoin([statement.closed() for statement in self.statements])
            if self.statements
            else None
        )

    @property
    def display(self) -> str:
        return show(self.formula) if self.formula else ""


class Reader:
    """Parses each sentence alone, unless a pronoun or an ellipsis may go back to an earlier one."""

    def __init__(self, layout: Layout, language: Language, budget: Budget) -> None:
        self.guesses: tuple[Guess, ...] = ()
        self.is_complete = True
        self.limit: Problem | None = None
        self._common_words: set[str] = set()  # those that some sentence has not taken for names
        self._entries: list[Entry] = []
        self._layout = layout
        self._language = language
        self._budget = budget
        self._hints: dict[str, str] = {}
        self._unparsed: NoReadingError | None = None
        self._statements: dict[SentenceReading, Statement] = {}

    def lexicon(self) -> Lexicon:
        """The grammar's, with any further words that the sentences have needed."""
        return self._language.lexicon.having_used(self._entries)

    def pairs(self) -> Iterator[tuple[Side, Side]]:
        *premises, conclusion = self._each_alone()
        # *Tully* is a name in *Tully sings*, so it is no adjective in *Cicero is Tully*. And what
        # is one in *Hesperus is Phosphorus* is no mass noun in *Phosphorus shines*.
        names = {guess.word for guess in self.guesses if guess.kind == "name"}
        if not names.isdisjoint(self._common_words):
            self._hints, self.guesses = {HINT + keys(name)[0]: "name" for name in names}, ()
            *premises, conclusion = self._each_alone()
        tenses = self._language.postulates.tenses
        if self._reads_discourse() and premises:
            if _looks_back(conclusion):
                [whole] = in_one_tense([self._together(has_conclusion=True)], tenses)
                return map(self._cut, whole)
            if any(map(_looks_back, premises[1:])):
                premises = [self._together(has_conclusion=False)]
        *premises, conclusion = in_one_tense([*premises, conclusion], tenses)
        return (
            (self._side(chosen[:-1]), self._side(chosen[-1:]))
            for chosen in product(*premises, conclusion)
        )

    def _reads_discourse(self) -> bool:
        return self._language.reads_discourse and self._language.lexicon.knows(STOP)

    def _each_alone(self) -> list[Sequence[SentenceReading]]:
        """The readings of each sentence. One such as *So does Bruno* has none by itself."""
        readings: list[Sequence[SentenceReading]] = []
        self._unparsed = None
        for stretch in (*self._layout.premises, self._layout.conclusion):
            try:
                readings.append(self._parse(self._layout.only(stretch)))
            except NoReadingError as error:
                if not (readings and error.problem.kind == "no-parse" and self._reads_discourse()):
                    raise
                self._unparsed = self._unparsed or error
                readings.append(())
        return readings

    def _together(self, has_conclusion: bool) -> Sequence[SentenceReading]:
        """The readings of the discourse. If it has none, a sentence with none is most to blame."""
        try:
            return self._parse(self._layout.discourse(has_conclusion))
        except NoReadingError as error:
            raise self._unparsed or error from None

    def _parse(self, text: str) -> Sequence[SentenceReading]:
        analysis = self._language.parse(text, {**self._hints, IN_AN_ARGUMENT: "yes"}, self._budget)
        if analysis.problem and not analysis.readings:
            if analysis.problem.kind == "no-parse" and self._layout.premises:
                message = f"In “{' '.join(text.split()).rstrip('.,;')}”: {analysis.problem.message}"
                raise NoReadingError(analysis.problem._replace(message=message))
            raise NoReadingError(analysis.problem)
        if analysis.lexicon is None:
            raise NoReadingError(Problem("syntax", f"“{text.strip()}” is not true or false."))
        statements = [
            reading for reading in analysis.readings if not is_question(reading.meaning.formula)
        ]
        if not statements:
            message = f"“{text.strip()}” is a question, and so is neither true nor false."
            place = Suspect(len(text) - len(text.lstrip()), len(text))
            raise NoReadingError(Problem("syntax", message, (place,)))
        guesses = (*self.guesses, *analysis.guesses)
        self.guesses = tuple({(guess.kind, guess.stem): guess for guess in guesses}.values())
        typed = {text[word.start : word.end] for word in analysis.readings[0].sentence.words}
        self._common_words |= typed - {
            guess.word for guess in analysis.guesses if guess.kind == "name"
        }
        self._common_words |= {guess.word for guess in analysis.guesses if guess.kind != "name"}
        for reading in analysis.readings:
            self._entries += reading.meaning.entries_used() or ()
        self.is_complete &= analysis.complete
        self.limit = self.limit or analysis.problem
        return statements

    def _cut(self, reading: SentenceReading) -> tuple[Side, Side]:
        """A reading of the whole argument as one discourse, cut into premises and conclusion."""
        words = reading.sentence.words
        start = len([word for word in words if word.start < self._layout.conclusion[0]])
        premises, conclusion = cut_at(self._statement(reading), start)
        return Side((premises,), (reading,)), Side((conclusion._replace(remarks=()),), ())

    def _side(self, readings: tuple[SentenceReading, ...]) -> Side:
        """Statements are kept, since each is used with every reading of the other sentences."""
        for reading in readings:
            if reading not in self._statements:
                self._statements[reading] = self._statement(reading)
        return Side(tuple([self._statements[reading] for reading in readings]), readings)

    def _statement(self, reading: SentenceReading) -> Statement:
        """A guessed plural takes the stem of its singular: *zombies* is not from *zomby*."""
        stems = {
            plural.stem: singular.stem
            for plural, singular in product(self.guesses, repeat=2)
            if plural.kind == singular.kind
            and plural.word.lower() in (f"{singular.stem}s", f"{singular.stem}es")
            and singular.word.lower() == singular.stem
        }

        def agreeing(constant: Const) -> Const:
            stem = stems.get(constant.name)
            return respelt(constant, stem, constant.word) if stem else constant

        meaning = reading.meaning
        formula = map_constants(meaning.formula, agreeing) if stems else meaning.formula
        remarks = [f"{label}." for label in reading.labels if " is free" in label]
        return Statement(
            formula,
            reading.sentence,
            meaning.phrases(),
            tuple(reading.free),
            tuple(remarks),
            reading.marks,
        )


def _looks_back(readings: Sequence[SentenceReading]) -> bool:
    return not readings or any([reading.meaning.has_pronouns() for reading in readings])
