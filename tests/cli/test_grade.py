import csv
import json

import pytest

from scopelab.exercises.handins import read_handin, write_handin
from scopelab.exercises.loading import required_set
from scopelab.library.loading import load_grammar
from tests.calculator.sample import PATH


def handin(folder, name, answers, **fields):
    path = folder / name
    path.write_text(json.dumps({"format": 1, "student": "Ada", "answers": answers} | fields))
    return path


def table(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_answers_are_judged_afresh(run, tmp_path):
    answers = {"1": "<e,et>", "2": "et", "5": "Ax[cat(x) -> purr(x)]", "8": "snore(tom)", "9": " "}
    path = handin(tmp_path, "a.json", answers, points=60, items=[{"item": 2, "right": True}])
    status, out, errors = run("grade", PATH, path, "--json")
    result = json.loads(out)
    assert (status, errors, result["points"], result["of"]) == (0, "", 12.5, 60)
    marks = {item["item"]: item["right"] for item in result["items"]}
    assert marks == dict.fromkeys(range(1, 10)) | {1: True, 2: False, 5: True}
    assert run("grade", PATH, path)[1].startswith("Ada: 12.5 of 60; wrong: 2; for a teacher: 8;")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b'{"format": 1, "answers": {"1": "e', "cut short"),
        (b'{"format": 2, "answers": {}}', "newer Scopelab"),
        (b'{"format": true, "answers": {}}', "does not say"),
        (b'{"format": 1, "answers": ["e"]}', "no “answers”"),
        (b'{"format": 1, "answers": {"1": "e", "1": "t"}}', "twice"),
        (b"[" * 100_000, "too deeply"),
        (b"[1]", "not an object"),
        (b"%PDF-1.7", "a PDF"),
        (b"\xac\xed\x00\x05", "Lambda Calculator"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_and_does_not_stop_the_rest(run, tmp_path, data, cause):
    (tmp_path / "a.json").write_bytes(data)
    (tmp_path / ".DS_Store").write_bytes(b"\0")
    handin(tmp_path, "b.json", {"1": "<e,et>"})
    status, out, errors = run("grade", PATH, tmp_path, "--json", "-o", tmp_path / "marks.csv")
    assert (status, json.loads(out)["points"], errors.count("\n")) == (2, 2.5, 1)
    assert "a.json" in errors
    bad, good = table(tmp_path / "marks.csv")
    assert (cause in errors, cause in bad["notes"], good["points"]) == (True, True, "2.5")


def test_a_students_text_stays_text(run, tmp_path):
    answers = {"1": '"e",\nt', "2": " @SUM(A1)", "3": "x;=1+1", "4": "\ud800\0"}
    path = handin(tmp_path, "a.json", answers, student="=1+1\x1b[2J\nBo: 60 of 60")
    _, out, _ = run("grade", PATH, path, "-o", tmp_path / "marks.csv")
    [row] = table(tmp_path / "marks.csv")
    assert row["student"].startswith("'=1+1")
    cells = [row[f"answer {number}"] for number in (1, 2, 3, 4)]
    assert cells == ['"e",\nt', "' @SUM(A1)", "x;'=1+1", "\ufffd\ufffd"]
    assert (out.count("\n"), "\x1b" in out) == (1, False)


def test_a_handin_for_another_set_is_noticed(run, tmp_path):
    status, _, errors = run("grade", PATH, handin(tmp_path, "a.json", {"12": "e"}, set="Week 9"))
    assert (status, "another set, “Week 9”" in errors, "no item 12" in errors) == (0, True, True)


def test_the_table_never_replaces_a_handin(run, tmp_path):
    path = handin(tmp_path, "a.json", {})
    before = path.read_bytes()
    assert run("grade", PATH, tmp_path, "-o", path)[0] == 2
    assert path.read_bytes() == before


def test_an_answer_past_the_limits_costs_only_its_own_points(run, tmp_path):
    answers = {"1": "<e,et>", "2": "<" * 5_000, "5": "~" * 4_000 + "p", "6": "p & " * 10_000}
    answers["7"] = " & ".join(["p"] * 1_200)
    result = json.loads(run("grade", PATH, handin(tmp_path, "a.json", answers), "--json")[1])
    assert result["points"] == 2.5
    assert all("limit" in result["items"][int(number) - 1]["reason"] for number in "2567")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_handin_reads_back(encoding):
    text = write_handin(
        required_set(load_grammar(PATH)),
        "Zoë",
        {5: {"answer": "∀x", "node-0": "cat"}, 6: {"a": ""}},
    )
    read = read_handin(text.encode(encoding), "z.json")
    assert read[:4] == ("Zoë", {5: "∀x"}, {5: {"node-0": "cat"}}, "Problems for the tests")


def test_check_lists_the_answers_of_a_calculator_file(run, tmp_path):
    status, out, _ = run("check", PATH)
    assert (status, "(∀x.[cat(x) → purr(x)])" in out, "Type mismatch" in out) == (0, True, True)
    (tmp_path / "set.txt").write_text("Title\nexercise semantic types\nP(P)")
    status, out, errors = run("check", tmp_path / "set.txt")
    assert (status, out[:4], "set.txt:3:" in errors) == (1, "FAIL", True)


def test_one_damaged_byte_spoils_only_its_own_answer():
    data = '{"format": 1.0, "student": "A", "answers": {"1": "∀x", "2": "?"}}'.encode()
    read = read_handin(data.replace(b"?", b"\xe9"), "a.json")
    assert (read.answers, len(read.notes)) == ({1: "∀x", 2: "\ufffd"}, 1)
