"""The third-party runtimes and fonts. They are fetched at build time, pinned by hash."""

import base64
import hashlib
import sys
import tarfile
import tempfile
import zipfile
from fnmatch import fnmatch
from pathlib import Path
from typing import NamedTuple

from scopelab.grammar import wide_table
from scopelab.site import tools
from scopelab.site.cache import cached
from scopelab.site.processes import BuildError, run, say


class Package(NamedTuple):
    """An npm package. The files that match `patterns` go, flattened, into `folder`."""

    spec: str
    sha512: str
    folder: str
    patterns: tuple[str, ...]


PYODIDE = Package(
    "pyodide@314.0.7",
    "0YvXxEhfEdpLfb/XkM2BFAeMROq0iMUX2bzzH9pOttyMcWkwq+HbE5uyuGD82LN7y2q+SNvi/6V5JEsOlD2R1A==",
    "pyodide",
    ("pyodide.mjs", "pyodide.asm.*", "python_stdlib.zip", "pyodide-lock.json"),
)
MICROPYTHON = Package(
    "@micropython/micropython-webassembly-pyscript@1.28.0-6",
    "eRJw+jOhFPoEClHRI8RmzIBjORpOhVdDFcdrNYHUc0U+EwchuD5cYIfmgvj3RWim7vBnjBK8mYxMBBVduOo8Lw==",
    "micropython",
    ("micropython.mjs", "micropython.wasm"),
)
_PYSCRIPT_CHUNKS = ("core", "deprecations-manager", "donkey", "error", "py")
PYSCRIPT = Package(
    "@pyscript/core@0.7.31",
    "GqM1aonc1N4RTkNZ1zJ8jJk8+i2cqeztZslPsAiQtn+wHHkUX9Z1FgIg4HjCvhBylB68UKmbTVTzOobpgPIMVQ==",
    "pyscript",
    (
        "LICENSE",
        "dist/core.js",
        "dist/codemirror-*.js",
        "dist/index-*.js",
        *(f"dist/codemirror_{part}-*.js" for part in ("commands", "language", "state", "view")),
        *(f"dist/{chunk}-*.js" for chunk in _PYSCRIPT_CHUNKS),
    ),
)
UPRIGHT_FONT = Package(
    "@fontsource/stix-two-math@5.3.0",
    "negoeozw6VSXjZMozwKRSm/dhCQT62csZcuea9I8KYqPaZq/8KbbBBrA02ZHF7AyuR5mVML/p+q0bwFuSIf2GQ==",
    "stix-two-math",
    ("LICENSE", "files/*.woff2"),
)
ITALIC_FONT = Package(
    "@fontsource/stix-two-text@5.3.0",
    "/eVTBPvodwIlsUTImyGjNVG4wqi2SDi6nV0WmE0+ScfbCegC8zMkm6BER8dy8f900xgP1RkNx0HxjbixT/ISOg==",
    "stix-two-text",
    (
        "LICENSE",
        *(
            f"files/*-{name}-400-italic.woff2"
            for name in ("latin", "latin-ext", "greek", "cyrillic")
        ),
    ),
)
PACKAGES = (PYODIDE, MICROPYTHON, PYSCRIPT, UPRIGHT_FONT, ITALIC_FONT)

MICROPIP = "micropip-0.11.1-py3-none-any.whl"
_MICROPIP_SHA256 = "768de165adb8e66906039d8fec4127a57f522dfdf8e6fbff877a4616941ecfd3"


def fetch(package: Package, cache: Path) -> Path:
    """A folder with the package's wanted files."""

    def make(folder: Path) -> None:
        say(f"Fetching {package.spec}")
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            run(*tools.npm(cache), "pack", "--ignore-scripts", package.spec, cwd=Path(scratch))
            [archive] = Path(scratch).glob("*.tgz")
            if hashlib.sha512(archive.read_bytes()).digest() != base64.b64decode(package.sha512):
                raise BuildError(f"{package.spec} does not have its pinned hash")
            with tarfile.open(archive) as members:
                for member in members:
                    wanted = any(
                        fnmatch(member.name, f"package/{pattern}") for pattern in package.patterns
                    )
                    if wanted and (content := members.extractfile(member)):
                        (folder / Path(member.name).name).write_bytes(content.read())

    return cached(cache, package.folder, package, make)


def fetch_outlines(cache: Path) -> Path:
    """The fonts' outlines, as `figures.glyphs` wants them."""
    script, name = Path(__file__).with_name("outlines.py"), "outlines.json"

    def make(folder: Path) -> None:
        fonts = [fetch(package, cache) for package in (UPRIGHT_FONT, ITALIC_FONT)]
        say("Reading the fonts' outlines")
        run(sys.executable, "-P", script, folder / name, *fonts, PYTHONPATH=tools.font_tools(cache))

    return cached(cache, "outlines", (script.read_bytes(), UPRIGHT_FONT, ITALIC_FONT), make) / name


def licences(cache: Path) -> str:
    """The notices of all that the site ships."""
    parts = [Path(__file__).with_name("notices.txt").read_text("utf-8")]
    parts += [f"==== {wide_table.notices(name)}" for name in wide_table.NAMES]
    for package in PACKAGES:
        for path in fetch(package, cache).glob("LICENSE"):
            parts.append(f"==== {package.spec}\n\n{path.read_text('utf-8')}")
    with zipfile.ZipFile(fetch_micropip(cache)) as wheel:
        for name in [name for name in wheel.namelist() if "/LICENSE" in name]:
            parts.append(f"==== {name}\n\n{wheel.read(name).decode()}")
    return "\n\n".join(parts)


def fetch_micropip(cache: Path) -> Path:
    def make(folder: Path) -> None:
        name, version = MICROPIP.split("-")[:2]
        say(f"Fetching {name} {version}")
        only = ("--no-deps", "--python-version=3.14", "--only-binary=:all:")
        tools.pip(cache, "download", *only, "--dest", folder, f"{name}=={version}")
        if hashlib.sha256((folder / MICROPIP).read_bytes()).hexdigest() != _MICROPIP_SHA256:
            raise BuildError(f"{MICROPIP} does not have its pinned hash")

    return cached(cache, "micropip", _MICROPIP_SHA256, make) / MICROPIP
