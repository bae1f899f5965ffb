"""Reads a grammar file's statements, leaving categories and meanings to its theory."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from scopelab.base.errors import UsageError
from scopelab.base.text import near_spellings, unknown
from scopelab.grammar import language, postulates
from scopelab.grammar.features import IDENTIFIER, FeatureTable
from scopelab.grammar.files import is_bundled
from scopelab.grammar.lessons import Exercise, lesson_lines, read_exercises
from scopelab.grammar.lexicon import UNCOVERED, Conditions, Definition, Lexicon
from scopelab.grammar.source import EXAMPLE_PARTS, LESSON_WORDS, Report, Source, Span
from scopelab.grammar.switches import Switch, settings
from scopelab.grammar.words import Words, assignment, name_of

FORMAT_VERSION = 1
# These never hold `:=`, so a line such as `note well := …` is an entry.
_SIMPLE = ("scopelab", "theory", "title", "about", "default", "hide", "guess")
# Nor do these; and a class may have one of their names, so `numbers : one, two` is a word list.
_OPEN_ENDED = (
    "numbers",
    "pattern",
    "stems",
    "detached",
    "lexicon",
    "topic",
    *language.KEYWORDS,
    *postulates.KEYWORDS,
)
# A theory's keywords that came after format 1. With `:=` in it, such a line is still an entry.
_LATER = (
    "adjunct",
    "agreement",
    "compound",
    "unmarked",
    "constraint",
    "cue",
    "ruled-out",
    "tensed",
    "elides-after",
)
_LATER_SWITCHES = ("free-pronouns",)  # a file of format 1 may have its own of this name
_UNCOVERED = re.compile(r"uncovered +[^:]+:(?!=)", re.IGNORECASE)
_EXAMPLE_PARTS = ("example", *EXAMPLE_PARTS)
_DEFINING = ("feature", "switch", "form", "paradigm", "class", "when")
# These are read first, so that any statement can use them.
_FIRST = {"feature": 0, "switch": 0, "type": 0, "constant": 1} | dict.fromkeys(language.KEYWORDS, 0)
# What the bundled English files say with these is not true of another language.
_OF_ENGLISH = ("guess", "stems", "lexicon", "uncovered")
_VERDICT = re.compile("(?:⇒|=>) *(follows|contradicts|neither|inconsistent)$")
_WORD_LIST = re.compile(rf"{IDENTIFIER}\s*(\[[^]]*\])?\s*:(?!=)")


class Example(NamedTuple):
    """A sentence with the number of readings it should have, and some of those readings.

    Or an argument, with the `verdict` that its first reading should have. Its `topic` is that of
    the last `topic` line above it.
    """

    place: Span
    text: str
    expected: int | None = None
    derivations: int | None = None
    label: str = ""
    note: str = ""
    switches: Conditions = ()
    readings: tuple[Span, ...] = ()
    verdict: str = ""
    topic: str = ""


class Declaration(NamedTuple):
    """A statement that begins with a keyword of the theory."""

    keyword: str
    rest: Span
    conditions: Conditions


class GrammarFile(NamedTuple):
    title: str
    about: str
    switches: tuple[Switch, ...]
    features: FeatureTable
    hidden: frozenset[str]
    declarations: tuple[Declaration, ...]
    definitions: tuple[Definition, ...]
    lexicon: Lexicon
    examples: tuple[Example, ...]
    postulates: postulates.Postulates
    forms: tuple[str, ...] = ()
    is_sound: bool = False  # known to have no faults, so an entry can wait until it is used
    exercises: tuple[Exercise, ...] = ()


def keyword_of(
    statement: Span, extra: Collection[str] = (), any_case: bool = False
) -> tuple[str, Span]:
    """The keyword that `statement` begins with, if any, and the rest of it.

    A word processor capitalises each line, so a capital is ignored where that does no harm. But
    `Class action := N` may be an entry, and is taken for a class only with `any_case`.
    """
    first, rest = statement.first_word()
    keyword = first.text
    if any_case or not (":=" in rest.text or _WORD_LIST.match(statement.text)):
        keyword = keyword.lower()
    if _UNCOVERED.match(statement.text) and not _WORD_LIST.match(statement.text):
        return "uncovered", rest
    if keyword in _SIMPLE + _EXAMPLE_PARTS:
        is_keyword = ":=" not in rest.text
    elif keyword in (_LATER if keyword in extra else _OPEN_ENDED):
        is_keyword = ":=" not in rest.text and not _WORD_LIST.match(statement.text)
    else:
        is_keyword = keyword in (*_DEFINING, *extra) and not rest.text.startswith((":", "="))
    return (keyword, rest) if is_keyword else ("", statement)


def ways_to_read(statements: Sequence[Span], keywords: Collection[str]) -> tuple[bool, ...]:
    """The values of `any_case` that are worth trying, the likelier first."""
    capitalised = [
        keyword_of(statement, keywords, any_case=True)
        for statement in statements
        if statement.text[0].isupper() and not keyword_of(statement, keywords)[0]
    ]
    doubtful = [(keyword, rest) for keyword, rest in capitalised if keyword]
    if not doubtful:
        return (False,)
    # As an entry, `Class noun := N` has no fault. That there is a list of nouns gives it away.
    lists = {_first_name(line) for line in statements if _WORD_LIST.match(line.text)}
    is_likely = any(
        [
            keyword == "pronoun" or (keyword == "class" and _first_name(rest) in lists)
            for keyword, rest in doubtful
        ]
    )
    return is_likely, not is_likely


def _first_name(span: Span) -> str:
    return re.split(r"[\s(\[:]", span.text, maxsplit=1)[0].lower()


def theory_of(
    statements: Sequence[Span], main: Source, known: Collection[str], report: Report
) -> str:
    """The theory that the file names. Raises if the rest of the file cannot be read."""
    names = []
    headers = [line for line in statements if line.text.lower().startswith(("scopelab", "theory"))]
    for keyword, rest in map(keyword_of, headers):
        if keyword == "scopelab" and rest.text != str(FORMAT_VERSION):
            message = f"this Scopelab reads format {FORMAT_VERSION}, not “{rest.text}”"
            report.add("error", rest, message + "; a newer format needs a newer Scopelab")
            report.finish()
        elif keyword == "theory":
            names.append(rest)
    if not names:
        report.add("error", Span(main, 0, 0), "expected a line such as “theory towers”")
    elif names[0].text not in known:
        report.add("error", names[0], unknown("theory", names[0].text, known))
    else:
        for name in names:
            if name.text != names[0].text:
                report.add("error", name, f"the theory is already {names[0].text}")
        return names[0].text
    report.finish()
    raise AssertionError("an error was reported")


def read_grammar(
    statements: Sequence[Span],
    main: Source,
    keywords: Collection[str],
    switches: Sequence[Switch],
    report: Report,
    any_case: bool = False,
) -> GrammarFile:
    """`keywords` and `switches` are the theory's. Only `main` gives title, examples, exercises."""
    reader = _Reader(main, keywords, switches, report)
    lines = lesson_lines(statements)
    taken = {line.statement for line in lines}
    classified = [keyword_of(each, keywords, any_case) for each in statements if each not in taken]
    for keyword, rest in sorted(classified, key=lambda pair: _FIRST.get(pair[0], 2)):
        with report.reading(rest):
            reader.statement(keyword, rest, ())
    return GrammarFile(
        title=reader.texts.get("title", ""),
        about=reader.texts.get("about", ""),
        switches=tuple(reader.switches.values()),
        features=reader.features,
        hidden=frozenset(reader.hidden),
        declarations=tuple(reader.declarations),
        lexicon=reader.words.lexicon(),
        definitions=tuple(reader.words.definitions),
        examples=tuple(example for example in reader.examples if example.place.source is main),
        postulates=reader.postulates,
        forms=tuple(reader.words.forms),
        exercises=read_exercises(lines, main, reader.settings, report),
    )


class _Reader:
    def __init__(
        self, main: Source, keywords: Collection[str], switches: Sequence[Switch], report: Report
    ) -> None:
        self.declarations: list[Declaration] = []
        self.texts: dict[str, str] = {}
        self.switches = {switch.name: switch for switch in switches}
        self.features = FeatureTable()
        self.hidden: set[str] = set()
        self.examples: list[Example] = []
        self.words = Words(self.features, main, report)
        self.postulates = postulates.Postulates()
        self._switch_files: dict[str, Source] = {}
        self._fixed_switches: dict[str, tuple[Source, str]] = {}
        self._main = main
        self._keywords = keywords
        self._topic = ""
        self._handlers: dict[str, Callable[[Span], None]] = {
            "feature": self._feature,
            "hide": self._hide,
            "switch": self._switch,
            "default": self._default,
            "guess": self.words.guess,
            "stems": self.words.stems,
            "detached": self.words.detached,
            "lexicon": self.words.wide_lexicon,
            "uncovered": self._uncovered,
            "numbers": self.words.numerals.declare,
            "pattern": self.words.patterns,
            "form": self.words.form,
            "paradigm": self.words.paradigm,
            "example": self._example,
            "topic": self._begin_topic,
        }

    def statement(self, keyword: str, rest: Span, conditions: Conditions) -> None:
        if keyword in self._keywords and (keyword or ":=" in rest.text):
            self.declarations.append(Declaration(keyword, rest, conditions))
        elif keyword == "class":
            self.words.word_class(rest, conditions)
        elif not keyword:
            self._words(rest, conditions)
        elif keyword == "assumes":
            self.postulates.read(keyword, rest, self.features, conditions)
        elif conditions:
            raise rest.error("only an entry, a class, a word list or a rule can follow “when”")
        elif keyword == "when":
            setting, statement = rest.cut(":")
            if statement is None or statement.text.startswith("="):
                raise rest.error("expected “when SWITCH=VALUE:” and then an entry")
            name, _, value = [part.strip() for part in setting.text.partition("=")]
            fixed = self._fixed_value(name, rest.source)
            if fixed in (None, value):
                conditions = () if fixed else self.settings(setting)
                self.statement(*keyword_of(statement, self._keywords), conditions)
        elif keyword in language.KEYWORDS:
            self.words.describe_language(keyword, rest)
        elif keyword in _OF_ENGLISH and self.words.is_in_another_language(rest.source):
            pass
        elif keyword in self._handlers:
            self._handlers[keyword](rest)
        elif keyword in postulates.KEYWORDS:
            self.postulates.read(keyword, rest, self.features)
        elif keyword in _EXAMPLE_PARTS:
            self._example_part(keyword, rest)
        elif rest.source is self._main:
            self.texts[keyword] = f"{self.texts.get(keyword, '')} {rest.text}".strip()

    def _words(self, statement: Span, conditions: Conditions) -> None:
        if ":=" in statement.text:
            self.words.entry(statement, conditions)
        elif _WORD_LIST.match(statement.text):
            self.words.word_list(statement, conditions)
        else:
            first, _ = statement.first_word()
            keywords = ("include", *_SIMPLE, *_OPEN_ENDED, *_EXAMPLE_PARTS, *_DEFINING)
            message = "expected “WORD := CATEGORY : MEANING”, “CLASS: WORD, …” or a keyword"
            if first.text.lower() in LESSON_WORDS:
                message = "needs an exercise in this file, such as “exercise type: λx. sing(x)”"
                raise first.error(f"“{first.text}” {message}")
            near = near_spellings(
                first.text.lower(), (*keywords, "exercise", *first.source.lesson_words)
            )
            raise first.error(f"{message} such as “{near[0]}”" if near else message)

    def _uncovered(self, rest: Span) -> None:
        """uncovered questions: whether, how        uncovered compounds: class noun := N/N"""
        name, statement = rest.cut(":")
        assert statement is not None
        construction = " ".join(name.text.split())
        if ":=" in statement.text:
            self.statement(*keyword_of(statement, self._keywords), ((UNCOVERED, construction),))
        elif statement.text:
            self.words.uncovered(construction, statement)
        else:
            raise rest.error("expected words or an entry, as in “uncovered questions: whether”")

    def _feature(self, rest: Span) -> None:
        """feature num := sg, pl        (a second declaration adds values)"""
        name, values = assignment(rest, "feature num := sg, pl")
        self.features.declare(name_of(name), map(name_of, values.items()), rest.source)

    def _hide(self, rest: Span) -> None:
        for name in rest.items():
            if name.text not in self.features:
                raise name.error(unknown("feature", name.text, self.features))
            self.hidden.add(name.text)

    def _switch(self, rest: Span) -> None:
        """switch islands := on, off : What it does.        (the first value is the default)"""
        name, body = assignment(rest, "switch islands := on, off")
        choices, description = body.cut(":")
        values = tuple(map(name_of, choices.items()))
        is_taken = name_of(name) in self.switches and name.text not in _LATER_SWITCHES
        if self._switch_files.get(name.text, name.source if is_taken else None) is name.source:
            raise name.error(f"the switch “{name.text}” exists; “default” changes its default")
        if len(values) < 2:
            raise choices.error("a switch needs two or more values")
        text = " ".join(description.text.split()) if description else ""
        switch, source = Switch(name.text, values, values[0], text), name.source
        # A bundled file may gain a switch whose name a user's file has taken. It then stays put.
        if (earlier := self._switch_files.get(name.text)) is self._main:
            self._fixed_switches[name.text] = source, switch.default
            return
        if earlier:
            self._fixed_switches[name.text] = earlier, self.switches[name.text].default
        self.switches[name.text], self._switch_files[name.text] = switch, source

    def _fixed_value(self, switch: str, source: Source) -> str | None:
        """For the file whose switch a user's has displaced, and for that file's bundled parts."""
        displaced, value = self._fixed_switches.get(switch, (None, None))
        return (
            value
            if source is displaced or (is_bundled(source) and source is not self._main)
            else None
        )

    def _default(self, rest: Span) -> None:
        for name, value in self.settings(rest):
            self.switches[name] = self.switches[name]._replace(default=value)

    def settings(self, span: Span) -> Conditions:
        pairs = []
        for item in span.items() or [span]:
            name, value = item.cut("=")
            if value is None:
                raise item.error("expected “SWITCH=VALUE”")
            try:
                settings(self.switches.values(), {name.text: value.text})
            except UsageError as error:
                raise item.error(str(error)) from None
            pairs.append((name.text, value.text))
        return tuple(pairs)

    def _begin_topic(self, rest: Span) -> None:
        if not rest.text:
            raise rest.error("expected a name for the examples below, as in “topic Pronouns”")
        if rest.source is self._main:
            self._topic = " ".join(rest.text.split())

    def _example(self, rest: Span) -> None:
        """example a student reviews every poem => 2 from 7        example … => follows"""
        if verdict := _VERDICT.search(rest.text):
            text = rest.part(0, verdict.start())
            self.examples.append(Example(text, text.text, verdict=verdict[1], topic=self._topic))
            return
        # A sequent has an arrow of its own, so only one before a number gives the count.
        arrow = re.search(r"(?:⇒|=>)(?= *[0-9])", rest.text)
        text = rest.part(0, arrow.start()) if arrow else rest
        count = rest.part(arrow.end()) if arrow else None
        self.examples.append(Example(text, text.text, topic=self._topic))
        if not text.text:
            raise rest.error("expected a sentence")
        if count is not None:
            numbers = re.fullmatch("([0-9]{1,18})(?: +from +([0-9]{1,99}))?", count.text)
            if not numbers:
                raise count.error("expected the number of readings, as in “=> 2” or “=> 2 from 7”")
            derivations = None if numbers[2] is None else int(numbers[2])
            self.examples[-1] = self.examples[-1]._replace(
                expected=int(numbers[1]), derivations=derivations
            )

    def _example_part(self, keyword: str, rest: Span) -> None:
        if not self.examples or self.examples[-1].place.source is not rest.source:
            raise rest.error(f"“{keyword}” belongs under an example")
        example = self.examples[-1]
        if keyword == "label":
            example = example._replace(label=rest.text)
        elif keyword == "note":
            example = example._replace(note=f"{example.note} {rest.text}".strip())
        elif keyword == "set":
            example = example._replace(switches=example.switches + self.settings(rest))
        else:
            example = example._replace(readings=(*example.readings, rest))
        self.examples[-1] = example
