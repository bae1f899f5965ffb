"""A tableau whose branching is left to the solver. It is sound, and need not find every proof.

The solver finds an open branch. Rules are then applied to it: those for quantifiers first, then
for identity, order and sums, and last for counting. Each use becomes a clause for the solver, and
this goes on until no branch is open, or one has no rule left to apply.

>>> from scopelab.explain.models.question import question_of
>>> from scopelab.logic.reader import read_term
>>> prover = Prover(question_of(read_term("∀x[purr(x)]"), read_term("¬purr(tom)")), Budget())
>>> while not prover.is_finished:
...     prover.advance()
>>> [(rule.conclusion, rule.reason, rule.individual) for rule in prover.refutation.rules]
[(<term (purr tom)>, 'for', <term tom>)]
"""

from itertools import islice

from scopelab.base.limits import Budget
from scopelab.explain.models.question import Crowd, Question
from scopelab.explain.proofs.branch import Branch, Tableau
from scopelab.explain.proofs.counting import groups_of
from scopelab.explain.proofs.determiners import apply_determiner_rules
from scopelab.explain.proofs.generics import generic_rules
from scopelab.explain.proofs.identity import identity_rules, order_rules
from scopelab.explain.proofs.rules import Refutation, Rule
from scopelab.explain.proofs.sums import sum_rules

_MOST_RULES = 2_000
_MOST_CLASHES = 8  # one is enough to close a branch, and each takes work to explain


class Prover:
    """Works a branch at a time, so that it can take turns with the search for a situation.

    When it `is_finished`, it has a `refutation` or never will. If a branch has stayed open,
    `crowds` has the sizes of the sets that the counts there call for.
    """

    def __init__(self, question: Question, budget: Budget) -> None:
        self.is_finished = False
        self.refutation: Refutation | None = None
        self.crowds: list[Crowd] = []
        self._claims = [claim for claim in question.claims if claim.for_proof]
        self._tableau = Tableau(question, [claim.proved for claim in self._claims], budget)

    def advance(self) -> None:
        """Find an open branch and add its rules; or finish, if there is none or it has none."""
        tableau, circuit = self._tableau, self._tableau.circuit
        goal = [tableau.literal(formula) for formula in tableau.formulas]
        if not circuit.solve(goal, tableau.atoms, tableau.budget):
            self.is_finished, self.refutation = True, Refutation(self._claims, list(tableau.rules))
            return
        branch = Branch(tableau)
        lemmas = [lemma for lemma in self._extend(branch) if lemma not in tableau.rules]
        rules = dict.fromkeys([*branch.new, *lemmas])
        self.is_finished = not (rules or branch.is_unsettled) or len(tableau.rules) > _MOST_RULES
        tableau.lemmas += lemmas
        tableau.rules |= rules
        for rule in rules:
            circuit.add(tableau.clause(rule))

    def _extend(self, branch: Branch) -> list[Rule]:
        """Applies the rules that single formulas call for. If none is new, gives the lemmas."""
        tableau, size = self._tableau, -1
        distinct = [term for term in branch.terms if term.key() in tableau.question.distinct]
        while size != len(branch.seen) + len(branch.terms):
            size = len(branch.seen) + len(branch.terms)
            branch.instantiate()
            apply_determiner_rules(branch)
            for rule in list(generic_rules(branch.generics)):
                branch.apply(rule)
            clashes = identity_rules(branch.atoms, branch.classes, distinct)
            if lemmas := list(islice(clashes, _MOST_CLASHES)):
                return lemmas
            for rule in list(sum_rules(branch)) if tableau.signature.has_sums else ():
                branch.apply(rule)
            if branch.new:
                return []
            if lemmas := order_rules(branch.atoms, branch.classes):
                return lemmas
            if size != len(branch.seen) + len(branch.terms):
                continue
            groups = groups_of(branch)
            if branch.new or branch.is_unsettled:
                return []
        lemmas = [rule for group in groups for rule in group.rules()]
        self.crowds = [crowd for group in groups for crowd in group.crowds]
        return lemmas
