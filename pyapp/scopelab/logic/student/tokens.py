"""The words of a student's formula: `for all`, `AxEy`, `next-to`, and types such as `x_e`."""

import re
from collections.abc import Collection

from scopelab.base.errors import ReadError
from scopelab.base.rewriting import Rewritten
from scopelab.base.scanning import LETTER, NAME, Scanner, Token
from scopelab.logic import operators as op
from scopelab.logic.reader import SIGNS
from scopelab.logic.spellings import with_plain_signs
from scopelab.logic.student import sets
from scopelab.logic.student.glossary import Glossary
from scopelab.logic.type_notation import read_any_type
from scopelab.logic.types import E, Type

TRUE, FALSE, IF, POSSIBLY = "⊤", "⊥", "if", "◇"
VARIABLE = r"[A-Za-z𝒫𝒬][\d₀-₉]*['′]*"
_ALONE = rf"(?<![^\Wλισ]){VARIABLE}"
_BEFORE_A_VARIABLE = rf"\s+(?={VARIABLE}(?![^\W_]))"
_WORDS = {
    rf"\b(?i:for ?all|for every|for each|all|every){_BEFORE_A_VARIABLE}|\bforall\b": "∀",
    rf"\b(?i:there (?:is|exists)(?: an?| some)?|for some|some|exists?){_BEFORE_A_VARIABLE}": "∃",
    rf"\b(?i:there is no|no){_BEFORE_A_VARIABLE}(?={VARIABLE}\s*such that)": "¬∃",
    rf"\b(?i:lambda|lam){_BEFORE_A_VARIABLE}": "λ",
    r",?\s*\b(?:such that\b|s\.t\.)": ":",
    r"\b(?i:iff|if and only if)\b": "↔",
    r"\b(?i:implies)\b": "→",
    r",(?=\s*then\b)": "",
    rf"℩|\b(?:[iI](?=[u-z]\d?\s*[.:\[])|the(?= {VARIABLE}\s*[.:\[(]))": "ι",
    r"\b(?i:not)\b": "¬",
    r"\b(?i:and)\b|[·⋅•∙]": "∧",
    r"\b(?i:or)\b": "∨",
    r"[⟦⟧]|[.;]\s*$": "",
    r"(?<=[A-Za-z\d'])(?=[λι][A-Za-z])": " ",
    r"(?<=\w)ₑ": "_e",
    r"(?<=\w)ₜ": "_t",
    r"(?<=\b[A-Za-z])_(?=\d+\b)": "",
    r"\{\s*\}": "∅",
    r"(?<=\w)['′]_?[*∗](?=\()|(?<=\w)_[*∗](?=\()": "",  # Montague's walk′∗ is plain walk
    "[◊♢⋄]": POSSIBLY,
}
_BINDER_OF = {"A": op.ALL, "E": op.EXISTS, "L": "λ"}
_SCANNER = Scanner(
    {
        sets.UNIQUE: sets.UNIQUE,
        op.LESS: r"(?:(?<=\|)|(?<=\| ))<(?=\s*[|\d])",
        IF: r"\b[Ii]f\b",
        **{sign: sign for sign in (*sets.SIGNS, TRUE, FALSE, POSSIBLY, "/", "#")},
        **SIGNS,
        NAME: rf"{LETTER}+[′']*",
    }
)
_TYPE_FOLLOWS = re.compile(
    rf"(?P<variable>{_ALONE})(?:(?P<subscript>_)|"
    rf"(?P<domain>\s*(?::\s*(?P=variable)\s*)?(?:∈|\sin\s)\s*D_?)|\s*:\s*|(?=[<⟨]))"
)
_AFTER_A_TYPE = re.compile(r"\s*[.,:|\[(λ∀∃ι]|\)")


def tidied(typed: str, glossary: Glossary) -> Rewritten:
    """`typed` with signs in place of words, and with one spelling for each sign."""
    text = with_plain_signs(typed, keeping=sets.HORSESHOE)
    text = text.sub(r"\b\w{2,}(?:-\w+)+", lambda match: _as_one_word(match[0], glossary))
    text = text.sub(r"\b\w{2,} \w{2,}(?=\()", lambda match: _as_a_phrase(match[0], glossary))
    for pattern, sign in _WORDS.items():
        text = text.sub(pattern, sign)
    # Ax, AxEy and LP. bind, but Ed may be a name.
    run_on = r"(?:[AE][eu-z]\d?'?|L[A-Za-z]\d?'?(?=\s*[._:\[LAE∀∃]))+"
    spaced = rf"[AE](?= +{VARIABLE}(?:\s*[.:(\[¬~∀∃]| +(?![v∈])\w))"
    text = text.sub(
        rf"\b{run_on}(?![^\W_])(?=\s*[^\s,)\]=])|\b{spaced}",
        lambda match: match[0] if glossary.is_at_hand(match[0]) else _as_binders(match[0]),
    )
    text = text.sub(r"\b[A-Z][a-z]{1,3}\b(?![('′])", lambda match: _as_atom(match[0], glossary))
    text = text.sub(r"(?<=[∀∃λ])[u-z]{2,3}\b", lambda match: " ".join(match[0]))
    return text.sub(
        r"(?<=[∀∃])[a-z](?=(\w{2,})\()",
        lambda match: match[0] + " " if glossary.is_at_hand(match[1]) else match[0],
    )


def _as_one_word(hyphenated: str, glossary: Glossary) -> str:
    """`next-to` is one word, but `cat-dog` takes one set from another."""
    joined = hyphenated.replace("-", "_")
    is_a_difference = all(map(glossary.is_at_hand, hyphenated.split("-")))
    return hyphenated if is_a_difference and not glossary.is_at_hand(joined) else joined


def _as_a_phrase(words: str, glossary: Glossary) -> str:
    joined = words.replace(" ", "_")
    return joined if glossary.is_at_hand(joined) else words


def _as_atom(letters: str, glossary: Glossary) -> str:
    """Books on logic write L(j, x) as Ljx."""
    predicate, arguments = letters[0], letters[1:]
    are_terms = all([each >= "u" or glossary.with_initial(each, False) for each in arguments])
    if are_terms and glossary.with_initial(predicate, True) and not glossary.is_at_hand(letters):
        return f"{predicate}({', '.join(arguments)})"
    return letters


def _as_binders(letters: str) -> str:
    return re.sub(r"([AEL])(.?[\d']*)", lambda match: _BINDER_OF[match[1]] + match[2], letters)


def scan(text: str, basic: Collection[str]) -> tuple[list[Token], dict[int, Type]]:
    """The tokens, and the type that is stated for a variable, by where that variable starts."""
    stated: dict[int, Type] = {}
    position = 0
    # In p_v ⊸ …, the subscript is a variable.
    while op.BIND not in text and (match := _TYPE_FOLLOWS.search(text, position)):
        position = match.end("variable")
        if found := _stated_type(match, basic):
            stated[match.start()], end = found
            text = text[:position] + " " * (end - position) + text[end:]
    return _SCANNER.scan(text), stated


def _stated_type(match: re.Match[str], basic: Collection[str]) -> tuple[Type, int] | None:
    """The type after `x_`, `x ∈ D` or `x :`, if that is what stands there, and where it ends."""
    text, start = match.string, match.end()
    is_bound = text[: match.start()].rstrip().endswith(tuple("λ\\∀∃!ι{,"))
    if not (match["subscript"] or is_bound):
        return None
    for end in _possible_ends(text, start, is_short=bool(match["subscript"])):
        if match["subscript"] or _AFTER_A_TYPE.match(text, end):
            if match["domain"] and end == start:
                return E, end
            try:
                return read_any_type(text[start:end].strip("{}"), basic), end
            except ReadError as error:
                if match["subscript"] and not text[start : start + 1].isalnum():
                    raise ReadError(error.message, start, max(end, start + 1)) from None
    return None


def _possible_ends(text: str, start: int, is_short: bool) -> list[int]:
    """Where a type may end: after its brackets or its letters, or else at the binder's dot."""
    end = start
    if text[start : start + 1] in tuple("<⟨〈({"):
        depth = 0
        for end in range(start + 1, len(text) + 1):
            depth += (text[end - 1] in "<⟨〈({") - (text[end - 1] in ">⟩〉)}")
            if not depth:
                break
    while text[end : end + 1].isascii() and text[end : end + 1].isalpha():
        end += 1
    dot = text.find(".", start, start + 80)
    return [end] if is_short or dot < 0 else [end, dot, start]
