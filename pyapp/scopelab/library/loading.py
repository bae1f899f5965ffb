"""From a name, a path or text to a grammar that parses."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from scopelab import theories
from scopelab.base.errors import GrammarError, LimitError, UsageError
from scopelab.base.limits import DEFAULT_SECONDS, Budget, allow_deep_recursion
from scopelab.base.memory import without_collection
from scopelab.grammar import files, foreign, preferences
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.reader import GrammarFile, read_grammar, theory_of, ways_to_read
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch, settings
from scopelab.results.analysis import Analysis, Wanted, collect, limit_problem, rank

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import Argument

DEFAULT_LIMIT = 200
_DETAIL, _FULL = "detail", "full"  # an argument may turn on what a textbook leaves out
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
        failures = []
        for any_case in (False,) if is_sound else ways_to_read(statements, keywords):
            faults = report.copy()
            if is_foreign:
                read = foreign.read_nltk(file.source, keywords, switches, faults)
            else:
                read = read_grammar(statements, file.source, keywords, switches, faults, any_case)
            try:
                self._compile(read._replace(is_sound=is_sound), keywords, faults)
                break
            except GrammarError as error:
                failures.append(error)
        else:
            raise min(failures, key=lambda error: len(error.diagnostics))
        self.title = self._file.title or name
        self.source = file.source.text

    def _compile(self, file: GrammarFile, keywords: tuple[str, ...], report: Report) -> None:
        self._file, self._parser = file, self._theory.compile(file, report)
        if set(preferences.KEYWORDS) <= set(keywords):
            self._preferences = preferences.read_preferences(file, report)
            self._file = file._replace(switches=(*file.switches, *self._preferences.switches()))
        if not file.is_sound:
            file.postulates.check(report)
        self.warnings = report.finish()

    def parse(
        self,
        text: str,
        switches: Mapping[str, str] | None = None,
        *,
        limit: int = DEFAULT_LIMIT,
        seconds: float = DEFAULT_SECONDS,
    ) -> Analysis:
        """The first `limit` readings of `text` (0 for all) that are found within `seconds`."""
        return self._analyse(text, switches or {}, Wanted(limit), Budget.for_input(seconds))

    def follows(
        self,
        text: str,
        switches: Mapping[str, str] | None = None,
        *,
        limit: int = DEFAULT_LIMIT,
        seconds: float = DEFAULT_SECONDS,
    ) -> "Argument":
        """Whether the sentence after *Therefore* follows from those before it, on each reading."""
        return self._argue(text, switches or {}, limit, Budget.for_input(seconds))

    @without_collection()
    def _argue(
        self, text: str, switches: Mapping[str, str], limit: int, budget: Budget
    ) -> "Argument":
        from scopelab.arguing.sides import Language
        from scopelab.arguing.verdicts import judge

        if not self._theory.has_scope:
            raise UsageError(f"“{self.name}” gives values and no formulas, so nothing follows")
        if limit < 0:
            raise UsageError("the limit must be 0 or more")
        chosen = settings(self._file.switches, switches)
        for switch in self._file.switches:
            if switch.name == _DETAIL and _FULL in switch.values:
                chosen = {**chosen, _DETAIL: _FULL}

        def parse(part: str, hints: Mapping[str, str], within: Budget) -> Analysis:
            return self._analyse(part, chosen, Wanted(limit, hints=hints), within)

        allow_deep_recursion()
        known = self._parser.lexicon, self._file.postulates, self._parser.reads_discourse
        return judge(text, Language(self.name, parse, *known), limit, budget)

    @without_collection()
    def _analyse(
        self, text: str, switches: Mapping[str, str], wanted: Wanted, budget: Budget
    ) -> Analysis:
        if wanted.limit < 0:
            raise UsageError("the limit must be 0 or more")
        chosen = settings(self._file.switches, switches)
        is_ranked = not self._theory.ranks and chosen[RANK.name] == "on"
        if is_ranked:  # ranking needs the scope tree of each
            wanted = wanted._replace(is_written=True)
        allow_deep_recursion()
        try:
            parse = self._parser.parse(text, {**chosen, **wanted.hints}, budget)
        except NoReadingError as error:
            return Analysis(text, self.name, problem=error.problem, warnings=error.problem.warnings)
        except (LimitError, MemoryError) as error:
            return Analysis(text, self.name, complete=False, problem=limit_problem(error))
        readings, complete, problem = collect(parse, wanted, budget)
        if is_ranked:
            rank(readings, self._preferences.under(chosen))
        lexicon = self._parser.lexicon if self._theory.has_scope and parse.is_statement else None
        found = parse.derivations, tuple(readings), complete, problem, parse.warnings
        return Analysis(text, self.name, *found, lexicon, budget, self._file.postulates)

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
