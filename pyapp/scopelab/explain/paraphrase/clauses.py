"""Says the operators of a formula, widest first, and brackets whatever could be misread.

An operator that comes before its clause reaches to the end of the sentence, or of its brackets.
A clause whose operator is in its middle does not show where it starts, so after another operator
it is bracketed:

    because(¬leave(john), p)      John does not leave, and the reason is that p.
    ¬because(leave(john), p)      It is not true that (John leaves, and the reason is that p).
"""

from collections import Counter
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from scopelab.explain.paraphrase.atoms import (
    UNSAID,
    Variable,
    headed_by,
    nonfinite_of,
    predicate_of,
    takes_scope,
)
from scopelab.explain.paraphrase.nouns import Noun, is_mass, noun_of
from scopelab.explain.paraphrase.phrases import Phrases, Quantifier
from scopelab.explain.paraphrase.predicates import has_modifiers
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.grammar.phrasing import Pattern
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque
from scopelab.logic.signature import body_of
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, substitute, subterms

_CONNECTIVES = {op.OR: "or", op.IFF: "iff"}
_SCOPE_TAKERS = (op.NOT, op.IMPLIES, op.OR, op.ALL, *op.DETERMINERS)
_SOUGHT = Const("{sought}")  # the property P in seek(ada, λP. ∃x[unicorn(x) ∧ P(x)])


class Build(Enum):
    SIMPLE = auto()  # Ada sings
    PREFIX = auto()  # it is not true that …
    INFIX = auto()  # … and …


class Clause(NamedTuple):
    text: str
    build: Build


class Clauses:
    def __init__(self, formula: Term, wording: Wording) -> None:
        self._wording = wording
        self._phrases = Phrases(wording, self._enclosed)
        self._uses = Counter(map(operator, subterms(formula)))

    def clause(self, term: Term, is_widest: bool = False) -> Clause:
        """If `term` `is_widest`, it is under no operator but ∧ and ∃."""
        if (simple := self._phrases.simple(term)) is not None:
            return Clause(simple, Build.SIMPLE)
        if has_modifiers(term) and (fronted := self._phrases.simple(term, may_front=True)):
            return Clause(fronted, Build.PREFIX)
        if isinstance(term, Const):
            return Clause(self._wording.frame("true", word=term.name), Build.SIMPLE)
        if not isinstance(term, App):
            raise UnsayableError
        if quantifier := self._phrases.determiner(term):
            return self._determiner(quantifier)
        match name := operator(term):
            case op.NOT:
                return self._negation(term.args[0])
            case op.EXISTS:
                return self._existential(term, is_widest)
            case op.ALL:
                return self._universal(term)
            case op.AND:
                return self._conjunction(op.conjuncts(term), is_widest)
            case op.IMPLIES:
                return self._conditional(*term.args)
            case op.OR | op.IFF:
                return self._framed(_CONNECTIVES[name], {"p": term.args[0], "q": term.args[1]})
        if clause := self._opaque(term):
            return clause
        raise UnsayableError

    # Brackets

    def _bracketed(self, clause: Clause) -> str:
        return self._wording.frame("brackets", p=clause.text)

    def _enclosed(self, term: Term) -> str:
        """For a place that more words follow, so that it must be plain where the clause ends."""
        clause = self.clause(term)
        return clause.text if clause.build is Build.SIMPLE else self._bracketed(clause)

    def _final(self, term: Term) -> str:
        """For the last place after an operator, where it must be plain how far that reaches."""
        conjuncts = op.conjuncts(term)
        if len(conjuncts) == 2 and not self._phrases.with_one_subject(conjuncts):
            first, second = self._simple_first(conjuncts)
            return self._framed("both", {"p": first, "q": second}).text
        clause = self.clause(term)
        return self._bracketed(clause) if clause.build is Build.INFIX else clause.text

    def _framed(self, frame: str, clauses: Mapping[str, Term], **texts: str) -> Clause:
        return self._filled(self._wording.frame_pattern(frame), clauses, texts)

    def _filled(
        self,
        pattern: Pattern,
        clauses: Mapping[str, Term],
        texts: Mapping[str, str],
        word: str = "",
    ) -> Clause:
        """Where a clause stands in the pattern decides whether it needs brackets."""
        slots = dict(texts)
        for slot, term in clauses.items():
            if not pattern.ends_with(slot):
                slots[slot] = self._enclosed(term)
            elif word and len(texts) + len(clauses) > 1 and has_modifiers(term):
                # Or else *Ada says that Bruno sings in Paris* could tell where she says it.
                slots[slot] = self._bracketed(self.clause(term))
            else:
                slots[slot] = self._final(term)
        is_infix = any(map(pattern.starts_with, clauses))
        return Clause(
            self._wording.fill(pattern, slots, word), Build.INFIX if is_infix else Build.PREFIX
        )

    # Connectives

    def _negation(self, term: Term) -> Clause:
        if headed_by(term, op.EXISTS):
            variable, conditions = self._conditions(term)
            if not _description_of(variable, conditions[0]):
                return self._there_is("no", variable, conditions)
        if isinstance(term, App) and (clause := self._opaque(term, is_negated=True)):
            return clause
        return self._framed("not", {"p": term})

    def _conjunction(self, conjuncts: list[Term], is_widest: bool) -> Clause:
        if text := self._phrases.with_one_subject(conjuncts):
            return Clause(text, Build.PREFIX)  # its subject shows where it starts
        *earlier, last = self._simple_first(conjuncts)
        # Nothing is wider than a widest ∃ and its *and*, so those need no brackets.
        is_open = is_widest and operator(last) == op.EXISTS
        texts = list(map(self._enclosed, earlier))
        texts.append(self.clause(last, is_widest).text if is_open else self._final(last))
        return Clause(self._wording.joined("and", texts), Build.INFIX)

    def _simple_first(self, conjuncts: list[Term]) -> list[Term]:
        """The last conjunct needs no brackets, so that is the place for a complex one."""
        return sorted(conjuncts, key=lambda conjunct: self._phrases.simple(conjunct) is None)

    def _conditional(self, antecedent: Term, consequent: Term) -> Clause:
        """*If* and *then* enclose the antecedent, unless it has a conditional of its own."""
        has_conditional = op.IMPLIES in map(operator, subterms(antecedent))
        text = self._enclosed(antecedent) if has_conditional else self.clause(antecedent).text
        return self._framed("if", {"q": consequent}, p=text)

    # Quantifiers

    def _conditions(self, existential: App) -> tuple[Variable, list[Term]]:
        variable, body = self._phrases.opened(existential)
        return variable, op.conjuncts(body)

    def _introduced(self, variable: Variable, noun: Noun, frame: str) -> str:
        """The noun's text. The variable is referred to from now on by `frame`, as *the poem*.

        If the formula has that noun twice, it gets its letter instead: *poem x*, and then *x*.
        """
        if len(noun.heads) == 1 and self._uses[name := operator(noun.heads[0])] == 1:
            variable.mention = self._wording.frame(
                frame, noun=self._wording.frame("noun", word=name)
            )
            return self._phrases.noun(noun)
        variable.mention = variable.letter
        return self._phrases.noun(noun, letter=variable.letter)

    def _existential(self, term: App, is_widest: bool) -> Clause:
        variable, conditions = self._conditions(term)
        first, *rest = conditions
        if rest and (description := _description_of(variable, first)):
            return self._de_re(variable, description, op.conjoin(rest))
        if unique := _unique(first, variable):
            return self._exactly_one(variable, op.conjuncts(unique), rest, is_widest)
        if not is_widest:
            return self._there_is("some", variable, conditions)
        frame = "particular" if _outscopes(term) else "a"
        if self._phrases.with_relatives(variable, conditions):
            return self._there_is(frame, variable, conditions)
        noun = noun_of(variable, conditions, self._wording)
        text, rest = self._introduced(variable, noun, "the same"), noun.rest
        # As much as fits in a relative clause goes there, and the rest follows.
        later = [part for part in rest if self._phrases.simple(part, variable) is None]
        letter = variable.letter if variable.mention == variable.letter else ""
        earlier = [part for part in conditions if part not in later]
        if longer := self._phrases.with_relatives(variable, earlier, letter=letter):
            text, rest = longer, later
        phrase = self._wording.determined(frame, text, is_mass(variable, conditions, self._wording))
        return self._and_then(phrase, rest, is_widest)

    def _there_is(self, frame: str, variable: Variable, conditions: list[Term]) -> Clause:
        """*There is no poem that …*, or else *there is no poem x such that …*."""
        text = self._phrases.with_relatives(variable, conditions)
        if text is None:
            noun = noun_of(variable, conditions, self._wording)
            variable.mention = variable.letter
            lettered = self._phrases.noun(noun, letter=variable.letter)
            text = self._framed("such that", {"p": op.conjoin(noun.rest)}, noun=lettered).text
        phrase = self._wording.determined(frame, text, is_mass(variable, conditions, self._wording))
        return Clause(self._wording.frame("there is", phrase=phrase), Build.PREFIX)

    def _and_then(self, phrase: str, conditions: list[Term], is_widest: bool) -> Clause:
        """*There is a poem, and …*."""
        opening = self._wording.frame("there is", phrase=phrase)
        if not conditions:
            return Clause(opening, Build.PREFIX)
        body = op.conjoin(conditions)
        clause = self.clause(body, is_widest)
        is_open = operator(body) in (op.AND, op.EXISTS) or clause.build is not Build.INFIX
        text = clause.text if is_open else self._bracketed(clause)
        return Clause(self._wording.frame("and then", p=opening, q=text), Build.INFIX)

    def _exactly_one(
        self, variable: Variable, description: list[Term], claims: list[Term], is_widest: bool
    ) -> Clause:
        """Montague's *the*."""
        text = self._described(variable, description)
        phrase = self._wording.frame("exactly", number=self._wording.numeral(1), noun=text)
        return self._and_then(phrase, claims, is_widest)

    def _de_re(self, variable: Variable, description: App, claim: Term) -> Clause:
        """∃x[x = ιy[senator(y)] ∧ φ] is *the senator is such that φ*."""
        conditions = op.conjuncts(substitute(body_of(description.args[0]), variable))
        text = self._described(variable, conditions)
        return self._framed("de re", {"p": claim}, phrase=self._wording.frame("the", noun=text))

    def _described(self, variable: Variable, conditions: list[Term]) -> str:
        """The noun of a description that is referred to later, with all its `conditions`."""
        noun = noun_of(variable, conditions, self._wording)
        if noun.rest:
            return self._lettered(variable, conditions)
        return self._introduced(variable, noun, "the same")

    def _universal(self, term: Term) -> Clause:
        variables = []
        while headed_by(term, op.ALL):
            variable, term = self._phrases.opened(term)
            variables.append(variable)
        conditions: list[Term] = []
        if headed_by(term, op.IMPLIES):
            conditions, term = op.conjuncts(term.args[0]), term.args[1]
        phrases = []
        while variables:
            # In *every relative of a city*, the city must be introduced first.
            nouns = {
                variable: noun_of(variable, conditions, self._wording) for variable in variables
            }
            variable = next((ready for ready in variables if nouns[ready].heads), variables[0])
            variables.remove(variable)
            text = self._introduced(variable, nouns[variable], "the")
            has_mass_noun = is_mass(variable, conditions, self._wording)
            phrases.append(self._wording.determined("every", text, has_mass_noun))
            conditions = nouns[variable].rest
        if conditions:
            term = op.build(op.IMPLIES, op.conjoin(conditions), term)
        return self._framed("for", {"p": term}, phrase=self._wording.joined("and", phrases))

    def _determiner(self, quantifier: Quantifier) -> Clause:
        """*For most students x, …*; or, if the scope adds nothing, *there are two students*."""
        variable, restrictor, is_plural = (
            quantifier.variable,
            quantifier.restrictor,
            quantifier.is_plural,
        )
        if not quantifier.scope and quantifier.frame not in ("most", op.GENERIC):
            text = self._phrases.with_relatives(variable, restrictor, is_plural)
            text = text or self._phrases.such_that(variable, restrictor, is_plural)
            phrase = self._phrases.determined(quantifier, text)
            return Clause(self._wording.frame("there is", is_plural, phrase=phrase), Build.PREFIX)
        phrase = self._phrases.determined(
            quantifier, self._lettered(variable, restrictor, is_plural)
        )
        return self._framed("for", {"p": op.conjoin(quantifier.scope or restrictor)}, phrase=phrase)

    def _lettered(self, variable: Variable, conditions: list[Term], is_plural: bool = False) -> str:
        """A noun with all its `conditions`, and with the letter by which it is referred to."""
        text = self._phrases.with_relatives(variable, conditions, is_plural, variable.letter)
        variable.mention = variable.letter
        return text or self._phrases.such_that(variable, conditions, is_plural)

    # Words that take a clause or a quantifier

    def _opaque(self, term: App, is_negated: bool = False) -> Clause | None:
        """None if the word has no pattern for such arguments, or none with a negation."""
        predicate = predicate_of(term)
        if predicate is None or (is_negated and predicate.modifiers):
            return None
        core, tense, modifiers = (
            predicate.core,
            self._wording.tense_of(predicate),
            predicate.modifiers,
        )
        takes_a_clause = is_opaque(core) or operator(core) in op.MODALS
        patterns = self._wording.patterns(core)
        pattern = self._wording.pattern(core, is_negated, inflection=tense)
        if not (takes_a_clause and patterns and pattern) or nonfinite_of(core):
            return None
        clauses, texts = {}, {}
        for slot, argument in zip(patterns.slots, core.args, strict=True):
            if isinstance(argument, Lam):
                texts[slot] = self._sought(substitute(argument.body, _SOUGHT))
            elif is_clause(argument):
                clauses[slot] = argument
            elif argument != UNSAID:
                texts[slot] = self._phrases.individual(argument, pattern.starts_with(slot))
        clause = self._filled(pattern, clauses, texts, operator(core))
        clause = clause._replace(text=self._phrases.predicates.fronted(clause.text, modifiers, {}))
        # *But no particular one* is an afterthought, which an operator might be taken to miss.
        return clause if clauses else clause._replace(build=Build.INFIX)

    def _sought(self, term: Term) -> str:
        """The object of *seek*, de dicto. `term` is its quantifier, applied to `_SOUGHT`."""
        if headed_by(term, _SOUGHT.name):
            return self._wording.frame("whichever", phrase=self._phrases.individual(term.args[0]))
        quantifier = self._phrases.quantifier(term)
        if not quantifier or quantifier.scope != [App(_SOUGHT, (quantifier.variable,))]:
            raise UnsayableError
        is_plural = quantifier.is_plural
        noun = self._phrases.with_relatives(quantifier.variable, quantifier.restrictor, is_plural)
        # *Seeks no unicorn* would be heard as a denial that there is any search.
        if noun is None or quantifier.frame == "no":
            raise UnsayableError
        if quantifier.frame == "some":
            phrase = self._wording.determined("a", noun, quantifier.is_mass)
            return self._wording.frame("any one", quantifier.is_mass, phrase=phrase)
        is_several = is_plural or quantifier.frame == "every"
        return self._wording.frame(
            "whichever", is_several, phrase=self._phrases.determined(quantifier, noun)
        )


def _description_of(variable: Variable, condition: Term) -> App | None:
    """ιy[φ], if the `condition` is x = ιy[φ]."""
    if not (headed_by(condition, op.EQUALS) and condition.args[0] is variable):
        return None
    value = condition.args[1]
    return value if headed_by(value, op.IOTA) and variable not in subterms(value) else None


def _unique(term: Term, variable: Variable) -> Term | None:
    """φ(x), if `term` is ∀y[φ(y) ↔ y = x], as in Montague's *the*."""
    if not (headed_by(term, op.ALL) and isinstance(term.args[0], Lam)):
        return None
    body = term.args[0].body
    if headed_by(body, op.IFF) and body.args[1] == op.build(op.EQUALS, Var(0), variable):
        return None if variable in subterms(body.args[0]) else substitute(body.args[0], variable)
    return None


def _outscopes(existential: App) -> bool:
    """Whether there is an operator under it, so that its scope is worth stressing."""
    parts = subterms(existential.args[0])
    return any([takes_scope(part) or operator(part) in _SCOPE_TAKERS for part in parts])
