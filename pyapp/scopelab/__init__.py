"""Scopelab: every reading of a sentence, with its formula, scope tree and derivation.

The names here are the public interface. The modules behind them may change.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from scopelab.arguing.verdicts import Argument, ArgumentReading
    from scopelab.base.errors import GrammarError, ScopelabError
    from scopelab.library.loading import Grammar, load, loads
    from scopelab.results.analysis import Analysis
    from scopelab.results.reading import Reading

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
_MODULES = {
    "Analysis": "results.analysis",
    "Argument": "arguing.verdicts",
    "ArgumentReading": "arguing.verdicts",
    "Grammar": "library.loading",
    "GrammarError": "base.errors",
    "Reading": "results.reading",
    "ScopelabError": "base.errors",
    "load": "library.loading",
    "loads": "library.loading",
}


def __getattr__(name: str) -> object:
    """Each is imported when first used, so that the command starts in time to catch Ctrl-C."""
    from importlib import import_module

    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
