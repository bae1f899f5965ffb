import doctest
import re
import shlex
from pathlib import Path
from textwrap import dedent

import pytest

import scopelab
from scopelab.cli import main
from scopelab.library.checking import run_examples

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXT = "\n".join(page.read_text("utf-8") for page in PAGES)


def test_the_python_example_runs():
    path = str(ROOT / "docs" / "interface.md")
    failed, attempted = doctest.testfile(path, module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


@pytest.mark.parametrize(
    ("command", "output"), re.findall(r"^    \$ scopelab (.*)\n((?:    [^$].*\n|\n)+)", TEXT, re.M)
)
def test_commands_print_what_is_shown(command, output, capsys):
    main(shlex.split(command))
    assert capsys.readouterr().out.strip() == dedent(output).strip()


@pytest.mark.parametrize("text", re.findall(r"```grammar\n(.*?)```", TEXT, re.S))
def test_sample_grammars_pass_their_examples(text):
    assert {outcome.faults for outcome in run_examples(scopelab.loads(text))} == {()}


def test_links_lead_to_pages():
    links = [
        (p, link) for p in PAGES for link in re.findall(r"\]\(([\w/]+\.\w+)", p.read_text("utf-8"))
    ]
    assert links
    assert [link for page, link in links if not (page.parent / link).is_file()] == []
