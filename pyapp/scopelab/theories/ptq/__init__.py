"""Montague's PTQ, parsed by the method of Friedman and Warren."""

from scopelab.theories.contract import Theory
from scopelab.theories.ptq.fragment import KEYWORDS
from scopelab.theories.ptq.parser import PtqParser

SOURCE = "Friedman and Warren, A Parsing Method for Montague Grammars"
THEORY = Theory(KEYWORDS, (), PtqParser, "analysis tree", SOURCE)
