"""Sepia: CCG whose meanings are Scheme programs, with a linear model to rank them."""

from scopelab.theories.contract import UNDER_THE_DERIVATION, Theory, View
from scopelab.theories.sepia.lexicon import KEYWORDS
from scopelab.theories.sepia.parser import SWITCHES, SepiaParser

SOURCE = "the report on Sepia, a framework for CCG with Scheme semantics"
TRAINING = (
    "Each row has a text and its value, as in “twenty tres,23”. A value is a number, JSON or text. "
    "An unknown word is learnt from the grammar's templates."
)
VIEWS = (View("chart", UNDER_THE_DERIVATION), View("features", UNDER_THE_DERIVATION))
THEORY = Theory(
    KEYWORDS,
    SWITCHES,
    SepiaParser,
    "derivation",
    SOURCE,
    ranks=True,
    has_scope=False,
    training=TRAINING,
    views=VIEWS,
)
