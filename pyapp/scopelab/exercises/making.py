"""From one `exercise` statement to an item of its kind. A fault is raised at its place."""

from collections.abc import Mapping

from scopelab.base.errors import UsageError
from scopelab.base.text import counted
from scopelab.composition import rules
from scopelab.exercises.building import BuildingItem
from scopelab.exercises.composing import ComposingItem
from scopelab.exercises.contract import Item, Setting
from scopelab.exercises.defining import DefiningItem
from scopelab.exercises.entries import glossary_of
from scopelab.exercises.finding import FindingItem
from scopelab.exercises.following import FollowingItem
from scopelab.exercises.grammar_notation import GrammarNotation
from scopelab.exercises.parsed import MOST_READINGS, GrammarItem, bundled_grammar
from scopelab.exercises.reducing import ReducingItem
from scopelab.exercises.types import TypeItem
from scopelab.explain.answers import judge
from scopelab.grammar.lessons import Exercise, prose
from scopelab.grammar.source import Span, within
from scopelab.grammar.switches import settings
from scopelab.library.loading import LoadedGrammar
from scopelab.logic.type_notation import read_any_type
from scopelab.logic.types import E, Type

# An exercise on capture needs a free variable, which a grammar's own meanings never have.
_MAY_BE_FREE = dict.fromkeys("uvwxyz", E)


def make(grammar: LoadedGrammar, exercise: Exercise, setting: Setting) -> Item:
    if exercise.grammar:
        try:
            grammar = bundled_grammar(exercise.grammar.text)
        except UsageError as error:
            raise exercise.grammar.error(str(error)) from None
    switches = _switches(grammar, exercise)
    if exercise.kind in ("type", "reduce"):
        return _on_a_formula(grammar, exercise, setting)
    if exercise.kind == "compose":
        from scopelab.exercises.leaves import tree_and_entries  # it loads a theory

        tree, entries = tree_and_entries(grammar, exercise, switches)
        item = ComposingItem(setting, GrammarNotation(grammar), tree, entries, rules.TEXTBOOK)
        item.fields({})  # raises if the tree is too much to work out
        return item
    asked = _on_words(grammar, exercise, setting, switches)
    if asked.fault():
        raise exercise.subject.error(asked.fault())
    return asked


def _switches(grammar: LoadedGrammar, exercise: Exercise) -> dict[str, str]:
    chosen = {}
    for span in exercise.switches:
        name, _, value = [part.strip() for part in span.text.partition("=")]
        try:
            settings(grammar.file.switches, {name: value})
        except UsageError as error:
            raise span.error(str(error)) from None
        chosen[name] = value
    return chosen


def _on_a_formula(grammar: LoadedGrammar, exercise: Exercise, setting: Setting) -> Item:
    notation = GrammarNotation(grammar)
    with within(exercise.subject):
        given = notation.read(exercise.subject.text, None, _MAY_BE_FREE)
    notation, text = notation.about(given), prose(exercise.subject)
    if exercise.kind == "type":
        return TypeItem(setting, notation, text, _MAY_BE_FREE, _type_meant(grammar, exercise))
    return ReducingItem(setting, notation, text, exercise.may_skip, _MAY_BE_FREE)


def _type_meant(grammar: LoadedGrammar, exercise: Exercise) -> Type | None:
    if not exercise.expected:
        return None
    with within(exercise.expected):
        return read_any_type(exercise.expected.text, grammar.file.postulates.types)


def _on_words(
    grammar: LoadedGrammar, exercise: Exercise, setting: Setting, switches: Mapping[str, str]
) -> GrammarItem:
    text, theory = prose(exercise.subject), exercise.grammar.text if exercise.grammar else ""
    if exercise.kind == "define":
        word, _, type_ = [part.strip() for part in text.partition(":")]
        meaning = prose(exercise.expected) if exercise.expected else ""
        return DefiningItem(setting, grammar, word, meaning, type_, switches, theory)
    if exercise.kind == "follows":
        reading = int(exercise.readings[-1].text) if exercise.readings else 0
        return FollowingItem(setting, grammar, text, reading, switches, theory)
    if exercise.kind == "readings":
        return FindingItem(setting, grammar, text, switches, theory)
    if not (exercise.true and exercise.false):
        return BuildingItem(setting, grammar, text, switches=switches, theory=theory)
    true, false = _numbers([exercise.true, exercise.false], grammar, text, switches)
    return BuildingItem(setting, grammar, text, (true, false), True, switches, theory)


def _numbers(
    readings: list[Span], grammar: LoadedGrammar, sentence: str, switches: Mapping[str, str]
) -> list[int]:
    """Each reading is given by its number, or by any formula that means the same."""
    analysis = grammar.parse(sentence, switches, MOST_READINGS)
    if analysis.problem:
        raise UsageError(f"“{sentence}” cannot be parsed: {analysis.problem.message}")
    count = len(analysis.readings)
    numbers = {str(number): number for number in range(1, count + 1)}
    explanation, glossary = analysis.explanation, glossary_of(grammar)

    def number_of(reading: Span) -> int:
        if reading.text in numbers:
            return numbers[reading.text]
        if reading.text.isdecimal():
            raise reading.error(f"the sentence has {counted(count, 'reading')}")
        formulas, relations = explanation.formulas, explanation.relations
        with within(reading):
            judgement = judge(reading.text, formulas, relations, explanation.sentence, glossary)
        if not judgement.matches:
            raise reading.error("no reading has this meaning")
        return (judgement.reading or 0) + 1

    return [number_of(reading) for reading in readings]
