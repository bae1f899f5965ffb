"""What each modifier goes with, read off a formula.

*Ada saw the man with the telescope* has two readings:

    ∃e[see(e, ada, ιx[man(x)]) ∧ with(e, ιy[telescope(y)])]
    see(ada, ιx[man(x) ∧ with(x, ιy[telescope(y)])])

In the first, `with` is said of an event, so its *host* is the verb of that event: *saw*. In the
second it stands in a noun phrase, so its host is the noun of that phrase: *man*. A modifier whose
host differs between readings gets a label in each: “with the telescope” goes with “saw”.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.text import listed
from scopelab.explain.citing import Span, quoted, span_of
from scopelab.explain.plain_form import plain_form
from scopelab.explain.referents import Predication, Referent, Referents, is_noun, is_tense, is_verb
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Term, operator, subterms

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


class Modifiers:
    """The modifiers of one reading. `hosts` has those of each, by the position of its predicate.

    `phrases` gives, for each determiner, where its phrase starts and ends.
    """

    def __init__(self, formula: Term, phrases: Mapping[int, Span], sentence: Sentence) -> None:
        self.hosts: dict[int, list[Const]] = {}
        self._formula = formula
        self._phrases = phrases
        self._sentence = sentence
        referents = Referents(plain_form(formula) if op.UP in formula.key() else formula)
        self._predications = referents.predications
        self._individuals = [referent for referent in referents.bound if not referent.is_event]
        self._modifying: dict[int, Predication] = {}
        for predication in self._predications:
            host = self._host(predication)
            if host is not None and host.word != predication.word:
                self.hosts.setdefault(predication.word, []).append(host)
                self._modifying[predication.word] = predication

    def object_of(self, word: int) -> int | None:
        """Where the object starts, if the modifier at `word` is a preposition."""
        predicate, _, arguments, _ = self._modifying[word]
        last = arguments[-1]
        return last.start if len(arguments) == 2 and last and not is_verb(predicate) else None

    def use_of(self, word: int, usual_object: int | None) -> _Use:
        """`usual_object` is where its object starts in some reading that has it as a modifier."""
        if word in self.hosts:
            hosts, start = self.hosts[word], self.object_of(word)
        else:
            hosts, start = self._selecting(word, usual_object), usual_object
        return _Use(tuple(sorted({span_of(host, self._sentence) for host in hosts})), start)

    def _selecting(self, word: int, start: int | None) -> list[Const]:
        """The word before `word` that has the phrase at `start` as an argument of its own.

        In *put the book on the shelf*, there is no predicate `on`, and *put* takes the shelf.
        """
        if start is None or any([predication.word == word for predication in self._predications]):
            return []
        return [
            predicate
            for predicate, position, arguments, _ in self._predications
            if position < word
            and any([argument and argument.start == start for argument in arguments[1:]])
        ]

    def span(self, word: int) -> Span:
        """The words of the modifier at `word`, up to the head of its object."""
        predication = self._modifying[word]
        subject, *objects = predication.arguments
        start, end = span_of(predication.predicate, self._sentence)
        end = self._end(predication, end)
        if subject and subject.is_event and subject.head is not predication.predicate:
            # A bare time phrase has no preposition, and so starts with its object.
            starts = [part.start for part in objects if part and part.start in (start - 1, start)]
            return min([start, *filter(None, starts)]), end
        return self._start_of_clause(predication), end

    def _host(self, predication: Predication) -> Const | None:
        predicate, word, (subject, *_), under = predication
        if subject and subject.is_event and subject.head is not predicate:
            return None if is_tense(predicate, len(predication.arguments)) else subject.head
        earlier = None
        if subject and not subject.is_event:
            if subject.head is predicate:
                return None
            earlier = self._earlier_predicate(predication, subject)
        if earlier and earlier.under is under:
            return earlier.predicate
        around = [referent for referent in self._individuals if self._holds(referent, predication)]
        if not around:
            # In try(ada, walk(ada)) ∧ in(ada, paris), the place is that of the trying.
            return earlier.under if earlier else self._host_of_an_aside(predication)
        noun = max(around, key=lambda referent: referent.start or 0).head
        return noun if noun and (noun.word or 0) < word else None

    def _host_of_an_aside(self, predication: Predication) -> Const | None:
        """The *who sings* of *met Bruno, who sings* is a conjunct ahead of the main clause."""
        if operator(self._formula) != op.AND:
            return None
        word = predication.word
        heads = [part.head for part in predication.arguments if part and not part.is_event]
        earlier = [head for head in heads if head and (head.word or 0) < word]
        hosts = [head for head in earlier if self._commas_between(head.word or 0, word) == 1]
        if not hosts or predication.under:
            return None
        *asides, main = op.conjuncts(self._formula)
        is_aside = any([word in _words(aside) for aside in asides])
        return hosts[-1] if is_aside and min(_words(main), default=word) < word else None

    def _commas_between(self, first: int, last: int) -> int:
        return len([at for at in range(first + 1, last + 1) if "," in self._sentence.gap(at)])

    def _earlier_predicate(self, modifier: Predication, subject: Referent) -> Predication | None:
        """The host where no event or noun phrase shows it.

        That is *sings* in sing(ada) ∧ in(ada, paris), and *teacher* in *is a teacher in Paris*.
        """
        hosts = []
        for earlier in self._predications:
            predicate, word, arguments, _ = earlier
            if word >= modifier.word or predicate is subject.head:
                continue
            if not _is_same(arguments[0], subject):
                continue
            is_intransitive = is_verb(predicate) and len(arguments) == 1
            is_next = is_intransitive and span_of(predicate, self._sentence)[1] == modifier.word
            if is_next or (is_noun(predicate) and subject not in self._individuals):
                hosts.append(earlier)
        return max(hosts, key=lambda host: host.word, default=None)

    def _holds(self, referent: Referent, predication: Predication) -> bool:
        """Whether the `predication` stems from within the noun phrase of `referent`."""
        start, word = referent.start, predication.word
        if start is None or referent.head is None or word < start:
            return False
        if referent.last is not None:
            return word <= referent.last
        _, end = self._phrases.get(start, (start, start))
        # Some theories name a phrase by its determiner alone.
        is_whole = end > (referent.head.word or 0)
        return word < end if is_whole else referent in predication.arguments

    def _end(self, predication: Predication, end: int) -> int:
        """Where the objects end, if the predicate itself ends at `end`."""
        subject, *objects = predication.arguments
        if subject and subject.is_event and subject.head is predication.predicate and objects:
            subject, *objects = objects
        # If the subject stands in between, the earlier object is a gap: *the poem that Ada likes*.
        has_pronoun = False
        for referent in filter(None, objects):
            if referent.head is None or (referent.head.word or 0) < predication.word:
                has_pronoun = subject is None or not self._is_own_subject(subject, referent)
                continue
            end = max(end, span_of(referent.head, self._sentence)[1])
            for verb in self._predications if referent.is_event else ():
                if verb.predicate is referent.head:
                    end = self._end(verb, end)
        is_bare = end == span_of(predication.predicate, self._sentence)[1]
        return min(end + 1, len(self._sentence.words)) if has_pronoun and is_bare else end

    def _is_own_subject(self, subject: Referent, gap: Referent) -> bool:
        hosts = [host for hosts in self.hosts.values() for host in hosts]
        is_host = any([host is subject.head for host in hosts])
        return not subject.is_event and not is_host and any([host is gap.head for host in hosts])

    def _start_of_clause(self, predication: Predication) -> int:
        """A relative clause starts after the last content word that comes before its subject."""
        host = self.hosts[predication.word][0].word or 0
        individuals = [part for part in predication.arguments if part and not part.is_event]
        subject = individuals[0].start if individuals else None
        start = subject if subject and host < subject < predication.word else predication.word
        earlier = [
            constant
            for predicate, word, arguments, _ in self._predications
            # The *in* of *in which Ada lives* belongs to the clause.
            if predication.predicate not in self.hosts.get(word, ())
            if not is_tense(predicate, len(arguments))
            for constant in (predicate, *[part.head for part in arguments if part])
            if constant and (constant.word or 0) < start
        ]
        ends = [span_of(constant, self._sentence)[1] for constant in earlier]
        return min(start, max(ends, default=start))


def attachments(readings: Sequence[Modifiers], sentence: Sentence) -> list[tuple[Attachment, ...]]:
    """For each reading of a sentence, the attachments on which the readings differ."""
    labels: list[list[Attachment]] = [[] for _ in readings]
    previous: list[_Hosts] = []
    for word in sorted({word for reading in readings for word in reading.hosts}):
        example = next(reading for reading in readings if word in reading.hosts)
        usual_object = example.object_of(word)
        uses = [reading.use_of(word, usual_object) for reading in readings]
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
    spans = {example.object_of(word): [example.span(word)]}
    for use, reading in readings.items():
        if word in reading.hosts:
            spans.setdefault(use.object, []).append(reading.span(word))
    return {
        use: Attachment(
            quoted(sentence, *min(spans[use.object], key=lambda span: span[1] - span[0])),
            listed([quoted(sentence, *span) for span in use.hosts], "and"),
        )
        for use in readings
        if use.hosts
    }


def _words(term: Term) -> list[int]:
    constants = [part for part in subterms(term) if isinstance(part, Const)]
    return [constant.word for constant in constants if constant.word is not None]


def _is_same(first: Referent | None, second: Referent) -> bool:
    """A name or a description may stand twice in a formula."""
    return first is second or (
        first is not None and not first.is_event and first.start == second.start
    )
