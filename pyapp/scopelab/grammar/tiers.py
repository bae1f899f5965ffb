"""Which uses of a sentence's words are tried first, and which only if those give no parse.

A large lexicon would flood a simple sentence with silly readings, since nearly every noun is also
a verb. So it is used in tiers. Take *Every toddler joined the protests with Rose*:

    word       first try                             further
    every      the grammar's own entry               nothing, since it is a function word
    toddler    the table's noun
    protests   the grammar's own verb                the table's noun
    Rose       a name; and, rarer, the grammar's own noun and verb

Within a try, a theory prefers the parses whose entries are least rare.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from scopelab.grammar.capital_names import CapitalNames
from scopelab.grammar.capitals import Casing, casings, casings_with_titles
from scopelab.grammar.guessing import NAME_CLASS
from scopelab.grammar.lexicon import HINT, RAREST, Match, positions_of
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.wide_words import COMMON, WideWords

_SECOND_TRY = 2  # what is added to the rarity of a use that is not to be tried at once


class Tiers:
    """`listed` are the grammar's own matches. A word that `is_reserved` is never guessed at.

    A word that the grammar covers, with no capital to explain, is *settled*. If all are, the first
    try does not touch the table.
    """

    def __init__(
        self,
        wide: WideWords,
        sentence: Sentence,
        listed: Sequence[Match],
        is_reserved: Callable[[str], bool],
        switches: Mapping[str, str],
    ) -> None:
        self._wide = wide
        self._sentence = sentence
        self._keys = tuple([word.key for word in sentence.words])
        self._listed = listed
        self._is_reserved = is_reserved
        self._switches = switches
        self._covered = positions_of(listed)
        self._listed_as_proper = positions_of([match for match in listed if match.entry.is_proper])

    def first(self, guesses_names: bool) -> list[Match]:
        """With `guesses_names`, an unknown word that starts a sentence is a name too."""
        if not self._unsettled(casings(self._sentence)):
            return list(self._listed)
        added = self._split[0] + (self._names.at_the_start() if guesses_names else [])
        return _with_parts_demoted([*map(self._demoted_by_a_capital, self._listed), *added], added)

    def _demoted_by_a_capital(self, match: Match) -> Match:
        """The grammar's *rose*, in *Ada met Rose*."""
        is_marked = match.end == match.start + 1 and self._names.is_marked(match.start)
        return match.rarer(_SECOND_TRY) if is_marked else match

    def further(self) -> list[Match]:
        return self._split[1]

    @cached_property
    def unknown(self) -> list[int]:
        """The positions of the words that neither the grammar nor the table has."""
        lacking = [at for at in range(len(self._keys)) if at not in self._covered]
        lacking = [at for at in lacking if not self._is_reserved(self._keys[at])]
        if not lacking:
            return []
        known = positions_of([match for match in self._from_the_table if self._is_sure(match)])
        return [at for at in lacking if at not in known and not self._wide.knows(self._keys[at])]

    def _is_sure(self, match: Match) -> bool:
        """With no capital, a word that the table has only as a name may be something else."""
        is_one_word = match.end == match.start + 1
        return not (match.entry.is_name and is_one_word) or self._casings[match.start].is_capital

    def _unsettled(self, told: list[Casing]) -> set[int]:
        return {
            at
            for at, casing in enumerate(told)
            if not self._is_reserved(self._keys[at])
            and (
                at not in self._covered
                or (casing is Casing.MARKS_A_NAME and at not in self._listed_as_proper)
            )
        }

    @cached_property
    def _split(self) -> tuple[list[Match], list[Match]]:
        """What is not the grammar's own: for the first try, and for the second."""
        unsettled = self._unsettled(self._casings)
        matches = [*self._from_the_table, *self._names.matches()]
        least: dict[int, int] = {}
        for start, end, entry in matches:
            if end == start + 1 and not entry.construction:
                least[start] = min(entry.rarity, least.get(start, RAREST))
        first, further = [], []
        for match in matches:
            start, end, entry = match
            is_wanted = not unsettled.isdisjoint(range(start, end))
            # A word with no common use, such as *dogged*, gets the least rare that it has.
            is_lacking = end == start + 1 and start not in self._covered
            is_the_best = is_lacking and entry.rarity == least.get(start) and self._is_sure(match)
            if is_wanted and (entry.rarity <= COMMON or is_the_best):
                first.append(match)
            elif is_wanted:
                further.append(match)
            else:
                further.append(match.rarer(_SECOND_TRY))
        return first, further

    @cached_property
    def _names(self) -> CapitalNames:
        return CapitalNames(
            self._wide,
            self._sentence,
            self._casings,
            self._listed,
            self._from_the_table,
            self.unknown,
            self._is_closed,
            self._switches,
        )

    @cached_property
    def _casings(self) -> list[Casing]:
        def is_ordinary(key: str) -> bool:
            entries = self._wide.starting_with(key)
            return bool(entries) and not any([entry.is_proper for entry in entries])

        return casings_with_titles(self._sentence, self._is_closed, is_ordinary)

    def _is_closed(self, key: str) -> bool:
        return self._is_reserved(key) or self._wide.table.is_closed(key)

    # Words of the table

    @cached_property
    def _from_the_table(self) -> list[Match]:
        """But for the classes in which the grammar has the word, since it knows better."""
        listed = {(start, end, entry.word_class, entry.stem) for start, end, entry in self._listed}
        return [
            match
            for at in range(len(self._keys))
            for match in self._by_its_casing(at, self._matches_at(at))
            if (match.start, match.end, match.entry.word_class, match.entry.stem) not in listed
        ]

    def _matches_at(self, at: int) -> list[Match]:
        key = self._keys[at]
        entries = self._wide.starting_with(key)
        if "-" in key and not entries:  # *ice-cream* is *ice cream*
            longer = self._wide.starting_with(key.partition("-")[0])
            entries = [
                entry._replace(words=(key,)) for entry in longer if "-".join(entry.words) == key
            ]
        if self._switches.get(HINT + key) == NAME_CLASS:
            entries = [entry for entry in entries if entry.is_name]
        return [
            Match(at, at + len(entry.words), entry)
            for entry in entries
            if self._keys[at : at + len(entry.words)] == entry.words
        ]

    def _by_its_casing(self, at: int, matches: list[Match]) -> list[Match]:
        """*Turkey* is rather the country, and *turkey* the bird."""
        proper = [match for match in matches if match.entry.is_proper]
        ordinary = [match for match in matches if not match.entry.is_proper]
        common = [match for match in proper if match.entry.rarity <= COMMON]
        if self._casings[at] is Casing.MARKS_A_NAME:
            proper = [match._replace(entry=match.entry._replace(rarity=0)) for match in proper]
            return proper + [match.rarer(_SECOND_TRY) for match in ordinary]
        if self._casings[at] is Casing.ALLOWS_A_NAME:
            return proper + [match.rarer(1) if common else match for match in ordinary]
        has_a_rival = bool(ordinary) or at in self._covered
        return ordinary + [
            forgiven for match in common for forgiven in self._without_capital(match, has_a_rival)
        ]

    def _without_capital(self, match: Match, has_a_rival: bool) -> list[Match]:
        """The capital is forgiven at once in *new zealand*, in *texan*, and in *kim left*.

        It is forgiven later in *mark sings* and *Ada met kim*, and never in *Ada met mark*.
        """
        is_denied = match.entry.is_name and self._casings[match.start] is Casing.DENIES_A_NAME
        if match.end > match.start + 1:
            return [match]
        if self._is_closed(self._keys[match.start]) or (is_denied and has_a_rival):
            return []
        return [match.rarer(_SECOND_TRY + 1) if is_denied or has_a_rival else match]


def _with_parts_demoted(matches: list[Match], added: list[Match]) -> list[Match]:
    """*Ice cream* and *Kim Smith* are rather one word than two."""
    wholes = [
        (start, end)
        for start, end, entry in added
        if end > start + 1 and not entry.rarity and not entry.construction
    ]
    return [
        match.rarer(1) if any([_is_a_part(match, *whole) for whole in wholes]) else match
        for match in matches
    ]


def _is_a_part(match: Match, start: int, end: int) -> bool:
    return start <= match.start and match.end <= end and match.end - match.start < end - start
