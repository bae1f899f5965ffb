"""A student's progress, as the browser stores it: small records of JSON, each with `"format": 1`.

Only what the student typed is stored, and never a verdict. So a teacher may correct a set, and the
old answers are simply judged again. Under `scopelab.progress.` the records are named:

    work.SET.QUESTION   {"place": "3 of 12, type", "work": {"answer": "<e,t>"}, "hints": 1,
                         "shows_answer": false, "time": "2026-01-31T09:00:00.000Z"}
    found.SENTENCE.FORMULA   {"formula": "sing(ada)"}, a reading that was found under Try it
    student             {"name": "Ada"}

The capitals are checksums. SET is that of the title, and QUESTION that of the item's subject, so
work stays with its item when others are added, removed or moved. If a question is reworded, its
old record belongs to no item. The item that has its `place` then takes over the work.
"""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from scopelab.exercises.contract import ExerciseSet, Work

_FORMAT = 1
_STUDENT = "student"


def checksum(*texts: str) -> str:
    """Spacing does not count."""
    spaced = "\n".join([" ".join(text.split()) for text in texts])
    return hashlib.sha256(spaced.encode(errors="replace")).hexdigest()[:12]


class Record(NamedTuple):
    """What a student has done on one item. `hints` is how many they have asked for."""

    name: str
    place: str
    work: Work
    hints: int = 0
    shows_answer: bool = False
    is_taken_over: bool = False

    def as_json(self) -> str:
        fields = {"place": self.place, "work": self.work, "hints": self.hints}
        return _written(fields | {"shows_answer": self.shows_answer})


class Progress:
    """Reads the `stored` records, by name. `changes` has those for the page to write.

    An empty text deletes a record. One that is damaged, or of a later format, is passed over.
    """

    def __init__(self, stored: Mapping[str, str]) -> None:
        self._stored = dict(stored)
        self.changes: dict[str, str] = {}

    def student(self) -> str:
        return str(self._read(_STUDENT).get("name", ""))

    def keep_student(self, name: str) -> None:
        self._write(_STUDENT, _written({"name": name}))

    def records(self, blanks: list[Record]) -> list[Record]:
        """For each of a set's `blank_records`, what is stored."""
        strays = {self._read(name).get("place"): name for name in self._strays(blanks)}
        records = []
        for blank in blanks:
            if fields := self._read(blank.name):
                hints = fields["hints"] if isinstance(fields.get("hints"), int) else 0
                shows_answer = fields.get("shows_answer") is True
                record = Record(blank.name, blank.place, _work(fields), hints, shows_answer)
            else:
                work = _work(self._read(strays.get(blank.place, "")))
                record = blank._replace(work=work, is_taken_over=bool(work))
            records.append(record)
        return records

    def keep(self, record: Record) -> None:
        self._write(record.name, record.as_json())

    def forget(self, blanks: list[Record]) -> None:
        """Another set may have the same title, so only what this one would show is deleted."""
        for name in [*self._strays(blanks), *[blank.name for blank in blanks]]:
            if name in self._stored:
                self._write(name, "")

    def found(self, sentence: str) -> set[str]:
        """The formulas that have been found for a `sentence`."""
        return {str(self._read(name).get("formula")) for name in self._finds(sentence)}

    def keep_found(self, sentence: str, formula: str) -> None:
        name = f"found.{checksum(sentence)}.{checksum(formula)}"
        self._write(name, _written({"formula": formula}))

    def forget_found(self, sentence: str) -> None:
        for name in self._finds(sentence):
            self._write(name, "")

    def _finds(self, sentence: str) -> list[str]:
        prefix = f"found.{checksum(sentence)}."
        return [name for name in self._stored if name.startswith(prefix)]

    def _strays(self, blanks: list[Record]) -> list[str]:
        """The records that have the place of an item but the question of none, oldest first."""
        names, places = {blank.name for blank in blanks}, [blank.place for blank in blanks]
        prefix = blanks[0].name.rpartition(".")[0] + "."
        strays = [
            name
            for name in self._stored
            if name.startswith(prefix)
            and name not in names
            and self._read(name).get("place") in places
        ]
        return sorted(strays, key=lambda name: str(self._read(name).get("time", "")))

    def _read(self, name: str) -> dict[str, Any]:
        try:
            fields = json.loads(self._stored.get(name) or "{}")
        except ValueError:
            return {}
        return fields if isinstance(fields, dict) and fields.get("format") == _FORMAT else {}

    def _write(self, name: str, text: str) -> None:
        if self._stored.get(name, "") != text:
            self._stored[name] = self.changes[name] = text


def blank_records(exercises: ExerciseSet) -> list[Record]:
    """A record for each item, with its name and place but no work."""
    records = []
    seen: Counter[str] = Counter()
    for number, item in enumerate(exercises.items, 1):
        asked = checksum(item.kind, item.subject())
        seen[asked] += 1
        name = f"work.{checksum(exercises.title)}.{checksum(asked, str(seen[asked]))}"
        records.append(Record(name, f"{number} of {len(exercises.items)}, {item.kind}", {}))
    return records


def _work(fields: Mapping[str, Any]) -> Work:
    work = fields.get("work")
    return filled_in(work) if isinstance(work, dict) else {}


def filled_in(work: Mapping[str, object]) -> Work:
    """Without the boxes that are blank, and with line ends as a box has them."""
    return {
        key: re.sub(r"\r\n?", "\n", text)
        for key, text in work.items()
        if isinstance(text, str) and text.strip()
    }


def _written(fields: Mapping[str, Any]) -> str:
    return json.dumps({"format": _FORMAT, **fields}, ensure_ascii=False)
