"""Sets a handout as one LaTeX document, for pdflatex and packages that every TeX has."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from scopelab.base.text import Run
from scopelab.figures.latex import figure_as_box
from scopelab.figures.latex_text import letters_lacking, prose_to_latex
from scopelab.views.handouts.blocks import (
    HEIGHT,
    WIDTH,
    Answer,
    Block,
    Handout,
    Heading,
    Picture,
    Prose,
    Question,
    Room,
)

_PREAMBLE = r"""% Made by Scopelab.
% Compile with pdflatex. For US paper, make a4paper letterpaper.
\documentclass[11pt]{article}
\usepackage[a4paper, textwidth=WIDTHmm, vmargin=22mm]{geometry}
\usepackage{amsmath,amssymb,adjustbox,tikz,forest}
\raggedright \raggedbottom \frenchspacing \setlength{\parskip}{.6ex}
% \question{number}{sentence}{remark in the margin}
\newcommand{\question}[3]{\par\addvspace{3ex}\hangindent=2.6em\makebox[2.6em][l]{(#1)}#2%
  \hspace*{1em}\hspace*{0pt plus 1fill}\mbox{\footnotesize #3}\par}
% \answer{label}{lines}
\newcommand{\answer}[2]{\par\addvspace{1ex}{\leftskip=2.6em\makebox[0pt][r]{#1\enspace}#2\par}}
\newcommand{\indented}[1]{{\leftskip=2.6em #1}}
\newcommand{\aside}[1]{{\footnotesize #1\par}}
\newcommand{\room}[1]{\par\nobreak\rule{0pt}{#1}\par}
% A figure is one box, so no page ends inside it. It shrinks until it fits.
\newenvironment{illustration}{\par\medskip\begin{minipage}{\linewidth}\centering\small}
  {\end{minipage}\par\medskip}
\newenvironment{fitted}{\begin{adjustbox}{max totalsize={\linewidth}{HEIGHTmm}}}
  {\end{adjustbox}\par\smallskip}
""".replace("WIDTH", str(WIDTH)).replace("HEIGHT", str(HEIGHT))
_LACKING = (
    "% pdflatex has no letters for these, and prints their numbers. To see them, use lualatex\n"
    "% with \\usepackage{fontspec} and a \\setmainfont that has them.\n"
)


def document(handout: Handout, entries: Iterable[Sequence[Block]]) -> str:
    lines = [f"{{\\LARGE {_text(handout.title)}\\par}}"]
    for blocks in entries:
        is_under_a_question = False
        for block, following in zip_longest(blocks, blocks[1:]):
            is_under_a_question = is_under_a_question or isinstance(block, Question)
            is_indented = is_under_a_question and isinstance(block, Prose)
            text = f"\\indented{{{_block(block)}}}" if is_indented else _block(block)
            lines.append(
                text if _clings(block, following, is_under_a_question) else f"{text}\\filbreak"
            )
        lines.append("")
    if handout.credit:
        lines.append(f"\\bigskip\\aside{{{_text(handout.credit)}}}")
    body = "\n".join(lines)
    return f"{_PREAMBLE}{_stand_ins(body)}\n\\begin{{document}}\n{body}\n\\end{{document}}"


def warning_about(latex: str) -> str:
    """What to tell the user of a document that has letters which pdflatex lacks."""
    letters = letters_lacking(latex)
    shown = " ".join(letters[:8]) + (" …" if letters[8:] else "")
    return f"pdflatex has no letters for {shown}, and will print their numbers." if letters else ""


def _stand_ins(body: str) -> str:
    declarations = [
        f"  \\DeclareUnicodeCharacter{{{ord(char):04X}}}{{{{\\tiny\\upshape[{ord(char):04X}]}}}}\n"
        for char in letters_lacking(body)
    ]
    if not declarations:
        return ""
    return f"{_LACKING}\\ifdefined\\DeclareUnicodeCharacter\n{''.join(declarations)}\\fi\n"


def _clings(block: Block, following: Block | None, is_under_a_question: bool) -> bool:
    """Whether a page should not end between them. It still may, if they do not fit on one."""
    if isinstance(block, Answer):
        return isinstance(following, Picture)
    if isinstance(block, Heading) or isinstance(following, Room):
        return True
    is_lead_in = is_under_a_question and isinstance(block, Question | Prose)
    return is_lead_in and following is not None


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return f"\\section*{{{_text(block.text)}}}"
    if isinstance(block, Prose):
        text = prose_to_latex(block.runs)
        return f"\\aside{{{text}}}" if block.is_aside else f"{text}\\par"
    if isinstance(block, Question):
        return f"\\question{{{block.number}}}{{{prose_to_latex(block.runs)}}}{{{_text(block.tag)}}}"
    if isinstance(block, Answer):
        lines = "\\newline\n  ".join([prose_to_latex(line) for line in block.lines])
        return f"\\answer{{{_text(block.label)}}}{{{lines}}}"
    if isinstance(block, Picture):
        caption = f"\\aside{{{_text(block.caption)}}}" if block.caption else ""
        return (
            f"\\begin{{illustration}}\\begin{{fitted}}\n{figure_as_box(block.figure)}\n"
            f"\\end{{fitted}}{caption}\\end{{illustration}}"
        )
    return f"\\room{{{block.millimetres}mm}}"


def _text(text: str) -> str:
    return prose_to_latex([Run(text)])
