"""Every symbol and category that the page draws has a sentence, and no export has any."""

import re
from html.parser import HTMLParser

import pytest

from scopelab.base.text import Run
from scopelab.figures.formats import written
from scopelab.figures.shapes import Table
from scopelab.figures.svg import to_svg
from scopelab.grammar.files import bundled_names
from scopelab.library.loading import load_grammar, load_text
from scopelab.views import readings, workshop
from scopelab.views.figure import drawn
from tests.browser.visitor import further

VIEWS = ("derivation", "scope", "drt", "steps", "reduction")
# Words, numbers, dates, and the punctuation of plain English need no explaining.
PROSE = re.compile(r"(?<=[^\W_])[-'’_.:,](?=[^\W_]|\s|$)|[“”‘’]|[^\W_]|\s|_(?!\w)")
LETTERS_THAT_ARE_SYMBOLS = re.compile("[λιησεΦπ₀-₉]")


class Reader(HTMLParser):
    """Collects the `tips` of some markup by the text that has them, and the text that has none."""

    def __init__(self, markup):
        super().__init__()
        self.tips, self.untipped, self._open = {}, [], [{}]
        self.feed(markup)

    def handle_starttag(self, name, attributes):
        self._open.append(self._open[-1] | dict(attributes))
        if name == "i" or self._open[-1].get("font-style") == "italic":
            self._open[-1]["is-italic"] = True
        if tip := dict(attributes).get("data-tip"):
            self.tips.setdefault(dict(attributes)["data-term"], set()).add(tip)

    def handle_endtag(self, name):
        self._open.pop()

    def handle_data(self, text):
        if "data-tip" not in self._open[-1]:
            self.untipped.append((text, "is-italic" in self._open[-1]))


def unexplained(markup, sentence, is_a_table=False):
    """Symbols with no tip; and in a drawing, capitalised names that are not from the sentence."""
    reader, lacking = Reader(markup), set()
    for text, is_italic in reader.untipped:
        if is_italic and (is_a_table or all(word in sentence for word in text.split())):
            continue
        lacking.update(PROSE.sub("", text), LETTERS_THAT_ARE_SYMBOLS.findall(text))
        if not is_a_table:
            names = re.findall(r"\b[A-Z]\w*", text)
            lacking.update(name for name in names if name.lower() not in sentence.lower())
    for sentences in reader.tips.values():
        assert all(re.fullmatch(r"[A-Z]((?!\. ).)*\.", sentence) for sentence in sentences), (
            sentences
        )
    return lacking - {"Syntax", "Scope", "Function"}  # the titles of autolexical's trees


def lacking_in(name, step):
    grammar, lacking = load_grammar(name), {}
    views = {*VIEWS, *[view.name for view in grammar.theory.views]} - {"features"}
    for example in [each for each in grammar.file.examples if not each.verdict][::step]:
        for reading in grammar.parse(example.text, dict(example.switches), 2).readings:
            shown = {}
            if grammar.theory.has_scope:
                heading = readings.styled(reading.heading, {})
                formula = readings.styled(readings.typeset(reading.meaning.formula), {})
                shown["list"] = heading + formula, True
            for view in views if grammar.theory.has_scope else ["derivation"]:
                if figure := reading.figure(view):
                    is_a_table = isinstance(figure.content, Table)
                    markup = drawn(figure, {}) if is_a_table else to_svg(figure, {}, for_page=True)
                    shown[view] = markup, is_a_table
            for view, (markup, is_a_table) in shown.items():
                for symbol in unexplained(markup, example.text, is_a_table):
                    lacking.setdefault((view, symbol), example.text)
    return lacking


@pytest.mark.parametrize("step", [12, further(1)])
@pytest.mark.parametrize("name", bundled_names())
def test_every_symbol_and_category_of_the_examples_has_one_sentence(name, step):
    assert lacking_in(name, step) == {}


def test_the_sweep_notices_a_symbol_or_category_without_a_tip():
    markup = '<text><tspan data-term="∀" data-tip="All.">∀</tspan><tspan>NP/λ love</tspan></text>'
    assert unexplained(markup, "Ada sings") == {"NP", "/", "λ"}


def tips_of(grammar, sentence, view="derivation"):
    reading = load_grammar(grammar).parse(sentence, {}, 0).readings[-1]
    tips = Reader(to_svg(reading.figure(view), {}, for_page=True)).tips
    return {term: " ".join(sorted(sentences)) for term, sentences in tips.items()}


def test_a_category_is_explained_from_its_structure():
    assert tips_of("towers-paper", "Vincent loves Vincent")["(S\\NP)/NP"] == (
        "Takes a noun phrase (NP) on its right, then a noun phrase (NP) on its left, "
        "and gives a sentence (S)."
    )


def test_lambek_writes_the_argument_of_a_backslash_first():
    assert re.match(r"Takes .*\(N\) on its left.*\(S\)\.$", tips_of("lambek", "Ada sings")["N\\S"])


def test_each_part_of_a_tower_is_told_by_its_place():
    tips = tips_of("towers-paper", "someone loves everyone")
    assert "takes scope over a sentence" in tips["S"]
    assert "foot of the tower, the phrase acts as a noun phrase" in tips["NP"]
    assert tips["↑L"].startswith("Lift Left")
    assert tips[">"].startswith("Forward application")


def test_one_sign_has_the_meaning_of_its_place():
    [reading] = load_grammar("towers").parse("every student is taller than Ada", {}, 1).readings
    assert "greater" in Reader(readings.reading_text(reading)).tips[">"].pop()
    reading = load_grammar("towers").parse("a student reviews every poem", {}, 1).readings[0]
    assert "scope over" in Reader(readings.reading_text(reading)).tips[">"].pop()


def test_a_type_is_explained_from_its_structure():
    tips = tips_of("lf", "Ada reads every poem")
    assert "from a property (⟨e,t⟩) to a truth value" in tips["⟨⟨e,t⟩,t⟩"]
    assert tips["t"].startswith("A trace")


def test_a_proof_has_tips():
    argument = load_grammar("towers").follows(
        "Every student sings or dances. No student dances. Therefore every student sings.", {}, 1
    )
    from scopelab.views.argument import evidence_slots
    from scopelab.views.gallery import Gallery

    markup = "".join(slots["argument"] for slots in evidence_slots(argument, 1, Gallery()) if slots)
    assert {"⊥", "∀", "¬"} <= Reader(markup).tips.keys()


@pytest.mark.parametrize(
    ("grammar", "word", "terms"),
    [
        ("towers-paper", "everyone", {"S|S over NP", "η", "∀", "[ ]", "over"}),
        ("towers-paper", "loves", {"(S\\NP)/NP", "λ"}),
        ("lambek", "sings", {"VP"}),
        ("lf", "sings", {"V", "⟨e,t⟩"}),
        ("ptq", "run", {"IV"}),
    ],
)
def test_the_lexicon_has_tips(grammar, word, terms):
    assert terms <= Reader(workshop.lexicon(load_grammar(grammar), word, "")).tips.keys()


def test_an_abbreviation_is_explained_by_what_it_stands_for():
    text = "theory towers\ncategory Verb := S\\NP\nsings := Verb"
    tips = Reader(workshop.lexicon(load_text(text, "own"), "sings", "")).tips
    assert tips == {"Verb": {"Takes a noun phrase (NP) on its left, and gives a sentence (S)."}}


def test_a_word_or_a_question_mark_is_not_taken_for_a_symbol():
    assert "data-tip" not in readings.styled([Run("holds"), Run("?"), Run("most", True)], {})


def test_a_grammar_s_own_category_stays_text():
    grammar = load_text("theory towers\ncategory X : e\nAda := X\nsings := S\\X", "own")
    figure = grammar.parse("Ada sings", {}, 1).readings[0].figure("derivation")
    tips = Reader(to_svg(figure, {}, for_page=True)).tips
    assert tips["S\\X"] == {"Takes a phrase of category X on its left, and gives a sentence (S)."}


@pytest.mark.parametrize("format_", ["svg", "latex", "text"])
def test_exports_have_no_tips(format_):
    figure = (
        load_grammar("towers-paper").parse("everyone swims", {}, 1).readings[0].figure("derivation")
    )
    assert not re.search("data-t(ip|erm)|noun phrase", written(figure, format_, {}))
