"""Plain CCG, for lexicons that were written for NLTK's `ccg` package."""

from scopelab.theories.contract import Theory
from scopelab.theories.nltk.parser import SWITCHES, NltkParser

SOURCE = "the CCG package of NLTK, the Natural Language Toolkit"
THEORY = Theory((), SWITCHES, NltkParser, "derivation", SOURCE)
