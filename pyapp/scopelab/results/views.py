"""The names of the figures that a reading can be drawn as. A theory declares any of its own."""

from scopelab import theories
from scopelab.base.errors import UsageError
from scopelab.base.text import unknown
from scopelab.theories.contract import Theory

GENERAL_VIEWS = (
    "derivation",
    "categories",
    "scope",
    "penalties",
    "reduction",
    "formula",
    "entailments",
    "drt",
)


def check_view(name: str, theory: Theory) -> None:
    """Refuses a name that no theory knows. The others are loaded only if `theory` lacks it."""
    if name in GENERAL_VIEWS or name in [view.name for view in theory.views]:
        return
    if name not in (known := every_view()):
        raise UsageError(unknown("view", name, known))


def every_view() -> list[str]:
    declared = [view.name for name in theories.NAMES for view in theories.load_theory(name).views]
    return list(dict.fromkeys([*GENERAL_VIEWS, *declared]))
