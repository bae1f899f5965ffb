"""Random sentences, with their readings by nested Cooper storage (Keller 1988).

It shares nothing with quantifier raising: it has no trees, sites or traces, and works on strings.
A meaning is a formula with a store. A stored quantifier has its variable, its determiner, its
restrictor, and the store of that restrictor.
"""

from itertools import count, product

DETERMINERS = {
    "every": "∀{x}[({r}) → ({s})]",
    "a": "∃{x}[({r}) ∧ ({s})]",
    "no": "¬∃{x}[({r}) ∧ ({s})]",
}
NOUNS = ["student", "critic", "poem", "map"]


def retrieved(meanings):
    """Each meaning with any of its quantifiers taken out of store, in any order."""
    results = list(meanings)
    for formula, store in results:
        for stored in store:
            variable, determiner, restrictor, inner = stored
            rest = tuple(other for other in store if other is not stored)
            whole = DETERMINERS[determiner].format(x=variable, r=restrictor, s=formula)
            results.append((whole, rest + inner))
    return results


def closed(meanings):
    return [(formula, ()) for formula, store in retrieved(meanings) if not store]


class Speaker:
    """Each method gives some words and their meanings. `room` is the quantifiers still allowed."""

    def __init__(self, dice, room, has_islands):
        self.dice, self.room, self.has_islands = dice, room, has_islands
        self.numbers = count(1)

    def noun_phrase(self, is_last):
        """Its words, the term in its place, and its stores. Only the last phrase may have a
        modifier inside a modifier's reach, so that the words have one bracketing."""
        if not self.room or self.dice.random() < 0.15:
            return "Ada", "ada", [()]
        self.room -= 1
        x, determiner = f"x{next(self.numbers)}", self.dice.choice(list(DETERMINERS))
        noun, kind = self.dice.choice(NOUNS), self.dice.choice(["", "of", "of", "who"])
        words, restrictors = noun, [(f"{noun}({x})", ())]
        if kind == "of":
            inner, term, stores = self.noun_phrase(is_last=False)
            words = f"relative of {inner}"
            restrictors = retrieved([(f"relative({x}, {term})", store) for store in stores])
        elif kind == "who" and is_last:
            inner, clauses = self.predicate(x, [()], depth=0)
            words = f"{noun} who {inner}"
            restrictors = [(f"{noun}({x}) ∧ ({rest})", store) for rest, store in clauses]
        stores = [((x, determiner, restrictor, inner),) for restrictor, inner in restrictors]
        return f"{determiner} {words}", x, stores

    def predicate(self, subject, stores, depth):
        """A tensed verb phrase, with the subject put in."""
        is_negated = self.dice.random() < 0.3
        if depth and self.dice.random() < 0.3:
            inner, clauses = self.clause(depth - 1)
            verb, words = "think", f"that {inner}"
            cores = [(f"think({subject}, {clause})", store) for clause, store in clauses]
        else:
            words, term, objects = self.noun_phrase(is_last=True)
            verb, cores = "admire", [(f"admire({subject}, {term})", store) for store in objects]
        meanings = [(core, own + store) for (core, store), own in product(cores, stores)]
        if is_negated:
            meanings = [(f"¬({formula})", store) for formula, store in retrieved(meanings)]
        words = f"doesn't {verb} {words}" if is_negated else f"{verb}s {words}"
        return words, closed(meanings) if self.has_islands else retrieved(meanings)

    def clause(self, depth):
        subject, term, stores = self.noun_phrase(is_last=False)
        words, meanings = self.predicate(term, stores, depth)
        return f"{subject} {words}", meanings

    def sentence(self):
        words, meanings = self.clause(depth=1)
        return words, {formula for formula, store in meanings if not store}
