"""What each name in a formula is: a constant or a variable, and of which type.

The conventions decide. But the Calculator prints `f_<et>` as plain `f`, and students copy that. So
an answer that is ill-typed by the conventions is read again, *leniently*: a name may then have any
type that the file gives it somewhere.
"""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from scopelab.base.scanning import Token
from scopelab.base.text import did_you_mean, near_spellings
from scopelab.calculator.conventions import Conventions, Kind
from scopelab.calculator.inference import Inference
from scopelab.calculator.scanning import plain_name
from scopelab.calculator.symbols import PRIME, SIGNS, TRACE_NAME, Name
from scopelab.logic.terms import Const, Free, Lam, Term, subterms
from scopelab.logic.type_notation import show_angled
from scopelab.logic.types import NUMBER, E, Function, T, Type, Unknown

# What each name is in the formulas of a file, which may have typed it on the spot or not at all.
Uses: TypeAlias = dict[str, list[Kind]]


def note_uses(term: Term, uses: Uses) -> None:
    for part in subterms(term):
        name = part.hint if isinstance(part, Lam) else getattr(part, "name", None)
        if isinstance(name, Name) and name not in SIGNS:
            kind, known = Kind(name.type, isinstance(part, Lam | Free)), uses.get(name, [])
            if kind not in known:
                uses[str(name)] = [*known, kind]


class Request(NamedTuple):
    """The type that is `wanted`, and those of the traces that may be `free`."""

    wanted: Type | None = None
    free: Mapping[str, Type] = {}
    is_an_answer: bool = False
    is_lenient: bool = False


class _Choice(NamedTuple):
    """A name whose `type` is left open, and must turn out to be one of the `options`."""

    token: Token
    type: Type
    options: list[Type]
    is_bound: bool


class Vocabulary:
    """For one reading of one formula. `given` is a type that is written on the spot."""

    def __init__(self, conventions: Conventions, uses: Uses, request: Request) -> None:
        self.inference = Inference()
        self._conventions = conventions
        self._uses = uses
        self._request = request
        self._type_variables: dict[Type, Type] = {}
        self._choices: list[_Choice] = []
        self._traces: list[Name] = []

    def bound(self, token: Token, given: Type | None) -> Name:
        """The variable of a binder."""
        name = plain_name(token.text)
        if given is not None:
            return Name(name, self._opened(given))
        kinds = self._kinds(name)
        types = [kind.type for kind in kinds if kind.is_variable]
        if TRACE_NAME.fullmatch(name) and not self._conventions.kind(name):
            return self._trace(name)
        if kinds and not types:
            raise token.error(f"“{name}” is a constant here, so it cannot be bound")
        if self._request.is_lenient:
            return self._any_of(token, types, is_bound=True)
        if not types:
            raise token.error(f"“{name}” is not declared as a variable")
        return Name(name, self._opened(types[0]))

    def check_use(self, token: Token, variable: Name, given: Type) -> None:
        """A bound variable may have its type written again."""
        if not self.inference.unify(variable.type, self._opened(given)):
            type_ = show_angled(variable.type)
            raise token.error(f"the binder of “{variable}” makes it of type {type_}")

    def unbound(self, token: Token, given: Type | None, is_applied: bool) -> Const:
        """A constant or a free variable."""
        name = plain_name(token.text)
        if given is not None:
            is_free = self.is_variable(name) or name == self._conventions.world()
            return (Free if is_free else Const)(Name(name, self._opened(given)))
        declared = self._conventions.kind(name)
        if TRACE_NAME.fullmatch(name) and (name in self._request.free or not declared):
            return Free(self._trace(name))
        if self._is_a_primed_word(name):
            return self.unbound(token._replace(text=name.rstrip(PRIME)), None, is_applied)
        kinds = self._kinds(name)
        if not kinds and self._request.wanted is not None:
            kinds = self._used(name)
        if not kinds:
            return self._undeclared(token, is_applied)
        is_variable = kinds[0].is_variable
        types = [kind.type for kind in kinds if kind.is_variable == is_variable]
        if len(set(types)) > 1:
            typed = self._any_of(token, types, is_bound=False)
        else:  # a constant's type variables are matched anew wherever it stands
            typed = Name(name, self._opened(types[0], None if is_variable else {}))
        return Free(typed) if is_variable else Const(typed)

    def is_variable(self, name: str) -> bool:
        kinds = self._kinds(name)
        return kinds[0].is_variable if kinds else TRACE_NAME.fullmatch(name) is not None

    def takes_numbers(self, name: str) -> bool:
        types = [kind.type for kind in self._kinds(name)]
        return any([isinstance(type_, Function) and type_.argument == NUMBER for type_ in types])

    def settle(self, type_: Type) -> None:
        """Decide whatever is still open in a formula of that type."""
        unify = self.inference.unify
        if self._request.wanted is not None:
            unify(type_, self._request.wanted)
        for token, found, options, is_bound in self._choices:
            if any(unify(found, self._opened(option, {})) for option in options):
                continue
            if not is_bound or (options and self._has_a_letter_for(found)):
                raise token.error(f"“{token.text}” cannot be of type {show_angled(found)}")
        for trace in self._traces:
            unify(trace.type, self._request.free.get(trace, trace.type))

    def _has_a_letter_for(self, type_: Type) -> bool:
        """If the file has none, a student must be free to take any."""
        type_ = self.inference.settled(type_)
        return type_ in (E, T) or bool(self._conventions.variables(type_))

    def _opened(self, type_: Type, values: dict[Type, Type] | None = None) -> Type:
        return self.inference.opened(type_, self._type_variables if values is None else values)

    def _kinds(self, name: str) -> list[Kind]:
        declared = self._conventions.kind(name)
        kinds = [declared] if declared else []
        return kinds + self._used(name) if self._request.is_lenient else kinds

    def _used(self, name: str) -> list[Kind]:
        """With the constants first. The Calculator adds primes when it renames a variable."""
        renamed = [kind for kind in self._uses.get(name.rstrip(PRIME), []) if kind.is_variable]
        return sorted(self._uses.get(name, []) + renamed, key=lambda kind: kind.is_variable)

    def _is_a_primed_word(self, name: str) -> bool:
        """Many textbooks write a word's meaning with a prime, as in student′(x)."""
        bare = name.rstrip(PRIME)
        if not self._request.is_an_answer or len(bare) < 2 or self._is_known(name):
            return False
        return self._is_known(bare) and not any([kind.is_variable for kind in self._used(bare)])

    def _is_known(self, name: str) -> bool:
        return name in self._uses or self._conventions.kind(name) is not None

    def _trace(self, name: str) -> Name:
        self._traces.append(Name(name, Unknown()))
        return self._traces[-1]

    def _any_of(self, token: Token, options: list[Type], is_bound: bool) -> Name:
        name = Name(plain_name(token.text), Unknown())
        self._choices.append(_Choice(token, name.type, options, is_bound))
        return name

    def _undeclared(self, token: Token, is_applied: bool) -> Const:
        name = plain_name(token.text)
        if is_applied:
            return Const(Name(name, Function(Unknown(), T)))
        near = did_you_mean(near_spellings(name, {*self._conventions.kinds, *self._uses} - {name}))
        raise token.error(f"“{name}” is not declared, so it has no type{'.' if near else ''}{near}")
