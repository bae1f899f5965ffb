"""Writes a file whole or not at all, so that a full disk or Ctrl-C leaves the old one as it was."""

import errno
import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path


def replace_file(path: Path, parts: Iterable[bytes]) -> None:
    """Write `parts` beside `path`, and then rename. Links and permissions are kept."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        path.parent.stat()  # it is only the file that may be missing
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        # A device or a pipe has no old contents to lose, and must not be replaced.
        with path.open("wb") as device:
            device.writelines(parts)
        return
    target = Path(os.path.realpath(path))
    if mode is not None and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    scratch = target.with_name(f".scopelab-{os.urandom(6).hex()}.part")
    try:
        with scratch.open("xb") as file:
            if mode is not None:
                with suppress(OSError):  # a memory stick may have no permissions to set
                    scratch.chmod(stat.S_IMODE(mode))
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        scratch.replace(target)
    finally:
        with suppress(OSError):
            scratch.unlink()
