"""All that one reading of an argument takes as given, translated for the reasoner."""

from collections.abc import Sequence
from itertools import combinations

from scopelab.base.limits import Budget
from scopelab.base.text import listed
from scopelab.explain.arguments import background
from scopelab.explain.arguments.axioms import Axioms
from scopelab.explain.arguments.noun_times import shifted, shifts, with_measures_in_tense
from scopelab.explain.arguments.presuppositions import Presupposition, presuppositions_of
from scopelab.explain.arguments.scales import Scales
from scopelab.explain.arguments.statements import Statement
from scopelab.explain.models import glosses
from scopelab.explain.models.events import Abbreviator, has_another_tense
from scopelab.explain.models.finder import find
from scopelab.explain.models.generics import TYPICAL
from scopelab.explain.models.naming import roles_in
from scopelab.explain.models.question import Claim, Question
from scopelab.explain.models.usage import Usage
from scopelab.explain.models.wishes import inhabited
from scopelab.explain.models.worlds import MODAL, Worlds
from scopelab.explain.vocabulary import ADJECTIVE, Vocabulary
from scopelab.grammar.postulates import Postulates
from scopelab.logic import operators as op
from scopelab.logic.printer import show
from scopelab.logic.signature import EVENT, Signature
from scopelab.logic.terms import Term, operator

_TIMES = {glosses.PAST: "the past", glosses.FUTURE: "the future"}
_FOR_A_CHECK = 0.2  # of the time that is left


class Brief:
    """The last of the `statements` is the conclusion. Raises `UntranslatableError`.

    `granted` is what only the conclusion presupposes, and `notes` say what has been assumed.
    `doubts` are reasons why a situation that fits the formulas may not fit the sentences.
    """

    def __init__(
        self,
        statements: Sequence[Statement],
        postulates: Postulates,
        vocabulary: Vocabulary,
        budget: Budget,
    ) -> None:
        self.notes = [remark for statement in statements for remark in statement.remarks]
        self._vocabulary = vocabulary
        statements = self._abbreviated(statements, postulates)
        *premises, conclusion = formulas = [statement.formula for statement in statements]
        worlds = Worlds(formulas, postulates)
        laws = Axioms(worlds.signature(), postulates, vocabulary).laws()
        if of_events := [law.formula for law in laws if EVENT in Signature([law.formula]).types]:
            worlds = Worlds([*formulas, *of_events], postulates)  # so that their verbs keep events
        self.worlds = worlds
        self.doubts = _doubts_about(worlds, postulates, vocabulary)
        presupposed = [
            presuppositions_of(statement, statements[:number], postulates)
            for number, statement in enumerate(statements)
        ]
        conclusion = self._with_its_news(conclusion, presupposed[-1])
        self.conclusion = worlds.claim(conclusion, "the conclusion")
        self.denial = worlds.claim(op.negated(conclusion), "the conclusion, denied")
        self.granted: list[Claim] = []
        self._premises = [worlds.claim(premise, "premise") for premise in premises]

        stated = [claim.formula for claim in (*self._premises, self.conclusion)]
        signature = Signature(stated)
        groups = background.distinct_names(statements, premises, signature)
        self._distinct = [group[0] for group in groups]
        self.roles = roles_in(signature, vocabulary.roles(postulates))
        self._lexical = [
            worlds.law(worlds.plurals.extended_to_sums(formula), reason) for formula, reason in laws
        ]
        self._lexical += self._about_scales(signature, postulates)
        self._signature = Signature([*stated, *[claim.formula for claim in self._lexical]])
        self._lexical += background.names_apart(groups)

        self._waive_sorts(stated, budget)
        self._presuppose(presupposed, budget)
        self.notes += _about_operators(worlds, postulates) + _about_endings(
            signature, worlds, vocabulary
        )
        if worlds.has_worlds and op.EQUALS in signature.operators and signature.names:
            self.notes.append("A name names the same individual in every world.")

    def question(self, *more: Claim) -> Question:
        """Whether the premises can be true, with all that is known, and `more`."""
        return self.worlds.question([*self._premises, *more, *self._known()], self._distinct)

    def problem(self, is_granted: bool) -> tuple[list[tuple[str, Term]], Term]:
        """Named axioms, and a conjecture. What is not granted is a part of the conjecture."""
        given = [*self._premises, *(self.granted if is_granted else ())]
        claimed = [*(() if is_granted else self.granted), self.conclusion]
        claims = self.question(*self.granted, self.conclusion).claims
        axioms = [(claim.reason.partition(",")[0], self._exported(claim)) for claim in given]
        axioms += [("background", self._exported(claim)) for claim in claims if claim.is_background]
        axioms += [("names", background.unequal(pair)) for pair in combinations(self._distinct, 2)]
        return axioms, op.conjoin(list(map(self._exported, claimed)))

    def _exported(self, claim: Claim) -> Term:
        """Another prover has no rules for generics, so it is told of what is typical."""
        return claim.proved if self.worlds.unexplained else claim.formula

    def _abbreviated(
        self, original: Sequence[Statement], postulates: Postulates
    ) -> list[Statement]:
        """The statements without idle events, and with each noun phrase at its time."""
        abbreviator = Abbreviator(postulates)
        formulas = [abbreviator.abbreviated(statement.formula) for statement in original]

        def restated() -> list[Statement]:
            pairs = zip(original, formulas, strict=True)
            return [statement._replace(formula=formula) for statement, formula in pairs]

        formulas = [with_measures_in_tense(statement, postulates) for statement in restated()]
        if not has_another_tense(formulas, postulates):
            return restated()
        signature = Worlds(formulas, postulates).signature()
        families = Axioms(signature, postulates, self._vocabulary).families()
        for shift in shifts(original, restated(), families, postulates):
            formulas = [shifted(formula, shift, postulates) for formula in formulas]
            words = listed([f"“{self._vocabulary.form(word, '')}”" for word in shift.words], "and")
            time = _TIMES[shift.ending]
            self.notes.append(f"Where a noun phrase has {words}, it speaks of {time}.")
        return restated()

    def _known(self) -> list[Claim]:
        sorts = self.roles.sorts, self._signature, self.worlds, self._vocabulary
        return [*self._lexical, *background.sort_claims(*sorts)]

    def _about_scales(self, signature: Signature, postulates: Postulates) -> list[Claim]:
        scales = Scales(signature, postulates)
        for word in scales.torn:
            self.notes.append(f"“{word}” has two opposites here, and is tied to neither.")
        return [self.worlds.law(*law) for law in scales.laws()]

    def _with_its_news(self, conclusion: Term, presupposed: Sequence[Presupposition]) -> Term:
        """Were its ∂ granted, *only Ada sings loudly* would follow from *only Ada sings*."""
        news = [presupposition for presupposition in presupposed if presupposition.is_news]
        self.notes += [f"{text} The premises must show it." for _, text, *_ in news]
        said = op.conjuncts(conclusion)
        unsaid = [formula for formula, *_ in news if op.build(op.PRESUPPOSED, formula) not in said]
        return op.conjoin([*unsaid, conclusion])

    def _presuppose(self, presupposed: Sequence[Sequence[Presupposition]], budget: Budget) -> None:
        """Grants those of each statement. Any that can be cancelled come last, if they fit."""
        pending = [(taken, self._premises) for of_one in presupposed[:-1] for taken in of_one]
        pending += [(taken, self.granted) for taken in presupposed[-1] if not taken.is_news]
        known: set[Term] = set()
        for (formula, text, is_cancellable, _), claims in sorted(
            pending, key=lambda pair: pair[0].is_cancellable
        ):
            reason = "presupposed" + (
                ", that there is just one" if operator(formula) == op.EQUALS else ""
            )
            claim = self.worlds.claim(formula, reason)
            if formula in known or (is_cancellable and _is_refuted(self.question(claim), budget)):
                continue
            claims.append(claim)
            known.add(formula)
            self.notes.append(text)

    def _waive_sorts(self, stated: Sequence[Term], budget: Budget) -> None:
        """A premise outweighs the lexicon: *Tom is a cat*, *every man is an animal*."""
        sorts, names = self.roles.sorts, self._signature.names
        together = Usage(stated, sorts).together().values()
        for group in dict.fromkeys([frozenset(words) for words in together]):
            if len({sorts[word] for word in group}) < 2:
                continue
            words = [word for word in sorts if word in group and sorts[word] != word]
            nouns = [word for word in words if word not in names]
            questions = [
                self.question(*[Claim(wish, wish) for wish in inhabited(self._signature, nouns)])
            ]
            if self.worlds.has_worlds:  # nor does the lexicon bind what someone may think
                alone = [self.conclusion, *self._known()]
                questions.append(self.worlds.question(alone, self._distinct))
            if any([_is_refuted(question, budget) for question in questions]):
                nouns_agree = len({sorts[word] for word in group if word not in names}) == 1
                blames_names = (nouns_agree and not self.worlds.has_worlds) or not nouns
                self._waive([word for word in words if (word in names) == blames_names])

    def _waive(self, words: Sequence[str]) -> None:
        words = list(dict.fromkeys([glosses.without_tense(word)[0] for word in words]))
        sorts = self.roles.sorts.items()
        kept = {word: sort for word, sort in sorts if glosses.without_tense(word)[0] not in words}
        self.roles = self.roles._replace(sorts=kept)
        if quoted := listed([f"“{self._vocabulary.name(word)}”" for word in words], "and"):
            self.notes.append(f"The argument overrules the lexicon's sort for {quoted}.")


def _is_refuted(question: Question, budget: Budget) -> bool:
    return find(question, budget.portion(_FOR_A_CHECK)).refutation is not None


def _doubts_about(worlds: Worlds, postulates: Postulates, vocabulary: Vocabulary) -> list[str]:
    operators = postulates.logic.operators
    doubts = [
        f"the grammar does not say all that “{name}” means"
        for name in worlds.unexplained
        if name in operators and operators[name].is_open
    ]
    for verb in worlds.answerhood.unrelated:
        word = vocabulary.form(verb, "")
        doubts.append(f"the grammar does not relate “{word}” with a question to its answers")
    return doubts


def _about_operators(worlds: Worlds, postulates: Postulates) -> list[str]:
    notes = [f"“{name}” means {show(meaning)}." for name, meaning in worlds.defined.items()]
    is_tensed = any([glosses.gloss_of(relation).tense for relation in worlds.access])
    holder = "holder and tense" if is_tensed else "holder"
    for relation, access in worlds.access.items():
        which = "the actual one among them" if access.is_reflexive else "and there is at least one"
        if relation == MODAL:
            notes.append(f"All modals range over the same worlds, {which}.")
        elif glosses.split_name(relation[2:].rstrip("0123456789"))[0] not in worlds.unexplained:
            word = glosses.split_name(access.word)[0]
            each = "event" if access.is_by_event else holder
            notes.append(f"“{word}” ranges over worlds of its own for each {each}, {which}.")
    for name in worlds.unexplained:
        is_veridical = (
            name in postulates.logic.operators and postulates.logic.operators[name].is_veridical
        )
        but = ", but that its clauses are true" if is_veridical else ""
        notes.append(f"Nothing is known of “{name}”{but}.")
    if worlds.has_times:
        notes.append("Times are in a line, and include the one spoken of.")
    if worlds.answerhood.is_assumed:
        notes.append("To know the answer to a question is to know each answer that is true.")
    if worlds.plurals.collective:
        notes.append("What is said of several together is not thereby said of any one of them.")
    if worlds.generics:
        notes.append("A generic is true of the typical cases, and allows exceptions.")
    return notes


def _about_endings(signature: Signature, worlds: Worlds, vocabulary: Vocabulary) -> list[str]:
    notes = []
    for name, arguments, _ in signature.symbols:
        gloss = glosses.gloss_of(name)
        tense = worlds.verbs.tenses.get(name) if arguments == (EVENT,) else gloss.tense
        if tense in _TIMES:
            notes.append(f"{_TIMES[tense].capitalize()} is one stretch of time.")
        if gloss.noun and gloss.stem != TYPICAL and vocabulary.kind(gloss.stem, 1) == ADJECTIVE:
            notes.append(f"“{vocabulary.form(gloss.stem, '')}” is relative to its noun.")
    return notes
