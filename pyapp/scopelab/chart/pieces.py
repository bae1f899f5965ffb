"""What did parse, when the whole did not."""

from collections.abc import Callable

from scopelab.chart.forest import Chart, Item, Label, Step


def largest_pieces(
    chart: Chart[Label, Step], awkwardness: Callable[[Item[Label, Step]], tuple[int, ...] | None]
) -> list[list[Item[Label, Step]]]:
    """The fewest cells that cover the sentence, each with its least awkward item first.

    An item without an awkwardness is no piece. The second number of one settles ties.
    """

    def cell(start: int, end: int) -> list[Item[Label, Step]]:
        return sorted(filter(awkwardness, chart.items(start, end)), key=rank)

    def rank(item: Item[Label, Step]) -> tuple[int, ...]:
        return awkwardness(item) or ()

    best: dict[int, tuple[tuple[int, int], list[list[Item[Label, Step]]]]] = {0: ((0, 0), [])}
    for start in range(chart.length):
        if start not in best:
            continue
        (count, missing), cells = best[start]
        for end in chart.cells[start]:
            if items := cell(start, end):
                score = count + 1, missing + rank(items[0])[1]
                if end not in best or score <= best[end][0]:
                    best[end] = score, [*cells, items]
    if chart.length in best:
        return best[chart.length][1]
    # Multiword entries overlap, so no cells tile the sentence.
    longest = [cell(start, max(ends)) for start, ends in enumerate(chart.cells) if ends]
    return [items for items in longest if items]
