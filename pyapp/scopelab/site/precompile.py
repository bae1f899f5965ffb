"""Turns the sources in a zip or a wheel into bytecode, which cuts the page's start by seconds.

Bytecode belongs to one version of Python, so `precompile.mjs` runs this file inside Pyodide.
"""

import ast
import base64
import hashlib
import importlib.util
import marshal
import re
import zipfile

_UNCHECKED_HASH = (1).to_bytes(4, "little")
_DATE = (2020, 1, 1, 0, 0, 0)


def precompile(source: str, target: str, leave_out: str) -> None:
    """Files whose names start with the pattern `leave_out` are dropped."""
    with zipfile.ZipFile(source) as archive:
        names = [name for name in archive.namelist() if not re.match(leave_out or "$", name)]
        files = dict(_compiled(name, archive.read(name)) for name in names)
    for record in [name for name in files if name.endswith(".dist-info/RECORD")]:
        rows = [
            f"{name},{_digest(data)},{len(data)}" for name, data in files.items() if name != record
        ]
        files[record] = "\n".join([*rows, f"{record},,\n"]).encode()
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name, _DATE), data, zipfile.ZIP_DEFLATED, 9)


def _compiled(name: str, data: bytes) -> tuple[str, bytes]:
    if not name.endswith(".py"):
        return name, data
    tree = ast.parse(data)
    # The core never reads its functions' annotations, and each costs a code object.
    for node in ast.walk(tree) if name.startswith("scopelab/") else ():
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef):
            node.returns = None
    code = compile(tree, name, "exec", dont_inherit=True, optimize=2)
    header = importlib.util.MAGIC_NUMBER + _UNCHECKED_HASH + importlib.util.source_hash(data)
    return name + "c", header + marshal.dumps(code)


def _digest(data: bytes) -> str:
    return "sha256=" + base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
