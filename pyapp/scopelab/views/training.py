"""Training on the page, one round for each request, so that it can be watched and stopped."""

from collections.abc import Iterator, Mapping
from typing import Any

from scopelab.base.errors import ScopelabError
from scopelab.base.text import Run, signed
from scopelab.figures.layout import METRICS
from scopelab.figures.plots import lay_out_plot
from scopelab.figures.shapes import Bar, Figure, Table, Text
from scopelab.figures.svg import drawing_to_svg
from scopelab.grammar import tables
from scopelab.grammar.switches import settings
from scopelab.library.loading import LoadedGrammar
from scopelab.library.training import NOTHING_LEARNT, trained_source
from scopelab.theories.contract import Training
from scopelab.views import guide
from scopelab.views.figure import drawn
from scopelab.views.markup import Markup, button, join, tag
from scopelab.views.request import Request


class Trainer:
    def __init__(self) -> None:
        self._rounds: Iterator[Training] = iter(())

    def answer(
        self,
        grammar: LoadedGrammar,
        switches: Mapping[str, str],
        request: Request,
        answer: dict[str, Any],
    ) -> str:
        """Run one round. After the last, return the text of the trained grammar."""
        try:
            # A new worker starts again from the first round.
            result = next(self._rounds, None) if request.round > 1 else None
            if result is None:
                chosen = settings(grammar.file.switches, switches)
                self._rounds = grammar.parser.train(tables.Table("examples", request.table), chosen)
                result = next(self._rounds)
        except ScopelabError as error:
            answer["slots"]["training"] = tag(
                "p", str(error), " ", guide.link("table"), class_="notice"
            )
            return ""
        answer["slots"]["training"] = progress(result)
        if not result.is_done:
            answer["round"] = request.round + 1
        has_learnt = result.is_done and not result.is_futile
        return trained_source(grammar.source, result) if has_learnt else ""


def progress(result: Training) -> Markup:
    parts = [tag("p", line) for line in result.report]
    if result.is_futile:
        parts.append(tag("p", NOTHING_LEARNT, class_="notice"))
    elif result.is_done:
        saved = "What was learnt is now a part of the grammar, and of its link. "
        parts.append(
            tag(
                "p",
                saved,
                button("Download the grammar", data_action="export", data_format="grammar"),
            )
        )
    else:
        parts.append(
            tag("p", tag("progress", aria_label="Training"), f" Round {len(result.curve)}")
        )
    figures: dict[str, Markup] = {}
    if result.curve:
        names = ("examples learnt from", "examples held out")
        series = list(zip(names, zip(*result.curve, strict=True), strict=False))
        descriptions = [
            f"{name}: {', '.join(f'{accuracy:.0%}' for accuracy in values)}"
            for name, values in series
        ]
        drawing = lay_out_plot(series, "rounds of training", METRICS)
        plot = drawing_to_svg(
            drawing, f"Accuracy by round, on {'; on '.join(descriptions)}", {}, True
        )
        figures["Accuracy"] = Markup(plot)
    if result.heaviest:
        weights = [0, *[weight for _, weight in result.heaviest]]
        full = max(weights) - min(weights)
        zero = -min(weights) / full
        rows = [
            (Text((Run(name),)), Text((Run(signed(weight)),)), Bar(weight / full, zero))
            for name, weight in result.heaviest
        ]
        table = Table(("Heaviest features learnt", "Weight", "In proportion"), tuple(rows))
        figures["Features"] = drawn(Figure(table, "Heaviest features"), {})
    panes = [
        tag("div", figure, tabindex="0", role="group", aria_label=name)
        for name, figure in figures.items()
    ]
    return join([*parts, tag("div", *panes, class_="side-by-side")])
