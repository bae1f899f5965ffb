"""The sentence for each symbol of formulas, headings and boxes.

Most symbols mean the same in any formula, and are found by their spelling. Brackets and commas
do not, so whatever writes one says which tip it has.
"""

from collections.abc import Iterable

from scopelab.base.text import Run
from scopelab.base.tips import Glossary, Tip, pieces

_SIGNS: Glossary = (
    Tip("∀", "For every: what follows is true whatever its variable stands for."),
    Tip("∃", "There is: what follows is true of at least one thing."),
    Tip("λ", "Makes a function: the variable after it is a place for an argument to fill."),
    Tip("ι", "The: the one and only thing of which what follows is true."),
    Tip("σ", "The sum of all the things of which what follows is true."),
    Tip("¬", "Not: what follows is false."),
    Tip("∧", "And: both sides are true."),
    Tip("∨", "Or: at least one side is true."),
    Tip("→", "If … then: if the left side is true, so is the right."),
    Tip("↔", "If and only if: the two sides are both true, or both false."),
    Tip("⇒", "If … then: each way to make the left box true makes the right box true too."),
    Tip("⇔", "If and only if: the two boxes are both true, or both false."),
    Tip("⊥", "A contradiction: what was supposed cannot all be true."),
    Tip("⊤", "True, whatever the facts are."),
    Tip("=", "Is the same as: the two sides stand for one thing."),
    Tip("≠", "Is not the same as: the two sides stand for different things."),
    Tip("<", "Is less than; or, of times, earlier than."),
    Tip(">", "Is greater than; or, of times, later than."),
    Tip("≤", "Is at most as great as; or, of times, no later than."),
    Tip("≥", "Is at least as great as; or, of times, no earlier than."),
    Tip("⊕", "A sum: the group made up of both sides."),
    Tip("⊑", "Is a part of: all that is in the left side is in the right."),
    Tip("∈", "Is one of: the left side is a single member of the right."),
    Tip("∉", "Is not one of: the left side is no member of the right."),
    Tip("⊆", "Is a subset of: each member of the left set is in the right."),
    Tip("⊂", "Is a proper subset of: the right set has all that the left has, and more."),
    Tip("∪", "Union: the set of all that is in either set."),
    Tip("∩", "Intersection: the set of all that is in both sets."),
    Tip("∅", "Nothing: a word that is not pronounced, or a set with no members."),
    Tip("*", "Makes a predicate plural: it is true of a group if it is true of each member."),
    Tip("∂", "Presupposed: what follows is taken for granted, and is not asserted."),
    Tip("?", "A question: the set of its possible answers."),
    Tip("η", "Wraps a plain value as a computation that adds no referents."),
    Tip("⊸", "And then: runs the computation on its left, and hands the value to its right."),
    Tip("↑", "Monadic lift: makes a tower of a computation, with its side effects on top."),
    Tip("[ ]", "A hole: the rest of the phrase’s scope will be put in here."),
    Tip("⇝", "Translates to: the same meaning as an ordinary formula."),
    Tip("˄", "The intension of what follows: its value at each world and time."),
    Tip("˅", "The extension of what follows: its value at this world and time."),
    Tip("□", "Necessarily: what follows is true in every possible world."),
    Tip("◇", "Possibly: what follows is true in some possible world."),
    Tip("π₁", "The first member of a pair."),
    Tip("π₂", "The second member of a pair."),
    Tip("⊗", "A tensor link: its two parts are proved separately."),
    Tip("⅋", "A par link: its two parts belong to one proof, as a hypothesis and its use do."),
    Tip("•", "An input: something that is given."),
    Tip("∘", "An output: something that is wanted."),
    Tip("…", "Something is left out here: it is shown below, or is too long."),
    Tip("most", "Most things that satisfy the first part satisfy the second."),
    Tip("many", "Many things that satisfy the first part satisfy the second."),
    Tip("few", "Few things that satisfy the first part satisfy the second."),
    Tip("Gen", "In general: typical things that satisfy the first part satisfy the second."),
    Tip("at_least", "At least this many things that satisfy the first part satisfy the second."),
    Tip("exactly", "Just this many things that satisfy the first part satisfy the second."),
    Tip("holds", "Is true: turns a computation into a plain truth value."),
    Tip("W", "Will: what follows is true at some later time."),
    Tip("H", "Has: what follows was true at some earlier time."),
)
SIGNS = {tip.term: tip for tip in _SIGNS}

VARIABLE = Tip(
    "x, y, P …", "A variable: it stands for whatever its ∀, ∃, λ or the like ranges over."
)
NAMED_VALUE = Tip("u", "Names the value of the computation before it, for use after the ⊸.")
PRIMED = Tip("′", "With a prime, a word stands for its own meaning, which is not taken apart.")
PRONOUN = Tip("he₂", "A pronoun, with the place in the sentence of the word that it goes back to.")
GROUPING = Tip("( )", "These brackets only show what belongs together.")
ARGUMENTS = Tip("f(a, b)", "The brackets hold the arguments: what the term before them is said of.")
DOT = Tip(".", "What follows the dot, as far as it goes, is the scope of the variable before it.")
SCOPE = Tip("[…]", "The brackets hold the scope of the operator before them.")
TWO_PARTS = Tip(
    "[…][…]", "The first part says which things count, and the second what is said of them."
)
TUPLE = Tip("x, y", "These variables are counted together, as pairs or longer tuples.")
PAIR = Tip("⟨a, b⟩", "A pair: two things, in this order.")
OF_AN_INTENSION = Tip("P{x}", "The property before the braces is true of this, here and now.")
SIZE = Tip("|X|", "The number of members of the group between the bars.")
SET_SIZE = Tip("|{x : …}|", "The number of things of which what follows the colon is true.")
ANSWERS = Tip("{…}", "A question, as the set of its possible answers.")
RANGE = Tip(
    "| x : …", "There is one answer for each thing of which what follows the colon is true."
)
COMPUTATION = Tip(
    "{⟨a, x⟩}", "A computation: a value, and then the referents that it adds for pronouns."
)
NO_REFERENTS = Tip("ε", "No referents: the computation adds nothing for a pronoun to go back to.")
CONDITIONS = Tip("{… | …}", "Such that: what follows the bar must be true of the referents.")

TOWER_RULE = Tip("―", "Parts the levels of a tower: what is above takes scope over what is below.")
TOWER_BAR = Tip(
    "│", "The tower takes scope over what is right of this bar, and gives what is left of it."
)
BOX = Tip("▭", "A box is true if there are things for its referents that meet all its conditions.")
REFERENT = Tip(
    "x, y …", "A referent: something that the box brings in, and its conditions are about."
)
DIAMOND = Tip("◇", "Says how many of the things in the left box meet the right box too.")
BOX_RULE = Tip("―", "The box’s referents are above this line, and its conditions are below.")

# For a formula whose writer does not say what each bracket is for.
IN_A_FORMULA: Glossary = (
    *_SIGNS,
    Tip("|", "Such that: what follows the bar is a condition on what comes before it."),
    Tip("{ }", "Braces hold a set; or, after a property, what it is true of.", "[{}]"),
    PAIR._replace(pattern="[⟨⟩]"),
    Tip("[ ], ( )", "Brackets hold a scope or some arguments, or only group.", r"[\[\](),]"),
    DOT,
    PRIMED,
)
_IN_ASCII = {
    **{"↔": "<->", "→": "->", "⊸": ">>=", "≤": "<=", "≥": ">=", "∧": "&", "⊕": r"\+", "˅": "!"},
    **{"λ": r"\\", "∀": r"\b(?:for)?all\b(?!-)", "∃": r"\bexists\b", "ι": r"\biota\b"},
    **{"η": r"\beta\b", "[ ]": r"\[\]", "¬": r"(?<!\w)-", "˄": r"\^(?!η)"},
}
IN_AN_ENTRY: Glossary = (
    Tip("over", "Parts the levels of a tower: what comes first takes scope over what follows."),
    Tip("$", "The stem: each word of the class puts its own constant here."),
    Tip(";", "What follows says how the word behaves: its effects, and its conditions.", ";.*"),
    NAMED_VALUE._replace(pattern=r"(?<=[})\]])_\w+"),
    COMPUTATION._replace(pattern=r"\{[⟨<]|[⟩>](?=\s*[|}])\}?"),
    *[SIGNS[sign]._replace(pattern=pattern) for sign, pattern in _IN_ASCII.items()],
    *IN_A_FORMULA,
)

IN_A_REDUCTION: Glossary = (
    Tip("λ-conversion", "The argument is put in for the λ’s variable, and the λ goes."),
    Tip("˅˄-cancellation", "The extension of an intension is the thing itself, so both signs go."),
    Tip("sequence reduction", "Computations that are joined by ⊸ are run together into one."),
    PRIMED,
    *_SIGNS,
)

OUTSCOPES = Tip(">", "Takes scope over: the phrase on the left is wider than the one on the right.")
SIDE_BY_SIDE = Tip("(a, b)", "Of these phrases, neither takes scope over the other.")
IN_A_PHRASE: Glossary = (
    Tip(
        "#2", "The sentence has these words more than once, and this says which are meant.", r"#\d+"
    ),
    Tip("…", "The phrase goes on, and is cut short here."),
)
IN_A_HEADING: Glossary = (
    *IN_A_PHRASE,
    Tip("de re", "About a particular thing: the phrase is outside what is thought or sought."),
    Tip("de dicto", "About no particular thing: the phrase is inside what is thought or sought."),
    Tip("=", "The pronoun goes back to this phrase: the two stand for the same thing."),
    Tip("·", "What follows tells this reading from others with the same order of scope."),
    Tip("[…]", "How this reading takes the phrase, where another reading differs.", r"[\[\],]"),
    Tip(":", "What follows is how this reading takes the words before the colon."),
    OUTSCOPES,
)


def sign_run(text: str, word: int | None = None) -> Run:
    """A symbol of formulas, with any space around it."""
    return Run(text, word=word, tip=SIGNS.get(text.strip()))


def explained(runs: Iterable[Run]) -> list[tuple[Tip | None, list[Run]]]:
    """Each stretch that has one tip, or none. A run is cut where its glossary's terms are."""
    stretches: list[tuple[Tip | None, list[Run]]] = []
    for run in runs:
        for part, tip in _parts(run):
            if stretches and stretches[-1][0] == tip:
                stretches[-1][1].append(part)
            else:
                stretches.append((tip, [part]))
    return stretches


def _parts(run: Run) -> list[tuple[Run, Tip | None]]:
    if run.tip is None or isinstance(run.tip, Tip):
        return [(run, run.tip)]
    return [(run._replace(text=text), tip) for text, tip in pieces(run.text, run.tip)]
