"""The built site under a sub-path, in a real Chromium. `build.py test` writes dist/ first."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from scopelab.site.browser import find_chromium
from tests.browser.visitor import DIST, PATIENCE, QUIET, Visitor, serving


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    shutil.copytree(DIST, root / "courses" / "scope")
    with serving(root) as address:
        yield f"{address}courses/scope/"


@pytest.fixture(scope="session")
def browser():
    path = find_chromium()
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


def new_context(browser, service_workers="block"):
    permissions = ["clipboard-read", "clipboard-write"]
    return browser.new_context(permissions=permissions, service_workers=service_workers)


@pytest.fixture
def new_visitor(browser):
    """Makes visitors with a fresh profile, or with a second tab `beside` another's."""
    visitors = []

    def new(site, service_workers="block", beside=None):
        context = beside.page.context if beside else new_context(browser, service_workers)
        visitors.append(Visitor(context, site))
        return visitors[-1]

    yield new
    for one in visitors:
        one.page.context.close()
    for one in visitors:
        one.assert_nothing_went_wrong()


@pytest.fixture
def newcomer(new_visitor, site):
    return new_visitor(site)


@pytest.fixture(scope="session")
def regular(browser, site):
    return Visitor(new_context(browser), site)


@pytest.fixture
def visitor(regular):
    """Its page stays open from test to test, since starting Python takes seconds."""
    regular.page.set_viewport_size({"width": 1280, "height": 720})
    regular.page.emulate_media(color_scheme="light")
    yield regular
    regular.page.evaluate("localStorage.clear()")
    regular.assert_nothing_went_wrong()
