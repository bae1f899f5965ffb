"""The theories. Each is a package with a `THEORY`, loaded when a grammar first names it."""

from importlib import import_module

from scopelab.theories.contract import Theory

NAMES = ("towers", "lf", "ptq", "lambek", "autolexical", "sepia")


def load_theory(name: str) -> Theory:
    theory: Theory = import_module(f"{__name__}.{name}").THEORY
    return theory
