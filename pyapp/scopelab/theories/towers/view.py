"""Where needs are met: a pronoun finds its binder, and a polarity item its licensor."""

from scopelab.theories.towers.marks import NEGATIVE, Effect, ForbiddenError, Level, Need, Needs


class View:
    """The effects that a need can look back on, and which of them pronouns have taken."""

    def __init__(self) -> None:
        self._effects: list[Effect] = []
        self._taken: dict[int, str] = {}

    def add(self, effects: Level) -> None:
        self._effects += effects

    def met(self, needs: Needs) -> Needs:
        """Those of the `needs` that are left over."""
        unmet = set(needs)
        operators = [effect for effect in self._effects if effect.licenses or effect.intervenes]
        if operators and operators[-1].licenses:
            unmet.discard(NEGATIVE)
        for need in needs - {NEGATIVE}:
            for effect in self._effects:
                if need.shuns_parts and effect.word == need.antecedent and effect.shuts:
                    raise ForbiddenError
                if _answers(effect, need):
                    if need.is_in_an_argument and effect.is_restrictor:
                        raise ForbiddenError
                    unmet.discard(need)
                    earlier = need.pronoun
                    if earlier:
                        earlier = effect.pronoun or self._taken.setdefault(effect.word, earlier)
                    if earlier != need.pronoun or not need.agrees_with(effect.features):
                        raise ForbiddenError
        return frozenset(unmet)

    def passed(self, level: Level) -> Level:
        """A level from the right. It binds nothing here, but its universals get in the way."""
        effects = []
        for effect in level:
            effects.append(
                effect._replace(needs=self.met(effect.needs)) if effect.needs else effect
            )
            if effect.intervenes:
                self._effects.append(Effect(intervenes=True))
        return tuple(effects)

    def noted(self, effect: Effect) -> Effect:
        return effect._replace(pronoun=self._taken.get(effect.word, effect.pronoun))


def _answers(effect: Effect, need: Need) -> bool:
    """A word may offer both a sum and each of its parts."""
    is_too_late = need.precedes_gap and bool(effect.asks)
    is_wanted = effect.word == need.antecedent and effect.is_sum == need.is_of_a_sum
    return is_wanted and effect.is_offered and not is_too_late
