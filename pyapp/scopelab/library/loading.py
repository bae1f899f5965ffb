"""From a name, a path or text to a grammar that parses."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from scopelab import theories
from scopelab.base.errors import GrammarError, LimitError, UsageError
from scopelab.base.limits import DEFAULT_SECONDS, Budget, allow_deep_recursion
from scopelab.base.memory import without_collection
from scopelab.explain.simplifications import Simplifier
from scopelab.grammar import files, foreign, preferences
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.reader import GrammarFile, read_grammar, theory_of, ways_to_read
from scopelab.grammar.source import Report
from scopelab.grammar.switches import Switch, settings
from scopelab.results.analysis import (
    SentenceAnalysis,
    Wanted,
    collect,
    group,
    label_attachments,
    limit_problem,
    rank,
)

if TYPE_CHECKING:
    from scopelab.arguing.verdicts import JudgedArgument

DEFAULT_LIMIT = 200
_DETAIL, _FULL = "detail", "full"  # an argument may turn on what a textbook leaves out
RANK = Switch(
    "rank",
    ("off", "on"),
    "off",
    "Puts the likeliest scope first, by the scoring of autolexical grammar.",
)


class LoadedGrammar:
    """A grammar `file` that has been checked, with its `theory` and the `parser` made from it."""

    @without_collection()
    def __init__(self, name: str, file: files.File, is_sound: bool = False) -> None:
        allow_deep_recursion()
        report = Report()
        foreign_format = foreign.format_of(file.source)
        statements = [] if foreign_format else files.statements(file, report)
        self.name = name
        self.theory_name = foreign_format or theory_of(
            statements, file.source, theories.NAMES, report
        )
        self.theory = theory = theories.load_theory(self.theory_name)
        keywords, switches = theory.keywords, theory.switches
        if not theory.ranks:
            keywords, switches = (*keywords, *preferences.KEYWORDS), (*switches, RANK)
        failures = []
        for any_case in (False,) if is_sound else ways_to_read(statements, keywords):
            faults = report.copy()
            if foreign_format:
                read = foreign.read_foreign(file.source, keywords, switches, faults)
            else:
                read = read_grammar(statements, file.source, keywords, switches, faults, any_case)
            try:
                self._compile(read._replace(is_sound=is_sound), keywords, faults)
                break
            except GrammarError as error:
                failures.append(error)
        else:
            raise min(failures, key=lambda error: len(error.diagnostics))
        self.title = self.file.title or name
        self.source = file.source.text

    def _compile(self, file: GrammarFile, keywords: tuple[str, ...], report: Report) -> None:
        self.file, self.parser = file, self.theory.compile(file, report)
        if set(preferences.KEYWORDS) <= set(keywords):
            self.preferences = preferences.read_preferences(file, report)
            self.file = file._replace(switches=(*file.switches, *self.preferences.switches()))
        if not file.is_sound:
            file.postulates.check(report)
        self.warnings = report.finish()

    def parse(
        self, text: str, switches: Mapping[str, str], limit: int, seconds: float = DEFAULT_SECONDS
    ) -> SentenceAnalysis:
        return self.analyse(text, switches, Wanted(limit), Budget.for_input(seconds))

    def follows(
        self, text: str, switches: Mapping[str, str], limit: int, seconds: float = DEFAULT_SECONDS
    ) -> "JudgedArgument":
        return self.argue(text, switches, limit, Budget.for_input(seconds))

    @without_collection()
    def argue(
        self, text: str, switches: Mapping[str, str], limit: int, budget: Budget
    ) -> "JudgedArgument":
        from scopelab.arguing.sides import Language
        from scopelab.arguing.verdicts import judge

        if not self.theory.has_scope:
            raise UsageError(f"“{self.name}” gives values and no formulas, so nothing follows")
        if limit < 0:
            raise UsageError("the limit must be 0 or more")
        chosen = settings(self.file.switches, switches)
        for switch in self.file.switches:
            if switch.name == _DETAIL and _FULL in switch.values:
                chosen = {**chosen, _DETAIL: _FULL}

        def parse(part: str, hints: Mapping[str, str], within: Budget) -> SentenceAnalysis:
            return self.analyse(part, chosen, Wanted(limit, hints=hints), within)

        allow_deep_recursion()
        language = Language(
            self.name, parse, self.parser.lexicon, self.file.postulates, self.parser.reads_discourse
        )
        return judge(text, language, limit, budget)

    @without_collection()
    def analyse(
        self, text: str, switches: Mapping[str, str], wanted: Wanted, budget: Budget
    ) -> SentenceAnalysis:
        if wanted.limit < 0:
            raise UsageError("the limit must be 0 or more")
        chosen = settings(self.file.switches, switches)
        is_ranked = not self.theory.ranks and chosen[RANK.name] == "on"
        if is_ranked:  # ranking needs the scope tree of each
            wanted = wanted._replace(is_written=True)
        allow_deep_recursion()
        try:
            parse = self.parser.parse(text, {**chosen, **wanted.hints}, budget)
        except NoReadingError as error:
            return SentenceAnalysis(
                text, self.name, self.theory, problem=error.problem, warnings=error.problem.warnings
            )
        except (LimitError, MemoryError) as error:
            return SentenceAnalysis(
                text, self.name, self.theory, complete=False, problem=limit_problem(error)
            )
        simplifier = Simplifier(self.parser.lexicon, self.file.postulates, chosen)
        readings, complete, problem = collect(parse, wanted, simplifier, budget)
        lexicon = self.parser.lexicon if self.theory.has_scope and parse.is_statement else None
        if lexicon:
            used = [entry for reading in readings for entry in reading.meaning.entries_used() or ()]
            lexicon = lexicon.having_used(used or parse.entries)
            label_attachments(readings)
        if is_ranked:
            rank(readings, self.preferences.under(chosen))
        elif self.theory.groups:
            group(readings)
        return SentenceAnalysis(
            text,
            self.name,
            self.theory,
            derivations=parse.derivations,
            readings=tuple(readings),
            complete=complete,
            problem=problem,
            warnings=parse.warnings,
            lexicon=lexicon,
            budget=budget,
            postulates=self.file.postulates,
        )


def load_grammar(grammar: str | PathLike[str]) -> LoadedGrammar:
    """A bundled grammar by its name, or a grammar file by its path."""
    name = grammar if isinstance(grammar, str) else Path(grammar)
    return LoadedGrammar(str(name), files.open_grammar(name))


def load_for_one_use(grammar: str) -> LoadedGrammar:
    """Quicker to start: the entries of a bundled grammar are read only as they are wanted."""
    return LoadedGrammar(grammar, files.open_grammar(grammar), grammar in files.bundled_names())


def load_text(text: str, name: str) -> LoadedGrammar:
    """A grammar from its text. It can include bundled grammars only."""
    return LoadedGrammar(name, files.from_text(text, name))
