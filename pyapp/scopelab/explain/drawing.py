"""Entailments as a diagram."""

from collections.abc import Sequence

from scopelab.base.text import Run
from scopelab.base.tips import Tip
from scopelab.explain.entailment import PROVED
from scopelab.explain.relations import ASSUMPTION, Relations
from scopelab.figures.shapes import Figure, Link, Order, Stack, Text

_SAME = Tip("=", "These readings entail each other: they are true in the same situations.")


def draw_entailments(relations: Relations, headings: Sequence[tuple[Run, ...]]) -> Figure:
    """A box for each class of equivalent readings, with only the arrows that no others imply."""
    classes = relations.classes()
    firsts = [members[0] for members in classes]
    below = {
        a: {
            b
            for b, second in enumerate(firsts)
            if a != b and relations.verdict(first, second).follows
        }
        for a, first in enumerate(firsts)
    }
    links, said = [], []
    for a, weaker in below.items():
        for b in sorted(weaker.difference(*[below[between] for between in weaker])):
            is_proved = relations.verdict(firsts[a], firsts[b]).kind == PROVED
            links.append(Link(a, b, (), "arrow" if is_proved else "trip"))
            said.append(f"{firsts[a] + 1} entails {firsts[b] + 1}")
    names = [" = ".join([str(member + 1) for member in members]) for members in classes]
    nodes = [
        Stack((Text((Run(name, tip=(_SAME,)),)), *_lines(headings[first])))
        for name, first in zip(names, firsts, strict=True)
    ]
    legend = _legend(links, has_shared_box=len(classes) < len(headings))
    said += [name for name in names if "=" in name]
    description = f"Entailments: {'; '.join(said) or 'none'}."
    return Figure(Order(tuple(nodes), tuple(links)), description, legend)


def _legend(links: Sequence[Link], has_shared_box: bool) -> str:
    sentences = ["Readings in one box entail each other."] if has_shared_box else []
    if links:
        sentences.append("An arrow leads from a reading to a weaker one.")
    elif has_shared_box:
        sentences.append("No other reading is known to entail another.")
    else:
        sentences.append("No reading is known to entail another.")
    if any([link.kind == "arrow" for link in links]):
        sentences.append("A solid arrow is proved.")
    if any([link.kind != "arrow" for link in links]):
        sentences.append("A dashed one has no counterexample as far as was searched.")
    return " ".join([*sentences, ASSUMPTION])


def _lines(heading: tuple[Run, ...]) -> list[Text]:
    """A line for each phrase in the order of scope."""
    lines: list[list[Run]] = [[]]
    for run in heading:
        lines[-1].append(run._replace(text=run.text.rstrip(" ·")) if run.word is None else run)
        if run.word is None and run.text.endswith(" "):
            lines.append([])
    return [Text(tuple(line)) for line in lines if line]
