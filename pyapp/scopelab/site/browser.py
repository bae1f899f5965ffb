"""Finds a Chromium for the browser tests, installing one if it must."""

import os
import shutil
import sys
from pathlib import Path

from scopelab.site.processes import BuildError, run

SETTING = "SCOPELAB_CHROMIUM"
_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")


def find_chromium() -> str:
    """The one in the setting or on PATH, else Playwright's own, else Debian's package."""
    if chosen := os.environ.get(SETTING):
        if not shutil.which(chosen):
            raise BuildError(f"{SETTING} names “{chosen}”, which is not a program")
        return shutil.which(chosen) or chosen
    chromium = _on_path() or _from_playwright() or _from_debian()
    if not chromium:
        raise BuildError(f"The browser tests need Chromium: put it on PATH, or set {SETTING}.")
    return chromium


def _on_path() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


def _from_playwright() -> str | None:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    if not Path(path).is_file():
        print("No Chromium on PATH; asking Playwright for its own", flush=True)
        try:
            run(sys.executable, "-m", "playwright", "install", "chromium")
        except BuildError:
            print("Playwright could not download it", flush=True)
            return None
    return path


def _from_debian() -> str | None:
    if not (hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get")):
        return None
    print("Installing Debian's chromium package", flush=True)
    run("apt-get", "update")
    run("apt-get", "install", "--yes", "--no-install-recommends", "chromium")
    return _on_path()
