"""What the build keeps between runs. Each item is a folder that lists its files' hashes.

An item is made under another name and then renamed, and is checked each time that it is used. So
a build that was interrupted, or a file that was damaged later, costs a new fetch and nothing more.
"""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from scopelab.site.processes import BuildError, say

_HASHES = "hashes.json"


def cached(cache: Path, name: str, recipe: object, make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills. A new `recipe` makes a new one, in place of the old."""
    item = cache / f"{name}.{hashlib.sha256(repr(recipe).encode()).hexdigest()[:12]}"
    if _is_sound(item):
        return item / "files"
    if item.exists():
        say(f"The cached {name} is damaged, so it is made again")
    try:
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache, prefix="unfinished-") as scratch:
            new = Path(scratch) / "item"
            (new / "files").mkdir(parents=True)
            make(new / "files")
            (new / _HASHES).write_text(json.dumps(_hashes(new / "files")), "utf-8")
            if not _is_sound(item):  # another build may have made it meanwhile
                for old in cache.glob(f"{name}.{'[0-9a-f]' * 12}"):
                    shutil.rmtree(old) if old.is_dir() else old.unlink()
                new.rename(item)
    except OSError as error:
        if not _is_sound(item):
            raise BuildError(f"cannot keep {name} in “{cache}”: {error.strerror}") from None
    return item / "files"


def _is_sound(item: Path) -> bool:
    try:
        return bool(json.loads((item / _HASHES).read_bytes()) == _hashes(item / "files"))
    except (OSError, ValueError):
        return False


def _hashes(folder: Path) -> dict[str, str]:
    """Python writes bytecode beside a tool as it runs, so that is left out."""
    paths = [Path(place, name) for place, _, names in os.walk(folder) for name in names]
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in paths
        if path.parent.name != "__pycache__"
    }
