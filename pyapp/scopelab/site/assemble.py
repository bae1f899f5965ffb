"""Writes the static site: the page, its first example, and every runtime that it needs."""

import hashlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from scopelab.errors import UsageError
from scopelab.figures.shapes import Colours, Figure
from scopelab.figures.svg import escape, to_svg
from scopelab.site import packages
from scopelab.site.python import install_python
from scopelab.site.single_file import single_file
from scopelab.views.opening import opening_slots

_HERE = Path(__file__).parent
# A wheel carries the page's sources inside the package; a checkout keeps them at its top.
_IS_INSTALLED = (_HERE / "web").is_dir()
WEB = _HERE / "web" if _IS_INSTALLED else _HERE.parents[2]
_SERVICE_WORKER, _SINGLE_FILE = "offline.js", "scopelab.html"


def cache_folder() -> Path:
    """Where the third-party files are kept between builds."""
    if not _IS_INSTALLED:
        return WEB / ".cache"
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(home or Path.home() / ".cache") / "scopelab"


def outlined_svg(figure: Figure, colours: Colours) -> str:
    """An SVG that needs no font. The first one fetches the fonts."""
    outlines = json.loads(packages.fetch_outlines(cache_folder()).read_bytes())
    return to_svg(figure, colours, outlines=outlines)


def build_site(target: Path, course: Mapping[str, str] | None = None) -> None:
    """`course` has grammars by name. Of what is in `target`, only an earlier site is replaced."""
    index = target / "index.html"
    try:
        if index.exists() and b"<title>Scopelab" not in index.read_bytes():
            raise UsageError(f"“{index}” is not Scopelab's, so it was left; choose another folder")
        target.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as name:
            _write(Path(name) / "site", course or {})
            for old in target.glob("app-" + "[0-9a-f]" * 12):
                shutil.rmtree(old)
            shutil.copytree(
                Path(name) / "site", target, dirs_exist_ok=True, copy_function=shutil.copyfile
            )
    except OSError as error:
        raise UsageError(f"cannot write “{error.filename or target}”: {error.strerror}") from None


def _write(site: Path, course: Mapping[str, str]) -> None:
    app, cache = site / "app", cache_folder()
    folders = {package: packages.fetch(package, cache) for package in packages.PACKAGES}
    shutil.copytree(WEB / "static", app / "static")
    shutil.copytree(
        WEB / "pyapp" / "page", app / "page", ignore=shutil.ignore_patterns("__pycache__")
    )
    for package, folder in folders.items():
        shutil.copytree(
            folder, app / "runtime" / package.folder, ignore=shutil.ignore_patterns("LICENSE")
        )
    install_python(app / "runtime", folders[packages.PYODIDE], cache)
    shutil.copyfile(packages.fetch_outlines(cache), app / "runtime" / "outlines.json")
    (app / "runtime" / "course.json").write_text(json.dumps(course))
    (app / "licences.txt").write_text(packages.licences(cache), "utf-8")

    template = (WEB / "index.html").read_text("utf-8")
    paths = sorted(path.relative_to(app).as_posix() for path in app.rglob("*") if path.is_file())
    digest = hashlib.sha256(template.encode())
    for path in paths:
        digest.update(path.encode() + (app / path).read_bytes())
    app = app.rename(site / f"app-{digest.hexdigest()[:12]}")
    page = render_page(
        template, app.name, [path for path in paths if path.startswith("page/")], course
    )
    manifest = json.dumps({"folder": app.name, "files": [f"{app.name}/{path}" for path in paths]})
    worker = (_HERE / _SERVICE_WORKER).read_text("utf-8").replace("{{manifest}}", manifest)
    (site / "index.html").write_text(page, "utf-8")
    (site / _SERVICE_WORKER).write_text(worker, "utf-8")
    (site / _SINGLE_FILE).write_text(single_file(page, app), "utf-8")


def render_page(template: str, app: str, modules: list[str], course: Mapping[str, str]) -> str:
    """`template` with each `{{slot}}` filled, so there is a result before any script runs."""
    config = {
        "interpreter": f"./{app}/runtime/micropython/micropython.mjs",
        "files": {f"./{app}/{path}": f"./{path}" for path in modules},
    }
    slots = {**opening_slots(course), "app": app, "config": escape(json.dumps(config))}
    return re.sub(r"\{\{([\w-]+)\}\}", lambda slot: slots.get(slot[1], ""), template)
