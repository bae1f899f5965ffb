"""What the sentence shows that its formula does not.

*Ada drinks beer* and *Ada drinks a beer* have one formula, but the first is better said with *some
beer*. So a paraphrase may look at the words around the position that a constant stems from.
"""

from collections.abc import Collection

from scopelab.explain.citing import span_of
from scopelab.explain.referents import is_noun, is_verb, states_a_tense
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import App, Const, Term, subterms, word_of


class Source:
    """A formula and its sentence. `count_determiners` are words such as *a* and *every*."""

    def __init__(
        self, formula: Term, sentence: Sentence, count_determiners: Collection[str]
    ) -> None:
        constants = [part for part in subterms(formula) if isinstance(part, Const)]
        content = [constant for constant in constants if constant.name not in op.ARITY]
        self._sentence = sentence
        self._count_determiners = count_determiners
        self._has_tense = any(map(states_a_tense, subterms(formula)))
        self._modifiers = {part.word for part in content if not (is_noun(part) or is_verb(part))}

    def is_mass(self, noun: App) -> bool:
        """Whether `noun` may be a mass noun, and no *a* stands before it or its adjectives."""
        if not isinstance(noun.head, Const):
            return False
        features = dict(noun.head.features)
        if features.get("is-mass") != "yes" or features.get("num") == "pl":
            return False
        start, _ = span_of(noun.head, self._sentence)
        for position in reversed(range(min(start, len(self._sentence.words)))):
            if self._sentence.words[position].key in self._count_determiners:
                return False
            if position not in self._modifiers:
                break
        return True

    def is_place_of(self, verb: App, preposition: App) -> bool:
        """Whether the two come from *sings in Paris*, in a formula that is too plain for events."""
        if self._has_tense or not isinstance(verb.head, Const) or verb.head.word is None:
            return False
        return span_of(verb.head, self._sentence)[1] == word_of(preposition)
