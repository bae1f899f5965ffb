import os
import re
import subprocess
import sys
import venv
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_commands_work_outside_the_checkout(source, tmp_path):
    """The git URL installs what is committed."""
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables["XDG_CACHE_HOME"] = str(tmp_path / "cache")

    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, env=variables, text=True)

    venv.create(tmp_path / "venv", with_pip=True)
    command, wanted = tmp_path / "venv/bin/scopelab", f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", ROOT)
        [wanted] = tmp_path.glob("*.whl")
    run(tmp_path / "venv/bin/pip", "install", wanted)
    assert "2 readings" in run(command, "parse", "towers", "a student reviews every poem")
    if source == "wheel":  # as uv and pipx leave an environment, on a computer with no Node
        run(tmp_path / "venv/bin/pip", "uninstall", "--yes", "pip")
        variables["PATH"] = str(tmp_path / "venv/bin")
    installed = sorted(tmp_path.glob("venv/lib/*/site-packages/*"))
    run(command, "site", "site")
    assert sorted(tmp_path.glob("venv/lib/*/site-packages/*")) == installed
    assert bool(list(tmp_path.glob("cache/scopelab/node.*"))) >= (source == "wheel")
    assert (tmp_path / "site/scopelab.html").stat().st_size > 1e6
    assert "<svg" in (tmp_path / "site/manual/towers.html").read_text("utf-8")
    assert list(tmp_path.glob("cache/scopelab/markdown.*"))
    assert "<defs>" in run(command, "parse", "ptq", "John runs", "--format", "svg", "--glyphs")
    with subprocess.Popen(
        [command, "serve", "--port", "0"],
        cwd=tmp_path,
        env=variables,
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        try:
            [address] = re.findall(r"http://127\S+", server.stdout.readline())
            assert b"<title>Scopelab" in build_opener(ProxyHandler({})).open(address).read()
        finally:
            server.terminate()
