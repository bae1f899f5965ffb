"""Puts clauses into frames, with the brackets that they need, and introduces variables.

An operator that comes before its clause reaches to the end of the sentence, or of its brackets.
A clause whose operator is in its middle does not show where it starts, so after another operator
it is bracketed:

    because(¬leave(john), p)      John does not leave, and the reason is that p.
    ¬because(leave(john), p)      It is not true that (John leaves, and the reason is that p).
"""

from collections import Counter
from collections.abc import Callable, Mapping
from enum import Enum, auto
from typing import NamedTuple

from scopelab.explain.paraphrase.atoms import Variable, binds_a_group, headed_by
from scopelab.explain.paraphrase.nouns import Noun, noun_of
from scopelab.explain.paraphrase.phrases import Phrases
from scopelab.explain.paraphrase.predicates import has_modifiers
from scopelab.explain.paraphrase.wording import Wording
from scopelab.grammar.phrasing import Pattern
from scopelab.logic import operators as op
from scopelab.logic.terms import Term, operator, subterms


class Build(Enum):
    SIMPLE = auto()  # Ada sings
    PREFIX = auto()  # it is not true that …
    INFIX = auto()  # … and …


class Clause(NamedTuple):
    text: str
    build: Build


class Composer:
    """For the clauses of one `formula`. `clause` says any of them."""

    def __init__(self, formula: Term, wording: Wording, clause: Callable[[Term], Clause]) -> None:
        self.wording = wording
        self.phrases = Phrases(wording, self.enclosed)
        self.binders = self.phrases.binders
        self.clause = clause
        self._uses = Counter(map(operator, subterms(formula)))
        self._formula = formula

    # Brackets

    def bracketed(self, clause: Clause) -> str:
        return self.wording.frame("brackets", p=clause.text)

    def enclosed(self, term: Term) -> str:
        """For a place that more words follow, so that it must be plain where the clause ends."""
        clause = self.clause(term)
        return clause.text if clause.build is Build.SIMPLE else self.bracketed(clause)

    def final(self, term: Term) -> str:
        """For the last place after an operator, where it must be plain how far that reaches."""
        conjuncts = op.conjuncts(term)
        if len(conjuncts) == 2 and not self.phrases.with_one_subject(conjuncts):
            first, second = self.simple_first(conjuncts)
            return self.framed("both", {"p": first, "q": second}).text
        clause = self.clause(term)
        return self.bracketed(clause) if clause.build is Build.INFIX else clause.text

    def simple_first(self, conjuncts: list[Term]) -> list[Term]:
        """The last conjunct needs no brackets, so that is the place for a complex one."""
        return sorted(conjuncts, key=lambda conjunct: self.phrases.simple(conjunct) is None)

    def framed(self, frame: str, clauses: Mapping[str, Term], **texts: str) -> Clause:
        return self.filled(self.wording.frame_pattern(frame), clauses, texts)

    def filled(
        self,
        pattern: Pattern,
        clauses: Mapping[str, Term],
        texts: Mapping[str, str],
        word: str = "",
    ) -> Clause:
        """Where a clause stands in the pattern decides whether it needs brackets."""
        slots = dict(texts)
        for slot, term in clauses.items():
            if not pattern.ends_with(slot):
                slots[slot] = self.enclosed(term)
            elif word and len(texts) + len(clauses) > 1 and has_modifiers(term):
                # Or else *Ada says that Bruno sings in Paris* could tell where she says it.
                slots[slot] = self.bracketed(self.clause(term))
            else:
                slots[slot] = self.final(term)
        is_infix = any(map(pattern.starts_with, clauses))
        return Clause(
            self.wording.fill(pattern, slots, word), Build.INFIX if is_infix else Build.PREFIX
        )

    # Variables

    def has_one_group(self) -> bool:
        """Whether just one variable of the formula ranges over sums."""
        binders = [part for part in subterms(self._formula) if headed_by(part, *op.BINDERS)]
        return len(list(filter(binds_a_group, binders))) == 1

    def sole_head(self, noun: Noun) -> str:
        """The constant of its head, if the formula has that nowhere else. Or else nothing."""
        name = operator(noun.heads[0]) if len(noun.heads) == 1 else ""
        return name if name and self._uses[name] == 1 else ""

    def introduced(self, variable: Variable, noun: Noun, frame: str) -> str:
        """The noun's text. The variable is referred to from now on by `frame`, as *the poem*.

        If the formula has that noun twice, it gets its letter instead: *poem x*, and then *x*.
        """
        if head := self.sole_head(noun):
            variable.mention = self.wording.frame(frame, noun=self.wording.frame("noun", word=head))
            return self.phrases.noun(noun)
        variable.mention = variable.letter
        return self.phrases.noun(noun, letter=variable.letter)

    def described(self, variable: Variable, conditions: list[Term], frame: str) -> str:
        """The noun of a variable that is referred to later, with all its `conditions`."""
        noun = noun_of(variable, conditions, self.wording)
        if noun.rest:
            return self.lettered(variable, conditions)
        return self.introduced(variable, noun, frame)

    def lettered(self, variable: Variable, conditions: list[Term], is_plural: bool = False) -> str:
        """A noun with all its `conditions`, and with the letter by which it is referred to."""
        text = self.phrases.with_relatives(variable, conditions, is_plural, variable.letter)
        variable.mention = variable.letter
        return text or self.phrases.such_that(variable, conditions, is_plural)
