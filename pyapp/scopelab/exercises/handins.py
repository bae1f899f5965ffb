"""The file that a student hands in. It holds what they typed, and no verdicts.

>>> handin = read_handin(b'{"format": 1, "student": "Ada", "answers": {"4": "<e,t>"}}', "ada.json")
>>> handin.student, handin.answers
('Ada', {4: '<e,t>'})
"""

import json
import re
from collections.abc import Mapping
from typing import NamedTuple

from scopelab.base.errors import UsageError
from scopelab.base.limits import MAX_GRAMMAR_BYTES, MAX_NESTING
from scopelab.exercises.contract import ANSWER, ExerciseSet, Work
from scopelab.grammar.encodings import decode, refuse_documents

FORMAT = 1
MAX_BYTES = MAX_GRAMMAR_BYTES
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?')


class Handin(NamedTuple):
    """`answers` and `works` are by the number of the item. `title` is that of the set, if given.

    `notes` are sentences on anything odd in the `file` that a teacher should know.
    """

    student: str
    answers: Mapping[int, str]
    works: Mapping[int, Work] = {}
    title: str = ""
    file: str = ""
    notes: tuple[str, ...] = ()

    def is_for_another_set(self, title: str) -> bool:
        """One that names no set is taken to be for this one."""
        return bool(self.title) and self.title.split() != title.split()


def write_handin(exercises: ExerciseSet, student: str, works: Mapping[int, Work]) -> str:
    """`works` has the fields of each item that was begun, by its number, counting from 1."""
    answers, steps = {}, {}
    for number in sorted(works):
        fields = {key: text for key, text in works[number].items() if text.strip()}
        if ANSWER in fields:
            answers[str(number)] = fields.pop(ANSWER)
        if fields:
            steps[str(number)] = fields
    handin = {"format": FORMAT, "student": student, "set": exercises.title, "answers": answers}
    return _whole(json.dumps(handin | {"work": steps}, ensure_ascii=False, indent=1)) + "\n"


def read_handin(data: bytes, name: str) -> Handin:
    """`UsageError` says why the file of that `name` is no hand-in."""
    text, is_guessed = _text(data, name)
    fields = _object(text, name)
    written = _as_text(fields.get("format")) or ""
    version = _number(written.removesuffix(".0"))
    if version is not None and version > FORMAT:
        raise UsageError(f"“{name}” is in format {version}, which needs a newer Scopelab")
    if version != FORMAT:
        raise UsageError(f'“{name}” is no hand-in: it does not say “"format": {FORMAT}”')
    answers, works = fields.get("answers"), fields.get("work")
    if not isinstance(answers, dict):
        raise UsageError(
            f"“{name}” is no hand-in: it has no “answers”, by the numbers of the items"
        )
    notes = ["The file is not all UTF-8, so some signs may be lost."] if is_guessed else []
    student = _as_text(fields.get("student")) or ""
    if not student.strip():
        notes.append("It does not name the student.")
    return Handin(
        student,
        _answers(answers, notes),
        _works(works) if isinstance(works, dict) else {},
        _as_text(fields.get("set")) or "",
        name,
        tuple(notes),
    )


def _text(data: bytes, name: str) -> tuple[str, bool]:
    if len(data) > MAX_BYTES:
        raise UsageError(f"“{name}” is over {MAX_BYTES // 1_000_000} MB, so it is no hand-in")
    if name.lower().endswith(".lbd") or data.startswith(b"\xac\xed"):
        raise UsageError(
            f"“{name}” is work saved by the Lambda Calculator, which only that can read"
        )
    refuse_documents(data, f"“{name}”", "the JSON file that the page downloads")
    text, is_guessed = decode(data)
    # One damaged byte must not garble every ∀ in a file that is otherwise UTF-8.
    if is_guessed and not data.decode("utf-8-sig", "ignore").isascii():
        text = data.decode("utf-8-sig", "replace")
    if not text.strip():
        raise UsageError(f"“{name}” is empty")
    return text.strip().removesuffix("\x1a"), is_guessed


def _object(text: str, name: str) -> dict[str, object]:
    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        fields: dict[str, object] = {}
        for key, value in pairs:
            if fields.setdefault(key, value) != value:
                raise UsageError(f"“{name}” gives “{key[:40]}” twice, in different ways")
        return fields

    # The decoder recurses in C, which would kill the page.
    depth = 0
    for bracket in re.findall(r"[][{}]", _STRING.sub("", text)):
        depth += 1 if bracket in "[{" else -1
        if depth > MAX_NESTING:
            raise UsageError(f"“{name}” is nested too deeply to be a hand-in")
    try:
        fields = json.loads(text, object_pairs_hook=without_repeats, strict=False)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        cause = "it is damaged or cut short" if text.startswith("{") else "it is not JSON"
        raise UsageError(f"“{name}” is no hand-in: {cause} ({place})") from None
    except ValueError:
        raise UsageError(f"“{name}” is no hand-in: a number in it is too long") from None
    if not isinstance(fields, dict):
        raise UsageError(f"“{name}” is no hand-in: it is JSON, but not an object")
    return fields


def _whole(text: str) -> str:
    """Half of a surrogate pair could not be written out."""
    return re.sub("[\ud800-\udfff]", "\ufffd", text)


def _as_text(value: object) -> str | None:
    """Someone who writes the file by hand may put a number, or a list of the steps."""
    if isinstance(value, list) and all([isinstance(line, str) for line in value]):
        value = "\n".join(value)
    return _whole(str(value)) if type(value) in (str, int, float) else None


def _number(key: str) -> int | None:
    return int(key) if re.fullmatch(r"\s*[0-9]{1,9}\s*", key) else None


def _answers(written: dict[str, object], notes: list[str]) -> dict[int, str]:
    answers: dict[int, str] = {}
    for key, value in written.items():
        number, text = _number(key), _as_text(value)
        if number is None or number in answers:
            notes.append(f"“{_whole(key[:40])}” is not the number of a further item.")
        elif text is not None:
            answers[number] = text
        elif value is not None:
            notes.append(f"The answer to item {number} is not text.")
    return answers


def _works(written: dict[str, object]) -> dict[int, Work]:
    return {
        number: {
            _whole(field): _whole(text) for field, text in fields.items() if isinstance(text, str)
        }
        for key, fields in written.items()
        if (number := _number(key)) and isinstance(fields, dict)
    }
