"""From the bytes that editors, shells and word processors save, to text."""

import codecs

from scopelab.base.errors import UsageError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOCUMENTS = {
    b"PK\x03\x04": "an office document (such as .docx, .odt or .xlsx) or an archive",
    b"\xd0\xcf\x11\xe0": "an office document (such as .doc or .xls)",
    b"{\\rtf": "in Rich Text Format (.rtf)",
    b"%PDF-": "a PDF",
}


def wide_encoding(start: bytes) -> str:
    """The kind of UTF-16 or UTF-32 that a file begins in, if any."""
    marked = next((name for mark, name in _MARKS if start.startswith(mark)), "")
    if not marked and 0 in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return marked


def decode(data: bytes) -> tuple[str, bool]:
    """The text in `data`, and whether its encoding had to be guessed as Windows-1252."""
    try:
        return data.decode(wide_encoding(data) or "utf-8-sig"), False
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace"), True


def refuse_documents(start: bytes, name: str, wanted: str = "plain text") -> None:
    """These are known by how they begin, whatever the file is called."""
    for mark, kind in _DOCUMENTS.items():
        if start.startswith(mark):
            raise UsageError(f"{name} is {kind}; save it as {wanted}, in UTF-8")
