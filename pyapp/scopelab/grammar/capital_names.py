"""Names that no list has, and that only their capitals show: *Okafor*, *Kim Smith*."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from scopelab.grammar.capitals import Casing, runs
from scopelab.grammar.features import Features
from scopelab.grammar.guessing import NAME_CLASS
from scopelab.grammar.lexicon import GUESS, HINT, Entry, Match, positions_of
from scopelab.grammar.tokenizer import Sentence
from scopelab.grammar.wide_words import WideWords

_UNLIKELY = 5  # the rarity of a name that is wanted only if nothing else fits


class CapitalNames:
    """`listed` and `from_the_table` are the sentence's other matches. The words at the `unknown`
    positions have none.
    """

    def __init__(
        self,
        wide: WideWords,
        sentence: Sentence,
        casings: Sequence[Casing],
        listed: Sequence[Match],
        from_the_table: Sequence[Match],
        unknown: Collection[int],
        is_closed: Callable[[str], bool],
        switches: Mapping[str, str],
    ) -> None:
        self._wide = wide
        self._sentence = sentence
        self._keys = [word.key for word in sentence.words]
        self._casings = casings
        self._unknown = unknown
        self._is_closed = is_closed
        self._switches = switches
        self._covered = positions_of(listed)
        self._listed_as_proper = positions_of([match for match in listed if match.entry.is_proper])
        self._proper: dict[tuple[int, int], list[Entry]] = {}  # by their spans
        for start, end, entry in (*listed, *from_the_table):
            if entry.is_proper:
                self._proper.setdefault((start, end), []).append(entry)

    def matches(self) -> list[Match]:
        return [*self._of_one_word(), *self._of_several_words()]

    def at_the_start(self) -> list[Match]:
        """An unknown word that starts a sentence may as well be a slip, so these are apart."""
        starts = [at for at in self._unknown if self._casings[at] is Casing.ALLOWS_A_NAME]
        return [match for at in starts for match in self._name(at, at + 1)]

    def is_marked(self, at: int) -> bool:
        """Whether the grammar lists the word only without the capital that it has here."""
        is_inside = self._casings[at] is Casing.MARKS_A_NAME
        return is_inside and at not in self._listed_as_proper and self._can_be_in_a_name(at)

    def _listed_names(self, at: int) -> list[Entry]:
        return [entry for entry in self._proper.get((at, at + 1), ()) if entry.is_name]

    def _can_be_in_a_name(self, at: int) -> bool:
        key = self._keys[at]
        if not (self._casings[at].is_capital and key[0].isalpha()):
            return False
        return not self._is_closed(key) or bool(self._listed_names(at))

    def _of_one_word(self) -> Iterator[Match]:
        for at in filter(self._can_be_in_a_name, range(len(self._keys))):
            key = self._keys[at]
            if self._listed_names(at):
                continue
            if self.is_marked(at):
                # *Christian* is listed with its capital, as a noun and an adjective.
                yield from self._name(at, at + 1, _UNLIKELY if (at, at + 1) in self._proper else 0)
            elif at not in self._covered and self._wide.table.uses(key):
                # *Trump sings*. But a word that is inflected, or is the grammar's own, is no name.
                is_hinted = self._switches.get(HINT + key) == NAME_CLASS
                yield from self._name(at, at + 1, 0 if is_hinted else _UNLIKELY)

    def _of_several_words(self) -> Iterator[Match]:
        """*Kim Smith* is one name. So may *Young Kim* and *French Kim* be, if nothing else fits."""
        for start, end in runs(self._sentence, self._can_be_in_a_name):
            if Casing.MARKS_A_NAME in self._casings[start:end] and (start, end) not in self._proper:
                is_likely = all(map(self._is_likely_in_a_name, range(start, end)))
                rarity = 0 if is_likely else _UNLIKELY
                yield from self._name(start, end, rarity, self._features_of_a_person(start, end))

    def _is_likely_in_a_name(self, at: int) -> bool:
        if (at, at + 1) in self._proper:
            return bool(self._listed_names(at))
        return self._casings[at] is Casing.MARKS_A_NAME or at in self._unknown

    def _features_of_a_person(self, start: int, end: int) -> Features:
        """*Mary Okafor* has the features of *Mary*, but *Victoria Station* has none."""
        last = self._wide.starting_with(self._keys[end - 1])
        if last and not any([entry.is_name for entry in last]):
            return ()
        features = {entry.features for entry in self._listed_names(start)}
        return features.pop() if len(features) == 1 else ()

    def _name(self, start: int, end: int, rarity: int = 0, features: Features = ()) -> list[Match]:
        if self._switches.get(GUESS) == "off":
            return []
        entries = self._wide.guessed_name(" ".join(self._keys[start:end]), features)
        return [Match(start, end, entry).rarer(rarity) for entry in entries]
