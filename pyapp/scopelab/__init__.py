"""Scopelab: every reading of a sentence, with its formula, scope tree and derivation.

The names here are the public interface. The modules behind them may change.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from scopelab.base.errors import GrammarError, ScopelabError
    from scopelab.library.public import (
        Analysis,
        Argument,
        ArgumentReading,
        Grammar,
        Reading,
        load,
        loads,
    )

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "Argument",
    "ArgumentReading",
    "Grammar",
    "GrammarError",
    "Reading",
    "ScopelabError",
    "load",
    "loads",
]
_ERRORS = ("GrammarError", "ScopelabError")


def __getattr__(name: str) -> object:
    """Each is imported when first used, so that the command starts in time to catch Ctrl-C."""
    from importlib import import_module

    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "base.errors" if name in _ERRORS else "library.public"
    return getattr(import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
