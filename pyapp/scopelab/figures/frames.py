"""A figure as it stands after some of its steps, for building it on a screen of a fixed size.

The step just taken is always drawn with its premises and its result. Of the rest, as much is
drawn as has room. For the third step of *a student reviews every poem*, the choices are:

1. The whole figure, with the later steps left blank. Then nothing moves from step to step.
2. All that has been built so far, with the oldest steps folded: *a student* first.
3. The step's own phrase, *reviews every poem*, without the words around it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from scopelab.base.text import Run
from scopelab.figures.boxes import (
    Drawing,
    Line,
    Mark,
    Region,
    Stage,
    flowed,
    label_at,
)
from scopelab.figures.folding import narrowed
from scopelab.figures.layout import METRICS, lay_out
from scopelab.figures.shapes import (
    Figure,
    Grove,
    Net,
    Proof,
    Proofs,
    Text,
    Tree,
    joints,
)
from scopelab.figures.trees import height_of

# The names of rules are as large as the rest, so that the back row can read them too.
_METRICS = METRICS._replace(small=1, step=24, column=18, branch=1.1)
_UNKNOWN = (Run("?"),)


class Room(NamedTuple):
    width: float
    height: float

    def scale_for(self, drawing: Drawing) -> float:
        """1 or more if the drawing fits."""
        return min(self.width / max(drawing.width, 1), self.height / max(drawing.height, 1))


def count_steps(figure: Figure) -> int:
    """A net takes a step for each link and one for its trip, and a grove one for each tree."""
    if isinstance(figure.content, Grove):
        return len(figure.content.trees)
    if isinstance(figure.content, Net):
        marks = lay_out(figure).marks
        return max([mark.number for mark in marks if isinstance(mark, Stage)], default=0)
    return len(joints(figure))


def whole_frame(figure: Figure, room: Room) -> Drawing:
    return _until(lay_out(figure, (), _METRICS, room.width), None)


def frame(figure: Figure, taken: int, room: Room) -> Drawing:
    """The fullest drawing that fits once so many steps are `taken`; or else the nearest to it."""
    tried = []
    for drawing in _choices(figure, taken, room):
        if room.scale_for(drawing) >= 1:
            return drawing
        tried.append(drawing)
    return max(tried, key=room.scale_for)


def _choices(figure: Figure, taken: int, room: Room) -> Iterator[Drawing]:
    content = figure.content
    if isinstance(content, Grove):
        for first in range(max(taken, 1)):
            trees = figure._replace(content=Grove(content.trees[first : max(taken, 1)]))
            yield _until(lay_out(trees, (), _METRICS), None if taken else 0)
        return
    yield _until(lay_out(figure, (), _METRICS), taken)
    if not isinstance(content, Proofs | Tree):
        return
    every = joints(figure)
    pending = {id(joint) for joint in every[taken:]}
    if isinstance(content, Tree):
        so_far = figure._replace(content=_masked(content, pending))
    else:
        so_far = figure._replace(content=Proofs(tuple(_built(content.proofs[0], pending))))
    yield from _folding_the_oldest(so_far, taken, room)
    if not taken:
        yield from _openings(so_far, room)
        return
    step = every[taken - 1]
    alone = figure._replace(content=step if isinstance(step, Tree) else Proofs((step,)))
    yield from _folding_the_oldest(alone, len(joints(alone)), room)
    for share in (1, 0.6):
        narrow = narrowed(alone, share * room.width)
        yield from _folding_the_oldest(narrow, len(joints(alone)), room)


def _folding_the_oldest(figure: Figure, taken: int, room: Room) -> Iterator[Drawing]:
    """With ever more steps folded, unless even folding all but the last leaves it too large."""

    def folding(count: int) -> Drawing:
        return _until(lay_out(figure, range(count), _METRICS), taken)

    least = folding(taken - 1)
    if room.scale_for(least) >= 1:
        yield from map(folding, range(taken - 1))
    yield least


def _built(proof: Proof, pending: set[int]) -> list[Proof]:
    """The words and phrases that are waiting to be combined."""
    if id(proof) not in pending:
        return [proof]
    return [part for premise in proof.premises for part in _built(premise, pending)]


def _masked(tree: Tree, pending: set[int]) -> Tree:
    """Nodes that are still to come take no room for their labels."""
    if id(tree) not in pending:
        return tree
    children = tuple([_masked(child, pending) for child in tree.children])
    return tree._replace(label=Text(_UNKNOWN), gloss=None, marked="", children=children)


def _openings(unbuilt: Figure, room: Room) -> Iterator[Drawing]:
    """Words that need more than one row; or a tall tree, with its lower parts folded."""
    if isinstance(unbuilt.content, Proofs):
        entries = [unbuilt._replace(content=Proofs((leaf,))) for leaf in unbuilt.content.proofs]
        drawings = [lay_out(entry, (), _METRICS) for entry in entries]
        yield flowed(drawings, room.width, 1.5 * _METRICS.column)
        return
    nodes = [node for node in joints(unbuilt) if isinstance(node, Tree)]
    for height in range(2, max(map(height_of, nodes), default=0)):
        folded = [number for number, node in enumerate(nodes) if height_of(node) <= height]
        yield _until(lay_out(unbuilt, folded, _METRICS), 0)


def _until(drawing: Drawing, taken: int | None) -> Drawing:
    """Without the steps after those `taken`, and with nothing to click on.

    The rest of a tree is sketched, with a question mark at each node, so that it is seen to be a
    tree that is waiting to be filled in.
    """
    marks: list[Mark] = []
    stage, is_a_tree = 0, False
    for mark in drawing.marks:
        if isinstance(mark, Stage):
            stage = mark.number
        elif taken is None or stage <= taken:
            if isinstance(mark, Region):
                if mark.number + 1 == taken:
                    marks.append(mark._replace(name=""))
            elif not (isinstance(mark, Line) and mark.kind == "plus"):
                marks.append(mark)
        elif isinstance(mark, Line) and mark.kind == "branch":
            is_a_tree = True
            marks.append(mark._replace(kind="faint"))
        elif isinstance(mark, Region) and is_a_tree:
            middle = mark.x + mark.width / 2, mark.y + mark.height / 2
            marks.append(label_at(_UNKNOWN, *middle, _METRICS))
    return drawing._replace(marks=marks)
