"""Playwright cannot drive Debian's Firefox, so a frame watches the page and reports."""

import shutil
import subprocess
import threading
from queue import Queue
from urllib.parse import unquote

from scopelab.site.serve import make_server
from tests.browser.visitor import DIST

WATCHER = """<iframe src="PAGE#sentence=most+guides+send+every+tourist+a+map" width="1200"></iframe>
<script>setInterval(() => {
  const page = frames[0].document;
  const summary = page.getElementById("summary")?.textContent;
  if (page.body?.dataset.working === "no") fetch(`report?${summary}`);
}, 500)</script>"""


def test_the_site_and_the_single_file_compute_in_firefox(tmp_path):
    firefox = shutil.which("firefox-esr") or shutil.which("firefox")
    assert firefox, "Firefox must be on PATH"
    site, reports = shutil.copytree(DIST, tmp_path / "site"), Queue()
    with make_server(site) as server:
        handler = server.RequestHandlerClass.func
        watching = type(
            "Watching", (handler,), {"log_request": lambda self, *_: reports.put(self.path)}
        )
        server.RequestHandlerClass = lambda *args: watching(*args, directory=str(site))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        for page in ("index.html", "scopelab.html"):
            (site / f"watch-{page}").write_text(
                WATCHER.replace("PAGE", page).replace("report?", f"report-{page}?")
            )
            profile = tmp_path / page
            profile.mkdir()
            # With no name lookup, the browser's own background requests go nowhere.
            (profile / "user.js").write_text('user_pref("network.dns.disabled", true);')
            address = f"http://127.0.0.1:{server.server_port}/watch-{page}"
            with subprocess.Popen(
                [firefox, "--headless", "--no-remote", "--profile", profile, address]
            ) as browser:
                try:
                    while not (path := reports.get(timeout=90)).startswith(f"/report-{page}"):
                        pass
                finally:
                    browser.terminate()
            assert unquote(path).endswith("6 readings from 6 derivations")
        server.shutdown()
