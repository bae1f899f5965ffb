"""*De dicto* and *de re*: whether a phrase takes scope inside the opaque context it stands in.

*Ada thinks a senator sings* has one opaque context, the clause of *thinks*:

    think(ada, ∃x[senator(x) ∧ sing(x)])    the ∃ is inside it: de dicto
    ∃x[senator(x) ∧ think(ada, sing(x))]    the ∃ is outside, and only x inside: de re

Some labels take more than one formula to see. ∃x[unicorn(x) ∧ seek(john, x)] has no opaque context,
and is de re because another reading has the unicorn inside that of *seeks*. And a description such
as *the senator* is labelled only if the readings differ over it.

Not every clause is such a context. Whoever manages to find a poem finds one, so it makes no
difference whether the ∃ is inside `manage`.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.explain.referents import (
    NOTHING_BUT,
    STATE,
    binds_an_event,
    is_relative_to_a_noun,
    is_shown_whole,
    is_verb,
)
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque, opaque_words
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms, word_of, words_in

DE_DICTO, DE_RE = "de dicto", "de re"
_TRANSPARENT = (STATE, NOTHING_BUT, op.AT_TIME)
_OF_WHO_AND_ONLY = (op.WHICH, op.PRESUPPOSED)
_Span: TypeAlias = tuple[int, int]


class Opacity(NamedTuple):
    """How a reading takes the `phrase` whose determiner is at the position `word`."""

    word: int
    phrase: str
    standing: str

    def __str__(self) -> str:
        return f"{self.phrase}: {self.standing}"


class _Binder(NamedTuple):
    """The word whose quantifier binds a variable, and how many opaque contexts are around it."""

    word: int | None
    depth: int


class Placement:
    """Where one formula puts each phrase. Phrases and contexts go by the positions of their words.

    `inside` has the innermost context around a phrase's quantifier or description, and `outside`
    the outermost one that holds only its variable. `arguments` pair a phrase with each word
    that takes it as a plain individual, and makes no opaque context.
    """

    def __init__(self, formula: Term, phrases: Mapping[int, _Span], postulates: Postulates) -> None:
        self.phrases = phrases
        self._postulates = postulates
        self.inside: dict[int, int] = {}
        self.outside: dict[int, int] = {}
        self.arguments: set[tuple[int, int]] = set()
        self.descriptions: dict[int, Term] = {}
        self._without_standing: set[int | None] = set()
        self._visit(formula, (), ())
        # Montague's *seeks* is *tries to find*: it has a plain argument, and is opaque too.
        opaque = opaque_words(formula)
        self.arguments = {(word, verb) for word, verb in self.arguments if verb not in opaque}

    def _visit(self, term: Term, binders: tuple[_Binder, ...], contexts: tuple[App, ...]) -> None:
        if isinstance(term, Var):
            word, depth = binders[term.index]
            if word is not None and word in self.phrases:
                for context in contexts[depth:]:
                    if _stands_in(word, context):
                        self.outside.setdefault(word, word_of(context) or 0)
        elif isinstance(term, Lam):
            self._visit(term.body, (_Binder(None, 0), *binders), contexts)
        elif isinstance(term, App):
            if operator(term) in _OF_WHO_AND_ONLY:  # which precede their words' other operators
                self._without_standing.add(word_of(term))
            self._note_phrase(term, contexts)
            if self._is_a_context(term):
                within = (*contexts, term)
            else:
                within = contexts
                self._note_arguments(term, binders)
            for arg in term.args:
                if operator(term) in op.BINDERS and isinstance(arg, Lam):
                    word = word_of(term) if self._has_a_standing(term) else None
                    binder = _Binder(word, len(contexts))
                    self._visit(arg.body, (binder, *binders), contexts)
                else:
                    self._visit(arg, binders, within if is_clause(arg) else contexts)

    def _is_a_context(self, term: App) -> bool:
        """Whether `term` takes a clause, and the grammar does not say that this is transparent."""
        name = operator(term)
        if not is_opaque(term) or name in _TRANSPARENT or is_relative_to_a_noun(term):
            return False
        operators, definitions, _ = self._postulates.logic
        if name in definitions:
            parts = subterms(definitions[name].meaning)
            return any([isinstance(part, Const) and part.name not in op.ARITY for part in parts])
        meaning = operators.get(name)
        return not (meaning and meaning.is_veridical and not (meaning.force or meaning.is_factive))

    def _has_a_standing(self, binder: App) -> bool:
        """Whether it is a noun phrase's own quantifier, whose noun may be de dicto or de re.

        Not so that of *who*, *only* or *usually*. Nor that of *they* or *each other*, which ranges
        over the parts of a sum, or has the noun of its antecedent.
        """
        word = word_of(binder)
        if word is None or word not in self.phrases or word in self._without_standing:
            return False
        if binds_an_event(binder) or is_shown_whole(binder):
            return False
        first = binder.args[-2] if operator(binder) in op.DETERMINERS else binder.args[0]
        while isinstance(first, Lam) or operator(first) in (op.AND, op.IMPLIES):
            assert isinstance(first, App | Lam)
            first = first.body if isinstance(first, Lam) else first.args[0]
        if operator(first) in (op.AMONG, op.AT_TIME):
            return False
        noun = word_of(first) if operator(first) not in op.ARITY else None
        if noun is None or operator(binder) == op.EXISTS:
            return True
        start, end = self.phrases[word]
        # Some theories name a phrase by its determiner alone, but then no verb precedes its noun.
        return start <= noun and (noun < end or not _has_a_verb_between(binder, word, noun))

    def _note_phrase(self, term: App, contexts: tuple[App, ...]) -> None:
        name, word = operator(term), word_of(term)
        if word is None:
            return
        if name == op.IOTA:
            self.descriptions[word] = term
        if contexts and (name == op.IOTA or (name in op.BINDERS and self._has_a_standing(term))):
            self.inside[word] = word_of(contexts[-1]) or 0

    def _note_arguments(self, term: App, binders: tuple[_Binder, ...]) -> None:
        if (predicate := word_of(term)) is None or operator(term) in op.ARITY:
            return
        for arg in term.args:
            if isinstance(arg, Var):
                word = binders[arg.index].word
                if word is not None and word in self.phrases:
                    self.arguments.add((word, predicate))
            elif operator(arg) == op.IOTA and (word := word_of(arg)) is not None:
                self.arguments.add((word, predicate))


def opacities(placements: Sequence[Placement], sentence: Sentence) -> list[list[Opacity]]:
    """For each reading of a sentence, the phrases that are de dicto or de re in it."""
    held = {pair for placement in placements for pair in placement.inside.items()}
    standings = [_standings(placement, held, sentence) for placement in placements]
    spans: dict[int, set[_Span]] = {}
    for placement in placements:
        for word, span in placement.phrases.items():
            spans.setdefault(word, set()).add(span)
    for word in {word for placement in placements for word in placement.descriptions}:
        if len({standing[word] for standing in standings if word in standing}) < 2:
            for standing in standings:
                standing.pop(word, None)
    return [
        [
            Opacity(word, sentence.phrase(*_span(word, placement, spans, sentence)), standing[word])
            for word in sorted(standing)
        ]
        for placement, standing in zip(placements, standings, strict=True)
    ]


def _standings(
    placement: Placement, held: set[tuple[int, int]], sentence: Sentence
) -> dict[int, str]:
    """`held` pairs a phrase with each context that it is inside on some reading."""

    def cited(context: int) -> str:
        return f"“{sentence.phrase(*placement.phrases.get(context, (context, context + 1)))}”"

    inside, outside = placement.inside, dict(placement.arguments & held) | placement.outside
    standings = dict.fromkeys(inside, DE_DICTO) | dict.fromkeys(outside, DE_RE)
    for word in inside.keys() & outside.keys():
        standings[word] = (
            f"{DE_DICTO} for {cited(inside[word])}, {DE_RE} for {cited(outside[word])}"
        )
    return standings


def _span(
    word: int, placement: Placement, spans: Mapping[int, set[_Span]], sentence: Sentence
) -> _Span:
    """A description that takes no scope has no span, so it borrows one from a reading that has."""
    if word in placement.phrases:
        return placement.phrases[word]
    words = [word, *words_in(placement.descriptions[word])]
    if covering := [(start, end) for start, end in spans.get(word, ()) if end > max(words)]:
        return min(covering, key=lambda span: (span[1], -span[0]))
    is_possessive = word > 0 and sentence.gap(word) == ""
    return min(word - 1, *words) if is_possessive else word, max(words) + 1


def _stands_in(word: int, context: App) -> bool:
    """In *every man believes that he walks*, only the pronoun does.

    The words of a sum do not count, since *a man and a woman tried to meet* has that in its clause.
    """
    sums = [part for part in subterms(context) if operator(part) == op.SUM]
    in_sums = {position for whole in sums for position in words_in(whole)}
    return any([position < word for position in words_in(context) if position not in in_sums])


def _has_a_verb_between(term: Term, first: int, last: int) -> bool:
    return any([first < (word_of(verb) or 0) < last for verb in filter(is_verb, subterms(term))])
