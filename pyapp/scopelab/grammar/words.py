"""The statements that make a lexicon: entries, classes, word lists, forms and paradigms."""

import re
from collections.abc import Collection, Iterator

from scopelab.base.text import unknown
from scopelab.grammar import wide_table
from scopelab.grammar.features import IDENTIFIER, Features, FeatureTable, read_label
from scopelab.grammar.files import is_bundled
from scopelab.grammar.guessing import Shape, read_ending, read_guess
from scopelab.grammar.inflection import Form
from scopelab.grammar.language import UNNAMED, Language
from scopelab.grammar.lexicon import Conditions, Definition, Entry, Lexicon
from scopelab.grammar.numerals import Numerals
from scopelab.grammar.source import Report, Source, Span, within
from scopelab.grammar.tokenizer import keys
from scopelab.grammar.wide_lexicon import WideLexicon
from scopelab.grammar.word_lists import ClassLine, Heading, WordLists, read_word

_ENDING = re.compile(r"[-–](\w*)\s*(?:→|[-–—]>)\s*[-–](\w*)")


def assignment(statement: Span, example: str) -> tuple[Span, Span]:
    """The two sides of `:=`."""
    left, right = statement.cut(":=")
    if right is None or not right.text or not left.text:
        raise statement.error(f"expected something on each side of “:=”, as in “{example}”")
    return left, right


def name_of(span: Span) -> str:
    if not re.fullmatch(IDENTIFIER, span.text):
        raise span.error(f"expected a name of letters, digits and hyphens, found “{span.text}”")
    return span.text


class Words:
    """Collects the statements in any order, and then builds the lexicon."""

    def __init__(self, features: FeatureTable, main: Source, report: Report) -> None:
        self.language = UNNAMED
        self._main = main
        self._describing: dict[str, Source] = {}  # the file that each keyword is from
        self._named: set[Source] = set()  # the files that name a language
        self._english_forms: set[str] = set()
        self.definitions: list[Definition] = []
        self._features = features
        self._report = report
        self._declared: set[tuple[str, str, Source]] = set()
        self.forms: dict[str, Form] = {}
        self._paradigms: dict[str, list[Span]] = {}
        self._classes: dict[str, list[ClassLine]] = {}
        self._named_forms: dict[str, list[Span]] = {}
        self._guesses: list[tuple[Span, Shape]] = []
        self._stem_endings: list[str] = []
        self._detached: list[tuple[Span, str]] = []
        self._table_name = ""
        self._uncovered: dict[tuple[str, ...], str] = {}
        self._lists: list[tuple[Span, Span, Conditions]] = []
        self.numerals = Numerals()
        self._patterns: list[tuple[Span, Span]] = []
        self._entries: list[tuple[Entry, Span]] = []

    def describe_language(self, keyword: str, value: Span) -> None:
        """language de        capitals kept        (the main file has the last word)"""
        described = self.language.with_statement(keyword, value)
        earlier = self._describing.get(keyword)
        if earlier is value.source and described != self.language:
            raise value.error(f"this file has another “{keyword}” line")
        if earlier is not self._main:
            self.language, self._describing[keyword] = described, value.source
        if keyword == "language":
            self._named.add(value.source)

    def is_in_another_language(self, source: Source) -> bool:
        """Whether it is a bundled file of English, and the grammar is not."""
        return self.language.is_foreign and self._is_bundled_english(source)

    def _is_bundled_english(self, source: Source) -> bool:
        return is_bundled(source) and source is not self._main and source not in self._named

    def _language_of(self, source: Source) -> Language:
        return UNNAMED if self._is_bundled_english(source) else self.language

    def form(self, rest: Span) -> None:
        """form plural[num=pl] := -y → -ies, - → -s        form participle := past"""
        label, spelling = rest.cut(":=")
        name, features = self._label(label)
        self._declare("form", name, label)
        self.forms[name] = Form(name, features)
        self._english_forms.discard(name)
        if self.is_in_another_language(rest.source):
            self._english_forms.add(name)
        if spelling is None:
            return
        if like := self.forms.get(spelling.text):
            self.forms[name] = Form(name, features, like.endings, like.name)
            return
        endings = []
        for item in spelling.items():
            ending = _ENDING.fullmatch(item.text)
            if ending is None:
                raise item.error("expected an earlier form, or endings such as “-y → -ies”")
            endings.append((ending[1], ending[2]))
        self.forms[name] = Form(name, features, tuple(endings))

    def paradigm(self, rest: Span) -> None:
        """paradigm noun, relational-noun := singular, plural"""
        classes, forms = assignment(rest, "paradigm noun := singular, plural")
        for name in classes.items():
            self._declare("paradigm", name_of(name), name)
            self._paradigms[name.text] = forms.items()

    def word_class(self, rest: Span, conditions: Conditions) -> None:
        """class transitive(plain, past) := CATEGORY : MEANING"""
        head, body = assignment(rest, "class noun := N : λx. $(x)")
        name, forms = head.cut("(")
        lines = self._classes.setdefault(name_of(name), [])
        if forms is not None and not forms.text.endswith(")"):
            raise head.error("expected “)” after the forms")
        names = forms.part(0, len(forms.text) - 1).items() if forms else []
        self._named_forms.setdefault(name.text, []).extend(names)
        lines.append(
            ClassLine(tuple([form.text for form in names]), self._definition(body), conditions)
        )

    def word_list(self, statement: Span, conditions: Conditions) -> None:
        """noun[gender=neuter]: poem, woman/women"""
        label, words = statement.cut(":")
        assert words is not None
        self._lists.append((label, words, conditions))

    def patterns(self, rest: Span) -> None:
        """pattern at-least[num=pl]: NUMBER, more than NUMBER = NUMBER + 1"""
        label, items = rest.cut(":")
        if items is None:
            raise rest.error("expected a class and “:”, as in “pattern name: Dr. NAME”")
        self._patterns.append((label, items))

    def entry(self, statement: Span, conditions: Conditions) -> None:
        """a, an := CATEGORY : MEANING"""
        words, body = assignment(statement, "Ada := NP : ada")
        definition = self._definition(body)
        for item in words.items():
            spellings, stem = read_word(item, self._language_of(item.source))
            entry = Entry((), definition, stem, (), conditions, spellings[0])
            self._entries += [
                (
                    entry._replace(words=keys(spelling), written=self.language.written(spelling)),
                    item,
                )
                for spelling in spellings
                if spelling
            ]

    def guess(self, rest: Span) -> None:
        """guess manner-adverb -ly, noun, name capitalised"""
        self._guesses += map(read_guess, rest.items())

    def stems(self, rest: Span) -> None:
        """stems -ize, -CVCe"""
        self._stem_endings += map(read_ending, rest.items())

    def detached(self, rest: Span) -> None:
        """detached prepositional-verb, phrasal-verb : prep"""
        classes, feature = rest.cut(":")
        if feature is None:
            raise rest.error("expected “:” and a feature, as in “detached phrasal-verb : prep”")
        self._detached += [(name, name_of(feature)) for name in classes.items()]

    def wide_lexicon(self, name: Span) -> None:
        """lexicon english"""
        if name.text not in wide_table.NAMES:
            raise name.error(unknown("lexicon", name.text, wide_table.NAMES))
        if self.language.is_foreign or self.language.may_lack_spaces:
            if not self._is_bundled_english(name.source):
                raise name.error("this lexicon is only for English, written with spaces")
        else:
            self._table_name = name.text

    def uncovered(self, construction: str, words: Span) -> None:
        """uncovered questions: whether, how many"""
        for item in words.items():
            self._uncovered[keys(read_word(item)[0][0])] = construction

    def lexicon(self) -> Lexicon:
        paradigms = {name: self._paradigm(name) for name in (*self._paradigms, *self._classes)}
        lists = WordLists(
            paradigms, self._classes, self.numerals, self.language, self._english_forms
        )
        for label, feature in self._detached:
            with self._report.reading(label):
                lists.detached[self._heading(label, (), paradigms).name] = feature
        seen: set[object] = set()
        for label, items, conditions in self._lists:
            with self._report.reading(label):
                heading = self._heading(label, conditions, paradigms)
                lists.add(heading, items, self._language_of(label.source), seen, self._report)
        lists.stem_endings = self._stem_endings
        for label, shape in self._guesses:
            with self._report.reading(label):
                lists.guesses.append((self._heading(label, (), paradigms), shape))
        for label, items in self._patterns:
            with self._report.reading(label):
                lists.add_patterns(self._heading(label, (), paradigms), items, self._report)
        if self._table_name:
            return WideLexicon(self._without_repeats(), lists, self._uncovered, self._table_name)
        return Lexicon(self._without_repeats(), lists, self._uncovered, self.language)

    def _heading(self, label: Span, conditions: Conditions, classes: Collection[str]) -> Heading:
        name, features = self._label(label)
        if name not in classes and name.lower() not in classes:  # as Word capitalises a line
            raise label.error(unknown("class", name, classes))
        return Heading(name if name in classes else name.lower(), features, conditions)

    def _declare(self, kind: str, name: str, place: Span) -> None:
        """Another file may declare it again, since a bundled file can gain names later."""
        if (kind, name, place.source) in self._declared:
            raise place.error(f"the {kind} “{name}” is already declared")
        self._declared.add((kind, name, place.source))

    def _label(self, label: Span) -> tuple[str, Features]:
        with within(label):
            return read_label(label.text, self._features.seen_from(label.source))

    def _definition(self, body: Span) -> Definition:
        self.definitions.append(Definition(*body.cut(":")))
        return self.definitions[-1]

    def _paradigm(self, name: str) -> list[Form]:
        forms = []
        for form in self._paradigms.get(name, ()):
            if form.text not in self.forms:
                self._report.add("error", form, unknown("form", form.text, self.forms))
            forms.append(self.forms.get(form.text, Form(form.text)))
        names = [form.name for form in forms]
        for form in self._named_forms.get(name, ()):
            if form.text not in names:
                self._report.add("error", form, unknown(f"form of {name},", form.text, names))
        return forms

    def _without_repeats(self) -> Iterator[Entry]:
        written = {
            definition: tuple("".join(part.text.split()) for part in definition if part)
            for definition in self.definitions
        }
        first: dict[object, Span] = {}
        for entry, item in self._entries:
            key = (entry.words, written[entry.definition], *entry[2:5], entry.written)
            if key not in first:
                first[key] = item
                yield entry
            # A later release may add to a bundled list what a user's file has too.
            elif first[key] != item and first[key].source is item.source:
                self._report.add("warning", item, f"“{item.text}” repeats an earlier entry")
