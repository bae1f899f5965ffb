"""The whole site as one HTML file, which runs from a memory stick."""

import base64
import gzip
import re
import secrets
from pathlib import Path
from urllib.parse import urljoin

from scopelab.figures.svg import escape

# No host has this name. It only gives the parts addresses that resolve against each other.
BASE = "https://scopelab.invalid/"
_RELATIVE = re.compile(r'\b(from ?|import ?\(?)"(\.\.?/[^"]*)"')
_IN_THE_WORKER = ("static/worker.js", "runtime/pyodide/")
_POLICY = (
    "default-src 'none'; script-src 'nonce-{nonce}' 'unsafe-eval' blob: data:; worker-src data:; "
    "connect-src data:; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; "
    "form-action 'none'"
)


def single_file(page: str, app: Path) -> str:
    """`page` refers to the files in the folder `app`."""
    nonce = secrets.token_hex(16)

    def style(link: re.Match[str]) -> str:
        sheet = (app / link[1]).read_text("utf-8")
        return (
            "<style>"
            + re.sub(
                r'url\("(.*?)"\)',
                lambda url: f'url("{_data(app / "static" / url[1], "font/woff2")}")',
                sheet,
            )
            + "</style>"
        )

    page = re.sub(
        r'(?<=Content-Security-Policy" content=")[^"]*', _POLICY.format(nonce=nonce), page
    )
    page = re.sub(r'<script type="module".*?</script>', "", page)
    page = page.replace(
        f"{app.name}/static/icon.svg", _data(app / "static/icon.svg", "image/svg+xml")
    )
    page = page.replace(
        f'{app.name}/licences.txt"',
        f'{_data(app / "licences.txt", "text/plain")}" download="licences.txt"',
    )
    page = re.sub(rf'<link rel="stylesheet" href="{app.name}/(.*?)">', style, page)
    page = page.replace(f"./{app.name}/", BASE)
    parts = [
        f'<script type="text/plain" data-path="{escape(name)}">{_packed(path, name)}</script>\n'
        for path in sorted(app.rglob("*.*"))
        if (name := path.relative_to(app).as_posix())
        and path.suffix not in (".css", ".woff2", ".svg", ".txt")
    ]
    script = Path(__file__).with_name("unpack.js").read_text("utf-8")
    script = script.replace("{{base}}", BASE).replace("{{nonce}}", nonce)
    return page.replace(
        "</body>", f'{"".join(parts)}<script nonce="{nonce}">{script}</script>\n</body>'
    )


def _data(path: Path, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _packed(path: Path, name: str) -> str:
    """A module is told its address, and imports its neighbours by theirs."""
    data = path.read_bytes()
    if path.suffix in (".js", ".mjs"):
        text, own = data.decode(), BASE + name
        text = text.replace("import.meta.url", f'"{own}"')
        text = _RELATIVE.sub(lambda found: f'{found[1]}"{urljoin(own, found[2])}"', text)
        if name.startswith(_IN_THE_WORKER):
            text = re.sub(r"(?<![\w.$])import\(", "importPart(", text)
        data = text.encode()
    return base64.b64encode(gzip.compress(data, 6, mtime=0)).decode()
