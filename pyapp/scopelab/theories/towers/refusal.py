"""Says why a sentence has no reading. A reason is given only once it has been put to the test.

The test is to remove the suspected cause and parse again. *Read it* parses if the grammar's
sketch of commands is let in, so that construction is not covered. *The dogs barks* parses if
number is ignored, so agreement rules it out. If no such repair works, the refusal claims no more
than that, and shows the pieces that did combine.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress

from scopelab.base.errors import LimitError
from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.grammar.categories import atoms
from scopelab.grammar.lexicon import Match
from scopelab.grammar.problems import NoReadingError, Problem, Suspect, not_covered
from scopelab.theories.towers.binding import Binding, Goal
from scopelab.theories.towers.pieces import Pieces
from scopelab.theories.towers.sifting import Sifter
from scopelab.theories.towers.words import Leaf, Word

_FOR_REPAIRS = 0.3  # of the time that is left
_NO_GUESS = "No guess gives a parse, so the sentence may have another fault too."
_UNSURE = "Either the sentence is ill formed, or it has a construction that the grammar lacks."


class Diagnosis:
    def __init__(self, sifter: Sifter, budget: Budget) -> None:
        self._sifter = sifter
        self._fragment, self._sentence = sifter.fragment, sifter.sentence
        self._switches = sifter.switches
        self._budget = budget
        self._for_repairs = budget.portion(_FOR_REPAIRS)

    def of_categories(self, common: list[Word], every: list[Word]) -> Problem:
        """For words whose categories make no sentence, even with the rare entries of `every`."""
        pieces, problem = self._pieces(common), None
        with suppress(LimitError):
            problem = (
                self._disagreement(common, pieces, self._fragment.agreement)
                or self._uncovered(common, self._parse)
                or self._other_frame(common)
                or self._unknown_word(common)
                or self._disagreement(common, pieces, self._constrained(common))
                or self._uncovered(every, self._parse)
                or self._other_part_of_speech(common)
            )
        problem = problem or self._unknown_word(common)
        if problem and problem.kind != "no-parse":
            return problem
        if problem is None:
            message = f"{pieces.summary()} {_UNSURE}"
            problem = Problem("no-parse", message)
        return problem._replace(figure=pieces.figure())

    def of_a_preferred_sketch(self, common: list[Word]) -> Problem | None:
        """*Twice as many* is not covered, though a rare entry could make *twice* say how often."""
        sketches = self._sifter.words(self._fragment.lexicon.sketches(self._sentence, ()))
        if any([sketch.weight < 0 for sketch in sketches]):
            return self._uncovered(common, self._parse)
        return None

    def of_agreement(self, common: list[Word]) -> Problem | None:
        """*Ada buy books* is a fault of agreement, and says nothing of what an Ada buy does."""
        if not self._parse_without(self._fragment.agreement, common):
            return None
        pieces = self._pieces(common)
        problem = self._disagreement(common, pieces, self._fragment.agreement)
        return problem and problem._replace(figure=pieces.figure())

    def of_marks(
        self, words: list[Word], binding: Binding, bind: Callable[[list[Word]], Binding]
    ) -> Problem:
        """For words whose categories make a sentence, which their marks forbid."""
        if problem := self._uncovered(words, lambda tried: bind(tried).freest()):
            return problem
        marker = binding.marker
        demands = dict.fromkeys(
            marker.polarity_items,
            "needs a negative word, or another licensor, above it and to its left, with no "
            "universal between them",
        )
        for position in marker.pronouns:
            if not (pronoun := marker.pronoun_at(position)).may_be_free:
                demands[position] = pronoun.demand
        for position in marker.later_wh_phrases:
            demands[position] = "precedes the gap of the phrase in front, which breaks superiority"
        if not binding.freest(excused=demands):
            construction = "a wh-phrase that is inside an island, or has no other in front"
            if uses := [(construction, at, at + 1) for at in marker.later_wh_phrases]:
                return not_covered(self._sentence, uses)
            message = "The words combine, but every order of scope breaks a condition of some word."
            return Problem("no-parse", message, is_ruled_out=True)
        for position in list(demands):
            if binding.freest(excused=demands.keys() - {position}):
                del demands[position]
        spans = {
            start: max([word.end for word in words if word.start == start]) for start in demands
        }
        faults = [f"“{self._sentence.phrase(*span)}” {demands[span[0]]}" for span in spans.items()]
        suspects = [Suspect(*self._sentence.offsets(*span)) for span in sorted(spans.items())]
        message = f"The words combine, but {listed(faults, 'and')}."
        return Problem("no-parse", message, tuple(suspects), is_ruled_out=True)

    def _pieces(self, words: list[Word]) -> Pieces:
        chart, fragment = self._sifter.all_pieces(words, self._budget), self._fragment
        return Pieces(chart, self._sentence, fragment.hidden, fragment.clauses, self._budget)

    def _parse(self, words: list[Word], waived: Iterable[str] = ()) -> Goal | None:
        # A collective verb adds readings, and never a parse that the sentence would otherwise lack.
        words = [word for word in words if not word.is_a_further_reading]
        words = self._sifter.completed(words, waived=frozenset(waived))
        return self._sifter.recognise(words, self._for_repairs).goal

    def _uncovered(
        self, words: list[Word], parse: Callable[[list[Word]], Goal | None]
    ) -> Problem | None:
        """The constructions whose sketches give a parse."""
        guessed = {word.start for word in words if word.entry.guess}
        sketches = self._sifter.words(self._fragment.lexicon.sketches(self._sentence, guessed))
        if not (sketches and (goal := parse(words + sketches))):
            return None
        uses = [(word.entry.construction, word.start, word.end) for word in _fewest_sketches(goal)]
        problem = not_covered(self._sentence, uses)
        reasons = {self._fragment.prohibitions.get(construction) for construction, _, _ in uses}
        if len(reasons) == 1 and (reason := reasons.pop()):
            problem = problem._replace(message=reason, is_ruled_out=True)
        unknown = [f"“{self._sentence.phrase(at, at + 1)}”" for at in sorted(guessed)]
        remark = f" It also lacks {listed(unknown, 'and')}, so this is a guess." if unknown else ""
        return problem._replace(message=problem.message + remark)

    def _constrained(self, words: list[Word]) -> list[str]:
        """If the grammar names no features that can rule a sentence out, any may."""
        present = {
            name for word in words for atom in atoms(word.category) for name, _ in atom.features
        }
        return [name for name in self._fragment.constraints or sorted(present) if name in present]

    def _disagreement(
        self, words: list[Word], pieces: Pieces, features: list[str]
    ) -> Problem | None:
        """The fewest of the `features` that, if they are ignored, let the sentence through."""
        constraints = self._fragment.constraints
        if not (waived := self._parse_without(features, words)):
            return None
        for feature in reversed(list(features)):
            fewer = [name for name in features if name != feature]
            if goal := self._parse_without(fewer, words):
                features, waived = fewer, goal
        # Waiving a feature may let in another parse altogether, so the clash must be seen.
        if (clash := pieces.clash(features, waived)) is None:
            return None
        named, suspects = clash
        message = f"{named} disagree in {listed(features, 'and')}."
        if constraints:
            message = " ".join(
                [f"{named} do not fit.", *[constraints.get(name, "") for name in features]]
            )
        return Problem("no-parse", message, suspects, is_ruled_out=True)

    def _parse_without(self, features: list[str], words: list[Word]) -> Goal | None:
        return self._parse(words, features) if features else None

    def _unknown_word(self, words: list[Word]) -> Problem | None:
        """A guess that did not help is an unknown word."""
        try:
            if any([word.entry.guess for word in words]):
                self._fragment.lexicon.look_up(self._sentence, self._switches)
        except NoReadingError as error:
            return error.problem._replace(message=f"{error.problem.message} {_NO_GUESS}")
        return None

    def _other_frame(self, words: list[Word]) -> Problem | None:
        """A listed word that is used with other arguments, as *met* is in *two students met*."""
        listed_words = [word for word in words if word.entry.form and not word.entry.guess]
        entries = dict.fromkeys([Match(word.start, word.end, word.entry) for word in listed_words])
        lexicon = self._fragment.lexicon
        return self._reclassed(
            words, [new for old in entries for new in lexicon.in_other_classes(old)]
        )

    def _other_part_of_speech(self, words: list[Word]) -> Problem | None:
        lexicon = self._fragment.lexicon
        listed_at = {word.start for word in words} - {
            word.start for word in words if not word.entry.form
        }
        guesses = [lexicon.guesses(self._sentence, at, self._switches) for at in sorted(listed_at)]
        return self._reclassed(words, [match for matches in guesses for match in matches])

    def _reclassed(self, words: list[Word], guesses: list[Match]) -> Problem | None:
        """The first word and class that alone give a parse."""
        if not (guesses and self._parse(words + self._sifter.words(guesses))):
            return None
        by_class: dict[tuple[int, int, str], list[Match]] = {}
        for match in guesses:
            by_class.setdefault((match.start, match.end, match.entry.guess), []).append(match)
        for (start, end, guess), matches in by_class.items():
            if self._parse(words + self._sifter.words(matches)):
                entries = [word.entry for word in words if (word.start, word.end) == (start, end)]
                classes = list(dict.fromkeys([entry.word_class for entry in entries if entry.form]))
                message = (
                    f"The sentence would parse if “{self._sentence.phrase(start, end)}” were "
                    f"listed as {guess}. The grammar has it only as {listed(classes, 'and')}."
                )
                return Problem("no-parse", message, (Suspect(*self._sentence.offsets(start, end)),))
        return None


def _fewest_sketches(goal: Goal) -> list[Word]:
    """The sketches of the derivation that has fewest. Those listed first win a tie."""
    best: dict[Goal, list[Word]] = {}

    def cost(sketches: list[Word]) -> tuple[int, int]:
        return len(sketches), sum([word.entry.definition.category.start for word in sketches])

    def under(item: Goal) -> list[Word]:
        if item not in best:
            ways = []
            for step, _, premises in item.edges:
                here = (
                    [step.word] if isinstance(step, Leaf) and step.word.entry.construction else []
                )
                ways.append(here + [word for premise in premises for word in under(premise)])
            best[item] = min(ways, key=cost)
        return best[item]

    return under(goal)
