r"""Writes text and formulas as LaTeX. Whatever a user has typed stays text.

>>> print(prose_to_latex([Run("100% of "), Run("x", italic=True), Run(" ∈ {a}")]))
100\% of \textit{x} \({\in}\) \(\{\)a\(\}\)
"""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from scopelab.base.text import SUBSCRIPT, SUPERSCRIPT, Run

_GREEK = "αβγδζθκμνξρστυφχψωΓΔΘΛΞΠΣΨΩ"
_GREEK_NAMES = (
    "alpha beta gamma delta zeta theta kappa mu nu xi rho sigma tau upsilon phi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Psi Omega"
)
_SYMBOLS = {
    **{"∀": r"\forall ", "∃": r"\exists ", "λ": r"\lambda ", "ι": r"\iota ", "η": r"\eta "},
    **{"¬": r"\neg ", "∧": r"{\wedge}", "∨": r"{\vee}", "→": r"{\rightarrow}", "ε": r"\epsilon "},
    **{"↔": r"{\leftrightarrow}", "⊸": r"{\multimap}", "⇝": r"{\leadsto}", "×": r"{\times}"},
    **{"↑": r"{\uparrow}", "↓": r"{\downarrow}", "⊳": r"{\triangleright}", "Φ": r"\Phi "},
    **{"⟨": r"\langle ", "⟩": r"\rangle ", "\\": r"\backslash ", "…": r"{\ldots}", "′": "{'}"},
    **{"{": r"\{", "}": r"\}", "^": r"\hat{\ }", "~": r"{\sim}", " ": r"\ ", '"': "{''}"},
    **{"˄": r"{}^{\wedge}", "˅": r"{}^{\vee}", "□": r"\Box ", "π": r"\pi ", "–": r"\textrm{--}"},
    **{"𝒫": r"\mathcal{P}", "𝒬": r"\mathcal{Q}", "⊗": r"{\otimes}", "•": r"{\bullet}"},
    **{
        "⅋": r"\rotatebox[origin=c]{180}{\&}",
        "∘": r"{\circ}",
        "⇒": r"{\Rightarrow}",
        "·": "{\\cdot}",
    },
    **{"−": "{-}", "≠": r"{\neq}", "≤": r"{\leq}", "≥": r"{\geq}", "⋅": r"{\cdot}", "″": "{''}"},
    **{"∪": r"{\cup}", "∩": r"{\cap}", "∈": r"{\in}", "⊆": r"{\subseteq}", "∅": r"\emptyset "},
    **{"∂": r"\partial ", "│": r"{|}", "\N{NO-BREAK SPACE}": r"\ "},
    **{"⊑": r"{\sqsubseteq}", "⊥": r"\bot ", "⇔": r"{\Leftrightarrow}", "∴": r"\therefore "},
    **{"⊕": r"{\oplus}", "⊢": r"{\vdash}", "▷": r"{\triangleright}", "∙": r"{\bullet}"},
    **{"◻": r"\Box ", "◇": r"\Diamond ", "⟦": r"{[\![}", "⟧": r"{]\!]}", "∞": r"\infty ", "⁄": "/"},
    **{"〈": r"\langle ", "〉": r"\rangle ", "‐": r"\textrm{-}", "‑": r"\textrm{-}"},
    **{"⅓": r"\tfrac13", "⅔": r"\tfrac23", "ₙ": "{}_n", "✓": r"\checkmark ", "∗": "{*}"},
    **{"\N{EM SPACE}": r"\quad ", "←": r"{\leftarrow}", "≈": r"{\approx}", "≡": r"{\equiv}"},
    **{"∉": r"{\notin}", "⊂": r"{\subset}", "⊃": r"{\supset}", "⊨": r"{\models}", "⊤": r"\top "},
    **{"ς": r"\varsigma ", "ο": "o", "ᵤ": "{}_u", "ᵢ": "{}_i", "ⱼ": "{}_j", "⁰": "{}^0"},
    **{letter: f"\\{name} " for letter, name in zip(_GREEK, _GREEK_NAMES.split(), strict=True)},
    **{char: f"{{{char}}}" for char in "<>|=,[]"},
    **{char: f"\\{char}" for char in "#$%&_"},
    **{digit: f"{{}}_{value}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
# In prose these need no maths, and a line may end at a space.
_IN_PROSE = {
    **{char: f"\\{char}" for char in "#%&_"},
    **{char: char for char in " ,–"},
    **{"[": "{[}", "]": "{]}", "\N{NO-BREAK SPACE}": "~", "…": r"\dots{}"},
}
# Besides ASCII and the symbols, pdflatex reads just these. The first are in its older fonts too.
_IN_EVERY_FONT = re.compile(
    "[¡-ª¬-º¼-ÏÑ-Ýß-ïñ-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-žǍ-ǔȘ-țḍḥḷṃṅṇṛṣṭ—‘’“”†‡‰€™]"
)
_IN_T1_FONTS = re.compile("[«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ‚„‹›]+")
_LIGATURE = re.compile("(?<=-)(?=-)|(?<=[!?`])(?=`)|(?<=')(?=')")


def letters_lacking(latex: str) -> list[str]:
    """Those at which pdflatex would stop, such as Cyrillic and Chinese ones."""
    others = _IN_EVERY_FONT.sub("", _IN_T1_FONTS.sub("", latex))
    return [char for char in dict.fromkeys(others) if not char.isascii() and char not in _IN_PROSE]


def prose_to_latex(runs: Sequence[Run]) -> str:
    """For a paragraph, so that a long formula is broken like any other line."""
    parts = []
    for (italic, script), group in groupby(runs, lambda run: (run.italic, run.script)):
        text = ""
        spaced = re.sub(
            "[\t-\r\u2000-\u2002\u2004-\u200a\u202f\u3000]",
            " ",
            "".join([run.text for run in group]),
        )
        for is_symbol, chars in groupby(spaced, _SYMBOLS.__contains__):
            if is_symbol:
                text += "".join(
                    [_IN_PROSE.get(char) or f"\\({_SYMBOLS[char]}\\)" for char in chars]
                )
            else:
                text += _letters("".join(chars))
        if italic:
            text = f"\\textit{{{text}}}"
        command = {SUBSCRIPT: "textsubscript", SUPERSCRIPT: "textsuperscript"}.get(script)
        parts.append(f"\\{command}{{{text}}}" if command else text)
    return "".join(parts)


def in_math(runs: Sequence[Run]) -> str:
    """For use between dollar signs."""
    groups = [
        (marked, _styled(list(alike))) for marked, alike in groupby(runs, lambda run: run.marked)
    ]
    return "".join([f"\\underline{{{text}}}" if marked else text for marked, text in groups])


def _styled(runs: Sequence[Run]) -> str:
    parts = []
    for (italic, script), group in groupby(runs, lambda run: (run.italic, run.script)):
        text = ""
        for is_symbol, chars in groupby("".join([r.text for r in group]), _SYMBOLS.__contains__):
            if is_symbol:
                text += "".join([_SYMBOLS[char] for char in chars])
            else:
                letters = _letters("".join(chars))
                text += f"\\text{'it' if italic else 'rm'}{{{letters}}}"
        mark = {SUBSCRIPT: "_", SUPERSCRIPT: "^"}.get(script)
        parts.append(f"{{}}{mark}{{{text}}}" if mark else text)
    return "".join(parts)


def _letters(text: str) -> str:
    """`text` has no symbols. TeX would join two hyphens into a dash, so they are kept apart."""
    composed = unicodedata.normalize("NFC", "".join(filter(str.isprintable, text)))
    letters = _LIGATURE.sub("{}", composed)
    return _IN_T1_FONTS.sub(r"{\\fontencoding{T1}\\selectfont \g<0>}", letters)
