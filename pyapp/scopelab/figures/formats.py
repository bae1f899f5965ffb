"""A figure in whichever format is asked for. Each writer is imported only when it is wanted."""

from scopelab.base.errors import UsageError
from scopelab.base.text import unknown
from scopelab.figures.shapes import Colours, Figure


def written(figure: Figure, format_: str, colours: Colours) -> str:
    if format_ == "svg":
        from scopelab.figures.svg import to_svg

        return to_svg(figure, colours)
    if format_ == "latex":
        from scopelab.figures.latex import to_latex

        return to_latex(figure)
    if format_ != "text":
        raise UsageError(unknown("format", format_, ("text", "svg", "latex")))
    from scopelab.figures.terminal import to_text

    return to_text(figure)
