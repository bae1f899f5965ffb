"""Serves a folder on loopback."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from os import PathLike
from pathlib import Path

_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}


class _Handler(SimpleHTTPRequestHandler):
    def guess_type(self, path: "str | PathLike[str]") -> str:
        """Know only the types that every host knows. The system's table may be wrong."""
        return _TYPES.get(Path(path).suffix, "application/octet-stream")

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
