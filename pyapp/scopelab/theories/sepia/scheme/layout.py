"""Breaks Scheme text into lines as a programmer would: between the parts of a list, and indented.

>>> print("\\n".join(in_lines("(λ (n) (map double (digits-of n)))", 20)))
(λ (n)
  (map double
    (digits-of n)))
"""

import re

_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"?|[() ]|[^() "]+')
_INDENT = "  "
_DEEPEST = 8  # levels of indentation; more would leave no room for the text


def in_lines(text: str, width: int, depth: int = 0) -> list[str]:
    """Lines of about `width` characters, unless a single name or string is longer."""
    head, *rest = _parts(text)
    indent = _INDENT * min(depth, _DEEPEST)
    if _fits(indent + text, width) or not rest:
        return [indent + text]
    lines = [indent + head]
    if head.startswith("(("):  # its first part is a list too, and may need breaking
        first, *later = in_lines(head[1:], width - 1, depth)
        lines = [f"{indent}({first.lstrip()}", *later]
    has_room = len(lines) == 1
    for part in rest:
        if has_room and _fits(f"{lines[-1]} {part}", width):
            lines[-1] += f" {part}"
        else:
            broken = in_lines(part, width, depth + 1)
            lines += broken
            has_room = len(broken) == 1
    return lines


def _fits(line: str, width: int) -> bool:
    """Spaces and closing brackets are narrow, and no reason to start a line."""
    return len(line.strip(" )")) <= width


def _parts(text: str) -> list[str]:
    """`(f (g x) y)` as `(f`, `(g x)` and `y)`. The text may have been cut short."""
    parts, depth = [""], 0
    for token in _TOKEN.findall(text):
        depth += {"(": 1, ")": -1}.get(token, 0)
        if token == " " and depth == 1:
            parts.append("")
        else:
            parts[-1] += token
    return parts
