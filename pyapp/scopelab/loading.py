"""From a name, a path or text to a grammar that parses."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from scopelab import theories
from scopelab.analysis import Analysis, collect, rank
from scopelab.errors import LimitError, UsageError
from scopelab.grammar import files, foreign, preferences
from scopelab.grammar.reader import read_grammar, theory_of
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch, settings
from scopelab.limits import DEFAULT_SECONDS, Budget, allow_deep_recursion, without_collection
from scopelab.problems import NoReadingError, Problem

DEFAULT_LIMIT = 200
RANK = Switch(
    "rank",
    ("off", "on"),
    "off",
    "Puts the likeliest scope first, by the scoring of autolexical grammar.",
)


class Grammar:
    """A checked grammar. Parsing never changes it."""

    @without_collection()
    def __init__(self, name: str, file: files.File, is_sound: bool = False) -> None:
        allow_deep_recursion()
        report = Report()
        is_foreign = foreign.is_nltk(file.source)
        statements = [] if is_foreign else files.statements(file, report)
        self.name = name
        self.theory = (
            foreign.NLTK
            if is_foreign
            else theory_of(statements, file.source, theories.NAMES, report)
        )
        self._theory = theory = theories.load_theory(self.theory)
        keywords, switches = theory.keywords, theory.switches
        if not theory.ranks:
            keywords, switches = (*keywords, *preferences.KEYWORDS), (*switches, RANK)
        if is_foreign:
            self._file = foreign.read_nltk(file.source, keywords, switches, report)
        else:
            self._file = read_grammar(statements, file.source, keywords, switches, report)
        self._parser = theory.compile(self._file._replace(is_sound=is_sound), report)
        if set(preferences.KEYWORDS) <= set(keywords):
            self._preferences = preferences.read_preferences(self._file, report)
            switches = (*self._file.switches, *self._preferences.switches())
            self._file = self._file._replace(switches=switches)
        self.warnings = report.finish()
        self.title = self._file.title or name
        self.source = file.source.text

    @without_collection()
    def parse(
        self,
        text: str,
        switches: Mapping[str, str] | None = None,
        *,
        limit: int = DEFAULT_LIMIT,
        seconds: float = DEFAULT_SECONDS,
    ) -> Analysis:
        """The first `limit` readings of `text` (0 for all) that are found within `seconds`."""
        if limit < 0 or not seconds > 0:
            raise UsageError("the limit must be 0 or more, and the seconds more than 0")
        chosen = settings(self._file.switches, switches or {})
        allow_deep_recursion()
        budget = Budget(seconds)
        try:
            parse = self._parser.parse(text, chosen, budget)
        except NoReadingError as error:
            return Analysis(text, self.name, problem=error.problem, warnings=error.problem.warnings)
        except LimitError as error:
            return Analysis(text, self.name, complete=False, problem=Problem("limit", str(error)))
        readings, complete, problem = collect(parse, limit, budget)
        if not self._theory.ranks and chosen[RANK.name] == "on":
            rank(readings, self._preferences.under(chosen))
        lexicon = self._parser.lexicon if self._theory.has_scope and parse.is_statement else None
        found = parse.derivations, tuple(readings), complete, problem, parse.warnings
        return Analysis(text, self.name, *found, lexicon)

    def __repr__(self) -> str:
        return f"<Grammar {self.name}>"


def load(grammar: str | PathLike[str]) -> Grammar:
    """A bundled grammar by its name, or a grammar file by its path."""
    name = grammar if isinstance(grammar, str) else Path(grammar)
    return Grammar(str(name), files.open_grammar(name))


def load_for_one_use(grammar: str) -> Grammar:
    """Quicker to start: the entries of a bundled grammar are read only as they are wanted."""
    return Grammar(grammar, files.open_grammar(grammar), grammar in files.bundled_names())


def loads(text: str, name: str = "grammar") -> Grammar:
    """A grammar from its text. It can include bundled grammars only."""
    return Grammar(name, files.from_text(text, name))
