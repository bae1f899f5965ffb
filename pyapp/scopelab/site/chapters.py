"""Turns one page of docs/ into HTML.

The pages are plain Markdown, which a git host shows as it is. Four things get more here.

    [the rules](towers.md#rules)          leads to that chapter, wherever it has been put
    [![Caption](pictures/a.svg)](LINK)    is a figure, drawn in the page's fonts and colours
    ```grammar                            gets a link that opens it on the page
    $ scopelab parse towers "Ada sings"   likewise
"""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from scopelab.figures.svg import escape
from scopelab.grammar.edits import pack
from scopelab.grammar.files import OWN
from scopelab.library.links import fragment
from scopelab.views.markup import Markup, tag

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

THE_PAGE = "../index.html"
_TO_A_CHAPTER = re.compile(r"(?:([\w-]+)\.md)?(?:#(.*))?")
_COMMAND = re.compile(r'\$ scopelab (?:parse|follows) (?P<grammar>[\w-]+) "(?P<sentence>[^"]*)"')
# What may be wider than the window scrolls, and so the keyboard must be able to reach it.
_WIDE = '<div class="wide" tabindex="0">'


class Binding(NamedTuple):
    """How chapters are put together. Both functions take a chapter's name and a section's."""

    address: Callable[[str, str], str]
    identifier: Callable[[str, str], str]


class Chapter(NamedTuple):
    name: str
    title: str
    sections: list[tuple[str, str]]  # the anchor and the title of each
    body: Markup


def read_chapter(path: Path, markdown: "MarkdownIt", binding: Binding) -> Chapter:
    name, tokens = path.stem, markdown.parse(path.read_text("utf-8"))
    title, sections, anchors = name, [], list[str]()
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            words = _plain_text(tokens[at + 1])
            anchor = _anchor(words, anchors)
            anchors.append(anchor)
            token.attrs["id"] = binding.identifier(name, anchor)
            if token.tag == "h1":
                title = words
            elif token.tag == "h2":
                sections.append((anchor, words))
        elif token.type == "inline":
            children = token.children or []
            for child in children:
                if child.type == "link_open":
                    child.attrs["href"] = _address(str(child.attrs["href"]), name, binding)
                elif child.type == "code_inline":
                    child.type, child.content = "html_inline", _code(child.content)
            if [child.type for child in children] == ["link_open", "image", "link_close"]:
                tokens[at - 1].hidden = tokens[at + 1].hidden = True
                token.type, token.content = "html_block", _figure(children, path.parent, markdown)
        elif token.type in ("fence", "code_block"):
            token.type, token.content = "html_block", _listing(token)
    body = markdown.renderer.render(tokens, markdown.options, {})
    body = body.replace("<table>", f"{_WIDE}<table>").replace("</table>", "</table></div>")
    return Chapter(name, title, sections, Markup(body))


def _plain_text(inline: "Token") -> str:
    return "".join(child.content for child in inline.children or ())


def _anchor(heading: str, taken: Sequence[str]) -> str:
    """The one that git hosts give it, so that a link works in both places."""
    anchor = first = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
    repeats = 0
    while anchor in taken:
        repeats += 1
        anchor = f"{first}-{repeats}"
    return anchor


def _address(target: str, chapter: str, binding: Binding) -> str:
    place = _TO_A_CHAPTER.fullmatch(target)
    return binding.address(place[1] or chapter, place[2] or "") if place else target


def _figure(parts: Sequence["Token"], folder: Path, markdown: "MarkdownIt") -> Markup:
    link, image, _ = parts
    drawing = (folder / str(image.attrs["src"])).read_text("utf-8")
    words = Markup(markdown.renderInline(image.content))
    caption = tag("figcaption", words, " ", _opener(str(link.attrs["href"]), "example"))
    return tag("figure", Markup(f"{_WIDE}{drawing}</div>"), caption)


def _listing(block: "Token") -> str:
    listing = f'<pre tabindex="0">{_code(block.content)}</pre>\n'
    if block.info == "grammar":
        what, link = "grammar", {"grammar": OWN, "tab": "grammar", "edit": pack("", block.content)}
    elif command := _COMMAND.match(block.content):
        what, link = "example", command.groupdict()
    else:
        return listing
    return listing + tag("p", _opener(THE_PAGE + fragment(link), what), class_="under")


def _code(text: str) -> str:
    """In a typewriter face, ⊸ could be taken for →."""
    return "<code>" + escape(text).replace("⊸", '<span class="lollipop">⊸</span>') + "</code>"


def _opener(address: str, what: str) -> Markup:
    return tag("a", f"Open this {what}", href=address)
