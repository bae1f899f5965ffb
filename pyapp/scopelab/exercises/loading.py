"""From a grammar, or a Lambda Calculator file that was loaded as one, to its exercises."""

from scopelab.base.errors import UsageError
from scopelab.exercises.contract import ExerciseSet
from scopelab.exercises.declared import declared_set
from scopelab.grammar.foreign import CALCULATOR
from scopelab.library.loading import LoadedGrammar


def set_of(grammar: LoadedGrammar) -> ExerciseSet | None:
    """None if it has no exercises."""
    if grammar.theory_name != CALCULATOR:
        return declared_set(grammar)
    from scopelab.exercises.calculator.sets import calculator_set
    from scopelab.theories.calculator.parser import CalculatorParser

    assert isinstance(grammar.parser, CalculatorParser)
    exercises = calculator_set(grammar.parser.exercises)
    return exercises if exercises.items else None


def required_set(grammar: LoadedGrammar) -> ExerciseSet:
    exercises = set_of(grammar)
    if exercises is None:
        raise UsageError(f"“{grammar.name}” has no exercises")
    return exercises
