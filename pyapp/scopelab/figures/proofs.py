"""Lays out derivations as CCG papers do: the words on top, and a named line under each step."""

from collections.abc import Container

from scopelab.base.text import plain
from scopelab.figures.boxes import (
    LEAST_TRIANGLE,
    Drawing,
    Label,
    Line,
    Mark,
    Metrics,
    Region,
    Stage,
    lay_out_box,
    lay_out_words,
    triangle,
)
from scopelab.figures.shapes import Proof, Proofs, Text, steps


class _Measured:
    """A step with the least width that it needs. A folded step is drawn like a word."""

    width: float

    def __init__(
        self, proof: Proof, number: int, premises: "list[_Measured]", metrics: Metrics
    ) -> None:
        self.proof = proof
        self.number = number
        self.premises = premises
        self.tiers = [lay_out_box(box, metrics) for box in proof.conclusion]
        self.name = (
            metrics.width(proof.rule) * metrics.small + metrics.snap(metrics.bar / 3)
            if proof.rule
            else 0
        )
        widest = max([tier.width for tier in self.tiers], default=0)
        if premises:
            self.above = sum([premise.width for premise in premises]) + metrics.column * (
                len(premises) - 1
            )
            self.width = max(self.above, widest, self.name + metrics.column)
        else:
            self.words = (
                lay_out_words(proof.words, widest, metrics)
                if proof.premises
                else lay_out_box(Text(proof.words), metrics)
            )
            self.width = max(self.words.width, widest, LEAST_TRIANGLE if proof.premises else 0)


def lay_out_proofs(content: Proofs, metrics: Metrics, folded: Container[int] = ()) -> Drawing:
    """`folded` holds the numbers of the steps whose premises are left out."""
    numbers = {id(step): number for number, step in enumerate(steps(content))}
    leaves: list[_Measured] = []

    def measure(proof: Proof) -> _Measured:
        number = numbers.get(id(proof), -1)
        premises = [] if number in folded else [measure(premise) for premise in proof.premises]
        measured = _Measured(proof, number, premises, metrics)
        if not premises:
            leaves.append(measured)
        return measured

    roots = [measure(proof) for proof in content.proofs]
    page = _Page(leaves, metrics)
    x = height = 0.0
    for root in roots:
        height = max(height, page.place(root, x, root.width))
        x += root.width + metrics.column
    return Drawing(x - metrics.column, height, 0, page.marks)


class _Page:
    def __init__(self, leaves: list[_Measured], metrics: Metrics) -> None:
        self.marks: list[Mark] = []
        self._metrics = metrics
        self._words_height = max(leaf.words.height for leaf in leaves)
        # Across the words, each tier stands on one line, so the towers' bottoms read as in CCG.
        self._tier_heights = [
            max(leaf.tiers[tier].height for leaf in leaves if tier < len(leaf.tiers))
            for tier in range(max(len(leaf.tiers) for leaf in leaves))
        ]

    def place(self, step: _Measured, x: float, width: float) -> float:
        """Draw `step` across `width`, and say how far down it reaches."""
        metrics = self._metrics
        if step.premises:
            top, left = 0.0, x
            spare = metrics.snap((width - step.above) / len(step.premises))
            for premise in step.premises:
                top = max(top, self.place(premise, left, premise.width + spare))
                left += premise.width + spare + metrics.column
            heights = [tier.height for tier in step.tiers]
            self.marks.append(Stage(step.number + 1))
            y = self._line(step, x, top, width)
        else:
            self.marks.append(Stage(0))
            foot = self._words_height
            top, y, heights = foot - step.words.height, foot + metrics.step, self._tier_heights
            self._centre(step.words, x, top, width)
            if step.proof.premises:
                base = max(step.words.width, LEAST_TRIANGLE)
                self.marks += triangle(x + width / 2, foot + 2, base, 3 - metrics.step)
            else:
                self.marks.append(Line(x, foot + metrics.step / 2, width, 0, "step"))
        for index, tier in enumerate(step.tiers):
            y += heights[index] + (metrics.tier if index else 0)
            self._centre(tier, x, y - tier.height, width)
        if step.number >= 0:
            name = f"{plain(step.proof.words)}: {plain(step.proof.rule)}"
            if not step.premises:
                x, width = x + (width - step.width) / 2, step.width
            self.marks.append(Region(x, top, width, y - top, step.number, name, not step.premises))
        return y

    def _line(self, step: _Measured, x: float, y: float, width: float) -> float:
        metrics = self._metrics
        if not step.proof.lined:
            return y + metrics.tier
        middle = y + metrics.step / 2
        self.marks.append(Line(x, middle, width - step.name, 0, "step"))
        name_width = metrics.width(step.proof.rule) * metrics.small
        self.marks.append(
            Label(x + width - name_width, middle, name_width, step.proof.rule, metrics.small)
        )
        return y + metrics.step

    def _centre(self, drawing: Drawing, x: float, y: float, width: float) -> None:
        self.marks += drawing.at(x + self._metrics.snap((width - drawing.width) / 2), y)
