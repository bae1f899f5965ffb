"""Logical Form: phrase structure, quantifier raising and type-driven interpretation."""

from scopelab.theories.contract import Theory
from scopelab.theories.lf.fragment import KEYWORDS
from scopelab.theories.lf.parser import SWITCHES, LogicalFormParser

SOURCE = "Heim and Kratzer, Semantics in Generative Grammar"
THEORY = Theory(KEYWORDS, SWITCHES, LogicalFormParser, "Logical Form", SOURCE, groups=True)
