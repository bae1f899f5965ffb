"""The combinators of CCG, for every theory that uses them.

A combinator is data: what it is called, how it behaves, and what it means. Matching categories
is left to each theory, since their features and variables differ. To parse *Ada likes*:

    Ada     NP ⇒ S/(S\\NP)                 by FORWARD_RAISING, which means λa p. p(a)
    likes   S/(S\\NP)  (S\\NP)/NP ⇒ S/NP    by FORWARD_COMPOSITION, which means λf g x. f(g(x))
"""

from functools import cache
from typing import NamedTuple, TypeVar

from scopelab.grammar.categories import BACKWARD, FORWARD, NO_COMPOSITION, NO_CROSSING

_Premise = TypeVar("_Premise")
ARROWS = {FORWARD: ">", BACKWARD: "<"}


class Combinator(NamedTuple):
    """`name` and `note` are for display. `meaning` takes the premises from left to right.

    `direction` is the slash of the functor; or, if the rule `raises`, of the functor that it makes.
    `degree` counts the arguments that the other premise still lacks, and that pass to the result.
    The rule `crosses` if any of those is sought in the opposite direction.
    """

    name: str
    direction: str
    meaning: str
    note: str
    degree: int = 0
    crosses: bool = False
    raises: bool = False

    @property
    def composes(self) -> bool:
        return self.degree > 0

    def obeys(self, restrictions: str) -> bool:
        """Whether these marks on slashes allow it: “,” forbids composition, and “.” crossing."""
        if self.composes and NO_COMPOSITION in restrictions:
            return False
        return not (self.crosses and NO_CROSSING in restrictions)


FORWARD_APPLICATION = Combinator(
    ">", FORWARD, "λf a. f(a)", "Forward application: X/Y takes the Y on its right, giving X."
)
BACKWARD_APPLICATION = Combinator(
    "<", BACKWARD, "λa f. f(a)", "Backward application: X\\Y takes the Y on its left, giving X."
)
FORWARD_COMPOSITION = Combinator(
    ">B",
    FORWARD,
    "λf g x. f(g(x))",
    "Forward composition: X/Y and Y/Z give X/Z, which still lacks the Z.",
    degree=1,
)
BACKWARD_COMPOSITION = Combinator(
    "<B",
    BACKWARD,
    "λg f x. f(g(x))",
    "Backward composition: Y\\Z and X\\Y give X\\Z, which still lacks the Z.",
    degree=1,
)
FORWARD_CROSSED_COMPOSITION = FORWARD_COMPOSITION._replace(
    name=">B×", note="Forward crossed composition: X/Y and Y\\Z give X\\Z.", crosses=True
)
BACKWARD_CROSSED_COMPOSITION = BACKWARD_COMPOSITION._replace(
    name="<B×", note="Backward crossed composition: Y/Z and X\\Y give X/Z.", crosses=True
)
FORWARD_SUBSTITUTION = Combinator(
    ">S",
    FORWARD,
    "λf g x. f(x, g(x))",
    "Forward substitution: both lack the same argument.",
    degree=1,
)
BACKWARD_SUBSTITUTION = Combinator(
    "<S",
    BACKWARD,
    "λg f x. f(x, g(x))",
    "Backward substitution: both lack the same argument.",
    degree=1,
    crosses=True,
)
FORWARD_RAISING = Combinator(
    ">T",
    FORWARD,
    "λa p. p(a)",
    "Type raising: a subject becomes a function over verb phrases.",
    raises=True,
)
BACKWARD_RAISING = FORWARD_RAISING._replace(
    name="<T", direction=BACKWARD, note="Type raising: an object becomes a function over verbs."
)

# By direction.
APPLICATION = {FORWARD: FORWARD_APPLICATION, BACKWARD: BACKWARD_APPLICATION}
COMPOSITION = {FORWARD: FORWARD_COMPOSITION, BACKWARD: BACKWARD_COMPOSITION}
CROSSED_COMPOSITION = {FORWARD: FORWARD_CROSSED_COMPOSITION, BACKWARD: BACKWARD_CROSSED_COMPOSITION}
SUBSTITUTION = {FORWARD: FORWARD_SUBSTITUTION, BACKWARD: BACKWARD_SUBSTITUTION}
RAISING = {FORWARD: FORWARD_RAISING, BACKWARD: BACKWARD_RAISING}


@cache
def generalised(direction: str, degree: int, crosses: bool = False) -> Combinator:
    """Bⁿ: X|Y and Y|Zₙ…|Z₁ give X|Zₙ…|Z₁. Degree 0 is application, and 1 is plain composition."""
    if degree == 0:
        return APPLICATION[direction]
    plain = CROSSED_COMPOSITION[direction] if crosses else COMPOSITION[direction]
    if degree == 1:
        return plain
    premises = "f g" if direction == FORWARD else "g f"
    passed = [f"x{number}" for number in range(1, degree + 1)]
    return plain._replace(
        name=f"{ARROWS[direction]}B{degree}{'×' if crosses else ''}",
        meaning=f"λ{premises} {' '.join(passed)}. f(g({', '.join(passed)}))",
        note=f"Generalised composition: {degree} arguments of the Y pass on to the X.",
        degree=degree,
    )


def roles(left: _Premise, right: _Premise) -> list[tuple[str, _Premise, _Premise]]:
    """The two ways to take neighbours: a direction, the functor, and its argument."""
    return [(FORWARD, left, right), (BACKWARD, right, left)]
