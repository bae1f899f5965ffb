"""Puts the lists together with what is derived from WordNet. A list always knows better."""

from collections import defaultdict

from scopelab.grammar.wide_table import CLOSED, UNCOVERED, Use
from wordlists.derived import Derived
from wordlists.forms import Forms, part_of_speech
from wordlists.graded import graded_uses
from wordlists.lists import NEVER, Lists
from wordlists.wordnet import NOUN, VERB

# A word that is listed in one class of a group does not get another from WordNet, which cannot tell
# them apart: *fake* is no plain adjective, and *fail to* no plain control verb.
_RIVALS = (
    ("adjective", "privative-adjective", "modal-adjective", "raising-adjective"),
    ("noun", "relational-noun"),
    ("manner-adverb", "time-adverb", "sentence-adverb", "intensifier"),
    ("transitive", "prepositional-verb", "phrasal-verb", "search-verb"),
    ("attitude-verb", "denying-verb", "causative-verb"),
    ("control-verb", "implicative-verb", "refusing-verb", "raising-verb"),
    ("order-verb", "desire-verb"),
)
_GROUP_OF = {word_class: group[0] for group in _RIVALS for word_class in group}
_RAREST_FOR_A_CURATED_WORD = 3


def corrected(derived: Derived, supplement: Lists, curated: Lists, forms: Forms) -> list[Use]:
    """Every use that the table is to have, with its forms. `curated` are the grammars' lists."""
    closed = {use.spellings[0] for use in supplement.uses if use.word_class == CLOSED}
    listed = [use for use in supplement.uses if use.rarity != NEVER]
    taken = {_slot(use) for use in (*listed, *curated.uses)}
    removed = {(use.spellings[0], use.word_class) for use in supplement.uses}
    refused = supplement.uncovered | curated.uncovered
    datives = {_dative(use) for use in (*listed, *curated.uses)}
    curated_words = {(use.spellings[0], part_of_speech(use.word_class)) for use in curated.uses}

    def is_kept(use: Use) -> bool:
        lemma, part = use.spellings[0], part_of_speech(use.word_class)
        if _slot(use) in taken or (lemma, use.word_class) in removed or lemma in closed:
            return False
        if lemma in refused and part not in (NOUN, VERB):
            return False
        if (lemma, part) in curated_words and use.rarity >= _RAREST_FOR_A_CURATED_WORD:
            return False
        return not _dative(use) or _dative(use) not in datives

    from_wordnet = _with_one_dative(list(filter(is_kept, derived.uses)))
    nouns = [use for use in derived.uses if use.word_class == "noun"]
    # Not every grammar includes all the curated lists, and they have one spelling of each form.
    slots = {_slot(use) for use in listed}
    inflecting = [use for use in curated.uses if part_of_speech(use.word_class)]
    repeated = [use for use in inflecting if _slot(use) not in slots]
    uses = [*from_wordnet, *_with_genders([*listed, *repeated], nouns)]
    known = {use.spellings[0] for use in uses}
    # A mark refuses a word only if it has no entry: *taller*, in a grammar with no class `graded`.
    marks = [
        Use((word,), "", f"{UNCOVERED} {construction}", (), 0)
        for word, construction in (derived.uncovered | supplement.uncovered).items()
        if word not in known or word in supplement.uncovered
    ]
    inflected = _with_forms(uses, [*curated.uses, *listed], forms)
    inflected = _with_one_stem_per_form(inflected, derived, forms)
    graded = [
        use
        for use in graded_uses(inflected, forms)
        if (use.spellings[0], use.word_class) not in removed
    ]
    return [*_with_adjectives_before_passives(inflected, forms), *graded, *marks]


def _with_one_stem_per_form(uses: list[Use], derived: Derived, forms: Forms) -> list[Use]:
    """*Installed* is from *install* rather than *instal*, and *bases* from *base*.

    Where two stems of a class share a form and are equally rare, the less frequent is made rarer.
    """
    stems: dict[tuple[str, int, int, str], set[str]] = defaultdict(set)
    for use in uses:
        for cell, form in enumerate(forms.spelt_out(use.spellings, part_of_speech(use.word_class))):
            stems[use.word_class, use.rarity, cell, form].add(use.spellings[0])
    outranked = set()
    for (word_class, *_), rivals in stems.items():
        part = part_of_speech(word_class)
        ranked = sorted(
            [(derived.weight(stem.split()[0], part), len(stem), stem) for stem in rivals]
        )
        outranked |= {(stem, word_class) for *_, stem in ranked[:-1]}
    return [
        use._replace(rarity=use.rarity + 1)
        if (use.spellings[0], use.word_class) in outranked
        else use
        for use in uses
    ]


def _with_adjectives_before_passives(uses: list[Use], forms: Forms) -> list[Use]:
    """*Is interested in* is the adjective, and not also the passive of *interest in*."""
    adjectives = {use.spellings[0] for use in uses if use.word_class == "prep-adjective"}

    def has_a_rival(use: Use) -> bool:
        spellings = forms.spelt_out(use.spellings, VERB)
        return use.word_class == "object-prep-verb" and not adjectives.isdisjoint(spellings)

    return [use._replace(rarity=max(use.rarity, 1)) if has_a_rival(use) else use for use in uses]


def _slot(use: Use) -> tuple[str, str]:
    lemma = use.spellings[0]
    group = _GROUP_OF.get(use.word_class, use.word_class)
    return lemma.removesuffix(" to") if group == "control-verb" else lemma, group


def _dative(use: Use) -> str:
    """The verb, if this use lets it take an object and a phrase with *to*."""
    lemma = use.spellings[0]
    has_to = use.word_class == "object-prep-verb" and lemma.endswith(" to")
    return lemma.removesuffix(" to") if has_to or use.word_class == "ditransitive" else ""


def _with_one_dative(uses: list[Use]) -> list[Use]:
    """A ditransitive gets its *to* by rule, so a second entry would only repeat its reading."""
    ditransitives = {use.spellings[0] for use in uses if use.word_class == "ditransitive"}
    return [
        use for use in uses if use.word_class == "ditransitive" or _dative(use) not in ditransitives
    ]


def _with_genders(listed: list[Use], nouns: list[Use]) -> list[Use]:
    """A noun that is listed with no gender has WordNet's features as well as its own."""
    commonest = {use.spellings[0]: use for use in sorted(nouns, key=lambda use: -use.rarity)}
    completed = []
    for use in listed:
        derived = commonest.get(use.spellings[0])
        if (
            derived
            and part_of_speech(use.word_class) == NOUN
            and "gender" not in dict(use.features)
        ):
            use = use._replace(
                features=tuple(sorted(dict(derived.features + use.features).items()))
            )
        completed.append(use)
    return completed


def _with_forms(uses: list[Use], listed: list[Use], forms: Forms) -> list[Use]:
    """Forms that a list gives for a stem hold for all its uses in that part of speech.

    A verb has LemmInflect's too, so that *learnt* and *travelled* are found.
    """
    written: dict[tuple[str, str], list[tuple[str, ...]]] = defaultdict(list)
    for use in listed:
        if use.spellings[1:]:
            written[use.spellings[0], part_of_speech(use.word_class)].append(use.spellings)
    inflected = []
    for use in uses:
        lemma, part = use.spellings[0], part_of_speech(use.word_class)
        items = written.get((lemma, part), [])
        if not items or (part == VERB and forms.has(lemma.split()[0], VERB)):
            items = items + forms.items(lemma, part, use.word_class == "prep-noun")
        inflected += [use._replace(spellings=item) for item in _fewest(items, part, forms)]
    return inflected


def _fewest(items: list[tuple[str, ...]], part: str, forms: Forms) -> list[tuple[str, ...]]:
    """Without those that add no form to the earlier ones."""
    kept, seen = [], set[tuple[int, str]]()
    for item in items:
        cells = set(enumerate(forms.spelt_out(item, part)))
        if not cells <= seen:
            kept.append(item)
            seen |= cells
    return kept
