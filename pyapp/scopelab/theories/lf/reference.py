"""Says in words what each pronoun goes back to, or why to nothing; and checks typed indices."""

from scopelab.grammar.indices import Bearer, check_bearers, refusal
from scopelab.grammar.problems import NoReadingError, Problem, Suspect
from scopelab.grammar.tokenizer import Index, Sentence
from scopelab.logic.types import E
from scopelab.theories.lf.binding import Binding, Indexing, referent
from scopelab.theories.lf.meanings import Reference
from scopelab.theories.lf.surface import Phrase


class Referents:
    """The pronouns of one Surface Structure. Raises if its typed indices are beyond any binding."""

    def __init__(self, binding: Binding, sentence: Sentence) -> None:
        self._binding, self._sentence = binding, sentence
        self._bearers = {index: self._bearer(index) for index in sentence.indices}
        check_bearers(
            sentence,
            {
                index: Bearer(phrase.start, phrase.end, referent(phrase)) if phrase else None
                for index, phrase in self._bearers.items()
                if phrase not in binding.pronouns
            },
        )

    def reference(self, indexing: Indexing) -> Reference:
        labels, free = [], []
        for pronoun, antecedent in indexing.antecedents.items():
            if antecedent is None:
                free.append(self._said(pronoun))
                labels.append(f"{self._said(pronoun)} is free: {self._why_free(pronoun)}")
            else:
                labels.append(f"{self._said(pronoun)} = {self._said(antecedent)}")
        return Reference(labels, free)

    def disobeyed(self, indexing: Indexing) -> tuple[Index, Index] | None:
        """Two typed indices that this indexing goes against. `he_{i/j}` may have either."""
        referents = {
            index: self._referent(phrase, indexing)
            for index, phrase in self._bearers.items()
            if phrase
        }
        for index, meant in referents.items():
            if self._bearers[index] not in self._binding.pronouns:
                continue
            others = [each for each in referents if each != index]
            sharing = [each for each in others if set(each.names) & set(index.names)]
            for other in others:
                if other not in sharing and referents[other] == meant:
                    return index, other
            may_be_new = set(index.names).difference(*[each.names for each in sharing])
            if sharing and not may_be_new and meant not in [referents[each] for each in sharing]:
                return index, sharing[0]
        return None

    def refusal(self, indexing: Indexing | None) -> NoReadingError:
        """For a tree with no reading. `indexing` is one that only the typed indices rule out."""
        if indexing and (pair := self.disobeyed(indexing)):
            pronoun, other = [self._bearers[index] for index in pair]
            assert pronoun
            assert other
            if set(pair[0].names) & set(pair[1].names):
                obstacle = self._obstacle(pronoun, other)
                cause = f"cannot go back to {self._cited(other)}, which {obstacle}"
            else:
                cause = f"must go back to {self._cited(other)}"
            return refusal(self._sentence, f"{self._cited(pronoun)} {cause}.", pair)
        binding = self._binding
        reflexives = [pronoun for pronoun, kind in binding.pronouns.items() if kind.is_reflexive]
        stranded = [pronoun for pronoun in reflexives if not binding.candidates[pronoun]]
        idle = binding.idle_operators({})
        word = [*stranded, *idle, *reflexives, *binding.pronouns][0]
        if word in idle:
            need = "a pronoun in its clause to bind"
        else:
            need = "an antecedent that agrees with it and c-commands it, in its own clause"
        suspect = Suspect(*self._sentence.offsets(word.start, word.end))
        message = f"“{self._sentence.phrase(word.start, word.end)}” needs {need}."
        return NoReadingError(Problem("no-parse", message, (suspect,), is_ruled_out=True))

    def _bearer(self, index: Index) -> Phrase | None:
        """The noun phrase in the brackets; or else the smallest that has the word."""
        phrases = [*self._binding.pronouns, *self._binding.noun_phrases]
        holding = [each for each in phrases if each.start <= index.start and index.end <= each.end]
        return min(holding, key=lambda each: each.end - each.start, default=None)

    def _referent(self, phrase: Phrase, indexing: Indexing) -> object:
        """A relative pronoun has the index of its noun phrase."""
        return referent(self._noun_phrase_of(indexing.antecedents.get(phrase) or phrase))

    def _noun_phrase_of(self, phrase: Phrase) -> Phrase:
        nominal = [*self._binding.noun_phrases, *self._binding.pronouns]
        return next((each for each in (phrase, *phrase.ancestors()) if each in nominal), phrase)

    def _why_free(self, pronoun: Phrase) -> str:
        """Names the likeliest antecedent: one that agrees, in another clause if possible."""
        binding = self._binding
        for each in binding.candidates[pronoun]:
            is_barred = binding.is_local(pronoun, each) or pronoun in binding.command.commanders(
                each
            )
            if not is_barred and each not in binding.pronouns:
                return "it is left to the context"
        others = [
            *[each for each in binding.noun_phrases if not each.dominates(pronoun)],
            *[each for each in binding.operators if each.ancestors()[0].dominates(pronoun)],
        ]
        likeliest = min(
            [each for each in others if each not in binding.pronouns],
            key=lambda each: (
                not binding.agrees(pronoun, each),
                binding.is_local(pronoun, each),
                abs(each.start - pronoun.start),
            ),
            default=None,
        )
        if likeliest is None:
            return "there is no noun phrase to go back to"
        return f"{self._cited(likeliest)} {self._obstacle(pronoun, likeliest)}"

    def _obstacle(self, pronoun: Phrase, other: Phrase) -> str:
        binding = self._binding
        if not binding.agrees(pronoun, other):
            return "differs in gender, number or person"
        if binding.pronouns[pronoun].is_reflexive:
            return "does not c-command it in its own clause"
        if binding.is_local(pronoun, other):
            return "is in its own clause, and that calls for a reflexive"
        if pronoun in binding.command.commanders(other):
            return "is c-commanded by it"
        if other.type == E and other.start > pronoun.start:
            return "comes later"
        if other in binding.command.commanders(pronoun):
            return "cannot take scope over it"
        if other in binding.operators:
            return "does not c-command it before it moves, and so cannot bind it"
        return "does not c-command it, and so cannot bind it"

    def _said(self, phrase: Phrase) -> str:
        """A relative pronoun goes by its noun."""
        if phrase in self._binding.operators:
            phrase = phrase.ancestors()[:2][-1].children[0]
        return self._sentence.phrase(phrase.start, phrase.end)

    def _cited(self, phrase: Phrase) -> str:
        is_relative = phrase in self._binding.operators and phrase.traces
        return f"{'the relative pronoun of ' if is_relative else ''}“{self._said(phrase)}”"
