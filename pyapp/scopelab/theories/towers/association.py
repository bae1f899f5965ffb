"""Entries that are of use only together with some operator, and the check that they found it.

    the same book    must be just above a plural or a universal
    two students     has an entry that introduces their sum, only so as to leave an island
    a focus          takes scope just under the *only* that begins its verb phrase
    usually          has an entry that counts the cases of an *if*-clause

Each function raises `ForbiddenError` if an entry has no such partner.
"""

from scopelab.theories.towers.effects import ASSOCIATE, COUNTS_CASES, FOCUS_SITE
from scopelab.theories.towers.marks import Effect, ForbiddenError, Level, Marks

# How far a sum that must escape has got.
INSIDE, AT_THE_EDGE = "inside its island", "at the edge of its island"
COUNTS_TIMES = "counts times"  # the plain entry of an adverb that can also count cases


def check_partners(effects: Level, first: int) -> None:
    """For the `effects` whose scope ends here, which are those from the `first` on."""
    for place, effect in enumerate(effects[first:], first):
        effect = with_partner_found(effect, effects[place + 1 :])
        if effect.escape or effect.is_above_several or effect.counts == COUNTS_CASES:
            raise ForbiddenError
    order = [effect.focus for effect in effects if effect.focus or effect.takes_scope]
    for upper, lower in zip(["", *order], [*order, ""], strict=True):
        if (upper == FOCUS_SITE) != (lower == ASSOCIATE):
            raise ForbiddenError


def with_partner_found(effect: Effect, beneath: Level) -> Effect:
    """It makes no further demand, if the nearest operator `beneath` it is what it needed."""
    nearest = next((lower for lower in beneath if lower.shuts), None)
    if nearest and effect.escape == AT_THE_EDGE:
        return effect._replace(escape="")
    if nearest and effect.is_above_several and not (nearest.is_head or nearest.is_clause_bound):
        return effect._replace(is_above_several=False)
    return effect


def after_reset(effect: Effect, beneath: Level) -> Effect:
    effect = with_partner_found(effect, beneath)
    return effect._replace(escape=AT_THE_EDGE) if effect.escape else effect


def past_an_operator(effect: Effect) -> Effect:
    """It has passed over a word such as *if* or *thinks*."""
    return effect._replace(escape="") if effect.escape == AT_THE_EDGE else effect


def as_a_consequent(clause: Marks) -> Marks:
    """The *if*-clause restricts its highest adverb such as *usually*, if it has one."""
    adverbs = [effect.counts for effect in clause.effects if effect.counts and effect.is_head]
    if adverbs[:1] == [COUNTS_TIMES] or COUNTS_CASES in adverbs[1:]:
        raise ForbiddenError
    return clause.with_effects(lambda effect: effect._replace(counts=""))
