"""Reads the statements of a Montague grammar: categories, rules, postulates and variables."""

import re
from collections.abc import Callable

from scopelab.base.limits import Budget
from scopelab.base.text import unknown
from scopelab.composition.denotations import Denotation
from scopelab.grammar.categories import Atom
from scopelab.grammar.compiled import Compiled
from scopelab.grammar.declarations import Declarations
from scopelab.grammar.features import IDENTIFIER, Features, read_label
from scopelab.grammar.lexicon import Conditions, Definition, Entry
from scopelab.grammar.reader import GrammarFile
from scopelab.grammar.source import Report, Span, within
from scopelab.grammar.tokenizer import keys
from scopelab.grammar.words import assignment, name_of
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Lam, Term, Var, map_subterms, operator, subterms
from scopelab.logic.types import INDEX, E, T, Type, function
from scopelab.theories.ptq.rules import BOUND, SENTENCE, Arc, Basic, Literal, Postulate, Rule

KEYWORDS = (
    "category",
    "term",
    "rule",
    "quantify",
    "variable",
    "antecedent",
    "inflection",
    "postulate",
)
_ARC = re.compile(r'["“][^"“”]*["”]|[^\s["“]+(?:\[[^]]*\])?|\S')
_SLASHED = re.compile(rf"({IDENTIFIER})\s*//?\s*({IDENTIFIER})")
_ARROW = re.compile("→|[-–—]>")
_MAX_ARCS = 12


class Fragment:
    """A grammar's rules and basic expressions.

    `term` names the category of terms, and `variable` is the translation of heₙ. `literals` are
    entries for the words that rules add. `antecedents` gives, for a pronoun's feature and value,
    the values that its antecedent may have. `postulates` go by category and stem; under the empty
    stem is the one for the category's other words.
    """

    def __init__(self, file: GrammarFile, report: Report) -> None:
        self.rules: list[Rule] = []
        self.quantifications: list[Rule] = []
        self.postulates: dict[tuple[str, str], Postulate | None] = {}
        self.literals: list[Entry] = []
        self.term = ""
        self.variable: Term = Const("")
        self.variable_forms: list[tuple[str, Features]] = []
        self.antecedents: dict[tuple[str, str], frozenset[str]] = {}
        self.inflection = ""
        self._features = file.features
        self._budget = Budget()
        terms = tuple(
            declaration for declaration in file.declarations if declaration.keyword == "term"
        )
        self._names = Declarations(file._replace(declarations=terms), {SENTENCE: T, "e": E}, report)
        settings: dict[str, Callable[[Span], None]] = {
            "category": self._category,
            "variable": self._variable,
            "antecedent": self._antecedent,
            "inflection": self._inflection,
            "postulate": self._postulate,
        }
        rules = {"rule": self._rule, "quantify": self._quantification}
        for keyword, rest, conditions in sorted(
            file.declarations, key=lambda declaration: declaration.keyword in rules
        ):
            with report.reading(rest):
                if keyword in rules:
                    rules[keyword](rest, conditions)
                elif conditions:
                    raise rest.error(f"“{keyword}” cannot depend on a switch")
                elif keyword in settings:
                    settings[keyword](rest)
        special = {*self._names.terms, "pronoun"}
        self.basics = Compiled(
            file._replace(is_sound=False),
            lambda definition, _: self._basic(definition),
            special,
            report,
        )
        self.definitions = frozenset(file.definitions)

    def denotation(self, entry: Entry) -> Denotation | None:
        basic = self.basics[entry.definition] if entry.definition in self.definitions else None
        if not (basic and basic.translation):
            return None
        return Denotation(basic.translation, self._names.types[basic.category.name])

    def _category(self, rest: Span) -> None:
        """category IV := t/e        A/B and A//B have the type ⟨⟨s, f(B)⟩, f(A)⟩."""
        name, written = assignment(rest, "category IV := t/e")
        parts = _SLASHED.fullmatch(written.text)
        if not parts:
            raise written.error("expected two earlier categories with / or // between them")
        result, argument = (self._type(written.part(*parts.span(group))) for group in (1, 2))
        self._names.declare(name, function(function(INDEX, argument), result))

    def _variable(self, rest: Span) -> None:
        """variable he[nominative], him[accusative] := T : λx P. P{x}"""
        forms, body = assignment(rest, "variable he, him[accusative] := T : λx P. P{x}")
        category, translation = _with_translation(body)
        self.variable = self._translation(
            translation, function(function(INDEX, E), self._type(category))
        )
        self.term = self._atom(category).name
        self.variable_forms = []
        for form in forms.items():
            with within(form):
                self.variable_forms.append(read_label(form.text, self._features))

    def _antecedent(self, rest: Span) -> None:
        """antecedent masc := masc, human"""
        pronoun, allowed = assignment(rest, "antecedent masc := masc, human")
        feature = next(
            (name for name, values in self._features.items() if pronoun.text in values), None
        )
        if feature is None:
            raise pronoun.error("expected the value of a feature")
        for value in allowed.items():
            if value.text not in self._features[feature]:
                raise value.error(
                    unknown(f"value of {feature},", value.text, self._features[feature])
                )
        self.antecedents[feature, pronoun.text] = frozenset(value.text for value in allowed.items())

    def _inflection(self, rest: Span) -> None:
        if rest.text not in self._features:
            raise rest.error(unknown("feature", rest.text, self._features))
        self.inflection = rest.text

    def _postulate(self, rest: Span) -> None:
        """postulate TV(conceive) := λ𝒫 x. $(˅x, 𝒫) : What it says.        (or `none`)"""
        head, body = assignment(rest, "postulate IV := λx. $(˅x)")
        category, words = head.cut("(")
        if words is not None and not words.text.endswith(")"):
            raise head.error("expected “)” after the words")
        stems = (
            [word.text for word in words.part(0, len(words.text) - 1).items()] if words else [""]
        )
        written, note = body.cut(":")
        postulate, type_ = None, self._type(category)
        if written.text != "none":
            text = " ".join(note.text.split()) if note else ""
            postulate = Postulate(self._translation(written, type_), text)
        for stem in stems:
            self.postulates[category.text, stem and op.constant_name(stem)] = postulate

    def _rule(self, rest: Span, conditions: Conditions) -> None:
        """rule S5 := IV → TV T[accusative] : λδ β. δ(˄β)"""
        name, body = assignment(rest, "rule S5 := IV → TV T : λδ β. δ(˄β)")
        path, written = _with_translation(body)
        arrow = _ARROW.search(path.text)
        labels = path.part(arrow.end() if arrow else 0)
        if not arrow or not labels.text:
            raise path.error("expected a category, “→”, and the arcs that lead to it")
        result = self._atom(path.part(0, arrow.start()))
        matches = _ARC.finditer(labels.text)
        arcs = tuple([self._arc(labels.part(*label.span()), conditions) for label in matches])
        if len(arcs) > _MAX_ARCS:
            raise labels.error(f"a path has at most {_MAX_ARCS} arcs")
        phrases = [arc.name for arc in arcs if isinstance(arc, Atom)]
        rule = self._made(name, result, arcs, phrases, written, conditions)
        if rule.binds and (len(phrases) < 2 or not self.term):
            raise written.error(f"a rule that binds {BOUND} needs two phrases, and a “variable”")
        short = [known for known in (*self.rules, rule) if len(known.arcs) == 1]
        taken = {known.arcs[0].name for known in short if isinstance(known.arcs[0], Atom)}
        if rule in short and taken & {known.result.name for known in short}:
            raise path.error("a path of one arc cannot take what another such path gives")
        self.rules.append(rule)

    def _quantification(self, rest: Span, conditions: Conditions) -> None:
        """quantify S14 := t : λα φ. α(˄λxₙ. φ)"""
        name, body = assignment(rest, f"quantify S14 := t : λα φ. α(˄λ{BOUND}. φ)")
        category, written = _with_translation(body)
        if not self.term:
            raise name.error("quantifying in needs a “variable” statement")
        result = self._atom(category)
        rule = self._made(name, result, (), [self.term, result.name], written, conditions)
        if not rule.binds:
            raise written.error(f"expected the translation to bind {BOUND}")
        self.quantifications.append(rule)

    def _made(
        self,
        name: Span,
        result: Atom,
        arcs: tuple[Arc, ...],
        phrases: list[str],
        written: Span,
        conditions: Conditions,
    ) -> Rule:
        """The rule, once its translation is checked against the types of its `phrases`."""
        types = [self._names.types[phrase] for phrase in (*phrases, result.name)]
        translation = self._translation(written, function(*types))
        body = translation
        for _ in phrases:
            if not isinstance(body, Lam):
                raise written.error("expected a λ for each phrase of the rule")
            body = body.body
        binders = [part for part in subterms(body) if isinstance(part, Lam)]
        binds = any(binder.hint in (BOUND, "x_n") for binder in binders)
        return Rule(name_of(name), result, arcs, _with_bound(translation), binds, conditions)

    def _arc(self, label: Span, conditions: Conditions) -> Arc:
        if label.text[0] not in '"“':
            return self._atom(label)
        spellings = tuple(" ".join(spelling.split()) for spelling in label.text[1:-1].split("/"))
        if not all(map(keys, spellings)):
            raise label.error("expected words between the quotes")
        definition = Definition(label, None)
        self.literals += [
            Entry(keys(spelling), definition, "", (), conditions) for spelling in spellings
        ]
        return Literal(spellings)

    def _basic(self, definition: Definition) -> Basic:
        """A word without a translation translates as a constant, with a prime."""
        category, written = self._atom(definition.category), definition.meaning
        if written is None:
            return Basic(category, Const(op.STEM + op.PRIME))
        if written.text != "pronoun":
            return Basic(category, self._translation(written, self._names.types[category.name]))
        if category.name != self.term:
            raise definition.category.error("a pronoun must have the category of the “variable”")
        return Basic(category, None)

    def _atom(self, written: Span) -> Atom:
        category = self._names.category(written)
        if not isinstance(category, Atom):
            raise written.error("expected a category's name; declare one as “category TV := IV/T”")
        return category

    def _type(self, written: Span) -> Type:
        return self._names.types[self._atom(written).name]

    def _translation(self, written: Span, type_: Type) -> Term:
        term = self._names.meaning(written, type_, self._budget)
        for part in subterms(term):
            if isinstance(part, App) and operator(part) in ("", op.DOWN):
                for arg in part.args[1:] if operator(part) else part.args:
                    if not isinstance(arg, Var) and operator(arg) != op.UP:
                        # λ-conversion into an intensional context is valid for no other argument.
                        raise written.error("a variable can be applied only to a variable or to ˄α")
        return term


def _with_translation(body: Span) -> tuple[Span, Span]:
    before, translation = body.cut(":")
    if translation is None:
        raise body.error("expected “:” and a translation")
    return before, translation


def _with_bound(term: Term) -> Term:
    """`term` with `x_n`, which is easier to type, spelt as `BOUND`."""
    if isinstance(term, Lam) and term.hint == "x_n":
        term = Lam(term.body, BOUND)
    return map_subterms(term, _with_bound)
