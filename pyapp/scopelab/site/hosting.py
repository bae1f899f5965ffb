"""Names and forms for the site's files that no host objects to.

Jekyll drops names that begin with `_`, nginx has no type for `.mjs`, and other hosts refuse `.py`
or do not know `.wasm`. So scripts end in `.js`, and whatever is not a page, a script or a style
sheet ends in `.bin`: `page/__init__.py` is stored as `page/py-__init__.bin`. static/parts.js
fetches by the same rule. These files are also compressed with gzip, which few hosts do for plain
bytes, and whose checksum shows if one is damaged. Fonts are not, since style sheets load them.
"""

import gzip
import re
from pathlib import Path, PurePosixPath

STYLE_URL = re.compile(r'(?<=url\(")[^"]*')
_KNOWN_TO_HOSTS = (".html", ".js", ".css")
_FONT = ".woff2"
_ARCHIVES = (".zip", ".whl")


def stored_name(path: str) -> str:
    file = PurePosixPath(path)
    if file.suffix in (*_KNOWN_TO_HOSTS, ".mjs"):
        return str(file.with_suffix(file.suffix.replace(".mjs", ".js")))
    return str(file.with_name(f"{file.suffix[1:]}-{file.stem}.bin"))


def stored_files(folder: Path) -> dict[str, bytes]:
    """Each file under `folder` as a host is to have it, by its stored name."""
    files = {}
    for path in [path for path in folder.rglob("*") if path.is_file()]:
        data = path.read_bytes()
        if path.suffix == ".css":
            data = STYLE_URL.sub(lambda url: stored_name(url[0]), data.decode()).encode()
        elif path.suffix not in (*_KNOWN_TO_HOSTS, ".mjs", _FONT):
            data = gzip.compress(data, 1 if path.suffix in _ARCHIVES else 6, mtime=0)
        files[stored_name(path.relative_to(folder).as_posix())] = data
    return dict(sorted(files.items()))
