"""NLTK's categories. A feature is a bare name, and `var` stands for any category."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from scopelab.base.scanning import END, LETTER, NAME, Cursor, Scanner
from scopelab.base.text import SUBSCRIPT, Run, unknown

ANY_RESTRICTION = "_"
_SCANNER = Scanner(
    {"slash": r"[/\\][.,_]{0,2}", NAME: f"{LETTER}+", **{one: "\\" + one for one in "()[],"}}
)


class Primitive(NamedTuple):
    name: str
    features: tuple[str, ...] = ()


class Variable(NamedTuple):
    """Each entry has one of its own."""

    entry: int


class Function(NamedTuple):
    """Among the `restrictions`, “,” forbids composition and “.” forbids crossing."""

    result: "Category"
    direction: str
    argument: "Category"
    restrictions: str = ""


Category: TypeAlias = Primitive | Variable | Function
Substitution: TypeAlias = dict[Variable | str, Category | str]


def matched(wanted: Category, found: Category, is_strict: bool) -> Substitution | None:
    """`found` may have more features. Unless `is_strict`, slashes match in either direction."""
    if isinstance(wanted, Variable):
        return {wanted: found}
    if isinstance(wanted, Primitive):
        fits = isinstance(found, Primitive) and wanted.name == found.name
        return (
            {}
            if fits and isinstance(found, Primitive) and set(wanted.features) <= set(found.features)
            else None
        )
    if not isinstance(found, Function):
        return {found: wanted} if isinstance(found, Variable) else None
    first = matched(wanted.result, found.result, is_strict)
    if first is None or (is_strict and wanted.direction != found.direction):
        return None
    if ANY_RESTRICTION in (wanted.restrictions, found.restrictions):
        other = wanted.restrictions if found.restrictions == ANY_RESTRICTION else found.restrictions
        first.setdefault(ANY_RESTRICTION, other)
    elif wanted.restrictions != found.restrictions:
        return None
    rest = matched(
        substituted(wanted.argument, first), substituted(found.argument, first), is_strict
    )
    return None if rest is None else rest | first


def substituted(category: Category, values: Substitution) -> Category:
    if not values or isinstance(category, Primitive):
        return category
    if isinstance(category, Variable):
        value = values.get(category, category)
        return category if isinstance(value, str) else value
    result, direction, argument, restrictions = category
    return Function(
        substituted(result, values),
        direction,
        substituted(argument, values),
        str(values.get(restrictions, restrictions)),
    )


def size(category: Category) -> int:
    return size(category.result) + size(category.argument) if isinstance(category, Function) else 1


def is_fixed(category: Category) -> bool:
    if isinstance(category, Function):
        return (
            category.restrictions != ANY_RESTRICTION
            and is_fixed(category.result)
            and is_fixed(category.argument)
        )
    return isinstance(category, Primitive)


def typeset_category(category: Category, is_part: bool = False) -> tuple[Run, ...]:
    if isinstance(category, Variable):
        return (Run("var"),)
    if isinstance(category, Primitive):
        features = Run(",".join(category.features), script=SUBSCRIPT)
        return (Run(category.name, True), *[features] * bool(category.features))
    slash = Run(category.direction + category.restrictions)
    runs = (
        *typeset_category(category.result, True),
        slash,
        *typeset_category(category.argument, True),
    )
    return (Run("("), *runs, Run(")")) if is_part else runs


class CategoryReader(Cursor):
    """`known` has the primitives and the families."""

    def __init__(self, text: str, known: Mapping[str, Category]) -> None:
        super().__init__(_SCANNER.scan(text))
        self._known = known

    def read(self) -> Category:
        category = self._slashed()
        self.expect(END, "a slash or the end of the category")
        return category

    def _slashed(self) -> Category:
        """slashed := simple (slash simple)*"""
        category, slashes = self._simple(), 0
        while slash := self.accept("slash"):
            self.descend()
            slashes += 1
            category = Function(category, slash.text[0], self._simple(), slash.text[1:])
        self.ascend(slashes)
        return category

    def _simple(self) -> Category:
        """simple := '(' slashed ')' | 'var' | name ('[' name, … ']')?"""
        if self.accept("("):
            self.descend()
            category = self._slashed()
            self.ascend()
            self.expect(")", "a slash or “)”")
            return category
        name = self.expect(NAME, "a category")
        features: list[str] = []
        if self.accept("["):
            while not features or self.accept(","):
                features.append(self.expect(NAME, "a feature").text)
            self.expect("]", "“,” or “]”")
        if name.text == "var":
            return Variable(0)
        if name.text not in self._known:
            raise name.error(
                f"{unknown('category', name.text, self._known)} (declare it after “:-”)"
            )
        category = self._known[name.text]
        # NLTK ignores the features on a family.
        return (
            Primitive(name.text, tuple(features)) if category == Primitive(name.text) else category
        )
