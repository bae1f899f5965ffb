"""Makes the manual from docs/: a page for each chapter, or for scopelab.html one page of them all.

docs/index.md is the table of contents. Its headings name the parts, and the links that begin the
rows of its tables give the chapters' order and short titles.
"""

import re
import sys
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from scopelab.site import tools
from scopelab.site.chapters import THE_PAGE, Binding, Chapter, read_chapter
from scopelab.views.guide import FOLDER
from scopelab.views.markup import Markup, join, tag

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

MARK = b'<html lang="en" class="scopelab-manual">'
_TEMPLATE = Path(__file__).with_name("manual.html")
_HOME = "index"
_APART = Binding(
    address=lambda chapter, section: f"{chapter}.html#{section}".rstrip("#"),
    identifier=lambda _, section: section,
)
# unpack.js turns an address of the first kind into one of this.
_TOGETHER = Binding(
    address=lambda chapter, section: f"#{chapter}/{section}",
    identifier=lambda chapter, section: f"{chapter}/{section}",
)


class Manual:
    def __init__(self, docs: Path, cache: Path) -> None:
        self._docs = docs
        self._markdown = _markdown(cache)
        self._parts = _parts(docs)
        self._titles = {_HOME: "Contents"}
        for chapters in self._parts.values():
            self._titles |= chapters

    @cached_property
    def pages(self) -> dict[str, str]:
        """By their paths in the site. The slots `app` and `icon` are left to be filled."""
        pages = {}
        for name in self._titles:
            chapter = read_chapter(self._docs / f"{name}.md", self._markdown, _APART)
            contents, text = self._contents(_APART, chapter), self._article(chapter, _APART)
            pages[f"{FOLDER}/{name}.html"] = _page(chapter.title, contents, text, _APART)
        return pages

    def as_one_page(self) -> str:
        """The style sheet shows only the chapter that the address points into."""
        articles = []
        for name in self._titles:
            chapter = read_chapter(self._docs / f"{name}.md", self._markdown, _TOGETHER)
            text = self._article(chapter, _TOGETHER)
            articles.append(tag("div", text, id=_TOGETHER.identifier(name, ""), class_="bound"))
        return _page("Manual", self._contents(_TOGETHER), join(articles), _TOGETHER)

    def _contents(self, binding: Binding, current: Chapter | None = None) -> Markup:
        """Every chapter, and the sections of the `current` one."""
        lists = []
        for part, chapters in self._parts.items():
            items = []
            for name, title in chapters.items():
                address = binding.address(name, "")
                if current and current.name == name:
                    link = tag("a", title, href=address, aria_current="page")
                    items.append(tag("li", link, _sections(current)))
                else:
                    items.append(tag("li", tag("a", title, href=address)))
            lists += [tag("p", part), tag("ul", *items)]
        return join(lists)

    def _article(self, chapter: Chapter, binding: Binding) -> Markup:
        names = list(self._titles)
        at = names.index(chapter.name)
        turns = [
            tag("a", f"{word}: {self._titles[names[to]]}", href=binding.address(names[to], ""))
            for word, to in (("Previous", at - 1), ("Next", at + 1))
            if 0 <= to < len(names)
        ]
        return tag("article", chapter.body, tag("p", *turns, class_="turns"))


def _markdown(cache: Path) -> "MarkdownIt":
    if (folder := tools.markdown(cache)) and folder not in sys.path:
        sys.path.insert(0, folder)
    from markdown_it import MarkdownIt

    # The pages have no HTML of their own, and much that looks like it, such as <e,t>.
    return MarkdownIt("commonmark", {"html": False}).enable("table")


def _parts(docs: Path) -> Mapping[str, Mapping[str, str]]:
    """The titles of each part's chapters, by their names. Any that are not listed come last."""
    parts = {}
    for text in (docs / f"{_HOME}.md").read_text("utf-8").split("\n## ")[1:]:
        rows = re.findall(r"^\| \[(.*?)\]\(([\w-]+)\.md\)", text, re.M)
        parts[text.partition("\n")[0]] = {name: title for title, name in rows}
    listed = {_HOME, *[name for chapters in parts.values() for name in chapters]}
    others = sorted({path.stem for path in docs.glob("*.md")} - listed)
    parts["More"] = {name: name.replace("-", " ").capitalize() for name in others}
    return {part: chapters for part, chapters in parts.items() if chapters}


def _sections(chapter: Chapter) -> Markup:
    items = [tag("li", tag("a", title, href=f"#{anchor}")) for anchor, title in chapter.sections]
    return tag("ul", *items) if items else Markup()


def _page(title: str, contents: Markup, text: Markup, binding: Binding) -> str:
    slots = {
        "title": join([title]),
        "the-page": THE_PAGE,
        "home": binding.address(_HOME, ""),
        "contents": contents,
        "text": text,
    }
    template = _TEMPLATE.read_text("utf-8")
    return re.sub(r"\{\{([\w-]+)\}\}", lambda slot: slots.get(slot[1], slot[0]), template)
