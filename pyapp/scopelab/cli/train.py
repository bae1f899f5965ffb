"""`scopelab train`."""

import os
from argparse import Namespace
from pathlib import Path

from scopelab.base.errors import UsageError
from scopelab.cli.console import warn
from scopelab.cli.outputs import is_same_file, refuse_to_overwrite, write_lines
from scopelab.grammar.files import File, included_paths, open_grammar, text_for_folder
from scopelab.grammar.switches import settings
from scopelab.grammar.tables import open_table
from scopelab.library.loading import LoadedGrammar
from scopelab.library.training import NOTHING_LEARNT, trained_source


def train_command(arguments: Namespace) -> int:
    file, output = open_grammar(arguments.grammar), arguments.output
    grammar = LoadedGrammar(arguments.grammar, file)
    for warning in grammar.warnings:
        warn(warning)
    if output:
        _check_output(output, file, arguments.examples)
    switches = settings(grammar.file.switches, dict(arguments.set or ()))
    *_, result = grammar.parser.train(open_table(arguments.examples), switches)
    for line in result.report:
        print(f"# {line}")
    if result.is_futile:
        warn(f"scopelab: {NOTHING_LEARNT}")
        return 1
    if not result.statements:
        print("# There was nothing to learn.")
    if output:
        source = text_for_folder(file, Path(os.path.realpath(output)).parent)
        write_lines([trained_source(source, result).removesuffix("\n")], output)
        print(f"# Wrote {output}")
    else:
        write_lines(result.statements, None)
    return 0


def _check_output(output: str, file: File, examples: str) -> None:
    """The grammar itself may be replaced, since all of it is written back."""
    refuse_to_overwrite(output, "the table of examples", examples)
    refuse_to_overwrite(output, "included by the grammar", *included_paths(file))
    if file.encoding_guessed and is_same_file(output, file.path):
        raise UsageError(
            f"“{output}” is not UTF-8, so rewriting it could garble its letters; "
            "save it as UTF-8, or give -o another file"
        )
