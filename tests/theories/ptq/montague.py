"""PTQ from the appendix of the paper, with no code or data of the parser's.

`generate` applies F0 to F15 to a tree. `count` undoes the rules on a string, one at a time.
"""

from functools import cache
from itertools import combinations, product

GENDERS = {
    "john": "m",
    "bill": "m",
    "mary": "f",
    "man": "m",
    "woman": "f",
    "fish": "n",
    "park": "n",
}
NAMES, NOUNS = ("john", "bill", "mary"), ("man", "woman", "fish", "park")
PRONOUNS = {
    "m": {"nom": "he", "acc": "him"},
    "f": {"nom": "she", "acc": "her"},
    "n": {"nom": "it", "acc": "it"},
}
# Each verb with what it takes, and its plain, third-person and participle forms.
VERBS = {
    "walk": (None, "walk walks walked"),
    "run": (None, "run runs run"),
    "love": ("T", "love loves loved"),
    "find": ("T", "find finds found"),
    "believe that": ("t", "believe-that believes-that believed-that"),
    "try to": ("IV", "try-to tries-to tried-to"),
}
AUXILIARIES = {"": 1, "doesn't": 0, "will": 0, "won't": 0, "has": 2, "hasn't": 2}


def random_sentence(dice, original, room):
    """Context-free, so its pronouns may have no antecedent. `room` bounds the terms."""
    left = [room]

    def more(chance):
        return left[0] > 0 and dice.random() < chance

    def clause():
        if more(0.12):
            left[0] -= 1
            return f"{clause()} {dice.choice(('and', 'or'))} {clause()}"
        if more(0.05):
            return f"necessarily {clause()}"
        auxiliary = dice.choice(["", "", "", *AUXILIARIES])
        return f"{term('nom')} {auxiliary} {predicate(AUXILIARIES[auxiliary])}"

    def term(case):
        if left[0] < room and dice.random() < 0.4:
            return dice.choice(list(PRONOUNS.values())[:2])[case]
        left[0] -= 1
        if more(0.12):
            inner = "nom" if original else case
            return f"{term(inner)} or {term(inner)}"
        if dice.random() < 0.4:
            return dice.choice(NAMES)
        noun = f"{dice.choice(('every', 'a', 'the'))} {dice.choice(NOUNS[:3])}"
        return f"{noun} such-that {clause()}" if more(0.3) else noun

    def predicate(form):
        if more(0.1):
            return f"{predicate(form)} and {predicate(0 if original else form)}"
        if more(0.1):
            return f"{predicate(form)} {dice.choice(('slowly', 'in ' + term('acc')))}"
        takes, forms = VERBS[dice.choice(list(VERBS)[: 6 if left[0] > 0 else 2])]
        rest = {None: str, "T": lambda: term("acc"), "t": clause, "IV": lambda: predicate(0)}
        return f"{forms.split()[form]} {rest[takes]()}"

    return " ".join(clause().split())


def gender(words):
    """That of the first noun or term. A variable is (number, case, gender)."""
    first = words[1] if words[0] in ("every", "a", "the") and len(words) > 1 else words[0]
    own = [one for one, forms in PRONOUNS.items() if first in forms.values()]
    return first[2] if isinstance(first, tuple) else GENDERS.get(first, own and own[0])


def count(sentence, original):
    def splits(words, separator):
        return [(words[:at], words[at + 1 :]) for at, word in enumerate(words) if word == separator]

    def unbound(words, variable_gender):
        """Each way to turn some pronouns back into one variable."""
        forms = PRONOUNS.get(variable_gender or "", {})
        choices = [
            [word, *[(0, case, variable_gender) for case in forms if forms[case] == word]]
            for word in words
        ]
        return product(*choices)

    @cache
    def phrases(category, words, form=None):
        if not words:
            return 0
        total = {"t": clauses, "T": terms, "IV": predicates, "CN": nouns}[category](words, form)
        for start, end in combinations(range(len(words) + 1), 2) if category != "T" else ():
            term = words[start:end]
            for case in ("nom", "acc") if not is_variable(term) else ():
                if ways := phrases("T", term, case):
                    head = (*words[:start], (0, case, gender(term)))
                    for rest in unbound(words[end:], gender(term)):
                        total += ways * phrases(category, head + rest, form)
        return total

    def is_variable(words):
        return len(words) == 1 and isinstance(words[0], tuple)

    def joined(category, words, forms, conjunctions):
        return sum(
            phrases(category, left, forms[0]) * phrases(category, right, forms[1])
            for conjunction in conjunctions
            for left, right in splits(words, conjunction)
        )

    def clauses(words, _):
        total = joined("t", words, (None, None), ("and", "or"))
        total += phrases("t", words[1:]) if words[0] == "necessarily" else 0
        for at in range(1, len(words)):
            if subjects := phrases("T", words[:at], "nom"):
                has_auxiliary = words[at] in AUXILIARIES
                form = AUXILIARIES[words[at] if has_auxiliary else ""]
                total += subjects * phrases("IV", words[at + has_auxiliary :], form)
        return total

    def terms(words, case):
        if len(words) == 1:
            return words[0][1] == case if is_variable(words) else words[0] in NAMES
        total = phrases("CN", words[1:]) if words[0] in ("every", "a", "the") else 0
        return total + joined("T", words, ("nom" if original else case,) * 2, ("or",))

    def nouns(words, _):
        total = int(len(words) == 1 and words[0] in NOUNS)
        for head, clause in splits(words, "such-that"):
            if heads := phrases("CN", head):
                total += heads * sum(phrases("t", one) for one in unbound(clause, gender(head)))
        return total

    def predicates(words, form):
        total = joined("IV", words, (form, 0 if original else form), ("and", "or"))
        total += phrases("IV", words[:-1], form) if words[-1] == "slowly" else 0
        total += sum(
            phrases("IV", a, form) * phrases("T", b, "acc") for a, b in splits(words, "in")
        )
        for takes, forms in VERBS.values():
            if words[0] == forms.split()[form]:
                wanted = {"T": "acc", "IV": 0}.get(takes)
                total += phrases(takes, words[1:], wanted) if takes else len(words) == 1
        return total

    return phrases("t", tuple(sentence.split()))


def generate(tree, original):
    """A tree is a basic expression, a variable's number, or (rule, added words, number, parts).

    A phrase is a list of [word, role, gender]. The role of a verb that may yet be inflected is
    "verb", and that of a variable or a pronoun is its case, or "open" if F5 can still reach it.
    """
    if isinstance(tree, int):
        return [[tree, "open", None]]
    if isinstance(tree, str):
        return [[tree, "verb" if tree in VERBS else "", GENDERS.get(tree)]]
    rule, added, number, parts = tree
    first, *rest = [generate(part, original) for part in parts]
    second = rest[0] if rest else []
    word = [[added, "", None]] if added else []

    def settled(phrase, case):
        return [[w, case if role == "open" else role, g] for w, role, g in phrase]

    def inflected(phrase, form):
        return [
            [VERBS[w][1].split()[form], "", g] if role == "verb" else [w, role, g]
            for w, role, g in phrase
        ]

    def bound(phrase):
        """A pronoun for a term that begins with heₙ gets its gender once heₙ is replaced."""
        head = next(g or w for w, _, g in first if g or isinstance(w, int))
        head = head[1] if isinstance(head, tuple) else head
        return [
            [("pro", head), role, ("pro", head)] if w in (number, ("pro", number)) else [w, role, g]
            for w, role, g in phrase
        ]

    match rule:
        case "S2":
            return word + first
        case "S3":
            return first + word + bound(second)
        case "S4" | "S17":
            return settled(first, "nom") + word + inflected(second, AUXILIARIES[added])
        case "S5" | "S6":
            return first + settled(second, "acc")
        case "S7" | "S8" | "S9" | "S10":
            return first + inflected(second, 0)
        case "S11" | "S12":
            return first + word + (inflected(second, 0) if original else second)
        case "S13":
            return settled(first + word + second, "nom" if original else "open")
    at = [w for w, _, _ in second].index(number)
    return second[:at] + settled(first, second[at][1]) + bound(second[at + 1 :])


def spelt(phrase):
    return " ".join(PRONOUNS[w[1]][role] if isinstance(w, tuple) else w for w, role, _ in phrase)
