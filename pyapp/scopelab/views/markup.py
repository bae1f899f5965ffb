"""Small helpers for writing HTML. Only `Markup` is ever left unescaped."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import TypeAlias

from scopelab.base.symbols import explained
from scopelab.base.text import SUBSCRIPT, SUPERSCRIPT, Run, kept_in_order
from scopelab.figures.shapes import TIGHT, Colours
from scopelab.figures.svg import colour_of, escape, phrase_attributes, with_tip
from scopelab.logic.operators import DETERMINERS

_SCRIPTS = {SUBSCRIPT: "sub", SUPERSCRIPT: "sup"}
_UNBROKEN = (", ", *(f"{name} " for name in DETERMINERS))
_JOINED = re.compile(r"\|\{|-&gt;")  # a browser would break these, as in Scheme's number->string


class Markup(str):
    """Text that is already HTML."""

    __slots__ = ()


# HTML for elements of the page, by their ids.
Slots: TypeAlias = dict[str, Markup]


def join(parts: Iterable[str]) -> Markup:
    return Markup("".join([part if isinstance(part, Markup) else escape(part) for part in parts]))


def tag(name: str, /, *children: str, **attributes: str | int | bool | None) -> Markup:
    """An element. `class_` and `data_x` name `class` and `data-x`; False and None are left out."""
    written = [
        f" {key.rstrip('_').replace('_', '-')}"
        + ("" if value is True else f'="{escape(str(value))}"')
        for key, value in attributes.items()
        if value is not None and value is not False
    ]
    closing = "" if name == "input" else f"</{name}>"
    return Markup(f"<{name}{''.join(written)}>{join(children)}{closing}")


def button(*children: str, **attributes: str | int | bool | None) -> Markup:
    return tag("button", *children, type="button", **attributes)


def table(label: str, header: Iterable[str], rows: Iterable[Markup]) -> Markup:
    head = tag("tr", *[tag("th", name, scope="col") for name in header])
    return tag("table", tag("thead", head), tag("tbody", *rows), aria_label=label)


def coloured(content: Markup, colour: int | None) -> Markup:
    return (
        content if colour is None else Markup(f"<span {phrase_attributes(colour)}>{content}</span>")
    )


def styled(runs: Iterable[Run], colours: Colours) -> Markup:
    groups = [
        (marked, _styled(alike, colours))
        for marked, alike in groupby(kept_in_order(list(runs)), lambda run: run.marked)
    ]
    return join([tag("mark", html, class_="redex") if marked else html for marked, html in groups])


def _styled(runs: Iterable[Run], colours: Colours) -> Markup:
    parts = []
    for colour, alike in groupby(runs, lambda run: colour_of(run.word, colours)):
        inner = [
            with_tip("span", "".join(map(_run, stretch)), tip) for tip, stretch in explained(alike)
        ]
        parts.append(coloured(Markup("".join(inner)), colour))
    return join(parts)


def _run(run: Run) -> str:
    text = _JOINED.sub(r'<span class="joined">\g<0></span>', escape(run.text))
    if run.text in TIGHT:  # a browser would break before a span that begins with a space
        text = text.replace(" ", "\N{NO-BREAK SPACE}")
    # A line may break at a connective, but not among a predicate's arguments.
    if run.text in _UNBROKEN:
        text = f'<span class="joined">{text}</span>'
    if run.italic:
        text = f'<i lang="{escape(run.language)}">{text}</i>' if run.language else f"<i>{text}</i>"
    if element := _SCRIPTS.get(run.script):
        text = f"<{element}>{text}</{element}>"
    return text
