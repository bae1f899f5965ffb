"""What indices ask for, in any theory: the same index binds, and different ones do not."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import Index, Sentence


class IndexingError(NoReadingError):
    """The words make a sentence, but not with these indices."""


class Bearer(NamedTuple):
    """The noun phrase that an index is on. Two uses of one name have the same `referent`."""

    start: int
    end: int
    referent: Hashable


def check_bearers(sentence: Sentence, bearers: Mapping[Index, Bearer | None]) -> None:
    """Raises if no binding could obey the indices. `bearers` has those that are on no pronoun."""
    for index, bearer in bearers.items():
        if bearer is None and any([_shared(index, other) for other in sentence.indices]):
            reason = f"{cited(sentence, index)} shares its index, but no pronoun can go back to it."
            raise refusal(sentence, reason, [index])
    borne = [(index, bearer) for index, bearer in bearers.items() if bearer]
    for (first, earlier), (second, later) in combinations(borne, 2):
        both = f"{cited(sentence, earlier)} and {cited(sentence, later)}"
        if (shared := _shared(first, second)) and earlier.referent != later.referent:
            reason = f"{both} both have the index {shared}, but only a pronoun can be bound."
            raise refusal(sentence, reason, [earlier, later])
        if not shared and earlier.referent == later.referent and earlier.start != later.start:
            reason = f"{both} have different indices, but a name has only one bearer here."
            raise refusal(sentence, reason, [earlier, later])


def refuse_coindexing(sentence: Sentence) -> None:
    """For a theory that binds no pronouns."""
    for first, second in combinations(sentence.indices, 2):
        if shared := _shared(first, second):
            both = f"{cited(sentence, first)} and {cited(sentence, second)}"
            reason = f"{both} both have the index {shared}, and this theory has no binding."
            raise refusal(sentence, reason, [first, second])


def cited(sentence: Sentence, place: Index | Bearer) -> str:
    return f"“{sentence.phrase(place.start, place.end)}”"


def refusal(sentence: Sentence, reason: str, places: Sequence[Index | Bearer]) -> NoReadingError:
    suspects = sorted([Suspect(*sentence.offsets(place.start, place.end)) for place in places])
    message = f"No reading obeys the indices: {reason}"
    return IndexingError(Problem("no-parse", message, tuple(suspects), is_ruled_out=True))


def _shared(first: Index, second: Index) -> str:
    return next((name for name in first.names if name in second.names and first != second), "")
