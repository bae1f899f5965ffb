"""`scopelab check` and `scopelab grammars`."""

from argparse import Namespace

from scopelab.base.text import counted
from scopelab.cli.console import warn
from scopelab.grammar.files import bundled_names
from scopelab.grammar.switches import NUMBER
from scopelab.library.loading import load_grammar


def check_command(arguments: Namespace) -> int:
    from scopelab.library.checking import run_example

    grammar = load_grammar(arguments.grammar)
    for warning in grammar.warnings:
        warn(warning)
    failed = 0
    for example in grammar.file.examples:
        _, result, faults = run_example(grammar, example)
        print(f"{'FAIL' if faults else 'ok':4}  {example.text}  ({result})")
        for fault in faults:
            print(fault)
        if faults:
            failed += 1
    file = grammar.file
    words = counted(len(grammar.parser.lexicon.spellings), "word form")
    print(f"{grammar.name}: {words}; {counted(len(file.examples), 'example')}, {failed} failed")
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
