"""All that a grammar file says to this theory, read and checked."""

from collections.abc import Mapping

from scopelab.base.text import unknown
from scopelab.composition.denotations import Denotation
from scopelab.grammar.categories import Atom
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import KEYWORDS as SHARED_KEYWORDS
from scopelab.grammar.lexicon import Conditions, Entry, holds
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span
from scopelab.logic.types import MT, E, T, Unknown, function, split
from scopelab.theories.towers import compounds, cues, effects, lexical_rules
from scopelab.theories.towers.compounds import Compounding
from scopelab.theories.towers.cues import Cue, Cues
from scopelab.theories.towers.defaults import Defaults, read_defaults
from scopelab.theories.towers.entries import Compiler, semantic_type
from scopelab.theories.towers.lexical_rules import LexicalRule
from scopelab.theories.towers.lowering import S
from scopelab.theories.towers.pronouns import Pronoun, read_pronouns
from scopelab.theories.towers.signs import Clauses
from scopelab.theories.towers.variants import Variants

_CLAUSES = ("goal", "tensed", "elides-after")
# In the order in which they are read.
_STATEMENTS = (
    *(
        cues.KEYWORD,
        "unmarked",
        *_CLAUSES,
        "adjunct",
        "pronoun",
        "constraint",
        "agreement",
        "ruled-out",
    ),
    *(compounds.KEYWORD, lexical_rules.KEYWORD),
)
_WHATEVER_THE_SWITCHES = (
    *("adjunct", "constraint", "agreement", "tensed", "elides-after"),
    *(compounds.KEYWORD, cues.KEYWORD),
)
KEYWORDS = (*SHARED_KEYWORDS, *_STATEMENTS)
_MAX_REMEMBERED = 256


class Fragment:
    """`constraints` says in words, for each feature that has one, what a clash in it breaks."""

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.lexicon = file.lexicon
        self.hidden = file.hidden
        self.pronouns: dict[str, Pronoun] = {}
        self.constraints: dict[str, str] = {}
        self.prohibitions: dict[str, str] = {}  # for a construction that is only sketched
        self.agreement: list[str] = []
        self.compoundings: list[Compounding] = []
        self._file = file
        self._compiler = compiler = Compiler(file, report)
        self._clauses: dict[str, tuple[Atom, ...]] = {"goal": (Atom(S),)}
        self._cues: list[Cue] = []
        self._adjuncts: set[str] = set()
        self._defaults: list[tuple[Conditions, Atom]] = []
        self._rules: list[tuple[Conditions, LexicalRule]] = []
        self._silent: dict[tuple[object, ...], list[Entry]] = {}
        self._variants: dict[tuple[object, ...], Variants] = {}
        ours = [line for line in file.declarations if line.keyword in _STATEMENTS]
        for keyword, rest, conditions in sorted(ours, key=lambda line: _STATEMENTS.index(line[0])):
            with report.reading(rest):
                if conditions and keyword in _WHATEVER_THE_SWITCHES:
                    raise rest.error(f"“{keyword}” cannot depend on a switch")
                self._read(keyword, rest, conditions)
        special = (*compiler.names.terms, *" ".join(effects.VOCABULARY).replace("-", " ").split())
        self._types = compiler.names.types
        self._templates = Compiled(file, compiler.definition, special, report)
        shapes = {name: split(type_) for name, type_ in compiler.names.types.items()}
        arities = {name: len(arguments) for name, (arguments, end) in shapes.items() if end == T}
        self.quantifiers = frozenset(
            [name for name, shape in shapes.items() if shape == ([function(E, T)], T)]
        )
        goals, tensed, auxiliaries = [self._clauses.get(keyword, ()) for keyword in _CLAUSES]
        self.clauses = Clauses(
            goals, arities, frozenset(self._adjuncts), goals + tensed, auxiliaries
        )
        self.cues = Cues(self._cues)
        self.tenses = frozenset(file.postulates.tenses)
        self._cued_rules = [rule for _, rule in self._rules if rule.declared.cues]
        self._conditions = list({when: None for when, _ in (*self._rules, *self._defaults)})

    def denotation(self, entry: Entry) -> Denotation | None:
        """Its type has Mt for every clause."""
        template = self._templates[entry.definition]
        clauses: list[Unknown] = []
        type_ = semantic_type(template.category, self._types, clauses)
        for clause in clauses:
            clause.found = MT
        return Denotation(template.meaning, type_)

    def variants(
        self, switches: Mapping[str, str], with_rare: bool, cued: frozenset[str]
    ) -> Variants:
        are_cued = [rule.declared.cues <= cued for rule in self._cued_rules]
        key = with_rare, *are_cued, *[holds(when, switches) for when in self._conditions]
        if key not in self._variants:
            rules = [
                rule
                for when, rule in self._rules
                if holds(when, switches) and rule.declared.cues <= cued
            ]
            defaults = Defaults([atom for when, atom in self._defaults if holds(when, switches)])
            uncued = self.variants(switches, with_rare, frozenset()) if any(are_cued) else None
            self._variants[key] = Variants(self._templates, rules, defaults, with_rare, uncued)
        return self._variants[key]

    def silent(
        self, switches: Mapping[str, str], cued: frozenset[str], are_elided: bool
    ) -> list[Entry]:
        """The silent entries that those cues call for."""
        key = tuple(switches.items()), cued, are_elided
        if key not in self._silent:
            if len(self._silent) > _MAX_REMEMBERED:
                self._silent.clear()
            self._silent[key] = [
                entry
                for entry in self.lexicon.silent(switches)
                if cues.cues_of(entry.definition) <= cued
                and cues.is_elided(entry.definition) == are_elided
            ]
        return self._silent[key]

    def _read(self, keyword: str, rest: Span, when: Conditions) -> None:
        names, forms = self._compiler.names, self._file.forms
        marks = [*forms, *[value for values in self._file.features.values() for value in values]]
        match keyword:
            case "unmarked":
                self._defaults += [(when, atom) for atom in read_defaults(rest, names)]
            case "goal" | "tensed" | "elides-after":
                self._clauses[keyword] = tuple(map(self._clause, rest.items() or [rest]))
            case cues.KEYWORD:
                self._cues += cues.read_cues(rest, marks)
                self._compiler.cues.update([cue.name for cue in self._cues])
            case "adjunct":
                self._adjunct(rest)
            case "pronoun":
                self.pronouns |= read_pronouns(rest, names)
            case "constraint":
                self._constraint(rest)
            case "ruled-out":
                name, text = _with_its_text(rest, "a construction", "why it is ruled out")
                self.prohibitions[name.text] = text
            case "agreement":
                self.agreement += self._features(rest)
            case compounds.KEYWORD:
                self.compoundings.append(compounds.read_compounding(rest, marks))
            case _:
                self._rules.append((when, lexical_rules.read_rule(rest, self._compiler, forms)))

    def _clause(self, written: Span) -> Atom:
        clause = self._compiler.names.category(written)
        if not isinstance(clause, Atom) or clause.name != S:
            raise written.error("expected S, with the features of a whole sentence")
        return clause

    def _adjunct(self, rest: Span) -> None:
        for item in rest.items() or [rest]:
            atom = self._compiler.names.category(item)
            if not isinstance(atom, Atom) or atom.name in self._compiler.built_in:
                raise item.error("expected an atom that the grammar has declared for adjuncts")
            self._adjuncts.add(atom.name)

    def _constraint(self, rest: Span) -> None:
        """constraint num : A verb agrees with its subject."""
        features, text = _with_its_text(rest, "a feature", "what a clash in that feature breaks")
        self.constraints |= dict.fromkeys(self._features(features), text)

    def _features(self, written: Span) -> list[str]:
        features = written.items() or [written]
        for feature in features:
            if feature.text not in self._file.features:
                raise feature.error(unknown("feature", feature.text, self._file.features))
        return [feature.text for feature in features]


def _with_its_text(statement: Span, subject: str, purpose: str) -> tuple[Span, str]:
    name, text = statement.cut(":")
    if not (text and text.text):
        raise statement.error(f"expected {subject}, “:” and {purpose}")
    return name, " ".join(text.text.split())
