"""Autolexical grammar, which ranks scopings by how well the levels align (Higgins)."""

from scopelab.theories.autolexical.hierarchies import KEYWORDS
from scopelab.theories.autolexical.parser import AutolexicalParser
from scopelab.theories.contract import Theory, View

SOURCE = "Higgins, Parsing Parallel Grammatical Representations"
TRAINING = (
    "The header is “first,second,surface,inverse”. Each row has two operators, and how often each "
    "took wide scope, as in “a,each,1,10”."
)
VIEWS = (View("steps"),)
THEORY = Theory(
    KEYWORDS,
    (),
    AutolexicalParser,
    "scope tree",
    SOURCE,
    ranks=True,
    training=TRAINING,
    views=VIEWS,
)
