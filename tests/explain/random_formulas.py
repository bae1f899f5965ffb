"""Seeded formulas of each sort, over so few words that many entailments hold."""

import random

from scopelab.base.limits import Budget
from scopelab.logic.inference import check
from scopelab.logic.reader import read_term
from scopelab.logic.types import T, read_type

DECLARED = {
    name: read_type(type_)
    for name, type_ in {
        "mother": "e → e",
        "height": "e → d",
        "standard": "d",
        "agent": "v → e",
        "run": "v → t",
        "fast": "v → t",
        "ada": "e",
        "bo": "e",
        "cat": "e → t",
        "purr": "e → t",
        "old": "e → t",
        "see": "e → e → t",
        **dict.fromkeys(["must", "may", "probably", "always", "sometimes", "usually"], "t → t"),
        **dict.fromkeys(["think", "know", "doubt"], "e → t → t"),
    }.items()
}
SORTS = ("identity", "functions", "events", "degrees", "sums", "counting", "worlds", "times")


def formula_of(text):
    return check(read_term(text), T, (), {}, Budget(), DECLARED)


class Writer:
    def __init__(self, seed, sort):
        self.dice, self.sort = random.Random(f"{sort} {seed}"), sort

    def formulas(self):
        """Enough of them to be inconsistent about as often as not."""
        return [
            self.formula(self.dice.choice((1, 2, 2)), []) for _ in range(self.dice.randint(4, 7))
        ]

    def formula(self, depth, scope):
        pick, dice = self.dice.choice, self.dice
        if not depth:
            return pick(["", "¬"]) + f"({self.atom(scope)})"
        variable = f"x{len(scope)}"

        def inner(basic=None):
            return self.formula(depth - 1, [*scope, (variable, basic)] if basic else scope)

        roll = dice.random()
        if roll < 0.25:
            return f"({inner()} {pick('∧∧∨→↔')} {inner()})"
        if roll < 0.85 and self.sort in ("worlds", "times"):
            holder = self.individual(scope)
            prefix = pick(
                [
                    "must(",
                    "may(",
                    "probably(",
                    "□(",
                    f"think({holder}, ",
                    f"know({holder}, ",
                    f"doubt({holder}, ",
                ]
                if self.sort == "worlds"
                else ["W(", "H(", "□(", "always(", "sometimes(", "usually(", "must("]
            )
            return f"{pick(['', '¬'])}{prefix}{inner()})"
        if roll < 0.6 and not scope and self.sort == "sums":
            whole = variable.upper()
            size = pick([f"|{whole}| = 2", f"|{whole}| ≥ 2"])
            quantifier, joint = pick([("∀", "→"), ("∃", "∧"), ("¬∃", "∧")])
            each = pick([f"*purr({whole})", f"purr({whole})", "bo = bo"])
            said = pick([each, f"({self.formula(depth - 1, [*scope, (whole, 'e')])})"])
            return f"{quantifier}{whole}[{size} ∧ *cat({whole}) {joint} {said}]"
        if roll < 0.35 and depth == 1 and not scope and self.sort == "counting":
            sets = [f"{{{variable} : {inner('e')}}}" for _ in range(2)]
            return f"{pick(['', '¬'])}(|{sets[0]}| > |{sets[1]}|)"
        if roll < 0.8 and self.sort == "counting":
            word = pick(
                ["most", "many", "few", "at_least 2", "at_least 3", "exactly 1", "exactly 2"]
            )
            sign, noun = pick(["", "", "¬"]), pick(["cat", "cat", "old"])
            return f"{sign}{word} {variable}[{noun}({variable})][{inner('e')}]"
        basic = pick(["e", {"events": "v", "degrees": "d"}.get(self.sort, "e")])
        guard = {"e": f"cat({variable})", "v": f"run({variable})", "d": f"standard ≤ {variable}"}[
            basic
        ]
        quantifier, joint = pick([("∀", "→"), ("∃", "∧"), ("∀", "∧")])
        return f"{quantifier}{variable}[{guard} {joint} {inner(basic)}]"

    def atom(self, scope):
        pick = self.dice.choice
        one, other = self.individual(scope), self.individual(scope)
        atoms = [f"cat({one})", f"purr({one})", f"purr({one})"]
        if self.sort in ("identity", "functions", "counting"):
            atoms += [f"see({one}, {other})", f"{one} = {other}"]
        if events := [name for name, basic in scope if basic == "v"]:
            atoms = [f"fast({pick(events)})", f"agent({pick(events)}) = {one}"]
        if self.sort == "degrees":
            degrees = [name for name, basic in scope if basic == "d"]
            degrees += ["standard", f"height({one})", f"height({other})"]
            atoms = [f"{pick(degrees)} {pick('<≤>≥=')} {pick(degrees)}"] * 3 + [f"{one} = {other}"]
        if self.sort == "sums":
            atoms += [f"{one} {relation} {other}" for relation in "∈∈⊑="]
        return pick(atoms)

    def individual(self, scope):
        pick = self.dice.choice
        simple = [name for name, basic in scope if basic == "e"] * 3 + ["ada", "ada", "bo"]
        if self.dice.random() < 0.7:
            return pick(simple)
        return {
            "identity": "ιy[cat(y)]",
            "functions": f"mother({pick(simple)})",
            "sums": pick([f"{pick(simple)} ⊕ {pick(simple)}", "ada ⊕ bo", "σy[cat(y)]"]),
        }.get(self.sort, pick(simple))
