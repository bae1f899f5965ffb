"""Sets up whatever is missing, then builds, serves or tests Scopelab. Needs Python 3.11 or later.

python3 build.py          build the site and serve it on loopback
python3 build.py site     write the site to dist/
python3 build.py test     lint, type check, unit tests and browser tests
python3 build.py extra    the tests that need further programs (docs/development.md)
python3 build.py bench    run the benchmarks
"""

import os
import subprocess
import sys
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
DIST = ROOT / "dist"
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = TOOLS / ("python.exe" if os.name == "nt" else "python")


def run(title: str, *command: "str | Path") -> None:
    print(f"== {title}", flush=True)
    variables = {**os.environ, "PYTHONPATH": str(ROOT / "pyapp")}
    if subprocess.run(command, cwd=ROOT, env=variables, check=False).returncode:
        sys.exit(f"build.py: failed at “{title}”")


def set_up() -> None:
    """Make the virtual environment, unless it already has the pinned tools."""
    requirements, stamp = ROOT / "requirements-dev.txt", ENVIRONMENT / "installed.txt"
    wanted = f"{ROOT}\n{requirements.read_text('utf-8')}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text("utf-8") == wanted:
        return
    print("== Making the virtual environment", flush=True)
    try:
        venv.create(ENVIRONMENT, clear=True, with_pip=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"build.py: cannot make .venv ({error}). On Debian, install python3-venv.")
    pip = (PYTHON, "-m", "pip", "--disable-pip-version-check", "--quiet", "install")
    run("Installing the pinned tools", *pip, "--requirement", requirements)
    run("Installing the scopelab command", *pip, "--no-build-isolation", "--editable", ROOT)
    stamp.write_text(wanted, "utf-8")


def site() -> None:
    from scopelab.site.assemble import build_site

    print("== Building the site", flush=True)
    build_site(DIST)
    print("Wrote dist/", flush=True)


def serve() -> None:
    from scopelab.site.serve import serve

    site()
    serve(DIST)


def in_parallel(*selection: str) -> None:
    from scopelab.site.browser import SETTING, find_chromium

    os.environ[SETTING] = find_chromium()
    # Where Python is told to keep no bytecode, each command that a test starts would compile anew.
    run("Compiling", PYTHON, "-m", "compileall", "-q", "pyapp/scopelab")
    options = "--quiet", "--numprocesses=2", "--dist=worksteal"
    run("pytest", PYTHON, "-m", "pytest", *options, *selection)


def lint() -> None:
    run("ruff check", TOOLS / "ruff", "check")
    run("ruff format", TOOLS / "ruff", "format", "--check")
    run("mypy", TOOLS / "mypy")
    run("import-linter", TOOLS / "lint-imports")


def test() -> None:
    # Each of the two keeps only one core busy.
    with ThreadPoolExecutor() as beside:
        linting = beside.submit(lint)
        site()
    linting.result()
    in_parallel("-m", "not further")


def extra() -> None:
    site()
    run("pytest", PYTHON, "-m", "pytest", "--quiet", "tests/extra")
    os.environ.setdefault("FUZZ_ROUNDS", "1")
    in_parallel("-m", "further or sampled")


def bench() -> None:
    site()
    run("Benchmarks", PYTHON, "-m", "tests.bench")


def main(arguments: "list[str]") -> int:
    tasks = {"": serve, "site": site, "test": test, "extra": extra, "bench": bench}
    task = tasks.get(" ".join(arguments))
    if task is None:
        print(__doc__)
        return 0 if arguments[0] in ("-h", "--help") else 2
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is run by whatever Python there is)
        sys.exit("build.py: Python 3.11 or later is needed")
    if Path(sys.prefix).resolve() != ENVIRONMENT.resolve():
        set_up()
        return subprocess.run([PYTHON, __file__, *arguments], check=False).returncode

    from scopelab import ScopelabError

    try:
        task()
    except ScopelabError as error:
        sys.exit(f"build.py: {error}")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
