"""`scopelab grade`."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from scopelab.base.errors import UsageError
from scopelab.base.saving import replace_file
from scopelab.base.text import listed
from scopelab.cli import console
from scopelab.cli.outputs import is_same_file, refuse_to_overwrite
from scopelab.exercises.grading import Result, Unread, csv_of, grade, number
from scopelab.exercises.handins import read_handin
from scopelab.exercises.loading import required_set
from scopelab.grammar.files import included_paths, open_grammar, read_bytes
from scopelab.library.loading import load_grammar


def grade_command(arguments: Namespace) -> int:
    grammar, output = load_grammar(arguments.set), arguments.output
    for warning in grammar.warnings:
        console.warn(warning)
    exercises, source = required_set(grammar), open_grammar(arguments.set)
    paths = _files(arguments.handins, source.path, output)
    if output:
        refuse_to_overwrite(output, "the set", source.path, *included_paths(source))
        refuse_to_overwrite(output, "a hand-in", *paths)
    results: list[Result | Unread] = []
    for path in paths:
        try:
            result = grade(exercises, read_handin(read_bytes(path, str(path)), str(path)))
        except UsageError as error:
            console.warn(f"scopelab: {_harmless(str(error))}")
            results.append(Unread(str(path), str(error)))
            continue
        results.append(result)
        for note in result.notes:
            console.warn(_harmless(f"{path}: warning: {note}"))
        if arguments.json:
            print(_harmless(console.json_line(result.as_json())), flush=True)
        elif not is_same_file(output, sys.stdout):
            print(_harmless(_summary(result)), flush=True)
    if output:
        try:
            replace_file(Path(output), [csv_of(exercises, results).encode()])
        except OSError as error:
            raise UsageError(f"cannot write “{output}”: {error.strerror}") from None
    return 2 if any([isinstance(result, Unread) for result in results]) else 0


def _files(names: Sequence[str], exercises: Path | None, output: str | None) -> list[Path]:
    """Each once. A folder may also hold the set, or the table from an earlier run."""
    paths: dict[str, Path] = {}
    for path in map(Path, names):
        found = [path]
        if path.is_dir():
            found = [
                file
                for file in _within(path)
                if not is_same_file(file, exercises)
                and not (file.suffix.lower() == ".csv" and is_same_file(file, output))
            ]
        if not found:
            console.warn(f"scopelab: the folder “{_harmless(str(path))}” has no files")
        for file in found:
            paths.setdefault(str(file.absolute()), file)
    if not paths:
        raise UsageError("there is no hand-in to grade")
    return list(paths.values())


def _within(folder: Path) -> Iterator[Path]:
    """A course's site may give each student a folder. Hidden files are the system's."""
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        if path.is_file() and not any([part.startswith((".", "__MACOSX")) for part in parts]):
            yield path


def _summary(result: Result) -> str:
    wrong = [str(mark.item) for mark in result.marks if mark.right is False]
    blank = [str(mark.item) for mark in result.marks if not mark.answer]
    lists = {"wrong": wrong, "for a teacher": [*map(str, result.for_a_teacher)], "blank": blank}
    remarks = [f"; {label}: {listed(items, 'and')}" for label, items in lists.items() if items]
    score = f"{number(result.points)} of {number(result.of)}"
    return f"{result.student.strip()[:80] or result.file}: {score}{''.join(remarks)}"


def _harmless(text: str) -> str:
    """A student's text must not steer the terminal, or forge a line. The escapes are JSON's."""
    return "".join([char if char.isprintable() else json.dumps(char)[1:-1] for char in text])
