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

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from scopelab.grammar.capitals import Casing, casings, casings_with_titles, runs
from scopelab.grammar.features import Features
from scopelab.grammar.guessing import NAME_CLASS
from scopelab.grammar.lexicon import GUESS, HINT, Entry, Match
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.wide_words import COMMON, WideWords

_SECOND_TRY = 2  # what is added to the rarity of a use that is not to be tried at once
_RAREST = 6
_UNLIKELY_NAME = 5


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
        self._covered = _positions(listed)
        self._listed_as_proper = _positions([match for match in listed if _is_proper(match.entry)])

    def first(self, guesses_names: bool) -> list[Match]:
        """With `guesses_names`, an unknown word that starts a sentence is a name too."""
        if not self._unsettled(casings(self._sentence)):
            return list(self._listed)
        matches = [*map(self._demoted_by_a_capital, self._listed), *self._split[0]]
        for at in self.unknown if guesses_names else ():
            if self._casings[at] is Casing.ALLOWS_A_NAME:
                matches += self._names(at, at + 1)
        return _with_parts_demoted(matches, self._split[0])

    def further(self) -> list[Match]:
        return self._split[1]

    @cached_property
    def unknown(self) -> list[int]:
        """The positions of the words that neither the grammar nor the table has."""
        lacking = [at for at in range(len(self._keys)) if at not in self._covered]
        lacking = [at for at in lacking if not self._is_reserved(self._keys[at])]
        if not lacking:
            return []
        known = _positions([match for match in self._from_the_table if self._is_sure(match)])
        return [at for at in lacking if at not in known and not self._wide.knows(self._keys[at])]

    def _is_sure(self, match: Match) -> bool:
        """With no capital, a word that the table has only as a name may be something else."""
        is_one_word = match.end == match.start + 1
        return not (_is_name(match.entry) and is_one_word) or self._casings[match.start].is_capital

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
        matches = [*self._from_the_table, *self._single_names(), *self._longer_names()]
        least: dict[int, int] = {}
        for start, end, entry in matches:
            if end == start + 1 and not entry.construction:
                least[start] = min(entry.rarity, least.get(start, _RAREST))
        first, further = [], []
        for match in matches:
            start, end, entry = match
            is_wanted = not unsettled.isdisjoint(range(start, end))
            # A word with no common use, such as *dogged*, gets the least rare that it has.
            is_the_best = start not in self._covered and entry.rarity == least.get(start)
            is_the_best &= end == start + 1 and self._is_sure(match)
            if is_wanted and (entry.rarity <= COMMON or is_the_best):
                first.append(match)
            elif is_wanted:
                further.append(match._replace(entry=entry._replace(rarity=max(entry.rarity, 2))))
            else:
                further.append(_rarer(match, _SECOND_TRY))
        return first, further

    @cached_property
    def _casings(self) -> list[Casing]:
        def is_ordinary(key: str) -> bool:
            entries = self._wide.starting_with(key)
            return bool(entries) and not any(map(_is_proper, entries))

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
            entries = [entry for entry in entries if _is_name(entry)]
        return [
            Match(at, at + len(entry.words), entry)
            for entry in entries
            if self._keys[at : at + len(entry.words)] == entry.words
        ]

    def _by_its_casing(self, at: int, matches: list[Match]) -> list[Match]:
        """*Turkey* is rather the country, and *turkey* the bird."""
        proper = [match for match in matches if _is_proper(match.entry)]
        ordinary = [match for match in matches if not _is_proper(match.entry)]
        casing = self._casings[at]
        if casing is Casing.MARKS_A_NAME:
            proper = [match._replace(entry=match.entry._replace(rarity=0)) for match in proper]
            return proper + [_rarer(match, _SECOND_TRY) for match in ordinary]
        common = [match for match in proper if match.entry.rarity <= COMMON]
        if casing is Casing.ALLOWS_A_NAME:
            return proper + [_rarer(match, 1) if common else match for match in ordinary]
        longer = [match for match in common if match.end > at + 1]
        names = [match for match in common if _is_name(match.entry) and match not in longer]
        rest = [match for match in common if match not in names]
        is_denied = casing is Casing.DENIES_A_NAME
        if not (ordinary or at in self._covered or self._is_closed(self._keys[at])):
            return rest + [_rarer(match, 3) if is_denied else match for match in names]
        if is_denied or self._is_closed(self._keys[at]):
            common = rest
        return ordinary + longer + [_rarer(match, 3) for match in common if match not in longer]

    # Names by their capitals

    @cached_property
    def _proper_entries(self) -> dict[int, list[Entry]]:
        """For each position, the entries with a capital that the word alone matches."""
        entries: dict[int, list[Entry]] = {}
        for start, end, entry in (*self._listed, *self._from_the_table):
            if end == start + 1 and _is_proper(entry):
                entries.setdefault(start, []).append(entry)
        return entries

    def _can_be_in_a_name(self, at: int) -> bool:
        key = self._keys[at]
        if not (self._casings[at].is_capital and key[0].isalpha()):
            return False
        if self._is_closed(key):
            return any(map(_is_name, self._proper_entries.get(at, ())))
        return True

    def _single_names(self) -> Iterator[Match]:
        for at in filter(self._can_be_in_a_name, range(len(self._keys))):
            key = self._keys[at]
            proper = self._proper_entries.get(at, [])
            if at in self._listed_as_proper or any(map(_is_name, proper)):
                continue
            if self._casings[at] is Casing.MARKS_A_NAME:
                # *Christian* is listed as a noun and an adjective.
                yield from self._names(at, at + 1, _UNLIKELY_NAME if proper else 0)
            elif at not in self._covered and self._wide.table.uses(key):
                # *Trump sings*. But a word that is inflected, or is the grammar's own, is no name.
                is_hinted = self._switches.get(HINT + key) == NAME_CLASS
                yield from self._names(at, at + 1, 0 if is_hinted else _UNLIKELY_NAME)

    def _longer_names(self) -> Iterator[Match]:
        """*Kim Smith* is one name. So may *Young Kim* and *French Kim* be, if nothing else fits."""
        spans = {
            (start, end)
            for start, end, entry in (*self._listed, *self._from_the_table)
            if _is_proper(entry)
        }
        for start, end in runs(self._sentence, self._can_be_in_a_name):
            is_marked = Casing.MARKS_A_NAME in self._casings[start:end]
            if is_marked and (start, end) not in spans:
                is_likely = all(map(self._is_likely_in_a_name, range(start, end)))
                rarity = 0 if is_likely else _UNLIKELY_NAME
                yield from self._names(start, end, rarity, self._features_of_a_person(start, end))

    def _is_likely_in_a_name(self, at: int) -> bool:
        if entries := self._proper_entries.get(at):
            return any(map(_is_name, entries))
        return self._casings[at] is Casing.MARKS_A_NAME or at in self.unknown

    def _features_of_a_person(self, start: int, end: int) -> Features:
        """*Mary Okafor* has the features of *Mary*, but *Victoria Station* has none."""
        last = self._wide.starting_with(self._keys[end - 1])
        if last and not any(map(_is_name, last)):
            return ()
        names = [entry for entry in self._proper_entries.get(start, ()) if _is_name(entry)]
        features = {entry.features for entry in names}
        return features.pop() if len(features) == 1 else ()

    def _names(self, start: int, end: int, rarity: int = 0, features: Features = ()) -> list[Match]:
        if self._switches.get(GUESS) == "off":
            return []
        entries = self._wide.guessed_name(" ".join(self._keys[start:end]), features)
        return [Match(start, end, entry._replace(rarity=rarity)) for entry in entries]

    def _demoted_by_a_capital(self, match: Match) -> Match:
        """The grammar's *rose*, in *Ada met Rose*."""
        start, end, _ = match
        is_marked = end == start + 1 and self._casings[start] is Casing.MARKS_A_NAME
        if is_marked and start not in self._listed_as_proper and self._can_be_in_a_name(start):
            return _rarer(match, _SECOND_TRY)
        return match


def _with_parts_demoted(matches: list[Match], added: list[Match]) -> list[Match]:
    """*Ice cream* and *Kim Smith* are rather one word than two."""
    wholes = [
        (start, end)
        for start, end, entry in added
        if end > start + 1 and not entry.rarity and not entry.construction
    ]
    return [
        _rarer(match, 1) if any([_is_a_part(match, *whole) for whole in wholes]) else match
        for match in matches
    ]


def _is_a_part(match: Match, start: int, end: int) -> bool:
    return start <= match.start and match.end <= end and match.end - match.start < end - start


def _rarer(match: Match, amount: int) -> Match:
    rarity = min(match.entry.rarity + amount, _RAREST)
    return match._replace(entry=match.entry._replace(rarity=rarity))


def _positions(matches: Iterable[Match]) -> set[int]:
    return {
        at for start, end, entry in matches if not entry.construction for at in range(start, end)
    }


def _is_proper(entry: Entry) -> bool:
    """Whether it is a name, or is listed with a capital, as *French* and *I* are."""
    return entry.lemma[:1].isupper() or _is_name(entry)


def _is_name(entry: Entry) -> bool:
    return entry.word_class == NAME_CLASS
