"""Which variables the typed indices let each pronoun be."""

from collections.abc import Collection, Sequence

from scopelab.grammar.categories import Atom
from scopelab.grammar.indices import Bearer, check_bearers, cited, refusal
from scopelab.grammar.problems import NoReadingError
from scopelab.grammar.tokenizer import Index, Sentence
from scopelab.theories.ptq.network import Phrase, paths
from scopelab.theories.ptq.rules import Rule
from scopelab.theories.ptq.substitution import Variable


def allowed_variables(
    sentence: Sentence, parses: Sequence[Phrase], pronouns: Collection[int], term: str
) -> dict[int, set[Variable]]:
    """For each pronoun that has an index. `term` is the category of terms."""
    on_pronouns = {
        one.start: one
        for one in sentence.indices
        if one.start in pronouns and one.end == one.start + 1
    }
    walk = _Walk([one for one in sentence.indices if one not in on_pronouns.values()], term)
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
        around = [one for one in walk.terms if one[0] < head and clause < one[1]]
        own = [one for one in around if one[0] == max(around)[0]]
        variables[clause, clause] = {index for one in own for index in walk.terms[one]}
    allowed = {}
    for position, index in on_pronouns.items():
        allowed[position] = {
            variable
            for variable, indices in variables.items()
            if any([set(one.names) & set(index.names) for one in indices])
        }
        if not allowed[position]:
            reason = f"no term has the index of {cited(sentence, index)}, and PTQ leaves none free."
            raise ruled_out(sentence, reason, [index])
    return allowed


def ruled_out(sentence: Sentence, reason: str, indices: Sequence[Index]) -> NoReadingError:
    """The refusal of indices that PTQ's own rules of binding forbid."""
    error = refusal(sentence, reason, indices)
    error.problem = error.problem._replace(is_ruled_out=True)
    return error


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
                daughters = [one for one in parts if isinstance(one.label, Atom)]
                taken.update(*[self.taken_in(one) for one in daughters])
                if isinstance(step, Rule) and step.binds:
                    self.relatives.add((daughters[0].start, daughters[-1].start))
            if isinstance(phrase.label, Atom) and phrase.label.name == self._term:
                own = {i for i in self.indices if phrase.start <= i.start < i.end <= phrase.end}
                self.terms.setdefault((phrase.start, phrase.end), set()).update(own - taken)
                taken |= own
        return self._known[phrase]
