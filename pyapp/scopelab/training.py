"""Saves what training found with the grammar that it was found for."""

from scopelab.loading import Grammar
from scopelab.theories.contract import Training

_START, _END = (
    "# ---- Learnt by training; the next training replaces this block",
    "# ---- End of what was learnt",
)


def trained_source(grammar: Grammar, result: Training) -> str:
    """The grammar's text with the learnt statements last, where they override any others."""
    before, _, rest = grammar.source.partition(_START)
    old, _, after = rest.partition(_END) if _END in rest else ("", "", rest)
    # Entries that an earlier training added are a part of the grammar now.
    kept = [
        line
        for line in old.splitlines()
        if line and not line.startswith(("#", "weight ", "strength "))
    ]
    block = [_START, *[f"# {line}" for line in result.report], *kept, *result.statements, _END]
    return "\n".join([f"{before.rstrip()}\n{after.strip()}".rstrip(), "", *block, ""])
