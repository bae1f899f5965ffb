"""Settles the tense of a verb such as *read*, which is spelt alike in the past and the present.

In *Ada and Bruno read a book. Therefore Ada read a book*, the second *read* can only be past. So
the first is taken to be past too, and the argument is not judged on a change of tense.
"""

from collections.abc import Collection, Sequence

from scopelab.logic.terms import Const, subterms
from scopelab.results.reading import SentenceReading

Readings = Sequence[SentenceReading]


def in_one_tense(sentences: Sequence[Readings], tenses: Collection[str]) -> list[Readings]:
    """The readings of each sentence in which an unclear verb has the likeliest tense.

    That is its tense elsewhere; or else that of the other verbs, if they agree; or else its first.
    """
    uses = [[_tenses_in(reading, tenses) for reading in readings] for readings in sentences]
    choices = [_choices(sentence) for sentence in uses]
    clear = [
        (verb, options[0])
        for sentence in choices
        for (_, verb), options in sentence.items()
        if len(options) == 1
    ]

    def likeliest(verb: str, options: list[str]) -> str:
        known = {tense for other, tense in clear if other == verb} or {tense for _, tense in clear}
        return known.pop() if len(known) == 1 and known <= set(options) else options[0]

    kept: list[Readings] = []
    for readings, used, choice in zip(sentences, uses, choices, strict=True):
        wanted = {place: likeliest(place[1], options) for place, options in choice.items()}
        agreeing = [
            reading
            for reading, its in zip(readings, used, strict=True)
            if its.items() <= wanted.items()
        ]
        kept.append(agreeing or readings)
    return kept


def _tenses_in(reading: SentenceReading, tenses: Collection[str]) -> dict[tuple[int, str], str]:
    """For each verb, by its position and spelling. An ellipsis adds none, since it comes later."""
    words, used = reading.sentence.words, dict[tuple[int, str], str]()
    for part in subterms(reading.meaning.formula):
        if isinstance(part, Const) and part.name in tenses and part.word is not None:
            used.setdefault((part.word, words[part.word].key), part.name)
    return used


def _choices(readings: list[dict[tuple[int, str], str]]) -> dict[tuple[int, str], list[str]]:
    choices: dict[tuple[int, str], list[str]] = {}
    for used in readings:
        for place, tense in used.items():
            choices[place] = list(dict.fromkeys([*choices.get(place, ()), tense]))
    return choices
