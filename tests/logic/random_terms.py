"""Random well-typed terms with named variables, and an evaluator that shares no code with ours.

A term is a name, ("λ", name, body) or (function, argument). A type is "e" or (argument, result).
Only three names are used, so that shadowing and the risk of capture are the rule.
"""

NAMES = ("x", "y", "z")
ET = ("e", "e")


def random_type(dice, depth=2):
    if depth == 0 or dice.random() < 0.4:
        return "e"
    return random_type(dice, depth - 1), random_type(dice, depth - 1)


def random_term(dice, type_, scope, depth):
    visible = [name for name in scope if scope[name] == type_]
    if visible and (depth <= 0 or dice.random() < 0.15):
        return dice.choice(visible)
    if type_ != "e" and (depth <= 0 or dice.random() < 0.7):
        name = dice.choice(NAMES)
        return "λ", name, random_term(dice, type_[1], scope | {name: type_[0]}, depth - 1)
    if depth <= 0:
        return dice.choice(("ada", "bruno"))
    if type_ == "e" and dice.random() < 0.4:
        if dice.random() < 0.4:
            return "bind", random_term(dice, ET, scope, depth - 1)
        first, second = (random_term(dice, "e", scope, depth - 1) for _ in range(2))
        return ("pair", first), second
    argument = random_type(dice)
    function = random_term(dice, (argument, type_), scope, depth - 1)
    return function, random_term(dice, argument, scope, depth - 1)


def written(term):
    if isinstance(term, str):
        return term
    if len(term) == 3:
        return f"(λ{term[1]}. {written(term[2])})"
    return f"{written(term[0])}({written(term[1])})"


def normal_form(term):
    """By evaluation: abstractions become Python closures, so no substitution takes place."""

    def value(term, scope):
        if isinstance(term, str):
            return scope.get(term, term)
        if len(term) == 3:
            return lambda argument: value(term[2], scope | {term[1]: argument})
        function, argument = value(term[0], scope), value(term[1], scope)
        return function(argument) if callable(function) else (function, argument)

    def back(value, level):
        if callable(value):
            return "λ", f"v{level}", back(value(f"v{level}"), level + 1)
        return value if isinstance(value, str) else tuple(back(part, level) for part in value)

    return back(value(term, {}), 0)
