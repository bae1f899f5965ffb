"""Safari's engine, in its GTK port. WebDriver is plain HTTP, so it needs no client."""

import base64
import json
import os
import subprocess
import time
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.browser.hosts import hosting, knowing_four_suffixes
from tests.browser.visitor import DIST
from tests.extra.servers import free_port, program, running


class Browser:
    def __init__(self, address):
        self._address = address + "session"
        self._address += "/" + self.call("", {"capabilities": {}})["sessionId"]

    def call(self, path, body=None, method=None):
        request = Request(self._address + path, body and json.dumps(body).encode(), method=method)
        return json.load(build_opener(ProxyHandler({})).open(request, timeout=90))["value"]

    def evaluate(self, expression):
        return self.call("/execute/sync", {"script": f"return {expression}", "args": []})

    def text_of(self, selector, wanted):
        """The element's visible text, once it has what is `wanted`, or a minute has passed."""
        element = f"document.querySelector({selector!r})"
        for _ in range(240):
            text = self.evaluate(f"{element}?.checkVisibility() ? {element}.textContent : ''")
            if wanted in text:
                break
            time.sleep(0.25)
        return text

    def screenshot(self):
        return base64.b64decode(self.call("/screenshot"))


@pytest.fixture
def webkit(tmp_path):
    command = program("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24"
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            variables = {"DISPLAY": f":{screen.stdout.readline().strip()}", "HOME": str(tmp_path)}
            port = free_port()
            driver = program("WebKitWebDriver"), f"--port={port}"
            with running(port, *driver, env=os.environ | variables) as address:
                browser = Browser(address)
                yield browser
                browser.call("", method="DELETE")
        finally:
            screen.terminate()


@pytest.mark.parametrize("page", ["index.html", "scopelab.html"])
def test_the_page_computes_and_keeps_drafts_in_webkit(webkit, page, tmp_path):
    with hosting(DIST, knowing_four_suffixes) as address:
        link = f"{address}{page}#sentence=most+guides+send+every+tourist+a+map"
        webkit.call("/url", {"url": link})
        assert webkit.text_of("#summary", "6 readings").endswith("from 6 derivations")
        assert "is true and" in webkit.text_of("#contrast", "is true and")
        (tmp_path / "readings.png").write_bytes(webkit.screenshot())
        webkit.evaluate("document.getElementById('tab-grammar').click()")
        assert "towers" in webkit.text_of("#editor", "towers")
        webkit.evaluate("document.querySelector('[data-theory=lambek]').click()")
        assert "after a week" in webkit.text_of("#impermanence", "after a week")
        webkit.evaluate("location.reload()")
        assert "My Lambek" in webkit.text_of("#editor", "My Lambek")
        assert webkit.evaluate("document.getElementById('failure').textContent") == ""
        (tmp_path / "grammar.png").write_bytes(webkit.screenshot())
