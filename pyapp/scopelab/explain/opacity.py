"""*De dicto* and *de re*: whether a phrase takes scope inside the opaque context it stands in."""

from collections.abc import Mapping

from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_clause, is_opaque
from scopelab.logic.terms import App, Const, Lam, Term, Var, operator, subterms, word_of


def opacity_labels(
    formula: Term, phrases: Mapping[int, tuple[int, int]], sentence: Sentence
) -> list[str]:
    """`a unicorn: de re`. A phrase that is inside one context and outside another names both."""
    inside: dict[int, int] = {}
    outside: dict[int, int] = {}

    def visit(
        term: Term, binders: tuple[tuple[int | None, int], ...], contexts: tuple[App, ...]
    ) -> None:
        if isinstance(term, Var):
            word, depth = binders[term.index]
            for context in contexts[depth:] if word in phrases else ():
                if word is not None and _stands_in(word, context):
                    outside.setdefault(word, word_of(context) or 0)
        elif isinstance(term, Lam):
            visit(term.body, ((None, 0), *binders), contexts)
        elif isinstance(term, App):
            word, binds = word_of(term), operator(term) in (*op.QUANTIFIERS, *op.DETERMINERS)
            if binds and contexts and word is not None and word in phrases:
                inside[word] = word_of(contexts[-1]) or 0
            within = (*contexts, term) if is_opaque(term) else contexts
            for arg in term.args:
                if binds and isinstance(arg, Lam):
                    visit(arg.body, ((word, len(contexts)), *binders), contexts)
                else:
                    visit(arg, binders, within if is_clause(arg) else contexts)

    def cited(word: int) -> str:
        return sentence.phrase(*phrases.get(word, (word, word + 1)))

    visit(formula, (), ())
    labels = []
    for word in sorted(inside | outside):
        label = "de dicto" if word in inside else "de re"
        if word in inside and word in outside:
            label = f"de dicto for “{cited(inside[word])}”, de re for “{cited(outside[word])}”"
        labels.append(f"{cited(word)}: {label}")
    return labels


def _stands_in(word: int, context: App) -> bool:
    """In *every man believes that he walks*, only the pronoun does."""
    words = [part.word for part in subterms(context) if isinstance(part, Const)]
    return any([other is not None and other < word for other in words])
