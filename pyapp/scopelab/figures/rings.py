"""Places the cards of a situation that has sums, each of which is a ring round its parts.

The parts of a sum must stand next to each other, or its ring would take in a stranger. For a⊕b and
b⊕c the order a, b, c will do. With a⊕c as well no order will, so that sum gets a card of its own:

>>> ringed({3: {0, 1}, 4: {1, 2}, 5: {0, 2}})
([3, 4], [0, 1, 2])

Where there are arrows, the cards stand in two columns. An arrow then crosses the gap between them
or runs round the outside of one, and never meets a card or a ring's label.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import TypeAlias

from scopelab.figures.boxes import SUM_CORNER, Metrics, link_levels
from scopelab.figures.shapes import Individual, Link

Point: TypeAlias = complex
Pair: TypeAlias = tuple[int, int]
_MOST_RINGS = 4  # more could not be told apart
_MOST_ABREAST = 5
_PAD = 12  # between a ring and what is inside it
_LANE = 9
_ACROSS, _DOWN = 1 + 0j, 1j


def ringed(sums: Mapping[int, Collection[int]]) -> tuple[list[int], list[int]]:
    """The sums that can be rings, and an order of their parts that keeps each sum together."""
    rings: list[int] = []
    order: list[int] = []
    for candidate in sums:
        trial = [set(sums[ring]) for ring in (*rings, candidate)]
        if len(trial) <= _MOST_RINGS and (found := _lined_up([], trial)):
            rings, order = [*rings, candidate], found
    return rings, order


def _lined_up(start: list[int], sums: Sequence[set[int]]) -> list[int]:
    """An order that begins with `start` and interrupts no sum, or else the empty list."""
    rest = set().union(*sums).difference(start)
    begun = [parts for parts in sums if parts & rest and parts - rest]
    # Cards that are in just the same sums can be placed at one go.
    alike: dict[tuple[bool, ...], list[int]] = {}
    for card in sorted(rest.intersection(*begun)):
        alike.setdefault(tuple([card in parts for parts in sums]), []).append(card)
    for cards in alike.values():
        if order := _lined_up([*start, *cards], sums):
            return order
    return [] if rest else start


class RingPlan:
    """The middle and the size of each card and each of the `rings`.

    `sizes` are the least that the cards need, and `labels` the widths of what is said of each sum.
    `pairs` are the ends of all arrows.
    """

    def __init__(
        self,
        individuals: Sequence[Individual],
        sizes: Sequence[Point],
        labels: Sequence[float],
        pairs: Sequence[Pair],
        metrics: Metrics,
    ) -> None:
        self.sizes = list(sizes)
        self.places: dict[int, Point] = {}
        self._individuals = individuals
        self._labels = labels
        self._metrics = metrics
        self._sides: dict[int, int] = {}  # -1 for the left column, and 1 for the right
        sums = {number: card.parts for number, card in enumerate(individuals) if card.parts}
        self.rings, order = ringed(sums)
        self.rings.sort(key=lambda ring: len(sums[ring]))
        blocks = self._blocks(order)
        has_overlaps = len(order) < sum([len(sums[ring]) for ring in self.rings])
        if pairs or has_overlaps:
            self._in_columns(blocks, pairs)
        else:
            self._in_rows(blocks)

    def routes(self, arrows: Sequence[Pair]) -> list[list[Point]]:
        """The points of each arrow."""
        heights = self._heights(arrows)
        order = sorted(set(heights.values()))
        routes: dict[int, list[Point]] = {}
        outer: dict[int, list[int]] = {-1: [], 1: []}
        for number, (start, end) in enumerate(arrows):
            side = self._sides[start]
            if side == self._sides[end]:
                outer[side].append(number)
            else:
                routes[number] = [
                    complex(self._edge(start, -side), heights[number, 0]),
                    complex(self._edge(end, side) + 2 * side, heights[number, 1]),
                ]
        for side, numbers in outer.items():
            links = [Link(order.index(heights[n, 0]), order.index(heights[n, 1])) for n in numbers]
            reach = max([side * self._edge(box, side) for box in self.places])
            for number, level in zip(numbers, link_levels(links), strict=True):
                (start, end), x = arrows[number], side * (reach + _LANE * (level + 1))
                routes[number] = [
                    complex(self._edge(start, side), heights[number, 0]),
                    complex(x, heights[number, 0]),
                    complex(x, heights[number, 1]),
                    complex(self._edge(end, side) + 2 * side, heights[number, 1]),
                ]
        return [routes[number] for number in range(len(arrows))]

    def _edge(self, box: int, side: int) -> float:
        return self.places[box].real + side * self.sizes[box].real / 2

    def _heights(self, arrows: Sequence[Pair]) -> dict[Pair, float]:
        """For the start (0) and the end (1) of each arrow, the height at which it meets its box.

        Those on one side of a box fan out in the order of their far ends, so they do not cross.
        """
        ends: dict[tuple[int, bool], list[tuple[tuple[float, int], int, int]]] = {}
        for number, pair in enumerate(arrows):
            is_outer = self._sides[pair[0]] == self._sides[pair[1]]
            for end, box in enumerate(pair):
                rise = self.places[pair[1 - end]].imag - self.places[box].imag
                rank = (rise, number)
                if is_outer and rise:  # on the outside, a longer arrow goes round a shorter
                    rank = (1 / rise, -number if rise > 0 else number)
                ends.setdefault((box, is_outer), []).append((rank, number, end))
        heights: dict[Pair, float] = {}
        taken: dict[tuple[int, bool], list[float]] = {}
        for box, is_outer in sorted(ends, key=lambda key: key[0] in self.rings):
            meeting, used = (
                sorted(ends[box, is_outer]),
                taken.setdefault((self._sides[box], is_outer), []),
            )
            room = self.sizes[box].imag - (2 * SUM_CORNER if box in self.rings else _PAD)
            lane = min(_LANE, room / len(meeting))
            middle = self.places[box].imag
            fan = [
                middle + lane * (place - (len(meeting) - 1) / 2) for place in range(len(meeting))
            ]
            shift = _clear_of(used, fan, (room - lane * len(fan)) / 2) if box in self.rings else 0
            for height, (_, number, end) in zip(fan, meeting, strict=True):
                heights[number, end] = height + shift
                used.append(height + shift)
        return heights

    def _blocks(self, order: Sequence[int]) -> list[list[int]]:
        """The cards that rings hold together, and each other card alone, sorted by noun."""
        blocks: list[list[int]] = []
        for card in order:
            if blocks and set(self._rings_round(card)) & set(self._rings_round(blocks[-1][-1])):
                blocks[-1].append(card)
            else:
                blocks.append([card])
        placed = {*order, *self.rings}
        blocks += [[card] for card in range(len(self.sizes)) if card not in placed]
        groups = [individual.group for individual in self._individuals]
        return sorted(blocks, key=lambda block: (groups.index(groups[block[0]]), block[0]))

    def _rings_round(self, card: int) -> list[int]:
        """From the innermost out."""
        return [ring for ring in self.rings if card in self._individuals[ring].parts]

    def _in_rows(self, blocks: Sequence[list[int]]) -> None:
        rows: list[list[int]] = [[]]
        for block in blocks:
            if rows[-1] and len(rows[-1]) + len(block) > _MOST_ABREAST:
                rows.append([])
            rows[-1] += block
        y = 0.0
        for row in rows:
            boxes = self._line(row, _ACROSS)
            height = max([self.sizes[box].imag for box in boxes])
            self._move(boxes, complex(0, y + height / 2))
            y += height + self._metrics.line

    def _in_columns(self, blocks: Sequence[list[int]], pairs: Sequence[Pair]) -> None:
        sides = self._sides_of(blocks, pairs)
        columns = {}
        for side in dict.fromkeys(sides):
            cards = [
                card
                for block, at in zip(blocks, sides, strict=True)
                if at == side
                for card in block
            ]
            columns[side] = self._line(cards, _DOWN)
            self._sides |= dict.fromkeys(columns[side], side)
        rises = [abs(self.places[start].imag - self.places[end].imag) for start, end in pairs]
        gap = max(2.6 * self._metrics.line, 0.6 * max(rises)) if pairs else self._metrics.line
        for side, boxes in columns.items():
            width = max([self.sizes[box].real for box in boxes])
            self._move(boxes, side * (width + gap) / 2)

    def _sides_of(self, blocks: Sequence[list[int]], pairs: Sequence[Pair]) -> list[int]:
        """The column of each block: across from its neighbours, with arrows to the right."""
        block_of = {
            box: number
            for number, block in enumerate(blocks)
            for card in block
            for box in (card, *self._rings_round(card))
        }
        links = [(block_of[a], block_of[b]) for a, b in pairs if block_of[a] != block_of[b]]
        starts, ends = [start for start, _ in links], [end for _, end in links]
        groups = [self._individuals[block[0]].group for block in blocks]
        sides: dict[int, int] = {}
        for block in dict.fromkeys([*starts, *ends, *range(len(blocks))]):
            neighbours = [sum(link) - block for link in links if block in link]
            if pull := sum([sides.get(neighbour, 0) for neighbour in neighbours]):
                sides[block] = -1 if pull > 0 else 1
            elif neighbours:
                sides[block] = -1 if starts.count(block) >= ends.count(block) else 1
            else:
                alike = [side for other, side in sides.items() if groups[other] == groups[block]]
                balance = sum([side * len(blocks[other]) for other, side in sides.items()])
                sides[block] = alike[0] if alike else 1 if balance < 0 else -1
        return [sides[block] for block in range(len(blocks))]

    def _line(self, cards: Sequence[int], way: Point) -> list[int]:
        """Line up the `cards` and their rings, centred on the origin. Returns both."""
        rings = [ring for ring in self.rings if self._individuals[ring].parts[0] in cards]
        self._even_out(cards, rings, way)
        starts: dict[int, float] = {}
        lengths: dict[int, float] = {}
        along = 0.0
        for place, card in enumerate(cards):
            for ring in reversed(self._rings_round(card)):
                if ring not in starts:
                    has_a_label = way == _DOWN and self._labels[ring] > 0
                    starts[ring] = along = along + (self._metrics.tier if has_a_label else 0)
                    along += _PAD + (3 if has_a_label else 0)
            starts[card], lengths[card] = along, _extent(self.sizes[card], way)
            along += lengths[card]
            for ring in self._rings_round(card):
                if set(cards[place + 1 :]).isdisjoint(self._individuals[ring].parts):
                    along += _PAD
                    lengths[ring] = along - starts[ring]
            along += _PAD
        breadths: dict[int, float] = {}
        for ring in rings:
            parts = self._individuals[ring].parts
            met = [
                breadths[inner]
                for inner in breadths
                if set(parts) & set(self._individuals[inner].parts)
            ]
            if way == _DOWN:
                least = max([self._labels[each] for each in rings]) + 2 * SUM_CORNER
                breadths[ring] = max(max([self.sizes[parts[0]].real, *met]) + 2 * _PAD, least)
                self.sizes[ring] = complex(breadths[ring], lengths[ring])
            else:
                self.sizes[ring] = complex(lengths[ring], self.sizes[parts[0]].imag + 2.5 * _PAD)
        for box, start in starts.items():
            self.places[box] = way * (start + lengths[box] / 2 - (along - _PAD) / 2)
        return list(starts)

    def _even_out(self, cards: Sequence[int], rings: Sequence[int], way: Point) -> None:
        """Give the `cards` one width. In a row, give them one height and room for labels."""
        widths = [self.sizes[card].real for card in cards]
        tallest = max([self.sizes[card].imag for card in cards])
        for ring in rings if way == _ACROSS else ():
            needed = self._labels[ring] + 2 * SUM_CORNER - _PAD
            widths.append(needed / len(self._individuals[ring].parts) - _PAD)
        for card in cards:
            height = tallest if way == _ACROSS else self.sizes[card].imag
            self.sizes[card] = complex(max(widths), height)

    def _move(self, boxes: Sequence[int], by: Point) -> None:
        for box in boxes:
            self.places[box] += by


def _extent(size: Point, way: Point) -> float:
    return size.real if way == _ACROSS else size.imag


def _clear_of(used: Sequence[float], fan: Sequence[float], furthest: float) -> float:
    """The least shift by which a ring's arrows do not run into those of the cards inside it."""
    shifts = sorted(range(-int(furthest), int(furthest) + 1), key=abs)
    for shift in shifts:
        if all([abs(height + shift - other) >= 1.5 * _LANE for height in fan for other in used]):
            return shift
    return 0
