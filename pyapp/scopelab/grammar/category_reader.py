"""Reads categories: `(S\\NP[num=?n])/<S>`, `S|S over NP`, `conj(NP => NP[num=pl])`."""

from collections.abc import Mapping
from itertools import islice

from scopelab.base.errors import ReadError
from scopelab.base.limits import MAX_NESTING
from scopelab.base.scanning import END, LETTER, NAME, Cursor, Scanner, Token
from scopelab.base.text import unknown
from scopelab.grammar import features
from scopelab.grammar.categories import (
    PRODUCT,
    Atom,
    Category,
    Conj,
    Dependent,
    Slash,
    Tower,
    atoms,
    map_values,
    parts,
)
from scopelab.grammar.features import Declared, Features, as_bindings, is_variable, read_features

_MAX_ATOMS = 400
_SCANNER = Scanner(
    {
        "slash": r"[/\\][.,]{0,2}",
        PRODUCT: "[*·•⊗∙⋅]",
        "▷": r"[▷⊳]|\|>",
        "⇒": "⇒|=>",
        "|": r"\|",
        "⟨": "[⟨〈〈<]",
        "⟩": "[⟩〉〉>]",
        "over": f"over(?!{LETTER})",
        "conj": f"conj(?!{LETTER})",
        "(": r"\(",
        ")": r"\)",
        **features.TOKENS,
    }
)


def read_category(
    text: str, known: Mapping[str, Category], declared: Declared, notation: "type[CategoryReader]"
) -> Category:
    """`known` maps each atom to itself, and each abbreviation to what it stands for."""
    reader = notation(text, known, declared)
    category = reader.whole()
    reader.expect(END, "a slash or the end of the category")
    # Abbreviations can stand for far more than is written.
    if any(islice(atoms(category), _MAX_ATOMS, None)) or _depth(category) > MAX_NESTING:
        limits = f"{_MAX_ATOMS} atoms or {MAX_NESTING} levels"
        raise ReadError(f"this category is over the limit of {limits}", 0, len(text))
    return category


def _depth(category: Category) -> int:
    return max([_depth(part) + 1 for part in parts(category)], default=0)


class CategoryReader(Cursor):
    """The notation of CCG, with the result first."""

    def __init__(self, text: str, known: Mapping[str, Category], declared: Declared) -> None:
        super().__init__(_SCANNER.scan(text))
        self._known = known
        self._declared = declared

    def whole(self) -> Category:
        return self.coordinator() if self.accept("conj") else self.tower()

    def coordinator(self) -> Conj:
        """coordinator := 'conj' (features | '(' slashed ('⇒' slashed)? ')')"""
        if not self.accept("("):
            return Conj(features=read_features(self, self._declared))
        conjunct = self.slashed()
        result = self.slashed() if self.accept("⇒") else conjunct
        closer = self.expect(")", "“=>” or “)”")
        if map_values(conjunct, lambda _: None) != map_values(result, lambda _: None):
            raise closer.error("a coordination can differ from its conjuncts in features only")
        return Conj((conjunct, result))

    def tower(self) -> Category:
        """tower := dependent ('|' dependent 'over' tower)?"""
        result = self.dependent()
        if not self.accept("|"):
            return result
        scope = self.dependent()
        self.expect("over", "“over” and the bottom of the tower")
        return Tower(result, scope, self.nested())

    def nested(self) -> Category:
        self.descend()
        category = self.tower()
        self.ascend()
        return category

    def dependent(self) -> Category:
        """dependent := slashed ('▷' dependent)?"""
        category = self.slashed()
        if self.accept("▷"):
            self.descend()
            category = Dependent(category, self.dependent())
            self.ascend()
        return category

    def slashed(self) -> Category:
        """slashed := simple (slash (simple | '⟨' tower '⟩'))*"""
        category = self.simple()
        slashes = 0
        while slash := self.accept("slash"):
            self.descend()
            slashes += 1
            island = self.accept("⟨") is not None
            argument = self.nested() if island else self.simple()
            if island:
                self.expect("⟩", "“>” to close the island")
            category = Slash(category, slash.text[0], argument, island, slash.text[1:])
        self.ascend(slashes)
        return category

    def simple(self) -> Category:
        """simple := '(' tower ')' | name features"""
        if self.accept("("):
            category = self.nested()
            self.expect(")", "a slash or “)”")
            return category
        if self.next.kind == "⟨":
            raise self.next.error("an island mark belongs on the argument of a slash")
        name = self.expect(NAME, "a category")
        if name.text not in self._known:
            message = unknown("category", name.text, self._known)
            raise name.error(f"{message} (declare it as “category {name.text} : TYPE”)")
        return _with_features(self._known[name.text], read_features(self, self._declared), name)


def _with_features(category: Category, given: Features, name: Token) -> Category:
    """An atom takes the features. In an abbreviation, `[num=sg]` fills the variable `?num`."""
    values = as_bindings(given)
    used = {value for atom in atoms(category) for _, value in atom.features}
    spare = [(feature, value) for feature, value in given if f"?{feature}" not in used]
    category = map_values(
        category, lambda old: values.get(old, f"{old}@{name.start}" if is_variable(old) else old)
    )
    if isinstance(category, Atom):
        return Atom(category.name, tuple(sorted(dict([*category.features, *spare]).items())))
    if spare:
        raise name.error(f"“{name.text}” has no variable ?{spare[0][0]} for this feature to fill")
    return category
