import pytest

import scopelab
from scopelab.base import limits
from scopelab.theories import contract

MANY = "most guides sell every tourist a map for few coins"


def test_json_has_the_documented_fields(towers):
    analysis = towers.parse("every student reviews a poem").as_json()
    assert analysis | {"readings": analysis["readings"][:1]} == {
        "input": "every student reviews a poem",
        "grammar": "towers",
        "derivations": 2,
        "complete": True,
        "problem": None,
        "readings": [
            {
                "formula": "all x.(student(x) -> (exists y.(poem(y) & review(x,y))))",
                "display": "∀x[student(x) → ∃y[poem(y) ∧ review(x, y)]]",
                "scope": ["every student", "a poem"],
                "free": [],
                "labels": [],
                "assumes": [],
            }
        ],
    }


@pytest.mark.parametrize(
    ("limit", "count", "complete"), [(5, 5, False), (24, 24, True), (0, 24, True)]
)
def test_the_list_says_when_it_was_cut(towers, limit, count, complete):
    analysis = towers.parse(MANY, limit=limit)
    assert (len(analysis.readings), analysis.complete, analysis.problem) == (count, complete, None)


def test_a_long_sentence_is_refused_by_name(towers):
    problem = towers.parse("Ada " * 201).problem
    assert (problem.kind, problem.message) == (
        "limit",
        "The sentence has 201 words; the limit is 200.",
    )


def test_readings_found_before_the_work_limit_are_kept(towers, monkeypatch):
    keys, key = [], contract.meaning_key
    monkeypatch.setattr(contract, "meaning_key", lambda *args: keys.append(0) or key(*args))
    monkeypatch.setattr(limits, "monotonic", lambda: 0 if len(keys) < 3 else 99)
    result = towers.parse(MANY)
    assert (result.problem.kind, result.complete) == ("limit", False)
    assert 2 <= len(result.readings) < 24


def test_a_notebook_gets_figures_and_escaped_text(towers):
    assert towers.parse("a student reviews every poem")._repr_html_().count("<svg") == 2
    assert "<script" not in towers.parse("<script> sings")._repr_html_()


@pytest.mark.parametrize("name", ["towrs", "missing/file.grammar", "."])
def test_a_grammar_that_cannot_be_opened_raises_our_own_error(name):
    with pytest.raises(scopelab.ScopelabError, match=r"towers|cannot read"):
        scopelab.load(name)


def test_a_view_of_another_theory_is_told_from_a_misspelt_one(towers, ptq):
    [reading] = towers.parse("Ada praises herself").readings
    assert "herself" in reading.draw("bindings")
    with pytest.raises(scopelab.ScopelabError, match="this theory has no view “bindings”"):
        ptq.parse("John walks").readings[0].draw("bindings")
    with pytest.raises(scopelab.ScopelabError, match="unknown view “bindngs”; expected bindings"):
        reading.draw("bindngs")


def test_the_public_classes_show_the_documented_names_and_no_others(towers):
    def names(face):
        return {name for name in dir(face) if not name.startswith("_")}

    analysis, argument = towers.parse("Ada sings"), towers.follows("Ada sings. So Ada sings.")
    [reading], [judged] = analysis.readings, argument.readings
    assert names(towers) == {"name", "title", "theory", "source", "warnings", "parse", "follows"}
    assert names(analysis) == {*analysis.as_json(), "warnings", "guesses", "as_json"}
    assert names(argument) == {*argument.as_json(), "guesses", "as_json"}
    assert names(judged) == {*judged.as_json(), "reason", "as_json", "draw"}
    optional = {"score", "penalties", "value", "span", "paraphrase", "entails", "against"}
    optional |= {"presupposes", "asserts"}
    assert names(reading) == {*reading.as_json(), *optional, "as_json", "draw"}
