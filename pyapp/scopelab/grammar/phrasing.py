"""The `say` statements of a grammar, which hold all the wording of its paraphrases.

    say if : if {p}, then {q}                       a frame, one of `FRAMES`
    say adjective(x) : {x} is $ | {x} is not $      a class or a constant, with its arguments
    say nouns : noun, to-noun                       a list, one of `LISTS`
    say $plural : {stem}s                           a form, as a word in no class spells it
    say a before a, e, i, o, u : an                 a word that changes with the next one
    say past : is = was, $third = $past             how a pattern changes, in one of `INFLECTIONS`

In a pattern, `{p}` is a slot, `$` is the word that is being said, and `$plural` is a form of it.
A bar separates a pattern's variants. A later statement replaces an earlier one.
"""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from scopelab.base.text import listed, unknown
from scopelab.grammar.source import Report, Span

# The frames that may have another wording for a mass noun: `say a mass : some {noun}`.
_OF_MASS_NOUNS = ("a", "some", "particular", "every", "most", "many", "few", "Gen", "number of")
# Each frame, with its slots. Its variants are the singular and the plural.
FRAMES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("sentence", "brackets", "not", "adverb"), ("p",)),
    **dict.fromkeys(("and", "both", "or", "if", "iff", "and then", "relatives"), ("p", "q")),
    **dict.fromkeys(("true", "noun", "individual"), ()),
    **dict.fromkeys(("for", "de re", "modified", "fronted"), ("phrase", "p")),
    **dict.fromkeys(("there is", "any one", "whichever"), ("phrase",)),
    **dict.fromkeys(("a", "some", "particular", "no", "every", "the", "the same"), ("noun",)),
    **dict.fromkeys(("most", "many", "few", "Gen", "adjective"), ("noun",)),
    **{f"{frame} mass": ("noun",) for frame in _OF_MASS_NOUNS},
    **dict.fromkeys(("at least", "exactly", "fewer than"), ("number", "noun")),
    **dict.fromkeys(("preposition", "relation", "selection", "other than"), ("noun", "object")),
    **dict.fromkeys(("relative", "such that", "content"), ("noun", "p")),
    "noun or": ("noun", "other"),
    "letter": ("noun", "letter"),
    # Sums
    **dict.fromkeys(("the group", "each of", "one of", "none of"), ("phrase",)),
    **dict.fromkeys(("several", "several or more"), ("number", "noun")),
    **dict.fromkeys(("those", "any", "other"), ("noun",)),
    **dict.fromkeys(("as a group", "gapped", "agent"), ("phrase", "p")),
    "among": ("noun", "object"),
    "the other": (),
    # Questions
    **dict.fromkeys(("question", "is it true", "whether"), ("p",)),
    **dict.fromkeys(("for which is it true", "for which it is true"), ("phrase", "p")),
    "which": ("noun",),
    "number": ("letter",),
    # Focus
    "presupposed": ("p",),
    **dict.fromkeys(("no one else", "nothing else"), ("object",)),
    "nothing but": ("phrase", "p"),
    "nothing but being": ("phrase", "noun"),
    # Counting
    "number of": ("noun",),
    **dict.fromkeys(("greater", "as great"), ("phrase", "other")),
    **dict.fromkeys(("case", "occasion"), ()),
    **dict.fromkeys(("cases", "occasions"), ("phrase", "p", "q")),
    **dict.fromkeys(("list", "no occasion"), ("p", "q")),
    "cases of": ("phrase", "noun", "p"),
}
_FRAMES_OF_A_WORD = ("true", "noun", "adjective", "preposition", "relation", "selection", "adverb")
LISTS = (
    *("names", "nouns", "relational nouns", "adjectives", "prepositions", "adverbs", "numerals"),
    *("modal adjectives", "prepositions of nouns", "measures", "prepositions of verbs"),
    *("count determiners", "past times", "future times", "tense lenders"),
)
_NONFINITE = ("infinitive", "gerund", "complement")
# As in a question. The first of the changed words goes before the subject: *does Ada sing*.
INVERSION = "inversion"
INFLECTIONS = ("past", "future", INVERSION, *_NONFINITE)

# A word's shape has one of these for each of its arguments: `think(x, p)` has the shape "xp".
INDIVIDUAL, CLAUSE, QUANTIFIER, UNSAID, EVENT, QUESTION = "x", "p", "Q", "_", "@", "?"
# A clause without its subject has the number of the argument that it is said of, counting from 0:
# `try(x, x infinitive)` has the shape "x0". In `see(x, y infinitive)` the subject y belongs to the
# clause alone. It counts as one more argument, and the clause has this mark: "xx+".
OWN_SUBJECT = "+"

_FRAME_VARIANTS = ("singular", "plural")
_WORD_VARIANTS = ("plain", "negated", "plural", "negated plural")
_FORM_SLOTS = ("stem", "typed")
_HOLE = re.compile(r"(\{[^{}]*\}|\$\w*)")
_WITH_ARGUMENTS = re.compile(r"([^()]*)\(([^()]*)\)")
_BEFORE = re.compile(r"(\S+)\s+before\s(.+)", re.DOTALL)


class Pattern(NamedTuple):
    """`texts` are what stands before, between and after the `holes`.

    So `{x} is $` has the holes `x` and `$`, and the texts "", " is " and "".
    """

    texts: tuple[str, ...]
    holes: tuple[str, ...]

    def starts_with(self, hole: str) -> bool:
        return self.holes[:1] == (hole,) and not self.texts[0]

    def ends_with(self, hole: str) -> bool:
        return self.holes[-1:] == (hole,) and not self.texts[-1]

    def written(self) -> str:
        holes = [hole if hole.startswith("$") else f"{{{hole}}}" for hole in self.holes]
        return "".join([text + hole for text, hole in zip(self.texts, [*holes, ""], strict=True)])


class WordPatterns(NamedTuple):
    """How a word is said with its arguments. `slots` has the slot of each argument, in order.

    The slot of a clause without its subject is named for its inflection, such as `infinitive`.
    `rank` is higher for a later statement.
    """

    slots: tuple[str, ...]
    variants: tuple[Pattern, ...]
    rank: int

    def variant(self, is_negated: bool, is_plural: bool) -> Pattern | None:
        index = 2 if is_plural else 0
        if is_negated:
            index += 1
        return self.variants[index] if index < len(self.variants) else None


class Phrasing:
    """What some `say` statements come to. Each statement is given as its head and its body."""

    def __init__(self, statements: Sequence[tuple[Span, Span]], report: Report) -> None:
        self.frames: dict[str, tuple[Pattern, ...]] = {}
        self.words: dict[tuple[str, str], WordPatterns] = {}  # by class or constant, and shape
        self.lists: dict[str, list[str]] = {}
        self.forms: dict[str, Pattern] = {}
        self.changes: dict[str, dict[str, str]] = {}  # by the word, and how the next one begins
        self.inflections: dict[str, dict[str, str]] = {}  # by name, and the words that change
        # Forms are read first, so that any pattern can use them.
        ordered = sorted(statements, key=lambda statement: not statement[0].text.startswith("$"))
        for rank, (head, body) in enumerate(ordered):
            with report.reading(body):
                self._read(head, body, rank)

    def overruled_by(self, later: "Phrasing") -> "Phrasing":
        """These statements, with the `later` ones in place of any that they replace."""
        merged = Phrasing((), Report())
        merged.frames = self.frames | later.frames
        merged.words = self.words | later.words
        merged.lists = self.lists | later.lists
        merged.forms = self.forms | later.forms
        merged.changes = self.changes | later.changes
        merged.inflections = self.inflections | later.inflections
        return merged

    def inflected(self, pattern: Pattern, inflection: str) -> Pattern | None:
        """`pattern` with its first verb changed. None if it has none that the inflection lists."""
        changes = self.inflections.get(inflection, {})
        words = pattern.written().split()
        for start in range(len(words)):
            for end in range(len(words), start, -1):
                changed = changes.get(" ".join(words[start:end]))
                if changed is None:
                    continue
                words[start:end] = changed.split()
                if inflection == INVERSION:
                    words.insert(0, words.pop(start))
                return _split(" ".join(words))
        return None

    def fill(
        self, pattern: Pattern, slots: Mapping[str, str], spell: Callable[[str], str] = str
    ) -> str:
        """`spell` gives a form of the word, by the form's name. A slot may be left empty."""
        said = ""
        for hole, (preceding, following) in zip(
            pattern.holes, pairwise(pattern.texts), strict=True
        ):
            if hole.startswith("$"):
                filling = _without_overlap(spell(hole.removeprefix("$")), following)
            else:
                filling = slots[hole]
            said += self._changed_before(preceding, filling) + filling
        return " ".join((said + pattern.texts[-1]).split())

    def _changed_before(self, text: str, following: str) -> str:
        """`is a ` becomes `is an ` before `owl`. The longest beginning that is listed decides."""
        words = text.split()
        changes = self.changes.get(words[-1], {}) if words else {}
        beginnings = [start for start in changes if following.lower().startswith(start)]
        if not beginnings:
            return text
        before, _, after = text.rpartition(words[-1])
        return before + changes[max(beginnings, key=len)] + after

    def _read(self, head: Span, body: Span, rank: int) -> None:
        name = " ".join(head.text.split())
        if name.startswith("$"):
            self._read_forms(head, body)
        elif "(" in name or ")" in name:
            self._read_words(head, body, rank)
        elif change := _BEFORE.fullmatch(head.text):
            beginnings = [item.text.lower() for item in head.part(*change.span(2)).items()]
            self.changes.setdefault(change[1], {}).update(dict.fromkeys(beginnings, body.text))
        elif name in INFLECTIONS:
            self._read_inflection(name, body)
        elif name in LISTS:
            self.lists[name] = [item.text for item in body.items()]
        elif name in FRAMES:
            forms = self._form_holes() if name in _FRAMES_OF_A_WORD else []
            self.frames[name] = _variants(body, _FRAME_VARIANTS, FRAMES[name], forms)
        else:
            message = unknown("frame or list", name, [*FRAMES, *LISTS, *INFLECTIONS])
            raise head.error(f"{message}; a word needs its arguments, as in “say must(p) : …”")

    def _read_forms(self, head: Span, body: Span) -> None:
        pattern = _pattern(body, _FORM_SLOTS, [])
        for item in head.items():
            if not re.fullmatch(r"\$\w+", item.text):
                raise item.error("expected “$” and the name of a form, as in “$plural”")
            self.forms[item.text.removeprefix("$")] = pattern

    def _read_inflection(self, name: str, body: Span) -> None:
        changes = {}
        for item in body.items():
            old, new = item.cut("=")
            if new is None or not old.text:
                raise item.error("expected words on the left of “=”, as in “is = was”")
            for side in (old, new):
                _pattern(side, (), self._form_holes())
            if name == INVERSION and not new.text:
                raise item.error("expected a word on the right of “=”, to go before the subject")
            changes[" ".join(old.text.split())] = new.text
        self.inflections[name] = changes

    def _read_words(self, head: Span, body: Span, rank: int) -> None:
        written = _WITH_ARGUMENTS.fullmatch(head.text)
        words = head.part(*written.span(1)).items() if written else []
        if not (written and words):
            raise head.error("expected words and then their arguments, as in “must, may(p)”")
        slots, shape = _arguments(head.part(*written.span(2)).items())
        said = [slot for slot in slots if slot not in (UNSAID, EVENT)]
        variants = _variants(body, _WORD_VARIANTS, said, self._form_holes())
        for word in words:
            self.words[word.text, shape] = WordPatterns(tuple(slots), variants, rank)

    def _form_holes(self) -> list[str]:
        return ["$", *[f"${form}" for form in self.forms]]


def _arguments(written: Sequence[Span]) -> tuple[list[str], str]:
    """The slot of each argument, and the shape that they make."""
    slots: list[str] = []
    shape = ""
    for argument in written:
        letter, *inflection = argument.text.split()
        if inflection and (argument is not written[-1] or " ".join(inflection) not in _NONFINITE):
            kinds = listed(_NONFINITE)
            raise argument.error(f"only the last argument may go on, and only with {kinds}")
        if not re.fullmatch("[A-Za-z]" if inflection else "[A-Za-z_@?]", letter):
            raise argument.error(f"expected one letter, “_”, “@” or “?”, found “{letter}”")
        if inflection and letter in slots:
            shape += str(slots.index(letter))
        elif inflection:
            slots.append(letter)
            shape += INDIVIDUAL + OWN_SUBJECT
        elif letter != UNSAID and letter in slots:
            raise argument.error(f"two arguments are called “{letter}”")
        else:
            shape += _kind_of_argument(letter)
        slots.append(inflection[0] if inflection else letter)
    return slots, shape


def _kind_of_argument(letter: str) -> str:
    """As in `means`: p and q are clauses, and a capital is a quantifier."""
    if letter in (UNSAID, EVENT, QUESTION):
        return letter
    if letter in "pq":
        return CLAUSE
    return QUANTIFIER if letter.isupper() else INDIVIDUAL


def _variants(
    body: Span, names: Sequence[str], slots: Collection[str], forms: Collection[str]
) -> tuple[Pattern, ...]:
    """Each variant must have every slot, or it would say less than the formula does."""
    patterns: list[Pattern] = []
    rest: Span | None = body
    while rest is not None:
        written, rest = rest.cut("|")
        if len(patterns) == len(names):
            raise written.error(f"too many variants: there are only {listed(names, 'and')}")
        if not written.text:
            raise body.error("expected a pattern on each side of “|”")
        pattern = _pattern(written, slots, forms)
        if missing := [f"{{{slot}}}" for slot in slots if slot not in pattern.holes]:
            raise written.error(f"this pattern leaves out {listed(missing, 'and')}")
        patterns.append(pattern)
    return tuple(patterns)


def _pattern(written: Span, slots: Collection[str], forms: Collection[str]) -> Pattern:
    for hole in _HOLE.finditer(written.text):
        place = written.part(*hole.span())
        if hole[0].startswith("{") and hole[0][1:-1] not in slots:
            raise place.error(unknown("slot", hole[0], [f"{{{slot}}}" for slot in slots]))
        if hole[0].startswith("$") and not forms:
            raise place.error("there is no word here for “$” to stand for")
        if hole[0].startswith("$") and hole[0] not in forms:
            hint = f"; “say {hole[0]} : {{stem}}” would declare it"
            raise place.error(unknown("form", hole[0], forms) + hint)
    pattern = _split(written.text)
    if any(["{" in text or "}" in text for text in pattern.texts]):
        raise written.error("a slot needs both its braces, as in “{p}”")
    return pattern


def _split(text: str) -> Pattern:
    pieces = _HOLE.split(text)
    return Pattern(tuple(pieces[::2]), tuple([hole.strip("{}") for hole in pieces[1::2]]))


def _without_overlap(form: str, following: str) -> str:
    """A word that is listed as *try to* is just *try* in `$plain to {p}`."""
    *first_words, last_word = form.split(" ")
    is_repeated = first_words and following.split()[:1] == [last_word]
    return " ".join(first_words) if is_repeated else form
