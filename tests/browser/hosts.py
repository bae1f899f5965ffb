"""Static hosts with the habits of real ones. None shares code with `scopelab serve`."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

BYTES = "application/octet-stream"
TYPES = {".html": "text/html", ".js": "application/javascript", ".css": "text/css"}
FURTHER_TYPES = {".mjs": "text/javascript", ".wasm": "application/wasm", ".py": "text/plain"}


def generous(path, data):
    return 200, (TYPES | FURTHER_TYPES).get(path.suffix, BYTES), data


def jekyll(path, data):
    is_dropped = any(part.startswith(("_", ".", "#", "~")) for part in path.parts)
    return (404, "text/html", b"") if is_dropped else generous(path, data)


def without_a_type_for(suffix):
    return lambda path, data: (200, BYTES, data) if path.suffix == suffix else generous(path, data)


def refusing_python(path, data):
    """As Apache does, it goes by each of a name's suffixes."""
    return (403, "text/html", b"") if ".py" in path.suffixes else generous(path, data)


def knowing_four_suffixes(path, data):
    """As IIS does, it refuses what it has no type for."""
    kind = (TYPES | {".bin": BYTES}).get(path.suffix)
    return (200, kind, data) if kind else (404, "text/html", b"")


HABITS = {
    "jekyll": jekyll,
    "no-mjs": without_a_type_for(".mjs"),
    "no-wasm": without_a_type_for(".wasm"),
    "no-py": refusing_python,
    "four-suffixes": knowing_four_suffixes,
}


@contextmanager
def hosting(folder, habit):
    """`habit` gives a status, a type and a body, from a file's path and contents."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            path = PurePosixPath(unquote(urlsplit(self.path).path).strip("/") or "index.html")
            status, kind, body = 404, "text/html", b""
            if ".." not in path.parts and (folder / path).is_file():
                status, kind, body = habit(path, (folder / path).read_bytes())
            self.send_response(status)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(body)))
            self.send_header("X-Content-Type-Options", "nosniff")
            self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages has it
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

        def handle_error(self, *_):
            """A browser may hang up on a file that it no longer wants."""

    with Server(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
