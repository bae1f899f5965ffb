"""What a statement takes for granted: that its descriptions refer, and its factives' clauses.

A presupposition projects, so *the king is not bald* has one. It is weakened only where the sentence
itself may be supplying it, as in *if there is a king, the king is bald* (Karttunen 1973). One about
a quantified variable holds in every case: in *every boy loves his mother*, each boy has one. In the
restrictor of a universal it narrows the cases: *every boy who feeds his dog* gives no boy a dog.

The φ of ∂φ projects too. But it stays inside an attitude, and inside a clause with no finite verb:
*Ada may eat only fish* does not say that she eats any.
"""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from scopelab.explain.arguments.statements import Statement
from scopelab.explain.models.answerhood import embeds_a_question
from scopelab.explain.models.glosses import stem_of
from scopelab.explain.models.higher_order import inside_up, kind_of
from scopelab.explain.referents import is_noun
from scopelab.grammar.postulates import CLAUSE, INDIVIDUAL, OWN_WORLDS, Operator, Postulates
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.printer import show
from scopelab.logic.signature import (
    Parameter,
    abstracted,
    instance,
    is_over_sums,
    quantified,
    range_of,
    sets_of,
    variable_type,
    width_of,
)
from scopelab.logic.sugar import sum_described
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms, word_of

_LONGEST_GAP = 3  # between the words of one phrase that leave a constant
_ANYTHING = Lam(op.build(op.EQUALS, Var(0), Var(0)))
_SEVERAL = "at_least", 2


class Presupposition(NamedTuple):
    """One from inside an attitude `is_cancellable`, since the holder may be mistaken.

    One that `is_news`, as that of *only* is, is never granted for the sake of a conclusion.
    """

    formula: Term
    text: str
    is_cancellable: bool
    is_news: bool = False


class _Context(NamedTuple):
    """The `conditions` under which a part is reached, and the variables that are bound there.

    Nothing is presupposed of every value of an `existential` one. The part `is_denied` if it is
    under an odd number of negations, and `is_embedded` in a clause that need not be true.
    The `unrestricted` variables are those bound since the last condition.
    """

    conditions: tuple[Term, ...] = ()
    variables: tuple[Parameter, ...] = ()
    existential: tuple[Parameter, ...] = ()
    unrestricted: tuple[Parameter, ...] = ()
    is_denied: bool = False
    is_thought: bool = False
    is_embedded: bool = False

    def given(self, *conditions: Term) -> "_Context":
        return self._replace(conditions=(*self.conditions, *conditions), unrestricted=())


def presuppositions_of(
    statement: Statement, earlier: Sequence[Statement], postulates: Postulates
) -> list[Presupposition]:
    """If Ada was said to believe that there is a king, her beliefs about him need no real one."""
    parts = [part for spoken in (*earlier, statement) for part in subterms(spoken.formula)]
    thoughts = [part for part in parts if _is_a_thought(part, postulates)]
    projector = _Projector(statement, postulates, thoughts)
    projector.walk(statement.formula, _Context())
    return list(projector.presuppositions.values())


class _Projector:
    def __init__(self, statement: Statement, postulates: Postulates, thoughts: list[Term]) -> None:
        self._thoughts = thoughts
        self.presuppositions: dict[Term, Presupposition] = {}
        self._statement = statement
        self._postulates = postulates
        self._numbers = count()

    def walk(self, term: Term, context: _Context) -> None:
        if isinstance(term, Lam):
            variable = self._variable("e")
            self.walk(instance(term, variable), self._binding(context, variable, False))
        if not isinstance(term, App):
            return
        name, first, last = operator(term), term.args[0], term.args[-1]
        denied = context._replace(is_denied=not context.is_denied)
        if name == op.NOT:
            self.walk(first, denied)
        elif name in (op.AND, op.IMPLIES):
            restrictor = denied._replace(existential=context.existential + context.unrestricted)
            self.walk(first, context if name == op.AND else restrictor)
            self.walk(last, context.given(first))
        elif name == op.OR:
            self.walk(first, context.given(op.negated(last)))
            self.walk(last, context.given(op.negated(first)))
        elif name == op.PRESUPPOSED:
            self.walk(first, context)
            if not (context.is_thought or (context.is_embedded and not _is_finite(first))):
                text = f"what “{self._phrase(word_of(term) or 0)}” takes for granted"
                self._grant(first, text if "{" in first.key() else show(first), context, True)
        elif name in op.BINDERS and sets_of(term):
            self._quantifier(term, context)
        elif not self._says_existence(stem_of(term)):
            is_elsewhere = term in self._thoughts or name == op.AT_TIME
            inner = context._replace(is_thought=True) if is_elsewhere else context
            if is_opaque(term) and not self._logic_of(term).is_veridical:
                inner = inner._replace(is_embedded=True)
            for arg in term.args:
                self.walk(arg, inner if kind_of(arg) != INDIVIDUAL else context)
            self._trigger(term, context)

    def _logic_of(self, term: Term) -> Operator:
        return self._postulates.logic.operators.get(stem_of(term), Operator())

    def _says_existence(self, name: str) -> bool:
        """*The king does not exist* denies just what *the king* would presuppose."""
        definition = self._postulates.logic.definitions.get(name)
        return definition is not None and definition.meaning == _ANYTHING

    def _quantifier(self, term: App, context: _Context) -> None:
        if definite := self._definite(term):
            self._grant(*definite, context)
        variables = [self._variable(variable_type(term)) for _ in range(width_of(term))]
        is_universal = operator(term) == op.ALL or context.is_denied
        for variable in variables:
            context = self._binding(context, variable, is_universal)
        for binder in sets_of(term):
            body: Term = binder
            for variable in variables:
                body = instance(body, variable)
            self.walk(body, context)
            if operator(term) != op.MORE:  # its first set does not restrict its second
                context = context.given(body)

    def _trigger(self, term: App, context: _Context) -> None:
        word = word_of(term) or 0
        if members := sum_described(term):
            key = self._statement.sentence.words[word].key
            size = self._postulates.definites.get((key,), _SEVERAL)
            self._grant(*self._so_large(members, word, *size), context)
        elif operator(term) == op.IOTA:
            text = f"“{self._phrase(word, term)}” picks out exactly one individual"
            self._grant(op.build(op.EQUALS, term, term), text, context)
        elif self._logic_of(term).is_factive and not embeds_a_question(term):
            for clause in [arg for arg in term.args if kind_of(arg) == CLAUSE]:
                self._grant(
                    inside_up(clause), f"the clause after “{self._phrase(word)}” is true", context
                )

    def _definite(self, term: App) -> tuple[Term, str] | None:
        """How large the set is, if the determiner is one such as *both* or *most of the*."""
        if operator(term) in (op.GENERIC, op.MORE) or width_of(term) > 1 or is_over_sums(term):
            return None
        word, restrictor = word_of(term), self._restrictor(term)
        if word is None or restrictor is None:
            return None
        noun = min(
            [position for position in _words(restrictor) if position > word], default=word + 1
        )
        keys = tuple([token.key for token in self._statement.sentence.words[word:noun]])
        is_singular = _has_a_singular_noun(term, after=word)
        for start in range(len(keys)):
            for trigger, (determiner, size) in self._postulates.definites.items():
                # *The same book* need be no more than one, though *neither book* is of two.
                is_of_one = is_singular and (determiner, size) == _SEVERAL
                if keys[start : start + len(trigger)] == trigger and not is_of_one:
                    return self._so_large(restrictor, word, determiner, size)
        return None

    def _so_large(self, members: Lam, word: int, determiner: str, size: int) -> tuple[Term, str]:
        formula = op.build(determiner, Const(str(size)), members, _ANYTHING)
        amount = f"{determiner.replace('_', ' ')} {size}"
        return formula, f"“{self._phrase(word, members)}” is about {amount} individuals"

    def _restrictor(self, term: App) -> Lam | None:
        binder = sets_of(term)[0]
        if operator(term) in op.DETERMINERS:
            return binder
        variable, inner = self._variable("e"), []
        body = instance(binder, variable)
        if operator(term) == op.EXISTS:
            start, end = self._statement.phrases.get(word_of(term) or 0, (0, 0))
            parts = [
                part for part in op.conjuncts(body) if any(start <= w < end for w in _words(part))
            ]
            is_whole = all([start <= word < end for part in parts for word in _words(part)])
            return (
                abstracted(variable, op.conjoin(parts), binder.hint) if parts and is_whole else None
            )
        # An indefinite in the restrictor has become a universal of its own.
        while isinstance(body, App) and operator(body) == op.ALL:
            inner.append(self._variable(range_of(body)))
            body = instance(body.args[0], inner[-1])
        if not (isinstance(body, App) and operator(body) == op.IMPLIES):
            return None
        return abstracted(variable, quantified(op.EXISTS, inner, body.args[0]), binder.hint)

    def _grant(self, formula: Term, text: str, context: _Context, is_news: bool = False) -> None:
        bound = [variable for variable in context.variables if variable.name in formula.key()]
        mentioned = _predicates([formula], in_descriptions=True) - self._postulates.tenses.keys()
        may_be_supplied = bool(mentioned & _predicates(context.conditions))
        is_description = operator(formula) == op.EQUALS
        is_imagined = (
            context.is_thought and is_description and mentioned <= _predicates(self._thoughts)
        )
        if is_imagined or any([variable in context.existential for variable in bound]):
            return
        if bound or may_be_supplied:
            if context.conditions:
                formula = op.build(op.IMPLIES, op.conjoin(list(context.conditions)), formula)
            used = [variable for variable in context.variables if variable.name in formula.key()]
            formula = quantified(op.ALL, used, formula)
            text += " in each case" if bound else ", if the rest of the sentence allows"
        if formula not in self.presuppositions or not context.is_thought:
            self.presuppositions[formula] = Presupposition(
                formula, f"Presupposed: {text}.", context.is_thought, is_news
            )

    def _phrase(self, word: int, about: Term | None = None) -> str:
        """From `word` to the last word of what it is `about`. A possessive has its owner."""
        sentence = self._statement.sentence
        start = word - 1 if word and sentence.gap(word) == "" else word
        end = word
        # In an ellipsis, *his car* may have a later name for its pronoun.
        for later in sorted(_words(about) if about else ()):
            if later > end + _LONGEST_GAP:
                break
            end = max(end, later)
        return sentence.phrase(start, end + 1)

    def _variable(self, basic: str) -> Parameter:
        return Parameter(f"{{v{next(self._numbers)}}}", None, basic)

    def _binding(self, context: _Context, variable: Parameter, is_universal: bool) -> _Context:
        return context._replace(
            variables=(*context.variables, variable),
            unrestricted=(*context.unrestricted, variable),
            existential=context.existential if is_universal else (*context.existential, variable),
        )


def _is_a_thought(term: Term, postulates: Postulates) -> bool:
    """Whether `term` is an attitude to a clause that need not be true."""
    logic = postulates.logic.operators.get(stem_of(term), Operator())
    has_a_clause = isinstance(term, App) and any([kind_of(arg) != INDIVIDUAL for arg in term.args])
    return has_a_clause and logic.over == OWN_WORLDS and not logic.is_veridical


def _is_finite(clause: Term) -> bool:
    """Whether it has a verb with a tense of its own. The plain form may be an infinitive."""
    return not _values_of("vform", clause).isdisjoint(["third", "past"])


def _values_of(feature: str, term: Term) -> set[str]:
    """Those that the words of `term` have for a `feature`."""
    words = [part for part in subterms(term) if isinstance(part, Const)]
    return {value for word in words for name, value in word.features if name == feature}


def _has_a_singular_noun(term: Term, after: int) -> bool:
    """Whether the first noun that follows that word in `term` is one."""
    nouns = [part for part in subterms(term) if isinstance(part, Const) and is_noun(part)]
    later = [noun for noun in nouns if (noun.word or 0) > after]
    first = min(later, key=lambda noun: noun.word or 0, default=None)
    return first is not None and ("num", "sg") in first.features


def _words(term: Term) -> list[int]:
    constants = [part for part in subterms(term) if isinstance(part, Const)]
    return [
        constant.word
        for constant in constants
        if constant.word is not None and constant.name != op.AND
    ]


def _predicates(terms: Sequence[Term], in_descriptions: bool = False) -> set[str]:
    names, pending = set(), list(terms)
    for term in pending:
        if isinstance(term, Lam):
            pending.append(term.body)
        elif isinstance(term, App) and (in_descriptions or operator(term) != op.IOTA):
            names.add(stem_of(term))
            pending += term.args
    return names - set(op.ARITY)
