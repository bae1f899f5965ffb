"""A ring goes round just the parts of its sum, and a scale keeps the order of its degrees."""

from itertools import combinations

import pytest

from scopelab.explain.models.notation import read_situation
from scopelab.explain.models.scene import Scene
from scopelab.explain.models.typed import Examiner
from scopelab.explain.pictures import draw_scene
from scopelab.explain.vocabulary import Vocabulary
from scopelab.figures.boxes import Label, Path
from scopelab.figures.layout import lay_out
from scopelab.grammar.lexicon import Lexicon
from scopelab.grammar.postulates import Postulates
from tests.figures.test_layout import assert_legible


def picture(text, properties=("something",)):
    situation = Examiner([], Postulates()).with_types(read_situation(text))
    return draw_scene(Scene(situation, properties=properties), Vocabulary([], Lexicon(())))


def labels(figure):
    marks = lay_out(figure).marks
    return {mark.runs[0].text: mark for mark in marks if isinstance(mark, Label)}


def ringed_names(figure):
    """For each ring, the names of one letter inside it."""
    rings = []
    for path in lay_out(figure).marks:
        if isinstance(path, Path) and path.kind == "sum":
            xs, ys = zip(*[(path.x + x, path.y + y) for x, y in path.points], strict=True)
            inside = [
                name
                for name, label in labels(figure).items()
                if len(name) == 1 and min(xs) < label.x < max(xs) and min(ys) < label.y < max(ys)
            ]
            rings.append("".join(sorted(inside)))
    return sorted(rings)


@pytest.mark.parametrize("arrows", ["", "see(a, d), see(d, a), see(b, b), see(a + b, d)"])
def test_any_two_sums_are_rings_round_just_their_parts(arrows):
    sums = [atoms for size in (2, 3) for atoms in combinations("abcd", size)]
    for pair in combinations(sums, 2):
        if not arrows or ("a", "b") in pair:
            facts = [f"congregate({' + '.join(atoms)})" for atoms in pair]
            figure = picture("\n".join(["domain => {a, b, c, d}", *facts, arrows]))
            assert ringed_names(figure) == sorted(map("".join, pair))
            assert_legible(figure)


def test_a_sum_that_no_ring_fits_is_a_card():
    figure = picture("meet => {a + b, b + c, a + c}")
    assert ringed_names(figure) == ["", "ab", "bc"]
    assert "a ⊕ c" in labels(figure)


def test_a_sum_of_which_nothing_is_said_is_not_drawn():
    figure = picture("domain => {a + b}\nmeet(b + c)")
    assert ringed_names(figure) == ["bc"]
    assert "b and c meet together" in figure.legend


def test_a_scale_rises_to_the_right_past_the_standard():
    figure = picture("tall: a > b = c > d\ntall(a)", properties=["tall"])
    middles = {name: label.x + label.width / 2 for name, label in labels(figure).items()}
    assert middles["d"] < middles["b"] < middles["standard"] < middles["a"]
    assert middles["b"] == pytest.approx(middles["c"])
    assert "a > b = c > d" in figure.legend
    assert_legible(figure)


def test_there_is_no_standard_unless_the_plain_adjective_matters_and_fits():
    assert "standard" not in labels(picture("tall: a > b\ntall(a)"))
    assert "standard" not in labels(picture("tall: a > b\ntall(b)", properties=["tall"]))
