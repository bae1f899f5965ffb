"""Entailments as a diagram, and a situation as individuals and arrows."""

from collections.abc import Sequence

from scopelab.explain.models.finder import PROVED
from scopelab.explain.models.situation import Predicate, Situation
from scopelab.explain.relations import ASSUMPTION, Relations
from scopelab.explain.vocabulary import NOUN, Vocabulary
from scopelab.figures.shapes import Figure, Individual, Link, Order, Stack, Text, World
from scopelab.text import Run, listed, subscripted

_MOST_SAID = 24


def draw_entailments(relations: Relations, headings: Sequence[tuple[Run, ...]]) -> Figure:
    """Only the arrows that no others imply."""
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
        for b in sorted(weaker.difference(*[below[other] for other in weaker])):
            is_proved = relations.verdict(firsts[a], firsts[b]).kind == PROVED
            links.append(Link(a, b, (), "arrow" if is_proved else "trip"))
            said.append(f"{firsts[a] + 1} entails {firsts[b] + 1}")
    names = [" = ".join([str(one + 1) for one in members]) for members in classes]
    nodes = [
        Stack((Text((Run(name),)), *_lines(headings[first])))
        for name, first in zip(names, firsts, strict=True)
    ]
    legend = [
        "An arrow leads from a reading to a weaker one."
        if links
        else "No reading is known to entail another."
    ]
    legend += ["A solid arrow is proved."] * any([link.kind == "arrow" for link in links])
    legend += ["A dashed one has no counterexample as far as was searched."] * any(
        [link.kind != "arrow" for link in links]
    )
    if len(classes) < len(headings):
        legend[0] = legend[0] if links else "No other reading is known to entail another."
        legend.insert(0, "Readings in one box entail each other.")
    said += [name for name in names if "=" in name]
    description = f"Entailments: {'; '.join(said) or 'none'}."
    return Figure(Order(tuple(nodes), tuple(links)), description, " ".join([*legend, ASSUMPTION]))


def _lines(heading: tuple[Run, ...]) -> list[Text]:
    """A line for each phrase in the order of scope."""
    lines: list[list[Run]] = [[]]
    for run in heading:
        lines[-1].append(run._replace(text=run.text.rstrip()) if run.word is None else run)
        if run.word is None and run.text.endswith(" "):
            lines.append([])
    return [Text(tuple(line)) for line in lines if line]


def draw_situation(
    situation: Situation, vocabulary: Vocabulary, nouns: Sequence[Predicate]
) -> Figure:
    """The caption says the same in words, and names the `nouns` that have no members."""
    individuals = []
    for one in situation.individuals:
        own = [name for name, args in situation.facts if args == (one,)]
        group = " and ".join(
            [vocabulary.form(name, "singular") for name in own if vocabulary.kind(name, 1) == NOUN]
        )
        bearing = [
            vocabulary.name(name) for name, bearer in situation.names.items() if bearer == one
        ]
        others = [
            vocabulary.predicate(name, []) for name in own if vocabulary.kind(name, 1) != NOUN
        ]
        called = called_in(vocabulary, one)
        individuals.append(Individual((Run(called, True),), group, (*bearing, *others)))
    relations: dict[Predicate, list[tuple[int, ...]]] = {}
    for name, args in situation.facts:
        if len(args) > 1:
            relations.setdefault((name, len(args)), []).append(
                tuple(map(situation.individuals.index, args))
            )
    rows = tuple([(name.replace("_", " "), tuple(own)) for (name, _), own in relations.items()])
    text = caption(situation, vocabulary, nouns)
    return Figure(World(tuple(individuals), rows), f"Situation: {text}", text)


def called_in(vocabulary: Vocabulary, individual: str) -> str:
    """*s₁*, or *Ada*."""
    return (
        vocabulary.name(individual).removeprefix("the ")
        if individual in vocabulary.names
        else subscripted(individual)
    )


def caption(situation: Situation, vocabulary: Vocabulary, nouns: Sequence[Predicate]) -> str:
    def called(ones: Sequence[str]) -> str:
        return listed([called_in(vocabulary, one) for one in ones], "and")

    said = [f"{vocabulary.name(name)} is {called([one])}" for name, one in situation.names.items()]
    subjects: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for name, args in sorted(
        situation.facts, key=lambda fact: (len(fact[1]), vocabulary.kind(fact[0], 1) != NOUN)
    ):
        if args:
            subjects.setdefault((name, args[1:]), []).append(args[0])
        else:
            said.append(f"“{name}” is true")
    for (name, objects), those in subjects.items():
        predicate = vocabulary.predicate(name, [called([one]) for one in objects], len(those) > 1)
        said.append(f"{called(those)} {predicate}")
    present = {(name, len(args)) for name, args in situation.facts}
    empty = [
        vocabulary.form(name, "plural") for name, arity in nouns if (name, arity) not in present
    ]
    ending = f"There are no {listed(empty)}. " * bool(empty)
    if len(said) > _MOST_SAID:
        return f"{'; '.join(said[:_MOST_SAID])}; and more. {ending}".strip()
    if not said:
        return f"{ending}Nothing holds of {called(situation.individuals)}."
    return f"{'; '.join(said)}. {ending}Nothing else holds."
