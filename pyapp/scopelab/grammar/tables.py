"""Tables of examples, as people and spreadsheets save them."""

import io
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import MAX_GRAMMAR_BYTES
from scopelab.base.text import listed
from scopelab.grammar.encodings import decode, refuse_documents
from scopelab.grammar.files import read_bytes

_SEPARATORS = "\t;,|"
_ROWS_ABOVE_HEADER = 10


class Row(NamedTuple):
    place: str
    cells: tuple[str, ...]

    def error(self, message: str) -> UsageError:
        return UsageError(f"{self.place}: {message}")


class Table(NamedTuple):
    name: str
    text: str

    def rows(self, columns: Sequence[str], needs_header: bool = True) -> list[Row]:
        """The cells of `columns`. The header gives their order, and which separator is used."""
        for separator in _SEPARATORS:
            records = self._records(separator)
            for at, (_, header) in enumerate(records[:_ROWS_ABOVE_HEADER]):
                names = [cell.casefold() for cell in header]
                if set(columns) <= set(names):
                    places = [names.index(column) for column in columns]
                    return self._selected(records[at + 1 :], places, len(header), header)
        for separator in () if needs_header else _SEPARATORS:
            records = self._records(separator)
            if records and all(len(cells) == len(columns) for _, cells in records):
                return self._selected(records, list(range(len(columns))), len(columns), [])
        raise UsageError(
            f"{self.name}: expected a header with the columns {listed(columns, 'and')}"
        )

    def _records(self, separator: str) -> list[tuple[int, list[str]]]:
        import csv  # only training needs it

        text = unicodedata.normalize("NFC", self.text).replace("\ufeff", "").rstrip("\x1a")
        reader = csv.reader(
            io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True
        )
        try:
            records = [
                (reader.line_num, [" ".join(cell.split()) for cell in row]) for row in reader
            ]
        except csv.Error as error:
            raise UsageError(f"{self.name}:{reader.line_num}: {error}") from None
        return [
            (line, cells) for line, cells in records if any(cells) and not cells[0].startswith("#")
        ]

    def _selected(
        self, records: list[tuple[int, list[str]]], places: list[int], width: int, header: list[str]
    ) -> list[Row]:
        rows = []
        for line, cells in records:
            row = Row(f"{self.name}:{line}", ())
            if len(cells) <= max(places) or any(cells[width:]):
                raise row.error(
                    f"expected {width} cells, found {len(cells)}; quote a cell with a separator"
                )
            if cells != header:
                rows.append(row._replace(cells=tuple([cells[place] for place in places])))
        if not rows:
            raise UsageError(f"{self.name}: the table has no examples")
        return rows


def open_table(path: str) -> Table:
    data = read_bytes(Path(path), path)
    refuse_documents(data, f"“{path}”", "CSV")
    if len(data) > MAX_GRAMMAR_BYTES:
        raise LimitError(f"“{path}” is over the limit of {MAX_GRAMMAR_BYTES // 1_000_000} MB.")
    text, is_guessed = decode(data)
    if is_guessed:
        raise UsageError(
            f"“{path}” is not UTF-8 or UTF-16, so its letters are ambiguous; save it as UTF-8"
        )
    return Table(path, text)
