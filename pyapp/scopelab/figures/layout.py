"""Lays out any figure, with the metrics of the shipped font."""

from collections.abc import Container
from math import inf

from scopelab.figures.boxes import Drawing, Metrics
from scopelab.figures.drs import lay_out_drs
from scopelab.figures.font import text_width
from scopelab.figures.graphs import lay_out_order
from scopelab.figures.nets import lay_out_net
from scopelab.figures.networks import lay_out_network
from scopelab.figures.proofs import lay_out_proofs
from scopelab.figures.shapes import Drs, Figure, Grove, Net, Network, Order, Table, Tree, Worlds
from scopelab.figures.tables import lay_out_table
from scopelab.figures.trees import lay_out_grove, lay_out_tree
from scopelab.figures.worlds import lay_out_worlds

METRICS = Metrics(
    text_width, float, line=21, rule=5, overhang=3, bar=13, tier=8, step=21, column=22, small=0.8
)
LONGEST_CELL = 90


def lay_out(
    figure: Figure, folded: Container[int] = (), metrics: Metrics = METRICS, room: float = inf
) -> Drawing:
    """`folded` has numbers of `joints`. Trees that stand side by side keep within the `room`."""
    content = figure.content
    if isinstance(content, Tree):
        return lay_out_tree(content, metrics, folded)
    if isinstance(content, Grove):
        return lay_out_grove(content, metrics, folded, room)
    if isinstance(content, Table):
        return lay_out_table(content, LONGEST_CELL, metrics)
    if isinstance(content, Network):
        return lay_out_network(content, metrics)
    if isinstance(content, Net):
        return lay_out_net(content, metrics)
    if isinstance(content, Order):
        return lay_out_order(content, metrics)
    if isinstance(content, Worlds):
        return lay_out_worlds(content, metrics)
    if isinstance(content, Drs):
        return lay_out_drs(content, metrics)
    # Towers are tall, and their rules keep the lines apart, so these are set closer.
    close = metrics._replace(line=metrics.line - 1.5, step=metrics.step - 2)
    return lay_out_proofs(content, close, folded)
