"""`scopelab check` and `scopelab grammars`."""

from argparse import Namespace

from scopelab.base.text import counted
from scopelab.cli.console import warn
from scopelab.grammar.files import bundled_names
from scopelab.grammar.foreign import CALCULATOR
from scopelab.grammar.lessons import prose
from scopelab.grammar.switches import NUMBER
from scopelab.library.loading import LoadedGrammar, load_grammar


def check_command(arguments: Namespace) -> int:
    from scopelab.library.checking import run_example

    grammar = load_grammar(arguments.grammar)
    for warning in grammar.warnings:
        warn(warning)
    if grammar.theory_name == CALCULATOR:
        return _check_calculator_file(grammar)
    failed = 0
    for example in grammar.file.examples:
        _, result, faults = run_example(grammar, example)
        print(f"{'FAIL' if faults else 'ok':4}  {example.text}  ({result})")
        for fault in faults:
            print(fault)
        if faults:
            failed += 1
    file = grammar.file
    failed += _check_exercises(grammar) if file.exercises else 0
    exercises = f", {counted(len(file.exercises), 'exercise')}" if file.exercises else ""
    words = counted(len(grammar.parser.lexicon.spellings), "word form")
    examples = counted(len(file.examples), "example")
    print(f"{grammar.name}: {words}; {examples}{exercises}, {failed} failed")
    return 1 if failed else 0


def _check_exercises(grammar: LoadedGrammar) -> int:
    """How many of them fail."""
    from scopelab.exercises.checking import check_exercise

    failed = 0
    for number, exercise in enumerate(grammar.file.exercises, 1):
        outcome = check_exercise(grammar, exercise)
        name = f"{number}. {exercise.kind}: {prose(exercise.subject)}"
        print(f"{'FAIL' if outcome.has_failed else 'ok':4}  {name}  ({outcome.found})")
        for fault in outcome.faults:
            print(fault)
        if outcome.has_failed:
            failed += 1
    return failed


def _check_calculator_file(grammar: LoadedGrammar) -> int:
    """It holds no answers, so each item is shown with the one that was worked out."""
    from scopelab.exercises.calculator.sets import answer_key
    from scopelab.exercises.loading import set_of

    exercises = set_of(grammar)
    items, failed = exercises.items if exercises else (), 0
    for number, item in enumerate(items, 1):
        is_sound, found = answer_key(item)
        print(
            f"{'ok' if is_sound else 'FAIL':4}  {number}. {item.kind}: {item.subject()}  ({found})"
        )
        if not is_sound:
            failed += 1
    print(f"{grammar.name}: {counted(len(items), 'exercise')}, {failed} failed")
    return 1 if failed else 0


def grammars_command(_: Namespace) -> int:
    grammars = [load_grammar(name) for name in bundled_names()]
    width = max(len(grammar.name) for grammar in grammars)
    for grammar in grammars:
        print(f"{grammar.name:{width}}  {grammar.title}. {grammar.file.about}".rstrip())
        for switch in grammar.file.switches:
            if switch.kind != NUMBER:
                values = "|".join(switch.values) or "DATE"
                default = switch.default or "today"
                print(f"{'':{width}}    --set {switch.name}={values}  (default: {default})")
        if any(switch.kind == NUMBER for switch in grammar.file.switches):
            print(
                f"{'':{width}}    --set weight.CONSTRAINT=N, --set strength.WORD=N  (for ranking)"
            )
    return 0
