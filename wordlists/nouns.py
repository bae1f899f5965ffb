"""What WordNet tells of a noun: what it denotes, whether it is a mass noun, or a name."""

import re
from collections import Counter

from scopelab.grammar.features import Features
from scopelab.grammar.wide_table import Use
from wordlists.forms import Forms
from wordlists.wordnet import INSTANCE, Sense, WordNet, share

_HUMAN: Features = (("gender", "human"),)
_FEMALE: Features = (("gender", "fem"),)
_MALE: Features = (("gender", "masc"),)
_BEING: Features = (("denotes", "a-being"), ("gender", "neuter"))
_OBJECT: Features = (("denotes", "an-object"), ("gender", "neuter"))
_TIME: Features = (("denotes", "a-time"), ("gender", "neuter"))
_PERSON_OR_THING: Features = (("denotes", "a-being"),)
_MASS: Features = (("is-mass", "yes"),)
_PLURAL: Features = (("num", "pl"),)

# Lexicographer files.
_ANIMAL, _ARTIFACT, _FOOD, _PERSON, _PLANT, _SUBSTANCE = 5, 6, 13, 18, 20, 27
_ABSTRACT = (4, 7, 9, 12, 19, 22, 26)  # act, attribute, cognition, feeling, phenomenon, process…
_CONCRETE = (_ANIMAL, _ARTIFACT, 8, _FOOD, 15, 17, _PERSON, _PLANT)  # and body, place, object

_PERSONS = {"person.3"}
_BEINGS = {"animal.3", "organization.14", "gathering.14", "body.14", "people.14"}
# A phrase such as *every vacation* is seldom an adverbial, so most periods are mere objects.
_TIMES = {"time unit.28", "calendar day.28", "calendar month.28", "day of the week.28"}
_PLACES = {"location.3", "land.17", "body of water.17", "celestial body.17", "language.10"}
_IS_FEMALE = re.compile(
    r"(\(.*?\) )?(an? |the )(\w+ )?(woman|girl|female|wife|sister|mother)\b(?!')"
)
_IS_MALE = re.compile(r"(\(.*?\) )?(an? |the )(\w+ )?(man|boy|male|husband|brother|father)\b(?!')")
_OF_EITHER_SEX = re.compile(r"\b(man|boy|male|woman|girl|female) (or|and) |person|someone")
_WITH_AN_ARTICLE = re.compile(r"\b(?:an?|every|each|one|another) ([a-z]+)(?= ?[;\")]| {end}\b)")
_BARE = re.compile(r"\b(?:of|with|without|for|from|much|in) ([a-z]+)(?= ?[;\")]| {end}\b)")
_FOR_AN_ACTIVITY = 6  # occurrences
_AFTER_A_NOUN = "(?:of|in|or|and|that|to|for|with|is|was|on|by|from|as|at)"


class Nouns:
    """WordNet's glosses serve as a corpus, in which *a mango* and *of milk* can be counted."""

    def __init__(self, wordnet: WordNet, forms: Forms) -> None:
        self._wordnet = wordnet
        self._forms = forms
        text = " ; ".join([synset.gloss for synset in wordnet.synsets.values()])
        self.occurrences = Counter(re.findall("[a-z]+", text))
        self._with_an_article, self._bare = [
            Counter(re.findall(pattern.pattern.replace("{end}", _AFTER_A_NOUN), text))
            for pattern in (_WITH_AN_ARTICLE, _BARE)
        ]

    def uses(self, noun: str, senses: list[Sense]) -> list[Use]:
        """Its usual use, and perhaps a rare one as a mass noun."""
        kind = self._kind(noun, senses)
        counted = Use((noun,), "", "noun", kind, 0)
        plurals, topic = self._forms.plurals(noun), senses[0].synset.topic
        is_people = noun.endswith("ese") and kind == _HUMAN
        if is_people or (plurals == [noun] and topic == _ANIMAL):
            return [counted._replace(spellings=(noun, noun))]
        stuff = [sense for sense in senses if not self._is_a(sense, _PERSONS | _BEINGS | _TIMES)]
        if share(stuff, senses) < 0.5:
            return [counted]
        is_abstract = noun.endswith("ics") or topic in _ABSTRACT  # *physics*, *measles*
        if plurals == [noun] and re.search("[^aiosu]s$", noun) and not is_abstract:
            return [Use((noun, noun), "", "noun", kind + _PLURAL, 0)]  # *scissors*
        mass = counted._replace(features=kind + _MASS)
        if self._is_mass(noun, stuff):
            return [mass]
        may_be_stuff = topic in (_FOOD, _PLANT, _SUBSTANCE, *_ABSTRACT) or self._bare[noun] > 1
        return [counted, mass._replace(rarity=3)] if noun in plurals and may_be_stuff else [counted]

    def _kind(self, noun: str, senses: list[Sense]) -> Features:
        """A *printer* may be a person or a device, so it has no gender, and takes any pronoun."""
        persons = [sense for sense in senses if self._is_a(sense, _PERSONS)]
        rivals = [sense for sense in senses if sense.synset.topic in _CONCRETE]
        rivals = [sense for sense in rivals if sense not in persons]
        if share(persons, senses) > 0.3 and share(rivals, senses) < 0.15:
            return _gender(noun, persons)
        if share(persons, senses) > 0.15:
            return _PERSON_OR_THING
        if share([sense for sense in senses if self._is_a(sense, _BEINGS)], senses) > 0.25:
            return _BEING
        times = [sense for sense in senses if self._is_a(sense, _TIMES)]
        return _TIME if share(times, senses) > 0.6 else _OBJECT

    def _is_a(self, sense: Sense, kinds: set[str]) -> bool:
        is_a_person = kinds >= _PERSONS and sense.synset.topic == _PERSON  # a witch or a god, too
        return is_a_person or not kinds.isdisjoint(self._wordnet.ancestors(sense.synset))

    def _is_mass(self, noun: str, senses: list[Sense]) -> bool:
        plurals = self._forms.plurals(noun)
        if plurals and noun not in plurals:
            return self._bare[noun] > 2 + 2 * self._with_an_article[noun]
        bare, counted = self._bare[noun], self._with_an_article[noun]
        if plurals == [noun] and bare >= counted + self.occurrences[noun + "s"]:
            return True
        if bare + counted >= 3:
            return bare >= counted / 2
        stuff = [sense for sense in senses if sense.synset.topic in (_SUBSTANCE, *_ABSTRACT)]
        stuff += [
            sense
            for sense in senses
            if sense.synset.topic == _FOOD and self.occurrences[noun + "s"] <= bare
        ]
        return share(stuff, senses) >= 0.4 and bare >= counted

    def is_a_thing(self, noun: str, senses: list[Sense]) -> bool:
        """Whether a noun in *-ing* is more than its verb's gerund, as *building* is."""
        concrete = [sense for sense in senses if sense.synset.topic in _CONCRETE]
        counted = self.occurrences[noun + "s"] + self._with_an_article[noun]
        return counted > max(2, self._bare[noun] / 2) or share(concrete, senses) > 0.6

    def is_an_activity(self, noun: str, senses: list[Sense]) -> bool:
        """Whether such a noun is in use by itself, as *swimming* is and *leaving* is not."""
        return self._bare[noun] + sum([sense.tagged for sense in senses]) >= _FOR_AN_ACTIVITY

    def proper_uses(self, spelling: str, senses: list[Sense]) -> list[Use]:
        """*Kenya* is a name and *Texan* a noun. *Lincoln* is a name with no features."""
        names = [sense for sense in senses if self._is_name(sense)]
        nouns = [sense for sense in senses if sense not in names]
        if not spelling.isupper():
            nouns = [sense for sense in nouns if sense.synset.topic == _PERSON]
        is_a_place = any([self._is_a(sense, {"location.3"}) for sense in names])
        if is_a_place or spelling.endswith(("ish", "ch")):  # there is no *an Ohio* or *a French*
            nouns = []
        uses = self.uses(spelling, nouns) if nouns else []
        if names:
            are_places = all([self._wordnet.ancestors(sense.synset) & _PLACES for sense in names])
            uses.append(Use((spelling,), "", "name", _OBJECT if are_places else (), 0))
        return uses

    def is_a_surname(self, senses: list[Sense]) -> bool:
        return any([self._is_name(sense) and sense.synset.topic == _PERSON for sense in senses])

    def _is_name(self, sense: Sense) -> bool:
        ancestors = self._wordnet.ancestors(sense.synset)
        is_instance = bool(self._wordnet.related(sense.synset, INSTANCE))
        return is_instance or bool(
            ancestors & {"language.10", "organization.14", "doctrine.9", "belief.9"}
        )


def _gender(noun: str, senses: list[Sense]) -> Features:
    """A word such as *chairman* is left open."""
    for features, pattern in ((_FEMALE, _IS_FEMALE), (_MALE, _IS_MALE)):
        fitting = [
            sense
            for sense in senses
            if pattern.match(sense.synset.definition)
            and not _OF_EITHER_SEX.search(sense.synset.definition[:30])
        ]
        if share(fitting, senses) > 0.6 and not (
            features == _MALE and re.search("(er|or|ist|man)$", noun)
        ):
            return features
    return _FEMALE if re.search("(woman|girl|maid|[rdt]ess)$", noun) else _HUMAN
