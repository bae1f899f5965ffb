"""The uses of words that WordNet and LemmInflect give, before any list corrects them."""

import re
from collections import defaultdict

from scopelab.grammar.wide_table import Use
from wordlists.forms import Forms
from wordlists.nouns import Nouns
from wordlists.verbs import verb_uses
from wordlists.wordnet import (
    ADJECTIVE,
    NOUN,
    SIMILAR,
    USAGE,
    VERB,
    Sense,
    WordNet,
    american,
    share,
)

_WORD = re.compile(r"(?=.*[aeiouy])[a-z]{3,}(-[a-z]+)*|[a-z]{1,2}(-[a-z]{3,})+")
_PROPER = re.compile(r"[A-Z][a-z]{2,}|[A-Z]{2,5}")
_UNWANTED_USAGES = {"ethnic slur", "obscenity", "disparagement", "archaism", "abbreviation"}
_NUMBERS = {"cardinal", "ordinal", "integer.23"}
# An adverb with such a definition says nothing of how an event goes.
_NOT_OF_MANNER = re.compile(
    r"degree|extent|intensifier|extremely|\bvery\b|\b(every|each|once|twice|per) |frequen|"
    r"probab|possib|\bcases\b|almost|nearly|seldom|it is |\bnot quite\b"
)
_EMOTION = 37  # a lexicographer file of verbs
# Artifacts, messages, foods and persons are taken even if neither corpus has them.
_EVERYDAY_TOPICS = (6, 10, 13, 18)
_SHORTEST_UNATTESTED = 4
_RAREST = 4


class Derived:
    """`uncovered` has the construction of each form that may need refusing, such as *taller*."""

    def __init__(self, wordnet: WordNet, forms: Forms) -> None:
        self.uses: list[Use] = []
        self.uncovered: dict[str, str] = {}
        self._wordnet = wordnet
        self._forms = forms
        self._nouns = Nouns(wordnet, forms)
        self._words: dict[str, dict[str, list[Sense]]] = defaultdict(dict)
        for part, by_spelling in wordnet.senses.items():
            for spelling, senses in by_spelling.items():
                wanted = [sense for sense in senses if self._is_wanted(sense)]
                if wanted and self._is_in_use(spelling, part, wanted):
                    self._words[spelling][part] = wanted
        self._stems = self._stems_of_forms()
        for spelling, parts in sorted(self._words.items()):
            if _PROPER.fullmatch(spelling):
                self._add_proper(spelling, parts)
            elif _WORD.fullmatch(spelling):
                self._add_word(spelling, parts)
            elif VERB in parts and self._is_verb(spelling.split(" ")[0]):
                uses = verb_uses(spelling, parts[VERB], wordnet)
                self._add(uses, 0 if _tagged(parts[VERB]) else 1)

    def _is_wanted(self, sense: Sense) -> bool:
        usages = {usage.words[0] for usage in self._wordnet.related(sense.synset, USAGE)}
        return usages.isdisjoint(_UNWANTED_USAGES)

    def _is_in_use(self, spelling: str, part: str, senses: list[Sense]) -> bool:
        if any([self._forms.has(variant, part) for variant in (spelling, *american(spelling))]):
            return True
        if " " in spelling:
            return part == VERB
        if not spelling.islower():  # a surname may have to be told from a common word
            return _tagged(senses) > 0 or self._forms.has(spelling.lower(), NOUN)
        is_everyday = part != NOUN or senses[0].synset.topic in _EVERYDAY_TOPICS
        is_plain = spelling.isalpha() and len(spelling) >= _SHORTEST_UNATTESTED
        if part == NOUN and self._nouns.occurrences[spelling] > 1:
            is_everyday = True
        if part == ADJECTIVE:
            is_everyday = spelling.endswith(("y", "ful", "less", "ish"))
        return _tagged(senses) > 0 or (is_everyday and is_plain)

    def _is_verb(self, spelling: str) -> bool:
        return VERB in self._words.get(spelling, ()) and spelling.isalpha()

    def _stems_of_forms(self) -> dict[tuple[str, str], str]:
        """For each inflected form and its part of speech, the stem."""
        stems: dict[tuple[str, str], str] = {}
        for spelling, parts in self._words.items():
            for part in parts if spelling.isalpha() else ():
                inflected = self._forms.degrees(spelling) if part == ADJECTIVE else []
                for item in self._forms.items(spelling, part):
                    inflected += self._forms.spelt_out(item, part)
                stems |= {(form, part): spelling for form in inflected if form != spelling}
        self.uncovered |= {form: "comparison" for form, part in stems if part == ADJECTIVE}
        return stems

    def _add(self, uses: list[Use], rarity: int) -> None:
        rarer = [use._replace(rarity=use.rarity + rarity) for use in uses]
        self.uses += [use for use in rarer if use.rarity <= _RAREST]

    def _add_proper(self, spelling: str, parts: dict[str, list[Sense]]) -> None:
        uses = self._nouns.proper_uses(spelling, parts[NOUN]) if NOUN in parts else []
        if ADJECTIVE in parts:
            uses.append(Use((spelling,), "", "adjective", (("is-gradable", "no"),), 0))
        lower = spelling.lower()
        is_common_word = lower in self._words or any(
            [(lower, part) in self._stems for part in (NOUN, VERB)]
        )
        if not is_common_word:
            self._add(uses, 0)
        elif not spelling.isupper():
            # *Baker* may be a name, but that it is also a lake or a tribe is of no use.
            for use in uses:
                if use.word_class == "name" and self._nouns.is_a_surname(parts[NOUN]):
                    self._add([use._replace(features=())], 3)
                elif use.word_class != "name" and _tagged(parts.get(ADJECTIVE, [])):
                    self._add([use], 1)

    def _add_word(self, spelling: str, parts: dict[str, list[Sense]]) -> None:
        weights = {part: self.weight(spelling, part) for part in parts}
        for part, senses in parts.items():
            ratio = weights[part] / max(weights.values())
            rarity = len([bound for bound in (0.25, 0.06, 0.015) if ratio < bound])
            if part == NOUN:
                self._add_noun(spelling, senses, rarity)
            elif part == VERB:
                uses = verb_uses(spelling, senses, self._wordnet)
                least = min([use.rarity for use in uses], default=0)
                self._add(uses, rarity - min(least, 1))  # some frame of it must be the usual one
            elif part == ADJECTIVE:
                self._add_adjective(spelling, senses, rarity)
            elif spelling.endswith("ly") and ADJECTIVE not in parts:
                self._add_adverb(spelling, senses)

    def weight(self, spelling: str, part: str) -> float:
        """Its count in the corpus, with a little for each sense, since most words have none."""
        senses = self._words.get(spelling, {}).get(part, [])
        prior = 0.4 if self._forms.has(spelling, part) else 0.02
        return _tagged(senses) + prior * min(len(senses), 4)

    def _is_mostly_an_adjective(self, spelling: str) -> bool:
        return self.weight(spelling, ADJECTIVE) > 30 * self.weight(spelling, NOUN)

    def _is_a_number(self, spelling: str, part: str) -> bool:
        senses = self._words[spelling].get(part, [])
        return any([_NUMBERS & self._kinds_of(sense) for sense in senses[:1]])

    def _kinds_of(self, sense: Sense) -> set[str]:
        """What a noun is a kind of, or an adjective is similar to."""
        heads = {head.words[0] for head in self._wordnet.related(sense.synset, SIMILAR)}
        return heads | self._wordnet.ancestors(sense.synset)

    def _add_noun(self, noun: str, senses: list[Sense], rarity: int) -> None:
        is_ordinal = noun.endswith("th") and self._is_a_number(noun, ADJECTIVE)
        if is_ordinal or self._is_a_number(noun, NOUN):
            return
        singular = self._stems.get((noun, NOUN))
        has_a_plural = any([plural != noun for plural in self._forms.plurals(noun)])
        if singular and not noun.endswith("ics") and (noun.endswith("s") or not has_a_plural):
            return  # *glasses* is only a plural, but *agenda* is not
        if noun in self.uncovered and not _tagged(senses):
            return  # *a fancier hat* is no compound
        is_a_people = "people.14" in self._kinds_of(senses[0])
        if ADJECTIVE in self._words[noun] and (is_a_people or self._is_mostly_an_adjective(noun)):
            return  # *the old* is no singular, and there is no *every old*
        if noun.endswith("ic") and f"{noun}s" in self._words and not _tagged(senses):
            rarity += 1  # *physics* is no plural
        is_gerund = noun.endswith("ing") and (noun, VERB) in self._stems
        if is_gerund and not self._nouns.is_a_thing(noun, senses):
            if not self._nouns.is_an_activity(noun, senses):
                return
            rarity = max(rarity, 2)
        elif (noun, VERB) in self._stems and not is_gerund and not _tagged(senses):
            rarity = max(rarity, 2)  # *the accused*
        elif ADJECTIVE in self._words[noun] and not _tagged(senses):
            rarity = max(rarity, 1)
        self._add(self._nouns.uses(noun, senses), rarity)

    def _add_adjective(self, adjective: str, senses: list[Sense], rarity: int) -> None:
        heads = self._kinds_of(senses[0])
        if heads & _NUMBERS:
            self.uncovered[adjective] = "words of order" if "ordinal" in heads else "this numeral"
        if adjective in self.uncovered:
            return
        if verb := self._stems.get((adjective, VERB)):
            # *Shattered* only repeats the passive, but *excited* and *amazing* are adjectives.
            verb_senses = self._words[verb][VERB]
            feelings = [sense for sense in verb_senses if sense.synset.topic == _EMOTION]
            if share(feelings, verb_senses) < 0.5 and _tagged(senses) <= _tagged(verb_senses):
                rarity = max(rarity, 1)
        is_colour = bool(heads & {"chromatic", "achromatic"}) and len(senses) < 3
        is_material = senses[0].synset.definition.startswith(("made of", "made from"))
        features = (("is-gradable", "no"),) if is_colour or is_material else ()
        self._add([Use((adjective,), "", "adjective", features, 0)], rarity)

    def _add_adverb(self, adverb: str, senses: list[Sense]) -> None:
        others = [sense for sense in senses if _NOT_OF_MANNER.search(sense.synset.definition)]
        if share(others, senses) > 0.6:
            self.uncovered[adverb] = "this adverb"
        else:
            self._add([Use((adverb,), "", "manner-adverb", (), 0)], 0)


def _tagged(senses: list[Sense]) -> int:
    return sum([sense.tagged for sense in senses])
