import gzip
import io
import json
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from scopelab.base.saving import replace_file
from scopelab.cli import main
from scopelab.figures.font import WIDTHS_FILE
from scopelab.site import assemble
from scopelab.site.fonts import measure_fonts
from scopelab.site.processes import run
from scopelab.site.tools import node

ROOT = Path(__file__).parents[2]


def test_the_widths_are_those_of_the_shipped_fonts():
    assert json.loads(WIDTHS_FILE.read_text("utf-8")) == measure_fonts(ROOT / ".cache")


def test_the_core_ships_precompiled_with_its_grammars():
    [wheel] = (ROOT / "dist").glob("app-*/runtime/whl-scopelab-*.bin")
    names = zipfile.ZipFile(io.BytesIO(gzip.decompress(wheel.read_bytes()))).namelist()
    assert {"scopelab/results/analysis.pyc", "scopelab/grammars/towers.grammar"} <= set(names)
    assert [name for name in names if name.endswith((".py", ".lexicon"))] == []


EXAMPLES = """
import importlib, json, pkgutil, scopelab
from scopelab.grammar.files import bundled_names
from scopelab.library.public import behind
for module in pkgutil.walk_packages(scopelab.__path__, "scopelab."):
    if module.name.split(".")[1] not in ("site", "cli", "__main__"):
        importlib.import_module(module.name)
for grammar in map(scopelab.load, bundled_names()):
    for example in behind(grammar).file.examples:
        analysis = grammar.parse(example.text, dict(example.switches), seconds=120)
        print(json.dumps(analysis.as_json()))
"""


def test_the_bundled_examples_give_the_same_json_in_pyodide(tmp_path):
    """This also shows that every module imports with the site's smaller standard library."""
    [runtime] = (ROOT / "dist").glob("app-*/runtime")
    (tmp_path / "pyodide").mkdir()
    for path in [*runtime.glob("*.bin"), *runtime.glob("pyodide/*")]:
        suffix, _, stem = path.stem.partition("-")
        name, data = f"{path.stem}.mjs", path.read_bytes()
        if path.suffix == ".bin":
            name, data = f"{stem}.{suffix}", gzip.decompress(data)
        (tmp_path / path.relative_to(runtime)).with_name(name).write_bytes(data)
    script = Path(__file__).with_name("in_pyodide.mjs")
    there = run(node(ROOT / ".cache"), script, tmp_path, EXAMPLES)
    here = run(sys.executable, "-c", EXAMPLES)
    assert there.splitlines() == here.splitlines()
    assert len(here.splitlines()) > 80


def test_the_site_carries_the_licences_of_what_it_ships():
    [notices] = (ROOT / "dist").glob("app-*/licences.html")
    names = ("Mozilla Public License", "Apache License", "SIL OPEN FONT LICENSE", "MicroPython")
    names += ("WordNet 3.0 Copyright 2006", "lemminflect")
    assert [name for name in names if name not in notices.read_text("utf-8")] == []


def test_every_file_has_a_name_that_any_host_serves():
    names = [path.name for path in (ROOT / "dist").rglob("*") if path.is_file()]
    plain = re.compile(r"[a-z][\w.-]*\.(html|js|css|bin)")
    assert [name for name in names if not plain.fullmatch(name)] == []
    assert len(names) > 40


def test_an_update_that_fails_leaves_the_old_site_whole(tmp_path, monkeypatch):
    def contents():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    def full(path, parts):
        if path.name == "scopelab.html":
            raise OSError(28, "No space left on device")
        replace_file(path, parts)

    shutil.copytree(ROOT / "dist", tmp_path, dirs_exist_ok=True)
    before = contents()
    monkeypatch.setattr(assemble, "replace_file", full)
    grammar = ROOT / "tests" / "released" / "towers.grammar"
    assert main(["site", str(tmp_path), "--grammar", str(grammar)]) == 2
    assert contents() == before


@pytest.mark.parametrize("name", ["index.html", "offline.js", "scopelab.html"])
def test_a_folder_with_someone_elses_page_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert main(["site", str(tmp_path)]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
