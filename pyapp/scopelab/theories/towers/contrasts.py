"""The labels that tell a reading from its rivals: collective, sloppy, pair-list and the like."""

from collections.abc import Iterator, Mapping, Sequence

from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.sugar import is_question
from scopelab.logic.terms import Term, operator, subterms, word_of
from scopelab.theories.contract import Contrast
from scopelab.theories.towers.copying import SLOPPY, STRICT, Copy
from scopelab.theories.towers.effects import ASSOCIATE, FRONTED, PAIR_LIST, TAKES_FOCUS
from scopelab.theories.towers.registers import NAME, PAYCHECK, registers
from scopelab.theories.towers.words import Leaf, Word


def may_contrast(word: Word) -> bool:
    """Most sentences have neither such a word nor a pronoun, and need not be searched."""
    return bool(word.template.declared.label) or FRONTED in word.conditions


def contrasts(
    formula: Term,
    used: Sequence[Leaf],
    copies: Sequence[Copy],
    phrases: Mapping[int, tuple[int, int]],
    sentence: Sentence,
) -> Iterator[Contrast]:
    """`used` are the words of the derivation, and `phrases` those that take scope."""
    foci = {
        leaf.word.start
        for leaf in used
        if not leaf.word.conditions.isdisjoint((ASSOCIATE, TAKES_FOCUS))
    }
    for leaf in used:
        word, pronouns = leaf.word, registers(leaf.meaning)
        # In quotes, so that it is not taken for a pronoun's other label, its antecedent.
        cited = f"“{sentence.phrase(word.start, max(word.end, word.start + 1))}”"
        if word.start in phrases and not word.conditions.isdisjoint((ASSOCIATE, PAIR_LIST)):
            cited = sentence.phrase(*phrases[word.start])
        label, _, otherwise = word.template.declared.label.partition("/")
        if label:
            yield Contrast(word.start, cited, label.strip(), otherwise.strip())
        for pronoun in pronouns[:1]:
            if pronoun.reads == PAYCHECK or (pronoun.antecedent in foci and pronoun.reads != NAME):
                yield Contrast(word.start, cited, SLOPPY, STRICT)
        if PAIR_LIST in word.conditions and _is_over_a_question(word.start, formula):
            yield Contrast(word.start, cited, PAIR_LIST, "one answer")
    for auxiliary, *_, identity in copies:
        if identity:
            yield Contrast(auxiliary, f"“{sentence.phrase(auxiliary, auxiliary + 1)}”", identity)


def _is_over_a_question(word: int, formula: Term) -> bool:
    return op.WHICH in formula.key() and any(
        [
            operator(part) == op.ALL and word_of(part) == word and is_question(part)
            for part in subterms(formula)
        ]
    )
