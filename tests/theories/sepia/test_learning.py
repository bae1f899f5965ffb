import random

import scopelab
from scopelab.cli import main
from scopelab.grammar.switches import settings
from scopelab.grammar.tables import Table
from scopelab.library.public import behind
from scopelab.library.training import trained_source


def trained(grammar, rows):
    text = "\n".join(f"{text}\t{value}" for text, value in rows)
    *_, result = behind(grammar).parser.train(
        Table("examples", text), settings(behind(grammar).file.switches, {})
    )
    return scopelab.loads(trained_source(grammar.source, result)), result


def accuracy(grammar, rows):
    return sum(
        [one.value for one in grammar.parse(text).readings[:1]] == [value] for text, value in rows
    ) / len(rows)


def test_training_raises_accuracy_on_examples_that_it_has_not_seen():
    """The table is British, and the grammar's weights are American."""
    dice, dates = random.Random(1), scopelab.load("dates")
    pairs = dice.sample([(d, m) for d in range(1, 13) for m in range(1, 13) if d != m], 40)
    rows = [
        (f"{d}/{m}/{1980 + at}", f"{1980 + at}-{m:02}-{d:02}") for at, (d, m) in enumerate(pairs)
    ]
    better, result = trained(dates, rows[:20])
    assert (accuracy(dates, rows[20:]), accuracy(better, rows[20:])) == (0, 1)
    assert (result.curve[0], result.curve[-1]) == ((0, 0), (1, 1))
    assert better.parse("next Wednesday", {"now": "2008-08-12"}).readings[0].value == "2008-08-20"


def test_genlex_learns_a_missing_word_from_values_alone(numbers):
    better, result = trained(
        numbers, [("twenty tres", 23), ("veinte five", 25), ("two mille", 2000)]
    )
    assert result.statements[0] == "tres := ones : 3"
    assert (
        accuracy(better, [("tres hundred and forty tres", 343), ("veinte tres mille", 23000)]) == 1
    )
    assert numbers.parse("tres").problem.kind == "unknown-word"


def test_the_margin_strengthens_a_parse_that_is_already_right():
    def lead(margin):
        lines = f"theory sepia\nbank := river : 1\nbank := money : 2\nmargin {margin}\n"
        better, _ = trained(scopelab.loads(lines + 'weight 0.05 "root river"'), [("bank", 1)])
        first, second = better.parse("bank").readings
        return first.score - second.score

    assert lead(0) == 0.05
    assert lead(3) >= 3


def test_tied_parses_share_an_update_and_small_weights_are_pruned():
    rivals = "\n".join(f"x := wrong{n} : {n}" for n in range(2, 32))
    grammar = scopelab.loads(f"theory sepia\nx := one : 1\nx := other : 1\n{rivals}")
    weights = {
        line.split('"')[1]: float(line.split()[1])
        for line in trained(grammar, [("x", 1)])[1].statements
    }
    assert weights["root one"] == weights["root other"] == weights["semantics 1"] / 2 > 0
    assert not any("wrong" in name for name in weights)


def test_the_command_writes_a_grammar_that_can_be_trained_again(tmp_path, capsys):
    table, output = tmp_path / "words.csv", tmp_path / "mine.grammar"
    for grammar, rows in (("numbers", "Value,Text\n23,twenty tres"), (output, "forty dos,42")):
        table.write_text(rows)
        assert main(["train", str(grammar), str(table), "-o", str(output)]) == 0
        assert "1 of 1 example" in capsys.readouterr().out
    assert scopelab.load(output).parse("tres hundred and dos").readings[0].value == 302
    assert main(["train", "towers", str(table)]) == 2


def test_a_date_that_a_spreadsheet_respelt_is_shown_beside_the_parse(tmp_path, capsys):
    (tmp_path / "days.csv").write_text("text,value\nMay 1 2008,01.05.2008\n")
    main(["train", "dates", str(tmp_path / "days.csv")])
    assert "gives 2008-05-01, and the table has “01.05.2008”. No parse" in capsys.readouterr().out


def test_training_again_keeps_the_weights_that_it_does_not_change(tmp_path):
    table, output = tmp_path / "days.csv", tmp_path / "british.grammar"
    rounds = (("dates", "3/4/2008,2008-04-03"), (output, "3/4/2008,2008-04-03"))
    for grammar, rows in (*rounds, (output, "5/6/2008,2008-06-05\n1/2/2009,2009-02-01")):
        table.write_text(rows)
        assert main(["train", str(grammar), str(table), "-o", str(output)]) == 0
        assert scopelab.load(output).parse("3/4/2008").readings[0].value == "2008-04-03"
    learnt = output.read_text("utf-8").partition("Learnt by training")[2].splitlines()
    features = [line.partition('"')[2] for line in learnt if line.startswith("weight ")]
    assert len(features) == len(set(features)) > 0
