"""From WordNet's frames to classes of verbs. A class is common only if frequent senses have it."""

from typing import NamedTuple

from scopelab.grammar.wide_table import Use
from wordlists.wordnet import Sense, WordNet, share


class Frame(NamedTuple):
    """A class, the word that its items end in, and WordNet's numbers for it.

    `rarity` is the least that it may have, for a frame that is often only a modifier.
    """

    word_class: str
    last_word: str
    numbers: tuple[int, ...]
    rarity: int = 0


_INTRANSITIVE, _TRANSITIVE = (1, 2, 23), (8, 9, 10, 11)
_FRAMES = (
    Frame("intransitive", "", _INTRANSITIVE),
    Frame("intransitive", "", (4, 12, 13, 22, 27), 1),  # with some prepositional phrase
    Frame("transitive", "", _TRANSITIVE),
    Frame("transitive", "", (15, 16, 17, 18, 19, 20, 21, 31), 1),
    Frame("ditransitive", "", (14,), 2),
    Frame("prepositional-verb", "to", (12, 27)),
    Frame("prepositional-verb", "on", (13,), 2),
    Frame("object-prep-verb", "to", (15,)),
    Frame("object-prep-verb", "from", (16,), 1),
    Frame("object-prep-verb", "with", (17,), 2),
    Frame("object-prep-verb", "of", (18,)),
    Frame("order-verb", "", (24,), 2),
    Frame("attitude-verb", "", (26,), 2),
    Frame("control-verb", "to", (28,), 2),
    Frame("gerund-verb", "", (33,), 3),
    Frame("weather-verb", "", (3,), 2),
)
_PARTICLES = ("up", "down", "out", "off", "away", "back", "aside", "apart", "forward")
_SELECTED = ("for", "to", "with", "of", "into", "upon", "against", "after", "from")
_OF_PLACE = ("on", "in", "at", "over", "around", "about", "through", "along", "across", "by")
_OF_WEATHER = 43  # a lexicographer file
# Several can perceive, know or feel something only if each does. The lexicographer files of
# cognition (31), emotion (37) and perception (39) also have what can be done jointly, such as
# *calculate* and *inspect*, so only these branches of them count.
_OF_ONE_MIND = {
    *("know.31", "understand.31", "remember.31", "forget.31", "learn.31"),
    *("feel.37", "love.37", "like.37", "dislike.37", "enjoy.37", "desire.37"),
    *("perceive.39", "look.39", "spot.39"),
}
_MAY_BE_JOINT = ("transitive", "prepositional-verb")


def verb_uses(verb: str, senses: list[Sense], wordnet: WordNet) -> list[Use]:
    rarities: dict[tuple[str, str], int] = {}
    distributive = (("is-distributive", "yes"),) if _is_of_one_mind(senses, wordnet) else ()
    for word_class, last_word, numbers, least in _frames_of(verb):
        fitting = [sense for sense in senses if sense.frames.intersection(numbers)]
        if word_class == "weather-verb":
            fitting = [sense for sense in fitting if sense.synset.topic == _OF_WEATHER]
        if fitting:
            rarity = max(least, _rarity(fitting, senses))
            if word_class == "intransitive" and _mostly_take_an_object(fitting):
                rarity = max(rarity, 1)
            key = word_class, last_word
            rarities[key] = min(rarity, rarities.get(key, rarity))
    return [
        Use(
            (f"{verb} {last_word}".strip(),),
            verb if word_class == "control-verb" else "",
            word_class,
            distributive if word_class in _MAY_BE_JOINT else (),
            rarity,
        )
        for (word_class, last_word), rarity in rarities.items()
    ]


def _frames_of(verb: str) -> tuple[Frame, ...]:
    """*Sleep on* is rare, since *on* is nearly always a preposition of place."""
    _, _, rest = verb.partition(" ")
    if not rest:
        return _FRAMES
    if rest in _PARTICLES:
        return Frame("intransitive", "", _INTRANSITIVE), Frame("phrasal-verb", "", _TRANSITIVE)
    if rest in _SELECTED:
        return (Frame("prepositional-verb", "", _TRANSITIVE, 1),)
    if rest in _OF_PLACE:
        return (
            Frame("intransitive", "", _INTRANSITIVE, 2),
            Frame("prepositional-verb", "", _TRANSITIVE, 3),
        )
    return ()


def _is_of_one_mind(senses: list[Sense], wordnet: WordNet) -> bool:
    transitive = [sense for sense in senses if sense.frames.intersection(_TRANSITIVE)]
    mental = [sense for sense in transitive if _OF_ONE_MIND & wordnet.ancestors(sense.synset)]
    return bool(mental) and share(mental, transitive) >= 0.7


def _mostly_take_an_object(senses: list[Sense]) -> bool:
    """WordNet lets nearly any object be left out, as in *Ada purchased*."""
    transitive = [sense for sense in senses if sense.frames.intersection(_TRANSITIVE)]
    return share(transitive, senses) > 0.8


def _rarity(fitting: list[Sense], senses: list[Sense]) -> int:
    part = share(fitting, senses)
    if part >= 0.25:
        return 0
    if part >= 0.1:
        return 1
    return 2 if any([sense.tagged for sense in fitting]) else 3
