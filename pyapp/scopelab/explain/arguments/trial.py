"""The verdict on one reading of an argument.

There are two questions. Can the premises be true with the conclusion false? Can they be true with
it true? Each is answered by a situation or by a proof that there is none.
"""

from collections.abc import Sequence
from contextlib import suppress

from scopelab.base.errors import LimitError, UsageError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.arguments import background
from scopelab.explain.arguments.brief import Brief
from scopelab.explain.arguments.homonyms import with_homonyms_apart
from scopelab.explain.arguments.statements import Statement
from scopelab.explain.entailment import UNDECIDED, obstacle_to, searched
from scopelab.explain.models import glosses
from scopelab.explain.models.casting import clearest
from scopelab.explain.models.events import Abbreviator, is_nominal, map_atoms
from scopelab.explain.models.finder import Finding, find
from scopelab.explain.models.higher_order import UntranslatableError
from scopelab.explain.models.scene import Scene, scene_of
from scopelab.explain.plain_form import plain_form
from scopelab.explain.proofs.rules import DIFFERENT_NAMES, Refutation
from scopelab.explain.proofs.steps import essentials
from scopelab.explain.simplifications import simplifications
from scopelab.explain.vocabulary import Vocabulary
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from scopelab.grammar.problems import Guess
from scopelab.logic import operators as op
from scopelab.logic.contexts import is_opaque
from scopelab.logic.terms import App, Const, Term, map_constants, operator, respelt

FOLLOWS, CONTRADICTS, NEITHER, INCONSISTENT = "follows", "contradicts", "neither", "inconsistent"
VERDICTS = {
    FOLLOWS: "The conclusion follows.",
    CONTRADICTS: "The conclusion contradicts the premises.",
    NEITHER: "Neither the conclusion nor its negation follows.",
    INCONSISTENT: "The premises are inconsistent.",
    UNDECIDED: "The argument is undecided.",
}
_PROOFS = {
    FOLLOWS: "To deny the conclusion leads to a contradiction, ⊥. So it follows.",
    CONTRADICTS: "To accept the conclusion leads to a contradiction, ⊥.",
    INCONSISTENT: "The premises alone lead to a contradiction, ⊥.",
}
_SECONDS_TO_SHORTEN = 0.5
_FOR_ONE_QUESTION = 0.5  # of the time that is left


class Trial:
    """It has a `verdict`, with a `refutation` or a `reason` where there is one.

    `against` is the finding in which the conclusion is false, and `support` where it is true.
    The last of the `statements` is the conclusion.
    """

    def __init__(
        self,
        statements: Sequence[Statement],
        lexicon: Lexicon,
        postulates: Postulates,
        guesses: Sequence[Guess],
        budget: Budget,
    ) -> None:
        self.verdict, self.reason = UNDECIDED, ""
        self.refutation: Refutation | None = None
        self.against = self.support = Finding()
        self.lexicon = lexicon
        self.postulates = postulates
        self.statements = with_homonyms_apart(statements, lexicon, postulates)
        formulas = [
            (_in_plain_words(statement.formula, postulates), statement.sentence)
            for statement in self.statements
        ]
        self.vocabulary = Vocabulary(formulas, lexicon, guesses, postulates)
        self._is_granted = True  # what the conclusion presupposes
        self._brief: Brief | None = None
        try:
            self._brief = Brief(self.statements, postulates, self.vocabulary, budget)
            self._decide(self._brief, budget)
        except (UntranslatableError, LimitError) as error:
            self.reason = f"Undecided: {str(error).rstrip('.')}."

    def assumes(self) -> list[str]:
        """What was granted or simplified. A fact of the lexicon counts if the proof uses it."""
        notes = list(self._brief.notes if self._brief else ())
        if self.refutation:
            used = [claim.reason for claim in self.refutation.claims if claim.is_background]
            notes += [reason for reason in used if reason.endswith(".")]
            if any([DIFFERENT_NAMES in rule.reason for rule in self.refutation.rules]):
                notes.append(background.NAMES_DIFFER)
        marks = frozenset([mark for statement in self.statements for mark in statement.marks])
        notes += simplifications(marks, self.postulates)
        return list(dict.fromkeys(notes))

    def scene(self, is_true: bool, budget: Budget) -> Scene | None:
        """A situation where the premises are true, and the conclusion is true or is false."""
        situation, brief = (self.support if is_true else self.against).situation, self._brief
        if not (situation and brief):
            return None
        question = brief.question(*brief.granted, brief.conclusion if is_true else brief.denial)
        situation = clearest(question, situation, brief.roles, budget)
        return scene_of(situation, question, self.postulates.sorts.values())

    def problem(self) -> tuple[list[tuple[str, Term]], Term]:
        """For another prover: the axioms, each with a name, and the conjecture."""
        if self._brief is None:
            raise UsageError(f"this argument is not first-order. {self.reason}")
        return self._brief.problem(self._is_granted)

    def how_to_read_the_proof(self) -> str:
        parts, worlds = [_PROOFS[self.verdict]], self._brief and self._brief.worlds
        said = (
            " ".join([claim.proved.key() for claim in self.refutation.claims])
            if self.refutation
            else ""
        )
        if endings := [ending for ending in (glosses.PAST, glosses.FUTURE) if ending in said]:
            parts.append(f"A predicate with {listed(endings)} is in that tense, and any other now.")
        if glosses.OCCURRENCE in said:
            parts.append(f"One with {glosses.OCCURRENCE} says only that there is such an event.")
        if worlds and worlds.has_worlds:
            parts.append("A predicate is said of a world, and w₀ is the actual one.")
        if worlds and worlds.access:
            parts.append("R leads from a world to those that a modal or an attitude ranges over.")
        if worlds and worlds.has_times:
            parts.append("A predicate is said of a time, and t₀ is the one spoken of.")
        return " ".join(parts)

    def _decide(self, brief: Brief, budget: Budget) -> None:
        first = budget.portion(_FOR_ONE_QUESTION)
        against = self.against = find(brief.question(*brief.granted, brief.denial), first)
        second = budget.portion(1.5 * _FOR_ONE_QUESTION)
        support = self.support = find(brief.question(*brief.granted, brief.conclusion), second)
        if against.situation and support.situation and brief.doubts:
            self.against = self.support = Finding()
            self.reason = f"Undecided, since {listed(brief.doubts, 'and')}."
        elif against.situation and support.situation:
            self.verdict = NEITHER
        elif against.refutation and support.refutation:
            self._impossible(brief, budget)
        elif support.refutation:
            self.verdict, self.refutation = CONTRADICTS, support.refutation
        elif against.refutation and (support.situation or _can_be_granted(brief, budget)):
            self.verdict, self.refutation = FOLLOWS, against.refutation
        elif against.situation and not brief.doubts:
            self.reason = (
                "The conclusion does not follow. Whether it can be true with the premises is "
                f"undecided, since {obstacle_to(brief.worlds, second)}."
            )
        else:
            extent = f" There is {searched(against.size)}." if against.size else ""
            self.reason = f"Undecided, since {obstacle_to(brief.worlds, first)}.{extent}"
        if self.refutation:
            with suppress(LimitError):  # a long proof is a proof too
                self.refutation = essentials(self.refutation, budget.lasting(_SECONDS_TO_SHORTEN))

    def _impossible(self, brief: Brief, budget: Budget) -> None:
        """The premises are inconsistent, or else they rule out what the conclusion presupposes."""
        alone = find(brief.question(), budget.portion(_FOR_ONE_QUESTION))
        if alone.refutation or not brief.granted:
            self.verdict = INCONSISTENT
            self.refutation = alone.refutation or self.support.refutation
        else:
            self.verdict, self._is_granted = CONTRADICTS, False
            impossible = find(brief.question(*brief.granted), budget.portion(_FOR_ONE_QUESTION))
            self.refutation = impossible.refutation or self.support.refutation
            self.reason = "The premises rule out what the conclusion presupposes."


def _in_plain_words(formula: Term, postulates: Postulates) -> Term:
    """`formula` as a vocabulary can best read it: with no tense, to be taken for a noun."""

    def stem(word: Const) -> Const:
        return respelt(word, glosses.split_name(word.name)[0], word.word)

    def simplified(atom: App, is_of_an_event: bool) -> Term:
        if is_nominal(atom.head) and is_opaque(atom):  # the rumour that Ada sang
            return op.build(op.AND, App(atom.head, atom.args[:1]), atom.args[-1])
        is_tense = is_of_an_event and operator(atom) in postulates.tenses and len(atom.args) == 1
        return op.build(op.EQUALS, *atom.args, *atom.args) if is_tense else atom

    formula = map_atoms(Abbreviator(postulates).abbreviated(formula), simplified)
    return plain_form(map_constants(formula, stem))


def _can_be_granted(brief: Brief, budget: Budget) -> bool:
    return not brief.granted or find(brief.question(*brief.granted), budget).situation is not None
