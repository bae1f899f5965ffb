"""What each modifier goes with, read off a formula.

*Ada saw the man with the telescope* has two readings:

    ∃e[see(e, ada, ιx[man(x)]) ∧ with(e, ιy[telescope(y)])]
    see(ada, ιx[man(x) ∧ with(x, ιy[telescope(y)])])

In the first, `with` is said of an event, so its *host* is the verb of that event: *saw*. In the
second it stands in a noun phrase, so its host is the noun of that phrase: *man*. A few further
rules serve formulas that have neither, as where a place is said of the verb's subject.
"""

from collections.abc import Mapping

from scopelab.explain.citing import Span, span_of
from scopelab.explain.plain_form import plain_form
from scopelab.explain.referents import Predication, Referent, Referents, is_noun, is_tense, is_verb
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.terms import Const, Term, operator, words_in


class Modifiers:
    """The modifiers of one reading. `hosts` has those of each, by the position of its predicate.

    `modifying` has that predication itself. `phrases` gives, for each determiner, where its phrase
    starts and ends.
    """

    def __init__(self, formula: Term, phrases: Mapping[int, Span], sentence: Sentence) -> None:
        self.hosts: dict[int, list[Const]] = {}
        self._formula = formula
        self._phrases = phrases
        self.sentence = sentence
        referents = Referents(plain_form(formula) if op.UP in formula.key() else formula)
        self.predications = referents.predications
        self._individuals = [referent for referent in referents.bound if not referent.is_event]
        self.modifying: dict[int, Predication] = {}
        for predication in self.predications:
            host = self._host(predication)
            if host is not None and host.word != predication.word:
                self.hosts.setdefault(predication.word, []).append(host)
                self.modifying[predication.word] = predication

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
            return self._verb_with_clause(predication) or self._host_of_an_aside(predication)
        noun = max(around, key=lambda referent: referent.start or 0).head
        return noun if noun and (noun.word or 0) < word else None

    def _verb_with_clause(self, modifier: Predication) -> Const | None:
        """*Believes*, in Montague's believe(mary, walk(john)) ∧ in(mary, paris)."""
        subject, *objects = modifier.arguments
        if subject is None or not objects or is_verb(modifier.predicate):
            return None
        # Straight after a content word it is a modifier, whereas after *is* it would not be.
        if modifier.word not in self.ends_of_content_words(modifier):
            return None
        verbs = [
            predicate
            for predicate, word, arguments, under in self.predications
            if word < modifier.word and under is modifier.under
            if arguments[-1] is None and _is_same(arguments[0], subject)
        ]
        return verbs[-1] if verbs else None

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
        is_aside = any([word in words_in(aside) for aside in asides])
        return hosts[-1] if is_aside and min(words_in(main), default=word) < word else None

    def _commas_between(self, first: int, last: int) -> int:
        return len([at for at in range(first + 1, last + 1) if "," in self.sentence.gap(at)])

    def _earlier_predicate(self, modifier: Predication, subject: Referent) -> Predication | None:
        """The host where no event or noun phrase shows it.

        That is *sings* in sing(ada) ∧ in(ada, paris), and *teacher* in *is a teacher in Paris*.
        """
        hosts = []
        for earlier in self.predications:
            predicate, word, arguments, _ = earlier
            if word >= modifier.word or predicate is subject.head:
                continue
            if not _is_same(arguments[0], subject):
                continue
            is_intransitive = is_verb(predicate) and len(arguments) == 1
            is_next = is_intransitive and span_of(predicate, self.sentence)[1] == modifier.word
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

    def ends_of_content_words(self, modifier: Predication) -> list[int]:
        """The *in* of *in which Ada lives* does not count, since it belongs to the `modifier`."""
        return [
            span_of(constant, self.sentence)[1]
            for predicate, word, arguments, _ in self.predications
            if modifier.predicate not in self.hosts.get(word, ())
            if not is_tense(predicate, len(arguments))
            for constant in (predicate, *[part.head for part in arguments if part])
            if constant
        ]


def _is_same(first: Referent | None, second: Referent) -> bool:
    """A name or a description may stand twice in a formula."""
    return first is second or (
        first is not None and not first.is_event and first.start == second.start
    )
