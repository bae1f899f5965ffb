"""Figure 2's perceptron, supervised by values alone, with GENLEX from the grammar's templates."""

import copy
import json
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import counted
from scopelab.grammar.tables import Row, Table
from scopelab.theories.contract import Training
from scopelab.theories.sepia.engine import Result, Run
from scopelab.theories.sepia.failure import unknown_tokens
from scopelab.theories.sepia.items import LexicalItem, Words, spelt, with_stem
from scopelab.theories.sepia.lexicon import SepiaLexicon
from scopelab.theories.sepia.model import TIE
from scopelab.theories.sepia.scheme.printer import to_json
from scopelab.theories.sepia.scheme.values import List, Record, Value, number
from scopelab.theories.sepia.signatures import show_signature

_ROUNDS, _RATE = 10, 0.1
_HELD_OUT = 5  # every fifth example, if there are enough
_PRUNED = 0.02
_MAX_NEW_WORDS, _MAX_CANDIDATES = 2, 200


def read_value(text: str) -> Any:
    """JSON if it is that, and otherwise the text itself. Spreadsheets write TRUE in capitals."""
    if len(text) > 10_000 or text.count("[") + text.count("{") > 100:
        return text
    try:
        return json.loads(
            text.lower() if text in ("TRUE", "FALSE", "True", "False") else text, parse_constant=str
        )
    except ValueError:
        return text


def agrees(given: Any, wanted: Any) -> bool:
    """Whether two JSON values are equal. Unlike in Python, `true` is not 1."""
    return bool(given == wanted) and isinstance(given, bool) == isinstance(wanted, bool)


class _Example(NamedTuple):
    row: Row
    text: str
    value: Any


class Learner:
    """It learns on a copy of the lexicon. `added` has the entries from GENLEX, as text."""

    def __init__(self, lexicon: SepiaLexicon, switches: Mapping[str, str]) -> None:
        self.weights = dict(lexicon.weights)
        self.added: list[str] = []
        self._original = lexicon
        self._lexicon = _copied(lexicon)
        self._switches = switches

    def train(self, table: Table) -> Iterator[Training]:
        """Some examples are held out at first, to measure the gain; then they are learnt too."""
        rows = table.rows(("text", "value"), needs_header=False)
        examples = [_Example(row, row.cells[0], read_value(row.cells[1])) for row in rows]
        held = examples[_HELD_OUT - 1 :: _HELD_OUT] if len(examples) >= 2 * _HELD_OUT else []
        seen = [example for at, example in enumerate(examples, 1) if not held or at % _HELD_OUT]
        curve = [self._accuracies(seen, held)]
        yield Training((), (), tuple(curve), is_done=False)
        for _ in range(_ROUNDS):
            if not sum([self._learn(example) for example in seen]):
                break
            curve.append(self._accuracies(seen, held))
            yield Training((), (), tuple(curve), self._heaviest(), is_done=False)
        for _ in range(_ROUNDS if held else 0):
            if not sum([self._learn(example) for example in examples]):
                break
            yield Training((), (), tuple(curve), self._heaviest(), is_done=False)
        # Section 4.4: weights near 0 are pruned.
        self.weights = {
            name: round(weight, 3) if abs(weight) >= _PRUNED else 0.0
            for name, weight in self.weights.items()
        }
        changed = sorted(self._changed_weights())
        statements = (*self.added, *[f'weight {weight:g} "{name}"' for name, weight in changed])
        wrong = [example for example in examples if not self._is_right(example)]
        report = self._report(examples, wrong, len(held), curve, len(changed))
        is_futile = bool(wrong) and (not statements or len(wrong) == len(examples))
        yield Training(
            statements, tuple(report), tuple(curve), self._heaviest(), is_futile=is_futile
        )

    def _learn(self, example: _Example) -> bool:
        """Update on one example, and say whether anything changed.

        The best right parse must beat the best wrong one by the margin, or 0 if none is wrong.
        """
        run, results = self._run(example, self._lexicon)
        is_new = not self._right(example, results) and self._genlex(example, run)
        if is_new:
            run, results = self._run(example, self._lexicon)
        right = _tied(self._right(example, results))
        wrong = _tied(
            [result for result in results if not agrees(to_json(result.value), example.value)]
        )
        if not right or right[0].score - (wrong[0].score if wrong else 0) > max(
            self._lexicon.margin - TIE, TIE
        ):
            return is_new
        vectors = [
            (rate / len(group), run.model.features(result.root))
            for rate, group in ((_RATE, right), (-_RATE, wrong))
            for result in group
        ]
        for rate, vector in vectors:
            for name, count in vector.items():
                self.weights[name] = self.weights.get(name, 0) + rate * count
        return True

    def _genlex(self, example: _Example, run: Run) -> bool:
        """Learn entries for the example's unknown words, and say whether any were added.

        Each template is tried with each word, and with each candidate value for its `$`. The
        entries that the best right parses use are kept.
        """
        words = list(dict.fromkeys(run.tokens[at].text.casefold() for at in unknown_tokens(run)))
        target = _as_scheme(example.value)
        candidates = run.hook("candidates", List([target]), example.text, target)
        if not 0 < len(words) <= _MAX_NEW_WORDS or not isinstance(candidates, List):
            return False
        wider, hypotheses = _copied(self._lexicon), {}
        for word in words:
            for signature, source, place in self._lexicon.templates:
                for value in candidates.items[:_MAX_CANDIDATES]:
                    item = LexicalItem(word, signature, with_stem(source, value), place, ())
                    hypotheses[item] = spelt(word, show_signature(signature), item.source)
                    wider.add(Words(word, False), item)
        run, results = self._run(example, wider)
        used = [
            step.item
            for result in _tied(self._right(example, results))
            for step in run.model.items_used(result.root)
        ]
        new = {hypotheses[item]: item for item in used if item in hypotheses}
        for text, item in new.items():
            self._lexicon.add(Words(item.name, False), item)
            self.added.append(text)
        return bool(new)

    def _run(self, example: _Example, lexicon: SepiaLexicon) -> tuple[Run, list[Result]]:
        try:
            run = Run(
                lexicon, example.text, {**self._switches, "mode": "parse"}, self.weights, Budget()
            )
            return run, run.parse() if run.tokens else []
        except LimitError as error:
            raise LimitError(f"{example.row.place}: {error}") from None

    def _right(self, example: _Example, results: list[Result]) -> list[Result]:
        return [result for result in results if agrees(to_json(result.value), example.value)]

    def _is_right(self, example: _Example) -> bool:
        return bool(self._right(example, self._run(example, self._lexicon)[1][:1]))

    def _accuracies(self, *groups: Sequence[_Example]) -> tuple[float, ...]:
        return tuple([sum(map(self._is_right, group)) / len(group) for group in groups if group])

    def _changed_weights(self) -> list[tuple[str, float]]:
        old = self._original.weights
        return [
            (name, weight) for name, weight in self.weights.items() if weight != old.get(name, 0)
        ]

    def _heaviest(self) -> tuple[tuple[str, float], ...]:
        ranked = sorted(self._changed_weights(), key=lambda pair: (-abs(pair[1]), pair[0]))
        return tuple(ranked[:10])

    def _report(
        self,
        examples: list[_Example],
        wrong: list[_Example],
        held: int,
        curve: list[tuple[float, ...]],
        changed: int,
    ) -> Iterator[str]:
        yield f"{len(examples) - len(wrong):,} of {counted(len(examples), 'example')} are right."
        if held:
            before, after = curve[0][1], curve[-1][1]
            yield f"On {held} held out at first: {before:.0%} before training, {after:.0%} after."
        added = counted(len(self.added), "lexical item")
        yield f"{counted(changed, 'weight')} changed, and {added} added."
        for example in wrong[:5]:
            yield f"Still wrong, at {example.row.place}: {self._mistake(example)}"

    def _mistake(self, example: _Example) -> str:
        """Both values are shown, since a spreadsheet may have respelt the table's."""
        results = self._run(example, self._lexicon)[1]
        if not results:
            return f"“{example.text}” has no parse."
        given = json.dumps(to_json(results[0].value), ensure_ascii=False).strip('"')
        said = f"“{example.text}” gives {given}, and the table has “{example.row.cells[1]}”."
        return said if self._right(example, results) else f"{said} No parse has that, so spelt."


def _tied(results: list[Result]) -> list[Result]:
    """Of results that come best first, those that tie for best."""
    return [result for result in results if result.score > results[0].score - TIE]


def _copied(lexicon: SepiaLexicon) -> SepiaLexicon:
    twin = copy.copy(lexicon)
    twin.strings = {first: list(entries) for first, entries in lexicon.strings.items()}
    return twin


def _as_scheme(value: Any) -> Value:
    if isinstance(value, list):
        return List([_as_scheme(element) for element in value])
    if isinstance(value, dict):
        return Record({name: _as_scheme(field) for name, field in value.items()})
    if isinstance(value, float):
        return number(Fraction(repr(value))) if abs(value) < 1e300 else False
    return False if value is None else value
