"""Features, as in `NP[num=sg]`, `NP[num=?n]` and `PP[of]`, and their unification."""

from collections.abc import Collection, Iterable, Mapping
from typing import TypeAlias

from scopelab.base.scanning import END, LETTER, NAME, Cursor, Scanner, Token
from scopelab.base.text import unknown
from scopelab.grammar.files import is_bundled
from scopelab.grammar.source import Source, Span

# Sorted pairs of a feature and its value. A value that starts with `?` is a variable.
Features: TypeAlias = tuple[tuple[str, str], ...]
Bindings: TypeAlias = Mapping[str, str]
Declared: TypeAlias = Mapping[str, tuple[str, ...]]

IDENTIFIER = f"{LETTER}+(?:-{LETTER}+)*"
TOKENS = {"?": rf"\?{IDENTIFIER}", NAME: IDENTIFIER, "[": r"\[", "]": r"\]", "=": "=", ",": ","}
_SCANNER = Scanner(TOKENS)


class FeatureTable(dict[str, tuple[str, ...]]):
    """The features of a grammar, with their values.

    A bundled file may gain a value that a user's file has for another feature. Written alone, as
    in `S[question]`, the value then means to each side what that side declared.
    """

    def __init__(self) -> None:
        super().__init__()
        self._sides: dict[bool, set[tuple[str, str]]] = {False: set(), True: set()}
        self._near: Collection[tuple[str, str]] = ()

    def declare(self, feature: str, values: Iterable[str], source: Source) -> None:
        added = tuple(values)
        self[feature] = tuple(dict.fromkeys([*self.get(feature, ()), *added]))
        self._sides[is_bundled(source)].update([(feature, value) for value in added])

    def seen_from(self, source: Source) -> "FeatureTable":
        seen = FeatureTable()
        seen.update(self)
        seen._near = self._sides[is_bundled(source)]
        return seen

    def nearest(self, features: list[str], value: str) -> list[str]:
        return [feature for feature in features if (feature, value) in self._near] or features


def is_variable(value: str) -> bool:
    return value.startswith("?")


def as_bindings(features: Features) -> Bindings:
    """Each feature fills the variable of its name: `num=sg` fills `?num`."""
    return {f"?{feature}": value for feature, value in features}


def resolve(value: str, bindings: Bindings) -> str:
    while value in bindings:
        value = bindings[value]
    return value


def unify_features(first: Features, second: Features, bindings: Bindings) -> Bindings | None:
    """`bindings`, extended so that the two agree. A feature that one lacks is unconstrained."""
    if not first or not second:
        return bindings
    others = dict(second)
    for feature, value in first:
        if feature in others:
            left, right = resolve(value, bindings), resolve(others[feature], bindings)
            if left == right:
                continue
            if is_variable(left):
                bindings = {**bindings, left: right}
            elif is_variable(right):
                bindings = {**bindings, right: left}
            else:
                return None
    return bindings


def read_features(cursor: Cursor, declared: Declared) -> Features:
    """features := ('[' (name '=' (value | variable) | value), … ']')?"""
    features: dict[str, str] = {}
    if cursor.accept("["):
        while not features or cursor.accept(","):
            token = cursor.expect(NAME, "a feature or a value")
            feature, value = _pair(token, cursor, declared)
            if feature in features:
                raise token.error(f"the feature “{feature}” is given twice")
            features[feature] = value
        cursor.expect("]", "“,” or “]”")
    return tuple(sorted(features.items()))


def _pair(name: Token, cursor: Cursor, declared: Declared) -> tuple[str, str]:
    if not cursor.accept("="):
        owners = [feature for feature, values in declared.items() if name.text in values]
        if len(owners) > 1 and isinstance(declared, FeatureTable):
            owners = declared.nearest(owners, name.text)
        if len(owners) > 1:
            raise name.error(f"several features have this value; write “{owners[0]}={name.text}”")
        if not owners:
            message = unknown("value", name.text, [v for vs in declared.values() for v in vs])
            raise name.error(f"{message} (declare it as “feature NAME := {name.text}, …”)")
        return owners[0], name.text
    if name.text not in declared:
        message = unknown("feature", name.text, declared)
        raise name.error(f"{message} (declare it as “feature {name.text} := VALUE, …”)")
    value = cursor.accept("?") or cursor.expect(NAME, "a value or a ?variable")
    if value.kind == NAME and value.text not in declared[name.text]:
        raise value.error(unknown(f"value of {name.text},", value.text, declared[name.text]))
    return name.text, value.text


def check_value(name: Span, value: Span, declared: Mapping[str, Collection[str]]) -> None:
    """Raises unless the grammar has the feature and the value of a `name=value`."""
    if name.text not in declared:
        raise name.error(unknown("feature", name.text, declared))
    if value.text not in declared[name.text]:
        raise value.error(unknown(f"value of {name.text},", value.text, declared[name.text]))


def read_label(text: str, declared: Declared) -> tuple[str, Features]:
    """A name with optional features, such as `noun[gender=neuter]`."""
    cursor = Cursor(_SCANNER.scan(text))
    name = cursor.expect(NAME, "a name")
    features = read_features(cursor, declared)
    cursor.expect(END, "“[” or the end of the name")
    if any(is_variable(value) for _, value in features):
        raise name.error("the features of a word or a form cannot be variables")
    return name.text, features
