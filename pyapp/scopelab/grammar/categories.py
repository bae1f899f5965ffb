"""Syntactic categories: atoms, slashes, towers, and the marks on them."""

from collections.abc import Callable, Container, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from scopelab.base.text import SUBSCRIPT, Run
from scopelab.grammar.features import Bindings, Features, is_variable, resolve, unify_features

FORWARD, BACKWARD, PRODUCT = "/", "\\", "*"
NO_CROSSING, NO_COMPOSITION = ".", ","


class Atom(NamedTuple):
    """A clause is `monadic` when its type is Mt rather than t."""

    name: str
    features: Features = ()
    monadic: bool = False


class Slash(NamedTuple):
    """X/Y or X\\Y. With `island` it is X/⟨Y⟩, whose argument's scope must be delimited.

    Lambek writes X\\Y as Y\\X. His product X*Y has the same two parts, in that order.
    A `sealed` argument is a part of an island that composition has left outstanding.
    """

    result: "Category"
    direction: str
    argument: "Category"
    island: bool = False
    restrictions: str = ""
    sealed: bool = False


class Tower(NamedTuple):
    """`result`|`scope` over `bottom`: acts as `bottom`, scopes over `scope`, gives `result`."""

    result: "Category"
    scope: "Category"
    bottom: "Category"


class Dependent(NamedTuple):
    """A▷B: a B that holds a pronoun, still waiting for an A to bind it."""

    needs: "Category"
    result: "Category"


class Conj(NamedTuple):
    """A coordinator. Given `pattern`, it joins that category's first member into its second.

    It is `monadic` when it wants the conjuncts' computations, and not just their values. The whole
    coordination gets its `features`, in which the conjuncts need not agree.
    """

    pattern: "tuple[Category, Category] | None" = None
    monadic: bool = False
    features: Features = ()


Category: TypeAlias = Atom | Slash | Tower | Dependent | Conj


def parts(category: Category) -> tuple[Category, ...]:
    if isinstance(category, Slash):
        return category.result, category.argument
    if isinstance(category, Atom):
        return ()
    if isinstance(category, Conj):
        return category.pattern or ()
    return tuple(category)


def map_parts(category: Category, change: Callable[[Category], Category]) -> Category:
    new = [change(part) for part in parts(category)]
    if not new or isinstance(category, Atom):
        return category
    if isinstance(category, Slash):
        return Slash(new[0], category.direction, new[1], *category[3:])
    if isinstance(category, Conj):
        return category._replace(pattern=(new[0], new[1]))
    return type(category)(*new)


def atoms(category: Category) -> Iterator[Atom]:
    pending = [category]
    while pending:
        category = pending.pop()
        if isinstance(category, Atom):
            yield category
        pending.extend(reversed(parts(category)))


def map_values(category: Category, change: Callable[[str], str | None]) -> Category:
    """`category` with each feature's value changed, or dropped where `change` gives None."""
    # A nested function that called itself would be a cycle, which nothing frees during a parse.
    if not isinstance(category, Atom):
        return map_parts(category, lambda part: map_values(part, change))
    if not category.features:
        return category
    pairs = [(feature, change(value)) for feature, value in category.features]
    return Atom(category.name, tuple([(f, v) for f, v in pairs if v]), category.monadic)


def apart(category: Category, mark: str = "′") -> Category:
    """`category` with variables that differ from those of any other."""
    return map_values(category, lambda value: value + mark if is_variable(value) else value)


def settled(category: Category, bindings: Bindings) -> Category:
    """`category` with `bindings` put in, in a form that all its renamings share."""
    variables = [v for atom in atoms(category) for _, v in atom.features if is_variable(v)]
    if not variables:
        return category
    resolved = [resolve(variable, bindings) for variable in variables]
    still_open = [value for value in resolved if is_variable(value)]
    shared = [value for value in dict.fromkeys(still_open) if still_open.count(value) > 1]
    names = {value: f"?{number}" for number, value in enumerate(shared, 1)}
    changes = {
        variable: names.get(value) if is_variable(value) else value
        for variable, value in zip(variables, resolved, strict=True)
    }
    return map_values(category, lambda value: changes.get(value, value))


def filled(atom: Atom, bindings: Bindings) -> Atom:
    """`atom` with `bindings` put in, and without the features that are still open."""
    pairs = [(feature, resolve(value, bindings)) for feature, value in atom.features]
    return atom._replace(features=tuple([pair for pair in pairs if not is_variable(pair[1])]))


def unify(first: Category, second: Category, bindings: Bindings) -> Bindings | None:
    """`bindings`, extended so that the two match. Marks on slashes do not bear on matching."""
    if type(first) is not type(second):
        return None
    if isinstance(first, Atom) and isinstance(second, Atom):
        if first.name != second.name or first.monadic != second.monadic:
            return None
        return unify_features(first.features, second.features, bindings)
    if isinstance(first, Conj):
        return None
    if (
        isinstance(first, Slash)
        and isinstance(second, Slash)
        and first.direction != second.direction
    ):
        return None
    for part, counterpart in zip(parts(first), parts(second), strict=True):
        extended = unify(part, counterpart, bindings)
        if extended is None:
            return None
        bindings = extended
    return bindings


@lru_cache(maxsize=4096)
def _bare(category: Category) -> Category:
    return map_values(category, lambda _: None)


def subsumes(general: Category, specific: Category) -> bool:
    """Whether `general` is `specific` with some features left out."""
    if _bare(general) != _bare(specific):
        return False
    pairs = zip(atoms(general), atoms(specific), strict=True)
    return all(set(vague.features) <= set(exact.features) for vague, exact in pairs)


def levels(category: Category) -> list[Tower]:
    """The towers that `category` is stacked from, outermost first."""
    towers = []
    while isinstance(category, Tower):
        towers.append(category)
        category = category.bottom
    return towers


def bottom(category: Category) -> Category:
    while isinstance(category, Tower):
        category = category.bottom
    return category


def with_bottom(category: Category, new: Category) -> Category:
    for level in reversed(levels(category)):
        new = Tower(level.result, level.scope, new)
    return new


def layout(category: Category, hidden: Container[str]) -> list[Run | Tower]:
    """`category` as a line of text, in which each tower is left for the caller to draw."""
    if isinstance(category, Tower):
        return [category]
    if isinstance(category, Atom):
        values = [v for f, v in category.features if f not in hidden and not is_variable(v)]
        subscript = [Run(",".join(values), script=SUBSCRIPT)] if values else []
        return [Run(category.name, italic=True), *subscript]
    if isinstance(category, Conj):
        return [Run("conj", italic=True)]

    def operand(part: Category) -> list[Run | Tower]:
        inner = layout(part, hidden)
        return inner if isinstance(part, Atom | Conj) else [Run("("), *inner, Run(")")]

    if isinstance(category, Dependent):
        return [*operand(category.needs), Run(" ⊳ "), *operand(category.result)]
    if category.island or category.sealed:
        argument = [Run("⟨"), *layout(category.argument, hidden), Run("⟩")]
    else:
        argument = operand(category.argument)
    return [*operand(category.result), Run(category.direction), *argument]


def show_category(category: Category, hidden: Container[str] = ()) -> str:
    """`category` in the notation of a grammar file, without its variables."""
    text = ""
    for piece in layout(category, hidden):
        if isinstance(piece, Tower):
            result, scope = [
                f"({show_category(part, hidden)})"
                if isinstance(part, Tower)
                else show_category(part, hidden)
                for part in (piece.result, piece.scope)
            ]
            text += f"{result}|{scope} over {show_category(piece.bottom, hidden)}"
        else:
            text += f"[{piece.text}]" if piece.script else piece.text
    return text
