"""NLTK's own parser, on the lexicon beside this file."""

from pathlib import Path

from nltk.ccg import chart, lexicon
from nltk.sem import logic

from scopelab.logic.terms import Const, Lam, Var, call

LEXICON = Path(__file__).with_name("lexicon.txt").read_text("utf-8")
_BINDERS = {
    logic.LambdaExpression: "",
    logic.AllExpression: "∀",
    logic.ExistsExpression: "∃",
    logic.IotaExpression: "ι",
}
_INFIXES = {"&": "∧", "|": "∨", "->": "→", "<->": "↔", "=": "="}


def as_term(expression, bound=()):
    """NLTK's tree as one of ours, node for node."""
    if type(expression) in _BINDERS:
        body = Lam(as_term(expression.term, (expression.variable, *bound)))
        return call(Const(_BINDERS[type(expression)]), body) if _BINDERS[type(expression)] else body
    if isinstance(expression, logic.NegatedExpression):
        return call(Const("¬"), as_term(expression.term, bound))
    if isinstance(expression, logic.BinaryExpression):
        parts = [as_term(part, bound) for part in (expression.first, expression.second)]
        return call(Const(_INFIXES[expression.getOp()]), *parts)
    if isinstance(expression, logic.ApplicationExpression):
        return call(as_term(expression.function, bound), as_term(expression.argument, bound))
    variable = expression.variable
    return Var(bound.index(variable)) if variable in bound else Const(variable.name)


def nltk_parser():
    """A function from a sentence to the set of its meanings."""
    words = lexicon.fromstring(LEXICON, include_semantics=True)
    parser = chart.CCGChartParser(words, chart.DefaultRuleSet, max_time=None)
    return lambda text: {tree.label()[0].semantics() for tree in parser.parse(text.split())}
