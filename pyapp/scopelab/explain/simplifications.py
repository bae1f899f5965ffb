"""What a grammar admits to leaving out of a reading, by its `assumes` statements.

    assumes will, has vform=participle : Tense is ignored.

This statement has two triggers, and each trigger is a set of marks. A mark is a word, a class of
words, or a feature with its value. *Ada has sung* has the marks `has` and `vform=participle`, which
are all those of the second trigger. So its reading assumes that tense is ignored.
"""

from collections.abc import Iterable, Mapping, Sequence

from scopelab.grammar.features import Features
from scopelab.grammar.lexicon import Entry, Lexicon
from scopelab.grammar.postulates import Postulates, switch_marks
from scopelab.grammar.problems import Guess
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Term, subterms


def simplifications(marks: frozenset[str], postulates: Postulates) -> list[str]:
    """The text of each statement that has a trigger among the `marks`, in the grammar's order."""
    texts = [
        text for triggers, text in postulates.assumptions if any(map(marks.issuperset, triggers))
    ]
    return list(dict.fromkeys(texts))


class Simplifier:
    """Finds the marks of a sentence's readings, and so what each of them assumes."""

    def __init__(
        self, lexicon: Lexicon, postulates: Postulates, switches: Mapping[str, str]
    ) -> None:
        self.postulates = postulates
        self._of_switches = switch_marks(switches.items())
        self.lexicon = lexicon
        self._classes: dict[tuple[str, str], list[str]] = {}

    def marks_of_entries(self, entries: Iterable[Entry]) -> frozenset[str]:
        """For a theory that tells which entries a reading used."""
        marks = set(self._of_switches)
        for entry in entries:
            marks.update(entry.words, _spelt(entry.features))
            if word_class := entry.word_class or entry.guess:
                marks.add(word_class)
        return frozenset(marks)

    def marks_of_formula(
        self, formula: Term, sentence: Sentence, guesses: Sequence[Guess]
    ) -> frozenset[str]:
        """For one that does not. A constant with no features has every class that lists it."""
        guessed = {op.constant_name(guess.stem): guess.kind for guess in guesses}
        marks = {*self._of_switches, *[word.key for word in sentence.words]}
        for part in subterms(formula):
            if isinstance(part, Const) and part.name not in op.ARITY:
                guess = guessed.get(part.name, "")
                marks.update(_spelt(part.features) or self._classes_of(part.name, guess))
        return frozenset(marks)

    def _classes_of(self, name: str, guess: str) -> list[str]:
        if (name, guess) not in self._classes:
            lexemes = self.lexicon.lexemes(name, guess)
            self._classes[name, guess] = [lexeme.kind for lexeme in lexemes]
        return self._classes[name, guess]


def _spelt(features: Features) -> list[str]:
    return [f"{name}={value}" for name, value in features]
