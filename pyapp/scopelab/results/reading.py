"""One meaning of a sentence, with its fields and its figures."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from scopelab.base.errors import UsageError
from scopelab.base.text import Run, unknown
from scopelab.explain.opacity import opacity_labels
from scopelab.explain.ranking import penalty_table
from scopelab.explain.scope import ScopeTree
from scopelab.figures.formats import written
from scopelab.figures.shapes import Figure, Text, Tree
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic.export import to_nltk
from scopelab.logic.printer import show, typeset
from scopelab.logic.tptp import Symbols, to_tptp
from scopelab.theories.contract import Meaning

if TYPE_CHECKING:
    from scopelab.explain.explanation import Explanation

VIEWS = (
    "derivation",
    "categories",
    "scope",
    "steps",
    "rules",
    "terms",
    "network",
    "penalties",
    "chart",
    "features",
    "bindings",
    "reduction",
    "formula",
    "entailments",
    "drt",
)
_FIELDS = ("formula", "display", "scope", "free", "labels")
_WHERE_THEY_APPLY = ("value", "span", "score", "penalties")


class Reading:
    """One meaning of a sentence. Each field is worked out when it is first asked for."""

    # Its analysis sets these, once the readings are in order.
    _index: int
    _explanation: "Callable[[], Explanation]"
    _symbols: Callable[[], Symbols]

    def __init__(self, meaning: Meaning, sentence: Sentence) -> None:
        self._meaning = meaning
        self._alike = [meaning]
        self._ranking = meaning.ranking
        self._sentence = sentence

    @cached_property
    def formula(self) -> str | None:
        """In NLTK's logic syntax; None if the meaning is not extensional."""
        return to_nltk(self._meaning.formula) if self._meaning.is_extensional() else None

    @cached_property
    def display(self) -> str:
        """The meaning as a textbook prints it."""
        return show(self._meaning.formula)

    @property
    def scope(self) -> list[str]:
        """The phrases that take scope, widest first."""
        return list(self._scope)

    @property
    def free(self) -> list[str]:
        """The pronouns that this reading leaves unbound."""
        return self._meaning.free()

    @property
    def labels(self) -> list[str]:
        """What each pronoun goes back to, and which phrases are *de dicto* or *de re*."""
        return list(self._labels)

    @property
    def score(self) -> float | None:
        """Higher is better. None if the readings are not ranked."""
        return self._ranking and self._ranking.score

    @property
    def penalties(self) -> dict[str, float] | None:
        """By constraint, unweighted."""
        return dict(self._ranking.penalties) if self._ranking and self._ranking.penalties else None

    @cached_property
    def value(self) -> Any:
        """What a program gave, as JSON. None in a theory of formulas."""
        return self._meaning.value()

    @property
    def span(self) -> list[int] | None:
        """Where a search found it: the offsets of its first character and of the one after."""
        return self._meaning.span and list(self._meaning.span)

    @cached_property
    def paraphrase(self) -> str | None:
        """The reading in plain English. None if it is not a statement."""
        return self._explanation().paraphrase(self._index)

    @property
    def entails(self) -> list[int]:
        """The indexes of the other readings that follow from it."""
        return list(self._explanation().fields(self._index)["entails"])

    @property
    def against(self) -> list[dict[str, Any]]:
        """For each reading that does not follow, a situation in which only this one is true."""
        return list(self._explanation().fields(self._index)["against"])

    def as_json(self) -> dict[str, Any]:
        fields = {name: getattr(self, name) for name in (*_FIELDS, *_WHERE_THEY_APPLY)}
        return {name: one for name, one in fields.items() if one is not None or name in _FIELDS}

    def draw(self, view: str = "derivation", format: str = "text", derivation: int = 1) -> str:
        """One of the `VIEWS` of one of its derivations, counting from 1; as text, svg or latex."""
        if view == "formula" and format in ("latex", "nltk", "tptp"):
            return self._exported(format)
        figure = self._figure(view, derivation)
        if figure is None and view == "drt":
            raise UsageError(f"reading {self._index + 1} is not extensional, so it has no boxes")
        if figure is None:
            raise UsageError(f"this theory has no view “{view}”")
        return written(figure, format, self._tree.colours())

    def _exported(self, format: str, symbols: Symbols | None = None) -> str:
        """Without `symbols`, those of its sentence: so all its readings fit in one problem."""
        from scopelab.figures.latex import formula_to_latex

        if format == "latex":
            return formula_to_latex(typeset(self._meaning.formula))
        if self.formula is None:
            reason = f"so {format.upper()} cannot express it"
            raise UsageError(f"reading {self._index + 1} is not extensional, {reason}")
        if format == "nltk":
            return self.formula
        body = to_tptp(self._meaning.formula, symbols or self._symbols())
        return f"fof(reading_{self._index + 1}, axiom, {body})."

    @cached_property
    def _tree(self) -> ScopeTree:
        return ScopeTree(self._meaning.outline(), self._meaning.phrases(), self._sentence)

    @cached_property
    def _scope(self) -> list[str]:
        return self._tree.order()

    @cached_property
    def _labels(self) -> list[str]:
        opacity = opacity_labels(self._meaning.formula, self._tree.phrases, self._sentence)
        return self._meaning.labels() + opacity

    def _work_out_fields(self) -> None:
        """Each is remembered, so writing them later takes next to no time."""
        for name in (*_FIELDS, *_WHERE_THEY_APPLY, "_heading"):
            getattr(self, name)

    @cached_property
    def _heading(self) -> tuple[Run, ...]:
        """The order of scope, or the words that a search found."""
        if self._meaning.span:
            return (Run(" ".join(self._sentence.text[slice(*self._meaning.span)].split()), True),)
        return self._tree.summary()

    @property
    def _count(self) -> int:
        return sum([meaning.count() for meaning in self._alike])

    def _figure(self, view: str, derivation: int = 1) -> Figure | None:
        if view not in VIEWS:
            raise UsageError(unknown("view", view, VIEWS))
        if view == "scope":
            return self._tree.figure()
        if view == "formula":
            return Figure(Tree(Text(typeset(self._meaning.formula))), self.display)
        if view == "entailments":
            return self._explanation().diagram()
        if view == "drt":
            from scopelab.explain.drt import draw_boxes

            return draw_boxes(self._meaning.formula) if self.formula else None
        if view == "penalties":
            return penalty_table(self._ranking) if self._ranking and self.penalties else None
        number = derivation - 1
        for meaning in self._alike:
            if 0 <= number < meaning.count() or not number:
                if view in ("derivation", "categories"):
                    return meaning.derivation(number, meanings=view == "derivation")
                if view == "reduction":
                    from scopelab.explain.steps import draw_reductions

                    return draw_reductions(meaning.unreduced(number)) or meaning.view(
                        "steps", number, self._alike
                    )
                return meaning.view(view, number, self._alike)
            number -= meaning.count()
        raise UsageError(
            f"this reading has no derivation {derivation}, only {self._count or 1} to show"
        )

    def _repr_svg_(self) -> str:
        return self.draw(format="svg")

    def __repr__(self) -> str:
        return f"<Reading {self.display}>"
