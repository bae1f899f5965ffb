"""The parts of a formula as the page and the command list them: presupposed, and then the rest."""

from scopelab.logic.sugar import is_question, presupposed_and_asserted
from scopelab.logic.terms import Term


def labelled_parts(formula: Term) -> list[tuple[str, Term]]:
    """A formula that presupposes nothing is its only part, and has no label."""
    presupposed, rest = presupposed_and_asserted(formula)
    if not presupposed:
        return [("", formula)]
    force = "Asks" if is_question(rest) else "Asserts"
    return [*[("Presupposes", part) for part in presupposed], (force, rest)]
