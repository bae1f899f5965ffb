"""Scopelab: every reading of a sentence, with its formula, scope tree and derivation.

The names here are the public interface. The modules behind them may change.
"""

from scopelab.analysis import Analysis
from scopelab.errors import GrammarError, ScopelabError
from scopelab.loading import Grammar, load, loads
from scopelab.reading import Reading

__version__ = "0.1.0"
__all__ = ["Analysis", "Grammar", "GrammarError", "Reading", "ScopelabError", "load", "loads"]
