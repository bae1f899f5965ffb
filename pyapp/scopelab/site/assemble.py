"""Writes the static site: the page with its first example and its runtimes, and the manual."""

import base64
import hashlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path

from scopelab.base.errors import UsageError
from scopelab.base.saving import replace_file
from scopelab.figures.shapes import Colours, Figure
from scopelab.figures.svg import escape, to_svg
from scopelab.site import hosting, packages
from scopelab.site.manual import MARK, Manual
from scopelab.site.python import install_python
from scopelab.site.single_file import data_url, single_file
from scopelab.views import guide
from scopelab.views.opening import opening_slots

_HERE = Path(__file__).parent
# A wheel carries the page's sources inside the package; a checkout keeps them at its top.
_IS_INSTALLED = (_HERE / "web").is_dir()
WEB = _HERE / "web" if _IS_INSTALLED else _HERE.parents[2]
_SERVICE_WORKER, _SINGLE_FILE = "offline.js", "scopelab.html"
# The files at the site's top, each with bytes by which any earlier build of it is recognised.
_AT_THE_TOP = {
    "index.html": b"<title>Scopelab",
    _SINGLE_FILE: b"<title>Scopelab",
    _SERVICE_WORKER: b"`scopelab ${registration.scope} `",
}
_LICENCES = (
    '<!doctype html><html lang="en"><meta charset="utf-8"><title>Licences</title>'
    '<pre style="white-space: pre-wrap">{}</pre></html>'
)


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
    """Write the site into `target`, where only the files of an earlier site are replaced.

    `course` has the texts of further grammars to offer, by name.
    """
    try:
        manual = Manual(WEB / "docs", cache_folder())
        for name, mark in (_AT_THE_TOP | dict.fromkeys(manual.pages, MARK)).items():
            if (target / name).exists() and mark not in (target / name).read_bytes():
                reason = "is not Scopelab's, so it was left; choose another folder"
                raise UsageError(f"“{target / name}” {reason}")
        (target / guide.FOLDER).mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            _gather(Path(scratch), course or {})
            _publish(Path(scratch), target, course or {}, manual)
    except OSError as error:
        raise UsageError(f"cannot write “{error.filename or target}”: {error.strerror}") from None


def _gather(app: Path, course: Mapping[str, str]) -> None:
    """Copy every file into `app`, under the name that the page asks for it by."""
    cache = cache_folder()
    folders = {package: packages.fetch(package, cache) for package in packages.PACKAGES}
    sources = {"static": WEB / "static", "page": WEB / "pyapp" / "page"}
    sources |= {f"runtime/{package.folder}": folder for package, folder in folders.items()}
    for name, folder in sources.items():
        (app / name).mkdir(parents=True)
        for path in folder.iterdir():
            if path.is_file() and path.name not in ("LICENSE", "icon.svg") and path.name[0] != ".":
                shutil.copyfile(path, app / name / path.name)
    install_python(app / "runtime", folders[packages.PYODIDE], cache)
    shutil.copyfile(packages.fetch_outlines(cache), app / "runtime" / "outlines.json")
    (app / "runtime" / "course.json").write_text(json.dumps(course))
    licences = _LICENCES.format(escape(packages.licences(cache)))
    (app / "licences.html").write_bytes(licences.encode())


def _publish(parts: Path, target: Path, course: Mapping[str, str], manual: Manual) -> None:
    """Move the gathered `parts` into `target`, in a folder that is named by their hash.

    The old site works until index.html is replaced, and by then all of the new one is there.
    """
    files, template = hosting.stored_files(parts), (WEB / "index.html").read_text("utf-8")
    hashes = {path: _integrity(data) for path, data in files.items()}
    app = f"app-{hashlib.sha256(repr((template, hashes, manual.pages)).encode()).hexdigest()[:12]}"
    modules = [f"page/{path.name}" for path in sorted((parts / "page").iterdir())]
    page = render_page(template, app, hashes, modules, course)
    manifest = json.dumps({"folder": app, "files": hashes, "manual": list(manual.pages)})
    worker = (_HERE / _SERVICE_WORKER).read_text("utf-8").replace("{{manifest}}", manifest)
    whole = single_file(page, _linked(manual.as_one_page(), app), app, files)

    is_new = not (target / app).exists()
    try:
        for path, data in files.items():
            (target / app / path).parent.mkdir(parents=True, exist_ok=True)
            replace_file(target / app / path, [data])
        replace_file(target / _SINGLE_FILE, [whole.encode()])
        replace_file(target / "index.html", [page.encode()])
    except BaseException:
        if is_new:
            shutil.rmtree(target / app, ignore_errors=True)
        raise
    _publish_manual(manual, target, app)
    replace_file(target / _SERVICE_WORKER, [worker.encode()])
    for old in target.glob("app-" + "[0-9a-f]" * 12):
        if old.name != app and (old / "static" / "boot.js").exists():
            shutil.rmtree(old)


def _publish_manual(manual: Manual, target: Path, app: str) -> None:
    """Its addresses are the same in every build, so that a teacher can link to them."""
    for path, page in manual.pages.items():
        replace_file(target / path, [_linked(page, f"../{app}").encode()])
    for old in (target / guide.FOLDER).glob("*.html"):
        if old.relative_to(target).as_posix() not in manual.pages and MARK in old.read_bytes():
            old.unlink()


def _linked(page: str, app: str) -> str:
    """A page of the manual, with the way to its style sheets and its icon."""
    return page.replace('href="{{app}}', f'href="{app}').replace("{{icon}}", _icon(), 1)


def _icon() -> str:
    return data_url((WEB / "static" / "icon.svg").read_bytes(), "image/svg+xml")


def render_page(
    template: str,
    app: str,
    hashes: Mapping[str, str],
    modules: list[str],
    course: Mapping[str, str],
) -> str:
    """`template` with each `{{slot}}` filled, so there is a result before any script runs."""
    config = {
        "interpreter": f"./{app}/runtime/micropython/micropython.js",
        "files": {f"./{app}/{path}": f"./{path}" for path in modules},
    }
    script = (_HERE / "failure.js").read_text("utf-8")
    slots = {
        **opening_slots(course),
        "app": app,
        "config": escape(json.dumps(config)),
        "icon": _icon(),
        "files": escape(json.dumps(hashes)),
        "failure": script,
        "failure-hash": _integrity(script.encode()),
    }
    return re.sub(r"\{\{([\w-]+)\}\}", lambda slot: slots.get(slot[1], ""), template)


def _integrity(data: bytes) -> str:
    """A hash in the form that browsers check."""
    return "sha256-" + base64.b64encode(hashlib.sha256(data).digest()).decode()
