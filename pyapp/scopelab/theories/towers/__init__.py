"""Dynamic Continuized CCG (White, Charlow, Needle and Bumford, 2017)."""

from scopelab.theories.contract import Theory
from scopelab.theories.towers.fragment import KEYWORDS
from scopelab.theories.towers.parser import SWITCHES, TowersParser

SOURCE = "White, Charlow, Needle and Bumford (2017), Parsing with Dynamic Continuized CCG"
THEORY = Theory(KEYWORDS, SWITCHES, TowersParser, "derivation", SOURCE)
