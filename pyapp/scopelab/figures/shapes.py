"""What a figure is made of. Nothing here knows a theory, a size or a format."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from scopelab.base.text import Run, plain

# For the position of each word in a scope-taking phrase, the number of that phrase.
Colours: TypeAlias = Mapping[int, int]
# A formula may be broken at a connective, but not at these.
TIGHT = (" ⊕ ", " ∈ ", " ⊑ ", " = ", " ≠ ", " : ")


class Text(NamedTuple):
    runs: tuple[Run, ...]


class Row(NamedTuple):
    """Boxes side by side, with an upright bar between them if `barred`."""

    parts: "tuple[Box, ...]"
    barred: bool = False


class Stack(NamedTuple):
    """Boxes above one another, with a rule between them if `ruled`.

    They are centred, unless the stack `is_flush` left, like a program.
    """

    parts: "tuple[Box, ...]"
    ruled: bool = False
    is_flush: bool = False


class Link(NamedTuple):
    """Joins two things in a row, by their places. `kind` is that of a `Path`.

    In `Arcs`, the `end` may be the head of a longer `phrase`, which is then bracketed from below.
    """

    start: int
    end: int
    label: tuple[Run, ...] = ()
    kind: str = "link"
    phrase: range = range(0)


class Arcs(NamedTuple):
    """Lines of text in a row, with links drawn over them."""

    parts: tuple[Text, ...]
    links: tuple[Link, ...]


class Bar(NamedTuple):
    """A bar of a chart that is 1 wide. It runs from `zero`, and leftward if it is negative."""

    length: float
    zero: float = 0


Box: TypeAlias = Text | Row | Stack | Arcs | Bar


def wrapped(runs: Sequence[Run], limit: int, at_commas: bool = False) -> Stack:
    """`runs` broken at spaces into even lines, of about `limit` characters at most."""
    total = sum([len(run.text) for run in runs])
    target = total / -(-total // limit) if total else 0
    lines: list[list[Run]] = [[]]
    length = 0
    for previous, run in zip((Run(""), *runs), runs, strict=False):
        is_gap = run.text.startswith(" ") or previous.text in (". ", "][")
        is_gap = is_gap or (at_commas and previous.text == ", ")
        if (
            is_gap
            and run.text not in TIGHT
            and length >= 0.9 * target
            and total > limit
            and run.text.strip()
        ):
            lines.append([])
            length, run = 0, run._replace(text=run.text.lstrip())
        lines[-1].append(run)
        length += len(run.text)
    return Stack(tuple([Text(tuple(line)) for line in lines]))


class Note(NamedTuple):
    """What the rule of this name does."""

    name: str
    text: str


class Proof(NamedTuple):
    """A derivation from the words down. A leaf has no premises.

    `conclusion` holds a box per tier, such as category and meaning; the leaves' tiers line up.
    It `is_complete` if it lacks no argument, like a noun phrase or a clause. Those fold first.
    """

    words: tuple[Run, ...]
    conclusion: tuple[Box, ...]
    premises: "tuple[Proof, ...]" = ()
    rule: tuple[Run, ...] = ()
    notes: tuple[Note, ...] = ()
    lined: bool = True
    is_complete: bool = False


class Tree(NamedTuple):
    """If it is `dashed`, so is the branch that leads to it. A `gloss` goes under the label.

    It is framed if it is `marked`, which is a word for what is wrong. An arrow leads from it to the
    subtree whose `name` it `moves_to`. The `note` explains the rule that made it. The `words` of
    its leaves stand for it when it is folded, and `is_complete` is as in a `Proof`.
    """

    label: Box
    children: "tuple[Tree, ...]" = ()
    dashed: bool = False
    gloss: Box | None = None
    marked: str = ""
    name: str = ""
    moves_to: str = ""
    note: Note | None = None
    words: tuple[Run, ...] = ()
    is_complete: bool = False

    @property
    def box(self) -> Box:
        return Stack((self.label, self.gloss)) if self.gloss else self.label


class Grove(NamedTuple):
    """Trees side by side, each with a title."""

    trees: tuple[tuple[str, Tree], ...]


class Table(NamedTuple):
    header: tuple[str, ...]
    rows: tuple[tuple[Box, ...], ...]


class State(NamedTuple):
    """A node of a transition network. A final one says what it `accepts`."""

    arcs: "tuple[tuple[tuple[Run, ...], State], ...]"
    accepts: tuple[Run, ...] = ()


class Network(NamedTuple):
    """Subnets, each with its name and its first state."""

    subnets: tuple[tuple[Run, State], ...]


class Formula(NamedTuple):
    """A node of a proof net, which unfolds upward into two `parts` by its `connective`.

    `edge` is the kind of line down from it. A `trip` runs along that line: 1 up, or -1 down.
    """

    label: tuple[Run, ...]
    connective: str = ""
    parts: "tuple[Formula, ...]" = ()
    edge: str = "link"
    trip: int = 0


class Net(NamedTuple):
    """Trees with a caption under each. The `links` and the `trip` join leaves, by their places."""

    trees: tuple[tuple[Formula, Box], ...]
    links: tuple[Link, ...] = ()
    trip: tuple[Link, ...] = ()


class Order(NamedTuple):
    """Boxes in layers, so that every link points down."""

    nodes: tuple[Box, ...]
    links: tuple[Link, ...]


class Individual(NamedTuple):
    """A card in a picture of a situation. Cards of the same `group` stand together.

    A sum has the places of its `parts`, and is a ring round them.
    """

    name: tuple[Run, ...]
    group: str
    properties: tuple[str, ...]
    parts: tuple[int, ...] = ()


class Degree(NamedTuple):
    """A point on a scale, with any `value` to print. One that has no `holders` is the standard."""

    height: float
    holders: tuple[str, ...] = ()
    value: str = ""


class Scale(NamedTuple):
    """A measure such as *tall*, and its degrees from the lowest up."""

    name: str
    degrees: tuple[Degree, ...]


class World(NamedTuple):
    """Each relation has a name, and rows of individuals by their places.

    The `title` is the world's name, and then what is said of it. `events` are cards that stand in
    a row below the others, and name their participants in words. The `scales` come last.
    """

    individuals: tuple[Individual, ...]
    relations: tuple[tuple[str, tuple[tuple[int, ...], ...]], ...]
    title: tuple[str, ...] = ()
    events: tuple[Individual, ...] = ()
    scales: tuple[Scale, ...] = ()


class Worlds(NamedTuple):
    """One world, or several that have the same individuals."""

    worlds: tuple[World, ...]


class Drs(NamedTuple):
    """A box of Discourse Representation Theory. A condition is a row of text and boxes."""

    referents: tuple[Run, ...]
    conditions: "tuple[tuple[Text | Drs | Diamond, ...], ...]"


class Diamond(NamedTuple):
    """The quantifier between the two boxes of a duplex condition."""

    determiner: tuple[Run, ...]
    variable: tuple[Run, ...]


class Proofs(NamedTuple):
    """Derivations side by side."""

    proofs: tuple[Proof, ...]


class Figure(NamedTuple):
    """`description` says the same in words, and `legend` tells how to read the figure."""

    content: Proofs | Tree | Grove | Table | Network | Net | Order | Worlds | Drs
    description: str
    legend: str = ""


def steps(content: Proofs) -> Iterator[Proof]:
    """Every step that has premises, in the order of derivation. Its place here is its number."""
    pending = [(proof, False) for proof in reversed(content.proofs)]
    while pending:
        proof, is_ready = pending.pop()
        if is_ready:
            yield proof
        elif proof.premises:
            pending.append((proof, True))
            pending += [(premise, False) for premise in reversed(proof.premises)]


def branching(tree: Tree) -> list[Tree]:
    """Each node with daughters, after those below it. A tree is built up in this order."""
    below = [node for child in tree.children for node in branching(child)]
    return [*below, tree] if tree.children else []


def joints(figure: Figure) -> Sequence[Proof | Tree]:
    """The steps of a derivation, or the inner nodes of trees. Their places are their numbers."""
    content = figure.content
    if isinstance(content, Grove):
        return [node for _, tree in content.trees for node in branching(tree)]
    if isinstance(content, Tree):
        return branching(content)
    return list(steps(content)) if isinstance(content, Proofs) else []


def parts_of(joint: Proof | Tree) -> Sequence[Proof | Tree]:
    return joint.premises if isinstance(joint, Proof) else joint.children


def notes_of(joint: Proof | Tree) -> tuple[Note, ...]:
    if isinstance(joint, Proof):
        return joint.notes
    return (joint.note,) if joint.note else ()


def words_of(joint: Proof | Tree) -> tuple[Run, ...]:
    if joint.words or isinstance(joint, Proof):
        return joint.words
    spelt = [words for child in joint.children if (words := words_of(child))]
    spaced = [(first._replace(text=f" {first.text}"), *rest) for first, *rest in spelt[1:]]
    return tuple([run for words in (*spelt[:1], *spaced) for run in words])


def derivation_figure(proof: Proof) -> Figure:
    """A figure of one derivation, whose description lists the named steps."""
    content = Proofs((proof,))
    named = [f"“{plain(step.words)}” by {plain(step.rule)}" for step in steps(content) if step.rule]
    return Figure(content, f"Derivation: {'; '.join(named) or 'a single entry'}.")
