"""Switches: named choices that a theory or a grammar offers."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from scopelab.base.errors import UsageError
from scopelab.base.text import listed, unknown

NUMBER = "a number from 0 to 100"
DATE = "a day such as 2008-08-13, or a time such as 2008-08-13T17:30"


class Switch(NamedTuple):
    """One of its `values`; or, if it has a `kind`, any value of that kind."""

    name: str
    values: tuple[str, ...]
    default: str
    description: str = ""
    kind: str = ""

    def allows(self, value: str) -> bool:
        if self.kind == NUMBER:
            return bool(re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", value)) and float(value) <= 100
        if self.kind == DATE:
            return not value or _is_date(value)
        return value in self.values


# The theories that bind pronouns share this one.
FREE_PRONOUNS = Switch(
    "free-pronouns",
    ("needed", "always"),
    "needed",
    "Leaves a pronoun free only if no reading binds it, or always lists that reading too.",
)


def _is_date(text: str) -> bool:
    from datetime import datetime  # only Sepia needs it

    try:
        datetime.fromisoformat(text)
    except ValueError:
        return False
    return bool(re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}(:[0-9]{2}){1,2})?", text))


def settings(switches: Iterable[Switch], chosen: Mapping[str, str]) -> dict[str, str]:
    """A value for every switch: the chosen one, or else its default."""
    known = {switch.name: switch for switch in switches}
    for name, value in chosen.items():
        if name not in known:
            raise UsageError(unknown("switch", name, known))
        if not known[name].allows(value):
            wanted = known[name].kind or listed(known[name].values)
            raise UsageError(f"the switch {name} is {wanted}, not “{value}”")
    return {name: chosen.get(name, switch.default) for name, switch in known.items()}
