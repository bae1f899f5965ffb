import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.browser.test_hosts import assert_named_and_retried
from tests.browser.visitor import DIST
from tests.extra.servers import free_port, program, running

# Debian's own table of types, and its default for the rest.
NGINX = """daemon off; pid {folder}/pid; error_log stderr; events {{}}
http {{
  include /etc/nginx/mime.types; default_type application/octet-stream; access_log off;
  {scratch}
  server {{ listen 127.0.0.1:{port}; root {folder}/html; index index.html; }}
}}"""
SCRATCH = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def test_the_page_works_under_debians_nginx(new_visitor):
    with tempfile.TemporaryDirectory() as name:
        folder, port = Path(name), free_port()
        folder.chmod(0o755)  # started as root, nginx reads as nobody
        shutil.copytree(DIST, folder / "html" / "scope")
        scratch = " ".join(f"{kind}_temp_path {folder}/{kind};" for kind in SCRATCH)
        (folder / "conf").write_text(NGINX.format(folder=folder, port=port, scratch=scratch))
        with running(port, program("nginx"), "-e", "stderr", "-c", folder / "conf") as address:
            new_visitor(f"{address}scope/").try_everything()


def test_jekyll_keeps_every_file_as_it_is_and_the_page_works(new_visitor, tmp_path):
    source, built = shutil.copytree(DIST, tmp_path / "docs"), tmp_path / "built"
    (source / "_dropped.js").touch()
    jekyll = program("jekyll"), "--safe", "--source", source, "--destination", built
    subprocess.run([jekyll[0], "build", *jekyll[1:]], check=True, cwd=tmp_path)

    def contents(folder):
        return {
            one.relative_to(folder): one.read_bytes()
            for one in folder.rglob("*.*")
            if one.is_file()
        }

    assert contents(built) == contents(DIST)
    port = free_port()
    options = "--skip-initial-build", "--no-watch", "--host=127.0.0.1", f"--port={port}"
    with running(
        port, jekyll[0], "serve", *jekyll[1:], *options, "--baseurl=/scope", cwd=tmp_path
    ) as address:
        new_visitor(f"{address}scope/").try_everything()


@pytest.mark.parametrize(
    "name",
    [
        *["boot.js", "parts.js", "worker.js", "core.js", "core-*.js", "micropython.js"],
        *["pyodide.js", "py-main.bin", "py-__init__.bin", "zip-*.bin", "json-pyodide-lock.bin"],
        *["whl-scopelab-*.bin", "json-course.bin", "woff2-stix-two-math-*.bin"],
    ],
)
@pytest.mark.parametrize("fault", ["status 404", "damaged or incomplete"])
def test_each_kind_of_file_is_named_when_it_fails(new_visitor, name, fault):
    assert_named_and_retried(new_visitor, name, fault)
