import random

import pytest

import scopelab
from scopelab.grammar.files import BUNDLED, bundled_names
from scopelab.library.public import behind
from tests.rounds import sample


def faults(text):
    with pytest.raises(scopelab.GrammarError) as caught:
        scopelab.loads(text)
    return caught.value.diagnostics


@pytest.mark.parametrize(
    ("line", "culprit", "message"),
    [
        (r"sings := S\MP", "MP", "unknown category “MP”"),
        (r"sings := S\NP[num=sg]", "num", "unknown feature"),
        (r"sings := S\NP : λx y. sing(x)", "λx y. sing(x)", "found a function"),
        (r"sings := S\NP : λx. x", "x", "expected a clause"),
        (r"sings := S\NP : λx. sing(y)", "y", "not bound"),
        ("loop := NP : (λx. x(x))(λx. x(x))", "x", "expected type"),
        ("noun: poem", "noun", "unknown class"),
        ("include nowhere", "nowhere", "unknown bundled grammar"),
        ("include secrets.txt", "secrets.txt", "bundled grammars only"),
        ("exmaple Ada sings", "exmaple", "such as “example”"),
        ("example Ada sings => 2 or 3", "2 or 3", "number of readings"),
        ("scopelab 2", "2", "newer Scopelab"),
    ],
)
def test_a_fault_is_named_and_placed(line, culprit, message):
    [fault] = faults(f"theory towers\n{line}")
    assert message in fault.message
    assert fault.line == 2
    assert line[fault.column - 1 :][: fault.length] in (culprit, line.partition(" : ")[2])


def test_all_faults_are_told_at_once_with_carets():
    found = faults("theory towers\nAda := XP\nBruno := NP\nCleo := NP : λx. x")
    assert [fault.line for fault in found] == [2, 4]
    assert str(found[0]).splitlines()[1:] == ["    Ada := XP", "           ^^"]


def test_a_repeated_entry_is_only_a_warning():
    [warning] = scopelab.loads("theory towers\nAda := NP\nAda := NP").warnings
    assert (warning.severity, warning.line) == ("warning", 3)


def test_a_circular_include_is_reported(tmp_path):
    (tmp_path / "a.grammar").write_text("theory towers\ninclude b.grammar")
    (tmp_path / "b.grammar").write_text("include a.grammar")
    with pytest.raises(scopelab.GrammarError, match=r"b\.grammar:1:9: error: circular"):
        scopelab.load(tmp_path / "a.grammar")


def test_a_huge_grammar_is_refused():
    with pytest.raises(scopelab.ScopelabError, match="2 MB"):
        scopelab.loads("theory towers\n" + "# x\n" * 600_000)


@pytest.mark.parametrize("name", ["towers-paper", *sample(bundled_names())])
def test_a_damaged_grammar_loads_or_raises_our_own_error(name):
    text = (BUNDLED / f"{name}.grammar").read_text("utf-8")
    dice, refused = random.Random(3), 0
    for _ in range(12):
        at = dice.randrange(len(text))
        extra = dice.choice(["", *"()[]{}<>|/\\:=,.?$λ∀η⊸\n ", " over ", " := "])
        damaged = text[:at] + extra + text[at + dice.randrange(4) :]
        try:
            grammar = scopelab.loads(damaged)
        except scopelab.ScopelabError:
            refused += 1
            continue
        for example in behind(grammar).file.examples[:3]:
            for reading in grammar.parse(example.text, limit=2).as_json()["readings"]:
                assert reading["display"]
    assert 0 < refused < 12
