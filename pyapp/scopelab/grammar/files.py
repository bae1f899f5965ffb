"""Finds grammar files, bundled or on disk, and follows their includes."""

import os
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import MAX_GRAMMAR_BYTES, MAX_NESTING
from scopelab.base.text import unknown
from scopelab.grammar.encodings import decode, refuse_documents
from scopelab.grammar.lessons import lesson_lines
from scopelab.grammar.source import Report, Source, Span

SUFFIX = ".grammar"
OWN = "own"  # stands, in a link, for a grammar that is no edit of a bundled one
_OF_THE_MAIN_FILE = ("title", "about", "example", "label", "note", "set", "reading")
_INCLUDE = re.compile(r"include(\s[^:]*)?", re.IGNORECASE)
_PACKAGE = Path(__file__).parent.parent
# A wheel carries the grammars inside the package; a checkout keeps them at its top.
BUNDLED = _PACKAGE / "grammars"
if not BUNDLED.is_dir():
    BUNDLED = _PACKAGE.parent.parent / "grammars"


class File(NamedTuple):
    """`path` is None for text that came from no file; it can include bundled files only."""

    source: Source
    path: Path | None
    size: int
    encoding_guessed: bool = False


def bundled_names() -> list[str]:
    """The bundled grammars. Word lists, in a folder of their own, can only be included."""
    return sorted(path.stem for path in BUNDLED.glob(f"*{SUFFIX}"))


def is_bundled(source: Source) -> bool:
    """Whether it has the name under which a bundled file is included."""
    return source.name in _bundled_files()


@cache
def _bundled_files() -> frozenset[str]:
    return frozenset([path.name for path in BUNDLED.rglob(f"*{SUFFIX}")])


def bundled_text(name: str) -> str:
    return (BUNDLED / f"{name}{SUFFIX}").read_text("utf-8")


def released_texts() -> list[str]:
    """Bundled grammars as they were before they were rewritten. Stored links may need them."""
    return [path.read_text("utf-8") for path in sorted((BUNDLED / "released").glob("*.txt"))]


def template_text(theory: str) -> str:
    """A small grammar to start from."""
    templates = {path.stem: path for path in (BUNDLED / "templates").glob("*.txt")}
    if theory not in templates:
        raise UsageError(unknown("template", theory, sorted(templates)))
    return templates[theory].read_text("utf-8")


def whole_text(file: File) -> str:
    """The text of a sound grammar, with the files beside it put in where it includes them."""
    seen = {file.path}

    def text_of(part: File) -> str:
        lessons = {line.statement for line in lesson_lines(part.source.statements())}

        def rewritten(statement: Span) -> str | None:
            keyword, rest = statement.first_word()
            if path := _included_path(statement, part):
                included = _open(path, path.name)
                is_new = included.path not in seen
                seen.add(included.path)
                return text_of(included).strip() if is_new else ""
            is_prose = keyword.text.lower() in _OF_THE_MAIN_FILE and ":=" not in rest.text
            return "" if (is_prose or statement in lessons) and part is not file else None

        return _rewrite(part.source, rewritten)

    return text_of(file)


def text_for_folder(file: File, folder: Path) -> str:
    """The text of a sound grammar that is to be saved in `folder`, and must find its includes."""
    if file.path is None or file.path.parent == folder:
        return file.source.text

    def redirected(statement: Span) -> str | None:
        path = _included_path(statement, file)
        if path is None:
            return None
        line = f"include {Path(os.path.relpath(path.resolve(), folder)).as_posix()}"
        read_back = [written.text for written in Source("", line).statements()]
        if read_back != [line] or not _INCLUDE.fullmatch(line):
            raise ValueError(line)
        return line

    try:
        return _rewrite(file.source, redirected)
    except ValueError:  # on another drive, or in a folder whose name a statement cannot hold
        return whole_text(file)


def _included_path(statement: Span, parent: File) -> Path | None:
    """The file that `statement` includes, if it includes one that is not bundled."""
    name = statement.first_word()[1].text.strip('"“”')
    is_own_file = _INCLUDE.fullmatch(statement.text) and Path(name).suffix
    return parent.path.parent / name if is_own_file and parent.path else None


def _rewrite(source: Source, change: Callable[[Span], str | None]) -> str:
    """The text, with each statement replaced by what `change` gives for it, unless that is None."""
    parts, position = [], 0
    for statement in source.statements():
        if (new := change(statement)) is not None:
            parts += [source.text[position : statement.start], new]
            position = statement.end
    return "".join([*parts, source.text[position:]])


def open_grammar(name: str | Path) -> File:
    """A bundled grammar by its name, or else the file at that path."""
    if isinstance(name, str) and name in bundled_names():
        return _open(BUNDLED / f"{name}{SUFFIX}", name + SUFFIX)
    path = Path(name)
    if path.name == name and not path.suffix and not _is_file(path):
        raise UsageError(unknown("grammar", path.name, bundled_names()) + ", or a file")
    return _open(path, str(path))


def open_file(path: str) -> File:
    return _open(Path(path), path)


def from_text(text: str, name: str) -> File:
    data = text.encode(errors="replace")
    refuse_documents(data, "The grammar")
    _check_size(len(data))
    return File(Source(name, text), None, len(data))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False


def _check_size(size: int) -> None:
    if size > MAX_GRAMMAR_BYTES:
        megabytes = MAX_GRAMMAR_BYTES // 1_000_000
        raise LimitError(f"The grammar, with its includes, is over the limit of {megabytes} MB.")


def read_bytes(path: Path, name: str) -> bytes:
    """At most one byte more than the limit, so that a huge file is never read whole."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_GRAMMAR_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise UsageError(f"cannot read “{name}”: {reason}") from None


def _open(path: Path, name: str) -> File:
    data = read_bytes(path, name)
    refuse_documents(data, f"“{name}”")
    _check_size(len(data))
    text, guessed = decode(data)
    return File(Source(name, text), path.resolve(), len(data), guessed)


def statements(main: File, report: Report) -> list[Span]:
    """The statements of `main`, each included file's in its place. A file is included once."""
    return list(_Includes(report).expand(main, ()))


def included_paths(main: File) -> list[Path]:
    """Every file that a sound grammar includes, at any depth."""
    includes = _Includes(Report())
    list(includes.expand(main, ()))
    return [path for path in includes.seen if path and path != main.path]


class _Includes:
    def __init__(self, report: Report) -> None:
        self._report = report
        self.seen: set[Path | None] = set()
        self._size = 0

    def expand(self, file: File, open_files: tuple[Path | None, ...]) -> Iterator[Span]:
        self.seen.add(file.path)
        self._size += file.size
        _check_size(self._size)
        if file.encoding_guessed:
            at = next((i for i, char in enumerate(file.source.text) if not char.isascii()), 0)
            message = "this file is not UTF-8, so it was read as Windows-1252; save it as UTF-8"
            self._report.add("warning", Span(file.source, at, at + 1), message)
        open_files += (file.path,)
        for statement in file.source.statements():
            if not _INCLUDE.fullmatch(statement.text):
                yield statement
                continue
            name = statement.first_word()[1]
            included = None
            with self._report.reading(statement):
                included = self._find(name, file, open_files)
            if included and included.path not in self.seen:
                yield from self.expand(included, open_files)

    def _find(self, name: Span, parent: File, open_files: tuple[Path | None, ...]) -> File:
        """A name with the suffix is a file beside `parent`; a bare name is a bundled file."""
        text = name.text.strip('"“”')
        bundled = {path.stem: path for path in sorted(BUNDLED.rglob(f"*{SUFFIX}"))}
        if text in bundled:
            file = _open(bundled[text], text + SUFFIX)
        elif not Path(text).suffix:
            hint = f"; a file of your own needs its suffix, as in “{text or 'words'}{SUFFIX}”"
            raise name.error(unknown("bundled grammar", text, bundled) + hint)
        elif parent.path is None:
            raise name.error("a grammar that is not a file can include bundled grammars only")
        else:
            try:
                file = _open(parent.path.parent / text, str(Path(parent.source.name).parent / text))
            except UsageError as error:
                raise name.error(str(error)) from None
        if file.path in open_files:
            raise name.error(f"circular include: “{text}” leads back to this file")
        if len(open_files) >= MAX_NESTING:
            raise name.error(f"includes are nested deeper than the limit of {MAX_NESTING}")
        return file
