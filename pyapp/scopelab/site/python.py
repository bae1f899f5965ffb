"""Python for the worker: the core as a wheel, micropip and the standard library, precompiled."""

import hashlib
import io
import json
import shutil
import zipfile
from pathlib import Path

from scopelab import __version__
from scopelab.grammar import wide_table
from scopelab.grammar.files import BUNDLED
from scopelab.site import packages, tools
from scopelab.site.cache import cached
from scopelab.site.processes import run, say

_HERE = Path(__file__).parent
_WHEEL = f"scopelab-{__version__}-py3-none-any.whl"
_NOT_FOR_THE_PAGE = ("site", "cli", "grammars", "__main__.py")
# The parts of the standard library that neither Pyodide's start, micropip nor the core imports.
_UNUSED = (
    r"(_pyrepl|ctypes|dbm|http|multiprocessing|sqlite3|tomllib|unittest|wsgiref|xml|xmlrpc)/"
    r"|zoneinfo/|(_ast_unparse|_osx_support|_pydatetime|_pyio|argparse|bdb|cProfile|cmd"
    r"|compileall|configparser"
    r"|doctest|filecmp|fileinput|ftplib|getopt|gettext|imaplib|mailbox|mimetypes|modulefinder|netrc"
    r"|optparse|pdb|pickle|pickletools|plistlib|poplib|profile|pstats|pyclbr|pydoc|shelve|smtplib"
    r"|socketserver|statistics|symtable|tabnanny|timeit|trace|tracemalloc|uuid|wave|zipapp)\."
    r"|encodings/(?!__init__|aliases|ascii|cp437|cp1252|idna|latin_1|utf_|(raw_)?unicode_escape)"
    r"|email/(mime/|_header_value_parser|headerregistry|contentmanager|policy)"
    r"|asyncio/(windows_|proactor_|tools|__main__)|logging/(config|handlers)"
    r"|concurrent/(interpreters/|futures/(process|interpreter))|urllib/(request|robotparser)"
)


def install_python(runtime: Path, pyodide: Path, cache: Path) -> None:
    """Put the precompiled library and wheels in `runtime`, and list the wheels for the worker."""
    (runtime / _WHEEL).write_bytes(_wheel())
    jobs = {
        "pyodide/python_stdlib.zip": (pyodide / "python_stdlib.zip", _UNUSED),
        packages.MICROPIP: (packages.fetch_micropip(cache), ""),
        _WHEEL: (runtime / _WHEEL, ""),
    }
    for name, (source, leave_out) in jobs.items():
        shutil.copyfile(_precompiled(source, leave_out, pyodide, cache), runtime / name)
    for name in wide_table.NAMES:  # apart from the wheel, so that the first result need not wait
        shutil.copyfile(wide_table.path_of(name), runtime / f"{name}{wide_table.SUFFIX}")
    (runtime / "wheels.json").write_text(json.dumps([packages.MICROPIP, _WHEEL]))

    # The lock file lists hundreds of packages that the site does not have.
    lock = runtime / "pyodide" / "pyodide-lock.json"
    lock.write_text(json.dumps(json.loads(lock.read_bytes()) | {"packages": {}}))


def _precompiled(source: Path, leave_out: str, pyodide: Path, cache: Path) -> Path:
    def make(folder: Path) -> None:
        say(f"Precompiling {source.name} for Pyodide")
        target = folder / source.name
        run(tools.node(cache), _HERE / "precompile.mjs", pyodide, source, target, leave_out)

    contents = hashlib.sha256(source.read_bytes() + (_HERE / "precompile.py").read_bytes())
    recipe = packages.PYODIDE, contents.digest(), leave_out
    return cached(cache, f"compiled-{source.stem}", recipe, make) / source.name


def _wheel() -> bytes:
    """Made from the files that are running, so it needs neither a checkout nor a build tool."""
    package, about = _HERE.parent, f"scopelab-{__version__}.dist-info"
    sources = {path.relative_to(package): path for path in package.rglob("*.*") if path.is_file()}
    sources = {
        name: path
        for name, path in sources.items()
        if name.parts[0] not in _NOT_FOR_THE_PAGE and path.suffix != ".pyc"
    }
    bundled = [path for path in BUNDLED.rglob("*.*") if path.suffix != wide_table.SUFFIX]
    sources |= {"grammars" / path.relative_to(BUNDLED): path for path in bundled}
    files = {
        f"scopelab/{name.as_posix()}": path.read_bytes() for name, path in sorted(sources.items())
    }
    files[f"{about}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: scopelab\nVersion: {__version__}\n".encode()
    )
    files[f"{about}/WHEEL"] = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    files[f"{about}/RECORD"] = b""  # precompiling writes it
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name, (2020, 1, 1, 0, 0, 0)), data)
    return buffer.getvalue()
