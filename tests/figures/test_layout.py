from itertools import product
from xml.etree import ElementTree

import pytest

import scopelab
from scopelab.base.text import Run
from scopelab.figures.boxes import Label, Line, lay_out_box
from scopelab.figures.font import SIZE
from scopelab.figures.layout import METRICS, lay_out
from scopelab.figures.shapes import Arcs, Link, Text
from scopelab.figures.terminal import one_line
from scopelab.grammar.files import bundled_names
from scopelab.library.public import behind
from scopelab.results.views import every_view

SLACK = 0.01


def example_readings(name):
    grammar = scopelab.load(name)
    for example in behind(grammar).file.examples:
        readings = grammar.parse(example.text, dict(example.switches), limit=4).readings
        yield from dict.fromkeys(readings[:1] + readings[-1:])


def extent(mark):
    if isinstance(mark, Label):
        half = SIZE * mark.scale / 2
        return mark.x, mark.y - half, mark.x + mark.width, mark.y + half
    return mark.x, mark.y, mark.x + mark.across, mark.y + mark.down


def overlap(one, other):
    return all(one[a] + SLACK < other[a + 2] and other[a] + SLACK < one[a + 2] for a in (0, 1))


@pytest.mark.parametrize("name", bundled_names())
def test_no_text_overlaps_text_or_a_rule_or_leaves_the_figure(name):
    for reading, view in product(example_readings(name), every_view()):
        if (figure := behind(reading).figure(view)) is None:
            continue
        assert_legible(figure)


def test_situations_are_legible_in_columns_in_a_circle_and_in_rows(towers):
    for sentence in (
        "every old student reviews a poem",
        "someone loves everyone",
        "a guide sends Ada every map",
        "every critic who sings admires a student in a city",
    ):
        explanation = behind(towers.parse(sentence)).explanation
        for pair in ((0, 1), (1, 0)):
            relations = explanation.relations
            for scene in filter(None, (relations.verdict(*pair).scene, relations.clearest(*pair))):
                assert_legible(explanation.picture(scene))


def has_an_overlap(labels, rules):
    """Of a label with a label or a rule. From the top down, so only neighbours are compared."""
    boxes = [(box, True) for box in labels] + [(box, False) for box in rules]
    reaching = []
    for box, is_label in sorted(boxes, key=lambda pair: pair[0][1]):
        reaching = [pair for pair in reaching if pair[0][3] > box[1]]
        if any(overlap(box, above) for above, is_text in reaching if is_label or is_text):
            return True
        reaching.append((box, is_label))
    return False


def test_an_overlap_is_seen():
    assert has_an_overlap([(0, 0, 4, 4), (9, 1, 12, 2), (3, 3, 6, 6)], [])
    assert has_an_overlap([(0, 0, 4, 4)], [(0, 2, 9, 2)])
    assert not has_an_overlap([(0, 0, 4, 4)], [(0, 5, 9, 5), (3, 4, 3, 9)])


def assert_legible(figure):
    drawing = lay_out(figure)
    labels = [extent(mark) for mark in drawing.marks if isinstance(mark, Label) and mark.width]
    rules = [extent(m) for m in drawing.marks if isinstance(m, Line) and not (m.across and m.down)]
    assert labels
    assert not has_an_overlap(labels, rules), figure.description
    for left, top, right, bottom in labels:
        assert min(left, top, drawing.width - right, drawing.height - bottom) > -SLACK


def test_an_arc_to_a_phrase_brackets_all_its_words():
    words = ["Ada", "sings", "loudly", "so", "does", "Bruno"]
    arcs = Arcs(
        tuple([Text((Run(word),)) for word in words]), (Link(4, 1, (), "trip", range(1, 3)),)
    )
    *labels, _, bracket = lay_out_box(arcs, METRICS).marks
    right = bracket.x + bracket.points[-1][0]
    assert [label.runs[0].text for label in labels if bracket.x < label.x < right] == words[1:3]
    assert one_line(arcs) == "does–sings loudly"


def test_folding_a_step_leaves_out_its_premises(towers):
    figure = behind(towers.parse("a student reviews every poem").readings[0]).figure("derivation")
    assert lay_out(figure, folded={0}).width < lay_out(figure).width


def test_a_tower_is_stacked_in_the_terminal(paper):
    assert paper.parse("everyone swims").readings[0].draw("categories").splitlines()[:5] == [
        "everyone   swims",
        "════════   ═════",
        " S │ S",
        " ─────",
        "  NP       S\\NP",
    ]


def test_a_scope_tree_follows_the_reading(towers):
    inverse = towers.parse("a student reviews every poem").readings[1]
    assert inverse.draw("scope").splitlines() == [
        "every poem ∀y",
        "├┄ poem(y)",
        "└─ a student ∃x",
        "   ├┄ student(x)",
        "   └─ review(x, y)",
    ]


def test_words_stay_text_in_svg_and_latex():
    word = r"<b>&amp%\input{x}$_^~#"
    grammar = scopelab.loads(f"theory towers\n{word} = odd := S".replace("#", "#x"))
    [reading] = grammar.parse(word + "x").readings
    assert word in "".join(ElementTree.fromstring(reading.draw(format="svg")).itertext())
    latex = reading.draw(format="latex")
    assert r"\input" not in latex
    assert all(escaped in latex for escaped in (r"\&", r"\%", r"\$", r"\_", r"\#"))
