"""Random grammatical sentences over the bundled words, for seeded property tests."""

import random

NOUNS = ("student", "teacher", "critic", "poem", "novel", "map", "voter", "coin")
DETERMINERS = {"a": "", "every": "", "no": "", "most": "s", "few": "s", "some": "s"}


class Speaker:
    """`room` bounds the number of scope-taking phrases, and so the number of readings."""

    def __init__(self, seed, room=4, attitudes=True):
        self.dice = random.Random(seed)
        self.room = room
        self.attitudes = attitudes

    def chance(self, probability):
        if self.room > 0 and self.dice.random() < probability:
            self.room -= 1
            return True
        return False

    def sentence(self):
        if self.chance(0.15):
            return f"if {self.sentence()}, {self.sentence()}"
        if self.chance(0.08):
            return f"it is not the case that {self.sentence()}"
        if self.chance(0.08):
            return f"{self.sentence()} and {self.sentence()}"
        subject, plural = self.noun_phrase()
        if self.chance(0.06):
            other, others = self.noun_phrase()
            first, second = self.verb("admire", plural), self.verb("praise", others)
            return f"{subject} {first} and {other} {second} {self.noun_phrase()[0]}"
        return f"{subject} {self.verb_phrase(plural)}"

    def noun_phrase(self):
        if self.chance(0.07):
            return f"{self.noun_phrase()[0]} and {self.noun_phrase()[0]}", True
        if not self.chance(0.75):
            return self.dice.choice(("Ada", "Bruno", "Cleo")), False
        if self.dice.random() < 0.15:
            return self.dice.choice(("someone", "everyone", "no one")), False
        determiner, ending = self.dice.choice(list(DETERMINERS.items()))
        return f"{determiner} {self.noun(ending)}", bool(ending)

    def noun(self, ending):
        noun = self.dice.choice(NOUNS) + ending
        kind = self.dice.randrange(10)
        if kind == 0:
            return f"old {noun}"
        if kind == 1:
            return f"author{ending} of {self.noun_phrase()[0]}"
        if kind == 2:
            return f"{noun} from {self.noun_phrase()[0]}"
        if kind == 3:
            return f"{noun} who {self.verb_phrase(bool(ending))}"
        if kind == 4:
            subject, plural = self.noun_phrase()
            return f"{noun} that {subject} {self.verb('like', plural)}"
        return noun

    def verb(self, stem, plural):
        return stem if plural else stem + "s"

    def verb_phrase(self, plural):
        if self.chance(0.08):
            return f"{self.verb_phrase(plural)} and {self.verb_phrase(plural)}"
        if self.attitudes and self.chance(0.08):
            return f"{self.verb('think', plural)} {self.sentence()}"
        if self.attitudes and self.chance(0.08):
            return f"{self.verb('make', plural)} sure {self.sentence()}"
        verb, objects = self.dice.choice((("sing", 0), ("review", 1), ("visit", 1), ("send", 2)))
        return " ".join([self.verb(verb, plural), *(self.noun_phrase()[0] for _ in range(objects))])


class Gossip(Speaker):
    """Also uses pronouns, negation and the rest. Its pronouns and polarity items may not work."""

    def discourse(self):
        return ". ".join(self.sentence() for _ in range(self.dice.choice((1, 1, 2))))

    def sentence(self):
        if self.chance(0.1):
            return f"{self.sentence()} {self.dice.choice(('if', 'or'))} {self.sentence()}"
        return super().sentence()

    def noun_phrase(self):
        kind = self.dice.randrange(14)
        if kind < 3:
            return ("it", "his poem", "her author")[kind], False
        if kind == 3:
            return f"the {self.noun('')}", False
        if kind == 4 and self.chance(0.6):
            return self.dice.choice(("anyone", "every critic's poem", "a critic's author")), False
        return super().noun_phrase()

    def verb_phrase(self, plural):
        if self.chance(0.2):
            words = ("did not", "must", "cannot", self.verb("want", plural) + " to")
            return f"{self.dice.choice(words)} {self.plain_phrase()}"
        if self.dice.random() < 0.25:
            return f"{self.verb('praise', plural)} {self.dice.choice(('it', 'her', 'herself'))}"
        return super().verb_phrase(plural)

    def plain_phrase(self):
        return f"{self.dice.choice(('visit', 'seek'))} {self.noun_phrase()[0]}"


class Describer(Speaker):
    """Piles modifiers on nouns and joins verb phrases, but never two noun phrases or two verbs."""

    def sentence(self):
        subject, plural = self.noun_phrase()
        clause = f"{subject} {self.verb_phrase(plural)}"
        return f"{clause} or {self.sentence()}" if self.chance(0.1) else clause

    def noun_phrase(self):
        if not self.chance(0.85):
            return self.dice.choice(("Ada", "Bruno")), False
        if self.dice.random() < 0.1:
            return f"{self.dice.choice(('someone', 'everyone'))} {self.modifier()}", False
        determiner, ending = self.dice.choice(list(DETERMINERS.items()))
        noun = self.dice.choice(("", "", "old ")) + self.dice.choice(NOUNS) + ending
        if self.room and self.dice.random() < 0.6:
            noun += f" {self.dice.choice((self.modifier, self.owner))()}"
        return f"{determiner} {noun}", bool(ending)

    def modifier(self):
        start = self.dice.choice(("with", "from", "praised by", "admiring"))
        return f"{start} {self.noun_phrase()[0]}"

    def owner(self):
        return f"of {self.noun_phrase()[0]}"

    def verb_phrase(self, plural):
        if self.dice.random() < 0.4:
            other = self.dice.choice(("didn't swim", "must quit", f"loved {self.noun_phrase()[0]}"))
            return f"{self.verb('sing', plural)} {self.dice.choice(('and', 'or'))} {other}"
        return super().verb_phrase(plural)
