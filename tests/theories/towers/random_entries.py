"""Random entries whose meanings are well typed, with sentences that use them."""

import random

E, T, M = "e", "t", "Mt"
SCOPE = (E, M)
QUANTIFIER = (SCOPE, M)
PROPERTY = (E, T)
VERB = "every farmer who owns a donkey wug feed it", "Ada wug own a donkey. It sings"
TERM = "wug owns a donkey. It loves him", "if wug sings, he feeds every donkey that he owns"
NOUN = "wug farmer who owns a donkey feeds it. He sings", "no critic admires wug poem about her"
CLAUSES = "wug a farmer owns a donkey he feeds it", "wug no one sings anyone swims. He quits"
# A category, the type of a meaning for it, and sentences.
KINDS = (
    ("S|S over NP", QUANTIFIER, TERM),
    ("S|S[neg] over S|S over NP", ((QUANTIFIER, M), M), TERM),
    ("(S|S over NP)/N", (PROPERTY, QUANTIFIER), NOUN),
    ("(S|S over NP)|S over S/N", (((PROPERTY, T), M), QUANTIFIER), NOUN),
    ("S[local]|S over VP/V[plain]", (((PROPERTY, PROPERTY), M), M), VERB),
    ("VP/V[plain]", (SCOPE, SCOPE), VERB),
    ("VP/V[plain]", (PROPERTY, SCOPE), VERB),
    ("S[finite]/<S>/<S[neg]>", (M, (M, M)), CLAUSES),
    ("S[finite]/S/S", (M, (T, M)), CLAUSES),
    ("(S[finite]\\S)/S", (M, (M, M)), ("a farmer owns a donkey wug he feeds it",)),
    ("conj", (M, (M, M)), ("Ada owns a donkey wug feeds it. It sings", "a man sings wug he swims")),
    ("VP/Quantifier", (QUANTIFIER, SCOPE), ("every farmer who wug a donkey feeds it",)),
    ("Mod/<VP>", (SCOPE, (PROPERTY, PROPERTY)), ("every farmer wug owns a donkey feeds it",)),
)


class Author:
    """A type is e, t or Mt, or a pair for a function."""

    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.variables = 0

    def entry(self):
        category, type_, sentences = self.dice.choice(KINDS)
        return f"wug := {category} : {self.term(type_, [], 4)}", sentences

    def fresh(self):
        self.variables += 1
        return f"x{self.variables}"

    def term(self, type_, bound, depth):
        if isinstance(type_, tuple):
            name = self.fresh()
            return f"(λ{name}. {self.term(type_[1], [*bound, (name, type_[0])], depth)})"
        usable = [(name, its) for name, its in bound if result_of(its) == type_]
        if usable and self.dice.random() < (0.5 if depth > 0 else 0.9) and depth > -3:
            name, its = self.dice.choice(usable)
            while isinstance(its, tuple):
                name, its = f"{name}({self.term(its[0], bound, depth - 1)})", its[1]
            return name
        shapes = {E: self.individuals, T: self.formulas, M: self.computations}[type_]
        return self.filled(self.dice.choice(shapes if depth > 0 else shapes[:1]), bound, depth - 1)

    individuals = ("ada", "ada", "(ιX. <C>)")
    formulas = (
        *("glim(<e>)", "¬<C>", "(<C> ∧ <C>)", "(<C> ∨ <C>)", "(<C> → <C>)", "(∀X. <C>)"),
        *("(∃X. <C>)", "most X(<C>, <C>)", "always(<Mt>)", "holds(<Mt>)", "(<e> = <e>)"),
    )
    computations = (
        *("η(<t>)", "η(<t>)", "{⟨<t>, X⟩ | <C>}", "({⟨X, X⟩ | glim(X)} ⊸ λX. <Mt>)"),
        "(<Mt> ⊸ λP. <Mt>)",
    )

    def filled(self, shape, bound, depth):
        """X and P are new variables, <t> is a term of that type, and <C> is any clause."""
        individual, clause = self.fresh(), self.fresh()
        head, *parts = shape.replace("X", individual).replace("λP", f"λ{clause}").split("<")
        inner = [*bound, (individual, E)] if "X" in shape else bound
        for part in parts:
            type_, rest = part.split(">", 1)
            type_ = self.dice.choice((T, M)) if type_ == "C" else type_
            scope = [*inner, (clause, T)] if f"λ{clause}." in head else inner
            head += self.term(type_, scope, depth) + rest
        return head


def result_of(type_):
    return result_of(type_[1]) if isinstance(type_, tuple) else type_
