"""Scope preferences: a weight for each constraint, and a strength for each class of quantifier.

A reading's score is 0 less each penalty times its weight. Say that *each* has the strength 4 and
*some* has 2. In *some patient paid each doctor*, surface scope puts the stronger under the weaker,
for a `strength` penalty of 4 − 2. Inverse scope has none, and pays only for leaving the syntax.

Strength lifts a quantifier only so far. A negative one is strong only against the quantifiers that
follow it, so *no* stays low in *someone loves no one*. And `locality` charges for each clause that
a quantifier leaves after the first, so *each* stays low in *a boy wants to try to read each book*.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple, TypeAlias

from scopelab.base.text import unknown
from scopelab.grammar import files
from scopelab.grammar.reader import GrammarFile, keyword_of
from scopelab.grammar.source import Report, Span
from scopelab.grammar.switches import NUMBER, Switch
from scopelab.grammar.tokenizer import Sentence, keys
from scopelab.grammar.words import assignment
from scopelab.logic import operators as op
from scopelab.logic.terms import Term, operator, subterms, word_of

KEYWORDS = ("weight", "strength")
SYNTAX_SCOPE, FUNCTION_SCOPE, STRENGTH = "syntax-scope", "function-scope", "strength"
LOCALITY = "locality"
SYNTAX_FUNCTION, WORD_ORDER = "syntax-function", "word-order"
PRECEDENCE, CONTIGUITY = "precedence", "contiguity"
FOR_PAIRING = (SYNTAX_FUNCTION, WORD_ORDER, PRECEDENCE, CONTIGUITY)
CONSTRAINTS = {
    SYNTAX_SCOPE: "Constituents that only one of syntax and scope has.",
    FUNCTION_SCOPE: "Constituents that only one of function-argument structure and scope has.",
    STRENGTH: "For each quantifier under a weaker one, the difference in strength.",
    LOCALITY: "For each quantifier, the clauses that it leaves after the first.",
    SYNTAX_FUNCTION: "Constituents that only one of syntax and function-argument structure has.",
    WORD_ORDER: "Constituents that only one of syntax and the right-branching word order has.",
    PRECEDENCE: "Syntactic daughters that are not in the order in which their rule has them.",
    CONTIGUITY: "Crossing branches, in syntax and function-argument structure.",
}
_DEFAULTS = files.BUNDLED / "words" / f"scope-preferences{files.SUFFIX}"
_NEGATIVE_OPERATORS = (op.NOT, "few")

# The classes of two quantifiers, the one with wider scope first. None stands for the weakest class.
Contest: TypeAlias = tuple[str | None, str | None]


class Quantifier(NamedTuple):
    """A quantifier of a sentence, by the position of its first word."""

    position: int
    strength_class: str
    is_negative: bool

    def class_against(self, rival: "Quantifier") -> str | None:
        """A negative quantifier's strength keeps it on top, but never lifts it there."""
        if self.is_negative and rival.position < self.position:
            return None
        return self.strength_class

    def over(self, narrower: "Quantifier") -> Contest:
        return self.class_against(narrower), narrower.class_against(self)


def negative_words(meaning: Term) -> set[int | None]:
    """The positions of the words whose meanings negate, as those of *no* and *at most two* do."""
    return {word_of(part) for part in subterms(meaning) if operator(part) in _NEGATIVE_OPERATORS}


def nonlocality(clauses_left: int) -> int:
    """The locality penalty for one quantifier."""
    return max(0, clauses_left - 1)


def resolved(contest: Contest, strengths: Mapping[str, float]) -> tuple[str, str]:
    """The two classes by name, with the weakest of `strengths` for None."""
    wider, narrower = [name or min(strengths, key=strengths.__getitem__) for name in contest]
    return wider, narrower


def weakness(contests: Iterable[Contest], strengths: Mapping[str, float]) -> float:
    """The strength penalty: by how much each narrower quantifier is the stronger."""
    pairs = [resolved(contest, strengths) for contest in contests]
    return sum([max(0, strengths[narrower] - strengths[wider]) for wider, narrower in pairs])


class Ranking(NamedTuple):
    """A reading's penalties, by constraint, and the weights that were in force."""

    penalties: Mapping[str, float]
    weights: Mapping[str, float]
    score: float


class Preferences(NamedTuple):
    """`strengths` go by class, and `classes` by the words that a quantifier begins with.

    A class is named after its first member: `strength a few, several := 1` makes `a_few`.
    """

    weights: Mapping[str, float]
    strengths: Mapping[str, float]
    classes: Mapping[tuple[str, ...], str]

    def class_of(self, sentence: Sentence, start: int, end: int) -> str | None:
        """The class of the phrase in that span. An unlisted numeral has the class of *two*."""
        words = tuple([word.key for word in sentence.words[start:end]])
        prefixes = [words[:length] for length in range(len(words), 0, -1)]
        prefixes.append((sentence.numerals.get(start, ""),))
        return next((self.classes[prefix] for prefix in prefixes if prefix in self.classes), None)

    def members(self, strength_class: str) -> list[str]:
        """The words that the quantifiers of a class begin with."""
        return [" ".join(words) for words, name in self.classes.items() if name == strength_class]

    def ranking(self, penalties: Mapping[str, float]) -> Ranking:
        cost = sum([self.weights[name] * penalty for name, penalty in penalties.items()])
        rounded = {name: round(penalty, 6) for name, penalty in penalties.items()}
        return Ranking(rounded, self.weights, round(-cost, 6) + 0)  # adding 0 turns −0.0 into 0.0

    def switches(self) -> list[Switch]:
        """A switch for each weight and each strength, as in `strength.each`."""
        weights = [
            (f"weight.{name}", value, CONSTRAINTS[name]) for name, value in self.weights.items()
        ]
        strengths = [
            (f"strength.{name}", value, ", ".join(self.members(name)))
            for name, value in self.strengths.items()
        ]
        return [
            Switch(name, (), f"{value:g}", note, NUMBER)
            for name, value, note in weights + strengths
        ]

    def under(self, chosen: Mapping[str, str]) -> "Preferences":
        """The same preferences, with the values that those switches have been given."""
        return self._replace(
            weights={name: float(chosen[f"weight.{name}"]) for name in self.weights},
            strengths={name: float(chosen[f"strength.{name}"]) for name in self.strengths},
        )


def read_preferences(file: GrammarFile, report: Report) -> Preferences:
    """The bundled values, and then the file's: `weight strength := 1`, `strength a, an := 2.5`."""
    weights = dict.fromkeys(CONSTRAINTS, 0.0)
    strengths: dict[str, float] = {}
    classes: dict[tuple[str, ...], str] = {}
    overrides = [(keyword, rest) for keyword, rest, _ in file.declarations if keyword in KEYWORDS]
    for keyword, rest in (*_defaults(), *overrides):
        with report.reading(rest):
            names, value = assignment(
                rest, f"{keyword} {'each' if keyword == STRENGTH else STRENGTH} := 1.5"
            )
            if not Switch("", (), "", "", NUMBER).allows(value.text):
                raise value.error(f"expected {NUMBER}")
            if keyword == "weight":
                if names.text not in CONSTRAINTS:
                    raise names.error(unknown("constraint", names.text, CONSTRAINTS))
                weights[names.text] = float(value.text)
                continue
            members = [keys(item.text) for item in names.items()]
            if not members or not all(members):
                raise names.error("expected the words that the quantifiers begin with")
            name = "_".join(members[0])
            strengths[name] = float(value.text)
            classes |= dict.fromkeys(members, name)
    return Preferences(weights, strengths, classes)


@cache
def _defaults() -> list[tuple[str, Span]]:
    statements = files.statements(files.open_grammar(_DEFAULTS), Report())
    classified = [keyword_of(statement, KEYWORDS) for statement in statements]
    return [(keyword, rest) for keyword, rest in classified if keyword in KEYWORDS]
