"""Writes figures as LaTeX: arrays for towers, forest for trees, and TikZ for nets."""

from collections.abc import Sequence

from scopelab.base.text import Run
from scopelab.figures.boxes import Dot, Drawing, Label, Line, Path, Ring, lay_out_box
from scopelab.figures.latex_text import in_math, prose_to_latex
from scopelab.figures.layout import LONGEST_CELL, METRICS, lay_out
from scopelab.figures.shapes import (
    Arcs,
    Bar,
    Box,
    Diamond,
    Drs,
    Figure,
    Proof,
    Proofs,
    Row,
    Table,
    Text,
    Tree,
    wrapped,
)
from scopelab.figures.stepwise import Step
from scopelab.figures.trees import height_of

_STYLES = {
    "arrow": ", ->",
    "trip": ", ->, dashed",
    "dotted": ", ->, dotted, thick",
    "box": ", gray",
    "sum": ", rounded corners=9pt, thick",
    "dashed": ", dashed",
    "leader": ", dotted",
    "alarm": ", ultra thick",
}


def to_latex(figure: Figure) -> str:
    """A fragment for a document, headed by the packages that it needs."""
    content = figure.content
    packages = "amsmath,amssymb"
    if not isinstance(content, Proofs | Drs):
        packages += ",forest" if isinstance(content, Tree) else ",tikz"
    is_math = isinstance(content, Proofs | Drs | Table)
    body = f"\\[\n{_body(figure)}\n\\]" if is_math else _body(figure)
    return f"% \\usepackage{{{packages}}}\n{body}"


def steps_to_latex(steps: Sequence[Step]) -> str:
    items = []
    for step in steps:
        notes = [prose_to_latex([Run(f"{note.name}: {note.text}")]) for note in step.notes]
        reduction = [figure_as_box(step.reduction)] if step.reduction else []
        items.append("\\item " + "\n\n".join([figure_as_box(step.figure), *notes, *reduction]))
    lines = ["% \\usepackage{amsmath,amssymb}", "\\begin{enumerate}", *items, "\\end{enumerate}"]
    return "\n".join(lines)


def figure_as_box(figure: Figure) -> str:
    """For use inside a command that measures or scales it."""
    content = figure.content
    if isinstance(content, Tree) and not content.children:
        return f"${_box(content.box)}$%"
    return (
        f"${_body(figure)}$%" if isinstance(content, Proofs | Drs | Table) else f"{_body(figure)}%"
    )


def formula_to_latex(runs: Sequence[Run]) -> str:
    return f"${in_math(runs)}$"


def _body(figure: Figure) -> str:
    content = figure.content
    if isinstance(content, Tree):
        return (
            "\\begin{forest} for tree={parent anchor=south, child anchor=north, "
            "anchor=north, s sep=2em}\n"
            f"{_tree(content, '')}\n{''.join(_arrows(content))}\\end{{forest}}"
        )
    if isinstance(content, Drs):
        return _drs(content)
    if isinstance(content, Proofs):
        return "\\quad\n".join([_proof(proof) for proof in content.proofs])
    return _table(content) if isinstance(content, Table) else _picture(lay_out(figure))


def _table(table: Table) -> str:
    def cell(box: Box) -> str:
        lines = wrapped(box.runs, LONGEST_CELL).parts if isinstance(box, Text) else (box,)
        return _array("l", r" \\ \quad ".join(map(_box, lines)), "[t]")

    header, rows = table
    lines = [" & ".join([in_math([Run(name)]) for name in header]) + r" \\ \hline"]
    lines += [" & ".join(map(cell, row)) + r" \\" for row in rows]
    return _array("l" * len(header), "\n" + "\n".join(lines) + "\n")


def _drs(part: Drs | Diamond | Text) -> str:
    if isinstance(part, Text):
        return in_math(part.runs)
    if isinstance(part, Diamond):
        lines = _array("c", f"{in_math(part.determiner)} \\\\ {in_math(part.variable)}")
        return f"\\left\\langle{lines}\\right\\rangle"
    rows = ["\\;".join(map(_drs, condition)) for condition in part.conditions] or [""]
    # A box inside a box would touch its rules without this padding.
    padded = [f"\\vcenter{{\\kern2pt\\hbox{{$\\strut {row}$}}\\kern2pt}} \\\\" for row in rows]
    lines = "\n".join([f"\\hline {in_math(part.referents)} \\\\ \\hline", *padded])
    return f"\\begin{{array}}{{|l|}}\n{lines}\n\\hline\\end{{array}}"


def _picture(drawing: Drawing) -> str:
    """The layout of the SVG, scaled so that ten-point type fits it."""
    lines = [r"\begin{tikzpicture}[x=.66pt, y=-.66pt, inner sep=0pt]"]
    for mark in drawing.marks:
        start = f"({mark.x:.1f},{mark.y:.1f})"
        if isinstance(mark, Label):
            place = f"({mark.x + mark.width / 2:.1f},{mark.y + 4.4 * mark.scale:.1f})"
            lines.append(
                f"\\node[anchor=base, scale={mark.scale}] at {place} {{${in_math(mark.runs)}$}};"
            )
        elif isinstance(mark, Ring | Dot):
            command = "fill" if isinstance(mark, Dot) else "draw"
            lines.append(f"\\{command} {start} circle[radius={mark.radius * 0.66:.1f}pt];")
        elif isinstance(mark, Line | Path):
            points = mark.points if isinstance(mark, Path) else [(mark.across, mark.down)]
            rest = "".join([f" -- +({x:.1f},{y:.1f})" for x, y in points])
            lines.append(f"\\draw[rounded corners=2pt{_STYLES.get(mark.kind, '')}] {start}{rest};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _array(columns: str, body: str, align: str = "") -> str:
    return f"\\begin{{array}}{align}{{@{{}}{columns}@{{}}}}{body}\\end{{array}}"


def _box(box: Box) -> str:
    if isinstance(box, Text):
        return in_math(box.runs)
    if isinstance(box, Bar):
        left = box.zero + min(box.length, 0)
        gap = f"\\hspace{{{10 * left:.2f}em}}" if left else ""
        return f"{gap}\\rule{{{10 * abs(box.length):.2f}em}}{{1.2ex}}"
    if isinstance(box, Arcs):
        return f"\\hbox{{{_picture(lay_out_box(box, METRICS))}}}"
    parts = [_box(part) for part in box.parts]
    if isinstance(box, Row):
        return (
            _array("|".join("c" * len(parts)), " & ".join(parts)) if box.barred else "".join(parts)
        )
    return _array(
        "l" if box.is_flush else "c", (r" \\ \hline " if box.ruled else r" \\ ").join(parts)
    )


def _proof(proof: Proof) -> str:
    if proof.premises:
        above = "\\quad\n".join([_proof(premise) for premise in proof.premises])
    else:
        above = in_math(proof.words)
    name = f"\\,\\lower.5ex\\hbox{{\\scriptsize${in_math(proof.rule)}$}}" if proof.rule else ""
    rows = [f"{above} \\\\[-1ex]\n\\hrulefill{name} \\\\" if proof.lined else f"{above} \\\\"]
    rows.append(" \\\\ \\noalign{\\smallskip}\n".join([_box(box) for box in proof.conclusion]))
    return _array("c", "\n" + "\n".join(rows) + "\n", "[t]")


def _tree(tree: Tree, indent: str, feet: tuple[str, ...] = ()) -> str:
    """An arrow meets a named subtree at its foot, so its deepest leaf gets a name from `feet`."""
    options = ", edge=dashed" if tree.dashed else ""
    if tree.marked:
        options += ", draw"
    if tree.name:  # a band keeps other nodes from under it
        options += f", name={tree.name}, fit=band"
        feet = (*feet, f"{tree.name}-foot")
    if not tree.children:
        options += "".join([f", alias={name}" for name in feet])
    deepest = max(tree.children, key=height_of, default=None)
    children = [
        "\n" + _tree(child, indent + "  ", feet if child is deepest else ())
        for child in tree.children
    ]
    return f"{indent}[{{${_box(tree.box)}$}}{options}{''.join(children)}]"


def _arrows(tree: Tree) -> list[str]:
    """Each runs under all that has been drawn before it."""
    arrows = [arrow for child in tree.children for arrow in _arrows(child)]
    if tree.moves_to:
        start, end = f"{tree.name}.south", f"{tree.moves_to}.south |- {tree.moves_to}-foot.south"
        arrows.append(
            "\\coordinate (floor) at ([yshift=-1.5ex]current bounding box.south);\n"
            f"\\draw[->, rounded corners] ({start}) -- ({start} |- floor) -| ({end});\n"
        )
    return arrows
