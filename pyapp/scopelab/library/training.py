"""Saves what training found with the grammar that it was found for."""

from scopelab.theories.contract import Training

_START, _END = (
    "# ---- Learnt by training; the next training replaces this block",
    "# ---- End of what was learnt",
)
NOTHING_LEARNT = "Nothing was learnt from these examples, so nothing was saved."


def trained_source(source: str, result: Training) -> str:
    """A grammar's text with the learnt statements last, where they override any others."""
    before, _, rest = source.partition(_START)
    old, _, after = rest.partition(_END) if _END in rest else ("", "", rest)
    # Training started from what was learnt earlier, and states only what it changed.
    restated = set(map(_subject, result.statements))
    kept = [
        line
        for line in old.splitlines()
        if line and not line.startswith("#") and _subject(line) not in restated
    ]
    block = [_START, *[f"# {line}" for line in result.report], *kept, *result.statements, _END]
    return "\n".join([f"{before.rstrip()}\n{after.strip()}".rstrip(), "", *block, ""])


def _subject(statement: str) -> str:
    """A weight or a strength without its value. An entry is its own subject."""
    if not statement.startswith(("weight ", "strength ")):
        return statement
    _, quote, feature = statement.partition('"')
    return quote + feature if quote else statement.partition(":=")[0]
