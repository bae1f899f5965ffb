"""All that a grammar file says to this theory, read and checked."""

from collections.abc import Mapping

from scopelab.base.text import unknown
from scopelab.grammar.categories import Atom
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import KEYWORDS as SHARED_KEYWORDS
from scopelab.grammar.lexicon import Conditions, holds
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span
from scopelab.logic.types import T, split
from scopelab.theories.towers import compounds, effects, lexical_rules
from scopelab.theories.towers.compounds import Compounding
from scopelab.theories.towers.defaults import Defaults, read_defaults
from scopelab.theories.towers.entries import Compiler
from scopelab.theories.towers.lexical_rules import LexicalRule
from scopelab.theories.towers.lowering import S
from scopelab.theories.towers.pronouns import Pronoun, read_pronouns
from scopelab.theories.towers.signs import Clauses
from scopelab.theories.towers.variants import Variants

# In the order in which they are read.
_STATEMENTS = (
    *("unmarked", "goal", "adjunct", "pronoun", "constraint", "agreement"),
    *(compounds.KEYWORD, lexical_rules.KEYWORD),
)
_WHATEVER_THE_SWITCHES = ("adjunct", "constraint", "agreement", compounds.KEYWORD)
KEYWORDS = (*SHARED_KEYWORDS, *_STATEMENTS)


class Fragment:
    """`constraints` says in words, for each feature that has one, what a clash in it breaks."""

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.lexicon = file.lexicon
        self.hidden = file.hidden
        self.pronouns: dict[str, Pronoun] = {}
        self.constraints: dict[str, str] = {}
        self.agreement: list[str] = []
        self.compoundings: list[Compounding] = []
        self._file = file
        self._compiler = compiler = Compiler(file, report)
        self._goal = Atom(S)
        self._adjuncts: set[str] = set()
        self._defaults: list[tuple[Conditions, Atom]] = []
        self._rules: list[tuple[Conditions, LexicalRule]] = []
        self._variants: dict[tuple[object, ...], Variants] = {}
        ours = [line for line in file.declarations if line.keyword in _STATEMENTS]
        for keyword, rest, conditions in sorted(ours, key=lambda line: _STATEMENTS.index(line[0])):
            with report.reading(rest):
                if conditions and keyword in _WHATEVER_THE_SWITCHES:
                    raise rest.error(f"“{keyword}” cannot depend on a switch")
                self._read(keyword, rest, conditions)
        special = (*compiler.names.terms, *" ".join(effects.VOCABULARY).replace("-", " ").split())
        self._templates = Compiled(file, compiler.definition, special, report)
        shapes = {name: split(type_) for name, type_ in compiler.names.types.items()}
        arities = {name: len(arguments) for name, (arguments, end) in shapes.items() if end == T}
        self.clauses = Clauses(self._goal, arities, frozenset(self._adjuncts))
        self._conditions = list({when: None for when, _ in (*self._rules, *self._defaults)})

    def variants(self, switches: Mapping[str, str], with_rare: bool) -> Variants:
        key = with_rare, *[holds(when, switches) for when in self._conditions]
        if key not in self._variants:
            rules = [rule for when, rule in self._rules if holds(when, switches)]
            defaults = Defaults([atom for when, atom in self._defaults if holds(when, switches)])
            self._variants[key] = Variants(self._templates, rules, defaults, with_rare)
        return self._variants[key]

    def _read(self, keyword: str, rest: Span, when: Conditions) -> None:
        names, forms = self._compiler.names, self._file.forms
        match keyword:
            case "unmarked":
                self._defaults += [(when, atom) for atom in read_defaults(rest, names)]
            case "goal":
                goal = names.category(rest)
                if not isinstance(goal, Atom) or goal.name != S:
                    raise rest.error("expected S, with the features of a whole sentence")
                self._goal = goal
            case "adjunct":
                self._adjunct(rest)
            case "pronoun":
                self.pronouns |= read_pronouns(rest, names)
            case "constraint":
                self._constraint(rest)
            case "agreement":
                self.agreement += self._features(rest)
            case compounds.KEYWORD:
                values = [value for values in self._file.features.values() for value in values]
                self.compoundings.append(compounds.read_compounding(rest, [*forms, *values]))
            case _:
                self._rules.append((when, lexical_rules.read_rule(rest, self._compiler, forms)))

    def _adjunct(self, rest: Span) -> None:
        for item in rest.items() or [rest]:
            atom = self._compiler.names.category(item)
            if not isinstance(atom, Atom) or atom.name in self._compiler.built_in:
                raise item.error("expected an atom that the grammar has declared for adjuncts")
            self._adjuncts.add(atom.name)

    def _constraint(self, rest: Span) -> None:
        """constraint num : A verb agrees with its subject."""
        features, text = rest.cut(":")
        if not (text and text.text):
            raise rest.error("expected a feature, “:” and what a clash in that feature breaks")
        self.constraints |= dict.fromkeys(self._features(features), " ".join(text.text.split()))

    def _features(self, written: Span) -> list[str]:
        features = written.items() or [written]
        for feature in features:
            if feature.text not in self._file.features:
                raise feature.error(unknown("feature", feature.text, self._file.features))
        return [feature.text for feature in features]
