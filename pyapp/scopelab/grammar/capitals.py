"""What the capitals of a sentence tell about its names."""

from collections.abc import Callable
from enum import Enum, auto

from scopelab.grammar.tokenizer import STOP, Sentence

LONGEST_NAME = 5


class Casing(Enum):
    MARKS_A_NAME = auto()  # *Ada met Rose*
    ALLOWS_A_NAME = auto()  # *Rose sings*, and any word of *ADA MET ROSE*
    DENIES_A_NAME = auto()  # *Ada picked a rose*
    TELLS_NOTHING = auto()  # *ada met rose*

    @property
    def is_capital(self) -> bool:
        return self in (Casing.MARKS_A_NAME, Casing.ALLOWS_A_NAME)


def casings(sentence: Sentence) -> list[Casing]:
    """For each word."""
    initials = [sentence.text[word.start] for word in sentence.words]
    if not any([initial.isupper() for initial in initials]):
        return [Casing.TELLS_NOTHING] * len(initials)
    has_lower_case = any([initial.islower() for initial in initials])
    told = []
    for at, initial in enumerate(initials):
        is_first = at == 0 or sentence.words[at - 1].key == STOP
        if not initial.isupper():
            told.append(Casing.DENIES_A_NAME)
        elif has_lower_case and not is_first:
            told.append(Casing.MARKS_A_NAME)
        else:
            told.append(Casing.ALLOWS_A_NAME)
    return told


def casings_with_titles(
    sentence: Sentence, is_closed: Callable[[str], bool], is_ordinary: Callable[[str], bool]
) -> list[Casing]:
    """In *Every Student Reads a Book* only function words lack a capital, so none marks a name."""
    told = casings(sentence)
    pairs = [(word.key, casing) for word, casing in zip(sentence.words, told, strict=True)]
    small = [key for key, casing in pairs if casing is Casing.DENIES_A_NAME and key.isalpha()]
    marked = [key for key, casing in pairs if casing is Casing.MARKS_A_NAME]
    if all(map(is_closed, small)) and len([key for key in marked if is_ordinary(key)]) > 1:
        return [Casing.ALLOWS_A_NAME if casing.is_capital else casing for casing in told]
    return told


def is_an_initial(sentence: Sentence, at: int) -> bool:
    """Whether the word is one capital letter, and another capital follows."""
    typed = [sentence.text[word.start : word.end] for word in sentence.words[at : at + 2]]
    return len(typed) == 2 and len(typed[0]) == 1 and typed[0].isupper() and typed[1][0].isupper()


def runs(sentence: Sentence, can_be_in_a_name: Callable[[int], bool]) -> list[tuple[int, int]]:
    """Each stretch of several such words that no punctuation breaks, by its start and end."""
    stretches = []
    for start in filter(can_be_in_a_name, range(len(sentence.words))):
        for last in range(start + 1, min(start + LONGEST_NAME, len(sentence.words))):
            is_broken = sentence.is_followed_by_a_mark(last - 1) and not (
                is_an_initial(sentence, last - 1) and sentence.gap(last).strip() == STOP
            )
            if is_broken or not can_be_in_a_name(last):
                break
            stretches.append((start, last + 1))
    return stretches
