"""NLTK's categories. A feature is a bare name, and `var` stands for any category."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from scopelab.base.scanning import END, LETTER, NAME, Cursor, Scanner
from scopelab.base.text import SUBSCRIPT, Run, unknown
from scopelab.grammar.categories import Atom, Slash
from scopelab.grammar.category_tips import Notation, category_tip, with_tip

ANY_RESTRICTION = "_"
_SCANNER = Scanner(
    {"slash": r"[/\\][.,_]{0,2}", NAME: f"{LETTER}+", **{mark: "\\" + mark for mark in "()[],"}}
)


class Primitive(NamedTuple):
    name: str
    features: tuple[str, ...] = ()


class Variable(NamedTuple):
    """`var`. It is numbered by its entry, so that two entries never share one."""

    entry: int


class Function(NamedTuple):
    """Among the `restrictions`, “,” forbids composition and “.” forbids crossing."""

    result: "Category"
    direction: str
    argument: "Category"
    restrictions: str = ""


Category: TypeAlias = Primitive | Variable | Function
Substitution: TypeAlias = dict[Variable | str, Category | str]


def matched(wanted: Category, offered: Category, is_strict: bool) -> Substitution | None:
    """The substitution under which `offered` will do for `wanted`, or None.

    `offered` may have more features. Unless `is_strict`, slashes match in either direction.
    """
    if isinstance(wanted, Variable):
        return {wanted: offered}
    if isinstance(wanted, Primitive):
        if not isinstance(offered, Primitive) or wanted.name != offered.name:
            return None
        return {} if set(wanted.features) <= set(offered.features) else None
    if not isinstance(offered, Function):
        return {offered: wanted} if isinstance(offered, Variable) else None
    first = matched(wanted.result, offered.result, is_strict)
    if first is None or (is_strict and wanted.direction != offered.direction):
        return None
    if ANY_RESTRICTION in (wanted.restrictions, offered.restrictions):
        restrictions = (
            wanted.restrictions if offered.restrictions == ANY_RESTRICTION else offered.restrictions
        )
        first.setdefault(ANY_RESTRICTION, restrictions)
    elif wanted.restrictions != offered.restrictions:
        return None
    rest = matched(
        substituted(wanted.argument, first), substituted(offered.argument, first), is_strict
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
    """Whether it has no variable, for a category or for a slash's restrictions."""
    if isinstance(category, Function):
        return (
            category.restrictions != ANY_RESTRICTION
            and is_fixed(category.result)
            and is_fixed(category.argument)
        )
    return isinstance(category, Primitive)


def explained_category(category: Category) -> tuple[Run, ...]:
    """As `typeset_category` has it, with what it means."""

    def in_ccg(part: Category) -> Atom | Slash:
        if isinstance(part, Function):
            return Slash(in_ccg(part.result), part.direction, in_ccg(part.argument))
        return Atom(part.name if isinstance(part, Primitive) else "var")

    tip = category_tip(in_ccg(category), Notation(names={"var": "a phrase of any category"}))
    return with_tip(typeset_category(category), tip)


def typeset_category(category: Category, is_part: bool = False) -> tuple[Run, ...]:
    if isinstance(category, Variable):
        return (Run("var"),)
    if isinstance(category, Primitive):
        name = Run(category.name, True)
        if not category.features:
            return (name,)
        return name, Run(",".join(category.features), script=SUBSCRIPT)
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
