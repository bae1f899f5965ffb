"""The forms of nouns, verbs and adjectives. The table lists only those that are not regular."""

import re
from pathlib import Path

from scopelab.grammar.inflection import Form, inflect
from wordlists.wordnet import ADJECTIVE, ADVERB, NOUN, VERB

GRADED = "graded"  # the class, and the paradigm, of comparatives and superlatives
_DOUBLES = re.compile(r"[^aeiou]*[aeiou][bdgklmnprtv]")  # one syllable, as in *blog*


def part_of_speech(word_class: str) -> str:
    """By the name of the class. A name has none."""
    endings = {"noun": NOUN, "adverb": ADVERB, "intensifier": ADVERB, "adjective": ADJECTIVE}
    endings |= {"verb": VERB, "transitive": VERB}
    return next((part for ending, part in endings.items() if word_class.endswith(ending)), "")


def _spelt_like(lemma: str, cell: str) -> list[str]:
    """A cell also has the forms of other spellings: *baby-sat* for *babysit*."""
    marks = re.sub("[A-Za-z]", "", lemma)
    return [form for form in cell.split("/") if form and re.sub("[A-Za-z]", "", form) == marks]


def _two_rows(cells: list[list[str]]) -> list[list[str]]:
    """The first form of each cell; and the second, where it has one."""
    return [[cell[0] for cell in cells], [cell[:2][-1] for cell in cells]]


class Forms:
    """LemmInflect's table. It has the words that a large corpus has, so it also shows which of
    WordNet's are in use. `paradigms` are the grammar's, for a noun, a verb and `GRADED`.
    """

    def __init__(self, path: Path, paradigms: dict[str, list[Form]]) -> None:
        self._paradigms = paradigms
        self._known: dict[tuple[str, str], list[list[str]]] = {}
        for line in path.read_text("utf-8").splitlines():
            lemma, part, *cells = line.split(",")
            self._known[lemma, part] = [_spelt_like(lemma, cell) for cell in cells]

    def has(self, lemma: str, part: str) -> bool:
        return (lemma, part) in self._known

    def plurals(self, noun: str) -> list[str]:
        """A noun that is among its own plurals may be a mass noun."""
        return self._known.get((noun, NOUN), [[]])[0]

    def degrees(self, adjective: str) -> list[str]:
        return [form for cell in self._known.get((adjective, ADJECTIVE), ()) for form in cell]

    def spelt_out(self, spellings: tuple[str, ...], part: str) -> list[str]:
        """Every form of an item."""
        return [spelling for spelling, _ in inflect(spellings, self._paradigms.get(part, ()))]

    def items(
        self, lemma: str, part: str, has_a_preposition: bool = False
    ) -> list[tuple[str, ...]]:
        """Its stem and irregular forms. There are two such items if it has two sets of forms."""
        if part == NOUN and has_a_preposition:
            first, *after = lemma.split(" ")
            rows = [[" ".join([plural, *after])] for plural in self._plurals_in_use(first)]
        elif part == NOUN:
            *before, last = lemma.split(" ")
            rows = [[" ".join([*before, plural])] for plural in self._plurals_in_use(last)]
        elif part == VERB:
            first, *after = lemma.split(" ")
            rows = [[" ".join([form, *after]) for form in row] for row in self._verb_rows(first)]
        else:
            rows = []
        items = [self._without_regular(lemma, row, part) for row in rows]
        return list(dict.fromkeys(items)) or [(lemma,)]

    def graded_items(self, adjective: str) -> list[tuple[str, ...]]:
        """As `items`, with a comparative and a superlative. There are none if it takes *more*."""
        cells = self._known.get((adjective, ADJECTIVE), [])
        if not cells or not all(cells):
            return []
        if adjective.endswith("e"):  # the source has *blueer* and *trueest*
            cells = [[form.replace(f"{adjective}e", adjective) for form in cell] for cell in cells]
        items = [self._without_regular(adjective, row, GRADED) for row in _two_rows(cells)]
        return list(dict.fromkeys(items))

    def _plurals_in_use(self, noun: str) -> list[str]:
        plurals = [plural for plural in self.plurals(noun) if plural != noun]
        if not plurals and re.search("[a-z]{3}man$|woman$", noun) and not self.has(noun, NOUN):
            return [noun.removesuffix("man") + "men"]
        return plurals[:2] or self.spelt_out((noun,), NOUN)[1:]

    def _verb_rows(self, verb: str) -> list[list[str]]:
        """Each is a past, a participle, a third person and a progressive."""
        if not self.has(verb, VERB):
            if not _DOUBLES.fullmatch(verb):
                return []
            past = f"{verb}{verb[-1]}ed"
            return [[past, past, f"{verb}s", f"{verb}{verb[-1]}ing"]]
        pasts, participles, progressives, thirds = self._known[verb, VERB]
        # The source has only *spelt* as a participle, but whoever writes *spelled* uses it so too.
        is_like_the_past = set(participles) <= set(pasts)
        cells = [pasts, pasts if is_like_the_past else participles, thirds, progressives]
        if not all(cells):
            return []
        return _two_rows(cells)

    def _without_regular(self, lemma: str, row: list[str], part: str) -> tuple[str, ...]:
        item = [lemma, *row]
        for at in range(1, len(item)):
            shorter = [*item[:at], "", *item[at + 1 :]]
            if self.spelt_out(tuple(shorter), part) == [lemma, *row]:
                item = shorter
        return tuple("/".join(item).rstrip("/").split("/"))
