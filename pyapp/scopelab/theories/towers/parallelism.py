"""Scope in an elided verb phrase is parallel to that in its antecedent (Fox 2000).

A quantifier outscopes the subject, or a negation or modal, in both clauses or in neither. And it
does so only if that makes a difference in both. So *a doctor examined every patient, and a nurse
did too* has two readings, and *… and Ada did too* has one, since nothing outscopes a name.
"""

from collections.abc import Container

from scopelab.logic import operators as op
from scopelab.logic.signature import is_over_events
from scopelab.logic.terms import App, Const, Lam, Term, operator, word_of
from scopelab.theories.towers.copying import Copy

_SUBJECT, _HEAD = "the subject", "a head"
_TRANSPARENT = (op.GIVEN, op.UNIT, op.HOLDS, op.BIND, op.IOTA, op.PRESUPPOSED, "")


def is_parallel(computation: Term, copy: Copy, heads: Container[int]) -> bool:
    """`heads` are the positions of the sentence's negations, modals and adverbs."""
    antecedent, crossings = copy.antecedent, []
    for offset, subject in zip((0, copy.offset), copy.subjects, strict=True):
        inside = range(antecedent.start + offset, antecedent.end + offset)
        above = _operators_above(computation, antecedent.head.start + offset) or []
        crossings.append(_crossings(above, inside, subject, heads))
    # *Wants to read every book that Bruno does*: for *wants to read*, the books are de re.
    if antecedent.holds_the_site and antecedent.head.start in map(word_of, above):
        return False
    return crossings[0] is not None and crossings[0] == crossings[1]


def _crossings(
    above: list[App], inside: range, subject: range, heads: Container[int]
) -> list[tuple[int, str]] | None:
    """What each operator of the verb phrase outscopes outside it. None if it may not."""
    forces: dict[int, str] = {}
    for term in above:
        word, name = word_of(term), operator(term)
        if word is not None and (name != op.AND or word in subject):
            forces.setdefault(word, op.EXISTS if name == op.REFERENT else name)
    crossings, words = [], list(forces)
    for place, upper in enumerate(words):
        for lower in words[place + 1 :] if upper in inside else ():
            is_vacuous = forces[upper] == forces[lower] and forces[upper] in op.QUANTIFIERS
            if lower in subject or (lower in heads and lower not in inside):
                if is_vacuous:
                    return None
                crossings.append((upper - inside.start, _SUBJECT if lower in subject else _HEAD))
            elif lower not in inside and forces[lower] != op.EXISTS:
                return None
    return sorted(set(crossings))


def _operators_above(term: Term, verb: int) -> list[App] | None:
    """From the top down to the predicate of the word at `verb`, if that is in `term`."""
    if isinstance(term, Lam):
        return _operators_above(term.body, verb)
    if word_of(term) == verb and (isinstance(term, Const) or operator(term) not in op.ARITY):
        return []
    for arg in term.args if isinstance(term, App) else ():
        if (lower := _operators_above(arg, verb)) is not None:
            assert isinstance(term, App)
            is_idle = operator(term) in _TRANSPARENT or is_over_events(term)
            return lower if is_idle else [term, *lower]
    return None
