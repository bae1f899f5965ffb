"""Draws the manual's pictures. Run it as a module after changing how figures look.

They are kept in docs/pictures/, so that a git host shows them too. Each is a link to the page, and
is the figure that the page shows at that link:

    [![Caption](pictures/seek.svg)](../index.html#grammar=ptq&sentence=John+seeks+a+unicorn)

One that is named like `seek.against.svg` is instead the situation in which that reading is true
and the first of the others is false.
"""

import re
from pathlib import Path
from urllib.parse import parse_qsl

from scopelab.figures.svg import to_svg
from scopelab.library.loading import load_grammar
from scopelab.site.assemble import WEB
from scopelab.site.chapters import THE_PAGE
from scopelab.views.differences import first_rival

_PICTURE = re.compile(rf"\]\((pictures/[\w.-]+)\)\]\({re.escape(THE_PAGE)}#(.*?)\)")
_HOOK = re.compile(r' data-[\w-]+="[^"]*"')  # for the page's scripts, which the manual lacks
# A git host may have a dark background, and cannot recolour a picture. The site hides this.
_PAPER = '<rect class="paper" x="-10" y="-10" width="100%" height="100%" fill="white"/>'


def draw_pictures(docs: Path) -> dict[Path, str]:
    return {
        docs / name: _drawn(name, dict(parse_qsl(link)))
        for page in sorted(docs.glob("*.md"))
        for name, link in _PICTURE.findall(page.read_text("utf-8"))
    }


def _drawn(name: str, link: dict[str, str]) -> str:
    analysis = load_grammar(link["grammar"]).parse(link["sentence"], {}, limit=0)
    chosen = int(link.get("reading", "1")) - 1
    reading = analysis.readings[chosen]
    colours = reading.tree.colours()
    if name.endswith(".against.svg"):
        scene = analysis.explanation.relations.clearest(chosen, first_rival(chosen))
        figure, colours = analysis.explanation.picture(scene) if scene else None, {}
    else:
        derivation = "categories" if link.get("meanings") == "off" else "derivation"
        figure = reading.figure(link.get("view", derivation))
    assert figure, f"{name}: the page shows no such figure"
    return _HOOK.sub("", to_svg(figure, colours)).replace(">", f">{_PAPER}", 1) + "\n"


if __name__ == "__main__":
    for path, picture in draw_pictures(WEB / "docs").items():
        path.write_text(picture, "utf-8")
