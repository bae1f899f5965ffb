"""Parsing by tiers, for a theory that does not weigh the rarity of entries itself."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from scopelab.grammar.lexicon import Entry, Lexicon, Match, positions_of
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.tokenizer import Sentence

_Result = TypeVar("_Result")


def with_commonest_words(
    lexicon: Lexicon,
    sentence: Sentence,
    switches: Mapping[str, str],
    parse: Callable[[list[Match]], _Result],
) -> tuple[_Result, tuple[Entry, ...]]:
    """Gives `parse` ever rarer entries, until it no longer raises `NoReadingError`. Returns its
    result, and the entries that it then had.

    If it always raises, the reason is that of the ordinary entries. A sentence that those show
    to be ruled out is not rescued by the second tier.
    """
    guesses_names = lexicon.has_a_table
    first = lexicon.look_up(sentence, switches, guesses_names)
    try:
        return _by_rarity([], first, len(sentence.words), parse)
    except NoReadingError as error:
        refusal = error
    if not refusal.problem.is_ruled_out and (further := lexicon.further(sentence, switches)):
        try:
            return _by_rarity(first, further, len(sentence.words), parse)
        except NoReadingError:
            pass
    if guesses_names:  # a guess that did not help is an unknown word, and this raises for one
        lexicon.look_up(sentence, switches)
    raise refusal


def _by_rarity(
    settled: list[Match], more: list[Match], length: int, parse: Callable[[list[Match]], _Result]
) -> tuple[_Result, tuple[Entry, ...]]:
    """Adds `more` to the `settled` matches, one degree of rarity at a time."""
    refusals = []
    for rarity in sorted({match.entry.rarity for match in more}):
        matches = settled + [match for match in more if match.entry.rarity <= rarity]
        if len(positions_of(matches)) == length:
            try:
                result = parse(sorted(matches, key=lambda match: match.start))
                return result, tuple([match.entry for match in matches])
            except NoReadingError as error:
                refusals.append(error)
    raise refusals[0]
