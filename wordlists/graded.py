"""Comparatives and superlatives, as uses of the class `graded`."""

from collections import defaultdict

from scopelab.grammar.wide_table import Use
from scopelab.grammar.wide_words import COMMON
from wordlists.forms import GRADED, Forms, part_of_speech


def graded_uses(uses: list[Use], forms: Forms) -> list[Use]:
    """For each adjective among the `uses` that takes *-er* and *-est*.

    If one of its forms is a common word of another class, as *cleaner* is, that stays the likelier.
    """
    rivals: dict[str, list[int]] = defaultdict(list)
    for use in uses:
        if use.rarity <= COMMON:
            for form in forms.spelt_out(use.spellings, part_of_speech(use.word_class)):
                rivals[form].append(use.rarity)
    graded = []
    for adjective in sorted({use.spellings[0] for use in uses if use.word_class == "adjective"}):
        for item in forms.graded_items(adjective):
            degrees = forms.spelt_out(item, GRADED)[1:]
            rarities = [min(rivals[form]) + 1 for form in degrees if form in rivals]
            graded.append(Use(item, "", GRADED, (), max(rarities, default=0)))
    return graded
