"""Composition of typed-in trees, for files that were written for the Lambda Calculator."""

from scopelab.theories.calculator.parser import CalculatorParser
from scopelab.theories.contract import Theory

SOURCE = "the Lambda Calculator's rules of composition, after Heim and Kratzer (1998)"
THEORY = Theory((), (), CalculatorParser, "tree", SOURCE, ranks=True, has_scope=False)
