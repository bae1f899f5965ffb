import json
import sys
import zipfile
from pathlib import Path

from scopelab.cli import main
from scopelab.figures.font import WIDTHS_FILE
from scopelab.site.fonts import measure_fonts
from scopelab.site.packages import node_tool, run

ROOT = Path(__file__).parents[2]


def test_the_widths_are_those_of_the_shipped_fonts():
    assert json.loads(WIDTHS_FILE.read_text("utf-8")) == measure_fonts(ROOT / ".cache")


def test_the_core_ships_precompiled_with_its_grammars():
    [wheel] = (ROOT / "dist").glob("app-*/runtime/scopelab-*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"scopelab/analysis.pyc", "scopelab/grammars/towers.grammar"} <= set(names)
    assert [name for name in names if name.endswith(".py")] == []


EXAMPLES = """
import importlib, json, pkgutil, scopelab
from scopelab.grammar.files import bundled_names
for module in pkgutil.walk_packages(scopelab.__path__, "scopelab."):
    if module.name.split(".")[1] not in ("site", "cli", "__main__"):
        importlib.import_module(module.name)
for grammar in map(scopelab.load, bundled_names()):
    for example in grammar._file.examples:
        analysis = grammar.parse(example.text, dict(example.switches), seconds=120)
        print(json.dumps(analysis.as_json()))
"""


def test_the_bundled_examples_give_the_same_json_in_pyodide():
    """This also shows that every module imports with the site's smaller standard library."""
    [runtime] = (ROOT / "dist").glob("app-*/runtime")
    there = run(node_tool("node"), Path(__file__).with_name("in_pyodide.mjs"), runtime, EXAMPLES)
    here = run(sys.executable, "-c", EXAMPLES)
    assert there.splitlines() == here.splitlines()
    assert len(here.splitlines()) > 80


def test_the_site_carries_the_licences_of_what_it_ships():
    [notices] = (ROOT / "dist").glob("app-*/licences.txt")
    names = ("Mozilla Public License", "Apache License", "SIL OPEN FONT LICENSE", "MicroPython")
    assert [name for name in names if name not in notices.read_text("utf-8")] == []


def test_a_folder_with_someone_elses_page_is_left_alone(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert main(["site", str(tmp_path)]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
