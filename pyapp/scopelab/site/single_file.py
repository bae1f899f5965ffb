"""The whole site as one HTML file, which runs from a memory stick."""

import base64
import gzip
import re
import secrets
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import urljoin

from scopelab.figures.svg import escape
from scopelab.site.hosting import STYLE_URL

# No host has this name. It only gives the parts addresses that resolve against each other.
BASE = "https://scopelab.invalid/"
_RELATIVE = re.compile(r'\b(from ?|import ?\(?)"(\.\.?/[^"]*)"')
_IN_THE_WORKER = ("static/worker.js", "runtime/pyodide/")
_POLICY = (
    "default-src 'none'; script-src 'nonce-{nonce}' 'unsafe-eval' blob: data:; worker-src data:; "
    "connect-src data:; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; "
    "form-action 'none'"
)


def single_file(page: str, manual: str, app: str, files: Mapping[str, bytes]) -> str:
    """`page` and the `manual` refer to the `files`, in a folder called `app`."""
    nonce = secrets.token_hex(16)

    def font(url: re.Match[str]) -> str:
        return data_url(files[url[0].removeprefix("../")], "font/woff2")

    def style(link: re.Match[str]) -> str:
        return f"<style>{STYLE_URL.sub(font, files[link[1]].decode())}</style>"

    page = re.sub(
        r'(?<=Content-Security-Policy" content=")[^"]*', _POLICY.format(nonce=nonce), page
    )
    page = re.sub(r'<script type="module".*?</script>', "", page)
    page = re.sub(r"<script data-app=[^>]*>", f'<script nonce="{nonce}">', page)
    licences = data_url(files["licences.html"], "text/html")
    page = page.replace(f'{app}/licences.html"', f'{licences}" download="licences.html"')
    sheet = re.compile(rf'<link rel="stylesheet" href="{app}/(.*?)">')
    page = sheet.sub(style, page)
    # The manual borrows the page's fonts, which are large, and its security policy.
    manual = sheet.sub(
        style, re.sub(r".*(fonts\.css|Content-Security-Policy).*", "", manual, count=2)
    )
    page = page.replace(f"./{app}/", BASE)
    parts = [
        f'<script type="text/plain" data-path="{escape(name)}">{_packed(data, name)}</script>\n'
        for name, data in files.items()
        if not name.endswith((".css", ".html")) and "/woff2-" not in name
    ]
    packed_manual = base64.b64encode(gzip.compress(manual.encode(), mtime=0)).decode()
    parts.append(f'<script type="text/plain" id="packed-manual">{packed_manual}</script>\n')
    script = Path(__file__).with_name("unpack.js").read_text("utf-8")
    script = script.replace("{{base}}", BASE).replace("{{nonce}}", nonce)
    return page.replace(
        "</body>", f'{"".join(parts)}<script nonce="{nonce}">{script}</script>\n</body>'
    )


def data_url(data: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _packed(data: bytes, name: str) -> str:
    """A file in base 64. A module has no address there, so its imports are made absolute."""
    if name.endswith(".js"):
        text, address = data.decode(), BASE + name
        text = text.replace("import.meta.url", f'"{address}"')
        text = _RELATIVE.sub(lambda match: f'{match[1]}"{urljoin(address, match[2])}"', text)
        if name.startswith(_IN_THE_WORKER):
            text = re.sub(r"(?<![\w.$])import\(", "importPart(", text)
        data = gzip.compress(text.encode(), 6, mtime=0)  # the other parts are compressed already
    return base64.b64encode(data).decode()
