"""One meaning of a sentence, with its fields and its figures."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from scopelab.base.errors import UsageError
from scopelab.base.text import Run
from scopelab.explain.attachment import Attachment
from scopelab.explain.hosts import Modifiers
from scopelab.explain.opacity import Placement
from scopelab.explain.ranking import penalty_table
from scopelab.explain.scope import ScopeTree
from scopelab.explain.simplifications import Simplifier, simplifications
from scopelab.figures.formats import written
from scopelab.figures.shapes import Figure, Text, Tree
from scopelab.grammar.tokenizer import Sentence
from scopelab.logic import operators as op
from scopelab.logic.export import to_nltk
from scopelab.logic.printer import show, typeset
from scopelab.logic.sugar import presupposed_and_asserted
from scopelab.logic.terms import Term
from scopelab.logic.tptp import Symbols, to_tptp
from scopelab.results.views import check_view
from scopelab.theories.contract import Meaning

if TYPE_CHECKING:
    from scopelab.results.analysis import SentenceAnalysis

_FIELDS = ("formula", "display", "scope", "free", "labels", "assumes")
_WHERE_THEY_APPLY = ("value", "span", "score", "penalties")


class SentenceReading:
    """One meaning of a sentence. Each field is worked out when it is first asked for.

    `meaning` is the first that the theory gave, and `alike` are all that come to the same formula.
    The public `Reading` documents the fields of the JSON.
    """

    # Its analysis sets these, once the readings are in order.
    analysis: "SentenceAnalysis"
    index: int

    def __init__(self, meaning: Meaning, sentence: Sentence, simplifier: Simplifier) -> None:
        self.meaning = meaning
        self.alike = [meaning]
        self.ranking = meaning.ranking
        self.sentence = simplifier.lexicon.as_read(sentence, meaning.formula)
        self.attachments: tuple[Attachment, ...] = ()
        self._simplifier = simplifier

    @cached_property
    def formula(self) -> str | None:
        return to_nltk(self.meaning.formula) if self.meaning.is_extensional() else None

    @cached_property
    def display(self) -> str:
        return show(self.meaning.formula)

    @property
    def presupposes(self) -> list[str]:
        """What is marked with ∂, as by *only*."""
        return list(map(show, self._presupposed_and_asserted[0]))

    @property
    def asserts(self) -> str:
        presupposed, asserted = self._presupposed_and_asserted
        return show(asserted) if presupposed else self.display

    @cached_property
    def _presupposed_and_asserted(self) -> tuple[list[Term], Term]:
        formula = self.meaning.formula
        has_one = op.PRESUPPOSED in formula.key()
        return presupposed_and_asserted(formula) if has_one else ([], formula)

    @cached_property
    def scope(self) -> list[str]:
        return self.tree.order()

    @property
    def free(self) -> list[str]:
        return self.meaning.free()

    @property
    def labels(self) -> list[str]:
        opacities = self.analysis.opacities[self.index]
        contrasts = self.analysis.contrasts[self.index]
        return [
            *self.meaning.labels(),
            *contrasts,
            *map(str, opacities),
            *map(str, self.attachments),
        ]

    @cached_property
    def marks(self) -> frozenset[str]:
        """Its words, with their classes and features, which trigger `assumes` statements."""
        meaning, simplifier = self.meaning, self._simplifier
        if not simplifier.postulates.assumptions:
            return frozenset()
        if (entries := meaning.entries_used()) is not None:
            return simplifier.marks_of_entries(entries)
        return simplifier.marks_of_formula(meaning.formula, self.sentence, meaning.guesses())

    @property
    def assumes(self) -> list[str]:
        return simplifications(self.marks, self._simplifier.postulates)

    @property
    def score(self) -> float | None:
        return self.ranking and self.ranking.score

    @property
    def penalties(self) -> dict[str, float] | None:
        return dict(self.ranking.penalties) if self.ranking and self.ranking.penalties else None

    @cached_property
    def value(self) -> Any:
        return self.meaning.value()

    @property
    def span(self) -> list[int] | None:
        return self.meaning.span and list(self.meaning.span)

    @cached_property
    def paraphrase(self) -> str | None:
        return self.analysis.explanation.paraphrase(self.index)

    def relations(self) -> dict[str, list[Any]]:
        """The fields that `--explain` adds: which other readings follow, and which do not."""
        return self.analysis.explanation.fields(self.index)

    def as_json(self) -> dict[str, Any]:
        fields = {name: getattr(self, name) for name in (*_FIELDS, *_WHERE_THEY_APPLY)}
        if self.presupposes:
            fields |= {"presupposes": self.presupposes, "asserts": self.asserts}
        return {
            name: value for name, value in fields.items() if value is not None or name in _FIELDS
        }

    def draw(self, view: str = "derivation", format: str = "text", derivation: int = 1) -> str:
        """A view of one of its derivations, counting from 1; as text, svg or latex."""
        if view == "formula" and format in ("latex", "nltk", "tptp"):
            return self.exported(format)
        check_view(view, self.analysis.theory)
        figure = self.figure(view, derivation)
        if figure is None and view == "drt":
            raise UsageError(f"reading {self.index + 1} is not extensional, so it has no boxes")
        if figure is None:
            raise UsageError(f"this theory has no view “{view}”")
        return written(figure, format, self.tree.colours())

    def exported(self, format: str, symbols: Symbols | None = None) -> str:
        """The formula as latex, nltk or tptp.

        Formulas that share their TPTP `symbols` fit in one problem. By default those are the
        readings of this sentence.
        """
        from scopelab.figures.latex import formula_to_latex

        if format == "latex":
            return formula_to_latex(typeset(self.meaning.formula))
        if self.formula is None:
            reason = f"so {format.upper()} cannot express it"
            raise UsageError(f"reading {self.index + 1} is not extensional, {reason}")
        if format == "nltk":
            return self.formula
        body = to_tptp(self.meaning.formula, symbols or self.analysis.symbols)
        return f"fof(reading_{self.index + 1}, axiom, {body})."

    @cached_property
    def tree(self) -> ScopeTree:
        return ScopeTree(self.meaning.outline(), self._phrases, self.sentence)

    @cached_property
    def placement(self) -> Placement:
        return Placement(self.meaning.formula, self._phrases, self._simplifier.postulates)

    @cached_property
    def modifiers(self) -> Modifiers:
        return Modifiers(self.meaning.as_attached(), self._phrases, self.sentence)

    @cached_property
    def _phrases(self) -> Mapping[int, tuple[int, int]]:
        return self.meaning.phrases()

    def work_out_fields(self) -> None:
        """Does the work that needs no other reading, so that writing takes next to no time."""
        for name in ("formula", "display", "scope", "marks", "placement", "value"):
            getattr(self, name)
        _ = self.tree.summary, self.meaning.labels()

    @property
    def heading(self) -> tuple[Run, ...]:
        return self.analysis.headings[self.index].runs

    @property
    def derivation_count(self) -> int:
        return sum([meaning.count() for meaning in self.alike])

    def figure(self, view: str, derivation: int = 1) -> Figure | None:
        """None if the theory has no such view, or this reading has nothing to show in it."""
        if view == "scope":
            return self.tree.figure()
        if view == "formula":
            return Figure(Tree(Text(typeset(self.meaning.formula))), self.display)
        if view == "entailments":
            return self.analysis.explanation.diagram()
        if view == "drt":
            from scopelab.explain.drt import draw_boxes

            return draw_boxes(self.meaning.formula) if self.formula else None
        if view == "penalties":
            return penalty_table(self.ranking) if self.ranking and self.penalties else None
        meaning, number = self._derivation(derivation)
        if view in ("derivation", "categories"):
            return meaning.derivation(number, meanings=view == "derivation")
        if view == "reduction":
            from scopelab.explain.steps import draw_reductions

            return draw_reductions(meaning.unreduced(number)) or self.figure("steps", derivation)
        is_declared = any([declared.name == view for declared in self.analysis.theory.views])
        return meaning.view(view, number, self.alike) if is_declared else None

    def _derivation(self, derivation: int) -> tuple[Meaning, int]:
        """The meaning that has this reading's derivation, and its number from 0 in that meaning."""
        number = derivation - 1
        for meaning in self.alike:
            if 0 <= number < meaning.count() or not number:
                return meaning, number
            number -= meaning.count()
        count = self.derivation_count or 1
        raise UsageError(f"this reading has no derivation {derivation}, only {count} to show")
