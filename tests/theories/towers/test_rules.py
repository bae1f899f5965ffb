"""The paper's figures, and the rules that no bundled sentence needs."""

import pytest

import scopelab
from scopelab.base.text import plain
from scopelab.figures.shapes import steps
from scopelab.library.public import behind


def rules(reading):
    return [plain(step.rule) for step in steps(behind(reading).figure("categories").content)]


def extended(*lines):
    return scopelab.loads("\n".join(["include towers-paper", *lines]))


def displays(analysis):
    return [reading.display for reading in analysis.readings]


def test_figure_1_has_combine_for_surface_scope_and_two_lifts_for_inverse(paper):
    surface, inverse = paper.parse("someone loves everyone").readings
    assert rules(surface) == ["↑L, >", "C, <", "↓"]
    assert rules(inverse) == ["↑L, >", "↑L, ↑R, <", "↓"]


def test_figure_5_lowers_the_indefinite_or_lifts_if_beneath_it(paper):
    narrow, wide = paper.parse("if someone complains, Vincent quits").readings
    assert rules(narrow) == ["↑R, <", "DR, ↓R, >", "<", "DR, >^η"]
    assert rules(wide) == ["↑R, <", "DR, ↑L, >^η", "<", "DR, ↑R, >^η", "↓"]


def test_figure_7_is_derived_only_without_the_normal_form(paper):
    """↑R then ↑L makes a third level that Combine does without."""
    sentence = "someone loves everyone"
    assert paper.parse(sentence).derivations == 2
    assert paper.parse(sentence, {"normal-form": "off"}).derivations > 2


def test_figure_9_resets_a_gapped_clause(paper):
    [reading] = paper.parse("a senator who everyone likes swims").readings
    assert rules(reading)[:3] == [">T", "↑R, >B", "DR, ↑L, >"]


def test_figure_10_lowers_the_result_of_a_determiner(paper):
    linked = paper.parse("a voter in every state protests").readings[1]
    assert rules(linked)[3] == "↓, ↑L, ↑R, >"


def test_delimit_left_makes_an_island_of_a_left_argument():
    grammar = extended(r"surprises := (S\<S>)/NP : λy p. surprise(p, y)")
    [universal] = grammar.parse("everyone quits surprises Vincent").readings
    assert universal.display == "surprise(∀x[quit(x)], vincent)"
    assert rules(universal)[-1] == "DL, ↓L, <"
    assert displays(grammar.parse("someone quits surprises Vincent")) == [
        "surprise(∃x[quit(x)], vincent)",
        "∃x[surprise(quit(x), vincent)]",
    ]


def test_without_the_island_mark_lower_left_is_optional():
    grammar = extended(r"not := S\S : λp. η(¬p)")
    assert set(displays(grammar.parse("everyone quits not"))) == {"¬∀x[quit(x)]", "∀x[¬quit(x)]"}
    assert rules(grammar.parse("Vincent quits not").readings[0]) == ["<", "<^η"]


def test_a_functor_that_wants_a_plain_clause_lifts_a_computation():
    grammar = extended(
        r"truly := S/S : λp. true_of(p = rain)",
        "it snows := S : {⟨snow(x), x⟩ | place(x)}",
    )
    [reading] = grammar.parse("truly it snows").readings
    assert reading.display == "∃x[place(x) ∧ true_of(snow(x) = rain)]"
    assert rules(reading)[0].startswith("↑, ")


@pytest.mark.parametrize(("slash", "parses"), [("\\", True), ("\\.", False), ("\\,", False)])
def test_crossed_composition_shifts_a_heavy_object_unless_the_slash_forbids_it(slash, parses):
    grammar = extended(rf"today := (S\NP){slash}(S\NP) : λp x. p(x) ∧ today(x)")
    analysis = grammar.parse("Vincent likes today everyone")
    assert displays(analysis) == ["∀x[like(vincent, x) ∧ today(vincent)]"] * parses


def test_categories_alone_give_binding_and_crossover():
    grammar = extended(
        "him := (NP▷S)|S over NP : λk x. k(x)",
        "everybody := S|(NP▷S) over NP : λk. η(∀x. k(x, x))",
    )
    assert displays(grammar.parse("everybody likes him")) == ["∀x[like(x, x)]"]
    assert grammar.parse("him likes everybody").problem.kind == "no-parse"
