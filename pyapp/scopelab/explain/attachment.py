"""Labels for the modifiers whose host differs between the readings of a sentence.

In *Ada saw the man with the telescope*, `hosts` finds that `with` goes with *saw* in one reading
and with *man* in the other. So the first gets the label “with the telescope” goes with “saw”. A
modifier on which all readings agree gets none.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.text import listed
from scopelab.explain.citing import Span, quoted, span_of
from scopelab.explain.hosts import Modifiers
from scopelab.explain.referents import Predication, is_verb
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Const

GOES_WITH = "goes with"
# The words of a modifier's hosts. It has several in *sang and danced in Paris*.
_Hosts: TypeAlias = tuple[Span, ...]


class _Use(NamedTuple):
    """How one reading has a modifier. `object` is where the object of a preposition starts."""

    hosts: _Hosts
    object: int | None


class Attachment(NamedTuple):
    """A modifier and its host, each in quotes."""

    modifier: str
    host: str

    def __str__(self) -> str:
        return f"{self.modifier} {GOES_WITH} {self.host}"


def attachments(readings: Sequence[Modifiers], sentence: Sentence) -> list[tuple[Attachment, ...]]:
    """For each reading of a sentence, the attachments on which the readings differ."""
    labels: list[list[Attachment]] = [[] for _ in readings]
    previous: list[_Hosts] = []
    for word in sorted({word for reading in readings for word in reading.hosts}):
        example = next(reading for reading in readings if word in reading.hosts)
        usual_object = _object_of(example, word)
        uses = [_use_of(reading, word, usual_object) for reading in readings]
        hosts = [use.hosts for use in uses]
        # The later verbs of a relative clause only go where its first one goes.
        if len(set(filter(None, hosts))) < 2 or (usual_object is None and hosts == previous):
            continue
        previous = hosts
        texts = _labels(word, dict(zip(uses, readings, strict=True)), example, sentence)
        for label, use in zip(labels, uses, strict=True):
            if use.hosts:
                label.append(texts[use])
    return list(map(tuple, labels))


def _labels(
    word: int, readings: Mapping[_Use, Modifiers], example: Modifiers, sentence: Sentence
) -> dict[_Use, Attachment]:
    """`readings` has one for each use of the modifier at `word`.

    As long as its object is the same, it is cited by the same words: the fewest of any use.
    """
    spans = {_object_of(example, word): [_span(example, word)]}
    for use, reading in readings.items():
        if word in reading.hosts:
            spans.setdefault(use.object, []).append(_span(reading, word))
    return {
        use: Attachment(
            quoted(sentence, *min(spans[use.object], key=lambda span: span[1] - span[0])),
            listed([quoted(sentence, *span) for span in use.hosts], "and"),
        )
        for use in readings
        if use.hosts
    }


def _use_of(reading: Modifiers, word: int, usual_object: int | None) -> _Use:
    """`usual_object` is where its object starts in some reading that has it as a modifier."""
    if word in reading.hosts:
        hosts, start = reading.hosts[word], _object_of(reading, word)
    else:
        hosts, start = _selecting(reading, word, usual_object), usual_object
    return _Use(tuple(sorted({span_of(host, reading.sentence) for host in hosts})), start)


def _object_of(reading: Modifiers, word: int) -> int | None:
    """Where the object starts, if the modifier at `word` is a preposition."""
    predicate, _, arguments, _ = reading.modifying[word]
    last = arguments[-1]
    return last.start if len(arguments) == 2 and last and not is_verb(predicate) else None


def _selecting(reading: Modifiers, word: int, start: int | None) -> list[Const]:
    """The word before `word` that has the phrase at `start` as an argument of its own.

    In *put the book on the shelf*, there is no predicate `on`, and *put* takes the shelf.
    """
    if start is None or word in [predication.word for predication in reading.predications]:
        return []
    return [
        predicate
        for predicate, position, arguments, _ in reading.predications
        if position < word and start in [argument.start for argument in arguments[1:] if argument]
    ]


def _span(reading: Modifiers, word: int) -> Span:
    """The words of the modifier at `word`, up to the head of its object."""
    modifier = reading.modifying[word]
    subject, *objects = modifier.arguments
    end = _end(reading, modifier, [host.word for host in reading.hosts[word]])
    if subject and subject.is_event and subject.head is not modifier.predicate:
        start, _ = span_of(modifier.predicate, reading.sentence)
        # A bare time phrase has no preposition, and so starts with its object.
        is_bare = start - 1 in [part.start for part in objects if part]
        return start - 1 if is_bare else start, end
    return _start_of_clause(reading, modifier), end


def _start_of_clause(reading: Modifiers, verb: Predication) -> int:
    """A relative clause starts after the last content word that comes before its subject."""
    host = reading.hosts[verb.word][0].word or 0
    individuals = [part for part in verb.arguments if part and not part.is_event]
    subject = individuals[0].start if individuals else None
    start = subject if subject and host < subject < verb.word else verb.word
    return max([end for end in reading.ends_of_content_words(verb) if end <= start], default=start)


def _end(reading: Modifiers, predication: Predication, hosts: list[int | None]) -> int:
    """Where the head of its last object ends.

    An object that stems from an earlier word is a pronoun, as in *who likes her*. But if that word
    is one of the `hosts`, it is a gap, as in *that Ada likes*.
    """
    subject, *objects = predication.arguments
    if subject and subject.is_event and subject.head is predication.predicate:
        objects = objects[1:]
    _, predicate_end = span_of(predication.predicate, reading.sentence)
    ends = [predicate_end]
    for head in [referent.head for referent in objects if referent and referent.head]:
        clauses = [verb for verb in reading.predications if verb.predicate is head]
        if (head.word or 0) < predication.word:
            if head.word not in hosts:
                ends.append(min(predicate_end + 1, len(reading.sentence.words)))
        elif is_verb(head) and clauses:
            ends.append(_end(reading, clauses[0], hosts))
        else:
            ends.append(span_of(head, reading.sentence)[1])
    return max(ends)
