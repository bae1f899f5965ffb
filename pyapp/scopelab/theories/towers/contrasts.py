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
        word, (label, _, otherwise) = leaf.word, leaf.word.template.declared.label.partition("/")
        if label:
            span = phrases.get(word.start) if ASSOCIATE in word.conditions else None
            cited = sentence.phrase(*(span or (word.start, max(word.end, word.start + 1))))
            yield Contrast(word.start, cited, label.strip(), otherwise.strip())
        for pronoun in registers(leaf.meaning)[:1]:
            is_bound_by_a_focus = pronoun.antecedent in foci and pronoun.reads != NAME
            if pronoun.reads == PAYCHECK or is_bound_by_a_focus:
                yield Contrast(word.start, sentence.phrase(word.start, word.end), SLOPPY, STRICT)
        if PAIR_LIST in word.conditions and _is_over_a_question(word.start, formula):
            cited = sentence.phrase(*phrases[word.start])
            yield Contrast(word.start, cited, PAIR_LIST, "one answer")
    for copy in copies:
        if copy.identity:
            yield Contrast(
                copy.auxiliary, sentence.phrase(copy.auxiliary, copy.auxiliary + 1), copy.identity
            )


def _is_over_a_question(word: int, formula: Term) -> bool:
    return op.WHICH in formula.key() and any(
        [
            operator(part) == op.ALL and word_of(part) == word and is_question(part)
            for part in subterms(formula)
        ]
    )
