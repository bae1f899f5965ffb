r"""The many ways to type a logical sign, each turned into the one that textbooks print.

This knows no grammar of formulas, so any reader of students' answers can run it first.

>>> with_plain_signs(r"$\forall x\,\left(\text{cat}(x) \to \neg \text{bark}(x)\right)$").text
'∀x (cat(x) → ¬bark(x))'
>>> with_plain_signs("cat(x) ^ purr(x) --> x != y").text
'cat(x) ∧ purr(x) → x ≠ y'

It leaves alone what notations disagree on: `\x`, `^^`, `<<`, `!`, `|`, `-`, and letters.
"""

import re
import unicodedata

from scopelab.base.rewriting import Rewritten

_COMMANDS = {
    "∀": "forall",
    "∃": "exists exist",
    "∄": "nexists",
    "¬": "neg lnot sim not",
    "∧": "wedge land and",
    "∨": "vee lor or",
    "→": "rightarrow to Rightarrow longrightarrow Longrightarrow implies",
    "⊃": "supset",
    "↔": "leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff equiv",
    "≠": "neq ne",
    "≤": "leq le leqslant",
    "≥": "geq ge geqslant",
    "<": "lt textless",
    ">": "gt textgreater",
    "⊤": "top",
    "⊥": "bot perp",
    "∈": "in",
    "∉": "notin",
    "⊆": "subseteq",
    "⊂": "subset",
    "⊊": "subsetneq",
    "⊈": "nsubseteq",
    "⊇": "supseteq",
    "⊋": "supsetneq",
    "∩": "cap",
    "∪": "cup",
    "∖": "setminus smallsetminus backslash",
    "∅": "emptyset varnothing empty",
    "⊕": "oplus",
    "⊑": "sqsubseteq",
    "⊸": "multimap",
    "□": "Box square",
    "◇": "Diamond diamond lozenge",
    "∂": "partial",
    "⋅": "cdot",
    "×": "times",
    "*": "ast",
    "'": "prime",
    "|": "mid vert lvert rvert textbar",
    ":": "colon",
    ".": "ldotp",
    "⟨": "langle",
    "⟩": "rangle",
    "[": "lbrack",
    "]": "rbrack",
    "{": "lbrace",
    "}": "rbrace",
    "⟦": "llbracket",
    "⟧": "rrbracket",
    " ": "quad qquad enspace thinspace space displaystyle",
    "": "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr bf it rm sf sc tt em",
}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_SIGN_OF = {name: sign for sign, names in _COMMANDS.items() for name in names.split()}
_SIGN_OF |= {name: chr(ord("α") + rank) for rank, name in enumerate(_GREEK.split())}
_SIGN_OF |= {"varphi": "φ", "varepsilon": "ε"}
_PREFIXES = "∀∃∄¬λισ"  # in LaTeX, the space after these only ends the command
_FONT = (
    r"\\(?:(?:text|math)(?:it|rm|bf|sf|sc|tt|sl|up|normal|bb|cal|bin|rel|op)"
    r"|text|emph|mbox|operatorname|ensuremath|boldsymbol|bm)\s*$"
)
_SIGNS = {
    "↔": "<[-–—=]{1,3}>|[⇔⟺⟷≡]",
    "→": "[-–—−=]{1,3}>(?!=)|[⊃⇒⟹⟶➔➝⭢\uf0e0]",
    "≠": "=/=|[!/~¬]=|=\u0338",
    "∉": r"¬\s*∈",
    "⊈": r"¬\s*⊆",
    "∧": r"/\\|&&|[⋀˄](?=\s)(?<=\s.)|⋀|(?<=[\w)\]}'′⊤⊥])\s*\^(?!\^|η|eta\b)",
    "∨": r"\\/|⋁|(?<=\s)\|\|(?=\s)",
    "¬∃": "∄",
    "¬": "[∼˜￢⌐]",
    "=": "(?<![=<>])==(?!=)",
    "'": "[’‘´ʹʼ]",
    "∅": "[Ø⌀]",
    "∈": "[∊ϵ]",
    "|": "[∣│]",
    "": "[\u200b-\u200d\u2060-\u2064\ufeff]",
}
# An equation editor has letters of its own, and a Chinese or Japanese keyboard has wide signs.
_STYLED = "(?![𝒫𝒬])[\U0001d400-\U0001d7ffℎ\uff01-\uff5e\u00a0]"


def with_plain_signs(typed: str, keeping: str = "") -> Rewritten:
    """`typed` without LaTeX, and with one spelling for each sign, except those in `keeping`."""
    text = Rewritten.of(typed).sub(_STYLED, lambda match: unicodedata.normalize("NFKC", match[0]))
    if _is_latex(text.text):
        text = _without_latex(text)
    for sign, pattern in _SIGNS.items():
        matches = [match for match in re.finditer(pattern, text.text) if match[0] not in keeping]
        text = text.edited(
            [(match.end() - len(match[0].lstrip()), match.end(), sign) for match in matches]
        )
    return text


def _is_latex(text: str) -> bool:
    commands = re.findall(r"(?<!/)\\[A-Za-z]+", text)
    return bool(re.search(r"^\s*\$.*\$\W*$|(?<!/)\\[(\[{,;_]|[_^]\{", text, re.DOTALL)) or any(
        [command[1:] in _SIGN_OF or re.match(_FONT, command) for command in commands]
    )


def _without_latex(text: Rewritten) -> Rewritten:
    text = text.sub(r"\$|(?<![/\\])\\[()\[\]]|\\(?:begin|end)\{\w+\*?\}|\\(?:left|right)\.", "")
    text = text.sub(r"\\\\|(?<!/)\\[,;:! ]|\\hspace\{[^{}]*\}", " ")
    text = _without_ties(text)
    text = text.sub(r"\\mathcal\s*\{([PQ])\}", lambda match: {"P": "𝒫", "Q": "𝒬"}[match[1]])
    text = text.sub(r"\^\s*(?:\{\s*\\prime\s*\}|\\prime)", "'")
    text = text.sub(r"\{\}\^\{?\\wedge\}?|\^\{\\wedge\}|\^\\wedge\s*", "˄")
    text = text.sub(r"\{\}\^\{?\\vee\}?|\^\{\\vee\}|\^\\vee\s*", "˅")
    text = text.sub(r"(?<!/)\\([A-Za-z]+)(?![A-Za-z]) *", _command)
    return _without_groups(text).sub(r"\\([{}_&#|])", lambda match: match[1])


def _without_ties(text: Rewritten) -> Rewritten:
    r"""In LaTeX `~` is a space. But someone who mixes notations may mean a negation by it."""
    if re.search(r"\\(?:neg|lnot|sim)(?![a-z])", text.text):
        return text.sub("~", " ")
    around_a_sign = r"~\s*\\(?!forall|exists|text|math|left(?![a-z]))[A-Za-z]+\s*~?"
    text = text.sub(around_a_sign, lambda match: match[0].replace("~", " "))
    return text.sub(r"(?<=\b[A-Za-z])~(?=\S)|(?<=[.,:])~(?=\S)", " ")


def _command(match: re.Match[str]) -> str:
    sign = _SIGN_OF.get(match[1])
    if sign is None:
        return match[0]
    return sign + " " if match[0].endswith(" ") and sign not in _PREFIXES else sign


def _without_groups(text: Rewritten) -> Rewritten:
    r"""Braces that only group are dropped, with any `\text` before them. Those of a set stay."""
    edits = []
    opened = []
    for brace in re.finditer(r"(?<!\\)[{}]", text.text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened:
            start, end = opened.pop(), brace.start()
            before, inside = text.text[max(0, start - 20) : start], text.text[start + 1 : end]
            if font := re.search(_FONT, before):
                is_run_on = before[: font.start()][-1:].isascii() and (
                    before[: font.start()][-1:].isalnum()
                )
                edits += [(start - len(font[0]), start + 1, " " if is_run_on else "")]
                edits += [(end, end + 1, "")]
            elif before.endswith("_") and "→" in inside:
                edits += [(start, start + 1, "("), (end, end + 1, ")")]
            elif not _is_a_set(before, inside, text.text):
                edits += [(start, start + 1, ""), (end, end + 1, "")]
    return text.edited(edits)


def _is_a_set(before: str, inside: str, whole: str) -> bool:
    if r"\{" in whole or before.endswith(("_", "^")):
        return False
    return bool(re.match(r"[^|:]*\w[^|:]*[|:]", inside) or re.search(r"[∈∉⊆∩∪=]\s*$", before))
