"""Which words of a proof net take scope. A net has no constituents, so phrases are read off it.

In *every old student sings*, the type of *every* has an output CN. Following its axiom link leads
to *old*, and from there to *student*. So those words make up the noun, and the phrase that takes
scope is *every old student*.
"""

from scopelab.logic import operators as op
from scopelab.logic.contexts import opaque_words
from scopelab.logic.names import quantifies
from scopelab.logic.terms import Const, Lam, Term, operator, subterms
from scopelab.theories.lambek.frames import Polar, Sign, Structure
from scopelab.theories.lambek.notation import NOUN, SENTENCE


def scope_phrases(net: Structure, formula: Term) -> dict[int, tuple[int, int]]:
    """Opaque verbs, and the quantifiers and connectives that make sentences.

    A determiner's phrase reaches over the adjacent words that its noun is made of.
    """
    opaque = opaque_words(formula)
    partner = net.partners()
    spans = {}
    for sign in net.frame[1:]:
        if sign.start - 1 in opaque or _operates_on_sentences(sign):
            end = sign.end
            for leaf in sign.leaves:
                if leaf.is_output and leaf.literal.atom.name == NOUN:
                    used = _roots_under(partner[leaf], partner)
                    for following in net.frame:
                        end = (
                            following.end
                            if following.start == end and following.tree in used
                            else end
                        )
            spans[sign.start - 1] = sign.start - 1, end - 1
    return spans


def _operates_on_sentences(sign: Sign) -> bool:
    result, body = sign.tree, sign.meaning or Const("")
    while result.is_division:
        result = result.first
    while isinstance(body, Lam):
        body = body.body
    is_logical = all([part.name in op.ARITY for part in subterms(body) if isinstance(part, Const)])
    is_connective = is_logical and operator(body) in (op.NOT, *op.CONNECTIVES)
    gives_sentence = not result.parts and result.literal.atom.name == SENTENCE
    return gives_sentence and (is_connective or quantifies(body))


def _roots_under(start: Polar, partner: dict[Polar, Polar]) -> set[Polar]:
    """The trees that the semantic trip visits from the input literal `start`."""
    seen, pending = set(), [start]
    while pending:
        node = pending.pop()
        if node in seen:
            continue
        seen.add(node)
        if node.is_output:
            pending += [part for part in node.parts if part.is_output] or [partner[node]]
        elif node.parent and not node.parent.is_output:
            pending += [node.parent, *[part for part in node.parent.parts if part.is_output]]
    return {node for node in seen if node.parent is None}
