"""Lays out transition networks: states are circles, and a final state has two."""

from scopelab.base.text import Run
from scopelab.figures.boxes import Drawing, Label, Mark, Metrics, Path, Ring, label_at
from scopelab.figures.shapes import Network, State

_RADIUS = 8


def lay_out_network(network: Network, metrics: Metrics) -> Drawing:
    """The subnets fill two columns."""
    subnets = [_subnet(name, state, metrics) for name, state in network.subnets]
    gap = metrics.column
    half = sum([subnet.height + gap for subnet in subnets]) / 2
    marks: list[Mark] = []
    x = y = width = height = 0.0
    for subnet in subnets:
        if y and not x and y + subnet.height / 2 > half:
            x, y = width + 2 * gap, 0
        marks += subnet.at(x, y)
        width, height = max(width, x + subnet.width), max(height, y + subnet.height)
        y += subnet.height + gap
    return Drawing(width, height, 0, marks)


def _subnet(name: Run, start: State, metrics: Metrics) -> Drawing:
    title = (name,)
    radius = max(metrics.line * 0.92, metrics.width(title) / 2 + 5)
    pitch = 1.55 * metrics.line
    marks: list[Mark] = [Ring(radius, radius, radius), label_at(title, radius, radius, metrics)]
    rights = [2 * radius]

    def place(state: State, x: float, y: float, size: float) -> float:
        """Draw the arcs from a state. Returns the height of the last row used."""
        widths = [metrics.width(runs) for runs, _ in state.arcs]
        end = x + size + max(widths, default=0) + 1.5 * metrics.column
        row = y - pitch
        if state.accepts:
            marks.append(Ring(x, y, size - 2.5))
            width = metrics.width(state.accepts) * metrics.small
            marks.append(Label(x + size + metrics.tier, y, width, state.accepts, metrics.small))
            rights.append(x + size + metrics.tier + width)
            row = y
        for runs, following in state.arcs:
            row += pitch
            if row == y:
                marks.append(Path(x + size, y, ((end - x - size, 0),), "arrow"))
            else:
                drop = row - y - size
                marks.append(Path(x, y + size, ((0, drop), (end - x, drop)), "arrow"))
            marks.append(label_at(runs, (x + size + end) / 2 - 2, row - metrics.line / 2, metrics))
            marks.append(Ring(end + _RADIUS, row, _RADIUS))
            row = place(following, end + _RADIUS, row, _RADIUS)
        return max(row, y)

    bottom = place(start, radius, radius, radius)
    return Drawing(max(rights), max(bottom + _RADIUS, 2 * radius), 0, marks)
