"""A reading in words that have no other reading, by the `say` statements of its grammar.

    ∃x[poem(x) ∧ ∀y[student(y) → review(y, x)]]
    There is one particular poem that every student reviews.

`events` and `tidying` first give the formula a shape that is nearer to a sentence. `clauses` then
says its operators, widest first. It leaves what needs only one verb to `phrases`, which leaves the
verb itself to `predicates`. All the words come from `wording`. If any part cannot be said truly,
there is no paraphrase.
"""

from scopelab.explain.paraphrase.adjectives import without_heads_of_compounds
from scopelab.explain.paraphrase.clauses import Clauses
from scopelab.explain.paraphrase.events import without_events
from scopelab.explain.paraphrase.tidying import tidied
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.explain.plain_form import plain_form
from scopelab.explain.vocabulary import Vocabulary
from scopelab.grammar.phrasing import Phrasing
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.terms import Term


def paraphrase(
    formula: Term, vocabulary: Vocabulary, phrasing: Phrasing, sentence: Sentence
) -> str | None:
    wording = Wording(phrasing, vocabulary, formula, sentence)
    try:
        formula = without_events(without_heads_of_compounds(formula), wording)
        formula = tidied(plain_form(formula), wording)
        clause = Clauses(formula, wording).clause(formula, is_widest=True)
        return _capitalised(wording.frame("sentence", p=clause.text))
    except UnsayableError:
        return None


def _capitalised(sentence: str) -> str:
    opening = sentence.lstrip("(")
    return sentence.removesuffix(opening) + opening[:1].upper() + opening[1:]
