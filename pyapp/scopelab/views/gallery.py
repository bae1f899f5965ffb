"""The figures that are on the page, by name, so that any of them can be exported."""

from scopelab.base.errors import UsageError
from scopelab.figures.glyphs import Outlines
from scopelab.figures.shapes import Colours, Figure
from scopelab.figures.stepwise import Step, lay_out_steps
from scopelab.figures.svg import drawing_to_svg, to_svg
from scopelab.views.figure import drawn
from scopelab.views.markup import Markup, button, tag

_FORMATS = {"svg": "SVG", "png": "PNG", "latex": "LaTeX"}


class Gallery:
    def __init__(self) -> None:
        self.outlines: Outlines | None = None
        self._figures: dict[str, tuple[Figure | list[Step], Colours]] = {}

    def keep(self, name: str, figure: Figure | list[Step], colours: Colours) -> None:
        self._figures[name] = figure, colours

    def forget(self, name: str) -> None:
        self._figures.pop(name, None)

    def shown(
        self, name: str, figure: Figure, colours: Colours, content: Markup | None = None
    ) -> Markup:
        """A figure with its legend and its own menu. Its label is its `name`, up to any dot."""
        self.keep(name, figure, colours)
        label = name.partition(".")[0].replace("-", " ").capitalize()
        choices = [
            button(text, data_action="export", data_format=format_, data_subject=name)
            for format_, text in _FORMATS.items()
        ]
        menu = tag(
            "details",
            tag("summary", "Save", aria_label=f"Save {label.lower()}"),
            tag("div", *choices),
            class_="menu",
        )
        picture = tag(
            "div",
            content or drawn(figure, colours),
            class_="pieces",
            tabindex=0,
            role="group",
            aria_label=label,
        )
        return tag(
            "div",
            picture,
            tag("div", tag("p", figure.legend, class_="hint"), menu, class_="legend"),
            class_="exhibit",
        )

    def exported(self, name: str, format_: str) -> str:
        """The page makes a PNG from the SVG."""
        if name not in self._figures:
            raise UsageError("There is no such figure to export.")
        figure, colours = self._figures[name]
        if format_ == "latex":
            from scopelab.figures.latex import steps_to_latex, to_latex

            return to_latex(figure) if isinstance(figure, Figure) else steps_to_latex(figure)
        if isinstance(figure, Figure):
            return to_svg(figure, colours, outlines=self.outlines)
        description = f"Steps: {'; '.join([step.figure.description for step in figure])}."
        return drawing_to_svg(lay_out_steps(figure), description, colours, False, self.outlines)
