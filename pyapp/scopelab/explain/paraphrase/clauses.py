"""Says the operators of a formula, widest first.

Connectives, quantifiers and words such as *think* are said here. Each of the `_CONSTRUCTIONS` says
one more kind of formula, and gives None for any other.
"""

from scopelab.explain.paraphrase.atoms import (
    UNSAID,
    Variable,
    binds_a_group,
    headed_by,
    nonfinite_of,
    predicate_of,
    takes_scope,
)
from scopelab.explain.paraphrase.binders import Quantifier
from scopelab.explain.paraphrase.cases import cases, occasions
from scopelab.explain.paraphrase.comparisons import more
from scopelab.explain.paraphrase.composer import Build, Clause, Composer
from scopelab.explain.paraphrase.focus import no_other, nothing_but
from scopelab.explain.paraphrase.groups import (
    each_to_some,
    introduced_group,
    introduced_member,
    some_group,
)
from scopelab.explain.paraphrase.nouns import is_mass, noun_of
from scopelab.explain.paraphrase.predicates import has_modifiers
from scopelab.explain.paraphrase.questions import question
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.explain.referents import is_shown_whole
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque
from scopelab.logic.signature import body_of
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, substitute, subterms

_CONNECTIVES = {op.OR: "or", op.IFF: "iff"}
_SCOPE_TAKERS = (op.NOT, op.IMPLIES, op.OR, op.ALL, *op.DETERMINERS)
_CONSTRUCTIONS = (question, some_group, no_other, each_to_some, nothing_but, cases, occasions, more)
_SOUGHT = Const("{sought}")  # the property P in seek(ada, λP. ∃x[unicorn(x) ∧ P(x)])


class Clauses:
    def __init__(self, formula: Term, wording: Wording) -> None:
        self._wording = wording
        self.composer = Composer(formula, wording, self.clause)
        self._phrases = self.composer.phrases
        self._binders = self.composer.binders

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
        for construction in _CONSTRUCTIONS:
            if clause := construction(term, self.composer):
                return clause
        if quantifier := self._binders.determiner(term):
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
                return self.composer.framed(
                    _CONNECTIVES[name], {"p": term.args[0], "q": term.args[1]}
                )
        if clause := self._opaque(term):
            return clause
        raise UnsayableError

    # Connectives

    def _negation(self, term: Term) -> Clause:
        if headed_by(term, op.EXISTS) and not binds_a_group(term):
            variable, conditions = self._conditions(term)
            if not _description_of(variable, conditions[0]):
                return self._there_is("no", variable, conditions)
        if isinstance(term, App) and (clause := self._opaque(term, is_negated=True)):
            return clause
        return self.composer.framed("not", {"p": term})

    def _conjunction(self, conjuncts: list[Term], is_widest: bool) -> Clause:
        if text := self._phrases.with_one_subject(conjuncts):
            return Clause(text, Build.PREFIX)  # its subject shows where it starts
        *earlier, last = self.composer.simple_first(conjuncts)
        # Nothing is wider than a widest ∃ and its *and*, so those need no brackets.
        is_open = is_widest and operator(last) == op.EXISTS
        texts = list(map(self.composer.enclosed, earlier))
        texts.append(self.clause(last, is_widest).text if is_open else self.composer.final(last))
        # A comma keeps this *and* apart from that of *Ada and Bruno*.
        has_a_sum = any([op.SUM in conjunct.key() for conjunct in conjuncts])
        return Clause(self._wording.joined("and then" if has_a_sum else "and", texts), Build.INFIX)

    def _conditional(self, antecedent: Term, consequent: Term) -> Clause:
        """*If* and *then* enclose the antecedent, unless it has a conditional of its own."""
        has_conditional = op.IMPLIES in map(operator, subterms(antecedent))
        text = (
            self.composer.enclosed(antecedent) if has_conditional else self.clause(antecedent).text
        )
        return self.composer.framed("if", {"q": consequent}, p=text)

    # Quantifiers

    def _conditions(self, existential: App) -> tuple[Variable, list[Term]]:
        variable, body = self._binders.opened(existential)
        return variable, op.conjuncts(body)

    def _existential(self, term: App, is_widest: bool) -> Clause:
        variable, conditions = self._conditions(term)
        first, *rest = conditions
        if rest and (description := _description_of(variable, first)):
            return self._de_re(variable, description, op.conjoin(rest))
        if unique := _unique(first, variable):
            return self._exactly_one(variable, op.conjuncts(unique), rest, is_widest)
        if not is_widest:
            return self._there_is("some", variable, conditions)
        frame = "particular" if _has_an_operator(term) else "a"
        if self._phrases.with_relatives(variable, conditions):
            return self._there_is(frame, variable, conditions)
        noun = noun_of(variable, conditions, self._wording)
        text, rest = self.composer.introduced(variable, noun, "the same"), noun.rest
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
            text = self.composer.framed(
                "such that", {"p": op.conjoin(noun.rest)}, noun=lettered
            ).text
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
        text = clause.text if is_open else self.composer.bracketed(clause)
        return Clause(self._wording.frame("and then", p=opening, q=text), Build.INFIX)

    def _exactly_one(
        self, variable: Variable, description: list[Term], claims: list[Term], is_widest: bool
    ) -> Clause:
        """Montague's *the*."""
        text = self.composer.described(variable, description, "the same")
        phrase = self._wording.frame("exactly", number=self._wording.numeral(1), noun=text)
        return self._and_then(phrase, claims, is_widest)

    def _de_re(self, variable: Variable, description: App, claim: Term) -> Clause:
        """∃x[x = ιy[senator(y)] ∧ φ] is *the senator is such that φ*."""
        conditions = op.conjuncts(substitute(body_of(description.args[0]), variable))
        text = self.composer.described(variable, conditions, "the same")
        return self.composer.framed(
            "de re", {"p": claim}, phrase=self._wording.frame("the", noun=text)
        )

    def _universal(self, term: Term) -> Clause:
        variables = []
        while headed_by(term, op.ALL):
            variable, term = self._binders.opened(term)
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
            ready = [part for part in variables if nouns[part].heads or part.is_group]
            variable = (ready or variables)[0]
            variables.remove(variable)
            phrase, conditions = self._every(variable, conditions, term)
            phrases.append(phrase)
        if conditions:
            term = op.build(op.IMPLIES, op.conjoin(conditions), term)
        return self.composer.framed("for", {"p": term}, phrase=self._wording.joined("and", phrases))

    def _every(
        self, variable: Variable, conditions: list[Term], scope: Term
    ) -> tuple[str, list[Term]]:
        """*Every poem*, *any two boys* or *each of those boys*, and the conditions left over."""
        if variable.is_group:
            text, rest = introduced_group(variable, conditions, self.composer)
            return self._wording.frame("any", noun=text), rest
        noun = noun_of(variable, conditions, self._wording)
        later = op.conjoin([*noun.rest, scope])
        if phrase := introduced_member(variable, noun, later, self.composer):
            return phrase, noun.rest
        text = self.composer.introduced(variable, noun, "the")
        has_mass_noun = is_mass(variable, conditions, self._wording)
        return self._wording.determined("every", text, has_mass_noun), noun.rest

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
            quantifier, self.composer.lettered(variable, restrictor, is_plural)
        )
        return self.composer.framed(
            "for", {"p": op.conjoin(quantifier.scope or restrictor)}, phrase=phrase
        )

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
            elif is_question(argument) and operator(argument) not in op.QUESTIONS:
                texts[slot] = self.composer.enclosed(argument)
            elif is_clause(argument):
                clauses[slot] = argument
            elif argument != UNSAID:
                texts[slot] = self._phrases.individual(argument, pattern.starts_with(slot))
        clause = self.composer.filled(pattern, clauses, texts, operator(core))
        clause = clause._replace(text=self._phrases.predicates.fronted(clause.text, modifiers, {}))
        # *But no particular one* is an afterthought, which an operator might be taken to miss.
        is_sought = any([isinstance(argument, Lam) for argument in core.args])
        return clause._replace(build=Build.INFIX) if is_sought else clause

    def _sought(self, term: Term) -> str:
        """The object of *seek*, de dicto. `term` is its quantifier, applied to `_SOUGHT`."""
        if headed_by(term, _SOUGHT.name):
            return self._wording.frame("whichever", phrase=self._phrases.individual(term.args[0]))
        quantifier = self._binders.quantifier(term)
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


def _has_an_operator(term: Term) -> bool:
    """If an existential has one under it, its scope is worth stressing."""
    if isinstance(term, Lam):
        return _has_an_operator(term.body)
    if not isinstance(term, App) or is_shown_whole(term):
        return False
    is_operator = takes_scope(term) or operator(term) in _SCOPE_TAKERS
    return is_operator or any(map(_has_an_operator, term.args))
