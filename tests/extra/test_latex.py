import subprocess

import scopelab
from scopelab.base.text import Run
from scopelab.figures.latex import formula_to_latex, to_latex
from scopelab.figures.latex_text import _SYMBOLS
from scopelab.library.public import behind

FIGURES = (
    (
        "towers",
        "every farmer who owns a donkey feeds it",
        ("derivation", "scope", "bindings", "formula", "entailments", "drt"),
    ),
    ("towers", "Ada doesn't admire anyone", ("derivation", "reduction")),
    ("towers", "most students who own no book sing or swim", ("drt",)),
    ("ptq", "John seeks a unicorn", ("derivation", "steps", "rules")),
    ("lambek", "someone loves everyone", ("derivation", "steps", "terms")),
    ("lf", "every relative of a senator wants to sing", ("derivation", "categories")),
    ("autolexical", "some patient paid each doctor", ("derivation", "penalties")),
    ("numbers", "three twenty three", ("derivation", "features")),
    ("numbers-paper", "three twenty three", ("derivation", "chart")),
)


def test_one_figure_of_each_kind_compiles_with_the_packages_that_it_names(tmp_path):
    parts = []
    for name, sentence, views in FIGURES:
        analysis = scopelab.load(name).parse(sentence)
        parts += [analysis.readings[0].draw(view, "latex") for view in views]
    explanation = behind(scopelab.load("towers").parse("every student reviews a poem")).explanation
    parts.append(to_latex(explanation.picture(explanation.relations.clearest(0, 1))))
    for text in (
        "Ada seeks a unicorn. Therefore there is a unicorn.",
        "200 students sing. Therefore 300 students sing.",
        "Ada sings or swims. If Ada sings, she quits or Ada swims. So Ada swims or quits.",
    ):
        parts.append(scopelab.load("towers").follows(text).readings[0].draw(format="latex"))
    parts.append(formula_to_latex([Run("".join(_SYMBOLS))]))
    packages = {part.split("\n")[0][2:] for part in parts if part.startswith("% ")}
    body = "\n\\newpage\n".join(parts)
    preamble = "\n".join(
        [r"\documentclass{article}", r"\usepackage[a2paper]{geometry}", *sorted(packages)]
    )
    (tmp_path / "figures.tex").write_text(
        f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n", "utf-8"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "figures"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout[-1500:]
    assert f"({len(parts)} pages" in done.stdout
