"""Scope preferences: a weight for each constraint, and a strength for each class of quantifier."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from scopelab.base.text import unknown
from scopelab.grammar import files
from scopelab.grammar.reader import GrammarFile, keyword_of
from scopelab.grammar.source import Report, Span
from scopelab.grammar.switches import NUMBER, Switch
from scopelab.grammar.tokenizer import Sentence, keys
from scopelab.grammar.words import assignment

KEYWORDS = ("weight", "strength")
SYNTAX_SCOPE, FUNCTION_SCOPE, STRENGTH = "syntax-scope", "function-scope", "strength"
SYNTAX_FUNCTION, WORD_ORDER = "syntax-function", "word-order"
PRECEDENCE, CONTIGUITY = "precedence", "contiguity"
FOR_PAIRING = (SYNTAX_FUNCTION, WORD_ORDER, PRECEDENCE, CONTIGUITY)
CONSTRAINTS = {
    SYNTAX_SCOPE: "Constituents that only one of syntax and scope has.",
    FUNCTION_SCOPE: "Constituents that only one of function-argument structure and scope has.",
    STRENGTH: "For each quantifier under a weaker one, the difference in strength.",
    SYNTAX_FUNCTION: "Constituents that only one of syntax and function-argument structure has.",
    WORD_ORDER: "Constituents that only one of syntax and the right-branching word order has.",
    PRECEDENCE: "Syntactic daughters that are not in the order in which their rule has them.",
    CONTIGUITY: "Crossing branches, in syntax and function-argument structure.",
}
_DEFAULTS = files.BUNDLED / "words" / f"scope-preferences{files.SUFFIX}"


class Ranking(NamedTuple):
    """A reading's penalties, by constraint, and the weights that were in force."""

    penalties: Mapping[str, float]
    weights: Mapping[str, float]
    score: float


class Preferences(NamedTuple):
    """`classes` gives the class of the words that a quantifier begins with."""

    weights: Mapping[str, float]
    strengths: Mapping[str, float]
    classes: Mapping[tuple[str, ...], str]

    def class_of(self, sentence: Sentence, start: int, end: int) -> str | None:
        """A numeral that has no strength of its own has that of *two*."""
        words = tuple([word.key for word in sentence.words[start:end]])
        prefixes = [words[:length] for length in range(len(words), 0, -1)]
        prefixes.append((sentence.numerals.get(start, ""),))
        return next((self.classes[one] for one in prefixes if one in self.classes), None)

    def weakness(self, pairs: Iterable[tuple[str, str]]) -> float:
        """The strength penalty for pairs of classes, in each of which the first has wider scope."""
        return sum([max(0, self.strengths[low] - self.strengths[high]) for high, low in pairs])

    def ranking(self, penalties: Mapping[str, float]) -> Ranking:
        cost = sum([self.weights[name] * penalty for name, penalty in penalties.items()])
        rounded = {name: round(penalty, 6) for name, penalty in penalties.items()}
        return Ranking(rounded, self.weights, round(-cost, 6) + 0)

    def switches(self) -> list[Switch]:
        def members(name: str) -> str:
            return ", ".join(
                [" ".join(words) for words, its in self.classes.items() if its == name]
            )

        weights = [
            (f"weight.{name}", value, CONSTRAINTS[name]) for name, value in self.weights.items()
        ]
        strengths = [
            (f"strength.{name}", value, members(name)) for name, value in self.strengths.items()
        ]
        return [
            Switch(name, (), f"{value:g}", note, NUMBER)
            for name, value, note in weights + strengths
        ]

    def under(self, chosen: Mapping[str, str]) -> "Preferences":
        return self._replace(
            weights={name: float(chosen[f"weight.{name}"]) for name in self.weights},
            strengths={name: float(chosen[f"strength.{name}"]) for name in self.strengths},
        )


def read_preferences(file: GrammarFile, report: Report) -> Preferences:
    """The bundled values, and then the file's: `weight strength := 1`, `strength a, an := 2.5`."""
    weights = dict.fromkeys(CONSTRAINTS, 0.0)
    strengths: dict[str, float] = {}
    classes: dict[tuple[str, ...], str] = {}
    own = [(one.keyword, one.rest) for one in file.declarations if one.keyword in KEYWORDS]
    for keyword, rest in (*_defaults(), *own):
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
    found = [keyword_of(statement, KEYWORDS) for statement in statements]
    return [(keyword, rest) for keyword, rest in found if keyword in KEYWORDS]
