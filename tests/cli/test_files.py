"""The command loses nobody's file."""

import os
import stat
from pathlib import Path

import pytest

import scopelab
from scopelab.base.saving import replace_file
from tests.cli.command import in_a_shell

FRENCH = "text,value\ndeux,2\ntrois,3\n"
FILES = {
    "m.grammar": "include words.grammar\ninclude towers\n",
    "words.grammar": "noun: haiku\n",
    "n.grammar": "include numbers\nInclude lib/more.grammar\n",
    "lib/more.grammar": "include most.grammar\n",
    "lib/most.grammar": "zilch := number : 0\n",
    "t.csv": FRENCH,
    "world.txt": "sing => {ada}\n",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lib").mkdir()
    for name, text in FILES.items():
        Path(name).write_text(text)


def contents():
    return {one.as_posix(): one.read_text() for one in Path().rglob("*") if one.is_file()}


@pytest.mark.parametrize(
    ("arguments", "role"),
    [
        ("parse m.grammar Ada-sings -o m.grammar", "is the grammar"),
        ("parse m.grammar Ada-sings -o lib/../m.grammar", "is the grammar"),
        ("parse m.grammar Ada-sings -o m.grammar/", "is the grammar"),
        ("parse m.grammar Ada-sings -o nowhere/../m.grammar", "is the grammar"),
        ("train numbers t.csv/ -o t.csv", "is the table"),
        ("parse m.grammar Ada-sings -o words.grammar", "is included"),
        ("parse towers Ada-sings --situation world.txt -o world.txt", "is the situation"),
        ("train numbers t.csv -o t.csv", "is the table"),
        ("train n.grammar t.csv -o lib/most.grammar", "is included"),
    ],
)
def test_an_input_is_not_overwritten(run, arguments, role):
    status, _, error = run(*arguments.split())
    assert (status, contents()) == (2, FILES)
    assert role in error


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_nor_is_it_by_way_of_a_link(run, link):
    link("m.grammar", "other")
    assert run("parse", "m.grammar", "Ada sings", "-o", "other")[0] == 2
    assert Path("m.grammar").read_text() == FILES["m.grammar"]


def test_nor_is_the_file_on_standard_input():
    done = in_a_shell('"$@" < world.txt', "parse", "towers", "-", "-o", "world.txt")
    assert (done.returncode, contents()) == (2, FILES)


@pytest.mark.parametrize(
    "arguments",
    [
        ("parse", "towers", "a student reviews every poem", "--format=svg", "-o", "world.txt"),
        ("train", "numbers", "t.csv", "-o", "world.txt"),
    ],
)
def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(arguments):
    done = in_a_shell('ulimit -f 1; "$@"', *arguments)
    assert (done.returncode, contents()) == (2, FILES)
    assert done.stderr.decode() == "scopelab: cannot write “world.txt”: File too large\n"


def test_so_does_an_interrupt():
    def parts():
        yield b"new"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        replace_file(Path("world.txt"), parts())
    assert contents() == FILES


def test_a_link_and_permissions_survive_a_write(run):
    Path("world.txt").chmod(0o640)
    Path("link").symlink_to("world.txt")
    assert run("parse", "towers", "Ada sings", "--format=nltk", "-o", "link")[0] == 0
    assert (Path("link").is_symlink(), Path("world.txt").read_text()) == (True, "sing(ada)\n")
    assert stat.S_IMODE(Path("world.txt").stat().st_mode) == 0o640


def test_output_to_the_standard_streams_is_appended_and_not_swapped_in():
    arguments = "parse", "towers", "Ada sings", "--format=nltk", "-o", "/dev/stdout"
    assert in_a_shell('"$@" >> world.txt', *arguments).returncode == 0
    assert Path("world.txt").read_text() == FILES["world.txt"] + "sing(ada)\n"


@pytest.mark.parametrize("output", ["n.grammar", "lib/new.grammar", "a/b/new.grammar"])
def test_a_trained_grammar_finds_its_includes_from_any_folder(run, output):
    Path("a/b").mkdir(parents=True)
    assert run("train", "n.grammar", "t.csv", "-o", output)[0] == 0
    Path("lib/most.grammar").write_text("zilch := number : 7\n")
    trained = scopelab.load(output)
    assert [trained.parse(word).readings[0].value for word in ("zilch", "trois")] == [7, 3]


def test_an_include_that_cannot_be_spelt_from_there_is_put_in(run):
    Path("week: 4").mkdir()
    for name in ("n.grammar", "lib"):
        Path(name).rename(f"week: 4/{name}")
    assert run("train", "week: 4/n.grammar", "t.csv", "-o", "new.grammar")[0] == 0
    assert scopelab.load("new.grammar").parse("zilch").readings[0].value == 0


def test_learning_nothing_is_a_failure_unless_there_was_nothing_to_learn(run):
    Path("bad.csv").write_text("text,value\nun deux trois quatre,banana\n")
    status, _, error = run("train", "n.grammar", "bad.csv", "-o", "new.grammar")
    assert (status, Path("new.grammar").exists()) == (1, False)
    assert "Nothing was learnt" in error
    statuses = [run("train", "n.grammar", "t.csv", "-o", "n.grammar")[0] for _ in range(3)]
    assert statuses == [0, 0, 0]
    assert "nothing to learn" in run("train", "n.grammar", "t.csv")[1]


def test_a_grammar_whose_letters_were_guessed_is_not_rewritten(run):
    data = "include numbers\n# числа\n".encode("cp1251")
    Path("n.grammar").write_bytes(data)
    status, _, error = run("train", "n.grammar", "t.csv", "-o", "n.grammar")
    assert (status, Path("n.grammar").read_bytes()) == (2, data)
    assert "save it as UTF-8" in error


@pytest.mark.parametrize(
    "start", [b"PK\x03\x04", b"{\\rtf1\\ansi ", b"\xd0\xcf\x11\xe0", b"%PDF-1"]
)
@pytest.mark.parametrize(
    ("file", "arguments", "advice"),
    [
        ("m.grammar", "check m.grammar", "plain text"),
        ("words.grammar", "check m.grammar", "plain text"),
        ("world.txt", "parse towers Ada --situation world.txt", "plain text"),
        ("t.csv", "train numbers t.csv", "CSV"),
    ],
)
def test_an_office_document_is_told_how_to_be_saved(run, start, file, arguments, advice):
    Path(file).write_bytes(start + b"x" * 3_000_000)
    status, _, error = run(*arguments.split())
    assert status == 2
    assert f"“{file}” is " in error
    assert f"save it as {advice}" in error
