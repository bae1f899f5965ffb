"""The rules for a generic such as *dogs bark*, which allows exceptions.

If it is true and there are dogs, some dog barks. If it is false, some dog does not. And if it is
true while *dogs bite* is false, some dog barks and does not bite. Nothing follows about Fido.
"""

from collections.abc import Iterator, Mapping

from scopelab.explain.proofs.determiners import some_member
from scopelab.explain.proofs.rules import Rule
from scopelab.logic import operators as op
from scopelab.logic.signature import sets_of
from scopelab.logic.terms import App

_BY_MEANING = f"by the meaning of “{op.GENERIC}”"


def generic_rules(generics: Mapping[App, bool]) -> Iterator[Rule]:
    """The rules for the `generics` of a branch, which come with their truth values."""
    for generic, is_true in generics.items():
        restrictor, scope = [binder.body for binder in sets_of(generic)]
        if is_true:
            instance = some_member(generic, op.build(op.AND, restrictor, scope))
            if_any = op.build(op.IMPLIES, some_member(generic, restrictor), instance)
            yield Rule((generic,), if_any, _BY_MEANING)
            continue
        denial, fails = op.negated(generic), op.negated(scope)
        yield Rule((denial,), some_member(generic, op.conjoin([restrictor, fails])), _BY_MEANING)
        for rival, holds in generics.items():
            if holds and rival.args[0] == generic.args[0]:
                between = op.conjoin([restrictor, sets_of(rival)[1].body, fails])
                yield Rule((rival, denial), some_member(generic, between), _BY_MEANING)
