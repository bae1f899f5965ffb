"""A reading in words that have no other reading, by the `say` statements of its grammar.

    ∃x[poem(x) ∧ ∀y[student(y) → review(y, x)]]
    There is one particular poem that every student reviews.

Each presupposition and each question is a sentence of its own. `events` and `tidying` first give
its formula a shape that is nearer to a sentence. `clauses` then says the operators, widest first.
It leaves what needs only one verb to `phrases`, which leaves the verb itself to `predicates`. All
the words come from `wording`. If any part cannot be said truly, there is no paraphrase.
"""

from itertools import groupby

from scopelab.explain.paraphrase.adjectives import without_heads_of_compounds
from scopelab.explain.paraphrase.clauses import Clauses
from scopelab.explain.paraphrase.comparisons import without_degrees
from scopelab.explain.paraphrase.events import without_events
from scopelab.explain.paraphrase.others import with_others
from scopelab.explain.paraphrase.questions import asked
from scopelab.explain.paraphrase.tidying import tidied
from scopelab.explain.paraphrase.wording import UnsayableError, Wording
from scopelab.explain.plain_form import plain_form
from scopelab.explain.vocabulary import Vocabulary
from scopelab.grammar.phrasing import Phrasing
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.sugar import is_question, presupposed_and_asserted
from scopelab.logic.terms import Term


def paraphrase(
    formula: Term, vocabulary: Vocabulary, phrasing: Phrasing, sentence: Sentence
) -> str | None:
    wording = Wording(phrasing, vocabulary, formula, sentence)
    presupposed, asserted = presupposed_and_asserted(formula)
    sentences = []
    try:
        for part in presupposed:
            sentences.append(_presupposition(_prepared(part, wording), wording))
        for is_asked, parts in groupby(op.conjuncts(_prepared(asserted, wording)), is_question):
            if is_asked:
                sentences += [_sentence("question", asked(part), wording) for part in parts]
            else:
                sentences.append(_sentence("sentence", op.conjoin(list(parts)), wording))
    except UnsayableError:
        return None
    return " ".join([_capitalised(each, vocabulary) for each in sentences])


def _prepared(formula: Term, wording: Wording) -> Term:
    formula = without_events(without_degrees(without_heads_of_compounds(formula)), wording)
    return with_others(tidied(plain_form(formula), wording))


def _sentence(frame: str, formula: Term, wording: Wording) -> str:
    return wording.frame(frame, p=Clauses(formula, wording).clause(formula, is_widest=True).text)


def _presupposition(formula: Term, wording: Wording) -> str:
    clause = Clauses(formula, wording).composer.framed("presupposed", {"p": formula})
    return wording.frame("sentence", p=clause.text)


def _capitalised(sentence: str, vocabulary: Vocabulary) -> str:
    opening = sentence.lstrip("(")
    if vocabulary.keeps_its_case(opening.partition(" ")[0]):
        return sentence
    return sentence.removesuffix(opening) + opening[:1].upper() + opening[1:]
