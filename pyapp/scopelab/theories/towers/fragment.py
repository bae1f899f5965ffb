"""All that a grammar file says to this theory, read and checked."""

from scopelab.base.text import unknown
from scopelab.grammar.categories import Atom
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import KEYWORDS as SHARED_KEYWORDS
from scopelab.grammar.lexicon import Definition, Entry, Match
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span
from scopelab.logic.types import T, split
from scopelab.theories.towers import effects, lexical_rules
from scopelab.theories.towers.defaults import Defaults
from scopelab.theories.towers.entries import Compiler, Template
from scopelab.theories.towers.lexical_rules import Derived, LexicalRule
from scopelab.theories.towers.lowering import S
from scopelab.theories.towers.pronouns import Pronoun, read_pronouns
from scopelab.theories.towers.signs import Clauses
from scopelab.theories.towers.words import Word, words_of

# In the order in which they are read.
_STATEMENTS = ("unmarked", "goal", "pronoun", "constraint", lexical_rules.KEYWORD)
KEYWORDS = (*SHARED_KEYWORDS, *_STATEMENTS)


class Fragment:
    """`constraints` says in words, for each feature that has one, what a clash in it breaks."""

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.lexicon = file.lexicon
        self.hidden = file.hidden
        self.pronouns: dict[str, Pronoun] = {}
        self.constraints: dict[str, str] = {}
        self._file = file
        self._compiler = compiler = Compiler(file, report)
        self._goal = Atom(S)
        self._defaults = Defaults()
        self._rules: list[LexicalRule] = []
        self._derived: dict[Definition, list[Derived]] = {}
        ours = [line for line in file.declarations if line.keyword in _STATEMENTS]
        for keyword, rest, conditions in sorted(ours, key=lambda line: _STATEMENTS.index(line[0])):
            with report.reading(rest):
                if conditions and keyword not in ("goal", "pronoun"):
                    raise rest.error(f"“{keyword}” cannot depend on a switch")
                self._read(keyword, rest)
        special = (*compiler.names.terms, *" ".join(effects.VOCABULARY).replace("-", " ").split())
        self._templates = Compiled(file, compiler.definition, special, report)
        shapes = {name: split(type_) for name, type_ in compiler.names.types.items()}
        arities = {name: len(arguments) for name, (arguments, end) in shapes.items() if end == T}
        self.clauses = Clauses(self._goal, arities)

    def words(self, matches: list[Match]) -> list[Word]:
        return words_of(matches, self._templates_for, self._defaults)

    def _templates_for(self, entry: Entry) -> list[Template]:
        """Its own; or, if that is a frame, those that the lexical rules give this form of it."""
        if entry.definition not in self._derived:
            template = self._templates[entry.definition]
            self._derived[entry.definition] = lexical_rules.words_from(template, self._rules)
        derived = self._derived[entry.definition]
        return [word.template for word in derived if word.fits(entry.form, entry.features)]

    def _read(self, keyword: str, rest: Span) -> None:
        match keyword:
            case "unmarked":
                self._defaults.read(rest, self._compiler.names)
            case "goal":
                goal = self._compiler.names.category(rest)
                if not isinstance(goal, Atom) or goal.name != S:
                    raise rest.error("expected S, with the features of a whole sentence")
                self._goal = goal
            case "pronoun":
                self.pronouns |= read_pronouns(rest, self._compiler.names)
            case "constraint":
                self._constraint(rest)
            case _:
                self._rules.append(lexical_rules.read_rule(rest, self._compiler, self._file.forms))

    def _constraint(self, rest: Span) -> None:
        """constraint num : A verb agrees with its subject."""
        features, text = rest.cut(":")
        if not (text and text.text):
            raise rest.error("expected a feature, “:” and what a clash in that feature breaks")
        for feature in features.items() or [features]:
            if feature.text not in self._file.features:
                raise feature.error(unknown("feature", feature.text, self._file.features))
            self.constraints[feature.text] = " ".join(text.text.split())
