import pytest

import scopelab
from scopelab.cli import main

STRONG = "some student reviews each poem"


def widest(grammar, sentence, **switches):
    return grammar.parse(sentence, switches).readings[0].scope[0]


def test_weights_and_strengths_are_switches(autolexical):
    assert widest(autolexical, STRONG) == "each poem"
    assert widest(autolexical, STRONG, **{"weight.strength": "0"}) == "some student"
    assert widest(autolexical, STRONG, **{"strength.some": "9"}) == "some student"
    with pytest.raises(scopelab.ScopelabError, match="a number from 0 to 100"):
        autolexical.parse(STRONG, {"strength.some": "nan"})


@pytest.mark.parametrize("name", ["towers", "ptq", "lambek"])
def test_any_theory_can_be_ranked_by_the_same_scoring(name, autolexical):
    grammar = scopelab.load(name)
    assert widest(grammar, STRONG) == "some student"
    assert "score" not in grammar.parse(STRONG).readings[0].as_json()
    ranked = grammar.parse(STRONG, {"rank": "on"}).readings
    for mine, theirs in zip(ranked, autolexical.parse(STRONG).readings, strict=True):
        assert mine.scope == theirs.scope
        assert mine.penalties.items() <= theirs.penalties.items()


def best(name, sentence, **switches):
    if name != "autolexical":
        switches["rank"] = "on"
    return scopelab.load(name).parse(sentence, switches).readings[0]


@pytest.mark.parametrize("name", ["autolexical", "towers", "ptq", "lambek"])
@pytest.mark.parametrize(
    ("sentence", "subject"),
    [
        ("some student reviews no poem", "some student"),
        ("every student reviews no poem", "every student"),
        ("no student reviews each poem", "no student"),
    ],
)
def test_a_negative_quantifier_keeps_its_place(name, sentence, subject):
    assert best(name, sentence).scope[0] == subject


@pytest.mark.parametrize("name", ["autolexical", "towers"])
@pytest.mark.parametrize(
    ("sentence", "subject"),
    [
        ("exactly two students review few poems", "exactly two students"),
        ("some student reviews no fewer than two poems", "some student"),
        # *Every* would gain by passing the subject, if it could take *no* along for nothing.
        ("some teacher sends no student every poem", "some teacher"),
    ],
)
def test_no_object_is_lifted_by_a_negative_word(name, sentence, subject):
    assert best(name, sentence).scope[0] == subject


@pytest.mark.parametrize(
    ("name", "one_clause", "two_clauses"),
    [
        ("towers", "wants to read each book", "wants to try to read each book"),
        (
            "towers",
            "made sure that each tourist swam",
            "made sure that a guide made sure that each tourist swam",
        ),
        ("ptq", "tries to find each unicorn", "wishes to try to find each unicorn"),
        ("autolexical", "thinks each doctor sings", "thinks Mary thinks each doctor sings"),
        ("lambek", "thinks Ada reads each poem", "thinks Ada thinks Bruno reads each poem"),
    ],
)
def test_strength_lifts_a_quantifier_out_of_one_clause_but_not_two(name, one_clause, two_clauses):
    assert best(name, f"a student {one_clause}").scope[0].startswith("each")
    assert best(name, f"a student {two_clauses}").scope[0] == "a student"
    unbounded = best(name, f"a student {two_clauses}", **{"weight.locality": "0"})
    assert unbounded.scope[0].startswith("each")
    assert unbounded.penalties["locality"] == 1


def test_a_grammar_may_give_its_own_strengths():
    grammar = scopelab.loads("include towers\nstrength each := 0")
    assert widest(grammar, STRONG, rank="on") == "some student"


def test_training_learns_from_a_table_and_keeps_the_papers_judgements(tmp_path, capsys):
    """This table has `three` strongest, and would put `some` over `each`."""
    table, output = tmp_path / "mine.csv", tmp_path / "mine.grammar"
    rows = ["My survey;;;", "Second;First;Inverse;Surface", "three;no;9;1", "", "each;some;0;5"]
    table.write_text("\r\n".join(rows), "utf-16")
    assert main(["train", "autolexical", str(table), "-o", str(output)]) == 0
    assert "15 cases of 2 pairs" in capsys.readouterr().out
    trained = scopelab.load(output)
    assert widest(trained, "no student reviews five poems") == "five poems"
    assert widest(trained, "some patient paid each doctor") == "each doctor"
    assert main(["train", str(output), str(table), "-o", str(output)]) == 0
    assert output.read_text("utf-8").count("strength each :=") == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "columns first, second, surface and inverse"),
        ("first,second,surface,inverse\na,each,1,x", "csv:2: expected a whole number"),
        (
            "first,second,surface,inverse\n\na,umpteen,1,1",
            "csv:3: the grammar gives no two scopings",
        ),
        ("first,second,surface,inverse\na,each,1", "csv:2: expected 4 cells"),
    ],
)
def test_a_faulty_table_is_reported_at_its_line(tmp_path, capsys, text, message):
    (tmp_path / "mine.csv").write_text(text)
    assert main(["train", "autolexical", str(tmp_path / "mine.csv")]) == 2
    assert message in capsys.readouterr().err


def test_tallies_may_have_a_spreadsheets_decimal_point(tmp_path, capsys):
    fits = []
    for row in ("a;each;1;9", "a;each;1.0;9,00"):
        (tmp_path / "pairs.csv").write_text(f"first;second;surface;inverse\n{row}")
        assert main(["train", "autolexical", str(tmp_path / "pairs.csv")]) == 0
        fits.append(capsys.readouterr().out)
    assert fits[0] == fits[1]
