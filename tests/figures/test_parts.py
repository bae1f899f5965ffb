"""A figure that is cut for the page fits it, and loses nothing."""

from collections import Counter

import pytest

import scopelab
from scopelab.base.text import SUPERSCRIPT, Run, plain
from scopelab.figures.layout import lay_out
from scopelab.figures.nets import leaves
from scopelab.figures.parts import in_parts
from scopelab.figures.shapes import Figure, Table, Text, joints
from scopelab.library.public import behind

LONG = "every student who reads a poem thinks that a teacher admires every critic"
WIDTH, HEIGHT = 1000, 700


def cut(grammar):
    whole = behind(scopelab.load(grammar).parse(LONG, limit=1).readings[0]).figure("derivation")
    parts = in_parts(whole, WIDTH, HEIGHT)
    assert len(parts) > 1
    assert all(lay_out(part).width <= WIDTH and lay_out(part).height <= HEIGHT for part in parts)
    return whole, parts


def test_each_step_of_a_derivation_is_in_just_one_part():
    def steps(figure):
        return [(plain(step.words), plain(step.rule)) for step in joints(figure)]

    whole, parts = cut("towers")
    assert Counter(step for part in parts for step in steps(part)) == Counter(steps(whole))


def test_a_tree_repeats_only_the_node_at_each_cut():
    whole, parts = cut("lf")
    assert sum(len(joints(part)) for part in parts) == len(joints(whole)) + len(parts) - 1


def test_each_link_of_a_net_is_drawn_or_numbered_at_both_ends():
    whole, parts = cut("lambek")
    links, ends, before = [], {}, 0
    for net in [part.content for part in parts]:
        links += [{before + link.start, before + link.end} for link in net.links]
        for atom in [atom for tree, _ in net.trees for atom in leaves(tree)]:
            mark = atom.label[-1]
            if mark.script == SUPERSCRIPT and mark.text.strip().isdigit():
                ends.setdefault(mark.text, set()).add(before)
            before += 1
    wanted = [sorted(link[:2]) for link in whole.content.links]
    assert sorted(map(sorted, [*links, *ends.values()])) == sorted(wanted)


@pytest.mark.parametrize("count", [1, 100])
def test_a_table_is_continued_under_its_header(count):
    rows = tuple((Text((Run(str(number)),)),) for number in range(count))
    parts = in_parts(Figure(Table(("Line",), rows), "Proof."), WIDTH, HEIGHT)
    assert tuple(row for part in parts for row in part.content.rows) == rows
    assert all(lay_out(part).height <= HEIGHT for part in parts)
