"""Montague's PTQ, parsed by the method of Friedman and Warren."""

from scopelab.theories.contract import UNDER_THE_DERIVATION, Theory, View
from scopelab.theories.ptq.fragment import KEYWORDS
from scopelab.theories.ptq.parser import PtqParser

SOURCE = "Friedman and Warren, A Parsing Method for Montague Grammars"
VIEWS = (View("steps"), View("rules", UNDER_THE_DERIVATION), View("network"))
THEORY = Theory(KEYWORDS, (), PtqParser, "analysis tree", SOURCE, views=VIEWS)
