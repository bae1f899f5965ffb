"""Lays out any figure, with the metrics of the shipped font."""

from collections.abc import Container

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


def lay_out(figure: Figure, folded: Container[int] = ()) -> Drawing:
    content = figure.content
    if isinstance(content, Tree):
        return lay_out_tree(content, METRICS)
    if isinstance(content, Grove):
        return lay_out_grove(content, METRICS)
    if isinstance(content, Table):
        return lay_out_table(content, LONGEST_CELL, METRICS)
    if isinstance(content, Network):
        return lay_out_network(content, METRICS)
    if isinstance(content, Net):
        return lay_out_net(content, METRICS)
    if isinstance(content, Order):
        return lay_out_order(content, METRICS)
    if isinstance(content, Worlds):
        return lay_out_worlds(content, METRICS)
    if isinstance(content, Drs):
        return lay_out_drs(content, METRICS)
    return lay_out_proofs(content, METRICS, folded)
