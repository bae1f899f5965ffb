"""The manual as it is built. `build.py test` writes dist/ first."""

import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urljoin

import pytest

from scopelab.cli import main
from scopelab.site.assemble import cache_folder
from scopelab.site.manual import MARK, Manual
from scopelab.views import guide
from scopelab.views.request import Request
from scopelab.views.session import Session

ROOT = Path(__file__).parents[2]
DIST = ROOT / "dist"


class Anchors(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.ids, self.links = [], []
        self.feed(html)

    def handle_starttag(self, _, attributes):
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name == "href"]


@pytest.fixture(scope="module")
def pages():
    paths = [DIST / "index.html", *DIST.glob("manual/*.html")]
    return {path.relative_to(DIST).as_posix(): Anchors(path.read_text("utf-8")) for path in paths}


def leads_somewhere(address, pages):
    path, _, anchor = address.partition("#")
    if path.startswith("manual/") and anchor:
        return path in pages and unquote(anchor) in pages[path].ids
    return (DIST / path).is_file()


def test_every_link_in_the_manual_and_the_page_leads_somewhere(pages):
    links = [
        (path, urljoin(path, link))
        for path, page in pages.items()
        for link in page.links
        if not link.startswith("data:")
    ]
    assert len(pages) == 1 + len(list(ROOT.glob("docs/*.md")))
    assert [(path, link) for path, link in links if not leads_somewhere(link, pages)] == []


def test_every_place_that_the_page_can_link_to_is_a_section(pages):
    places = [*guide.TABS.values(), *guide.VIEWS.values(), *guide.OF_A_THEORY.values()]
    places += [place for _, place in guide.TOPICS.values()]
    assert [place for place in places if not leads_somewhere(guide.address(place), pages)] == []


def test_every_tab_and_view_has_a_place():
    page = (ROOT / "index.html").read_text("utf-8")
    assert set(re.findall(r'data-tab="(\w+)"', page)) == set(guide.TABS)
    assert set(re.findall(r'data-view="(\w+)"', page)) == set(guide.VIEWS)


def test_every_link_within_the_one_page_manual_has_just_one_target():
    page = Anchors(Manual(ROOT / "docs", cache_folder()).as_one_page())
    inner = {unquote(link[1:]) for link in page.links if link.startswith("#")}
    assert "towers/reading-a-tower" in inner
    assert [anchor for anchor in inner if page.ids.count(anchor) != 1] == []


@pytest.mark.parametrize(
    ("asked", "slot", "place"),
    [
        ({"sentence": "Ada sing"}, "problem", "problems#ruled-out"),
        ({"sentence": "Ada Bruno"}, "problem", "problems#not-covered"),
        ({"sentence": "every zorble the"}, "problem", "problems#an-unknown-word"),
        ({"sentence": "every zorble sings"}, "guesses", "problems#a-guessed-word"),
        ({"sentence": "Ada " * 201}, "problem", "problems#a-limit-was-reached"),
        ({"sentence": "Ada sing. Therefore Ada sings."}, "problem", "problems#ruled-out"),
        ({"sentence": "Ada sing", "tab": "grammar"}, "result", "problems#ruled-out"),
        ({"grammar": "lf", "sentence": "[Ada"}, "problem", "problems#input-that-cannot-be-read"),
        ({"tab": "grammar", "typed": "theory none"}, "faults", "problems#a-fault-in-a-grammar"),
        ({"tab": "quiz", "answer": "all x.("}, "judgement", "answers#signs"),
        (
            {"tab": "situation", "situation": "a => {"},
            "situation-fault",
            "explanations#writing-a-situation",
        ),
        (
            {"grammar": "numbers", "tab": "train", "round": 1},
            "training",
            "problems#a-table-that-will-not-train",
        ),
        ({"grammar": "lambek"}, "guide-view", "lambek#reading-a-proof-net"),
        ({"grammar": "lambek", "view": "scope"}, "guide-view", "reading#the-scope-tree"),
        ({"grammar": "autolexical", "tab": "train"}, "guide-tab", "autolexical#fitting-strengths"),
    ],
)
def test_an_error_or_a_view_links_to_its_own_section(asked, slot, place):
    slots = Session().answer(Request(**asked))["slots"]
    assert Anchors(slots[slot]).links == [guide.address(place)]


def test_a_chapter_keeps_its_text_as_text_and_gives_repeated_headings_their_own_anchors(tmp_path):
    (tmp_path / "index.md").write_text("# Home")
    (tmp_path / "new.md").write_text("# A <b>\n## *It's* so\n## It's so\n<e,t> {{text}}")
    page = Manual(tmp_path, cache_folder()).pages["manual/new.html"]
    assert Anchors(page).ids == ["a-b", "its-so", "its-so-1"]
    assert "<p>&lt;e,t&gt; {{text}}</p>" in page
    assert "<b>" not in page


def test_a_command_that_is_shown_can_be_opened_on_the_page(pages):
    link = "../index.html#grammar=ptq&sentence=John+seeks+a+unicorn"
    assert link in pages["manual/ptq.html"].links


@pytest.mark.parametrize("name", ["manual/index.html", "manual"])
def test_a_manual_of_someone_elses_stops_the_build_before_it_writes(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    assert main(["site", str(tmp_path)]) == 2
    assert [path.read_text() for path in tmp_path.rglob("*") if path.is_file()] == ["mine"]


@pytest.mark.further
def test_a_new_build_removes_only_its_own_old_chapters(tmp_path):
    shutil.copytree(DIST, tmp_path, dirs_exist_ok=True)
    (tmp_path / "manual" / "dropped.html").write_bytes(MARK)
    (tmp_path / "manual" / "notes.html").write_text("mine")
    assert main(["site", str(tmp_path)]) == 0
    assert not (tmp_path / "manual" / "dropped.html").exists()
    assert (tmp_path / "manual" / "notes.html").read_text() == "mine"
