"""Serves a folder on loopback."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class _Handler(SimpleHTTPRequestHandler):
    # Some systems map these wrongly, and browsers are strict about them.
    extensions_map = {  # noqa: RUF012 (the base class declares it)
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
        ".css": "text/css",
        ".svg": "image/svg+xml",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not worth the noise."""


class _Server(ThreadingHTTPServer):
    request_queue_size = 64  # a browser asks for many files at once


def make_server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """On `port` if it is free, and otherwise on any."""
    handler = partial(_Handler, directory=str(folder))
    try:
        return _Server(("127.0.0.1", port), handler)
    except OSError:
        return _Server(("127.0.0.1", 0), handler)


def serve(folder: Path, port: int = 8000) -> None:
    with make_server(folder, port) as server:
        print(f"Scopelab is at http://127.0.0.1:{server.server_port}/  (Ctrl+C stops)", flush=True)
        server.serve_forever()
