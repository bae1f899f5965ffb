"""Dynamic Continuized CCG (White, Charlow, Needle and Bumford, 2017)."""

from scopelab.theories.contract import AS_ARCS, Theory, View
from scopelab.theories.towers.fragment import KEYWORDS
from scopelab.theories.towers.parser import SWITCHES, TowersParser

SOURCE = "White, Charlow, Needle and Bumford (2017), Parsing with Dynamic Continuized CCG"
VIEWS = (View("bindings", AS_ARCS),)
THEORY = Theory(KEYWORDS, SWITCHES, TowersParser, "derivation", SOURCE, views=VIEWS, groups=True)
