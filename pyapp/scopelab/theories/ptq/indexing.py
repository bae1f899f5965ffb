"""Which variables the typed indices let each pronoun be.

In *John_i loves a man_j such that he_j runs*, the index j belongs to the smallest term around it.
So *he* may be the variable of that term, or of its relative clause, but not the variable of *John*.
"""

from collections.abc import Collection, Sequence

from scopelab.grammar.categories import Atom
from scopelab.grammar.indices import Bearer, check_bearers, cited, refusal
from scopelab.grammar.tokenizer import Index, Sentence
from scopelab.theories.ptq.network import Phrase, paths
from scopelab.theories.ptq.rules import Rule
from scopelab.theories.ptq.substitution import Variable


def allowed_variables(
    sentence: Sentence, parses: Sequence[Phrase], pronouns: Collection[int], term: str
) -> dict[int, set[Variable]]:
    """By position, for each pronoun that has an index. `term` is the category of terms."""
    on_pronouns = {
        index.start: index
        for index in sentence.indices
        if index.start in pronouns and index.end == index.start + 1
    }
    walk = _Walk([index for index in sentence.indices if index not in on_pronouns.values()], term)
    for parse in parses if sentence.indices else ():
        walk.taken_in(parse)
    bearers: dict[Index, Bearer | None] = dict.fromkeys(walk.indices)
    for (start, end), indices in walk.terms.items():
        referent = sentence.words[start].key if end == start + 1 else start
        bearers |= dict.fromkeys(indices, Bearer(start, end, referent))
    check_bearers(sentence, bearers)
    variables = dict(walk.terms)
    # The variable of a relative clause has the index of the term that the clause belongs to.
    for head, clause in walk.relatives:
        around = [span for span in walk.terms if span[0] < head and clause < span[1]]
        innermost = [span for span in around if span[0] == max(around)[0]]
        variables[clause, clause] = {index for span in innermost for index in walk.terms[span]}
    allowed = {}
    for position, index in on_pronouns.items():
        allowed[position] = {
            variable
            for variable, indices in variables.items()
            if any([set(term_index.names) & set(index.names) for term_index in indices])
        }
        if not allowed[position]:
            reason = f"no term has the index of {cited(sentence, index)}, and PTQ leaves none free."
            raise refusal(sentence, reason, [index])
    return allowed


class _Walk:
    """Gives each index to the smallest term around it, in each parse."""

    def __init__(self, indices: list[Index], term: str) -> None:
        self.indices = indices
        self.terms: dict[Variable, set[Index]] = {}
        self.relatives: set[tuple[int, int]] = set()  # where the noun starts, and its clause
        self._term = term
        self._known: dict[Phrase, set[Index]] = {}

    def taken_in(self, phrase: Phrase) -> set[Index]:
        """The indices that belong to `phrase`, or to terms in it."""
        if phrase not in self._known:
            taken = self._known[phrase] = set()
            for step, parts in paths(phrase):
                daughters = [part for part in parts if isinstance(part.label, Atom)]
                taken.update(*[self.taken_in(daughter) for daughter in daughters])
                if isinstance(step, Rule) and step.binds:
                    self.relatives.add((daughters[0].start, daughters[-1].start))
            if isinstance(phrase.label, Atom) and phrase.label.name == self._term:
                within = {
                    index
                    for index in self.indices
                    if phrase.start <= index.start < index.end <= phrase.end
                }
                self.terms.setdefault((phrase.start, phrase.end), set()).update(within - taken)
                taken |= within
        return self._known[phrase]
