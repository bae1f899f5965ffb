"""The order of evaluation in a question (Shan and Barker 2006).

A fronted wh-phrase is evaluated at its gap. So it comes after all that precedes the gap, although
it is said first. Composition hands a gap leftward, and so it tells what precedes one.

    Who does his mother love _?                  crossover: *his* comes before *who* can bind it
    What did who read _?                         superiority: *who* comes first, yet must be lower
    Which of his friends does every man love _?  reconstruction: *every man* comes before *his*

Each function raises `ForbiddenError` if a step breaks that order.
"""

from scopelab.theories.towers.effects import ALTERNATIVES, FRONTED, IN_PLACE
from scopelab.theories.towers.marks import Effect, ForbiddenError, Level, Marks, Needs


def before_the_gap(functor: Marks) -> Marks:
    """For the left sign of a forward composition."""

    def early(needs: Needs) -> Needs:
        return frozenset([need._replace(precedes_gap=need.is_of_a_wh) for need in needs])

    def marked(effect: Effect) -> Effect:
        is_ordered = effect.gives_pairs or effect.asks == IN_PLACE
        return effect._replace(needs=early(effect.needs), precedes_gap=is_ordered)

    return functor.with_effects(marked)._replace(needs=early(functor.needs))


def reconstructed(question: Marks, clause: Marks) -> Marks:
    """A pronoun in the wh-phrase may take a name in its `clause`, or a universal above it."""
    place = next((at for at, effect in enumerate(question.effects) if effect.asks == FRONTED), 0)
    binders = {effect.word: effect for effect in question.effects[:place] if effect.precedes_gap}

    def unmet(needs: Needs) -> Needs:
        return frozenset(
            [
                need
                for need in needs
                if not (need.is_of_a_later_name and need.antecedent in clause.inside)
                if not (
                    need.antecedent in binders
                    and need.agrees_with(binders[need.antecedent].features)
                )
            ]
        )

    return question.with_effects(
        lambda effect: effect._replace(needs=unmet(effect.needs)) if effect.asks else effect
    )


def with_alternatives_taken(clause: Marks) -> Marks:
    """A disjunction on top of the clause of *whether* gives that question its answers."""
    operators = [effect for effect in clause.effects if effect.takes_scope]
    if any([effect.asks for effect in operators[1:]]):
        raise ForbiddenError
    return clause.with_effects(
        lambda effect: effect._replace(asks="") if effect.asks == ALTERNATIVES else effect
    )


def check_question(effects: Level) -> None:
    """The fronted phrase is on top, and the other wh-phrases come right under it, in order.

    Only a universal that precedes the gap may be higher, which gives a pair-list reading.
    """
    operators = [effect for effect in effects if effect.takes_scope and not effect.is_widest]
    if not any([effect.asks for effect in operators]):
        return
    while operators[0].gives_pairs and operators[0].precedes_gap:
        del operators[0]
    fronted, *beneath = operators
    others = [effect for effect in beneath if effect.asks]
    if fronted.asks != FRONTED or beneath[: len(others)] != sorted(others, key=_place):
        raise ForbiddenError
    if any([effect.precedes_gap and not effect.is_excused for effect in others]):
        raise ForbiddenError


def _place(effect: Effect) -> int:
    return effect.place
