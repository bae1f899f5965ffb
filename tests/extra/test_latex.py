import re
import string
import subprocess

import pytest

import scopelab
from scopelab.base.text import Run
from scopelab.cli import main
from scopelab.figures.latex import formula_to_latex, steps_to_latex, to_latex
from scopelab.figures.latex_text import _SYMBOLS
from scopelab.figures.stepwise import taken_apart
from scopelab.grammar.files import bundled_names
from scopelab.library.public import behind

LONG = "every student who reads a poem thinks that a teacher admires every critic"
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
    swims = behind(scopelab.load("towers").parse("Ada swims").readings[0])
    first, *later = taken_apart(swims.figure("derivation"))
    parts.append(steps_to_latex([first._replace(reduction=swims.figure("reduction")), *later]))
    parts.append(formula_to_latex([Run("".join(_SYMBOLS))]))
    packages = {part.split("\n")[0][2:] for part in parts if part.startswith("% ")}
    body = "\n\\newpage\n".join(parts)
    preamble = "\n".join(
        [r"\documentclass{article}", r"\usepackage[a2paper]{geometry}", *sorted(packages)]
    )
    log = compiled(f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n", tmp_path)
    assert f"({len(parts)} pages" in log


def compiled(document, folder):
    (folder / "paper.tex").write_text(document, "utf-8")
    done = subprocess.run(["pdflatex", "-halt-on-error", "paper"], cwd=folder, capture_output=True)
    log = (folder / "paper.log").read_text("utf-8", "replace")
    assert done.returncode == 0, log[-1500:]
    return log


@pytest.mark.parametrize(
    "arguments",
    [
        *[(name,) for name in bundled_names()],
        ("course", "--no-answers"),
        ("towers", "--no-answers"),
        ("towers", "--topic", "Pronouns", "--view", "scope", "--view", "drt", "--drawn", "0"),
        *[(name, LONG, "--drawn", "1") for name in ("towers", "lf", "lambek", "autolexical")],
        ("towers", f"Ada sings {' '.join(string.punctuation)} \\end{{document}} <b>"),
        ("towers", " ".join(map(chr, [*range(1, 0x500), *range(0x1E00, 0x2400)])), "--no-answers"),
        ("lf", "[.S_{x}& Ada [.V%P sings]]"),
    ],
    ids=lambda arguments: " ".join(arguments)[:40],
)
def test_a_handout_compiles_and_nothing_runs_off_its_page(arguments, tmp_path, capsys):
    assert main(["handout", *arguments]) == 0
    log = compiled(capsys.readouterr().out, tmp_path)
    assert re.findall("Overfull.*|Missing character.*", log) == []
