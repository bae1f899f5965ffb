"""Lambek's cut-free sequent calculus. A type is an atom, or (left, connective, right).

Proofs are told apart by which occurrences of atoms their axioms join.
"""

from functools import cache
from itertools import combinations_with_replacement, count


def written(type_):
    return (
        type_ if isinstance(type_, str) else f"({written(type_[0])}{type_[1]}{written(type_[2])})"
    )


def proofs(antecedent, goal, may_be_empty):
    numbers = count()

    def numbered(type_):
        if isinstance(type_, str):
            return type_, next(numbers)
        return numbered(type_[0]), type_[1], numbered(type_[2])

    @cache
    def prove(left, right):
        if not left and not may_be_empty:
            return set()
        found = set()
        if len(right) == 3:
            a, connective, b = right
            if connective == "/":
                return prove((*left, b), a)
            if connective == "\\":
                return prove((a, *left), b)
            for at in range(len(left) + 1):
                found |= both((left[:at], a), (left[at:], b))
        elif len(left) == 1 and len(left[0]) == 2 and left[0][0] == right[0]:
            return {frozenset([(left[0][1], right[1])])}
        for at, end in combinations_with_replacement(range(len(left)), 2):
            if at == end and left[at][1] == "*":
                found |= prove((*left[:at], left[at][0], left[at][2], *left[at + 1 :]), right)
            if left[at][1] == "/":
                result = (*left[:at], left[at][0], *left[end + 1 :])
                found |= both((left[at + 1 : end + 1], left[at][2]), (result, right))
            if left[end][1] == "\\":
                result = (*left[:at], left[end][2], *left[end + 1 :])
                found |= both((left[at:end], left[end][0]), (result, right))
        return found

    def both(first, second):
        return {one | other for one in prove(*first) for other in prove(*second)}

    return prove(tuple(map(numbered, antecedent)), numbered(goal))


def random_sequent(dice):
    """Built backward by the rules with empty antecedents, and then sometimes damaged."""

    def small():
        return (
            dice.choice("SSN") if dice.random() < 0.75 else (small(), dice.choice("/\\*"), small())
        )

    goal = small()
    left = [goal]
    for _ in range(dice.randrange(1, 5)):
        at, new = dice.randrange(len(left)), small()
        old = left[at]
        left[at : at + 1] = dice.choice(
            [
                [(old, "/", new), new],
                [new, (new, "\\", old)],
                [(old, "/", (new, "/", new))],
                [(old, "/", (new, "/", ("S", "\\", new))), "S"],
            ]
        )
    for _ in range(dice.randrange(3)):
        match dice.randrange(4) if len(left) > 1 else dice.randrange(2) if left else -1:
            case 0:
                goal = goal, "/", left.pop()
            case 1:
                goal = left.pop(0), "\\", goal
            case 2:
                left[:2] = [(left[0], "*", left[1])]
            case 3:
                left, goal = [*left, "S"], (goal, "*", "S")
    if left and dice.random() < 0.3:
        left, goal = ([goal], left[0]) if len(left) == 1 else (dice.sample(left, len(left)), goal)
    return left, goal
