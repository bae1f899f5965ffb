"""The Lambek calculus, parsed with proof nets and switch graphs (Carpenter and Morrill)."""

from scopelab.grammar.declarations import KEYWORDS
from scopelab.theories.contract import UNDER_THE_DERIVATION, Theory, View
from scopelab.theories.lambek.parser import SWITCHES, LambekParser

SOURCE = "Carpenter and Morrill, Switch Graphs for Parsing Type Logical Grammars"
VIEWS = (View("steps"), View("terms", UNDER_THE_DERIVATION))
THEORY = Theory(KEYWORDS, SWITCHES, LambekParser, "proof net", SOURCE, views=VIEWS)
